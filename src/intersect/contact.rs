//! Telling a crossing from a touch, at a corner or a tangency.
//!
//! Four branches leave the point. The paths cross if their branches alternate round it, which
//! shows on circles that are wide enough to tell them apart.

use super::Contact;
use super::operands::{Location, Locations, Operands};
use super::tolerance::{
    BRANCH_START, CIRCLE_ACCURACY, DISTINCT_TANGENTS, FIRST_CIRCLE, LAST_CIRCLE, PARTED,
    PARTED_AT_END, PARTING_SPREAD, TANGENT_DOUBT,
};
use crate::check::Budget;
use crate::normpath::{PathView, Segment, Side};
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{Local, greater, lesser};
use crate::prelude::*;

/// How much wider each circle is than the one before: at least, and at most while it is too small
/// to tell curvatures apart.
const GROWTH: core::ops::Range<f64> = 3.0..256.0;

pub(super) fn classify(
    operands: &Operands<'_>,
    at: Locations,
    budget: &mut Budget,
) -> Result<Contact> {
    by_tangents(operands, at).map_or_else(|| by_circles(operands, at, budget), Ok)
}

fn by_circles(operands: &Operands<'_>, at: Locations, budget: &mut Budget) -> Result<Contact> {
    let tolerance = operands.tolerance;
    let mut branches = [(0, Side::Before), (0, Side::After), (1, Side::Before), (1, Side::After)]
        .map(|(which, side)| Branch::new(&operands.paths[which], at[which], side, operands.local));
    let mut shortest = f64::INFINITY;
    for branch in &branches {
        shortest = shortest.min(branch.reach(BRANCH_START * tolerance, budget)?);
    }
    if shortest <= tolerance {
        return Ok(Contact::Touching);
    }
    let offset = (branches[0].center - branches[2].center).hypot2().sqrt();
    let parting = (PARTING_SPREAD * tolerance * shortest).sqrt().min(0.5 * shortest);
    let mut wanted = parting.min(FIRST_CIRCLE * tolerance);
    let mut radius = 0.0;
    let mut order = BranchOrder::default();
    while !order.is_known() {
        let mut ahead = branches;
        let mut reaches = [f64::INFINITY; 4];
        for index in order.bundled() {
            reaches[index] = ahead[index].advance_past(wanted, budget)?;
        }
        let least = reaches.into_iter().fold(f64::INFINITY, lesser);
        // A branch that ends, or comes round, within the circle is judged where it gets furthest.
        let is_last = least <= wanted;
        radius = if is_last { greater(radius, LAST_CIRCLE * least) } else { wanted };
        let mut points = [Vec2::ZERO; 4];
        for index in order.bundled() {
            if is_last {
                branches[index].advance_past(radius, budget)?;
            } else {
                branches[index] = ahead[index];
            }
            points[index] = branches[index].at_radius(radius);
        }
        order.refine(
            points,
            if is_last { PARTED_AT_END * tolerance + offset } else { PARTED * tolerance },
        );
        if !is_last {
            wanted = (GROWTH.start * radius).max(parting.min(GROWTH.end * radius));
        } else if order.bundled().any(|index| reaches[index] == least) {
            // It ends while the two are still together, and so has not crossed.
            return Ok(Contact::Touching);
        }
    }
    Ok(order.contact())
}

/// The order of the four branches round the contact, as far as it is known. The first two are one
/// path's.
///
/// Branches that have not yet parted form a bundle. Only these are followed further, since another
/// may soon turn back through the contact.
#[derive(Default)]
struct BranchOrder {
    /// For each branch, the first of its bundle.
    leaders: [usize; 4],
    /// For each branch, the angle of its bundle from the bundle that this parted from, at each parting.
    angles: [ArrayVec<f64, 3>; 4],
    /// Where each branch met the last circle.
    last_points: [Vec2; 4],
}

impl BranchOrder {
    /// The branches that share a bundle with another.
    fn bundled(&self) -> impl Iterator<Item = usize> {
        let is_shared = |&index: &usize| {
            (0..4).any(|other| other != index && self.leaders[other] == self.leaders[index])
        };
        (0..4).filter(is_shared)
    }

    fn is_known(&self) -> bool {
        self.leaders == [0, 1, 2, 3]
    }

    /// Parts the branches whose `points` are more than `gap` from those of the other path.
    fn refine(&mut self, points: [Vec2; 4], gap: f64) {
        let old = self.leaders;
        let mut new = [0, 1, 2, 3];
        for [a, b] in [[0, 2], [0, 3], [1, 2], [1, 3]] {
            if old[a] == old[b] && (points[a] - points[b]).hypot2() <= gap * gap {
                let (kept, dropped) = (new[a].min(new[b]), new[a].max(new[b]));
                new = new.map(|leader| if leader == dropped { kept } else { leader });
            }
        }
        for index in (0..4).filter(|&index| {
            (0..4).any(|other| old[other] == old[index] && new[other] != new[index])
        }) {
            let from = self.course(old[index], points);
            let to = points[new[index]];
            self.angles[index].push(from.cross(to).atan2(from.dot(to)));
        }
        self.leaders = new;
        self.last_points = points;
    }

    /// The one of a bundle's `points` that best keeps its direction. Angles wrap round opposite it,
    /// which must not be between two branches that went on while a third turned back.
    fn course(&self, leader: usize, points: [Vec2; 4]) -> Vec2 {
        let ahead = |index: usize| points[index].dot(self.last_points[leader]);
        let members = (0..4).filter(|&index| self.leaders[index] == leader);
        points[members
            .fold(leader, |best, index| if ahead(index) > ahead(best) { index } else { best })]
    }

