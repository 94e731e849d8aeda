//! Finding the face that a connected part of the graph lies in.

use super::graph::{Graph, HalfEdge};
use super::grid::{Block, Pixel};
use crate::numeric::box_tree::{BoxTree, Content, TreeNode};
use crate::prelude::*;

/// For up to this many rays, trying every edge is quicker than building a tree.
const FEW_RAYS: usize = 48;

/// Casts rays along the top of a row of pixels, where they meet no node.
pub(super) struct Rays<'a> {
    graph: &'a Graph<'a>,
    /// The half-edges that run downwards, and so have the east on their left.
    walls: Vec<Wall>,
    tree: Option<BoxTree>,
}

struct Wall {
    half: HalfEdge,
    block: Block,
}

impl<'a> Rays<'a> {
    /// For the `count` connected parts of `graph`, of which the first needs no ray.
    pub fn new(graph: &'a Graph<'a>, count: usize) -> Self {
        let mut walls = Vec::new();
        if count > 1 {
            walls.reserve(graph.half_edge_bound() / 2);
            for half in graph.half_edges().filter(|half| !half.is_backward()) {
                let [from, to] = graph.pixels(half);
                let half = if from.row > to.row { half } else { half.twin() };
                walls.push(Wall { half, block: Block::between(from, to) });
            }
        }
        let bounds = |&Wall { block: Block { low, high }, .. }: &Wall| {
            Rect::new(low.column as f64, low.row as f64, high.column as f64, high.row as f64)
        };
        let tree = (count > FEW_RAYS).then(|| BoxTree::new(walls.iter().map(bounds).enumerate()));
        Self { graph, walls, tree }
    }

    /// The first half-edge that a ray from the leftmost node of a part meets, with the node on its left.
    pub fn first_to_the_west(&self, origin: Pixel) -> Option<HalfEdge> {
        let mut nearest = None;
        match &self.tree {
            None => self.walls.iter().for_each(|wall| self.try_wall(wall, origin, &mut nearest)),
            Some(tree) => self.descend(tree, tree.root()?, origin, &mut nearest),
        }
        nearest.map(|wall| wall.half)
    }

    fn descend<'s>(
        &'s self,
        tree: &BoxTree,
        node: &TreeNode,
        origin: Pixel,
        nearest: &mut Option<&'s Wall>,
    ) {
        let Rect { x0, y0, x1, y1 } = node.bounds;
        let is_on_ray = x0 < origin.column as f64 && (y0..y1).contains(&(origin.row as f64));
        if !is_on_ray || nearest.is_some_and(|wall| x1 < wall.block.low.column as f64) {
            return;
        }
        match node.content {
            Content::Item(index) => self.try_wall(&self.walls[index], origin, nearest),
            Content::Children(first) => {
                let [a, b] = tree.children(first);
                for child in if a.bounds.x1 >= b.bounds.x1 { [a, b] } else { [b, a] } {
                    self.descend(tree, child, origin, nearest);
                }
            }
        }
    }

    #[inline]
    fn try_wall<'s>(&self, wall: &'s Wall, origin: Pixel, nearest: &mut Option<&'s Wall>) {
        let Block { low, high } = wall.block;
        if (low.row <= origin.row) & (origin.row < high.row) & (low.column < origin.column)
            && nearest.is_none_or(|known| known.block.low.column <= high.column)
            && self.graph.has_on_left(wall.half, origin)
            && nearest.is_none_or(|known| self.is_east_of(wall.half, known.half))
        {
            *nearest = Some(wall);
        }
    }

    /// Of two walls that cross the top of one row. They do not cross each other, so the higher of
    /// their lower ends tells.
    fn is_east_of(&self, a: HalfEdge, b: HalfEdge) -> bool {
        let [foot, other_foot] = [a, b].map(|half| self.graph.pixel(self.graph.end(half)));
        if foot == other_foot {
            self.graph.round_node(a.twin(), b.twin()).is_lt()
        } else if foot.row >= other_foot.row {
            self.graph.has_on_left(b, foot)
        } else {
            !self.graph.has_on_left(a, other_foot)
        }
    }
}
