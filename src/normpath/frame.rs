//! Position, direction and bend at one place.

use super::{NormPath, Param, Segment};
use crate::bezier::Bend;
use crate::bezier::side::Side;
use crate::curvature::End;
use crate::prelude::*;

/// The point, direction and curvature of a path at one place.
///
/// ```
/// use osculate::{NormPath, Param, Vec2};
///
/// let circle = NormPath::circle((0.0, 0.0), 2.0)?;
/// let frame = circle.frame_at(Param::START).unwrap();
/// assert_eq!(frame.tangent(), Vec2::new(0.0, 1.0));
/// assert!((frame.radius() - 2.0).abs() < 0.01);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub(crate) point: Point,
    pub(crate) tangent: Vec2,
    pub(crate) curvature: f64,
}

impl Frame {
    /// The point on the path.
    #[must_use]
    pub fn point(&self) -> Point {
        self.point
    }

    /// The unit vector in the direction of travel.
    #[must_use]
    pub fn tangent(&self) -> Vec2 {
        self.tangent
    }

    /// The unit vector to the left of the direction of travel.
    #[must_use]
    pub fn normal(&self) -> Vec2 {
        self.tangent.turn_90()
    }

    /// The curvature, positive in a left bend. It is infinite where a curve bends as it comes to
    /// rest: at a cusp, or at an end whose handle has no length.
    #[must_use]
    pub fn curvature(&self) -> f64 {
        self.curvature
    }

    /// The radius of curvature, with the curvature's sign; infinite where the path is straight.
    #[must_use]
    pub fn radius(&self) -> f64 {
        1.0 / self.curvature
    }

    /// The map that puts the origin on the point, the x axis along the tangent and the y axis along
    /// the normal. Use it to place a mark.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Point, Vec2};
    ///
    /// let frame = NormPath::from_svg("M1 0 V4")?.frame_at(Param::new(0, 0, 0.5)?).unwrap();
    /// assert_eq!(frame.normal(), Vec2::new(-1.0, 0.0));
    /// assert_eq!(frame.to_affine() * Point::new(1.0, 3.0), Point::new(-2.0, 3.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn to_affine(&self) -> Affine {
        let Vec2 { x, y } = self.tangent;
        Affine::new([x, y, -y, x, self.point.x, self.point.y])
    }
}

impl Frame {
    /// The end here, taken as straight if the curvature is infinite.
    pub(crate) fn finite_end(self) -> End {
        End {
            curvature: if self.curvature.is_finite() { self.curvature } else { 0.0 },
            ..self.into()
        }
    }
}

impl From<Frame> for End {
    fn from(Frame { point, tangent, curvature }: Frame) -> Self {
        Self { point, tangent, curvature }
    }
}

impl Segment {
    /// The frame at `t`; at a cusp, as the curve leaves it.
    ///
    /// `None` unless `t` is from 0 to 1 and the segment has a length.
    ///
    /// ```
    /// use osculate::{Segment, Vec2};
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// let top = arch.frame_at(0.5).unwrap();
    /// assert_eq!(top.tangent(), Vec2::new(1.0, 0.0));
    /// assert!((top.radius() + 1.5).abs() < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_at(&self, t: f64) -> Option<Frame> {
        self.frame_on_side(t, Side::After)
    }

    /// The frame at `t`, on the given side of a cusp. The ends have only their inner side.
    ///
    /// ```
    /// use osculate::{Segment, Side, Vec2};
    ///
    /// let spike = Segment::cubic((0.0, 0.0), (4.0, 4.0), (0.0, 4.0), (4.0, 0.0))?;
    /// assert_eq!(spike.frame_on_side(0.5, Side::Before).unwrap().tangent(), Vec2::new(0.0, 1.0));
    /// assert_eq!(spike.frame_on_side(0.5, Side::After).unwrap().tangent(), Vec2::new(0.0, -1.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_on_side(&self, t: f64, side: Side) -> Option<Frame> {
        let point = self.point_at(t)?;
        let Bend { tangent, curvature } = self.hodograph().bend(t, side)?;
        Some(Frame { point, tangent, curvature })
    }

    /// The geometry at the start and at the end, from which [`curvature::solve`] finds a cubic
    /// again. `None` if the segment has no length.
    ///
    /// [`curvature::solve`]: crate::curvature::solve
    ///
    /// ```
    /// use osculate::{Segment, curvature};
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// let [start, end] = arch.ends().unwrap();
    /// assert!((curvature::fairest(start, end)?.alpha - 4.0).abs() < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn ends(&self) -> Option<[End; 2]> {
        Some([self.frame_at(0.0)?.into(), self.frame_at(1.0)?.into()])
    }

    /// The unit tangent at the start, unless the segment has no length.
    pub(crate) fn start_tangent(&self) -> Option<Vec2> {
        self.hodograph().tangent(0.0, Side::After)
    }

    /// The unit tangent at the end, unless the segment has no length.
    pub(crate) fn end_tangent(&self) -> Option<Vec2> {
        self.hodograph().tangent(1.0, Side::Before)
    }
}

impl NormPath {
    /// The frame at an end of the path, which must be open there and have a direction.
    pub(crate) fn open_end(&self, end: Param) -> Result<Frame> {
        let is_open = self.subpath(end.subpath).is_some_and(|subpath| !subpath.is_closed());
        let frame = self.frame_at(end).filter(|_| is_open);
        frame.ok_or_else(|| Error::invalid("the path has no open end with a direction to continue"))
    }

    /// The point at `param`, or `None` if that does not fit the path.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Point};
    ///
    /// let corner = NormPath::from_svg("M0 0 H2 V4")?;
    /// assert_eq!(corner.point_at(Param::new(0, 1, 0.25)?), Some(Point::new(2.0, 1.0)));
    /// assert_eq!(corner.point_at(Param::new(0, 2, 0.25)?), None);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn point_at(&self, param: Param) -> Option<Point> {
        Some(self.segment_at(param)?.eval(param.t()))
    }

    /// The frame at `param`. At a corner it is that of the param's own segment, and at a cusp that
    /// of the curve as it leaves.
    ///
    /// `None` if `param` does not fit the path, or lies on a subpath that is only a point.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Vec2};
    ///
    /// let frame = NormPath::from_svg("M0 0 H2 V4")?.frame_at(Param::new(0, 1, 0.25)?).unwrap();
    /// assert_eq!((frame.tangent(), frame.curvature()), (Vec2::new(0.0, 1.0), 0.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_at(&self, param: Param) -> Option<Frame> {
        self.segment_at(param)?.frame_at(param.t())
    }

    /// The frame at `param` on the given side of a corner or cusp, across the seam of a closed
    /// subpath too. The ends of an open subpath have only their inner side.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Side, Vec2};
    ///
    /// let square = NormPath::from_svg("M0 0 H2 V2 H0 Z")?;
    /// let arriving = square.frame_on_side(Param::START, Side::Before).unwrap();
    /// assert_eq!(arriving.tangent(), Vec2::new(0.0, -1.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_on_side(&self, param: Param, side: Side) -> Option<Frame> {
        let subpath = self.subpath(param.subpath)?;
        let own = subpath.segment(param.segment)?;
        match (side, subpath.index_beside(param.segment, side)) {
            (Side::Before, Some(index)) if param.t() == 0.0 => {
                subpath.segment(index)?.frame_at(1.0)
            }
            (Side::After, Some(index)) if param.t() == 1.0 => subpath.segment(index)?.frame_at(0.0),
            _ => own.frame_on_side(param.t(), side),
        }
    }
}
