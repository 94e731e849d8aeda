//! Circular corners.

use core::f64::consts::{PI, TAU};
use core::iter::successors;

use super::corners::{FAINT_TURN, Kink, Patch, Site, Treatment};
use super::ruler::Ruler;
use crate::bezier::Continuity;
use crate::curvature::angle_between;
use crate::normpath::{Arc, Frame, NormPath};
use crate::numeric::{magnitude, norm};
use crate::{check, prelude::*};

/// A turn this near to none or to a half turn, in radians, may have no fillet: beside a handle of no
/// length, the largest one shrinks with the square of the difference.
const SLIGHT_TURN: f64 = 1e-3;

/// The least fillet that lengths along a subpath resolve, as a share of its length.
const LEAST_FILLET: f64 = 1e-12;

/// A fillet that cannot get even this large, in the same terms, is not missed.
const UNSEEN_FILLET: f64 = 1e-7;

/// How near a radius that must shrink comes to the largest that fits, as a share of it.
const SNUG: f64 = 1e-6;

/// How far apart the two sides may put a fillet's centre, as a share of its radius.
const CENTER_MISS: f64 = 1e-9;

/// The rounding of a point that is found by length, as a share of the coordinates.
const POINT_ROUNDING: f64 = 1e-14;

impl NormPath {
    /// The path with each corner replaced by a circular arc that touches both sides.
    ///
    /// Where the radius does not fit it shrinks to the largest that does. A corner may take half the
    /// way to the next, and whatever that one does not need. Corners that are nearer to each other
    /// than a twentieth of the radius and of the sides beyond are rounded as one. A kink of less
    /// than 0.02 radians limits no other corner, whose arc may cover it. A corner at which the path
    /// turns straight back stays sharp, and so may one within 1e-3 radians of that or of no turn.
    ///
    /// # Errors
    /// If `radius` is negative or not finite. [`ErrorKind::NoSolution`], with the corner's
    /// [index](Kink::index), if no arc touches both its sides.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let pill = NormPath::from_svg("M0 0 H6 V2 H0 Z")?.rounded(1.0)?;
    /// assert!((pill.arclen() - (8.0 + std::f64::consts::TAU)).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rounded(&self, radius: f64) -> Result<Self> {
        check::non_negative("the radius", radius)?;
        self.rounded_by(|_| radius)
    }

    /// [`rounded`](Self::rounded), with a radius for each corner. One of 0 leaves it sharp.
    ///
    /// # Errors
    /// As `rounded`, with the index of the corner.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// let leaf = square.rounded_by(|kink| [0.0, 4.0, 0.0, 4.0][kink.index])?;
    /// assert!((leaf.arclen() - 4.0 * std::f64::consts::PI).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rounded_by(&self, mut radius: impl FnMut(Kink) -> f64) -> Result<Self> {
        self.patched(|kink| Ok(Some(Rounding(check::non_negative("the radius", radius(kink))?))))
    }
}

/// The radius that is asked for.
#[derive(Clone, Copy)]
struct Rounding(f64);

impl Treatment for Rounding {
    const WANTED: Continuity = Continuity::G1;

    fn radius(&self) -> f64 {
        self.0
    }

    fn reach(&self, turn: f64) -> f64 {
        self.0 * (0.5 * turn).tan().abs()
    }

    fn is_faint(&self, before: &Frame, after: &Frame) -> bool {
        angle_between(before.tangent, after.tangent).abs() < FAINT_TURN
    }

    fn patch(&self, ruler: &Ruler<'_>, site: Site) -> Result<Option<Patch>> {
        let setback = Self(1.0).reach(site.turn);
        let likely = self.0.min(site.room[0].min(site.room[1]) / setback);
        let size = |radius: f64| radius * setback.min(1.0) / ruler.total();
        let radii = successors(Some(likely), |radius| Some(0.5 * radius));
        let found = radii.take_while(|&radius| size(radius) > LEAST_FILLET).find_map(|radius| {
            Fillet::near(ruler, site, radius.copysign(site.turn), [radius * setback; 2])
        });
        match found.or_else(|| Fillet::past_hook(ruler, site, self.0)) {
            Some(fillet) => fillet.grown(ruler, site, self.0).patch(site).map(Some),
            None if size(likely) <= UNSEEN_FILLET => Ok(None),
            None if is_slight(site.turn) || is_slight(visible_turn(ruler, site)) => Ok(None),
            None => Err(Error::new(ErrorKind::NoSolution, "no arc touches both sides of a corner")),
        }
    }
}

