//! What one pair of arcs has in common.

use super::gap::{Approach, ApproachKind, CrossingBound, GapSearch};
use super::monotone::{ArcFoot, MonotoneArc, are_apart};
use crate::check::Budget;
use crate::intersect::tolerance::{BOX_MARGIN, NEGLIGIBLE, SAME_PLACE, STAY_TOGETHER};
use crate::numeric::box_tree::are_near;
use crate::numeric::max_abs;
use crate::prelude::*;

/// What a look at a pair of arcs costs, in search steps.
const PAIR_STEPS: usize = 10;

/// Shares of the way between two ends at which arcs must be together to share a span. With the ends,
/// these are more points than two different cubics can have in common.
const SPAN_SAMPLES: [f64; 8] = [0.47, 0.06, 0.93, 0.21, 0.78, 0.33, 0.62, 0.985];

/// The same between two approaches that follow each other, where the gap has at most one hump.
const LINK_SAMPLES: [f64; 3] = [0.45, 0.2, 0.75];

/// Which ends of an arc lie on the other.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct EndsOnOther {
    pub start: bool,
    pub end: bool,
}

/// A connected stretch along which two arcs are within the tolerance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Encounter {
    /// The place that stands for it.
    pub best: Approach,
    /// Its last place so far, along the first arc.
    latest: Approach,
    pub ends: [EndsOnOther; 2],
    /// Where it starts and stops along the first arc, if it goes from one end to another.
    pub span: Option<[Approach; 2]>,
    /// Whether it is known to be a crossing.
    pub is_transversal: bool,
}

pub(super) type Encounters = ArrayVec<Encounter, 16>;

impl Encounter {
    fn at(approach: Approach) -> Self {
        let is_transversal = approach.kind == ApproachKind::Transversal;
        Self {
            best: approach,
            latest: approach,
            ends: Default::default(),
            span: None,
            is_transversal,
        }
    }

    fn absorb(&mut self, approach: Approach, tolerance: f64) {
        if approach.score(tolerance) < self.best.score(tolerance) {
            self.best = approach;
        }
        self.latest = approach;
        self.is_transversal = false;
    }

    fn add_end(&mut self, end: EndOnArc, tolerance: f64) {
        self.absorb(end.approach, tolerance);
        self.ends[end.owner].start |= end.is_start;
        self.ends[end.owner].end |= !end.is_start;
    }

    /// The same encounter with the arcs exchanged.
    pub fn transposed(self) -> Self {
        let span = self
            .span
            .map(|[a, b]| if a.t <= b.t { [a, b] } else { [b, a] }.map(Approach::transposed));
        let [ours, theirs] = self.ends;
        Self { best: self.best.transposed(), ends: [theirs, ours], span, ..self }
    }
}

/// Replaces `encounters` by those of two arcs.
#[inline]
pub(super) fn find_encounters(
    a: &MonotoneArc,
    b: &MonotoneArc,
    tolerance: f64,
    budget: &mut Budget,
    encounters: &mut Encounters,
) -> Result<()> {
    encounters.clear();
    let (ours, theirs) = (&a.curve.points, &b.curve.points);
    if !are_near(&a.bounds, &b.bounds, BOX_MARGIN * tolerance)
        || are_apart(ours, theirs, tolerance)
        || are_apart(theirs, ours, tolerance)
    {
        return Ok(());
    }
    // One order whichever operand is first, so that swapping them cannot change the rounding.
    // A line comes second, since the gap from a line is known exactly.
    let is_swapped = match a.curve.is_line() == b.curve.is_line() {
        true => theirs
            .iter()
            .zip(ours)
            .find(|(p, q)| p != q)
            .is_some_and(|(p, q)| (p.x, p.y) < (q.x, q.y)),
        false => a.curve.is_line(),
    };
    let (a, b) = if is_swapped { (b, a) } else { (a, b) };
    budget.spend(PAIR_STEPS)?;
    ArcPair { a, b, tolerance }.find_encounters(budget, encounters)?;
    if is_swapped {
        encounters.iter_mut().for_each(|encounter| *encounter = encounter.transposed());
    }
    Ok(())
}

struct ArcPair<'a> {
    a: &'a MonotoneArc,
    b: &'a MonotoneArc,
    tolerance: f64,
}

/// An end of one arc that lies on the other.
#[derive(Clone, Copy)]
struct EndOnArc {
    /// Whose end it is: 0 for the first arc, 1 for the second.
    owner: usize,
    is_start: bool,
    approach: Approach,
}

