//! A vector kernel for the plain crossings of two cubics: those at a clear angle, away from the ends.
//!
//! Each step cuts both curves in two and looks at the four pairs of parts at once. A pair is
//! dropped if a box or a strip separates it, and solved by Newton's method if it can cross only once.

use core::ops::{Add, Mul, Sub};

use fearless_simd::{f64x4, mask64x4, prelude::*};

use crate::prelude::*;

/// The sine of the least angle that is clear.
pub(crate) const CLEAR_ANGLE: f64 = 1e-3;
/// How many tolerances from an end a crossing at that angle must be.
pub(crate) const CLEAR_DISTANCE: f64 = 8.0 / CLEAR_ANGLE;
/// The most steps that are worth a try.
const STEPS: usize = 24;
/// Off centre, since symmetric curves like to cross in the middle.
const CUT: f64 = 0.4873;

/// The `t` on each curve, for each crossing.
pub(crate) type Crossings = ArrayVec<[f64; 2], 9>;

/// Four vectors.
#[derive(Clone, Copy)]
struct Vectors<S: Simd> {
    x: f64x4<S>,
    y: f64x4<S>,
}

impl<S: Simd> Add for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl<S: Simd> Sub for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl<S: Simd> Mul<f64x4<S>> for Vectors<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64x4<S>) -> Self {
        Self { x: self.x * factor, y: self.y * factor }
    }
}

impl<S: Simd> Vectors<S> {
    #[inline(always)]
    fn splat(simd: S, Vec2 { x, y }: Vec2) -> Self {
        Self { x: f64x4::splat(simd, x), y: f64x4::splat(simd, y) }
    }

    #[inline(always)]
    fn cross(self, other: Self) -> f64x4<S> {
        self.x * other.y - self.y * other.x
    }

    #[inline(always)]
    fn max_abs(self) -> f64x4<S> {
        self.x.abs().max(self.y.abs())
    }
}

/// Four cubics, each `start + 3 first t + 3 second t² + third t³`.
#[derive(Clone, Copy)]
struct Cubics<S: Simd> {
    start: Vectors<S>,
    first: Vectors<S>,
    second: Vectors<S>,
    third: Vectors<S>,
}

impl<S: Simd> Cubics<S> {
    #[inline(always)]
    fn splat(simd: S, &[p0, p1, p2, p3]: &[Point; 4]) -> Self {
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        Self {
            start: Vectors::splat(simd, p0.to_vec2()),
            first: Vectors::splat(simd, d0),
            second: Vectors::splat(simd, d1 - d0),
            third: Vectors::splat(simd, (d2 - d1) - (d1 - d0)),
        }
    }

    /// The same cubics, with `t` as their new 0.
    #[inline(always)]
    fn advanced(&self, t: f64x4<S>) -> Self {
        let second = self.second + self.third * t;
        let first = self.first + (self.second + second) * t;
        let start =
            self.start + (self.first + self.second * t) * (t * 3.0) + self.third * (t * t * t);
        Self { start, first, second, third: self.third }
    }

    #[inline(always)]
    fn part(&self, from: f64x4<S>, width: f64x4<S>) -> Part<S> {
        let (Self { start, first, second, third }, square) = (self.advanced(from), width * width);
        let (d0, bend) = (first * width, second * square);
        let (d1, d2) = (d0 + bend, d0 + bend + bend + third * (square * width));
        Part {
            points: [start, start + d0, start + (d0 + d1), start + (d0 + d1 + d2)],
            legs: [d0, d1, d2],
            chord: d0 + d1 + d2,
        }
    }
}

struct Part<S: Simd> {
    points: [Vectors<S>; 4],
    legs: [Vectors<S>; 3],
    chord: Vectors<S>,
}

/// Whether all of `low` lie more than `gap` below all of `high`.
#[inline(always)]
fn is_below<S: Simd>(low: [f64x4<S>; 4], high: [f64x4<S>; 4], gap: f64x4<S>) -> mask64x4<S> {
    (low[0].max(low[1]).max(low[2].max(low[3])) + gap)
        .simd_lt(high[0].min(high[1]).min(high[2].min(high[3])))
}

impl<S: Simd> Part<S> {
    /// Whether this part is left of `other`, or below it, or holds it off its chord.
    #[inline(always)]
    fn is_clear_of(&self, other: &Self, tolerance: f64x4<S>) -> mask64x4<S> {
        let ([a0, a1, a2, a3], [b0, b1, b2, b3], chord) = (self.points, other.points, self.chord);
        let (zero, level) = (tolerance * 0.0, chord.cross(a0));
        let ours = [zero, zero, chord.cross(self.legs[0]) * 0.75, self.legs[2].cross(chord) * 0.75];
        let theirs = [
            chord.cross(b0) - level,
            chord.cross(b1) - level,
            chord.cross(b2) - level,
            chord.cross(b3) - level,
        ];
        let slack = chord.max_abs() * tolerance * 2.0;
        is_below([a0.x, a1.x, a2.x, a3.x], [b0.x, b1.x, b2.x, b3.x], tolerance)
            | is_below([a0.y, a1.y, a2.y, a3.y], [b0.y, b1.y, b2.y, b3.y], tolerance)
            | is_below(ours, theirs, slack)
            | is_below(theirs, ours, slack)
    }

