//! The knots of a spline, and how corners and straight spans part them into smooth runs.

use crate::curvature::End;
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::{distance, norm};
use crate::{Place, check, prelude::*};

/// How far, in radians, a given tangent may be off a straight span and still mean its direction.
const ALONG: f64 = 1e-9;

/// A point for a spline to pass, with its tangent and curvature if they matter. A bare point
/// converts to one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Knot {
    pub(super) point: Point,
    pub(super) tangent: Option<Vec2>,
    pub(super) curvature: Option<f64>,
    is_corner: bool,
    leaves_straight: bool,
}

impl Knot {
    /// A knot whose tangent and curvature are to be estimated.
    pub fn new(point: impl Into<Point>) -> Self {
        Self {
            point: point.into(),
            tangent: None,
            curvature: None,
            is_corner: false,
            leaves_straight: false,
        }
    }

    /// Sets the direction of travel, which may have any length but 0.
    pub fn tangent(self, tangent: impl Into<Vec2>) -> Self {
        Self { tangent: Some(tangent.into()), ..self }
    }

    /// Sets the curvature, positive in a left bend.
    pub fn curvature(self, curvature: f64) -> Self {
        Self { curvature: Some(curvature), ..self }
    }

    /// Lets the path turn abruptly here, as if one spline ended and another began. A tangent or a
    /// curvature then tells how the path leaves.
    pub fn corner(self) -> Self {
        Self { is_corner: true, ..self }
    }

    /// Makes the span to the next knot a line. A curve beside it eases into its direction and into
    /// no curvature, unless there is a [`corner`](Self::corner) between them.
    pub fn straight(self) -> Self {
        Self { leaves_straight: true, ..self }
    }

    /// The knot as the end of a `line`, if it asks for nothing else.
    fn along(self, line: Vec2) -> Result<Self> {
        let direction = check::direction("a straight span", line)?;
        let is_aside = self.tangent.is_some_and(|tangent| norm(tangent - direction) > ALONG);
        if is_aside || self.curvature.is_some_and(|curvature| curvature != 0.0) {
            return Err(Error::invalid(
                "a knot's tangent or curvature is not that of its straight span",
            ));
        }
        Ok(self.tangent(direction).curvature(0.0))
    }

    fn checked(self) -> Result<Self> {
        let tangent = self.tangent.unwrap_or(Vec2::new(1.0, 0.0));
        let curvature = self.curvature.unwrap_or(0.0);
        let end = End { point: self.point, tangent, curvature }.checked()?;
        Ok(Self { tangent: self.tangent.map(|_| end.tangent), ..self })
    }
}

impl From<Point> for Knot {
    fn from(point: Point) -> Self {
        Self::new(point)
    }
}

impl From<(f64, f64)> for Knot {
    fn from(point: (f64, f64)) -> Self {
        Self::new(point)
    }
}

impl From<End> for Knot {
    fn from(end: End) -> Self {
        Self::new(end.point).tangent(end.tangent).curvature(end.curvature)
    }
}

/// Two knots or more, with curved spans and no corner between them.
pub(super) struct Run<'a> {
    pub knots: &'a [Knot],
    /// The distance from each knot to the next: one fewer than the knots, unless they form a ring.
    pub chords: Vec<f64>,
}

impl<'a> Run<'a> {
    fn new(knots: &'a [Knot], closed: bool) -> Self {
        let chord = |i: usize| distance(knots[i].point, knots[(i + 1) % knots.len()].point);
        Self { knots, chords: (0..knots.len() - usize::from(!closed)).map(chord).collect() }
    }
}

/// The segments of a spline, span by span.
#[derive(Default)]
pub(super) struct KnotSpans {
    segments: Vec<Segment>,
    starts: Vec<usize>,
}

impl KnotSpans {
    /// Where to add the segments up to the next knot.
    pub fn next_span(&mut self) -> &mut Vec<Segment> {
        self.starts.push(self.segments.len());
        &mut self.segments
    }
}

/// One kind of spline.
type Draw = fn(&Run<'_>, &mut KnotSpans) -> Result<()>;

/// The path through `knots`, with each smooth run of them as `draw` makes it.
pub(super) fn spline(mut knots: Vec<Knot>, closed: bool, draw: Draw) -> Result<NormPath> {
    let count = knots.len();
    let at = |index: usize| move |error: Error| error.at(Place::Index(index % count));
    for (i, knot) in knots.iter_mut().enumerate() {
        *knot = knot.checked().map_err(at(i))?;
    }
    if !closed && knots.last().is_some_and(|last| last.leaves_straight) {
        return Err(at(count - 1)(Error::invalid("the last knot has no span to make straight")));
    }
    if count < 2 {
        let points = knots.iter().map(|knot| knot.point);
        return if closed { NormPath::polygon(points) } else { NormPath::polyline(points) };
    }
    let whole = Run::new(&knots, closed);
    if let Some(span) = whole.chords.iter().position(|chord| !chord.is_normal()) {
        let message = match span + 1 == count {
            true => "the first knot lies on the last; a closed spline does not repeat it",
            false => "a knot lies on the one before it",
        };
        return Err(at(span + 1)(Error::invalid(message)));
    }
    let mut spans = KnotSpans::default();
    match knots.iter().position(|knot| knot.is_corner || knot.leaves_straight) {
        None => draw(&whole, &mut spans)?,
        Some(first_break) => {
            // A ring is opened at a break, and afterwards turned back to start at its first knot.
            let first = if closed { first_break } else { 0 };
            draw_runs(&knots, first, closed, draw, &mut spans)?;
            spans.segments.rotate_left(spans.starts[(count - first) % count]);
        }
    }
    let mut path = Assembler::with_capacity(spans.segments.len());
    path.extend(spans.segments);
    if closed {
        path.close();
    }
    path.finish()
}

/// Draws the lines and the smooth runs between the breaks, from the knot at `first` on.
fn draw_runs(
    knots: &[Knot],
    first: usize,
    closed: bool,
    draw: Draw,
    spans: &mut KnotSpans,
) -> Result<()> {
    let count = knots.len();
    let at = |index: usize| move |error: Error| error.at(Place::Index(index % count));
    let last = first + count - usize::from(!closed);
    let mut run = vec![knots[first]];
    for i in first..last {
        let from = knots[i % count];
        let to = knots[(i + 1) % count];
        let is_end = !closed && i + 1 == last;
        let mut arrival = if to.is_corner && !is_end { Knot::new(to.point) } else { to };
        if from.leaves_straight {
            let line = to.point - from.point;
            from.along(line).map(drop).map_err(at(i))?;
            // Two lines meet in a corner.
            if !to.leaves_straight {
                arrival = arrival.along(line).map_err(at(i + 1))?;
            }
            spans.next_span().push(Segment::raw_line(from.point, to.point));
            run = vec![if to.is_corner { to } else { arrival }];
            continue;
        }
        if to.leaves_straight && !to.is_corner {
            let line = knots[(i + 2) % count].point - to.point;
            arrival = arrival.along(line).map_err(at(i + 1))?;
        }
        run.push(arrival);
        if to.is_corner || to.leaves_straight || is_end {
            draw(&Run::new(&run, false), spans)?;
            run = vec![to];
        }
    }
    Ok(())
}
