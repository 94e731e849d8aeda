//! Transversal crossings of many pairs of segments, by subdivision.
//!
//! Each step takes eight pairs of parts from a stack. A pair is dropped if a box or a fat line
//! separates it, solved by Newton's method if it can cross only once, and otherwise cut smaller.
//! Where that does not end quickly, the two segments are reported as unsettled.

use core::hint::select_unpredictable;

use fearless_simd::{f32x4, f32x8, f64x4, mask32x4, mask64x4, prelude::*};

use super::cull::Culling;
use super::newton::Refinement;
use crate::intersect::tolerance::{SINGLE_ROUNDING, SMALLEST_PART};
use crate::numeric::boxes::pair;
use crate::numeric::lanes::{Cubics, columns, set_bits, transposed};
use crate::numeric::vectorized;
use crate::prelude::*;

/// The most pairs of segments in one call.
pub(crate) const BATCH: usize = 48;
/// The most tasks that wait at once.
const TASKS: usize = 4 * BATCH;
/// Off centre, since symmetric curves like to cross in the middle.
const CUT: f32 = 0.4873;

/// Two segments. A line repeats each of its ends.
#[derive(Clone, Copy)]
pub(crate) struct SegmentPair<'a> {
    pub points: [&'a [Point; 4]; 2],
    pub are_lines: [bool; 2],
}

impl SegmentPair<'_> {
    /// Whether the first is a cubic and the second a line.
    #[inline(always)]
    pub fn has_line_second(&self) -> bool {
        self.are_lines[1] & !self.are_lines[0]
    }

    #[inline(always)]
    pub fn with_line_first(self) -> Self {
        let Self { points: [a, b], are_lines: [first, second] } = self;
        let is_swapped = self.has_line_second();
        Self {
            points: [
                select_unpredictable(is_swapped, b, a),
                select_unpredictable(is_swapped, a, b),
            ],
            are_lines: [first | second, first & second],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TransversalCrossing {
    /// The index of the pair.
    pub pair: usize,
    /// The `t` on each of its segments.
    pub at: [f64; 2],
}

pub(crate) type TransversalCrossings = ArrayVec<TransversalCrossing, { 2 * BATCH }>;

/// The coefficients of a pair's [`Cubics`]: in each vector x and y of one, then of the other.
#[derive(Clone, Copy)]
struct PairCoefficients<S: Simd> {
    exact: [f64x4<S>; 4],
    rounded: [f32x4<S>; 4],
}

impl<S: Simd> PairCoefficients<S> {
    /// With the first's start as the origin.
    #[inline(always)]
    fn new(
        simd: S,
        SegmentPair { points: [a, b], are_lines }: SegmentPair<'_>,
        scale: f64,
    ) -> Self {
        let at = |i: usize| pair(simd, a[i], b[i]);
        let (p0, p1, p2, p3) = (at(0), at(1), at(2), at(3));
        let is_line = mask64x4::from_bitmask(
            simd,
            0b0011 * u64::from(are_lines[0]) + 0b1100 * u64::from(are_lines[1]),
        );
        let third = (p3 - p0) * (scale / 3.0);
        let leg = |from: f64x4<S>, to: f64x4<S>| is_line.select(third, (to - from) * scale);
        let (d0, d1, d2) = (leg(p0, p1), leg(p1, p2), leg(p2, p3));
        let exact = [(p0 - pair(simd, a[0], a[0])) * scale, d0, d1 - d0, (d2 - d1) - (d1 - d0)];
        let ((start, first), (second, third)) =
            (exact[0].narrow(exact[1]).split(), exact[2].narrow(exact[3]).split());
        Self { exact, rounded: [start, first, second, third] }
    }
}

/// A part of each segment of a pair.
#[derive(Clone, Copy)]
struct Task<S: Simd> {
    /// Where the two parts start, then where they end, in `t`.
    ranges: f32x4<S>,
    pair: usize,
    /// For Newton's method.
    guess: [f32; 2],
}

struct Subdivision<'a, S: Simd> {
    simd: S,
    pairs: &'a [SegmentPair<'a>],
    coefficients: &'a [PairCoefficients<S>],
    tolerance: f64,
    tasks: &'a mut ArrayVec<Task<S>, TASKS>,
    /// The tasks that wait for Newton's method.
    leads: &'a mut ArrayVec<Task<S>, 24>,
    found: &'a mut TransversalCrossings,
    /// A bit for each pair.
    unsettled: u64,
}

