//! Giving each pair of segments to the cheapest method that can settle it.

use super::broad_phase::BroadPhase;
use super::fast::{
    BATCH, FatLine, SegmentPair, TransversalCrossings, Verdict, only_contact, transversal_crossings,
};
use super::general::{self, Meeting, Sink};
use super::operands::{Location, Locations, Operands};
use crate::check::Budget;
use crate::numeric::set_bits;
use crate::prelude::*;

/// The methods for a pair of segments. What one cannot settle, it hands on to a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Method {
    FatLine,
    Batch,
    Joint,
    General,
}

/// How a search goes. Every route gives the same results.
#[derive(Clone, Copy, Debug)]
pub(super) struct SearchRoute {
    pub broad_phase: BroadPhase,
    pub first_method: Method,
}

impl SearchRoute {
    #[inline]
    pub fn quickest(operands: &Operands<'_>) -> Self {
        let broad_phase = BroadPhase::quickest(operands);
        // A few pairs would leave the lanes of a batch idle.
        let is_few = broad_phase == BroadPhase::Scan;
        Self { broad_phase, first_method: if is_few { Method::FatLine } else { Method::Batch } }
    }

    /// Passes on what all pairs of segments have in common.
    pub fn search(self, operands: &Operands<'_>, sink: &mut dyn Sink) -> Result<()> {
        let mut phase =
            NarrowPhase { operands, sink, batch: ArrayVec::new(), budget: Budget::new() };
        self.broad_phase.each_pair(operands, &mut |pairs| {
            pairs.iter().try_for_each(|&slots| phase.meet(slots, self.first_method))
        })?;
        if phase.batch.is_empty() { Ok(()) } else { phase.by_batch() }
    }
}

struct NarrowPhase<'a> {
    operands: &'a Operands<'a>,
    sink: &'a mut dyn Sink,
    /// Pairs of slots that wait to be searched together.
    batch: ArrayVec<[usize; 2], BATCH>,
    budget: Budget,
}

impl NarrowPhase<'_> {
    #[inline(always)]
    fn meet(&mut self, slots @ [first, second]: [usize; 2], method: Method) -> Result<()> {
        let method = match second.checked_sub(first) {
            _ if !self.operands.is_self => method,
            None => return Ok(()),
            Some(0) => Method::General,
            // Neighbours always meet, and never transversally.
            Some(1) => method.max(Method::Joint),
            Some(_) => method,
        };
        match method {
            Method::FatLine => self.by_fat_line(slots),
            Method::Batch => self.add_to_batch(slots),
            Method::Joint => self.by_joint(slots),
            Method::General => self.by_general_method(slots),
        }
    }

    #[inline(always)]
    fn pair<'a>(operands: &Operands<'a>, [first, second]: [usize; 2]) -> SegmentPair<'a> {
        let [a, b] = &operands.paths;
        let are_lines = [a.is_line(first), b.is_line(second)];
        SegmentPair { points: [a.controls(first), b.controls(second)], are_lines }
    }

    #[inline(always)]
    fn by_fat_line(&mut self, slots: [usize; 2]) -> Result<()> {
        let SegmentPair { points: [a, b], are_lines } = Self::pair(self.operands, slots);
        let line =
            |points| FatLine::new(points, self.operands.local.scale, self.operands.tolerance);
        let verdict = match are_lines {
            [true, true] => line(a).against_line(&line(b)),
            [true, false] => line(a).against_cubic(b),
            [false, true] => line(b).against_cubic(a).transposed(),
            [false, false] => Verdict::Open,
        };
        match verdict {
            Verdict::Apart => Ok(()),
            Verdict::Once(t) => self.crossing(Location::both(slots, t)),
            Verdict::Unclear => self.by_joint(slots),
            Verdict::Open => self.add_to_batch(slots),
        }
    }

    #[inline(always)]
    fn add_to_batch(&mut self, slots: [usize; 2]) -> Result<()> {
        self.batch.push(slots);
        if self.batch.is_full() { self.by_batch() } else { Ok(()) }
    }

    #[inline(never)]
    fn by_batch(&mut self) -> Result<()> {
        let operands = self.operands;
        self.budget.spend(self.batch.len())?;
        let mut pairs = ArrayVec::<SegmentPair<'_>, BATCH>::new();
        let mut swapped = 0;
        for (index, &slots) in self.batch.iter().enumerate() {
            let pair = Self::pair(operands, slots);
            swapped |= u64::from(pair.has_line_second()) << index;
            pairs.push(pair.with_line_first());
        }
        let mut found = TransversalCrossings::new();
        let unsettled =
            transversal_crossings(&pairs, operands.local.scale, operands.tolerance, &mut found);
        for crossing in found.iter().filter(|crossing| unsettled >> crossing.pair & 1 == 0) {
            let first = (swapped >> crossing.pair & 1) as usize;
            let t = [crossing.at[first], crossing.at[1 - first]];
            self.crossing(Location::both(self.batch[crossing.pair], t))?;
        }
        set_bits(unsettled).try_for_each(|pair| self.by_joint(self.batch[pair]))?;
        self.batch.clear();
        Ok(())
    }

    #[inline(never)]
    fn by_joint(&mut self, slots: [usize; 2]) -> Result<()> {
        let operands = self.operands;
        let [a, b] = &operands.segments(slots);
        let Some(t) = only_contact([a, b], operands.local.scale, operands.tolerance) else {
            return self.by_general_method(slots);
        };
        let at @ [first, second] = Location::both(slots, t);
        debug_assert!(operands.are_one_place(at), "{a:?} and {b:?} do not touch at {t:?}");
        self.sink.meeting(Meeting::at_end(operands, at))?;
        if operands.is_self {
            self.sink.meeting(Meeting::at_end(operands, [second, first]))?;
        }
        Ok(())
    }

    #[inline(never)]
    fn by_general_method(&mut self, slots: [usize; 2]) -> Result<()> {
        general::each_meeting(self.operands, slots, &mut self.budget, self.sink)
    }

    #[inline(always)]
    fn crossing(&mut self, at: Locations) -> Result<()> {
        debug_assert!(self.operands.are_one_place(at), "no crossing at {at:?}");
        self.sink.crossing(at)
    }
}
