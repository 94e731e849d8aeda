//! Encounters of arcs, in terms of the whole paths.

use super::encounter::{Encounter, Encounters, EndsOnOther, find_encounters};
use super::gap::{Approach, ApproachKind};
use super::monotone::{MonotoneArc, first_arc};
use crate::check::Budget;
use crate::intersect::operands::{Location, Locations, Operands};
use crate::normpath::Side;
use crate::prelude::*;

/// A connected stretch along which one arc of each path is near the other.
#[derive(Clone, Copy, Debug)]
pub(in crate::intersect) struct Meeting {
    /// The ids of the arcs.
    pub arcs: [usize; 2],
    /// For each arc whose end is in the stretch, the arc that follows it.
    pub next_arcs: [Option<usize>; 2],
    /// For each arc, whether its start is in the stretch.
    pub has_start: [bool; 2],
    /// The place that stands for it.
    pub best: Locations,
    /// How well it does so; lower is better.
    pub score: f64,
    pub span: Option<SharedSpan>,
    /// Whether it is known to be a crossing, away from any end.
    pub is_transversal: bool,
    /// Whether it is only a path's own joint.
    pub is_own_joint: bool,
    /// While linking, the index of a linked meeting; then the same for a whole group.
    pub group: usize,
    /// While spans are joined, the index of the one that continues it across a seam.
    pub follower: Option<usize>,
    /// Whether it has been taken into a sequence of such followers.
    pub is_in_sequence: bool,
    /// On which paths a span covers it.
    pub is_covered: [bool; 2],
}

/// A stretch that both paths run along, in the direction of the first.
#[derive(Clone, Copy, Debug)]
pub(in crate::intersect) struct SharedSpan {
    pub from: Locations,
    pub to: Locations,
}

/// Keeps what a search finds.
pub(in crate::intersect) trait Sink {
    fn meeting(&mut self, meeting: Meeting) -> Result<()>;

    /// A transversal crossing, which needs no linking.
    fn crossing(&mut self, at: Locations) -> Result<()> {
        self.meeting(Meeting::transversal(at))
    }
}

impl Meeting {
    /// A crossing that is far from any joint, and so links to nothing.
    pub fn transversal(best: Locations) -> Self {
        Self {
            arcs: [0; 2],
            next_arcs: [None; 2],
            has_start: [false; 2],
            best,
            score: 0.0,
            span: None,
            is_transversal: true,
            is_own_joint: false,
            group: 0,
            follower: None,
            is_in_sequence: false,
            is_covered: [false; 2],
        }
    }

    /// Of two monotone segments that have only this place in common, at an end.
    #[inline]
    pub fn at_end(operands: &Operands<'_>, best @ [a, b]: Locations) -> Self {
        let next = |which: usize| {
            let Location { slot, t } = best[which];
            let next =
                if t == 1.0 { operands.paths[which].neighbor(slot, Side::After) } else { None };
            next.map(first_arc)
        };
        let arcs = [first_arc(a.slot), first_arc(b.slot)];
        let next_arcs = [next(0), next(1)];
        let approach = Approach { s: a.t, t: b.t, gap: 0.0, kind: ApproachKind::SegmentEnd };
        Self {
            arcs,
            next_arcs,
            has_start: [a.t == 0.0, b.t == 0.0],
            score: approach.score(operands.tolerance),
            is_transversal: false,
            is_own_joint: operands.is_self && follow_each_other(arcs, next_arcs),
            ..Self::transversal(best)
        }
    }

    fn of_arcs(operands: &Operands<'_>, [a, b]: [&MonotoneArc; 2], encounter: &Encounter) -> Self {
        let locations = |approach: Approach| [a.location(approach.s), b.location(approach.t)];
        let next = |arc: &MonotoneArc, which: usize| {
            if encounter.ends[which].end { arc.next(&operands.paths[which]) } else { None }
        };
        let arcs = [a.id, b.id];
        let next_arcs = [next(a, 0), next(b, 1)];
        let span = encounter
            .span
            .map(|[from, to]| SharedSpan { from: locations(from), to: locations(to) });
        let best = locations(encounter.best);
        debug_assert!(
            span.iter()
                .flat_map(|span| [span.from, span.to])
                .chain([best])
                .all(|at| operands.are_one_place(at)),
            "{a:?} and {b:?} do not meet at {encounter:?}"
        );
        Self {
            arcs,
            next_arcs,
            has_start: encounter.ends.map(|EndsOnOther { start, .. }| start),
            score: encounter.best.score(operands.tolerance),
            span,
            is_transversal: encounter.is_transversal,
            is_own_joint: operands.is_self && follow_each_other(arcs, next_arcs),
            ..Self::transversal(best)
        }
    }

    /// Whether the paths run the same way along its span, if it has one.
    pub fn same_direction(&self) -> Option<bool> {
        self.span.map(|span| span.from[1] < span.to[1])
    }
}

fn follow_each_other([a, b]: [usize; 2], next: [Option<usize>; 2]) -> bool {
    next[0] == Some(b) || next[1] == Some(a)
}

/// Passes on all that the segments in two slots have in common. For a path against itself, each
/// meeting comes in both orders.
pub(in crate::intersect) fn each_meeting(
    operands: &Operands<'_>,
    slots: [usize; 2],
    budget: &mut Budget,
    sink: &mut dyn Sink,
) -> Result<()> {
    // Filled in place, since returning them would copy them.
    let mut ours = ArrayVec::new();
    let mut theirs = ArrayVec::new();
    let mut encounters = Encounters::new();
    MonotoneArc::cut(&operands.paths[0], slots[0], operands.local, &mut ours);
    MonotoneArc::cut(&operands.paths[1], slots[1], operands.local, &mut theirs);
    for a in &ours {
        for b in theirs.iter().filter(|b| !operands.is_self || a.id < b.id) {
            find_encounters(a, b, operands.tolerance, budget, &mut encounters)?;
            for encounter in &encounters {
                sink.meeting(Meeting::of_arcs(operands, [a, b], encounter))?;
                if operands.is_self {
                    sink.meeting(Meeting::of_arcs(operands, [b, a], &encounter.transposed()))?;
                }
            }
        }
    }
    Ok(())
}
