//! Drawing a path step by step, in PostScript's vocabulary.

use core::f64::consts::TAU;

use kurbo::QuadBez;

use super::arc::bearing;
use super::{Arc, Assembler, NormPath, ROUNDING, Segment, SvgArc};
use crate::curvature::{self, End};
use crate::numeric::{distance, magnitude, unit};
use crate::{Place, check, prelude::*};

/// The most radius, in lengths of a short arc, whose rounding is forgiven at its start.
const LONGEST_RADIUS: f64 = 1e3;

/// Draws a [`NormPath`] step by step. Start with [`NormPath::builder`].
///
/// Steps chain. The first bad one is remembered, and [`build`](Self::build) reports it with its
/// number.
///
/// ```
/// use osculate::NormPath;
///
/// let tab = NormPath::builder()
///     .move_to((0.0, 0.0))
///     .tangent_arc((0.0, 2.0), (5.0, 2.0), 0.5)
///     .tangent_arc((5.0, 2.0), (5.0, 0.0), 0.5)
///     .line_to((5.0, 0.0))
///     .close()
///     .build()?;
/// assert_eq!(tab.bbox().unwrap().size(), (5.0, 2.0).into());
///
/// let error = NormPath::builder().move_to((0.0, 0.0)).line_to((f64::NAN, 1.0)).build();
/// assert_eq!(error.unwrap_err().to_string(), "a coordinate must be finite, but is NaN (step 2)");
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "call `build` to get the path"]
pub struct PathBuilder {
    path: Assembler,
    pen: PenState,
    arc_tolerance: Option<f64>,
    steps: usize,
    error: Option<Error>,
}

/// What the last step left behind.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum PenState {
    #[default]
    Nowhere,
    Placed,
    JustClosed,
}

impl NormPath {
    /// Starts drawing a path.
    pub fn builder() -> PathBuilder {
        PathBuilder::default()
    }
}

