//! How far a pen reaches along four segments at once.
//!
//! This takes lines, and cubics that have both handles and bend more gently than the pen. It names
//! the segments and joins that it leaves.

use fearless_simd::{f64x4, mask64x4, prelude::*};

use super::boxes::{Turns, inner_value};
use super::greater;
use super::lanes::{Vectors, control_points, points};
use crate::prelude::*;

/// The least handles for which the twelfth powers of all lengths stay in range.
const LENGTHS: core::ops::Range<f64> = 1e-20..1e12;

/// The least speed of a cubic that is taken, over its speed at an end. Rounding could make a slower one
/// seem to turn back.
const CLEAR_SPEED: f64 = 1e-6;

/// What a join adds to the ends of its two segments.
#[derive(Clone, Copy)]
pub(crate) enum JoinShape {
    Bevel,
    Round,
    Miter { limit: f64 },
}

/// The least and the greatest value of one coordinate, in each lane.
#[derive(Clone, Copy)]
struct Interval<S: Simd> {
    low: f64x4<S>,
    high: f64x4<S>,
}

impl<S: Simd> Interval<S> {
    #[inline(always)]
    fn add(&mut self, lanes: mask64x4<S>, center: f64x4<S>, reach: f64x4<S>) {
        self.low = self.low.min(lanes.select(center - reach, self.low));
        self.high = self.high.max(lanes.select(center + reach, self.high));
    }

    /// Adds the pen where a cubic turns back along this coordinate.
    #[inline(always)]
    fn add_turns(&mut self, lanes: mask64x4<S>, [p0, p1, p2, p3]: [f64x4<S>; 4], radius: f64x4<S>) {
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        if (lanes & d0.min(d1).min(d2).simd_lt(0.0) & d0.max(d1).max(d2).simd_gt(0.0)).any_true() {
            let simd = radius.token();
            let turns = Turns::new(simd, [p0, p1, p2, p3]);
            for which in [true, false] {
                let t = turns.root(mask64x4::splat(simd, which));
                let is_inside = t.simd_gt(0.0) & t.simd_lt(1.0);
                self.add(lanes & is_inside, inner_value([p0, p1, p2, p3], t), radius);
            }
        }
    }

    /// Adds a round join, which counts where the path turns back along this coordinate.
    #[inline(always)]
    fn add_round(
        &mut self,
        lanes: mask64x4<S>,
        [at, arriving, leaving]: [f64x4<S>; 3],
        radius: f64x4<S>,
    ) {
        let turns_back = arriving.min(leaving).simd_lt(0.0) & arriving.max(leaving).simd_gt(0.0);
        self.add_value(lanes & turns_back, at + radius.copysign(arriving));
    }

    #[inline(always)]
    fn add_value(&mut self, lanes: mask64x4<S>, value: f64x4<S>) {
        self.low = self.low.min(lanes.select(value, self.low));
        self.high = self.high.max(lanes.select(value, self.high));
    }
}

/// The control points of a segment, and of the one that it has a join with. A line repeats its ends.
#[derive(Clone, Copy)]
pub(crate) struct SweptSegment<'a> {
    pub points: &'a [Point; 4],
    pub previous: Option<&'a [Point; 4]>,
}

impl SweptSegment<'_> {
    /// The point from which the previous segment heads for the joint.
    #[inline(always)]
    fn before(self) -> Point {
        let points @ [_, _, control, end] = self.previous.unwrap_or(self.points);
        points[1 + usize::from((control.x != end.x) | (control.y != end.y))]
    }
}

/// A bit for each of four segments whose sweep is not done, and for each whose join is not.
pub(crate) struct Left {
    pub sweeps: u64,
    pub joins: u64,
}

/// The box of what a pen has swept so far.
pub(crate) struct Sweep<S: Simd> {
    radius: f64x4<S>,
    corner: JoinShape,
    /// A handle gives a tangent if its square is above this.
    least_square: f64,
    x: Interval<S>,
    y: Interval<S>,
}

impl<S: Simd> Sweep<S> {
    /// It leaves the segments that have a handle no longer than `clear_handle`.
    #[inline(always)]
    pub fn new(simd: S, radius: f64, corner: JoinShape, clear_handle: f64) -> Self {
        let infinity = f64x4::splat(simd, f64::INFINITY);
        let nothing = Interval { low: infinity, high: -infinity };
        let least = greater(clear_handle, LENGTHS.start);
        let least_square = if least < LENGTHS.end { least * least } else { f64::INFINITY };
        Self { radius: f64x4::splat(simd, radius), corner, least_square, x: nothing, y: nothing }
    }

    /// Inside out and infinite, if nothing was swept.
    #[inline(always)]
    pub fn bounds(&self) -> Rect {
        let Self { x, y, .. } = self;
        Rect::new(x.low.reduce_min(), y.low.reduce_min(), x.high.reduce_max(), y.high.reduce_max())
    }

