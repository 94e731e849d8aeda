//! The crossings of four pairs of curves, to full precision.

use fearless_simd::{f64x4, prelude::*};

use crate::intersect::tolerance::{
    FAST_ANGLE, FAST_CLEARANCE, FAST_MARGIN, HALLEY_BEND, HALLEY_SETTLED, NEWTON_SETTLED,
};
use crate::numeric::lanes::{Cubics, Vectors};

/// What became of four pairs, as a bit for each lane. Those in none of the sets are apart.
pub(super) struct Refinement<S: Simd> {
    /// They cross once, `at` these values of `t`.
    pub solved: u64,
    pub at: [f64x4<S>; 2],
    /// They must be cut smaller.
    pub open: u64,
    /// They meet too near an end.
    pub unclear: u64,
}

impl<S: Simd> Refinement<S> {
    /// For promising parts, by Newton's method from `s` and `t`.
    #[inline(always)]
    pub fn of_guesses(
        a: &Cubics<f64x4<S>>,
        b: &Cubics<f64x4<S>>,
        [s_from, t_from, s_to, t_to]: [f64x4<S>; 4],
        [mut s, mut t]: [f64x4<S>; 2],
        tolerance: f64x4<S>,
    ) -> Self {
        let mut steps = 0;
        let (has_settled, s_speed, t_speed) = loop {
            let (on_a, on_b) = (a.advanced(s), b.advanced(t));
            let miss = on_b.start - on_a.start;
            let inverse = f64x4::splat(s.token(), 1.0 / 3.0) / on_a.first.cross(on_b.first);
            let (ds, dt) = (miss.cross(on_b.first) * inverse, miss.cross(on_a.first) * inverse);
            s += ds;
            t += dt;
            steps += 1;
            let has_settled = (ds.abs() + dt.abs()).simd_lt(NEWTON_SETTLED);
            if steps == 5 || has_settled.all_true() {
                break (has_settled, on_a.first.max_abs(), on_b.first.max_abs());
            }
        };
        let s_inside = (s - s_from).min(s_to - s);
        let t_inside = (t - t_from).min(t_to - t);
        let clearance = (s_inside.abs() * s_speed).min(t_inside.abs() * t_speed);
        let solved = (has_settled & s_inside.min(t_inside).simd_gt(0.0)).to_bitmask();
        let unclear = has_settled & clearance.simd_le(tolerance * FAST_CLEARANCE);
        Self { solved, at: [s, t], open: !solved, unclear: unclear.to_bitmask() }
    }

    /// For whole lines against whole curves, where the curve's distance from the line says all.
    #[inline(always)]
    pub fn of_lines(
        line: &Cubics<f64x4<S>>,
        curve: &Cubics<f64x4<S>>,
        tolerance: f64x4<S>,
    ) -> Self {
        let along = line.first;
        let between = curve.start - line.start;
        let (c0, c1, c2, c3) = (
            along.cross(between),
            along.cross(curve.first),
            along.cross(curve.second),
            along.cross(curve.third),
        );
        let size = along.max_abs();
        let p1 = c0 + c1;
        let [p2, p3] = [p1 + c1 + c2, (c1 + c2).mul_add(3.0, c0 + c3)];
        let slack = size * tolerance * FAST_MARGIN;
        let is_apart =
            c0.min(p1).min(p2.min(p3)).simd_gt(slack) | c0.max(p1).max(p2.max(p3)).simd_lt(-slack);
        // Control points that pass once through the band around the line make the curve do so too.
        let q0 = c0.abs();
        let q1 = p1 * f64x4::splat(c0.token(), 1.0).copysign(c0);
        let q2 = p2 * f64x4::splat(c0.token(), 1.0).copysign(c0);
        let q3 = p3.abs();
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
                let value = c3.mul_add(t * t * t, early.mul_add(t * 3.0, c0));
                let slope = half_bend.mul_add(t, early);
                let step = value * slope / (slope * 3.0).mul_sub(slope, value * half_bend);
                t -= step;
                steps += 1;
                // The step also vanishes where the slope does.
                is_found = passes_once
                    & value.abs().simd_lt(slope.abs() * (3.0 * HALLEY_SETTLED))
                    & (value * half_bend).abs().simd_lt(slope * slope * (3.0 * HALLEY_BEND));
                if steps == 4 || !(passes_once & !is_found).any_true() {
                    break;
                }
            }
        }
        let there = curve.advanced(t);
        let square = along.dot(along) * 3.0;
        let s = along.dot(there.start - line.start) / square;
        let inside = s.min(-s + 1.0);
        is_found &= (t - 0.5).abs().simd_lt(0.5)
            & along.cross(there.first).abs().simd_gt(size * there.first.max_abs() * FAST_ANGLE);
        let is_on = |aside: f64x4<S>, end: Vectors<f64x4<S>>| {
            let reach = along.dot(end);
            aside.abs().simd_le(slack) & reach.simd_ge(-slack) & reach.simd_le(square + slack)
        };
        let to_end =
            (between + curve.third).plus(curve.first + curve.second, f64x4::splat(t.token(), 3.0));
        let unclear = is_found & (inside.abs() * size).simd_le(tolerance * FAST_CLEARANCE)
            | is_on(c0, between)
            | is_on(p3, to_end);
        let solved = is_found & inside.simd_gt(0.0);
        Self {
            solved: solved.to_bitmask(),
            at: [s, t],
            open: (!is_apart & !is_found).to_bitmask(),
            unclear: unclear.to_bitmask(),
        }
    }
}
