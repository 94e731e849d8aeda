//! A line or a conic that parts the plane, and what a cubic has on each side of it.

use crate::normpath::Segment;
use crate::numeric::bernstein::{add_scaled, product};
use crate::numeric::{greater, lesser, max_abs, unit};
use crate::prelude::*;

/// A curve whose chord is shorter than this, in local coordinates, is followed by no conic.
const SHORTEST_CHORD: f64 = 1e-9;

/// Nor is one that rises less than this over its chord, since rounding would shape the conic.
const FLATTEST_ARCH: f64 = 1e-4;

/// Nor is one that leaves its chord this many times as steeply at one end as at the other, or is this
/// far from a parabola. Its conic would have a second branch close by.
const MOST_LOPSIDED: f64 = 4.0;

/// Where the height is zero. At the offset d from `origin`, the height is d · (`slope` + `form` d).
#[derive(Clone, Copy)]
pub(super) struct Divider {
    origin: Point,
    slope: Vec2,
    /// A matrix, by its columns.
    form: [Vec2; 2],
}

/// The heights along a cubic, and by how much they can differ from those within a margin of it.
#[derive(Clone, Copy)]
pub(super) struct Heights {
    /// A polynomial in `t`, by its Bernstein coefficients.
    coefficients: [f64; 7],
    slack: f64,
}

impl Divider {
    pub fn line(origin: Point, normal: Vec2) -> Self {
        Self { origin, slope: normal, form: [Vec2::ZERO; 2] }
    }

    /// The line through the ends of a cubic.
    pub fn chord(cubic: &Segment) -> Self {
        Self::line(cubic.start(), heading(cubic).turn_90())
    }

    /// The conic that has the ends, the end tangents and the middle of a cubic, if that is an arch.
    pub fn conic(cubic: &Segment) -> Option<Self> {
        let [origin, p1, p2, end] = cubic.points;
        // In these coordinates the chord runs from (0, 0) to (1, 0).
        let u = (end - origin) / (end - origin).hypot2();
        let v = u.turn_90();
        let framed = |offset: Vec2| Vec2::new(u.dot(offset), v.dot(offset));
        let [rise, fall] = [p1 - origin, end - p2].map(framed).map(|leg| leg.y / leg.x);
        // The conic is y + a x (x − 1) + b x y + c y² = 0.
        let (a, b) = (rise, -rise / fall - 1.0);
        let Vec2 { x, y } = framed(cubic.eval(0.5) - origin);
        let c = -(y + a * x * (x - 1.0) + b * x * y) / (y * y);
        let is_arch = max_abs(end - origin) >= SHORTEST_CHORD
            && y.abs() >= FLATTEST_ARCH
            && (1.0 / MOST_LOPSIDED..=MOST_LOPSIDED).contains(&(b + 1.0))
            && (c * y).abs() <= MOST_LOPSIDED;
        let column = |along: f64, aside: f64| u * (a * along + b * aside) + v * (c * aside);
        let form = [column(u.x, v.x), column(u.y, v.y)];
        is_arch.then_some(Self { origin, slope: v - u * a, form })
    }

    /// Whichever of the two follows a cubic more closely.
    pub fn along(cubic: &Segment) -> Self {
        Self::conic(cubic).unwrap_or_else(|| Self::chord(cubic))
    }

    /// The line that crosses a cubic in its middle.
    pub fn across(cubic: &Segment) -> Self {
        Self::line(cubic.eval(0.5), heading(cubic))
    }

    /// The `margin` is a distance along each axis.
    #[inline]
    pub fn heights(&self, cubic: &Segment, margin: f64) -> Heights {
        let offsets = cubic.points.map(|point| point - self.origin);
        let factors = offsets.map(|d| self.slope + self.form[0] * d.x + self.form[1] * d.y);
        let by_x = product(offsets.map(|d| d.x), factors.map(|factor| factor.x));
        let by_y = product(offsets.map(|d| d.y), factors.map(|factor| factor.y));
        let reach = offsets.into_iter().map(max_abs).fold(0.0, greater) + margin;
        let steepest = max_abs(self.slope)
            + 4.0 * greater(max_abs(self.form[0]), max_abs(self.form[1])) * reach;
        Heights { coefficients: add_scaled(by_x, 1.0, by_y), slack: 2.0 * steepest * margin }
    }
}

fn heading(cubic: &Segment) -> Vec2 {
    unit(cubic.end() - cubic.start()).unwrap_or(Vec2::new(1.0, 0.0))
}

impl Heights {
    /// No point within the margin of the cubic is lower.
    #[inline]
    pub fn least(&self) -> f64 {
        self.coefficients.into_iter().fold(f64::INFINITY, lesser) - self.slack
    }

    /// No point within the margin of the cubic is higher.
    #[inline]
    pub fn most(&self) -> f64 {
        self.coefficients.into_iter().fold(f64::NEG_INFINITY, greater) + self.slack
    }

    /// Whether the heights vary by more than the margin explains.
    pub fn are_uneven(&self) -> bool {
        self.most() - self.least() > 4.0 * self.slack
    }

    pub fn negated(self) -> Self {
        Self { coefficients: self.coefficients.map(|height| -height), ..self }
    }

    /// A range of `t` outside which the cubic is above the divider by more than the margin. Its
    /// [`least`](Self::least) height must not be positive.
    pub fn range_below(&self) -> [f64; 2] {
        // The polynomial stays above the steepest line from its first coefficient to another.
        let clear_share = |[first, rest @ ..]: [f64; 7]| {
            let falls = rest.into_iter().zip(1..).map(|(h, i)| (first - h) * (6.0 / f64::from(i)));
            if first > self.slack {
                lesser((first - self.slack) / falls.fold(0.0, greater), 1.0)
            } else {
                0.0
            }
        };
        let mut backwards = self.coefficients;
        backwards.reverse();
        [clear_share(self.coefficients), 1.0 - clear_share(backwards)]
    }
}
