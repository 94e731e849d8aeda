//! Ready-made shapes. The closed ones run counter-clockwise.

use core::f64::consts::{FRAC_PI_2, TAU};

use super::{Arc, Assembler, NormPath, Segment};
use crate::{check, prelude::*};

impl NormPath {
    /// The path that is only `point`. It has a box, and a round or square cap paints it.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large, as for every shape.
    ///
    /// ```
    /// use osculate::{NormPath, Rect, Stroke};
    ///
    /// let dot = NormPath::point((1.0, 2.0))?;
    /// assert!(dot.subpaths().all(|subpath| subpath.is_point()));
    /// assert_eq!(dot.stroke_bbox(&Stroke::new(2.0))?, Some(Rect::new(0.0, 1.0, 2.0, 3.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::polyline([(0.0, 0.0), (3.0, 0.0), (3.0, 4.0)])?.to_svg(), "M0 0L3 0L3 4");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn polyline(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        lines_through(points)?.finish()
    }

    /// The closed [`polyline`](Self::polyline) through `points`.
    ///
    /// # Errors
    /// Names the index of a point that is not finite or too large.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::polygon([(0.0, 0.0), (3.0, 0.0), (3.0, 4.0)])?.signed_area(), 6.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// assert_eq!(NormPath::rect(Rect::new(0.0, 0.0, 3.0, 2.0))?.to_svg(), "M0 0L3 0L3 2L0 2Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rect(rect: Rect) -> Result<Self> {
        Self::rounded_rect(rect, 0.0)
    }

    /// The outline of `rect` with circular corners. The radius shrinks to half the shorter side if
    /// it is more.
    ///
    /// # Errors
    /// If a number is not finite or too large, or the radius is negative.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::{NormPath, Rect};
    ///
    /// let card = NormPath::rounded_rect(Rect::new(0.0, 0.0, 6.0, 4.0), 1.0)?;
    /// assert!((card.signed_area() - (20.0 + PI)).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// assert!((NormPath::circle((5.0, 5.0), 2.0)?.signed_area() - 4.0 * PI).abs() < 1e-3);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn circle(center: impl Into<Point>, radius: f64) -> Result<Self> {
        Self::ellipse(center, (radius, radius), 0.0)
    }

    /// The circular arc from `start` by `via` to `end`, as exact as a [`circle`](Self::circle). Three
    /// points in a row give a line.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large, or two points are the same.
    /// [`ErrorKind::NoSolution`] if they lie on a line, and `via` is not between the others.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let dome = NormPath::arc_through((-1.0, 0.0), (0.6, 0.8), (1.0, 0.0))?;
    /// assert!((dome.arclen() - std::f64::consts::PI).abs() < 1e-5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arc_through(
        start: impl Into<Point>,
        via: impl Into<Point>,
        end: impl Into<Point>,
    ) -> Result<Self> {
        let points @ [start, via, end] = [start.into(), via.into(), end.into()];
        check::points(&points)?;
        arc_or_line(start, Arc::through(start, via, end)?, end)
    }

    /// The circular arc that leaves `start` along `tangent` and reaches `end`, as exact as a
    /// [`circle`](Self::circle). An end that lies straight ahead gives a line.
    ///
    /// # Errors
    /// If a number is not finite or too large, the tangent is zero, or the two points are the same.
    /// [`ErrorKind::NoSolution`] if the end lies straight behind.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let half = NormPath::arc_from_tangent((1.0, 0.0), (0.0, 1.0), (-1.0, 0.0))?;
    /// assert!((half.arclen() - PI).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arc_from_tangent(
        start: impl Into<Point>,
        tangent: impl Into<Vec2>,
        end: impl Into<Point>,
    ) -> Result<Self> {
        let (start, end) = (check::point(start)?, check::point(end)?);
        let tangent = check::direction("the tangent", tangent)?;
        arc_or_line(start, Arc::leaving(start, tangent, end)?, end)
    }

    /// An ellipse with the given x and y radii, turned counter-clockwise by `rotation`.
    ///
    /// # Errors
    /// If a number is not finite or too large, or a radius is negative.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let upright = NormPath::ellipse((0.0, 0.0), (3.0, 1.0), PI / 2.0)?;
    /// assert!((upright.bbox().unwrap().height() - 6.0).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn ellipse(
        center: impl Into<Point>,
        radii: impl Into<Vec2>,
        rotation: f64,
    ) -> Result<Self> {
        let radii = radii.into();
        let axis = super::arc::bearing(check::number("the rotation", rotation)?);
        let radial = axis * check::non_negative("the radius", radii.x)?;
        let along = axis.turn_90() * check::non_negative("the radius", radii.y)?;
        let start = check::point(center)? + radial;
        let mut path = Assembler::with_capacity(8);
        path.extend(Arc { start, radial, along, sweep: TAU }.segments(start, None)?);
        path.close();
        path.finish()
    }
}

fn arc_or_line(start: Point, arc: Option<Arc>, end: Point) -> Result<NormPath> {
    let Some(arc) = arc else { return NormPath::line(start, end) };
    let mut path = Assembler::new();
    path.extend(arc.segments(end, None)?);
    path.finish()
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
