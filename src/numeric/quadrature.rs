//! The length of a cubic, by Gauss–Legendre quadrature on pieces chosen in advance.
//!
//! As a complex function the speed is |t − z₁||t − z₂| times a constant, where z₁ and z₂ are the
//! roots of the derivative. A rule of n nodes errs by about ρ⁻²ⁿ on a piece whose Bernstein ellipse
//! of parameter ρ holds neither root. So each piece can be made as long as the accuracy allows, with
//! no trial and error. This measures several times as fast as kurbo's adaptive rule.

use fearless_simd::{f64x4, mask64x4, prelude::*};

use super::gauss::{EIGHT_NODES, FOUR_NODES, LADDER, Nodes, SIXTEEN_NODES, TWENTY_FOUR_NODES};
use super::lanes::control_points;
use super::roots::complex_quadratic;
use super::{greater, lesser, max_abs, unit_scale};
use crate::prelude::*;

/// The rungs of the ladder with 8 nodes, 16 and 24.
const SHORT: usize = 1;
const LONG: usize = 3;
const LONGEST: usize = 4;

/// The coarsest accuracy that is worked to. The estimate of the error does not hold beyond it.
const COARSEST: f64 = 1e-4;

/// The least squared speed whose fourth power keeps its digits.
const LEAST_SQUARE: f64 = 1e-60;

/// The greatest squared speed whose fourth power stays finite.
const MOST_SQUARE: f64 = 1e60;

/// A cubic whose squared speed is this many times less in the middle is all but at a cusp there.
const UNEVEN: f64 = 1e6;

/// How far inside an end rounding can put the root of a handle of no length, which may be double.
const AT_END: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    EightNodes,
    SixteenNodes,
}

/// What a relative accuracy asks of the pieces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    /// For each rule of the ladder, the semi-major axis of the ellipse that must hold no root, for a
    /// piece from −1 to 1.
    axes: [f64; LADDER.len()],
    /// A root with a smaller squared imaginary part is a kink, to be put between two pieces.
    kink: f64,
    /// A Newton step this short, as a share of its piece, leaves an error within the accuracy.
    pub last_step: f64,
}

impl Accuracy {
    /// A little finer than `new(1e-9)`.
    pub const DEFAULT: Self =
        Self { axes: [2.72, 1.74, 1.31, 1.171, 1.075], kink: 1e-11, last_step: 9e-6 };

    pub fn new(relative: f64) -> Self {
        let relative = relative.min(COARSEST);
        let axis = |half: &[(f64, f64)]| {
            // The factor before ρ⁻²ⁿ is larger for the fewest nodes.
            let factor = if half.len() < 4 { 0.4 } else { 0.1 };
            let rho = (factor / relative).powf(0.25 / half.len() as f64);
            0.5 * (rho + 1.0 / rho)
        };
        let kink = 0.01 * relative;
        let last_step = (0.1 * relative).sqrt();
        Self { axes: LADDER.map(axis), kink, last_step }
    }
}

/// A cubic's velocity, `unit · (c0 + c1 u + c2 u²)` for u = 2t − 1, scaled to be near 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Velocity {
    c0: Vec2,
    c1: Vec2,
    c2: Vec2,
    unit: f64,
}

/// The share of a span on which four nodes are well within the span's accuracy.
pub(crate) const SHORT_STEP: f64 = 0.03;

/// A range of u on which `rule` is accurate enough.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
    pub rule: Rule,
}

/// A change of u, and how far the length that it gains may be from the one wanted.
pub(crate) struct Step {
    pub change: f64,
    pub error: f64,
}

impl Velocity {
    #[inline(always)]
    pub fn of_cubic([p0, p1, p2, p3]: [Point; 4]) -> Self {
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        let scale = unit_scale(greater(greater(max_abs(d0), max_abs(d1)), max_abs(d2)));
        let (d0, d1, d2) = (d0 * scale, d1 * scale, d2 * scale);
        let outer = d0 + d2;
        let inner = d1 * 2.0;
        Self {
            c0: outer + inner,
            c1: (d2 - d0) * 2.0,
            c2: outer - inner,
            unit: 0.375 * unit_scale(scale),
        }
    }

