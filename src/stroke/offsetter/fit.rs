//! The cubic that follows eight samples of a curve, between given ends and end tangents.
//!
//! Its two handle lengths are fitted by least squares to the samples' distances across the curve.
//! Each sample then moves to its foot on the cubic, which gives the true error and the parameters for
//! another round (Hoschek's parameter correction). The error falls with the sixth power of the length.

use fearless_simd::{f64x8, prelude::*};

use crate::numeric::{Vectors, greater, max_abs, unit_scale, vectorized};
use crate::prelude::*;

/// Where the samples lie between the ends. They crowd towards these, where a short handle hides a hook.
pub(super) const SHARES: [f64; 8] = [0.03, 0.13, 0.27, 0.42, 0.58, 0.73, 0.87, 0.97];

/// The weight of a miss along the curve in each round. It only keeps the handles of a nearly straight
/// curve from sliding, and matters less as the parameters settle.
pub(super) const SLIDING: [f64; 3] = [2e-3, 5e-5, 1e-5];

/// A fit that misses by more tolerances than this after a round is not mended by the next.
const HOPELESS: [f64; 3] = [100.0, 4.0, 1.0];

/// The most that a foot moves in one step, and the widest gap in `t` between two. Feet that are
/// spread over the whole cubic leave it no room to stray between them.
const LONGEST_STEP: f64 = 0.08;
const WIDEST_GAP: f64 = 0.22;

/// One vector for each of the [`SHARES`].
pub(super) type SampleVectors = Vectors<[f64; 8]>;

/// A stretch of an exact curve, as seen from where the cubic is to start.
pub(super) struct FitTarget {
    pub points: SampleVectors,
    /// Unit vectors along the curve, either way.
    pub tangents: SampleVectors,
    pub end: Vec2,
}

impl FitTarget {
    /// The size of the smallest square round the start that holds the end and the samples.
    #[inline(always)]
    pub fn reach(&self) -> f64 {
        let coordinates = self.points.x.iter().zip(&self.points.y);
        coordinates.fold(max_abs(self.end), |most, (x, y)| greater(most, greater(x.abs(), y.abs())))
    }

