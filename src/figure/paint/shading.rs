//! A gradient in the one form that every format starts from.

use core::ops::RangeInclusive;

use crate::color::Color;
use crate::numeric::norm;
use crate::prelude::*;

/// A gradient that is shorter than this, in points or pixels, has no length. It is the step between
/// the lengths that files hold.
const LEAST_LENGTH: f64 = 1e-4;

/// What a [`Gradient`](crate::figure::Gradient) shows before its start and past its end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spread {
    /// The colour of the nearer end.
    #[default]
    Pad,
    /// The gradient, over and over.
    Repeat,
    /// The gradient, forwards and backwards in turn.
    Reflect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::figure) struct Stop {
    pub offset: f64,
    pub color: Color,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::figure) enum ShadingShape {
    /// The offset is x.
    Axial,
    /// The offset runs from 0 at `focus` to 1 on the unit circle, which holds the focus.
    Radial { focus: Vec2 },
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::figure) struct Shading {
    pub shape: ShadingShape,
    /// In order, from one at 0 to one at 1.
    pub stops: Vec<Stop>,
    pub spread: Spread,
    /// From the coordinates of the shape.
    pub map: Affine,
}

impl Shading {
    /// The shading with `map` as its map, unless that leaves it no length. The map of an axial one
    /// then keeps angles, so that viewers can invert it however flat its box was.
    pub(super) fn on_sheet(&self, map: Affine) -> Option<Self> {
        let [a, b, c, d, x, y] = map.as_coeffs();
        let [along, across] = [Vec2::new(a, b), Vec2::new(c, d)];
        let (length, map) = match self.shape {
            ShadingShape::Axial => {
                let normal = crate::numeric::unit(across.turn_90())?;
                let axis = normal * along.dot(normal);
                (norm(axis), Affine::new([axis.x, axis.y, -axis.y, axis.x, x, y]))
            }
            ShadingShape::Radial { .. } => {
                (map.determinant().abs() / norm(along).max(norm(across)), map)
            }
        };
        (length >= LEAST_LENGTH).then(|| Self { map, ..self.clone() })
    }

    pub(super) fn last_color(&self) -> Color {
        self.stops[self.stops.len() - 1].color
    }

    pub fn is_opaque(&self) -> bool {
        self.stops.iter().all(|stop| stop.color.is_opaque())
    }

    /// A range that holds the offsets of all points in `bounds`.
    pub fn offsets_in(&self, bounds: Rect) -> RangeInclusive<f64> {
        let Rect { x0, y0, x1, y1 } = self.map.inverse().transform_rect_bbox(bounds);
        let ShadingShape::Radial { focus } = self.shape else { return x0..=x1 };
        // The circle of the offset t has the radius t and the centre (1 − t) · focus.
        let offset_at = |corner: (f64, f64)| {
            let from_focus = Vec2::from(corner) - focus;
            let [inward, room] = [from_focus.dot(focus), 1.0 - focus.hypot2()];
            (inward + (inward * inward + room * from_focus.hypot2()).sqrt()) / room
        };
        0.0..=[(x0, y0), (x1, y0), (x0, y1), (x1, y1)]
            .map(offset_at)
            .into_iter()
            .fold(0.0, f64::max)
    }
}
