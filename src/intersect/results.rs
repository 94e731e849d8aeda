//! What a search returns.

use crate::normpath::Param;
use crate::prelude::*;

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
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let found = NormPath::from_svg("M0 0 H8")?.intersections(&NormPath::from_svg("M2 0 H4")?)?;
    /// assert_eq!(found.params(), [Param::new(0, 0, 0.25)?, Param::new(0, 0, 0.5)?]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn params(&self) -> Vec<Param> {
        let ends = self.overlaps.iter().flat_map(|overlap| [overlap.from, overlap.to]);
        let mut params: Vec<_> = self.points.iter().map(|hit| hit.param).chain(ends).collect();
        params.compact_sort_by(Ord::cmp);
        params.dedup();
        params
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
