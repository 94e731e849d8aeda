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
    pub span: Option<[Spots; 2]>,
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
                self.drop_scraps(spans);
                self.chain_across_seams(spans);
                for span in spans
                    .iter()
                    .filter_map(|meeting| meeting.span)
                    .filter(|&span| self.is_overlap(span, same_direction))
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
    pub fn is_wanted(&self, [first, second]: Spots) -> bool {
        !self.is_self || first < second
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
