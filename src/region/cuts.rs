//! Snapping: cutting each strand at every node whose cell it enters.
//!
//! Each node lies on a strand that made it. Another strand that enters its cell is near that one, so
//! the pairs that were found near each other are all the places to look. Snapping makes no nodes, and
//! so is done in one pass.

use super::crossings::{Crossing, Meetings};
use super::grid::Block;
use super::nodes::{NodeId, NodeTable};
use super::strands::{StrandId, Strands};
use crate::intersect::tolerance::PLAIN_CROSSING_REACH;
use crate::{check, prelude::*};

/// A node on a strand, other than its ends.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    pub strand: StrandId,
    pub node: NodeId,
    /// The steps from the strand's first cell, which order its cuts exactly.
    steps: i64,
    /// The `t` on the strand's segment.
    pub t: f64,
}

/// The cuts of all strands, in order of the strands and along each.
pub(super) fn find(strands: &Strands<'_>, nodes: &mut NodeTable) -> Result<Vec<Cut>> {
    let Meetings { crossings, close } = Meetings::of(strands, nodes)?;
    let mut snapping = Snapping { strands, nodes, cuts: Vec::with_capacity(2 * crossings.len()) };
    for &Crossing { strands, node, t } in &crossings {
        (0..2).for_each(|which| snapping.cut(strands[which], node, t[which]));
    }
    let made = CutsByStrand::new(core::mem::take(&mut snapping.cuts), strands.list.len());
    for Crossing { strands: [a, b], node, .. } in crossings {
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
    cuts.sort_unstable_by_key(|cut| u128::from(cut.strand) << 64 | cut.steps as u128);
    cuts.dedup_by_key(|cut| (cut.strand, cut.node));
    cuts
}

struct CutsByStrand {
    cuts: Vec<Cut>,
    /// Where the cuts of each strand start, and where the last end.
    starts: Vec<u32>,
}

impl CutsByStrand {
    fn new(cuts: Vec<Cut>, strand_count: usize) -> Self {
        let cuts = in_order(cuts);
        let mut starts = vec![0; strand_count + 1];
        cuts.iter().for_each(|cut| starts[cut.strand as usize + 1] += 1);
        (0..strand_count).for_each(|index| starts[index + 1] += starts[index]);
        Self { cuts, starts }
    }

    #[inline]
    fn of(&self, strand: StrandId) -> &[Cut] {
        &self.cuts[self.starts[strand as usize] as usize..self.starts[strand as usize + 1] as usize]
    }
}

struct Snapping<'a> {
    strands: &'a Strands<'a>,
    nodes: &'a NodeTable,
    cuts: Vec<Cut>,
}

impl Snapping<'_> {
    #[inline]
    fn steps(&self, strand: StrandId, node: NodeId) -> i64 {
        self.nodes.cell(self.strands.get(strand).nodes[0]).steps_to(self.nodes.cell(node))
    }

    #[inline]
    fn cut(&mut self, strand: StrandId, node: NodeId, t: f64) {
        if !self.strands.get(strand).nodes.contains(&node) {
            self.cuts.push(Cut { strand, node, steps: self.steps(strand, node), t });
        }
    }

    /// Snaps `other` to the nodes among `cuts` that are near the node of a crossing with it.
    #[inline]
    fn near_crossing(&mut self, cuts: &[Cut], node: NodeId, other: StrandId) -> Result<()> {
        let [first, _, ..] = cuts else { return Ok(()) };
        let steps = self.steps(first.strand, node);
        let block = self.strands.get(other).block(self.nodes);
        let near = within(cuts, steps - PLAIN_CROSSING_REACH, steps + PLAIN_CROSSING_REACH);
        near.filter(|cut| cut.node != node).try_for_each(|cut| self.snap(other, block, cut.node))
    }

    /// Snaps `other` to the ends and the `cuts` of `strand`.
    #[inline]
    fn along(&mut self, strand: StrandId, cuts: &[Cut], other: StrandId) -> Result<()> {
        let ends = self.strands.get(strand).nodes;
        let block = self.strands.get(other).block(self.nodes);
        ends.into_iter().try_for_each(|end| self.snap(other, block, end))?;
        if cuts.is_empty() {
            return Ok(());
        }
        let [start, end] = ends.map(|node| self.nodes.cell(node));
        let [least, most] = [start, end].map(|cell| start.steps_to(block.nearest(cell)));
        within(cuts, least, most).try_for_each(|cut| self.snap(other, block, cut.node))
    }

    /// Cuts a strand with this `block` at `node`, if it enters its cell.
    #[inline]
    fn snap(&mut self, strand: StrandId, block: Block, node: NodeId) -> Result<()> {
        let cell = self.nodes.cell(node);
        if !block.contains(cell) | self.strands.get(strand).nodes.contains(&node) {
            return Ok(());
        }
        let passage = self.strands.passage(strand, cell);
        let is_one_cell_wide =
            block.low.column == block.high.column || block.low.row == block.high.row;
        if is_one_cell_wide || (-1.0..1.0).contains(&passage.aside) {
            self.cut(strand, node, passage.t);
            if self.cuts.len() == self.cuts.capacity() {
                // Where many strands run together, each is snapped to a node by all the others.
                self.cuts = in_order(core::mem::take(&mut self.cuts));
                let beyond_input = self.cuts.len().saturating_sub(self.strands.list.len());
                check::pieces("or more cuts", beyond_input as f64)?;
                self.cuts.reserve(self.cuts.len() + 32);
            }
        }
        Ok(())
    }
}

/// Those of one strand's cuts whose steps are from `least` to `most`.
#[inline]
fn within(cuts: &[Cut], least: i64, most: i64) -> impl Iterator<Item = &Cut> {
    let first = cuts.partition_point(|cut| cut.steps < least);
    cuts[first..].iter().take_while(move |cut| cut.steps <= most)
}
