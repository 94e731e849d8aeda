//! The questions that can be asked.

use super::collect::{self, of_segments};
use super::tolerance::LINE_OVERHANG;
use super::{Hit, Intersections, Overlap, SegmentIntersections};
use crate::normpath::{NormPath, Param, PathView, Segment};
use crate::numeric::magnitude;
use crate::{check, prelude::*};

impl Segment {
    /// All that two segments have in common, as the [module](crate::intersect) defines it. It does not allocate.
    ///
    /// # Errors
    /// If the segments stay so near the tolerance of each other that the results do not fit.
    ///
    /// ```
    /// use osculate::{Point, Segment};
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// let found = arch.intersections(&Segment::line((2.0, 0.0), (2.0, 6.0))?)?;
    /// assert!(found.points[0].point.distance(Point::new(2.0, 3.0)) < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn intersections(&self, other: &Self) -> Result<SegmentIntersections> {
        of_segments(self, other, None)
    }

    /// [`intersections`](Self::intersections), where curves within `tolerance` meet.
    ///
    /// # Errors
    /// As `intersections`, and if the tolerance is not positive or too small for the coordinates.
    pub fn intersections_within(
        &self,
        other: &Self,
        tolerance: f64,
    ) -> Result<SegmentIntersections> {
        of_segments(
            self,
            other,
            Some(check::tolerance(tolerance, self.magnitude().max(other.magnitude()))?),
        )
    }
}

impl NormPath {
    /// All that two paths have in common, as the [module](crate::intersect) defines it.
    ///
    /// For the area that two regions share, see `intersection` (feature `boolean`).
    ///
    /// It takes about n log n time for n segments, plus the time for the results.
    ///
    /// # Errors
    /// If the search or its result passes a [limit](crate::limits). The list is never cut short.
    ///
    /// ```
    /// use osculate::{NormPath, Point, intersect::Contact};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// let found = arch.intersections(&NormPath::from_svg("M2 0 V6")?)?;
    /// assert!(found.points[0].point.distance(Point::new(2.0, 3.0)) < 1e-12);
    /// assert_eq!((found.points.len(), found.points[0].contact), (1, Contact::Crossing));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn intersections(&self, other: &Self) -> Result<Intersections> {
        collect::of_paths(self.view(), Some(other.view()), None)
    }

    /// [`intersections`](Self::intersections), where curves within `tolerance` meet. Use it for data
    /// that was rounded.
    ///
    /// # Errors
    /// As `intersections`, and if the tolerance is not positive or too small for the coordinates.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (floor, post) = (NormPath::from_svg("M0 0 H4")?, NormPath::from_svg("M2 0.001 V3")?);
    /// assert!(floor.intersections(&post)?.is_empty());
    /// assert_eq!(floor.intersections_within(&post, 0.01)?.points.len(), 1);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn intersections_within(&self, other: &Self, tolerance: f64) -> Result<Intersections> {
        collect::of_paths(
            self.view(),
            Some(other.view()),
            Some(check::tolerance(tolerance, self.magnitude().max(other.magnitude()))?),
        )
    }

    /// Where the path meets itself, other than at its joints. In each result the earlier place comes
    /// first.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let looped = NormPath::from_svg("M0 0 C3 2 -1 2 2 0")?;
    /// assert_eq!(looped.self_intersections()?.points.len(), 1);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn self_intersections(&self) -> Result<Intersections> {
        collect::of_paths(self.view(), None, None)
    }

    /// [`self_intersections`](Self::self_intersections), where curves within `tolerance` meet.
    ///
    /// # Errors
    /// As [`intersections_within`](Self::intersections_within).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let nine = NormPath::from_svg("M2 0 V4 H0 V2 H1.999")?;
    /// assert!(nine.self_intersections()?.is_empty());
    /// assert_eq!(nine.self_intersections_within(0.01)?.points.len(), 1);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn self_intersections_within(&self, tolerance: f64) -> Result<Intersections> {
        collect::of_paths(self.view(), None, Some(check::tolerance(tolerance, self.magnitude())?))
    }

    /// Where the path meets the infinite line through `origin` along `direction`. A place on the
    /// line is its signed distance from `origin`.
    ///
    /// # Errors
    /// If `origin` or `direction` is not valid; otherwise as [`intersections`](Self::intersections).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let found = NormPath::from_svg("M0 0 H4 V4 H0 Z")?.line_intersections((1.0, 2.0), (1.0, 0.0))?;
    /// assert!((found.points[0].other_param - 3.0).abs() < 1e-12);
    /// assert!((found.points[1].other_param + 1.0).abs() < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn line_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        self.meet_straight(Straight::line(origin.into(), direction.into())?)
    }

    /// Where the path meets the ray from `origin` along `direction`. A place on the ray is its
    /// distance from `origin`.
    ///
    /// # Errors
    /// As [`line_intersections`](Self::line_intersections).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let found = NormPath::from_svg("M0 0 H4 V4 H0 Z")?.ray_intersections((1.0, 2.0), (1.0, 0.0))?;
    /// assert!(matches!(found.points[..], [hit] if (hit.other_param - 3.0).abs() < 1e-12));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn ray_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        self.meet_straight(Straight::ray(origin.into(), direction.into())?)
    }

    fn meet_straight(&self, straight: Straight) -> Result<Intersections<f64>> {
        let bounds = self.control_box().unwrap_or_default();
        straight.intersections(bounds, |line| collect::of_paths(self.view(), Some(line), None))
    }
}

/// An infinite line, or a ray.
#[derive(Clone, Copy)]
pub(super) struct Straight {
    origin: Point,
    direction: Vec2,
    /// The distance from the origin at which it starts.
    least: f64,
}

impl Straight {
    pub fn ray(origin: Point, direction: Vec2) -> Result<Self> {
        let origin = check::point(origin)?;
        Ok(Self { origin, direction: check::direction("the direction", direction)?, least: 0.0 })
    }

    pub fn line(origin: Point, direction: Vec2) -> Result<Self> {
        Ok(Self { least: f64::NEG_INFINITY, ..Self::ray(origin, direction)? })
    }

    /// With a path whose control box is `bounds`, which is to `meet` the part that is anywhere near.
    pub fn intersections(
        self,
        bounds: Rect,
        meet: impl FnOnce(PathView<'_>) -> Result<Intersections>,
    ) -> Result<Intersections<f64>> {
        let Self { origin, direction, least } = self;
        let largest = magnitude(&[bounds.origin(), Point::new(bounds.x1, bounds.y1)]);
        let middle = (bounds.center() - origin).dot(direction);
        let reach = 2.0 * bounds.size().max_side() + LINE_OVERHANG * (largest + middle.abs());
        let (first, last) = ((middle - reach).max(least), (middle + reach).max(least));
        let line = Segment::raw_line(origin + direction * first, origin + direction * last);
        let along = |param: Param| first + (last - first) * param.t();
        let found = meet(line.view())?;
        let hit = |Hit { point, param, other_param, contact }| Hit {
            point,
            param,
            other_param: along(other_param),
            contact,
        };
        let overlap = |Overlap { from, to, other_from, other_to, same_direction }| Overlap {
            from,
            to,
            other_from: along(other_from),
            other_to: along(other_to),
            same_direction,
        };
        Ok(Intersections {
            points: found.points.into_iter().map(hit).collect(),
            overlaps: found.overlaps.into_iter().map(overlap).collect(),
        })
    }
}
