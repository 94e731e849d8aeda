//! The point of a path that is nearest to another.
//!
//! Written here because pruning makes it several times as fast as asking kurbo of each segment.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, dispatch, f64x4, prelude::*};

use crate::normpath::{NormPath, Param, Segment};
use crate::numeric::box_tree::offset_to;
use crate::numeric::boxes::pair;
use crate::numeric::foot::{self, Foot};
use crate::numeric::{distance, greater, max_abs, set_bits, simd, unit_scale};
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
    /// Of places that are as near, the least rank wins: joints come first, in the path's order.
    rank: u64,
    slot: usize,
    t: f64,
}

/// Added to the slot, the rank of a place inside a segment.
const INSIDE: u64 = u64::MAX / 2;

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

    /// Tries the segment in a slot, if it holds one.
    #[inline(never)]
    pub fn try_slot(&mut self, path: &NormPath, slot: usize) {
        if let Some(segment) = path.slot(slot) {
            self.try_segment(&segment, slot);
        }
    }

    #[inline(always)]
    fn try_segment(&mut self, segment: &Segment, slot: usize) {
        let gap = self.gap_to(&segment.control_box());
        if gap > self.least() {
            return;
        }
        let [p0, p1, p2, p3] = segment.points;
        let (start, end) = (self.offset(p0), self.offset(p3));
        // A joint is the start of the later segment rather than the end of the earlier.
        let rank = slot as u64;
        let first = Candidate { square: start.hypot2(), rank: 2 * rank, slot, t: 0.0 };
        let last = Candidate { square: end.hypot2(), rank: 2 * rank + 3, slot, t: 1.0 };
        let Foot { t, squared_distance } = if segment.is_line() {
            let chord = (p3 - p0) * self.scale;
            let t = -start.dot(chord) / chord.hypot2();
            Foot { t, squared_distance: (start + chord * t).hypot2() }
        } else {
            let target = self.target;
            foot::on_cubic(&[p0 - target, p1 - target, p2 - target, p3 - target], self.scale)
        };
        // Rounding must not bring a place nearer than its box. All bits set are NaN.
        let outside = u64::from(!((t > 0.0) & (t < 1.0))).wrapping_neg();
        let square = f64::from_bits(greater(gap, squared_distance).to_bits() | outside);
        let inner = Candidate { square, rank: INSIDE + rank, slot, t };
        self.best = self.best.or(first.or(last)).or(inner);
    }

    /// The squared, scaled lengths of two offsets, each in both of its lanes.
    #[inline(always)]
    fn squares<S: Simd>(&self, offsets: f64x4<S>) -> f64x4<S> {
        let squares = (offsets * self.scale) * (offsets * self.scale);
        squares + squares.slide_within_blocks::<1>(squares)
    }

    /// Tries all of `path`. The joints give a bound that rules out most segments.
    #[inline(always)]
    fn try_path<S: Simd>(&mut self, simd: S, path: &NormPath) {
        let points = path.points();
        let target = pair(simd, self.target, self.target);
        // Two slots at a time.
        let count = path.slot_count();
        let two = |slot: usize| points[3 * slot..].first_chunk().unwrap_or(&[Point::ZERO; 7]);
        let mut least = self.squares(pair(simd, points[0], points[3 * count]) - target);
        for slot in (0..count - 1).step_by(2) {
            least = least.min(self.squares(pair(simd, two(slot)[3], two(slot)[6]) - target));
        }
        self.best = Candidate::bound(least.reduce_min());
        for first in (0..count).step_by(BLOCK) {
            let last = count.min(first + BLOCK);
            // Two bits for each slot. An odd slot at the end is tried in any case.
            let mut near = ((last - first) as u64 % 2) << (2 * (last - 1 - first));
            for slot in (first..last - 1).step_by(2) {
                let &[p0, p1, p2, p3, q1, q2, q3] = two(slot);
                let (a, b) = (pair(simd, p0, p3), pair(simd, p1, q1));
                let (c, d) = (pair(simd, p2, q2), pair(simd, p3, q3));
                let (low, high) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
                let gaps = self.squares((low - target).max(target - high).max(0.0));
                near |= (gaps.simd_le(self.least()).to_bitmask() & 0b0101) << (2 * (slot - first));
            }
            for bit in set_bits(near) {
                self.try_slot(path, first + bit / 2);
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
const BLOCK: usize = 32;

impl Segment {
    /// The `t` of the point nearest to `point`.
    pub(crate) fn nearest_t(&self, point: Point) -> f64 {
        let mut search = Search::starting_with(self.points, point);
        search.try_segment(self, 0);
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
        let mut search = Search::of(self, point)?;
        match self.slot_count() {
            1 => search.try_slot(self, 0),
            _ => dispatch!(simd::level(), simd => search.try_path(simd, self)),
        }
        search.finish(self)
    }
}
