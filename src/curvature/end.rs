//! The geometry of a curve at one of its ends.

use crate::{check, prelude::*};

/// Where a curve is, which way it runs and how it bends, at one of its ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct End {
    /// The point.
    pub point: Point,
    /// The direction of travel, at the curve's end too. It may have any length but 0.
    pub tangent: Vec2,
    /// The curvature, positive in a left bend.
    pub curvature: f64,
}

impl End {
    /// The end with these values. They are checked where they are used.
    #[must_use]
    pub fn new(point: impl Into<Point>, tangent: impl Into<Vec2>, curvature: f64) -> Self {
        Self { point: point.into(), tangent: tangent.into(), curvature }
    }

    /// The same geometry, run the other way.
    #[must_use]
    pub fn reversed(self) -> Self {
        Self { tangent: -self.tangent, curvature: -self.curvature, ..self }
    }

    /// The same end with a unit tangent, if it is valid.
    #[inline]
    pub(crate) fn checked(self) -> Result<Self> {
        let Self { point, tangent, curvature } = self;
        if !curvature.is_finite() {
            return Err(Error::invalid(format!(
                "the curvature must be finite, but is {curvature}"
            )));
        }
        Ok(Self {
            point: check::point(point)?,
            tangent: check::direction("the tangent", tangent)?,
            curvature,
        })
    }
}

/// The angle by which `to` lies to the left of `from`. A reversal counts as a left turn.
pub(crate) fn angle_between(from: Vec2, to: Vec2) -> f64 {
    (from.cross(to) + 0.0).atan2(from.dot(to))
}
