//! Transversal crossings with a line, where the other segment's distance from the line says all.
//!
//! One pair at a time, since most are told apart before a vector could be filled.

use crate::intersect::tolerance::{
    FAST_ANGLE, FAST_CLEARANCE, FAST_MARGIN, HALLEY_BEND, HALLEY_SETTLED,
};
use crate::numeric::{greater, lesser, max_abs};
use crate::prelude::*;

/// What a fat line shows of another segment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Verdict {
    Apart,
    /// They cross once, at these values of `t`.
    Once([f64; 2]),
    /// Cutting the other segment may settle it.
    Open,
    /// They meet too near an end.
    Unclear,
}

impl Verdict {
    /// With the segments exchanged.
    #[inline(always)]
    pub fn transposed(self) -> Self {
        if let Self::Once([s, t]) = self { Self::Once([t, s]) } else { self }
    }
}

/// A line and the strip around it, as a measure of how far to its left other points lie.
#[derive(Clone, Copy)]
pub(crate) struct FatLine {
    start: Point,
    end: Point,
    /// Lengths times this are about 1.
    scale: f64,
    along: Vec2,
    /// The [`aside`](Self::aside) of a point that is safely more than the tolerance away.
    slack: f64,
}

impl FatLine {
    /// `tolerance` is a length times `scale`.
    #[inline(always)]
    pub fn new([start, .., end]: &[Point; 4], scale: f64, tolerance: f64) -> Self {
        let along = (*end - *start) * scale;
        // A line within the tolerance has no direction, and nothing is clear of it.
        let slack = if max_abs(along) > tolerance {
            FAST_MARGIN * tolerance * max_abs(along)
        } else {
            f64::MAX
        };
        Self { start: *start, end: *end, scale, along, slack }
    }

    #[inline(always)]
    fn offset(&self, point: Point) -> Vec2 {
        (point - self.start) * self.scale
    }

    #[inline(always)]
    fn aside(&self, point: Point) -> f64 {
        self.along.cross(self.offset(point))
    }

    #[inline(always)]
    fn clears(&self, a: f64, b: f64) -> bool {
        (lesser(a, b) > self.slack) | (greater(a, b) < -self.slack)
    }

    #[inline(always)]
    fn parts(&self, a: f64, b: f64) -> bool {
        (lesser(a, b) < -self.slack) & (greater(a, b) > self.slack)
    }

    #[inline(always)]
    pub fn against_line(&self, other: &Self) -> Verdict {
        let (a, b) = (other.aside(self.start), other.aside(self.end));
        let (c, d) = (self.aside(other.start), self.aside(other.end));
        if other.clears(a, b) | self.clears(c, d) {
            return Verdict::Apart;
        }
        if !(other.parts(a, b) & self.parts(c, d)) {
            return Verdict::Unclear;
        }
        // At a small angle they stay near for long, perhaps as far as an end.
        if (c - d).abs() < FAST_ANGLE * max_abs(self.along) * max_abs(other.along) {
            return Verdict::Unclear;
        }
        // Rounding moves a shallow crossing along the lines. Taking one share from the other moves
        // both alike.
        let share = a / (a - b);
        let crossing = other.offset(self.start) + self.along * share;
        Verdict::Once([share, other.along.dot(crossing) / other.along.hypot2()])
    }

    #[inline(always)]
    pub fn against_cubic(&self, points: &[Point; 4]) -> Verdict {
        let [p0, p1, p2, p3] = *points;
        let (h0, h1, h2, h3) = (self.aside(p0), self.aside(p1), self.aside(p2), self.aside(p3));
        if self.clears(
            lesser(lesser(h0, h1), lesser(h2, h3)),
            greater(greater(h0, h1), greater(h2, h3)),
        ) {
            return Verdict::Apart;
        }
        let reach = |point: Point| self.along.dot(self.offset(point));
        let (r0, r1, r2, r3) = (reach(p0), reach(p1), reach(p2), reach(p3));
        let square = self.along.hypot2();
        if (greater(greater(r0, r1), greater(r2, r3)) < -self.slack)
            | (lesser(lesser(r0, r1), lesser(r2, r3)) > square + self.slack)
        {
            return Verdict::Apart;
        }
        let is_on = |aside: f64, reach: f64| {
            (aside.abs() <= self.slack) & (0.0 <= reach) & (reach <= square)
        };
        if is_on(h0, r0) | is_on(h3, r3) {
            return Verdict::Unclear;
        }
        // Control points that pass once through the band around the line make the curve do so too.
        let (q1, q2) = (h1 * 1f64.copysign(h0), h2 * 1f64.copysign(h0));
        if !(self.parts(h0, h3) & ((q1 > self.slack) | (q2 < -self.slack) | (q1 >= q2))) {
            return Verdict::Open;
        }
        let (height, reach) =
            (CubicPolynomial::new([h0, h1, h2, h3]), CubicPolynomial::new([r0, r1, r2, r3]));
        let Some(t) = height.root(h0 / (h0 - h3)) else { return Verdict::Open };
        let along = reach.value(t);
        let inside = lesser(along, square - along);
        if height.slope(t).abs() <= FAST_ANGLE * reach.slope(t).abs() {
            Verdict::Open
        } else if inside.abs() <= FAST_CLEARANCE / FAST_MARGIN * self.slack {
            Verdict::Unclear
        } else if inside > 0.0 {
            Verdict::Once([along / square, t])
        } else {
            Verdict::Apart
        }
    }
}

/// A cubic polynomial, lowest power first.
#[derive(Clone, Copy)]
struct CubicPolynomial([f64; 4]);

impl CubicPolynomial {
    #[inline(always)]
    fn new([b0, b1, b2, b3]: [f64; 4]) -> Self {
        let (d0, d1, d2) = (b1 - b0, b2 - b1, b3 - b2);
        Self([b0, 3.0 * d0, 3.0 * (d1 - d0), (d2 - d1) - (d1 - d0)])
    }

    #[inline(always)]
    fn value(self, t: f64) -> f64 {
        let [c0, c1, c2, c3] = self.0;
        (c0 + c1 * t) + (t * t) * (c2 + c3 * t)
    }

    #[inline(always)]
    fn slope(self, t: f64) -> f64 {
        let [_, c1, c2, c3] = self.0;
        (c1 + 2.0 * c2 * t) + (t * t) * (3.0 * c3)
    }

    /// A root inside (0, 1), if Halley's method soon gets to one from `t`.
    #[inline(always)]
    fn root(self, mut t: f64) -> Option<f64> {
        for _ in 0..5 {
            let (value, slope) = (self.value(t), self.slope(t));
            let half_bend = self.0[2] + 3.0 * self.0[3] * t;
            t -= value * slope / (slope * slope - value * half_bend);
            // The step also vanishes where the slope does, so it is the value that is tested.
            if (value.abs() < HALLEY_SETTLED * slope.abs())
                & ((value * half_bend).abs() < HALLEY_BEND * slope * slope)
            {
                return (t > 0.0 && t < 1.0).then_some(t);
            }
        }
        None
    }
}
