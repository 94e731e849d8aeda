//! What the derivative of a cubic says of its shape: direction, bend, cusps, inflections, loops.

use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::roots::Sloped;
use crate::numeric::{MOST_NOISE, greater, lesser, max_abs, norm, roots, unit, unit_scale};
use crate::prelude::*;

/// How many times their own noise the resultant of legs can be off, at a place of rest, with room to spare.
const RESULTANT_NOISE: f64 = 1e4;

/// The last step in `t` towards a given radius of curvature. Beside a cusp all happens in a tiny
/// range.
const CROSSING_STEP: f64 = 1e-11;

/// A cubic that comes back this near to an end, in `t`, only closes.
const END_MARGIN: f64 = 1e-9;

/// Below this speed, over the longest leg, rounding scatters the extrema of the curvature.
const NEAR_REST: f64 = 1e-5;

/// The most speed that rounding leaves a straight cubic at rest, in times the noise. It is the largest
/// jerk of scaled legs, which sets the speed within the blur of a pause.
const FASTEST_REST: f64 = 8.0;

/// Where a cubic turns back along one axis, its speed is at most this many times the least nearby. So
/// wherever it turns back at rest, a cusp is listed.
const CUSP_SPEED: f64 = 3.0;

/// A unit tangent and a signed curvature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub tangent: Vec2,
    pub curvature: f64,
}

/// A third of a cubic's derivative, scaled to be near 1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hodograph {
    pub legs: [Vec2; 3],
    /// What the true legs were multiplied by.
    pub scale: f64,
    /// The rounding error in `legs`.
    noise: f64,
}

impl Hodograph {
    /// From the legs of a control polygon whose largest coordinate is `magnitude`.
    #[inline]
    pub fn new(legs: [Vec2; 3], magnitude: f64) -> Self {
        let scale =
            unit_scale(greater(greater(max_abs(legs[0]), max_abs(legs[1])), max_abs(legs[2])));
        let noise = lesser(8.0 * f64::EPSILON * greater(magnitude * scale, 1.0), MOST_NOISE);
        Self { legs: [legs[0] * scale, legs[1] * scale, legs[2] * scale], scale, noise }
    }

    #[inline]
    pub fn velocity(&self, t: f64) -> Vec2 {
        let [d0, d1, d2] = self.legs;
        (d0 * (1.0 - t) + d1 * t) * (1.0 - t) + (d1 * (1.0 - t) + d2 * t) * t
    }

    /// Half the derivative of [`velocity`](Self::velocity).
    #[inline]
    pub fn acceleration(&self, t: f64) -> Vec2 {
        let [d0, d1, d2] = self.legs;
        (d1 - d0) * (1.0 - t) + (d2 - d1) * t
    }

    /// The rounding of the terms that the velocity sums.
    #[inline]
    fn velocity_noise(&self, t: f64) -> f64 {
        let [d0, d1, d2] = self.legs;
        let s = 1.0 - t;
        let terms = max_abs(d0) * s * s + 2.0 * max_abs(d1) * s * t + max_abs(d2) * t * t;
        // Inside the curve, `t` itself is rounded too.
        let drift =
            if t < 1.0 { 2.0 * f64::EPSILON * t * max_abs(self.acceleration(t)) } else { 0.0 };
        2.0 * self.noise * terms + drift
    }

    #[inline]
    fn is_at_rest(&self, t: f64) -> bool {
        max_abs(self.velocity(t)) <= self.velocity_noise(t)
    }

    /// Whether the velocity at `t` has a direction that rounding did not give it.
    pub fn is_moving(&self, t: f64) -> bool {
        max_abs(self.velocity(t)) > self.noise && !self.is_stopped(t)
    }

    /// The derivative of [`acceleration`](Self::acceleration), which is constant.
    #[inline]
    pub fn jerk(&self) -> Vec2 {
        self.acceleration(1.0) - self.acceleration(0.0)
    }

