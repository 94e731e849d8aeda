//! Arithmetic that gives the same digits at any scale.
//!
//! Squares of coordinates below 1e-154 underflow, so `Vec2::length` and `normalize` will not do.
//! Scaling by a power of two is exact, and brings any input into the safe range.

use crate::prelude::*;

/// The power of two that brings `size` into [1, 2), or as near as a normal number can.
#[inline(always)]
pub(crate) fn unit_scale(size: f64) -> f64 {
    let exponent = ((size.to_bits() >> 52) & 0x7ff).clamp(1, 2045);
    f64::from_bits((2046 - exponent) << 52)
}

/// `f64::min` for numbers that are not NaN: one instruction, where that takes four.
#[inline(always)]
pub(crate) fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// See [`lesser`].
#[inline(always)]
pub(crate) fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// The larger magnitude of the two components.
#[inline(always)]
pub(crate) fn max_abs(vector: Vec2) -> f64 {
    greater(vector.x.abs(), vector.y.abs())
}

/// The largest magnitude of any coordinate, which sets the size of rounding errors.
#[inline]
pub(crate) fn magnitude(points: &[Point]) -> f64 {
    // Several maxima at once, since each waits for the one before.
    let larger = |a: Vec2, b: Point| Vec2::new(greater(a.x, b.x.abs()), greater(a.y, b.y.abs()));
    let (threes, rest) = points.as_chunks();
    let [a, b, c] = threes
        .iter()
        .fold([Vec2::ZERO; 3], |[a, b, c], &[p, q, r]| [larger(a, p), larger(b, q), larger(c, r)]);
    max_abs(rest.iter().copied().fold(larger(larger(a, b.to_point()), c.to_point()), larger))
}

const SAFE_SQUARES: core::ops::Range<f64> = 1e-280..1e280;

/// The length of `vector`, free of underflow and overflow.
#[inline(always)]
pub(crate) fn norm(vector: Vec2) -> f64 {
    let square = vector.hypot2();
    if SAFE_SQUARES.contains(&square) {
        return square.sqrt();
    }
    let scale = unit_scale(max_abs(vector));
    (vector * scale).hypot2().sqrt() / scale
}

#[inline(always)]
pub(crate) fn distance(a: Point, b: Point) -> f64 {
    norm(b - a)
}

/// The unit vector along `vector`, unless that is zero or not finite.
#[inline(always)]
pub(crate) fn unit(vector: Vec2) -> Option<Vec2> {
    let safe = SAFE_SQUARES.contains(&vector.hypot2());
    let scaled = if safe { vector } else { vector * unit_scale(max_abs(vector)) };
    let length = scaled.hypot2().sqrt();
    (length > 0.0 && length.is_finite()).then(|| Vec2::new(scaled.x / length, scaled.y / length))
}

/// Steps from the nearer end, so the result is exact at both and never leaves the range between.
#[inline(always)]
pub(crate) fn lerp(a: Point, b: Point, t: f64) -> Point {
    if t < 0.5 { a + (b - a) * t } else { b - (b - a) * (1.0 - t) }
}

/// Coordinates in which a piece of geometry is about 1 across and lies at the origin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Local {
    pub origin: Point,
    /// Local lengths are global ones times this power of two.
    pub scale: f64,
}

impl Local {
    #[inline]
    pub fn new(origin: Point, size: f64) -> Self {
        Self { origin, scale: unit_scale(size) }
    }

    /// The frame at the first of `points` in which they all lie within 2 of the origin.
    #[inline]
    pub fn around(points: &[Point]) -> Self {
        let origin = points.first().copied().unwrap_or_default();
        Self::new(origin, points.iter().map(|&point| max_abs(point - origin)).fold(0.0, greater))
    }

    #[inline]
    pub fn to_local(self, point: Point) -> Point {
        ((point - self.origin) * self.scale).to_point()
    }

    #[inline]
    pub fn to_global(self, point: Point) -> Point {
        self.origin + point.to_vec2() / self.scale
    }
}
