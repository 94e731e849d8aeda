//! Outlines that a shape must keep its distance from.

use super::travel::travel_past;
use crate::diagram::clearance::{bounds, march};
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::box_tree::are_near;
use crate::numeric::norm;
use crate::prelude::*;

/// The share by which a gap may fall short, so that a shape which is just clear stays there.
const GAP_SLACK: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(in crate::diagram) struct Keepout<'a> {
    pub outline: &'a NormPath,
    pub distance: f64,
    /// Whether what the outline encloses is out of bounds too.
    pub is_solid: bool,
}

impl Keepout<'_> {
    /// The segments that may come within the distance of `rect`.
    pub fn segments_near(&self, rect: Rect) -> impl Iterator<Item = Segment> {
        // A long slanting line is often far from a box that its own box meets.
        let (center, radius) = (rect.center(), 0.5 * norm(rect.size().to_vec2()) + self.distance);
        let is_near = move |segment: &Segment| {
            are_near(&segment.control_box(), &rect, self.distance)
                && (!segment.is_line() || segment.distance_to(center) <= radius)
        };
        self.outline.segments().filter(is_near)
    }

    pub fn buries(&self, point: Point) -> bool {
        self.is_solid && self.outline.winding(point) != 0
    }

    /// How far `shape` must move at least to be clear. It is not positive if it is clear.
    fn shortfall(&self, shape: &NormPath) -> Result<f64> {
        let mut near = Assembler::new();
        for segment in self.segments_near(bounds(shape)?) {
            near.push(segment);
            near.end_open();
        }
        let near = near.finish_clamped();
        let is_enclosed = shape.start().is_some_and(|point| self.buries(point))
            || near.subpaths().any(|subpath| shape.winding(subpath.start()) != 0);
        let distance = shape.proximity(&near)?.map_or(self.distance, |nearest| nearest.distance);
        Ok(self.distance * (1.0 - GAP_SLACK) - if is_enclosed { -distance } else { distance })
    }
}

/// How far `shape` must move at least to be clear of all `keepouts`. It is not positive if it is.
pub(in crate::diagram) fn shortfall(shape: &NormPath, keepouts: &[Keepout<'_>]) -> Result<f64> {
    keepouts.iter().try_fold(f64::MIN, |most, keepout| Ok(most.max(keepout.shortfall(shape)?)))
}

/// A convex `hull` that leaves its `foot` in the direction of the unit vector `outwards`.
#[derive(Clone, Copy)]
pub(in crate::diagram) struct Retreat<'a> {
    pub hull: &'a NormPath,
    pub foot: Point,
    pub outwards: Vec2,
    /// The least distance that it keeps from its foot.
    pub gap: f64,
}

impl Retreat<'_> {
    /// The shift at which it is first clear of the `keepouts`, but none longer than `limit`.
    pub fn up_to(&self, limit: f64, keepouts: &[Keepout<'_>]) -> Result<Vec2> {
        let foot = NormPath::point(self.foot)?;
        let least = travel_past(self.hull, self.outwards, &foot, self.gap)?.unwrap_or(0.0);
        let room = |travel| shortfall(&self.hull.translated(self.outwards * travel)?, keepouts);
        Ok(self.outwards * march(least.min(limit), limit, room)?.unwrap_or(limit))
    }

    /// The shift at which it is first clear of the `keepouts`, which at worst is past them all.
    pub fn until_clear(&self, keepouts: &[Keepout<'_>]) -> Result<Vec2> {
        let foot = NormPath::point(self.foot)?;
        let mut limit = travel_past(self.hull, self.outwards, &foot, self.gap)?.unwrap_or(0.0);
        for &Keepout { outline, distance, .. } in keepouts {
            let past = travel_past(self.hull, self.outwards, outline, distance)?;
            limit = past.map_or(limit, |past| past.max(limit));
        }
        self.up_to(limit, keepouts)
    }
}
