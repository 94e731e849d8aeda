//! The outline of a result from this crate's own intersections, where linesweeper cannot give it.
//!
//! The edges are cut wherever they meet. A piece with the result on just one side is kept, turned
//! to have it on the left.

use super::Problem;
use crate::deform::stitch;
use crate::normpath::{Assembler, NormPath, Param, Ranges, Segment};
use crate::prelude::*;

/// At the working size, edges this near are one edge.
const TOLERANCE: f64 = 1e-7;

impl Problem<'_> {
    pub(super) fn traced(&self) -> Result<NormPath> {
        let edges = self.edges.absorbed(4.0 * TOLERANCE)?;
        let found = edges.self_intersections_within(TOLERANCE)?;
        let mut cuts = found.params_on_both();
        cuts.extend(edges.segment_ends());
        cuts.sort_unstable();
        // Of edges that lie on each other, the first stands for all.
        let mut repeats = Vec::new();
        for overlap in &found.overlaps {
            let (from, to) = (overlap.other_from, overlap.other_to);
            repeats.extend(if overlap.same_direction {
                edges.ranges(from, to)
            } else {
                edges.ranges(to, from)
            });
        }
        let repeats = Ranges::new(repeats);

        let mut runs: Vec<Vec<Segment>> = Vec::new();
        for pair in cuts
            .windows(2)
            .filter(|pair| pair[0].t() < pair[1].t() && !repeats.cover(pair[0], pair[1]))
        {
            let piece =
                edges.segment_at(pair[0]).map(|segment| segment.between(pair[0].t(), pair[1].t()));
            runs.extend(piece.and_then(|piece| self.oriented(piece)).map(|piece| vec![piece]));
        }
        let mut outline = Assembler::new();
        stitch(runs, 64.0 * TOLERANCE, f64::MAX, &mut outline);
        Ok(outline.finish()?.without_slivers())
    }

    /// `piece` with the result on its left, if that lies on just one side. Most of three places decide.
    fn oriented(&self, piece: Segment) -> Option<Segment> {
        let frames = [0.47, 0.21, 0.83].into_iter().filter_map(|t| piece.frame_at(t));
        let fills = |point: Point| i32::from(self.fills(point));
        let votes = frames.map(|frame| {
            let aside = frame.normal() * (1.5 * TOLERANCE);
            fills(frame.point + aside) - fills(frame.point - aside)
        });
        match votes.sum() {
            2.. => Some(piece),
            ..=-2 => Some(piece.reversed()),
            _ => None,
        }
    }
}

impl NormPath {
    /// The params at both ends of every segment.
    fn segment_ends(&self) -> impl Iterator<Item = Param> {
        let slots = (0..self.slot_count()).filter(|&slot| self.slot(slot).is_some());
        slots.flat_map(|slot| [0.0, 1.0].map(|t| self.param_in_slot(slot, t)))
    }
}
