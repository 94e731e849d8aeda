//! Parting a fill into islands: sets of subpaths that neither touch nor enclose those of another.
//!
//! An island fills the same alone as among the rest, under either rule and with any opacity.

use alloc::collections::BTreeMap;

use super::number::SPECK;
use crate::normpath::NormPath;
use crate::numeric::DisjointSets;
use crate::prelude::*;

/// How many other boxes a subpath's is compared with, on average, before a fill is left whole.
const COMPARISONS_PER_SUBPATH: usize = 1_000;

/// How many distances are measured for a subpath, on average. After that, near counts as touching.
const DISTANCES_PER_SUBPATH: usize = 2;

/// The most segments of a subpath whose distance to another is measured. No glyph has more.
const MAX_MEASURED_SEGMENTS: usize = 256;

/// The islands of a closed `path`, by a sweep over its subpaths' boxes. Where that would take too
/// long, subpaths stay together, which is always right.
pub(super) fn islands(path: &NormPath) -> Vec<NormPath> {
    let boxes: Vec<Rect> = path.subpaths().map(|subpath| subpath.bbox()).collect();
    let is_wide = path.control_box().is_some_and(|all| all.width() >= all.height());
    let span = |index: usize| {
        let Rect { x0, y0, x1, y1 } = boxes[index];
        if is_wide { x0..x1 } else { y0..y1 }
    };
    let mut order: Vec<usize> = (0..boxes.len()).collect();
    order.compact_sort_by(|&a, &b| span(a).start.total_cmp(&span(b).start));

    let mut sets = DisjointSets::new(boxes.len());
    let mut comparisons = 0;
    let mut distances = 0;
    for (rank, &a) in order.iter().enumerate() {
        for &b in order[rank + 1..].iter().take_while(|&&b| span(b).start <= span(a).end + SPECK) {
            comparisons += 1;
            if comparisons > COMPARISONS_PER_SUBPATH * boxes.len() {
                return vec![path.clone()];
            }
            if !boxes[a].inflate(SPECK, SPECK).overlaps(boxes[b]) || sets.root(a) == sets.root(b) {
                continue;
            }
            let may_enclose = boxes[a].contains_rect(boxes[b]) || boxes[b].contains_rect(boxes[a]);
            distances += usize::from(!may_enclose);
            if may_enclose
                || distances > DISTANCES_PER_SUBPATH * boxes.len()
                || may_touch(path, [a, b])
            {
                sets.unite(a, b);
            }
        }
    }
    let mut members = BTreeMap::<usize, Vec<NormPath>>::new();
    for (index, subpath) in path.subpaths().enumerate() {
        members.entry(sets.root(index)).or_default().push(subpath.to_path());
    }
    members.into_values().map(NormPath::concat).collect()
}

/// Subpaths that only abut count too: filled apart, they would show a seam.
fn may_touch(path: &NormPath, subpaths: [usize; 2]) -> bool {
    let [a, b] = subpaths.map(|index| path.nth(index));
    a.segment_count().max(b.segment_count()) > MAX_MEASURED_SEGMENTS
        || !matches!(a.to_path().proximity(&b.to_path()), Ok(Some(gap)) if gap.distance > SPECK)
}