    /// The length gained per unit of u.
    #[inline(always)]
    pub fn speed(&self, u: f64) -> f64 {
        (self.c0 + (self.c1 + self.c2 * u) * u).hypot2().sqrt() * self.unit
    }

    /// The change of u that gains a short `length` from `u` on, by the inverse of the length's Taylor
    /// series, to its fourth power.
    #[inline(always)]
    pub fn step(&self, u: f64, length: f64) -> Step {
        let velocity = self.c0 + (self.c1 + self.c2 * u) * u;
        let acceleration = self.c1 + self.c2 * (2.0 * u);
        let inverse = 1.0 / velocity.hypot2();
        // The series of the speed, as a share of its value.
        let first = velocity.dot(acceleration) * inverse;
        let second =
            (0.5 * acceleration.hypot2() + velocity.dot(self.c2)) * inverse - 0.5 * first * first;
        let third = acceleration.dot(self.c2) * inverse - first * second;
        let [a, b, c] = [0.5 * first, second * (1.0 / 3.0), 0.25 * third];
        // The square of this, times the fifth power of the step, bounds the next term.
        let bend =
            (acceleration.hypot2() + velocity.dot(self.c2).abs() + velocity.cross(self.c2).abs())
                * inverse;
        let even = length * (inverse.sqrt() / self.unit);
        let square = even * even;
        let higher = (2.0 * a * a - b) + (5.0 * a * (b - a * a) - c) * even;
        // Past its radius of convergence, as where the cubic all but rests, no term bounds the series.
        let ratio = square * bend;
        let error = if ratio < 1.0 { length.abs() * ratio * ratio } else { f64::INFINITY };
        Step { change: even + square * (higher * even - a), error }
    }

    #[inline(always)]
    pub fn length<S: Simd>(&self, simd: S, Span { from, to, rule }: Span) -> f64 {
        match rule {
            Rule::EightNodes => self.integral(simd, &EIGHT_NODES, from, to),
            Rule::SixteenNodes => self.integral(simd, &SIXTEEN_NODES, from, to),
        }
    }

    /// The length gained on a step of at most [`SHORT_STEP`] of its span.
    #[inline(always)]
    pub fn step_length<S: Simd>(&self, simd: S, from: f64, to: f64) -> f64 {
        self.integral(simd, &FOUR_NODES, from, to)
    }

    #[inline(always)]
    fn integral<S: Simd>(&self, simd: S, rule: &[Nodes], from: f64, to: f64) -> f64 {
        let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
        let mut sum = f64x4::splat(simd, 0.0);
        for nodes in rule {
            let u = f64x4::load_array(simd, nodes.places) * half + middle;
            let x = (u * self.c2.x + self.c1.x) * u + self.c0.x;
            let y = (u * self.c2.y + self.c1.y) * u + self.c0.y;
            sum += (x * x + y * y).sqrt() * f64x4::load_array(simd, nodes.weights);
        }
        let [a, b, c, d] = sum.to_array();
        ((a + c) + (b + d)) * half * self.unit
    }

    /// The pieces of [−1, 1], in order.
    #[inline(always)]
    pub fn spans(&self, accuracy: Accuracy) -> Spans {
        let ellipses = [Ellipse::new(accuracy.axes[SHORT]), Ellipse::new(accuracy.axes[LONG])];
        Spans { roots: self.roots(), at: -1.0, kink: accuracy.kink, ellipses }
    }

