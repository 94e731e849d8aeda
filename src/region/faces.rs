//! The faces of the graph, and how the operands wind round each.

use super::curves::Tag;
use super::graph::{Graph, HalfEdge, NONE};
use super::nodes::NodeId;
use super::ray::first_to_the_west;
use crate::numeric::sampling::mixed;
use crate::prelude::*;
use crate::query::FillRule;

/// The number of a face.
pub(super) type FaceId = u32;

/// The face that has no bounds.
pub(super) const OUTSIDE: FaceId = 0;

#[derive(Debug)]
pub(super) struct FaceMap {
    /// For each half-edge, the face on its left.
    left_of: Vec<FaceId>,
    /// One more than the greatest number of a face. Some numbers below it have none.
    pub bound: usize,
}

/// The cycle of half-edges round the outside of a connected part of the graph.
struct OuterCycle {
    cycle: FaceId,
    leftmost: NodeId,
}

impl FaceMap {
    /// An error if the graph is not planar, which only a missed crossing could cause.
    pub fn of(graph: &Graph<'_>) -> Result<Self> {
        let mut left_of = vec![NONE; graph.half_edge_bound()];
        let mut outer_cycles = Vec::new();
        let mut cycle = OUTSIDE;
        let mut half_edge_count = 0;
        for first in graph.half_edges() {
            if left_of[first.index()] != NONE {
                continue;
            }
            cycle += 1;
            let mut leftmost = graph.start(first);
            let mut half = first;
            while left_of[half.index()] == NONE {
                left_of[half.index()] = cycle;
                half_edge_count += 1;
                if graph.pixel(graph.start(half)) < graph.pixel(leftmost) {
                    leftmost = graph.start(half);
                }
                half = graph.next(half);
            }
            if left_of[graph.last_leaving[leftmost as usize].index()] == cycle {
                outer_cycles.push(OuterCycle { cycle, leftmost });
            }
        }
        // Euler's formula, for each connected part.
        let node_count = graph.last_leaving.iter().filter(|&&half| half != HalfEdge::NONE).count();
        if node_count + cycle as usize != half_edge_count / 2 + 2 * outer_cycles.len() {
            let message = "the edges of these regions are too near each other to tell their order";
            return Err(Error::new(ErrorKind::Numerical, message));
        }
        let mut faces = Self { left_of, bound: cycle as usize + 1 };
        faces.place(graph, outer_cycles);
        Ok(faces)
    }

    /// Makes each outer cycle a part of the face that it lies in.
    fn place(&mut self, graph: &Graph<'_>, mut outer_cycles: Vec<OuterCycle>) {
        outer_cycles.compact_sort_by_key(|outer| graph.pixel(outer.leftmost));
        let mut face_of: Vec<FaceId> = (0..self.bound as FaceId).collect();
        // Nothing is left of the first, and what is left of another has its face when its turn comes.
        let later = outer_cycles.iter().skip(1);
        let origins: Vec<_> = later.map(|outer| graph.pixel(outer.leftmost)).collect();
        let walls = [None].into_iter().chain(first_to_the_west(graph, &origins));
        for (OuterCycle { cycle, .. }, wall) in outer_cycles.into_iter().zip(walls) {
            face_of[cycle as usize] =
                wall.map_or(OUTSIDE, |wall| face_of[self.left_of(wall) as usize]);
        }
        for face in self.left_of.iter_mut().filter(|face| **face != NONE) {
            *face = face_of[*face as usize];
        }
    }

    #[inline]
    pub fn left_of(&self, half: HalfEdge) -> FaceId {
        self.left_of[half.index()]
    }

    /// Visits each bounded face with its winding numbers, which pass from face to face across edges.
    pub fn walk(&self, graph: &Graph<'_>, tags: &[Tag], mut visit: impl FnMut(FaceId, &Windings)) {
        debug_assert!(windings_add_up(graph, tags), "an operand does not close up at a node");
        // Each face lists the half-edges that it has yet to cross.
        let mut first = vec![HalfEdge::NONE; self.bound];
        let mut following = vec![HalfEdge::NONE; graph.half_edge_bound()];
        for half in graph.half_edges() {
            following[half.index()] =
                core::mem::replace(&mut first[self.left_of(half) as usize], half);
        }
        let operand_count = tags.iter().map(|tag| tag.operand as usize + 1).max().unwrap_or(0);
        let mut windings =
            Windings { of_operand: vec![0; operand_count], nonzero: 0, odd: 0, positive: 0 };
        let cross = |half: HalfEdge, windings: &mut Windings| {
            for (arc, direction) in graph.arcs_along(half) {
                windings.add(tags[graph.arcs.get(arc).segment as usize].operand, -direction);
            }
            self.left_of(half.twin())
        };
        // For each face, the half-edge that leads back the way the walk came.
        let mut way_back = vec![HalfEdge::NONE; self.bound];
        let mut face = OUTSIDE;
        loop {
            let half = first[face as usize];
            if half != HalfEdge::NONE {
                first[face as usize] = following[half.index()];
                let beyond = self.left_of(half.twin());
                if beyond != OUTSIDE && way_back[beyond as usize] == HalfEdge::NONE {
                    way_back[beyond as usize] = half.twin();
                    face = cross(half, &mut windings);
                    visit(face, &windings);
                }
            } else if face == OUTSIDE {
                return;
            } else {
                face = cross(way_back[face as usize], &mut windings);
            }
        }
    }
}

/// Whether each operand leaves each node as often as it arrives, so that its winding number comes back
/// to itself on the way round the node.
fn windings_add_up(graph: &Graph<'_>, tags: &[Tag]) -> bool {
    let mut sums = vec![0_u64; graph.nodes.len()];
    for half in graph.half_edges() {
        let sum = &mut sums[graph.start(half) as usize];
        for (arc, direction) in graph.arcs_along(half) {
            // With a hash for a weight, one operand cannot make up for another.
            let operand = tags[graph.arcs.get(arc).segment as usize].operand;
            *sum = sum.wrapping_add(mixed(u64::from(operand) + 1).wrapping_mul(direction as u64));
        }
    }
    sums.iter().all(|&sum| sum == 0)
}

/// How each operand winds round a face.
#[derive(Debug)]
pub(crate) struct Windings {
    of_operand: Vec<i32>,
    /// How many of them are not zero, how many are odd, and how many are positive.
    nonzero: i32,
    odd: i32,
    positive: i32,
}

impl Windings {
    #[inline]
    fn add(&mut self, operand: u32, change: i32) {
        let winding = &mut self.of_operand[operand as usize];
        self.nonzero += i32::from(*winding == 0) - i32::from(*winding + change == 0);
        self.odd += 1 - 2 * (*winding & 1);
        self.positive += i32::from(*winding + change > 0) - i32::from(*winding > 0);
        *winding += change;
    }

    #[inline]
    pub fn of(&self, operand: u32) -> i32 {
        self.of_operand.get(operand as usize).copied().unwrap_or(0)
    }

    /// How many operands wind round the face counter-clockwise.
    #[inline]
    pub fn positive_count(&self) -> i32 {
        self.positive
    }

    /// Whether `rule` fills the face for any operand.
    #[inline]
    pub fn any_fills(&self, rule: FillRule) -> bool {
        match rule {
            FillRule::NonZero => self.nonzero > 0,
            FillRule::EvenOdd => self.odd > 0,
        }
    }
}
