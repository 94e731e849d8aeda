//! The box of the curves themselves.

use crate::normpath::{NormPath, Param, Segment, Stretch, Subpath};
use crate::numeric::{Reach, boxes, vectorized};
use crate::{check, prelude::*};

#[inline(never)]
fn of_chain(points: &[Point]) -> Rect {
    vectorized!(simd => boxes::of_chain(simd, points, |v| v))
}

#[inline(never)]
fn of_controls(points: &[Point]) -> Rect {
    vectorized!(simd => Reach::of_points(simd, points).to_rect())
}

pub(crate) fn check_rect(rect: Rect) -> Result<Rect> {
    check::point((rect.x0, rect.y0))?;
    check::point((rect.x1, rect.y1))?;
    Ok(rect)
}

impl NormPath {
    /// The smallest box around the path, or `None` if the path is empty. It does not allocate.
    ///
    /// Each side is within 4 ulp of the largest control coordinate along its axis.
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert_eq!(arch.bbox(), Some(Rect::new(0.0, 0.0, 4.0, 3.0)));
    /// assert_eq!(arch.control_box(), Some(Rect::new(0.0, 0.0, 4.0, 4.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn bbox(&self) -> Option<Rect> {
        (!self.is_empty()).then(|| of_chain(self.points()))
    }

    /// The box of the control points, which contains [`bbox`](Self::bbox).
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert_eq!(arch.control_box(), Some(Rect::new(0.0, 0.0, 4.0, 4.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn control_box(&self) -> Option<Rect> {
        (!self.is_empty()).then(|| of_controls(self.points()))
    }

    /// [`bbox`](Self::bbox) rounded outwards, so that it is certain to contain the exact curve. Use
    /// it for clipping and culling.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let top = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?.safe_bbox().unwrap().y1;
    /// assert!(3.0 < top && top < 3.0 + 1e-13);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn safe_bbox(&self) -> Option<Rect> {
        let (tight, control) = (self.bbox()?, self.control_box()?);
        let margin =
            |a: f64, b: f64| 16.0 * f64::EPSILON * a.abs().max(b.abs()) + f64::MIN_POSITIVE;
        Some(
            tight
                .inflate(margin(control.x0, control.x1), margin(control.y0, control.y1))
                .intersect(control),
        )
    }

    /// The box that the path would have under `map`. It does not allocate.
    ///
    /// # Errors
    /// If `map` is not finite, or takes the box past the limit.
    ///
    /// ```
    /// use osculate::{Affine, NormPath, Rect};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert_eq!(arch.transformed_bbox(Affine::FLIP_Y)?, Some(Rect::new(0.0, -3.0, 4.0, 0.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn transformed_bbox(&self, map: Affine) -> Result<Option<Rect>> {
        check::affine(map)?;
        let found = vectorized!(simd => {
            boxes::of_chain(simd, self.points(), #[inline(always)] |v| boxes::transform(simd, map, v))
        });
        (!self.is_empty()).then(|| check_rect(found)).transpose()
    }

    /// The box of the [`part`](Self::part) between two params, without building it.
    ///
    /// # Errors
    /// As `part`.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Rect};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert_eq!(arch.part_bbox(Param::START, Param::new(0, 0, 0.5)?)?, Rect::new(0.0, 0.0, 2.0, 3.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn part_bbox(&self, from: Param, to: Param) -> Result<Rect> {
        let mut bounds = super::support::NOTHING;
        self.visit_part(from, to, |stretch| match stretch {
            Stretch::Segment(segment) => bounds = bounds.union(segment.bbox()),
            Stretch::Whole(subpath) => bounds = bounds.union(subpath.bbox()),
            Stretch::Gap => {}
        })?;
        Ok(bounds)
    }
}

impl Subpath<'_> {
    /// The smallest box around the subpath.
    #[must_use]
    pub fn bbox(self) -> Rect {
        of_chain(self.points)
    }
}

impl Segment {
    /// The smallest box around the segment.
    ///
    /// ```
    /// use osculate::{Rect, Segment};
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// assert_eq!(arch.bbox(), Rect::new(0.0, 0.0, 4.0, 3.0));
    /// assert_eq!(arch.control_box(), Rect::new(0.0, 0.0, 4.0, 4.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn bbox(&self) -> Rect {
        of_chain(&self.points)
    }
}
