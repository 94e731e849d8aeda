//! A vector kernel for the pairs of control boxes that meet, between a short chain and any other.

use fearless_simd::{f64x2, f64x4, prelude::*};

use super::lanes::{set_bits, transposed};
use crate::prelude::*;

/// The most cubics in the short chain.
pub(crate) const SHORT: usize = 256;

/// A start, then three points for each cubic; only the cubics that are `wanted` count.
#[derive(Clone, Copy)]
pub(crate) struct Cubics<'a, F> {
    pub points: &'a [Point],
    pub wanted: F,
}

impl<F: Fn(usize) -> bool> Cubics<'_, F> {
    /// The least x and y and the greatest, of the cubic at `index`; inside out if it does not count.
    #[inline(always)]
    fn control_box<S: Simd>(&self, simd: S, index: usize) -> f64x4<S> {
        match self.points.get(3 * index..3 * index + 4) {
            Some(&[p0, p1, p2, p3]) if (self.wanted)(index) => {
                let load = |point: Point| f64x2::load_array(simd, [point.x, point.y]);
                let (p0, p1, p2, p3) = (load(p0), load(p1), load(p2), load(p3));
                p0.min(p1).min(p2.min(p3)).combine(p0.max(p1).max(p2.max(p3)))
            }
            _ => f64x4::load_array(simd, [f64::MAX, f64::MAX, f64::MIN, f64::MIN]),
        }
    }
}

/// Visits the indices of each pair whose control boxes come within `margin`.
/// `short` has at most [`SHORT`] cubics.
#[inline(always)]
pub(crate) fn pairs<S: Simd, F: Fn(usize) -> bool>(
    simd: S,
    [long, short]: [Cubics<'_, F>; 2],
    margin: f64,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let mut groups = ArrayVec::<[f64x4<S>; 4], { SHORT / 4 }>::new();
    while 12 * groups.len() + 1 < short.points.len() {
        let at = |lane: usize| short.control_box(simd, 4 * groups.len() + lane);
        let [x0, y0, x1, y1] = transposed([at(0), at(1), at(2), at(3)]);
        groups.push([x0 - margin, y0 - margin, x1 + margin, y1 + margin]);
    }
    for (number, block) in groups.chunks(16).enumerate() {
        for index in 0..long.points.len() / 3 {
            let [x0, y0, x1, y1] = long.control_box(simd, index).to_array();
            let mut near = 0;
            for [left, bottom, right, top] in block.iter().rev() {
                near = near << 4
                    | (left.simd_le(x1) & bottom.simd_le(y1) & right.simd_ge(x0) & top.simd_ge(y0))
                        .to_bitmask();
            }
            for bit in set_bits(near) {
                visit(index, 64 * number + bit)?;
            }
        }
    }
    Ok(())
}
