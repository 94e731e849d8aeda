//! Spans along segments that are too short to share one.
//!
//! A pair of arcs shares a span only if that is longer than the tolerance allows a place to be. Many
//! shorter segments in a row make an overlap all the same.

use super::general::{Meeting, SharedSpan};
use super::operands::{Locations, Operands};
use super::tolerance::{FINE_OVERLAP, FINE_SEGMENT, SAME_PLACE, SPAN_GAP};
use crate::check::Budget;
use crate::numeric::max_abs;
use crate::prelude::*;

/// Lays short spans, end to end, along each long row of fine segments in a linked `group`.
pub(super) fn add_fine_spans(
    operands: &Operands<'_>,
    group: &mut [Meeting],
    budget: &mut Budget,
) -> Result<()> {
    // Along fine segments a path is near itself all the way, which is no overlap.
    if (group.len() as f64) <= SPAN_GAP / FINE_SEGMENT
        || group.iter().any(|meeting| meeting.is_own_joint)
    {
        return Ok(());
    }
    if group.iter().all(|meeting| meeting.span.is_none())
        && !is_longer(operands, group, FINE_OVERLAP)
    {
        return Ok(());
    }
    // The first path that is fine there, and the slot on it.
    let fine_slot = |meeting: &Meeting| {
        let slots = meeting.best.iter().map(|location| location.slot);
        slots.enumerate().filter(|_| meeting.span.is_none()).find(|&(which, slot)| {
            operands.paths[which].segment(slot).size() <= operands.length_of(FINE_SEGMENT)
        })
    };
    group.compact_sort_by(|a, b| fine_slot(a).cmp(&fine_slot(b)).then(a.score.total_cmp(&b.score)));
    let are_in_a_row = |a: &Meeting, b: &Meeting| match fine_slot(a).zip(fine_slot(b)) {
        Some(((which, slot), next)) => next == (which, slot) || next == (which, slot + 1),
        None => false,
    };
    for row in group.chunk_by_mut(are_in_a_row).filter(|row| is_longer(operands, row, SPAN_GAP)) {
        // The best meeting in each slot comes first.
        let mut start = row[0].best;
        for meetings in row.chunk_by_mut(|a, b| fine_slot(a) == fine_slot(b)) {
            let end = meetings[0].best;
            let step = operands.paths[0].point_at(end[0]) - operands.paths[0].point_at(start[0]);
            if max_abs(step) > operands.length_of(SAME_PLACE) {
                meetings[0].span = short_span(operands, [start, end], budget)?;
                start = end;
            }
        }
    }
    Ok(())
}

/// The span between two places, unless a path has its seam between them or takes a longer way.
fn short_span(
    operands: &Operands<'_>,
    [a, b]: [Locations; 2],
    budget: &mut Budget,
) -> Result<Option<SharedSpan>> {
    for (path, (a, b)) in operands.paths.iter().zip(a.into_iter().zip(b)) {
        let [from, to] = if a < b { [a, b] } else { [b, a] };
        if from == to || !path.is_just_before(from, to, operands.length_of(SPAN_GAP), budget)? {
            return Ok(None);
        }
    }
    Ok(Some(if a[0] < b[0] {
        SharedSpan { from: a, to: b }
    } else {
        SharedSpan { from: b, to: a }
    }))
}

/// Whether some meeting is more than so many `tolerances` from the first.
fn is_longer(operands: &Operands<'_>, meetings: &[Meeting], tolerances: f64) -> bool {
    let point = |meeting: &Meeting| operands.paths[0].point_at(meeting.best[0]);
    let length = operands.length_of(tolerances);
    meetings.iter().skip(1).any(|meeting| max_abs(point(meeting) - point(&meetings[0])) > length)
}
