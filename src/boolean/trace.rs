//! The outline of a result from the intersections of its operands.
//!
//! The edges are cut wherever they meet. A piece with the result on just one side is kept, turned
//! to have it on the left.

use super::Problem;
use crate::deform::stitch;
use crate::normpath::{Assembler, NormPath, Param, Ranges, Segment};
use crate::numeric::box_tree::{BoxTree, offset_to};
use crate::numeric::{distance, max_abs};
use crate::prelude::*;

/// At the working size, edges this near are one edge. Edges that are just about that far apart can be
/// misjudged, and then the next is tried.
const TOLERANCES: [f64; 4] = [1e-7, 4e-9, 2.5e-6, 5e-7];

impl Problem<'_> {
    pub(super) fn traced(&self) -> Result<NormPath> {
        for tolerance in TOLERANCES {
            let result = self.traced_within(tolerance)?;
            if self.is_right(&result) {
                return Ok(result);
            }
        }
        Err(Error::new(
            ErrorKind::Numerical,
            "the edges of these regions are too near each other to tell what they enclose",
        ))
    }

    fn traced_within(&self, tolerance: f64) -> Result<NormPath> {
        // Each segment stands alone, so that no overlap runs round a seam.
        let edges: NormPath =
            self.edges.absorbed(4.0 * tolerance)?.segments().map(NormPath::from).collect();
        let found = edges.self_intersections_within(tolerance)?;
        let mut cuts = found.params_on_both();
        cuts.extend(
            (0..edges.segment_count())
                .flat_map(|index| [0.0, 1.0].map(|t| Param::clamped(index, 0, t))),
        );
        cuts.sort_unstable();
        // Of edges that lie on each other, the first stands for all.
        let ends = found.overlaps.iter().map(|overlap| [overlap.other_from, overlap.other_to]);
        let repeats = Ranges::new(ends.map(|[a, b]| [a.min(b), a.max(b)]).collect());

        let mut pieces = Vec::new();
        for pair in cuts
            .windows(2)
            .filter(|pair| pair[0].t() < pair[1].t() && !repeats.cover(pair[0], pair[1]))
        {
            let piece =
                edges.segment_at(pair[0]).map(|segment| segment.between(pair[0].t(), pair[1].t()));
            pieces.extend(piece.and_then(|piece| self.oriented(piece, tolerance)));
        }
        let runs = without_twins(&pieces, 16.0 * tolerance).map(|&piece| vec![piece]).collect();
        let mut outline = Assembler::new();
        stitch(runs, 64.0 * tolerance, f64::MAX, &mut outline);
        Ok(outline.finish()?.without_slivers())
    }

    /// `piece` with the result on its left, if that lies on just one side. Most of three places decide.
    fn oriented(&self, piece: Segment, tolerance: f64) -> Option<Segment> {
        let frames = [0.47, 0.21, 0.83].into_iter().filter_map(|t| piece.frame_at(t));
        let fills = |point: Point| i32::from(self.fills(point));
        let votes = frames.map(|frame| {
            let aside = frame.normal() * (1.5 * tolerance);
            fills(frame.point + aside) - fills(frame.point - aside)
        });
        match votes.sum() {
            2.. => Some(piece),
            ..=-2 => Some(piece.reversed()),
            _ => None,
        }
    }
}

/// The pieces that do not run within `reach` of an earlier one from end to end. Two edges that only
/// touch can be that near between two cuts, and are then both kept.
fn without_twins(pieces: &[Segment], reach: f64) -> impl Iterator<Item = &Segment> {
    let starts = pieces.iter().map(|piece| Rect::from_points(piece.start(), piece.start()));
    let starts = BoxTree::new(starts.enumerate());
    let is_new = move |&(index, piece): &(usize, &Segment)| {
        let is_twin = |other: &Segment| {
            distance(other.end(), piece.end()) <= reach
                && [0.3, 0.6].iter().all(|&t| other.distance_to(piece.eval(t)) <= reach)
        };
        let mut near = starts.search(|bounds| max_abs(offset_to(bounds, piece.start())) <= reach);
        !near.any(|other| other < index && is_twin(&pieces[other]))
    };
    pieces.iter().enumerate().filter(is_new).map(|(_, piece)| piece)
}
