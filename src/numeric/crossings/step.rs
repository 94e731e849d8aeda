//! One look at four pairs of curves.

use fearless_simd::{f64x4, mask64x4, prelude::*};

use crate::numeric::lanes::{Cubics, Vectors};

/// The sine of the least angle that is clear.
const CLEAR_ANGLE: f64 = 1e-3;
/// How many tolerances from an end a crossing at that angle must be.
const CLEAR_DISTANCE: f64 = 8.0 / CLEAR_ANGLE;

/// What became of four pairs, as a bit for each lane. Those in none of the sets are apart.
pub(super) struct Step<S: Simd> {
    /// They cross once, `at` these values of `t`.
    pub solved: u64,
    pub at: [f64x4<S>; 2],
    /// They need a closer look.
    pub open: u64,
    /// Whether cutting the first would help, and the second. At least one holds.
    pub worth_cutting: [u64; 2],
    /// They meet too near an end.
    pub unclear: u64,
}

/// The range of a cubic that starts at 0, from the legs of its control polygon.
#[derive(Clone, Copy)]
struct Range<S: Simd> {
    low: f64x4<S>,
    high: f64x4<S>,
}

impl<S: Simd> Range<S> {
    #[inline(always)]
    fn of_legs(first: f64x4<S>, second: f64x4<S>, third: f64x4<S>) -> Self {
        let (two, three) = (first + second, first + second + third);
        Self { low: first.min(0.0).min(two.min(three)), high: first.max(0.0).max(two.max(three)) }
    }

    /// For a cubic that also ends at 0, which reaches only ¾ as far as its control points.
    #[inline(always)]
    fn of_bulge(first: f64x4<S>, second: f64x4<S>) -> Self {
        Self { low: first.min(second).min(0.0) * 0.75, high: first.max(second).max(0.0) * 0.75 }
    }

    /// The gap to `other` if that starts at `offset`; negative if they overlap.
    #[inline(always)]
    fn gap(self, other: Self, offset: f64x4<S>) -> f64x4<S> {
        (other.low + offset - self.high).max(self.low - (other.high + offset))
    }
}

impl<S: Simd> Step<S> {
    /// For parts of any curves, given by where they start and then their widths.
    #[inline(always)]
    pub fn of_parts(
        a: &Cubics<S>,
        b: &Cubics<S>,
        [s_from, t_from, s_width, t_width]: [f64x4<S>; 4],
        tolerance: f64x4<S>,
    ) -> Self {
        let (ours, theirs) = (a.advanced(s_from), b.advanced(t_from));
        let (between, [u0, u1, u2], [v0, v1, v2]) =
            (theirs.start - ours.start, ours.legs(s_width), theirs.legs(t_width));
        let x_gap =
            Range::of_legs(u0.x, u1.x, u2.x).gap(Range::of_legs(v0.x, v1.x, v2.x), between.x);
        let y_gap =
            Range::of_legs(u0.y, u1.y, u2.y).gap(Range::of_legs(v0.y, v1.y, v2.y), between.y);

        let (u, v) = (u0 + u1 + u2, v0 + v1 + v2);
        let row = |leg: Vectors<S>| [leg.cross(v0), leg.cross(v1), leg.cross(v2)];
        let ([c00, c01, c02], [c10, c11, c12], [c20, c21, c22]) = (row(u0), row(u1), row(u2));
        let least = c00.min(c01).min(c02.min(c10)).min(c11.min(c12).min(c20.min(c21))).min(c22);
        let most = c00.max(c01).max(c02.max(c10)).max(c11.max(c12).max(c20.max(c21))).max(c22);
        let (u_size, v_size) = (u.max_abs(), v.max_abs());
        let is_across = least.max(-most).simd_gt(u_size * v_size * (CLEAR_ANGLE / 4.0));

        // Each part lies in a strip along its chord.
        let (off_ours, off_theirs) = (u.cross(between), between.cross(v));
        let their_spread = Range::of_legs(c00 + c10 + c20, c01 + c11 + c21, c02 + c12 + c22);
        let our_spread = Range::of_legs(c00 + c01 + c02, c10 + c11 + c12, c20 + c21 + c22);
        let our_gap = Range::of_bulge(u.cross(u0), u2.cross(u)).gap(their_spread, off_ours);
        let their_gap = Range::of_bulge(v0.cross(v), v.cross(v2)).gap(our_spread, -off_theirs);
        let open = x_gap.max(y_gap).simd_le(tolerance)
            & our_gap.simd_le(u_size * (tolerance + tolerance))
            & their_gap.simd_le(v_size * (tolerance + tolerance));

        // A part that bends much less than the other is not what keeps them from being told apart.
        let (our_bend, their_bend) =
            ((u1 - u0).max_abs() + (u2 - u1).max_abs(), (v1 - v0).max_abs() + (v2 - v1).max_abs());
        let worth_cutting = [
            (our_bend * 3.0).simd_gt(their_bend).to_bitmask(),
            (their_bend * 3.0).simd_ge(our_bend).to_bitmask(),
        ];

        // Where the chords cross is the first guess, unless that is far outside them.
        let inverse = u.cross(v).recip();
        let (s, t) = (off_theirs * inverse, -off_ours * inverse);
        let wanted = open & is_across & (s - 0.5).abs().max((t - 0.5).abs()).simd_lt(0.75);
        if !wanted.any_true() {
            return Self {
                solved: 0,
                at: [s, t],
                open: open.to_bitmask(),
                worth_cutting,
                unclear: 0,
            };
        }
        let root = Root::near(a, b, s_width.mul_add(s, s_from), t_width.mul_add(t, t_from), wanted);
        let s_inside = (root.s - s_from).min(s_from + s_width - root.s);
        let t_inside = (root.t - t_from).min(t_from + t_width - root.t);
        let clearance = (s_inside.abs() * root.s_speed).min(t_inside.abs() * root.t_speed);
        let solved = root.is_found & s_inside.min(t_inside).simd_gt(0.0);
        let unclear = root.is_found & clearance.simd_le(tolerance * CLEAR_DISTANCE);
        Self {
            solved: solved.to_bitmask(),
            at: [root.s, root.t],
            open: (open & !solved).to_bitmask(),
            worth_cutting,
            unclear: unclear.to_bitmask(),
        }
    }

