//! Estimates from a sample that looks random and is the same on every run.
//!
//! They only ever choose between two methods that are both right.

use crate::prelude::*;

/// How many pairs of a sample are expected to meet at the threshold. The estimate is then good to a
/// quarter or so.
const TELLING_PAIRS: usize = 16;

/// The hash of the SplitMix generator.
#[inline]
pub(crate) fn mixed(number: u64) -> u64 {
    let seed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let bits = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}

/// An endless series of indices below `count`. A regular stride would never take two neighbours, and
/// could fall in step with a pattern in the input.
pub(crate) fn scattered(count: usize) -> impl Iterator<Item = usize> {
    let scaled = move |step: u64| (u128::from(mixed(step)) * count as u128) >> 64;
    (mixed(count as u64) >> 1..).map(move |step| scaled(step) as usize)
}

/// Whether `count` items seem to make more than `per_item` times as many pairs that `meet`. It tries
/// about 8 × `count` / `per_item` pairs.
pub(crate) fn has_more_pairs_than<T>(
    per_item: usize,
    count: usize,
    item: impl Fn(usize) -> T,
    meet: impl Fn(&T, &T) -> bool,
) -> bool {
    let size = (TELLING_PAIRS * count / per_item).isqrt();
    let sample: Vec<_> = scattered(count).take(size).map(|index| (index, item(index))).collect();
    let mut found = 0;
    sample.iter().enumerate().any(|(taken, (index, new))| {
        let meets = |(other, old): &&(usize, T)| other != index && meet(old, new);
        found += sample[..taken].iter().filter(meets).count();
        found >= TELLING_PAIRS
    })
}
