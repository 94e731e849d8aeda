//! The best pair of places on two paths, by branch and bound.
//!
//! Any part of a path lies within some slack of a chord. A cost that is known for chords, and that
//! allows for the slack, bounds the cost of the parts. The most promising pair is split first, until
//! its slack is within the tolerance.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;

use super::hulls::Hulls;
use crate::check::{self, Budget};
use crate::normpath::{NormPath, Param, Segment};
use crate::numeric::Local;
use crate::numeric::box_tree::{BoxTree, Content, TreeNode, union};
use crate::prelude::*;

/// The step of costs: a power of two near 1e-11.
const GRID: f64 = 1.0 / (1_u64 << 37) as f64;

/// What splitting a pair costs, in search steps.
const SPLIT_STEPS: usize = 20;

/// A search between short paths splits about this many pairs, and hulls would not shorten it.
const FEWEST_FOR_HULLS: usize = 256;

/// A chord for a part of each path, in local coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chords {
    pub first: Line,
    pub second: Line,
    /// How far the two parts stray from them, together.
    pub slack: f64,
}

/// The pair that a search ends with.
pub(crate) struct Best {
    pub cost: f64,
    pub chords: Chords,
    parts: [Part; 2],
}

/// A lower bound on the cost of anything within the convex hulls of two sets of points.
pub(crate) type HullCost<'a> = &'a dyn Fn(&[Point], &[Point]) -> f64;

#[derive(Clone, Copy)]
enum Part {
    /// With the index of its first child.
    Branch(usize),
    Piece {
        slot: usize,
        from: f64,
        to: f64,
    },
}

struct PairCandidate {
    cost: f64,
    slack: f64,
    parts: [Part; 2],
}

// The heap gives its greatest first: the least cost, and of equals the one nearest to an answer.
impl Ord for PairCandidate {
    fn cmp(&self, other: &Self) -> Ordering {
        other.cost.total_cmp(&self.cost).then(other.slack.total_cmp(&self.slack))
    }
}

