//! Edges between nodes, and their order round each node.

use kurbo::ParamCurveArea;

use super::arcs::{ArcId, MonotoneArcs};
use super::cuts::Cut;
use super::grid::{Block, Pixel};
use super::nodes::{GraphNode, NodeId};
use super::places;
use super::tolerance::COINCIDENT_PIXELS;
use crate::prelude::*;

/// Stands for no number in a list that is linked by numbers.
pub(super) const NONE: u32 = u32::MAX;

/// A part of an arc from one node to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct GraphEdge {
    pub arc: ArcId,
    pub nodes: [NodeId; 2],
    /// The segment's `t` at both nodes.
    pub range: [f64; 2],
    /// The next edge that lies on this one. Of such edges, the first stands for all.
    coincident: u32,
}

/// An edge in one direction: twice its number, and one more against the arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct HalfEdge(u32);

impl HalfEdge {
    pub const NONE: Self = Self(NONE);

    /// The edge with this number, the way its arc runs.
    #[inline]
    pub fn forward(edge: usize) -> Self {
        Self(2 * edge as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn twin(self) -> Self {
        Self(self.0 ^ 1)
    }

    #[inline]
    pub fn is_backward(self) -> bool {
        self.0 & 1 == 1
    }
}

/// A half-edge that leaves a node. Sorting brings together those of one heading, and among them those
/// with one end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Spoke {
    heading: u8,
    end: NodeId,
    half: HalfEdge,
}

#[derive(Debug)]
pub(super) struct Graph<'a> {
    pub arcs: MonotoneArcs<'a>,
    pub nodes: Vec<GraphNode>,
    edges: Vec<GraphEdge>,
    /// For each half-edge, the one that follows it round the face on its left; none if another edge
    /// stands for it.
    next: Vec<HalfEdge>,
    /// For each node, the half-edge that leaves it last, counter-clockwise from the west.
    pub last_leaving: Vec<HalfEdge>,
    /// For each node, the one that stands for it in contours.
    places: Vec<NodeId>,
}

impl<'a> Graph<'a> {
    pub fn new(arcs: MonotoneArcs<'a>, nodes: Vec<GraphNode>, cuts: Vec<Cut>) -> Self {
        let edges = edges_between(&arcs, cuts);
        let next = vec![HalfEdge::NONE; 2 * edges.len()];
        let last_leaving = vec![HalfEdge::NONE; nodes.len()];
        let mut graph = Self { arcs, nodes, edges, next, last_leaving, places: Vec::new() };
        // Until a node's turn comes, its links list the half-edges that leave it.
        for half in (0..graph.next.len() as u32).map(HalfEdge) {
            let node = graph.start(half) as usize;
            graph.next[half.twin().index()] = graph.last_leaving[node];
            graph.last_leaving[node] = half;
        }
        let mut star = Vec::new();
        let mut is_merged = vec![false; graph.edges.len()];
        for node in 0..graph.nodes.len() {
            if !graph.link_joint_of_two(node) {
                graph.link_star(node, &mut star, &mut is_merged);
            }
        }
        let is_short = |half: &HalfEdge| {
            let [from, to] = graph.pixels(*half);
            !half.is_backward() && from.steps_to(to) <= 2
        };
        let short =
            graph.half_edges().filter(is_short).map(|half| graph.edge(half).nodes).collect();
        graph.places = places::of(&graph.nodes, &graph.arcs.grid, short);
        graph
    }

    /// Links a node that just two edges leave, in different headings, and says whether it is one.
    #[inline]
    fn link_joint_of_two(&mut self, node: usize) -> bool {
        let one = self.last_leaving[node];
        if one == HalfEdge::NONE {
            return true;
        }
        let other = self.next(one.twin());
        if other == HalfEdge::NONE || self.next(other.twin()) != HalfEdge::NONE {
            return false;
        }
        let headings = [self.heading(one), self.heading(other)];
        if headings[0] == headings[1] {
            return false;
        }
        self.next[other.twin().index()] = one;
        self.last_leaving[node] = if headings[0] < headings[1] { other } else { one };
        true
    }

