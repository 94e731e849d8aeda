//! Routes by way of points.

use super::terminal::MeasuredTerminal;
use crate::diagram::clearance::{last_contact, trimmed};
use crate::normpath::NormPath;
use crate::numeric::unit;
use crate::prelude::*;

/// An angle below this is only rounding.
pub(super) const STRAIGHT_ANGLE: f64 = 1e-12;

/// What is done to a route once its corners are known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Finish {
    pub shift: f64,
    pub radius: f64,
    pub gaps: [f64; 2],
}

impl Finish {
    /// The route through `points`, cut only before the first and after the last that are clear of
    /// the shapes. `None` if there is no such point.
    pub(super) fn by_way_of(
        &self,
        points: &[Point],
        from: &MeasuredTerminal<'_>,
        to: &MeasuredTerminal<'_>,
    ) -> Result<Option<NormPath>> {
        let backwards: Vec<Point> = points.iter().rev().copied().collect();
        let (Some(leaving), Some(arriving)) = (
            Departure::new(points, from, to, self.gaps[0]),
            Departure::new(&backwards, to, from, self.gaps[1]),
        ) else {
            return Ok(None);
        };
        let corners = [&[leaving.start], points, &[arriving.start]].concat();
        let mut corners = shifted_corners(&corners, self.shift)?;
        let route = NormPath::polyline(corners.iter().copied())?.rounded(self.radius)?;
        let cut = |route: &NormPath, first_corners: &[Point], shape: &NormPath, gap: f64| {
            let lead = NormPath::polyline(first_corners.iter().copied())?.rounded(self.radius)?;
            let lead = route.shortened(0.0, (route.arclen() - lead.arclen()).max(0.0))?;
            last_contact(&lead, shape, gap)
        };
        let start = cut(&route, &corners[..=leaving.lines], &from.outline, self.gaps[0])?;
        corners.reverse();
        let end = cut(&route.reversed(), &corners[..=arriving.lines], &to.outline, self.gaps[1])?;
        trimmed(&route, start, end).map(Some)
    }
}

/// How a route by way of points gets away from one of its shapes.
struct Departure {
    start: Point,
    /// How many lines lead to the first point that is clear of the shape.
    lines: usize,
}

impl Departure {
    fn new(
        points: &[Point],
        own: &MeasuredTerminal<'_>,
        other: &MeasuredTerminal<'_>,
        gap: f64,
    ) -> Option<Self> {
        let nearest = |point: Point| own.shape.nearest(point).filter(|near| near.distance > gap);
        let is_clear = |&point: &Point| !own.covers(point) && nearest(point).is_some();
        if let Some(index) = points.iter().position(is_clear) {
            return Some(Self { start: own.center, lines: index + 1 });
        }
        let from_inside = nearest(*points.first()?).filter(|_| own.covers(other.center))?;
        Some(Self { start: from_inside.point, lines: 1 })
    }
}

/// The corners of the polyline that runs `shift` to the left of the one through `corners`.
pub(super) fn shifted_corners(corners: &[Point], shift: f64) -> Result<Vec<Point>> {
    if shift == 0.0 {
        return Ok(corners.to_vec());
    }
    // Corners that repeat have no line between them, and move as one.
    let places: Vec<&[Point]> = corners.chunk_by(|a, b| a == b).collect();
    let heading = |index: usize| unit(places.get(index + 1)?[0] - places[index][0]);
    let mut shifted = Vec::new();
    for (index, place) in places.iter().enumerate() {
        let miter = match (index.checked_sub(1).and_then(heading), heading(index)) {
            (Some(arriving), Some(leaving)) => {
                let sum = arriving + leaving;
                if sum.hypot() < STRAIGHT_ANGLE {
                    return Err(Error::invalid("a route that doubles back cannot be shifted"));
                }
                sum * (2.0 / sum.hypot2())
            }
            (arriving, leaving) => arriving.or(leaving).unwrap_or_default(),
        };
        shifted.extend(place.iter().map(|&corner| corner + miter.turn_90() * shift));
    }
    Ok(shifted)
}
