//! All cubics between two ends.

use super::End;
use super::system::{Lengths, Problem};
use crate::prelude::*;

/// One cubic that meets two [`End`]s.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Solution {
    /// The distance from the start to the first control point, along the start's tangent.
    pub alpha: f64,
    /// The distance from the second control point to the end, along the end's tangent.
    pub beta: f64,
    /// The cubic.
    pub curve: CubicBez,
    /// Whether any lengths would do, as both ends lie straight on one line. Each is then a third of
    /// the chord.
    pub is_free: bool,
}

/// Every cubic that has the given ends, with α, β > 0, by ascending α. It does not allocate.
///
/// Each solution satisfies both equations to 1e-13 of the size of the curve. Two that differ by
/// less than 1e-7 of their lengths count as one. A curvature below 1e-24 over a chord that is not 0
/// counts as none, so a loop that much larger than its chord is not found.
///
/// # Errors
/// If a number is not finite, a coordinate is too large, or a tangent is zero.
///
/// ```
/// use osculate::curvature::{End, solve};
///
/// let start = End::new((0.0, 0.0), (1.0, 0.0), 0.6);
/// let end = End::new((1.0, 1.0), (0.0, 1.0), 0.6);
/// assert_eq!(solve(start, end)?.len(), 3);
/// # Ok::<(), osculate::Error>(())
/// ```
#[inline]
pub fn solve(start: End, end: End) -> Result<ArrayVec<Solution, 3>> {
    let problem = Problem::new(start, end)?;
    // A loop, since `collect` copies the large result twice.
    let mut solutions = ArrayVec::new();
    for &lengths in &problem.system.solutions() {
        if let Some(solution) = problem.solution(lengths) {
            solutions.push(solution);
        }
    }
    Ok(solutions)
}

/// As [`solve`], but α or β may be negative too, by ascending α.
///
/// A negative length makes the cubic run against that end's tangent. The curvature is still the
/// one given, as measured along the cubic.
///
/// # Errors
/// As [`solve`].
pub fn solve_signed(start: End, end: End) -> Result<ArrayVec<Solution, 12>> {
    let mut found = ArrayVec::<Solution, 12>::new();
    for [first, second] in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
        let turned = |end: End, sign: f64| End { tangent: end.tangent * sign, ..end };
        for each in solve(turned(start, first), turned(end, second))? {
            if !each.is_free || found.is_empty() {
                found.push(Solution {
                    alpha: each.alpha * first,
                    beta: each.beta * second,
                    ..each
                });
            }
        }
    }
    found.compact_sort_by(|a, b| a.alpha.total_cmp(&b.alpha));
    Ok(found)
}

impl Problem {
    /// The cubic for lengths in the system's unit, if it can be represented.
    #[inline]
    pub(super) fn solution(&self, lengths: Lengths) -> Option<Solution> {
        let (alpha, beta) = (lengths.alpha * self.unit, lengths.beta * self.unit);
        let (p0, p3) = (self.start.point, self.end.point);
        let curve = CubicBez {
            p0,
            p1: p0 + self.start.tangent * alpha,
            p2: p3 - self.end.tangent * beta,
            p3,
        };
        let exists = alpha > 0.0 && beta > 0.0 && (alpha + beta).is_finite();
        exists.then_some(Solution { alpha, beta, curve, is_free: self.system.is_free() })
    }
}
