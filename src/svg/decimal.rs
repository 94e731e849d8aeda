//! Reading plain decimal numbers, with no loop over their digits.
//!
//! There is no telling how many digits a number in path data has, so such a loop is mispredicted at
//! each end. This takes eight bytes as one integer instead, which measures faster than fast-float2.
//! That crate reads whatever these decline.

use core::hint::select_unpredictable;

const POWERS_OF_TEN: [f64; 8] = [1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

/// The same byte eight times.
const fn each(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The number that `text` starts with, if it is an optional minus and at most seven digits and points,
/// with no exponent; and its length, with one space that follows. The value is correctly rounded,
/// since it is the quotient of two that are exact.
///
/// The next number waits for this one's length, so that is found in the fewest dependent steps.
#[inline(always)]
pub(super) fn short_decimal(text: &[u8]) -> Option<(f64, usize)> {
    let [signed, unsigned] = match text.first_chunk::<9>() {
        Some(bytes) => [first_bytes(bytes), first_bytes(&bytes[1..])],
        None => [few_bytes(text), few_bytes(text) >> 8],
    };
    let is_negative = signed as u8 == b'-';
    let word = select_unpredictable(is_negative, unsigned, signed);

    let values = word ^ each(b'0');
    let others = non_digits(values);
    let whole_bits = others.trailing_zeros() & !7;
    let point = others & !others.wrapping_sub(1) & !at_least(word ^ each(b'.'), 1);
    let has_point = point != 0;
    let stops = others ^ point;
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
    Some((value, usize::from(is_negative) + length_bits as usize / 8 + usize::from(next == b' ')))
}

/// The most digits that always fit in 64 bits.
const MOST_DIGITS: usize = 19;

/// As [`short_decimal`], for up to 19 digits, and without the space. It declines the few numbers that are too near to half
/// way between two `f64` for 64 bits to tell.
#[inline]
pub(super) fn long_decimal(text: &[u8]) -> Option<(f64, usize)> {
    let sign_length = usize::from(text.first() == Some(&b'-'));
    let mut digits = 0;
    let whole = append_digits(&text[sign_length..], &mut digits);
    let mut length = sign_length + whole;
    let mut decimals = 0;
    if text.get(length) == Some(&b'.') {
        decimals = append_digits(&text[length + 1..], &mut digits);
        length += 1 + decimals;
    }
    if whole + decimals > MOST_DIGITS
        || digits == 0
        || matches!(text.get(length), Some(b'e' | b'E'))
    {
        return None;
    }
    let magnitude = over_power_of_ten(digits, decimals)?;
    Some((f64::from_bits(magnitude.to_bits() | (sign_length as u64) << 63), length))
}

/// Appends the digits that `text` starts with to `number`, which may wrap, and counts them.
#[inline(always)]
fn append_digits(text: &[u8], number: &mut u64) -> usize {
    const POWERS: [u64; 9] =
        [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];
    let mut count = 0;
    loop {
        let values = first_bytes(&text[count..]) ^ each(b'0');
        let run = non_digits(values).trailing_zeros() / 8;
        let value = eight_digits(values.unbounded_shl(64 - 8 * run));
        *number = number.wrapping_mul(POWERS[run as usize]).wrapping_add(value.into());
        if run < 8 {
            return count + run as usize;
        }
        // Not by `run`, so that the next bytes can be read before that is known.
        count += 8;
    }
}

/// A power of a tenth: `mantissa`, rounded down to 64 bits, over 2 to the power of `shift`.
#[derive(Clone, Copy)]
struct Reciprocal {
    mantissa: u64,
    shift: u32,
}

const RECIPROCALS: [Reciprocal; MOST_DIGITS + 1] = {
    let mut table = [Reciprocal { mantissa: 1 << 63, shift: 63 }; MOST_DIGITS + 1];
    let mut decimals = 1;
    while decimals <= MOST_DIGITS {
        let power = 10_u128.pow(decimals as u32);
        let shift = 64 + power.ilog2();
        table[decimals] = Reciprocal { mantissa: ((1 << shift) / power) as u64, shift };
        decimals += 1;
    }
    table
};

/// The `f64` nearest to `digits`, which is not 0, over 10 to the power of `decimals`.
#[inline(always)]
fn over_power_of_ten(digits: u64, decimals: usize) -> Option<f64> {
    let Reciprocal { mantissa, shift } = RECIPROCALS[decimals];
    let spare = digits.leading_zeros();
    // Of 62 or 63 bits, and less than 2 below the truth. If both bounds round alike, so does that.
    let product = ((u128::from(digits << spare) * u128::from(mantissa)) >> 65) as i64;
    let unit = f64::from_bits(u64::from(1023 + 65 - shift - spare) << 52);
    (product as f64 == product.checked_add(2)? as f64).then_some(product as f64 * unit)
}

/// The top bit of each byte that is not from 0 to 9.
#[inline(always)]
fn non_digits(values: u64) -> u64 {
    at_least(values, 10)
}

/// The top bit of each byte that is at least `least`. Only a byte that ends a number can carry.
#[inline(always)]
fn at_least(bytes: u64, least: u8) -> u64 {
    (bytes.wrapping_add(each(0x80 - least)) | bytes) & each(0x80)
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
                let (expected, end): (f64, usize) = fast_float2::parse_partial(&text).unwrap();
                assert_eq!(value.to_bits(), expected.to_bits(), "{text}");
                assert_eq!(length, end + usize::from(text[end..].starts_with(' ')), "{text}");
                taken += 1;
            }
        }
        assert!(taken > 40_000, "{taken}");
    }

    #[test]
    fn a_long_decimal_is_read_as_the_standard_library_reads_it() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut taken = 0;
        for round in 0..100_000 {
            // Integers of 54 bits are half way between two `f64` as often as not.
            let bits = if round % 8 == 0 { 54 } else { random.u32(1..=64) };
            let mut text = format!("{:01$}", random.u64(..) >> (64 - bits), random.usize(..21));
            if round % 8 != 0 {
                text.insert(random.usize(..=text.len()), '.');
            }
            text.insert_str(0, ["", "-"][random.usize(..2)]);
            let expected = (text.parse::<f64>().unwrap(), text.len());
            text += ["", " 1", "-2", "L0 0 0 0 0"][random.usize(..4)];
            if let Some(found) = long_decimal(text.as_bytes()) {
                assert_eq!(found, expected, "{text}");
                taken += 1;
            }
        }
        assert!(taken > 75_000, "{taken}");
    }
}
