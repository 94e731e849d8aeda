//! How often a path winds round a point.

use crate::normpath::{NormPath, Segment};
use crate::prelude::*;

/// Which points a path fills, by its winding number round them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Those that it winds round at all.
    #[default]
    NonZero,
    /// Those that it winds round an odd number of times.
    EvenOdd,
}

impl FillRule {
    /// Whether a point with this winding number is filled.
    #[must_use]
    pub fn fills(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding % 2 != 0,
        }
    }
}

/// How often `segment` rises through the ray from `point` to the right, less how often it falls.
///
/// A place level with the point counts as below it, so a joint or an extremum on the ray is counted
/// consistently by both pieces that meet there.
pub(super) fn crossings(segment: &Segment, point: Point) -> i32 {
    let bounds = segment.control_box();
    if point.y < bounds.y0 || point.y >= bounds.y1 || point.x >= bounds.x1 {
        return 0;
    }
    let is_above = |t: f64| i32::from(segment.eval(t).y > point.y);
    if point.x < bounds.x0 {
        return is_above(1.0) - is_above(0.0);
    }
    let up = Vec2::new(0.0, 1.0);
    let crossing = |pair: &[f64]| {
        let rise = is_above(pair[1]) - is_above(pair[0]);
        let (below, above) = if rise > 0 { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let is_level = segment.eval(below).y == point.y;
        let t = || if is_level { below } else { segment.reaching(up, point.y, below, above) };
        if rise != 0 && segment.eval(t()).x > point.x { rise } else { 0 }
    };
    segment.monotone_breaks(up).windows(2).map(crossing).sum()
}

impl NormPath {
    /// How often the path winds counter-clockwise round `point`. Open subpaths count as closed.
    ///
    /// A point on the outline gets the number of a side of it, and one that is not finite gets 0.
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let circle = NormPath::circle((0.0, 0.0), 1.0)?;
    /// assert_eq!(circle.reversed().winding((0.5, 0.0)), -1);
    /// assert!(!circle.contains((2.0, 0.0), FillRule::NonZero));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn winding(&self, point: impl Into<Point>) -> i32 {
        let point = point.into();
        if !point.is_finite() {
            return 0;
        }
        self.outline().map(|segment| crossings(&segment, point)).sum()
    }

    /// Whether filling the path by `rule` covers `point`.
    #[must_use]
    pub fn contains(&self, point: impl Into<Point>, rule: FillRule) -> bool {
        rule.fills(self.winding(point))
    }

    /// The segments, and a line from each subpath's end to its start.
    pub(super) fn outline(&self) -> impl Iterator<Item = Segment> {
        self.subpaths().flat_map(|subpath| {
            subpath.segments().chain([Segment::raw_line(subpath.end(), subpath.start())])
        })
    }
}
