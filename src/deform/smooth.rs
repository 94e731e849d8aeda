//! Curvature-continuous corners, and a curve through a polyline.

use super::corners::{Kink, Patch};
use super::ruler::Ruler;
use crate::bezier::Continuity;
use crate::normpath::{NormPath, Side};
use crate::numeric::distance;
use crate::spline::{Handles, bridging_cubics, is_fair};
use crate::{check, hobby, prelude::*};

/// How [`NormPath::smoothed`] treats corners. A number converts to one with that radius.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Smoothing {
    radius: f64,
    softness: f64,
    min_angle: f64,
}

impl Smoothing {
    /// Smoothing that reaches `radius` along the path to each side of a corner.
    pub fn new(radius: f64) -> Self {
        Self { radius, softness: 0.5, min_angle: 0.0 }
    }

    /// From 0, which is nearly a circular arc, to 1, which eases in slowly and bends most in the
    /// middle. The default is 0.5.
    pub fn softness(self, softness: f64) -> Self {
        Self { softness, ..self }
    }

    /// Leaves alone the joints that turn by less than `angle`, in radians. With the default of 0,
    /// even a jump in curvature alone is smoothed.
    pub fn min_angle(self, angle: f64) -> Self {
        Self { min_angle: angle, ..self }
    }

    fn patch(&self, ruler: &Ruler<'_>, kink: Kink) -> Result<Option<Patch>> {
        let reach = self.radius.min(kink.room[0]).min(kink.room[1]);
        let (from, to) = (kink.at - reach, kink.at + reach);
        let (start, end) = (
            ruler.frame(from, Side::Before).finite_end(),
            ruler.frame(to, Side::After).finite_end(),
        );
        if distance(start.point, end.point) <= 1e-6 * reach + 1e-12 * ruler.total() {
            return Ok(None);
        }
        // Two circular arcs would have their common tangent cut the legs at this share.
        let half_cosine = (0.5 * kink.turn).cos();
        let circular = half_cosine / (1.0 + half_cosine);
        let second = reach * (circular + (0.75 - circular) * (0.1 + 0.7 * self.softness));
        let handles = Handles { first: second * (0.3 + 0.3 * self.softness), second };
        let shaped = Handles::two_cubics(handles.arm(start), handles.arm(end.reversed()));
        let is_good = |cubic: &crate::Segment| is_fair(cubic) && cubic.size() <= 1.5 * reach;
        let segments =
            match shaped.filter(|pair| kink.turn.abs() > 0.05 && pair.iter().all(is_good)) {
                Some(pair) => pair.to_vec(),
                None => bridging_cubics(start, end)?,
            };
        Ok(Some(Patch { from, to, segments }))
    }
}

impl From<f64> for Smoothing {
    fn from(radius: f64) -> Self {
        Self::new(radius)
    }
}

impl NormPath {
    /// The path with its corners, cusps and jumps in curvature replaced by curvature-continuous
    /// curves.
    ///
    /// The radius shrinks where corners are close, so that each has half the way to the next. Where
    /// the path turns straight back on itself there is no room for a curve, and it stays sharp.
    ///
    /// # Errors
    /// If an option is negative or not finite, or the softness is above 1.
    ///
    /// ```
    /// use osculate::{NormPath, bezier::Continuity};
    ///
    /// let soft = NormPath::from_svg("M0 0 H4 V4 H0 Z")?.smoothed(1.0)?;
    /// assert!(soft.joints().all(|joint| joint.smoothness.is(Continuity::G2)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn smoothed(&self, smoothing: impl Into<Smoothing>) -> Result<Self> {
        let smoothing = smoothing.into();
        check::non_negative("the radius", smoothing.radius)?;
        check::fraction("the softness", smoothing.softness)?;
        let least_turn = check::non_negative("the least angle", smoothing.min_angle)?;
        self.patched(Continuity::G2, least_turn, |ruler, kink| smoothing.patch(ruler, kink))
    }

    /// [Hobby's curve](crate::hobby) through the joints and ends of each subpath: a smooth form of a
    /// polyline that still passes its vertices.
    ///
    /// # Errors
    /// If a coordinate would pass the limit.
    pub fn interpolated(&self) -> Result<Self> {
        let curve = |subpath: crate::Subpath<'_>| {
            let starts = subpath.segments().map(|segment| segment.start());
            let points: Vec<Point> =
                starts.chain((!subpath.is_closed()).then(|| subpath.end())).collect();
            hobby::through(&points, subpath.is_closed())
        };
        self.subpaths().map(curve).collect()
    }
}
