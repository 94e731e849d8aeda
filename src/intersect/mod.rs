//! Where paths meet: common points and shared stretches.
//!
//! ```
//! use osculate::{NormPath, intersect::Contact};
//!
//! let circle = NormPath::circle((0.0, 0.0), 1.0)?;
//! let square = NormPath::from_svg("M0 -1 H2 V0.5 H0 Z")?;
//! let found = circle.intersections(&square)?;
//! let kinds: Vec<_> = found.points.iter().map(|hit| hit.contact).collect();
//! assert_eq!(kinds, [Contact::Crossing, Contact::Crossing]);
//!
//! let same = circle.intersections(&circle.reversed())?;
//! assert!(same.points.is_empty() && !same.overlaps[0].same_direction);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! # What counts
//!
//! Two paths meet wherever they come within a tolerance of each other, and each connected stretch
//! of such nearness is one result. It is an [`Overlap`] if it runs from one joint, end or cusp to
//! another, and otherwise a [`Hit`]. So a tangency is one hit, however rounding falls. A path that
//! passes twice through a point of the other has a hit for each passage.
//!
//! A circle is cubics that stray from it by up to 5e-6 of its radius, so what is tangent to the true
//! circle may cross them twice. To find such a tangency as one hit, give a tolerance above that.
//!
//! The default tolerance is 1e-11 of the smaller path's size, but at least 1e-14 of the largest
//! coordinate.
//!
//! # Method
//!
//! kurbo has no intersection of two curves, and lyon_geom knows neither overlaps nor ends. Here plain
//! crossings are found by halving and Newton's method, and plain joints from the control points. For
//! anything else, each segment is cut into arcs that are monotone in x and y, so that the gap between
//! two arcs is a function of one variable. What each pair of arcs has in common is then linked across
//! the joints.

mod arc;
mod cell;
mod clip;
mod collect;
mod contact;
mod gap;
mod link;
mod search;
mod span;
mod touch;

use arc::Chain;

use crate::normpath::{NormPath, Param, Segment};
use crate::{check, prelude::*};

/// How two paths meet at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Contact {
    /// Each passes from one side of the other to the other side.
    Crossing,
    /// Each stays on its side, or one of them ends there.
    Touching,
}

/// A point that two paths have in common. `A` and `B` are the types of a place on each.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit<A = Param, B = A> {
    /// The point, on the first path.
    pub point: Point,
    /// Where it is on the first path.
    pub param: A,
    /// Where it is on the second.
    pub other_param: B,
    /// Whether they cross.
    pub contact: Contact,
}

/// A stretch that two paths share. `A` and `B` are the types of a place on each.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Overlap<A = Param, B = A> {
    /// Where it starts on the first path.
    pub from: A,
    /// Where it ends on the first path: before `from` if it runs across a seam.
    pub to: A,
    /// The place on the second path that matches `from`.
    pub other_from: B,
    /// The place on the second path that matches `to`. If the stretch is all of a closed subpath, it
    /// is the same place as `other_from`.
    pub other_to: B,
    /// Whether both paths run the same way along it.
    pub same_direction: bool,
}

/// All that a path has in common with something else, on which `B` is a place.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Intersections<B = Param> {
    /// The common points outside the overlaps, in order along the path.
    pub points: Vec<Hit<Param, B>>,
    /// The shared stretches, in order along the path.
    pub overlaps: Vec<Overlap<Param, B>>,
}

impl<B> Intersections<B> {
    /// Whether there is neither a point nor an overlap.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.overlaps.is_empty()
    }

    /// The hits and the ends of the overlaps, in order along the path: where to split it.
    #[must_use]
    pub fn params(&self) -> Vec<Param> {
        let ends = self.overlaps.iter().flat_map(|overlap| [overlap.from, overlap.to]);
        let mut params: Vec<_> = self.points.iter().map(|hit| hit.param).chain(ends).collect();
        params.sort_unstable();
        params.dedup();
        params
    }
}

