//! Holding a result against the operands.

use super::Problem;
use crate::normpath::{NormPath, Segment};
use crate::prelude::*;
use crate::query::Index;

/// How far from an edge the fill is checked, and how far an edge may have moved, at the working size.
const PROBE: f64 = 3.2e-5;

impl Problem<'_> {
    /// Whether `result` runs along the operands, and fills what it should beside every edge.
    pub(super) fn is_right(&self, result: &NormPath) -> bool {
        let filled = Index::new(result);
        let is_near_edge = |point: Point| {
            self.operands.iter().any(|index| index.distance_up_to(point, PROBE) < PROBE)
        };
        let is_right_at = |point: Point| {
            filled.winding(point) == i32::from(self.fills(point)) || is_near_edge(point)
        };
        let frames =
            |segment: Segment| [0.23, 0.71].into_iter().filter_map(move |t| segment.frame_at(t));
        let mut probes = self.edges.segments().chain(result.segments()).flat_map(frames);
        result.segments().flat_map(frames).all(|frame| is_near_edge(frame.point))
            && probes.all(|frame| {
                [2.0, -2.0]
                    .iter()
                    .all(|side| is_right_at(frame.point + frame.normal() * (side * PROBE)))
            })
    }
}
