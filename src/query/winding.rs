//! How often a path winds round a point.

use core::hint::select_unpredictable;

use fearless_simd::{Simd, prelude::*};

use crate::normpath::{NormPath, Segment, Slot};
use crate::numeric::boxes::pair;
use crate::numeric::{ray, set_bits, vectorized};
use crate::prelude::*;

/// Which points a path fills, by its winding number round them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum FillRule {
    /// Those that it winds round at all.
    #[default]
    NonZero,
    /// Those that it winds round an odd number of times.
    EvenOdd,
}

impl FillRule {
    /// Whether a point with this winding number is filled.
    #[must_use]
    pub fn fills(self, winding: i32) -> bool {
        match self {
            Self::NonZero => winding != 0,
            Self::EvenOdd => winding % 2 != 0,
        }
    }
}

/// How often `segment` rises through the ray from `point` to the right, less how often it falls.
///
/// A place level with the point counts as below it, so a joint or an extremum on the ray is counted
/// consistently by both pieces that meet there.
#[inline]
pub(super) fn crossings(segment: &Segment, point: Point) -> i32 {
    let bounds = segment.control_box();
    if point.y < bounds.y0 || point.y >= bounds.y1 || point.x >= bounds.x1 {
        0
    } else if point.x < bounds.x0 {
        i32::from(segment.end().y > point.y) - i32::from(segment.start().y > point.y)
    } else {
        crossings_in_box(segment, point)
    }
}

/// [`crossings`], for a point in the control box.
#[inline(always)]
fn crossings_in_box(segment: &Segment, point: Point) -> i32 {
    let [p0, p1, p2, p3] = segment.points;
    if segment.is_line() {
        return line_crossings(p0, p3, point);
    }
    match ray::clear_crossings([p0 - point, p1 - point, p2 - point, p3 - point]) {
        Some(count) => count,
        None => crossings_by_roots(segment, point),
    }
}

/// [`crossings`] of a line, with no branch. Run the other way, it gives just the opposite.
#[inline(always)]
fn line_crossings(start: Point, end: Point, point: Point) -> i32 {
    let rise = i32::from(end.y > point.y) - i32::from(start.y > point.y);
    let [below, above] = select_unpredictable(rise > 0, [&start, &end], [&end, &start]);
    let share = (point.y - below.y) / (above.y - below.y);
    rise * i32::from((above.x - below.x) * share > point.x - below.x)
}

