//! The two paths of a search, places on them, and what nearness means for them.

use super::tolerance::{BOX_MARGIN, SAME_PLACE, default_tolerance};
use crate::check::Budget;
use crate::normpath::{Param, PathView, Segment, Side};
use crate::numeric::box_tree::BoxTree;
use crate::numeric::{Local, Reach, greater, inlined, lesser, max_abs};
use crate::prelude::*;

#[derive(Clone, Copy)]
pub(super) struct Operands<'a> {
    pub paths: [PathView<'a>; 2],
    /// Whether the two are one path, searched against itself.
    pub is_self: bool,
    pub local: Local,
    /// In local coordinates.
    pub tolerance: f64,
    /// How near boxes must be to count as meeting, in the paths' own coordinates.
    pub margin: f64,
    /// The box outside which the paths cannot meet.
    pub window: Rect,
    /// The tree of the first path's index, if it has one.
    pub tree: Option<&'a BoxTree>,
}

/// A place on one path.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) struct Location {
    pub slot: usize,
    pub t: f64,
}

/// A place on each path.
pub(super) type Locations = [Location; 2];

impl<'a> Operands<'a> {
    /// Without a `second`, `first` against itself. `None` if the paths are clearly apart.
    #[inline(always)]
    pub fn new(
        first: PathView<'a>,
        second: Option<PathView<'a>>,
        tolerance: Option<f64>,
    ) -> Option<Self> {
        Self::with_outline(first, first.points, second, tolerance)
    }

    /// [`new`](Self::new), given an `outline` of at least four points that have the same box as
    /// those of `first`.
    #[inline(always)]
    pub fn with_outline(
        first: PathView<'a>,
        outline: &[Point],
        second: Option<PathView<'a>>,
        tolerance: Option<f64>,
    ) -> Option<Self> {
        let paths = [first, second.unwrap_or(first)];
        if paths[0].points.is_empty() || paths[1].points.is_empty() {
            return None;
        }
        let Extents { shared, size, tolerance } = Extents::of(outline, paths[1].points, tolerance)?;
        let margin = BOX_MARGIN * tolerance;
        let local = Local::new(shared.origin(), greater(size, margin));
        Some(Self {
            paths,
            is_self: second.is_none(),
            local,
            tolerance: tolerance * local.scale,
            margin,
            window: shared.inflate(margin, margin),
            tree: None,
        })
    }

    #[inline(always)]
    pub fn segments(&self, slots: [usize; 2]) -> [Segment; 2] {
        [self.paths[0].segment(slots[0]), self.paths[1].segment(slots[1])]
    }

    /// So many tolerances, in the paths' own coordinates.
    pub fn length_of(&self, tolerances: f64) -> f64 {
        tolerances * self.tolerance / self.local.scale
    }

    /// A path meets itself twice over; one of the two is reported.
    pub fn is_wanted(&self, [first, second]: Locations) -> bool {
        !self.is_self || first < second
    }

    /// What every stage promises of the places that it passes on.
    pub fn are_one_place(&self, [first, second]: Locations) -> bool {
        let [a, b] = self.segments([first.slot, second.slot]);
        let rounding = 32.0 * f64::EPSILON * a.magnitude().max(b.magnitude()) + f64::MIN_POSITIVE;
        [first.t, second.t].iter().all(|t| (0.0..=1.0).contains(t))
            && max_abs(a.eval(first.t) - b.eval(second.t)) <= self.length_of(SAME_PLACE) + rounding
    }
}

/// What the control boxes of two paths say.
struct Extents {
    /// It has a negative side if the boxes are apart.
    shared: Rect,
    /// The longer side of the box of both.
    size: f64,
    /// The one that was given, or else the default for these boxes.
    tolerance: f64,
}

impl Extents {
    /// `None` if the boxes are clearly apart, as most are.
    #[inline(always)]
    fn of(first: &[Point], second: &[Point], tolerance: Option<f64>) -> Option<Self> {
        inlined!(simd => {
            let [a, b] = [Reach::of_points(simd, first), Reach::of_points(simd, second)];
            let smaller_size = lesser(a.longer_side(), b.longer_side());
            let tolerance = tolerance.unwrap_or(default_tolerance(smaller_size, a.union(b).magnitude()));
            let shared = a.intersection(b).to_rect();
            let are_near = lesser(shared.width(), shared.height()) >= -BOX_MARGIN * tolerance;
            are_near.then_some(Self { shared, size: a.union(b).longer_side(), tolerance })
        })
    }
}

impl Location {
    #[inline(always)]
    pub fn both(slots: [usize; 2], t: [f64; 2]) -> Locations {
        [Self { slot: slots[0], t: t[0] }, Self { slot: slots[1], t: t[1] }]
    }

    /// A number that grows along the path, and is the same on both sides of a joint.
    pub fn progress(self) -> f64 {
        self.slot as f64 + self.t
    }

    pub fn is_segment_end(self) -> bool {
        self.t == 0.0 || self.t == 1.0
    }
}

impl PathView<'_> {
    #[inline(always)]
    pub(super) fn param_at(&self, Location { slot, t }: Location) -> Param {
        self.param_in_slot(slot, t)
    }

    #[inline(always)]
    pub(super) fn point_at(&self, Location { slot, t }: Location) -> Point {
        self.segment(slot).eval(t)
    }

    pub(super) fn location(&self, param: Param) -> Location {
        Location { slot: self.first_slot(param.subpath) + param.segment, t: param.t() }
    }

    /// The slot before or after. A subpath that ends where it starts is a ring, closed or not.
    #[inline]
    pub(super) fn neighbor(&self, slot: usize, side: Side) -> Option<usize> {
        let next = if side == Side::After { slot + 1 } else { slot.wrapping_sub(1) };
        if self.is_segment(next) {
            return Some(next);
        }
        let slots = self.subpath_around(slot);
        let is_ring = self.points[3 * slots.start] == self.points[3 * slots.end];
        is_ring.then_some(if side == Side::After { slots.start } else { slots.end - 1 })
    }

    /// Whether the path gets from one place to the other in steps no larger than `size`, and within
    /// twice that of where it started. It crosses the seam of a closed subpath.
    pub(super) fn is_just_before(
        &self,
        from: Location,
        to: Location,
        size: f64,
        budget: &mut Budget,
    ) -> Result<bool> {
        let slots = self.subpath_around(from.slot);
        if !slots.contains(&to.slot) || to < from && !self.is_closed_around(from.slot) {
            return Ok(false);
        }
        let start = self.point_at(from);
        let mut at = from;
        loop {
            budget.spend(1)?;
            let arrives = at.slot == to.slot && at.t <= to.t;
            let step = self.segment(at.slot).between(at.t, if arrives { to.t } else { 1.0 });
            let is_near = step.size() <= size && max_abs(step.end() - start) <= 2.0 * size;
            if arrives || !is_near {
                return Ok(is_near);
            }
            let slot = if at.slot + 1 < slots.end { at.slot + 1 } else { slots.start };
            at = Location { slot, t: 0.0 };
        }
    }
}
