//! The storage of a path or of a lone segment, borrowed and addressed by slot.

use core::ops::Range;

use super::{NormPath, Param, Segment, Slot, controls};
use crate::prelude::*;

/// Slot `i` has the points `3i..=3i + 3`, and holds a segment or the jump after a subpath.
#[derive(Clone, Copy)]
pub(crate) struct PathView<'a> {
    pub points: &'a [Point],
    /// One for each segment or jump, and one that ends the path.
    slots: &'a [Slot],
    /// For each subpath, the slot that ends it.
    ends: &'a [usize],
}

impl NormPath {
    #[inline(always)]
    pub(crate) fn view(&self) -> PathView<'_> {
        PathView { points: self.points(), slots: self.slots(), ends: self.ends() }
    }
}

impl Segment {
    /// The segment as a path, with no allocation.
    #[inline(always)]
    pub(crate) fn view(&self) -> PathView<'_> {
        let slots = match self.is_line() {
            true => &[Slot::Line, Slot::EndOpen],
            false => &[Slot::Cubic, Slot::EndOpen],
        };
        PathView { points: &self.points, slots, ends: &[1] }
    }
}

impl<'a> PathView<'a> {
    /// The number of segments and of jumps between subpaths.
    #[inline(always)]
    pub fn slot_count(&self) -> usize {
        self.points.len() / 3
    }

    /// Whether there is such a slot, and it is no jump.
    #[inline(always)]
    pub fn is_segment(&self, slot: usize) -> bool {
        self.slots.get(slot).is_some_and(|kind| kind.is_segment())
    }

    #[inline(always)]
    pub fn is_line(&self, slot: usize) -> bool {
        self.slots[slot] == Slot::Line
    }

    /// The four points of a slot.
    #[inline(always)]
    pub fn controls(&self, slot: usize) -> &'a [Point; 4] {
        controls(self.points, slot)
    }

    /// The segment in a slot that is known to hold one.
    #[inline(always)]
    pub fn segment(&self, slot: usize) -> Segment {
        self.slots[slot].segment(self.controls(slot))
    }

    /// The segment in a slot, or `None` for a jump.
    #[inline(always)]
    pub fn slot(&self, slot: usize) -> Option<Segment> {
        self.is_segment(slot).then(|| self.segment(slot))
    }

    /// The slot and the control box of each segment.
    pub fn segment_boxes(&self) -> impl Iterator<Item = (usize, Rect)> {
        (0..self.slot_count()).filter_map(|slot| Some((slot, self.slot(slot)?.control_box())))
    }

    /// The slot of a subpath's first segment.
    #[inline(always)]
    pub fn first_slot(&self, subpath: usize) -> usize {
        if subpath == 0 { 0 } else { self.ends[subpath - 1] + 1 }
    }

    /// The param at `t` on the segment in a slot.
    #[inline(always)]
    pub fn param_in_slot(&self, slot: usize, t: f64) -> Param {
        let subpath = self.ends.partition_point(|&end| end < slot);
        Param::clamped(subpath, slot - self.first_slot(subpath), t)
    }

    /// The slots of the segments in the same subpath as `slot`.
    pub fn subpath_around(&self, slot: usize) -> Range<usize> {
        let Param { subpath, segment, .. } = self.param_in_slot(slot, 0.0);
        slot - segment..self.ends[subpath]
    }

    /// Whether the subpath that `slot` is in is closed.
    pub fn is_closed_around(&self, slot: usize) -> bool {
        self.slots[self.subpath_around(slot).end] == Slot::EndClosed
    }
}
