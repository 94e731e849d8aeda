//! The ideal curve from (0, 0) to (1, 0), made of clothoids, that cubics then follow.
//!
//! One arc can meet both tangents. Where a curvature is prescribed too, a transition arc leads from
//! it into the main one. With two transitions this is Bertolazzi and Frego's three-arc curve.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_8, PI, TAU};

use super::clothoid::Clothoid;
#[cfg(not(feature = "std"))]
use crate::prelude::*;

/// The widest angle between a tangent and the chord at which one arc is a modest curve: a circular
/// arc is then 11 chords long, and at a half turn it has no end.
pub(super) const WIDEST_ANGLE: f64 = PI * 165.0 / 180.0;

/// Newton's method doubles the digits, so after a step this small only rounding is left.
const LAST_STEP: f64 = 1e-8;

/// Newton's method takes three to six steps where it converges at all.
const MOST_STEPS: usize = 16;

/// The arc that leads from the prescribed curvature at an end into the main arc.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Transition {
    pub curvature: f64,
    /// 0 at an end that has no transition.
    pub length: f64,
}

/// Pairs hold what applies at the start, then at the end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guide {
    /// The directions at the ends.
    pub angles: [f64; 2],
    transitions: [Transition; 2],
    /// The length of the main arc.
    length: f64,
    /// The curvatures at the ends of the main arc.
    pub inner: [f64; 2],
}

impl Guide {
    /// The one arc with these directions, which are at most a half turn, and not both that.
    pub fn single(angles: [f64; 2]) -> Self {
        debug_assert!(angles.iter().all(|angle| angle.abs() <= PI));
        let sum = angles[0] + angles[1];
        let turn = angles[1] - angles[0];
        // An arc of length 1 turns by `turn` whatever its `spread`, which swings its chord.
        let mut spread = sum * (3.0 - sum * sum / 140.0 - turn * turn / 20.0);
        let mut reach = 1.0;
        for _ in 0..MOST_STEPS {
            let curvatures = [turn - spread, turn + spread];
            let chord = Clothoid { angle: angles[0], length: 1.0, curvatures }.chord();
            let sway = chord.sway[1] - chord.sway[0];
            let step = -chord.vector.y / sway.y;
            spread += step;
            reach = chord.vector.x + sway.x * step;
            if step.abs() <= LAST_STEP {
                break;
            }
        }
        Self {
            angles,
            transitions: Default::default(),
            length: 1.0 / reach,
            inner: [(turn - spread) * reach, (turn + spread) * reach],
        }
    }

    /// The transition that brings this single arc to `curvature` at one `side`: a third of the
    /// length, or less where that would lead it far astray.
    pub fn transition(&self, side: usize, curvature: f64) -> Transition {
        let own = self.inner[side];
        let rate = (self.inner[1] - self.inner[0]).abs() / self.length;
        // It departs from the arc's direction by at most π/8, and turns by at most π.
        let length = (self.length / 3.0).min(2.0 * FRAC_PI_8 / (curvature - own).abs());
        let length = length.min(TAU / ((curvature + own).abs() + length * rate));
        // An arc that nearly closes is thrown far off by a long transition.
        let closure = ((self.angles[1] - self.angles[0]) / TAU).powi(4);
        Transition { curvature, length: length * (closure * FRAC_PI_2).cos().powi(3) }
    }

    /// This single arc with `transitions`. They are shortened if need be: the shorter they are, the
    /// nearer the answer is to the single arc.
    pub fn with(&self, transitions: [Transition; 2]) -> Option<Self> {
        if transitions.iter().all(|each| each.length == 0.0) {
            return Some(*self);
        }
        (0..12).find_map(|halvings| {
            let shortened = |each: Transition| Transition {
                length: each.length.min(self.length / 3.0) / f64::from(1 << halvings),
                ..each
            };
            self.solved(transitions.map(shortened))
        })
    }

