//! Cutting a path where it meets another.

use crate::normpath::{Assembler, NormPath, Param, Subpath};
use crate::prelude::*;
use crate::query::{FillRule, Index};

impl NormPath {
    /// The pieces between the places where the path meets `other`, as [`split`](Self::split) makes
    /// them. A hit at an end of an open subpath cuts nothing off.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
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
        self.clipped(region, rule, true)
    }

    /// The parts of the path that [`inside`](Self::inside) leaves out.
    ///
    /// # Errors
    /// As [`intersections`](Self::intersections).
    pub fn outside(&self, region: &Self, rule: FillRule) -> Result<Self> {
        self.clipped(region, rule, false)
    }

    fn clipped(&self, region: &Self, rule: FillRule, keeps_inside: bool) -> Result<Self> {
        let region = region.closed();
        let found = self.intersections(&region)?;
        let mut shared: Vec<[Param; 2]> = Vec::new();
        for overlap in &found.overlaps {
            let (from, to, index) = (overlap.from, overlap.to, overlap.from.subpath);
            match from <= to {
                true => shared.push([from, to]),
                false => shared.extend([
                    [from, self.nth(index).end_param(index)],
                    [Param::clamped(index, 0, 0.0), to],
                ]),
            }
        }
        shared.sort_unstable();
        for i in 1..shared.len() {
            shared[i][1] = shared[i][1].max(shared[i - 1][1]);
        }
        let index = Index::new(&region);
        Ok(self.sifted(&found.params(), |from, to, point| {
            let reached = shared[..shared.partition_point(|range| range[0] <= from)].last();
            let is_shared = reached.is_some_and(|range| range[1] >= to);
            keeps_inside == (is_shared || rule.fills(index.winding(point)))
        }))
    }

    /// The stretches between sorted `cuts` that are to be kept, joined where they follow each other.
    /// `keeps` gets the ends of each, and a point well inside it.
    pub(crate) fn sifted(
        &self,
        mut cuts: &[Param],
        mut keeps: impl FnMut(Param, Param, Point) -> bool,
    ) -> Self {
        let mut kept = Assembler::new();
        for (index, subpath) in self.subpaths().enumerate() {
            let own;
            (own, cuts) = cuts.split_at(cuts.partition_point(|cut| cut.subpath == index));
            let (start, end) = (Param::clamped(index, 0, 0.0), subpath.end_param(index));
            let mut ranges: Vec<[Param; 2]> = Vec::new();
            let (mut from, mut was_kept, mut is_whole) = (start, None, true);
            for &to in own.iter().chain([&end]) {
                let Some(point) = inner_point(subpath, from, to) else { continue };
                let is_kept = keeps(from, to, point);
                match ranges.last_mut() {
                    Some(range) if is_kept && was_kept == Some(true) => range[1] = to,
                    _ if is_kept => ranges.push([from, to]),
                    _ => is_whole = false,
                }
                (from, was_kept) = (to, Some(is_kept));
            }
            if is_whole && (was_kept.is_some() || keeps(start, end, subpath.start())) {
                kept.add_subpath(subpath);
                continue;
            }
            let mut ranges = &ranges[..];
            if let [[first, to], inner @ .., [from, _]] = ranges
                && subpath.is_closed()
                && *first == start
                && was_kept == Some(true)
            {
                kept.extend(subpath.across_seam(*from, *to));
                kept.end_open();
                ranges = inner;
            }
            for &[from, to] in ranges {
                kept.extend(subpath.between(from, to));
                kept.end_open();
            }
        }
        kept.finish_clamped()
    }
}

/// A point on the largest segment between two params, unless there is no length between them.
fn inner_point(subpath: Subpath<'_>, from: Param, to: Param) -> Option<Point> {
    let largest = subpath.between(from, to).max_by(|a, b| a.size().total_cmp(&b.size()))?;
    (largest.size() > crate::normpath::ROUNDING * largest.magnitude()).then(|| largest.eval(0.47))
}
