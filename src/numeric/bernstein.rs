//! Polynomials on [0, 1] in the Bernstein basis; an array of `N` coefficients has degree `N - 1`.
//!
//! Root finders such as polycool's take the power basis. Curves come in this one, where the signs
//! of the coefficients alone rule out most roots and nothing is lost in converting.

use super::roots::{Sloped, bracketed};
use crate::prelude::*;

/// The last step towards an isolated root, as a share of its range.
const LAST_STEP: f64 = 1e-12;

/// How far inside its range the search for a root starts.
const INSIDE: f64 = 1e-9;

/// The value and derivative at `t`, by de Casteljau's triangle.
#[inline]
pub(crate) fn evaluate<const N: usize>(mut row: [f64; N], t: f64) -> Sloped {
    let s = 1.0 - t;
    for length in (2..N).rev() {
        for i in 0..length {
            row[i] = s * row[i] + t * row[i + 1];
        }
    }
    Sloped { value: s * row[0] + t * row[1], slope: (N - 1) as f64 * (row[1] - row[0]) }
}

/// The same polynomial on [0, ½] and on [½, 1].
#[inline]
pub(crate) fn halves<const N: usize>(mut right: [f64; N]) -> [[f64; N]; 2] {
    let mut left = right;
    for (level, kept) in left.iter_mut().enumerate().skip(1) {
        for i in 0..N - level {
            right[i] = 0.5 * (right[i] + right[i + 1]);
        }
        *kept = right[0];
    }
    [left, right]
}

const fn binomials<const N: usize>() -> [f64; N] {
    let mut row = [1.0; N];
    let mut i = 1;
    while i < N {
        row[i] = row[i - 1] * (N - i) as f64 / i as f64;
        i += 1;
    }
    row
}

#[inline]
pub(crate) fn product<const A: usize, const B: usize, const C: usize>(
    a: [f64; A],
    b: [f64; B],
) -> [f64; C] {
    const { assert!(A + B == C + 1) };
    let (of_a, of_b) = (const { binomials::<A>() }, const { binomials::<B>() });
    let mut sums = [0.0; C];
    for i in 0..A {
        for j in 0..B {
            sums[i + j] += (of_a[i] * a[i]) * (of_b[j] * b[j]);
        }
    }
    core::array::from_fn(|k| sums[k] / const { binomials::<C>() }[k])
}

/// `a + factor * b`.
#[inline]
pub(crate) fn add_scaled<const N: usize>(a: [f64; N], factor: f64, b: [f64; N]) -> [f64; N] {
    core::array::from_fn(|i| a[i] + factor * b[i])
}

/// How often the coefficients change sign: at least the number of roots inside (0, 1).
#[inline]
pub(crate) fn sign_changes(coefficients: &[f64]) -> usize {
    let mut signs = coefficients.iter().filter(|&&c| c != 0.0).map(|&c| c < 0.0);
    let mut last = signs.next().unwrap_or_default();
    signs.filter(|&sign| core::mem::replace(&mut last, sign) != sign).count()
}

/// The places inside (0, 1) where the polynomial changes sign, ascending.
///
/// A root of even multiplicity may be reported or not, as rounding decides.
pub(crate) fn roots<const N: usize>(coefficients: [f64; N]) -> ArrayVec<f64, N> {
    let mut found = ArrayVec::new();
    isolate(coefficients, 0.0, 1.0, &mut found);
    found
}

fn isolate<const N: usize>(part: [f64; N], from: f64, width: f64, found: &mut ArrayVec<f64, N>) {
    let changes = sign_changes(&part);
    if changes == 0 || found.is_full() {
        return;
    }
    if changes == 1 || width < f64::EPSILON {
        return found.push(from + width * single_root(part, LAST_STEP));
    }
    let [left, right] = halves(part);
    let half = 0.5 * width;
    isolate(left, from, half, found);
    if right[0] == 0.0 && !found.is_full() {
        found.push(from + half);
    }
    isolate(right, from + half, half, found);
}

/// The root of a polynomial whose coefficients change sign once.
#[inline]
pub(crate) fn single_root<const N: usize>(coefficients: [f64; N], precision: f64) -> f64 {
    let rising = coefficients.iter().find(|&&c| c != 0.0).is_some_and(|&c| c < 0.0);
    let (negative, positive) = if rising { (0.0, 1.0) } else { (1.0, 0.0) };
    // Start where the control polygon crosses the axis; an end could be a root of its own.
    let leg = coefficients
        .windows(2)
        .position(|w| w[0] != 0.0 && (w[1] == 0.0 || (w[0] < 0.0) != (w[1] < 0.0)))
        .unwrap_or(0);
    let within = coefficients[leg] / (coefficients[leg] - coefficients[leg + 1]);
    let guess = ((leg as f64 + within) / (N - 1) as f64).clamp(INSIDE, 1.0 - INSIDE);
    bracketed(negative, positive, guess, precision, |t| evaluate(coefficients, t))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_roots_of_a_product_of_known_factors() {
        let factor = |root: f64| [-root, 1.0 - root];
        let quadratic: [f64; 3] = product(factor(0.1), factor(0.5));
        let cubic: [f64; 4] = product(quadratic, factor(0.500_1));
        let quartic: [f64; 5] = product(cubic, factor(0.0));
        let quintic: [f64; 6] = product(quartic, factor(1.5));
        let found = roots(quintic);
        assert_eq!(found.len(), 3);
        for (found, expected) in found.iter().zip([0.1, 0.5, 0.500_1]) {
            assert!((found - expected).abs() < 1e-11, "{found} is not {expected}");
        }
    }
}
