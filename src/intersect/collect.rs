//! From two operands to their results: running the search, and storing and ordering what it finds.

use super::general::{Meeting, SharedSpan, Sink, too_many};
use super::link::{Finding, resolve};
use super::narrow_phase::SearchRoute;
use super::operands::{Locations, Operands};
use super::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
use crate::normpath::{PathView, Segment};
use crate::{check, prelude::*};

/// A search that finds more than this beyond its input is first run to its end without storing
/// anything. So one that passes the limit is refused with some tens of MB spent, not hundreds.
const STORED_UNCOUNTED: usize = 1 << 16;

/// How many meetings each segment of the input may have before they count towards the limit. A
/// segment has up to five arcs, and each meets its neighbours.
const FREE_PER_SEGMENT: usize = 8;

impl Operands<'_> {
    #[inline(always)]
    fn hit<P>(
        &self,
        at: Locations,
        contact: Contact,
        places: impl Fn(Locations) -> [P; 2],
    ) -> Hit<P> {
        let [param, other_param] = places(at);
        Hit { point: self.paths[0].point_at(at[0]), param, other_param, contact }
    }

    #[inline(always)]
    fn params(&self, at: Locations) -> [crate::Param; 2] {
        [self.paths[0].param_at(at[0]), self.paths[1].param_at(at[1])]
    }

    fn slot_count(&self) -> usize {
        self.paths[0].slot_count() + self.paths[1].slot_count()
    }
}

fn overlap<P>(
    span: SharedSpan,
    same_direction: bool,
    places: impl Fn(Locations) -> [P; 2],
) -> Overlap<P> {
    let [from, other_from] = places(span.from);
    let [to, other_to] = places(span.to);
    Overlap { from, to, other_from, other_to, same_direction }
}

/// Of two paths, or without a second, of the first with itself.
#[inline]
pub(super) fn of_paths(
    first: PathView<'_>,
    second: Option<PathView<'_>>,
    tolerance: Option<f64>,
) -> Result<Intersections> {
    match &Operands::new(first, second, tolerance) {
        Some(operands) => by_route(operands, SearchRoute::quickest(operands)),
        None => Ok(Intersections::default()),
    }
}

#[inline]
pub(super) fn by_route(operands: &Operands<'_>, route: SearchRoute) -> Result<Intersections> {
    let mut sink = PathSink {
        operands,
        route,
        all: Intersections::default(),
        meetings: Vec::new(),
        is_counted: false,
    };
    route.search(operands, &mut sink)?;
    if !sink.meetings.is_empty() {
        sink.resolve()?;
    }
    if sink.all.points.len() > 1 {
        sink.sort();
    }
    Ok(sink.all)
}

struct PathSink<'a> {
    operands: &'a Operands<'a>,
    route: SearchRoute,
    all: Intersections,
    meetings: Vec<Meeting>,
    /// Whether all that the search will find is known to be within the limit.
    is_counted: bool,
}

