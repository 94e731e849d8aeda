//! From two operands to their results: the pairs of arcs worth a look, and the storage for them.

use fearless_simd::dispatch;

use super::arc::{Chain, Spot, arcs};
use super::cell::{Runs, find_runs, too_many};
use super::link::{Found, Meeting, Setting, Spots};
use super::plain;
use super::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
use crate::check::{self, Budget};
use crate::normpath::{NormPath, Param, Segment};
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::crossings::Crossings;
use crate::numeric::{Local, boxes, greater, lesser, near, simd};
use crate::prelude::*;

/// A setting, and the box outside which the operands cannot meet.
struct Scene<'a> {
    setting: Setting<'a>,
    window: Rect,
    /// The tolerance, in the operands' own coordinates.
    margin: f64,
}

impl<'a> Scene<'a> {
    /// `None` if the operands are clearly apart.
    #[inline(always)]
    fn new(first: Chain<'a>, second: Option<Chain<'a>>, tolerance: Option<f64>) -> Option<Self> {
        let chains = [first, second.unwrap_or(first)];
        let (a, b) = (chains[0].points(), chains[1].points());
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let (a, b) = dispatch!(simd::level(), simd => (boxes::of_points(simd, a), boxes::of_points(simd, b)));
        let side = |rect: Rect| greater(rect.width(), rect.height());
        let all = Rect::new(
            lesser(a.x0, b.x0),
            lesser(a.y0, b.y0),
            greater(a.x1, b.x1),
            greater(a.y1, b.y1),
        );
        let shared = Rect::new(
            greater(a.x0, b.x0),
            greater(a.y0, b.y0),
            lesser(a.x1, b.x1),
            lesser(a.y1, b.y1),
        );
        let margin = tolerance.unwrap_or_else(|| {
            let largest = greater(greater(-all.x0, -all.y0), greater(all.x1, all.y1));
            greater(greater(1e-11 * lesser(side(a), side(b)), 1e-14 * largest), f64::MIN_POSITIVE)
        });
        let local = Local::new(shared.origin(), greater(side(all), margin));
        let setting =
            Setting { chains, is_self: second.is_none(), local, tolerance: margin * local.scale };
        are_near(&a, &b, margin).then_some(Self {
            setting,
            window: shared.inflate(margin, margin),
            margin,
        })
    }

    /// Passes on what all pairs of segments have in common.
    #[inline(always)]
    fn meet(&self, sink: &mut impl Sink) -> Result<()> {
        let Setting { chains, is_self, .. } = self.setting;
        let mut budget = Budget::new();
        let is_swapped = chains[0].slot_count() < chains[1].slot_count();
        let [long, short] = if is_swapped { [chains[1], chains[0]] } else { chains };
        let mut visit = |i: usize, j: usize| {
            let slots = if is_swapped { [j, i] } else { [i, j] };
            if is_self && i > j { Ok(()) } else { self.meet_pair(slots, &mut budget, sink) }
        };
        if short.slot_count() <= near::SHORT {
            let (long, short) = (long.points(), short.points());
            return dispatch!(simd::level(), simd => near::pairs(simd, long, short, self.margin, &mut visit));
        }
        let tree = |chain: Chain<'_>| BoxTree::new(chain.boxes_in(self.window));
        let (ours, theirs) = (tree(long), (!is_self).then(|| tree(short)));
        ours.near_pairs(theirs.as_ref().unwrap_or(&ours), self.margin, visit)
    }

    #[inline(always)]
    fn meet_pair(
        &self,
        slots: [usize; 2],
        budget: &mut Budget,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let Setting { chains, is_self, local, tolerance } = &self.setting;
        let (Some(a), Some(b)) = (chains[0].slot(slots[0]), chains[1].slot(slots[1])) else {
            return Ok(());
        };
        let curves = [a.map(|point| local.to_local(point)), b.map(|point| local.to_local(point))];
        budget.spend(1)?;
        let mut found = Crossings::new();
        let are_neighbours = *is_self && slots[1] - slots[0] <= 1;
        if are_neighbours || !plain::crossings(&curves[0], &curves[1], *tolerance, &mut found) {
            return self.meet_arcs(slots, &curves, budget, sink);
        }
        found.iter().try_for_each(|&[s, t]| {
            sink.crossing([Spot { slot: slots[0], t: s }, Spot { slot: slots[1], t }])
        })
    }

