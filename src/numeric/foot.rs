//! The place inside a cubic that is nearest to a point, a quarter of it to each lane.
//!
//! The slope of the squared distance is a quintic. Where its Bernstein coefficients change sign just
//! once, from falling to rising, there is one minimum, and Halley's method finds it. A quarter with
//! more changes, or on which that does not settle, is quartered again.
//!
//! There is no fused multiply-add here, so every level gives the same place.

use fearless_simd::{f64x4, mask64x4, prelude::*};

use super::{greater, max_abs, set_bits, unit_scale};
use crate::prelude::*;

/// A step of Halley's method this short leaves an error of about its cube: only rounding.
const LAST_STEP: f64 = 1e-5;

/// The steps after which quartering again is the quicker way.
const MOST_STEPS: usize = 4;

/// Within a range of `t` this narrow, the squared distance about a flat minimum is constant.
const NARROWEST: f64 = 1e-9;

/// A quintic rises through zero at most three times, and there are 15 levels down to the narrowest
/// range. The wide ranges come first, so any more than these are narrow, and made by rounding.
const MOST_RANGES: usize = 64;

/// A place on a cubic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Foot {
    pub t: f64,
    pub squared_distance: f64,
}

/// The nearest of the local minima inside the cubic, unless some other place that was tried is
/// nearer. The ends are for the caller to try. The distance is multiplied by `scale`, a power of two.
#[inline(always)]
pub(crate) fn on_cubic<S: Simd>(simd: S, points: &[Point; 4], target: Point, scale: f64) -> Foot {
    let [p0, p1, p2, p3] = *points;
    let [p0, p1, p2, p3] = [p0 - target, p1 - target, p2 - target, p3 - target];
    let size = greater(greater(max_abs(p0), max_abs(p1)), greater(max_abs(p2), max_abs(p3)));
    let own = unit_scale(size);
    let Foot { t, squared_distance } = search(simd, [p0 * own, p1 * own, p2 * own, p3 * own]);
    Foot { t, squared_distance: squared_distance * (scale / own) * (scale / own) }
}

/// For the origin, and control points of a size near 1.
#[inline(always)]
fn search<S: Simd>(simd: S, [p0, p1, p2, p3]: [Vec2; 4]) -> Foot {
    let linear = (p1 - p0) * 3.0;
    let powers = [p0, linear, (p2 - p1) * 3.0 - linear, (p3 - p0) - (p2 - p1) * 3.0];
    let mut best = Foot { t: 0.0, squared_distance: f64::INFINITY };
    let mut ranges = ArrayVec::<[f64; 2], MOST_RANGES>::new();
    let mut searched = 0;
    let [mut from, mut width] = [0.0, 0.25];
    loop {
        let starts = f64x4::load_array(simd, [0.0, 1.0, 2.0, 3.0]) * width + from;
        let quarters = Quarters {
            x: shifted(simd, [powers[0].x, powers[1].x, powers[2].x, powers[3].x], starts, width),
            y: shifted(simd, [powers[0].y, powers[1].y, powers[2].y, powers[3].y], starts, width),
        };
        let Minima { places, unsettled } = minima(simd, quarters.slope());
        let params = starts + places * width;
        let squares = quarters.squared_distance(places);
        let least = squares.reduce_min();
        if least < best.squared_distance {
            let lane = squares.simd_eq(least).to_bitmask().trailing_zeros() as usize;
            best = Foot { t: params.to_array()[lane % 4], squared_distance: least };
        }
        if width > NARROWEST {
            for lane in set_bits(unsettled).take(ranges.remaining_capacity()) {
                ranges.push([from + lane as f64 * width, 0.25 * width]);
            }
        }
        let Some(&next) = ranges.get(searched) else { return best };
        searched += 1;
        [from, width] = next;
    }
}

/// The coefficients of a cubic polynomial in s, where t = `start` + `width` s.
#[inline(always)]
fn shifted<S: Simd>(
    simd: S,
    [c0, c1, c2, c3]: [f64; 4],
    start: f64x4<S>,
    width: f64,
) -> [f64x4<S>; 4] {
    let lead = start * c3;
    let outer = lead + c2;
    let inner = outer * start + c1;
    [
        inner * start + c0,
        (inner + (outer + lead) * start) * width,
        (outer + (lead + lead)) * (width * width),
        f64x4::splat(simd, c3 * (width * width * width)),
    ]
}

/// A cubic in each lane, by its coefficients of 1, s, s² and s³.
struct Quarters<S: Simd> {
    x: [f64x4<S>; 4],
    y: [f64x4<S>; 4],
}

impl<S: Simd> Quarters<S> {
    #[inline(always)]
    fn dot(&self, i: usize, j: usize) -> f64x4<S> {
        self.x[i] * self.x[j] + self.y[i] * self.y[j]
    }

    /// The coefficients of half the slope of the squared distance.
    #[inline(always)]
    fn slope(&self) -> [f64x4<S>; 6] {
        [
            self.dot(0, 1),
            self.dot(1, 1) + self.dot(0, 2) * 2.0,
            (self.dot(1, 2) + self.dot(0, 3)) * 3.0,
            self.dot(1, 3) * 4.0 + self.dot(2, 2) * 2.0,
            self.dot(2, 3) * 5.0,
            self.dot(3, 3) * 3.0,
        ]
    }

