//! From two operands to their results: running the search, and storing and ordering what it finds.

use fearless_simd::dispatch;

use super::arc::Chain;
use super::cell::too_many;
use super::link::{Found, Meeting, Setting, Spots};
use super::search::{Scene, Sink};
use super::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
use crate::normpath::{Param, Segment};
use crate::numeric::simd;
use crate::{check, prelude::*};

impl Setting<'_> {
    #[inline(always)]
    fn params(&self, spots: Spots) -> [Param; 2] {
        [self.chains[0].param(spots[0]), self.chains[1].param(spots[1])]
    }

    #[inline(always)]
    fn hit<P>(&self, spots: Spots, contact: Contact, [param, other_param]: [P; 2]) -> Hit<P> {
        let point = self.chains[0].segment(spots[0].slot).eval(spots[0].t);
        Hit { point, param, other_param, contact }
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
            let spots = |hit: &Hit| {
                [setting.chains[0].spot(hit.param), setting.chains[1].spot(hit.other_param)]
            };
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
        let hits = &mut self.all.points;
        if (8..=256).contains(&hits.len()) {
            // Sorting bare numbers takes no branches, and leaves the hits all but in order.
            let progress = |hit: &Hit| self.setting.chains[0].spot(hit.param).progress().to_bits();
            let keys = hits.iter().zip(0..).map(|(hit, index)| progress(hit) & !0xff | index);
            let mut keys: ArrayVec<u64, 256> = keys.collect();
            keys.sort_unstable();
            *hits = keys.iter().map(|&key| hits[key as usize & 0xff]).collect();
        }
        hits.sort_unstable_by(|a, b| {
            a.param.cmp(&b.param).then_with(|| a.other_param.cmp(&b.other_param))
        });
    }

    /// Makes room for one more in `list`, unless that passes the limit.
    #[inline(always)]
    fn make_room<T>(setting: &Setting<'_>, list: &mut Vec<T>) -> Result<()> {
        if list.len() == list.capacity() {
            let input = setting.chains[0].slot_count() + setting.chains[1].slot_count();
            if list.is_empty() {
                // Allocators are quickest below a kilobyte.
                *list = Vec::with_capacity(if input > 64 { 64 } else { 1000 / size_of::<T>() });
            } else {
                check::pieces(
                    "or more intersections",
                    list.len().saturating_sub(8 * input) as f64,
                )?;
            }
        }
        Ok(())
    }
}

impl Sink for PathSink<'_> {
    #[inline(always)]
    fn meeting(&mut self, meeting: Meeting) -> Result<()> {
        Self::make_room(self.setting, &mut self.meetings)?;
        self.meetings.push(meeting);
        Ok(())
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
        let Some(scene) = Scene::new(simd, Chain::from(first), Some(Chain::from(second)), tolerance) else { return Ok(None) };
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
    all.points.sort_unstable_by(|a, b| {
        a.param.total_cmp(&b.param).then(a.other_param.total_cmp(&b.other_param))
    });
    all.overlaps.sort_unstable_by(|a, b| {
        a.from.total_cmp(&b.from).then(a.other_from.total_cmp(&b.other_from))
    });
    Ok(all)
}
