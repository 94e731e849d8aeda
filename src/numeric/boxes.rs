//! Vector kernels for the exact boxes of cubics.
//!
//! A vector holds two points, as x, y, x, y. Written here because it measures several times as fast
//! as kurbo, lyon_geom or tiny-skia.

use fearless_simd::{f64x4, mask64x4, prelude::*, u64x4};

use super::set_bits;
use crate::limits::MAX_COORDINATE;
use crate::prelude::*;

/// Legs from this size up have squares that keep their digits.
const LEAST_SAFE: f64 = 1e-140;

/// Legs up to this size have squares that stay finite.
const MOST_SAFE: f64 = 1e140;

#[inline(always)]
pub(crate) fn pair<S: Simd>(simd: S, a: Point, b: Point) -> f64x4<S> {
    [a.x, a.y, b.x, b.y].simd_into(simd)
}

/// The two points of `v`, each moved by `map`.
#[inline(always)]
pub(crate) fn transform<S: Simd>(simd: S, map: Affine, v: f64x4<S>) -> f64x4<S> {
    let [a, b, c, d, e, f] = map.as_coeffs();
    let twice = |x, y| pair(simd, Point::new(x, y), Point::new(x, y));
    v * twice(a, d) + v.slide_within_blocks::<1>(v) * twice(c, b) + twice(e, f)
}

/// Marks a branch as seldom taken.
#[cold]
fn rarely() {}

/// The roots of the derivative of one cubic to a lane: q / (q − last) and first / (first − q), as
/// in `roots::quadratic`. They are NaN if they are not real.
#[derive(Clone, Copy)]
pub(super) struct Turns<S: Simd> {
    q: f64x4<S>,
    first: f64x4<S>,
    last: f64x4<S>,
}

impl<S: Simd> Turns<S> {
    #[inline(always)]
    pub fn new(simd: S, [p0, p1, p2, p3]: [f64x4<S>; 4]) -> Self {
        let (mut first, mut middle, mut last) = (p1 - p0, p2 - p1, p3 - p2);
        let size = first.abs() + middle.abs() + last.abs();
        // Squares would leave the range of f64. This is rare, and a branch keeps it off the chain.
        if (size.simd_gt(0.0) & size.simd_lt(LEAST_SAFE) | size.simd_gt(MOST_SAFE)).any_true() {
            let scale =
                f64x4::from_bits(u64x4::splat(simd, 2046 << 52) - (size.to_bits() & (0x7ff << 52)));
            (first, middle, last) = (first * scale, middle * scale, last * scale);
            rarely();
        }
        Self { q: middle + (middle * middle - first * last).sqrt().copysign(middle), first, last }
    }

    /// The first root in the lanes of `which`, and the second in the others.
    #[inline(always)]
    pub fn root(self, which: mask64x4<S>) -> f64x4<S> {
        let Self { q, first, last } = self;
        which.select(q, first) / which.select(q - last, first - q)
    }
}

/// The value at `t` of one cubic to a lane; where `t` is not inside (0, 1), the value at 0.
#[inline(always)]
pub(super) fn inner_value<S: Simd>([p0, p1, p2, p3]: [f64x4<S>; 4], t: f64x4<S>) -> f64x4<S> {
    // Offsets from half way between the inner control points are short, and so round least.
    let center = (p1 + p2) * 0.5;
    let a = p0 - center;
    let b = (p2 - p1) * 1.5;
    let c = p3 - center;
    let s = -t + 1.0;
    let value = center + (((s * s) * (s * a) + (t * t) * (t * c)) + (s * t) * ((t - s) * b));
    (s * t).simd_gt(0.0).select(value, p0)
}

#[inline(always)]
fn first_point<S: Simd>(simd: S) -> mask64x4<S> {
    mask64x4::from_bitmask(simd, 0b0011)
}

/// The two points exchanged. `slide` does the same, but the compiler then splits vectors in loops.
#[inline(always)]
fn swapped<S: Simd>(v: f64x4<S>) -> f64x4<S> {
    v.reverse().slide_within_blocks::<1>(v.reverse())
}

