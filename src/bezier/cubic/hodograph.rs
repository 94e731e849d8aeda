//! The velocity, the tangent and the curvature of a classified cubic.

use super::class::{Class, are_in_line, leg_noise};
use super::quadratic::Quadratic;
use crate::bezier::side::Side;
use crate::numeric::{bernstein, greater, max_abs, norm, unit, unit_scale};
use crate::prelude::*;

/// A unit tangent and a signed curvature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bend {
    pub tangent: Vec2,
    pub curvature: f64,
}

/// A cubic's derivative, and what kind of cubic that makes it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hodograph {
    /// A third of the derivative, times `scale`.
    pub velocity: Quadratic,
    /// The power of two that brings the longest leg near 1.
    pub scale: f64,
    /// The rounding error in `velocity`.
    pub(super) noise: f64,
    pub(super) class: Class,
}

impl Hodograph {
    /// From the legs of a control polygon whose largest coordinate is `magnitude`.
    #[inline]
    pub fn new([first, middle, last]: [Vec2; 3], magnitude: f64) -> Self {
        let longest = greater(greater(max_abs(first), max_abs(middle)), max_abs(last));
        let scale = unit_scale(longest);
        let noise = leg_noise(magnitude * scale, longest * scale);
        let mut velocity = Quadratic([first * scale, middle * scale, last * scale]);
        let class = Class::of(&mut velocity, noise);
        Self { velocity, scale, noise, class }
    }

    /// That of a line, which passes its `chord` at an even pace.
    #[inline]
    pub fn of_line(chord: Vec2) -> Self {
        let scale = unit_scale(max_abs(chord));
        let straight = |heading| Class::Straight { heading, reversals: [None; 2] };
        let class = unit(chord).map_or(Class::Point, straight);
        Self { velocity: Quadratic([chord * (scale / 3.0); 3]), scale, noise: 0.0, class }
    }

    /// The same cubic, of the same class, run the other way.
    #[inline]
    pub fn reverse(&mut self) {
        let [first, middle, last] = self.velocity.0;
        self.velocity.0 = [-last, -middle, -first];
        // A cusp stays inside, however near it is to an end.
        let mirrored = |at: f64| (1.0 - at).min(1.0 - f64::EPSILON / 2.0);
        self.class = match self.class {
            Class::Point | Class::Regular => return,
            Class::Hairpin { at } => Class::Hairpin { at: mirrored(at) },
            Class::Stop { at: at @ (0.0 | 1.0), factor: [early, late] } => {
                Class::Stop { at: 1.0 - at, factor: [-late, -early] }
            }
            Class::Stop { at, factor: [early, late] } => {
                Class::Stop { at: mirrored(at), factor: [late, early] }
            }
            Class::Straight { heading, reversals: [Some(at), None] } => {
                Class::Straight { heading, reversals: [Some(mirrored(at)), None] }
            }
            Class::Straight { heading, reversals: [early, late] } => Class::Straight {
                heading: -heading,
                reversals: [late.map(mirrored), early.map(mirrored)],
            },
        };
    }

    /// Whether the cubic turns by no more than rounding, except to go back the way that it came.
    #[inline]
    pub fn is_straight(&self) -> bool {
        matches!(self.class, Class::Point | Class::Straight { .. })
    }

    /// The length of a step along the cubic that rounding could make or undo.
    pub fn rounding(&self) -> f64 {
        self.noise / self.scale
    }

    /// Where the curve stops and turns back, ascending.
    #[inline]
    pub fn cusps(&self) -> ArrayVec<f64, 2> {
        let places = match self.class {
            Class::Straight { reversals, .. } => reversals,
            Class::Stop { at, .. } if 0.0 < at && at < 1.0 => [Some(at), None],
            _ => return ArrayVec::new(),
        };
        places.into_iter().flatten().collect()
    }

    /// The cusp that an inner `t` is within rounding of, or else `t`.
    #[inline]
    pub fn snapped(&self, t: f64) -> f64 {
        let push = |t: f64| 2.0 * max_abs(self.velocity.half_slope(t));
        let is_near = |&cusp: &f64| (t - cusp).abs() * greater(push(t), push(cusp)) <= self.noise;
        if 0.0 < t && t < 1.0 { self.cusps().into_iter().find(is_near).unwrap_or(t) } else { t }
    }