    /// The whole length. Few long pieces under one rule are quicker than [`spans`](Self::spans), whose
    /// number and rules are hard to predict.
    #[inline(always)]
    pub fn whole_length<S: Simd>(&self, simd: S, accuracy: &Accuracy) -> f64 {
        let roots = self.roots();
        let short = Ellipse::new(accuracy.axes[SHORT]);
        let longest = Ellipse::new(accuracy.axes[LONGEST]);
        let [short_end, mut from] = piece_ends(roots, -1.0, accuracy.kink, [short, longest]);
        if short_end >= 1.0 {
            return self.integral(simd, &EIGHT_NODES, -1.0, 1.0);
        }
        let mut sum = self.integral(simd, &TWENTY_FOUR_NODES, -1.0, from);
        while from < 1.0 {
            let [to] = piece_ends(roots, from, accuracy.kink, [longest]);

            sum += self.integral(simd, &TWENTY_FOUR_NODES, from, to);
            from = to;
        }
        sum
    }

    /// The complex roots; far away if the degree is lower.
    #[inline(always)]
    fn roots(&self) -> [Vec2; 2] {
        complex_quadratic([self.c0, self.c1, self.c2])
    }
}

/// The lengths of the cubics that have a bit in `real`, for those that one rule can measure whole.
/// Most can, and all four then share the least rule that suits them.
#[inline(always)]
pub(crate) fn whole_lengths<S: Simd>(
    simd: S,
    cubics: [&[Point; 4]; 4],
    real: u64,
    accuracy: &Accuracy,
    purpose: Purpose,
) -> WholeLengths {
    let [p0, p1, p2, p3] = control_points(simd, cubics);
    let (outer, inner) = ((p1 - p0) + (p3 - p2), (p2 - p1) + (p2 - p1));
    let constant = outer + inner;
    let linear = (p3 - p2) - (p1 - p0);
    let square = outer - inner;
    let [ax, bx, cx] = [constant.x, linear.x * 2.0, square.x];
    let [ay, by, cy] = [constant.y, linear.y * 2.0, square.y];

    // The roots are q / c and a / q, as in `complex_quadratic`.
    let re = bx * bx - by * by - (ax * cx - ay * cy) * 4.0;
    let im = bx * by * 2.0 - (ax * cy + ay * cx) * 4.0;
    let large = (((re * re + im * im).sqrt() + re.abs()) * 0.5).sqrt();
    let small = im * 0.5 / (large + f64::MIN_POSITIVE);
    let is_right = re.simd_ge(0.0);
    let (rx, ry) = (is_right.select(large, small), is_right.select(small, large));
    let sign = f64x4::splat(simd, 1.0).copysign(rx * bx + ry * by);
    let (qx, qy) = ((bx + rx * sign) * -0.5, (by + ry * sign) * -0.5);
    let size = ax * ax + ay * ay;
    let in_range = size.simd_gt(LEAST_SQUARE)
        & (size + bx * bx + by * by + cx * cx + cy * cy).simd_lt((size * UNEVEN).min(MOST_SQUARE));
    let roots = [Root::new([qx, qy, cx, cy], accuracy), Root::new([ax, ay, qx, qy], accuracy)];

    let top = if purpose == Purpose::Total { LONGEST } else { LONG };
    let whole = real & in_range.to_bitmask() & allowed(&roots, accuracy.axes[top]);
    if whole == 0 {
        return WholeLengths { lengths: [0.0; 4], left: real, short: 0 };
    }
    let mut rung = 0;
    while rung < top && whole & !allowed(&roots, accuracy.axes[rung]) != 0 {
        rung += 1;
    }
    let mut sum = f64x4::splat(simd, 0.0);
    for &(weight, u) in LADDER[rung] {
        let even_x = ax + cx * (u * u);
        let odd_x = bx * u;
        let even_y = ay + cy * (u * u);
        let odd_y = by * u;
        let (x, y) = (even_x + odd_x, even_y + odd_y);
        let (other_x, other_y) = (even_x - odd_x, even_y - odd_y);
        sum += ((x * x + y * y).sqrt() + (other_x * other_x + other_y * other_y).sqrt()) * weight;
    }
    let lengths = mask64x4::from_bitmask(simd, whole).select(sum * 0.375, f64x4::splat(simd, 0.0));
    let short = allowed(&roots, accuracy.axes[SHORT]);
    WholeLengths { lengths: lengths.to_array(), left: real & !whole, short }
}

