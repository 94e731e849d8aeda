//! The length of a cubic, by Gauss–Legendre quadrature on pieces chosen in advance.
//!
//! As a complex function the speed is |t − z₁||t − z₂| times a constant, where z₁ and z₂ are the
//! roots of the derivative. A rule of n nodes errs by about ρ⁻²ⁿ on a piece whose Bernstein ellipse
//! of parameter ρ holds neither root. So each piece can be made as long as the accuracy allows, with
//! no trial and error. This measures several times as fast as kurbo's adaptive rule.

use fearless_simd::{f64x4, mask64x4, prelude::*};
use kurbo::common::{GAUSS_LEGENDRE_COEFFS_8, GAUSS_LEGENDRE_COEFFS_16};

use super::boxes::pair;
use super::lanes::transposed;
use super::{greater, lesser, max_abs, unit_scale};
use crate::prelude::*;

/// Four nodes of a rule on [−1, 1].
#[derive(Clone, Copy)]
struct Nodes {
    places: [f64; 4],
    weights: [f64; 4],
}

const fn in_fours<const N: usize>(rule: &[(f64, f64)]) -> [Nodes; N] {
    let mut groups = [Nodes { places: [0.0; 4], weights: [0.0; 4] }; N];
    let mut i = 0;
    while i < 4 * N {
        (groups[i / 4].weights[i % 4], groups[i / 4].places[i % 4]) = rule[i];
        i += 1;
    }
    groups
}

const SHORT: [Nodes; 2] = in_fours(GAUSS_LEGENDRE_COEFFS_8);
const LONG: [Nodes; 4] = in_fours(GAUSS_LEGENDRE_COEFFS_16);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    EightNodes,
    SixteenNodes,
}

/// What a relative accuracy asks of the pieces.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy {
    /// The semi-major axes, for a piece from −1 to 1, of the ellipses that must hold no root.
    short_axis: f64,
    long_axis: f64,
    /// A root with a smaller squared imaginary part is a kink, to be put between two pieces.
    kink: f64,
    /// A Newton step this short, as a share of its piece, leaves an error within the accuracy.
    pub last_step: f64,
}

impl Accuracy {
    /// A little finer than `new(1e-9)`.
    pub const DEFAULT: Self =
        Self { short_axis: 1.74, long_axis: 1.171, kink: 1e-11, last_step: 9e-6 };