    /// Whether the samples are within `tolerance` of the line from the start to the end.
    pub fn is_straight(&self, tolerance: f64) -> bool {
        let scale = unit_scale(self.reach());
        let chord = self.end * scale;
        self.points.x.iter().zip(self.points.y).all(|(&x, y)| {
            let point = Vec2::new(x, y) * scale;
            let share = (point.dot(chord) / (chord.hypot2() + f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            (point - chord * share).hypot2().sqrt() <= tolerance * scale
        })
    }

    /// The handles of a cubic with these unit tangents that passes within `tolerance` of each sample.
    /// Both point the way the cubic runs.
    pub fn handles(&self, tangents: [Vec2; 2], tolerance: f64) -> Option<[Vec2; 2]> {
        let scale = unit_scale(self.reach());
        let lengths = vectorized!(simd => {
            self.handle_lengths(simd, tangents, scale, tolerance * scale)
        })?;
        Some([0, 1].map(|which| tangents[which] * (lengths[which] / scale)))
    }

    #[inline(always)]
    fn handle_lengths<S: Simd>(
        &self,
        simd: S,
        [leaving, arriving]: [Vec2; 2],
        scale: f64,
        tolerance: f64,
    ) -> Option<[f64; 2]> {
        let points = load(simd, &self.points);
        let points = Vectors { x: points.x * scale, y: points.y * scale };
        let along = load(simd, &self.tangents);
        let end = self.end * scale;
        let [first, last] = [splat(simd, leaving), splat(simd, -arriving)];
        let (first_across, last_across) = (along.cross(first), along.cross(last));
        let (first_along, last_along) = (along.dot(first), along.dot(last));
        let mut t = f64x8::load_array(simd, SHARES);
        for (sliding, hopeless) in SLIDING.into_iter().zip(HOPELESS) {
            let s = -t + 1.0;
            let (early, late) = (s * s * t * 3.0, s * t * t * 3.0);
            let miss = points.plus(splat(simd, -end), late + t * t * t);
            let across = [first_across * early, last_across * late, along.cross(miss)];
            let slide = [first_along * early, last_along * late, along.dot(miss)];
            let sum = {
                #[inline(always)]
                |i: usize, j: usize| {
                    (slide[i] * slide[j]).mul_add(sliding, across[i] * across[j]).reduce_sum()
                }
            };
            let lengths = least_squares([sum(0, 0), sum(0, 1), sum(1, 1)], [sum(0, 2), sum(1, 2)]);
            let cubic = Powers::new(simd, leaving * lengths[0], end - arriving * lengths[1], end);
            t = cubic.nearer(points, cubic.nearer(points, t));
            let miss = cubic.point(t) - points;
            let error = miss.dot(miss).reduce_max();
            let widest = (t - t.shift_elements_right::<1>(-0.5 * WIDEST_GAP)).reduce_max();
            let is_spread = widest <= WIDEST_GAP && t[7] >= 1.0 - 0.5 * WIDEST_GAP;
            if error <= tolerance * tolerance && is_spread && (lengths[0] + lengths[1]).is_finite()
            {
                return Some(lengths);
            }
            if error > (hopeless * tolerance).powi(2) {
                break;
            }
        }
        None
    }
}

/// Solves the symmetric system of a fit.
#[inline(always)]
pub(super) fn solve([aa, ab, bb]: [f64; 3], [a, b]: [f64; 2]) -> [f64; 2] {
    let inverse = 1.0 / (aa * bb - ab * ab);
    [(a * bb - b * ab) * inverse, (b * aa - a * ab) * inverse]
}

/// The same, with neither length negative.
#[inline(always)]
fn least_squares(matrix @ [aa, _, bb]: [f64; 3], sums @ [a, b]: [f64; 2]) -> [f64; 2] {
    match solve(matrix, sums) {
        [first, _] if first < 0.0 => [0.0, greater(b / bb, 0.0)],
        [_, last] if last < 0.0 => [greater(a / aa, 0.0), 0.0],
        lengths => lengths,
    }
}

#[inline(always)]
pub(super) fn splat<S: Simd>(simd: S, vector: Vec2) -> Vectors<f64x8<S>> {
    Vectors { x: f64x8::splat(simd, vector.x), y: f64x8::splat(simd, vector.y) }
}

#[inline(always)]
fn load<S: Simd>(simd: S, samples: &SampleVectors) -> Vectors<f64x8<S>> {
    Vectors { x: f64x8::load_array(simd, samples.x), y: f64x8::load_array(simd, samples.y) }
}

/// A cubic that starts at the origin, by its coefficients of t, t² and t³.
pub(super) struct Powers<S: Simd>([Vectors<f64x8<S>>; 3]);

impl<S: Simd> Powers<S> {
    #[inline(always)]
    pub fn new(simd: S, p1: Vec2, p2: Vec2, p3: Vec2) -> Self {
        Self([
            splat(simd, p1 * 3.0),
            splat(simd, (p2 - p1 * 2.0) * 3.0),
            splat(simd, p3 + (p1 - p2) * 3.0),
        ])
    }

    #[inline(always)]
    pub fn point(&self, t: f64x8<S>) -> Vectors<f64x8<S>> {
        let [first, second, third] = self.0;
        let slope = first.plus(second.plus(third, t), t);
        Vectors { x: slope.x * t, y: slope.y * t }
    }

    #[inline(always)]
    pub fn velocity(&self, t: f64x8<S>) -> Vectors<f64x8<S>> {
        let [first, second, third] = self.0;
        first.plus(second.plus(third, t * 1.5), t + t)
    }

    /// One Gauss–Newton step from each `t` to the foot of its point.
    #[inline(always)]
    fn nearer(&self, points: Vectors<f64x8<S>>, t: f64x8<S>) -> f64x8<S> {
        let velocity = self.velocity(t);
        let speed_squared = velocity.dot(velocity) + f64::MIN_POSITIVE;
        let step = (points - self.point(t)).dot(velocity) / speed_squared;
        (t + step.max(-LONGEST_STEP).min(LONGEST_STEP)).max(0.0).min(1.0)
    }
}
