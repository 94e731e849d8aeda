//! The coupled equations, and Newton's method on them.

use super::End;
use crate::numeric::{max_abs, unit_scale};
use crate::prelude::*;

/// With all coefficients this small, any lengths meet the equations to their promised accuracy.
const FREE: f64 = 1e-13;

/// Lengths that agree to this share are one solution: a double root has only half the digits.
const SAME_SOLUTION: f64 = 1e-7;

/// The largest residual of a solution, as a share of its equation's terms.
const ACCEPTED: f64 = 2e-14;

/// The handle lengths, in a system's unit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lengths {
    pub alpha: f64,
    pub beta: f64,
}

impl Lengths {
    pub fn swapped(self) -> Self {
        Self { alpha: self.beta, beta: self.alpha }
    }
}

/// Two checked ends, and their equations.
pub(super) struct Problem {
    pub start: End,
    pub end: End,
    /// The length that the system calls 1: a power of two near the chord's.
    pub unit: f64,
    pub system: System,
}

impl Problem {
    #[inline]
    pub fn new(start: End, end: End) -> Result<Self> {
        let (start, end) = (start.checked()?, end.checked()?);
        let chord = end.point - start.point;
        let size = max_abs(chord);
        // A loop is as large as its radii of curvature.
        let scale = unit_scale(if size == 0.0 {
            1.0 / start.curvature.abs().max(end.curvature.abs())
        } else {
            size
        });
        let chord = chord * scale;
        let unit = 1.0 / scale;
        // The tangents' cross product is no better than this, and dividing by noise invents curves.
        let cross = start.tangent.cross(end.tangent);
        let system = System {
            a: 1.5 * (start.curvature * unit),
            b: 1.5 * (end.curvature * unit),
            t: if cross.abs() < 2.0 * f64::EPSILON { 0.0 } else { cross },
            d: start.tangent.cross(chord),
            f: chord.cross(end.tangent),
            chord,
        };
        Ok(Self { start, end, unit, system })
    }
}

/// aα² + tβ = d and bβ² + tα = f.
#[derive(Clone, Copy, Debug)]
pub(super) struct System {
    pub a: f64,
    pub b: f64,
    pub t: f64,
    pub d: f64,
    pub f: f64,
    pub chord: Vec2,
}

/// A residual, as a share of its equation's terms, that no further step would improve.
const CONVERGED: f64 = 4e-15;

impl System {
    /// The system with α and β exchanged: that of the reversed curve, up to sign.
    pub fn swapped(&self) -> Self {
        Self { a: self.b, b: self.a, d: self.f, f: self.d, ..*self }
    }

    #[inline]
    pub fn is_free(&self) -> bool {
        [self.a, self.b, self.t, self.d, self.f].iter().all(|term| term.abs() <= FREE)
    }

    /// The distinct positive solutions, by ascending α.
    #[inline]
    pub fn solutions(&self) -> ArrayVec<Lengths, 3> {
        let mut found = ArrayVec::<Lengths, 3>::new();
        if self.is_free() {
            let third = self.chord.hypot2().sqrt() / 3.0;
            found.push(Lengths { alpha: third, beta: third });
            return found;
        }
        for candidate in self.candidates() {
            let Some(new) = self.polished(candidate) else { continue };
            let is_near = |a: f64, b: f64| (a - b).abs() <= SAME_SOLUTION * a;
            let is_known = found
                .iter()
                .any(|old| is_near(old.alpha, new.alpha) && is_near(old.beta, new.beta));
            if !is_known && !found.is_full() {
                found.push(new);
                for i in (1..found.len()).rev() {
                    if found[i].alpha < found[i - 1].alpha {
                        found.swap(i, i - 1);
                    }
                }
            }
        }
        found
    }

    /// The two residuals, and the sums of the sizes of their terms.
    #[inline(always)]
    fn residuals(&self, Lengths { alpha, beta }: Lengths) -> [Vec2; 2] {
        let squares = Vec2::new(self.a * alpha * alpha, self.b * beta * beta);
        let crossed = Vec2::new(beta, alpha) * self.t;
        let constants = Vec2::new(self.d, self.f);
        let abs = |v: Vec2| Vec2::new(v.x.abs(), v.y.abs());
        [squares + crossed - constants, abs(squares) + abs(crossed) + abs(constants)]
    }

    /// The positive solution that `guess` is near, if there is one.
    #[inline]
    pub fn polished(&self, guess: Lengths) -> Option<Lengths> {
        let [residual, size] = self.residuals(guess);
        let is_exact =
            residual.x.abs() < CONVERGED * size.x && residual.y.abs() < CONVERGED * size.y;
        let lengths = if is_exact { guess } else { self.newton(guess)? };
        (lengths.alpha > 0.0 && lengths.beta > 0.0).then_some(lengths)
    }

    /// Keeps the best iterate: near a multiple root the Jacobian is singular, and steps can leap.
    fn newton(&self, mut at: Lengths) -> Option<Lengths> {
        let mut best = at;
        let mut least = f64::INFINITY;
        for _ in 0..12 {
            let [residual, size] = self.residuals(at);
            let share = |residual: f64, size: f64| residual.abs() / (size + f64::MIN_POSITIVE);
            let error = share(residual.x, size.x) + share(residual.y, size.y);
            if error < least {
                (best, least) = (at, error);
            }
            if error <= CONVERGED || error.is_nan() {
                break;
            }
            let (u, v) = (2.0 * self.a * at.alpha, 2.0 * self.b * at.beta);
            let inverse = 1.0 / (u * v - self.t * self.t);
            at.alpha -= (v * residual.x - self.t * residual.y) * inverse;
            at.beta -= (u * residual.y - self.t * residual.x) * inverse;
        }
        // The coefficients themselves are rounded, which can push a double root off the real line.
        let [residual, size] = self.residuals(best);
        let slack = 4.0 * f64::EPSILON * (max_abs(self.chord) + best.alpha + best.beta);
        let holds = |residual: f64, size: f64| residual.abs() <= ACCEPTED * size + slack;
        (least.is_finite() && holds(residual.x, size.x) && holds(residual.y, size.y))
            .then_some(best)
    }
}
