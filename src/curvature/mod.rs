//! Cubics with a prescribed point, tangent and curvature at each end.
//!
//! The tangents fix the directions of the two handles. Their lengths α and β must then satisfy two
//! coupled quadratic equations, which have none to three solutions with α, β > 0. [`solve`] gives
//! them all and [`fairest`] picks one. Where no single cubic fits,
//! [`spline::bridge`](crate::spline::bridge) uses more.
//!
//! ```
//! use osculate::curvature::{End, fairest};
//!
//! // From a straight line into a bend of radius 1.
//! let start = End::new((0.0, 0.0), (1.0, 0.0), 0.0);
//! let end = End::new((3.0, 1.0), (0.0, 1.0), 1.0);
//! let transition = fairest(start, end)?;
//! assert!((transition.alpha - 1.5).abs() < 1e-14 && (transition.beta - 1.0).abs() < 1e-14);
//! # Ok::<(), osculate::Error>(())
//! ```

mod candidates;
mod fairness;
mod system;

pub use fairness::fairest;
pub(crate) use fairness::ranked_solutions;
use system::{Lengths, Problem};

use crate::{check, prelude::*};

/// Where a curve is, which way it runs and how it bends, at one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End {
    /// The point.
    pub point: Point,
    /// The direction of travel, at the curve's end too. It may have any length but 0.
    pub tangent: Vec2,
    /// The curvature, positive in a left bend.
    pub curvature: f64,
}

impl End {
    /// The end with these values. They are checked where they are used.
    #[must_use]
    pub fn new(point: impl Into<Point>, tangent: impl Into<Vec2>, curvature: f64) -> Self {
        Self { point: point.into(), tangent: tangent.into(), curvature }
    }

    /// The same geometry, run the other way.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { tangent: -self.tangent, curvature: -self.curvature, ..self }
    }

    /// The same end with a unit tangent, if it is valid.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self> {
        let Self { point, tangent, curvature } = self;
        if !curvature.is_finite() {
            return Err(Error::invalid(format!(
                "the curvature must be finite, but is {curvature}"
            )));
        }
        Ok(Self {
            point: check::point(point)?,
            tangent: check::direction("the tangent", tangent)?,
            curvature,
        })
    }
}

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
    found.sort_unstable_by(|a, b| a.alpha.total_cmp(&b.alpha));
    Ok(found)
}

impl Problem {
    /// The cubic for lengths in the system's unit, if it can be represented.
    #[inline]
    fn solution(&self, lengths: Lengths) -> Option<Solution> {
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

/// The angle by which `to` lies to the left of `from`. A reversal counts as a left turn.
pub(crate) fn angle_between(from: Vec2, to: Vec2) -> f64 {
    (from.cross(to) + 0.0).atan2(from.dot(to))
}
