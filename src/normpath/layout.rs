//! What a path's points stand for: which are lines, which cubics, and where the subpaths end.

use super::Segment;
use super::segment::SegmentKind;
use crate::prelude::*;

/// What four successive points stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Line,
    Cubic,
    EndOpen,
    EndClosed,
}

impl Slot {
    #[inline(always)]
    pub fn of(segment: &Segment) -> Self {
        if segment.is_line() { Self::Line } else { Self::Cubic }
    }

    /// Whether this is a line or a cubic, and not the jump after a subpath.
    #[inline(always)]
    pub fn is_segment(self) -> bool {
        matches!(self, Self::Line | Self::Cubic)
    }

    #[inline]
    pub fn segment(self, points: &[Point]) -> Segment {
        Segment {
            points: [points[0], points[1], points[2], points[3]],
            kind: if self == Self::Cubic { SegmentKind::Cubic } else { SegmentKind::Line },
        }
    }
}

/// The four points of a slot, given a start and three points for each.
#[inline(always)]
pub(crate) fn controls(points: &[Point], slot: usize) -> &[Point; 4] {
    points[3 * slot..].first_chunk().expect("a slot has four points")
}

/// With their two counts, these fill whole words.
const INLINE_SLOTS: usize = 30;
const INLINE_SUBPATHS: usize = 2;

/// The slots of a path, and for each subpath the index of the slot that ends it.
///
/// A short path holds them itself, and so is one allocation. The variant follows from the counts,
/// so equal layouts compare equal.
// The tag is a whole word: moving a path just after storing a single byte stalls the processor.
#[derive(PartialEq)]
#[repr(usize)]
pub(super) enum Layout {
    Inline(ShortLayout),
    Boxed { slots: Box<[Slot]>, ends: Box<[usize]> },
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct ShortLayout {
    slot_count: u8,
    subpath_count: u8,
    slots: [Slot; INLINE_SLOTS],
    ends: [usize; INLINE_SUBPATHS],
}

// A derived one copies a short layout in the pieces of a boxed one, which stalls the next move of it.
impl Clone for Layout {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn boxed(slots: &[Slot], ends: &[usize]) -> Layout {
            Layout::Boxed { slots: slots.into(), ends: ends.into() }
        }
        match self {
            Self::Inline(short) => Self::Inline(*short),
            Self::Boxed { slots, ends } => boxed(slots, ends),
        }
    }
}

impl Default for Layout {
    fn default() -> Self {
        Self::new(Vec::new(), 0)
    }
}

impl Layout {
    /// Of `slots`, of which `subpath_count` end a subpath, the last among them.
    #[inline]
    pub fn new(slots: Vec<Slot>, subpath_count: usize) -> Self {
        if slots.len() > INLINE_SLOTS || subpath_count > INLINE_SUBPATHS {
            let mut ends: Box<[usize]> = core::iter::repeat_n(0, subpath_count).collect();
            find_ends(&slots, &mut ends);
            return Self::Boxed { slots: trimmed(slots), ends };
        }
        let mut inline = [Slot::Line; INLINE_SLOTS];
        inline[..slots.len()].copy_from_slice(&slots);
        let mut ends = [0; INLINE_SUBPATHS];
        find_ends(&slots, &mut ends[..subpath_count]);
        Self::Inline(ShortLayout {
            slot_count: slots.len() as u8,
            subpath_count: subpath_count as u8,
            slots: inline,
            ends,
        })
    }

    #[inline(always)]
    pub fn slots(&self) -> &[Slot] {
        match self {
            Self::Inline(short) => &short.slots[..usize::from(short.slot_count)],
            Self::Boxed { slots, .. } => slots,
        }
    }

    #[inline(always)]
    pub fn ends(&self) -> &[usize] {
        match self {
            Self::Inline(short) => &short.ends[..usize::from(short.subpath_count)],
            Self::Boxed { ends, .. } => ends,
        }
    }
}

#[inline]
fn find_ends(slots: &[Slot], ends: &mut [usize]) {
    let Some((last, earlier)) = ends.split_last_mut() else { return };
    *last = slots.len() - 1;
    let mut found = 0;
    for (index, slot) in slots.iter().enumerate() {
        let Some(end) = earlier.get_mut(found) else { break };
        // Written each time, since a branch would be mispredicted.
        *end = index;
        found += usize::from(!slot.is_segment());
    }
}

/// Allocators keep blocks up to this many bytes at hand, and are quicker to give a new one than to
/// shrink one.
pub(super) const SMALL_BLOCK: usize = 1024;

/// `items` without spare room.
#[inline]
pub(super) fn trimmed<T: Copy>(items: Vec<T>) -> Box<[T]> {
    if items.len() < items.capacity() && size_of_val(&items[..]) <= SMALL_BLOCK {
        return items[..].into();
    }
    items.into()
}
