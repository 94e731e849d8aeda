//! Linking the meetings of all pairs of arcs into hits and overlaps.
//!
//! A meeting that goes on into the next arc has that arc's start on the other curve, in both pairs.
//! So linking needs no tolerance of its own. It works in place, since two segments may not allocate.

use super::general::{Meeting, SharedSpan};
use super::operands::{Location, Locations, Operands};
use super::span::SpanJoiner;
use super::tolerance::COVER_SLACK;
use super::{Contact, contact};
use crate::check::Budget;
use crate::prelude::*;

pub(super) enum Finding {
    Hit { at: Locations, contact: Contact },
    Overlap { span: SharedSpan, same_direction: bool },
}

type Report<'a> = &'a mut dyn FnMut(Finding) -> Result<()>;

/// Reports every hit and overlap, in no particular order.
pub(super) fn resolve(
    operands: &Operands<'_>,
    meetings: &mut [Meeting],
    report: Report<'_>,
) -> Result<()> {
    // Two paths that are the same cross wherever they cross themselves, which is no news.
    if !operands.is_self && meetings.iter().any(|meeting| meeting.span.is_some()) {
        (0..2).for_each(|which| mark_covered(meetings, which));
    }
    let mut left = 0;
    for index in 0..meetings.len() {
        let Meeting { best: at, is_transversal, is_covered, .. } = meetings[index];
        if !is_transversal {
            if left < index {
                meetings[left] = meetings[index];
            }
            left += 1;
        } else if is_covered != [true; 2] && operands.is_wanted(at) {
            report(Finding::Hit { at, contact: Contact::Crossing })?;
        }
    }
    let meetings = &mut meetings[..left];
    link(meetings);
    meetings.compact_sort_by_key(|meeting| meeting.group);
    let mut budget = Budget::new();
    let mut groups = meetings.chunk_by_mut(|a, b| a.group == b.group);
    groups.try_for_each(|group| resolve_group(operands, group, &mut budget, report))
}

/// A group gives its overlaps, or if it has none, one hit.
fn resolve_group(
    operands: &Operands<'_>,
    group: &mut [Meeting],
    budget: &mut Budget,
    report: Report<'_>,
) -> Result<()> {
    let has_spans = group.iter().any(|meeting| meeting.span.is_some());
    let is_covered = !has_spans && group.iter().any(|meeting| meeting.is_covered == [true; 2]);
    let mut wants_hit = !is_covered && !group.iter().any(|meeting| meeting.is_own_joint);
    if !has_spans && !wants_hit {
        return Ok(());
    }
    SpanJoiner { operands, budget }.each_overlap(group, &mut |span, same_direction| {
        debug_assert!(operands.are_one_place(span.from) && operands.are_one_place(span.to));
        wants_hit = false;
        let is_wanted = operands.is_wanted(span.from);
        if is_wanted { report(Finding::Overlap { span, same_direction }) } else { Ok(()) }
    })?;
    // Ties are broken alike for swapped operands.
    let rank = |meeting: &Meeting| {
        let [a, b] = meeting.best.map(Location::progress);
        [meeting.score, a + b, (a - b).abs()]
    };
    match group.iter().reduce(|a, b| if rank(b) < rank(a) { b } else { a }) {
        Some(&Meeting { best: at, .. }) if wants_hit && operands.is_wanted(at) => {
            report(Finding::Hit { at, contact: contact::classify(operands, at, budget)? })
        }
        _ => Ok(()),
    }
}

/// Gives linked meetings the same `group`, by union–find.
fn link(meetings: &mut [Meeting]) {
    fn root(meetings: &mut [Meeting], mut index: usize) -> usize {
        while meetings[index].group != index {
            meetings[index].group = meetings[meetings[index].group].group;
            index = meetings[index].group;
        }
        index
    }
    meetings.compact_sort_by_key(|meeting| meeting.arcs);
    meetings.iter_mut().enumerate().for_each(|(index, meeting)| meeting.group = index);
    for index in 0..meetings.len() {
        for which in 0..2 {
            let Some(next) = meetings[index].next_arcs[which] else { continue };
            let mut arcs = meetings[index].arcs;
            arcs[which] = next;
            let first = meetings.partition_point(|meeting| meeting.arcs < arcs);
            let mut of_these_arcs =
                (first..meetings.len()).take_while(|&other| meetings[other].arcs == arcs);
            if let Some(other) = of_these_arcs.find(|&other| meetings[other].has_start[which]) {
                let ours = root(meetings, index);
                meetings[ours].group = root(meetings, other);
            }
        }
    }
    for index in 0..meetings.len() {
        meetings[index].group = root(meetings, index);
    }
}

/// Notes which meetings lie within a span, as seen on one of the paths.
fn mark_covered(meetings: &mut [Meeting], which: usize) {
    let range = |meeting: &Meeting| match meeting.span {
        Some(SharedSpan { from, to }) => {
            let [a, b] = [from[which].progress(), to[which].progress()];
            a.min(b) - COVER_SLACK..a.max(b) + COVER_SLACK
        }
        None => meeting.best[which].progress()..f64::NEG_INFINITY,
    };
    meetings.compact_sort_by(|a, b| range(a).start.total_cmp(&range(b).start));
    let mut reached = f64::NEG_INFINITY;
    for meeting in meetings {
        meeting.is_covered[which] = range(meeting).start <= reached;
        reached = reached.max(range(meeting).end);
    }
}