    /// Whether all tangents of the two parts meet at a clear angle.
    #[inline(always)]
    fn is_across(&self, other: &Self) -> mask64x4<S> {
        let mut least = self.chord.cross(other.chord);
        let mut most = least;
        for u in self.legs {
            for v in other.legs {
                (least, most) = (least.min(u.cross(v)), most.max(u.cross(v)));
            }
        }
        least.max(-most).simd_gt(self.chord.max_abs() * other.chord.max_abs() * (CLEAR_ANGLE / 4.0))
    }
}

/// A range of `t` on each curve.
#[derive(Clone, Copy)]
struct Ranges {
    from: [f64; 2],
    width: [f64; 2],
}

/// Adds all that two cubics of about unit size have in common, and says whether it was plain.
#[inline(always)]
pub(crate) fn of_cubics<S: Simd>(
    simd: S,
    a: &[Point; 4],
    b: &[Point; 4],
    tolerance: f64,
    found: &mut Crossings,
) -> bool {
    let (a, b, tolerance) =
        (Cubics::splat(simd, a), Cubics::splat(simd, b), f64x4::splat(simd, tolerance));
    let mut pending = ArrayVec::<Ranges, { 3 * STEPS + 1 }>::new();
    pending.push(Ranges { from: [0.0; 2], width: [1.0; 2] });
    for _ in 0..STEPS {
        let Some(Ranges { from, width }) = pending.pop() else { return true };
        let s_from = f64x4::load_array(simd, [0.0, 0.0, CUT, CUT]) * width[0] + from[0];
        let t_from = f64x4::load_array(simd, [0.0, CUT, 0.0, CUT]) * width[1] + from[1];
        let s_width = f64x4::load_array(simd, [CUT, CUT, 1.0 - CUT, 1.0 - CUT]) * width[0];
        let t_width = f64x4::load_array(simd, [CUT, 1.0 - CUT, CUT, 1.0 - CUT]) * width[1];
        let (ours, theirs) = (a.part(s_from, s_width), b.part(t_from, t_width));
        let mut open =
            !(ours.is_clear_of(&theirs, tolerance) | theirs.is_clear_of(&ours, tolerance));
        if !open.any_true() {
            continue;
        }
        // Where the chords cross is the first guess, unless that is far outside them.
        let (between, inverse) =
            (theirs.points[0] - ours.points[0], ours.chord.cross(theirs.chord).recip());
        let (s, t) = (between.cross(theirs.chord) * inverse, between.cross(ours.chord) * inverse);
        let wanted =
            open & ours.is_across(&theirs) & (s - 0.5).abs().max((t - 0.5).abs()).simd_lt(0.75);
        if wanted.any_true() {
            let root = Root::near(&a, &b, s_from + s_width * s, t_from + t_width * t, wanted);
            let (s_inside, t_inside) = (
                (root.s - s_from).min(s_from + s_width - root.s),
                (root.t - t_from).min(t_from + t_width - root.t),
            );
            let clearance = (s_inside.abs() * root.s_speed).min(t_inside.abs() * root.t_speed);
            if (root.is_found & clearance.simd_le(tolerance * CLEAR_DISTANCE)).any_true() {
                return false;
            }
            let solved = root.is_found & s_inside.min(t_inside).simd_gt(0.0);
            open &= !solved;
            for lane in set_bits(solved.to_bitmask()) {
                if found.try_push([root.s[lane], root.t[lane]]).is_err() {
                    return false;
                }
            }
        }
        for lane in set_bits(open.to_bitmask()) {
            pending.push(Ranges {
                from: [s_from[lane], t_from[lane]],
                width: [s_width[lane], t_width[lane]],
            });
        }
    }
    pending.is_empty()
}

/// The indices of the bits that are set, ascending.
#[inline(always)]
pub(crate) fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let index = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        index
    })
}

struct Root<S: Simd> {
    s: f64x4<S>,
    t: f64x4<S>,
    /// About a third of each curve's speed there.
    s_speed: f64x4<S>,
    t_speed: f64x4<S>,
    is_found: mask64x4<S>,
}

impl<S: Simd> Root<S> {
    #[inline(always)]
    fn near(
        a: &Cubics<S>,
        b: &Cubics<S>,
        mut s: f64x4<S>,
        mut t: f64x4<S>,
        wanted: mask64x4<S>,
    ) -> Self {
        let mut steps = 0;
        loop {
            let (on_a, on_b) = (a.advanced(s), b.advanced(t));
            let (miss, inverse) =
                (on_b.start - on_a.start, (on_a.first.cross(on_b.first) * 3.0).recip());
            let (ds, dt) = (miss.cross(on_b.first) * inverse, miss.cross(on_a.first) * inverse);
            (s, t, steps) = (s + ds, t + dt, steps + 1);
            let has_settled = (ds.abs() + dt.abs()).simd_lt(2e-8);
            if steps == 6 || steps >= 3 && !(wanted & !has_settled).any_true() {
                let (s_speed, t_speed) = (on_a.first.max_abs(), on_b.first.max_abs());
                return Self { s, t, s_speed, t_speed, is_found: wanted & has_settled };
            }
        }
    }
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
            let mut results = every_level().into_iter().map(|level| {
                let mut found = Crossings::new();
                dispatch!(level, simd => of_cubics(simd, &a, &b, 1e-11, &mut found))
                    .then_some(found)
            });
            let first = results.next().unwrap();
            assert!(results.all(|other| other == first));
            let at = |[p0, p1, p2, p3]: [Point; 4], t: f64| CubicBez { p0, p1, p2, p3 }.eval(t);
            for [s, t] in first.into_iter().flatten() {
                assert!(at(a, s).distance(at(b, t)) < 1e-14);
                total += 1;
            }
        }
        assert!(total > 500);
    }
}
