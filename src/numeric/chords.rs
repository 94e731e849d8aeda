//! Where to cut a cubic so that few chords stay within a tolerance of it.
//!
//! A chord over a step h strays by about h² |B′ × B″| / 8 |B′|. So the cuts are spread by the root of
//! that, sampled in eight cells. This is only a plan: each chord is then held to a strict bound, and
//! one that fails is cut again. Lengths are in tolerances, and small enough for `f32`.
//!
//! There is no fused multiply-add here, so every level gives the same cuts.

use fearless_simd::{f32x8, prelude::*};

use super::{greater, set_bits};
use crate::prelude::*;

/// The most equal steps that one plan stands for. A longer cubic is planned in parts, which bounds
/// the rounding of `f32` to a thousandth of the tolerance.
const STEPS_PER_PLAN: f64 = 48.0;

/// The share of the tolerance that is left by that rounding.
const USABLE: f32 = 0.995;

/// How many more chords are planned than the samples ask for. Fewer, and more of them fail.
const MARGIN: f32 = 1.03;

/// Room for a plan's cuts, with that margin, in whole vectors.
const MOST_CUTS: usize = 56;

/// Added to a squared speed, so that nothing is divided by 0 at a cusp.
const LEAST_SQUARE: f32 = 1e-6;

/// The square of the fewest chords that a cell counts for.
const LEAST_NEED: f32 = 1e-4;

const ONE_TO_EIGHT: [f32; 8] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0];

/// How many equal steps of `t` are certain to do, given the legs of the control polygon in
/// tolerances. A chord over a step h strays by at most h²/8 of the largest second derivative.
#[inline(always)]
pub(crate) fn equal_steps([d0, d1, d2]: [Vec2; 3]) -> f64 {
    (0.75 * greater((d1 - d0).hypot2(), (d2 - d1).hypot2()).sqrt()).sqrt()
}

/// Some cuts in order, each at `from + width * share`.
pub(crate) struct Cuts<'a> {
    from: f64,
    width: f64,
    shares: &'a [f32],
}

impl Cuts<'_> {
    #[inline(always)]
    pub fn params(self) -> impl ExactSizeIterator<Item = f64> {
        self.shares.iter().map(move |&share| self.from + self.width * f64::from(share))
    }
}

