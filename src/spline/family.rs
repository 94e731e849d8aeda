//! Chains of two and three cubics that meet given ends and are G2 by construction.

use crate::curvature::End;
use crate::normpath::Segment;
use crate::numeric::{norm, unit};
use crate::prelude::*;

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

/// Two cubics that meet at an inflection, with all four inner control points on one line.
pub(super) fn inflected([p0, p1, p2]: Arm, [q3, q2, q1]: Arm) -> Option<[Segment; 2]> {
    // Each tip slides along its tangent onto that line, which keeps the curvature.
    let share = |end: Point, handle: Point, tip: Point, other: Point| {
        let tangent = unit(handle - end)?;
        Some(tangent.cross(tip - handle) / tangent.cross(other - handle))
    };
    let (early, late) = (share(p0, p1, p2, q2)?, share(q3, q2, q1, p1)?);
    let (p2, q1) = (p1.lerp(q2, early), q2.lerp(p1, late));
    let joint = p2.midpoint(q1);
    (early + late < 1.0)
        .then(|| [Segment::raw_cubic([p0, p1, p2, joint]), Segment::raw_cubic([joint, q1, q2, q3])])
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
    !shape.has_loop() && shape.least_speed() > 1e-3
}

/// What a chain costs, in terms of a length `unit`: how long it is, how much it bends, and how
/// unevenly.
pub(super) fn strain(chain: &[Segment], unit: f64) -> f64 {
    const STEPS: u8 = 8;
    let mut total = 0.0;
    for cubic in chain {
        let [p0, p1, p2, p3] = cubic.points;
        let (d0, d1, d2) = ((p1 - p0) / unit, (p2 - p1) / unit, (p3 - p2) / unit);
        let mut previous: Option<(Vec2, f64)> = None;
        for step in 0..=STEPS {
            let t = f64::from(step) / f64::from(STEPS);
            let (early, late) = (d0.lerp(d1, t), d1.lerp(d2, t));
            let (velocity, speed) = (early.lerp(late, t), norm(early.lerp(late, t)));
            let (tangent, curvature) =
                (velocity / speed, early.cross(late) * (2.0 / 3.0) / speed.powi(3));
            if let Some((last_tangent, last_curvature)) = previous {
                // The turn between samples catches a sharp bend that falls between them.
                let length = 3.0 * speed / f64::from(STEPS);
                total += 4.0 * length
                    + (tangent - last_tangent).hypot2() / length
                    + (curvature - last_curvature).abs();
            }
            previous = Some((tangent, curvature));
        }
    }
    total
}
