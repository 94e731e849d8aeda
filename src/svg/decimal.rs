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
    let is_negative = text.first() == Some(&b'-');
    let word = first_bytes(&text[usize::from(is_negative)..]);

    let values = word ^ each(b'0');
    // The top bit of each byte that is no digit. Only a byte that ends the number can carry.
    let others = (values.wrapping_add(each(0x80 - 10)) | values) & each(0x80);
    let whole_bits = others.trailing_zeros() & !7;
    let has_point = word.wrapping_shr(whole_bits) as u8 == b'.';
    let stops = select_unpredictable(has_point, others & others.wrapping_sub(1), others);
    let length_bits = stops.trailing_zeros() & !7;
    let digit_bits = length_bits - 8 * u32::from(has_point);
    let next = word.wrapping_shr(length_bits) as u8;
    if stops == 0 || digit_bits == 0 || matches!(next, b'e' | b'E') {
        return None;
    }

    let whole = (1 << whole_bits) - 1;
    let digits = (values & whole | values >> 8 & !whole) << (64 - digit_bits);
    let decimals = (digit_bits - whole_bits) as usize / 8;
    let magnitude = f64::from(eight_digits(digits)) / POWERS_OF_TEN[decimals % 8];
    let value = f64::from_bits(magnitude.to_bits() | u64::from(is_negative) << 63);
    Some((value, usize::from(is_negative) + length_bits as usize / 8))
}

/// The first eight bytes, the first lowest, with zeros past the end.
#[inline(always)]
fn first_bytes(text: &[u8]) -> u64 {
    match text.first_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => few_bytes(text),
    }
}

#[inline(never)]
fn few_bytes(text: &[u8]) -> u64 {
    text.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// The number with a digit in each byte, the highest in the lowest byte. Neighbours are joined into
/// twos, fours and eight.
#[inline(always)]
fn eight_digits(digits: u64) -> u32 {
    let twos = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32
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
