//! The zeros and near-zeros of the gap between two monotone arcs.
//!
//! Both arcs are graphs over one axis. The search halves the range that they share on it, until a
//! part is clearly apart, or crosses at most once, or is so nearly parallel that a polynomial gives
//! the gap to well within the tolerance.

use super::monotone::{MonotoneArc, are_apart};
use crate::check::Budget;
use crate::intersect::tolerance::{
    CROSSING_MISS, JOINT_PREFERENCE, MATCHING_OFFSET, NEGLIGIBLE, POINT_SIZE, TANGENT_PREFERENCE,
    TRANSVERSAL_ANGLE,
};
use crate::normpath::Segment;
use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::{lesser, max_abs};
use crate::prelude::*;

/// A place on each of two arcs, where they are within the tolerance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Approach {
    pub s: f64,
    pub t: f64,
    pub gap: f64,
    pub kind: ApproachKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ApproachKind {
    /// They cross at a clear angle.
    Transversal,
    /// They run parallel, and the gap is least or greatest.
    Tangent,
    /// One of the arcs ends, and with it a segment.
    SegmentEnd,
    Other,
}

impl Approach {
    /// Lower is better. Within rounding, a joint is the best place for a hit, and then a tangency.
    pub fn score(&self, tolerance: f64) -> f64 {
        match self.kind {
            ApproachKind::SegmentEnd => self.gap - JOINT_PREFERENCE * tolerance,
            ApproachKind::Tangent => self.gap - TANGENT_PREFERENCE * tolerance,
            ApproachKind::Transversal | ApproachKind::Other => self.gap,
        }
    }

    /// With the arcs exchanged.
    pub fn transposed(self) -> Self {
        Self { s: self.t, t: self.s, ..self }
    }
}

/// A place on each arc, level with each other along the axis.
#[derive(Clone, Copy)]
struct LevelPair {
    s: f64,
    t: f64,
    /// How far the second arc lies to the left of the first.
    aside: f64,
}

/// What halving costs, in search steps.
const HALVING: usize = 10;

/// After this many halvings no `t` lies between two stations, and they are one place.
const DEEPEST: u32 = 56;

/// Newton's method needs fewer from a good start. From a bad one, halving is quicker.
const NEWTON_STEPS: usize = 8;

pub(super) struct GapSearch<'a, F> {
    pub a: &'a MonotoneArc,
    pub b: &'a MonotoneArc,
    /// A direction along which both arcs are monotone.
    pub axis: Vec2,
    pub tolerance: f64,
    pub budget: &'a mut Budget,
    /// Takes the approaches in order along the first arc.
    pub found: F,
}

/// What is known of how often two arcs cross.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum CrossingBound {
    AtMostOne,
    Unknown,
}

