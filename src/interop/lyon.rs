//! lyon_geom's segments. That crate has no path type.

use kurbo::QuadBez;
use lyon_geom::{CubicBezierSegment, LineSegment, QuadraticBezierSegment};

use crate::normpath::{Assembler, NormPath, Segment};
use crate::{Place, prelude::*};

fn ours(point: lyon_geom::Point<f64>) -> Point {
    Point::new(point.x, point.y)
}

impl TryFrom<LineSegment<f64>> for Segment {
    type Error = Error;

    fn try_from(line: LineSegment<f64>) -> Result<Self> {
        Self::line(ours(line.from), ours(line.to))
    }
}

impl TryFrom<QuadraticBezierSegment<f64>> for Segment {
    type Error = Error;

    fn try_from(curve: QuadraticBezierSegment<f64>) -> Result<Self> {
        QuadBez::new(ours(curve.from), ours(curve.ctrl), ours(curve.to)).try_into()
    }
}

impl TryFrom<CubicBezierSegment<f64>> for Segment {
    type Error = Error;

    fn try_from(curve: CubicBezierSegment<f64>) -> Result<Self> {
        Self::cubic(ours(curve.from), ours(curve.ctrl1), ours(curve.ctrl2), ours(curve.to))
    }
}

/// A line becomes the cubic that has the same point at every `t`.
impl From<Segment> for CubicBezierSegment<f64> {
    fn from(segment: Segment) -> Self {
        let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
        let [from, ctrl1, ctrl2, to] = [p0, p1, p2, p3].map(|p| lyon_geom::point(p.x, p.y));
        Self { from, ctrl1, ctrl2, to }
    }
}

impl NormPath {
    /// The path of lyon_geom's lines, quadratics or cubics. A segment that does not start where the
    /// last one ended starts a subpath. All are open; see [`closed`](Self::closed).
    ///
    /// # Errors
    /// Names the index of a segment with a coordinate that is not finite or too large.
    pub fn from_lyon<S>(segments: impl IntoIterator<Item = S>) -> Result<Self>
    where
        Segment: TryFrom<S, Error = Error>,
    {
        let mut path = Assembler::new();
        for (index, segment) in segments.into_iter().enumerate() {
            let segment =
                Segment::try_from(segment).map_err(|error| error.at(Place::Index(index)))?;
            if segment.start() != path.current() {
                path.end_open();
            }
            path.push(segment);
        }
        path.finish()
    }

    /// The segments as lyon_geom's cubics.
    pub fn to_lyon(&self) -> impl Iterator<Item = CubicBezierSegment<f64>> {
        self.segments().map(Into::into)
    }
}
