//! Telling a crossing from a touch, at a corner or a tangency.
//!
//! Four branches leave the point. On a circle around it, wide enough to tell them apart, the paths
//! cross if their branches alternate.

use super::Contact;
use super::arc::{Chain, Spot, TINY_SEGMENTS};
use crate::normpath::{Segment, Side};
use crate::numeric::Local;
use crate::numeric::roots::{Sloped, bracketed};
use crate::prelude::*;

pub(super) fn classify(
    chains: [Chain<'_>; 2],
    spots: [Spot; 2],
    local: Local,
    tolerance: f64,
) -> Contact {
    let branch = |which: usize, side: Side| Branch::new(chains[which], spots[which], side, local);
    let mut branches = [
        branch(0, Side::Before),
        branch(0, Side::After),
        branch(1, Side::Before),
        branch(1, Side::After),
    ];
    let (mut tangents, mut shortest, mut longest) = ([Vec2::ZERO; 4], f64::INFINITY, 0.0_f64);
    for (branch, tangent) in branches.iter_mut().zip(&mut tangents) {
        let Some(reach) = branch.advance_past(4.0 * tolerance) else { return Contact::Touching };
        (*tangent, shortest, longest) = (
            branch.curve.start_tangent().unwrap_or_default(),
            shortest.min(reach),
            longest.max(reach),
        );
    }
    // The tangents are the branches on the smallest circle of all, and mostly they are enough.
    let is_steady = |branch: &Branch<'_>| {
        branch.curve.is_line() || branch.curve.velocity(0.0).hypot2() > 1e-4 * shortest * shortest
    };
    if branches.iter().all(is_steady)
        && are_distinct(tangents, 1e-4 + 64.0 * (tolerance * longest).sqrt() / shortest)
    {
        return by_order(tangents);
    }
    let (mut radius, mut points) =
        ((16.0 * tolerance * shortest).sqrt().min(0.5 * shortest), tangents);
    loop {
        for (branch, point) in branches.iter_mut().zip(&mut points) {
            // A path that ends, or comes round, while the two are still together has not crossed.
            let Some(found) = branch.at_radius(radius) else { return Contact::Touching };
            *point = found;
        }
        if are_distinct(points, 3.0 * tolerance) {
            return by_order(points);
        }
        radius *= 3.0;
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

/// The way along a chain from a contact, in coordinates that put the contact at the origin.
struct Branch<'a> {
    chain: Chain<'a>,
    side: Side,
    local: Local,
    center: Vec2,
    slot: usize,
    /// What is left of the segment in that slot, running away from the contact.
    curve: Segment,
    /// A `t` on the curve that is past the radius last asked for.
    far: f64,
}

impl<'a> Branch<'a> {
    fn new(chain: Chain<'a>, Spot { slot, t }: Spot, side: Side, local: Local) -> Self {
        let point = Segment::raw_line(Point::ZERO, Point::ZERO);
        let mut branch =
            Self { chain, side, local, center: Vec2::ZERO, slot, curve: point, far: 1.0 };
        let whole = branch.segment(slot).unwrap_or(point);
        let from = if side == Side::After { t } else { 1.0 - t };
        branch.center = whole.eval(from).to_vec2();
        branch.curve = match from {
            0.0 => whole,
            1.0 => Segment::raw_line(whole.end(), whole.end()),
            _ => whole.between(from, 1.0),
        }
        .map(|point| point - branch.center);
        branch
    }

    fn segment(&self, slot: usize) -> Option<Segment> {
        let segment = self.chain.slot(slot)?.map(|point| self.local.to_local(point) - self.center);
        Some(if self.side == Side::After { segment } else { segment.reversed() })
    }

    /// Goes on to the first segment that gets further than `radius`, and says about how far.
    fn advance_past(&mut self, radius: f64) -> Option<f64> {
        for _ in 0..TINY_SEGMENTS {
            let places: &[f64] =
                if self.curve.is_line() { &[1.0] } else { &[0.25, 0.5, 0.75, 1.0] };
            for &far in places {
                let reach = self.curve.eval(far).to_vec2().hypot2();
                if reach > radius * radius {
                    self.far = far;
                    return Some(reach.sqrt());
                }
            }
            self.slot = self.chain.beside(self.slot, self.side)?;
            self.curve = self.segment(self.slot)?;
        }
        None
    }

    /// The first point at `radius`, which must not be less than before.
    fn at_radius(&mut self, radius: f64) -> Option<Vec2> {
        let reach = self.advance_past(radius)?;
        let offset = |t: f64| self.curve.eval(t).to_vec2();
        let mut outside = self.far * (radius / reach);
        while outside < self.far && offset(outside).hypot2() < radius * radius {
            outside *= 2.0;
        }
        let outside = outside.min(self.far);
        let guess = outside * radius / offset(outside).hypot2().sqrt();
        Some(offset(bracketed(0.0, outside, guess, 1e-7 * outside, |t| Sloped {
            value: offset(t).hypot2() - radius * radius,
            slope: 2.0 * offset(t).dot(self.curve.velocity(t)),
        })))
    }
}
