//! The broad phase for a path that has an index, whose tree is searched for each segment of the other.

use super::operands::Operands;
use crate::normpath::Segment;
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::unit;
use crate::prelude::*;

/// The slots of the second path whose pairs are sorted together. That gives the order of the search
/// in lanes, on which it depends which side of a joint a hit is named by.
const BLOCK: usize = 64;

/// Visits the slots of each pair of segments that may come within the margin, by the first path's
/// tree.
pub(super) fn each_pair(
    tree: &BoxTree,
    &Operands { paths: [indexed, other], margin, .. }: &Operands<'_>,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let mut pairs = Vec::new();
    for first in (0..other.slot_count()).step_by(BLOCK) {
        for theirs in first..other.slot_count().min(first + BLOCK) {
            let Some(segment) = other.slot(theirs) else { continue };
            let bounds = segment.control_box();
            let strip = Strip::around(&segment, margin);
            let near = tree.search(|node| are_near(node, &bounds, margin) && strip.meets(node));
            pairs.extend(near.filter(|&slot| indexed.is_segment(slot)).map(|ours| [ours, theirs]));
        }
        pairs.compact_sort_by(Ord::cmp);
        pairs.drain(..).try_for_each(|[ours, theirs]| visit(ours, theirs))?;
    }
    Ok(())
}

/// A strip along a segment's chord that holds it. A long slanting segment's box alone would meet
/// most of a path.
struct Strip {
    origin: Point,
    normal: Vec2,
    low: f64,
    high: f64,
}

impl Strip {
    fn around(segment: &Segment, margin: f64) -> Self {
        let origin = segment.start();
        let normal = unit(segment.end() - origin).unwrap_or_default().turn_90();
        let heights = segment.points.map(|point| normal.dot(point - origin));
        // Boxes are near if they are along both axes, which reaches further at a slant.
        let low = heights.into_iter().fold(0.0, f64::min) - 2.0 * margin;
        let high = heights.into_iter().fold(0.0, f64::max) + 2.0 * margin;
        Self { origin, normal, low, high }
    }

    fn meets(&self, bounds: &Rect) -> bool {
        let middle = self.normal.dot(bounds.center() - self.origin);
        let reach =
            0.5 * (self.normal.x.abs() * bounds.width() + self.normal.y.abs() * bounds.height());
        middle - reach <= self.high && middle + reach >= self.low
    }
}
