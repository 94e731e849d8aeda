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
    /// last one ended starts a subpath. All are open; see [`closed`](Self::closed). To keep
    /// subpaths and closings, convert a `lyon_path::Path` by `TryFrom` (feature `lyon-path`).
    ///
    /// # Errors
    /// Names the index of a segment with a coordinate that is not finite or too large.
    pub fn from_lyon<S>(segments: impl IntoIterator<Item = S>) -> Result<Self>
    where
        Segment: TryFrom<S, Error = Error>,
    {
        Self::from_segments(segments.into_iter().map(Segment::try_from))
    }

    /// The segments as lyon_geom's cubics.
    pub fn to_lyon(&self) -> impl Iterator<Item = CubicBezierSegment<f64>> {
        self.segments().map(Into::into)
    }

    /// As [`from_lyon`](Self::from_lyon), for a `LineSegment`, `QuadraticBezierSegment` or
    /// `CubicBezierSegment` of `f32`.
    ///
    /// # Errors
    /// Names the index of a segment with a coordinate that is not finite.
    ///
    /// ```
    /// use osculate::NormPath;
    /// use osculate::lyon_geom::{LineSegment, point};
    ///
    /// let line = LineSegment::<f32> { from: point(0.0, 0.5), to: point(3.0, 4.0) };
    /// assert_eq!(NormPath::from_lyon_f32([line])?.to_svg(), "M0 0.5L3 4");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[expect(private_bounds)]
    pub fn from_lyon_f32(segments: impl IntoIterator<Item = impl LyonF32>) -> Result<Self> {
        Self::from_segments(segments.into_iter().map(LyonF32::widened))
    }

    /// The segments as lyon_geom's cubics, rounded to `f32`.
    ///
    /// # Errors
    /// If a coordinate is beyond the range of `f32`.
    pub fn to_lyon_f32(&self) -> Result<impl Iterator<Item = CubicBezierSegment<f32>>> {
        self.check_f32()?;
        Ok(self.to_lyon().map(|cubic| cubic.to_f32()))
    }

    fn from_segments(segments: impl Iterator<Item = Result<Segment>>) -> Result<Self> {
        let mut path = Assembler::new();
        for (index, segment) in segments.enumerate() {
            let segment = segment.map_err(|error| error.at(Place::Index(index)))?;
            if segment.start() != path.current() {
                path.end_open();
            }
            path.push(segment);
        }
        path.finish()
    }

    /// Refuses coordinates that would be infinite in `f32`.
    pub(super) fn check_f32(&self) -> Result<()> {
        if self.magnitude() <= f32::MAX.into() {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Unsupported, "the path has coordinates beyond the range of f32"))
    }
}

/// The segments of `f32`. A second `TryFrom` for each would leave the scalar of a segment built
/// with `into()` unknown, where the compiler can infer `f64` from the only one.
trait LyonF32 {
    fn widened(self) -> Result<Segment>;
}

macro_rules! widen {
    ($($segment:ident),*) => {$(
        impl LyonF32 for $segment<f32> {
            fn widened(self) -> Result<Segment> {
                self.to_f64().try_into()
            }
        }
    )*};
}

widen!(LineSegment, QuadraticBezierSegment, CubicBezierSegment);
