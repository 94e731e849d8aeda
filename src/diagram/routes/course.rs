//! The line that a connector takes from centre to centre, before it is rounded and cut.

use core::f64::consts::PI;

use super::avoiding::{self, obstacles::Obstacles};
use super::terminal::MeasuredTerminal;
use super::waypoints::{STRAIGHT_ANGLE, shifted_corners};
use crate::normpath::{Arc, Assembler, NormPath, Segment};
use crate::numeric::{distance, unit};
use crate::{check, prelude::*};

/// The length of a curve's handles over its chord, which makes a quarter turn nearly circular.
const HANDLE: f64 = 0.39;

/// A line of this many chords comes of two angles that are parallel but for rounding.
const LONGEST_LINE: f64 = 1e12;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Course {
    pub route: Route,
    pub looseness: f64,
    /// Whether angles are taken from the line between the centres.
    pub is_relative: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Route {
    /// By the angle between the arc and its chord.
    Arc(f64),
    Curve {
        leaving: f64,
        arriving: f64,
    },
    TwoLines {
        leaving: f64,
        arriving: f64,
    },
    RightAngled(Legs),
    Via(Vec<Point>),
    Around(Box<Obstacles>),
    RightAngledAround(Box<Obstacles>),
}

/// The legs of a right-angled route.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Legs {
    /// Along x, then along y.
    HorizontalVertical,
    /// Along y, then along x.
    VerticalHorizontal,
    /// Along x, along y half way between the shapes, and along x again.
    HorizontalStep,
    /// Along y, along x half way between the shapes, and along y again.
    VerticalStep,
}

impl Course {
    pub fn obstacles(&self) -> Option<&Obstacles> {
        match &self.route {
            Route::Around(obstacles) | Route::RightAngledAround(obstacles) => Some(obstacles),
            _ => None,
        }
    }

    /// The path from centre to centre, moved `shift` to its left.
    pub fn between(
        &self,
        from: &MeasuredTerminal<'_>,
        to: &MeasuredTerminal<'_>,
        shift: f64,
    ) -> Result<NormPath> {
        let (start, end) = (from.center, to.center);
        let chord = end - start;
        let reference = if self.is_relative { chord.atan2() } else { 0.0 };
        let heading =
            |angle: f64| Ok(Vec2::from_angle(reference + check::number("the angle", angle)?));
        // The middle of the room between the boxes, or of their overlap.
        let middle = Point::new(
            from.bounds.x0.max(to.bounds.x0).midpoint(from.bounds.x1.min(to.bounds.x1)),
            from.bounds.y0.max(to.bounds.y0).midpoint(from.bounds.y1.min(to.bounds.y1)),
        );
        let corners = match self.route {
            Route::Arc(angle) if check::number("the angle", angle)?.abs() >= PI => {
                return Err(Error::invalid("an arc must leave at less than π from its chord"));
            }
            Route::Arc(angle) if angle.abs() < STRAIGHT_ANGLE => vec![],
            Route::Arc(angle) => return arc(start, end, angle, shift),
            Route::Curve { leaving, arriving } => {
                return self.cubic([start, end], [heading(leaving)?, heading(arriving)?], shift);
            }
            Route::TwoLines { leaving, arriving } => {
                vec![start + first_line(chord, heading(leaving)?, heading(arriving)?)?]
            }
            Route::Via(ref points) => points.clone(),
            Route::Around(ref obstacles) => avoiding::shortest(obstacles, [from, to])?,
            Route::RightAngledAround(ref obstacles) => {
                avoiding::right_angled(obstacles, [from, to], middle)?
            }
            Route::RightAngled(Legs::HorizontalVertical) => vec![Point::new(end.x, start.y)],
            Route::RightAngled(Legs::VerticalHorizontal) => vec![Point::new(start.x, end.y)],
            Route::RightAngled(Legs::HorizontalStep) => {
                vec![Point::new(middle.x, start.y), Point::new(middle.x, end.y)]
            }
            Route::RightAngled(Legs::VerticalStep) => {
                vec![Point::new(start.x, middle.y), Point::new(end.x, middle.y)]
            }
        };
        NormPath::polyline(shifted_corners(&[&[start], &corners[..], &[end]].concat(), shift)?)
    }

    fn cubic(
        &self,
        [start, end]: [Point; 2],
        [leaving, arriving]: [Vec2; 2],
        shift: f64,
    ) -> Result<NormPath> {
        let start = start + leaving.turn_90() * shift;
        let end = end + arriving.turn_90() * shift;
        let looseness = check::non_negative("the looseness", self.looseness)?;
        let handle = HANDLE * looseness * distance(start, end);
        Segment::cubic(start, start + leaving * handle, end - arriving * handle, end)
            .map(NormPath::from)
    }
}

/// Shifted arcs are concentric.
fn arc(start: Point, end: Point, angle: f64, shift: f64) -> Result<NormPath> {
    let along = unit(end - start).unwrap_or_default();
    let aside = along.turn_90() * (shift * angle.cos());
    let apart = along * (shift * angle.sin());
    if distance(start, end) + 2.0 * shift * angle.sin() < 0.0 {
        return Err(Error::invalid("an arc cannot be shifted past its centre"));
    }
    let (start, end) = (start + aside - apart, end + aside + apart);
    let chord = end - start;
    let radial = (chord.turn_90() / angle.tan() - chord) * 0.5;
    let mut path = Assembler::new();
    path.extend(Arc::circular(start, radial, -2.0 * angle).segments(end, None)?);
    path.finish()
}

/// The part of `chord` that runs along `first`, when the rest runs along `second`.
fn first_line(chord: Vec2, first: Vec2, second: Vec2) -> Result<Vec2> {
    let Some(way) = unit(chord).filter(|&way| {
        (way - first).hypot2().min((way - second).hypot2()) > STRAIGHT_ANGLE * STRAIGHT_ANGLE
    }) else {
        return Ok(chord);
    };
    let (early, late) =
        (way.cross(second) / first.cross(second), first.cross(way) / first.cross(second));
    if !(early > 0.0 && late > 0.0 && early < LONGEST_LINE) {
        return Err(Error::new(
            ErrorKind::NoSolution,
            "two lines at these angles do not lead from one shape to the other",
        ));
    }
    Ok(first * (early * chord.dot(way)))
}
