//! The operands, cut into arcs that are monotone in x and y.

use core::ops::Range;

use super::gap::are_apart;
use crate::normpath::{NormPath, Param, Segment, Side, Slot, first_slot};
use crate::numeric::box_tree::are_near;
use crate::numeric::{Local, max_abs, near};
use crate::prelude::*;

/// Arcs are numbered along their chain, with this many numbers to a slot.
const PER_SLOT: usize = 8;

/// The most segments that are passed over in looking for the next one that matters.
pub(super) const TINY_SEGMENTS: usize = 64;

/// An operand: segments in slots, and how they follow each other.
#[derive(Clone, Copy)]
pub(super) struct Chain<'a> {
    pub points: &'a [Point],
    /// One for each segment or jump, and one that ends the chain.
    slots: &'a [Slot],
    /// For each subpath, the slot that ends it.
    ends: &'a [usize],
}

impl<'a> From<&'a NormPath> for Chain<'a> {
    #[inline(always)]
    fn from(path: &'a NormPath) -> Self {
        Self { points: path.points(), slots: path.slots(), ends: path.ends() }
    }
}

impl<'a> From<&'a Segment> for Chain<'a> {
    #[inline(always)]
    fn from(segment: &'a Segment) -> Self {
        let slots = if segment.is_line() {
            &[Slot::Line, Slot::EndOpen]
        } else {
            &[Slot::Cubic, Slot::EndOpen]
        };
        Self { points: &segment.points, slots, ends: &[1] }
    }
}

/// A place on a chain.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Spot {
    pub slot: usize,
    pub t: f64,
}

impl Spot {
    /// A number that grows along the chain, and is the same on both sides of a joint.
    pub fn progress(self) -> f64 {
        self.slot as f64 + self.t
    }

    pub fn is_segment_end(self) -> bool {
        self.t == 0.0 || self.t == 1.0
    }
}

impl Chain<'_> {
    #[inline(always)]
    pub fn slot_count(&self) -> usize {
        self.slots.len().saturating_sub(1)
    }

    /// The segment in a slot, or `None` for a jump.
    #[inline(always)]
    pub fn slot(&self, slot: usize) -> Option<Segment> {
        if self.is_segment(slot) { Some(self.segment(slot)) } else { None }
    }

    /// The segment in a slot that is known to hold one.
    #[inline(always)]
    pub fn segment(&self, slot: usize) -> Segment {
        self.slots[slot].segment(self.controls(slot))
    }

    #[inline(always)]
    fn is_segment(&self, slot: usize) -> bool {
        matches!(self.slots.get(slot), Some(Slot::Line | Slot::Cubic))
    }

    #[inline(always)]
    pub fn is_line(&self, slot: usize) -> bool {
        self.slots[slot] == Slot::Line
    }

    /// The four points of a slot.
    #[inline(always)]
    pub fn controls(&self, slot: usize) -> &[Point; 4] {
        self.points[3 * slot..].first_chunk().unwrap_or(&[Point::ZERO; 4])
    }

    #[inline(always)]
    pub fn cubics(&self) -> near::Cubics<'_, impl Fn(usize) -> bool> {
        near::Cubics { points: self.points, wanted: |slot| self.is_segment(slot) }
    }

    #[inline(always)]
    pub fn param(&self, Spot { slot, t }: Spot) -> Param {
        Param::in_slot(self.ends, slot, t)
    }

    pub fn spot(&self, param: Param) -> Spot {
        Spot { slot: first_slot(self.ends, param.subpath) + param.segment, t: param.t() }
    }

    /// The slots of the segments in the same subpath as `slot`.
    pub fn subpath_around(&self, slot: usize) -> Range<usize> {
        let Param { subpath, segment, .. } = Param::in_slot(self.ends, slot, 0.0);
        slot - segment..self.ends[subpath]
    }

    /// Whether the chain gets from one spot to the other by segments no larger than `reach`.
    pub fn is_just_before(&self, from: Spot, to: Spot, reach: f64) -> bool {
        let is_closed = || self.slots[self.subpath_around(from.slot).end] == Slot::EndClosed;
        let mut at = from;
        for _ in 0..TINY_SEGMENTS {
            let arrives = at.slot == to.slot && at.t <= to.t;
            let rest = self
                .slot(at.slot)
                .map(|segment| segment.between(at.t, if arrives { to.t } else { 1.0 }));
            let is_small = rest.is_some_and(|rest| rest.size() <= reach);
            match self
                .beside(at.slot, Side::After)
                .filter(|&slot| is_small && !arrives && (slot > at.slot || is_closed()))
            {
                Some(slot) => at = Spot { slot, t: 0.0 },
                None => return is_small && arrives,
            }
        }
        false
    }

    /// The slot before or after. A subpath that ends where it starts is a ring, closed or not.
    #[inline]
    pub fn beside(&self, slot: usize, side: Side) -> Option<usize> {
        let near = if side == Side::After { slot + 1 } else { slot.wrapping_sub(1) };
        if self.is_segment(near) {
            return Some(near);
        }
        let Range { start, end } = self.subpath_around(slot);
        (self.points[3 * start] == self.points[3 * end]).then_some(if side == Side::After {
            start
        } else {
            end - 1
        })
    }

    /// The control box of each segment that reaches into `window`, with its slot.
    pub fn boxes_in(&self, window: Rect) -> impl Iterator<Item = (usize, Rect)> {
        (0..self.slot_count()).filter_map(move |slot| {
            let bounds = self.slot(slot)?.control_box();
            are_near(&bounds, &window, 0.0).then_some((slot, bounds))
        })
    }

    /// Cuts the segment in a slot into `arcs`, in the coordinates of `local`.
    pub fn add_arcs(&self, slot: usize, local: Local, arcs: &mut ArrayVec<Arc, 5>) {
        let segment = self.segment(slot).map(|point| local.to_local(point));
        let mut add = |curve: Segment, from: f64, to: f64| {
            let (bounds, id) = (
                Segment::raw_line(curve.start(), curve.end()).control_box(),
                first_arc(slot) + arcs.len(),
            );
            arcs.push(Arc { curve, bounds, id, from, to });
        };
        if is_monotone(&self.segment(slot)) {
            return add(segment, 0.0, 1.0);
        }
        let mut from = 0.0;
        for to in segment.extrema().into_iter().chain([1.0]) {
            add(segment.between(from, to), from, to);
            from = to;
        }
    }
}

