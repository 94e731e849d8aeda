//! The Euler spline: one clothoid to a span, with the tangents that make the curvature continuous.
//!
//! Each tangent is tied to its two neighbours alone, so a step of Newton's method takes linear time.

use core::f64::consts::FRAC_PI_2;

use super::guide::{Guide, Transition, WIDEST_ANGLE};
use crate::curvature::{End, angle_between};
use crate::numeric::tridiagonal::{self, Row};
use crate::numeric::unit;
use crate::prelude::*;
use crate::spline::knots::Run;

/// A jump in curvature, times the shorter chord, that one more step takes down to rounding.
const SETTLED: f64 = 1e-9;

/// The most that a tangent turns in one step, in radians, so that it stays by the nearest solution.
const LONGEST_STEP: f64 = 0.4;

/// The steps after which a tangent that still moves is given up. Most need three to five.
const MOST_STEPS: usize = 16;

/// How often the worst tangents are fixed and the others tried again.
const MOST_ROUNDS: usize = 6;

/// The least radius, in chords, that a transition leads to. A bridge takes tighter bends.
const LEAST_RADIUS: f64 = 1e-6;

/// Knots whose residuals agree to this share mirror each other.
const SAME_RESIDUAL: f64 = 1e-6;

/// The most that a tangent which has settled still turns, unless the equations are singular.
const LAST_STEP: f64 = 1e-6;

/// The most curvature, times the chord, that an end's tangent is turned for. A transition gives the
/// rest.
const TIGHTEST_END: f64 = 1e3;

/// The widest angle from its chord that a free end takes to keep its span circular, unless the knots
/// themselves lie on a wider arc. Past a half circle an arc bends less the wider it swings, so it would
/// balloon to meet a tight neighbour.
const WIDEST_FREE_END: f64 = FRAC_PI_2;

/// The tangent at a knot.
#[derive(Clone, Copy, Debug)]
struct Tangent {
    /// Its angles from the chord before and from the chord after. At an end they are the same.
    angles: [f64; 2],
    is_fixed: bool,
}

impl Tangent {
    /// The tangent at `angle` from the first of two chords that `turn` by so much.
    fn free(angle: f64, turn: f64) -> Self {
        Self { angles: [angle, angle - turn], is_fixed: false }.turned(0.0)
    }

    /// Turned by `step`, but no further from a chord than the widest angle.
    fn turned(self, step: f64) -> Self {
        let [before, after] = self.angles;
        let step =
            step.min(WIDEST_ANGLE - before.max(after)).max(-WIDEST_ANGLE - before.min(after));
        Self { angles: [before + step, after + step], ..self }
    }
}

#[derive(Clone, Copy, Debug)]
struct ClothoidSpan {
    /// The unit vector along the chord.
    direction: Vec2,
    transitions: [Transition; 2],
    guide: Guide,
    /// That of the guide.
    stiffness: [[f64; 2]; 2],
}

impl ClothoidSpan {
    fn shape(&mut self, angles: [f64; 2]) {
        let single = Guide::single(angles);
        self.guide = single.with(self.transitions).unwrap_or(single);
        self.stiffness = self.guide.stiffness();
    }
}

pub(super) struct EulerSpline<'a> {
    run: &'a Run<'a>,
    tangents: Vec<Tangent>,
    /// The curvature at each knot where it is given, or chosen for a fixed tangent.
    curvatures: Vec<Option<f64>>,
    spans: Vec<ClothoidSpan>,
}

impl<'a> EulerSpline<'a> {
    pub fn new(run: &'a Run<'a>) -> Self {
        let knots = run.knots;
        let guide = Guide::single([0.0; 2]);
        let stiffness = guide.stiffness();
        let straight = |i: usize| ClothoidSpan {
            direction: unit(knots[(i + 1) % knots.len()].point - knots[i].point)
                .unwrap_or_default(),
            transitions: Default::default(),
            guide,
            stiffness,
        };
        let mut spline = Self {
            run,
            tangents: Vec::new(),
            curvatures: knots.iter().map(|knot| knot.curvature).collect(),
            spans: (0..run.chords.len()).map(straight).collect(),
        };
        spline.tangents = (0..knots.len()).map(|knot| spline.first_guess(knot)).collect();
        spline.settle();
        if spline.add_transitions() {
            spline.settle();
        }
        debug_assert!(spline.tangents.iter().flat_map(|each| each.angles).all(f64::is_finite));
        spline
    }

    /// The curve of each span, along its chord. One whose knots did not settle misses their
    /// curvatures.
    pub fn guides(&self) -> impl Iterator<Item = &Guide> {
        self.spans.iter().map(|span| &span.guide)
    }

    /// The point, tangent and curvature at a knot.
    pub fn end(&self, knot: usize) -> End {
        let [_, along] = self.directions(knot);
        let turned = || {
            let Vec2 { x: cos, y: sin } = Vec2::from_angle(self.tangents[knot].angles[1]);
            along * cos + along.turn_90() * sin
        };
        End {
            point: self.run.knots[knot].point,
            tangent: self.run.knots[knot].tangent.unwrap_or_else(turned),
            curvature: self.curvature(knot),
        }
    }