    /// Adds four segments and their joins, as far as it can.
    #[inline(always)]
    pub fn add(&mut self, [a, b, c, d]: [SweptSegment<'_>; 4]) -> Left {
        let simd = self.radius.token();
        let [p0, p1, p2, p3] = control_points(simd, [a.points, b.points, c.points, d.points]);
        let (first, middle, last) = (p1 - p0, p2 - p1, p3 - p2);
        let is_line = first.max_abs().max(last.max_abs()).simd_eq(0.0);
        let (first, last) = (chosen(is_line, middle, first), chosen(is_line, middle, last));
        let (first_square, last_square) = (dot(first, first), dot(last, last));
        let has_tangents = first_square.min(last_square).simd_gt(self.least_square);
        let (leaving, arriving) = (unit(first, first_square), unit(last, last_square));
        for (point, tangent) in [(p0, leaving), (p3, arriving)] {
            self.x.add(has_tangents, point.x, tangent.y.abs() * self.radius);
            self.y.add(has_tangents, point.y, tangent.x.abs() * self.radius);
        }

        let mut is_done = has_tangents;
        if is_line.any_false() {
            is_done &= is_gentle([first, middle, last], self.radius);
            self.x.add_turns(is_done, [p0.x, p1.x, p2.x, p3.x], self.radius);
            self.y.add_turns(is_done, [p0.y, p1.y, p2.y, p3.y], self.radius);
        }

        let bit = |link: SweptSegment<'_>| u64::from(link.previous.is_some());
        let joined = bit(a) | bit(b) << 1 | bit(c) << 2 | bit(d) << 3;
        let mut joins = 0;
        if joined != 0 && !matches!(self.corner, JoinShape::Bevel) {
            let heading = p0 - points(simd, [a.before(), b.before(), c.before(), d.before()]);
            let square = dot(heading, heading);
            let is_known = square.min(first_square).simd_gt(self.least_square);
            let lanes = is_known & mask64x4::from_bitmask(simd, joined);
            self.add_joins(lanes, p0, unit(heading, square), leaving);
            joins = joined & !is_known.to_bitmask();
        }
        Left { sweeps: (!is_done).to_bitmask(), joins }
    }

    #[inline(always)]
    fn add_joins(
        &mut self,
        lanes: mask64x4<S>,
        at: Lanes<S>,
        arriving: Lanes<S>,
        leaving: Lanes<S>,
    ) {
        match self.corner {
            JoinShape::Bevel => {}
            JoinShape::Round => {
                self.x.add_round(lanes, [at.x, arriving.x, leaving.x], self.radius);
                self.y.add_round(lanes, [at.y, arriving.y, leaving.y], self.radius);
            }
            JoinShape::Miter { limit } => {
                let sum = arriving + leaving;
                let square = dot(sum, sum);
                let lanes = lanes & (square * limit * limit).simd_gt(4.0);
                let reach = (self.radius * 2.0 / square).copysign(cross(arriving, leaving));
                self.x.add_value(lanes, at.x + sum.y * reach);
                self.y.add_value(lanes, at.y - sum.x * reach);
            }
        }
    }
}

type Lanes<S> = Vectors<f64x4<S>>;

/// Not fused, so that every level gives the same box.
#[inline(always)]
fn dot<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> f64x4<S> {
    a.x * b.x + a.y * b.y
}

#[inline(always)]
fn cross<S: Simd>(a: Lanes<S>, b: Lanes<S>) -> f64x4<S> {
    a.x * b.y - a.y * b.x
}

#[inline(always)]
fn chosen<S: Simd>(lanes: mask64x4<S>, these: Lanes<S>, others: Lanes<S>) -> Lanes<S> {
    Vectors { x: lanes.select(these.x, others.x), y: lanes.select(these.y, others.y) }
}

#[inline(always)]
fn unit<S: Simd>(vector: Lanes<S>, square: f64x4<S>) -> Lanes<S> {
    let length = square.sqrt();
    Vectors { x: vector.x / length, y: vector.y / length }
}

/// Whether the radius of curvature is clearly everywhere above `radius`, given the legs of the control
/// polygon. The speed is at least its part along any one direction, here that of the middle.
#[inline(always)]
fn is_gentle<S: Simd>([d0, d1, d2]: [Lanes<S>; 3], radius: f64x4<S>) -> mask64x4<S> {
    let heading = (d0 + d1) + (d1 + d2);
    let [first, middle, last] = [dot(d0, heading), dot(d1, heading), dot(d2, heading)];
    let least = first.min(last).min((first.min(last) + middle) * 0.5);
    let turning = cross(d0, d1).abs().max(cross(d1, d2).abs()).max(cross(d0, d2).abs() * 0.5);
    let cube = least * least * least;
    let square = dot(heading, heading);
    let pull = radius * turning * square;
    least.simd_gt(first.max(last) * CLEAR_SPEED)
        & (cube * cube * 2.25).simd_gt(pull * pull * square)
}
