//! A stable sort that adds little code for each use.
//!
//! The standard sorts are compiled afresh for each type and each comparison, which came to a sixth of the
//! crate's time to compile. Use them only where a sort of many items shows in a profile.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Up to this many items are sorted by insertion, with no allocation.
const FEW: usize = 20;

pub(crate) trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    #[inline]
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.compact_sort_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > FEW {
            let swaps = sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b]));
            for (place, &other) in swaps.iter().enumerate() {
                self.swap(place, other);
            }
            return;
        }
        for mut place in 1..self.len() {
            while place > 0 && compare(&self[place], &self[place - 1]).is_lt() {
                self.swap(place, place - 1);
                place -= 1;
            }
        }
    }
}

/// For each of `count` places in turn, the place to swap it with.
fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut swaps: Vec<usize> = (0..count).collect();
    swaps.sort_by(|&a, &b| compare(a, b));
    for place in 0..count {
        // An item from an earlier place has been swapped away, and is followed to where it is now.
        while swaps[place] < place {
            swaps[place] = swaps[swaps[place]];
        }
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for count in (0..60).chain([1000]) {
            let mut ours: Vec<(u8, usize)> = (0..count).map(|i| (random.u8(..30), i)).collect();
            let mut theirs = ours.clone();
            ours.compact_sort_by_key(|item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