impl PathBuilder {
    /// Keeps the arcs that follow within `tolerance` of the true ones. Without this, an arc is made
    /// of cubics of at most 45°, which stray by less than 5e-6 of the radius.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let half = NormPath::builder().arc_tolerance(1e-10).arc((0.0, 0.0), 1.0, 0.0, PI).build()?;
    /// assert!((half.arclen() - PI).abs() < 1e-8);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arc_tolerance(self, tolerance: f64) -> Self {
        self.step(|this| {
            this.arc_tolerance = Some(check::tolerance(tolerance, 0.0)?);
            Ok(())
        })
    }

    /// Starts a subpath. A move that no drawing follows leaves no trace.
    pub fn move_to(self, point: impl Into<Point>) -> Self {
        self.step(|this| this.try_move(point.into()))
    }

    /// Draws a line.
    pub fn line_to(self, end: impl Into<Point>) -> Self {
        self.step(|this| this.try_line(end.into()))
    }

    /// Draws a quadratic curve, as the cubic of the same shape.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let parabola = NormPath::builder().move_to((0.0, 0.0)).quad_to((3.0, 3.0), (6.0, 0.0)).build()?;
    /// assert_eq!(parabola.to_svg(), "M0 0C2 2 4 2 6 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn quad_to(self, control: impl Into<Point>, end: impl Into<Point>) -> Self {
        self.step(|this| this.try_quad(control.into(), end.into()))
    }

    /// Draws a cubic curve.
    pub fn curve_to(
        self,
        control1: impl Into<Point>,
        control2: impl Into<Point>,
        end: impl Into<Point>,
    ) -> Self {
        self.step(|this| this.try_curve([control1.into(), control2.into(), end.into()]))
    }

    /// [`move_to`](Self::move_to), relative to the current point.
    pub fn rel_move_to(self, offset: impl Into<Vec2>) -> Self {
        self.step(|this| this.try_move(this.current()? + offset.into()))
    }

    /// [`line_to`](Self::line_to), relative to the current point.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::builder().move_to((1.0, 1.0)).rel_move_to((1.0, 0.0)).rel_line_to((0.0, 2.0));
    /// assert_eq!(path.build()?.to_svg(), "M2 1L2 3");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rel_line_to(self, end: impl Into<Vec2>) -> Self {
        self.step(|this| this.try_line(this.current()? + end.into()))
    }

    /// [`quad_to`](Self::quad_to), with both points relative to the current point.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::builder().move_to((1.0, 1.0)).rel_quad_to((3.0, 3.0), (6.0, 0.0));
    /// assert_eq!(path.build()?.to_svg(), "M1 1C3 3 5 3 7 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rel_quad_to(self, control: impl Into<Vec2>, end: impl Into<Vec2>) -> Self {
        self.step(|this| {
            let from = this.current()?;
            this.try_quad(from + control.into(), from + end.into())
        })
    }

    /// [`curve_to`](Self::curve_to), with all three points relative to the current point.
    pub fn rel_curve_to(
        self,
        control1: impl Into<Vec2>,
        control2: impl Into<Vec2>,
        end: impl Into<Vec2>,
    ) -> Self {
        self.step(|this| {
            let from = this.current()?;
            this.try_curve([control1.into(), control2.into(), end.into()].map(|v| from + v))
        })
    }

    /// Draws a counter-clockwise arc between two angles in radians: PostScript's `arc`.
    ///
    /// A line leads to its start from the current point, if there is one. If `to` is less than
    /// `from`, whole turns are added to it until it is not.
    pub fn arc(self, center: impl Into<Point>, radius: f64, from: f64, to: f64) -> Self {
        self.step(|this| this.try_arc(center.into(), radius, from, forward_sweep(from, to)?))
    }

    /// Draws a clockwise arc: PostScript's `arcn`. See [`arc`](Self::arc).
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let arc = NormPath::builder().arc_clockwise((0.0, 0.0), 2.0, 0.0, PI / 2.0).build()?;
    /// assert!((arc.arclen() - 3.0 * PI).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arc_clockwise(self, center: impl Into<Point>, radius: f64, from: f64, to: f64) -> Self {
        self.step(|this| this.try_arc(center.into(), radius, from, -forward_sweep(to, from)?))
    }

    /// Heads for `corner`, and turns on an arc of `radius` to head for `towards`: PostScript's
    /// `arct`. It stops at the end of the arc, or at `corner` if there is no turn to make.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::NormPath;
    ///
    /// let bend = NormPath::builder().move_to((0.0, 0.0)).tangent_arc((4.0, 0.0), (4.0, 4.0), 1.0).build()?;
    /// assert!((bend.arclen() - (3.0 + PI / 2.0)).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn tangent_arc(
        self,
        corner: impl Into<Point>,
        towards: impl Into<Point>,
        radius: f64,
    ) -> Self {
        self.step(|this| {
            this.try_tangent_arc(check::point(corner)?, check::point(towards)?, radius)
        })
    }

    /// Draws an elliptical arc to `end`, as SVG's `A` command does. If that is the current point,
    /// it draws nothing.
    pub fn svg_arc_to(self, arc: SvgArc, end: impl Into<Point>) -> Self {
        self.step(|this| this.try_svg_arc(arc, end.into()))
    }

    /// Continues with the tangent and curvature that the path has reached, and arrives at `end`,
    /// by the [`fairest`](curvature::fairest) cubic that does.
    ///
    /// An infinite curvature counts as none. It is an error if the subpath has no direction yet, or if no single cubic fits.
    /// [`spline::bridge`](crate::spline::bridge) uses more when it must.
    ///
    /// ```
    /// use osculate::{NormPath, curvature::End};
    ///
    /// let start = NormPath::builder().move_to((-1.0, 0.0)).line_to((0.0, 0.0));
    /// // The curve y = x³ starts straight, and has this slope and curvature at x = 1.
    /// let path = start.osculate_to(End::new((1.0, 1.0), (1.0, 3.0), 6.0 / 10f64.powf(1.5))).build()?;
    /// assert!(path.nearest((0.5, 0.125)).unwrap().distance < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn osculate_to(self, end: End) -> Self {
        self.step(|this| {
            let reached = this.path.drawn().rev().find_map(|segment| segment.frame_at(1.0));
            let start =
                reached.ok_or_else(|| Error::invalid("there is no direction to continue"))?;
            let CubicBez { p1, p2, p3, .. } = curvature::fairest(start.finite_end(), end)?.curve;
            this.try_curve([p1, p2, p3])
        })
    }

    /// Closes the subpath, by a line if it is not back at its start. Drawing may go on from there,
    /// in a new subpath.
    pub fn close(self) -> Self {
        self.step(Self::try_close)
    }

    /// The path.
    ///
    /// # Errors
    /// That of the first bad step: a number that is not finite or too large, a negative radius, or
    /// drawing with no current point.
    #[inline]
    pub fn build(self) -> Result<NormPath> {
        self.error.map_or_else(|| self.path.finish(), Err)
    }

    fn step(mut self, draw: impl FnOnce(&mut Self) -> Result<()>) -> Self {
        self.steps += 1;
        if self.error.is_none() {
            self.error = draw(&mut self).err().map(|error| error.at(Place::Step(self.steps)));
        }
        self
    }
}

/// The steps themselves, for readers that name the place of an error in their own terms.
impl PathBuilder {
    #[inline]
    pub(crate) fn current(&self) -> Result<Point> {
        if self.pen == PenState::Nowhere {
            return Err(Error::invalid("there is no current point: a path starts with a move"));
        }
        Ok(self.path.current())
    }

