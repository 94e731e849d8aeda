//! Finding the face that a connected part of the graph lies in.
//!
//! A ray goes west from the part, along the top of a row of pixels, where it meets no node. All rays
//! are cast together, as in Preparata's trapezoid method: edges do not cross, so one that spans the
//! rows of some rays parts them, and the other edges too, into those to its west and to its east.

use super::graph::{Graph, HalfEdge};
use super::grid::{Block, Pixel};
use crate::numeric::sampling::scattered;
use crate::prelude::*;

/// For up to this many rays, or walls, trying every pair is quicker than parting them.
const FEW: usize = 8;

/// An edge, as the half that runs downwards and so has the east on its left.
struct Wall {
    half: HalfEdge,
    block: Block,
}

#[derive(Clone, Copy)]
struct Ray {
    index: usize,
    origin: Pixel,
}

/// Rays in the order of their rows, and the walls that they may meet.
struct Trapezoid<'a> {
    rays: Vec<Ray>,
    walls: Vec<&'a Wall>,
}

/// For the leftmost node of each part, the first half-edge to its west, with the node on its left.
pub(super) fn first_to_the_west(graph: &Graph<'_>, origins: &[Pixel]) -> Vec<Option<HalfEdge>> {
    let mut rays: Vec<Ray> =
        (0..).zip(origins).map(|(index, &origin)| Ray { index, origin }).collect();
    rays.compact_sort_by_key(|ray| ray.origin.row);
    let (Some(lowest), Some(highest)) = (rays.first(), rays.last()) else { return Vec::new() };
    let rows = [lowest.origin.row, highest.origin.row];
    let wall = |half: HalfEdge| {
        let [from, to] = graph.pixels(half);
        let half = if from.row > to.row { half } else { half.twin() };
        Wall { half, block: Block::between(from, to) }
    };
    let forward = graph.half_edges().filter(|half| !half.is_backward());
    let walls: Vec<Wall> = forward.map(wall).filter(|wall| wall.crosses_any(rows)).collect();
    let mut casting = Casting { graph, nearest: vec![None; origins.len()] };
    let mut waiting = vec![Trapezoid { rays, walls: walls.iter().collect() }];
    while let Some(trapezoid) = waiting.pop() {
        waiting.extend(casting.settle_or_part(trapezoid).into_iter().flatten());
    }
    casting.nearest.into_iter().map(|wall| Some(wall?.half)).collect()
}

impl Wall {
    /// Whether it crosses the top of any row from the first to the second.
    #[inline]
    fn crosses_any(&self, [lowest, highest]: [i64; 2]) -> bool {
        let Block { low, high } = self.block;
        (low.row <= highest) & (lowest < high.row) & (low.row < high.row)
    }

    #[inline]
    fn crosses_all(&self, [lowest, highest]: [i64; 2]) -> bool {
        (self.block.low.row <= lowest) & (highest < self.block.high.row)
    }
}

struct Casting<'a> {
    graph: &'a Graph<'a>,
    /// For each ray, the nearest wall so far.
    nearest: Vec<Option<&'a Wall>>,
}

impl<'a> Casting<'a> {
    fn settle_or_part(&mut self, trapezoid: Trapezoid<'a>) -> Option<[Trapezoid<'a>; 2]> {
        let Trapezoid { mut rays, mut walls } = trapezoid;
        let rows = [rays.first()?.origin.row, rays.last()?.origin.row];
        let eastmost = rays.iter().map(|ray| ray.origin.column).max()?;
        walls.retain(|wall| wall.crosses_any(rows) & (wall.block.low.column < eastmost));
        if rays.len().min(walls.len()) <= FEW {
            for ray in rays {
                walls.iter().for_each(|wall| self.try_wall(wall, ray));
            }
            return None;
        }
        let spanning = || (0..walls.len()).filter(|&index| walls[index].crosses_all(rows));
        let count = spanning().count();
        let pick = scattered(count).next().filter(|_| FEW * count >= walls.len());
        let Some(pivot) = pick.and_then(|pick| spanning().nth(pick)) else {
            // Few walls span so many rows, and one of them would part little.
            let upper = Trapezoid { rays: rays.split_off(rays.len() / 2), walls: walls.clone() };
            return Some([Trapezoid { rays, walls }, upper]);
        };
        let pivot = walls.swap_remove(pivot);
        let east = Trapezoid {
            rays: rays.extract_if(.., |ray| self.is_west_of(pivot, ray.origin)).collect(),
            walls: walls.extract_if(.., |wall| self.is_east_of(wall, pivot)).collect(),
        };
        east.rays.iter().for_each(|ray| self.nearest[ray.index] = Some(pivot));
        Some([Trapezoid { rays, walls }, east])
    }

    #[inline]
    fn try_wall(&mut self, wall: &'a Wall, Ray { index, origin }: Ray) {
        if wall.crosses_all([origin.row; 2])
            && self.is_west_of(wall, origin)
            && self.nearest[index].is_none_or(|known| self.is_east_of(wall, known))
        {
            self.nearest[index] = Some(wall);
        }
    }

    /// Of a wall that crosses the top of the row of `origin`.
    #[inline]
    fn is_west_of(&self, wall: &Wall, origin: Pixel) -> bool {
        wall.block.low.column < origin.column
            && (wall.block.high.column < origin.column || self.graph.has_on_left(wall.half, origin))
    }

    /// Of two walls that cross the top of one row. They do not cross each other, so the higher of
    /// their lower ends tells.
    fn is_east_of(&self, a: &Wall, b: &Wall) -> bool {
        if a.block.high.column < b.block.low.column || b.block.high.column < a.block.low.column {
            return b.block.high.column < a.block.low.column;
        }
        let [foot, other_foot] = [a, b].map(|wall| self.graph.pixel(self.graph.end(wall.half)));
        if foot == other_foot {
            self.graph.is_before(a.half.twin(), b.half.twin())
        } else if foot.row >= other_foot.row {
            self.graph.has_on_left(b.half, foot)
        } else {
            !self.graph.has_on_left(a.half, other_foot)
        }
    }
}
