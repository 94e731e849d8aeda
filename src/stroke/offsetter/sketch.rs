//! The fast path for an even stretch under one radius, whose offset runs one way all along.
//!
//! The offset is the path plus the radius times its unit normal. So only the normal needs a cubic, as
//! in kurbo's offsets, and that has no scale: single precision holds all eight samples in one vector.
//! A miss along the curve is allowed for by the offset's curvature, where [`fit`](super::fit) looks
//! for each sample's foot.

use fearless_simd::{f32x8, prelude::*};

use super::fit::{SHARES, SLIDING, solve};
use super::tolerance::{FIT, NEGLIGIBLE, SHARP_TURNS};
use super::track::{Station, Track, is_even, right_of};
use crate::numeric::{Vectors, greater, lesser, max_abs, vectorized};
use crate::prelude::*;

/// The least tolerance, in radii, beside which the rounding of single precision is small.
const FINEST: f64 = 1e-4;

/// The least range of `t`, and the least speed over the cubic's longest leg. Below these, rounding
/// could set the tangents.
const SHORTEST: f64 = 1e-3;

/// The most radii that a stretch may be long, so that its squares fit in single precision.
const LONGEST: f64 = 1e12;

/// The least speed of the offset, over its greatest. Nearer to a cusp, its curvature changes too fast.
const STEADY: f64 = 0.05;

/// The most that a sample's foot may be from it, in `t`, for the curvature there to stand for both.
const FURTHEST_FOOT: f32 = 0.1;

/// The widest gap between two of the [`SHARES`].
const WIDEST_GAP: f64 = 0.16;

/// A cubic that misses by more tolerances than this after a round is not mended by the next.
const HOPELESS: [f64; 3] = [60.0, 3.0, 1.0];

/// What a quick look shows of the offset between two stations.
pub(super) enum Sketch {
    /// The cubic with these handles follows it.
    Cubic([Vec2; 2]),
    /// It runs backwards all along.
    Fold,
    /// It turns back between these two shares of the stretch, at which it has these speeds.
    TurnsBack { shares: [f64; 2], speeds: [f64; 2] },
    /// It needs more than one cubic.
    TooLong,
    /// It is for the general method.
    Unclear,
}

/// A stretch of path, with lengths in radii.
pub(super) struct EvenStretch {
    /// The legs of its control polygon.
    legs: [Vec2; 3],
    tangents: [Vec2; 2],
    /// From the true start of the offset to where its cubic must start.
    weld: Vec2,
    tolerance: f64,
    radius: f64,
}

impl EvenStretch {
    /// The stretch of a cubic between two stations of one radius, if the fast path takes it.
    #[inline(always)]
    pub fn new(
        track: &Track,
        [from, to]: [&Station; 2],
        origin: Point,
        tolerance: f64,
    ) -> Option<Self> {
        let width = to.t - from.t;
        let (shape, is_whole) = (&track.shape, width == 1.0);
        let legs @ [first, ..] =
            if is_whole { shape.velocity } else { shape.velocity.between(from.t, to.t) }.0;
        let per_radius = 1.0 / from.radius;
        let scale = width / shape.scale * per_radius;
        let tolerance = tolerance * per_radius;
        let is_taken = if is_whole { track.is_even } else { is_even(legs) }
            & (lesser(width, max_abs(first)) >= SHORTEST)
            & (tolerance..LONGEST).contains(&(max_abs(legs[0] + legs[1] + legs[2]) * scale))
            & (tolerance >= FINEST);
        is_taken.then(|| Self {
            legs: [legs[0] * scale, legs[1] * scale, legs[2] * scale],
            tangents: [from.tangent, to.tangent],
            weld: (origin - from.offset()) * per_radius,
            tolerance,
            radius: from.radius,
        })
    }

    /// A fold is fitted too if folds are to be followed.
    pub fn sketch(&self, follows_folds: bool) -> Sketch {
        vectorized!(simd => self.sketch_with(simd, follows_folds))
    }