    /// The point that a relative step starts from: the origin, until there is a current point.
    #[inline]
    pub(crate) fn current_or_origin(&self) -> Point {
        self.path.current()
    }

    /// The point that closing would return to.
    #[inline]
    pub(crate) fn subpath_start(&self) -> Point {
        self.path.start()
    }

    #[inline]
    pub(crate) fn try_move(&mut self, point: Point) -> Result<()> {
        self.path.move_to(check::point(point)?);
        self.pen = PenState::Placed;
        Ok(())
    }

    /// Draws a cubic that starts at the current point.
    #[inline]
    fn try_cubic(&mut self, Segment { points: [_, rest @ ..], .. }: Segment) -> Result<()> {
        self.try_curve(rest)
    }

    #[inline]
    pub(crate) fn try_line(&mut self, end: Point) -> Result<()> {
        self.current()?;
        self.path.line_to(check::point(end)?);
        self.pen = PenState::Placed;
        Ok(())
    }

    pub(crate) fn try_quad(&mut self, control: Point, end: Point) -> Result<()> {
        let (control, end) = (check::point(control)?, check::point(end)?);
        self.try_cubic(Segment::raw(QuadBez::new(self.current()?, control, end)))
    }

    #[inline]
    pub(crate) fn try_curve(&mut self, [control1, control2, end]: [Point; 3]) -> Result<()> {
        self.current()?;
        self.path.curve_to(check::point(control1)?, check::point(control2)?, check::point(end)?);
        self.pen = PenState::Placed;
        Ok(())
    }

    pub(crate) fn try_close(&mut self) -> Result<()> {
        self.current()?;
        if core::mem::replace(&mut self.pen, PenState::JustClosed) != PenState::JustClosed {
            self.path.close();
        }
        Ok(())
    }

    pub(crate) fn try_svg_arc(&mut self, arc: SvgArc, end: Point) -> Result<()> {
        let start = self.current()?;
        let end = check::point(end)?;
        if start == end {
            // Only to have the radii checked.
            return arc.between(Point::ZERO, Point::new(f64::MIN_POSITIVE, 0.0)).map(drop);
        }
        match arc.between(start, end)? {
            Some(arc) => self.draw_arc(arc, end),
            None => self.try_line(end),
        }
    }

    pub(super) fn draw_arc(&mut self, arc: Arc, end: Point) -> Result<()> {
        arc.segments(end, self.arc_tolerance)?.try_for_each(|segment| self.try_cubic(segment))
    }

    fn try_arc(&mut self, center: Point, radius: f64, from: f64, sweep: f64) -> Result<()> {
        let center = check::point(center)?;
        let radius = check::non_negative("the radius", radius)?;
        let radial = bearing(from) * radius;
        let start = center + radial;
        match self.current() {
            Err(_) => self.try_move(start)?,
            // The start is only as exact as the centre, which may lie far from the subpath.
            Ok(current)
                if distance(current, start)
                    <= ROUNDING * radius.min(LONGEST_RADIUS * radius * sweep.abs()) => {}
            Ok(_) => self.try_line(start)?,
        }
        let arc = Arc::circular(self.current()?, radial, sweep);
        self.draw_arc(arc, arc.end())
    }

    fn try_tangent_arc(&mut self, corner: Point, towards: Point, radius: f64) -> Result<()> {
        let current = self.current()?;
        let radius = check::non_negative("the radius", radius)?;
        let (Some(arriving), Some(leaving)) = (unit(corner - current), unit(towards - corner))
        else {
            return self.try_line(corner);
        };
        let (sin, cos) = (arriving.cross(leaving), arriving.dot(leaving));
        let shorter = distance(current, corner).min(distance(corner, towards));
        if sin.abs() * shorter <= 8.0 * f64::EPSILON * magnitude(&[current, corner, towards]) {
            return self.try_line(corner);
        }
        let setback =
            radius * if cos > 0.0 { sin.abs() / (1.0 + cos) } else { (1.0 - cos) / sin.abs() };
        let start = corner - arriving * setback;
        self.try_line(start)?;
        let radial = arriving.turn_90() * -radius.copysign(sin);
        self.draw_arc(Arc::circular(start, radial, sin.atan2(cos)), corner + leaving * setback)
    }
}

/// The counter-clockwise angle from `from` to `to`, by PostScript's rule.
fn forward_sweep(from: f64, to: f64) -> Result<f64> {
    let sweep = check::number("the arc's angle", to)? - check::number("the arc's angle", from)?;
    Ok(if sweep < 0.0 { (sweep % TAU + TAU) % TAU } else { sweep })
}
