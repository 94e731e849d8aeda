//! How much of one pixel is filled, however its passes cross.
//!
//! The pixel is cut into level strips, and the fill rule is applied along the middle of each. With a
//! cut wherever an edge ends or crosses another, the filled width is linear within a strip, so the
//! sum is the exact area. In a crowded pixel the strips are kept from getting thin, which bounds the work.

use core::mem;

use super::grid::{Cell, SIDE, Vertex};
use crate::prelude::*;
use crate::query::FillRule;

/// The least height of a strip, over the square of the number of chains. It is 1/1024 of a pixel for
/// 16 chains, and 1/64 for 64.
const THINNEST_STRIP: f32 = 1.0 / (512.0 * 512.0);

/// The most that the least height of a strip can be, for 128 chains and more.
const COARSEST_STRIP: f32 = 1.0 / 16.0;

/// How far an edge must be past another to have crossed it, in pixels. It is well above their rounding.
const CROSSING_SLACK: f32 = 1e-4;

/// The lists are kept for their memory.
#[derive(Default)]
pub(super) struct StripSweep {
    /// Those of each chain in turn, from the top down.
    corners: Vec<Corner>,
    /// The chains below the sweep, the lowest first.
    waiting: Vec<Chain>,
    /// From left to right.
    active: Vec<Chain>,
}

/// In pixels, from the upper left corner of this one.
#[derive(Clone, Copy)]
struct Corner {
    x: f32,
    y: f32,
}

/// A run of edges that never turns back up.
#[derive(Clone, Copy)]
struct Chain {
    /// What the winding number gains across it, from left to right.
    winding: i32,
    /// The lower end of its current edge, or its top while it waits.
    corner: Corner,
    /// The corners that are still to come.
    next: u32,
    end: u32,
    /// What x gains as y gains 1, on the current edge.
    slope: f32,
    /// Where it is at the height of the sweep.
    x: f32,
}

/// What is filled below the sweep, for as long as the chains keep their order.
struct Strip {
    /// At the height of the sweep.
    width: f32,
    /// What the width gains as y gains 1.
    widening: f32,
    /// How far below the sweep two chains first cross.
    height: f32,
}

/// Unlike `f32::min` and `max`, these have no case for NaN, and are one instruction.
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

fn greater(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

impl Chain {
    /// Moves on to the edge at the height `y`, and says whether there is one.
    fn advance(&mut self, y: f32, corners: &[Corner]) -> bool {
        while self.corner.y <= y {
            if self.next == self.end {
                return false;
            }
            let top = mem::replace(&mut self.corner, corners[self.next as usize]);
            self.next += 1;
            // A level edge has no slope, but neither does the loop stop on it.
            self.slope = (self.corner.x - top.x) / (self.corner.y - top.y);
        }
        self.x = self.corner.x + self.slope * (y - self.corner.y);
        true
    }
}

impl StripSweep {
    /// From 0 to 1. `corner_winding` is the winding number in the upper left corner of `cell`.
    pub fn coverage(&mut self, cell: Cell<'_>, corner_winding: i32, rule: FillRule) -> f32 {
        self.corners.clear();
        self.waiting.clear();
        self.active.clear();
        cell.passes().for_each(|pass| self.add_pass(cell.vertices(pass)));
        self.waiting.sort_unstable_by(|a, b| b.corner.y.total_cmp(&a.corner.y));
        let count = self.waiting.len().max(1) as f32;
        let least_height = (count * count * THINNEST_STRIP).min(COARSEST_STRIP);

        let mut area = 0.0;
        let mut top = 0.0;
        while top < 1.0 {
            let least_bottom = (top + least_height).min(1.0);
            let probe = 0.5 * (top + least_bottom);
            let straight_to = self.advance(probe);
            let Strip { width, widening, height } = self.strip(corner_winding, rule);
            let bottom = greater(lesser(straight_to, probe + height), least_bottom);
            area += (bottom - top) * (width + widening * (0.5 * (top + bottom) - probe));
            top = bottom;
        }
        area.clamp(0.0, 1.0)
    }

    fn add_pass(&mut self, vertices: &[Vertex]) {
        // Where the pass meets the left side, it goes on down that side.
        for (end, winding) in [(vertices[0], -1), (vertices[vertices.len() - 1], 1)] {
            if end.x == 0 {
                self.add_chain(&[end, Vertex { x: 0, y: SIDE as i16 }], winding);
            }
        }
        let mut start = 0;
        let mut winding = 0;
        for (index, edge) in vertices.windows(2).enumerate() {
            let direction = i32::from((edge[1].y - edge[0].y).signum());
            if direction != 0 && direction != winding {
                self.add_chain(&vertices[start..=index], winding);
                (start, winding) = (index, direction);
            }
        }
        self.add_chain(&vertices[start..], winding);
    }

    /// `vertices` may run up or down. A level chain has no `winding`, and is left out.
    fn add_chain(&mut self, vertices: &[Vertex], winding: i32) {
        if winding == 0 {
            return;
        }
        let in_pixels = |place: i16| f32::from(place) / SIDE as f32;
        let corners = vertices.iter().map(|at| Corner { x: in_pixels(at.x), y: in_pixels(at.y) });
        let first = self.corners.len();
        if vertices[0].y < vertices[vertices.len() - 1].y {
            self.corners.extend(corners);
        } else {
            self.corners.extend(corners.rev());
        }
        let (next, end) = (first as u32 + 1, self.corners.len() as u32);
        self.waiting.push(Chain {
            winding,
            corner: self.corners[first],
            next,
            end,
            slope: 0.0,
            x: 0.0,
        });
    }

    /// Puts the chains in their order at the height `y`, and gives the height down to which they stay
    /// straight.
    fn advance(&mut self, y: f32) -> f32 {
        while let Some(chain) = self.waiting.pop_if(|chain| chain.corner.y <= y) {
            self.active.push(chain);
        }
        let mut bottom = self.waiting.last().map_or(1.0, |chain| chain.corner.y);
        let (mut index, mut last_x, mut is_sorted) = (0, f32::MIN, true);
        while let Some(chain) = self.active.get_mut(index) {
            if !chain.advance(y, &self.corners) {
                self.active.remove(index);
                continue;
            }
            bottom = lesser(chain.corner.y, bottom);
            is_sorted &= mem::replace(&mut last_x, chain.x) <= chain.x;
            index += 1;
        }
        if !is_sorted {
            self.active.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
        }
        bottom
    }

    /// `winding` is the winding number at the left side.
    fn strip(&self, mut winding: i32, rule: FillRule) -> Strip {
        let filled = |winding: i32| f32::from(u8::from(rule.fills(winding)));
        let mut strip = Strip { width: filled(winding), widening: 0.0, height: 1.0 };
        let Some(mut before) = self.active.first() else { return strip };
        for chain in &self.active {
            let change = filled(winding + chain.winding) - filled(winding);
            winding += chain.winding;
            strip.width += change * (1.0 - chain.x);
            strip.widening -= change * chain.slope;
            let gap = chain.x - before.x + CROSSING_SLACK;
            let approach = greater(before.slope - chain.slope, CROSSING_SLACK);
            strip.height = lesser(gap / approach, strip.height);
            before = chain;
        }
        strip
    }
}
