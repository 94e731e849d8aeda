//! Moving shapes until they are a given distance from something.

use core::borrow::Borrow;

use crate::diagram::clearance::{bounds, march};
use crate::measure::Position;
use crate::normpath::{NormPath, Side};
use crate::numeric::{Local, magnitude, unit};
use crate::query::{Chords, best_pair};
use crate::{check, prelude::*};

/// The rounding of a chord in local coordinates, so that shapes which just touch are not missed.
const CHORD_ROUNDING: f64 = 1e-14;

/// The slack at which a slide is settled, as a share of the scene: a part of the promised 1e-9.
const SLIDE_SLACK: f64 = 2e-10;

/// How far the hull of a shape may stray, as a share of its size.
const HULL_TOLERANCE: f64 = 1e-4;

/// The finest tolerance asked of it, as a share of the coordinates: ten times the limit.
const FINEST_TOLERANCE: f64 = 1e-12;

/// The share by which a gap may fall short, so that a shape which is just clear stays there.
const GAP_SLACK: f64 = 1e-6;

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

/// The furthest along `direction` that `shape` can be and still come within `gap` of `target`.
fn travel_past(
    shape: &NormPath,
    direction: Vec2,
    target: &NormPath,
    gap: f64,
) -> Result<Option<f64>> {
    let Some(all) = shape.control_box().zip(target.control_box()).map(|(a, b)| a.union(b)) else {
        return Ok(None);
    };
    let local = Local::new(all.origin(), all.size().max_side() + gap);
    let turned =
        |point: Point| Point::new(direction.dot(point.to_vec2()), direction.cross(point.to_vec2()));
    let mirrored = |point: Point| Point::new(-point.x, point.y);
    let cost = |Chords { first, second, slack }: Chords| {
        let (ours, theirs) = ([first.p0, first.p1].map(turned), [second.p0, second.p1].map(turned));
        let radius = gap * local.scale + slack + CHORD_ROUNDING;
        let forwards = ours.into_iter().filter_map(|point| exit(point, theirs, radius));
        let backwards = theirs
            .into_iter()
            .filter_map(|point| exit(mirrored(point), ours.map(mirrored), radius));
        forwards.chain(backwards).reduce(f64::max).map(|travel| -travel)
    };
    Ok(best_pair([shape, target], local, SLIDE_SLACK, cost)?.map(|best| -best.cost / local.scale))
}

/// How far right of `point` its horizontal line last lies within `radius` of a chord.
fn exit(point: Point, [a, b]: [Point; 2], radius: f64) -> Option<f64> {
    let round = |end: Point| {
        ((end.y - point.y).abs() <= radius)
            .then(|| end.x + (radius.powi(2) - (end.y - point.y).powi(2)).sqrt())
    };
    let straight = unit(b - a).and_then(|along| {
        let start = a + along.turn_90() * radius.copysign(-along.y);
        let share = (point.y - start.y) / (b.y - a.y);
        (0.0..=1.0).contains(&share).then_some(start.x + (b.x - a.x) * share)
    });
    [round(a), round(b), straight].into_iter().flatten().reduce(f64::max).map(|x| x - point.x)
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
        centred.translated(step_aside(&hull, path, frame.point, outwards, gap)?)
    }
}

/// The shift along the unit vector `outwards` that takes a convex `hull` off `point`, and on until
/// it is `gap` clear of all of `path`.
pub(super) fn step_aside(
    hull: &NormPath,
    path: &NormPath,
    point: Point,
    outwards: Vec2,
    gap: f64,
) -> Result<Vec2> {
    // It must at least clear the point itself, and at most pass the whole path.
    let least = travel_past(hull, outwards, &NormPath::point(point)?, gap)?.unwrap_or(0.0);
    let most = travel_past(hull, outwards, path, gap)?.map_or(least, |most| most.max(least));
    let shortfall = |travel: f64| {
        let moved = hull.translated(outwards * travel)?;
        let distance = moved.proximity(path)?.map_or(gap, |nearest| nearest.distance);
        let encloses = path.subpaths().any(|subpath| moved.winding(subpath.start()) != 0);
        Ok(gap * (1.0 - GAP_SLACK) - if encloses { -distance } else { distance })
    };
    Ok(outwards * march(least, most, shortfall)?.unwrap_or(most))
}