/// Takes up to `K` items from the end of a list that is not empty, repeats the last if there are
/// fewer, and gives a bit for each that is no repeat.
#[inline(always)]
fn take<T: Copy, const N: usize, const K: usize>(list: &mut ArrayVec<T, N>) -> ([T; K], u64) {
    let first = list.len().saturating_sub(K);
    let last = list.len() - 1;
    let mut taken = [list[last]; K];
    for (lane, item) in taken.iter_mut().enumerate() {
        *item = list[last.min(first + lane)];
    }
    list.truncate(first);
    (taken, (2 << (last - first)) - 1)
}

impl<S: Simd> Subdivision<'_, S> {
    #[inline(always)]
    fn whole(&self, pair: usize) -> Task<S> {
        Task { ranges: [0.0, 0.0, 1.0, 1.0].simd_into(self.simd), pair, guess: [0.0; 2] }
    }

    /// Stacks the quarters of the first segment against the halves of the second.
    #[inline(always)]
    fn start_with_eight(&mut self, pair: usize) {
        for s in [0.0, 0.2371, CUT, 0.7619, 1.0].windows(2) {
            for t in [0.0, CUT, 1.0].windows(2) {
                self.tasks.push(Task {
                    ranges: [s[0], t[0], s[1], t[1]].simd_into(self.simd),
                    ..self.whole(pair)
                });
            }
        }
    }

    /// Stacks the pairs of smaller parts, or gives up on the pair.
    #[inline(always)]
    fn cut(&mut self, Task { ranges, pair, .. }: Task<S>, [first, second]: [bool; 2]) {
        let widths = ranges.slide::<2>(ranges) - ranges;
        let is_stuck = widths.abs().simd_lt(SMALLEST_PART).any_true();
        if is_stuck | (self.tasks.len() > TASKS - 4) | (self.unsettled >> pair & 1 == 1) {
            self.unsettled |= 1 << pair;
            return;
        }
        let cuts = widths.mul_add(CUT, ranges);
        let cuts = f32x4::load_array(self.simd, [cuts[0], cuts[1], cuts[0], cuts[1]]);
        let (s_to, t_to) = (u64::from(first) << 2, u64::from(second) << 3);
        // All four are written and the needless ones dropped, which saves mispredicted branches.
        for (moved, is_needed) in
            [(s_to | t_to, true), (1 | t_to, first), (s_to | 2, second), (3, first & second)]
        {
            let ranges = mask32x4::from_bitmask(self.simd, moved).select(cuts, ranges);
            self.tasks.push(Task { ranges, pair, guess: [0.0; 2] });
            self.tasks.truncate(self.tasks.len() - usize::from(!is_needed));
        }
    }

    /// Sorts the next tasks into those that are apart, those to cut, and leads.
    #[inline(always)]
    fn cull(&mut self) {
        let (taken, real) = take::<_, _, 8>(self.tasks);
        let (mut ranges, mut rows) = ([taken[0].ranges; 8], [[taken[0].ranges; 8]; 4]);
        for (lane, task) in taken.iter().enumerate() {
            ranges[lane] = task.ranges;
            [rows[0][lane], rows[1][lane], rows[2][lane], rows[3][lane]] =
                self.coefficients[task.pair].rounded;
        }
        let [a, b] =
            Cubics::two([columns(rows[0]), columns(rows[1]), columns(rows[2]), columns(rows[3])]);
        let size =
            |c: &Cubics<f32x8<S>>| c.first.max_abs() + c.second.max_abs() + c.third.max_abs();
        let tolerance = (size(&a) + size(&b)).mul_add(SINGLE_ROUNDING, self.tolerance as f32);
        let culled = Culling::of_parts(&a, &b, columns(ranges), tolerance);
        for lane in set_bits(culled.promising & real) {
            self.leads.push(Task {
                guess: [culled.guess[0][lane], culled.guess[1][lane]],
                ..taken[lane]
            });
        }
        for lane in set_bits(culled.open & !culled.promising & real) {
            let [first, second] = culled.worth_cutting;
            self.cut(taken[lane], [first >> lane & 1 == 1, second >> lane & 1 == 1]);
        }
    }

    #[inline(always)]
    fn cubics(&self, [p, q, r, s]: &[Task<S>; 4]) -> [Cubics<f64x4<S>>; 2] {
        let exact = |task: &Task<S>| &self.coefficients[task.pair].exact;
        let (p, q, r, s) = (exact(p), exact(q), exact(r), exact(s));
        Cubics::two([
            transposed([p[0], q[0], r[0], s[0]]),
            transposed([p[1], q[1], r[1], s[1]]),
            transposed([p[2], q[2], r[2], s[2]]),
            transposed([p[3], q[3], r[3], s[3]]),
        ])
    }

    /// Settles the next leads, or cuts them.
    #[inline(always)]
    fn follow_leads(&mut self) {
        let (taken @ [p, q, r, s], real) = take(self.leads);
        let [a, b] = self.cubics(&taken);
        let simd = self.simd;
        let ((p_range, q_range), (r_range, s_range)) =
            (p.ranges.combine(q.ranges).widen(), r.ranges.combine(s.ranges).widen());
        let guess = |i: usize| {
            [p.guess[i].into(), q.guess[i].into(), r.guess[i].into(), s.guess[i].into()]
                .simd_into(simd)
        };
        let ranges = transposed([p_range, q_range, r_range, s_range]);
        let tolerance = f64x4::splat(simd, self.tolerance);
        self.record(
            &Refinement::of_guesses(&a, &b, ranges, [guess(0), guess(1)], tolerance),
            &taken,
            real,
        );
    }

    /// Settles or cuts the `pairs`, given by a bit each, that have a line.
    #[inline(always)]
    fn follow_lines(&mut self, mut pairs: u64) {
        while pairs != 0 {
            let real = (1 << pairs.count_ones().min(4)) - 1;
            let first = pairs.trailing_zeros() as usize;
            let mut next = || {
                let pair = if pairs == 0 { first } else { pairs.trailing_zeros() as usize };
                pairs &= pairs.wrapping_sub(1);
                self.whole(pair)
            };
            let taken = [next(), next(), next(), next()];
            let [lines, curves] = self.cubics(&taken);
            let tolerance = f64x4::splat(self.simd, self.tolerance);
            self.record(&Refinement::of_lines(&lines, &curves, tolerance), &taken, real);
        }
    }

    /// Acts on the outcome for `tasks`, in the lanes that are `real`.
    #[inline(always)]
    fn record(&mut self, outcome: &Refinement<S>, tasks: &[Task<S>; 4], real: u64) {
        for lane in set_bits(outcome.solved & real) {
            let crossing = TransversalCrossing {
                pair: tasks[lane].pair,
                at: [outcome.at[0][lane], outcome.at[1][lane]],
            };
            self.unsettled |= u64::from(self.found.try_push(crossing).is_err()) << crossing.pair;
        }
        set_bits(outcome.unclear & real).for_each(|lane| self.unsettled |= 1 << tasks[lane].pair);
        for lane in set_bits(outcome.open & real) {
            let [first, second] = self.pairs[tasks[lane].pair].are_lines;
            self.unsettled |= u64::from(second) << tasks[lane].pair;
            self.cut(tasks[lane], [!first, true]);
        }
    }
}

