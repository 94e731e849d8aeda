//! The fast path for a solid stroke under no map.
//!
//! Every joint is ink, and most segments lie well inside the box of the joints. The others go to the
//! vector kernel four at a time, and what that leaves goes to the general method.

use core::ops::Range;

use fearless_simd::Simd;
use kurbo::{Cap, Join};

use super::Ink;
use crate::bezier::CLEAR_HANDLE;
use crate::bounds::{NOTHING, Upright};
use crate::normpath::{NormPath, Segment, Slot, controls};
use crate::numeric::sweep::{JoinShape, Sweep, SweptSegment};
use crate::numeric::{Reach, greater, set_bits, vectorized};
use crate::prelude::*;
use crate::stroke::offsetter::corner::HIGHEST_LIMIT;
use crate::stroke::pens::dashes::Dash;

/// The most segments that wait to be swept together.
const BATCH: usize = 32;

impl Ink<'_, Upright> {
    /// Does what [`add_solid`](Self::add_solid) does, to a box that is still empty.
    pub(super) fn add_solid_in_fours(&mut self, path: &NormPath) {
        if !path.is_empty() {
            vectorized!(simd => self.sweep_path(simd, path));
        }
    }

    #[inline(always)]
    fn sweep_path<S: Simd>(&mut self, simd: S, path: &NormPath) {
        let (points, slots) = (path.points(), path.slots());
        let radius = self.pen.radius;
        let limit = self.pen.style.miter_limit.min(HIGHEST_LIMIT);
        let (corner, overhang) = match self.pen.style.join {
            Join::Bevel => (JoinShape::Bevel, 0.0),
            Join::Round => (JoinShape::Round, 0.0),
            Join::Miter => (JoinShape::Miter { limit }, radius * greater(limit - 1.0, 0.0)),
        };
        let clear_handle = CLEAR_HANDLE * Reach::of_points(simd, points).magnitude();
        let mut sweep = Sweep::new(simd, radius, corner, clear_handle);
        // With one vector of segments, there is nothing to gain by leaving some out.
        if path.slot_count() > 4 {
            self.add_joints(simd, path);
        }
        let mut safe = Reach::of_rect(simd, self.support.bounds).inflated(-radius);

        let mut waiting = [SweptSegment { points: controls(points, 0), previous: None }; BATCH];
        let mut count = 0;
        let mut first = 0;
        for (index, &end) in path.ends().iter().enumerate() {
            let is_closed = slots[end] == Slot::EndClosed;
            let range = core::mem::replace(&mut first, end + 1)..end;
            if is_point(points, slots, &range) {
                self.add_dot(path, Dash::Whole(index));
                continue;
            }
            let last = controls(points, end - 1);
            if !is_closed && [self.pen.style.start_cap, self.pen.style.end_cap] != [Cap::Butt; 2] {
                self.add_caps(&segment(*controls(points, range.start)), &segment(*last));
            }
            let mut previous = is_closed.then_some(last);
            let mut rest = &points[3 * range.start..=3 * end];
            while let Some(points @ &[p0, p1, p2, p3]) = rest.first_chunk() {
                rest = &rest[3..];
                let reach = Reach::of_point(simd, p0)
                    .inflated(overhang)
                    .union(Reach::of_point(simd, p1))
                    .union(Reach::of_point(simd, p2).union(Reach::of_point(simd, p3)));
                // Written in any case, since a branch would be mispredicted.
                waiting[count % BATCH] = SweptSegment { points, previous };
                count += usize::from(!safe.contains(reach));
                previous = Some(points);
                if count == BATCH {
                    self.sweep_batch(simd, &mut sweep, &waiting);
                    safe = Reach::of_rect(simd, self.support.bounds).inflated(-radius);
                    count = 0;
                }
            }
        }
        self.sweep_batch(simd, &mut sweep, &waiting[..count]);
    }

    #[inline(always)]
    fn add_joints<S: Simd>(&mut self, simd: S, path: &NormPath) {
        let mut reach = Reach::of_rect(simd, NOTHING);
        let mut first = 0;
        for &end in path.ends() {
            let range = core::mem::replace(&mut first, end + 1)..end;
            if !is_point(path.points(), path.slots(), &range) {
                reach = reach.union(Reach::of_point(simd, path.points()[3 * end]));
                for &[joint, ..] in path.points()[3 * range.start..3 * end].as_chunks::<3>().0 {
                    reach = reach.union(Reach::of_point(simd, joint));
                }
            }
        }
        self.support.bounds = reach.to_rect();
    }

    /// A function of its own for each level, since there are two calls.
    #[inline(always)]
    fn sweep_batch<S: Simd>(&mut self, simd: S, sweep: &mut Sweep<S>, batch: &[SweptSegment<'_>]) {
        simd.vectorize(
            #[inline(always)]
            || {
                let (mut sweeps, mut joins) = (0, 0);
                for (index, group) in batch.chunks(4).enumerate() {
                    // A short group repeats its last.
                    let link = |lane: usize| group[lane.min(group.len() - 1)];
                    let left = sweep.add([link(0), link(1), link(2), link(3)]);
                    let real = (1 << group.len()) - 1;
                    sweeps |= (left.sweeps & real) << (4 * index);
                    joins |= (left.joins & real) << (4 * index);
                }
                let swept = Reach::of_rect(simd, sweep.bounds());
                self.support.bounds =
                    swept.union(Reach::of_rect(simd, self.support.bounds)).to_rect();
                if sweeps | joins != 0 {
                    self.add_left(batch, sweeps, joins);
                }
            },
        );
    }

    /// Adds the sweeps and the joins of `batch` that have a bit, by the general method.
    #[inline(never)]
    fn add_left(&mut self, batch: &[SweptSegment<'_>], sweeps: u64, joins: u64) {
        for SweptSegment { points, previous } in set_bits(joins).map(|index| batch[index]) {
            if let Some(previous) = previous {
                self.add_join(&segment(*previous), &segment(*points));
            }
        }
        set_bits(sweeps).for_each(|index| self.add_segment(&segment(*batch[index].points)));
    }
}

/// Whether the subpath in this `range` of slots has no length.
#[inline(always)]
fn is_point(points: &[Point], slots: &[Slot], range: &Range<usize>) -> bool {
    points[3 * range.start] == points[3 * range.start + 3] && slots[range.start] == Slot::Line
}

/// The segment that a pen sweeps as it does these control points.
#[inline(always)]
fn segment(points @ [p0, p1, p2, p3]: [Point; 4]) -> Segment {
    if p0 == p1 && p2 == p3 { Segment::raw_line(p0, p3) } else { Segment::raw_cubic(points) }
}

#[cfg(test)]
mod tests {
    use kurbo::Stroke;

    use super::*;

    #[test]
    fn four_segments_at_a_time_give_the_box_that_one_at_a_time_does() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..6000 {
            // On a coarse grid, many cubics have cusps or handles of no length.
            let grid = if round % 2 == 0 { 4 } else { 1000 };
            let mut path = NormPath::builder().move_to((0.0, 0.0));
            for _ in 0..random.usize(1..if round % 50 == 0 { 300 } else { 10 }) {
                let mut coordinate = || f64::from(random.i32(-1..grid)) / f64::from(grid);
                let [a, b, c] = [(); 3].map(|()| Vec2::new(coordinate(), coordinate()));
                path = match random.u8(..8) {
                    0 => path.close(),
                    1 => path.move_to(a.to_point()),
                    2 | 3 => path.line_to(a.to_point()),
                    4 => path.curve_to(a.to_point(), b.to_point(), c.to_point()),
                    _ => path.rel_curve_to(a, a + b, a + b + c),
                };
            }
            let path = path.build().unwrap();
            let style = Stroke::new(10_f64.powf(1.0 - 4.0 * random.f64()))
                .with_join([Join::Bevel, Join::Round, Join::Miter][random.usize(..3)])
                .with_caps([Cap::Butt, Cap::Round, Cap::Square][random.usize(..3)]);
            let sides = |rect: Option<Rect>| rect.map_or([0.0; 4], |r| [r.x0, r.y0, r.x1, r.y1]);
            let fast = sides(path.stroke_bbox(&style).unwrap());
            let general = sides(path.transformed_stroke_bbox(&style, Affine::IDENTITY).unwrap());
            for (fast, general) in fast.into_iter().zip(general) {
                assert!((fast - general).abs() < 1e-11, "{path} {style:?}");
            }
        }
    }
}
