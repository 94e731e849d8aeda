//! Joining the spans that pairs of arcs share into overlaps.

use super::fine_span::add_fine_spans;
use super::general::{Meeting, SharedSpan};
use super::operands::{Location, Locations, Operands};
use super::tolerance::{LAP_SLACK, SPAN_GAP, TANGENCY_SPREAD};
use crate::check::Budget;

use crate::prelude::*;

/// Takes an overlap, and whether both paths run the same way along it.
type OverlapVisit<'a> = &'a mut dyn FnMut(SharedSpan, bool) -> Result<()>;

pub(super) struct SpanJoiner<'a> {
    pub operands: &'a Operands<'a>,
    pub budget: &'a mut Budget,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Continuation {
    WithinLap,
    AcrossFirstSeam,
    AcrossSecondSeam,
}

impl SpanJoiner<'_> {
    /// Visits the overlaps of a group of linked meetings.
    pub fn each_overlap(&mut self, group: &mut [Meeting], visit: OverlapVisit<'_>) -> Result<()> {
        add_fine_spans(self.operands, group, self.budget)?;
        let group = with_spans(group);
        let start = |meeting: &Meeting| meeting.span.map_or(0.0, |span| span.from[0].progress());
        group.compact_sort_by(|a, b| {
            a.same_direction().cmp(&b.same_direction()).then(start(a).total_cmp(&start(b)))
        });
        for meetings in group.chunk_by_mut(|a, b| a.same_direction() == b.same_direction()) {
            let Some(same_direction) = meetings[0].same_direction() else { continue };
            self.join_in_order(meetings)?;
            self.drop_scraps(meetings);
            let meetings = with_spans(meetings);
            self.join_across_seams(meetings)?;
            for span in meetings.iter().filter_map(|meeting| meeting.span) {
                if self.is_overlap(span, same_direction)? {
                    visit(span, same_direction)?;
                }
            }
        }
        Ok(())
    }

    /// Two curves that only touch can have two turning points within the stretch where they are
    /// near. That stretch is short, and is no overlap.
    fn is_overlap(
        &mut self,
        SharedSpan { from, to }: SharedSpan,
        same_direction: bool,
    ) -> Result<bool> {
        let is_joint = |at: Locations| at.iter().any(|location| location.is_segment_end());
        if is_joint(from) && is_joint(to) {
            return Ok(true);
        }
        let Operands { paths: [ours, theirs], local, tolerance, .. } = self.operands;
        let size =
            |[a, b]: Locations| ours.segment(a.slot).size().min(theirs.segment(b.slot).size());
        let size = size(from).min(size(to)) * local.scale;
        let spread = (TANGENCY_SPREAD * tolerance * size).sqrt() / local.scale;
        let [first, last] = if same_direction { [from[1], to[1]] } else { [to[1], from[1]] };
        let is_short = ours.is_just_before(from[0], to[0], spread, self.budget)?
            && theirs.is_just_before(first, last, spread, self.budget)?;
        Ok(!is_short)
    }

    /// Clears the spans that a longer one could step over, if there is a longer one.
    fn drop_scraps(&self, meetings: &mut [Meeting]) {
        let is_scrap = |SharedSpan { from, to }: &SharedSpan| {
            (0..2).all(|which| {
                let [a, b] = [from[which], to[which]];
                let part = || self.operands.paths[which].segment(a.slot).between(a.t, b.t);
                a.slot == b.slot && part().size() <= self.operands.length_of(SPAN_GAP)
            })
        };
        if meetings.len() > 1
            && !meetings.iter().filter_map(|meeting| meeting.span.as_ref()).all(is_scrap)
        {
            meetings.iter_mut().for_each(|meeting| _ = meeting.span.take_if(|span| is_scrap(span)));
        }
    }

    fn is_just_before(&mut self, which: usize, from: Location, to: Location) -> Result<bool> {
        let size = self.operands.length_of(SPAN_GAP);
        self.operands.paths[which].is_just_before(from, to, size, self.budget)
    }

    /// Whether the way from one span's end to the next one's start crosses the seam; `None` if
    /// they are not that near. Two spans may also share a little.
    fn crosses_seam(
        &mut self,
        which: usize,
        end: Location,
        start: Location,
    ) -> Result<Option<bool>> {
        if start < end && self.is_just_before(which, start, end)? {
            return Ok(Some(false));
        }
        Ok(self.is_just_before(which, end, start)?.then_some(start < end))
    }

    /// How `next` continues `span`, if it does.
    fn continuation(&mut self, span: SharedSpan, next: SharedSpan) -> Result<Option<Continuation>> {
        self.budget.spend(1)?;
        if self.operands.is_wanted(span.to) && !self.operands.is_wanted(next.from) {
            return Ok(None);
        }
        let Some(on_first) = self.crosses_seam(0, span.to[0], next.from[0])? else {
            return Ok(None);
        };
        let on_second = match span.from[1] < span.to[1] {
            true => self.crosses_seam(1, span.to[1], next.from[1])?,
            false => self.crosses_seam(1, next.from[1], span.to[1])?,
        };
        Ok(on_second.and_then(|on_second| match [on_first, on_second] {
            [true, _] => Some(Continuation::AcrossFirstSeam),
            _ if next.to[0] <= span.to[0] => None,
            [false, true] => Some(Continuation::AcrossSecondSeam),
            [false, false] => Some(Continuation::WithinLap),
        }))
    }

    /// Whether `inner` only repeats the last little stretch of `span`.
    fn is_at_end_of(&mut self, span: SharedSpan, inner: SharedSpan) -> Result<bool> {
        let [first, last] = match span.from[1] < span.to[1] {
            true => [inner.from[1], span.to[1]],
            false => [span.to[1], inner.from[1]],
        };
        Ok(first <= last
            && self.is_just_before(0, inner.from[0], span.to[0])?
            && self.is_just_before(1, first, last)?)
    }

    /// Extends each span by those that continue it short of a seam, and clears these.
    fn join_in_order(&mut self, meetings: &mut [Meeting]) -> Result<()> {
        for head in 0..meetings.len() {
            let Some(mut span) = meetings[head].span else { continue };
            for later in &mut meetings[head + 1..] {
                self.budget.spend(1)?;
                let Some(next) = later.span else { continue };
                if next.to[0] <= span.to[0] {
                    later.span = (!self.is_at_end_of(span, next)?).then_some(next);
                } else if self.continuation(span, next)? == Some(Continuation::WithinLap) {
                    span.to = next.to;
                    later.span = None;
                } else if next.from[0] > span.to[0]
                    && !self.is_just_before(0, span.to[0], next.from[0])?
                {
                    // All the rest start later still.
                    break;
                }
            }
            meetings[head].span = Some(span);
        }
        Ok(())
    }

    /// The index of the span that continues the one at `index` across a seam.
    fn follower(&mut self, meetings: &[Meeting], index: usize) -> Result<Option<usize>> {
        let Some(span) = meetings[index].span else { return Ok(None) };
        for (other, meeting) in meetings.iter().enumerate().filter(|&(other, _)| other != index) {
            if let Some(next) = meeting.span
                && self.continuation(span, next)?.is_some_and(|way| way != Continuation::WithinLap)
            {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }

    /// Makes one of the spans that continue each other across seams, unless that would go more than
    /// once round either path, which two params cannot tell.
    fn join_across_seams(&mut self, meetings: &mut [Meeting]) -> Result<()> {
        for index in 0..meetings.len() {
            meetings[index].follower = self.follower(meetings, index)?;
        }
        // What nothing leads to starts a sequence. All that is left then lies on cycles.
        for takes_cycles in [false, true] {
            for head in 0..meetings.len() {
                if takes_cycles || meetings.iter().all(|meeting| meeting.follower != Some(head)) {
                    self.join_sequence(meetings, head);
                }
            }
        }
        Ok(())
    }

    /// Joins the span at `head` and its followers, if they fit within one lap of each path.
    fn join_sequence(&self, meetings: &mut [Meeting], head: usize) {
        let Some(first) = meetings[head].span else { return };
        let mut lengths = [0.0; 2];
        let mut count = 0;
        let mut next = Some(head);
        while let Some(meeting) =
            next.map(|index| &mut meetings[index]).filter(|meeting| !meeting.is_in_sequence)
            && let Some(SharedSpan { from, to }) = meeting.span
        {
            (0..2).for_each(|which| {
                lengths[which] += (to[which].progress() - from[which].progress()).abs()
            });
            meeting.is_in_sequence = true;
            next = meeting.follower;
            count += 1;
        }
        let fits = |which: usize| {
            let lap = self.operands.paths[which].subpath_around(first.from[which].slot).len();
            lengths[which] <= lap as f64 + LAP_SLACK
        };
        if !(fits(0) && fits(1)) {
            return;
        }
        let mut last = head;
        for _ in 1..count {
            last = meetings[last].follower.unwrap_or(last);
            let joined = meetings[last].span.take().map(|span| SharedSpan { to: span.to, ..first });
            meetings[head].span = joined;
        }
    }
}

/// Moves the meetings that have a span to the front, in their order, and returns them.
fn with_spans(meetings: &mut [Meeting]) -> &mut [Meeting] {
    let mut count = 0;
    for index in 0..meetings.len() {
        if meetings[index].span.is_some() {
            meetings.swap(count, index);
            count += 1;
        }
    }
    &mut meetings[..count]
}
