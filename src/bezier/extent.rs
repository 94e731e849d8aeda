//! The hull and the exact box of a curve of any degree.

use super::Bezier;
use crate::numeric::{convex_hull, magnitude};
use crate::prelude::*;

impl Bezier {
    /// The corners of the control points' convex hull, counter-clockwise. It contains the curve.
    ///
    /// ```
    /// use osculate::{Point, bezier::Bezier};
    ///
    /// let dented = Bezier::new([(0.0, 0.0), (2.0, 1.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert_eq!(dented.convex_hull(), [Point::new(0.0, 0.0), Point::new(4.0, 0.0), Point::new(2.0, 4.0)]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn convex_hull(&self) -> Vec<Point> {
        convex_hull(self.points.clone())
    }

    /// The smallest box around the curve, exact but for rounding.
    ///
    /// ```
    /// use osculate::{Rect, bezier::Bezier};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert_eq!(parabola.bbox(), Rect::new(0.0, 0.0, 4.0, 2.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn bbox(&self) -> Rect {
        // Halve every part whose control points stick out. They close in on it quadratically.
        let slack = (2.0 * f64::EPSILON * magnitude(&self.points)).max(f64::MIN_POSITIVE);
        let mut bounds = Rect::from_points(self.points[0], self.points[self.degree()]);
        let mut parts = vec![self.clone()];
        for _ in 0..f64::MANTISSA_DIGITS {
            let padded = bounds.inflate(slack, slack);
            parts.retain(|part| part.points.iter().any(|&point| padded.union_pt(point) != padded));
            parts = parts.iter().flat_map(|part| part.split_within(0.5)).collect();
            bounds = parts.iter().fold(bounds, |bounds, part| bounds.union_pt(part.points[0]));
        }
        bounds
    }
}