impl ArcPair<'_> {
    fn find_encounters(&self, budget: &mut Budget, encounters: &mut Encounters) -> Result<()> {
        let Self { a, b, tolerance } = *self;
        let ends = self.ends_on_arcs();
        let is_tiny = |arc: &MonotoneArc| max_abs(arc.chord()) <= tolerance;
        // Whether the arc rises or falls to the right; 0 if it lies along an axis.
        let slope = |Vec2 { x, y }: Vec2| {
            if x.abs().min(y.abs()) <= NEGLIGIBLE * tolerance { 0.0 } else { (x * y).signum() }
        };
        let (slope_a, slope_b) = (slope(a.chord()), slope(b.chord()));
        let are_opposed = slope_a * slope_b < 0.0;

        if let [EndOnArc { approach: first, .. }, ..] = ends[..] {
            let span = self.shared_span(&ends);
            if span.is_some() || are_opposed || self.are_lines() || is_tiny(a) || is_tiny(b) {
                let mut encounter = Encounter { span, ..Encounter::at(first) };
                ends.iter().for_each(|&end| encounter.add_end(end, tolerance));
                encounters.push(encounter);
                return Ok(());
            }
        }
        let (axis, crossings) = if are_opposed {
            let (u, v) = (a.chord() / max_abs(a.chord()), b.chord() / max_abs(b.chord()));
            let is_wide = u.x.abs().min(v.x.abs()) >= u.y.abs().min(v.y.abs());
            (
                if is_wide { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) },
                CrossingBound::AtMostOne,
            )
        } else {
            (Vec2::new(1.0, 1f64.copysign(slope_a + slope_b)), CrossingBound::Unknown)
        };
        let found = |approach: Approach| match encounters.last_mut() {
            Some(encounter) if self.are_linked(encounter.latest, approach) => {
                encounter.absorb(approach, tolerance);
                Ok(())
            }
            _ => encounters.try_push(Encounter::at(approach)).map_err(|_| too_many()),
        };
        GapSearch { a, b, axis, tolerance, budget, found }.run(crossings)?;
        for end @ EndOnArc { approach, .. } in ends {
            let is_linked = |encounter: &&mut Encounter| {
                self.are_linked(encounter.best, approach)
                    || self.are_linked(encounter.latest, approach)
            };
            if let Some(encounter) = encounters.iter_mut().find(is_linked) {
                encounter.add_end(end, tolerance);
            } else {
                let mut encounter = Encounter::at(approach);
                encounter.add_end(end, tolerance);
                encounters.try_push(encounter).map_err(|_| too_many())?;
            }
        }
        Ok(())
    }

    fn are_lines(&self) -> bool {
        self.a.curve.is_line() && self.b.curve.is_line()
    }

    #[inline]
    fn ends_on_arcs(&self) -> ArrayVec<EndOnArc, 4> {
        let mut ends = ArrayVec::new();
        for (owner, [own, other]) in [[self.a, self.b], [self.b, self.a]].into_iter().enumerate() {
            for (s, point) in [(0.0, own.curve.start()), (1.0, own.curve.end())] {
                let Some(ArcFoot { t, gap }) = other.foot(point, self.tolerance) else { continue };
                let kind = if own.location(s).is_segment_end() {
                    ApproachKind::SegmentEnd
                } else {
                    ApproachKind::Other
                };
                let approach = Approach { s, t, gap, kind };
                let approach = if owner == 0 { approach } else { approach.transposed() };
                ends.push(EndOnArc { owner, is_start: s == 0.0, approach });
            }
        }
        ends
    }

    /// The first and last ends, if the arcs stay together between them.
    fn shared_span(&self, ends: &[EndOnArc]) -> Option<[Approach; 2]> {
        let places = || ends.iter().map(|end| end.approach);
        let first = places().min_by(|a, b| a.s.total_cmp(&b.s))?;
        let last = places().max_by(|a, b| a.s.total_cmp(&b.s))?;
        let is_shared = self.distance(first, last) > SAME_PLACE * self.tolerance
            && first.t != last.t
            && (self.are_lines() || self.stay_together(first, last, &SPAN_SAMPLES));
        is_shared.then_some([first, last])
    }

    fn distance(&self, one: Approach, other: Approach) -> f64 {
        (self.a.curve.eval(one.s) - self.a.curve.eval(other.s)).hypot2().sqrt()
    }

    fn are_linked(&self, one: Approach, other: Approach) -> bool {
        self.distance(one, other) <= SAME_PLACE * self.tolerance
            || self.stay_together(one, other, &LINK_SAMPLES)
    }

    fn stay_together(&self, one: Approach, other: Approach, samples: &[f64]) -> bool {
        samples.iter().all(|share| {
            let point = self.a.curve.eval(one.s + (other.s - one.s) * share);
            self.b.foot(point, STAY_TOGETHER * self.tolerance).is_some()
        })
    }
}

#[cold]
pub(in crate::intersect) fn too_many() -> Error {
    let message =
        "the curves keep passing in and out of the tolerance; try a larger or smaller one";
    Error::new(ErrorKind::Numerical, message)
}
