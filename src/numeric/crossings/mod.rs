//! Kernels for plain crossings: those at a clear angle and away from any end, as most are.
//!
//! Each step takes eight pairs of parts from a stack. A pair is dropped if a box or a strip
//! separates it, solved by Newton's method if it can cross only once, and otherwise cut smaller.
//! Where that does not end quickly, the two segments are reported as not plain.

mod line;
mod look;
mod search;
mod solve;

pub(crate) use line::{Sightline, Verdict};
pub(crate) use search::of_pairs;

use crate::prelude::*;

/// The sine of the least angle that is clear.
const CLEAR_ANGLE: f64 = 1e-3;
/// How many tolerances from an end a crossing at that angle must be.
const CLEAR_DISTANCE: f64 = 8.0 / CLEAR_ANGLE;
/// The most pairs of segments in one call.
pub(crate) const BATCH: usize = 48;

/// Two segments. A line repeats each of its ends, and comes first if the other is a cubic.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub points: [&'a [Point; 4]; 2],
    pub are_lines: [bool; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Crossing {
    /// The index of the pair.
    pub pair: usize,
    /// The `t` on each of its segments.
    pub at: [f64; 2],
}

pub(crate) type Crossings = ArrayVec<Crossing, { 2 * BATCH }>;

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use kurbo::ParamCurve;

    use super::*;
    use crate::numeric::{Local, simd::every_level};

    #[test]
    fn every_level_finds_the_same_crossings_and_they_lie_on_both_curves() {
        let (mut random, mut total) = (fastrand::Rng::with_seed(3), 0);
        for _ in 0..1000 {
            let [a, b] = [(); 2].map(|()| [(); 4].map(|()| Point::new(random.f64(), random.f64())));
            let results = every_level().into_iter().map(|level| {
                let mut found = Crossings::new();
                let (pairs, local) = (
                    [Pair { points: [&a, &b], are_lines: [false; 2] }],
                    Local::new(Point::ZERO, 1.0),
                );
                (dispatch!(level, simd => of_pairs(simd, &pairs, local, 1e-11, &mut found)) == 0)
                    .then_some(found)
            });
            let first = results.clone().next().unwrap();
            let count = |found: &Option<Crossings>| found.as_ref().map(Crossings::len);
            assert!(results.clone().all(|other| count(&other) == count(&first)));
            let at = |[p0, p1, p2, p3]: [Point; 4], t: f64| CubicBez { p0, p1, p2, p3 }.eval(t);
            for Crossing { at: [s, t], .. } in results.flatten().flatten() {
                assert!(at(a, s).distance(at(b, t)) < 1e-14);
                total += 1;
            }
        }
        assert!(total > 500);
    }
}
