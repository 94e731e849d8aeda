//! Marks of angles.

use core::f64::consts::TAU;

use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// The mark of the angle at a vertex, counter-clockwise from one arm to the other.
///
/// To label it, place the label to the right of its [`path`](Self::path).
///
/// ```
/// use osculate::diagram::AngleMark;
///
/// let mark = AngleMark::new((9.0, 0.0), (0.0, 0.0), (0.0, 9.0), 2.0);
/// assert!((mark.path()?.arclen() - std::f64::consts::PI).abs() < 1e-4);
/// assert_eq!(mark.square().path()?.to_svg(), "M2 0L2 2L0 2");
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct AngleMark {
    from: Point,
    vertex: Point,
    to: Point,
    radius: f64,
    is_square: bool,
}

impl AngleMark {
    /// An arc of `radius` about `vertex`, counter-clockwise from the arm through `from` to the arm
    /// through `to`. With the two exchanged, it marks the rest of the turn.
    pub fn new(
        from: impl Into<Point>,
        vertex: impl Into<Point>,
        to: impl Into<Point>,
        radius: f64,
    ) -> Self {
        Self { from: from.into(), vertex: vertex.into(), to: to.into(), radius, is_square: false }
    }

    /// Draws two sides of a square, as for a right angle; of a rhombus if the angle is another. It
    /// lies in the smaller angle between the arms, and runs counter-clockwise whichever comes first.
    pub fn square(self) -> Self {
        Self { is_square: true, ..self }
    }

    /// The line to stroke.
    ///
    /// # Errors
    /// If a point is not valid, an arm has no length, or the radius is not positive.
    pub fn path(&self) -> Result<NormPath> {
        let vertex = check::point(self.vertex)?;
        let radius = check::positive("the radius", self.radius)?;
        let first = check::direction("the first arm", check::point(self.from)? - vertex)?;
        let second = check::direction("the second arm", check::point(self.to)? - vertex)?;
        if self.is_square {
            let [first, second] =
                if first.cross(second) < 0.0 { [second, first] } else { [first, second] };
            return NormPath::polyline(
                [first, first + second, second].map(|arm| vertex + arm * radius),
            );
        }
        let turn = first.cross(second).atan2(first.dot(second));
        let sweep = if turn < 0.0 { turn + TAU } else { turn };
        NormPath::builder().arc(vertex, radius, first.atan2(), first.atan2() + sweep).build()
    }

    /// The area between the mark and the vertex, to fill.
    ///
    /// # Errors
    /// As [`path`](Self::path).
    pub fn sector(&self) -> Result<NormPath> {
        Ok(self.path()?.joined(&NormPath::polyline([self.vertex])?).closed())
    }
}
