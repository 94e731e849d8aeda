//! Points, planes and curves in space, seen on the page.

use core::ops::RangeInclusive;

use super::perspective::{Homogeneous, NOWHERE, Perspective};
use super::tracer::{Curve, Jumps, Tracer};
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// A view of space, whose points are `[x, y, z]` with z up.
///
/// What the camera looks at appears at the origin of the page, and at its true size. Nothing is
/// hidden for you: draw what is [deepest](Self::depth) first, and leave out the faces that are
/// [mirrored](Perspective::is_mirrored).
///
/// ```
/// use osculate::{NormPath, deform::Camera};
///
/// let camera = Camera::new(0.5, 0.4).distance(10.0);
/// let floor = camera.plane([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0])?;
/// let base = NormPath::circle((0.0, 0.0), 1.0)?.in_perspective(&floor, 1e-4)?;
/// let helix = camera.curve(0.0..=20.0, |t| [t.cos(), t.sin(), 0.1 * t], 1e-4)?;
/// assert!(helix.start().unwrap().distance(base.start().unwrap()) < 1e-12);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Camera {
    azimuth: f64,
    elevation: f64,
    distance: Option<f64>,
    target: [f64; 3],
}

/// A checked camera, with the unit vectors of its frame.
struct View {
    target: [f64; 3],
    right: [f64; 3],
    up: [f64; 3],
    ahead: [f64; 3],
    /// From the eye to the target; infinite in a parallel projection.
    distance: f64,
}

impl Camera {
    /// A parallel projection, seen from the direction that is turned by `azimuth` from the x axis
    /// towards the y axis, and raised by `elevation`. With both 0, y points right and z up.
    pub fn new(azimuth: f64, elevation: f64) -> Self {
        Self { azimuth, elevation, distance: None, target: [0.0; 3] }
    }

    /// Gives a perspective, from this far away.
    pub fn distance(self, distance: f64) -> Self {
        Self { distance: Some(distance), ..self }
    }

    /// Looks at `target` instead of the origin.
    pub fn looking_at(self, target: [f64; 3]) -> Self {
        Self { target, ..self }
    }

    /// Where `point` appears.
    ///
    /// # Errors
    /// If a number is not finite, the distance is not positive, or the point is not in front of the
    /// camera.
    pub fn project(&self, point: [f64; 3]) -> Result<Point> {
        let image = self.view()?.point(checked(point)?).point();
        check::point(
            image.ok_or_else(|| Error::invalid(format!("{point:?} is behind the camera")))?,
        )
    }

    /// How much further from the camera `point` is than what it looks at, along the line of sight.
    ///
    /// # Errors
    /// If a number is not finite, or the distance is not positive.
    pub fn depth(&self, point: [f64; 3]) -> Result<f64> {
        let view = self.view()?;
        Ok(dot(view.ahead, view.offset(checked(point)?)))
    }

    /// How a drawing appears whose point (x, y) lies at `origin` + x `x_axis` + y `y_axis`.
    ///
    /// # Errors
    /// If a number is not finite, or the distance is not positive.
    pub fn plane(
        &self,
        origin: [f64; 3],
        x_axis: [f64; 3],
        y_axis: [f64; 3],
    ) -> Result<Perspective> {
        let view = self.view()?;
        let axes = [view.vector(checked(x_axis)?), view.vector(checked(y_axis)?)];
        Ok(Perspective::of_axes(view.point(checked(origin)?), axes))
    }

    /// How the smooth space curve `function` appears over `range`, within `tolerance`. Each piece is
    /// judged at 33 samples.
    ///
    /// # Errors
    /// If the curve is not finite, jumps or goes behind the camera, with the parameter at which it
    /// does. Also if the camera or the range is not valid, or the tolerance is not positive or passes
    /// a [limit](crate::limits).
    pub fn curve(
        &self,
        range: RangeInclusive<f64>,
        mut function: impl FnMut(f64) -> [f64; 3],
        tolerance: f64,
    ) -> Result<NormPath> {
        self.view()?.curve(range, &mut function, tolerance)
    }

    fn view(&self) -> Result<View> {
        let round = Vec2::from_angle(check::number("the azimuth", self.azimuth)?);
        let raised = Vec2::from_angle(check::number("the elevation", self.elevation)?);
        let distance = self.distance.map(|distance| check::positive("the distance", distance));
        Ok(View {
            target: checked(self.target)?,
            right: [-round.y, round.x, 0.0],
            up: [-raised.y * round.x, -raised.y * round.y, raised.x],
            ahead: [-raised.x * round.x, -raised.x * round.y, -raised.y],
            distance: distance.transpose()?.unwrap_or(f64::INFINITY),
        })
    }
}

impl View {
    fn offset(&self, point: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| point[axis] - self.target[axis])
    }

    fn vector(&self, vector: [f64; 3]) -> Homogeneous {
        let scaled = Vec2::new(dot(self.right, vector), dot(self.up, vector));
        Homogeneous { scaled, weight: dot(self.ahead, vector) / self.distance }
    }

    fn point(&self, point: [f64; 3]) -> Homogeneous {
        self.vector(self.offset(point)) + Homogeneous { scaled: Vec2::ZERO, weight: 1.0 }
    }

    fn curve(
        &self,
        range: RangeInclusive<f64>,
        function: &mut dyn FnMut(f64) -> [f64; 3],
        tolerance: f64,
    ) -> Result<NormPath> {
        let start = check::number("the range's start", *range.start())?;
        let end = check::number("the range's end", *range.end())?;
        check::non_negative("the range's length", end - start)?;
        let mut behind = None;
        let mut point_at = |t: f64| {
            let image = self.point(function(t));
            behind = (image.weight <= 0.0).then_some(t);
            image.point().unwrap_or(NOWHERE)
        };
        let name_at = &|t| format!("the curve at {t:?}");
        let mut tracer = Tracer::new(tolerance, Jumps::Refuse)?;
        let traced = tracer.trace(&mut Curve { point_at: &mut point_at, name_at }, start..end);
        if let Some(t) = behind {
            return Err(Error::invalid(format!("{} is behind the camera", name_at(t))));
        }
        traced.and(tracer.path.finish())
    }
}

fn checked(point: [f64; 3]) -> Result<[f64; 3]> {
    point.iter().try_for_each(|&each| check::number("a coordinate", each).map(drop)).map(|()| point)
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
