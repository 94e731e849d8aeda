//! Linking the runs of all pairs of arcs into hits and overlaps.
//!
//! A run that goes on into the next arc has that arc's start on the other curve, in both pairs. So
//! linking needs no tolerance of its own. It works in place, since two segments may not allocate.

use super::arc::{Arc, Chain, Spot, first_arc};
use super::cell::{Ends, Run};
use super::gap::{Approach, Kind};
use super::{Contact, contact};
use crate::normpath::Side;
use crate::numeric::Local;
use crate::prelude::*;

/// The two operands, and what nearness means for them.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub chains: [Chain<'a>; 2],
    /// Whether the two are one path, searched against itself.
    pub is_self: bool,
    pub local: Local,
    /// In local coordinates.
    pub tolerance: f64,
}

/// A place on each chain.
pub(super) type Spots = [Spot; 2];

/// A run, in terms of the chains.
#[derive(Clone, Copy, Debug)]
pub(super) struct Meeting {
    arcs: [usize; 2],
    next_arcs: [Option<usize>; 2],
    ends: Ends,
    best: Spots,
    score: f64,
    span: Option<[Spots; 2]>,
    is_transversal: bool,
    /// The index of a linked meeting; once all are linked, the same for a whole group.
    group: usize,
    /// Whether it is to give no hit.
    is_mute: bool,
    /// On which chains an overlap covers it.
    covered: [bool; 2],
}

pub(super) enum Found {
    Hit { spots: Spots, contact: Contact },
    Overlap { span: [Spots; 2], same_direction: bool },
}

impl Meeting {
    pub fn new(setting: &Setting<'_>, [a, b]: [&Arc; 2], run: &Run) -> Self {
        let spots = |approach: Approach| [a.spot(approach.s), b.spot(approach.t)];
        let next = |arc: &Arc, which: usize| {
            run.ends[2 * which + 1].then(|| arc.next(&setting.chains[which])).flatten()
        };
        let (arcs, next_arcs) = ([a.id, b.id], [next(a, 0), next(b, 1)]);
        Self {
            arcs,
            next_arcs,
            ends: run.ends,
            best: spots(run.best),
            score: run.best.score(setting.tolerance),
            span: run.span.map(|[from, to]| [spots(from), spots(to)]),
            is_transversal: run.is_transversal,
            group: 0,
            is_mute: setting.is_own_joint(arcs, next_arcs),
            covered: [false; 2],
        }
    }

    /// Of two monotone segments that have only this place in common, at an end.
    #[inline]
    pub fn at_end(setting: &Setting<'_>, best @ [a, b]: Spots) -> Self {
        let next = |which: usize| {
            let Spot { slot, t } = best[which];
            if t == 1.0 {
                setting.chains[which].beside(slot, Side::After).map(first_arc)
            } else {
                None
            }
        };
        let (arcs, next_arcs) = ([first_arc(a.slot), first_arc(b.slot)], [next(0), next(1)]);
        let approach = Approach { s: a.t, t: b.t, gap: 0.0, kind: Kind::SegmentEnd };
        Self {
            arcs,
            next_arcs,
            ends: [a.t == 0.0, a.t == 1.0, b.t == 0.0, b.t == 1.0],
            score: approach.score(setting.tolerance),
            is_transversal: false,
            is_mute: setting.is_own_joint(arcs, next_arcs),
            ..Self::plain(best)
        }
    }

    /// A crossing that is far from any joint, and so links to nothing.
    pub fn plain(best: Spots) -> Self {
        Self {
            arcs: [0; 2],
            next_arcs: [None; 2],
            ends: [false; 4],
            best,
            score: 0.0,
            span: None,
            is_transversal: true,
            group: 0,
            is_mute: false,
            covered: [false; 2],
        }
    }

    /// The slot on the first chain, if it has a span.
    pub fn slot_of_span(&self) -> Option<usize> {
        self.span.map(|[from, _]| from[0].slot)
    }

    fn same_direction(&self) -> Option<bool> {
        self.span.map(|[from, to]| from[1] < to[1])
    }
}

