//! What an offset does at the corners of its path.

use kurbo::{Join, Stroke};

use super::rim::{Folds, Rim};
use super::tolerance::{NEGLIGIBLE, SLIGHT_CORNER};
use super::track::{Radius, Station, Track, right_of};
use crate::numeric::{distance, greater, lesser, unit};
use crate::{check, prelude::*};

/// What a parallel or a grown region does on the outside of a corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Corner {
    /// It goes round, at the distance.
    #[default]
    Round,
    /// It goes on straight to a tip. It still goes round if the tip would be more than `limit`
    /// distances from the corner.
    Miter {
        /// As a stroke's miter limit.
        limit: f64,
    },
    /// It goes straight across, and so comes nearer than the distance.
    Bevel,
    /// It goes on straight to a tip, which is cut off square at `limit` distances from the corner.
    ClippedMiter {
        /// As a stroke's miter limit. One below 1 counts as 1.
        limit: f64,
    },
}

/// The shape of an outer corner, for strokes and offsets alike.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Joinery {
    /// How many radii from the corner the tip of a miter may be; 0 for no miters.
    limit: f64,
    otherwise: Blunt,
    /// The tangent of the angle by which the sides lean out, where the pen grows.
    lean: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Blunt {
    Round,
    Bevel,
    Clipped,
}

/// Past this, whether a corner is within the limit is a matter of rounding.
pub(crate) const HIGHEST_LIMIT: f64 = 1e12;

impl Joinery {
    pub const ROUND: Self = Self { limit: 0.0, otherwise: Blunt::Round, lean: 0.0 };
    const BEVEL: Self = Self { otherwise: Blunt::Bevel, ..Self::ROUND };

    #[inline]
    pub fn of_stroke(style: &Stroke) -> Self {
        match style.join {
            Join::Round => Self::ROUND,
            Join::Bevel => Self::BEVEL,
            Join::Miter => Self { limit: lesser(style.miter_limit, HIGHEST_LIMIT), ..Self::BEVEL },
        }
    }

    pub fn of_corner(corner: Corner) -> Result<Self> {
        let checked = |limit| Ok(check::non_negative("the miter limit", limit)?.min(HIGHEST_LIMIT));
        Ok(match corner {
            Corner::Round => Self::ROUND,
            Corner::Bevel => Self::BEVEL,
            Corner::Miter { limit } => Self { limit: checked(limit)?, ..Self::ROUND },
            Corner::ClippedMiter { limit } => {
                Self { limit: checked(limit)?.max(1.0), otherwise: Blunt::Clipped, lean: 0.0 }
            }
        })
    }

    /// Whether every corner holds the round one.
    pub fn holds_round(self) -> bool {
        self.otherwise != Blunt::Bevel
    }

    /// From a corner to where the offsets at radius 1 on its right meet, if that is within the limit.
    #[inline]
    pub fn miter(self, arriving: Vec2, leaving: Vec2) -> Option<Vec2> {
        // The sum's square is 2 + 2 cos θ, without the cancellation near a reversal.
        let sum = arriving + leaving;
        (4.0 < sum.hypot2() * self.limit * self.limit).then(|| right_of(sum) * (2.0 / sum.hypot2()))
    }
}

impl Rim {
    /// Where the offsets of two lines meet, if both can simply end there.
    ///
    /// Inside a corner, that leaves out a kite which both lines ink. It must not happen all round a
    /// closed subpath to one point, so the kite has to be small beside the subpath's `extent`.
    #[inline]
    pub fn shared_corner(
        &self,
        [before, after]: [&Track; 2],
        joinery: Joinery,
        extent: f64,
    ) -> Option<Point> {
        let (Radius::Constant(radius), Radius::Constant(next)) = (before.radius, after.radius)
        else {
            return None;
        };
        if !(before.segment.is_line() && after.segment.is_line() && radius == next) {
            return None;
        }
        let [arriving, leaving] = [before.tangents[1], after.tangents[0]];
        let sine = arriving.cross(leaving);
        let corner = after.ends[0];
        if sine >= 0.0 {
            return Some(corner + joinery.miter(arriving, leaving)? * radius);
        }
        let within_extent =
            Joinery { limit: lesser(0.5 * extent / radius, HIGHEST_LIMIT), ..joinery };
        let tip = within_extent.miter(arriving, leaving)?;
        let depth = radius * greater(-sine, tip.dot(leaving));
        let length = |track: &Track| distance(track.ends[0], track.ends[1]);
        (self.folds != Folds::Follow && depth <= lesser(length(before), length(after)))
            .then(|| corner + tip * radius)
    }

