//! Taking out of a computed outline what adds nothing to it.

use crate::normpath::{Assembler, NormPath, Segment};
use crate::prelude::*;

impl NormPath {
    /// The path without its subpaths that have no area.
    #[cfg(feature = "boolean")]
    pub(crate) fn without_slivers(&self) -> Self {
        let contours = self.subpaths().map(|subpath| subpath.to_path());
        contours.filter(|contour| contour.orientation().is_some()).collect()
    }

    /// The path with one line wherever two follow each other and their joint is within `rounding` of it.
    pub(super) fn with_lines_merged(&self, rounding: f64) -> Self {
        let merged = |first: &Segment, second: &Segment| {
            let line = Segment::raw_line(first.start(), second.end());
            let is_straight = || line.distance_to(first.end()) <= rounding;
            (first.is_line() && second.is_line() && is_straight()).then_some(line)
        };
        let mut path = Assembler::with_capacity(self.slot_count());
        for subpath in self.subpaths() {
            let mut kept: Vec<Segment> = subpath.segments().collect();
            kept.dedup_by(|next, last| merged(last, next).map(|line| *last = line).is_some());
            if let [first, .., last] = kept[..]
                && subpath.is_closed()
                && let Some(line) = merged(&last, &first)
            {
                kept[0] = line;
                kept.pop();
            }
            path.extend(kept);
            path.end_like(subpath);
        }
        path.finish_clamped()
    }
}
