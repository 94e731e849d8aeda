//! A box in one vector.

use fearless_simd::{f64x2, f64x4, prelude::*};

use super::boxes::pair;
use crate::prelude::*;

/// A box as how far it reaches left, down, right and up, so that one instruction unites two.
#[derive(Clone, Copy)]
pub(crate) struct Reach<S: Simd>(f64x4<S>);

impl<S: Simd> Reach<S> {
    /// Of four or more `points`.
    #[inline(always)]
    pub fn of_points(simd: S, points: &[Point]) -> Self {
        let &[a, b, c, d] = points.last_chunk().unwrap_or(&[Point::ZERO; 4]);
        let (u, v) = (pair(simd, a, b), pair(simd, c, d));
        let (mut low, mut high) = (u.min(v), u.max(v));
        let mut rest = points;
        while let [a, b, c, d, _, ..] = *rest {
            let (u, v) = (pair(simd, a, b), pair(simd, c, d));
            (low, high, rest) = (low.min(u.min(v)), high.max(u.max(v)), &rest[4..]);
        }
        let ((l0, l1), (h0, h1)) = (low.split(), high.split());
        Self((-l0.min(l1)).combine(h0.max(h1)))
    }

    #[inline(always)]
    pub fn of_rect(simd: S, Rect { x0, y0, x1, y1 }: Rect) -> Self {
        Self(f64x4::load_array(simd, [-x0, -y0, x1, y1]))
    }

    #[inline(always)]
    pub fn of_point(simd: S, point: Point) -> Self {
        Self(pair(simd, point, point) * f64x4::load_array(simd, [-1.0, -1.0, 1.0, 1.0]))
    }

    #[inline(always)]
    pub fn inflated(self, margin: f64) -> Self {
        Self(self.0 + margin)
    }

    #[inline(always)]
    pub fn contains(self, other: Self) -> bool {
        other.0.simd_le(self.0).all_true()
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    /// It has a negative side if they are apart.
    #[inline(always)]
    pub fn intersection(self, other: Self) -> Self {
        Self(self.0.min(other.0))
    }

    #[inline(always)]
    fn sides(self) -> f64x2<S> {
        let (low, high) = self.0.split();
        low + high
    }

    #[inline(always)]
    pub fn longer_side(self) -> f64 {
        self.sides().max(self.sides().reverse())[0]
    }

    /// The largest magnitude of a coordinate.
    #[inline(always)]
    pub fn magnitude(self) -> f64 {
        let (low, high) = self.0.split();
        low.max(high).max(low.max(high).reverse())[0]
    }

    #[inline(always)]
    pub fn to_rect(self) -> Rect {
        let [left, down, x1, y1] = self.0.to_array();
        Rect { x0: -left, y0: -down, x1, y1 }
    }
}
