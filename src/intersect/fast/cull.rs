//! Culling eight pairs of parts of curves by their boxes and fat lines, in single precision.
//!
//! It only sorts out what needs no more work, so rounding is covered by a wider tolerance.

use fearless_simd::{f32x8, prelude::*};

use crate::intersect::tolerance::{BULGE, FAST_LEG_ANGLE, FAST_MARGIN};
use crate::numeric::lanes::{Cubics, Vectors};

/// A part that bends this many times less than the other is not what keeps them from being told apart.
const BEND_RATIO: f32 = 3.0;

/// How far from the middle of a chord, in its lengths, a crossing of chords is still worth following.
const GUESS_REACH: f32 = 0.75;

/// What is known of eight pairs of parts, as a bit for each lane.
pub(super) struct Culling<S: Simd> {
    /// They may meet. The others are apart.
    pub open: u64,
    /// Of those, the ones that cross at most once, and likely near the `guess` for each `t`.
    pub promising: u64,
    pub guess: [f32x8<S>; 2],
    /// Whether cutting the first would help, and the second. At least one holds.
    pub worth_cutting: [u64; 2],
}

/// The range of a cubic that starts at 0, from the legs of its control polygon.
#[derive(Clone, Copy)]
struct Spread<S: Simd> {
    low: f32x8<S>,
    high: f32x8<S>,
}

impl<S: Simd> Spread<S> {
    #[inline(always)]
    fn of_legs(first: f32x8<S>, second: f32x8<S>, third: f32x8<S>) -> Self {
        let two = first + second;
        let three = first + second + third;
        Self { low: first.min(0.0).min(two.min(three)), high: first.max(0.0).max(two.max(three)) }
    }

    /// For a cubic that also ends at 0, which reaches only ¾ as far as its control points.
    #[inline(always)]
    fn of_bulge(first: f32x8<S>, second: f32x8<S>) -> Self {
        Self {
            low: first.min(second).min(0.0) * BULGE as f32,
            high: first.max(second).max(0.0) * BULGE as f32,
        }
    }

    /// The gap to `other` if that starts at `offset`; negative if they overlap.
    #[inline(always)]
    fn gap(self, other: Self, offset: f32x8<S>) -> f32x8<S> {
        (other.low + offset - self.high).max(self.low - (other.high + offset))
    }
}

impl<S: Simd> Culling<S> {
    /// For parts of any curves, given by where the two start and then where they end.
    #[inline(always)]
    pub fn of_parts(
        a: &Cubics<f32x8<S>>,
        b: &Cubics<f32x8<S>>,
        [s_from, t_from, s_to, t_to]: [f32x8<S>; 4],
        tolerance: f32x8<S>,
    ) -> Self {
        let (s_width, t_width) = (s_to - s_from, t_to - t_from);
        let (ours, theirs) = (a.advanced(s_from), b.advanced(t_from));
        let between = theirs.start - ours.start;
        let [u0, u1, u2] = ours.legs(s_width);
        let [v0, v1, v2] = theirs.legs(t_width);
        let x_gap =
            Spread::of_legs(u0.x, u1.x, u2.x).gap(Spread::of_legs(v0.x, v1.x, v2.x), between.x);
        let y_gap =
            Spread::of_legs(u0.y, u1.y, u2.y).gap(Spread::of_legs(v0.y, v1.y, v2.y), between.y);

        let (u, v) = (u0 + u1 + u2, v0 + v1 + v2);
        let row = |leg: Vectors<f32x8<S>>| [leg.cross(v0), leg.cross(v1), leg.cross(v2)];
        let ([c00, c01, c02], [c10, c11, c12], [c20, c21, c22]) = (row(u0), row(u1), row(u2));
        let least = c00.min(c01).min(c02.min(c10)).min(c11.min(c12).min(c20.min(c21))).min(c22);
        let most = c00.max(c01).max(c02.max(c10)).max(c11.max(c12).max(c20.max(c21))).max(c22);
        let (u_size, v_size) = (u.max_abs(), v.max_abs());
        let is_across =
            least.max(-most).simd_gt((u_size * v_size).mul_add(FAST_LEG_ANGLE, f32::MIN_POSITIVE));

        // Each part lies in a fat line along its chord. Sums of the products above would not do: the
        // chord of a loop is smaller than their rounding.
        let (off_ours, off_theirs) = (u.cross(between), between.cross(v));
        let their_spread = Spread::of_legs(u.cross(v0), u.cross(v1), u.cross(v2));
        let our_spread = Spread::of_legs(u0.cross(v), u1.cross(v), u2.cross(v));
        let our_gap = Spread::of_bulge(u.cross(u0), u2.cross(u)).gap(their_spread, off_ours);
        let their_gap = Spread::of_bulge(v0.cross(v), v.cross(v2)).gap(our_spread, -off_theirs);
        let margin = tolerance * FAST_MARGIN as f32;
        let open = x_gap.max(y_gap).simd_le(tolerance)
            & our_gap.simd_le(u_size.mul_add(margin, f32::MIN_POSITIVE))
            & their_gap.simd_le(v_size.mul_add(margin, f32::MIN_POSITIVE));

        let (our_bend, their_bend) =
            ((u1 - u0).max_abs() + (u2 - u1).max_abs(), (v1 - v0).max_abs() + (v2 - v1).max_abs());
        let worth_cutting = [
            (our_bend * BEND_RATIO).simd_gt(their_bend).to_bitmask(),
            (their_bend * BEND_RATIO).simd_ge(our_bend).to_bitmask(),
        ];

        // Where the chords cross is the first guess, unless that is far outside them.
        let inverse = u.cross(v).recip();
        let s = off_theirs * inverse;
        let t = -off_ours * inverse;
        let wanted = open & is_across & (s - 0.5).abs().max((t - 0.5).abs()).simd_lt(GUESS_REACH);
        Self {
            open: open.to_bitmask(),
            promising: wanted.to_bitmask(),
            guess: [s_width.mul_add(s, s_from), t_width.mul_add(t, t_from)],
            worth_cutting,
        }
    }
}
