//! The notable places of a classified cubic.

use super::class::Class;
use super::hodograph::Hodograph;
use super::quadratic::Quadratic;
use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::roots::Sloped;
use crate::numeric::{greater, lesser, norm, roots};
use crate::prelude::*;

/// The last step in `t` towards a given radius of curvature. Newton's method squares it, which
/// is enough even beside a cusp, where all happens in a tiny range.
const CROSSING_STEP: f64 = 1e-9;

/// A cubic that comes back this near to an end, in `t`, only closes.
const END_MARGIN: f64 = 1e-9;

impl Hodograph {
    /// Where the curvature changes sign, ascending.
    pub fn inflections(&self) -> ArrayVec<f64, 2> {
        self.inflections_by(self.turning())
    }

    fn inflections_by(&self, turning: [f64; 3]) -> ArrayVec<f64, 2> {
        match self.class {
            Class::Point | Class::Straight { .. } | Class::Stop { .. } => ArrayVec::new(),
            Class::Regular => roots::quadratic(turning),
            Class::Hairpin { at } => self.roots_around(at, Quadratic::turning),
        }
    }

    /// Where the curvature has a finite minimum or maximum, ascending.
    pub fn curvature_extrema(&self) -> ArrayVec<f64, 5> {
        self.curvature_extrema_by(self.turning())
    }

    fn curvature_extrema_by(&self, turning: [f64; 3]) -> ArrayVec<f64, 5> {
        match self.class {
            Class::Point | Class::Straight { .. } => ArrayVec::new(),
            Class::Regular => {
                let slope = slope_of_curvature(turning, &self.velocity);
                bernstein::roots(slope).into_iter().take(5).collect()
            }
            Class::Hairpin { at } => {
                self.roots_around(at, |half| slope_of_curvature(half.turning(), half))
            }
            Class::Stop { at, factor: [early, late] } => {
                // At s from the stop, the radius goes as |s| |a + bs|³.
                let (a, b) = (early.lerp(late, at), late - early);
                let q = -2.5 * a.dot(b);
                let q = q + (q * q - 4.0 * a.hypot2() * b.hypot2()).sqrt().copysign(q);
                let [near, far] = [at + a.hypot2() / q, at + 0.25 * q / b.hypot2()];
                let both = if near < far { [near, far] } else { [far, near] };
                both.into_iter().filter(|&t| 0.0 < t && t < 1.0).collect()
            }
        }
    }

    /// The inner roots of a `polynomial` of the velocity, found on each side of a hairpin. They crowd
    /// together there, and only coefficients taken from that place keep them apart.
    #[cold]
    fn roots_around<const N: usize, const MOST: usize>(
        &self,
        hairpin: f64,
        polynomial: fn(&Quadratic) -> [f64; N],
    ) -> ArrayVec<f64, MOST> {
        let [mut before, after] = [0.0, 1.0].map(|end| self.velocity.between(hairpin, end));
        before.0.reverse();
        let [before, after] = [polynomial(&before), polynomial(&after)];
        let is_between = before[N - 1].signum() != after[0].signum() || after[0] == 0.0;
        let earlier = bernstein::roots(before).into_iter().map(|share| share * hairpin);
        let later =
            bernstein::roots(after).into_iter().map(|share| hairpin + share * (1.0 - hairpin));
        let all = earlier.chain(is_between.then_some(hairpin)).chain(later);
        all.filter(|&t| 0.0 < t && t < 1.0).take(MOST).collect()
    }

    /// The least speed, as a share of the longest leg: near 0, the curve nearly has a cusp.
    pub fn least_speed(&self) -> f64 {
        let square = squared_speed(&self.velocity);
        let extrema = bernstein::roots::<4>(core::array::from_fn(|i| square[i + 1] - square[i]));
        let places = extrema.into_iter().chain([0.0, 1.0]);
        let least = places.map(|t| self.velocity.at(t).hypot2()).fold(f64::INFINITY, f64::min);
        let legs = self.velocity.0.iter().map(|leg| leg.hypot2());
        (least / legs.fold(f64::MIN_POSITIVE, f64::max)).sqrt()
    }

