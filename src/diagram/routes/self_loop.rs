//! A route from a shape back to itself.

use kurbo::Stroke;

use crate::diagram::clearance::{bounds, last_contact, trimmed};
use crate::diagram::layout::travel::travel_past;
use crate::measure::Beyond;
use crate::normpath::{NormPath, Param};
use crate::numeric::unit;
use crate::{check, hobby, prelude::*};

/// A loop is only made taller by more than this share, so that it keeps its exact size on a convex
/// shape.
const SAME_SIZE: f64 = 1e-5;

/// A clockwise loop that leaves a shape and comes back to it.
///
/// It stands upright on the border, and looks as it would on a circle that is as thick as the shape.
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
    border_width: f64,
}

impl SelfLoop {
    /// A loop that stands where `direction` from the centre of the shape's box leaves the shape,
    /// and reaches `size` beyond it.
    pub fn new(direction: impl Into<Vec2>, size: f64) -> Self {
        Self { direction: direction.into(), size, spread: 0.8, gap: 0.0, border_width: 0.0 }
    }

    /// The angle between its two feet, seen from the centre of the circle: from 0 to π, and 0.8 by
    /// default.
    pub fn spread(self, angle: f64) -> Self {
        Self { spread: angle, ..self }
    }

    /// Stops this far from the outline. The default is 0.
    pub fn gap(self, gap: f64) -> Self {
        Self { gap, ..self }
    }

    /// Measures the gap from the outer side of a border that is drawn with `pen`.
    pub fn outside(self, pen: &Stroke) -> Self {
        Self { border_width: pen.width, ..self }
    }

    /// The loop on `shape`, or the empty path if the gap leaves nothing of it.
    ///
    /// # Errors
    /// If the shape is empty or an option is not valid.
    pub fn around(&self, shape: &NormPath) -> Result<NormPath> {
        let bounds = bounds(shape)?;
        let direction = check::direction("the direction", self.direction)?;
        let size = check::positive("the size", self.size)?;
        let gap = check::non_negative("the gap", self.gap)?
            + 0.5 * check::non_negative("the pen's width", self.border_width)?;
        check::fraction("the spread over π", self.spread / core::f64::consts::PI)?;

        let radius = (0.5 * bounds.size().min_side()).min(shape.closed().mean_width());
        let place = exit(shape, bounds.center(), direction)?;
        let base = shape.point_at(place).unwrap_or(bounds.center());
        let axis = upright(shape, place, 0.5 * self.spread * radius, direction);
        // Another part of a concave shape may stand in the way.
        let height = travel_past(&NormPath::point(base)?, axis, shape, size)?;
        let height = height.filter(|&height| height > size * (1.0 + SAME_SIZE)).unwrap_or(size);
        let center = base - axis * radius;
        let half = |side: f64| {
            let outwards = axis * (0.5 * self.spread).cos()
                + axis.turn_90() * (side * (0.5 * self.spread).sin());
            let foot = center + outwards * radius;
            let curve = hobby::start(foot)
                .leaving(outwards)
                .arriving(axis.turn_90() * -side)
                .to(base + axis * height)
                .build()?;
            let path = NormPath::line(center, foot)?.joined(&curve);
            trimmed(&path, last_contact(&path, shape, gap)?, 0.0)
        };
        Ok(half(1.0)?.joined(&half(-1.0)?.reversed()))
    }
}

/// Where a ray last leaves `shape`. If it misses, the place that lies furthest in its direction.
fn exit(shape: &NormPath, origin: Point, direction: Vec2) -> Result<Param> {
    let hits = shape.ray_intersections(origin, direction)?.params();
    let distance =
        |&param: &Param| shape.point_at(param).map_or(0.0, |at| direction.dot(at - origin));
    let last = hits.into_iter().max_by(|a, b| distance(a).total_cmp(&distance(b)));
    Ok(last.or(shape.extent(direction)?.map(|extent| extent.max.param)).unwrap_or_default())
}

/// The normal on the side of `direction` to the chord that reaches `span` along the outline to both
/// sides of `place`. At a corner, that is the bisector.
fn upright(shape: &NormPath, place: Param, span: f64, direction: Vec2) -> Vec2 {
    let outline = shape.nth(place.subpath).to_path();
    let measure =
        outline.measure().beyond(if outline.is_closed() { Beyond::Wrap } else { Beyond::Clamp });
    let length = measure.length_at(Param::clamped(0, place.segment, place.t())).unwrap_or(0.0);
    let ends = measure.point_at(length - span).zip(measure.point_at(length + span));
    let normal = ends.and_then(|(before, after)| unit(after - before)).map(Vec2::turn_90);
    normal.map_or(direction, |normal| normal * 1f64.copysign(normal.dot(direction)))
}
