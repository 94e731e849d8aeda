//! Vector kernels for the exact boxes of cubics.
//!
//! A vector holds two points, as x, y, x, y. Written here because it measures several times as fast
//! as kurbo, lyon_geom or tiny-skia.

use fearless_simd::{f64x4, mask64x4, prelude::*, u64x4};

use crate::limits::MAX_COORDINATE;
use crate::prelude::*;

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

/// One cubic to a lane, ready for its turning values.
#[derive(Clone, Copy)]
struct Cubics<S: Simd> {
    start: f64x4<S>,
    /// Half way between the inner control points. Offsets from here are short, and so round least.
    center: f64x4<S>,
    /// From there to the start, three times to the second inner point, and to the end.
    offsets: [f64x4<S>; 3],
    /// The roots of the derivative are q / (q − last) and first / (first − q), as in
    /// `roots::quadratic`. They are NaN if they are not real.
    q: f64x4<S>,
    first: f64x4<S>,
    last: f64x4<S>,
}

impl<S: Simd> Cubics<S> {
    #[inline(always)]
    fn new(simd: S, [p0, p1, p2, p3]: [f64x4<S>; 4]) -> Self {
        let (mut first, mut middle, mut last) = (p1 - p0, p2 - p1, p3 - p2);
        let center = (p1 + p2) * 0.5;
        let offsets = [p0 - center, middle * 1.5, p3 - center];
        let size = first.abs() + middle.abs() + last.abs();
        // Squares would leave the range of f64. This is rare, and a branch keeps it off the chain.
        if (size.simd_gt(0.0) & size.simd_lt(1e-140) | size.simd_gt(1e140)).any_true() {
            let scale =
                f64x4::from_bits(u64x4::splat(simd, 2046 << 52) - (size.to_bits() & (0x7ff << 52)));
            (first, middle, last) = (first * scale, middle * scale, last * scale);
            rarely();
        }
        let q = middle + (middle * middle - first * last).sqrt().copysign(middle);
        Self { start: p0, center, offsets, q, first, last }
    }

    /// The value at one root of the derivative: the first root in the lanes of `which`, and the
    /// second in the others. Where that root is not inside (0, 1), the value at 0.
    #[inline(always)]
    fn turning_value(self, which: mask64x4<S>) -> f64x4<S> {
        let Self { start, center, offsets: [a, b, c], q, first, last } = self;
        let t = which.select(q, first) / which.select(q - last, first - q);
        let s = -t + 1.0;
        let value = center + (((s * s) * (s * a) + (t * t) * (t * c)) + (s * t) * ((t - s) * b));
        (t.simd_gt(0.0) & t.simd_lt(1.0)).select(value, start)
    }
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
    let [start, .., end] = *points else { return Rect::ZERO };
    let cubics = points[1..].as_chunks::<3>().0;
    let mut ends = Range::of(map(pair(simd, start, end)));
    let mut controls = ends;
    let (twos, odd) = cubics.as_chunks();
    for &[[p1, p2, p3], [q1, q2, q3]] in twos {
        controls = controls.with(map(pair(simd, p1, p2))).with(map(pair(simd, q1, q2)));
        ends = ends.with(map(pair(simd, p3, q3)));
    }
    if let [[p1, p2, _]] = *odd {
        controls = controls.with(map(pair(simd, p1, p2)));
    }
    let ends = ends.merged();
    let mut all = ends;
    if ends.excludes(controls) {
        let mut p0 = &points[0];
        for [p1, p2, p3] in cubics {
            if ends.excludes(Range::of(map(pair(simd, *p1, *p2)))) {
                all = all.with(turning_points(simd, [*p0, *p1, *p2, *p3], map));
            }
            p0 = p3;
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
    Cubics::new(simd, lanes).turning_value(first_point(simd))
}

/// The box of all `points`.
#[inline(always)]
pub(crate) fn of_points<S: Simd>(simd: S, points: &[Point]) -> Rect {
    let Some(&last) = points.last() else { return Rect::ZERO };
    let mut range = Range::of(pair(simd, last, last));
    for &[a, b] in points.as_chunks().0 {
        range = range.with(pair(simd, a, b));
    }
    range.to_rect(simd)
}

/// Writes the box of each cubic, two to a vector. Says whether all coordinates were valid.
#[inline(always)]
pub(crate) fn of_each<S: Simd>(simd: S, cubics: &[CubicBez], boxes: &mut [Rect]) -> bool {
    let mut valid = mask64x4::splat(simd, true);
    let ((pairs, odd), (box_pairs, odd_box)) = (cubics.as_chunks(), boxes.as_chunks_mut());
    for ([a, b], boxes) in pairs.iter().zip(box_pairs) {
        *boxes = of_two(simd, a, b, &mut valid);
    }
    if let ([last], [slot]) = (odd, odd_box) {
        *slot = of_two(simd, last, last, &mut valid)[0];
    }
    valid.all_true()
}

#[inline(always)]
fn of_two<S: Simd>(simd: S, a: &CubicBez, b: &CubicBez, valid: &mut mask64x4<S>) -> [Rect; 2] {
    let lanes @ [p0, p1, p2, p3] = [
        pair(simd, a.p0, b.p0),
        pair(simd, a.p1, b.p1),
        pair(simd, a.p2, b.p2),
        pair(simd, a.p3, b.p3),
    ];
    // The sum carries a NaN through, which `max` would not.
    let largest = p0.abs().max(p1.abs()).max(p2.abs().max(p3.abs()));
    *valid &= largest.simd_le(MAX_COORDINATE) & !((p0 + p1) + (p2 + p3)).is_nan();
    let cubics = Cubics::new(simd, lanes);
    let range = Range::of(p0)
        .with(p3)
        .with(cubics.turning_value(mask64x4::splat(simd, true)))
        .with(cubics.turning_value(mask64x4::splat(simd, false)));
    let ([a0, a1, b0, b1], [a2, a3, b2, b3]) = (range.low.to_array(), range.high.to_array());
    [Rect::new(a0, a1, a2, a3), Rect::new(b0, b1, b2, b3)]
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use kurbo::ParamCurveExtrema;

    use super::*;
    use crate::numeric::simd::every_level;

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
                let mut each = vec![Rect::ZERO; count];
                assert!(dispatch!(level, simd => of_each(simd, &cubics, &mut each)));
                each.push(dispatch!(level, simd => of_chain(simd, &points, |v| v)));
                each.push(
                    dispatch!(level, simd => of_chain(simd, &points, |v| transform(simd, map, v))),
                );
                each.push(dispatch!(level, simd => of_points(simd, &points)));
                each
            });
            let results: Vec<_> = results.collect();
            assert!(results.iter().all(|result| *result == results[0]));
            for (ours, cubic) in results[0].iter().zip(&cubics) {
                let theirs = cubic.bounding_box();
                assert!((ours.origin() - theirs.origin()).length() < 1e-14);
                assert!((ours.size() - theirs.size()).to_vec2().length() < 1e-14);
            }
        }
    }
}
