//! A plane seen in perspective.

use core::ops::{Add, Mul};

use crate::normpath::NormPath;
use crate::numeric::{Local, unit};
use crate::{Place, check, prelude::*};

/// Three corners whose triangle is smaller than this, beside the square of the size of all four, lie on
/// one line but for rounding.
const LEAST_TRIANGLE: f64 = 1e-12;

/// A projective map of the plane, or homography, for [`NormPath::in_perspective`].
///
/// It keeps lines straight. Make one from four corners, or with [`Camera::plane`](super::Camera::plane).
///
/// ```
/// use osculate::{Point, Rect, deform::Perspective};
///
/// let road = [(0.0, 0.0), (6.0, 0.0), (4.0, 3.0), (2.0, 3.0)];
/// let view = Perspective::from_rect(Rect::new(0.0, 0.0, 1.0, 1.0), road)?;
/// // The centre goes to where the diagonals cross.
/// assert!(view.apply((0.5, 0.5)).unwrap().distance(Point::new(3.0, 2.25)) < 1e-12);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Perspective {
    source: Local,
    target: Local,
    /// The images of the local origin, and of a step along x and along y.
    origin: Homogeneous,
    axes: [Homogeneous; 2],
}

/// The point `scaled / weight`. It can be seen if the weight is positive.
#[derive(Clone, Copy, Debug)]
pub(super) struct Homogeneous {
    pub scaled: Vec2,
    pub weight: f64,
}

impl Homogeneous {
    pub fn point(self) -> Option<Point> {
        let point = Point::new(self.scaled.x / self.weight, self.scaled.y / self.weight);
        (self.weight > 0.0).then_some(point)
    }
}

impl Add for Homogeneous {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { scaled: self.scaled + other.scaled, weight: self.weight + other.weight }
    }
}

impl Mul<f64> for Homogeneous {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self { scaled: self.scaled * factor, weight: self.weight * factor }
    }
}

/// Four corners in local coordinates, of which the first is the origin.
struct Quadrilateral {
    local: Local,
    corners: [Vec2; 4],
    /// The last corner as a weighted mean of the others.
    shares: [f64; 3],
}

impl Quadrilateral {
    fn new(corners: [Point; 4]) -> Result<Self> {
        check::points(&corners)?;
        let local = Local::around(&corners);
        let corners @ [a, b, c, d] = corners.map(|corner| local.to_local(corner).to_vec2());
        let areas =
            [[d, b, c], [a, d, c], [a, b, d], [a, b, c]].map(|[p, q, r]| (q - p).cross(r - p));
        if areas.iter().any(|area| area.abs() <= LEAST_TRIANGLE) {
            return Err(Error::invalid("three corners of a perspective lie on one line"));
        }
        Ok(Self { local, corners, shares: [0, 1, 2].map(|index| areas[index] / areas[3]) })
    }
}

impl Perspective {
    /// The perspective that takes each of four corners to its counterpart.
    ///
    /// # Errors
    /// If a corner is not valid, or three lie on one line. [`ErrorKind::NoSolution`] if the horizon
    /// would pass between the corners, as when only one of the quadrilaterals is convex.
    pub fn new(from: [impl Into<Point>; 4], to: [impl Into<Point>; 4]) -> Result<Self> {
        Self::between(from.map(Into::into), to.map(Into::into))
    }