    fn contact(&self) -> Contact {
        let [a0, a1, b0, b1] = &self.angles;
        if ((a0 < b0) == (b0 < a1)) == ((a0 < b1) == (b1 < a1)) {
            Contact::Touching
        } else {
            Contact::Crossing
        }
    }
}

/// The tangents are the branches on the smallest circle of all, and mostly they are enough.
#[inline]
fn by_tangents(operands: &Operands<'_>, at: Locations) -> Option<Contact> {
    let scale = operands.local.scale;
    let mut tangents = [Vec2::ZERO; 4];
    let mut slowest = f64::INFINITY;
    let mut largest = 0.0;
    for (index, tangent) in tangents.iter_mut().enumerate() {
        let path = &operands.paths[index / 2];
        let Location { mut slot, mut t } = at[index / 2];
        let (side, end) = if index % 2 == 0 { (Side::Before, 0.0) } else { (Side::After, 1.0) };
        if t == end {
            let Some(next) = path.neighbor(slot, side) else { return Some(Contact::Touching) };
            slot = next;
            t = 1.0 - end;
        }
        let segment = path.segment(slot);
        let ahead = segment.velocity(t) * (scale * (end - t));
        let speed = ahead.hypot2().sqrt();
        slowest = lesser(slowest, speed);
        largest = greater(largest, segment.size() * scale);
        *tangent = ahead / speed;
    }
    let least_angle =
        DISTINCT_TANGENTS + TANGENT_DOUBT * (operands.tolerance * largest).sqrt() / slowest;
    are_distinct(tangents, least_angle).then(|| by_order(tangents))
}

/// Whether the first two points are more than `gap` from the other two.
fn are_distinct([a0, a1, b0, b1]: [Vec2; 4], gap: f64) -> bool {
    [a0 - b0, a0 - b1, a1 - b0, a1 - b1].iter().all(|between| between.hypot2() > gap * gap)
}

fn by_order([a0, a1, b0, b1]: [Vec2; 4]) -> Contact {
    let is_between = |b: Vec2| {
        let (after_first, before_second) = (a0.cross(b) > 0.0, b.cross(a1) > 0.0);
        let is_narrow = a0.cross(a1) > 0.0 || a0.cross(a1) == 0.0 && a0.dot(a1) > 0.0;
        if is_narrow { after_first && before_second } else { after_first || before_second }
    };
    if is_between(b0) == is_between(b1) { Contact::Touching } else { Contact::Crossing }
}

/// The way along a path from a contact, in coordinates that put the contact at the origin.
#[derive(Clone, Copy)]
struct Branch<'a> {
    path: &'a PathView<'a>,
    side: Side,
    local: Local,
    center: Vec2,
    slot: usize,
    /// How many more segments it may enter before it has been once round a ring.
    segments_left: usize,
    /// What is left of the segment in its slot, running away from the contact.
    curve: Segment,
    /// A `t` on the curve that is past the radius last asked for.
    far: f64,
}

impl<'a> Branch<'a> {
    fn new(
        path: &'a PathView<'a>,
        Location { slot, t }: Location,
        side: Side,
        local: Local,
    ) -> Self {
        let whole = outwards(path.segment(slot), side).map(|point| local.to_local(point));
        let from = if side == Side::After { t } else { 1.0 - t };
        let center = whole.eval(from).to_vec2();
        let rest = match from {
            0.0 => whole,
            1.0 => Segment::raw_line(whole.end(), whole.end()),
            _ => whole.between(from, 1.0),
        };
        let curve = rest.map(|point| point - center);
        let segments_left = path.subpath_around(slot).len();
        Self { path, side, local, center, slot, segments_left, curve, far: 1.0 }
    }

    /// What [`advance_past`](Self::advance_past) would say.
    fn reach(mut self, radius: f64, budget: &mut Budget) -> Result<f64> {
        self.advance_past(radius, budget)
    }

    /// Goes on to the first segment that gets further than `radius`, and says about how far. If none
    /// does, it says how far the furthest got.
    fn advance_past(&mut self, radius: f64, budget: &mut Budget) -> Result<f64> {
        let mut furthest = 0.0;
        loop {
            let places: &[f64] =
                if self.curve.is_line() { &[1.0] } else { &[0.25, 0.5, 0.75, 1.0] };
            for &far in places {
                furthest = greater(furthest, self.curve.eval(far).to_vec2().hypot2().sqrt());
                if furthest > radius {
                    self.far = far;
                    return Ok(furthest);
                }
            }
            let next = self.path.neighbor(self.slot, self.side).filter(|_| self.segments_left > 0);
            let Some(slot) = next else { return Ok(furthest) };
            budget.spend(1)?;
            self.slot = slot;
            self.segments_left -= 1;
            self.curve = outwards(self.path.segment(slot), self.side)
                .map(|point| self.local.to_local(point) - self.center);
        }
    }

    /// The first point at the `radius` that it was last advanced past.
    fn at_radius(&self, radius: f64) -> Vec2 {
        let offset = |t: f64| self.curve.eval(t).to_vec2();
        let mut outside = self.far * (radius / offset(self.far).hypot2().sqrt());
        while outside < self.far && offset(outside).hypot2() < radius * radius {
            outside *= 2.0;
        }
        let outside = outside.min(self.far);
        let guess = outside * radius / offset(outside).hypot2().sqrt();
        offset(bracketed(0.0, outside, guess, CIRCLE_ACCURACY * outside, |t| Sloped {
            value: offset(t).hypot2() - radius * radius,
            slope: 2.0 * offset(t).dot(self.curve.velocity(t)),
        }))
    }
}

fn outwards(segment: Segment, side: Side) -> Segment {
    if side == Side::After { segment } else { segment.reversed() }
}
