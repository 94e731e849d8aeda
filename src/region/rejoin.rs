//! From the half-edges of a contour to as few segments as draw it.

use super::contours::{Contour, Contours};
use super::graph::{Graph, HalfEdge};
use super::tolerance::STRAIGHT;
use crate::normpath::{Assembler, Segment};
use crate::numeric::max_abs;
use crate::prelude::*;

/// Half-edges in a row that make one segment.
#[derive(Clone, Copy, Debug)]
struct EdgeChain {
    first: HalfEdge,
    last: HalfEdge,
}

pub(super) struct Rejoiner<'a> {
    graph: &'a Graph<'a>,
    contours: &'a Contours,
    /// For each node, how many of the contours that are being drawn pass it.
    visits: Vec<u32>,
    spans: Vec<EdgeChain>,
}

impl<'a> Rejoiner<'a> {
    pub fn new(graph: &'a Graph<'a>, contours: &'a Contours) -> Self {
        let longest = contours.list.iter().map(|contour| contour.range.len()).max().unwrap_or(0);
        let spans = Vec::with_capacity(longest);
        Self { graph, contours, visits: vec![0; graph.nodes.len()], spans }
    }

    /// Adds the contours of one group to `path`, each a closed subpath.
    pub fn draw_closed(&mut self, group: &[Contour], path: &mut Assembler) {
        let all = &self.contours.half_edges;
        let contours = group.iter().map(|contour| &all[contour.range.clone()]);
        let drawn: Vec<&[HalfEdge]> = contours.filter(|contour| !self.collapses(contour)).collect();
        for &half in drawn.iter().copied().flatten() {
            self.visits[self.graph.place(half) as usize] += 1;
        }
        for contour in &drawn {
            self.gather(contour);
            let first = self.join_across_seam();
            path.extend(self.spans[first..].iter().map(|&span| self.segment(span)));
            path.close();
        }
        for &half in drawn.iter().copied().flatten() {
            self.visits[self.graph.place(half) as usize] = 0;
        }
    }

    /// Whether a contour is only a line there and back, as a polygon thinner than a pixel can be.
    fn collapses(&mut self, contour: &[HalfEdge]) -> bool {
        contour.iter().all(|&half| self.source(half).is_line()) && {
            self.gather(contour);
            let first = self.join_across_seam();
            self.spans.len() - first <= 2
        }
    }

    /// The segments of a part of a contour, or of a whole one, whatever other contours touch it.
    pub fn segments(
        &mut self,
        half_edges: &[HalfEdge],
        is_whole: bool,
    ) -> impl Iterator<Item = Segment> {
        self.gather(half_edges);
        let first = if is_whole { self.join_across_seam() } else { 0 };
        self.spans[first..].iter().map(|&span| self.segment(span))
    }

    fn gather(&mut self, half_edges: &[HalfEdge]) {
        self.spans.clear();
        for &half in half_edges {
            let mut span = EdgeChain { first: half, last: half };
            while let Some(joined) = self.spans.last().and_then(|&last| self.joined(last, span)) {
                span = joined;
                self.spans.pop();
            }
            self.spans.push(span);
        }
    }

    /// Joins the last spans and the first, and gives the index of the first that remains.
    fn join_across_seam(&mut self) -> usize {
        let mut first = 0;
        while let [head, .., tail] = self.spans[first..] {
            if let Some(joined) = self.joined(tail, head) {
                self.spans[first] = joined;
                self.spans.pop();
            } else if let Some(joined) = self.joined(head, self.spans[first + 1]) {
                first += 1;
                self.spans[first] = joined;
            } else {
                break;
            }
        }
        first
    }

    #[inline]
    fn joined(&self, before: EdgeChain, after: EdgeChain) -> Option<EdgeChain> {
        let are_lines = self.source(before.last).is_line() && self.source(after.first).is_line();
        let is_one = self.continues(before.last, after.first)
            && self.is_of_one_segment(before, after)
            || are_lines && self.is_straight(before, after);
        (is_one && self.visits[self.graph.place(after.first) as usize] <= 1)
            .then_some(EdgeChain { first: before.first, last: after.last })
    }

    #[inline]
    fn is_of_one_segment(&self, before: EdgeChain, after: EdgeChain) -> bool {
        core::ptr::eq(self.source(before.first), self.source(after.last))
    }

    /// Whether two half-edges in a row follow each other on their segment, which a loop's need not.
    #[inline]
    fn continues(&self, before: HalfEdge, after: HalfEdge) -> bool {
        let [from, to] = [before, after].map(|half| half.index() / 2);
        let [earlier, later] = if before.is_backward() { [to, from] } else { [from, to] };
        core::ptr::eq(self.source(before), self.source(after))
            && before.is_backward() == after.is_backward()
            && earlier < later
            && (earlier + 1..later).all(|index| self.graph.is_contracted(HalfEdge::forward(index)))
    }

    /// Whether the joint of two spans of lines is on the line between their far ends.
    fn is_straight(&self, before: EdgeChain, after: EdgeChain) -> bool {
        let grid = &self.graph.arcs.grid;
        let joint = self.point(after.first);
        let u = (joint - self.point(before.first)) * grid.local.scale;
        let v = (self.point(after.last.twin()) - joint) * grid.local.scale;
        u.dot(v) > 0.0 && u.cross(v).abs() <= STRAIGHT * grid.magnitude * max_abs(u + v)
    }

    #[inline]
    fn segment(&self, EdgeChain { first, last }: EdgeChain) -> Segment {
        let (start, end) = (self.point(first), self.point(last.twin()));
        let source = self.source(first);
        if source.is_line() {
            return Segment::raw_line(start, end);
        }
        let t_at_start = |half: HalfEdge| self.graph.edge(half).range[half.index() % 2];
        let part = match [t_at_start(first), t_at_start(last.twin())] {
            [0.0, 1.0] => *source,
            [from, to] => source.between(from, to),
        };
        if [part.start(), part.end()] == [start, end] {
            return part;
        }
        part.with_start(start).with_end(end)
    }

    #[inline]
    fn source(&self, half: HalfEdge) -> &'a Segment {
        self.graph.arcs.segment(self.graph.edge(half).arc)
    }

    /// Where a half-edge starts.
    #[inline]
    fn point(&self, half: HalfEdge) -> Point {
        self.graph.nodes[self.graph.place(half) as usize].point
    }
}
