//! tiny-skia's paths, whose coordinates are `f32`.

use kurbo::PathEl;
use tiny_skia::PathSegment;

use crate::normpath::NormPath;
use crate::prelude::*;

impl TryFrom<&tiny_skia::Path> for NormPath {
    type Error = Error;

    fn try_from(path: &tiny_skia::Path) -> Result<Self> {
        let ours = |point: tiny_skia::Point| Point::new(point.x.into(), point.y.into());
        Self::from_elements(path.segments().map(|segment| match segment {
            PathSegment::MoveTo(point) => PathEl::MoveTo(ours(point)),
            PathSegment::LineTo(end) => PathEl::LineTo(ours(end)),
            PathSegment::QuadTo(control, end) => PathEl::QuadTo(ours(control), ours(end)),
            PathSegment::CubicTo(first, second, end) => {
                PathEl::CurveTo(ours(first), ours(second), ours(end))
            }
            PathSegment::Close => PathEl::ClosePath,
        }))
    }
}

/// Coordinates are rounded to `f32`, so move a distant path to the origin first.
///
/// It is an error if the path is empty, which tiny-skia cannot express, or too large for `f32`.
impl TryFrom<&NormPath> for tiny_skia::Path {
    type Error = Error;

    fn try_from(path: &NormPath) -> Result<Self> {
        let mut builder = tiny_skia::PathBuilder::new();
        for subpath in path.subpaths() {
            builder.move_to(subpath.start().x as f32, subpath.start().y as f32);
            for segment in subpath.segments() {
                let [_, [x1, y1], [x2, y2], [x, y]] =
                    segment.points.map(|p| [p.x as f32, p.y as f32]);
                if segment.is_line() {
                    builder.line_to(x, y);
                } else {
                    builder.cubic_to(x1, y1, x2, y2, x, y);
                }
            }
            if subpath.is_closed() {
                builder.close();
            }
        }
        let reason =
            if path.is_empty() { "an empty path" } else { "coordinates beyond the range of f32" };
        builder.finish().ok_or_else(|| {
            Error::new(ErrorKind::Unsupported, format!("tiny-skia cannot hold {reason}"))
        })
    }
}