    /// The velocity with its real roots divided out. It never vanishes, and points the way that the
    /// cubic runs from the last cusp before `t` on that `side` to the next.
    #[inline]
    pub fn headings(&self, t: f64, side: Side) -> Quadratic {
        let [early, late] = match self.class {
            Class::Point | Class::Regular | Class::Hairpin { .. } => return self.velocity,
            Class::Straight { heading, .. } => [heading; 2],
            Class::Stop { factor, .. } => factor,
        };
        let is_passed = |&&cusp: &&f64| cusp < t || cusp == t && side == Side::After;
        let is_back = self.cusps().iter().filter(is_passed).count() == 1;
        let [early, late] = if is_back { [-early, -late] } else { [early, late] };
        Quadratic([early, (early + late) * 0.5, late])
    }

    /// The inner places, ascending, where the tangent passes through being across `direction`. Cusps
    /// are not among them.
    #[inline]
    pub fn tangent_across(&self, direction: Vec2) -> ArrayVec<f64, 2> {
        self.headings(0.0, Side::After).across(direction)
    }

    /// The unit tangent at `t`, unless the cubic is a point.
    #[inline]
    pub fn tangent(&self, t: f64, side: Side) -> Option<Vec2> {
        match self.class {
            Class::Straight { .. } => Some(self.headings(t, side).0[0]),
            _ => self.tangent_among(&self.headings(t, side), t),
        }
    }

    /// The [`tangent`](Self::tangent), for a caller that has the [`headings`](Self::headings) at hand.
    #[inline]
    pub fn tangent_among(&self, headings: &Quadratic, t: f64) -> Option<Vec2> {
        let is_hairpin = matches!(self.class, Class::Hairpin { .. });
        unit(if is_hairpin { headings.precisely_at(t) } else { headings.at(t) })
    }

    /// The unit tangents at the start and at the end, unless the cubic is a point.
    #[inline]
    pub fn end_tangents(&self) -> Option<[Vec2; 2]> {
        match self.class {
            Class::Regular => Some([unit(self.velocity.0[0])?, unit(self.velocity.0[2])?]),
            Class::Straight { heading, reversals: [None, _] } => Some([heading; 2]),
            _ => Some([self.tangent(0.0, Side::After)?, self.tangent(1.0, Side::Before)?]),
        }
    }

    /// The bend at `t`, unless the cubic is a point. At a stop, it is the limit from one side.
    pub fn bend(&self, t: f64, side: Side) -> Option<Bend> {
        let t = self.snapped(t);
        let tangent = self.tangent(t, side)?;
        let speed = norm(self.headings(t, side).at(t));
        let sideways = match self.class {
            Class::Point | Class::Straight { .. } => 0.0,
            Class::Stop { at, factor } => 0.5 * factor[0].cross(factor[1]) / speed / (t - at).abs(),
            // A slow stretch magnifies rounding into bends that no inflection or extremum marks. So
            // the curvature comes from the same coefficients as those.
            Class::Regular if 0.0 < t && t < 1.0 => {
                bernstein::evaluate(self.turning(), t).value / speed
            }
            Class::Regular | Class::Hairpin { .. } => tangent.cross(self.velocity.half_slope(t)),
        };
        let curvature = sideways * (2.0 / 3.0) / speed / speed * self.scale;
        Some(Bend { tangent, curvature: curvature + 0.0 })
    }

    /// The velocity's [`turning`](Quadratic::turning), which has the curvature's sign.
    ///
    /// A handle that is in line with the middle leg but for rounding is put in line, and all three
    /// coefficients follow. Where the cubic is slow they all but cancel, so to drop one alone would
    /// make a bend.
    pub(super) fn turning(&self) -> [f64; 3] {
        let [first, middle, last] = self.velocity.0;
        // The cross products of a handle and of the middle leg with the other handle.
        let aligned = |handle: Vec2, other: Vec2| {
            let longer = if max_abs(middle) > max_abs(handle) { middle } else { handle };
            let per_length = longer.cross(other) / longer.hypot2();
            [handle.dot(longer) * per_length, middle.dot(longer) * per_length]
        };
        match [are_in_line(first, middle, self.noise), are_in_line(middle, last, self.noise)] {
            _ if self.is_straight() => [0.0; 3],
            [false, false] => self.velocity.turning(),
            [true, true] => [0.0, 0.5 * first.cross(last), 0.0],
            [true, false] => {
                let [outer, inner] = aligned(first, last);
                [0.0, 0.5 * outer, inner]
            }
            [false, true] => {
                let [outer, inner] = aligned(last, first);
                [-inner, -0.5 * outer, 0.0]
            }
        }
    }
}
