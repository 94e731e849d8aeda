//! What a cubic is, once rounding is allowed for.

use super::quadratic::Quadratic;
use crate::numeric::{greater, lesser, max_abs, roots, unit};
use crate::prelude::*;

/// How far a few operations can move a control point by rounding, over the largest coordinate.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The most of a curve's size that is put down to rounding, so that one far from the origin keeps a shape.
const MOST_NOISE: f64 = 1e-3;

/// A handle this long, over the largest coordinate, has the same direction to seven digits in any
/// class. A vector kernel may take it as it is.
pub(crate) const CLEAR_HANDLE: f64 = 1e7 * ROUNDING;

/// Below this speed, over the longest leg, the features of a bend crowd too closely to be found from
/// the ends of the cubic.
const HAIRPIN_SPEED: f64 = 1e-5;

/// The resultant of legs near 1 is at most this many times the least speed.
const RESULTANT_PER_SPEED: f64 = 256.0;

/// The error in the legs of a control polygon, given its largest coordinate and its longest leg.
#[inline]
pub(crate) fn leg_noise(magnitude: f64, longest: f64) -> f64 {
    lesser(ROUNDING * greater(magnitude, longest), MOST_NOISE * longest)
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Class {
    Point,
    /// It starts along the unit vector `heading`, and turns back at each of the ascending `reversals`.
    /// A pause, after which it goes on, is no reversal.
    Straight {
        heading: Vec2,
        reversals: [Option<f64>; 2],
    },
    /// It bends, and never stops.
    Regular,
    /// The same, but it all but stops at an inner place.
    Hairpin {
        at: f64,
    },
    /// It bends, and stops once: at a cusp, or at an end whose handle has no length. The velocity is the
    /// distance in `t` from there times the linear `factor`, and the opposite of that after a cusp.
    Stop {
        at: f64,
        factor: [Vec2; 2],
    },
}

impl Class {
    /// The class of a cubic whose longest leg is near 1. Legs that are only `noise` become zero.
    #[inline]
    pub fn of(velocity: &mut Quadratic, noise: f64) -> Self {
        if is_clearly_regular(velocity, noise) { Self::Regular } else { classify(velocity, noise) }
    }
}

/// The fast path, which takes nearly all cubics that have both handles.
#[inline]
fn is_clearly_regular(&Quadratic([first, middle, last]): &Quadratic, noise: f64) -> bool {
    let [early, outer, late] = [first.cross(middle), first.cross(last), middle.cross(last)];
    let least = RESULTANT_PER_SPEED * (HAIRPIN_SPEED + noise);
    let chord = first + middle + last;
    let is_onward = lesser(lesser(first.dot(chord), middle.dot(chord)), last.dot(chord)) > least;
    let is_bent = greater(early.abs(), late.abs()) > RESULTANT_PER_SPEED * noise;
    // The resultant is 0 just if the two parts of the velocity have a root in common.
    (is_onward & is_bent) | ((outer * outer - 4.0 * early * late).abs() > least)
}

fn classify(velocity: &mut Quadratic, noise: f64) -> Class {
    for leg in &mut velocity.0 {
        if max_abs(*leg) <= noise {
            *leg = Vec2::ZERO;
        }
    }
    let legs @ [first, middle, last] = velocity.0;
    let longer = |a: Vec2, b: Vec2| if max_abs(a) >= max_abs(b) { a } else { b };
    let longest = longer(longer(first, middle), last);
    if legs.iter().all(|&leg| are_in_line(leg, longest, noise)) {
        return unit(longest).map_or(Class::Point, |axis| straight(legs, axis, noise));
    }
    if first == Vec2::ZERO {
        return Class::Stop { at: 0.0, factor: [middle * 2.0, last] };
    }
    if last == Vec2::ZERO {
        return Class::Stop { at: 1.0, factor: [first, middle * 2.0] };
    }
    let Some(at) = slowest_place(velocity) else { return Class::Regular };
    let rest = velocity.at(at);
    let factor = [(first - rest) / at, (rest - last) / (1.0 - at)];
    match max_abs(rest) {
        speed if speed <= noise && factor[0].cross(factor[1]) != 0.0 => Class::Stop { at, factor },
        speed if speed <= HAIRPIN_SPEED => Class::Hairpin { at },
        _ => Class::Regular,
    }
}

/// Whether two legs would be parallel if each were moved by no more than the noise.
#[inline]
pub(super) fn are_in_line(a: Vec2, b: Vec2, noise: f64) -> bool {
    a.cross(b).abs() <= noise * (a.x.abs() + a.y.abs() + b.x.abs() + b.y.abs())
}

fn straight(legs: [Vec2; 3], axis: Vec2, noise: f64) -> Class {
    let along = |leg: Vec2| if leg.dot(axis).abs() <= noise { 0.0 } else { leg.dot(axis) };
    let speeds @ [a, b, c] = [along(legs[0]), along(legs[1]), along(legs[2])];
    let leading = speeds.into_iter().find(|&speed| speed != 0.0).unwrap_or(1.0);
    // Between two roots, the speed reaches the discriminant over the second difference.
    let is_pause = a * b < 0.0 && b * c < 0.0 && b * b - a * c <= noise * (a - 2.0 * b + c).abs();
    let turns = if is_pause { ArrayVec::new() } else { roots::quadratic(speeds) };
    Class::Straight {
        heading: if leading < 0.0 { Vec2::ZERO - axis } else { axis },
        reversals: [turns.first().copied(), turns.get(1).copied()],
    }
}

/// The inner place that is nearest to being a root of the velocity.
fn slowest_place(velocity: &Quadratic) -> Option<f64> {
    let speed = |t: f64| max_abs(velocity.at(t));
    let slower = |a: f64, b: f64| if speed(b) < speed(a) { b } else { a };
    // One step of Newton's method restores the last digits of a simple root.
    let polished = |t: f64| {
        let slope = velocity.half_slope(t);
        slower(t, t - 0.5 * velocity.at(t).dot(slope) / slope.hypot2())
    };
    let places = velocity.roots().into_iter().map(|root| polished(root.x));
    places.filter(|&t| 0.0 < t && t < 1.0).reduce(slower)
}