/// Passes on the cuts inside (0, 1) of the cubic whose control polygon has these `legs`, in
/// tolerances.
#[inline(always)]
pub(crate) fn cut<S: Simd>(simd: S, legs: [Vec2; 3], mut keep: impl FnMut(Cuts<'_>)) {
    let steps = equal_steps(legs);
    if steps <= 1.0 {
        return;
    }
    let parts = (steps * (1.0 / STEPS_PER_PLAN)) as usize + 1;
    let width = if parts == 1 { 1.0 } else { 1.0 / parts as f64 };
    for index in 0..parts {
        let from = index as f64 * width;
        let part = CurvePart::new(simd, legs, from, width);
        let Plan { shares, count, failed } = part.plan(simd);
        let mut done = 0;
        for chord in set_bits(failed) {
            keep(Cuts { from, width, shares: &shares[done..chord] });
            let mut reached = chord.checked_sub(1).map_or(0.0, |before| shares[before]);
            loop {
                let certain = reached + USABLE / (steps * width) as f32;
                reached = part.furthest(simd, reached, shares[chord]).max(certain);
                if reached >= shares[chord] {
                    break;
                }
                keep(Cuts { from, width, shares: &[reached] });
            }
            done = chord;
        }
        let end = count - usize::from(index + 1 == parts);
        keep(Cuts { from, width, shares: &shares[done..end] });
    }
}

/// The ends of the chords of a part, the last of which is 1.
struct Plan {
    shares: [f32; MOST_CUTS],
    count: usize,
    /// A bit for each chord that may stray too far.
    failed: u64,
}

/// The velocity of a part of a cubic, as coefficients of 1, s and s² for s from 0 to 1.
struct CurvePart<S: Simd> {
    x: [f32x8<S>; 3],
    y: [f32x8<S>; 3],
}

impl<S: Simd> CurvePart<S> {
    #[inline(always)]
    fn new(simd: S, [d0, d1, d2]: [Vec2; 3], from: f64, width: f64) -> Self {
        let bend = d1 - d0;
        let jerk = (d2 - d1) - (d1 - d0);
        let constant = (d0 + (bend * 2.0 + jerk * from) * from) * (3.0 * width);
        let linear = (bend + jerk * from) * (6.0 * width * width);
        let square = jerk * (3.0 * width * width * width);
        let splat = |value: f64| f32x8::splat(simd, value as f32);
        Self {
            x: [splat(constant.x), splat(linear.x), splat(square.x)],
            y: [splat(constant.y), splat(linear.y), splat(square.y)],
        }
    }

    /// The velocity and the acceleration along one axis.
    #[inline(always)]
    fn motion([constant, linear, square]: [f32x8<S>; 3], s: f32x8<S>) -> [f32x8<S>; 2] {
        let mean = linear + square * s;
        [constant + mean * s, mean + square * s]
    }

    #[inline(always)]
    fn plan(&self, simd: S) -> Plan {
        let counting = f32x8::load_array(simd, ONE_TO_EIGHT);
        let middles = (counting - 0.5) * 0.125;
        let ([vx, ax], [vy, ay]) = (Self::motion(self.x, middles), Self::motion(self.y, middles));
        let sideways = (vx * ay - vy * ax).abs() / (vx * vx + vy * vy + LEAST_SQUARE).sqrt();
        // The chords that each cell needs; never none, so that each cut has one place.
        let needs = (sideways * (1.0 / 512.0) + LEAST_NEED).sqrt();
        let mut before = [0.0; 8];
        let mut total = 0.0;
        for (before, need) in before.iter_mut().zip(needs.to_array()) {
            *before = total;
            total += need;
        }
        let count = ((total * MARGIN) as usize + 1).min(MOST_CUTS);
        let slopes = needs.recip().to_array();

        let mut plan = Plan { shares: [0.0; MOST_CUTS], count, failed: 0 };
        let mut previous = f32x8::splat(simd, 0.0);
        for first in (0..count).step_by(8) {
            let numbers = counting + first as f32;
            let wanted = numbers * (total / count as f32);
            let mut cells = f32x8::splat(simd, 0.0);
            for (before, slope) in before.into_iter().zip(slopes) {
                cells += ((wanted - before) * slope).max(0.0).min(1.0);
            }
            let ends = numbers.simd_lt(count as f32).select(cells * 0.125, f32x8::splat(simd, 1.0));
            plan.failed |= (!self.are_flat(previous.slide::<7>(ends), ends) & 0xff) << first;
            ends.store_slice(&mut plan.shares[first..first + 8]);
            previous = ends;
        }
        plan.failed &= (1 << count) - 1;
        plan
    }

    /// The furthest eighth of the way `from` one place `to` another that one chord can reach.
    #[inline(always)]
    fn furthest(&self, simd: S, from: f32, to: f32) -> f32 {
        let ends = (f32x8::load_array(simd, ONE_TO_EIGHT) - 8.0) * (0.125 * (to - from)) + to;
        let flat = self.are_flat(f32x8::splat(simd, from), ends);
        flat.checked_ilog2().map_or(from, |lane| ends.to_array()[lane as usize])
    }

    /// A bit for each range on which the curve stays within 1 of its chord.
    ///
    /// For u from −1 to 1, the curve lies at C u − (1 − u²)(A + J u) from the chord's middle. Across
    /// the chord that is at most |A| + 0.385 |J|. Along it, the control points must stay between the
    /// ends.
    #[inline(always)]
    fn are_flat(&self, from: f32x8<S>, to: f32x8<S>) -> u64 {
        let (middle, half) = ((from + to) * 0.5, (to - from) * 0.5);
        let ([vx, ax], [vy, ay]) = (Self::motion(self.x, middle), Self::motion(self.y, middle));
        // C, A and J, each over `half`.
        let for_bend = half * 0.5;
        let for_jerk = half * half * (1.0 / 3.0);
        let (ax, ay) = (ax * for_bend, ay * for_bend);
        let (jx, jy) = (self.x[2] * for_jerk, self.y[2] * for_jerk);
        let (cx, cy) = (vx + jx, vy + jy);
        let square = cx * cx + cy * cy;
        let across = ((cx * ay - cy * ax).abs() + (cx * jy - cy * jx).abs() * 0.385) * half;
        let bend = (cx * ax + cy * ay).abs();
        let jerk = cx * jx + cy * jy;
        // A handle of no length is just at the bound, and rounding must not fail it.
        let stays_between =
            (bend - jerk).simd_le(square * 0.500_005) & (bend + jerk).simd_le(square);
        ((across * across).simd_lt(square * (USABLE * USABLE)) & stays_between).to_bitmask()
    }
}

#[cfg(test)]
mod tests {
    use kurbo::{ParamCurve, ParamCurveNearest};

    use super::*;
    use crate::numeric::simd::{at_level, every_level};

    #[test]
    fn every_level_gives_the_same_chords_and_the_curve_stays_near_each() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..1500 {
            // On a coarse grid, many cubics have cusps, handles of no length or no width.
            let size = 10_f64.powf(4.5 * random.f64());
            let grid = if round % 2 == 0 { 3 } else { 1000 };
            let mut coordinate = || size * f64::from(random.u32(..grid)) / f64::from(grid);
            let [p0, p1, p2, p3] = [(); 4].map(|()| Point::new(coordinate(), coordinate()));
            let results = every_level().into_iter().map(|level| {
                let mut params = vec![0.0];
                let legs = [p1 - p0, p2 - p1, p3 - p2];
                at_level!(level, simd => cut(simd, legs, |cuts| params.extend(cuts.params())));
                params.push(1.0);
                params
            });
            let results: Vec<_> = results.collect();
            assert!(results.iter().all(|params| *params == results[0]));
            for range in results[0].windows(2) {
                assert!(range[0] < range[1]);
                let piece = CubicBez::new(p0, p1, p2, p3).subsegment(range[0]..range[1]);
                for step in 1..16 {
                    let point = piece.eval(f64::from(step) / 16.0);
                    let gap = Line::new(piece.p0, piece.p3).nearest(point, 0.0).distance_sq;
                    assert!(gap <= 1.0, "{:?}", [p0, p1, p2, p3]);
                }
            }
        }
    }
}
