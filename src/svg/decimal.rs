//! Reading a short decimal number with no branch on its digits.
//!
//! Most numbers in path data have a few digits, but no telling how many, so a loop over them is
//! mispredicted at each end. This takes eight bytes as one integer instead.

use core::hint::select_unpredictable;

const POWERS_OF_TEN: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

/// The same byte eight times.
const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The number that `text` starts with, and its length, if it is an optional minus and at most seven
/// digits and points, with no exponent. The value is correctly rounded, since it is the quotient of
/// two that are exact.
#[inline(always)]
pub(super) fn short_decimal(text: &[u8]) -> Option<(f64, usize)> {
    let [first, rest @ ..] = text.first_chunk().copied().unwrap_or_else(|| padded(text));
    let is_negative = first == b'-';
    let after_first = u64::from_le_bytes(rest);
    let word = select_unpredictable(is_negative, after_first, after_first << 8 | u64::from(first));

    let values = word ^ each(b'0');
    // The top bit of each byte that is no digit.
    let others = (((values & each(0x7f)) + each(0x80 - 10)) | values) & each(0x80);
    let whole_bits = others.trailing_zeros() & !7;
    let has_point = word.wrapping_shr(whole_bits) as u8 == b'.';
    let stops = select_unpredictable(has_point, others & others.wrapping_sub(1), others);
    let length_bits = stops.trailing_zeros() & !7;
    let digit_bits = length_bits - 8 * u32::from(has_point);
    let next = word.wrapping_shr(length_bits) as u8;
    if stops == 0 || digit_bits == 0 || next.eq_ignore_ascii_case(&b'e') {
        return None;
    }

    let whole = (1 << whole_bits) - 1;
    let digits = (values & whole | values >> 8 & !whole) << (64 - digit_bits);
    let decimals = (digit_bits - whole_bits) as usize / 8;
    let magnitude = f64::from(eight_digits(digits)) / POWERS_OF_TEN[decimals % 8];
    let value = f64::from_bits(magnitude.to_bits() | u64::from(is_negative) << 63);
    Some((value, usize::from(is_negative) + length_bits as usize / 8))
}

/// A text of under nine bytes, followed by zeros.
#[inline]
fn padded(text: &[u8]) -> [u8; 9] {
    let word = text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let [a, b, c, d, e, f, g, h] = word.to_le_bytes();
    [a, b, c, d, e, f, g, h, 0]
}

/// The number with a digit in each byte, the highest in the lowest byte. Neighbours are joined into
/// twos, fours and eight.
#[inline(always)]
fn eight_digits(digits: u64) -> u32 {
    let twos = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    fours as u32 * 10_000 + (fours >> 32) as u32
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::prelude::*;

    #[test]
    fn a_short_decimal_is_read_as_the_general_parser_reads_it() {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet: Vec<char> = "00112345678999...-- ,eE+/:z°\0".chars().collect();
        let mut taken = 0;
        for _ in 0..100_000 {
            let length = random.usize(..12);
            let text: String = (0..length).filter_map(|_| random.choice(&alphabet)).collect();
            if let Some((value, length)) = short_decimal(text.as_bytes()) {
                let expected: (f64, usize) = fast_float2::parse_partial(&text).unwrap();
                assert_eq!((value.to_bits(), length), (expected.0.to_bits(), expected.1), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 40_000, "{taken}");
    }
}
