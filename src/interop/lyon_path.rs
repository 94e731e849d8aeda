//! lyon's whole paths, whose coordinates are `f32`, and which its tessellators take.

use kurbo::PathEl;
use lyon_path::{Event, Path, PathEvent, PathSlice};

use crate::normpath::NormPath;
use crate::prelude::*;

/// Subpaths and closings are kept; custom attributes are not. An error names the index of the event.
impl TryFrom<PathSlice<'_>> for NormPath {
    type Error = Error;

    fn try_from(path: PathSlice<'_>) -> Result<Self> {
        Self::from_elements(path.iter().map(element))
    }
}

/// As for a `PathSlice`.
impl TryFrom<&Path> for NormPath {
    type Error = Error;

    fn try_from(path: &Path) -> Result<Self> {
        path.as_slice().try_into()
    }
}

fn element(event: PathEvent) -> PathEl {
    let ours = |point: lyon_path::math::Point| Point::new(point.x.into(), point.y.into());
    match event {
        Event::Begin { at } => PathEl::MoveTo(ours(at)),
        Event::Line { to, .. } => PathEl::LineTo(ours(to)),
        Event::Quadratic { ctrl, to, .. } => PathEl::QuadTo(ours(ctrl), ours(to)),
        Event::Cubic { ctrl1, ctrl2, to, .. } => {
            PathEl::CurveTo(ours(ctrl1), ours(ctrl2), ours(to))
        }
        Event::End { close: true, .. } => PathEl::ClosePath,
        // A bare move draws nothing, and keeps the elements in step with the events.
        Event::End { last, .. } => PathEl::MoveTo(ours(last)),
    }
}

/// Subpaths and closings are kept. Coordinates are rounded to `f32`, so move a distant path to the
/// origin first; one beyond that range is an error.
impl TryFrom<&NormPath> for Path {
    type Error = Error;

    fn try_from(path: &NormPath) -> Result<Self> {
        path.check_f32()?;
        let theirs = |point: Point| lyon_path::math::point(point.x as f32, point.y as f32);
        let mut builder = Self::builder();
        for subpath in path.subpaths() {
            builder.begin(theirs(subpath.start()));
            for (index, segment) in subpath.segments().enumerate() {
                let [_, first, second, end] = segment.points.map(theirs);
                let is_closing = subpath.is_closed() && index + 1 == subpath.segment_count();
                if !segment.is_line() {
                    builder.cubic_bezier_to(first, second, end);
                } else if !is_closing {
                    builder.line_to(end);
                }
            }
            builder.end(subpath.is_closed());
        }
        Ok(builder.build())
    }
}
