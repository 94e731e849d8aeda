//! A route from a shape back to itself.

use crate::diagram::clearance::{bounds, last_contact, trimmed};
use crate::normpath::NormPath;
use crate::{check, hobby, prelude::*};

/// A clockwise loop that leaves a shape and comes back to it.
///
/// ```
/// use osculate::{NormPath, diagram::SelfLoop};
///
/// let state = NormPath::circle((0.0, 0.0), 10.0)?;
/// let above = SelfLoop::new((0.0, 1.0), 15.0).around(&state)?;
/// assert!((above.bbox().unwrap().y1 - 25.0).abs() < 1e-9);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct SelfLoop {
    direction: Vec2,
    size: f64,
    spread: f64,
    gap: f64,
}

impl SelfLoop {
    /// A loop that reaches `size` beyond the shape, in `direction` from the centre of its box.
    pub fn new(direction: impl Into<Vec2>, size: f64) -> Self {
        Self { direction: direction.into(), size, spread: 0.8, gap: 0.0 }
    }

    /// The angle between its two feet, seen from the centre: from 0 to π, and 0.8 by default.
    pub fn spread(self, angle: f64) -> Self {
        Self { spread: angle, ..self }
    }

    /// Stops this far from the outline. The default is 0.
    pub fn gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// The loop on `shape`, or the empty path if the gap leaves nothing of it.
    ///
    /// # Errors
    /// If the shape is empty or an option is not valid.
    pub fn around(&self, shape: &NormPath) -> Result<NormPath> {
        let center = bounds(shape)?.center();
        let direction = check::direction("the direction", self.direction)?;
        let (size, gap) =
            (check::positive("the size", self.size)?, check::non_negative("the gap", self.gap)?);
        check::fraction("the spread over π", self.spread / core::f64::consts::PI)?;
        let reach = shape
            .extent(direction)?
            .map_or(0.0, |extent| (extent.max.point - center).dot(direction));
        let half = |side: f64| {
            let outwards = direction * (0.5 * self.spread).cos()
                + direction.turn_90() * (side * (0.5 * self.spread).sin());
            let hits = shape.ray_intersections(center, outwards)?;
            let foot = center
                + outwards * hits.points.iter().map(|hit| hit.other_param).fold(0.0, f64::max);
            let path = hobby::start(foot)
                .leaving(outwards)
                .arriving(direction.turn_90() * -side)
                .to(center + direction * (reach + size))
                .build()?;
            trimmed(&path, last_contact(&path, shape, gap)?, 0.0)
        };
        Ok(half(1.0)?.joined(&half(-1.0)?.reversed()))
    }
}
