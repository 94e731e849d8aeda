//! Cutting a cubic so that no turn of its tangent can hide between two samples.

use crate::bezier::Hodograph;
use crate::numeric::{greater, lesser, max_abs};
use crate::prelude::*;

/// A range of `t` this narrow cannot be sampled. Whatever happens in it happens on the spot.
pub(super) const NARROWEST: f64 = 64.0 * f64::EPSILON;

/// The squared cosine of the widest angle between a plain cubic's legs and its chord: 60°.
const PLAIN_CONE: f64 = 0.25;

/// The shortest handle of a plain cubic, over its longest leg. A shorter one can make a hook.
const PLAIN_HANDLE: f64 = 0.08;

/// Whether the tangent turns little, and at a pace that samples can follow. Most cubics are such.
#[inline(always)]
pub(crate) fn is_plain([first, middle, last]: [Vec2; 3]) -> bool {
    let chord = first + middle + last;
    let is_ahead = |leg: Vec2| {
        leg.dot(chord) * leg.dot(chord).abs() >= PLAIN_CONE * leg.hypot2() * chord.hypot2()
    };
    let longest = greater(greater(max_abs(first), max_abs(middle)), max_abs(last));
    (is_ahead(first) & is_ahead(middle) & is_ahead(last))
        & (lesser(max_abs(first), max_abs(last)) >= PLAIN_HANDLE * longest)
        & (max_abs(chord) >= 0.5 * longest)
}

/// A cubic that slows to this share of its longest leg swerves within too short a range of `t` for
/// its inflection to mark the place.
const CRAWL: f64 = 1e-6;

/// Where the cubic all but stops on its way along `axis`, and goes on.
fn near_pause(shape: &Hodograph, axis: Vec2) -> Option<f64> {
    let [a, b, c] = shape.legs.map(|leg| leg.dot(axis));
    let t = (a - b) / ((a - b) + (c - b));
    (0.0 < t && t < 1.0 && max_abs(shape.velocity(t)) <= CRAWL).then_some(t)
}

/// The values of `t`, ascending, between which the tangent turns one way and by at most half a turn.
/// Cusps are among them, and so is the middle of a bend that is nearly one.
pub(crate) fn breaks(shape: &Hodograph) -> ArrayVec<f64, 6> {
    let cusps = shape.cusps();
    let mut breaks: ArrayVec<f64, 6> = cusps.iter().copied().collect();
    if shape.is_straight() {
        return breaks;
    }
    let [first, middle, last] = shape.legs;
    let chord = first + middle + last;
    if shape.legs.iter().any(|leg| leg.dot(chord) <= 0.0 && *leg != Vec2::ZERO) {
        let axis = shape.longest_leg();
        let mut turns = shape.turning_along(axis);
        if turns.is_empty() {
            turns.extend(near_pause(shape, axis));
        }
        // Rounding finds a cusp again, a little aside.
        const SAME_ROOT: f64 = 1e-6;
        let is_new = |t: &f64| cusps.iter().all(|cusp| (cusp - t).abs() > SAME_ROOT);
        breaks.extend(turns.into_iter().filter(is_new));
    }
    breaks.extend(shape.inflections());
    // So near the end, `t` cannot tell a turn from a handle of no length, which would pass for a cusp.
    breaks.retain(|t| *t < 1.0 - NARROWEST || cusps.contains(t));
    breaks.sort_unstable_by(f64::total_cmp);
    breaks
}
