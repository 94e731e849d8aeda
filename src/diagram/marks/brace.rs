//! Curly braces.

use crate::normpath::{Frame, NormPath};
use crate::numeric::distance;
use crate::{check, prelude::*};

/// A curly brace with tapering ends, as an outline to fill.
///
/// ```
/// use osculate::{Point, diagram::Brace};
///
/// let brace = Brace::new((0.0, 0.0), (40.0, 0.0), 6.0);
/// assert_eq!(brace.tip()?, Point::new(20.0, 6.0));
/// assert_eq!(brace.outline()?.bbox().unwrap().size(), (40.0, 6.0).into());
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Brace {
    from: Point,
    to: Point,
    height: f64,
    weight: f64,
    middle: f64,
}

impl Brace {
    /// A brace between two points whose tip is `height` to the left, or to the right if that is
    /// negative.
    pub fn new(from: impl Into<Point>, to: impl Into<Point>, height: f64) -> Self {
        Self { from: from.into(), to: to.into(), height, weight: 0.2, middle: 0.5 }
    }

    /// The thickness of its bars, as a share of its height. The default is 0.2.
    pub fn weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// Where the tip lies, as a share of the way between the two points. The default is 0.5.
    pub fn middle(self, middle: f64) -> Self {
        Self { middle, ..self }
    }

    /// The point of its tip. To label it, place the label by a [point](NormPath::point) there.
    ///
    /// # Errors
    /// If the two points are the same or not valid, the height is not finite, or a share is not
    /// from 0 to 1.
    pub fn tip(&self) -> Result<Point> {
        check::point(
            self.placement()? * Point::new(self.middle * distance(self.from, self.to), self.height),
        )
    }

    /// Its outline.
    ///
    /// # Errors
    /// As [`tip`](Self::tip).
    pub fn outline(&self) -> Result<NormPath> {
        let placement = self.placement()?;
        let length = distance(self.from, self.to);
        let height = self.height;
        let (tip, thickness) = (self.middle * length, self.weight * height);
        let (top, bottom) = (0.5 * (height + thickness), 0.5 * (height - thickness));
        // From the top of the tip round one arm to the notch under it.
        let arm = |end: f64| {
            let curl = (0.95 * height.abs()).min(0.5 * (tip - end).abs()).copysign(tip - end);
            let hair = 0.25 * self.weight * curl;
            NormPath::builder()
                .move_to((tip - 0.5 * hair, height))
                .quad_to((tip - 0.3 * curl, top), (tip - curl, top))
                .line_to((end + curl, top))
                .quad_to((end + 0.22 * curl, top), (end, 0.0))
                .line_to((end + hair, 0.0))
                .quad_to((end + 0.33 * curl, bottom), (end + curl, bottom))
                .line_to((tip - curl, bottom))
                .quad_to((tip - 0.2 * curl, bottom), (tip, height - 0.7 * thickness))
                .build()
        };
        arm(0.0)?.joined(&arm(length)?.reversed()).closed().transformed(placement)
    }

    fn placement(&self) -> Result<Affine> {
        check::number("the height", self.height)?;
        check::fraction("the weight", self.weight)?;
        check::fraction("the middle", self.middle)?;
        let tangent = check::direction(
            "the span of a brace",
            check::point(self.to)? - check::point(self.from)?,
        )?;
        Ok(Frame { point: self.from, tangent, curvature: 0.0 }.to_affine())
    }
}
