//! The input of an arrangement.

use crate::normpath::{NormPath, Segment, Subpath};
use crate::prelude::*;

/// What an arrangement is told of a segment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tag {
    pub operand: u32,
    /// Whether it is one of those whose parts [`marked_outline`](super::Arrangement::marked_outline)
    /// gives.
    pub is_marked: bool,
}

/// Segments, each of which belongs to a numbered operand. Unless only faces are wanted, the segments
/// of each operand close up.
#[derive(Debug, Default)]
pub(crate) struct Curves {
    pub(super) segments: Vec<Segment>,
    pub(super) tags: Vec<Tag>,
    /// How many more segments there are than were given, after the steps of a cascade.
    pub(super) added: usize,
}

impl Curves {
    pub fn with_capacity(count: usize) -> Self {
        Self { segments: Vec::with_capacity(count), tags: Vec::with_capacity(count), added: 0 }
    }

    /// `segments` as they are, as the only operand.
    pub fn of_one(segments: Vec<Segment>) -> Self {
        Self::with_marked(segments, 0)
    }

    /// The same, with the first `count` of them marked.
    pub fn with_marked(mut segments: Vec<Segment>, count: usize) -> Self {
        segments.shrink_to_fit();
        let tag = |index| Tag { operand: 0, is_marked: index < count };
        Self { tags: (0..segments.len()).map(tag).collect(), segments, added: 0 }
    }

    /// Adds the outline of the region of `path`, whose open subpaths are closed by a line.
    pub fn add_region(&mut self, path: &NormPath, operand: u32) {
        path.subpaths().for_each(|subpath| self.add_contour(subpath, operand));
    }

    pub(super) fn add_contour(&mut self, subpath: Subpath<'_>, operand: u32) {
        self.segments.extend(subpath.segments());
        if subpath.end() != subpath.start() {
            self.segments.push(Segment::raw_line(subpath.end(), subpath.start()));
        }
        self.tags.resize(self.segments.len(), Tag { operand, is_marked: false });
    }

    /// Each operand by itself. The segments of each must stand together.
    pub fn into_operands(self) -> Vec<Self> {
        let mut segments = self.segments.into_iter();
        let operands = self.tags.chunk_by(|a, b| a.operand == b.operand);
        operands.map(|tags| Self::of_one(segments.by_ref().take(tags.len()).collect())).collect()
    }

    /// Adds the operands of `other`, numbered on from the last one here.
    pub fn append(&mut self, other: &Self) {
        let first = self.tags.last().map_or(0, |tag| tag.operand + 1);
        self.added += other.added;
        self.segments.extend_from_slice(&other.segments);
        self.tags.extend(other.tags.iter().map(|&tag| Tag { operand: first + tag.operand, ..tag }));
    }
}
