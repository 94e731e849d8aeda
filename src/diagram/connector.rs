//! Routes from one shape to another.

use core::f64::consts::PI;

use super::clearance::{bounds, last_contact, trimmed};
use crate::normpath::{Arc, Assembler, NormPath};
use crate::numeric::{distance, unit};
use crate::query::FillRule;
use crate::{check, prelude::*};

/// A way to get from one shape to another; see the [module](super) for an example.
///
/// The route runs between the centres of their boxes. It is cut where it last comes within the gap
/// of the first outline and where it first comes within the gap of the second, so any shapes will
/// do, even a [point](NormPath::point). If they overlap so that nothing is left, the result is the empty path.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Connector {
    route: Route,
    gaps: [f64; 2],
    radius: f64,
    looseness: f64,
}

#[derive(Clone, Debug, PartialEq)]
enum Route {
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

impl Default for Connector {
    fn default() -> Self {
        Self::straight()
    }
}

impl Connector {
    fn new(route: Route) -> Self {
        Self { route, gaps: [0.0; 2], radius: 0.0, looseness: 1.0 }
    }

    /// A line.
    pub fn straight() -> Self {
        Self::arc_by_angle(0.0)
    }

    /// A circular arc that leaves `angle` to the left of the line, less than π either way.
    pub fn arc_by_angle(angle: f64) -> Self {
        Self::new(Route::Arc(angle))
    }

    /// A circular arc whose middle lies `bulge` times the line's length to the left of it.
    pub fn arc_by_bulge(bulge: f64) -> Self {
        Self::arc_by_angle(2.0 * (2.0 * bulge).atan())
    }

    /// A cubic that sets out from one centre and arrives at the other travelling at these angles from
    /// the x axis.
    pub fn curve(leaving: f64, arriving: f64) -> Self {
        Self::new(Route::Curve { leaving, arriving })
    }

    /// Two lines, travelling at these angles from the x axis.
    pub fn two_lines(leaving: f64, arriving: f64) -> Self {
        Self::new(Route::TwoLines { leaving, arriving })
    }

    /// Lines along the axes.
    pub fn right_angled(legs: Legs) -> Self {
        Self::new(Route::RightAngled(legs))
    }

    /// Lines by way of `points`, to lead round what lies between.
    pub fn via(points: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self::new(Route::Via(points.into_iter().map(Into::into).collect()))
    }

    /// Stops this far from both outlines. The default is 0.
    pub fn gap(self, gap: f64) -> Self {
        self.gaps(gap, gap)
    }

    /// Stops these distances from the first outline and from the second.
    pub fn gaps(self, start: f64, end: f64) -> Self {
        Self { gaps: [start, end], ..self }
    }

    /// Rounds the corners, as [`NormPath::rounded`] does.
    pub fn rounded(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// Scales how far a [`curve`](Self::curve) swings out. The default is 1. No other route has any.
    pub fn looseness(self, looseness: f64) -> Self {
        Self { looseness, ..self }
    }

    /// The path from one shape to another.
    ///
    /// # Errors
    /// If a shape is empty or an option is not valid; [`ErrorKind::NoSolution`] if two lines at the
    /// given angles do not lead from one to the other.
    pub fn between(&self, from: &NormPath, to: &NormPath) -> Result<NormPath> {
        self.gaps.iter().try_for_each(|&gap| check::non_negative("the gap", gap).map(drop))?;
        let route = self.route(bounds(from)?, bounds(to)?)?.rounded(self.radius)?;
        let (start, end) = (
            last_contact(&route, from, self.gaps[0])?,
            last_contact(&route.reversed(), to, self.gaps[1])?,
        );
        let kept = trimmed(&route, start, end)?;
        // A route that never leaves a closed shape has no contact with its outline.
        let is_buried = |shape: &NormPath| {
            shape.is_closed()
                && kept
                    .measure()
                    .point_at(crate::Position::MIDDLE)
                    .is_some_and(|point| shape.contains(point, FillRule::NonZero))
        };
        Ok(if is_buried(from) || is_buried(to) { NormPath::new() } else { kept })
    }

    fn route(&self, from: Rect, to: Rect) -> Result<NormPath> {
        let (start, end) = (from.center(), to.center());
        let heading = |angle: f64| check::number("the angle", angle).map(Vec2::from_angle);
        // The middle of the room between the boxes, or of their overlap.
        let middle = Point::new(
            from.x0.max(to.x0).midpoint(from.x1.min(to.x1)),
            from.y0.max(to.y0).midpoint(from.y1.min(to.y1)),
        );
        let chord = end - start;
        let corners = match self.route {
            Route::Arc(angle) if check::number("the angle", angle)?.abs() >= PI => {
                return Err(Error::invalid("an arc must leave at less than π from its chord"));
            }
            Route::Arc(angle) if angle.abs() < 1e-12 => vec![],
            Route::Arc(angle) => {
                let mut path = Assembler::new();
                let radial = (chord.turn_90() / angle.tan() - chord) * 0.5;
                path.extend(Arc::circular(start, radial, -2.0 * angle).segments(end, None)?);
                return path.finish();
            }
            Route::Curve { leaving, arriving } => {
                let handle = 0.39
                    * check::non_negative("the looseness", self.looseness)?
                    * distance(start, end);
                let (first, second) =
                    (start + heading(leaving)? * handle, end - heading(arriving)? * handle);
                return crate::Segment::cubic(start, first, second, end).map(NormPath::from);
            }
            Route::TwoLines { leaving, arriving } => {
                vec![start + first_leg(chord, heading(leaving)?, heading(arriving)?)?]
            }
            Route::Via(ref points) => check::points(points).map(|()| points.clone())?,
            Route::RightAngled(Legs::HorizontalVertical) => vec![Point::new(end.x, start.y)],
            Route::RightAngled(Legs::VerticalHorizontal) => vec![Point::new(start.x, end.y)],
            Route::RightAngled(Legs::HorizontalStep) => {
                vec![Point::new(middle.x, start.y), Point::new(middle.x, end.y)]
            }
            Route::RightAngled(Legs::VerticalStep) => {
                vec![Point::new(start.x, middle.y), Point::new(end.x, middle.y)]
            }
        };
        NormPath::polyline([start].into_iter().chain(corners).chain([end]))
    }
}

/// The part of `chord` that runs along `first`, when the rest runs along `second`.
fn first_leg(chord: Vec2, first: Vec2, second: Vec2) -> Result<Vec2> {
    let Some(way) =
        unit(chord).filter(|&way| (way - first).hypot2().min((way - second).hypot2()) > 1e-24)
    else {
        return Ok(chord);
    };
    let (early, late) =
        (way.cross(second) / first.cross(second), first.cross(way) / first.cross(second));
    if !(early > 0.0 && late > 0.0 && early < 1e12) {
        return Err(Error::new(
            ErrorKind::NoSolution,
            "two lines at these angles do not lead from one shape to the other",
        ));
    }
    Ok(first * (early * chord.dot(way)))
}