    /// For whole lines against whole curves, where the curve's distance from the line says all.
    #[inline(always)]
    pub fn of_lines(line: &Cubics<S>, curve: &Cubics<S>, tolerance: f64x4<S>) -> Self {
        let (along, between) = (line.first, curve.start - line.start);
        let (c0, c1, c2, c3) = (
            along.cross(between),
            along.cross(curve.first),
            along.cross(curve.second),
            along.cross(curve.third),
        );
        let (size, p1) = (along.max_abs(), c0 + c1);
        let (p2, p3, slack) =
            (p1 + c1 + c2, (c1 + c2).mul_add(3.0, c0 + c3), size * (tolerance + tolerance));
        let is_apart =
            c0.min(p1).min(p2.min(p3)).simd_gt(slack) | c0.max(p1).max(p2.max(p3)).simd_lt(-slack);
        // Control points that pass once through the band around the line make the curve do so too.
        let (q0, q1, q2, q3) = (
            c0.abs(),
            p1 * f64x4::splat(c0.token(), 1.0).copysign(c0),
            p2 * f64x4::splat(c0.token(), 1.0).copysign(c0),
            p3.abs(),
        );
        let passes_once = (c0 * p3).simd_lt(0.0)
            & q0.min(q3).simd_gt(slack)
            & (q1.simd_gt(slack) | q2.simd_lt(-slack) | q1.simd_ge(q2));
        let mut t = c0 / (c0 - p3);
        let mut is_found = passes_once;
        if passes_once.any_true() {
            let mut steps = 0;
            loop {
                // Halley's method.
                let (early, half_bend) = (c2.mul_add(t, c1), c3.mul_add(t, c2));
                let (value, slope) = (
                    c3.mul_add(t * t * t, early.mul_add(t * 3.0, c0)),
                    half_bend.mul_add(t, early),
                );
                let step = value * slope / (slope * 3.0).mul_sub(slope, value * half_bend);
                (t, steps) = (t - step, steps + 1);
                // The step also vanishes where the slope does.
                is_found = passes_once & value.abs().simd_lt(slope.abs() * 6e-6);
                if steps == 4 || !(passes_once & !is_found).any_true() {
                    break;
                }
            }
        }
        let there = curve.advanced(t);
        let s = along.dot(there.start - line.start) / (along.dot(along) * 3.0);
        let inside = s.min(-s + 1.0);
        is_found &= (t - 0.5).abs().simd_lt(0.5)
            & along.cross(there.first).abs().simd_gt(size * there.first.max_abs() * CLEAR_ANGLE);
        let unclear = is_found & (inside.abs() * size).simd_le(tolerance * CLEAR_DISTANCE);
        let solved = is_found & inside.simd_gt(0.0);
        Self {
            solved: solved.to_bitmask(),
            at: [s, t],
            open: (!is_apart & !is_found).to_bitmask(),
            worth_cutting: [0, 0b1111],
            unclear: unclear.to_bitmask(),
        }
    }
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
    /// By Newton's method.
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
            let (miss, inverse) = (
                on_b.start - on_a.start,
                f64x4::splat(s.token(), 1.0 / 3.0) / on_a.first.cross(on_b.first),
            );
            let (ds, dt) = (miss.cross(on_b.first) * inverse, miss.cross(on_a.first) * inverse);
            (s, t, steps) = (s + ds, t + dt, steps + 1);
            let has_settled = (ds.abs() + dt.abs()).simd_lt(2e-8);
            if steps == 5 || !(wanted & !has_settled).any_true() {
                let (s_speed, t_speed) = (on_a.first.max_abs(), on_b.first.max_abs());
                return Self { s, t, s_speed, t_speed, is_found: wanted & has_settled };
            }
        }
    }
}