impl Setting<'_> {
    /// Reports every hit and overlap, in no particular order.
    pub fn resolve(
        &self,
        meetings: &mut [Meeting],
        mut report: impl FnMut(Found) -> Result<()>,
    ) -> Result<()> {
        // Two paths that are the same cross wherever they cross themselves, which is no news.
        if !self.is_self && meetings.iter().any(|meeting| meeting.span.is_some()) {
            (0..2).for_each(|which| mark_covered(meetings, which));
        }
        let mut left = 0;
        for index in 0..meetings.len() {
            let Meeting { best: spots, is_transversal, covered, .. } = meetings[index];
            if !is_transversal {
                if left < index {
                    meetings[left] = meetings[index];
                }
                left += 1;
            } else if covered != [true; 2] && self.is_wanted(spots) {
                report(Found::Hit { spots, contact: Contact::Crossing })?;
            }
        }
        let meetings = &mut meetings[..left];
        link(meetings);
        let start = |meeting: &Meeting| meeting.span.map_or(0.0, |[from, _]| from[0].progress());
        let kind = |meeting: &Meeting| (meeting.group, meeting.same_direction());
        meetings.sort_unstable_by(|a, b| kind(a).cmp(&kind(b)).then(start(a).total_cmp(&start(b))));
        for group in meetings.chunk_by_mut(|a, b| a.group == b.group) {
            let is_covered = group.iter().all(|each| each.span.is_none())
                && group.iter().any(|each| each.covered == [true; 2]);
            let mut is_mute = is_covered || group.iter().any(|meeting| meeting.is_mute);
            for spans in group.chunk_by_mut(|a, b| a.same_direction() == b.same_direction()) {
                let Some(same_direction) = spans[0].same_direction() else { continue };
                self.chain_spans(spans);
                self.chain_across_seams(spans);
                for span in spans
                    .iter()
                    .filter_map(|meeting| meeting.span)
                    .filter(|&span| self.is_overlap(span))
                {
                    is_mute = true;
                    if self.is_wanted(span[0]) {
                        report(Found::Overlap { span, same_direction })?;
                    }
                }
            }
            // Ties are broken alike for swapped operands.
            let key = |meeting: &Meeting| {
                let [a, b] = meeting.best.map(Spot::progress);
                [meeting.score, a + b, (a - b).abs()]
            };
            let best = group.iter().reduce(|a, b| if key(b) < key(a) { b } else { a });
            if let Some(best) = best.filter(|best| !is_mute && self.is_wanted(best.best)) {
                let contact =
                    contact::classify(&self.chains, best.best, self.local, self.tolerance);
                report(Found::Hit { spots: best.best, contact })?;
            }
        }
        Ok(())
    }

    fn is_own_joint(&self, [a, b]: [usize; 2], next: [Option<usize>; 2]) -> bool {
        self.is_self && (next[0] == Some(b) || next[1] == Some(a))
    }

    /// A path meets itself twice over; one of the two is reported.
    fn is_wanted(&self, [first, second]: Spots) -> bool {
        !self.is_self || first < second
    }

    /// Two curves that only touch can have two turning points within the stretch where they are
    /// near. That stretch is short, and is no overlap.
    fn is_overlap(&self, [from, to]: [Spots; 2]) -> bool {
        let is_joint = |spots: Spots| spots.iter().any(|spot| spot.is_segment_end());
        let size = self.chains[0]
            .slot(from[0].slot)
            .map_or(0.0, |segment| segment.size() * self.local.scale);
        let reach = (1e3 * self.tolerance * size).sqrt() / self.local.scale;
        is_joint(from) && is_joint(to)
            || from[0] >= to[0]
            || !self.chains[0].is_just_before(from[0], to[0], reach)
    }

    /// Whether a span that starts at `next` continues one that stops at `last`.
    fn continues(&self, last: Spots, next: Spots) -> bool {
        let is_adjacent = |which: usize| {
            let (chain, a, b) = (&self.chains[which], last[which], next[which]);
            let reach = 8.0 * self.tolerance / self.local.scale;
            chain.is_just_before(a, b, reach) || chain.is_just_before(b, a, reach)
        };
        is_adjacent(0) && is_adjacent(1) && self.is_wanted(next) >= self.is_wanted(last)
    }

    /// Extends each span by those that continue it short of a seam, and clears these. They are sorted
    /// by start.
    fn chain_spans(&self, meetings: &mut [Meeting]) {
        // Only a path that covers itself many times over has more spans that start together.
        const LOOKAHEAD: usize = 64;
        for head in 0..meetings.len() {
            let Some([from, mut to]) = meetings[head].span else { continue };
            let way = if from[1] < to[1] { 1.0 } else { -1.0 };
            let (mut index, mut skipped) = (head + 1, 0);
            while index < meetings.len() && skipped < LOOKAHEAD {
                let is_past_seam =
                    |start: Spots| (start[1].progress() - to[1].progress()) * way < -0.5;
                match meetings[index].span {
                    Some([start, end])
                        if end[0] > to[0] && !is_past_seam(start) && self.continues(to, start) =>
                    {
                        (to, skipped) = (end, 0);
                        meetings[index].span = None;
                    }
                    _ => skipped += 1,
                }
                index += 1;
            }
            meetings[head].span = Some([from, to]);
        }
    }

    /// Makes one of the spans that continue each other across seams, unless that would go more than
    /// once round either chain, which two params cannot tell.
    fn chain_across_seams(&self, meetings: &mut [Meeting]) {
        const MOST: usize = 16;
        let spans =
            meetings.iter_mut().map(|meeting| &mut meeting.span).filter(|span| span.is_some());
        let mut stored: ArrayVec<_, { MOST + 1 }> = spans.take(MOST + 1).collect();
        if !(2..=MOST).contains(&stored.len()) {
            return;
        }
        let spans: ArrayVec<[Spots; 2], MOST> = stored.iter().filter_map(|span| **span).collect();
        let follower = |i: usize| {
            (0..spans.len()).find(|&j| j != i && self.continues(spans[i][1], spans[j][0]))
        };
        let next: ArrayVec<_, MOST> = (0..spans.len()).map(follower).collect();
        let heads = (0..spans.len()).filter(|&i| !next.contains(&Some(i)));
        let mut is_seen = [false; MOST];
        for head in heads.chain(0..spans.len()) {
            let run = core::iter::successors(Some(head), |&i| next[i]);
            let run: ArrayVec<usize, MOST> =
                run.take_while(|&i| !core::mem::replace(&mut is_seen[i], true)).collect();
            let fits = |which: usize| {
                let length = |&i: &usize| {
                    (spans[i][1][which].progress() - spans[i][0][which].progress()).abs()
                };
                let lap = self.chains[which].subpath_around(spans[head][0][which].slot).len();
                run.iter().map(length).sum::<f64>() <= lap as f64 + 1e-4
            };
            if let [_, .., last] = run[..]
                && fits(0)
                && fits(1)
            {
                run.iter().for_each(|&i| *stored[i] = None);
                *stored[head] = Some([spans[head][0], spans[last][1]]);
            }
        }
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
    meetings.sort_unstable_by_key(|meeting| meeting.arcs);
    meetings.iter_mut().enumerate().for_each(|(index, meeting)| meeting.group = index);
    for index in 0..meetings.len() {
        for which in 0..2 {
            let Some(next) = meetings[index].next_arcs[which] else { continue };
            let mut arcs = meetings[index].arcs;
            arcs[which] = next;
            let first = meetings.partition_point(|meeting| meeting.arcs < arcs);
            let mut in_cell =
                (first..meetings.len()).take_while(|&other| meetings[other].arcs == arcs);
            if let Some(other) = in_cell.find(|&other| meetings[other].ends[2 * which]) {
                let (ours, theirs) = (root(meetings, index), root(meetings, other));
                meetings[ours].group = theirs;
            }
        }
    }
    for index in 0..meetings.len() {
        meetings[index].group = root(meetings, index);
    }
}

/// Notes which meetings lie within a span, as seen on one of the chains.
fn mark_covered(meetings: &mut [Meeting], which: usize) {
    const SLACK: f64 = 1e-9;
    let range = |meeting: &Meeting| match meeting.span {
        Some(span) => {
            let [a, b] = span.map(|spots| spots[which].progress());
            a.min(b) - SLACK..a.max(b) + SLACK
        }
        None => meeting.best[which].progress()..f64::NEG_INFINITY,
    };
    meetings.sort_unstable_by(|a, b| range(a).start.total_cmp(&range(b).start));
    let mut reached = f64::NEG_INFINITY;
    for meeting in meetings {
        meeting.covered[which] = range(meeting).start <= reached;
        reached = reached.max(range(meeting).end);
    }
}
