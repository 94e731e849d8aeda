//! Ready-made shapes. The closed ones run counter-clockwise.

use core::f64::consts::{FRAC_PI_2, TAU};

use super::{Arc, Assembler, NormPath, Segment};
use crate::{check, prelude::*};

impl NormPath {
    /// The path that is only `point`. It has a box, and a round or square cap paints it.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large, as for every shape.
    pub fn point(point: impl Into<Point>) -> Result<Self> {
        let point = point.into();
        Self::line(point, point)
    }

    /// The line from `start` to `end`.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn line(start: impl Into<Point>, end: impl Into<Point>) -> Result<Self> {
        Segment::line(start, end).map(Self::from)
    }

    /// Lines through `points`. One point makes a point, and none the empty path.
    ///
    /// # Errors
    /// Names the index of a point that is not finite or too large.
    pub fn polyline(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        lines_through(points)?.finish()
    }

    /// The closed [`polyline`](Self::polyline) through `points`.
    ///
    /// # Errors
    /// Names the index of a point that is not finite or too large.
    pub fn polygon(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        let mut path = lines_through(points)?;
        if path.is_drawing() {
            path.close();
        }
        path.finish()
    }

    /// The outline of `rect`, from its lower left corner.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn rect(rect: Rect) -> Result<Self> {
        Self::rounded_rect(rect, 0.0)
    }

    /// The outline of `rect` with circular corners. The radius shrinks to half the shorter side if
    /// it is more.
    ///
    /// # Errors
    /// If a number is not finite or too large, or the radius is negative.
    pub fn rounded_rect(rect: Rect, radius: f64) -> Result<Self> {
        check::point((rect.x0, rect.y0))?;
        check::point((rect.x1, rect.y1))?;
        let rect @ Rect { x0, y0, x1, y1 } = rect.abs();
        let radius = check::non_negative("the radius", radius)?.min(0.5 * rect.size().min_side());
        let mut path = Assembler::new();
        path.move_to(Point::new(x0 + radius, y0));
        let mut heading = Vec2::new(radius, 0.0);
        for corner in [(x1, y0), (x1, y1), (x0, y1), (x0, y0)].map(Point::from) {
            path.line_to(corner - heading);
            if radius > 0.0 {
                let arc = Arc::circular(corner - heading, -heading.turn_90(), FRAC_PI_2);
                path.extend(arc.segments(corner + heading.turn_90(), None)?);
            }
            heading = heading.turn_90();
        }
        path.close();
        path.finish()
    }

    /// A circle of eight cubics, from its rightmost point. It strays by less than 5e-6 of the
    /// radius; [`PathBuilder::arc_tolerance`](super::PathBuilder::arc_tolerance) gives finer ones.
    ///
    /// # Errors
    /// If a number is not finite or too large, or the radius is negative.
    pub fn circle(center: impl Into<Point>, radius: f64) -> Result<Self> {
        Self::ellipse(center, (radius, radius), 0.0)
    }

    /// An ellipse with the given x and y radii, turned counter-clockwise by `rotation`.
    ///
    /// # Errors
    /// If a number is not finite or too large, or a radius is negative.
    pub fn ellipse(
        center: impl Into<Point>,
        radii: impl Into<Vec2>,
        rotation: f64,
    ) -> Result<Self> {
        let (radii, axis) =
            (radii.into(), super::arc::bearing(check::number("the rotation", rotation)?));
        let radial = axis * check::non_negative("the radius", radii.x)?;
        let along = axis.turn_90() * check::non_negative("the radius", radii.y)?;
        let start = check::point(center)? + radial;
        let mut path = Assembler::with_capacity(8);
        path.extend(Arc { start, radial, along, sweep: TAU }.segments(start, None)?);
        path.close();
        path.finish()
    }
}

fn lines_through(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Assembler> {
    let points: Vec<Point> = points.into_iter().map(Into::into).collect();
    check::points(&points)?;
    let mut path = Assembler::with_capacity(points.len());
    match points[..] {
        [only] => path.push(Segment::raw_line(only, only)),
        _ => path.extend(points.windows(2).map(|pair| Segment::raw_line(pair[0], pair[1]))),
    }
    Ok(path)
}

impl From<Segment> for NormPath {
    fn from(segment: Segment) -> Self {
        let mut path = Assembler::with_capacity(1);
        path.push(segment);
        path.finish_clamped()
    }
}
