//! Numbers with no exponent, as every format allows them.

use crate::prelude::*;
use crate::svg::Number;

/// The decimals of a length in points.
pub(super) const DECIMALS: usize = 4;

/// The step between written lengths.
pub(super) const RESOLUTION: f64 = 1e-4;

/// Written to [`RESOLUTION`], anything shorter loses its direction, and anything thinner its width.
pub(super) const SPECK: f64 = 100.0 * RESOLUTION;

/// The decimals of a factor, which may multiply a coordinate as large as the limit of 1e6.
pub(super) const FACTOR_DECIMALS: usize = DECIMALS + 6;

pub(super) fn number(value: f64) -> Number {
    rounded(value, DECIMALS)
}

pub(super) fn rounded(value: f64, decimals: usize) -> Number {
    Number { value, decimals: Some(decimals) }
}

/// The numbers with a space between them.
pub(super) fn list(values: &[f64], decimals: usize) -> String {
    let words: Vec<_> =
        values.iter().map(|&value| format!("{}", rounded(value, decimals))).collect();
    words.join(" ")
}

/// The six coefficients, in the order that all three formats share.
pub(super) fn matrix(map: Affine) -> String {
    list(&map.as_coeffs(), FACTOR_DECIMALS)
}
