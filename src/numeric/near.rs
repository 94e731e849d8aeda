//! A vector kernel for the pairs of boxes that meet, between a short chain of cubics and any other.

use fearless_simd::{f64x4, prelude::*};

use super::boxes::pair;
use super::crossings::set_bits;
use crate::prelude::*;

/// The most cubics in the short chain.
pub(crate) const SHORT: usize = 256;

/// The least and greatest x and y of four boxes.
type Sides<S> = [f64x4<S>; 4];

/// The control box of the cubic at `index`, as x0, y0, x1, y1.
#[inline(always)]
fn control_box<S: Simd>(simd: S, points: &[Point], index: usize) -> f64x4<S> {
    let [p0, p1, p2, p3] = points[3 * index..3 * index + 4] else { unreachable!() };
    let (early, late) = (pair(simd, p0, p1), pair(simd, p2, p3));
    let ((low0, low1), (high0, high1)) = (early.min(late).split(), early.max(late).split());
    low0.min(low1).combine(high0.max(high1))
}

/// Visits the indices of each pair of cubics whose control boxes come within `margin`. The chains
/// are a start and then three points for each cubic; `short` has 1 to [`SHORT`] cubics.
#[inline(always)]
pub(crate) fn pairs<S: Simd>(
    simd: S,
    long: &[Point],
    short: &[Point],
    margin: f64,
    visit: &mut dyn FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let count = short.len() / 3;
    let mut groups = ArrayVec::<Sides<S>, { SHORT / 4 }>::new();
    for first in (0..count).step_by(4) {
        let last = count - 1;
        let (a, b) =
            (control_box(simd, short, first), control_box(simd, short, last.min(first + 1)));
        let (c, d) = (
            control_box(simd, short, last.min(first + 2)),
            control_box(simd, short, last.min(first + 3)),
        );
        let ((ac0, ac1), (bd0, bd1)) = (a.interleave(c), b.interleave(d));
        let ((x0, y0), (x1, y1)) = (ac0.interleave(bd0), ac1.interleave(bd1));
        groups.push([x0 - margin, y0 - margin, x1 + margin, y1 + margin]);
    }
    for index in 0..long.len() / 3 {
        let [x0, y0, x1, y1] = control_box(simd, long, index).to_array();
        for (number, block) in groups.chunks(16).enumerate() {
            let mut near = 0;
            for [left, bottom, right, top] in block.iter().rev() {
                near = near << 4
                    | (left.simd_le(x1) & bottom.simd_le(y1) & right.simd_ge(x0) & top.simd_ge(y0))
                        .to_bitmask();
            }
            let real = u64::MAX >> (64 - (count - 64 * number).min(64));
            for bit in set_bits(near & real) {
                visit(index, 64 * number + bit)?;
            }
        }
    }
    Ok(())
}