    pub fn new(relative: f64) -> Self {
        let relative = relative.min(1e-4);
        let axis = |nodes: f64| {
            let rho = (0.1 / relative).powf(0.5 / nodes);
            0.5 * (rho + 1.0 / rho)
        };
        let (kink, last_step) = (0.01 * relative, (0.1 * relative).sqrt());
        Self { short_axis: axis(8.0), long_axis: axis(16.0), kink, last_step }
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

/// A range of u on which `rule` is accurate enough.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub from: f64,
    pub to: f64,
    pub rule: Rule,
}

impl Velocity {
    #[inline(always)]
    pub fn of_cubic([p0, p1, p2, p3]: [Point; 4]) -> Self {
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        let scale = unit_scale(greater(greater(max_abs(d0), max_abs(d1)), max_abs(d2)));
        let (d0, d1, d2) = (d0 * scale, d1 * scale, d2 * scale);
        let (outer, inner) = (d0 + d2, d1 * 2.0);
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

    /// The speed's derivative, as a share of the speed.
    #[inline(always)]
    pub fn growth(&self, u: f64) -> f64 {
        let velocity = self.c0 + (self.c1 + self.c2 * u) * u;
        velocity.dot(self.c1 + self.c2 * (2.0 * u)) / (velocity.hypot2() + f64::MIN_POSITIVE)
    }

    #[inline(always)]
    pub fn length<S: Simd>(&self, simd: S, Span { from, to, rule }: Span) -> f64 {
        let (middle, half) = (0.5 * (from + to), 0.5 * (to - from));
        let sum = match rule {
            Rule::EightNodes => self.weighted_speeds(simd, &SHORT, middle, half),
            Rule::SixteenNodes => self.weighted_speeds(simd, &LONG, middle, half),
        };
        let [a, b, c, d] = sum.to_array();
        ((a + c) + (b + d)) * half * self.unit
    }

    #[inline(always)]
    fn weighted_speeds<S: Simd>(
        &self,
        simd: S,
        rule: &[Nodes],
        middle: f64,
        half: f64,
    ) -> f64x4<S> {
        let mut sum = f64x4::splat(simd, 0.0);
        for nodes in rule {
            let u = f64x4::load_array(simd, nodes.places) * half + middle;
            let x = (u * self.c2.x + self.c1.x) * u + self.c0.x;
            let y = (u * self.c2.y + self.c1.y) * u + self.c0.y;
            sum += (x * x + y * y).sqrt() * f64x4::load_array(simd, nodes.weights);
        }
        sum
    }

    /// The pieces of [−1, 1], in order.
    #[inline(always)]
    pub fn spans(&self, accuracy: Accuracy) -> Spans {
        let stretch = |axis: f64| 2.0 / (axis * axis - 1.0);
        let stretch = [stretch(accuracy.short_axis), stretch(accuracy.long_axis)];
        Spans { roots: self.roots(), at: -1.0, accuracy, stretch }
    }

    /// The complex roots; far away if the degree is lower.
    #[inline(always)]
    fn roots(&self) -> [Vec2; 2] {
        let times = |a: Vec2, b: Vec2| Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
        let square = times(self.c1, self.c1) - times(self.c0, self.c2) * 4.0;
        let large = (0.5 * (square.hypot2().sqrt() + square.x.abs())).sqrt();
        let small = 0.5 * square.y / (large + f64::MIN_POSITIVE);
        let root = if square.x >= 0.0 { Vec2::new(large, small) } else { Vec2::new(small, large) };
        let q = (self.c1 + root * 1f64.copysign(root.dot(self.c1))) * -0.5;
        let over = |a: Vec2, b: Vec2| {
            let is_near = a.hypot2() < 1e12 * b.hypot2();
            if is_near { Vec2::new(a.dot(b), b.cross(a)) / b.hypot2() } else { Vec2::new(0.0, 1e6) }
        };
        [over(q, self.c2), over(self.c0, q)]
    }
}

/// The lengths of the cubics that have a bit in `real`, for those that one rule can measure whole.
/// Most can, and this finds out and measures them with no branch to mispredict.
#[inline(always)]
pub(crate) fn whole_lengths<S: Simd>(
    simd: S,
    cubics: [&[Point; 4]; 4],
    real: u64,
    accuracy: Accuracy,
) -> WholeLengths {
    let [a, b, c, d] = cubics;
    let [x0, y0, x1, y1] = transposed([
        pair(simd, a[0], a[1]),
        pair(simd, b[0], b[1]),
        pair(simd, c[0], c[1]),
        pair(simd, d[0], d[1]),
    ]);
    let [x2, y2, x3, y3] = transposed([
        pair(simd, a[2], a[3]),
        pair(simd, b[2], b[3]),
        pair(simd, c[2], c[3]),
        pair(simd, d[2], d[3]),
    ]);
    let powers = |d0: f64x4<S>, d1: f64x4<S>, d2: f64x4<S>| {
        [d0 + d2 + d1 * 2.0, (d2 - d0) * 2.0, d0 + d2 - d1 * 2.0]
    };
    let ([ax, bx, cx], [ay, by, cy]) =
        (powers(x1 - x0, x2 - x1, x3 - x2), powers(y1 - y0, y2 - y1, y3 - y2));

    // The roots are q / c and a / q, as in `Velocity::roots`.
    let (re, im) =
        (bx * bx - by * by - (ax * cx - ay * cy) * 4.0, bx * by * 2.0 - (ax * cy + ay * cx) * 4.0);
    let large = (((re * re + im * im).sqrt() + re.abs()) * 0.5).sqrt();
    let (small, is_right) = (im * 0.5 / (large + f64::MIN_POSITIVE), re.simd_ge(0.0));
    let (rx, ry) = (is_right.select(large, small), is_right.select(small, large));
    let sign = f64x4::splat(simd, 1.0).copysign(rx * bx + ry * by);
    let (qx, qy) = ((bx + rx * sign) * -0.5, (by + ry * sign) * -0.5);
    let size = ax * ax + ay * ay;
    let in_range = size.simd_gt(1e-60)
        & (size + bx * bx + by * by + cx * cx + cy * cy).simd_lt((size * 1e6).min(1e60));
    let ([short0, long0], [short1, long1]) =
        (suits([qx, qy, cx, cy], accuracy), suits([ax, ay, qx, qy], accuracy));
    let (short, long) = (short0 & short1, in_range & long0 & long1);

    let rule: &[Nodes] = if (long & !short).any_true() { &LONG } else { &SHORT };
    let mut sum = f64x4::splat(simd, 0.0);
    for nodes in rule {
        for (&u, &weight) in nodes.places.iter().zip(&nodes.weights) {
            let (x, y) = ((cx * u + bx) * u + ax, (cy * u + by) * u + ay);
            sum += (x * x + y * y).sqrt() * weight;
        }
    }
    let real = mask64x4::from_bitmask(simd, real);
    let [a, b, c, d] = (long & real).select(sum * 0.375, f64x4::splat(simd, 0.0)).to_array();
    WholeLengths { sum: (a + c) + (b + d), left: (real & !long).to_bitmask() }
}

/// Whether the root n / d allows the short rule, and the long one. It must lie outside the rule's
/// ellipse, or on the real line but not between the ends.
#[inline(always)]
fn suits<S: Simd>([nx, ny, dx, dy]: [f64x4<S>; 4], accuracy: Accuracy) -> [mask64x4<S>; 2] {
    let (x, y, square) = (nx * dx + ny * dy, ny * dx - nx * dy, dx * dx + dy * dy);
    let (x, y, square) = (x * x, y * y, square * square);
    let is_harmless = y.simd_le(square * accuracy.kink) & x.simd_ge(square * (1.0 - 1e-7));
    let (short, long) =
        (accuracy.short_axis * accuracy.short_axis, accuracy.long_axis * accuracy.long_axis);
    [
        is_harmless | (x * (short - 1.0) + y * short).simd_ge(square * (short * (short - 1.0))),
        is_harmless | (x * (long - 1.0) + y * long).simd_ge(square * (long * (long - 1.0))),
    ]
}

pub(crate) struct WholeLengths {
    /// Without those that are left.
    pub sum: f64,
    /// A bit for each cubic that must be measured in pieces.
    pub left: u64,
}

pub(crate) struct Spans {
    roots: [Vec2; 2],
    /// 2 / (axis² − 1), for the short rule and the long one.
    stretch: [f64; 2],
    at: f64,
    accuracy: Accuracy,
}

impl Iterator for Spans {
    type Item = Span;

