//! Plane geometry with one case to each lane of a vector.
//!
//! This uses fused multiply-add where there is one, so levels may differ in the last bit.

use core::ops::{Add, Sub};

use fearless_simd::{f32x4, f32x8, f64x4, mask32x8, mask64x4, prelude::*};

use super::boxes::pair;
use crate::prelude::*;

/// A vector of the plane in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Vectors<V> {
    pub x: V,
    pub y: V,
}

impl<V: Add<Output = V>> Add for Vectors<V> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<V: Sub<Output = V>> Sub for Vectors<V> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<V> Vectors<V> {
    /// `self + other * factor`.
    #[inline(always)]
    pub fn plus<S: Simd>(self, other: Self, factor: V) -> Self
    where
        V: SimdFloat<S>,
    {
        Self { x: other.x.mul_add(factor, self.x), y: other.y.mul_add(factor, self.y) }
    }

    #[inline(always)]
    pub fn cross<S: Simd>(self, other: Self) -> V
    where
        V: SimdFloat<S>,
    {
        self.x.mul_sub(other.y, self.y * other.x)
    }

    #[inline(always)]
    pub fn dot<S: Simd>(self, other: Self) -> V
    where
        V: SimdFloat<S>,
    {
        self.x.mul_add(other.x, self.y * other.y)
    }

    #[inline(always)]
    pub fn max_abs<S: Simd>(self) -> V
    where
        V: SimdFloat<S>,
    {
        self.x.abs().max(self.y.abs())
    }
}

/// A cubic in each lane: `start + 3 first t + 3 second t² + third t³`.
#[derive(Clone, Copy)]
pub(crate) struct Cubics<V> {
    pub start: Vectors<V>,
    pub first: Vectors<V>,
    pub second: Vectors<V>,
    pub third: Vectors<V>,
}

impl<V: Copy> Cubics<V> {
    /// Two sets of cubics. Each coefficient comes as x and y of one set, then of the other.
    #[inline(always)]
    pub fn two([start, first, second, third]: [[V; 4]; 4]) -> [Self; 2] {
        let cubics = |x: usize| {
            let vectors = |rows: [V; 4]| Vectors { x: rows[x], y: rows[x + 1] };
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
    pub fn advanced<S: Simd>(&self, t: V) -> Self
    where
        V: SimdFloat<S>,
    {
        let (early, second) = (self.first.plus(self.second, t), self.second.plus(self.third, t));
        let start = self.start.plus(early, t + t + t).plus(self.third, t * t * t);
        Self { start, first: early.plus(second, t), second, third: self.third }
    }

    /// The legs of the control polygons from 0 to `width`.
    #[inline(always)]
    pub fn legs<S: Simd>(&self, width: V) -> [Vectors<V>; 3]
    where
        V: SimdFloat<S>,
    {
        let first = Vectors { x: self.first.x * width, y: self.first.y * width };
        let square = width * width;
        let second = first.plus(self.second, square);
        [first, second, second.plus(self.second.plus(self.third, width), square)]
    }
}

/// Rows for columns.
#[inline(always)]
pub(crate) fn transposed<S: Simd>([a, b, c, d]: [f64x4<S>; 4]) -> [f64x4<S>; 4] {
    let ((a0, a1), (b0, b1), (c0, c1), (d0, d1)) = (a.split(), b.split(), c.split(), d.split());
    let ([p, q], [r, s]) =
        (zipped(a0.combine(c0), b0.combine(d0)), zipped(a1.combine(c1), b1.combine(d1)));
    [p, q, r, s]
}

/// The control points of four cubics, one cubic to a lane.
#[inline(always)]
pub(super) fn control_points<S: Simd>(
    simd: S,
    [a, b, c, d]: [&[Point; 4]; 4],
) -> [Vectors<f64x4<S>>; 4] {
    [
        points(simd, [a[0], b[0], c[0], d[0]]),
        points(simd, [a[1], b[1], c[1], d[1]]),
        points(simd, [a[2], b[2], c[2], d[2]]),
        points(simd, [a[3], b[3], c[3], d[3]]),
    ]
}

/// Four points, one to a lane.
#[inline(always)]
pub(super) fn points<S: Simd>(simd: S, [a, b, c, d]: [Point; 4]) -> Vectors<f64x4<S>> {
    let [x, y] = zipped(pair(simd, a, c), pair(simd, b, d));
    Vectors { x, y }
}

/// The even lanes of both in turn, and the odd ones.
#[inline(always)]
fn zipped<S: Simd>(u: f64x4<S>, v: f64x4<S>) -> [f64x4<S>; 2] {
    let is_even = mask64x4::from_bitmask(u.token(), 0b0101);
    let mixed = u.slide_within_blocks::<1>(v);
    [is_even.select(u, mixed), is_even.select(mixed, v)]
}

/// The four columns of eight rows.
#[inline(always)]
pub(crate) fn columns<S: Simd>([a, b, c, d, e, f, g, h]: [f32x4<S>; 8]) -> [f32x8<S>; 4] {
    let ([ab02, ab13], [cd02, cd13]) =
        (zipped_singles(a.combine(e), b.combine(f)), zipped_singles(c.combine(g), d.combine(h)));
    let ([p, r], [q, s]) =
        (zipped(ab02.bitcast(), cd02.bitcast()), zipped(ab13.bitcast(), cd13.bitcast()));
    [p.bitcast(), q.bitcast(), r.bitcast(), s.bitcast()]
}

/// See [`zipped`].
#[inline(always)]
fn zipped_singles<S: Simd>(u: f32x8<S>, v: f32x8<S>) -> [f32x8<S>; 2] {
    let is_even = mask32x8::from_bitmask(u.token(), 0b0101_0101);
    [
        is_even.select(u, v.slide_within_blocks::<3>(v)),
        is_even.select(u.slide_within_blocks::<1>(u), v),
    ]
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