    pub fn longest_leg(&self) -> Vec2 {
        let [first, middle, last] = self.legs;
        let longer = |a: Vec2, b: Vec2| if max_abs(a) >= max_abs(b) { a } else { b };
        longer(longer(first, middle), last)
    }

    /// How far from `t` rounding spreads a pause, and can split it into two turns.
    #[inline]
    fn pause_blur(&self, t: f64) -> f64 {
        2.0 * (self.noise * t * (1.0 - t)).sqrt()
    }

    /// Whether the acceleration at `t` is as small as it is within the blur of a pause.
    fn is_coasting(&self, t: f64) -> bool {
        max_abs(self.acceleration(t)) <= max_abs(self.jerk()) * self.pause_blur(t)
    }

    /// Whether the velocity at `t` is rounding, whichever way it points. There is more of that at a
    /// cusp, and within the blur of a straight cubic's pause.
    #[inline]
    fn is_stopped(&self, t: f64) -> bool {
        let speed = max_abs(self.velocity(t));
        let pauses = || {
            let blur = self.pause_blur(t);
            speed < max_abs(self.jerk()) * blur * blur && self.is_coasting(t) && self.is_straight()
        };
        // The root along the other axis is the same cusp, and up to twice as fast.
        let noise = self.velocity_noise(t);
        speed <= noise
            || speed <= 2.0 * CUSP_SPEED * noise && !self.cusps().is_empty()
            || speed <= FASTEST_REST * self.noise && (pauses() || self.cusps().contains(&t))
    }

    /// The tangent of the [`bend`](Self::bend) at `t`.
    pub fn tangent(&self, t: f64, arriving: bool) -> Option<Vec2> {
        if self.is_stopped(t) {
            return self.bend_at_stop(t, arriving).map(|bend| bend.tangent);
        }
        unit(self.velocity(t))
    }

    /// The bend at `t`, unless the cubic is a point. At rest, it is the limit from one side.
    pub fn bend(&self, t: f64, arriving: bool) -> Option<Bend> {
        if self.is_stopped(t) {
            return self.bend_at_stop(t, arriving);
        }
        let velocity = self.velocity(t);
        let tangent = unit(velocity)?;
        let speed = norm(velocity);
        // A slow stretch magnifies rounding into bends that no inflection or extremum marks. So
        // inside the curve, the curvature comes from the same coefficients as those.
        let sideways = if 0.0 < t && t < 1.0 && speed > self.noise {
            bernstein::evaluate(self.turning(), t).value / speed
        } else {
            tangent.cross(self.acceleration(t))
        };
        let curvature = sideways * (2.0 / 3.0) / speed / speed * self.scale;
        Some(Bend { tangent, curvature: curvature + 0.0 })
    }

    fn bend_at_stop(&self, t: f64, arriving: bool) -> Option<Bend> {
        let (acceleration, jerk) = (self.acceleration(t), self.jerk());
        let is_pause = self.is_coasting(t) && acceleration.cross(jerk).abs() <= 4.0 * self.noise;
        // At an end it is the middle leg, which has no length if it was only rounding.
        let is_inside = 0.0 < t && t < 1.0;
        if is_pause || is_inside && max_abs(acceleration) <= self.noise {
            return unit(jerk).map(|tangent| Bend { tangent, curvature: 0.0 });
        }
        let leaving = unit(acceleration)?;
        let turn = leaving.cross(jerk);
        let curvature =
            if turn.abs() <= 4.0 * self.noise { 0.0 } else { f64::INFINITY.copysign(turn) };
        Some(Bend { tangent: if arriving { -leaving } else { leaving }, curvature })
    }

    /// Where the velocity has no part along `direction`.
    #[inline]
    pub fn turning_along(&self, direction: Vec2) -> ArrayVec<f64, 2> {
        roots::quadratic(self.legs.map(|leg| leg.dot(direction)))
    }