/// Adds the crossings of up to [`BATCH`] pairs, each with its line first if it has one, to `found`.
///
/// It returns a bit for each pair that is unsettled, whose crossings are to be ignored. Lengths
/// times `scale` are about 1, and `tolerance` is such a product.
#[inline(never)]
pub(crate) fn transversal_crossings(
    pairs: &[SegmentPair<'_>],
    scale: f64,
    tolerance: f64,
    found: &mut TransversalCrossings,
) -> u64 {
    debug_assert!(!pairs.iter().any(SegmentPair::has_line_second));
    vectorized!(simd => subdivide(simd, pairs, scale, tolerance, found))
}

#[inline(always)]
fn subdivide<S: Simd>(
    simd: S,
    pairs: &[SegmentPair<'_>],
    scale: f64,
    tolerance: f64,
    found: &mut TransversalCrossings,
) -> u64 {
    let mut coefficients = ArrayVec::<PairCoefficients<S>, BATCH>::new();
    let mut with_line = 0;
    for (index, &each) in pairs.iter().enumerate() {
        coefficients.push(PairCoefficients::new(simd, each, scale));
        with_line |= u64::from(each.are_lines[0]) << index;
    }
    let (tasks, leads) = (&mut ArrayVec::new(), &mut ArrayVec::new());
    let mut search = Subdivision {
        simd,
        pairs,
        coefficients: &coefficients,
        tolerance,
        tasks,
        leads,
        found,
        unsettled: 0,
    };
    for pair in set_bits(!with_line & ((1 << pairs.len()) - 1)) {
        let [[a0, .., a3], [b0, .., b3]] = pairs[pair].points;
        search.unsettled |= u64::from((a0 == b0) | (a0 == b3) | (a3 == b0) | (a3 == b3)) << pair;
        // Lanes that would be idle may as well start on smaller parts.
        match pairs.len() {
            1 if search.unsettled == 0 => search.start_with_eight(pair),
            ..3 => search.cut(search.whole(pair), [true; 2]),
            _ => search.tasks.push(search.whole(pair)),
        }
    }
    search.follow_lines(with_line);
    loop {
        while search.leads.len() <= 16 && !search.tasks.is_empty() {
            search.cull();
        }
        if search.leads.is_empty() {
            return search.unsettled;
        }
        while !search.leads.is_empty() {
            search.follow_leads();
        }
    }
}

#[cfg(test)]
mod tests {
    use kurbo::ParamCurve;

    use super::*;
    use crate::numeric::inlined;

    #[test]
    fn the_best_level_and_the_baseline_find_the_same_crossings_and_they_lie_on_both_curves() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut total = 0;
        for _ in 0..1000 {
            let [a, b] = [(); 2].map(|()| [(); 4].map(|()| Point::new(random.f64(), random.f64())));
            let pairs = [SegmentPair { points: [&a, &b], are_lines: [false; 2] }];
            let [mut best, mut baseline] = [(); 2].map(|()| TransversalCrossings::new());
            let unsettled = transversal_crossings(&pairs, 1.0, 1e-11, &mut best);
            assert_eq!(
                inlined!(simd => subdivide(simd, &pairs, 1.0, 1e-11, &mut baseline)),
                unsettled
            );
            if unsettled != 0 {
                continue;
            }
            assert_eq!(best.len(), baseline.len());
            let at = |[p0, p1, p2, p3]: [Point; 4], t: f64| CubicBez { p0, p1, p2, p3 }.eval(t);
            for TransversalCrossing { at: [s, t], .. } in best.into_iter().chain(baseline) {
                assert!(at(a, s).distance(at(b, t)) < 1e-14);
                total += 1;
            }
        }
        assert!(total > 400);
    }
}