/// Whether the control points, and so the curve, are monotone in x and in y.
#[inline(always)]
pub(super) fn is_monotone(segment: &Segment) -> bool {
    let [p0, p1, p2, p3] = segment.points;
    let is_steady = |a: f64, b: f64, c: f64, d: f64| {
        (a <= b) & (b <= c) & (c <= d) | (a >= b) & (b >= c) & (c >= d)
    };
    is_steady(p0.x, p1.x, p2.x, p3.x) & is_steady(p0.y, p1.y, p2.y, p3.y)
}

/// The id of the first arc in a slot.
pub(super) fn first_arc(slot: usize) -> usize {
    slot * PER_SLOT
}

/// A part of a segment that is monotone in x and in y.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arc {
    pub curve: Segment,
    pub bounds: Rect,
    pub id: usize,
    /// The range of the segment's `t` that it covers.
    from: f64,
    to: f64,
}

/// Where on an arc a point lies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foot {
    pub t: f64,
    pub gap: f64,
}

impl Arc {
    /// The place on the chain of the arc's own `t`.
    pub fn spot(&self, t: f64) -> Spot {
        let t = if t >= 1.0 { self.to } else { self.from + (self.to - self.from) * t };
        Spot { slot: self.id / PER_SLOT, t }
    }

    /// The id of the arc that follows on `chain`.
    pub fn next(&self, chain: &Chain<'_>) -> Option<usize> {
        if self.to < 1.0 {
            return Some(self.id + 1);
        }
        chain.beside(self.id / PER_SLOT, Side::After).map(first_arc)
    }

    pub fn chord(&self) -> Vec2 {
        self.curve.end() - self.curve.start()
    }

    /// The `t` at which the arc is `level` along `axis`, on which it is monotone; the
    /// nearer end if it never is.
    #[inline]
    pub fn at_level(&self, axis: Vec2, level: f64) -> f64 {
        let height = |point: Point| axis.dot(point.to_vec2()) - level;
        let (first, last) = (height(self.curve.start()), height(self.curve.end()));
        if first * last >= 0.0 {
            return if first.abs() <= last.abs() { 0.0 } else { 1.0 };
        }
        let below = if first < 0.0 { 0.0 } else { 1.0 };
        self.curve.reaching(axis, level, below, 1.0 - below)
    }

    /// Where `point` lies on the arc, if it is within `tolerance`. An end is preferred to a place
    /// that only rounding tells from it.
    #[inline]
    pub fn foot(&self, point: Point, tolerance: f64) -> Option<Foot> {
        if !are_near(&self.bounds, &Rect::from_points(point, point), tolerance) {
            return None;
        }
        if are_apart(&self.curve.points, &[point; 4], 1.5 * tolerance) {
            return None;
        }
        self.close_foot(point, tolerance)
    }

    fn close_foot(&self, point: Point, tolerance: f64) -> Option<Foot> {
        let foot = |t: f64| Foot { t, gap: (self.curve.eval(t) - point).hypot2().sqrt() };
        for (t, end) in [(0.0, self.curve.start()), (1.0, self.curve.end())] {
            if max_abs(end - point) <= tolerance / 64.0 {
                return Some(Foot { t, gap: max_abs(end - point) });
            }
        }
        // Across its diagonal, a monotone arc is at most √2 times as far as it is at all.
        let diagonal = Vec2::new(1f64.copysign(self.chord().x), 1f64.copysign(self.chord().y));
        let rough = foot(self.at_level(diagonal, diagonal.dot(point.to_vec2())));
        if rough.gap > 3.0 * tolerance {
            return None;
        }
        let velocity = self.curve.velocity(rough.t);
        let step = velocity.dot(point - self.curve.eval(rough.t))
            / (velocity.hypot2() + f64::MIN_POSITIVE);
        let refined = foot((rough.t + step).clamp(0.0, 1.0));
        Some(if refined.gap < rough.gap { refined } else { rough })
            .filter(|foot| foot.gap <= tolerance)
    }
}