    /// Goes from the end of one track's offset to the start of the next's.
    #[inline]
    pub(super) fn join_tracks(&mut self, [before, after]: [&Track; 2], joinery: Joinery) {
        let lean = 0.5 * (before.leans()[1] + after.leans()[0]);
        self.join(before.end(), after.start(), Joinery { lean, ..joinery });
    }

    /// Goes from the offset on one side of a joint to that on the other.
    #[inline]
    pub fn join(&mut self, from: Station, to: Station, joinery: Joinery) {
        let is_welded = self.is_at(to.offset()) && from.tangent.dot(to.tangent) > 0.0;
        if !(is_welded || self.is_slight(&from, &to) && self.extend_to(to.offset())) {
            self.corner(from, to, joinery);
        }
    }

    /// Whether an outer corner is so flat that no join would show. Its own segments would be specks.
    #[inline]
    pub(super) fn is_slight(&self, from: &Station, to: &Station) -> bool {
        let bulge = 0.5 * (to.tangent - from.tangent).hypot2() * to.radius;
        from.tangent.cross(to.tangent) > 0.0
            && from.radius == to.radius
            && bulge <= SLIGHT_CORNER * self.tolerance
    }

    /// The same where one segment was cut, which may be at a cusp.
    pub fn join_within_segment(&mut self, from: Station, to: Station) {
        self.join(from, to, Joinery::ROUND);
        if self.folds == Folds::Unfold && from.tangent.dot(to.tangent) < 0.0 {
            // At a cusp the normal swings through every direction, and inks behind it too.
            self.circle(to);
        }
    }

    fn corner(&mut self, from: Station, to: Station, joinery: Joinery) {
        // Where the width has a step, the corner is as wide as the wider side.
        let radius = greater(from.radius, to.radius);
        let [wide_from, wide_to] = [from, to].map(|station| Station { radius, ..station });
        self.reach(wide_from.offset());
        let sine = from.tangent.cross(to.tangent);
        let is_reversal =
            from.tangent.dot(to.tangent) < 0.0 && -sine * radius <= NEGLIGIBLE * self.tolerance;
        if sine > 0.0 || is_reversal {
            self.outer_corner(wide_from, wide_to, joinery);
        } else if !self.is_at(wide_to.offset()) {
            if self.folds == Folds::Unfold {
                self.settle_on_normal(&wide_from);
                self.line_to(to.center);
            }
            self.line_to(wide_to.offset());
        }
        self.reach(to.offset());
    }

    fn outer_corner(&mut self, from: Station, to: Station, joinery: Joinery) {
        let [arriving, leaving] = [from.tangent, to.tangent];
        match (joinery.miter(arriving, leaving), joinery.otherwise) {
            (Some(tip), _) if arriving.cross(leaving) > 0.0 => {
                // Sides that lean meet at a tip that is turned by as much, if that is still in the corner.
                let lean = joinery.lean;
                if lean * lean * (arriving + leaving).hypot2() <= (arriving - leaving).hypot2() {
                    let tip = (tip - tip.turn_90() * lean) / (1.0 + lean * lean);
                    self.line_to(to.center + tip * to.radius);
                }
            }
            (_, Blunt::Round) => return self.turn_left(arriving, to),
            (_, Blunt::Bevel) => {}
            (_, Blunt::Clipped) => {
                let outwards = unit(right_of(arriving + leaving) + (arriving - leaving));
                let outwards = outwards.unwrap_or(arriving);
                let rise = joinery.limit - right_of(arriving).dot(outwards);
                let run = to.radius * rise / greater(arriving.dot(outwards), f64::EPSILON);
                self.line_to(from.offset() + arriving * run);
                self.line_to(to.offset() - leaving * run);
            }
        }
        self.line_to(to.offset());
    }
}
