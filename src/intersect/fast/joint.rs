//! Segments that meet at an end and clearly nowhere else, as at a joint or a T.
//!
//! Drawings are full of these, and their control points settle them without a search.

use crate::intersect::general::is_monotone;
use crate::intersect::tolerance::{LEAST_WEDGE, NEGLIGIBLE, RISE_FROM_LINE, SHORTEST_AT_JOINT};
use crate::normpath::Segment;
use crate::numeric::{greater, lesser, max_abs};
use crate::prelude::*;

/// The `t` on each segment where they touch, if that is clearly all that they have in common.
/// `tolerance` is a length times `scale`.
#[inline]
pub(in crate::intersect) fn only_contact(
    [a, b]: [&Segment; 2],
    scale: f64,
    tolerance: f64,
) -> Option<[f64; 2]> {
    let fan = |segment: &Segment, t: f64| Fan::new(segment, t, scale);
    let tip = |segment: &Segment, t: f64| if t == 0.0 { segment.start() } else { segment.end() };
    let mut ends = [[1.0, 0.0], [0.0, 1.0], [0.0, 0.0], [1.0, 1.0]].into_iter();
    if let Some([s, t]) = ends.find(|&[s, t]| tip(a, s) == tip(b, t)) {
        let (ours, theirs) = (fan(a, s)?, fan(b, t)?);
        let leaves = |line: &Segment, along: &Fan, other: &Fan| {
            line.is_line() && other.leaves(along.far, max_abs(along.far), tolerance)
        };
        let is_all = ours.diverges_from(&theirs, tolerance)
            || leaves(a, &ours, &theirs)
            || leaves(b, &theirs, &ours);
        return is_all.then_some([s, t]);
    }
    let stands_on = |line: &Segment, other: &Segment| {
        let along = (line.end() - line.start()) * scale;
        let offset = |t: f64| (tip(other, t) - line.start()) * scale;
        let is_on =
            |&t: &f64| along.cross(offset(t)).abs() <= NEGLIGIBLE * tolerance * max_abs(along);
        let t = [0.0, 1.0].into_iter().find(is_on)?;
        let s = along.dot(offset(t)) / along.hypot2();
        let room = lesser(s, 1.0 - s) * max_abs(along);
        fan(other, t)?.leaves(along, room, tolerance).then_some([s, t])
    };
    let first = if a.is_line() { stands_on(a, b) } else { None };
    first.or_else(|| if b.is_line() { stands_on(b, a).map(|[t, s]| [s, t]) } else { None })
}

/// The control points of a monotone segment, as seen from one of its ends.
struct Fan {
    handles: [Vec2; 2],
    far: Vec2,
}

impl Fan {
    #[inline(always)]
    fn new(segment: &Segment, t: f64, scale: f64) -> Option<Self> {
        let [p0, p1, p2, p3] = segment.points;
        let (tip, far) = if t == 0.0 { (p0, p3) } else { (p3, p0) };
        let from_tip = |point: Point| (point - tip) * scale;
        is_monotone(segment)
            .then(|| Self { handles: [from_tip(p1), from_tip(p2)], far: from_tip(far) })
    }

    /// Whether a wedge lies between the two.
    #[inline]
    fn diverges_from(&self, other: &Self, tolerance: f64) -> bool {
        let (ours, theirs) = (max_abs(self.far), max_abs(other.far));
        let axis = self.far / ours - other.far / theirs;
        let is_ahead = |fan: &Self, axis: Vec2| {
            let is_ahead = |arm: Vec2| axis.dot(arm) >= LEAST_WEDGE * max_abs(arm);
            is_ahead(fan.handles[0]) & is_ahead(fan.handles[1]) & is_ahead(fan.far)
        };
        (lesser(ours, theirs) > SHORTEST_AT_JOINT * tolerance)
            & is_ahead(self, axis)
            & is_ahead(other, -axis)
    }

    /// Whether it stays to one side of the line `along` its tip, and is clear of it within `room`.
    #[inline]
    fn leaves(&self, along: Vec2, room: f64, tolerance: f64) -> bool {
        let far = along.cross(self.far);
        let slack = tolerance * max_abs(along);
        let aside = |handle: Vec2| along.cross(handle) * 1f64.copysign(far);
        // At t it is at most 3t of its size from the tip, and at least t³ of `far` aside.
        let t = lesser(room / (6.0 * greater(max_abs(self.far), f64::MIN_POSITIVE)), 0.5);
        (room > tolerance)
            & (lesser(aside(self.handles[0]), aside(self.handles[1])) >= -NEGLIGIBLE * slack)
            & (t * t * t * far.abs() > RISE_FROM_LINE * slack)
    }
}
