//! Intersections with a path that has an [`Index`], whose tree then finds the pairs of segments.

use super::methods::Straight;
use super::narrow_phase::SearchRoute;
use super::operands::Operands;
use super::{Intersections, collect};
use crate::normpath::{NormPath, PathView, Segment};
use crate::numeric::box_tree::{BoxTree, are_near};
use crate::numeric::{magnitude, unit};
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

/// The slots of the second path whose pairs are sorted together. That gives the order of the search
/// in lanes, on which it depends which side of a joint a hit is named by.
const BLOCK: usize = 64;

/// Visits the slots of each pair of segments that may come within the margin, by the first path's
/// tree.
pub(super) fn each_pair(
    tree: &BoxTree,
    &Operands { paths: [indexed, other], margin, .. }: &Operands<'_>,
    mut visit: impl FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let mut pairs = Vec::new();
    for first in (0..other.slot_count()).step_by(BLOCK) {
        for theirs in first..other.slot_count().min(first + BLOCK) {
            let Some(segment) = other.slot(theirs) else { continue };
            let bounds = segment.control_box();
            let strip = Strip::around(&segment, margin);
            let near = tree.search(|node| are_near(node, &bounds, margin) && strip.meets(node));
            pairs.extend(near.filter(|&slot| indexed.is_segment(slot)).map(|ours| [ours, theirs]));
        }
        pairs.sort_unstable();
        pairs.drain(..).try_for_each(|[ours, theirs]| visit(ours, theirs))?;
    }
    Ok(())
}

/// A strip along a segment's chord that holds it. A long slanting segment's box alone would meet
/// most of a path.
struct Strip {
    origin: Point,
    normal: Vec2,
    low: f64,
    high: f64,
}

impl Strip {
    fn around(segment: &Segment, margin: f64) -> Self {
        let origin = segment.start();
        let normal = unit(segment.end() - origin).unwrap_or_default().turn_90();
        let heights = segment.points.map(|point| normal.dot(point - origin));
        // Boxes are near if they are along both axes, which reaches further at a slant.
        let low = heights.into_iter().fold(0.0, f64::min) - 2.0 * margin;
        let high = heights.into_iter().fold(0.0, f64::max) + 2.0 * margin;
        Self { origin, normal, low, high }
    }

    fn meets(&self, bounds: &Rect) -> bool {
        let middle = self.normal.dot(bounds.center() - self.origin);
        let reach =
            0.5 * (self.normal.x.abs() * bounds.width() + self.normal.y.abs() * bounds.height());
        middle - reach <= self.high && middle + reach >= self.low
    }
}