fn is_slight(turn: f64) -> bool {
    !(SLIGHT_TURN..PI - SLIGHT_TURN).contains(&turn.abs())
}

/// The turn at a site, together with what bends too near it to be seen.
fn visible_turn(ruler: &Ruler<'_>, site: Site) -> f64 {
    let reach = site.room.map(|room| room.min(UNSEEN_FILLET * ruler.total()));
    let [before, after] = site.frames(ruler, reach);
    angle_between(before.tangent, after.tangent)
}

/// An arc that touches both sides of a site.
struct Fillet {
    /// Positive in a left turn.
    radius: f64,
    /// The lengths from the site to where it touches.
    reach: [f64; 2],
    start: Frame,
    end: Point,
    sweep: f64,
}

impl Fillet {
    /// Newton's method, from `reach`, for the places at which the inner parallels cross.
    fn near(ruler: &Ruler<'_>, site: Site, inward: f64, mut reach: [f64; 2]) -> Option<Self> {
        let mut times_cramped = 0;
        for _ in 0..12 {
            reach = [0, 1].map(|side| reach[side].min(site.room[side]));
            let [start, end] = site.frames(ruler, reach);
            let residual = (end.point - start.point) + (end.normal() - start.normal()) * inward;
            let [u, v] = [start, end].map(|frame| frame.tangent * (1.0 - inward * frame.curvature));
            if norm(residual)
                <= CENTER_MISS * inward.abs()
                    + POINT_ROUNDING * magnitude(&[start.point]).max(ruler.total())
            {
                let angle = angle_between(start.tangent, end.tangent);
                let sweep = if angle * inward < 0.0 { angle + TAU.copysign(inward) } else { angle };
                // Nearly all of a circle is the wrong arc of it.
                let fillet = Self { radius: inward, reach, start, end: end.point, sweep };
                return (sweep.abs() < 0.8 * TAU).then_some(fillet);
            }
            let steps = [residual.cross(v), u.cross(residual)].map(|area| area / u.cross(v));
            times_cramped += usize::from((0..2).any(|i| reach[i] - steps[i] > site.room[i]));
            if times_cramped > 2 || !(steps[0] + steps[1]).is_finite() {
                return None;
            }
            reach = [0, 1].map(|side| (reach[side] - steps[side]).max(0.125 * reach[side]));
        }
        None
    }

    /// The least fillet of the turn that shows from further off. A short handle can make a hook at the
    /// corner that turns the other way, and has no room for an arc.
    fn past_hook(ruler: &Ruler<'_>, site: Site, wanted: f64) -> Option<Self> {
        let reaches = successors(Some(LEAST_FILLET * ruler.total()), |reach| Some(2.0 * reach));
        reaches
            .take_while(|&reach| reach > 0.0 && reach <= site.room[0].min(site.room[1]))
            .find_map(|reach| {
                let [before, after] = site.frames(ruler, [reach; 2]);
                let radius = reach / (0.5 * angle_between(before.tangent, after.tangent)).tan();
                (radius.abs() <= wanted).then(|| Self::near(ruler, site, radius, [reach; 2]))?
            })
    }

    /// The fillet that this one grows into, until it has the `wanted` radius or no more room.
    fn grown(mut self, ruler: &Ruler<'_>, site: Site, wanted: f64) -> Self {
        let mut damping: f64 = 1.0;
        for _ in 0..64 {
            let fitting = (site.room[0] / self.reach[0]).min(site.room[1] / self.reach[1]);
            let reached = self.radius.abs();
            let growth = damping * (fitting.min(wanted / reached) - 1.0);
            let radius = (reached * (1.0 + growth)).min(wanted);
            let is_last_step = damping == 1.0 && radius > reached && radius == wanted;
            if growth <= SNUG && !is_last_step {
                break;
            }
            match Self::near(
                ruler,
                site,
                radius.copysign(self.radius),
                self.reach.map(|reach| reach * (1.0 + growth)),
            ) {
                Some(larger) => {
                    self = larger;
                    damping = (1.5 * damping).min(1.0);
                }
                None => damping *= 0.5,
            }
        }
        self
    }

    fn patch(self, site: Site) -> Result<Patch> {
        debug_assert!(self.reach[0] <= site.room[0] && self.reach[1] <= site.room[1]);
        let radial = self.start.normal() * -self.radius;
        let arc = Arc::circular(self.start.point, radial, self.sweep);
        let segments = arc.segments(self.end, None)?.collect();
        Ok(Patch { from: site.first - self.reach[0], to: site.last + self.reach[1], segments })
    }
}