    /// Whether a quick bound shows that the radius of curvature is above `radius` all through a range
    /// of `t`.
    #[inline]
    pub fn is_gentler_than(&self, radius: f64, [from, to]: [f64; 2]) -> bool {
        let [d0, d1, d2] = self.velocity.between(from, to).0;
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
        let pull = radius * self.scale * turning / (to - from);
        self.is_straight() || least > 0.0 && 2.25 * square * square * square > pull * pull
    }

    /// Vectors that span all normals towards the centre of curvature in a range of `t`, if a quick
    /// bound shows that the cubic bends only one way there.
    #[inline]
    pub fn inward_normals(&self, [from, to]: [f64; 2]) -> Option<[Vec2; 3]> {
        let part @ Quadratic([d0, d1, d2]) = self.velocity.between(from, to);
        let [first, middle, last] = part.turning();
        let way = 1f64.copysign(middle);
        let least = lesser(lesser(first * way, last * way), middle.abs());
        (matches!(self.class, Class::Regular) && least > self.noise)
            .then(|| [d0.turn_90() * way, d1.turn_90() * way, d2.turn_90() * way])
    }

    /// Where the radius of curvature passes through `radius`, ascending. There the parallel curve
    /// on the inside of the bend has a cusp.
    pub fn radius_crossings(&self, radius: f64) -> ArrayVec<f64, 12> {
        // Tangents follow the handles as they are, so none is put in line here: a tiny one makes a hook.
        let turning = self.velocity.turning();
        // The curvature is monotone between its extrema and cusps. A polynomial for the crossings
        // would have degree 12, and lose them to rounding wherever the curve is slow.
        let (cusps, inflections) = (self.cusps(), self.inflections_by(turning));
        let mut breaks = ArrayVec::<f64, 12>::new();
        if self.is_straight() {
            return breaks;
        }
        for places in [&[0.0, 1.0][..], &self.curvature_extrema_by(turning), &cusps, &inflections] {
            places.iter().for_each(|&t| breaks.push(t));
        }
        breaks.compact_sort_by(f64::total_cmp);
        let pull = radius * self.scale * (2.0 / 3.0);
        // The cube root of radius over radius of curvature is near linear where the curve is slow.
        let slackness = |t: f64| {
            let velocity = self.velocity.at(t);
            let bend = bernstein::evaluate(turning, t);
            let speed = norm(velocity);
            let cube = pull * bend.value.abs();
            let root = roots::inverse_cbrt(cube).map_or_else(|| cube.cbrt(), f64::recip);
            let slope = 2.0 * velocity.dot(self.velocity.half_slope(t)) / speed
                - root * bend.slope / (3.0 * bend.value);
            Sloped { value: speed - root, slope }
        };
        let is_tight = |t: &f64| {
            let square = self.velocity.at(*t).hypot2();
            let bend = pull * bernstein::evaluate(turning, *t).value;
            cusps.contains(t) || !inflections.contains(t) && square * square * square <= bend * bend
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
        let [d0, d1, _] = self.velocity.0;
        let a = self.velocity.leading();
        let b = (d1 - d0) * 3.0;
        let c = d0 * 3.0;
        let sum = c.cross(a) / a.cross(b);
        let spread = (-3.0 * sum * sum - 4.0 * (b * sum + c).dot(a) / a.hypot2()).sqrt();
        matches!(self.class, Class::Regular | Class::Hairpin { .. })
            && sum - spread > END_MARGIN
            && sum + spread < 2.0 - END_MARGIN
    }
}

/// The Bernstein coefficients of the velocity's square.
fn squared_speed(&Quadratic([first, middle, last]): &Quadratic) -> [f64; 5] {
    let (x, y) = ([first.x, middle.x, last.x], [first.y, middle.y, last.y]);
    add_scaled(product(x, x), 1.0, product(y, y))
}

/// The curvature is w / s^(3/2), so its derivative has the sign of 2w's − 3ws'.
fn slope_of_curvature(w: [f64; 3], velocity: &Quadratic) -> [f64; 6] {
    let s = squared_speed(velocity);
    let w_slope = [w[1] - w[0], w[2] - w[1]];
    let s_slope: [f64; 4] = core::array::from_fn(|i| s[i + 1] - s[i]);
    add_scaled(product(w_slope, s), -3.0, product(w, s_slope))
}
