//! Finding the pairs of segments that come within the margin.
//!
//! Each way gives every such pair once, and some more: all but the last, those whose boxes do.

use fearless_simd::{f32x8, f64x2, f64x4, prelude::*};

use super::operands::Operands;
use super::partition::{self, Numbered};
use super::tree_pairs;
use crate::normpath::PathView;
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::boxes::pair;
use crate::numeric::lanes::transposed;
use crate::numeric::{inlined, vectorized};
use crate::prelude::*;

/// The most slots in the shorter path for which a scan is quickest.
const SCAN_SLOTS: usize = 4;

/// The most slots in the shorter path for which lanes are quicker than trees.
const LANE_SLOTS: usize = 512;

/// The fewest slots in the shorter path for which a partition can be quickest.
const FEWEST_PARTITIONED: usize = 256;

/// The slots of the longer path that are tested before any pair is visited.
const ROWS: usize = 64;

/// Takes some pairs, each a slot of the first path and one of the second.
type Visit<'a> = &'a mut dyn FnMut(&[[usize; 2]]) -> Result<()>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum BroadPhase {
    /// Every box against every other. It needs no setting up.
    Scan,
    /// The same in single precision, eight boxes at a time.
    Lanes,
    /// A tree of boxes for each path: n log n. This and the next allocate.
    Trees,
    /// A [`partition`] of the plane along the segments, for where most boxes meet in vain.
    Partition,
}

impl BroadPhase {
    #[inline]
    pub fn quickest(operands: &Operands<'_>) -> Self {
        let [first, second] = operands.paths.map(|path| path.slot_count());
        match first.min(second) {
            ..=SCAN_SLOTS if first.max(second) <= LANE_SLOTS => Self::Scan,
            FEWEST_PARTITIONED.. if is_crowded(operands) => Self::Partition,
            ..=LANE_SLOTS => Self::Lanes,
            _ => Self::Trees,
        }
    }

    #[inline]
    pub fn each_pair(self, operands: &Operands<'_>, visit: Visit<'_>) -> Result<()> {
        let [first, second] = &operands.paths;
        let is_swapped = first.slot_count() < second.slot_count();
        let [long, short] = if is_swapped { [second, first] } else { [first, second] };
        let mut pairs = Candidates { list: ArrayVec::new(), is_swapped, visit };
        match (self, operands.tree.filter(|_| !is_swapped)) {
            (Self::Scan, _) => scan([long, short], operands.margin, &mut pairs),
            (Self::Partition, _) => in_partition([long, short], operands, &mut pairs),
            // The longer path has an index, which needs no setting up.
            (_, Some(tree)) => {
                tree_pairs::each_pair(tree, operands, |long, short| pairs.push(long, short))
            }
            (Self::Lanes, None) => in_lanes([long, short], operands, &mut pairs),
            (Self::Trees, None) => in_trees([long, short], operands, &mut pairs),
        }?;
        if pairs.list.is_empty() { Ok(()) } else { pairs.flush() }
    }
}

/// Pairs on their way to the visitor, which takes many at a time.
struct Candidates<'a> {
    list: ArrayVec<[usize; 2], 48>,
    /// Whether the longer path is the second.
    is_swapped: bool,
    visit: Visit<'a>,
}

impl Candidates<'_> {
    #[inline(always)]
    fn push(&mut self, long: usize, short: usize) -> Result<()> {
        self.list.push(if self.is_swapped { [short, long] } else { [long, short] });
        if self.list.is_full() { self.flush() } else { Ok(()) }
    }

    #[inline]
    fn flush(&mut self) -> Result<()> {
        (self.visit)(&self.list)?;
        self.list.clear();
        Ok(())
    }
}

/// The least x and y, and the greatest.
#[inline(always)]
fn corners<S: Simd>(simd: S, [p0, p1, p2, p3]: [Point; 4]) -> f64x4<S> {
    let load = |point: Point| f64x2::load_array(simd, [point.x, point.y]);
    let [p0, p1, p2, p3] = [load(p0), load(p1), load(p2), load(p3)];
    p0.min(p1).min(p2.min(p3)).combine(p0.max(p1).max(p2.max(p3)))
}