/// The least and greatest values seen in each lane.
#[derive(Clone, Copy)]
struct Range<S: Simd> {
    low: f64x4<S>,
    high: f64x4<S>,
}

impl<S: Simd> Range<S> {
    #[inline(always)]
    fn of(v: f64x4<S>) -> Self {
        Self { low: v, high: v }
    }

    #[inline(always)]
    fn with(self, v: f64x4<S>) -> Self {
        Self { low: self.low.min(v), high: self.high.max(v) }
    }

    #[inline(always)]
    fn excludes(self, other: Self) -> bool {
        (other.low.simd_lt(self.low) | other.high.simd_gt(self.high)).any_true()
    }

    /// The range of both points, in both places.
    #[inline(always)]
    fn merged(self) -> Self {
        Self { low: self.low.min(swapped(self.low)), high: self.high.max(swapped(self.high)) }
    }

    #[inline(always)]
    fn to_rect(self, simd: S) -> Rect {
        let Self { low, high } = self.merged();
        let [x0, y0, x1, y1] = first_point(simd).select(low, high).to_array();
        Rect { x0, y0, x1, y1 }
    }
}

/// The box of a chain of cubics, given as a start and then three points for each, under `map`.
///
/// An `Option` would be slower: its parts are stored apart, and the caller's copy stalls on them.
#[inline(always)]
pub(crate) fn of_chain<S: Simd>(
    simd: S,
    points: &[Point],
    map: impl Fn(f64x4<S>) -> f64x4<S> + Copy,
) -> Rect {
    if let [start, p1, p2, p3] = *points {
        let ends = Range::of(map(pair(simd, start, p3)));
        return ends.with(turning_points(simd, [start, p1, p2, p3], map)).to_rect(simd);
    }
    let [start, _, ..] = *points else { return Rect::ZERO };
    let cubics = points[1..].as_chunks::<3>().0;
    let mut ends = Range::of(map(pair(simd, start, start)));
    let mut controls = ends;
    for &[[p1, p2, p3], [q1, q2, q3]] in cubics.as_chunks().0 {
        controls = controls.with(map(pair(simd, p1, p2))).with(map(pair(simd, q1, q2)));
        ends = ends.with(map(pair(simd, p3, q3)));
    }
    // The last may have been left over. To take it again costs less than to ask.
    if let [.., [p1, p2, p3]] = *cubics {
        controls = controls.with(map(pair(simd, p1, p2)));
        ends = ends.with(map(pair(simd, p3, p3)));
    }
    let ends = ends.merged();
    let mut all = ends;
    // A handle along a side is often past it by rounding, which moves the side by under 2 ulp.
    let roomy = Range {
        low: ends.low - ends.low.abs() * f64::EPSILON,
        high: ends.high + ends.high.abs() * f64::EPSILON,
    };
    if roomy.excludes(controls) {
        let mut rest = points;
        while rest.len() > 1 {
            // Found first and solved after, since which cubics reach out is hard to predict.
            let block = &rest[..rest.len().min(3 * 64 + 1)];
            let mut outside = 0;
            for &[p1, p2, _] in block[1..].as_chunks().0.iter().rev() {
                outside =
                    outside << 1 | u64::from(roomy.excludes(Range::of(map(pair(simd, p1, p2)))));
            }
            for index in set_bits(outside) {
                if let Some(&cubic) = block[3 * index..].first_chunk() {
                    all = all.with(turning_points(simd, cubic, map));
                }
            }
            rest = &rest[block.len() - 1..];
        }
    }
    all.to_rect(simd)
}

/// Both turning values of x and of y.
#[inline(always)]
fn turning_points<S: Simd>(
    simd: S,
    [p0, p1, p2, p3]: [Point; 4],
    map: impl Fn(f64x4<S>) -> f64x4<S>,
) -> f64x4<S> {
    let lanes = [
        map(pair(simd, p0, p0)),
        map(pair(simd, p1, p1)),
        map(pair(simd, p2, p2)),
        map(pair(simd, p3, p3)),
    ];
    inner_value(lanes, Turns::new(simd, lanes).root(first_point(simd)))
}

