//! Closing the small gaps through which one face would leak into another.

use core::ops::Range;

use crate::check::{self, Budget};
use crate::normpath::{NormPath, Segment, Side, Subpath};
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::{distance, unit};
use crate::prelude::*;

/// How far a line goes on past the curve that it leads to, as a share of the tolerance. That is
/// several cells of the arrangement, so rounding cannot leave it short.
const OVERSHOOT: f64 = 1.0 / 16.0;

/// What looking for a foot on a segment costs, in search steps.
const FOOT_STEPS: usize = 8;

/// Lines from each open end of `curves` to all that lies within `tolerance` of it.
pub(super) fn stoppers(curves: &NormPath, tolerance: f64) -> Result<Vec<Segment>> {
    let tree = BoxTree::new(curves.view().segment_boxes());
    let mut budget = Budget::new();
    let mut lines = Vec::new();
    for (index, subpath) in curves.subpaths().enumerate().filter(|(_, each)| !each.is_closed()) {
        if distance(subpath.start(), subpath.end()) <= tolerance {
            lines.push(Segment::raw_line(subpath.end(), subpath.start()));
        }
        for (end, side) in [(subpath.start(), Side::Before), (subpath.end(), Side::After)] {
            let own_tail = tail(subpath, side, tolerance);
            let is_near = |bounds: &Rect| are_near(bounds, &Rect::from_points(end, end), tolerance);
            for slot in tree.search(is_near) {
                budget.spend(FOOT_STEPS)?;
                if own_tail.contains(&slot.wrapping_sub(curves.first_slot(index))) {
                    continue;
                }
                let segment = curves.view().segment(slot);
                let foot = segment.eval(segment.nearest_t(end));
                if let Some(way) = unit(foot - end).filter(|_| distance(end, foot) <= tolerance) {
                    lines.push(Segment::raw_line(end, foot));
                    lines.push(Segment::raw_line(foot, foot + way * (OVERSHOOT * tolerance)));
                    check::pieces("or more lines across gaps", lines.len() as f64)?;
                }
            }
        }
    }
    Ok(lines)
}

/// The indices of the segments by which the subpath comes within `tolerance` of its
/// end on one `side`, and stays there.
fn tail(subpath: Subpath<'_>, side: Side, tolerance: f64) -> Range<usize> {
    let count = subpath.segment_count();
    let joints = subpath.points.iter().step_by(3);
    let is_near = |end: Point| move |joint: &&Point| distance(**joint, end) <= tolerance;
    match side {
        Side::Before => 0..joints.take_while(is_near(subpath.start())).count().min(count),
        Side::After => {
            count.saturating_sub(joints.rev().take_while(is_near(subpath.end())).count())..count
        }
    }
}
