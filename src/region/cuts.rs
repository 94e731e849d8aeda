//! Snapping: cutting each arc at every hot pixel that it enters.
//!
//! Each node lies on an arc that made it. Another arc that enters its pixel is near that one, so
//! the pairs that were found near each other are all the places to look. Snapping makes no nodes, and
//! so is done in one pass.

use super::arcs::{ArcId, MonotoneArcs};
use super::crossings::{Crossing, Meetings};
use super::grid::Block;
use super::nodes::{NodeId, NodeTable};
use super::tolerance::TRANSVERSAL_REACH;
use crate::{check, prelude::*};

/// A node on an arc, other than its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    pub arc: ArcId,
    pub node: NodeId,
    /// The steps from the arc's first pixel, which order its cuts exactly.
    steps: i64,
    /// The `t` on the arc's segment.
    pub t: f64,
}

/// The cuts of all arcs, in order of the arcs and along each. So many arcs were `added` to the input.
pub(super) fn find(
    arcs: &MonotoneArcs<'_>,
    nodes: &mut NodeTable,
    added: usize,
) -> Result<Vec<Cut>> {
    let Meetings { crossings, close } = Meetings::of(arcs, nodes, added)?;
    let mut snapping = Snapping { arcs, nodes, cuts: Vec::with_capacity(2 * crossings.len()) };
    for &Crossing { arcs, node, t } in &crossings {
        (0..2).for_each(|which| snapping.cut(arcs[which], node, t[which]));
    }
    let made = CutsByArc::new(core::mem::take(&mut snapping.cuts), arcs.list.len());
    for Crossing { arcs: [a, b], node, .. } in crossings {
        snapping.near_crossing(made.of(a), node, b)?;
        snapping.near_crossing(made.of(b), node, a)?;
    }
    for [a, b] in close {
        snapping.along(a, made.of(a), b)?;
        snapping.along(b, made.of(b), a)?;
    }
    if snapping.cuts.is_empty() {
        return Ok(made.cuts);
    }
    snapping.cuts.extend(made.cuts);
    Ok(in_order(snapping.cuts))
}

fn in_order(mut cuts: Vec<Cut>) -> Vec<Cut> {
    cuts.sort_unstable_by_key(|cut| u128::from(cut.arc) << 64 | cut.steps as u128);
    cuts.dedup_by_key(|cut| (cut.arc, cut.node));
    cuts
}

struct CutsByArc {
    cuts: Vec<Cut>,
    /// Where the cuts of each arc start, and where the last end.
    starts: Vec<u32>,
}

impl CutsByArc {
    fn new(cuts: Vec<Cut>, arc_count: usize) -> Self {
        let cuts = in_order(cuts);
        let mut starts = vec![0; arc_count + 1];
        cuts.iter().for_each(|cut| starts[cut.arc as usize + 1] += 1);
        (0..arc_count).for_each(|index| starts[index + 1] += starts[index]);
        Self { cuts, starts }
    }

    #[inline]
    fn of(&self, arc: ArcId) -> &[Cut] {
        &self.cuts[self.starts[arc as usize] as usize..self.starts[arc as usize + 1] as usize]
    }
}

struct Snapping<'a> {
    arcs: &'a MonotoneArcs<'a>,
    nodes: &'a NodeTable,
    cuts: Vec<Cut>,
}

impl Snapping<'_> {
    #[inline]
    fn steps(&self, arc: ArcId, node: NodeId) -> i64 {
        self.nodes.pixel(self.arcs.get(arc).nodes[0]).steps_to(self.nodes.pixel(node))
    }

    #[inline]
    fn cut(&mut self, arc: ArcId, node: NodeId, t: f64) {
        if !self.arcs.get(arc).nodes.contains(&node) {
            self.cuts.push(Cut { arc, node, steps: self.steps(arc, node), t });
        }
    }

    /// Snaps `other` to the nodes among `cuts` that are near the node of a crossing with it.
    #[inline]
    fn near_crossing(&mut self, cuts: &[Cut], node: NodeId, other: ArcId) -> Result<()> {
        let [first, _, ..] = cuts else { return Ok(()) };
        let steps = self.steps(first.arc, node);
        let near = within(cuts, steps - TRANSVERSAL_REACH, steps + TRANSVERSAL_REACH);
        near.filter(|cut| cut.node != node)
            .try_for_each(|cut| self.snap(other, self.arcs.get(other).block(self.nodes), cut.node))
    }

    /// Snaps `other` to the ends and the `cuts` of `arc`.
    #[inline]
    fn along(&mut self, arc: ArcId, cuts: &[Cut], other: ArcId) -> Result<()> {
        let ends = self.arcs.get(arc).nodes;
        let block = self.arcs.get(other).block(self.nodes);
        ends.into_iter().try_for_each(|end| self.snap(other, block, end))?;
        if cuts.is_empty() {
            return Ok(());
        }
        let [start, end] = ends.map(|node| self.nodes.pixel(node));
        let [least, most] = [start, end].map(|pixel| start.steps_to(block.nearest(pixel)));
        within(cuts, least, most).try_for_each(|cut| self.snap(other, block, cut.node))
    }

    /// Cuts an arc with this `block` at `node`, if it enters its pixel.
    #[inline]
    fn snap(&mut self, arc: ArcId, block: Block, node: NodeId) -> Result<()> {
        let pixel = self.nodes.pixel(node);
        if !block.contains(pixel) | self.arcs.get(arc).nodes.contains(&node) {
            return Ok(());
        }
        let passage = self.arcs.passage(arc, pixel);
        let is_one_pixel_wide =
            block.low.column == block.high.column || block.low.row == block.high.row;
        if is_one_pixel_wide || (-1.0..1.0).contains(&passage.aside) {
            self.cut(arc, node, passage.t);
            if self.cuts.len() == self.cuts.capacity() {
                // Where many arcs run together, each is snapped to a node by all the others.
                self.cuts = in_order(core::mem::take(&mut self.cuts));
                let beyond_input = self.cuts.len().saturating_sub(self.arcs.list.len());
                check::pieces("or more cuts", beyond_input as f64)?;
                self.cuts.reserve(self.cuts.len() + 32);
            }
        }
        Ok(())
    }
}

/// Those of one arc's cuts whose steps are from `least` to `most`.
#[inline]
fn within(cuts: &[Cut], least: i64, most: i64) -> impl Iterator<Item = &Cut> {
    let first = cuts.partition_point(|cut| cut.steps < least);
    cuts[first..].iter().take_while(move |cut| cut.steps <= most)
}