    /// The spans before and after a knot.
    fn spans_at(&self, knot: usize) -> [Option<usize>; 2] {
        let before = knot.checked_sub(1).unwrap_or(self.run.knots.len() - 1);
        [before, knot].map(|span| (span < self.spans.len()).then_some(span))
    }

    /// The directions of the chords before and after a knot. An end has its one chord twice.
    fn directions(&self, knot: usize) -> [Vec2; 2] {
        let [before, after] = self.spans_at(knot);
        [before.or(after), after.or(before)].map(|span| self.spans[span.unwrap_or(0)].direction)
    }

    /// The curvature that disturbs the spans on both sides of a knot by the same angle.
    fn curvature(&self, knot: usize) -> f64 {
        self.curvatures[knot].unwrap_or_else(|| {
            let mut bend = 0.0;
            let mut length = 0.0;
            for (span, side) in self.spans_at(knot).into_iter().zip([1, 0]) {
                bend += span.map_or(0.0, |span| self.spans[span].guide.inner[side]);
                length += span.map_or(0.0, |span| self.run.chords[span]);
            }
            (bend / length).clamp(f64::MIN, f64::MAX)
        })
    }

    /// The given tangent, or else that of the circle through the knot and its neighbours.
    fn first_guess(&self, knot: usize) -> Tangent {
        if let Some(given) = self.run.knots[knot].tangent {
            let angle =
                |chord: Vec2| angle_between(chord, given).clamp(-WIDEST_ANGLE, WIDEST_ANGLE);
            return Tangent { angles: self.directions(knot).map(angle), is_fixed: true };
        }
        let mirrored = |neighbour: usize, side: usize| {
            let is_lone = self.spans.len() == 1 && self.run.knots[neighbour].tangent.is_none();
            Tangent::free(
                if is_lone { 0.0 } else { -self.first_guess(neighbour).angles[side] },
                0.0,
            )
        };
        match self.spans_at(knot) {
            [Some(before), Some(after)] => {
                let turn = self.turn(knot);
                let ratio = self.run.chords[after] / self.run.chords[before];
                // Equal chords share the turn equally, which says more than their circle if they
                // lie on each other.
                let is_even = (ratio - 1.0).abs() <= SETTLED;
                let angle = if is_even { 0.5 * turn } else { turn.sin().atan2(ratio + turn.cos()) };
                Tangent::free(angle, turn)
            }
            [None, _] => mirrored(knot + 1, 0),
            [_, None] => mirrored(knot - 1, 1),
        }
    }

    /// The angle from the chord before a knot to the one after.
    fn turn(&self, knot: usize) -> f64 {
        let [before, after] = self.directions(knot);
        angle_between(before, after)
    }

    /// The tangent for a knot that does not settle. The chords share the turn by their lengths.
    fn fixed_tangent(&self, knot: usize) -> Tangent {
        let angle = match self.spans_at(knot) {
            [Some(before), Some(after)] => {
                self.turn(knot) / (1.0 + self.run.chords[after] / self.run.chords[before])
            }
            // Half the angle at the span's other end leaves this one about straight.
            [None, _] => -0.5 * self.tangents[knot + 1].angles[0],
            [_, None] => -0.5 * self.tangents[knot - 1].angles[1],
        };
        Tangent { is_fixed: true, ..Tangent::free(angle, self.turn(knot)) }
    }

    /// Finds the free tangents. Those that will not settle are fixed, the worst first, since they
    /// unsettle their neighbours too.
    fn settle(&mut self) {
        let mut guesses = self.tangents.clone();
        let count = guesses.len();
        for _ in 0..MOST_ROUNDS {
            let Some(residuals) = self.newton() else { return };
            self.tangents.clone_from(&guesses);
            let mut is_hopeless = vec![false; count];
            for knot in (0..count).filter(|&knot| residuals[knot] > 0.0) {
                let beside = [knot + count - 1, knot + 1].map(|other| residuals[other % count]);
                // Knots that mirror each other are fixed together.
                is_hopeless[knot] =
                    residuals[knot] * (1.0 + SAME_RESIDUAL) >= beside[0].max(beside[1]);
            }
            for knot in (0..count).filter(|&knot| is_hopeless[knot]) {
                guesses[knot] = self.fixed_tangent(knot);
            }
            self.tangents.clone_from(&guesses);
        }
        if self.newton().is_some() {
            self.tangents = guesses;
            self.reshape();
        }
    }