    fn solved(&self, transitions: [Transition; 2]) -> Option<Self> {
        let [first, last] = transitions.map(|each| each.length / self.length);
        let main = self.arcs()[1].part(first, 1.0 - last);
        let mut guide = Self { transitions, length: main.length, inner: main.curvatures, ..*self };
        for _ in 0..MOST_STEPS {
            let Linearised { residual, jacobian } = guide.linearised();
            let [start, end, length] = solve(jacobian, residual);
            let size = (start.abs() + end.abs()) * guide.length + length.abs() / guide.length;
            if size.is_nan() {
                return None;
            }
            // The step is taken in curvature times length, in which the turn is linear.
            let damping = (0.5 * guide.length / length.abs()).min(4.0 / size).min(1.0);
            let kept = guide.length / (guide.length - damping * length);
            guide.inner[0] -= damping * start * kept;
            guide.inner[1] -= damping * end * kept;
            guide.length /= kept;
            if size <= LAST_STEP {
                return Some(guide);
            }
        }
        None
    }

    /// The first transition, the main arc and the last transition.
    pub fn arcs(&self) -> [Clothoid; 3] {
        let [first, last] = self.transitions;
        let mut angle = self.angles[0];
        let mut arc = |length: f64, curvatures: [f64; 2]| {
            let arc = Clothoid { angle, length, curvatures };
            angle = arc.end_angle();
            arc
        };
        [
            arc(first.length, [first.curvature, self.inner[0]]),
            arc(self.length, self.inner),
            arc(last.length, [self.inner[1], last.curvature]),
        ]
    }

    /// The curvatures at the ends.
    pub fn curvatures(&self) -> [f64; 2] {
        [0, 1].map(|side| match self.transitions[side] {
            Transition { length: 0.0, .. } => self.inner[side],
            Transition { curvature, .. } => curvature,
        })
    }

    pub fn arclen(&self) -> f64 {
        self.transitions[0].length + self.length + self.transitions[1].length
    }

    /// The largest magnitude of the curvature.
    pub fn peak(&self) -> f64 {
        self.curvatures().into_iter().chain(self.inner).map(f64::abs).fold(0.0, f64::max)
    }

    /// The derivatives of the [`inner`](Self::inner) curvatures: by the first angle, then by the
    /// second.
    pub fn stiffness(&self) -> [[f64; 2]; 2] {
        let Linearised { jacobian, .. } = self.linearised();
        [[0.0, -1.0, -1.0], [0.0, 0.0, 1.0]].map(|change| {
            let [start, end, _] = solve(jacobian, change);
            [start, end]
        })
    }

    fn linearised(&self) -> Linearised {
        let arcs = self.arcs();
        let [first, main, last] = arcs.map(|arc| arc.chord());
        let [lead, length, trail] = arcs.map(|arc| arc.length);
        let reached = first.vector + main.vector + last.vector;
        // What an arc turns more swings all that comes after it.
        let after_first = (main.vector + last.vector).turn_90();
        let after_main = last.vector.turn_90();
        let sway = main.sway.map(|sway| sway + after_main * 0.5);
        let by_start = (first.sway[1] + after_first * 0.5) * lead + sway[0] * length;
        let by_end = sway[1] * length + last.sway[0] * trail;
        let by_length = main.vector / length + sway[0] * self.inner[0] + sway[1] * self.inner[1];
        Linearised {
            residual: [reached.x - 1.0, reached.y, arcs[2].end_angle() - self.angles[1]],
            jacobian: [
                [by_start.x, by_start.y, 0.5 * (lead + length)],
                [by_end.x, by_end.y, 0.5 * (length + trail)],
                [by_length.x, by_length.y, 0.5 * (self.inner[0] + self.inner[1])],
            ],
        }
    }
}

/// How a guide misses its end in x, in y and in direction.
struct Linearised {
    residual: [f64; 3],
    /// The derivatives of that by the main arc's two curvatures and its length.
    jacobian: [[f64; 3]; 3],
}

/// The weights of three columns that add up to `sum`, by Cramer's rule.
fn solve([a, b, c]: [[f64; 3]; 3], sum: [f64; 3]) -> [f64; 3] {
    let volume = |u: [f64; 3], v: [f64; 3], w: [f64; 3]| {
        u[0] * (v[1] * w[2] - v[2] * w[1])
            + u[1] * (v[2] * w[0] - v[0] * w[2])
            + u[2] * (v[0] * w[1] - v[1] * w[0])
    };
    let inverse = 1.0 / volume(a, b, c);
    [volume(sum, b, c), volume(a, sum, c), volume(a, b, sum)].map(|each| each * inverse)
}
