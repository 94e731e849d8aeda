//! What one pair of arcs has in common.

use super::arc::{Arc, Foot};
use super::gap::{Approach, Crossings, GapSearch, Kind, are_apart};
use crate::check::Budget;
use crate::numeric::box_tree::are_near;
use crate::numeric::max_abs;
use crate::prelude::*;

/// Boxes are tested with this many tolerances, since their rounding depends on which operand is first.
pub(super) const ROOMY: f64 = 1.125;

/// Which ends of two arcs lie on the other: the first's start and end, then the second's.
pub(super) type Ends = [bool; 4];

/// A connected stretch along which two arcs are within the tolerance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    /// The place that stands for it.
    pub best: Approach,
    /// Its last place so far, along the first arc.
    latest: Approach,
    pub ends: Ends,
    /// Where it starts and stops along the first arc, if it runs from one end to another.
    pub span: Option<[Approach; 2]>,
    /// Whether it is known to be a crossing.
    pub is_transversal: bool,
}

pub(super) type Runs = ArrayVec<Run, 16>;

impl Approach {
    /// Lower is better. Within rounding, a joint is the best place for a hit, and then a tangency.
    pub fn score(&self, tolerance: f64) -> f64 {
        match self.kind {
            Kind::SegmentEnd => self.gap - tolerance / 32.0,
            Kind::Tangent => self.gap - tolerance / 64.0,
            Kind::Transversal | Kind::Other => self.gap,
        }
    }

    fn transposed(self) -> Self {
        Self { s: self.t, t: self.s, ..self }
    }
}

impl Run {
    fn at(approach: Approach) -> Self {
        let is_transversal = approach.kind == Kind::Transversal;
        Self { best: approach, latest: approach, ends: [false; 4], span: None, is_transversal }
    }

    fn absorb(&mut self, approach: Approach, tolerance: f64) {
        if approach.score(tolerance) < self.best.score(tolerance) {
            self.best = approach;
        }
        (self.latest, self.is_transversal) = (approach, false);
    }

    /// The same run with the arcs exchanged.
    pub fn transposed(self) -> Self {
        let span = self
            .span
            .map(|[a, b]| if a.t <= b.t { [a, b] } else { [b, a] }.map(Approach::transposed));
        let [a, b, c, d] = self.ends;
        Self { best: self.best.transposed(), ends: [c, d, a, b], span, ..self }
    }
}

/// Replaces `runs` by those of two arcs.
#[inline]
pub(super) fn find_runs(
    a: &Arc,
    b: &Arc,
    tolerance: f64,
    budget: &mut Budget,
    runs: &mut Runs,
) -> Result<()> {
    runs.clear();
    let (ours, theirs) = (&a.curve.points, &b.curve.points);
    if !are_near(&a.bounds, &b.bounds, ROOMY * tolerance)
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
    budget.spend(10)?;
    Cell { a, b, tolerance }.find_runs(budget, runs)?;
    if is_swapped {
        runs.iter_mut().for_each(|run| *run = run.transposed());
    }
    Ok(())
}

struct Cell<'a> {
    a: &'a Arc,
    b: &'a Arc,
    tolerance: f64,
}

/// An end of one arc that lies on the other, by its index in [`Ends`].
type Mark = (usize, Approach);

