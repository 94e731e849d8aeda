//! Plane geometry with one case to each lane of a vector.
//!
//! This uses fused multiply-add where there is one, so levels may differ in the last bit.

use core::ops::{Add, Mul, Sub};

use fearless_simd::{f64x4, prelude::*};

/// Four vectors.
#[derive(Clone, Copy)]
pub(super) struct Vectors<S: Simd> {
    pub x: f64x4<S>,
    pub y: f64x4<S>,
}

impl<S: Simd> Add for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<S: Simd> Sub for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<S: Simd> Mul<f64x4<S>> for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64x4<S>) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl<S: Simd> Vectors<S> {
    /// `self + other * factor`.
    #[inline(always)]
    pub fn plus(self, other: Self, factor: f64x4<S>) -> Self {
        Self { x: other.x.mul_add(factor, self.x), y: other.y.mul_add(factor, self.y) }
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> f64x4<S> {
        self.x.mul_sub(other.y, self.y * other.x)
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64x4<S> {
        self.x.mul_add(other.x, self.y * other.y)
    }

    #[inline(always)]
    pub fn max_abs(self) -> f64x4<S> {
        self.x.abs().max(self.y.abs())
    }
}

/// Four cubics, each `start + 3 first t + 3 second t² + third t³`.
#[derive(Clone, Copy)]
pub(super) struct Cubics<S: Simd> {
    pub start: Vectors<S>,
    pub first: Vectors<S>,
    pub second: Vectors<S>,
    pub third: Vectors<S>,
}

/// Those coefficients for a pair of cubics: in each vector x and y of one, then of the other.
pub(super) type Powers<S> = [f64x4<S>; 4];

impl<S: Simd> Cubics<S> {
    /// The first and the second cubics of four pairs.
    #[inline(always)]
    pub fn of_pairs([a, b, c, d]: [&Powers<S>; 4]) -> [Self; 2] {
        let [start, first, second, third] = [
            transposed([a[0], b[0], c[0], d[0]]),
            transposed([a[1], b[1], c[1], d[1]]),
            transposed([a[2], b[2], c[2], d[2]]),
            transposed([a[3], b[3], c[3], d[3]]),
        ];
        let cubics = |x: usize| {
            let vectors = |rows: [f64x4<S>; 4]| Vectors { x: rows[x], y: rows[x + 1] };
            Self {
                start: vectors(start),
                first: vectors(first),
                second: vectors(second),
                third: vectors(third),
            }
        };
        [cubics(0), cubics(2)]
    }

    /// The same cubics, with `t` as their new 0.
    #[inline(always)]
    pub fn advanced(&self, t: f64x4<S>) -> Self {
        let (early, second) = (self.first.plus(self.second, t), self.second.plus(self.third, t));
        let start = self.start.plus(early, t * 3.0).plus(self.third, t * t * t);
        Self { start, first: early.plus(second, t), second, third: self.third }
    }

    /// The legs of the control polygons from 0 to `width`.
    #[inline(always)]
    pub fn legs(&self, width: f64x4<S>) -> [Vectors<S>; 3] {
        let (first, square) = (self.first * width, width * width);
        let second = first.plus(self.second, square);
        [first, second, second.plus(self.second.plus(self.third, width), square)]
    }
}

/// Rows for columns.
#[inline(always)]
pub(super) fn transposed<S: Simd>([a, b, c, d]: [f64x4<S>; 4]) -> [f64x4<S>; 4] {
    let ((a0, a1), (b0, b1), (c0, c1), (d0, d1)) = (a.split(), b.split(), c.split(), d.split());
    let (ac0, ac1, bd0, bd1) = (a0.combine(c0), a1.combine(c1), b0.combine(d0), b1.combine(d1));
    let evens = |u: f64x4<S>, v: f64x4<S>| f64x4::load_array(u.token(), [u[0], v[0], u[2], v[2]]);
    let odds = |u: f64x4<S>, v: f64x4<S>| f64x4::load_array(u.token(), [u[1], v[1], u[3], v[3]]);
    [evens(ac0, bd0), odds(ac0, bd0), evens(ac1, bd1), odds(ac1, bd1)]
}

/// The indices of the bits that are set, ascending.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let index = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        index
    })
}