impl PartialOrd for PairCandidate {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for PairCandidate {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for PairCandidate {}

/// The share of the way along `line` of its point nearest to `point`.
pub(super) fn projection(line: Line, point: Point) -> f64 {
    let chord = line.p1 - line.p0;
    ((point - line.p0).dot(chord) / (chord.hypot2() + f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}

impl Part {
    fn of(node: &TreeNode) -> Self {
        match node.content {
            Content::Item(slot) => Self::Piece { slot, from: 0.0, to: 1.0 },
            Content::Children(first) => Self::Branch(first),
        }
    }

    fn curve(self, path: &NormPath, local: Local) -> Option<Segment> {
        let Self::Piece { slot, from, to } = self else { return None };
        Some(path.slot(slot)?.map(|point| local.to_local(point)).between(from, to))
    }

    /// A chord, and the slack around it.
    fn capsule(self, path: &NormPath, tree: &BoxTree, local: Local) -> (Line, f64) {
        if let Self::Branch(first) = self {
            let [a, b] = tree.children(first);
            let bounds = union(&a.bounds, &b.bounds);
            let center = local.to_local(bounds.center());
            let Vec2 { x, y } = bounds.size().to_vec2() * (0.5 * local.scale);
            let half = if x >= y { Vec2::new(x, 0.0) } else { Vec2::new(0.0, y) };
            return (Line::new(center - half, center + half), x.min(y));
        }
        let [p0, p1, p2, p3] =
            self.curve(path, local).map_or([Point::ZERO; 4], |curve| curve.points);
        let chord = Line::new(p0, p3);
        let stray = |point: Point| (point - p0.lerp(p3, projection(chord, point))).hypot2();
        (chord, 0.75 * stray(p1).max(stray(p2)).sqrt())
    }

    fn halves(self, tree: &BoxTree) -> [Self; 2] {
        match self {
            Self::Branch(first) => tree.children(first).map(Self::of),
            Self::Piece { slot, from, to } => {
                let middle = from.midpoint(to);
                [Self::Piece { slot, from, to: middle }, Self::Piece { slot, from: middle, to }]
            }
        }
    }
}

impl Best {
    /// The param of the place nearest to a local `point`, on the part of path 0 or path 1.
    pub(super) fn param(&self, which: usize, path: &NormPath, local: Local, point: Point) -> Param {
        match (self.parts[which], self.parts[which].curve(path, local)) {
            (Part::Piece { slot, from, to }, Some(curve)) => {
                path.param_in_slot(slot, from + (to - from) * curve.nearest_t(point))
            }
            _ => Param::START,
        }
    }
}

/// The pair of least cost, or `None` if no pair has one.
///
/// `cost` must not exceed the true cost of anything within the slack of the chords. It and the
/// `tolerance` are in the coordinates of `local`.
///
/// `hull_cost` is asked too, once the search has taken as long as making the hulls does.
pub(crate) fn best_pair(
    paths: [&NormPath; 2],
    local: Local,
    tolerance: f64,
    cost: &dyn Fn(Chords) -> Option<f64>,
    hull_cost: HullCost<'_>,
) -> Result<Option<Best>> {
    let trees = paths.map(|path| BoxTree::new(path.view().segment_boxes()));
    let [Some(first), Some(second)] = trees.each_ref().map(|tree| tree.root().map(Part::of)) else {
        return Ok(None);
    };
    let capsules = |parts: [Part; 2]| {
        [0, 1].map(|which| parts[which].capsule(paths[which], &trees[which], local))
    };
    let chords =
        |[(first, a), (second, b)]: [(Line, f64); 2]| Chords { first, second, slack: a + b };
    let candidate = |parts: [Part; 2], hulls: Option<&[Hulls; 2]>| {
        let chords = chords(capsules(parts));
        let mut cost = cost(chords)?;
        if let Some(hulls) = hulls
            && parts.iter().any(|part| matches!(part, Part::Branch(_)))
        {
            let curves = [0, 1].map(|which| parts[which].curve(paths[which], local));
            let corners = |which: usize| match parts[which] {
                Part::Branch(first) => hulls[which].of_branch(first),
                Part::Piece { .. } => curves[which].as_ref().map_or(&[][..], |curve| &curve.points),
            };
            cost = cost.max(hull_cost(corners(0), corners(1)));
        }
        // Rounded down, so that noise cannot spread the search over pairs that are equally good.
        Some(PairCandidate { cost: (cost / GRID).floor() * GRID, slack: chords.slack, parts })
    };
    let mut heap: BinaryHeap<PairCandidate> =
        candidate([first, second], None).into_iter().collect();
    let mut budget = Budget::new();
    let mut hulls = None;
    let mut steps = 0;
    while let Some(PairCandidate { cost, parts, slack }) = heap.pop() {
        let capsules = capsules(parts);
        let urgency = |which: usize| match (parts[which], capsules[which]) {
            (Part::Branch(_), (chord, slack)) => {
                tolerance + slack + (chord.p1 - chord.p0).hypot2().sqrt()
            }
            (Part::Piece { .. }, (_, slack)) => slack,
        };
        if slack <= tolerance && parts.iter().all(|part| matches!(part, Part::Piece { .. })) {
            return Ok(Some(Best { cost, chords: chords(capsules), parts }));
        }
        budget.spend(SPLIT_STEPS)?;
        steps += 1;
        if steps == FEWEST_FOR_HULLS + paths[0].slot_count() + paths[1].slot_count() {
            hulls = Some([0, 1].map(|which| Hulls::new(paths[which], &trees[which], local)));
        }
        check::pieces("or more pairs to search", heap.len() as f64)?;
        let which = usize::from(urgency(1) > urgency(0));
        for half in parts[which].halves(&trees[which]) {
            let mut parts = parts;
            parts[which] = half;
            heap.extend(candidate(parts, hulls.as_ref()));
        }
    }
    Ok(None)
}