impl Cell<'_> {
    fn find_runs(&self, budget: &mut Budget, runs: &mut Runs) -> Result<()> {
        let Self { a, b, tolerance } = *self;
        let marks = self.marks();
        let is_tiny = |arc: &Arc| max_abs(arc.chord()) <= tolerance;
        // Whether the arc rises or falls to the right; 0 if it lies along an axis.
        let slope = |Vec2 { x, y }: Vec2| {
            if x.abs().min(y.abs()) <= tolerance / 64.0 { 0.0 } else { (x * y).signum() }
        };
        let (slope_a, slope_b) = (slope(a.chord()), slope(b.chord()));
        let are_opposed = slope_a * slope_b < 0.0;

        if let [(_, first), ..] = marks[..] {
            let span = self.shared_span(&marks);
            if span.is_some() || are_opposed || self.are_lines() || is_tiny(a) || is_tiny(b) {
                let mut run = Run { span, ..Run::at(first) };
                marks.iter().for_each(|&mark| self.add_mark(&mut run, mark));
                runs.push(run);
                return Ok(());
            }
        }
        let (axis, crossings) = if are_opposed {
            let (u, v) = (a.chord() / max_abs(a.chord()), b.chord() / max_abs(b.chord()));
            let is_wide = u.x.abs().min(v.x.abs()) >= u.y.abs().min(v.y.abs());
            (if is_wide { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, 1.0) }, Crossings::AtMostOne)
        } else {
            (Vec2::new(1.0, 1f64.copysign(slope_a + slope_b)), Crossings::Unknown)
        };
        let found = |approach: Approach| match runs.last_mut() {
            Some(run) if self.are_linked(run.latest, approach) => {
                run.absorb(approach, tolerance);
                Ok(())
            }
            _ => runs.try_push(Run::at(approach)).map_err(|_| too_many()),
        };
        GapSearch { a, b, axis, tolerance, budget, found }.run(crossings)?;
        for mark @ (_, approach) in marks {
            let is_linked = |run: &&mut Run| {
                self.are_linked(run.best, approach) || self.are_linked(run.latest, approach)
            };
            if let Some(run) = runs.iter_mut().find(is_linked) {
                self.add_mark(run, mark);
            } else {
                let mut run = Run::at(approach);
                self.add_mark(&mut run, mark);
                runs.try_push(run).map_err(|_| too_many())?;
            }
        }
        Ok(())
    }

    fn are_lines(&self) -> bool {
        self.a.curve.is_line() && self.b.curve.is_line()
    }

    fn add_mark(&self, run: &mut Run, (end, approach): Mark) {
        run.absorb(approach, self.tolerance);
        run.ends[end] = true;
    }

    #[inline]
    fn marks(&self) -> ArrayVec<Mark, 4> {
        let mut marks = ArrayVec::new();
        for (end, (own, other)) in
            [(self.a, self.b), (self.a, self.b), (self.b, self.a), (self.b, self.a)]
                .into_iter()
                .enumerate()
        {
            let (s, point) =
                if end % 2 == 0 { (0.0, own.curve.start()) } else { (1.0, own.curve.end()) };
            if let Some(Foot { t, gap }) = other.foot(point, self.tolerance) {
                let kind =
                    if own.spot(s).is_segment_end() { Kind::SegmentEnd } else { Kind::Other };
                let approach = Approach { s, t, gap, kind };
                marks.push((end, if end < 2 { approach } else { approach.transposed() }));
            }
        }
        marks
    }

    /// The first and last marks, if the arcs stay together between them.
    fn shared_span(&self, marks: &[Mark]) -> Option<[Approach; 2]> {
        let places = || marks.iter().map(|&(_, approach)| approach);
        let (first, last) = (
            places().min_by(|a, b| a.s.total_cmp(&b.s))?,
            places().max_by(|a, b| a.s.total_cmp(&b.s))?,
        );
        // With the two ends, more points than two different cubics can share.
        let samples = [0.47, 0.06, 0.93, 0.21, 0.78, 0.33, 0.62, 0.985];

        let is_shared = self.distance(first, last) > 2.0 * self.tolerance
            && first.t != last.t
            && (self.are_lines() || self.stay_together(first, last, &samples));
        is_shared.then_some([first, last])
    }

    fn distance(&self, one: Approach, other: Approach) -> f64 {
        (self.a.curve.eval(one.s) - self.a.curve.eval(other.s)).hypot2().sqrt()
    }

    fn are_linked(&self, one: Approach, other: Approach) -> bool {
        self.distance(one, other) <= 2.0 * self.tolerance
            || self.stay_together(one, other, &[0.45, 0.2, 0.75])
    }

    fn stay_together(&self, one: Approach, other: Approach, samples: &[f64]) -> bool {
        samples.iter().all(|share| {
            let point = self.a.curve.eval(one.s + (other.s - one.s) * share);
            self.b.foot(point, 1.25 * self.tolerance).is_some()
        })
    }
}

#[cold]
pub(super) fn too_many() -> Error {
    let message =
        "the curves keep passing in and out of the tolerance; try a larger or smaller one";
    Error::new(ErrorKind::Numerical, message)
}