impl PathSink<'_> {
    #[inline(never)]
    fn resolve(&mut self) -> Result<()> {
        let Self { all, meetings, operands, .. } = self;
        // The crossings that an overlap may cover go through linking after all.
        let span_slots = || meetings.iter().filter_map(|meeting| Some(meeting.span?.from[0].slot));
        if let Some((first, last)) = span_slots().min().zip(span_slots().max()) {
            let at = |hit: &Hit| {
                [operands.paths[0].location(hit.param), operands.paths[1].location(hit.other_param)]
            };
            let doubtful =
                all.points.extract_if(.., |hit| (first..=last).contains(&at(hit)[0].slot));
            meetings.extend(doubtful.map(|hit| Meeting::transversal(at(&hit))));
        }
        let params = |at| operands.params(at);
        resolve(operands, meetings, &mut |finding| {
            match finding {
                Finding::Hit { at, contact } => all.points.push(operands.hit(at, contact, params)),
                Finding::Overlap { span, same_direction } => {
                    all.overlaps.push(overlap(span, same_direction, params))
                }
            }
            Ok(())
        })?;
        all.overlaps.compact_sort_by_key(|overlap| (overlap.from, overlap.other_from));
        Ok(())
    }

    #[inline(never)]
    fn sort(&mut self) {
        let hits = &mut self.all.points;
        if (8..=256).contains(&hits.len()) {
            // Sorting bare numbers takes no branches, and leaves the hits all but in order.
            let progress =
                |hit: &Hit| self.operands.paths[0].location(hit.param).progress().to_bits();
            let keys = hits.iter().zip(0..).map(|(hit, index)| progress(hit) & !0xff | index);
            let mut keys: ArrayVec<u64, 256> = keys.collect();
            keys.sort_unstable();
            *hits = keys.iter().map(|&key| hits[key as usize & 0xff]).collect();
        }
        hits.compact_sort_by(|a, b| {
            a.param.cmp(&b.param).then_with(|| a.other_param.cmp(&b.other_param))
        });
    }

    /// The first room for a list. Allocators are quickest below a kilobyte.
    fn first_block<T>(&self) -> Vec<T> {
        Vec::with_capacity(if self.operands.slot_count() > 64 { 64 } else { 1000 / size_of::<T>() })
    }

    /// Refuses to let a list of `length` grow if the whole search would pass the limit.
    #[cold]
    fn check_limit(&mut self, length: usize) -> Result<()> {
        let free = FREE_PER_SEGMENT * self.operands.slot_count();
        if !self.is_counted && length >= STORED_UNCOUNTED + free {
            self.route.search(self.operands, &mut Tally { count: 0, free })?;
            self.is_counted = true;
        }
        Ok(())
    }
}

impl Sink for PathSink<'_> {
    fn meeting(&mut self, meeting: Meeting) -> Result<()> {
        match self.meetings.len() {
            0 => self.meetings = self.first_block(),
            length if length == self.meetings.capacity() => self.check_limit(length)?,
            _ => {}
        }
        self.meetings.push(meeting);
        Ok(())
    }

    fn crossing(&mut self, at: Locations) -> Result<()> {
        match self.all.points.len() {
            0 => self.all.points = self.first_block(),
            length if length == self.all.points.capacity() => self.check_limit(length)?,
            _ => {}
        }
        let operands = self.operands;
        self.all.points.push(operands.hit(at, Contact::Crossing, |at| operands.params(at)));
        Ok(())
    }
}

/// Counts what a search finds, up to the limit.
struct Tally {
    count: usize,
    /// How much of it is not held against the limit.
    free: usize,
}

impl Sink for Tally {
    fn meeting(&mut self, _: Meeting) -> Result<()> {
        self.count += 1;
        check::pieces("or more intersections", self.count.saturating_sub(self.free) as f64)
            .map(drop)
    }
}

impl<const N: usize> Sink for ArrayVec<Meeting, N> {
    fn meeting(&mut self, meeting: Meeting) -> Result<()> {
        self.try_push(meeting).map_err(|_| too_many())
    }
}

/// Of two segments, with no allocation. A `tolerance` is not checked.
pub(crate) fn of_segments(
    first: &Segment,
    second: &Segment,
    tolerance: Option<f64>,
) -> Result<SegmentIntersections> {
    let mut all = SegmentIntersections::default();
    let Some(operands) = &Operands::new(first.view(), Some(second.view()), tolerance) else {
        return Ok(all);
    };
    let mut meetings = ArrayVec::<Meeting, 64>::new();
    SearchRoute::quickest(operands).search(operands, &mut meetings)?;
    let places = |at: Locations| at.map(|location| location.t);
    resolve(operands, &mut meetings, &mut |finding| {
        let fits = match finding {
            Finding::Hit { at, contact } => {
                all.points.try_push(operands.hit(at, contact, places)).is_ok()
            }
            Finding::Overlap { span, same_direction } => {
                all.overlaps.try_push(overlap(span, same_direction, places)).is_ok()
            }
        };
        fits.then_some(()).ok_or_else(too_many)
    })?;
    all.points.compact_sort_by(|a, b| {
        a.param.total_cmp(&b.param).then(a.other_param.total_cmp(&b.other_param))
    });
    all.overlaps.compact_sort_by(|a, b| {
        a.from.total_cmp(&b.from).then(a.other_from.total_cmp(&b.other_from))
    });
    Ok(all)
}
