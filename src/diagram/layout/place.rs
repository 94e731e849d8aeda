//! Moving shapes until they are a given distance from something.

use core::borrow::Borrow;

use super::keepout::{Keepout, Retreat};
use super::travel::travel_past;
use crate::diagram::clearance::bounds;
use crate::measure::Position;
use crate::normpath::{NormPath, Side};
use crate::numeric::magnitude;
use crate::{check, prelude::*};

/// How far the hull of a shape may stray, as a share of its size.
const HULL_TOLERANCE: f64 = 1e-4;

/// The finest tolerance asked of it, as a share of the coordinates: ten times the limit.
const FINEST_TOLERANCE: f64 = 1e-12;

/// What [`slide`] keeps its distance from. A point, a line or a path converts to one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target<'a> {
    /// A point.
    Point(Point),
    /// The infinite line through two points.
    Line(Line),
    /// The outline of a path.
    Path(&'a NormPath),
}

impl From<Point> for Target<'_> {
    fn from(point: Point) -> Self {
        Self::Point(point)
    }
}

impl From<(f64, f64)> for Target<'_> {
    fn from(point: (f64, f64)) -> Self {
        Self::Point(point.into())
    }
}

impl From<Line> for Target<'_> {
    fn from(line: Line) -> Self {
        Self::Line(line)
    }
}

impl<'a> From<&'a NormPath> for Target<'a> {
    fn from(path: &'a NormPath) -> Self {
        Self::Path(path)
    }
}

/// The shift along `direction` that puts `shapes` just `gap` beyond `target`.
///
/// Think of them coming in together from far along `direction`, and stopping as the first outline
/// comes within the gap. One shift serves all, so a row of labels keeps its baseline. It is
/// right to about 1e-9 of the size of the scene.
///
/// # Errors
/// If an argument is not valid; [`ErrorKind::NoSolution`] if the shapes never come that near.
///
/// ```
/// use osculate::{NormPath, diagram::slide};
///
/// let disc = NormPath::circle((0.0, 0.0), 1.0)?;
/// let shift = slide([&disc], (1.0, 0.0), (5.0, 0.0), 0.5)?;
/// assert!((shift.x - 6.5).abs() < 1e-8);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn slide<'a>(
    shapes: impl IntoIterator<Item = impl Borrow<NormPath>>,
    direction: impl Into<Vec2>,
    target: impl Into<Target<'a>>,
    gap: f64,
) -> Result<Vec2> {
    let group = NormPath::concat(shapes);
    let direction = check::direction("the direction", direction)?;
    check::non_negative("the gap", gap)?;
    let travel = match target.into() {
        Target::Point(point) => travel_past(&group, direction, &NormPath::point(point)?, gap)?,
        Target::Path(path) => travel_past(&group, direction, path, gap)?,
        Target::Line(Line { p0, p1 }) => {
            let normal =
                check::direction("the line", check::point(p1)? - check::point(p0)?)?.turn_90();
            let normal = normal * 1f64.copysign(normal.dot(direction));
            group
                .extent(normal)?
                .map(|extent| (gap + normal.dot(p0 - extent.min.point)) / normal.dot(direction))
        }
    };
    let missed =
        || Error::new(ErrorKind::NoSolution, "sliding that way never brings the shapes that near");
    travel
        .filter(|travel| travel.abs() <= 4.0 * crate::limits::MAX_COORDINATE)
        .map(|travel| direction * travel)
        .ok_or_else(missed)
}

/// The shift along `direction` for each shape that sets it `gap` after the one before, by their
/// tight extents. The first stays, and so does an empty one.
///
/// # Errors
/// If `direction` is zero, or it or `gap` is not finite.
///
/// ```
/// use osculate::{NormPath, Vec2, diagram::tile};
///
/// let disc = NormPath::circle((0.0, 0.0), 1.0)?;
/// assert_eq!(tile([&disc, &disc], (1.0, 0.0), 0.5)?, [Vec2::ZERO, Vec2::new(2.5, 0.0)]);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn tile(
    shapes: impl IntoIterator<Item = impl Borrow<NormPath>>,
    direction: impl Into<Vec2>,
    gap: f64,
) -> Result<Vec<Vec2>> {
    let (direction, gap) =
        (check::direction("the direction", direction)?, check::number("the gap", gap)?);
    let mut next = None;
    let shifts = shapes.into_iter().map(|shape| {
        let Some(extent) = shape.borrow().extent(direction)? else { return Ok(Vec2::ZERO) };
        let travel = next.map_or(0.0, |next: f64| next - extent.min.distance);
        next = Some(extent.max.distance + travel + gap);
        Ok(direction * travel)
    });
    shifts.collect()
}

impl NormPath {
    /// This shape moved beside `path` at `position`: `gap` to its left, or to its right if that
    /// is negative.
    ///
    /// The middle of the shape's box goes out along the normal until its convex hull is clear of all
    /// of the path.
    ///
    /// # Errors
    /// If the shape is empty, the path has no direction at `position`, or `gap` is 0 or not finite.
    pub fn beside(&self, path: &Self, position: impl Into<Position>, gap: f64) -> Result<Self> {
        let side = gap.signum();
        let gap = check::positive("the size of the gap", gap.abs())?;
        let frame = path.frame_at(path.measure().require(position.into(), Side::After)?);
        let frame = frame.ok_or_else(|| Error::invalid("the path has no direction there"))?;
        let outwards = frame.normal() * side;
        let size = self.bbox().map_or(0.0, |bounds| bounds.size().max_side());
        let centred = self.translated(frame.point - bounds(self)?.center())?;
        let hull = centred.convex_hull(
            (HULL_TOLERANCE * size)
                .max(FINEST_TOLERANCE * magnitude(&[frame.point]))
                .max(f64::MIN_POSITIVE),
        )?;
        let retreat = Retreat { hull: &hull, foot: frame.point, outwards, gap };
        let keepout = Keepout { outline: path, distance: gap, is_solid: false };
        centred.translated(retreat.until_clear(&[keepout])?)
    }
}
