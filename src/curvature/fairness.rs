//! Choosing among the solutions.

use super::system::{Lengths, Problem, System};
use super::{End, Solution};
use crate::bezier::Hodograph;
use crate::prelude::*;

/// A cubic this slow, over its longest leg, looks as if it had a cusp.
const CUSP_SPEED: f64 = 1e-6;

/// Coefficients that agree to this share are equal but for rounding.
const SYMMETRIC: f64 = 1e-14;

/// The residual that taking them for equal may leave.
const RESIDUAL: f64 = 1e-13;

/// The fairest cubic that has the given ends.
///
/// The rule, in order:
/// 1. If the ends mirror each other, only solutions with α = β count.
/// 2. A cubic with no loop or cusp beats one that has either.
/// 3. The least α/β + β/α + (α + β)/chord wins: handles that are balanced and short.
///
/// So reversing or mirroring the ends reverses or mirrors the result.
///
/// # Errors
/// [`ErrorKind::NoSolution`] if no cubic has these ends; otherwise as [`solve`](super::solve).
///
/// ```
/// use osculate::{Point, curvature, curvature::End};
///
/// let start = End::new((0.0, 0.0), (0.0, 1.0), -1.0 / 6.0);
/// let end = End::new((4.0, 0.0), (0.0, -1.0), -1.0 / 6.0);
/// assert!(curvature::fairest(start, end)?.curve.p1.distance(Point::new(0.0, 4.0)) < 1e-9);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn fairest(start: End, end: End) -> Result<Solution> {
    ranked_solutions(start, end)?.first().copied().ok_or_else(|| {
        Error::new(ErrorKind::NoSolution, "no single cubic has these end tangents and curvatures")
    })
}

/// The solutions that count by the rule of [`fairest`], the fairest first.
pub(crate) fn ranked_solutions(start: End, end: End) -> Result<ArrayVec<Solution, 3>> {
    let problem = Problem::new(start, end)?;
    let system = &problem.system;
    let mut solutions = system.symmetric_solutions();
    if solutions.is_empty() {
        // Solved in one order whichever end comes first, so that rounding cannot tip the choice.
        let size = |a: f64, d: f64| [a.abs(), d.abs()];
        let mut orders: [&dyn Fn() -> ArrayVec<Lengths, 3>; 2] = [&|| system.solutions(), &|| {
            system.swapped().solutions().into_iter().map(Lengths::swapped).collect()
        }];
        if size(system.a, system.d) < size(system.b, system.f) {
            orders.reverse();
        }
        // A solution at the very edge of existing may be found from one end only, as `solve` finds it.
        solutions =
            orders.iter().map(|order| order()).find(|found| !found.is_empty()).unwrap_or_default();
    }
    let chord = system.chord.hypot2().sqrt().max(1.0);
    let rank = |&Lengths { alpha, beta }: &Lengths| {
        let (first, last) = (problem.start.tangent * alpha, problem.end.tangent * beta);
        let shape = Hodograph::new([first, system.chord - (first + last), last], 0.0);
        let is_knotted = shape.has_loop() || shape.least_speed() < CUSP_SPEED;
        (is_knotted, alpha / beta + beta / alpha + (alpha + beta) / chord)
    };
    if solutions.len() > 1 {
        solutions.compact_sort_by(|a, b| {
            let (a, b) = (rank(a), rank(b));
            a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
        });
    }
    Ok(solutions.into_iter().filter_map(|lengths| problem.solution(lengths)).collect())
}

impl System {
    /// The solutions with α = β, if the two equations are the same but for rounding.
    fn symmetric_solutions(&self) -> ArrayVec<Lengths, 3> {
        let is_same = |x: f64, y: f64| (x - y).abs() <= SYMMETRIC * (1.0 + x.abs() + y.abs());
        if self.is_free() || !is_same(self.a, self.b) || !is_same(self.d, self.f) {
            return ArrayVec::new();
        }
        let (a, d) = (self.a.midpoint(self.b), self.d.midpoint(self.f));
        let sign = if self.t == 0.0 { a } else { self.t };
        let q = -0.5 * (self.t + (self.t * self.t + 4.0 * a * d).sqrt().copysign(sign));
        let is_modest = |&length: &f64| {
            length > 0.0 && (self.a - self.b).abs() * length <= RESIDUAL * (1.0 + a.abs() * length)
        };
        [q / a, -d / q]
            .into_iter()
            .filter(is_modest)
            .map(|length| Lengths { alpha: length, beta: length })
            .collect()
    }
}
