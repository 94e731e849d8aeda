//! The input, cut where it turns in x or y.

use super::grid::{Block, Grid, Pixel};
use super::nodes::{NodeId, NodeTable};
use crate::intersect::is_monotone;
use crate::normpath::Segment;
use crate::prelude::*;

/// The number of an arc. Those of one segment are numbered in its order.
pub(super) type ArcId = u32;

/// A part of a segment that is monotone in x and y. So it stays in the block between its ends, and
/// passes the pixels of that block as a staircase.
#[derive(Clone, Copy, Debug)]
pub(super) struct MonotoneArc {
    /// The index of the segment.
    pub segment: u32,
    /// As the segment is. Asking here spares a look at that.
    pub is_line: bool,
    /// The segment's `t` at the start and at the end.
    pub range: [f64; 2],
    pub nodes: [NodeId; 2],
}

/// How an arc goes by a pixel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Passage {
    /// The segment's `t` on the pixel's diagonal.
    pub t: f64,
    /// How far the pixel's middle is to the left of the arc. Its corners are at −1 and 1.
    pub aside: f64,
}

#[derive(Debug)]
pub(super) struct MonotoneArcs<'a> {
    pub grid: Grid,
    pub segments: &'a [Segment],
    pub list: Vec<MonotoneArc>,
}

impl<'a> MonotoneArcs<'a> {
    /// What stays within one pixel is left out.
    pub fn new(segments: &'a [Segment], grid: Grid, nodes: &mut NodeTable) -> Self {
        let mut list = Vec::with_capacity(segments.len() + segments.len() / 2 + 8);
        let mut joint = |point: Point| nodes.at(grid.pixel(grid.local.to_local(point)), || point);
        // The joints come first, so that they keep their coordinates.
        let mut ends: Vec<[NodeId; 2]> = Vec::with_capacity(segments.len());
        for (index, segment) in segments.iter().enumerate() {
            let start = match ends.last() {
                Some(&[_, end]) if segments[index - 1].end() == segment.start() => end,
                _ => joint(segment.start()),
            };
            ends.push([start, joint(segment.end())]);
        }
        for ((index, segment), [mut node, end]) in (0..).zip(segments).zip(ends) {
            let mut from = 0.0;
            let mut add = |to: f64, next: NodeId| {
                if next != node {
                    list.push(MonotoneArc {
                        segment: index,
                        is_line: segment.is_line(),
                        range: [from, to],
                        nodes: [node, next],
                    });
                }
                from = to;
                node = next;
            };
            if !segment.is_line() && !is_monotone(segment) {
                let local = grid.to_local(segment);
                for t in local.extrema() {
                    add(t, nodes.at(grid.pixel(local.eval(t)), || segment.eval(t)));
                }
            }
            add(1.0, end);
        }
        Self { grid, segments, list }
    }

    #[inline]
    pub fn get(&self, id: ArcId) -> &MonotoneArc {
        &self.list[id as usize]
    }

    /// The segment that an arc is part of.
    #[inline]
    pub fn segment(&self, id: ArcId) -> &'a Segment {
        &self.segments[self.get(id).segment as usize]
    }

    /// The part of an arc's segment between two values of its `t`, in local coordinates.
    #[inline(always)]
    pub fn part(&self, id: ArcId, range @ [from, to]: [f64; 2]) -> Segment {
        let whole = self.grid.to_local(self.segment(id));
        if range == [0.0, 1.0] { whole } else { whole.between(from, to) }
    }

    /// An arc, in local coordinates.
    #[inline(always)]
    pub fn curve(&self, id: ArcId) -> Segment {
        self.part(id, self.get(id).range)
    }

    /// How an arc goes by a pixel of its block that holds neither of its ends.
    ///
    /// A monotone curve enters a square just if it crosses the diagonal that lies across its way.
    pub fn passage(&self, id: ArcId, pixel: Pixel) -> Passage {
        let center = self.grid.center(pixel).to_vec2();
        let curve = self.curve(id).map(|point| point - center);
        let chord = curve.end() - curve.start();
        let ahead = Vec2::new(1f64.copysign(chord.x), 1f64.copysign(chord.y));
        let share = curve.reaching(ahead, 0.0, 0.0, 1.0);
        let aside = curve.eval(share).to_vec2().cross(ahead) * self.grid.density;
        Passage { t: self.get(id).t_at(share), aside }
    }
}

impl MonotoneArc {
    /// The segment's `t` at the arc's own.
    #[inline]
    pub fn t_at(&self, share: f64) -> f64 {
        let [from, to] = self.range;
        from + (to - from) * share
    }

    #[inline]
    pub fn block(&self, nodes: &NodeTable) -> Block {
        Block::between(nodes.pixel(self.nodes[0]), nodes.pixel(self.nodes[1]))
    }
}
