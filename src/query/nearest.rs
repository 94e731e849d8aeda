//! The point of a path that is nearest to another.
//!
//! Written here because pruning makes it several times as fast as asking kurbo of each segment.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, f64x4, prelude::*};

use crate::normpath::{NormPath, Param, Segment, Slot, controls};
use crate::numeric::box_tree::offset_to;
use crate::numeric::boxes::pair;
use crate::numeric::foot::{self, Foot};
use crate::numeric::{distance, greater, lesser, max_abs, set_bits, unit_scale, vectorized};
use crate::{check, prelude::*};

/// The point of a path that is nearest to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// Where on the path it lies.
    pub param: Param,
    /// The point on the path.
    pub point: Point,
    /// Its distance from the other.
    pub distance: f64,
}

/// The best place so far in a search for the point nearest to `target`.
///
/// The result does not depend on the order of the segments, nor on which are passed over because
/// their boxes are further than the best.
pub(super) struct Search {
    target: Point,
    /// A power of two that keeps squared distances in range.
    scale: f64,
    best: Candidate,
}

#[derive(Clone, Copy)]
struct Candidate {
    /// The squared, scaled distance.
    square: f64,
    /// Of places that are as near, the least rank wins: the first on the path, but a joint is the
    /// start of the later segment rather than the end of the earlier.
    rank: u64,
    slot: usize,
    t: f64,
}

impl Candidate {
    /// What any place within the distance of this `square` beats.
    #[inline(always)]
    fn bound(square: f64) -> Self {
        Self { square, rank: u64::MAX, slot: 0, t: 0.0 }
    }

    /// The better of two, with no branch, since there is no telling which. NaN never wins.
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // The bits of numbers that are not negative are in their order.
        let key = |place: &Self| u128::from(place.square.to_bits()) << 64 | u128::from(place.rank);
        let wins = key(&other) < key(&self);
        let pick =
            |a: f64, b: f64| f64::from_bits(select_unpredictable(wins, b.to_bits(), a.to_bits()));
        Self {
            square: pick(self.square, other.square),
            rank: select_unpredictable(wins, other.rank, self.rank),
            slot: select_unpredictable(wins, other.slot, self.slot),
            t: pick(self.t, other.t),
        }
    }
}

impl Search {
    #[inline(always)]
    fn new(target: Point, size: f64) -> Self {
        Self { target, scale: unit_scale(size), best: Candidate::bound(f64::INFINITY) }
    }

    /// A search of a segment with these control points, or of a path that starts with them.
    #[inline(always)]
    fn starting_with([p0, p1, p2, p3]: [Point; 4], target: Point) -> Self {
        let reach = |a: Point, b: Point| greater(max_abs(a - target), max_abs(b - target));
        Self::new(target, greater(reach(p0, p1), reach(p2, p3)))
    }

    /// A search of `path`, unless that is empty or `target` is not valid.
    #[inline(always)]
    pub fn of(path: &NormPath, target: Point) -> Option<Self> {
        let &first = path.points().first_chunk().filter(|_| check::is_valid_point(target))?;
        Some(Self::starting_with(first, target))
    }

    /// A search that looks hardly further than `limit`.
    pub fn within(target: Point, limit: f64) -> Self {
        let search = Self::new(target, limit);
        Self { best: Candidate::bound(1.001 * (limit * search.scale).powi(2)), ..search }
    }

    pub fn distance(&self) -> f64 {
        self.least().sqrt() / self.scale
    }

    #[inline(always)]
    fn offset(&self, point: Point) -> Vec2 {
        (point - self.target) * self.scale
    }

    /// The squared, scaled distance of the nearest point of `bounds`.
    #[inline(always)]
    pub fn gap_to(&self, bounds: &Rect) -> f64 {
        (offset_to(bounds, self.target) * self.scale).hypot2()
    }

    /// The greatest gap at which something could still be the nearest.
    #[inline(always)]
    pub fn least(&self) -> f64 {
        self.best.square
    }

    /// Tries the segment in a slot, whose control box is at this [`gap`](Self::gap_to).
    #[inline(always)]
    fn try_slot<S: Simd>(
        &mut self,
        simd: S,
        points: &[Point; 4],
        kind: Slot,
        slot: usize,
        gap: f64,
    ) {
        let (start, end) = (self.offset(points[0]), self.offset(points[3]));
        let inner = match kind {
            Slot::Line => {
                let chord = (points[3] - points[0]) * self.scale;
                let t = lesser(greater(-start.dot(chord) / chord.hypot2(), 0.0), 1.0);
                Foot { t, squared_distance: (start + chord * t).hypot2() }
            }
            Slot::Cubic => foot::on_cubic(simd, points, self.target, self.scale),
            Slot::EndOpen | Slot::EndClosed => return,
        };
        let joint = lesser(end.hypot2(), start.hypot2());
        let at_joint = f64::from(end.hypot2() < start.hypot2()).to_bits();
        let is_inner = inner.squared_distance < joint;
        let t = f64::from_bits(select_unpredictable(is_inner, inner.t.to_bits(), at_joint));
        // Rounding must not bring a place nearer than its box.
        let square = greater(gap, lesser(inner.squared_distance, joint));
        let rank = 2 * slot as u64 + 3 * u64::from(t == 1.0);
        self.best = self.best.or(Candidate { square, rank, slot, t });
    }

