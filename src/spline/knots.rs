//! The G2 spline through points.

use super::{Interpolant, bridging_cubics};
use crate::curvature::End;
use crate::normpath::{Assembler, NormPath};
use crate::numeric::{distance, norm, unit};
use crate::{Place, check, prelude::*};

/// A point for a spline to pass, with its tangent and curvature if they matter. A bare point
/// converts to one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Knot {
    point: Point,
    tangent: Option<Vec2>,
    curvature: Option<f64>,
}

impl Knot {
    /// A knot whose tangent and curvature are to be estimated.
    pub fn new(point: impl Into<Point>) -> Self {
        Self { point: point.into(), tangent: None, curvature: None }
    }

    /// Sets the direction of travel, which may have any length but 0.
    pub fn tangent(self, tangent: impl Into<Vec2>) -> Self {
        Self { tangent: Some(tangent.into()), ..self }
    }

    /// Sets the curvature, positive in a left bend.
    pub fn curvature(self, curvature: f64) -> Self {
        Self { curvature: Some(curvature), ..self }
    }

    fn checked(self) -> Result<Self> {
        let (tangent, curvature) =
            (self.tangent.unwrap_or(Vec2::new(1.0, 0.0)), self.curvature.unwrap_or(0.0));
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

/// The curvature-continuous path through `knots`, in linear time.
///
/// What a knot leaves open is taken from the C² spline by chord length, which is straight at a free
/// end. Next to a knot that sets something, the path is a [`bridge`](super::bridge). A closed spline
/// does not repeat its first knot. One knot makes a point, and none the empty path.
///
/// # Errors
/// Names the index of a knot that is not valid, or that lies on the one before it.
///
/// ```
/// use osculate::spline::{self, Knot};
///
/// let summit = Knot::new((2.0, 1.0)).tangent((1.0, 0.0)).curvature(-1.0);
/// let hill = spline::through([Knot::new((0.0, 0.0)), summit, Knot::new((5.0, 0.0))], false)?;
/// assert_eq!(hill.bbox().unwrap().y1, 1.0);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn through(knots: impl IntoIterator<Item = impl Into<Knot>>, closed: bool) -> Result<NormPath> {
    let checked = knots
        .into_iter()
        .enumerate()
        .map(|(i, knot)| knot.into().checked().map_err(|e| e.at(Place::Index(i))));
    let knots = checked.collect::<Result<Vec<Knot>>>()?;
    let (points, count): (Vec<Point>, _) =
        (knots.iter().map(|knot| knot.point).collect(), knots.len());
    if count < 2 {
        return if closed { NormPath::polygon(points) } else { NormPath::polyline(points) };
    }
    let spans = count - usize::from(!closed);
    let steps: Vec<f64> =
        (0..spans).map(|i| distance(points[i], points[(i + 1) % count])).collect();
    if let Some(index) = steps.iter().position(|step| !step.is_normal()) {
        return Err(Error::invalid("a knot lies on the one before it")
            .at(Place::Index((index + 1) % count)));
    }
    // Where the points turn straight back the spline would stop, so it is sent round instead.
    let free = Interpolant::new(&points, &steps, |i| knots[i].tangent);
    let sideways = |i: usize| unit(points[(i + count - 1) % count] - points[i]).map(Vec2::turn_90);
    let given = |i: usize| {
        knots[i].tangent.or_else(|| (norm(free.slopes[i]) < 1e-3).then(|| sideways(i)).flatten())
    };
    let guide = Interpolant::new(&points, &steps, given);

    let end_at = |i: usize| {
        let sides = [((i + count - 1) % count, 1.0), (i, 0.0)]
            .into_iter()
            .filter(|&(span, _)| span < spans);
        let bends: ArrayVec<f64, 2> = sides
            .filter_map(|(span, t)| Some(guide.cubic(span).frame_at(t)?.finite_end().curvature))
            .collect();
        let estimate = || bends.iter().map(|bend| bend / bends.len() as f64).sum();
        let tangent = check::direction("the spline's tangent", guide.slopes[i])?;
        Ok::<_, Error>(End {
            point: points[i],
            tangent,
            curvature: knots[i].curvature.unwrap_or_else(estimate),
        })
    };
    let is_set = |i: usize| given(i).is_some() || knots[i].curvature.is_some();
    let mut path = Assembler::with_capacity(spans);
    for (i, next) in (0..spans).map(|i| (i, (i + 1) % count)) {
        if is_set(i) || is_set(next) {
            path.extend(bridging_cubics(end_at(i)?, end_at(next)?)?);
        } else {
            path.push(guide.cubic(i));
        }
    }
    if closed {
        path.close();
    }
    path.finish()
}