    #[inline(always)]
    fn next(&mut self) -> Option<Span> {
        let from = self.at;
        if from >= 1.0 {
            return None;
        }
        let Accuracy { short_axis, long_axis, kink, .. } = self.accuracy;
        let (mut short_reach, mut to) = (1.0_f64, 1.0_f64);
        for root in self.roots {
            let (ahead, aside) = (root.x - from, root.y * root.y);
            // The longest piece from here whose ellipse passes through the root.
            let gap = (ahead * ahead + aside).sqrt();
            let reach = |axis: f64, stretch: f64| (from - ahead * stretch) + gap * (axis * stretch);
            if aside < kink {
                to = if ahead > 0.0 { lesser(to, root.x) } else { to };
            } else {
                short_reach = lesser(short_reach, reach(short_axis, self.stretch[0]));
                to = lesser(to, reach(long_axis, self.stretch[1]));
            }
        }
        self.at = to;
        Some(Span {
            from,
            to,
            rule: if short_reach >= to { Rule::EightNodes } else { Rule::SixteenNodes },
        })
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use kurbo::ParamCurveArclen;

    use super::*;
    use crate::numeric::simd::every_level;

    #[test]
    fn every_level_gives_the_same_length_as_the_others_and_as_kurbo() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..2000 {
            let points @ [p0, p1, p2, p3] =
                [(); 4].map(|()| Point::new(random.f64(), random.f64()));
            let velocity = Velocity::of_cubic(points);
            let lengths = every_level().into_iter().map(|level| {
                let spans = velocity.spans(Accuracy::DEFAULT);
                spans.map(|span| dispatch!(level, simd => velocity.length(simd, span))).sum()
            });
            let lengths: Vec<f64> = lengths.collect();
            assert!(lengths.iter().all(|&length| length == lengths[0]));
            let expected = CubicBez::new(p0, p1, p2, p3).arclen(1e-14);
            assert!((lengths[0] / expected - 1.0).abs() < 1e-9, "{points:?}");
        }
    }
}