    /// Merges and orders the edges that leave a node, and links them.
    fn link_star(&mut self, node: usize, star: &mut Vec<Spoke>, is_merged: &mut [bool]) {
        star.clear();
        let mut half = self.last_leaving[node];
        while half != HalfEdge::NONE {
            star.push(Spoke { heading: self.heading(half), end: self.end(half), half });
            half = core::mem::replace(&mut self.next[half.twin().index()], HalfEdge::NONE);
        }
        star.compact_sort_by(Ord::cmp);
        for parallel in star.chunk_by_mut(|a, b| a.end == b.end) {
            if parallel.len() > 1 && parallel[0].end as usize > node {
                self.merge_coincident(parallel, is_merged);
            }
        }
        star.retain(|spoke| !is_merged[spoke.half.index() / 2]);
        // The library's sorts may panic if rounding breaks the order; Euler's formula reports that.
        for alike in star.chunk_by_mut(|a, b| a.heading == b.heading) {
            for sorted in 1..alike.len() {
                let new = alike[sorted].half;
                let place = alike[..sorted].partition_point(|old| self.is_right_of(old.half, new));
                (place..sorted).rev().for_each(|index| alike.swap(index, index + 1));
            }
        }
        let mut before = star[star.len() - 1].half;
        self.last_leaving[node] = before;
        for &Spoke { half, .. } in star.iter() {
            self.next[half.twin().index()] = before;
            before = half;
        }
    }

    /// Of half-edges between the same two nodes, makes one of those with no room between them.
    fn merge_coincident(&mut self, parallel: &mut [Spoke], is_merged: &mut [bool]) {
        let [from, to] = self.pixels(parallel[0].half);
        let room = COINCIDENT_PIXELS * from.steps_to(to) as f64 * self.arcs.grid.pitch.powi(2);
        parallel.compact_sort_by(|a, b| self.bulge(a.half).total_cmp(&self.bulge(b.half)));
        let mut rest = parallel;
        while !rest.is_empty() {
            let is_thin =
                |pair: &&[Spoke]| self.bulge(pair[1].half) - self.bulge(pair[0].half) <= room;
            let count = 1 + rest.windows(2).take_while(is_thin).count();
            let bundle;
            (bundle, rest) = rest.split_at_mut(count);
            bundle.compact_sort_by(Ord::cmp);
            for pair in bundle.windows(2) {
                self.edges[pair[0].half.index() / 2].coincident = pair[1].half.0 / 2;
                is_merged[pair[1].half.index() / 2] = true;
            }
        }
    }

    /// The area between a half-edge and the line between its pixels, positive to the right of that.
    fn bulge(&self, half: HalfEdge) -> f64 {
        let edge = self.edge(half);
        let [from, to] = edge.nodes.map(|node| self.arcs.grid.center(self.pixel(node)));
        let curve = self.arcs.part(edge.arc, edge.range).map(|point| point - from.to_vec2());
        let area = curve.to_path_seg().signed_area() + 0.5 * curve.end().to_vec2().cross(to - from);
        if half.is_backward() { -area } else { area }
    }

    /// Which of the eight points of the compass a half-edge heads for, counter-clockwise from the
    /// south-west. Only one that stays in its row or column heads along an axis.
    #[inline]
    fn heading(&self, half: HalfEdge) -> u8 {
        const HEADINGS: [[u8; 3]; 3] = [[0, 7, 6], [1, 0, 5], [2, 3, 4]];
        let [from, to] = self.pixels(half);
        let step = |from: i64, to: i64| (to.cmp(&from) as i8 + 1) as usize;
        HEADINGS[step(from.column, to.column)][step(from.row, to.row)]
    }

    /// Of two half-edges that leave one node, whether `a` comes first, counter-clockwise from the west.
    pub fn is_before(&self, a: HalfEdge, b: HalfEdge) -> bool {
        let (ours, theirs) = (self.heading(a), self.heading(b));
        ours < theirs || ours == theirs && self.is_right_of(a, b)
    }

    /// The same for two of one heading. They do not cross, so the one that ends first is on the side
    /// where its end is.
    fn is_right_of(&self, a: HalfEdge, b: HalfEdge) -> bool {
        let [start, end] = self.pixels(a);
        let other_end = self.pixel(self.end(b));
        if end == other_end {
            self.bulge(a) > self.bulge(b)
        } else if start.steps_to(end) <= start.steps_to(other_end) {
            !self.has_on_left(b, end)
        } else {
            self.has_on_left(a, other_end)
        }
    }