    /// Where the curve stops and turns back, ascending.
    pub fn cusps(&self) -> ArrayVec<f64, 2> {
        let mut cusps = ArrayVec::<f64, 2>::new();
        let [d0, d1, d2] = self.legs;
        let chord = d0 + d1 + d2;
        if self.resultant().abs() > RESULTANT_NOISE * self.noise
            || self.legs.iter().all(|leg| leg.dot(chord) > self.noise)
        {
            return cusps;
        }
        for axis in [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)] {
            let turns = self.turning_along(axis);
            // A pause that rounding has split in two is no turning back.
            if matches!(turns[..], [a, b] if b - a <= 2.0 * self.pause_blur(a)) {
                continue;
            }
            for t in turns {
                // Only the axis along which the curve turns back gives an exact root.
                let push = self.acceleration(t);
                let turns_back =
                    push.dot(axis).abs() >= 0.5 * max_abs(push) && max_abs(push) > self.noise;
                let is_new = cusps.iter().all(|known| (known - t).abs() > self.noise.sqrt());
                // A straight cubic has no room for a bend, unless only a handle of rounding turns back.
                let is_hairpin = || {
                    let least = FASTEST_REST * self.noise;
                    max_abs(self.velocity(t)) <= least
                        && t * (1.0 - t) * max_abs(push) > least
                        && self.is_straight()
                };
                let rests = max_abs(self.velocity(t)) <= CUSP_SPEED * self.velocity_noise(t);
                if turns_back && is_new && !cusps.is_full() && (rests || is_hairpin()) {
                    cusps.push(t);
                }
            }
        }
        cusps.sort_unstable_by(f64::total_cmp);
        cusps
    }

    /// The Bernstein coefficients of velocity × acceleration, which has the curvature's sign.
    ///
    /// Legs that are in line but for rounding are put in line, and all three coefficients follow.
    /// Where the cubic is slow they all but cancel, so to drop one alone would make a bend.
    #[inline]
    pub fn turning(&self) -> [f64; 3] {
        let [d0, d1, d2] = self.legs;
        match [self.are_in_line(d0, d1), self.are_in_line(d1, d2)] {
            [false, false] => [d0.cross(d1), 0.5 * d0.cross(d2), d1.cross(d2)],
            [true, false] => {
                let [outer, inner] = self.crosses_in_line(d0, d2);
                [0.0, 0.5 * outer, inner]
            }
            [false, true] => {
                let [outer, inner] = self.crosses_in_line(d2, d0);
                [-inner, -0.5 * outer, 0.0]
            }
            [true, true] => {
                let sets_direction = 2.0 * max_abs(d1) >= lesser(max_abs(d0), max_abs(d2));
                let is_straight = sets_direction || self.are_in_line(d0, d2);
                [0.0, if is_straight { 0.0 } else { 0.5 * d0.cross(d2) }, 0.0]
            }
        }
    }

    #[inline]
    fn are_in_line(&self, a: Vec2, b: Vec2) -> bool {
        a.cross(b).abs() <= 0.5 * self.noise * (max_abs(a) + max_abs(b))
    }

    /// The cross products of a `handle` and of the middle leg with the `other` handle, once the
    /// shorter of the two is put in line with the longer.
    fn crosses_in_line(&self, handle: Vec2, other: Vec2) -> [f64; 2] {
        let handle = if max_abs(handle) <= self.noise { Vec2::ZERO } else { handle };
        let legs = [handle, self.legs[1]];
        let longer = legs[usize::from(max_abs(legs[1]) > max_abs(handle))];
        legs.map(|leg| leg.dot(longer) / longer.hypot2() * longer.cross(other))
    }

    /// Whether the cubic turns by no more than rounding.
    #[inline]
    pub fn is_straight(&self) -> bool {
        self.turning() == [0.0; 3]
    }

    /// The Bernstein coefficients of the velocity's square.
    #[inline]
    pub fn squared_speed(&self) -> [f64; 5] {
        let (x, y) = (self.legs.map(|leg| leg.x), self.legs.map(|leg| leg.y));
        add_scaled(product(x, x), 1.0, product(y, y))
    }

    /// Where the curvature changes sign, ascending.
    pub fn inflections(&self) -> ArrayVec<f64, 2> {
        if self.cusps().is_empty() { roots::quadratic(self.turning()) } else { ArrayVec::new() }
    }

    /// Where the curvature has a finite minimum or maximum, ascending.
    pub fn curvature_extrema(&self) -> ArrayVec<f64, 5> {
        let cusps = self.cusps();
        if cusps.is_empty()
            && let Some(t) = self.near_rest()
        {
            return self.curvature_extrema_around(t);
        }
        // A cusp is a triple root, which rounding scatters.
        let scatter = 10.0 * self.noise.cbrt();
        let is_regular = |t: &f64| cusps.iter().all(|cusp| (cusp - t).abs() > scatter);
        let slope = slope_of_curvature(self.turning(), self.squared_speed());
        bernstein::roots(slope).into_iter().filter(is_regular).take(5).collect()
    }

    /// The extrema of the two sides of `t`, where the cubic all but rests. Roots crowd together
    /// there, and only coefficients taken from that place keep them apart.
    #[cold]
    fn curvature_extrema_around(&self, t: f64) -> ArrayVec<f64, 5> {
        let [d0, d1, d2] = self.legs;
        let slowest = self.velocity(t);
        let slope = |legs @ [a, b, c]: [Vec2; 3]| {
            let turning = [a.cross(b), 0.5 * a.cross(c), b.cross(c)];
            slope_of_curvature(turning, Self { legs, ..*self }.squared_speed())
        };
        let before = slope([d0, d0.lerp(d1, t), slowest]);
        let after = slope([slowest, d1.lerp(d2, t), d2]);
        let is_between = before[5].signum() != after[0].signum() || after[0] == 0.0;
        let earlier = bernstein::roots(before).into_iter().map(|share| share * t);
        let later = bernstein::roots(after).into_iter().map(|share| t + share * (1.0 - t));
        let all = earlier.chain(is_between.then_some(t)).chain(later);
        all.filter(|&t| 0.0 < t && t < 1.0).take(5).collect()
    }

    /// An inner place where a curved cubic all but rests, though not within rounding.
    #[inline]
    fn near_rest(&self) -> Option<f64> {
        if self.resultant().abs() > NEAR_REST || self.is_straight() {
            return None;
        }
        let is_near_rest = |&t: &f64| max_abs(self.velocity(t)) <= NEAR_REST && self.is_moving(t);
        self.speed_extrema().into_iter().find(is_near_rest)
    }

    /// It is 0 if the velocity's two parts have a root in common.
    #[inline]
    fn resultant(&self) -> f64 {
        let [d0, d1, d2] = self.legs;
        d0.cross(d2).powi(2) - 4.0 * d0.cross(d1) * d1.cross(d2)
    }

    fn speed_extrema(&self) -> impl IntoIterator<Item = f64> + use<> {
        let s = self.squared_speed();
        bernstein::roots::<4>(core::array::from_fn(|i| s[i + 1] - s[i]))
    }

    /// The least speed, as a share of the longest leg: near 0, the curve nearly has a cusp.
    pub fn least_speed(&self) -> f64 {
        let places = self.speed_extrema().into_iter().chain([0.0, 1.0]);
        let least = places.map(|t| self.velocity(t).hypot2()).fold(f64::INFINITY, f64::min);
        (least / self.legs.iter().map(|leg| leg.hypot2()).fold(f64::MIN_POSITIVE, f64::max)).sqrt()
    }

    /// Whether a quick bound shows that the radius of curvature is everywhere above `radius`.
    #[inline]
    pub fn is_gentler_than(&self, radius: f64) -> bool {
        let [d0, d1, d2] = self.legs;
        let heading = d0 + d1 * 2.0 + d2;
        // The speed is at least its part along any one direction, here that of the middle.
        let (first, last) = (d0.dot(heading), d2.dot(heading));
        let least = lesser(
            lesser(first, (d0 + d1).dot(heading) * 0.5),
            lesser(last, (d1 + d2).dot(heading) * 0.5),
        );
        let turning =
            greater(greater(d0.cross(d1).abs(), d1.cross(d2).abs()), 0.5 * d0.cross(d2).abs());
        let square = least * least / heading.hypot2();
        let pull = radius * self.scale * turning;
        least > 0.0 && 2.25 * square * square * square > pull * pull
    }

    /// Where the radius of curvature passes through `radius`, ascending. There the parallel curve
    /// on the inside of the bend has a cusp.
    pub fn radius_crossings(&self, radius: f64) -> ArrayVec<f64, 12> {
        // The curvature is monotone between its extrema and cusps. A polynomial for the crossings
        // would have degree 12, and lose them to rounding wherever the curve is slow.
        let mut breaks = ArrayVec::<f64, 12>::new();
        breaks.extend(self.curvature_extrema().into_iter().chain(self.cusps()).chain([0.0, 1.0]));
        let inflections = self.inflections();
        breaks.extend(inflections.clone());
        breaks.sort_unstable_by(f64::total_cmp);
        let turning = self.turning();
        let pull = radius * self.scale * (2.0 / 3.0);
        // The cube root of radius over radius of curvature is near linear where the curve is slow.
        let slackness = |t: f64| {
            let velocity = self.velocity(t);
            let bend = bernstein::evaluate(turning, t);
            let speed = norm(velocity);
            let root = (pull * bend.value.abs()).cbrt();
            let slope = 2.0 * velocity.dot(self.acceleration(t)) / speed
                - root * bend.slope / (3.0 * bend.value);
            Sloped { value: speed - root, slope }
        };
        let is_tight = |&t: &f64| {
            turning != [0.0; 3]
                && !inflections.contains(&t)
                && (self.is_at_rest(t) || slackness(t).value < 0.0)
        };
        let tight: ArrayVec<bool, 12> = breaks.iter().map(is_tight).collect();
        let changes = (1..breaks.len()).filter(|&i| tight[i - 1] != tight[i]);
        let crossing = |i: usize| {
            let (inside, outside) =
                if tight[i] { (breaks[i], breaks[i - 1]) } else { (breaks[i - 1], breaks[i]) };
            roots::bracketed(inside, outside, inside.midpoint(outside), CROSSING_STEP, slackness)
        };
        changes.map(crossing).collect()
    }

    /// Whether the curve passes twice through a point other than its two ends.
    pub fn has_loop(&self) -> bool {
        // For B = at³ + bt² + ct, (B(s) − B(t)) / (s − t) is linear in s + t and (s + t)² − st.
        let [d0, d1, d2] = self.legs;
        let a = d2 - d1 * 2.0 + d0;
        let b = (d1 - d0) * 3.0;
        let c = d0 * 3.0;
        let sum = c.cross(a) / a.cross(b);
        let spread = (-3.0 * sum * sum - 4.0 * (b * sum + c).dot(a) / a.hypot2()).sqrt();
        !self.is_straight() && sum - spread > END_MARGIN && sum + spread < 2.0 - END_MARGIN
    }
}

/// The curvature is w / s^(3/2), so its derivative has the sign of 2w's − 3ws'.
#[inline]
fn slope_of_curvature(w: [f64; 3], s: [f64; 5]) -> [f64; 6] {
    let w_slope = [w[1] - w[0], w[2] - w[1]];
    let s_slope: [f64; 4] = core::array::from_fn(|i| s[i + 1] - s[i]);
    add_scaled(product(w_slope, s), -3.0, product(w, s_slope))
}
