//! The quick way for two segments that only cross plainly, as most do.
//!
//! A crossing is plain if its angle is clear and it is far from every end, in terms of the
//! tolerance. On meeting anything else, these functions give up and leave the pair to `cell`.

use fearless_simd::dispatch;

use crate::normpath::Segment;
use crate::numeric::crossings::{CLEAR_ANGLE, CLEAR_DISTANCE, Crossings, of_cubics};
use crate::numeric::roots::{self, Sloped};
use crate::numeric::{greater, lesser, max_abs, simd};

/// Adds all that two segments have in common, and says whether it was plain.
#[inline(always)]
pub(super) fn crossings(a: &Segment, b: &Segment, tolerance: f64, found: &mut Crossings) -> bool {
    // One order whichever operand is first, so that swapping them cannot change the rounding.
    let order = |segment: &Segment| segment.start().x + 0.7 * segment.end().y;
    let is_swapped =
        (b.is_line() & !a.is_line()) | ((a.is_line() == b.is_line()) & (order(b) < order(a)));
    let (a, b) = core::hint::select_unpredictable(is_swapped, (b, a), (a, b));
    let is_plain = match a.is_line() {
        true => with_line(a, b, tolerance, found),
        false => {
            dispatch!(simd::level(), simd => of_cubics(simd, &a.points, &b.points, tolerance, found))
        }
    };
    for pair in found {
        *pair = [pair[usize::from(is_swapped)], pair[usize::from(!is_swapped)]];
    }
    is_plain
}

#[inline(always)]
fn with_line(line: &Segment, other: &Segment, tolerance: f64, found: &mut Crossings) -> bool {
    let (start, chord, [p0, p1, p2, p3]) = (line.start(), line.end() - line.start(), other.points);
    let (first, second) = (chord.cross(p0 - start), chord.cross(p1 - start));
    let (third, last) = (chord.cross(p2 - start), chord.cross(p3 - start));
    let (size, slack) = (max_abs(chord), 2.0 * tolerance * max_abs(chord));
    if (lesser(lesser(first, second), lesser(third, last)) > slack)
        | (greater(greater(first, second), greater(third, last)) < -slack)
    {
        return true;
    }
    let inverse = 1.0 / chord.hypot2();
    let mut add = |t: f64, point: kurbo::Point, velocity: kurbo::Vec2| {
        let s = chord.dot(point - start) * inverse;
        let inside = lesser(s, 1.0 - s);
        if inside > 0.0 {
            found.push([s, t]);
        }
        (chord.cross(velocity).abs() > CLEAR_ANGLE * size * max_abs(velocity))
            & (inside.abs() * size > CLEAR_DISTANCE * tolerance)
    };
    if lesser(first.abs(), last.abs()) <= slack {
        return false;
    }
    if other.is_line() {
        let t = first / (first - last);
        return add(t, p0.lerp(p3, t), p3 - p0);
    }
    let legs @ [d0, d1, d2] = [second - first, third - second, last - third];
    let (square, cube) = (d1 - d0, (d2 - d1) - (d1 - d0));
    let aside = |t: f64| Sloped {
        value: (first + 3.0 * d0 * t) + (3.0 * square + cube * t) * (t * t),
        slope: 3.0 * (d0 + (2.0 * square + cube * t) * t),
    };
    let mut is_plain_between = |from: f64, before: f64, to: f64, after: f64| {
        if (before < 0.0) == (after < 0.0) {
            return true;
        }
        // Three of Halley's steps nearly always suffice, and leave no branch to mispredict.
        let (mut t, mut step) = (from + (to - from) * before / (before - after), 0.0);
        for _ in 0..3 {
            let Sloped { value, slope } = aside(t);
            step = value * slope / (slope * slope - value * 3.0 * (square + cube * t));
            t -= step;
        }
        if !((step.abs() < 2e-6) & (from < t) & (t < to)) {
            let (below, above) = if before < 0.0 { (from, to) } else { (to, from) };
            t = roots::bracketed(below, above, t, 2e-8, aside);
        }
        let s = 1.0 - t;
        let point = p0
            + ((p1 - p0) * (3.0 * s * s * t)
                + (p2 - p0) * (3.0 * s * t * t)
                + (p3 - p0) * (t * t * t));
        add(t, point, other.velocity(t))
    };
    let (mut from, mut before) = (0.0, first);
    if lesser(lesser(d0, d1), d2) * greater(greater(d0, d1), d2) < 0.0 {
        for turn in roots::quadratic(legs) {
            let reached = aside(turn).value;
            if reached.abs() <= slack || !is_plain_between(from, before, turn, reached) {
                return false;
            }
            (from, before) = (turn, reached);
        }
    }
    is_plain_between(from, before, 1.0, last)
}
