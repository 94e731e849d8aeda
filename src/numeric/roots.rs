//! Roots of quadratics, and of any function within a bracket.

use super::{greater, unit_scale};
use crate::prelude::*;

/// The roots inside (0, 1), ascending, of the quadratic with these Bernstein coefficients.
///
/// The legs of a cubic's control polygon are such coefficients of its derivative. Working on them
/// directly avoids the cancellation of forming powers, and needs no case for a lower degree.
#[inline]
pub(crate) fn quadratic(coefficients: [f64; 3]) -> ArrayVec<f64, 2> {
    let [a, b, c] = coefficients.map(f64::abs);
    let scale = unit_scale(greater(greater(a, b), c));
    let [d0, d1, d2] = coefficients.map(|d| d * scale);
    let discriminant = d1 * d1 - d0 * d2;
    let mut roots = ArrayVec::new();
    if discriminant < 0.0 {
        return roots;
    }
    let q = -(d1 + discriminant.sqrt().copysign(d1));
    let (s, t) = (q / (q + d2), d0 / (d0 + q));
    for root in if t < s { [t, s] } else { [s, t] } {
        if root > 0.0 && root < 1.0 && (roots.is_empty() || discriminant > 0.0 && s != t) {
            roots.push(root);
        }
    }
    roots
}

/// A complex root this far from 0 stands for any further one.
const FAR: f64 = 1e6;

/// The roots of c0 + c1 u + c2 u², where a vector is a complex number and the coefficients are near 1
/// at most. They are far away if the degree is lower.
#[inline(always)]
pub(crate) fn complex_quadratic([c0, c1, c2]: [Vec2; 3]) -> [Vec2; 2] {
    let times = |a: Vec2, b: Vec2| Vec2::new(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
    let square = times(c1, c1) - times(c0, c2) * 4.0;
    let large = (0.5 * (square.hypot2().sqrt() + square.x.abs())).sqrt();
    let small = 0.5 * square.y / (large + f64::MIN_POSITIVE);
    let root = if square.x >= 0.0 { Vec2::new(large, small) } else { Vec2::new(small, large) };
    let q = (c1 + root * 1f64.copysign(root.dot(c1))) * -0.5;
    let over = |a: Vec2, b: Vec2| {
        let is_near = a.hypot2() < FAR * FAR * b.hypot2();
        if is_near { Vec2::new(a.dot(b), b.cross(a)) / b.hypot2() } else { Vec2::new(0.0, FAR) }
    };
    [over(q, c2), over(c0, q)]
}

/// A function's value and first derivative at one argument.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sloped {
    pub value: f64,
    pub slope: f64,
}

/// A root of `f` between `negative` and `positive`, where it has those signs.
///
/// Newton's method from `guess`, bisecting whenever a step leaves the bracket or gains too little.
/// It stops after a Newton step of at most `precision`.
#[inline]
pub(crate) fn bracketed(
    mut negative: f64,
    mut positive: f64,
    guess: f64,
    precision: f64,
    mut f: impl FnMut(f64) -> Sloped,
) -> f64 {
    let inside = |x: f64, a: f64, b: f64| (a <= x && x <= b) || (b <= x && x <= a);
    let mut x = if inside(guess, negative, positive) { guess } else { negative.midpoint(positive) };
    let mut last_step = f64::INFINITY;
    for _ in 0..128 {
        let Sloped { value, slope } = f(x);
        if value == 0.0 {
            break;
        }
        *(if value < 0.0 { &mut negative } else { &mut positive }) = x;
        let step = value / slope;
        // A step against the bracket's own slope heads for some other root.
        if step.abs() <= precision && (slope < 0.0) == (positive < negative) {
            return (x - step).clamp(negative.min(positive), negative.max(positive));
        }
        let gains = inside(x - step, negative, positive) && step.abs() <= 0.6 * last_step;
        let next = if gains { x - step } else { negative.midpoint(positive) };
        last_step = (next - core::mem::replace(&mut x, next)).abs();
        if last_step == 0.0 {
            break;
        }
    }
    x
}

/// The numbers whose bits are a good guess at their cube root, with no overflow in the steps.
const CUBE_ROOTS: core::ops::Range<f64> = 1e-280..1e280;

/// One over the cube root of `x`, unless that is near the ends of the range of numbers. It is
/// several times as fast as `cbrt`.
#[inline]
pub(crate) fn inverse_cbrt(x: f64) -> Option<f64> {
    // A third of the bits is within 4% of the answer, and each step quadruples the digits.
    let mut root = f64::from_bits(0x553e_f0ff_289d_d796 - x.abs().to_bits() / 3).copysign(x);
    for _ in 0..2 {
        let miss = 1.0 - (x * root) * (root * root);
        root += (root * miss) * (1.0 / 3.0 + miss * (2.0 / 9.0) + (miss * miss) * (14.0 / 81.0));
    }
    CUBE_ROOTS.contains(&x.abs()).then_some(root)
}
