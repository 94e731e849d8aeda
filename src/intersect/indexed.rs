//! Intersections with a path that has an [`Index`], whose tree then finds the pairs of segments.

use super::methods::Straight;
use super::narrow_phase::SearchRoute;
use super::operands::Operands;
use super::{Intersections, collect};
use crate::normpath::{NormPath, PathView};
use crate::numeric::magnitude;
use crate::query::Index;
use crate::{check, prelude::*};

impl Index<'_> {
    /// See [`NormPath::intersections`]. The time is about logarithmic for each segment of `other`, and
    /// for each result.
    ///
    /// # Errors
    /// As that method.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let comb = NormPath::from_svg(&format!("M0 0{}", "v9h1v-9h1".repeat(1000)))?;
    /// let probe = NormPath::line((10.5, 4.0), (13.5, 5.0))?;
    /// assert_eq!(comb.index().intersections(&probe)?.points.len(), 3);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn intersections(&self, other: &NormPath) -> Result<Intersections> {
        self.meet(other.view(), None)
    }

    /// See [`NormPath::intersections_within`].
    ///
    /// # Errors
    /// As that method.
    pub fn intersections_within(&self, other: &NormPath, tolerance: f64) -> Result<Intersections> {
        let own = magnitude(&self.corners());
        let tolerance = check::tolerance(tolerance, own.max(other.magnitude()))?;
        self.meet(other.view(), Some(tolerance))
    }

    /// See [`NormPath::line_intersections`].
    ///
    /// # Errors
    /// As that method.
    pub fn line_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        Straight::line(origin.into(), direction.into())?
            .intersections(self.control_box(), |line| self.meet(line, None))
    }

    /// See [`NormPath::ray_intersections`].
    ///
    /// # Errors
    /// As that method.
    pub fn ray_intersections(
        &self,
        origin: impl Into<Point>,
        direction: impl Into<Vec2>,
    ) -> Result<Intersections<f64>> {
        Straight::ray(origin.into(), direction.into())?
            .intersections(self.control_box(), |line| self.meet(line, None))
    }

    fn meet(&self, other: PathView<'_>, tolerance: Option<f64>) -> Result<Intersections> {
        match Operands::with_outline(self.path.view(), &self.corners(), Some(other), tolerance) {
            Some(operands) => {
                let operands = Operands { tree: Some(&self.tree), ..operands };
                collect::by_route(&operands, SearchRoute::quickest(&operands))
            }
            None => Ok(Intersections::default()),
        }
    }

    fn corners(&self) -> [Point; 4] {
        let Rect { x0, y0, x1, y1 } = self.control_box();
        [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(Point::from)
    }

    fn control_box(&self) -> Rect {
        self.tree.root().map_or(Rect::ZERO, |root| root.bounds)
    }
}