#[inline]
fn scan([long, short]: [&PathView<'_>; 2], margin: f64, pairs: &mut Candidates<'_>) -> Result<()> {
    inlined!(simd => {
        for other in (0..short.slot_count()).filter(|&slot| short.is_segment(slot)) {
            let (low, high) = corners(simd, *short.controls(other)).split();
            let [low, high] = [low - margin, high + margin];
            let mut rest = long.points;
            let mut slot = 0;
            while let [p0, p1, p2, p3, ..] = *rest {
                let (from, to) = corners(simd, [p0, p1, p2, p3]).split();
                if (from.simd_le(high) & to.simd_ge(low)).all_true() && long.is_segment(slot) {
                    pairs.push(slot, other)?;
                }
                rest = &rest[3..];
                slot += 1;
            }
        }
        Ok(())
    })
}

/// A slot of the longer path, and a bit for each of 64 in the shorter one that it is near.
#[derive(Clone, Copy)]
struct NearSlots {
    slot: usize,
    near: u64,
}

/// Rounding to `f32` keeps the order of two numbers or makes them equal, so no pair is lost.
#[inline(never)]
fn in_lanes(
    [long, short]: [&PathView<'_>; 2],
    &Operands { local, margin, .. }: &Operands<'_>,
    pairs: &mut Candidates<'_>,
) -> Result<()> {
    vectorized!(simd => {
        let origin = pair(simd, local.origin, local.origin);
        let outwards = f64x4::load_array(simd, [-margin, -margin, margin, margin]);
        for first in (0..short.slot_count()).step_by(64) {
            let last = short.slot_count().min(first + 64) - 1;
            let slots = (first..=last).rev();
            let segments = slots.fold(0, |bits, slot| bits << 1 | u64::from(short.is_segment(slot)));
            let mut groups = ArrayVec::<[f32x8<_>; 4], 8>::new();
            for start in (first..last + 1).step_by(8) {
                let mut boxes = [origin; 8];
                for (lane, each) in boxes.iter_mut().enumerate() {
                    let bounds = corners(simd, *short.controls(last.min(start + lane)));
                    *each = (bounds + outwards - origin) * local.scale;
                }
                groups.push(sides(boxes));
            }
            for start in (0..long.slot_count()).step_by(ROWS) {
                let mut rows = [NearSlots { slot: 0, near: 0 }; ROWS];
                let mut count = 0;
                for slot in start..long.slot_count().min(start + ROWS) {
                    let bounds = (corners(simd, *long.controls(slot)) - origin) * local.scale;
                    let if_segment = u64::from(long.is_segment(slot)).wrapping_neg();
                    let near = near_boxes(&groups, bounds) & segments & if_segment;
                    rows[count % ROWS] = NearSlots { slot, near };
                    count += usize::from(near != 0);
                }
                // One loop for all rows, since the end of a loop for each would be mispredicted.
                let mut done = 0;
                while done < count {
                    let NearSlots { slot, near } = &mut rows[done % ROWS];
                    pairs.push(*slot, first + near.trailing_zeros() as usize)?;
                    *near &= *near - 1;
                    done += usize::from(*near == 0);
                }
            }
        }
        Ok(())
    })
}

/// The left sides of eight boxes, their bottoms, their right sides and their tops.
#[inline(always)]
fn sides<S: Simd>([a, b, c, d, e, f, g, h]: [f64x4<S>; 8]) -> [f32x8<S>; 4] {
    let [u, v] = [transposed([a, b, c, d]), transposed([e, f, g, h])];
    [u[0].narrow(v[0]), u[1].narrow(v[1]), u[2].narrow(v[2]), u[3].narrow(v[3])]
}

/// A bit for each box in `groups` of [`sides`] that meets `bounds`.
#[inline(always)]
fn near_boxes<S: Simd>(groups: &[[f32x8<S>; 4]], bounds: f64x4<S>) -> u64 {
    let (low, high) = bounds.split();
    let [x0, y0, x1, y1] = low.narrow(high).to_array();
    let mut near = 0;
    for [left, bottom, right, top] in groups.iter().rev() {
        let meets = left.simd_le(x1) & bottom.simd_le(y1) & right.simd_ge(x0) & top.simd_ge(y0);
        near = near << 8 | meets.to_bitmask();
    }
    near
}

#[inline(never)]
fn in_trees(
    [long, short]: [&PathView<'_>; 2],
    operands: &Operands<'_>,
    pairs: &mut Candidates<'_>,
) -> Result<()> {
    let tree = |path: &PathView<'_>| {
        BoxTree::new(
            path.segment_boxes().filter(|(_, bounds)| are_near(bounds, &operands.window, 0.0)),
        )
    };
    let ours = tree(long);
    let theirs = (!operands.is_self).then(|| tree(short));
    ours.near_pairs(theirs.as_ref().unwrap_or(&ours), operands.margin, |long, short| {
        pairs.push(long, short)
    })
}

#[inline(never)]
fn is_crowded(&Operands { paths: [first, second], is_self, margin, .. }: &Operands<'_>) -> bool {
    let count = first.slot_count() + if is_self { 0 } else { second.slot_count() };
    let item = |index: usize| match index.checked_sub(first.slot_count()) {
        None => first.slot(index).map(|segment| (0, segment.control_box())),
        Some(slot) => second.slot(slot).map(|segment| (1, segment.control_box())),
    };
    partition::is_crowded(count, item, |a, b| match (a, b) {
        (Some((ours, a)), Some((theirs, b))) => {
            (is_self || ours != theirs) && are_near(a, b, margin)
        }
        _ => false,
    })
}

#[inline(never)]
fn in_partition(
    paths: [&PathView<'_>; 2],
    &Operands { local, margin, is_self, window, .. }: &Operands<'_>,
    pairs: &mut Candidates<'_>,
) -> Result<()> {
    let [mut long, mut short] = paths.map(|path| {
        let near = path.segment_boxes().filter(move |(_, bounds)| are_near(bounds, &window, 0.0));
        near.map(move |(slot, _)| (slot, path.segment(slot).map(|point| local.to_local(point))))
    });
    if is_self {
        short.try_for_each(|(slot, _)| pairs.push(slot, slot))?;
    }
    let second = (!is_self).then_some(&mut short as Numbered<'_>);
    partition::each_near_pair(&mut long, second, margin * local.scale, &mut |a, b| pairs.push(a, b))
}
