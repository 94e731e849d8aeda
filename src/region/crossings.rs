//! Where arcs cross, and which run close to each other.
//!
//! Most pairs are settled by their blocks, or by a joint at which they part. Of the rest, most cross
//! transversally or not at all. Only what is left goes to the general method of `intersect`.

use super::arcs::{ArcId, MonotoneArcs};
use super::grid::{Block, Pixel};
use super::nodes::{NodeId, NodeTable};
use super::pairs::{Item, Tile};
use super::tolerance::{CLEAR_PIXELS, CONTACT};
use crate::check::{self, Budget};
use crate::intersect::fast::{
    BATCH, FatLine, SegmentPair, TransversalCrossings, Verdict, transversal_crossings,
};
use crate::intersect::partition;
use crate::normpath::Segment;
use crate::numeric::{greater, lesser, set_bits};
use crate::prelude::*;

/// A node that two arcs have in common.
#[derive(Clone, Copy, Debug)]
pub(super) struct Crossing {
    pub arcs: [ArcId; 2],
    pub node: NodeId,
    /// The `t` on the segment of each.
    pub t: [f64; 2],
}

#[derive(Debug, Default)]
pub(super) struct Meetings {
    pub crossings: Vec<Crossing>,
    /// The pairs that may enter one pixel, other than near a transversal crossing or at an end of both.
    pub close: Vec<[ArcId; 2]>,
}

impl Meetings {
    pub fn of(arcs: &MonotoneArcs<'_>, nodes: &mut NodeTable, added: usize) -> Result<Self> {
        // Dropping the low bits of a fine grid loses no pair.
        let pixels_across = (2.0 * arcs.grid.density) as u64 + 1;
        let shift = (u64::BITS - pixels_across.leading_zeros()).saturating_sub(u32::BITS);
        let coarse = |Pixel { column, row }| [(column >> shift) as u32, (row >> shift) as u32];
        let item = |index: usize| {
            let Block { low, high } = arcs.list[index].block(nodes);
            Item { id: index as ArcId, low: coarse(low), high: coarse(high) }
        };
        let is_crowded = partition::is_crowded(arcs.list.len(), item, Item::meets);
        let sweep = (!is_crowded).then(|| Tile::whole(arcs.list.len(), item));
        let room = arcs.list.len().min(1024);
        let mut search = CrossingSearch {
            arcs,
            nodes,
            found: Self { crossings: Vec::with_capacity(room), close: Vec::with_capacity(room) },
            batch: ArrayVec::new(),
            budget: Budget::new(),
            added,
        };
        if let Some(sweep) = sweep {
            sweep.each_pair(&mut |a, b| search.meet([a, b]))?;
        } else {
            let mut curves = (0..arcs.list.len()).map(|id| (id, arcs.curve(id as ArcId)));
            let margin = search.clearance();
            let mut meet = |a: usize, b: usize| search.meet([a as ArcId, b as ArcId]);
            partition::each_near_pair(&mut curves, None, margin, &mut meet)?;
        }
        search.meet_batch()?;
        Ok(search.found)
    }
}

/// What keeping a close pair costs, in search steps. This bounds their memory.
const CLOSE_PAIR_STEPS: usize = 8;

struct CrossingSearch<'a> {
    arcs: &'a MonotoneArcs<'a>,
    nodes: &'a mut NodeTable,
    found: Meetings,
    /// Pairs that wait for the kernel of transversal crossings.
    batch: ArrayVec<Waiting, BATCH>,
    budget: Budget,
    /// How many arcs earlier steps have added to the input. They count as crossings.
    added: usize,
}

/// Two arcs and their curves. If just one is a line, it is the first.
#[derive(Clone, Copy)]
struct Waiting {
    arcs: [ArcId; 2],
    curves: [Segment; 2],
}

