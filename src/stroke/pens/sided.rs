//! Strokes that lie inside or outside a closed path.

use kurbo::Stroke;

use super::pen::check_stroke;
use crate::limits::MIN_RELATIVE_TOLERANCE;
use crate::normpath::NormPath;
use crate::{Place, prelude::*};

/// The tolerance for an outline that is to be as good as exact, as a share of its size. The set
/// operation that cuts it is no better.
const FINE: f64 = 1e-8;

/// Where the ink of a stroke lies, for [`NormPath::sided_outline`] (feature `boolean`).
///
/// As in drawing programs, the ink is that of a stroke twice as wide, as far as it lies on that side
/// of what the path fills by the nonzero rule. So it does not matter which way the path runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StrokeSide {
    /// Within the fill, so the shape keeps its size.
    Inside,
    /// Round the fill, and within its holes.
    Outside,
}

impl NormPath {
    /// The outline of a stroke on one `side` of a closed path, within `tolerance` (feature `boolean`).
    /// It has no overlaps, and like the result of any boolean it may lose a part that is only a hairline.
    ///
    /// # Errors
    /// Names the index of a subpath that is open. Otherwise as [`stroke_outline`](Self::stroke_outline)
    /// and [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{NormPath, Stroke, stroke::StrokeSide};
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// let frame = square.sided_outline(&Stroke::new(1.0), StrokeSide::Inside, 1e-6)?;
    /// assert!((frame.signed_area() - 12.0).abs() < 1e-6);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn sided_outline(&self, style: &Stroke, side: StrokeSide, tolerance: f64) -> Result<Self> {
        let both_sides = self.stroke_outline(&self.two_sided(style)?, tolerance)?;
        match side {
            StrokeSide::Inside => both_sides.intersection(self),
            StrokeSide::Outside => both_sides.difference(self),
        }
    }

    /// The box of a stroke on one `side` of a closed path, or `None` if it leaves no ink (feature
    /// `boolean`). It is as exact as a set operation.
    ///
    /// # Errors
    /// As [`sided_outline`](Self::sided_outline).
    pub fn sided_stroke_bbox(&self, style: &Stroke, side: StrokeSide) -> Result<Option<Rect>> {
        let wide = self.two_sided(style)?;
        match side {
            _ if style.width == 0.0 => Ok(None),
            _ if !style.dash_pattern.is_empty() => Ok(self.fine_sided_outline(style, side)?.bbox()),
            // A solid stroke inks all of the fill's edge, and its own extremes lie outside the fill.
            StrokeSide::Inside => Ok(self.fine_fill()?.bbox()),
            StrokeSide::Outside => self.stroke_bbox(&wide),
        }
    }

    /// [`sided_outline`](Self::sided_outline), as exact as it can be.
    pub(crate) fn fine_sided_outline(&self, style: &Stroke, side: StrokeSide) -> Result<Self> {
        let width = self.two_sided(style)?.width;
        let size = self.control_box().unwrap_or_default().size().max_side() + width;
        self.sided_outline(style, side, self.least_tolerance(width).max(FINE * size))
    }

    /// The outline of the fill on the finest grid, which keeps the hairlines that a coarser one may.
    pub(crate) fn fine_fill(&self) -> Result<Self> {
        self.inflated(0.0, self.least_tolerance(0.0))
    }

    /// The least tolerance that an offset by `distance` accepts.
    fn least_tolerance(&self, distance: f64) -> f64 {
        16.0 * MIN_RELATIVE_TOLERANCE * (self.magnitude() + distance) + f64::MIN_POSITIVE
    }

    /// The stroke that has the width of `style` on each side of the path, which must be closed.
    pub(crate) fn two_sided(&self, style: &Stroke) -> Result<Stroke> {
        check_stroke(style)?;
        if let Some(index) = self.subpaths().position(|subpath| !subpath.is_closed()) {
            let error = Error::invalid("an open subpath has no inside or outside to stroke");
            return Err(error.at(Place::Index(index)));
        }
        Ok(Stroke { width: 2.0 * style.width, ..style.clone() })
    }
}
