//! The pairs of boxes that meet, by sweep and prune.
//!
//! Boxes are sorted by their left sides, and each is held against those that start before it ends.
//! Where too many share a range of x, the plane is first halved, as in a k-d tree. An arrangement
//! asks this once, of boxes that mostly meet only their neighbours, and then a sweep is several
//! times as fast as building a `BoxTree`.

use crate::prelude::*;

/// Sweeping past this many boxes costs about as much as halving does for one.
const CROWD: usize = 32;
/// One box in this many is sampled. A prime does not fall in step with a pattern in the input.
const STRIDE: usize = 13;

/// A box in whole numbers, with its sides included. The axes are x, then y.
#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub id: u32,
    pub low: [u32; 2],
    pub high: [u32; 2],
}

impl Item {
    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        let overlap = |i: usize| (self.low[i] <= other.high[i]) & (other.low[i] <= self.high[i]);
        overlap(0) & overlap(1)
    }
}

/// A part of the plane, and the boxes that reach into it, by their left sides.
pub(super) struct Tile {
    items: Vec<Item>,
    /// Its lower left corner. A pair belongs to the tile that holds that corner of its overlap.
    corner: [u32; 2],
}

/// A line across a tile.
#[derive(Clone, Copy)]
struct Divide {
    axis: usize,
    /// The first coordinate of the upper side.
    at: u32,
}

impl Tile {
    /// The whole plane, with `count` boxes.
    pub fn whole(count: usize, item: impl Fn(usize) -> Item) -> Self {
        // Bare numbers sort without branches.
        let key = |index: usize| u64::from(item(index).low[0]) << 32 | index as u64;
        let mut keys: Vec<u64> = (0..count).map(key).collect();
        keys.sort_unstable();
        Self { items: keys.iter().map(|&key| item(key as u32 as usize)).collect(), corner: [0; 2] }
    }

    /// Visits the ids of each pair of boxes that meet, once.
    pub fn each_pair(self, visit: &mut impl FnMut(u32, u32) -> Result<()>) -> Result<()> {
        let Some(Divide { axis, at }) = self.divide() else { return self.sweep(visit) };
        let mut upper = Self { items: Vec::new(), corner: self.corner };
        upper.corner[axis] = at.max(self.corner[axis]);
        upper.items.reserve(self.items.len() / 2 + CROWD);
        upper.items.extend(self.items.iter().filter(|item| item.high[axis] >= at));
        let mut lower = self;
        lower.items.retain(|item| item.low[axis] < at);
        lower.each_pair(visit)?;
        upper.each_pair(visit)
    }

    /// Where to halve the tile, if it is crowded and that helps.
    fn divide(&self) -> Option<Divide> {
        let items = &self.items[..];
        if items.len() <= 4 * CROWD {
            return None;
        }
        let sample = || items.iter().step_by(STRIDE);
        let swept = (0..items.len()).step_by(STRIDE).map(|index| {
            items[index..].partition_point(|other| other.low[0] <= items[index].high[0])
        });
        if swept.sum::<usize>() <= CROWD * sample().len() {
            return None;
        }
        let median = |axis: usize| {
            let middle = |item: &Item| item.low[axis].midpoint(item.high[axis]);
            let mut middles: Vec<u32> = sample().map(middle).collect();
            Divide { axis, at: *middles.select_nth_unstable(sample().len() / 2).1 }
        };
        // Both sides must shrink, and few boxes may lie on both, or the halving would not end.
        let helps = |&Divide { axis, at }: &Divide| {
            let lower = items.iter().filter(|item| item.low[axis] < at).count();
            let upper = items.iter().filter(|item| item.high[axis] >= at).count();
            8 * lower.max(upper) <= 7 * items.len() && 3 * (lower + upper) <= 4 * items.len()
        };
        [1, 0].into_iter().map(median).find(helps)
    }

    fn sweep(&self, visit: &mut impl FnMut(u32, u32) -> Result<()>) -> Result<()> {
        // Pairs are noted without a branch, and visited when some have gathered.
        const BUFFER: usize = 128;
        let mut found = [[0; 2]; BUFFER];
        let mut count = 0;
        for (index, item) in self.items.iter().enumerate() {
            for other in &self.items[index + 1..] {
                if other.low[0] > item.high[0] {
                    break;
                }
                let bottom = item.low[1].max(other.low[1]);
                let meets = bottom <= item.high[1].min(other.high[1]);
                let belongs = (other.low[0] >= self.corner[0]) & (bottom >= self.corner[1]);
                found[count % BUFFER] = [item.id, other.id];
                count += usize::from(meets & belongs);
                if count == BUFFER {
                    found.iter().try_for_each(|&[a, b]| visit(a, b))?;
                    count = 0;
                }
            }
        }
        found[..count].iter().try_for_each(|&[a, b]| visit(a, b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_each_pair_once_as_trying_them_all_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for [width, height] in [[9, 9], [900, 5], [5, 900], [200, 200], [1, 1]] {
            let item = |id| {
                let low = [random.u32(..1000), random.u32(..1000)];
                Item {
                    id,
                    low,
                    high: [low[0] + random.u32(..width), low[1] + random.u32(..height)],
                }
            };
            let items: Vec<Item> = (0..1500).map(item).collect();
            let meet = |a: &Item, b: &Item| {
                (0..2).all(|axis| a.low[axis] <= b.high[axis] && b.low[axis] <= a.high[axis])
            };
            let all = items.iter().flat_map(|a| items.iter().map(move |b| [a, b]));
            let expected: Vec<_> =
                all.filter(|[a, b]| a.id < b.id && meet(a, b)).map(|[a, b]| [a.id, b.id]).collect();
            let mut found = Vec::new();
            let mut note = |a: u32, b: u32| {
                found.push([a.min(b), a.max(b)]);
                Ok(())
            };
            Tile::whole(items.len(), |index| items[index]).each_pair(&mut note).unwrap();
            found.sort_unstable();
            assert_eq!(found, expected);
        }
    }
}
