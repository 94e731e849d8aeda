//! The pairs of curves that come near each other, where long ones run side by side.
//!
//! Boxes cannot part concentric circles, the turns of a spiral or the lines of a hatching. A binary
//! space partition can, if it divides the plane along the curves themselves. Each curve goes to the
//! sides of a [`divider`] that it comes within the margin of, and is clipped to them. Two curves that
//! are near each other therefore share a tile at every level, whichever dividers are chosen: a poor
//! choice costs time, and never a pair.
//!
//! A sweep that keeps the curves in order would do the same job, but rounding can break its order.

mod divider;
mod tile;

use hashbrown::HashTable;

use self::divider::Divider;
use self::tile::{Fragment, Tile};
use crate::check::Budget;
use crate::normpath::Segment;
use crate::numeric::box_tree::are_near;
use crate::numeric::sampling::{has_more_pairs_than, mixed};
use crate::prelude::*;

/// With this many pairs of boxes that meet for each curve, a partition is quicker than trying them.
const CROWD: usize = 32;

/// Fewer curves than this are never worth a partition.
const FEWEST_CROWDED: usize = 128;

/// What is added to the margin for the rounding of clipping, in local coordinates.
const CLIPPING_ROUNDING: f64 = 1e-12;

/// What remembering a pair costs, in search steps. This bounds their memory.
const REMEMBERED_PAIR_STEPS: usize = 8;

/// Whether so many of the `count` boxes `meet` that a partition is the quicker way to find pairs.
#[inline]
pub(crate) fn is_crowded<T>(
    count: usize,
    bounds: impl Fn(usize) -> T,
    meet: impl Fn(&T, &T) -> bool,
) -> bool {
    count >= FEWEST_CROWDED && has_more_pairs_than(CROWD, count, bounds, meet)
}

/// Curves in local coordinates, each with a number of the caller's.
pub(crate) type Numbered<'a> = &'a mut dyn Iterator<Item = (usize, Segment)>;

/// Visits the numbers of each pair of curves that come within `margin` along both axes, once, and of
/// some more. A pair is one of `first` and one of `second`, or without a `second`, two of `first`.
pub(crate) fn each_near_pair(
    first: Numbered<'_>,
    second: Option<Numbered<'_>>,
    margin: f64,
    visit: &mut dyn FnMut(usize, usize) -> Result<()>,
) -> Result<()> {
    let margin = margin + CLIPPING_ROUNDING;
    let fragments = |curves: Numbered<'_>| curves.map(Fragment::whole).collect();
    let mut waiting = vec![Tile::new(fragments(first), second.map(fragments))];
    let mut search = PairSearch { margin, visited: HashTable::new(), budget: Budget::new(), visit };
    while let Some(tile) = waiting.pop() {
        match tile.halves(margin) {
            Some(halves) => waiting.extend(halves),
            None => search.try_all_pairs(&tile)?,
        }
    }
    Ok(())
}

struct PairSearch<'a> {
    margin: f64,
    /// The pairs that have been visited and may share another tile.
    visited: HashTable<u64>,
    budget: Budget,
    visit: &'a mut dyn FnMut(usize, usize) -> Result<()>,
}

impl PairSearch<'_> {
    fn try_all_pairs(&mut self, tile: &Tile) -> Result<()> {
        for (index, ours) in tile.first.iter().enumerate() {
            let others = tile.second.as_deref().unwrap_or(&tile.first[index + 1..]);
            self.budget.spend(others.len())?;
            let (bounds, margin) = (ours.cubic.control_box(), self.margin);
            let mut band = None;
            for theirs in others {
                if !are_near(&bounds, &theirs.cubic.control_box(), margin) {
                    continue;
                }
                let (divider, own) = band.get_or_insert_with(|| {
                    let divider = Divider::along(&ours.cubic);
                    (divider, divider.heights(&ours.cubic, margin))
                });
                let heights = divider.heights(&theirs.cubic, 0.0);
                if heights.least() <= own.most()
                    && heights.most() >= own.least()
                    && self.is_new(ours, theirs)?
                {
                    (self.visit)(ours.number, theirs.number)?;
                }
            }
        }
        Ok(())
    }

    /// Every tile keeps its fragments in their first order, so a pair always comes the same way round.
    fn is_new(&mut self, ours: &Fragment, theirs: &Fragment) -> Result<bool> {
        if !(ours.is_in_other_tiles && theirs.is_in_other_tiles) {
            return Ok(true);
        }
        let pair = (ours.number as u64) << 32 | theirs.number as u64;
        let hash = |pair: &u64| mixed(*pair);
        if self.visited.find(hash(&pair), |known| *known == pair).is_some() {
            return Ok(false);
        }
        self.budget.spend(REMEMBERED_PAIR_STEPS)?;
        self.visited.insert_unique(hash(&pair), pair, hash);
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Arcs round one centre, slanted lines and a few cubics that cross them.
    fn crowd(random: &mut fastrand::Rng) -> Vec<Segment> {
        let mut curve = |index: u32| {
            let [a, b] = [random.f64(), random.f64()];
            let polar = |radius: f64, angle: f64| (Vec2::from_angle(angle) * radius).to_point();
            match index % 16 {
                0 => Segment::raw_cubic([(); 4].map(|()| Point::new(random.f64(), random.f64()))),
                1..6 => Segment::raw_line(Point::new(a, 0.0), Point::new(a + b, b)),
                _ => Segment::raw_cubic([0.0, 0.2, 0.4, 0.6].map(|turn| polar(a, b + turn))),
            }
        };
        (0..240).map(&mut curve).collect()
    }

    #[test]
    fn finds_each_near_pair_once_as_trying_them_all_does() {
        let curves = crowd(&mut fastrand::Rng::with_seed(1));
        for (margin, first_count) in [(1e-9, 240), (1e-3, 240), (1e-9, 100), (1e-3, 30)] {
            let mut found = Vec::new();
            let mut first = curves.iter().copied().enumerate().take(first_count);
            let mut second = curves.iter().copied().enumerate().skip(first_count);
            let is_bipartite = first_count < curves.len();
            let second = is_bipartite.then_some(&mut second as Numbered<'_>);
            let mut note = |a, b| {
                found.push([a, b]);
                Ok(())
            };
            each_near_pair(&mut first, second, margin, &mut note).unwrap();
            found.sort_unstable();
            assert!(found.windows(2).all(|pair| pair[0] != pair[1]));
            let mut near = 0;
            for a in 0..first_count {
                for b in if is_bipartite { first_count } else { a + 1 }..curves.len() {
                    let common = curves[a].intersections_within(&curves[b], margin).unwrap();
                    if !(common.points.is_empty() && common.overlaps.is_empty()) {
                        assert!(found.binary_search(&[a, b]).is_ok(), "{a} and {b} at {margin}");
                        near += 1;
                    }
                }
            }
            assert!(near > 100 && found.len() < 3 * near, "{} for {near}", found.len());
        }
    }
}
