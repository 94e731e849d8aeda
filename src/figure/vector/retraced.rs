//! Clearing a fill of the stretches that it runs along and back.
//!
//! They enclose nothing, but PDF and PostScript ink every pixel that a filled path touches.

use alloc::collections::VecDeque;

use super::number::RESOLUTION;
use crate::figure::sheet::Region;
use crate::normpath::{Assembler, Segment, Subpath};
use crate::numeric::{distance, norm};
use crate::prelude::*;

/// The same area with no spikes and no subpaths that enclose nothing, unless none is left.
pub(super) fn without_retraced(region: Region) -> Option<Region> {
    let mut path = Assembler::new();
    for subpath in region.path.subpaths().filter(|subpath| !subpath.is_point()) {
        match cleared(subpath) {
            None => path.add_subpath(subpath),
            Some(rest) if rest.is_empty() => {}
            Some(rest) => {
                path.extend(rest);
                path.close_within(RESOLUTION);
            }
        }
    }
    let path = path.finish_clamped();
    (!path.is_empty()).then_some(Region { path, ..region })
}

/// What is left of the closed `subpath`, or `None` if it retraces nothing.
fn cleared(subpath: Subpath<'_>) -> Option<VecDeque<Segment>> {
    let closing = (subpath.end() != subpath.start())
        .then(|| Segment::raw_line(subpath.end(), subpath.start()));
    let mut kept = VecDeque::new();
    subpath.segments().chain(closing).for_each(|segment| push(&mut kept, straightened(segment)));
    // A spike may lie across the seam.
    while kept.len() > 1 && retraces(&kept[kept.len() - 1], &kept[0]) {
        let first = kept.pop_front()?;
        push(&mut kept, first);
    }
    if kept.len() == 1 && kept[0].is_line() {
        kept.clear();
    }
    (kept.len() < subpath.segment_count() + usize::from(closing.is_some())).then_some(kept)
}

/// Appends `segment`, less what it retraces.
fn push(kept: &mut VecDeque<Segment>, mut segment: Segment) {
    while let Some(&last) = kept.back().filter(|last| retraces(last, &segment)) {
        kept.pop_back();
        if distance(last.start(), segment.end()) <= RESOLUTION {
            return;
        }
        segment = Segment::raw_line(last.start(), segment.end());
    }
    kept.push_back(segment);
}

/// Whether `next` runs back along `last`: a line for any distance, and a curve all the way.
fn retraces(last: &Segment, next: &Segment) -> bool {
    if last.is_line() && next.is_line() {
        let [out, back] = [last, next].map(|line| line.end() - line.start());
        return out.dot(back) < 0.0 && are_in_line(&[out, back]);
    }
    let mut pairs = last.reversed().points.into_iter().zip(next.points);
    pairs.all(|(a, b)| distance(a, b) <= RESOLUTION)
}

/// A straight cubic as a line, which bounds the same area.
fn straightened(segment: Segment) -> Segment {
    let [start, rest @ ..] = segment.points;
    let is_straight = are_in_line(&rest.map(|point| point - start));
    if is_straight { Segment::raw_line(start, segment.end()) } else { segment }
}

/// Whether all `vectors` lie along the longest.
fn are_in_line(vectors: &[Vec2]) -> bool {
    let longest = vectors.iter().max_by(|a, b| a.hypot2().total_cmp(&b.hypot2()));
    longest.is_none_or(|&longest| {
        vectors.iter().all(|vector| vector.cross(longest).abs() <= RESOLUTION * norm(longest))
    })
}
