//! Strokes with a nib that is not round, as MetaPost draws them.

use kurbo::Stroke;

use super::convolution;
use crate::normpath::NormPath;
use crate::numeric::convex_hull;
use crate::{check, prelude::*};

/// The shape of a pen that keeps its slant as it moves, for [`NormPath::nib_outline`].
///
/// ```
/// use osculate::{hobby, stroke::Nib};
///
/// let swash = hobby::start((0.0, 0.0)).to((20.0, 30.0)).to((50.0, 10.0)).build()?;
/// let ink = swash.nib_outline(&Nib::ellipse((3.0, 0.5), 0.6), 1e-3)?;
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Nib(Tip);

#[derive(Clone, Debug, PartialEq)]
enum Tip {
    Ellipse { radii: Vec2, angle: f64 },
    Polygon(Vec<Point>),
}

impl Nib {
    /// An ellipse round the path, with these radii along x and y before it is turned by `angle`.
    /// With one radius of 0 it is the edge of a broad pen.
    pub fn ellipse(radii: impl Into<Vec2>, angle: f64) -> Self {
        Self(Tip::Ellipse { radii: radii.into(), angle })
    }

    /// The convex hull of `corners`, whose origin follows the path. Two corners make the edge of a
    /// broad pen.
    pub fn polygon(corners: impl IntoIterator<Item = impl Into<Point>>) -> Self {
        Self(Tip::Polygon(corners.into_iter().map(Into::into).collect()))
    }
}

impl NormPath {
    /// The outline of all that `nib` covers as it moves along the path, within `tolerance`.
    ///
    /// The nib's own shape makes the ends and the corners. The outline may overlap itself, and is to
    /// be filled by the nonzero rule. For dashes, draw the [`dashed`](Self::dashed) path.
    ///
    /// # Errors
    /// If the nib has a radius that is negative, a number that is not finite, or no corner; or if the
    /// tolerance is not positive or too small for the coordinates.
    ///
    /// ```
    /// use osculate::{NormPath, stroke::Nib};
    ///
    /// let broad = Nib::polygon([(-1.0, -1.0), (1.0, 1.0)]);
    /// let ink = NormPath::line((0.0, 0.0), (5.0, 0.0))?.nib_outline(&broad, 1e-6)?;
    /// assert_eq!(ink.signed_area(), 10.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn nib_outline(&self, nib: &Nib, tolerance: f64) -> Result<Self> {
        match nib.0 {
            Tip::Ellipse { radii, angle } => self.ellipse_outline(radii, angle, tolerance),
            Tip::Polygon(ref corners) => {
                check::points(corners)?;
                if corners.is_empty() {
                    return Err(Error::invalid("a nib needs at least one corner"));
                }
                convolution::outline(self, &convex_hull(corners.clone()), tolerance)
            }
        }
    }

    /// Stretched across its short axis, the nib is a round pen.
    fn ellipse_outline(&self, radii: Vec2, angle: f64, tolerance: f64) -> Result<Self> {
        check::non_negative("the nib's radius", radii.x)?;
        check::non_negative("the nib's radius", radii.y)?;
        let axis = Vec2::from_angle(check::number("the nib's angle", angle)?);
        let axis = if radii.x >= radii.y { axis } else { axis.turn_90() };
        let [long, short] = [radii.x.max(radii.y), radii.x.min(radii.y)];
        check::tolerance(tolerance, self.magnitude() + long)?;
        // A nib that is this thin, beside both the tolerance and its length, is only an edge.
        const THIN: f64 = 1e-3;
        if short <= 0.5 * tolerance && short <= THIN * long {
            let ends = [-long, long].map(|reach| (axis * reach).to_point());
            return convolution::outline(self, &convex_hull(ends.into()), tolerance);
        }
        let stretch = long / short;
        check::tolerance(tolerance, 2.0 * self.magnitude() * stretch + long)?;
        let stretched = self.mapped(|point| {
            Point::new(axis.dot(point.to_vec2()), axis.cross(point.to_vec2()) * stretch)
        })?;
        let outline = stretched.stroke_outline(&Stroke::new(2.0 * long), tolerance)?;
        outline.mapped(|point| (axis * point.x + axis.turn_90() * (point.y / stretch)).to_point())
    }
}
