//! From two operands to their results: the pairs of arcs worth a look, and the storage for them.

use super::arc::{Arc, Chain};
use super::cell::{Runs, find_runs, too_many};
use super::link::{Found, Meeting, Setting, Spots};
use super::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
use crate::check::{self, Budget};
use crate::normpath::{NormPath, Segment};
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::{Local, magnitude};
use crate::prelude::*;

/// Up to so many pairs, trying them all is faster than building trees.
const FEW_PAIRS: usize = 16_384;

/// A setting, and the box in its coordinates outside which the operands cannot meet.
struct Scene<'a> {
    setting: Setting<'a>,
    window: Rect,
}

impl<'a> Scene<'a> {
    /// `None` if the operands are clearly apart.
    #[inline]
    fn new(first: Chain<'a>, second: Option<Chain<'a>>, tolerance: Option<f64>) -> Option<Self> {
        let chains = [first, second.unwrap_or(first)];
        let (a, b) = (chains[0].control_box()?, chains[1].control_box()?);
        let all = a.union(b);
        let tolerance = tolerance.unwrap_or_else(|| {
            let largest = magnitude(&[Point::new(all.x0, all.y0), Point::new(all.x1, all.y1)]);
            (1e-11 * a.size().max_side().min(b.size().max_side()))
                .max(1e-14 * largest)
                .max(64.0 * f64::from_bits(1))
        });
        if !are_near(&a, &b, tolerance) {
            return None;
        }
        let (low, high) = (
            Point::new(a.x0.max(b.x0), a.y0.max(b.y0)),
            Point::new(a.x1.min(b.x1), a.y1.min(b.y1)),
        );
        let local = Local::new(low, all.size().max_side().max(tolerance));
        let tolerance = tolerance * local.scale;
        let window = Rect::from_points(Point::ZERO, local.to_local(high))
            .inflate(2.0 * tolerance, 2.0 * tolerance);
        Some(Self {
            setting: Setting { chains, is_self: second.is_none(), local, tolerance },
            window,
        })
    }

    /// Passes on the meetings of all pairs of arcs.
    fn meet(
        &self,
        first: &[Arc],
        second: &[Arc],
        mut keep: impl FnMut(Meeting) -> Result<()>,
    ) -> Result<()> {
        let Setting { tolerance, is_self, .. } = self.setting;
        let (mut budget, mut runs) = (Budget::new(), Runs::new());
        let mut visit = |i: usize, j: usize| {
            if is_self && i >= j {
                return Ok(());
            }
            find_runs(&first[i], &second[j], tolerance, &mut budget, &mut runs)?;
            for run in &runs {
                keep(Meeting::new(&self.setting, [&first[i], &second[j]], run))?;
                if is_self {
                    keep(Meeting::new(&self.setting, [&second[j], &first[i]], &run.transposed()))?;
                }
            }
            Ok(())
        };
        if first.len().saturating_mul(second.len()) > FEW_PAIRS
            && first.len().min(second.len()) > 32
        {
            let tree = |arcs: &[Arc]| BoxTree::new(arcs.iter().map(|arc| arc.bounds).enumerate());
            let (ours, theirs) = (tree(first), (!is_self).then(|| tree(second)));
            return ours.near_pairs(theirs.as_ref().unwrap_or(&ours), tolerance, visit);
        }
        for (i, a) in first.iter().enumerate() {
            let padded = a.bounds.inflate(tolerance, tolerance);
            for (j, b) in second.iter().enumerate() {
                if are_near(&padded, &b.bounds, -0.0) {
                    visit(i, j)?;
                }
            }
        }
        Ok(())
    }

    fn hit<P>(&self, spots: Spots, contact: Contact, places: impl Fn(Spots) -> [P; 2]) -> Hit<P> {
        let point = self.setting.chains[0]
            .slot(spots[0].slot)
            .map_or(Point::ZERO, |each| each.eval(spots[0].t));
        let [param, other] = places(spots);
        Hit { point, param, other, contact }
    }