    /// Whether a half-edge passes the pixel of a node that is not its own on the right. The pixel must
    /// lie beside it: neither before its start nor beyond its end along both axes.
    pub fn has_on_left(&self, half: HalfEdge, pixel: Pixel) -> bool {
        let [from, to] = self.pixels(half);
        let Block { low, high } = Block::between(from, to);
        let is_inside = (low.column < pixel.column && pixel.column < high.column)
            && (low.row < pixel.row && pixel.row < high.row);
        let arc = self.edge(half).arc;
        if is_inside && !self.arcs.get(arc).is_line {
            let is_left = self.arcs.passage(arc, pixel).aside > 0.0;
            return is_left != half.is_backward();
        }
        // A staircase that misses a pixel at the rim of its block passes it as the diagonal does. So does
        // a line that misses any pixel, since the diagonal is within half a pixel of it along each axis.
        let offset =
            |pixel: Pixel| [pixel.column - from.column, pixel.row - from.row].map(i128::from);
        let ([x, y], [u, v]) = (offset(to), offset(pixel));
        x * v > y * u
    }

    /// The half-edges of the edges that stand for themselves.
    pub fn half_edges(&self) -> impl Iterator<Item = HalfEdge> {
        (0..self.next.len() as u32).map(HalfEdge).filter(|&half| self.next(half) != HalfEdge::NONE)
    }

    /// One more than the greatest index of a half-edge.
    pub fn half_edge_bound(&self) -> usize {
        self.next.len()
    }

    /// The arcs that run along a half-edge, each with 1 if it runs its way and −1 if not.
    #[inline]
    pub fn arcs_along(&self, half: HalfEdge) -> impl Iterator<Item = (ArcId, i32)> {
        let start = self.start(half);
        core::iter::successors(Some(self.edge(half)), |edge| {
            self.edges.get(edge.coincident as usize)
        })
        .map(move |edge| (edge.arc, if edge.nodes[0] == start { 1 } else { -1 }))
    }

    #[inline]
    pub fn edge(&self, half: HalfEdge) -> &GraphEdge {
        &self.edges[half.index() / 2]
    }

    #[inline]
    pub fn next(&self, half: HalfEdge) -> HalfEdge {
        self.next[half.index()]
    }

    #[inline]
    pub fn start(&self, half: HalfEdge) -> NodeId {
        self.edge(half).nodes[half.index() % 2]
    }

    #[inline]
    pub fn end(&self, half: HalfEdge) -> NodeId {
        self.start(half.twin())
    }

    /// The node that stands for the start of a half-edge in contours.
    #[inline]
    pub fn place(&self, half: HalfEdge) -> NodeId {
        self.places[self.start(half) as usize]
    }

    /// Whether a half-edge is so short that contours leave it out.
    #[inline]
    pub fn is_contracted(&self, half: HalfEdge) -> bool {
        self.place(half) == self.place(half.twin())
    }

    #[inline]
    pub fn pixel(&self, node: NodeId) -> Pixel {
        self.nodes[node as usize].pixel
    }

    /// The pixels of a half-edge's start and end.
    #[inline]
    pub fn pixels(&self, half: HalfEdge) -> [Pixel; 2] {
        [self.pixel(self.start(half)), self.pixel(self.end(half))]
    }
}

fn edges_between(arcs: &MonotoneArcs<'_>, cuts: Vec<Cut>) -> Vec<GraphEdge> {
    let mut edges = Vec::with_capacity(arcs.list.len() + cuts.len());
    let mut cuts = &cuts[..];
    for (id, arc) in (0..).zip(&arcs.list) {
        let mut rest = GraphEdge { arc: id, nodes: arc.nodes, range: arc.range, coincident: NONE };
        while let [cut, later @ ..] = cuts
            && cut.arc == id
        {
            edges.push(GraphEdge {
                nodes: [rest.nodes[0], cut.node],
                range: [rest.range[0], cut.t],
                ..rest
            });
            rest.nodes[0] = cut.node;
            rest.range[0] = cut.t;
            cuts = later;
        }
        edges.push(rest);
    }
    debug_assert!(edges.iter().all(|edge| edge.nodes[0] != edge.nodes[1]));
    edges
}
