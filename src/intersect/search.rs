//! From two operands to their results: the pairs of arcs worth a look, and the storage for them.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, dispatch};

use super::arc::{Chain, Spot};
use super::cell::{Runs, find_runs, too_many};
use super::link::{Found, Meeting, Setting, Spots};
use super::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
use crate::check::{self, Budget};
use crate::normpath::{Param, Segment, Slot};
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::crossings::{self, BATCH, Crossing, Crossings, Pair};
use crate::numeric::{Local, boxes, greater, lesser, near, set_bits, simd};
use crate::prelude::*;

/// A setting, and the box outside which the operands cannot meet.
struct Scene<'a> {
    setting: Setting<'a>,
    window: Rect,
    /// The tolerance, in the operands' own coordinates.
    margin: f64,
}

/// Pairs of slots that wait to be searched together.
struct Batch {
    slots: ArrayVec<[usize; 2], BATCH>,
    budget: Budget,
}

impl<'a> Scene<'a> {
    /// `None` if the operands are clearly apart.
    #[inline(always)]
    fn new<S: Simd>(
        simd: S,
        first: Chain<'a>,
        second: Option<Chain<'a>>,
        tolerance: Option<f64>,
    ) -> Option<Self> {
        let chains = [first, second.unwrap_or(first)];
        let (a, b) = (chains[0].points(), chains[1].points());
        if a.is_empty() || b.is_empty() {
            return None;
        }
        let (a, b) = (boxes::of_points(simd, a), boxes::of_points(simd, b));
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
    fn meet<S: Simd>(&self, simd: S, sink: &mut impl Sink) -> Result<()> {
        let Setting { chains, is_self, .. } = self.setting;
        let mut batch = Batch { slots: ArrayVec::new(), budget: Budget::new() };
        let is_swapped = chains[0].slot_count() < chains[1].slot_count();
        let [long, short] =
            if is_swapped { [&chains[1], &chains[0]] } else { [&chains[0], &chains[1]] };
        let mut visit = |i: usize, j: usize| {
            if is_self && j <= i + 1 {
                // Neighbours always meet, and never plainly.
                return if j < i {
                    Ok(())
                } else {
                    self.meet_arcs([i, j], &mut batch.budget, sink)
                };
            }
            batch.slots.push(if is_swapped { [j, i] } else { [i, j] });
            if batch.slots.is_full() { self.meet_batch(&mut batch, sink) } else { Ok(()) }
        };
        if short.slot_count() <= near::SHORT {
            let chains = [long.cubics(), short.cubics()];
            near::pairs(simd, chains, self.margin, &mut visit)?;
        } else {
            self.pairs_by_trees([long, short], &mut visit)?;
        }
        if batch.slots.is_empty() { Ok(()) } else { self.meet_batch(&mut batch, sink) }
    }

    #[inline(never)]
    fn pairs_by_trees(
        &self,
        [a, b]: [&Chain<'_>; 2],
        visit: impl FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        let tree = |chain: &Chain<'_>| BoxTree::new(chain.boxes_in(self.window));
        let (ours, theirs) = (tree(a), (!self.setting.is_self).then(|| tree(b)));
        ours.near_pairs(theirs.as_ref().unwrap_or(&ours), self.margin, visit)
    }

    #[inline(never)]
    fn meet_batch(&self, batch: &mut Batch, sink: &mut impl Sink) -> Result<()> {
        let Setting { chains, local, tolerance, .. } = &self.setting;
        batch.budget.spend(batch.slots.len())?;
        let mut pairs = ArrayVec::<Pair<'_>, BATCH>::new();
        let slots = [chains[0].slots(), chains[1].slots()];
        let (points, mut swapped) = ([chains[0].points(), chains[1].points()], 0);
        for (index, &[i, j]) in batch.slots.iter().enumerate() {
            let at = |chain: usize, slot: usize| {
                points[chain][3 * slot..].first_chunk().unwrap_or(&[Point::ZERO; 4])
            };
            let (a, b, is_line) =
                (at(0, i), at(1, j), [slots[0][i] == Slot::Line, slots[1][j] == Slot::Line]);
            let is_swapped = is_line[1] & !is_line[0];
            swapped |= u64::from(is_swapped) << index;
            let points =
                [select_unpredictable(is_swapped, b, a), select_unpredictable(is_swapped, a, b)];
            pairs.push(Pair {
                points,
                are_lines: [is_line[0] | is_line[1], is_line[0] & is_line[1]],
            });
        }
        let mut found = Crossings::new();
        let not_plain = dispatch!(simd::level(), simd => crossings::of_pairs(simd, &pairs, *local, *tolerance, &mut found));
        for &Crossing { pair, at } in
            found.iter().filter(|crossing| not_plain >> crossing.pair & 1 == 0)
        {
            let ([i, j], first) = (batch.slots[pair], (swapped >> pair & 1) as usize);
            let (s, t) = (at[first], at[1 - first]);
            sink.crossing([Spot { slot: i, t: s }, Spot { slot: j, t }])?;
        }
        set_bits(not_plain)
            .try_for_each(|pair| self.meet_arcs(batch.slots[pair], &mut batch.budget, sink))?;
        batch.slots.clear();
        Ok(())
    }

    #[inline(never)]
    fn meet_arcs(
        &self,
        slots: [usize; 2],

        budget: &mut Budget,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let Setting { chains, is_self, local, tolerance } = self.setting;
        let (mut first, mut second, mut runs) = (ArrayVec::new(), ArrayVec::new(), Runs::new());
        chains[0].add_arcs(slots[0], local, &mut first);
        chains[1].add_arcs(slots[1], local, &mut second);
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
    #[inline(never)]
    fn resolve(&mut self) -> Result<()> {
        let Self { all, meetings, setting } = self;
        // The crossings that an overlap may cover go through linking after all.
        let spans = || meetings.iter().filter_map(Meeting::slot_of_span);
        if let (Some(first), Some(last)) = (spans().min(), spans().max()) {
            let spots =
                |hit: &Hit| [setting.chains[0].spot(hit.param), setting.chains[1].spot(hit.other)];
            let doubtful =
                all.points.extract_if(.., |hit| (first..=last).contains(&spots(hit)[0].slot));
            meetings.extend(doubtful.map(|hit| Meeting::plain(spots(&hit))));
        }
        setting.resolve(meetings, |found| {
            match found {
                Found::Hit { spots, contact } => {
                    all.points.push(setting.hit(spots, contact, setting.params(spots)))
                }
                Found::Overlap { span: [from, to], same_direction } => all
                    .overlaps
                    .push(overlap([setting.params(from), setting.params(to)], same_direction)),
            }
            Ok(())
        })?;
        all.overlaps.sort_unstable_by_key(|overlap| (overlap.from, overlap.other_from));
        Ok(())
    }

    #[inline(never)]
    fn sort(&mut self) {
        self.all
            .points
            .sort_unstable_by(|a, b| a.param.cmp(&b.param).then_with(|| a.other.cmp(&b.other)));
    }

    /// Makes room for one more in `list`, unless that passes the limit.
    #[inline(always)]
    fn make_room<T>(setting: &Setting<'_>, list: &mut Vec<T>) -> Result<()> {
        if list.len() == list.capacity() {
            let input = setting.chains[0].slot_count() + setting.chains[1].slot_count();
            check::pieces("or more intersections", list.len().saturating_sub(8 * input) as f64)?;
            if list.is_empty() {
                *list = Vec::with_capacity((input / 2).clamp(4, 64));
            }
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
#[inline]
pub(super) fn of_chains(
    first: Chain<'_>,
    second: Option<Chain<'_>>,
    tolerance: Option<f64>,
) -> Result<Intersections> {
    dispatch!(simd::level(), simd => {
        let Some(scene) = Scene::new(simd, first, second, tolerance) else { return Ok(Intersections::default()) };
        let mut sink = PathSink { setting: &scene.setting, all: Intersections::default(), meetings: Vec::new() };
        scene.meet(simd, &mut sink)?;
        if !sink.meetings.is_empty() {
            sink.resolve()?;
        }
        if sink.all.points.len() > 1 {
            sink.sort();
        }
        Ok(sink.all)
    })
}

pub(super) fn of_segments(
    first: &Segment,
    second: &Segment,
    tolerance: Option<f64>,
) -> Result<SegmentIntersections> {
    let (mut all, mut meetings) = (SegmentIntersections::default(), ArrayVec::<Meeting, 64>::new());
    let scene = dispatch!(simd::level(), simd => {
        let Some(scene) = Scene::new(simd, Chain::Lone(first), Some(Chain::Lone(second)), tolerance) else { return Ok(None) };
        scene.meet(simd, &mut meetings).map(|()| Some(scene))
    });
    let Some(scene) = scene? else { return Ok(all) };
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