    #[inline(always)]
    fn sketch_with<S: Simd>(&self, simd: S, follows_folds: bool) -> Sketch {
        let [d0, d1, d2] = self.legs;
        let [leaving, arriving] = self.tangents;
        let samples = Samples::new(simd, self.legs);
        let own_handles = [d0.dot(leaving), d2.dot(arriving)];
        let first = 3.0 * own_handles[0] + 2.0 * leaving.cross(d1) / own_handles[0];
        let last = 3.0 * own_handles[1] + 2.0 * d1.cross(arriving) / own_handles[1];
        let least = lesser(lesser(first, last), samples.speeds.reduce_min().into());
        let most = greater(greater(first, last), samples.speeds.reduce_max().into());
        if most <= NEGLIGIBLE * self.tolerance && least < -self.tolerance && !follows_folds {
            return Sketch::Fold;
        }
        if lesser(most, -least) > self.tolerance {
            return turning_back(first, samples.speeds.to_array(), last);
        }
        let slowest = greater(least, -most);
        let fastest = greater(most, -least);
        if slowest < STEADY * fastest || fastest < self.tolerance {
            return Sketch::Unclear;
        }
        let Some(changes) = self.handle_changes(simd, &samples, fastest as f32) else {
            return Sketch::TooLong;
        };
        let lengths = [own_handles[0] + changes[0], own_handles[1] + changes[1]];
        if lesser(lengths[0] * first, lengths[1] * first) > 0.0 {
            Sketch::Cubic([
                leaving * (lengths[0] * self.radius),
                arriving * (lengths[1] * self.radius),
            ])
        } else {
            Sketch::Unclear
        }
    }

    /// How much longer than the path's the handles of the offset are, by the method of Gauss and
    /// Newton on the samples' distances.
    #[inline(always)]
    fn handle_changes<S: Simd>(
        &self,
        simd: S,
        &Samples { t, tangents, turning, speeds }: &Samples<S>,
        fastest: f32,
    ) -> Option<[f64; 2]> {
        let [leaving, arriving] = self.tangents;
        let s = -t + 1.0;
        let early = s * s * t * 3.0;
        let late = s * t * t * 3.0;
        let start = splat(simd, right_of(leaving) + self.weld);
        let end = splat(simd, right_of(arriving));
        let blended = start.plus(end - start, late + t * t * t);
        let [first, last] = [splat(simd, leaving), splat(simd, -arriving)];

        // Each pair holds what one handle adds to a miss, and then what the other does.
        let across = [first.cross(tangents) * early, last.cross(tangents) * late];
        let along = [first.dot(tangents) * early, last.dot(tangents) * late];
        let mut outwards = blended.cross(tangents) - 1.0;
        let mut ahead = blended.dot(tangents);

        let pace = speeds.recip();
        let curvature = turning * pace;
        let doubt = pace * pace * (curvature.abs().reduce_max() * fastest);
        let sharpest = WIDEST_GAP * f64::from(turning.abs().reduce_max());
        let tolerance = FIT * self.tolerance / (1.0 + SHARP_TURNS * sharpest * sharpest);

        let mut changes = [0.0; 2];
        let mut lean = f32x8::splat(simd, 0.0);
        let mut miss = outwards;
        for (sliding, hopeless) in SLIDING.into_iter().zip(HOPELESS) {
            let rows =
                [along[0].mul_add(lean, across[0]), along[1].mul_add(lean, across[1]), -miss];
            let slides = [along[0], along[1], -ahead];
            let sum = {
                #[inline(always)]
                |i: usize, j: usize| {
                    let terms = (slides[i] * slides[j]).mul_add(sliding as f32, rows[i] * rows[j]);
                    f64::from(terms.reduce_sum())
                }
            };
            let [a, b] = solve([sum(0, 0), sum(0, 1), sum(1, 1)], [sum(0, 2), sum(1, 2)]);
            changes = [changes[0] + a, changes[1] + b];
            outwards = across[0].mul_add(a as f32, across[1].mul_add(b as f32, outwards));
            ahead = along[0].mul_add(a as f32, along[1].mul_add(b as f32, ahead));
            lean = ahead * curvature;
            miss = (lean * 0.5).mul_add(ahead, outwards);

            let errors = (ahead * ahead * ahead).abs().mul_add(doubt, miss.abs());
            let is_near =
                errors.simd_le(tolerance as f32) & (ahead * pace).abs().simd_le(FURTHEST_FOOT);
            if is_near.all_true() {
                return Some(changes);
            }
            if errors.simd_gt((hopeless * tolerance) as f32).any_true() {
                break;
            }
        }
        None
    }
}