    #[inline(never)]
    fn meet_arcs(
        &self,
        slots: [usize; 2],
        curves: &[Segment; 2],
        budget: &mut Budget,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let Setting { is_self, tolerance, .. } = self.setting;
        let (first, second, mut runs) =
            (arcs(&curves[0], slots[0]), arcs(&curves[1], slots[1]), Runs::new());
        for a in &first {
            for b in second.iter().filter(|b| !is_self || a.id < b.id) {
                find_runs(a, b, tolerance, budget, &mut runs)?;
                for run in &runs {
                    sink.meeting(Meeting::new(&self.setting, [a, b], run))?;
                    if is_self {
                        sink.meeting(Meeting::new(&self.setting, [b, a], &run.transposed()))?;
                    }
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn intersections(&self) -> Result<Intersections> {
        let mut sink = PathSink {
            setting: &self.setting,
            all: Intersections::default(),
            meetings: Vec::new(),
        };
        self.meet(&mut sink)?;
        let PathSink { mut all, mut meetings, setting } = sink;
        if !meetings.is_empty() {
            if meetings.iter().any(Meeting::has_span) {
                // An overlap may cover them.
                let spot = |which: usize, param: Param| setting.chains[which].spot(param);
                meetings.extend(
                    all.points
                        .drain(..)
                        .map(|hit| Meeting::plain([spot(0, hit.param), spot(1, hit.other)])),
                );
            }
            setting.resolve(&mut meetings, |found| {
                match found {
                    Found::Hit { spots, contact } => {
                        all.points.push(setting.hit(spots, contact, setting.params(spots)))
                    }
                    Found::Overlap { span, same_direction } => all
                        .overlaps
                        .push(overlap(span.map(|spots| setting.params(spots)), same_direction)),
                }
                Ok(())
            })?;
            all.overlaps.sort_unstable_by_key(|overlap| (overlap.from, overlap.other_from));
        }
        all.points
            .sort_unstable_by(|a, b| a.param.cmp(&b.param).then_with(|| a.other.cmp(&b.other)));
        Ok(all)
    }
}

impl Setting<'_> {
    #[inline(always)]
    fn params(&self, spots: Spots) -> [Param; 2] {
        [self.chains[0].param(spots[0]), self.chains[1].param(spots[1])]
    }

    #[inline(always)]
    fn hit<P>(&self, spots: Spots, contact: Contact, [param, other]: [P; 2]) -> Hit<P> {
        let point =
            self.chains[0].slot(spots[0].slot).map_or(Point::ZERO, |each| each.eval(spots[0].t));
        Hit { point, param, other, contact }
    }
}

/// Keeps what a search finds.
trait Sink {
    fn meeting(&mut self, meeting: Meeting) -> Result<()>;

    /// A plain crossing, which needs no linking.
    fn crossing(&mut self, spots: Spots) -> Result<()> {
        self.meeting(Meeting::plain(spots))
    }
}

impl<const N: usize> Sink for ArrayVec<Meeting, N> {
    fn meeting(&mut self, meeting: Meeting) -> Result<()> {
        self.try_push(meeting).map_err(|_| too_many())
    }
}

struct PathSink<'a> {
    setting: &'a Setting<'a>,
    all: Intersections,
    meetings: Vec<Meeting>,
}

impl PathSink<'_> {
    /// Makes room for one more in `list`, unless that passes the limit.
    #[inline(always)]
    fn make_room<T>(setting: &Setting<'_>, list: &mut Vec<T>) -> Result<()> {
        if list.len() == list.capacity() {
            let input = setting.chains[0].slot_count() + setting.chains[1].slot_count();
            check::pieces("or more intersections", list.len().saturating_sub(8 * input) as f64)?;
            list.reserve((input / 3).clamp(1, 64));
        }
        Ok(())
    }
}

impl Sink for PathSink<'_> {
    fn meeting(&mut self, meeting: Meeting) -> Result<()> {
        Self::make_room(self.setting, &mut self.meetings).map(|()| self.meetings.push(meeting))
    }

    #[inline(always)]
    fn crossing(&mut self, spots: Spots) -> Result<()> {
        Self::make_room(self.setting, &mut self.all.points)?;
        self.all.points.push(self.setting.hit(
            spots,
            Contact::Crossing,
            self.setting.params(spots),
        ));
        Ok(())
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
    let mut meetings = ArrayVec::<Meeting, 64>::new();
    scene.meet(&mut meetings)?;
    let places = |spots: Spots| spots.map(|spot| spot.t);
    scene.setting.resolve(&mut meetings, |found| {
        let fits = match found {
            Found::Hit { spots, contact } => {
                all.points.try_push(scene.setting.hit(spots, contact, places(spots))).is_ok()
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