    /// The perspective that takes the corners of `rect` to these: that at (x0, y0) to the first, that
    /// at (x1, y0) to the second, and so on round.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_rect(rect: Rect, corners: [impl Into<Point>; 4]) -> Result<Self> {
        let Rect { x0, y0, x1, y1 } = rect;
        Self::new([(x0, y0), (x1, y0), (x1, y1), (x0, y1)], corners)
    }

    fn between(from: [Point; 4], to: [Point; 4]) -> Result<Self> {
        let (from, to) = (Quadrilateral::new(from)?, Quadrilateral::new(to)?);
        // With these weights on the first three corners, the fourth falls into place.
        let images @ [origin, second, third] = [0, 1, 2].map(|index| {
            Homogeneous { scaled: to.corners[index], weight: 1.0 }
                * (to.shares[index] / from.shares[index])
        });
        if images.iter().any(|image| image.weight < 0.0) {
            let message = "the horizon would pass between the corners; give both sets of corners \
                           in order round a convex shape";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        let [_, b, c, _] = from.corners;
        let [to_second, to_third] = [second, third].map(|image| image + origin * -1.0);
        let axes = [to_second * c.y + to_third * -b.y, to_third * b.x + to_second * -c.x];
        let axes = axes.map(|axis| axis * (1.0 / b.cross(c)));
        Ok(Self { source: from.local, target: to.local, origin, axes })
    }

    /// The perspective with these images of the origin and of a step along each axis.
    pub(super) fn of_axes(origin: Homogeneous, axes: [Homogeneous; 2]) -> Self {
        let unchanged = Local { origin: Point::ZERO, scale: 1.0 };
        Self { source: unchanged, target: unchanged, origin, axes }
    }

    /// The image of `point`. `None` if that lies on or beyond the horizon, or is not a valid point.
    #[must_use]
    pub fn apply(&self, point: impl Into<Point>) -> Option<Point> {
        let Point { x, y } = self.source.to_local(point.into());
        let image = (self.origin + self.axes[0] * x + self.axes[1] * y).point()?;
        Some(self.target.to_global(image)).filter(|&image| check::is_valid_point(image))
    }

    /// Whether the plane is seen from its back, so that counter-clockwise becomes clockwise. Of a
    /// convex solid, these are the faces that are hidden.
    #[must_use]
    pub fn is_mirrored(&self) -> bool {
        let Self { origin, axes: [x, y], .. } = *self;
        let minor = |a: Homogeneous, b: Homogeneous| a.scaled.cross(b.scaled);
        origin.weight * minor(x, y) + x.weight * minor(y, origin) + y.weight * minor(origin, x)
            < 0.0
    }
}

impl NormPath {
    /// The path as `perspective` shows it, within `tolerance`. Lines stay lines.
    ///
    /// # Errors
    /// If the path reaches the horizon or goes behind the camera, with a point at which it does and
    /// the index of its segment. Otherwise as [`warped`](Self::warped).
    ///
    /// ```
    /// use osculate::{NormPath, Rect, deform::Perspective};
    ///
    /// let road = [(0.0, 0.0), (6.0, 0.0), (4.0, 3.0), (2.0, 3.0)];
    /// let view = Perspective::from_rect(Rect::new(-1.0, -1.0, 1.0, 1.0), road)?;
    /// let ellipse = NormPath::circle((0.0, 0.0), 1.0)?.in_perspective(&view, 1e-6)?;
    /// assert!((ellipse.bbox().unwrap().height() - 3.0).abs() < 1e-5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn in_perspective(&self, perspective: &Perspective, tolerance: f64) -> Result<Self> {
        let [x, y] = perspective.axes.map(|axis| axis.weight);
        let extent = unit(Vec2::new(x, y)).map(|away| self.extent(away)).transpose()?.flatten();
        if let Some(worst) = extent.map(|extent| extent.min)
            && perspective.apply(worst.point).is_none()
        {
            let Point { x, y } = worst.point;
            let before = self.subpaths().take(worst.param.subpath).map(|each| each.segment_count());
            let message = format!("the path at ({x:?}, {y:?}) is on or beyond the horizon");
            let index = before.sum::<usize>() + worst.param.segment;
            return Err(Error::invalid(message).at(Place::Index(index)));
        }
        self.warped(|point| perspective.apply(point).unwrap_or(NOWHERE), tolerance)
    }
}

/// What a map gives for a point that has no image.
pub(super) const NOWHERE: Point = Point::new(f64::NAN, f64::NAN);
