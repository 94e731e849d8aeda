//! A part of the plane with the curves that reach into it, and the choice of where to divide it.

use super::divider::{Divider, Heights};
use crate::normpath::Segment;
use crate::numeric::max_abs;
use crate::numeric::sampling::scattered;
use crate::prelude::*;

/// With no more pairs than this for each fragment, trying them all is quicker than dividing.
const FEW_PAIRS: f64 = 24.0;

/// A divider helps if it leaves at most this share of the pairs.
const HELPFUL_SHARE: f64 = 0.85;

/// How often in all a tile may be divided to no gain. Each cut across a bundle doubles its fragments,
/// and lets a conic follow them about thirty times as closely.
const MOST_IDLE_CUTS: u32 = 4;

/// What a curve has in one tile.
#[derive(Clone, Copy)]
pub(super) struct Fragment {
    pub cubic: Segment,
    /// The number of the curve.
    pub number: usize,
    pub is_in_other_tiles: bool,
}

impl Fragment {
    pub fn whole((number, curve): (usize, Segment)) -> Self {
        Self { cubic: Segment::raw(curve.to_cubic()), number, is_in_other_tiles: false }
    }

    fn below(&self, heights: &Heights) -> Self {
        let [from, to] = heights.range_below();
        Self { cubic: self.cubic.between(from, to), is_in_other_tiles: true, ..*self }
    }
}

pub(super) struct Tile {
    pub first: Vec<Fragment>,
    /// If there is a second set, the only pairs are of one fragment from each.
    pub second: Option<Vec<Fragment>>,
    idle_cuts: u32,
}

impl Tile {
    pub fn new(first: Vec<Fragment>, second: Option<Vec<Fragment>>) -> Self {
        Self { first, second, idle_cuts: 0 }
    }

    fn pair_count(&self) -> f64 {
        let count = self.first.len() as f64;
        count * self.second.as_ref().map_or(0.5 * count, |second| second.len() as f64)
    }

    /// The tiles on the two sides of a divider, unless that is of no use.
    pub fn halves(&self, margin: f64) -> Option<[Self; 2]> {
        let count = self.first.len() + self.second.as_ref().map_or(0, Vec::len);
        if self.pair_count() <= FEW_PAIRS * count as f64 {
            return None;
        }
        let sample = Sample::of(self, 8 + count.isqrt(), margin);
        let may_idle = self.idle_cuts < MOST_IDLE_CUTS;
        let divider =
            sample.helpful_divider().or_else(|| sample.cut_across().filter(|_| may_idle))?;
        let [first_below, first_above] = divided(&self.first, &divider, margin);
        let second = self.second.as_ref().map(|second| divided(second, &divider, margin));
        let (second_below, second_above) = second.map(|[below, above]| (below, above)).unzip();
        let halves = [Self::new(first_below, second_below), Self::new(first_above, second_above)];
        // The sample may have been wrong, and dividing must end all the same.
        let left = halves[0].pair_count() + halves[1].pair_count();
        let is_idle = left > HELPFUL_SHARE.midpoint(1.0) * self.pair_count();
        let idle_cuts = self.idle_cuts + u32::from(is_idle);
        (may_idle || !is_idle).then(|| halves.map(|half| Self { idle_cuts, ..half }))
    }
}

/// What lies below a divider, and what lies above.
fn divided(fragments: &[Fragment], divider: &Divider, margin: f64) -> [Vec<Fragment>; 2] {
    let [mut below, mut above] = [(); 2].map(|()| Vec::with_capacity(fragments.len() * 2 / 3));
    for fragment in fragments {
        let heights = divider.heights(&fragment.cubic, margin);
        if heights.least() > 0.0 {
            above.push(*fragment);
        } else if heights.most() < 0.0 {
            below.push(*fragment);
        } else {
            below.push(fragment.below(&heights));
            above.push(fragment.below(&heights.negated()));
        }
    }
    [below, above]
}

/// Some of a tile's cubics, on which dividers are tried.
struct Sample<'a> {
    /// Of two sets, these come from each in turn.
    cubics: Vec<&'a Segment>,
    is_of_two_sets: bool,
    margin: f64,
}

impl<'a> Sample<'a> {
    fn of(tile: &'a Tile, size: usize, margin: f64) -> Self {
        let sets = [&tile.first, tile.second.as_ref().unwrap_or(&tile.first)];
        let half = size.div_ceil(2);
        let picks = scattered(sets[0].len()).zip(scattered(sets[1].len()).skip(half)).take(half);
        let cubics = picks.flat_map(|(a, b)| [&sets[0][a].cubic, &sets[1][b].cubic]).collect();
        Self { cubics, is_of_two_sets: tile.second.is_some(), margin }
    }

    /// The best of the dividers along some of the cubics and of the medians along the axes.
    fn helpful_divider(&self) -> Option<Divider> {
        let median = |axis: Vec2| {
            let mut middles: Vec<Point> = self.cubics.iter().map(|cubic| cubic.eval(0.5)).collect();
            let place = |point: &Point| axis.dot(point.to_vec2());
            let order = |a: &Point, b: &Point| place(a).total_cmp(&place(b));
            Divider::line(*middles.select_nth_unstable_by(self.cubics.len() / 2, order).1, axis)
        };
        let both =
            |cubic: &&Segment| Divider::conic(cubic).into_iter().chain([Divider::chord(cubic)]);
        let along = self.cubics[..self.cubics.len() / 3].iter().flat_map(both);
        let medians = [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].into_iter().map(median);
        let mut best = None;
        let mut least = HELPFUL_SHARE;
        for divider in along.chain(medians) {
            let share = self.share_left(&divider);
            if share < least {
                (best, least) = (Some(divider), share);
            }
            // An even split leaves half, so no other can be much better.
            if least <= HELPFUL_SHARE.midpoint(0.5) {
                break;
            }
        }
        best
    }

    /// The share of the pairs that would still have a tile in common, if none were clipped.
    fn share_left(&self, divider: &Divider) -> f64 {
        let [mut below, mut above] = [[0_u32; 2]; 2];
        for (index, cubic) in self.cubics.iter().enumerate() {
            let heights = divider.heights(cubic, self.margin);
            below[index % 2] += u32::from(heights.least() <= 0.0);
            above[index % 2] += u32::from(heights.most() >= 0.0);
        }
        let pairs = |counts: [u32; 2]| {
            let [first, second] =
                counts.map(|count| 2.0 * f64::from(count) / self.cubics.len() as f64);
            if self.is_of_two_sets { first * second } else { first.midpoint(second).powi(2) }
        };
        pairs(below) + pairs(above)
    }

    /// A cut across the longest cubic, if shorter parts may be easier to tell apart. They are not if a
    /// divider already follows it closely, or if most of the others are copies of it.
    fn cut_across(&self) -> Option<Divider> {
        let longest = self.cubics.iter().max_by(|a, b| a.size().total_cmp(&b.size()))?;
        let middle = longest.eval(0.5);
        let is_copy = |cubic: &&&Segment| max_abs(cubic.eval(0.5) - middle) <= self.margin;
        let are_copies = 2 * self.cubics.iter().filter(is_copy).count() > self.cubics.len();
        let is_followed = !Divider::along(longest).heights(longest, self.margin).are_uneven();
        (!are_copies && !is_followed).then(|| Divider::across(longest))
    }
}
