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
#[derive(Clone, Copy, Debug, Default)]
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
    let mut snapping = Snapping { arcs, nodes, cuts: Vec::new() };
    let made = snapping.at_crossings(&crossings);
    let is_bunched = snapping.bunched(&made);
    for Crossing { arcs: [a, b], node, .. } in crossings {
        for [arc, other] in [[a, b], [b, a]] {
            if is_bunched[arc as usize] {
                snapping.near_crossing(made.of(arc), node, other)?;
            }
        }
    }
    for [a, b] in close {
        snapping.along(a, made.of(a), b)?;
        snapping.along(b, made.of(b), a)?;
    }
    if snapping.cuts.is_empty() {
        return Ok(made.cuts);
    }
    let mut all = made.cuts;
    all.reserve_exact(snapping.cuts.len());
    all.extend(snapping.cuts);
    Ok(in_order(all))
}

/// The stable sort only merges where most cuts are in order already.
fn in_order(mut cuts: Vec<Cut>) -> Vec<Cut> {
    cuts.sort_by_key(|cut| u128::from(cut.arc) << 64 | cut.steps as u128);
    cuts.dedup_by_key(|cut| (cut.arc, cut.node));
    cuts
}

struct CutsByArc {
    cuts: Vec<Cut>,
    /// Where the cuts of each arc start, and where the last end.
    starts: Vec<u32>,
}

impl CutsByArc {
    #[inline]
    fn of(&self, arc: ArcId) -> &[Cut] {
        &self.cuts[self.starts[arc as usize] as usize..self.starts[arc as usize + 1] as usize]
    }
}

/// Given the arc of each cut: how many cuts the arcs before each have, and then how many there are.
fn starts_of(owners: impl Iterator<Item = ArcId>, arc_count: usize) -> Vec<u32> {
    let mut starts = vec![0; arc_count + 1];
    owners.for_each(|arc| starts[arc as usize + 1] += 1);
    (0..arc_count).for_each(|index| starts[index + 1] += starts[index]);
    starts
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
    fn cut(&self, arc: ArcId, node: NodeId, t: f64) -> Cut {
        Cut { arc, node, steps: self.steps(arc, node), t }
    }

    /// The cuts that `crossings` make. They are dealt out to their arcs, which leaves little to sort.
    fn at_crossings(&self, crossings: &[Crossing]) -> CutsByArc {
        let arc_count = self.arcs.list.len();
        let mut places = starts_of(crossings.iter().flat_map(|crossing| crossing.arcs), arc_count);
        let mut cuts = vec![Cut::default(); 2 * crossings.len()];
        for &Crossing { arcs, node, t } in crossings {
            for (arc, t) in [(arcs[0], t[0]), (arcs[1], t[1])] {
                cuts[places[arc as usize] as usize] = self.cut(arc, node, t);
                places[arc as usize] += 1;
            }
        }
        for own in cuts.chunk_by_mut(|a, b| a.arc == b.arc) {
            own.compact_sort_by_key(|cut| cut.steps);
        }
        cuts.dedup_by_key(|cut| (cut.arc, cut.node));
        cuts.retain(|cut| !self.arcs.get(cut.arc).nodes.contains(&cut.node));
        CutsByArc { starts: starts_of(cuts.iter().map(|cut| cut.arc), arc_count), cuts }
    }

    /// For each arc, whether one of its `cuts` is near another or near an end.
    fn bunched(&self, cuts: &CutsByArc) -> Vec<bool> {
        let mut is_bunched = vec![false; self.arcs.list.len()];
        for own in cuts.cuts.chunk_by(|a, b| a.arc == b.arc) {
            let (arc, last) = (own[0].arc, own[own.len() - 1]);
            let to_end = self.steps(arc, self.arcs.get(arc).nodes[1]) - last.steps;
            let gaps = own.windows(2).map(|pair| pair[1].steps - pair[0].steps);
            is_bunched[arc as usize] =
                gaps.fold(to_end.min(own[0].steps), i64::min) <= TRANSVERSAL_REACH;
        }
        is_bunched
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
            self.cuts.push(self.cut(arc, node, passage.t));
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
