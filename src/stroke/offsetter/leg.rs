//! A segment of the path, with the radius of the pen along it.

use crate::normpath::Segment;
use crate::numeric::bernstein;
use crate::numeric::roots::Sloped;
use crate::prelude::*;

/// A segment that has a length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub segment: Segment,
    /// The unit tangents at its start and its end.
    pub tangents: [Vec2; 2],
    pub radius: Radius,
    /// Whether its start and its end lie inside a segment of the path.
    pub is_cut: [bool; 2],
}

/// Half the width of the pen.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Radius {
    Constant(f64),
    /// A cubic in the share of the leg's `length`, by its Bernstein coefficients.
    Varying {
        coefficients: [f64; 4],
        length: f64,
    },
}

/// The unit normal to the right of a unit tangent.
#[inline(always)]
pub(crate) fn right_of(tangent: Vec2) -> Vec2 {
    Vec2::new(tangent.y, -tangent.x)
}

impl Leg {
    /// `None` if the segment has no length.
    #[inline]
    pub fn new(segment: Segment, radius: Radius) -> Option<Self> {
        Some(Self { segment, tangents: segment.end_tangents()?, radius, is_cut: [false; 2] })
    }

    /// Makes `legs` those of `segments`, under a pen of one radius.
    #[inline]
    pub fn fill(legs: &mut Vec<Self>, segments: impl Iterator<Item = Segment>, radius: f64) {
        legs.clear();
        legs.reserve(segments.size_hint().0);
        for segment in segments {
            legs.extend(Self::new(segment, Radius::Constant(radius)));
        }
    }

    /// Makes `legs` run the other way.
    pub fn reverse(legs: &mut [Self]) {
        legs.reverse();
        for leg in legs {
            leg.segment = leg.segment.reversed();
            leg.tangents = [-leg.tangents[1], -leg.tangents[0]];
            leg.is_cut.reverse();
            if let Radius::Varying { coefficients, .. } = &mut leg.radius {
                coefficients.reverse();
            }
        }
    }

    /// The radius at `t`, and how it grows with the length.
    #[inline]
    pub fn radius_at(&self, t: f64) -> Sloped {
        match self.radius {
            Radius::Constant(value) => Sloped { value, slope: 0.0 },
            Radius::Varying { coefficients, length } => {
                let is_even = self.segment.is_line() || t == 0.0 || t == 1.0;
                let share =
                    if is_even { t } else { self.segment.between(0.0, t).arclen() / length };
                let Sloped { value, slope } = bernstein::evaluate(coefficients, share.min(1.0));
                Sloped { value, slope: slope / length }
            }
        }
    }

    #[inline]
    pub fn start(&self) -> Station {
        let radius = self.radius_at(0.0).value;
        Station { t: 0.0, center: self.segment.start(), tangent: self.tangents[0], radius }
    }

    #[inline]
    pub fn end(&self) -> Station {
        let radius = self.radius_at(1.0).value;
        Station { t: 1.0, center: self.segment.end(), tangent: self.tangents[1], radius }
    }

    #[inline]
    pub fn station(&self, t: f64, tangent: Vec2) -> Station {
        Station { t, center: self.segment.eval(t), tangent, radius: self.radius_at(t).value }
    }
}

/// The pen at one place on a leg.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub t: f64,
    pub center: Point,
    pub tangent: Vec2,
    pub radius: f64,
}

impl Station {
    /// The right end of the pen's normal.
    #[inline(always)]
    pub fn offset(&self) -> Point {
        self.center + right_of(self.tangent) * self.radius
    }

    /// The same place, as the path would pass it going back.
    #[inline]
    pub fn turned_back(self) -> Self {
        Self { tangent: -self.tangent, ..self }
    }
}
