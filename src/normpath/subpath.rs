//! A connected run of segments, borrowed from its path.

use core::fmt;

use super::{Assembler, NormPath, Segment, Side, Slot};
use crate::prelude::*;

/// One connected, open or closed part of a [`NormPath`]. It has at least one segment.
#[derive(Clone, Copy, PartialEq)]
pub struct Subpath<'a> {
    /// The start, then three points for each segment.
    pub(crate) points: &'a [Point],
    /// One for each segment, then the one that ends the subpath.
    pub(crate) slots: &'a [Slot],
}

impl<'a> Subpath<'a> {
    /// The segments in order; for a closed subpath, the closing line too.
    #[inline]
    pub fn segments(
        self,
    ) -> impl DoubleEndedIterator<Item = Segment> + ExactSizeIterator + Clone + 'a {
        (0..self.segment_count()).map(move |index| self.nth(index))
    }

    /// The segment at `index`, counted from 0.
    #[must_use]
    #[inline]
    pub fn segment(self, index: usize) -> Option<Segment> {
        (index < self.segment_count()).then(|| self.nth(index))
    }

    /// The segment at an `index` that is known to exist.
    #[inline]
    pub(crate) fn nth(self, index: usize) -> Segment {
        self.slots[index].segment(&self.points[3 * index..3 * index + 4])
    }

    /// The number of segments.
    #[must_use]
    #[inline]
    pub fn segment_count(self) -> usize {
        self.slots.len() - 1
    }

    /// Whether the subpath is closed, which gives it a join instead of two caps.
    #[must_use]
    #[inline]
    pub fn is_closed(self) -> bool {
        self.slots.last() == Some(&Slot::EndClosed)
    }

    /// Whether the subpath has no length. Its only segment is then a line from the point to itself.
    #[must_use]
    #[inline]
    pub fn is_point(self) -> bool {
        self.slots.len() == 2 && self.slots[0] == Slot::Line && self.start() == self.end()
    }

    /// The first point.
    #[must_use]
    #[inline]
    pub fn start(self) -> Point {
        self.points[0]
    }

    /// The last point, which is the first if the subpath is closed.
    #[must_use]
    #[inline]
    pub fn end(self) -> Point {
        self.points[self.points.len() - 1]
    }

    /// A path of this subpath alone.
    #[must_use]
    pub fn to_path(self) -> NormPath {
        let mut path = Assembler::new();
        path.add_subpath(self);
        path.finish_clamped()
    }

    /// The index of the segment before or after the one at `index`, across the seam too.
    #[inline]
    pub(crate) fn index_beside(self, index: usize, side: Side) -> Option<usize> {
        let last = self.segment_count() - 1;
        match side {
            Side::Before => index.checked_sub(1).or(self.is_closed().then_some(last)),
            Side::After if index < last => Some(index + 1),
            Side::After => self.is_closed().then_some(0),
        }
    }
}

impl fmt::Debug for Subpath<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_closed() { "Closed" } else { "Open" })?;
        f.debug_list().entries(self.segments()).finish()
    }
}
