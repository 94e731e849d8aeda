//! Segments cut into arcs that are monotone in x and y.

use crate::intersect::operands::Location;
use crate::intersect::tolerance::{BULGE, DIAGONAL_REACH, FAT_LINE_MARGIN, NEGLIGIBLE};
use crate::normpath::{PathView, Segment, Side};
use crate::numeric::box_tree::are_near;
use crate::numeric::{Local, greater, lesser, max_abs};
use crate::prelude::*;

/// Arcs are numbered along their path, with this many numbers to a slot.
const PER_SLOT: usize = 8;

/// Whether the control points, and so the curve, are monotone in x and in y.
#[inline(always)]
pub(crate) fn is_monotone(segment: &Segment) -> bool {
    let [p0, p1, p2, p3] = segment.points;
    let is_steady = |a: f64, b: f64, c: f64, d: f64| {
        (a <= b) & (b <= c) & (c <= d) | (a >= b) & (b >= c) & (c >= d)
    };
    is_steady(p0.x, p1.x, p2.x, p3.x) & is_steady(p0.y, p1.y, p2.y, p3.y)
}

/// Whether the second lies wholly to one side of the fat line of the first: the strip along its
/// chord that holds it.
#[inline(always)]
pub(super) fn are_apart(a: &[Point; 4], b: &[Point; 4], tolerance: f64) -> bool {
    let chord = a[3] - a[0];
    let aside = |point: Point| chord.cross(point - a[0]);
    let [first, second] = [aside(a[1]), aside(a[2])];
    let slack = FAT_LINE_MARGIN * tolerance * max_abs(chord);
    let low = BULGE * lesser(lesser(first, second), 0.0) - slack;
    let high = BULGE * greater(greater(first, second), 0.0) + slack;
    let (p, q, r, s) = (aside(b[0]), aside(b[1]), aside(b[2]), aside(b[3]));
    (lesser(lesser(p, q), lesser(r, s)) > high) | (greater(greater(p, q), greater(r, s)) < low)
}

/// The id of the first arc in a slot.
pub(super) fn first_arc(slot: usize) -> usize {
    slot * PER_SLOT
}

/// A part of a segment that is monotone in x and in y.
#[derive(Clone, Copy, Debug)]
pub(super) struct MonotoneArc {
    pub curve: Segment,
    pub bounds: Rect,
    pub id: usize,
    /// The range of the segment's `t` that it covers.
    from: f64,
    to: f64,
}

/// Where on an arc a point lies.
#[derive(Clone, Copy, Debug)]
pub(super) struct ArcFoot {
    pub t: f64,
    pub gap: f64,
}

impl MonotoneArc {
    /// Cuts the segment in a slot into `arcs`, in the coordinates of `local`.
    pub fn cut(path: &PathView<'_>, slot: usize, local: Local, arcs: &mut ArrayVec<Self, 5>) {
        let segment = path.segment(slot).map(|point| local.to_local(point));
        let mut add = |curve: Segment, from: f64, to: f64| {
            let bounds = Segment::raw_line(curve.start(), curve.end()).control_box();
            arcs.push(Self { curve, bounds, id: first_arc(slot) + arcs.len(), from, to });
        };
        if is_monotone(&path.segment(slot)) {
            return add(segment, 0.0, 1.0);
        }
        let mut from = 0.0;
        for to in segment.extrema().into_iter().chain([1.0]) {
            add(segment.between(from, to), from, to);
            from = to;
        }
    }

    /// The place on the path of the arc's own `t`.
    pub fn location(&self, t: f64) -> Location {
        let t = if t >= 1.0 { self.to } else { self.from + (self.to - self.from) * t };
        Location { slot: self.id / PER_SLOT, t }
    }

    /// The id of the arc that follows on `path`.
    pub fn next(&self, path: &PathView<'_>) -> Option<usize> {
        if self.to < 1.0 {
            return Some(self.id + 1);
        }
        path.neighbor(self.id / PER_SLOT, Side::After).map(first_arc)
    }

    pub fn chord(&self) -> Vec2 {
        self.curve.end() - self.curve.start()
    }

    /// The `t` at which the arc is `level` along `axis`, on which it is monotone; the
    /// nearer end if it never is.
    #[inline]
    pub fn at_level(&self, axis: Vec2, level: f64) -> f64 {
        let height = |point: Point| axis.dot(point.to_vec2()) - level;
        let [first, last] = [self.curve.start(), self.curve.end()].map(height);
        if first * last >= 0.0 {
            return if first.abs() <= last.abs() { 0.0 } else { 1.0 };
        }
        let below = if first < 0.0 { 0.0 } else { 1.0 };
        self.curve.reaching(axis, level, below, 1.0 - below)
    }

    /// Where `point` lies on the arc, if it is within `tolerance`. An end is preferred to a place
    /// that only rounding tells from it.
    #[inline]
    pub fn foot(&self, point: Point, tolerance: f64) -> Option<ArcFoot> {
        if !are_near(&self.bounds, &Rect::from_points(point, point), tolerance) {
            return None;
        }
        if are_apart(&self.curve.points, &[point; 4], FAT_LINE_MARGIN * tolerance) {
            return None;
        }
        self.close_foot(point, tolerance)
    }

    fn close_foot(&self, point: Point, tolerance: f64) -> Option<ArcFoot> {
        let foot = |t: f64| ArcFoot { t, gap: (self.curve.eval(t) - point).hypot2().sqrt() };
        for (t, end) in [(0.0, self.curve.start()), (1.0, self.curve.end())] {
            if max_abs(end - point) <= NEGLIGIBLE * tolerance {
                return Some(ArcFoot { t, gap: max_abs(end - point) });
            }
        }
        // Across its diagonal, a monotone arc is at most √2 times as far as it is at all.
        let diagonal = Vec2::new(1f64.copysign(self.chord().x), 1f64.copysign(self.chord().y));
        let rough = foot(self.at_level(diagonal, diagonal.dot(point.to_vec2())));
        if rough.gap > DIAGONAL_REACH * tolerance {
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
