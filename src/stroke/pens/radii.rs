//! A radius that varies with the length: a monotone cubic spline, after Fritsch and Butland.

use crate::measure::{DEFAULT_ACCURACY, Measure};
use crate::numeric::bernstein;
use crate::prelude::*;

#[derive(Clone, Copy, Debug)]
struct RadiusKnot {
    length: f64,
    radius: f64,
    /// What the tangent here gains over the span before and over the span after. Its slope would
    /// overflow on a tiny span.
    rises: [f64; 2],
}

/// From one knot to the next.
#[derive(Clone, Copy)]
struct Secant {
    run: f64,
    rise: f64,
}

impl Secant {
    /// `None` at a step.
    fn between(from: RadiusKnot, to: RadiusKnot) -> Option<Self> {
        let run = to.length - from.length;
        (run > 0.0).then_some(Self { run, rise: to.radius - from.radius })
    }

    /// What the harmonic mean of the two slopes gains over this run. That is at most twice the rise,
    /// which rules out an overshoot.
    fn mean_rise(self, other: Self) -> f64 {
        let is_monotone = other.rise != 0.0 && self.rise.signum() == other.rise.signum();
        if is_monotone { 2.0 / (1.0 / self.rise + other.run / self.run / other.rise) } else { 0.0 }
    }
}

/// Never empty, and in order of length.
#[derive(Debug)]
pub(super) struct Radii(Vec<RadiusKnot>);

/// A range of lengths on which the radius is one cubic.
pub(super) struct RadiusSpan {
    pub to: f64,
    pub is_last: bool,
    /// In the Bernstein basis, over this range.
    pub coefficients: [f64; 4],
    /// How fast the radius grows with the length, at its two ends.
    pub slopes: [f64; 2],
}

impl Radii {
    /// The spline through pairs of a length and a radius, along the one subpath of `measure`. With
    /// no pair the radius is `default`.
    pub fn through(
        pairs: impl Iterator<Item = (f64, f64)>,
        measure: &Measure<'_>,
        default: f64,
    ) -> Self {
        let total = measure.arclen();
        let mut knots: Vec<RadiusKnot> = pairs
            .map(|(length, radius)| RadiusKnot { length: length + 0.0, radius, rises: [0.0; 2] })
            .collect();
        if knots.is_empty() {
            knots.push(RadiusKnot { length: 0.0, radius: default, rises: [0.0; 2] });
        }
        knots.compact_sort_by(|a, b| a.length.total_cmp(&b.length));
        if measure.path().is_closed() && total > 0.0 {
            knots = periodic(&knots, total).unwrap_or(knots);
        }
        for index in 0..knots.len() {
            let knot = knots[index];
            let before =
                index.checked_sub(1).and_then(|before| Secant::between(knots[before], knot));
            let after = knots.get(index + 1).and_then(|&after| Secant::between(knot, after));
            knots[index].rises = match (before, after) {
                (Some(before), Some(after)) => [before.mean_rise(after), after.mean_rise(before)],
                // Inside the subpath, the spline must level off into the constant radius beyond it.
                (None, Some(after)) if index > 0 || knot.length <= 0.0 => [0.0, after.rise],
                (Some(before), None) if index + 1 < knots.len() || knot.length >= total => {
                    [before.rise, 0.0]
                }
                _ => [0.0; 2],
            };
        }
        Self(knots)
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|knot| knot.radius == 0.0)
    }

    pub fn at(&self, length: f64) -> f64 {
        self.span(length, length, true).coefficients[0]
    }

    /// The pieces from one length to another; at least one.
    pub fn pieces(&self, mut from: f64, last: f64) -> impl Iterator<Item = RadiusSpan> {
        let mut is_done = false;
        core::iter::from_fn(move || {
            let next = self.0.get(self.count_up_to(from)).map(|knot| knot.length);
            let to = next.map_or(last, |next| next.min(last));
            let piece = self.span(from, to, to == last);
            from = to;
            (!core::mem::replace(&mut is_done, piece.is_last)).then_some(piece)
        })
    }

    fn count_up_to(&self, length: f64) -> usize {
        self.0.partition_point(|knot| knot.length <= length)
    }

    /// A part of the cubic that holds just after `from`.
    fn span(&self, from: f64, to: f64, is_last: bool) -> RadiusSpan {
        let count = self.count_up_to(from);
        let [a, b] =
            [count.saturating_sub(1), count.min(self.0.len() - 1)].map(|index| self.0[index]);
        let width = b.length - a.length;
        if width == 0.0 {
            return RadiusSpan { to, is_last, coefficients: [a.radius; 4], slopes: [0.0; 2] };
        }
        let whole = [a.radius, a.radius + a.rises[1] / 3.0, b.radius - b.rises[0] / 3.0, b.radius];
        let [u, v] = [from, to].map(|length| ((length - a.length) / width).clamp(0.0, 1.0));
        let coefficients =
            [[u, u, u], [u, u, v], [u, v, v], [v, v, v]].map(|shares| blossom(whole, shares));
        let slopes = [u, v].map(|share| bernstein::evaluate(whole, share).slope / width);
        RadiusSpan { to, is_last, coefficients, slopes }
    }
}

/// The knots of a ring that is `total` long, with a lap before and a lap after. `None` if one lies
/// beyond its ends.
fn periodic(knots: &[RadiusKnot], total: f64) -> Option<Vec<RadiusKnot>> {
    let on_ring = |knot: &RadiusKnot| {
        let is_at = |end: &f64| (knot.length - end).abs() <= DEFAULT_ACCURACY * total;
        let length = [0.0, total].into_iter().find(is_at).unwrap_or(knot.length);
        (0.0..=total).contains(&length).then_some(RadiusKnot { length, ..*knot })
    };
    let mut lap: Vec<RadiusKnot> = knots.iter().map(on_ring).collect::<Option<_>>()?;
    // The same radius at the start and at the end is one knot, and not a step.
    let first = lap[0];
    lap.pop_if(|last| last.length - first.length == total && last.radius == first.radius);
    let shifted = |shift: f64| {
        lap.iter().map(move |knot| RadiusKnot { length: knot.length + shift, ..*knot })
    };
    Some([-total, 0.0, total].into_iter().flat_map(shifted).collect())
}

fn blossom(mut row: [f64; 4], shares: [f64; 3]) -> f64 {
    for (level, share) in shares.into_iter().enumerate() {
        for index in 0..3 - level {
            row[index] += (row[index + 1] - row[index]) * share;
        }
    }
    row[0].max(0.0)
}
