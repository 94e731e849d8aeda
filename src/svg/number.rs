//! Numbers as text, with the digits that `core::fmt` gives, several times as fast.

use core::fmt::{self, Display, Write};
use core::ops::Range;

use crate::prelude::*;

/// The magnitudes that are written with no exponent.
const PLAIN: Range<f64> = 1e-5..1e16;

/// A number in its shortest form.
pub(crate) struct Number {
    pub value: f64,
    /// With a count, the form has at most so many decimals and no exponent. Without, it is exact.
    pub decimals: Option<usize>,
}

impl Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f)
    }
}

impl Number {
    #[inline]
    pub(super) fn write(&self, out: &mut impl Write) -> fmt::Result {
        match self.decimals {
            None => write_exact(self.value, out),
            Some(decimals) => write_rounded(self.value, decimals, out),
        }
    }
}

#[inline]
fn write_exact(value: f64, out: &mut impl Write) -> fmt::Result {
    let whole = value as i32;
    if f64::from(whole) == value {
        if value.is_sign_negative() {
            out.write_char('-')?;
        }
        return write_digits(whole.unsigned_abs().into(), 0, out);
    }
    if !PLAIN.contains(&value.abs()) {
        return write!(out, "{value:e}");
    }
    let mut buffer = zmij::Buffer::new();
    let text = buffer.format_finite(value);
    // Half way between two shortest forms, zmij takes the even one and `core::fmt` the larger. The
    // value then has just one decimal more than its text, and it has as many as binary places.
    let places = Binary::of(value).places();
    let is_tie = places <= text.len() && text.as_bytes()[text.len() - places.max(1)] == b'.';
    if is_tie || places == 0 { write!(out, "{value}") } else { out.write_str(text) }
}

fn write_rounded(value: f64, decimals: usize, out: &mut impl Write) -> fmt::Result {
    let Some(mut digits) = Binary::of(value).in_units_of_decimal(decimals) else {
        let text = format!("{value:.decimals$}");
        let short =
            if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
        return out.write_str(if short == "-0" { "0" } else { short });
    };
    let mut decimals = decimals;
    while decimals > 0 && digits % 10 == 0 {
        digits /= 10;
        decimals -= 1;
    }
    if value < 0.0 && digits > 0 {
        out.write_char('-')?;
    }
    write_digits(digits, decimals, out)
}

/// Writes `digits` with a point before the last `decimals`, of which there are at most 19.
#[inline]
fn write_digits(mut digits: u64, decimals: usize, out: &mut impl Write) -> fmt::Result {
    let mut reversed = [0; 20];
    let mut count = 0;
    while digits > 0 || count <= decimals {
        reversed[count] = (digits % 10) as u8;
        digits /= 10;
        count += 1;
    }
    for place in (0..count).rev() {
        if place + 1 == decimals {
            out.write_char('.')?;
        }
        // The mask tells the compiler that this is one byte of text.
        out.write_char(char::from(b'0' + (reversed[place] & 0xf)))?;
    }
    Ok(())
}

/// The magnitude of a number: `mantissa` over 2 to the power of `shift`.
#[derive(Clone, Copy)]
struct Binary {
    mantissa: u64,
    shift: i32,
}

impl Binary {
    /// Zero and subnormal numbers come out as others below 1e-307.
    #[inline]
    fn of(value: f64) -> Self {
        let bits = value.abs().to_bits();
        Self { mantissa: bits & ((1 << 52) - 1) | 1 << 52, shift: 1075 - (bits >> 52) as i32 }
    }

    /// How many binary digits follow the point.
    #[inline]
    fn places(self) -> usize {
        (self.shift - self.mantissa.trailing_zeros() as i32).max(0) as usize
    }

    /// The magnitude times 10 to the power of `decimals`, rounded half to even, if that fits.
    fn in_units_of_decimal(self, decimals: usize) -> Option<u64> {
        let unit = 10_u64.checked_pow(decimals.try_into().ok()?)?;
        // The product has at most 117 bits, so any longer shift gives 0 too.
        let shift = Some(self.shift.min(127)).filter(|&shift| shift > 0)?;
        let product = u128::from(self.mantissa) * u128::from(unit);
        let is_odd = product >> shift & 1;
        ((product + (1 << (shift - 1)) - 1 + is_odd) >> shift).try_into().ok()
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;

    use super::*;

    /// Numbers of every size, and many with few binary digits, which is where ties are.
    fn awkward_numbers() -> impl Iterator<Item = f64> {
        let mut random = fastrand::Rng::with_seed(1);
        let drawn = (0..200_000).map(move |round| match round % 4 {
            0 => f64::from_bits(random.u64(..)),
            1 => f64::from(random.i32(..)) / 10_f64.powi(random.i32(0..12)),
            2 => 2_f64.powi(random.i32(-30..60)),
            _ => (random.i64(..) >> random.u32(10..64)) as f64 * 2_f64.powi(random.i32(-40..8)),
        });
        let edges = [0.0, 0.5, 2.5, 1e-5, 1e16, 2_f64.powi(31), 5e-324, 1e100];
        let edges = edges.into_iter().flat_map(|edge| [edge.next_down(), edge, edge.next_up()]);
        drawn.chain(edges).filter(|value| value.is_finite()).flat_map(|value| [value, -value])
    }

    #[test]
    fn exact_numbers_have_the_digits_of_the_standard_library() {
        for value in awkward_numbers() {
            let is_plain = value == 0.0 || PLAIN.contains(&value.abs());
            let expected = if is_plain { format!("{value}") } else { format!("{value:e}") };
            assert_eq!(Number { value, decimals: None }.to_string(), expected);
        }
    }

    #[test]
    fn rounded_numbers_have_the_digits_of_the_standard_library() {
        let numbers = awkward_numbers().filter(|value| value.abs() < 1e30);
        for (value, decimals) in numbers.zip((0..23).cycle()) {
            let padded = format!("{value:.decimals$}{}", if decimals == 0 { "." } else { "" });
            let short = padded.trim_end_matches('0').trim_end_matches('.');
            let expected = if short == "-0" { "0" } else { short };
            assert_eq!(Number { value, decimals: Some(decimals) }.to_string(), expected);
        }
    }
}