impl CrossingSearch<'_> {
    fn clearance(&self) -> f64 {
        CLEAR_PIXELS * self.arcs.grid.pitch
    }

    #[inline]
    fn meet(&mut self, pair: [ArcId; 2]) -> Result<()> {
        let (a, b) = (self.arcs.get(pair[0]), self.arcs.get(pair[1]));
        let blocks = [a.block(self.nodes), b.block(self.nodes)];
        let Some(overlap) = blocks[0].overlap(blocks[1]) else { return Ok(()) };
        let share_an_end = a.nodes.iter().any(|node| b.nodes.contains(node));
        if share_an_end & (overlap.low == overlap.high) {
            Ok(())
        } else if blocks[0].abuts(blocks[1]) {
            // Within one column or row, snapping alone untangles them.
            self.add_close(pair)
        } else {
            self.meet_curves(pair, share_an_end)
        }
    }

    fn meet_curves(&mut self, [a, b]: [ArcId; 2], share_an_end: bool) -> Result<()> {
        self.budget.spend(1)?;
        let is_first = |id: ArcId| (!self.arcs.get(id).is_line, id);
        let arcs = if is_first(a) < is_first(b) { [a, b] } else { [b, a] };
        let pair = Waiting { arcs, curves: [self.arcs.curve(arcs[0]), self.arcs.curve(arcs[1])] };
        let [first, second] = &pair.curves;
        if share_an_end {
            return if part_at_joint(first, second) {
                self.add_close(arcs)
            } else {
                self.meet_closely(&pair)
            };
        }
        let line = |curve: &Segment| FatLine::new(&curve.points, 1.0, self.clearance());
        let verdict = match [first.is_line(), second.is_line()] {
            [true, true] => line(first).against_line(&line(second)),
            [true, false] => line(first).against_cubic(&second.points),
            [false, _] => Verdict::Open,
        };
        match verdict {
            Verdict::Apart => Ok(()),
            Verdict::Once(shares) => self.add_crossing(&pair, shares),
            Verdict::Unclear => self.meet_closely(&pair),
            Verdict::Open => {
                self.batch.push(pair);
                if self.batch.is_full() { self.meet_batch() } else { Ok(()) }
            }
        }
    }

    fn meet_batch(&mut self) -> Result<()> {
        if self.batch.is_empty() {
            return Ok(());
        }
        let mut found = TransversalCrossings::new();
        let unsettled = {
            let mut pairs = ArrayVec::<SegmentPair<'_>, BATCH>::new();
            pairs.extend(self.batch.iter().map(|Waiting { curves: [a, b], .. }| SegmentPair {
                points: [&a.points, &b.points],
                are_lines: [a.is_line(), b.is_line()],
            }));
            transversal_crossings(&pairs, 1.0, self.clearance(), &mut found)
        };
        for crossing in found.iter().filter(|crossing| unsettled >> crossing.pair & 1 == 0) {
            self.add_crossing(&{ self.batch[crossing.pair] }, crossing.at)?;
        }
        set_bits(unsettled).try_for_each(|index| self.meet_closely(&{ self.batch[index] }))?;
        self.batch.clear();
        Ok(())
    }

    /// For a pair that the fast paths leave: finds all that it has in common, to within rounding.
    fn meet_closely(&mut self, pair: &Waiting) -> Result<()> {
        self.add_close(pair.arcs)?;
        let [first, second] = &pair.curves;
        if second.is_line() {
            return line_crossing(first, second)
                .map_or(Ok(()), |shares| self.add_crossing(pair, shares));
        }
        if first == second || *first == second.reversed() {
            return Ok(());
        }
        let found = crate::intersect::of_segments(first, second, Some(CONTACT))?;
        // An overlap ends where an arc does, and snapping sees to that.
        found
            .points
            .iter()
            .try_for_each(|hit| self.add_crossing(pair, [hit.param, hit.other_param]))
    }

    #[inline]
    fn add_close(&mut self, pair: [ArcId; 2]) -> Result<()> {
        self.budget.spend(CLOSE_PAIR_STEPS)?;
        self.found.close.push(pair);
        Ok(())
    }

    /// At these values of the arcs' own `t`.
    fn add_crossing(&mut self, pair: &Waiting, shares: [f64; 2]) -> Result<()> {
        let Self { arcs, nodes, found, added, .. } = self;
        let [a, b] = pair.arcs.map(|id| arcs.get(id));
        let t = [a.t_at(shares[0]), b.t_at(shares[1])];
        // Rounding must not take the node out of either block.
        let pixel = arcs.grid.pixel(pair.curves[0].eval(shares[0]));
        let pixel = b.block(nodes).nearest(a.block(nodes).nearest(pixel));
        let node = nodes.at(pixel, || {
            // This keeps a crossing with a level or upright line exactly on it.
            let bounds = arcs.segment(pair.arcs[1]).control_box();
            let Point { x, y } = arcs.segment(pair.arcs[0]).eval(t[0]);
            Point::new(
                greater(lesser(x, bounds.x1), bounds.x0),
                greater(lesser(y, bounds.y1), bounds.y0),
            )
        });
        let input = arcs.list.len().saturating_sub(*added);
        let beyond_input = (found.crossings.len() + 1 + *added).saturating_sub(input);
        check::pieces("or more crossings", beyond_input as f64)?;
        found.crossings.push(Crossing { arcs: pair.arcs, node, t });
        Ok(())
    }
}

/// Whether two curves start or end at one point, and a line through that has them on its two sides.
fn part_at_joint(a: &Segment, b: &Segment) -> bool {
    let arms = |curve: &Segment, joint: Point| match curve.points {
        [start, p1, p2, end] if start == joint => Some([p1, p2, end].map(|point| point - joint)),
        [start, p1, p2, end] if end == joint => Some([p2, p1, start].map(|point| point - joint)),
        _ => None,
    };
    let both = |joint: Point| arms(a, joint).zip(arms(b, joint));
    let Some((ours, theirs)) = both(a.start()).or_else(|| both(a.end())) else { return false };
    let side = ours[2].cross(theirs[2]);
    side != 0.0 && ours.iter().all(|u| theirs.iter().all(|&v| u.cross(v) * side.signum() >= 0.0))
}

/// The `t` on each of two lines where they cross, if the ends of each are on both sides of the other.
fn line_crossing(a: &Segment, b: &Segment) -> Option<[f64; 2]> {
    let share = |line: &Segment, other: &Segment| {
        let aside = |point: Point| (other.end() - other.start()).cross(point - other.start());
        let [first, last] = [aside(line.start()), aside(line.end())];
        (first * last < 0.0).then(|| first / (first - last))
    };
    let s = share(b, a).and(share(a, b))?;
    // At a small angle, rounding would move the two shares along the lines by different amounts.
    let along = b.end() - b.start();
    let t = along.dot(a.eval(s) - b.start()) / along.hypot2();
    (0.0..=1.0).contains(&t).then_some([s, t])
}