/// [`crossings`] of a cubic, however near it passes.
#[inline(never)]
fn crossings_by_roots(segment: &Segment, point: Point) -> i32 {
    let is_above = |t: f64| i32::from(segment.eval(t).y > point.y);
    let up = Vec2::new(0.0, 1.0);
    let crossing = |pair: &[f64]| {
        let rise = is_above(pair[1]) - is_above(pair[0]);
        let (below, above) = if rise > 0 { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let is_level = segment.eval(below).y == point.y;
        let t = || if is_level { below } else { segment.reaching(up, point.y, below, above) };
        if rise != 0 && segment.eval(t()).x > point.x { rise } else { 0 }
    };
    segment.monotone_breaks(up).windows(2).map(crossing).sum()
}

/// The slots whose points fit in a word, at two bits to a point.
const BLOCK: usize = 10;

/// The bits of three points.
const BITS_PER_SLOT: usize = 6;

/// The lowest bit of each slot of a block.
const SLOT_BITS: u64 = ((1 << (BITS_PER_SLOT * BLOCK)) - 1) / ((1 << BITS_PER_SLOT) - 1);

/// For each of `points`, a bit that says if it is right of `point`, then one that says if above.
#[inline(always)]
fn quadrants<S: Simd>(simd: S, points: &[Point], point: Point) -> u64 {
    let twice = pair(simd, point, point);
    let (twos, odd) = points.as_chunks();
    let mut bits = 0;
    if let [last] = *odd {
        bits = pair(simd, last, point).simd_gt(twice).to_bitmask();
    }
    for &[a, b] in twos.iter().rev() {
        bits = bits << 4 | pair(simd, a, b).simd_gt(twice).to_bitmask();
    }
    bits
}

/// The sum of the [`crossings`] of all edges. Their quadrants settle nearly all of them.
#[inline(always)]
fn all_crossings<S: Simd>(simd: S, path: &NormPath, point: Point) -> i32 {
    let (points, slots) = (path.points(), path.slots());
    let mut ends = path.ends();
    let mut subpath_start = 0;
    let mut sum = 0;
    for first in (0..slots.len()).step_by(BLOCK) {
        let block = &points[3 * first..];
        let bits = match block.first_chunk::<{ 3 * BLOCK + 1 }>() {
            Some(whole) => quadrants(simd, whole, point),
            None => quadrants(simd, block, point),
        };
        let mut segments = SLOT_BITS;
        while let [end, later @ ..] = ends
            && *end < first + BLOCK
        {
            segments &= !(1 << (BITS_PER_SLOT * (end - first)));
            if slots[*end] == Slot::EndOpen {
                let closing = Segment::raw_line(points[3 * end], points[3 * subpath_start]);
                sum += crossings(&closing, point);
            }
            subpath_start = end + 1;
            ends = later;
        }
        // Of the four points of each slot, at the bits of its first.
        let any = bits | bits >> 2 | bits >> 4 | bits >> 6;
        let all = bits & bits >> 2 & bits >> 4 & bits >> 6;
        let level = (any & !all) >> 1 & segments;
        let to_the_right = level & all;
        sum += (to_the_right & bits >> 7).count_ones() as i32;
        sum -= (to_the_right & bits >> 1).count_ones() as i32;
        for bit in set_bits(level & any & !all) {
            let slot = first + bit / BITS_PER_SLOT;
            let segment = slots[slot].segment(&points[3 * slot..3 * slot + 4]);
            sum += crossings_in_box(&segment, point);
        }
    }
    sum
}

impl NormPath {
    /// How often the path winds counter-clockwise round `point`. Open subpaths count as closed.
    ///
    /// A point on the outline gets the number of a side of it, and one that is not finite gets 0.
    /// For many points, make an [`index`](Self::index).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let circle = NormPath::circle((0.0, 0.0), 1.0)?;
    /// assert_eq!(circle.reversed().winding((0.5, 0.0)), -1);
    /// assert!(!circle.contains((2.0, 0.0), FillRule::NonZero));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn winding(&self, point: impl Into<Point>) -> i32 {
        self.winding_round(point.into())
    }

    fn winding_round(&self, point: Point) -> i32 {
        if !point.is_finite() {
            return 0;
        }
        vectorized!(simd => all_crossings(simd, self, point))
    }

    /// Whether filling the path by `rule` covers `point`.
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let nested = NormPath::from_svg("M0 0 H6 V6 H0 Z M2 2 H4 V4 H2 Z")?;
    /// assert!(nested.contains((3.0, 3.0), FillRule::NonZero));
    /// assert!(!nested.contains((3.0, 3.0), FillRule::EvenOdd));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn contains(&self, point: impl Into<Point>, rule: FillRule) -> bool {
        rule.fills(self.winding(point))
    }

    /// The segment in a slot, or the line that would close the open subpath that it ends.
    #[inline]
    pub(super) fn edge(&self, slot: usize) -> Option<Segment> {
        if self.slots()[slot] != Slot::EndOpen {
            return self.slot(slot);
        }
        let subpath = self.nth(self.param_in_slot(slot, 0.0).subpath);
        Some(Segment::raw_line(subpath.end(), subpath.start()))
    }

    /// The segments, and a line from each subpath's end to its start.
    pub(super) fn outline(&self) -> impl Iterator<Item = Segment> {
        self.subpaths().flat_map(|subpath| {
            subpath.segments().chain([Segment::raw_line(subpath.end(), subpath.start())])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::simd::{at_level, every_level};

    #[test]
    fn chords_count_as_roots_do_at_every_level() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut clear = 0;
        for round in 0..20_000 {
            // On a coarse grid, ends and extrema are often level with the origin.
            let grid = if round % 2 == 0 { 3 } else { 1000 };
            let scale = [1.0, 1e-200, 1e90][round % 3];
            let mut coordinate = || scale * f64::from(random.i32(-grid..=grid));
            let points = [(); 4].map(|()| Vec2::new(coordinate(), coordinate()));
            let cubic = Segment::raw_cubic(points.map(Vec2::to_point));
            let levels = every_level().into_iter();
            let counts = levels.map(|level| at_level!(level, simd => ray::by_chords(simd, points)));
            for count in counts.chain([ray::clear_crossings(points)]).flatten() {
                assert_eq!(count, crossings_by_roots(&cubic, Point::ZERO), "{cubic:?}");
                clear += 1;
            }
        }
        assert!(clear > 15_000 * every_level().len(), "{clear}");
    }
}
