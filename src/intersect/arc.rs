//! The operands, cut into arcs that are monotone in x and y.

use crate::normpath::{NormPath, Param, Segment, Side, Slot};
use crate::numeric::box_tree::are_near;
use crate::numeric::{Local, max_abs, near};
use crate::prelude::*;

/// Arcs are numbered along their chain, with this many numbers to a slot.
const PER_SLOT: usize = 8;

/// The most segments that are passed over in looking for the next one that matters.
pub(super) const TINY_SEGMENTS: usize = 64;

/// An operand: segments in slots, and how they follow each other.
#[derive(Clone, Copy)]
pub(super) enum Chain<'a> {
    Path(&'a NormPath),
    Lone(&'a Segment),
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
    pub fn slot_count(self) -> usize {
        if let Self::Path(path) = self { path.slot_count() } else { 1 }
    }

    #[inline(always)]
    pub fn slot(self, slot: usize) -> Option<Segment> {
        match self {
            Self::Path(path) => path.slot(slot),
            Self::Lone(segment) => Some(*segment),
        }
    }

    #[inline(always)]
    pub fn points(&self) -> &[Point] {
        match self {
            Self::Path(path) => path.points(),
            Self::Lone(segment) => &segment.points,
        }
    }

    #[inline]
    pub fn param(self, Spot { slot, t }: Spot) -> Param {
        if let Self::Path(path) = self {
            path.param_in_slot(slot, t)
        } else {
            Param::START.with_t(t)
        }
    }

    #[inline(always)]
    pub fn cubics(&self) -> near::Cubics<'_, impl Fn(usize) -> bool> {
        let slots = self.slots();
        near::Cubics {
            points: self.points(),
            wanted: move |slot| matches!(slots.get(slot), Some(Slot::Line | Slot::Cubic)),
        }
    }

    #[inline(always)]
    pub fn slots(&self) -> &[Slot] {
        match self {
            Self::Path(path) => path.slots(),
            Self::Lone(segment) if segment.is_line() => &[Slot::Line],
            Self::Lone(_) => &[Slot::Cubic],
        }
    }

    pub fn spot(self, param: Param) -> Spot {
        let first = if let Self::Path(path) = self { path.first_slot(param.subpath) } else { 0 };
        Spot { slot: first + param.segment, t: param.t() }
    }

    /// Whether the chain gets from one spot to the other by segments no larger than `reach`.
    pub fn is_just_before(self, from: Spot, to: Spot, reach: f64) -> bool {
        let is_closed =
            || matches!(self, Self::Path(path) if path.nth(self.param(from).subpath).is_closed());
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
    pub fn beside(self, slot: usize, side: Side) -> Option<usize> {
        let path = match self {
            Self::Path(path) => path,
            Self::Lone(segment) => return (segment.start() == segment.end()).then_some(0),
        };
        let near = if side == Side::After { slot + 1 } else { slot.wrapping_sub(1) };
        if near < path.slot_count() && path.slot(near).is_some() {
            return Some(near);
        }
        let subpath = path.nth(path.param_in_slot(slot, 0.0).subpath);
        let others = subpath.segment_count() - 1;
        (subpath.start() == subpath.end())
            .then(|| if side == Side::After { slot - others } else { slot + others })
    }

    /// The control box of each segment that reaches into `window`, with its slot.
    pub fn boxes_in(self, window: Rect) -> impl Iterator<Item = (usize, Rect)> {
        (0..self.slot_count()).filter_map(move |slot| {
            let bounds = self.slot(slot)?.control_box();
            are_near(&bounds, &window, 0.0).then_some((slot, bounds))
        })
    }

    /// Cuts the segment in a slot into `arcs`, in the coordinates of `local`.
    pub fn add_arcs(self, slot: usize, local: Local, arcs: &mut ArrayVec<Arc, 5>) {
        let Some(segment) = self.slot(slot).map(|each| each.map(|point| local.to_local(point)))
        else {
            return;
        };
        let mut add = |curve: Segment, from: f64, to: f64| {
            let (bounds, id) = (
                Segment::raw_line(curve.start(), curve.end()).control_box(),
                slot * PER_SLOT + arcs.len(),
            );
            arcs.push(Arc { curve, bounds, id, from, to });
        };
        let [p0, p1, p2, p3] = segment.points;
        let (d0, d1, d2) = (p1 - p0, p2 - p1, p3 - p2);
        let is_steady = |a: f64, b: f64, c: f64| (a * b >= 0.0) & (b * c >= 0.0) & (a * c >= 0.0);
        if is_steady(d0.x, d1.x, d2.x) & is_steady(d0.y, d1.y, d2.y) {
            return add(segment, 0.0, 1.0);
        }
        let mut from = 0.0;
        for to in segment.extrema().into_iter().chain([1.0]) {
            add(segment.between(from, to), from, to);
            from = to;
        }
    }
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
    pub fn next(&self, chain: Chain<'_>) -> Option<usize> {
        if self.to < 1.0 {
            return Some(self.id + 1);
        }
        chain.beside(self.id / PER_SLOT, Side::After).map(|slot| slot * PER_SLOT)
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
        // The arc lies in a strip along its chord.
        let ([p0, p1, p2, _], chord) = (self.curve.points, self.chord());
        let (aside, first, second) =
            (chord.cross(point - p0), chord.cross(p1 - p0), chord.cross(p2 - p0));
        let slack = 2.0 * tolerance * max_abs(chord);
        if (aside - slack > 0.75 * first.max(second).max(0.0))
            | (aside + slack < 0.75 * first.min(second).min(0.0))
        {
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
