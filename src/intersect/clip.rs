//! Cutting a path where it meets another.

use super::Overlap;
use crate::normpath::{NormPath, Param, Ranges};
use crate::prelude::*;
use crate::query::{FillRule, Index};

#[derive(Clone, Copy, PartialEq)]
enum Kept {
    Inside,
    Outside,
}

impl NormPath {
    /// The pieces between the places where the path meets `other`, as [`split`](Self::split) makes
    /// them. A hit at an end of an open subpath cuts nothing off.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let pieces = NormPath::from_svg("M0 0 H4")?.split_by(&NormPath::from_svg("M1 -1 V1")?)?;
    /// assert_eq!([pieces[0].to_svg(), pieces[1].to_svg()], ["M0 0L1 0", "M1 0L4 0"]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn split_by(&self, other: &Self) -> Result<Vec<Self>> {
        let mut cuts = self.intersections(other)?.params();
        cuts.retain(|&cut| {
            let subpath = self.nth(cut.subpath);
            subpath.is_closed()
                || cut != Param::clamped(cut.subpath, 0, 0.0)
                    && cut != subpath.end_param(cut.subpath)
        });
        self.split(cuts)
    }

    /// The parts of the path that lie in `region` or along its outline, each a subpath. The region's
    /// open subpaths count as closed.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let (line, square) = (NormPath::from_svg("M0 1 H8")?, NormPath::from_svg("M2 0 h2 v2 h-2 z")?);
    /// assert_eq!(line.inside(&square, FillRule::NonZero)?.to_svg(), "M2 1L4 1");
    /// assert_eq!(line.outside(&square, FillRule::NonZero)?.to_svg(), "M0 1L2 1M4 1L8 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn inside(&self, region: &Self, rule: FillRule) -> Result<Self> {
        self.clipped(region, rule, Kept::Inside)
    }

    /// The parts of the path that [`inside`](Self::inside) leaves out.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let (line, node) = (NormPath::from_svg("M0 0 H8")?, NormPath::from_svg("M2 -1 H4 V1 H2 Z")?);
    /// assert_eq!(line.outside(&node, FillRule::NonZero)?.to_svg(), "M0 0L2 0M4 0L8 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn outside(&self, region: &Self, rule: FillRule) -> Result<Self> {
        self.clipped(region, rule, Kept::Outside)
    }

    /// An overlap as one range, or as two if it crosses a seam.
    fn ranges(&self, &Overlap { from, to, .. }: &Overlap) -> ArrayVec<[Param; 2], 2> {
        let start = Param::clamped(from.subpath, 0, 0.0);
        let end = self.nth(from.subpath).end_param(from.subpath);
        if from <= to {
            [[from, to]].into_iter().collect()
        } else {
            [[from, end], [start, to]].into()
        }
    }

    fn clipped(&self, region: &Self, rule: FillRule, kept: Kept) -> Result<Self> {
        let region = region.closed();
        let found = self.intersections(&region)?;
        let shared = found.overlaps.iter().flat_map(|overlap| self.ranges(overlap)).collect();
        let (shared, index) = (Ranges::new(shared), Index::new(&region));
        let is_inside =
            |from, to, point| shared.cover(from, to) || rule.fills(index.winding(point));
        Ok(self.sifted(&found.params(), |from, to, point| {
            (kept == Kept::Inside) == is_inside(from, to, point)
        }))
    }
}
