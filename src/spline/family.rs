//! Chains of two and three cubics that are G2 by construction, and measures of how fair cubics are.

use crate::curvature::End;
use crate::normpath::{Segment, Side};
use crate::numeric::{distance, unit};
use crate::prelude::*;

/// A cubic this slow, over its longest leg, is near a cusp.
const CUSP_SPEED: f64 = 1e-3;

/// How far the first two control points after an end lie along its tangent. The curvature then
/// fixes how far the second lies aside.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handles {
    pub first: f64,
    pub second: f64,
}

/// An end's point and the two control points that follow it.
pub(crate) type Arm = [Point; 3];

impl Handles {
    /// For an end with a unit tangent, which points into the curve.
    pub fn arm(self, End { point, tangent, curvature }: End) -> Arm {
        let aside = tangent.turn_90() * (1.5 * curvature * self.first * self.first);
        [point, point + tangent * self.first, point + tangent * self.second + aside]
    }

    /// Two cubics that meet on the line between the arms' tips, if that line has both arms on one
    /// side.
    pub fn two_cubics([p0, p1, p2]: Arm, [q3, q2, q1]: Arm) -> Option<[Segment; 2]> {
        let along = unit(q1 - p2)?;
        let ratio = (along.cross(p1 - p2) / along.cross(q2 - q1)).sqrt();
        let joint = p2.lerp(q1, ratio / (1.0 + ratio));
        (ratio > 0.0 && ratio.is_finite()).then(|| {
            [Segment::raw_cubic([p0, p1, p2, joint]), Segment::raw_cubic([joint, q1, q2, q3])]
        })
    }
}

/// The three cubics of the uniform B-spline that starts and ends with these arms.
pub(super) fn three_cubics([p0, p1, p2]: Arm, [q3, q2, q1]: Arm) -> [Segment; 3] {
    let (early, late) = (p2 + (p2 - p1), q1 + (q1 - q2));
    let (m1, m2) = (early.lerp(late, 1.0 / 3.0), late.lerp(early, 1.0 / 3.0));
    let (m0, m3) = (p2.midpoint(m1), m2.midpoint(q1));
    [[p0, p1, p2, m0], [m0, m1, m2, m3], [m3, q1, q2, q3]].map(Segment::raw_cubic)
}

/// Whether a cubic has neither a loop nor anything near a cusp.
pub(crate) fn is_fair(cubic: &Segment) -> bool {
    let shape = cubic.hodograph();
    !shape.has_loop() && shape.least_speed() > CUSP_SPEED
}

/// The largest magnitude of the curvature of a cubic that has no cusp.
pub(crate) fn peak_curvature(cubic: &Segment) -> f64 {
    let shape = cubic.hodograph();
    let places = shape.curvature_extrema().into_iter().chain([0.0, 1.0]);
    let bends = places.filter_map(|t| shape.bend(t, Side::After));
    bends.map(|bend| bend.curvature.abs()).fold(0.0, f64::max)
}

/// About the integral of the square of the curvature, which a kink makes large.
pub(super) fn bending(chain: &[Segment]) -> f64 {
    const STEPS: u8 = 16;
    let of_step = |segment: &Segment, step: u8| {
        let places = [step, step + 1].map(|k| f64::from(k) / f64::from(STEPS));
        let [first, second] = places.map(|t| unit(segment.velocity(t)).unwrap_or_default());
        let length = distance(segment.eval(places[0]), segment.eval(places[1]));
        (second - first).hypot2() / (length + f64::MIN_POSITIVE)
    };
    chain.iter().flat_map(|segment| (0..STEPS).map(move |step| of_step(segment, step))).sum()
}
