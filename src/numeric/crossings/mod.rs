//! A vector kernel for plain crossings: those at a clear angle and away from any end, as most are.
//!
//! Each step takes four pairs of parts from a stack. A pair is dropped if a box or a strip
//! separates it, solved by Newton's method if it can cross only once, and otherwise cut smaller.
//! Where that does not end quickly, the two segments are reported as not plain.

mod step;

use fearless_simd::{f64x4, mask64x4, prelude::*};
use step::Step;

use super::boxes::pair;
use super::lanes::{Cubics, Powers, set_bits, transposed};
use super::{Local, lesser};
use crate::prelude::*;

/// The most pairs of segments in one call.
pub(crate) const BATCH: usize = 32;
/// The most tasks that wait at once.
const TASKS: usize = 4 * BATCH;
/// The least share of a segment that is worth cutting.
const SMALLEST_PART: f64 = 0.01;
/// Off centre, since symmetric curves like to cross in the middle.
const CUT: f64 = 0.4873;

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

#[inline(always)]
fn powers<S: Simd>(
    simd: S,
    Pair { points: [a, b], are_lines }: Pair<'_>,
    local: Local,
) -> Powers<S> {
    let at =
        |i: usize| (pair(simd, a[i], b[i]) - pair(simd, local.origin, local.origin)) * local.scale;
    let (p0, p1, p2, p3) = (at(0), at(1), at(2), at(3));
    let is_line = mask64x4::from_bitmask(
        simd,
        0b0011 * u64::from(are_lines[0]) + 0b1100 * u64::from(are_lines[1]),
    );
    let leg = |from: f64x4<S>, to: f64x4<S>| is_line.select((p3 - p0) * (1.0 / 3.0), to - from);
    let (d0, d1, d2) = (leg(p0, p1), leg(p1, p2), leg(p2, p3));
    [p0, d0, d1 - d0, (d2 - d1) - (d1 - d0)]
}

/// A part of each segment of a pair.
#[derive(Clone, Copy)]
struct Task<S: Simd> {
    /// Where the two parts start, then their widths, in `t`.
    ranges: f64x4<S>,
    pair: usize,
}

struct Search<'a, S: Simd> {
    pairs: &'a [Pair<'a>],
    tasks: &'a mut ArrayVec<Task<S>, TASKS>,
    found: &'a mut Crossings,
    /// A bit for each pair.
    not_plain: u64,
}

impl<S: Simd> Search<'_, S> {
    /// Stacks the pairs of smaller parts, or gives up on the pair.
    #[inline(always)]
    fn cut(&mut self, Task { ranges, pair }: Task<S>, [first, second]: [bool; 2]) {
        let [s, t, s_width, t_width] = ranges.to_array();
        let is_stuck = self.pairs[pair].are_lines[1] | (lesser(s_width, t_width) < SMALLEST_PART);
        if is_stuck | (self.tasks.len() > TASKS - 4) | (self.not_plain >> pair & 1 == 1) {
            self.not_plain |= 1 << pair;
            return;
        }
        // All four are written and the needless ones dropped, which saves mispredicted branches.
        let (s_early, t_early) =
            (s_width * [1.0, CUT][usize::from(first)], t_width * [1.0, CUT][usize::from(second)]);
        let mut push = |part: [f64; 4], is_needed: bool| {
            self.tasks.push(Task { ranges: part.simd_into(ranges.token()), pair });
            self.tasks.truncate(self.tasks.len() - usize::from(!is_needed));
        };
        push([s, t, s_early, t_early], true);
        push([s + s_early, t, s_width - s_early, t_early], first);
        push([s, t + t_early, s_early, t_width - t_early], second);
        push([s + s_early, t + t_early, s_width - s_early, t_width - t_early], first & second);
    }

    /// Acts on a step whose first `count` lanes hold `tasks`.
    #[inline(always)]
    fn record(&mut self, step: &Step<S>, tasks: &[Task<S>; 4], count: usize) {
        let real = (1 << count) - 1;
        for lane in set_bits(step.solved & real) {
            let crossing =
                Crossing { pair: tasks[lane].pair, at: [step.at[0][lane], step.at[1][lane]] };
            self.not_plain |= u64::from(self.found.try_push(crossing).is_err()) << crossing.pair;
        }
        set_bits(step.unclear & real).for_each(|lane| self.not_plain |= 1 << tasks[lane].pair);
        for lane in set_bits(step.open & real) {
            self.cut(
                tasks[lane],
                [step.worth_cutting[0] >> lane & 1 == 1, step.worth_cutting[1] >> lane & 1 == 1],
            );
        }
    }
}

/// Adds the crossings of up to [`BATCH`] pairs to `found`. It returns a bit for each pair that is not
/// plain, whose crossings are to be ignored. `tolerance` is in the coordinates of `local`.
#[inline(always)]
pub(crate) fn of_pairs<S: Simd>(
    simd: S,
    pairs: &[Pair<'_>],
    local: Local,
    tolerance: f64,
    found: &mut Crossings,
) -> u64 {
    let (mut table, mut with_line) = (ArrayVec::<Powers<S>, BATCH>::new(), 0_u64);
    for (index, &each) in pairs.iter().enumerate() {
        table.push(powers(simd, each, local));
        with_line |= u64::from(each.are_lines[0]) << index;
    }
    let cubics = |tasks: &[Task<S>; 4]| {
        [&table[tasks[0].pair], &table[tasks[1].pair], &table[tasks[2].pair], &table[tasks[3].pair]]
    };
    let whole = |pair: usize| Task { ranges: [0.0, 0.0, 1.0, 1.0].simd_into(simd), pair };
    let mut search = Search { pairs, tasks: &mut ArrayVec::new(), found, not_plain: 0 };
    let tolerance = f64x4::splat(simd, tolerance);

    for pair in set_bits(!with_line & ((1 << pairs.len()) - 1)) {
        // Lanes that would be idle may as well start on smaller parts.
        if pairs.len() > 1 {
            search.tasks.push(whole(pair))
        } else {
            search.cut(whole(pair), [true; 2])
        }
    }
    while with_line != 0 {
        let (count, first) =
            (with_line.count_ones().min(4) as usize, with_line.trailing_zeros() as usize);
        let mut next = || {
            let pair = if with_line == 0 { first } else { with_line.trailing_zeros() as usize };
            with_line &= with_line.wrapping_sub(1);
            whole(pair)
        };
        let taken = [next(), next(), next(), next()];
        let [lines, curves] = Cubics::of_pairs(cubics(&taken));
        search.record(&Step::of_lines(&lines, &curves, tolerance), &taken, count);
    }
    while let Some(last) = search.tasks.len().checked_sub(1) {
        let (first, tasks) = (last.saturating_sub(3), &mut *search.tasks);
        let taken =
            [tasks[first], tasks[last.min(first + 1)], tasks[last.min(first + 2)], tasks[last]];
        tasks.truncate(first);
        let [a, b] = Cubics::of_pairs(cubics(&taken));
        let ranges =
            transposed([taken[0].ranges, taken[1].ranges, taken[2].ranges, taken[3].ranges]);
        search.record(&Step::of_parts(&a, &b, ranges, tolerance), &taken, last + 1 - first);
    }
    search.not_plain
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use kurbo::ParamCurve;

    use super::*;
    use crate::numeric::simd::every_level;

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
