//! An arc of a clothoid, or Euler spiral: the curve whose curvature is linear in its length.

use crate::numeric::max_abs;
use crate::prelude::*;

/// Terms of the power series. They suffice for an arc that turns twice round.
const TERMS: usize = 96;

/// 1/n, since a division would be most of a term's cost.
const RECIPROCALS: [f64; TERMS + 4] = {
    let mut table = [0.0; TERMS + 4];
    let mut n = 1;
    while n < table.len() {
        table[n] = 1.0 / n as f64;
        n += 1;
    }
    table
};

/// An arc with no place of its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clothoid {
    /// The direction at the start.
    pub angle: f64,
    pub length: f64,
    /// At the start and at the end.
    pub curvatures: [f64; 2],
}

/// The vector from the start of an arc to its end.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Chord {
    pub vector: Vec2,
    /// Its derivatives by the arc's two curvatures, over the arc's length.
    pub sway: [Vec2; 2],
}

impl Clothoid {
    /// The angle from the first tangent to the last.
    pub fn turn(&self) -> f64 {
        0.5 * (self.curvatures[0] + self.curvatures[1]) * self.length
    }

    /// The turns to the left and to the right, both counted as positive.
    pub fn total_turn(&self) -> f64 {
        let [start, end] = self.curvatures;
        if start * end >= 0.0 {
            return self.turn().abs();
        }
        0.5 * (start * start + end * end) / (start - end).abs() * self.length
    }

    pub fn end_angle(&self) -> f64 {
        self.angle + self.turn()
    }

    /// The curvature at a `share` of the length.
    pub fn curvature_at(&self, share: f64) -> f64 {
        self.curvatures[0] * (1.0 - share) + self.curvatures[1] * share
    }

    /// The arc between two shares of the length.
    pub fn part(&self, from: f64, to: f64) -> Self {
        let curvatures = [from, to].map(|share| self.curvature_at(share));
        let skipped = 0.5 * (self.curvatures[0] + curvatures[0]) * from * self.length;
        Self { angle: self.angle + skipped, length: (to - from) * self.length, curvatures }
    }

    pub fn chord(&self) -> Chord {
        if self.length == 0.0 {
            return Chord::default();
        }
        let [start, end] = self.curvatures.map(|curvature| curvature * self.length);
        let middle = Vec2::from_angle(self.angle + 0.375 * start + 0.125 * end) * self.length;
        let [whole, first, second] = moments(0.25 * (start + end), 0.125 * (end - start))
            .map(|moment| middle * moment.x + middle.turn_90() * moment.y);
        // The two curvatures turn the tangent at x by (3 + 2x − x²)/8 and by (1 + x)²/8.
        let sway = [whole * 3.0 + first * 2.0 - second, whole + first * 2.0 + second];
        Chord { vector: whole, sway: sway.map(|each| each.turn_90() * 0.125) }
    }
}

/// The means over −1 ≤ x ≤ 1 of f, xf and x²f, for the complex f = exp i(px + qx²).
///
/// As f′ = i(p + 2qx)f, each term of its power series follows from the two before.
fn moments(p: f64, q: f64) -> [Vec2; 3] {
    let mut sums = [Vec2::ZERO; 3];
    let mut odd = Vec2::ZERO;
    let mut even = Vec2::new(1.0, 0.0);
    for n in (0..TERMS).step_by(2) {
        odd = (even * p + odd * (2.0 * q)).turn_90() * RECIPROCALS[n + 1];
        sums[0] += even * RECIPROCALS[n + 1];
        sums[1] += odd * RECIPROCALS[n + 3];
        sums[2] += even * RECIPROCALS[n + 3];
        even = (odd * p + even * (2.0 * q)).turn_90() * RECIPROCALS[n + 2];
        if max_abs(even) + max_abs(odd) < f64::EPSILON {
            return sums;
        }
    }
    [Vec2::new(f64::NAN, f64::NAN); 3]
}