    /// [`try_slot`](Self::try_slot), from outside a kernel.
    pub fn try_segment(&mut self, points: &[Point; 4], kind: Slot, slot: usize, gap: f64) {
        vectorized!(simd => self.try_slot(simd, points, kind, slot, gap));
    }

    /// The squared, scaled lengths of two offsets, each in both of its lanes.
    #[inline(always)]
    fn squares<S: Simd>(&self, offsets: f64x4<S>) -> f64x4<S> {
        let squares = (offsets * self.scale) * (offsets * self.scale);
        squares + squares.slide_within_blocks::<1>(squares)
    }

    /// The [`gap_to`](Self::gap_to) the control boxes of two slots, given side by side.
    #[inline(always)]
    fn gaps<S: Simd>(&self, target: f64x4<S>, [a, b, c, d]: [f64x4<S>; 4]) -> f64x4<S> {
        let (low, high) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
        self.squares((low - target).max(target - high).max(0.0))
    }

    /// Tries all of a path, two slots at a time. The joints give a bound that rules out most.
    #[inline(always)]
    fn try_path<S: Simd>(&mut self, simd: S, points: &[Point], slots: &[Slot]) {
        let [first, .., last] = *points else { return };
        let target = pair(simd, self.target, self.target);
        let mut least = self.squares(pair(simd, first, last) - target);
        let mut rest = points;
        while let [_, _, _, joint, _, _, next, ..] = *rest {
            least = least.min(self.squares(pair(simd, joint, next) - target));
            rest = &rest[6..];
        }
        self.best = Candidate::bound(lesser(least[0], least[2]));

        let mut rest = points;
        for (block, kinds) in slots[..slots.len() - 1].chunks(BLOCK).enumerate() {
            // Two entries and two bits for each slot.
            let mut gaps = [[0.0; 4]; BLOCK / 2];
            let mut near = 0;
            for (index, gaps) in gaps.iter_mut().enumerate() {
                let [p0, p1, p2, p3, q1, q2, q3, ..] = *rest else {
                    // An odd slot at the end has itself beside it.
                    if let [p0, p1, p2, p3] = *rest {
                        let twice = |point: Point| pair(simd, point, point);
                        *gaps = self
                            .gaps(target, [twice(p0), twice(p1), twice(p2), twice(p3)])
                            .to_array();
                        near |= u64::from(gaps[0] <= self.least()) << (4 * index);
                    }
                    break;
                };
                let both = [
                    pair(simd, p0, p3),
                    pair(simd, p1, q1),
                    pair(simd, p2, q2),
                    pair(simd, p3, q3),
                ];
                let found = self.gaps(target, both);
                *gaps = found.to_array();
                near |= (found.simd_le(self.least()).to_bitmask() & 0b0101) << (4 * index);
                rest = &rest[6..];
            }
            for bit in set_bits(near) {
                let slot = BLOCK * block + bit / 2;
                let gap = gaps.as_flattened()[bit];
                if gap <= self.least() {
                    self.try_slot(simd, controls(points, slot), kinds[bit / 2], slot, gap);
                }
            }
        }
    }

    #[inline(always)]
    pub fn finish(&self, path: &NormPath) -> Option<Nearest> {
        let Candidate { slot, t, .. } = self.best;
        let point = path.slot(slot)?.eval(t);
        Some(Nearest {
            param: path.param_in_slot(slot, t),
            point,
            distance: distance(point, self.target),
        })
    }
}

/// The slots whose boxes are tested before any of them is tried.
const BLOCK: usize = 16;

impl Segment {
    /// The `t` of the point nearest to `point`.
    pub(crate) fn nearest_t(&self, point: Point) -> f64 {
        let mut search = Search::starting_with(self.points, point);
        search.try_segment(&self.points, Slot::of(self), 0, 0.0);
        search.best.t
    }

    /// The distance to `point` from the nearest point of the segment.
    pub(crate) fn distance_to(&self, point: Point) -> f64 {
        distance(self.eval(self.nearest_t(point)), point)
    }
}

impl NormPath {
    /// The point of the path that is nearest to `point`. Of several as near, it gives one. For many
    /// points, make an [`index`](Self::index).
    ///
    /// `None` if the path is empty, or `point` is not finite or too large.
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let nearest = NormPath::from_svg("M0 0 H4 V4")?.nearest(Point::new(1.0, 2.0)).unwrap();
    /// assert_eq!((nearest.point, nearest.distance), (Point::new(1.0, 0.0), 2.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn nearest(&self, point: impl Into<Point>) -> Option<Nearest> {
        self.nearest_to(point.into())
    }

    fn nearest_to(&self, point: Point) -> Option<Nearest> {
        vectorized!(simd => {
            let mut search = Search::of(self, point)?;
            match (self.points(), self.slots()) {
                (points, &[kind, _]) => search.try_slot(simd, controls(points, 0), kind, 0, 0.0),
                (points, slots) => search.try_path(simd, points, slots),
            }
            search.finish(self)
        })
    }
}