impl<F: FnMut(Approach) -> Result<()>> GapSearch<'_, F> {
    pub fn run(mut self, crossings: CrossingBound) -> Result<()> {
        if self.axis.dot(self.a.chord()) < 0.0 {
            self.axis = -self.axis;
        }
        let (first, last) = (self.level(self.a, 0.0), self.level(self.a, 1.0));
        let (low, high) = if self.axis.dot(self.b.chord()) > 0.0 { (0.0, 1.0) } else { (1.0, 0.0) };
        if self.level(self.b, low).max(first) >= self.level(self.b, high).min(last) {
            return Ok(());
        }
        let from = if self.level(self.b, low) > first {
            self.beside_second(low)
        } else {
            self.beside_first(0.0)
        };
        let to = if self.level(self.b, high) < last {
            self.beside_second(high)
        } else {
            self.beside_first(1.0)
        };
        self.search(from, to, crossings, 0)
    }

    fn level(&self, arc: &MonotoneArc, t: f64) -> f64 {
        self.axis.dot(arc.curve.eval(t).to_vec2())
    }

    fn station(&self, s: f64, t: f64) -> LevelPair {
        LevelPair { s, t, aside: self.axis.cross(self.b.curve.eval(t) - self.a.curve.eval(s)) }
    }

    fn beside_first(&self, s: f64) -> LevelPair {
        self.station(s, self.b.at_level(self.axis, self.level(self.a, s)))
    }

    fn beside_second(&self, t: f64) -> LevelPair {
        self.station(self.a.at_level(self.axis, self.level(self.b, t)), t)
    }

    fn search(
        &mut self,
        from: LevelPair,
        to: LevelPair,
        mut crossings: CrossingBound,
        depth: u32,
    ) -> Result<()> {
        if crossings == CrossingBound::Unknown {
            let (a, b) = (self.a.curve.between(from.s, to.s), self.b.curve.between(from.t, to.t));
            let (a, b) = (points(&a), points(&b));
            if from.aside * to.aside > 0.0 && are_apart(&a, &b, self.tolerance) {
                return Ok(());
            }
            if are_never_parallel(&a, &b) {
                crossings = CrossingBound::AtMostOne;
            } else if max_abs(a[3] - a[0]) <= POINT_SIZE * self.tolerance {
                return self.offer(from.s, ApproachKind::Other);
            } else if self.settle_parallel(&a, &b, from.s, to.s)? {
                return Ok(());
            }
        }
        if crossings == CrossingBound::AtMostOne {
            if from.aside * to.aside > 0.0 {
                return Ok(());
            }
            if let Some(crossing) = self.crossing(from, to) {
                return (self.found)(crossing);
            }
        }
        if depth == DEEPEST {
            self.offer(from.s, ApproachKind::Other)?;
            let foot = self.a.foot(self.b.curve.eval(from.t), self.tolerance);
            return foot.map_or(Ok(()), |foot| self.offer(foot.t, ApproachKind::Other));
        }
        self.budget.spend(HALVING)?;
        let middle = if to.s - from.s >= (to.t - from.t).abs() {
            self.beside_first(from.s.midpoint(to.s))
        } else {
            self.beside_second(from.t.midpoint(to.t))
        };
        self.search(from, middle, crossings, depth + 1)?;
        self.search(middle, to, crossings, depth + 1)
    }

    /// Reports the first arc's point at `s`, if it is on the second.
    fn offer(&mut self, s: f64, kind: ApproachKind) -> Result<()> {
        let foot = self.b.foot(self.a.curve.eval(s), self.tolerance);
        foot.map_or(Ok(()), |foot| (self.found)(Approach { s, t: foot.t, gap: foot.gap, kind }))
    }

    /// The one crossing between two stations, if Newton's method finds it.
    fn crossing(&self, from: LevelPair, to: LevelPair) -> Option<Approach> {
        let share = if from.aside == 0.0 { 0.0 } else { from.aside / (from.aside - to.aside) };
        let (mut s, mut t) = (from.s + (to.s - from.s) * share, from.t + (to.t - from.t) * share);
        let (a, b) = (&self.a.curve, &self.b.curve);
        let between = |x: f64, one: f64, other: f64| x.max(one.min(other)).min(one.max(other));
        for _ in 0..NEWTON_STEPS {
            let miss = b.eval(t) - a.eval(s);
            let [u, v] = [a.velocity(s), b.velocity(t)];
            let inverse = 1.0 / u.cross(v);
            let is_near = max_abs(miss) <= CROSSING_MISS * self.tolerance;
            if is_near && !inverse.is_finite() {
                return Some(Approach { s, t, gap: 0.0, kind: ApproachKind::Other });
            }
            s = between(s + miss.cross(v) * inverse, from.s, to.s);
            t = between(t + miss.cross(u) * inverse, from.t, to.t);
            if is_near {
                let is_still_near =
                    max_abs(b.eval(t) - a.eval(s)) <= CROSSING_MISS * self.tolerance;
                return is_still_near.then_some(Approach {
                    s,
                    t,
                    gap: 0.0,
                    kind: ApproachKind::Transversal,
                });
            }
        }
        None
    }

    /// Deals with two parts that nearly coincide, point for point, and says whether it could.
    ///
    /// The distance of A(u) from B is B′(u) × (A(u) − B(u)) / |B′(u)|, up to B's curvature times the
    /// square of that difference.
    fn settle_parallel(
        &mut self,
        a: &[Point; 4],
        b: &[Point; 4],
        from: f64,
        to: f64,
    ) -> Result<bool> {
        let legs = legs(b);
        let chord = b[3] - b[0];
        let offsets: [Vec2; 4] = core::array::from_fn(|i| a[i] - b[i]);
        let longest =
            |vectors: &[Vec2]| vectors.iter().map(|v| v.hypot2()).fold(0.0, f64::max).sqrt();
        let offset = longest(&offsets);
        let slowest = legs.iter().map(|leg| leg.dot(chord)).fold(f64::INFINITY, f64::min)
            / chord.hypot2().sqrt();
        if !(offset <= MATCHING_OFFSET * slowest || self.b.curve.is_line()) {
            return Ok(false);
        }
        let pull = longest(&[legs[1] - legs[0], legs[2] - legs[1]]);
        let error = if self.b.curve.is_line() { 0.0 } else { pull * (offset / slowest).powi(2) };
        let along = |vectors: [Vec2; 3]| [vectors.map(|v| v.x), vectors.map(|v| v.y)];
        let [x, y] = along(legs);
        let [dx, dy] = [offsets.map(|v| v.x), offsets.map(|v| v.y)];
        let gap: [f64; 6] = add_scaled(product(x, dy), -1.0, product(y, dx));
        let clear = (self.tolerance + error) * longest(&legs);
        if gap.iter().all(|&g| g > clear) || gap.iter().all(|&g| g < -clear) {
            return Ok(true);
        }
        if error > NEGLIGIBLE * self.tolerance {
            return Ok(false);
        }
        let slope: [f64; 5] = core::array::from_fn(|i| gap[i + 1] - gap[i]);
        let mut places = ArrayVec::<(f64, ApproachKind), 13>::new();
        places.extend(bernstein::roots(slope).into_iter().map(|u| (u, ApproachKind::Tangent)));
        places.extend(
            bernstein::roots(gap).into_iter().chain([0.0, 1.0]).map(|u| (u, ApproachKind::Other)),
        );
        places.compact_sort_by(|one, other| one.0.total_cmp(&other.0));
        for (u, kind) in places
            .into_iter()
            .filter(|&(u, _)| bernstein::evaluate(gap, u).value.abs() <= 2.0 * clear)
        {
            self.offer((from + (to - from) * u).min(1.0), kind)?;
        }
        Ok(true)
    }
}

fn points(segment: &Segment) -> [Point; 4] {
    let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
    [p0, p1, p2, p3]
}

#[inline(always)]
fn legs(points: &[Point; 4]) -> [Vec2; 3] {
    [points[1] - points[0], points[2] - points[1], points[3] - points[2]]
}

/// Whether every tangent of one meets every tangent of the other at a clear angle.
fn are_never_parallel(a: &[Point; 4], b: &[Point; 4]) -> bool {
    let turn = (a[3] - a[0]).cross(b[3] - b[0]);
    let sign = 1f64.copysign(turn);
    let theirs = legs(b);
    let mut least = 0.0;
    for u in legs(a) {
        let margin = TRANSVERSAL_ANGLE * max_abs(u);
        let u = u * sign;
        for v in theirs {
            least = lesser(least, u.cross(v) - margin * max_abs(v));
        }
    }
    (least == 0.0) & (turn != 0.0)
}
