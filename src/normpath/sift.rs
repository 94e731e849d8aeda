//! Keeping some stretches of a path and leaving out others.

use super::{Assembler, NormPath, Param, ROUNDING, Subpath};
use crate::prelude::*;

/// A set of ranges of params, each from its first to its second.
pub(crate) struct Ranges {
    /// By start; each reaches as far as any before it.
    sorted: Vec<[Param; 2]>,
}

impl Ranges {
    pub fn new(mut sorted: Vec<[Param; 2]>) -> Self {
        sorted.compact_sort_by(Ord::cmp);
        for i in 1..sorted.len() {
            sorted[i][1] = sorted[i][1].max(sorted[i - 1][1]);
        }
        Self { sorted }
    }

    /// Whether one of the ranges holds all from `from` to `to`.
    pub fn cover(&self, from: Param, to: Param) -> bool {
        self.sorted[..self.sorted.partition_point(|range| range[0] <= from)]
            .last()
            .is_some_and(|range| range[1] >= to)
    }
}

impl NormPath {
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
            let start = Param::clamped(index, 0, 0.0);
            let end = subpath.end_param(index);
            let mut ranges: Vec<[Param; 2]> = Vec::new();
            let (mut from, mut was_kept, mut is_whole) = (start, None, true);
            let mut last_cut = start;
            for &to in own.iter().chain([&end]) {
                // A stretch of no length goes with the next, but has no say in whether that is kept.
                let judged_from = core::mem::replace(&mut last_cut, to);
                let Some(point) = inner_point(subpath, from, to) else { continue };
                let is_kept = keeps(judged_from, to, point);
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
                kept.extend(subpath.between(*from, *to));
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
    (largest.size() > ROUNDING * largest.magnitude()).then(|| largest.eval(0.47))
}
