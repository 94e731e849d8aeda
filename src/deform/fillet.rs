//! Circular corners.

use super::corners::{Kink, Patch};
use super::ruler::Ruler;
use crate::bezier::Continuity;
use crate::normpath::{Arc, NormPath, Side};
use crate::numeric::{magnitude, norm};
use crate::{check, prelude::*};

impl NormPath {
    /// The path with each corner replaced by a circular arc that touches both sides.
    ///
    /// The radius shrinks where it does not fit, so that each corner has half the way to the next.
    /// A corner at which the path turns straight back stays sharp.
    ///
    /// # Errors
    /// If `radius` is negative or not finite.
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
        self.patched(Continuity::G1, 0.0, |ruler, kink| {
            let (setback, room) = ((0.5 * kink.turn).tan().abs(), kink.room[0].min(kink.room[1]));
            let radii = core::iter::successors(Some(radius.min(room / setback)), |radius| {
                Some(0.8 * radius)
            });
            let mut radii = radii
                .take(40)
                .take_while(|radius| radius * setback.min(1.0) > 1e-12 * ruler.total());
            radii.find_map(|radius| fillet(ruler, kink, radius, radius * setback)).transpose()
        })
    }
}

/// Newton's method for the two lengths from the corner at which the inner parallels cross.
fn fillet(ruler: &Ruler<'_>, kink: Kink, radius: f64, setback: f64) -> Option<Result<Patch>> {
    let (inward, mut reach) = (radius.copysign(kink.turn), [setback; 2]);
    for _ in 0..12 {
        let (from, to) = (kink.at - reach[0], kink.at + reach[1]);
        let (start, end) = (ruler.frame(from, Side::After), ruler.frame(to, Side::Before));
        let miss = (end.point - start.point) + (end.normal() - start.normal()) * inward;
        if norm(miss) <= 1e-9 * radius + 1e-14 * magnitude(&[start.point]).max(ruler.total()) {
            let angle = start.tangent.cross(end.tangent).atan2(start.tangent.dot(end.tangent));
            let sweep = if angle * inward < 0.0 {
                angle + core::f64::consts::TAU.copysign(inward)
            } else {
                angle
            };
            let arc = Arc::circular(start.point, start.normal() * -inward, sweep)
                .segments(end.point, None);
            return (sweep.abs() < 5.0)
                .then(|| arc.map(|arc| Patch { from, to, segments: arc.collect() }));
        }
        let (u, v) = (
            start.tangent * (1.0 - inward * start.curvature),
            end.tangent * (1.0 - inward * end.curvature),
        );
        let next = [reach[0] - miss.cross(v) / u.cross(v), reach[1] - u.cross(miss) / u.cross(v)];
        if !(next[0] > 0.0 && next[1] > 0.0) {
            return None;
        }
        reach = [next[0].min(kink.room[0]), next[1].min(kink.room[1])];
    }
    None
}
