//! Telling a crossing from a touch, at a corner or a tangency.
//!
//! Four branches leave the point. The paths cross if their branches alternate round it, which
//! shows on circles that are wide enough to tell them apart.

use super::Contact;
use super::arc::{Chain, Spot, TINY_SEGMENTS};
use crate::normpath::{Segment, Side};
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{Local, greater, lesser};
use crate::prelude::*;

pub(super) fn classify(
    chains: &[Chain<'_>; 2],
    spots: [Spot; 2],
    local: Local,
    tolerance: f64,
) -> Contact {
    if let Some(contact) = by_tangents(chains, spots, local.scale, tolerance) {
        return contact;
    }
    let branch = |which: usize, side: Side| Branch::new(&chains[which], spots[which], side, local);
    let mut branches = [
        branch(0, Side::Before),
        branch(0, Side::After),
        branch(1, Side::Before),
        branch(1, Side::After),
    ];
    let mut shortest = f64::INFINITY;
    for branch in &mut branches {
        let Some(reach) = branch.advance_past(4.0 * tolerance) else { return Contact::Touching };
        shortest = shortest.min(reach);
    }
    // Branches that differ only in curvature part at about this radius.
    let parting = (16.0 * tolerance * shortest).sqrt().min(0.5 * shortest);
    let mut radius = parting.min(64.0 * tolerance);
    let mut order = Order::default();
    while !order.is_known() {
        let mut points = [Vec2::ZERO; 4];
        for index in (0..4).filter(|&index| order.is_bundled(index)) {
            // A path that ends, or comes round, while the two are still together has not crossed.
            let Some(point) = branches[index].at_radius(radius) else { return Contact::Touching };
            points[index] = point;
        }
        order.refine(points, 3.0 * tolerance);
        radius = (3.0 * radius).max(parting.min(256.0 * radius));
    }
    order.contact()
}

/// The order of the four branches round the contact, as far as it is known. The first two are one
/// path's.
///
/// Branches that have not yet parted form a bundle. Only these are followed further, since another
/// may soon turn back through the contact.
#[derive(Default)]
struct Order {
    /// For each branch, the first of its bundle.
    leaders: [usize; 4],
    /// For each branch, the angle of its bundle from the bundle that this parted from, at each parting.
    angles: [ArrayVec<f64, 3>; 4],
}

impl Order {
    fn is_bundled(&self, index: usize) -> bool {
        (0..4).any(|other| other != index && self.leaders[other] == self.leaders[index])
    }

    fn is_known(&self) -> bool {
        self.leaders == [0, 1, 2, 3]
    }

    /// Parts the branches whose `points` are more than `gap` from those of the other path.
    fn refine(&mut self, points: [Vec2; 4], gap: f64) {
        let (old, mut new) = (self.leaders, [0, 1, 2, 3]);
        for [a, b] in [[0, 2], [0, 3], [1, 2], [1, 3]] {
            if old[a] == old[b] && (points[a] - points[b]).hypot2() <= gap * gap {
                let (kept, dropped) = (new[a].min(new[b]), new[a].max(new[b]));
                new = new.map(|leader| if leader == dropped { kept } else { leader });
            }
        }
        for index in (0..4).filter(|&index| {
            (0..4).any(|other| old[other] == old[index] && new[other] != new[index])
        }) {
            let (from, to) = (points[old[index]], points[new[index]]);
            self.angles[index].push(from.cross(to).atan2(from.dot(to)));
        }
        self.leaders = new;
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
fn by_tangents(
    chains: &[Chain<'_>; 2],
    spots: [Spot; 2],
    scale: f64,
    tolerance: f64,
) -> Option<Contact> {
    let (mut tangents, mut shortest, mut longest) = ([Vec2::ZERO; 4], f64::INFINITY, 0.0);
    for (index, tangent) in tangents.iter_mut().enumerate() {
        let (chain, Spot { mut slot, mut t }) = (&chains[index / 2], spots[index / 2]);
        let (side, end) = if index % 2 == 0 { (Side::Before, 0.0) } else { (Side::After, 1.0) };
        if t == end {
            let Some(next) = chain.beside(slot, side) else { return Some(Contact::Touching) };
            (slot, t) = (next, 1.0 - end);
        }
        let segment = chain.segment(slot);
        let ahead = segment.velocity(t) * (scale * (end - t));
        let reach = ahead.hypot2().sqrt();
        (shortest, longest) = (lesser(shortest, reach), greater(longest, segment.size() * scale));
        *tangent = ahead / reach;
    }
    let least_angle = 1e-4 + 128.0 * (tolerance * longest).sqrt() / shortest;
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

/// The way along a chain from a contact, in coordinates that put the contact at the origin.
struct Branch<'a> {
    chain: &'a Chain<'a>,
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
    fn new(chain: &'a Chain<'a>, Spot { slot, t }: Spot, side: Side, local: Local) -> Self {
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
