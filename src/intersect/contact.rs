//! Telling a crossing from a touch, at a corner or a tangency.
//!
//! Four branches leave the point. On a circle around it, wide enough to tell them apart, the paths
//! cross if their branches alternate.

use super::Contact;
use super::arc::{Chain, Spot};
use crate::normpath::{Segment, Side};
use crate::numeric::Local;
use crate::numeric::roots::{Sloped, bracketed};
use crate::prelude::*;

/// The most tiny segments that a branch passes over.
const TINY_SEGMENTS: usize = 64;

pub(super) fn classify(
    chains: [Chain<'_>; 2],
    spots: [Spot; 2],
    local: Local,
    tolerance: f64,
) -> Contact {
    let branch =
        |which: usize, side: Side| Branch::new(chains[which], spots[which], side, local, tolerance);
    let (Some(a0), Some(a1), Some(b0), Some(b1)) = (
        branch(0, Side::Before),
        branch(0, Side::After),
        branch(1, Side::Before),
        branch(1, Side::After),
    ) else {
        return Contact::Touching;
    };
    let branches = [a0, a1, b0, b1];
    let widest = branches.iter().map(|branch| branch.reach).fold(f64::INFINITY, f64::min);
    // The tangents are the branches on the smallest circle of all, and mostly they are enough.
    let tangent = |index: usize| branches[index].curve.start_tangent().unwrap_or_default();
    let tangents = [tangent(0), tangent(1), tangent(2), tangent(3)];
    let longest = branches.iter().map(|branch| branch.reach).fold(0.0, f64::max);
    if are_distinct(tangents, 1e-4 + 8.0 * (tolerance * longest).sqrt() / widest) {
        return by_order(tangents);
    }
    let mut radius = widest.min((16.0 * tolerance * widest).sqrt().max(64.0 * tolerance));
    loop {
        let points = branches.each_ref().map(|branch| branch.at_radius(radius));
        if radius >= widest || are_distinct(points, 4.0 * tolerance) {
            return by_order(points);
        }
        radius = widest.min(8.0 * radius);
    }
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

/// A curve that leaves a contact, in coordinates that put the contact at the origin.
struct Branch {
    curve: Segment,
    /// A `t` at which it is about as far away as it gets, and that distance.
    far: f64,
    reach: f64,
}

impl Branch {
    /// `None` if the path ends here.
    fn new(
        chain: Chain<'_>,
        Spot { mut slot, t }: Spot,
        side: Side,
        local: Local,
        tolerance: f64,
    ) -> Option<Self> {
        let segment =
            |slot: usize| chain.slot(slot).map(|each| each.map(|point| local.to_local(point)));
        let center = segment(slot)?.eval(t).to_vec2();
        let end = if side == Side::After { 1.0 } else { 0.0 };
        let mut from = t;
        for _ in 0..TINY_SEGMENTS {
            let whole = segment(slot)?.map(|point| point - center);
            let curve = match (from, side) {
                (0.0, Side::After) => whole,
                (1.0, Side::Before) => whole.reversed(),
                _ if from == end => Segment::raw_line(Point::ZERO, Point::ZERO),
                _ => whole.between(from, end),
            };
            let mut branch = Self { curve, far: 1.0, reach: curve.end().to_vec2().hypot2().sqrt() };
            if branch.reach < 0.5 * curve.size() {
                // It comes back.
                let reach = curve.eval(0.4).to_vec2().hypot2().sqrt();
                branch =
                    if reach > branch.reach { Self { curve, far: 0.4, reach } } else { branch };
            }
            if branch.reach > 4.0 * tolerance {
                return Some(branch);
            }
            (slot, from) = (chain.beside(slot, side)?, 1.0 - end);
        }
        None
    }

    /// The first point at `radius`.
    fn at_radius(&self, radius: f64) -> Vec2 {
        let offset = |t: f64| self.curve.eval(t).to_vec2();
        if self.curve.is_line() {
            return offset(radius / self.reach);
        }
        let mut outside = self.far * (radius / self.reach);
        while outside < self.far && offset(outside).hypot2() < radius * radius {
            outside *= 2.0;
        }
        let outside = outside.min(self.far);
        let guess = outside * radius / offset(outside).hypot2().sqrt();
        offset(bracketed(0.0, outside, guess, 1e-5 * outside, |t| Sloped {
            value: offset(t).hypot2() - radius * radius,
            slope: 2.0 * offset(t).dot(self.curve.velocity(t)),
        }))
    }
}
