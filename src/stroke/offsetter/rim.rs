//! The raw outline as it is drawn: lines, cubics and arcs, each from where the last one ended.

use super::tolerance::{ARC, SLIGHT_CORNER, WELD};
use super::track::{Station, right_of};
use crate::normpath::{Assembler, Segment};
use crate::numeric::{distance, lesser, max_abs, norm, unit};
use crate::{check, prelude::*};

/// What is drawn where the offset runs backwards, since the pen is wider than the bend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Folds {
    /// The offset itself, which takes one off the winding number of what it sweeps.
    Follow,
    /// The evolute, and what lies beyond it the other way round. All that the normal sweeps is then
    /// wound round positively.
    Unfold,
    /// A chord. This is right only for ink that has the pen's whole disc at every point of the path.
    /// There a point's winding number is at least the number of times that the path comes within
    /// the radius of it, unless a closed subpath never leaves; and a chord only adds to that.
    Cut,
}

/// The segments that an outline may have for each of its path's, before they count against the limit.
const SEGMENTS_PER_INPUT: usize = 16;

/// The most that a segment is lengthened, in its own `t`. A cubic may turn sharply further on.
const LONGEST_EXTENSION: f64 = 0.25;

#[derive(Debug)]
pub(crate) struct Rim {
    pub segments: Vec<Segment>,
    pub folds: Folds,
    pub tolerance: f64,
    start: Point,
    current: Point,
    /// How many segments are in proportion to the input.
    allowance: usize,
    /// How many have been handed on.
    drained: usize,
}

impl Rim {
    /// For a path of `input` segments.
    pub fn new(input: usize, tolerance: f64) -> Self {
        Self {
            segments: Vec::with_capacity(2 * input + 10),
            folds: Folds::Unfold,
            tolerance,
            start: Point::ZERO,
            current: Point::ZERO,
            allowance: SEGMENTS_PER_INPUT * input,
            drained: 0,
        }
    }

    #[inline]
    pub fn check_size(&self) -> Result<()> {
        let count = self.drained + self.segments.len();
        if count > self.allowance {
            check::pieces("or more segments", (count - self.allowance) as f64)?;
        }
        Ok(())
    }

    /// Hands on the segments so far, as a closed subpath.
    pub fn drain_ring(&mut self, outline: &mut Assembler) {
        outline.add_ring(&self.segments);
        self.drained += self.segments.len();
        self.segments.clear();
    }

    pub fn current(&self) -> Point {
        self.current
    }

    /// Starts a contour.
    #[inline]
    pub fn move_to(&mut self, point: Point) {
        self.start = point;
        self.current = point;
    }

    #[inline]
    pub fn close(&mut self) {
        self.line_to(self.start);
    }

    /// Whether the outline is near enough to `point` to go on as if it were there.
    #[inline]
    pub fn is_at(&self, point: Point) -> bool {
        self.is_within_weld(max_abs(point - self.current))
    }

    /// Whether a point that is at most `reach` away along each axis is near enough.
    #[inline]
    pub fn is_within_weld(&self, reach: f64) -> bool {
        reach <= WELD * core::f64::consts::FRAC_1_SQRT_2 * self.tolerance
    }

    #[inline]
    pub fn line_to(&mut self, end: Point) {
        if end != self.current {
            self.push(Segment::raw_line(self.current, end));
        }
    }

    /// A line, unless the outline is as good as there.
    #[inline]
    pub fn reach(&mut self, end: Point) {
        if !self.is_at(end) {
            self.line_to(end);
        }
    }

    /// Lengthens the last segment up to `point` if it heads there, and says whether it did.
    pub fn extend_to(&mut self, point: Point) -> bool {
        let Some(last) = self.segments.last_mut().filter(|last| last.end() == self.current) else {
            return false;
        };
        let extension = norm(point - self.current) / norm(last.velocity(1.0));
        if extension > LONGEST_EXTENSION {
            return false;
        }
        let longer = last.between(0.0, 1.0 + extension);
        let arrives = distance(longer.end(), point) <= SLIGHT_CORNER * self.tolerance;
        if arrives {
            *last = longer.with_end(point);
            self.current = point;
        }
        arrives
    }

    /// Makes good a weld before a line along the normal of `station`, beside which it would leave a
    /// crack. Either way round adds to the winding number.
    pub fn settle_on_normal(&mut self, station: &Station) {
        let is_ahead = (self.current - station.offset()).dot(station.tangent) > 0.0;
        self.line_to(if is_ahead { station.center } else { station.offset() });
    }

    /// Both handles point the way the cubic runs.
    #[inline]
    pub fn curve_to(&mut self, [leaving, arriving]: [Vec2; 2], end: Point) {
        self.push(Segment::raw_cubic([self.current, self.current + leaving, end - arriving, end]));
    }

    /// Adds a segment that starts where the outline is, or within a weld of that.
    #[inline]
    pub fn append(&mut self, segment: Segment) {
        self.push(segment.with_start(self.current));
    }

    #[inline]
    fn push(&mut self, segment: Segment) {
        self.segments.push(segment);
        self.current = segment.end();
    }

    /// Takes back what was drawn since there were `count` segments and the outline was at `point`.
    pub fn take_back(&mut self, count: usize, point: Point) -> Vec<Segment> {
        self.current = point;
        self.segments.split_off(count)
    }

    /// The arc of the offset as the pen turns left on the spot, by at most a little over half a turn,
    /// from the tangent `arriving` to that of `to`.
    pub fn turn_left(&mut self, arriving: Vec2, to: Station) {
        self.arc(arriving, to, 1.0);
    }

    /// As [`turn_left`](Self::turn_left). This arc runs backwards.
    pub fn turn_right(&mut self, arriving: Vec2, to: Station) {
        self.arc(arriving, to, -1.0);
    }

    /// Halving needs no trigonometry, and unlike `Arc` it goes up to quarter turns, which most
    /// tolerances allow.
    fn arc(&mut self, arriving: Vec2, to: Station, turn: f64) {
        let leaving = to.tangent;
        let (sum, difference) = (arriving + leaving, arriving - leaving);
        // A quarter turn, and a little for rounding.
        if arriving.dot(leaving) >= -0.1 {
            // The tangent of a quarter of the angle, φ. A cubic strays by (2/27) sin⁶φ / cos²φ of the radius.
            let quarter = difference.hypot2().sqrt() / (2.0 + sum.hypot2().sqrt());
            let square = quarter * quarter;
            let error = 2.0 / 27.0 * square * square * square * to.radius;
            let weld = self.current - Station { tangent: arriving, ..to }.offset();
            let room =
                ARC * self.tolerance - lesser(weld.x.abs() + weld.y.abs(), WELD * self.tolerance);
            if error <= room * (1.0 + square) * (1.0 + square) {
                let handle = turn * 4.0 / 3.0 * quarter * to.radius;
                return self.curve_to([arriving * handle, leaving * handle], to.offset());
            }
        }
        // Both terms lie along the middle tangent, and one of them is long.
        let middle = unit(sum - right_of(difference) * turn).unwrap_or(leaving);
        self.arc(arriving, Station { tangent: middle, ..to }, turn);
        self.arc(middle, to, turn);
    }

    /// A whole counter-clockwise circle, from the offset of `station` back to it.
    pub fn circle(&mut self, station: Station) {
        self.turn_left(station.tangent, station.turned_back());
        self.turn_left(-station.tangent, station);
    }
}
