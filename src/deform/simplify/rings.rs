//! Keeping a simple ring simple, and the right way round.

use core::ops::Range;

use kurbo::ParamCurveArea;

use super::runs::{Run, Simplifier};
use crate::intersect::Intersections;
use crate::normpath::{Assembler, Param, Segment, Subpath};
use crate::numeric::box_tree::{BoxTree, are_near, union};
use crate::prelude::*;

/// The share of its area that a simple ring keeps, so that a small one does not become a needle.
const KEPT_AREA: f64 = 0.5;

/// A split can make a new crossing, and that another. After so many rounds all runs are split in each,
/// which bounds the rounds by the logarithm of the longest run.
const MOST_LOCAL_ROUNDS: usize = 24;

/// How many segments of a long ring are tried against each other to see whether it is a scribble.
const SPOT_CHECKS: usize = 512;

/// Splits runs until they meet each other only where their own segments do, and until a ring that has
/// no such place keeps its area.
pub(super) fn untangled(simplifier: &mut Simplifier<'_>, mut runs: Vec<Run>) -> Result<Vec<Run>> {
    let ring = simplifier.subpath;
    if runs.len() == ring.segment_count() || is_scribble(ring)? {
        return Ok(runs);
    }
    let local = simplifier.local;
    let area = |segment: Segment| segment.map(|at| local.to_local(at)).to_path_seg().signed_area();
    let old_area: f64 = ring.segments().map(area).sum();
    let mut was_simple = true;
    // The runs that may meet each other in a way that has not been looked at.
    let mut suspects: Vec<usize> = (0..runs.len()).collect();
    for round in 0.. {
        let mut is_at_fault = vec![false; runs.len()];
        for pair in meetings(suspects, runs.len(), &|index| runs[index].replacement)? {
            if meet(ring, pair.map(|index| &runs[index].segments))? {
                was_simple = false;
            } else {
                pair.into_iter().for_each(|index| is_at_fault[index] = true);
            }
        }
        let new_area = || runs.iter().map(|run| area(run.replacement)).sum::<f64>();
        if was_simple && !is_at_fault.contains(&true) && new_area() / old_area < KEPT_AREA {
            let longest = (0..runs.len()).max_by_key(|&index| runs[index].segments.len());
            is_at_fault[longest.unwrap_or(0)] = true;
        }
        if !is_at_fault.contains(&true) || runs.len() == ring.segment_count() {
            break;
        }
        let can_split = |run: &Run| run.segments.len() > 1;
        let can_mend = runs.iter().zip(&is_at_fault).any(|(run, &is)| is && can_split(run));
        let splits_all = round >= MOST_LOCAL_ROUNDS || !can_mend;
        let mut changed = Vec::new();
        for (run, is_at_fault) in core::mem::take(&mut runs).into_iter().zip(is_at_fault) {
            if can_split(&run) && (is_at_fault || splits_all) {
                let (first, split) = (runs.len(), simplifier.split_of(&run.segments));
                simplifier.cover(run.segments.start..split, &mut runs);
                simplifier.cover(split..run.segments.end, &mut runs);
                changed.extend(first..runs.len());
            } else {
                changed.extend(is_at_fault.then_some(runs.len()));
                runs.push(run);
            }
        }
        let bounds = |index: usize| runs[index].replacement.control_box();
        let changed = BoxTree::new(changed.into_iter().map(|index| (index, bounds(index))));
        let is_near_change =
            |own: Rect| changed.search(|other| are_near(other, &own, 0.0)).next().is_some();
        suspects = (0..runs.len()).filter(|&index| is_near_change(bounds(index))).collect();
    }
    Ok(runs)
}

/// Whether a few segments, spread over a long ring, already meet. Such a ring has no simplicity to
/// keep, and can have more crossings than could be listed.
fn is_scribble(ring: Subpath<'_>) -> Result<bool> {
    let stride = ring.segment_count() / SPOT_CHECKS;
    let few = (0..SPOT_CHECKS).map(|index| index * stride);
    Ok(stride > 1 && !meetings(few.collect(), ring.segment_count(), &|i| ring.nth(i))?.is_empty())
}

/// Whether the segments of two runs, which are in order or the same, meet anywhere but at joints.
fn meet(ring: Subpath<'_>, [first, second]: [&Range<usize>; 2]) -> Result<bool> {
    let bounds = |index: usize| ring.nth(index).control_box();
    let near = |run: &Range<usize>, other: &Range<usize>| {
        let all = other.clone().fold(bounds(other.start), |all, index| union(&all, &bounds(index)));
        run.clone().filter(move |&index| are_near(&bounds(index), &all, 0.0))
    };
    let both = near(first, second).chain(near(second, first).filter(|_| first != second));
    Ok(!meetings(both.collect(), ring.segment_count(), &|index| ring.nth(index))?.is_empty())
}

/// The pairs that meet, other than at joints, among some of the `count` segments of a ring. The
/// `indices` ascend, and so does each pair.
fn meetings(
    mut indices: Vec<usize>,
    count: usize,
    segment: &dyn Fn(usize) -> Segment,
) -> Result<Vec<[usize; 2]>> {
    // Start after a gap, so that the seam too is a joint.
    let gap = indices.windows(2).position(|pair| pair[1] > pair[0] + 1);
    indices.rotate_left(gap.map_or(0, |gap| gap + 1));
    let mut path = Assembler::with_capacity(indices.len());
    for stretch in indices.chunk_by(|before, after| (before + 1) % count == *after) {
        path.extend(stretch.iter().map(|&index| segment(index)));
        if stretch.len() == count { path.close() } else { path.end_open() }
    }
    let path = path.finish()?;
    // A sliver that was absorbed shifts the indices, which at worst has the wrong runs split.
    let index = |at: Param| indices[path.first_slot(at.subpath) - at.subpath + at.segment];
    let Intersections { points, overlaps } = path.self_intersections()?;
    let hits = points.iter().map(|hit| [hit.param, hit.other_param]);
    let ends =
        overlaps.iter().flat_map(|each| [[each.from, each.other_from], [each.to, each.other_to]]);
    let pairs = hits.chain(ends).map(|params| params.map(index));
    Ok(pairs.map(|[a, b]| [a.min(b), a.max(b)]).collect())
}