    /// Newton's method. If it fails, this says how far each knot that is not settled was from it.
    fn newton(&mut self) -> Option<Vec<f64>> {
        let mut residuals = vec![0.0; self.tangents.len()];
        let mut rows = Vec::new();
        for _ in 0..MOST_STEPS {
            self.reshape();
            rows.clear();
            rows.extend((0..self.tangents.len()).map(|knot| self.row(knot)));
            let worst = rows.iter().map(|row| row.sum.abs()).fold(0.0, f64::max);
            if worst <= 4.0 * f64::EPSILON {
                return None;
            }
            for (tangent, step) in self.tangents.iter_mut().zip(tridiagonal::solve(&rows)) {
                // Where the equations are singular, a tangent that has settled stays.
                let is_sound =
                    if worst <= SETTLED { step.abs() <= LAST_STEP } else { step.is_finite() };
                if is_sound && !tangent.is_fixed {
                    *tangent = tangent.turned(step.clamp(-LONGEST_STEP, LONGEST_STEP));
                }
            }
            if worst <= SETTLED {
                self.reshape();
                return None;
            }
            residuals.iter_mut().zip(&rows).for_each(|(sum, row)| *sum += row.sum.abs());
        }
        for (sum, row) in residuals.iter_mut().zip(&rows) {
            *sum = if row.sum.abs() <= SETTLED { 0.0 } else { *sum };
        }
        Some(residuals)
    }

    /// Brings the guides up to date with the tangents.
    fn reshape(&mut self) {
        for (i, span) in self.spans.iter_mut().enumerate() {
            let next = &self.tangents[(i + 1) % self.tangents.len()];
            let angles = [self.tangents[i].angles[1], next.angles[0]];
            let is_moved =
                |side: usize| (angles[side] - span.guide.angles[side]).abs() > 4.0 * f64::EPSILON;
            if is_moved(0) || is_moved(1) {
                span.shape(angles);
            }
        }
    }

    /// The linearised equation for the step of one tangent.
    fn row(&self, knot: usize) -> Row {
        if self.tangents[knot].is_fixed {
            return Row::fixed(0.0);
        }
        let (span, side) = match self.spans_at(knot) {
            [Some(before), Some(after)] => {
                let [first, second] = [before, after].map(|span| self.run.chords[span]);
                let weights = [second, first].map(|chord| chord / (first + second));
                let [before, after] = [before, after].map(|span| &self.spans[span]);
                return Row {
                    before: weights[0] * before.stiffness[0][1],
                    own: weights[0] * before.stiffness[1][1] - weights[1] * after.stiffness[0][0],
                    after: -weights[1] * after.stiffness[1][0],
                    sum: weights[1] * after.guide.inner[0] - weights[0] * before.guide.inner[1],
                };
            }
            [None, _] => (knot, 0),
            [_, None] => (knot - 1, 1),
        };
        // An end has the curvature that is given, or else that of its span's other end.
        let ClothoidSpan { guide, stiffness, .. } = self.spans[span];
        let given = self.curvatures[knot].map(|curvature| curvature * self.run.chords[span]);
        let excess = guide.angles[1 - side].abs() - self.widest_free_end(knot);
        if given.is_none() && excess > 0.0 {
            // The end turns back by as much as its neighbour swings too wide, which flattens it.
            let wanted = (excess - self.widest_free_end(knot)) * guide.angles[1 - side].signum();
            return Row {
                before: if side == 1 { -1.0 } else { 0.0 },
                own: 1.0,
                after: if side == 0 { -1.0 } else { 0.0 },
                sum: wanted - guide.angles[side],
            };
        }
        let rate = |by: usize| {
            stiffness[by][side] - if given.is_some() { 0.0 } else { stiffness[by][1 - side] }
        };
        let wanted = given.unwrap_or(guide.inner[1 - side]).clamp(-TIGHTEST_END, TIGHTEST_END);
        Row {
            before: if side == 1 { rate(0) } else { 0.0 },
            own: rate(side),
            after: if side == 0 { rate(1) } else { 0.0 },
            sum: wanted - guide.inner[side],
        }
    }

    fn widest_free_end(&self, knot: usize) -> f64 {
        self.first_guess(knot).angles[0].abs().max(WIDEST_FREE_END)
    }

    /// Chooses the curvature at each fixed tangent, and gives the spans a transition to every
    /// curvature that they miss. Says whether there are any.
    fn add_transitions(&mut self) -> bool {
        let count = self.tangents.len();
        for knot in 0..count {
            if self.tangents[knot].is_fixed && !self.spans_at(knot).contains(&None) {
                self.curvatures[knot] = Some(self.curvature(knot));
            }
        }
        let mut has_any = false;
        for (i, span) in self.spans.iter_mut().enumerate() {
            span.transitions = [0, 1].map(|side| {
                let wanted = self.curvatures[(i + side) % count].map(|k| k * self.run.chords[i]);
                let is_missed = |wanted: &f64| {
                    (SETTLED..1.0 / LEAST_RADIUS).contains(&(wanted - span.guide.inner[side]).abs())
                };
                let transition = |wanted: f64| span.guide.transition(side, wanted);
                wanted.filter(is_missed).map(transition).unwrap_or_default()
            });
            if span.transitions != [Transition::default(); 2] {
                span.shape(span.guide.angles);
                has_any = true;
            }
        }
        has_any
    }
}
