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
    let mut radius = widest.min(64.0 * tolerance);
    loop {
        let [a0, a1, b0, b1] = branches.each_ref().map(|branch| branch.at_radius(radius));
        let is_clear = |u: Vec2, v: Vec2| (u - v).hypot2() > 16.0 * tolerance * tolerance;
        if radius >= widest || [a0, a1].iter().all(|&a| is_clear(a, b0) && is_clear(a, b1)) {
            let is_within = |b: Vec2| match a0.cross(a1) > 0.0 {
                true => a0.cross(b) > 0.0 && b.cross(a1) > 0.0,
                false => !(a1.cross(b) >= 0.0 && b.cross(a0) >= 0.0) && a0 != a1,
            };
            return if is_within(b0) == is_within(b1) {
                Contact::Touching
            } else {
                Contact::Crossing
            };
        }
        radius = widest.min(4.0 * radius);
    }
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
            let curve = segment(slot)?.between(from, end).map(|point| point - center);
            let reaches = [0.25, 0.5, 0.75, 1.0].map(|far| Self {
                curve,
                far,
                reach: curve.eval(far).to_vec2().hypot2().sqrt(),
            });
            let branch = reaches.into_iter().max_by(|a, b| a.reach.total_cmp(&b.reach))?;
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
        let mut outside = self.far * (radius / self.reach) / 16.0;
        while outside < self.far && offset(outside).hypot2() < radius * radius {
            outside *= 2.0;
        }
        let outside = outside.min(self.far);
        offset(bracketed(0.0, outside, 0.75 * outside, 1e-10 * outside, |t| Sloped {
            value: offset(t).hypot2() - radius * radius,
            slope: 2.0 * offset(t).dot(self.curve.velocity(t)),
        }))
    }
}