    fn intersections(&self) -> Result<Intersections> {
        let Setting { chains, local, is_self, .. } = self.setting;
        let mut arcs = Vec::with_capacity(chains[0].slot_count() + chains[1].slot_count() + 8);
        chains[0].arcs(local, &self.window, |arc| arcs.push(arc));
        let count = arcs.len();
        if !is_self && count > 0 {
            chains[1].arcs(local, &self.window, |arc| arcs.push(arc));
        }
        let mut meetings = Vec::new();
        self.meet(&arcs[..count], if is_self { &arcs } else { &arcs[count..] }, |meeting| {
            meetings.push(meeting);
            check::pieces(
                "or more intersections",
                meetings.len().saturating_sub(4 * arcs.len()) as f64,
            )
            .map(drop)
        })?;
        let params = |spots: Spots| [chains[0].param(spots[0]), chains[1].param(spots[1])];
        let mut all = Intersections::default();
        self.setting.resolve(&mut meetings, |found| {
            match found {
                Found::Hit { spots, contact } => all.points.push(self.hit(spots, contact, params)),
                Found::Overlap { span, same_direction } => {
                    all.overlaps.push(overlap(span.map(params), same_direction))
                }
            }
            Ok(())
        })?;
        all.points.sort_unstable_by_key(|hit| (hit.param, hit.other));
        all.overlaps.sort_unstable_by_key(|overlap| (overlap.from, overlap.other_from));
        Ok(all)
    }
}

fn overlap<P>(
    [[from, other_from], [to, other_to]]: [[P; 2]; 2],
    same_direction: bool,
) -> Overlap<P> {
    Overlap { from, to, other_from, other_to, same_direction }
}

/// Of two paths, or without a second, of the first with itself.
pub(super) fn of_paths(
    first: &NormPath,
    second: Option<&NormPath>,
    tolerance: Option<f64>,
) -> Result<Intersections> {
    let scene = Scene::new(Chain::Path(first), second.map(Chain::Path), tolerance);
    scene.map_or_else(|| Ok(Intersections::default()), |scene| scene.intersections())
}

/// Of a path with a segment, which may reach a little past the limit on coordinates.
pub(super) fn with_segment(path: &NormPath, segment: &Segment) -> Result<Intersections> {
    let scene = Scene::new(Chain::Path(path), Some(Chain::Lone(segment)), None);
    scene.map_or_else(|| Ok(Intersections::default()), |scene| scene.intersections())
}

pub(super) fn of_segments(
    first: &Segment,
    second: &Segment,
    tolerance: Option<f64>,
) -> Result<SegmentIntersections> {
    let mut all = SegmentIntersections::default();
    let Some(scene) = Scene::new(Chain::Lone(first), Some(Chain::Lone(second)), tolerance) else {
        return Ok(all);
    };
    let [first, second] = scene.setting.chains.map(|chain| {
        let mut arcs = ArrayVec::<Arc, 5>::new();
        chain.arcs(scene.setting.local, &scene.window, |arc| arcs.push(arc));
        arcs
    });
    let mut meetings = ArrayVec::<Meeting, 64>::new();
    scene.meet(&first, &second, |meeting| meetings.try_push(meeting).map_err(|_| too_many()))?;
    let places = |spots: Spots| spots.map(|spot| spot.t);
    scene.setting.resolve(&mut meetings, |found| {
        let fits = match found {
            Found::Hit { spots, contact } => {
                all.points.try_push(scene.hit(spots, contact, places)).is_ok()
            }
            Found::Overlap { span, same_direction } => {
                all.overlaps.try_push(overlap(span.map(places), same_direction)).is_ok()
            }
        };
        fits.then_some(()).ok_or_else(too_many)
    })?;
    all.points
        .sort_unstable_by(|a, b| a.param.total_cmp(&b.param).then(a.other.total_cmp(&b.other)));
    all.overlaps.sort_unstable_by(|a, b| {
        a.from.total_cmp(&b.from).then(a.other_from.total_cmp(&b.other_from))
    });
    Ok(all)
}