/// Passes on the boxes of each two cubics. Says whether all coordinates were clearly valid.
#[inline(always)]
pub(crate) fn of_each<S: Simd>(
    simd: S,
    pairs: &[[CubicBez; 2]],
    mut keep: impl FnMut([Rect; 2]),
) -> bool {
    // Three stages work on different pairs, so that none waits for a square root or a division.
    const LAG: usize = 2;
    let mut bound = f64x4::splat(simd, 0.0);
    let mut turns = [Turns { q: bound, first: bound, last: bound }; LAG];
    let mut roots = [[bound; 2]; LAG];
    for index in 0..pairs.len() + 2 * LAG {
        let (turns, roots) = (&mut turns[index % LAG], &mut roots[index % LAG]);
        let [s, t] = core::mem::replace(
            roots,
            [turns.root(mask64x4::splat(simd, true)), turns.root(mask64x4::splat(simd, false))],
        );
        if let Some(two) = pairs.get(index) {
            let lanes @ [p0, p1, p2, p3] = side_by_side(simd, two);
            // A sum carries a NaN through, which `max` would not.
            bound += p0.abs() + ((p1 - p0).abs() + (p2 - p1).abs() + (p3 - p2).abs());
            *turns = Turns::new(simd, lanes);
        }
        if let Some(two) = pairs.get(index.wrapping_sub(2 * LAG)) {
            let lanes = side_by_side(simd, two);
            let Range { low, high } = Range::of(lanes[0])
                .with(lanes[3])
                .with(inner_value(lanes, s))
                .with(inner_value(lanes, t));
            keep([
                Rect::new(low[0], low[1], high[0], high[1]),
                Rect::new(low[2], low[3], high[2], high[3]),
            ]);
        }
    }
    bound.simd_le(MAX_COORDINATE / 2.0).all_true()
}

#[inline(always)]
fn side_by_side<S: Simd>(simd: S, [a, b]: &[CubicBez; 2]) -> [f64x4<S>; 4] {
    [pair(simd, a.p0, b.p0), pair(simd, a.p1, b.p1), pair(simd, a.p2, b.p2), pair(simd, a.p3, b.p3)]
}

#[cfg(test)]
mod tests {
    use kurbo::ParamCurveExtrema;

    use super::*;
    use crate::numeric::simd::{at_level, every_level};

    #[test]
    fn every_level_gives_the_same_boxes_as_the_others_and_as_kurbo() {
        let mut random = fastrand::Rng::with_seed(1);
        let map = Affine::new([0.3, -1.1, 0.7, 0.2, 5.0, -2.0]);
        for count in (1..8).cycle().take(700) {
            let points: Vec<_> =
                (0..=3 * count).map(|_| Point::new(random.f64(), random.f64())).collect();
            let cubics: Vec<_> = points
                .windows(4)
                .step_by(3)
                .map(|p| CubicBez::new(p[0], p[1], p[2], p[3]))
                .collect();
            let results = every_level().into_iter().map(|level| {
                let pairs = cubics.as_chunks().0;
                let mut each = Vec::new();
                assert!(at_level!(level, simd => of_each(simd, pairs, |two| each.extend(two))));
                each.push(at_level!(level, simd => of_chain(simd, &points, |v| v)));
                each.push(
                    at_level!(level, simd => of_chain(simd, &points, |v| transform(simd, map, v))),
                );
                each.push(at_level!(level, simd => crate::numeric::Reach::of_points(simd, &points).to_rect()));
                each
            });
            let results: Vec<_> = results.collect();
            assert!(results.iter().all(|result| *result == results[0]));
            for (ours, cubic) in results[0].iter().zip(&cubics[..count & !1]) {
                let theirs = cubic.bounding_box();
                assert!((ours.origin() - theirs.origin()).length() < 1e-14);
                assert!((ours.size() - theirs.size()).to_vec2().length() < 1e-14);
            }
        }
    }
}
