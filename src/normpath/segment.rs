//! One line or cubic.

use core::fmt;

use kurbo::{PathSeg, QuadBez};

use crate::check;
use crate::numeric::{greater, lerp, lesser, max_abs};
use crate::prelude::*;

/// A line or a cubic Bézier curve with valid coordinates.
///
/// Match on [`to_path_seg`](Self::to_path_seg) to take one apart.
///
/// ```
/// use osculate::{Point, Segment};
///
/// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
/// assert_eq!(arch.point_at(0.5), Some(Point::new(2.0, 3.0)));
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Segment {
    /// The control points. A line repeats each of its ends, so hulls and boxes need no case for it.
    pub(crate) points: [Point; 4],
    pub(super) kind: SegmentKind,
}

/// A whole word wide: copying a segment just after storing a single byte stalls the processor.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u64)]
pub(super) enum SegmentKind {
    Line,
    Cubic,
}

impl Segment {
    /// The line from `start` to `end`.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn line(start: impl Into<Point>, end: impl Into<Point>) -> Result<Self> {
        Ok(Self::raw_line(check::point(start)?, check::point(end)?))
    }

    /// The cubic with these control points.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large.
    pub fn cubic(
        start: impl Into<Point>,
        control1: impl Into<Point>,
        control2: impl Into<Point>,
        end: impl Into<Point>,
    ) -> Result<Self> {
        let points = [start.into(), control1.into(), control2.into(), end.into()];
        check::points(&points)?;
        Ok(Self::raw_cubic(points))
    }

    /// Unchecked: it must pass through an `Assembler` before it reaches a user.
    #[inline]
    pub(crate) fn raw_line(start: Point, end: Point) -> Self {
        Self { points: [start, start, end, end], kind: SegmentKind::Line }
    }

    /// Unchecked: it must pass through an `Assembler` before it reaches a user.
    #[inline]
    pub(crate) fn raw_cubic(points: [Point; 4]) -> Self {
        Self { points, kind: SegmentKind::Cubic }
    }

    /// Unchecked. A quadratic is raised to the cubic of the same shape.
    pub(crate) fn raw(segment: impl Into<PathSeg>) -> Self {
        match segment.into() {
            PathSeg::Line(Line { p0, p1 }) => Self::raw_line(p0, p1),
            PathSeg::Quad(QuadBez { p0, p1, p2 }) => {
                Self::raw_cubic([p0, p1 + (p0 - p1) / 3.0, p1 + (p2 - p1) / 3.0, p2])
            }
            PathSeg::Cubic(CubicBez { p0, p1, p2, p3 }) => Self::raw_cubic([p0, p1, p2, p3]),
        }
    }

    /// The point at `t = 0`.
    #[must_use]
    #[inline]
    pub fn start(&self) -> Point {
        self.points[0]
    }

    /// The point at `t = 1`.
    #[must_use]
    #[inline]
    pub fn end(&self) -> Point {
        self.points[3]
    }

    /// Whether this was made as a line. A cubic stays a cubic even if it is straight.
    #[must_use]
    #[inline]
    pub fn is_line(&self) -> bool {
        self.kind == SegmentKind::Line
    }

    /// The point at `t`, or `None` unless `t` is from 0 to 1.
    #[must_use]
    pub fn point_at(&self, t: f64) -> Option<Point> {
        (0.0..=1.0).contains(&t).then(|| self.eval(t))
    }

    /// The same curve, run the other way.
    #[must_use]
    #[inline]
    pub fn reversed(&self) -> Self {
        let [p0, p1, p2, p3] = self.points;
        Self { points: [p3, p2, p1, p0], ..*self }
    }

    /// The part between two parameters, which runs backwards if `from > to`; `None` unless both are
    /// from 0 to 1.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// assert_eq!(arch.part(0.0, 0.5), Some(Segment::cubic((0.0, 0.0), (0.0, 2.0), (1.0, 3.0), (2.0, 3.0))?));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn part(&self, from: f64, to: f64) -> Option<Self> {
        [from, to].iter().all(|t| (0.0..=1.0).contains(t)).then(|| self.between(from, to))
    }

    /// The cubic that has the same point at every `t`.
    ///
    /// ```
    /// use osculate::{CubicBez, Segment};
    ///
    /// let cubic = Segment::line((0.0, 0.0), (3.0, 0.0))?.to_cubic();
    /// assert_eq!(cubic, CubicBez::new((0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn to_cubic(&self) -> CubicBez {
        let [p0, p1, p2, p3] = self.points;
        if self.is_line() {
            return CubicBez { p0, p1: lerp(p0, p3, 1.0 / 3.0), p2: lerp(p3, p0, 1.0 / 3.0), p3 };
        }
        CubicBez { p0, p1, p2, p3 }
    }

    /// kurbo's form of the segment, which is never a quadratic.
    ///
    /// ```
    /// use osculate::{Segment, kurbo::PathSeg};
    ///
    /// let PathSeg::Line(line) = Segment::line((0.0, 0.0), (3.0, 4.0))?.to_path_seg() else { unreachable!() };
    /// assert_eq!(line.length(), 5.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_path_seg(&self) -> PathSeg {
        if self.is_line() {
            Line::new(self.start(), self.end()).into()
        } else {
            self.to_cubic().into()
        }
    }

    /// The point at `t`, exact at both ends and in any coordinate that is constant.
    #[inline]
    pub(crate) fn eval(&self, t: f64) -> Point {
        // From the nearer end, as `lerp` does, but with no branch to mispredict.
        let is_late = t >= 0.5;
        let point = |index: usize| self.points[index ^ (3 * usize::from(is_late))];
        let share = lesser(1.0 - t, t);
        let step = |a: Point, b: Point| a + (b - a) * share;
        if self.is_line() {
            return step(point(0), point(3));
        }
        let [q0, q1, q2] =
            [step(point(0), point(1)), step(point(1), point(2)), step(point(2), point(3))];
        step(step(q0, q1), step(q1, q2))
    }

    /// The derivative at `t`.
    #[inline]
    pub(crate) fn velocity(&self, t: f64) -> Vec2 {
        let [p0, p1, p2, p3] = self.points;
        let s = 1.0 - t;
        if self.is_line() {
            return p3 - p0;
        }
        ((p1 - p0) * (s * s) + (p2 - p1) * (2.0 * s * t) + (p3 - p2) * (t * t)) * 3.0
    }

    /// [`part`](Self::part) without the check. Its ends are those of [`eval`](Self::eval).
    #[inline]
    pub(crate) fn between(&self, a: f64, b: f64) -> Self {
        if self.is_line() {
            return Self::raw_line(self.eval(a), self.eval(b));
        }
        let (start, end) = (self.blossom(a, a, a), self.blossom(b, b, b));
        Self::raw_cubic([start, self.blossom(a, a, b), self.blossom(b, b, a), end])
    }

    #[inline(always)]
    fn blossom(&self, u: f64, v: f64, w: f64) -> Point {
        let [p0, p1, p2, p3] = self.points;
        let (q0, q1, q2) = (lerp(p0, p1, u), lerp(p1, p2, u), lerp(p2, p3, u));
        lerp(lerp(q0, q1, v), lerp(q1, q2, v), w)
    }

    /// The legs of the control polygon: a third of the derivative, in the Bernstein basis.
    #[inline]
    pub(crate) fn legs(&self) -> [Vec2; 3] {
        let [p0, p1, p2, p3] = self.points;
        if self.is_line() {
            return [(p3 - p0) / 3.0; 3];
        }
        [p1 - p0, p2 - p1, p3 - p2]
    }

    /// The largest coordinate.
    #[inline]
    pub(crate) fn magnitude(&self) -> f64 {
        let size = |index: usize| max_abs(self.points[index].to_vec2());
        greater(greater(size(0), size(1)), greater(size(2), size(3)))
    }

    /// The longer side of the control box.
    #[inline]
    pub(crate) fn size(&self) -> f64 {
        let bounds = self.control_box();
        greater(bounds.width(), bounds.height())
    }

    /// The box of the control points, which contains the curve.
    #[must_use]
    #[inline(always)]
    pub fn control_box(&self) -> Rect {
        let [p0, p1, p2, p3] = self.points;
        let pick = |choose: fn(f64, f64) -> f64| {
            Point::new(
                choose(choose(p0.x, p1.x), choose(p2.x, p3.x)),
                choose(choose(p0.y, p1.y), choose(p2.y, p3.y)),
            )
        };
        let (low, high) = (pick(lesser), pick(greater));
        Rect::new(low.x, low.y, high.x, high.y)
    }

    /// The image under an affine `map`, unchecked.
    #[inline(always)]
    pub(crate) fn map(&self, map: impl Fn(Point) -> Point) -> Self {
        let [p0, p1, p2, p3] = self.points;
        Self { points: [map(p0), map(p1), map(p2), map(p3)], ..*self }
    }

    /// The same segment with its start moved. A handle of no length moves along, so that it does
    /// not gain a stray direction.
    #[inline]
    pub(crate) fn with_start(mut self, start: Point) -> Self {
        let old = core::mem::replace(&mut self.points[0], start);
        if self.is_line() {
            self.points[1] = start;
        } else if self.points[1] == old {
            self.points[1] = start;
            if self.points[2] == old {
                self.points[2] = start;
            }
        }
        self
    }

    /// See [`with_start`](Self::with_start).
    #[inline]
    pub(crate) fn with_end(self, end: Point) -> Self {
        self.reversed().with_start(end).reversed()
    }
}

impl fmt::Debug for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.points {
            [p0, _, _, p3] if self.is_line() => write!(f, "Line({p0:?}, {p3:?})"),
            [p0, p1, p2, p3] => write!(f, "Cubic({p0:?}, {p1:?}, {p2:?}, {p3:?})"),
        }
    }
}
