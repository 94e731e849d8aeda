//! First guesses at every solution.
//!
//! Eliminating one length gives a quartic whose roots pair up as the tangents become parallel. This
//! keeps both lengths instead. Scaled, the equations are two parabolas, x² + y = p and y² + x = q.
//! One combination of them is a pair of lines, and each line meets a parabola in two points.

use super::system::{Lengths, System};
use crate::numeric::lesser;
use crate::numeric::roots::inverse_cbrt;
use crate::prelude::*;

/// A curvature's term this small, beside the others, counts as none. Newton's method puts it back.
const STRAIGHT: f64 = 1e-24;

/// Scaled constants this large come of tangents that are all but parallel, and their powers would
/// overflow.
const PARALLEL: f64 = 1e50;

/// A discriminant this far below 0, beside its terms, is a double root that rounding has moved.
const DOUBLE_ROOT: f64 = 1e-14;

/// How far rounding may move a crossing of the parabolas, beside its terms.
const CROSSING_NOISE: f64 = 1e-13;

/// A step, as a share of the root, after which Halley's method is within rounding.
const HALLEY_SETTLED: f64 = 4e-6;

/// A step that is lost when 1 is added to the root.
const UNSEEN_STEP: f64 = 1e-17;

impl System {
    #[inline]
    pub(super) fn candidates(&self) -> ArrayVec<Lengths, 4> {
        let Self { a, b, t, d, f, .. } = *self;
        let negligible = STRAIGHT * (t.abs() + d.abs() + f.abs());
        if a.abs() <= negligible {
            return [self.with_straight_start()].into_iter().collect();
        }
        if b.abs() <= negligible {
            return [self.swapped().with_straight_start().swapped()].into_iter().collect();
        }
        // With s = (a²b)^(−1/3) the scaling takes one division, which need not wait for the root.
        let s = inverse_cbrt(a * a * b).unwrap_or_else(|| 1.0 / a.cbrt().powi(2) / b.cbrt());
        let over_t = 1.0 / t;
        let alpha_unit = t * s;
        let beta_unit = (t * s) * (a * s);
        let p = (d * over_t) * (b * over_t) * (a * s);
        let q = (f * over_t) * (b * over_t) * (a * s) * (a * s);
        if p.abs() + q.abs() < PARALLEL {
            let lengths = |x: f64, y: f64| Lengths { alpha: x * alpha_unit, beta: y * beta_unit };
            let signs = Vec2::new(1f64.copysign(alpha_unit), 1f64.copysign(beta_unit));
            let is_turned = q < p;
            let turn = |v: Vec2| if is_turned { Vec2::new(v.y, v.x) } else { v };
            let mut found = ArrayVec::new();
            let Crossings { points, noise } = Crossings::of_parabolas(turn(Vec2::new(p, q)));
            let noise = turn(noise);
            for Vec2 { x, y } in points.map(turn) {
                if (x * signs.x > -noise.x) & (y * signs.y > -noise.y) {
                    found.push(lengths(x, y));
                }
            }
            return found;
        }
        [self.with_parallel_tangents(), self.swapped().with_parallel_tangents().swapped()]
            .into_iter()
            .collect()
    }

    /// The limit as a goes to 0.
    fn with_straight_start(&self) -> Lengths {
        let beta = self.d / self.t;
        Lengths { alpha: (self.f - self.b * beta * beta) / self.t, beta }
    }

    /// The limit as t goes to 0 in the first equation.
    fn with_parallel_tangents(&self) -> Lengths {
        let alpha = (self.d / self.a).sqrt();
        Lengths { alpha, beta: ((self.f - self.t * alpha) / self.b).sqrt() }
    }
}

struct Crossings {
    /// NaN where a crossing is not real.
    points: [Vec2; 4],
    /// How far rounding may have moved a coordinate.
    noise: Vec2,
}

impl Crossings {
    /// Of x² + y = p and y² + x = q, for q ≥ p.
    #[inline]
    fn of_parabolas(Vec2 { x: p, y: q }: Vec2) -> Self {
        // The first equation minus m times the second is two lines if m³ − 4qm² + 4pm = 1.
        let m = 1.0 + resolvent_root(4.0 * q - 3.0, 4.0 * (q - p));
        let slope = m.sqrt();
        let over_m = 1.0 / m;
        let over_slope = slope * over_m;
        // 4q − m, in whichever form cancels less.
        let common = if 4.0 * p.abs() < m * m { (4.0 * p - over_m) * over_m } else { 4.0 * q - m };
        let rounding = DOUBLE_ROOT * (common.abs() + over_slope);
        let [rising, falling] = [common + 2.0 * over_slope, common - 2.0 * over_slope]
            .map(|square| if square < 0.0 && square > -rounding { 0.0 } else { square.sqrt() });
        let point = |sign: f64, root: f64| {
            Vec2::new(sign * (slope * root - over_slope), root - sign * slope) * 0.5
        };
        Self {
            points: [
                point(1.0, rising),
                point(1.0, -rising),
                point(-1.0, falling),
                point(-1.0, -falling),
            ],
            noise: Vec2::new(over_slope, slope) * CROSSING_NOISE,
        }
    }
}

/// The largest root of z³ = (z + 1)(ez + g), for g ≥ 0. It is not negative.
///
/// Short circular arcs have e and g near 0, a triple root, so the first guess is good there too.
#[inline]
fn resolvent_root(e: f64, g: f64) -> f64 {
    // Upper bounds, from z² − z ≤ z³ / (z + 1), from z³ / 2 ≤ it for z ≤ 1, and from 0 ≤ it.
    let half = 0.5 * (1.0 + e);
    let root = (half * half + g).sqrt();
    let mut z = if half >= 0.0 { half + root } else { g / (root - half) };
    let rough_cbrt = f64::from_bits((2.0 * g).to_bits() / 3 + (682 << 52));
    let small = (e + e.abs()).sqrt() + rough_cbrt;
    z = lesser(z, if small <= 1.0 { small } else { z });
    z = lesser(z, if e < 0.0 { g / -e } else { z });
    // The cubic is convex from the root up, so Halley's method descends to it.
    for _ in 0..32 {
        let value = ((z - e) * z - (e + g)) * z - g;
        let slope = (3.0 * z - 2.0 * e) * z - (e + g);
        let half_bend = 3.0 * z - e;
        let step = value * slope / (slope * slope - value * half_bend);
        if !step.is_finite() {
            break;
        }
        z -= step;
        if step.abs() <= HALLEY_SETTLED * z + UNSEEN_STEP {
            break;
        }
    }
    z
}