/// What lengths are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Purpose {
    Total,
    /// Each cubic is to be one [`Span`], so a [`Rule`] must suit it.
    Spans,
}

/// A complex root in each lane, as the squares of its parts, each times `weight`.
struct Root<S: Simd> {
    real: f64x4<S>,
    imaginary: f64x4<S>,
    weight: f64x4<S>,
}

impl<S: Simd> Root<S> {
    /// The root n / d. One on the real line, but not between the ends, does no harm, and counts as
    /// infinitely far.
    #[inline(always)]
    fn new([nx, ny, dx, dy]: [f64x4<S>; 4], accuracy: &Accuracy) -> Self {
        let (x, y, square) = (nx * dx + ny * dy, ny * dx - nx * dy, dx * dx + dy * dy);
        let (real, imaginary, weight) = (x * x, y * y, square * square);
        let is_harmless =
            imaginary.simd_le(weight * accuracy.kink) & real.simd_ge(weight * (1.0 - AT_END));
        Self { real, imaginary, weight: is_harmless.select(f64x4::splat(x.token(), 0.0), weight) }
    }

    #[inline(always)]
    fn is_outside(&self, axis: f64) -> mask64x4<S> {
        let major = axis * axis;
        let minor = axis * axis - 1.0;
        (self.real * minor + self.imaginary * major).simd_ge(self.weight * (major * minor))
    }
}

/// A bit for each lane whose roots both lie outside the ellipse of this semi-major `axis`.
#[inline(always)]
fn allowed<S: Simd>([first, second]: &[Root<S>; 2], axis: f64) -> u64 {
    (first.is_outside(axis) & second.is_outside(axis)).to_bitmask()
}

pub(crate) struct WholeLengths {
    /// 0 for those that are left.
    pub lengths: [f64; 4],
    /// A bit for each cubic that must be measured in pieces.
    pub left: u64,
    /// A bit for each that eight nodes can measure.
    pub short: u64,
}

/// The shape of the Bernstein ellipse of a rule.
#[derive(Clone, Copy)]
struct Ellipse {
    axis: f64,
    /// 2 / (axis² − 1)
    stretch: f64,
}

impl Ellipse {
    #[inline(always)]
    fn new(axis: f64) -> Self {
        Self { axis, stretch: 2.0 / (axis * axis - 1.0) }
    }
}

/// For each ellipse, the end of the longest piece that starts at `from` and has no root in it.
#[inline(always)]
fn piece_ends<const N: usize>(
    roots: [Vec2; 2],
    from: f64,
    kink: f64,
    ellipses: [Ellipse; N],
) -> [f64; N] {
    let mut ends = [1.0; N];
    for root in roots {
        let ahead = root.x - from;
        let aside = root.y * root.y;
        let gap = (ahead * ahead + aside).sqrt();
        for (end, Ellipse { axis, stretch }) in ends.iter_mut().zip(ellipses) {
            if aside >= kink {
                *end = lesser(*end, (from - ahead * stretch) + gap * (axis * stretch));
            } else if ahead > 0.0 {
                *end = lesser(*end, root.x);
            }
        }
    }
    ends
}

pub(crate) struct Spans {
    roots: [Vec2; 2],
    /// For the short rule and the long one.
    ellipses: [Ellipse; 2],
    at: f64,
    kink: f64,
}

impl Iterator for Spans {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        let from = self.at;
        if from >= 1.0 {
            return None;
        }
        let [short_end, to] = piece_ends(self.roots, from, self.kink, self.ellipses);
        self.at = to;
        let rule = if short_end >= to { Rule::EightNodes } else { Rule::SixteenNodes };
        Some(Span { from, to, rule })
    }
}

#[cfg(test)]
mod tests;
