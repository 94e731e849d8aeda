//! Vector kernels for the pairs of control boxes that meet, between a short chain and any other.

use fearless_simd::{f32x8, f64x2, f64x4, prelude::*};

use super::Local;
use super::boxes::pair;
use super::lanes::transposed;
use crate::prelude::*;

/// The most cubics in the short chain. Past it, trees of boxes are quicker.
pub(crate) const SHORT: usize = 512;

/// The cubics of the long chain that are tested before any pair is visited.
const ROWS: usize = 64;

/// A start, then three points for each cubic; only the cubics that are `wanted` count.
#[derive(Clone, Copy)]
pub(crate) struct Cubics<'a, F> {
    pub points: &'a [Point],
    pub wanted: F,
}

impl<F> Cubics<'_, F> {
    #[inline(always)]
    fn count(&self) -> usize {
        self.points.len() / 3
    }

    /// The least x and y and the greatest, of the cubic at `index`.
    #[inline(always)]
    fn control_box<S: Simd>(&self, simd: S, index: usize) -> f64x4<S> {
        let &[p0, p1, p2, p3] = self.points[3 * index..].first_chunk().unwrap_or(&[Point::ZERO; 4]);
        corners(simd, [p0, p1, p2, p3])
    }
}

#[inline(always)]
fn corners<S: Simd>(simd: S, [p0, p1, p2, p3]: [Point; 4]) -> f64x4<S> {
    let load = |point: Point| f64x2::load_array(simd, [point.x, point.y]);
    let (p0, p1, p2, p3) = (load(p0), load(p1), load(p2), load(p3));
    p0.min(p1).min(p2.min(p3)).combine(p0.max(p1).max(p2.max(p3)))
}

/// Visits the indices of each pair whose control boxes come within `margin`, one pair at a time.
#[inline(always)]
pub(crate) fn few_pairs<S: Simd, F: Fn(usize) -> bool>(
    simd: S,
    [long, short]: [Cubics<'_, F>; 2],
    margin: f64,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let (mut theirs, mut other) = (short.points, 0);
    while let [p0, p1, p2, p3, ..] = *theirs {
        let (low, high) = corners(simd, [p0, p1, p2, p3]).split();
        let (low, high) = (low - margin, high + margin);
        let (mut ours, mut index) = (long.points, 0);
        while let [p0, p1, p2, p3, ..] = *ours {
            let (from, to) = corners(simd, [p0, p1, p2, p3]).split();
            if (from.simd_le(high) & to.simd_ge(low)).all_true()
                && (long.wanted)(index)
                && (short.wanted)(other)
            {
                visit(index, other)?;
            }
            (ours, index) = (&ours[3..], index + 1);
        }
        (theirs, other) = (&theirs[3..], other + 1);
    }
    Ok(())
}

/// As [`few_pairs`], eight at a time.
///
/// Rounding to `f32` keeps the order of two numbers or makes them equal, so no pair is lost.
#[inline(always)]
pub(crate) fn pairs<S: Simd, F: Fn(usize) -> bool>(
    simd: S,
    [long, short]: [Cubics<'_, F>; 2],
    local: Local,
    margin: f64,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let origin = pair(simd, local.origin, local.origin);
    let outwards = f64x4::load_array(simd, [-margin, -margin, margin, margin]);
    for first in (0..short.count()).step_by(64) {
        let last = short.count().min(first + 64) - 1;
        let wanted = (first..=last)
            .rev()
            .fold(0, |bits, index| bits << 1 | u64::from((short.wanted)(index)));
        let mut groups = ArrayVec::<[f32x8<S>; 4], 8>::new();
        for start in (first..last + 1).step_by(8) {
            let mut boxes = [origin; 8];
            for (lane, each) in boxes.iter_mut().enumerate() {
                *each = (short.control_box(simd, last.min(start + lane)) + outwards - origin)
                    * local.scale;
            }
            let [a, b, c, d, e, f, g, h] = boxes;
            let (u, v) = (transposed([a, b, c, d]), transposed([e, f, g, h]));
            groups.push([
                u[0].narrow(v[0]),
                u[1].narrow(v[1]),
                u[2].narrow(v[2]),
                u[3].narrow(v[3]),
            ]);
        }
        for start in (0..long.count()).step_by(ROWS) {
            let (mut rows, mut count) = ([Row { index: 0, near: 0 }; ROWS], 0);
            for index in start..long.count().min(start + ROWS) {
                let (low, high) = ((long.control_box(simd, index) - origin) * local.scale).split();
                let [x0, y0, x1, y1] = low.narrow(high).to_array();
                let mut near = 0;
                for [left, bottom, right, top] in groups.iter().rev() {
                    near = near << 8
                        | (left.simd_le(x1)
                            & bottom.simd_le(y1)
                            & right.simd_ge(x0)
                            & top.simd_ge(y0))
                        .to_bitmask();
                }
                near &= wanted & u64::from((long.wanted)(index)).wrapping_neg();
                rows[count % ROWS] = Row { index, near };
                count += usize::from(near != 0);
            }
            // One loop for all rows, since the end of a loop for each would be mispredicted.
            let mut done = 0;
            while done < count {
                let Row { index, near } = &mut rows[done % ROWS];
                visit(*index, first + near.trailing_zeros() as usize)?;
                *near &= *near - 1;
                done += usize::from(*near == 0);
            }
        }
    }
    Ok(())
}

/// A cubic of the long chain, and a bit for each of 64 in the short one.
#[derive(Clone, Copy)]
struct Row {
    index: usize,
    near: u64,
}
