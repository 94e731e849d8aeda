//! Gaps in a path, where something passes over it.

use crate::diagram::clearance::{distance_at, march_out};
use crate::measure::{Beyond, Measure, Position};
use crate::normpath::{NormPath, Param, Side};
use crate::query::Index;
use crate::{Place, check, prelude::*};

/// Each side of a crossing is searched in fine steps for this many times the gap.
const NEAR_SEARCH: f64 = 64.0;

/// An end this near to what passes over it, as a share of the gap, lies on it.
const ON_OUTLINE: f64 = 1e-3;

impl NormPath {
    /// The path with a gap of `length` centred on each position. With the params of
    /// [`self_intersections`](Self::self_intersections), this draws a knot.
    ///
    /// # Errors
    /// If `length` is negative or not finite; names the index of a position that is not on the path.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let line = NormPath::line((0.0, 0.0), (8.0, 0.0))?;
    /// assert_eq!(line.gapped_at([4.0], 2.0)?.to_svg(), "M0 0L3 0M5 0L8 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn gapped_at(
        &self,
        positions: impl IntoIterator<Item = impl Into<Position>>,
        length: f64,
    ) -> Result<Self> {
        let measure = self.measure();
        let half = 0.5 * check::non_negative("the length", length)?;
        let gaps = positions.into_iter().enumerate().map(|(index, position)| {
            let center = measure
                .require(position.into(), Side::After)
                .map_err(|error| error.at(Place::Index(index)))?;
            Ok(CutOut { center, before: half, after: half })
        });
        Ok(without(&measure, &gaps.collect::<Result<Vec<_>>>()?))
    }

    /// The path as it passes under `over`: from each common point, it is left out until it is
    /// `gap` away.
    ///
    /// # Errors
    /// If `gap` is negative or not finite; otherwise as [`intersections`](Self::intersections).
    pub fn gapped_under(&self, over: &Self, gap: f64) -> Result<Self> {
        check::non_negative("the gap", gap)?;
        let outline = Index::new(over);
        let mut gaps = Vec::new();
        for cuts in self.intersections(over)?.params().chunk_by(|a, b| a.subpath == b.subpath) {
            let alone = self.nth(cuts[0].subpath).to_path();
            let measure = alone.measure().beyond(if alone.is_closed() {
                Beyond::Wrap
            } else {
                Beyond::Clamp
            });
            // Two ends that meet have one hit between them.
            let subpath = alone.nth(0);
            let ends =
                [Param::clamped(cuts[0].subpath, 0, 0.0), subpath.end_param(cuts[0].subpath)];
            let is_hit_ring = subpath.start() == subpath.end()
                && outline.distance_up_to(subpath.start(), gap) < ON_OUTLINE * gap;
            for &center in
                cuts.iter().chain(ends.iter().filter(|_| is_hit_ring && !subpath.is_closed()))
            {
                let at =
                    measure.length_at(Param::clamped(0, center.segment, center.t())).unwrap_or(0.0);
                let reach = |way: f64| {
                    let room = |step: f64| {
                        Ok(gap - distance_at(&measure, at + way * step, &outline, 2.0 * gap))
                    };
                    let found = march_out(NEAR_SEARCH * gap, measure.arclen(), room)?;
                    Ok::<_, Error>(found.unwrap_or(measure.arclen()))
                };
                gaps.push(CutOut { center, before: reach(-1.0)?, after: reach(1.0)? });
            }
        }
        Ok(without(&self.measure(), &gaps))
    }
}

/// The lengths to leave out on each side of a place.
struct CutOut {
    center: Param,
    before: f64,
    after: f64,
}

fn without(measure: &Measure<'_>, gaps: &[CutOut]) -> NormPath {
    let mut removed: Vec<[Param; 2]> = Vec::new();
    for &CutOut { center, before, after } in gaps.iter().filter(|gap| gap.before + gap.after > 0.0)
    {
        let index = center.subpath;
        let at = measure.length_at(center).unwrap_or(0.0);
        let lengths = measure.lengths_of(index);
        let lap =
            if measure.path().nth(index).is_closed() { lengths.end - lengths.start } else { 0.0 };
        for shift in [0.0, lap, -lap] {
            let (from, to) = (at - before + shift, at + after + shift);
            if from < lengths.end && to > lengths.start {
                removed.push([
                    measure.param_on(index, from, Side::Before),
                    measure.param_on(index, to, Side::After),
                ]);
            }
        }
    }
    let mut cuts = removed.concat();
    cuts.compact_sort_by(Ord::cmp);
    let removed = crate::normpath::Ranges::new(removed);
    measure.path().sifted(&cuts, |from, to, _| !removed.cover(from, to))
}
