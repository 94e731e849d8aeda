//! Cutting a cubic so that no turn of its tangent can hide between two samples.

use core::ops::RangeInclusive;

use super::track::Track;
use crate::bezier::Hodograph;
use crate::normpath::Side;
use crate::numeric::greater;
use crate::prelude::*;

/// A root of the velocity that is further than this from the real axis turns the tangent by at most a
/// quarter turn in all.
const DISTANT_ROOT: f64 = 0.5;

/// What the pen does on a stretch.
pub(super) enum Motion {
    /// It moves, fast enough for its turning to be sampled.
    Along,
    /// It turns, and moves by less than the tolerance shows.
    OnTheSpot,
}

/// A track, cut into stretches on which the tangent turns one way and by at most half a turn.
pub(super) struct Stretches {
    /// The values of `t` between them, ascending. Cusps are among them.
    pub breaks: ArrayVec<f64, 10>,
    /// Where the pen turns on the spot.
    spins: ArrayVec<RangeInclusive<f64>, 2>,
}

impl Stretches {
    /// A turn that is over within a `negligible` length is on the spot.
    pub fn of(track: &Track, negligible: f64) -> Self {
        let shape = &track.shape;
        let mut breaks: ArrayVec<f64, 10> = shape.cusps().into_iter().collect();
        let mut spins = ArrayVec::new();
        if !shape.is_straight() {
            // The width must change by no more than the place does.
            let spot = greater(negligible / greater(track.steepness(), 1.0), shape.rounding());
            // Each root of the velocity turns the tangent by at most a quarter turn on either side.
            for root in shape.headings(0.0, Side::After).roots() {
                if root.y.abs() < DISTANT_ROOT {
                    breaks.push(root.x);
                }
                if let Some(spin) = spin_round(root, shape, spot) {
                    breaks.extend([*spin.start(), *spin.end()]);
                    spins.push(spin);
                }
            }
            breaks.extend(shape.inflections());
        }
        breaks.compact_sort_by(f64::total_cmp);
        let mut last = track.range[0];
        breaks.retain(|&mut t| track.holds(t) && core::mem::replace(&mut last, t) != t);
        Self { breaks, spins }
    }

    /// What the pen does between two neighbouring breaks.
    pub fn motion(&self, from: f64, to: f64) -> Motion {
        let is_spin = self.spins.iter().any(|spin| spin.contains(&from) && spin.contains(&to));
        if is_spin { Motion::OnTheSpot } else { Motion::Along }
    }
}

/// The range of `t` that reaches the length `spot` to either side of a complex `root` of the velocity,
/// if most of the root's turn lies in it.
fn spin_round(root: Vec2, shape: &Hodograph, spot: f64) -> Option<RangeInclusive<f64>> {
    let middle = root.x.clamp(0.0, 1.0);
    let width = (root - Vec2::new(middle, 0.0)).hypot2().sqrt();
    // The length of a step is at most the sum of these times its first three powers.
    let bound = |vector: Vec2| vector.x.abs() + vector.y.abs();
    let speed = 3.0 * bound(shape.velocity.at(middle));
    let push = 3.0 * bound(shape.velocity.half_slope(middle));
    let jerk = bound(shape.velocity.leading());
    let most = spot * shape.scale;
    ((speed + (push + jerk * width) * width) * width <= most).then(|| {
        let each = most / 3.0;
        let step = (each / speed).min((each / push).sqrt()).min((each / jerk).cbrt()).max(width);
        middle - step..=middle + step
    })
}