impl Intersections {
    /// The places on both sides, in no order: for a path against itself, all that matter.
    pub(crate) fn params_on_both(&self) -> Vec<Param> {
        let ends = self.overlaps.iter().flat_map(|overlap| [overlap.other_from, overlap.other_to]);
        self.points.iter().map(|hit| hit.other_param).chain(ends).chain(self.params()).collect()
    }
}

/// All that two segments have in common. A place on either is its `t`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SegmentIntersections {
    /// The common points outside the overlaps, in order along the first segment.
    pub points: ArrayVec<Hit<f64>, 16>,
    /// The shared stretches, in order along the first segment.
    pub overlaps: ArrayVec<Overlap<f64>, 9>,
}

impl Segment {
    /// All that two segments have in common, as the [module](self) defines it. It does not allocate.
    ///
    /// # Errors
    /// If the segments stay so near the tolerance of each other that the results do not fit.
    pub fn intersections(&self, other: &Self) -> Result<SegmentIntersections> {
        collect::of_segments(self, other, None)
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
        collect::of_segments(
            self,
            other,
            Some(check::tolerance(tolerance, self.magnitude().max(other.magnitude()))?),
        )
    }
}

impl NormPath {
    /// All that two paths have in common, as the [module](self) defines it.
    ///
    /// It takes about n log n time for n segments, plus the time for the pairs whose boxes meet.
    ///
    /// # Errors
    /// If the search or its result passes a [limit](crate::limits). The list is never cut short.
    pub fn intersections(&self, other: &Self) -> Result<Intersections> {
        collect::of_chains(Chain::from(self), Some(Chain::from(other)), None)
    }

    /// [`intersections`](Self::intersections), where curves within `tolerance` meet. Use it for data
    /// that was rounded.
    ///
    /// # Errors
    /// As `intersections`, and if the tolerance is not positive or too small for the coordinates.
    pub fn intersections_within(&self, other: &Self, tolerance: f64) -> Result<Intersections> {
        collect::of_chains(
            Chain::from(self),
            Some(Chain::from(other)),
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
        collect::of_chains(Chain::from(self), None, None)
    }

    /// [`self_intersections`](Self::self_intersections), where curves within `tolerance` meet.
    ///
    /// # Errors
    /// As [`intersections_within`](Self::intersections_within).
    pub fn self_intersections_within(&self, tolerance: f64) -> Result<Intersections> {
        collect::of_chains(
            Chain::from(self),
            None,
            Some(check::tolerance(tolerance, self.magnitude())?),
        )
    }

    /// Where the path meets the infinite line through `origin` along `direction`. A place on the
    /// line is its signed distance from `origin`.
    ///
    /// # Errors
    /// If `origin` or `direction` is not valid; otherwise as [`intersections`](Self::intersections).
    pub fn line_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        self.straight_intersections(origin.into(), direction.into(), f64::NEG_INFINITY)
    }

    /// Where the path meets the ray from `origin` along `direction`. A place on the ray is its
    /// distance from `origin`.
    ///
    /// # Errors
    /// As [`line_intersections`](Self::line_intersections).
    pub fn ray_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        self.straight_intersections(origin.into(), direction.into(), 0.0)
    }

    /// With the part of a line from the distance `least` on that is anywhere near the path.
    fn straight_intersections(
        &self,
        origin: Point,
        direction: Vec2,
        least: f64,
    ) -> Result<Intersections<f64>> {
        let (origin, direction) =
            (check::point(origin)?, check::direction("the direction", direction)?);
        let bounds = self.control_box().unwrap_or_default();
        let middle = (bounds.center() - origin).dot(direction);
        let reach = 2.0 * bounds.size().max_side() + 1e-6 * (self.magnitude() + middle.abs());
        let (first, last) = ((middle - reach).max(least), (middle + reach).max(least));
        let line = Segment::raw_line(origin + direction * first, origin + direction * last);
        let along = |param: Param| first + (last - first) * param.t();
        let found = collect::of_chains(Chain::from(self), Some(Chain::from(&line)), None)?;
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