/// The first change of sign among the speeds at the start, at the samples and at the end.
fn turning_back(first: f64, inner: [f32; 8], last: f64) -> Sketch {
    let mut before = (0.0, first);
    for next in SHARES.into_iter().zip(inner.map(f64::from)).chain([(1.0, last)]) {
        // A stretch that was cut at a cusp has it at an end.
        let is_at_cusp = before.0 == 0.0 && first.abs() < STEADY * next.1.abs();
        if before.1 * next.1 < 0.0 && !is_at_cusp {
            return Sketch::TurnsBack { shares: [before.0, next.0], speeds: [before.1, next.1] };
        }
        before = next;
    }
    Sketch::Unclear
}

/// The path at each of the [`SHARES`].
struct Samples<S: Simd> {
    t: f32x8<S>,
    tangents: Vectors<f32x8<S>>,
    /// How fast the tangent turns left with `t`.
    turning: f32x8<S>,
    /// The speed of the offset along the tangent.
    speeds: f32x8<S>,
}

impl<S: Simd> Samples<S> {
    #[inline(always)]
    fn new(simd: S, [d0, d1, d2]: [Vec2; 3]) -> Self {
        let t = f32x8::load_array(simd, SHARES.map(|share| share as f32));
        let bend = splat(simd, d1 - d0);
        let acceleration = bend.plus(splat(simd, (d2 - d1) - (d1 - d0)), t);
        let velocity = splat(simd, d0).plus(bend + acceleration, t);
        let pace = velocity.dot(velocity).sqrt();
        let inverse = pace.recip();
        let tangents = Vectors { x: velocity.x * inverse, y: velocity.y * inverse };
        let turning = tangents.cross(acceleration) * (inverse + inverse);
        Self { t, tangents, turning, speeds: pace.mul_add(3.0, turning) }
    }
}

#[inline(always)]
fn splat<S: Simd>(simd: S, vector: Vec2) -> Vectors<f32x8<S>> {
    Vectors { x: f32x8::splat(simd, vector.x as f32), y: f32x8::splat(simd, vector.y as f32) }
}

#[cfg(test)]
mod tests {
    use kurbo::{CubicBez, ParamCurve, ParamCurveNearest};

    use crate::normpath::Segment;
    use crate::prelude::*;
    use crate::stroke::offsetter::rim::{Folds, Rim};
    use crate::stroke::offsetter::track::{Radius, Track};

    fn segment_of(cubic: CubicBez) -> Segment {
        Segment::cubic(cubic.p0, cubic.p1, cubic.p2, cubic.p3).unwrap()
    }

    fn offset(cubic: CubicBez, radius: Radius, tolerance: f64) -> Vec<CubicBez> {
        let track = Track::new(segment_of(cubic), radius).unwrap();
        let mut rim = Rim::new(1, tolerance);
        rim.folds = Folds::Follow;
        rim.move_to(track.start().offset());
        rim.track(&track).unwrap();
        let cubic = |&Segment { points: [a, b, c, d], .. }| CubicBez::new(a, b, c, d);
        rim.segments.iter().map(cubic).collect()
    }

    /// The furthest that samples of `from` are from `to`.
    fn departure(from: &[CubicBez], to: &[CubicBez]) -> f64 {
        let distance = |point: Point| {
            let squares = to.iter().map(|cubic| cubic.nearest(point, 1e-9).distance_sq);
            squares.fold(f64::INFINITY, f64::min).sqrt()
        };
        let samples =
            from.iter().flat_map(|cubic| (0..=8).map(|step| cubic.eval(f64::from(step) / 8.0)));
        samples.map(distance).fold(0.0, f64::max)
    }

    #[test]
    fn agrees_with_the_general_method() {
        let mut random = fastrand::Rng::with_seed(4);
        for _ in 0..500 {
            let mut point = || Point::new(random.f64(), random.f64());
            let cubic = CubicBez::new(point(), point(), point(), point());
            let radius = 0.01 + 0.3 * random.f64();
            let tolerance = radius * [1e-1, 1e-2, 1e-3, 2e-4][random.usize(..4)];
            // A radius that is only said to vary keeps the fast path out.
            let length = segment_of(cubic).arclen();
            let varying = Radius::Varying { coefficients: [radius; 4], slopes: [0.0; 2], length };
            let fast = offset(cubic, Radius::Constant(radius), tolerance);
            let general = offset(cubic, varying, tolerance);
            let apart = departure(&fast, &general).max(departure(&general, &fast));
            assert!(apart <= 2.0 * tolerance, "{cubic:?} at {radius}: {apart} for {tolerance}");
        }
    }
}
