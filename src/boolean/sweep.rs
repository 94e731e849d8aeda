//! Running linesweeper, and not believing it.
//!
//! It promises outlines within its accuracy, but is young. Where edges nearly coincide it can panic
//! or never return, so it is not asked there. On about one in 200 random tangles of cubics it returns
//! a wrong outline, so each result is checked against the operands.

use linesweeper::BinaryOp;

use super::{Operation, Problem};
use crate::intersect::Contact;
use crate::normpath::{NormPath, Segment};
use crate::prelude::*;
use crate::query::{FillRule, Index, Orientation};

/// linesweeper's accuracy, at the working size.
const ACCURACY: f64 = 1e-6;
/// How far from an edge the fill is checked, and how far an edge may have moved.
const PROBE: f64 = 32.0 * ACCURACY;

impl Problem<'_> {
    /// linesweeper's result, if it is safe to ask for and right.
    pub(super) fn swept(&self) -> Option<NormPath> {
        let near = self.edges.self_intersections_within(64.0 * ACCURACY).ok()?;
        let is_plain = near.overlaps.is_empty()
            && near.points.iter().all(|hit| hit.contact == Contact::Crossing)
            && self
                .edges
                .segments()
                .all(|segment| segment.size() > PROBE && segment.cusps().is_empty());
        is_plain.then(|| self.sweep()).flatten().filter(|result| self.is_right(result))
    }

    fn sweep(&self) -> Option<NormPath> {
        let [first, second] = self.operands.each_ref().map(|operand| operand.path.to_bez_path());
        let rule = match self.rule {
            FillRule::NonZero => linesweeper::FillRule::NonZero,
            FillRule::EvenOdd => linesweeper::FillRule::EvenOdd,
        };
        let operation = match self.operation {
            Operation::Union => BinaryOp::Union,
            Operation::Intersection => BinaryOp::Intersection,
            Operation::Difference => BinaryOp::Difference,
            Operation::Xor => BinaryOp::Xor,
        };
        let sweep = || linesweeper::binary_op_with_eps(&first, &second, rule, operation, ACCURACY);
        let mut contours = Vec::new();
        for contour in std::panic::catch_unwind(sweep).ok()?.ok()?.contours() {
            let path = NormPath::from_elements(&contour.path)
                .ok()?
                .closed()
                .absorbed(2.0 * ACCURACY)
                .ok()?;
            let wanted =
                if contour.outer { Orientation::CounterClockwise } else { Orientation::Clockwise };
            contours.extend(
                path.orientation()
                    .map(|found| if found == wanted { path } else { path.reversed() }),
            );
        }
        Some(NormPath::concat(contours))
    }

    /// Whether `result` runs along the operands, and fills what it should beside every edge.
    fn is_right(&self, result: &NormPath) -> bool {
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
