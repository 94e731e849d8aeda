//! The boundaries of groups of faces, as cycles of half-edges.

use core::ops::Range;

use super::faces::{FaceId, FaceMap};
use super::graph::{Graph, HalfEdge, NONE};
use crate::prelude::*;

/// One closed boundary, with its group on the left.
#[derive(Clone, Debug)]
pub(super) struct Contour {
    pub group: u32,
    /// Where its half-edges are in [`Contours::half_edges`].
    pub range: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Contours {
    pub half_edges: Vec<HalfEdge>,
    /// In order of their groups.
    pub list: Vec<Contour>,
}

impl Contours {
    /// `groups` has the group of each face, or `NONE` if it is in none.
    pub fn of(graph: &Graph<'_>, faces: &FaceMap, groups: &[u32]) -> Self {
        let group_of = |face: FaceId| groups[face as usize];
        let is_boundary = |half: HalfEdge| {
            let group = group_of(faces.left_of(half));
            (group != NONE) & (group != group_of(faces.left_of(half.twin())))
        };
        let mut contours =
            Self { half_edges: Vec::with_capacity(graph.half_edge_bound() / 2), list: Vec::new() };
        let mut is_traced = vec![false; graph.half_edge_bound()];
        let mut trail = Trail {
            half_edges: Vec::with_capacity(graph.half_edge_bound() / 2),
            position: vec![NONE; graph.nodes.len()],
        };
        for first in graph.half_edges().filter(|&half| is_boundary(half)) {
            let group = group_of(faces.left_of(first));
            let mut half = first;
            while !core::mem::replace(&mut is_traced[half.index()], true) {
                contours.follow(graph, half, group, &mut trail);
                half = graph.next(half);
                // An edge with the group on both sides is turned past, round the node.
                while !is_boundary(half) {
                    half = graph.next(half.twin());
                }
            }
            debug_assert!(trail.half_edges.is_empty());
        }
        contours.list.compact_sort_by_key(|contour| contour.group);
        contours
    }

    /// Adds a half-edge to the trail, and parts a contour from that where it comes back to a node.
    #[inline]
    fn follow(&mut self, graph: &Graph<'_>, half: HalfEdge, group: u32, trail: &mut Trail) {
        let (from, to) = (graph.place(half) as usize, graph.place(half.twin()) as usize);
        if from == to {
            return;
        }
        trail.position[from] = trail.half_edges.len() as u32;
        trail.half_edges.push(half);
        if trail.position[to] == NONE {
            return;
        }
        let first = self.half_edges.len();
        self.half_edges.extend(trail.half_edges.drain(trail.position[to] as usize..));
        for &half in &self.half_edges[first..] {
            trail.position[graph.place(half) as usize] = NONE;
        }
        self.list.push(Contour { group, range: first..self.half_edges.len() });
    }
}

/// The half-edges that have been followed and are in no contour yet.
struct Trail {
    half_edges: Vec<HalfEdge>,
    /// For each node, where in the trail it is left.
    position: Vec<u32>,
}
