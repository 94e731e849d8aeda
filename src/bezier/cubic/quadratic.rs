//! A vector that is quadratic in `t`, as the velocity of a cubic is.

use crate::numeric::roots;
use crate::prelude::*;

/// By its Bernstein coefficients. Those of a third of a cubic's velocity are the legs of its control
/// polygon.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Quadratic(pub [Vec2; 3]);

impl Quadratic {
    #[inline]
    pub fn at(&self, t: f64) -> Vec2 {
        let [d0, d1, d2] = self.0;
        (d0 * (1.0 - t) + d1 * t) * (1.0 - t) + (d1 * (1.0 - t) + d2 * t) * t
    }

    /// Half the derivative.
    #[inline]
    pub fn half_slope(&self, t: f64) -> Vec2 {
        let [d0, d1, d2] = self.0;
        (d1 - d0) * (1.0 - t) + (d2 - d1) * t
    }

    /// The coefficient of t².
    #[inline]
    pub fn leading(&self) -> Vec2 {
        let [d0, d1, d2] = self.0;
        (d2 - d1) - (d1 - d0)
    }

    /// As [`at`](Self::at), but it keeps its digits where both the vector and its slope all but vanish.
    #[cold]
    pub fn precisely_at(&self, t: f64) -> Vec2 {
        // Kahan's sum of two products, which is right to 2 ulp however they cancel.
        let mix = |a: f64, b: f64| a.mul_add(1.0 - t, b * t) + b.mul_add(t, -(b * t));
        let mix = |a: Vec2, b: Vec2| Vec2::new(mix(a.x, b.x), mix(a.y, b.y));
        let [first, middle, last] = self.0;
        mix(mix(first, middle), mix(middle, last))
    }

    /// The Bernstein coefficients of the vector × half its derivative, which is positive as it turns left.
    #[inline]
    pub fn turning(&self) -> [f64; 3] {
        let [d0, d1, d2] = self.0;
        [d0.cross(d1), 0.5 * d0.cross(d2), d1.cross(d2)]
    }

    /// The same values as `t` goes from `from` to `to`.
    #[inline]
    pub fn between(&self, from: f64, to: f64) -> Self {
        let first = self.at(from);
        Self([first, first + self.half_slope(from) * (to - from), self.at(to)])
    }

    /// The inner places, ascending, where the vector has no part along `direction`.
    #[inline]
    pub fn across(&self, direction: Vec2) -> ArrayVec<f64, 2> {
        let [d0, d1, d2] = self.0;
        roots::quadratic([d0.dot(direction), d1.dot(direction), d2.dot(direction)])
    }

    /// The complex values of `t` at which the vector, read as a complex number, is 0. Near the real
    /// part of each it swings round, within a range of `t` about as wide as the imaginary part.
    pub fn roots(&self) -> [Vec2; 2] {
        let [d0, d1, d2] = self.0;
        let [outer, inner] = [d0 + d2, d1 * 2.0];
        // These are powers of 2t − 1.
        let [a, b] = roots::complex_quadratic([outer + inner, (d2 - d0) * 2.0, outer - inner]);
        let middle = Vec2::new(0.5, 0.0);
        [middle + a * 0.5, middle + b * 0.5]
    }
}