    #[inline(always)]
    fn squared_distance(&self, s: f64x4<S>) -> f64x4<S> {
        let x = (self.x[0] + self.x[1] * s) + (self.x[2] + self.x[3] * s) * (s * s);
        let y = (self.y[0] + self.y[1] * s) + (self.y[2] + self.y[3] * s) * (s * s);
        x * x + y * y
    }
}

struct Minima<S: Simd> {
    /// Where each lane has its minimum; else 0, since rounding can hide one between two lanes.
    places: f64x4<S>,
    /// A bit for each lane that may have a minimum that was not found.
    unsettled: u64,
}

/// Where each quintic rises through zero between 0 and 1.
#[inline(always)]
fn minima<S: Simd>(simd: S, slope @ [c0, c1, c2, c3, c4, c5]: [f64x4<S>; 6]) -> Minima<S> {
    let mut bernstein = [c0, c1 * 0.2, c2 * 0.1, c3 * 0.1, c4 * 0.2, c5];
    for level in 1..6 {
        for i in (level..6).rev() {
            bernstein[i] += bernstein[i - 1];
        }
    }
    let zero = f64x4::splat(simd, 0.0);
    let (mut rises, mut falls) = (mask64x4::splat(simd, false), mask64x4::splat(simd, false));
    // The leg of the control polygon that rises through zero.
    let mut leg = zero;
    let mut below = zero;
    let mut above = zero + 1.0;
    for i in 0..5 {
        let before = bernstein[i].simd_lt(0.0);
        let after = bernstein[i + 1].simd_lt(0.0);
        let is_rise = before & !after;
        leg = is_rise.select(f64x4::splat(simd, i as f64), leg);
        below = is_rise.select(bernstein[i], below);
        above = is_rise.select(bernstein[i + 1], above);
        rises |= is_rise;
        falls |= after & !before;
    }
    let single = rises & !falls;
    if !single.any_true() {
        return Minima { places: zero, unsettled: rises.to_bitmask() };
    }
    let mut places = (leg + below / (below - above)) * 0.2;
    let mut settled = single;
    for round in 0..MOST_STEPS {
        let step = halley_step(slope, places);
        settled = single & step.abs().simd_le(LAST_STEP);
        places = (places - step).max(0.0).min(1.0);
        // One step seldom does, and asking would be mispredicted.
        if round > 0 && settled.to_bitmask() == single.to_bitmask() {
            break;
        }
    }
    Minima { places: settled.select(places, zero), unsettled: (rises & !settled).to_bitmask() }
}

/// It is infinite where the quintic does not rise, since that is no place to settle.
#[inline(always)]
fn halley_step<S: Simd>([c0, c1, c2, c3, c4, c5]: [f64x4<S>; 6], s: f64x4<S>) -> f64x4<S> {
    let square = s * s;
    let value = (c0 + c1 * s) + (c2 + c3 * s) * square + (c4 + c5 * s) * (square * square);
    let slope =
        (c1 + c2 * 2.0 * s) + (c3 * 3.0 + c4 * 4.0 * s) * square + c5 * 5.0 * (square * square);
    let half_bend = (c2 + c3 * 3.0 * s) + (c4 * 6.0 + c5 * 10.0 * s) * square;
    // Kept near Newton's step, so that a short one means a small value.
    let divisor = (slope * slope - value * half_bend).min(slope * slope * 2.0);
    let rises = slope.simd_gt(0.0) & divisor.simd_gt(0.0);
    rises.select(value * slope / divisor, f64x4::splat(s.token(), f64::INFINITY))
}

#[cfg(test)]
mod tests {
    use kurbo::ParamCurve;

    use super::*;
    use crate::numeric::simd::{at_level, every_level};

    #[test]
    fn every_level_gives_the_same_place_and_no_sample_is_nearer() {
        let mut random = fastrand::Rng::with_seed(4);
        for round in 0..6000 {
            // On a coarse grid, many cubics have cusps, or pass through the origin.
            let grid = if round % 2 == 0 { 2 } else { 1000 };
            let mut coordinate = || f64::from(random.i32(-grid..=grid)) / f64::from(grid);
            let points = [(); 4].map(|()| Vec2::new(coordinate(), coordinate()));
            let [p0, p1, p2, p3] = points.map(Vec2::to_point);
            let square = |t: f64| CubicBez::new(p0, p1, p2, p3).eval(t).to_vec2().hypot2();
            let feet = every_level().into_iter();
            let feet: Vec<_> =
                feet.map(|level| at_level!(level, simd => search(simd, points))).collect();
            assert!(feet.iter().all(|foot| *foot == feet[0]));
            let Foot { t, squared_distance } = feet[0];
            assert!((square(t) - squared_distance).abs() < 1e-14);
            let least = squared_distance.min(square(1.0)).sqrt();
            let beside = [t - 1e-7, t + 1e-7].map(|t| t.clamp(0.0, 1.0));
            for t in (0..=256).map(|step| f64::from(step) / 256.0).chain(beside) {
                assert!(least <= square(t).sqrt() + 1e-14, "{points:?}");
            }
        }
    }
}
