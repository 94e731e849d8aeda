//! The B-spline with given breaks that is nearest to samples.
//!
//! Each step is linear least squares, after which every sample finds its foot on the new curve. A
//! residual along the curve counts for little, which lets the feet slide and converges in a few steps.
//! Samples that are still too far then get more weight, which leads towards the least largest residual.

use super::bspline::{BSpline, Break, SplineSpan};
use super::samples::Samples;
use super::skyline::Skyline;
use crate::normpath::Segment;
use crate::numeric::{distance, norm, unit};
use crate::prelude::*;

/// How stiff a span is, beside one sample, if it is as short as the tolerance. This shapes the curve
/// where there are no samples, and moves it by a small part of the tolerance where there are.
const STIFFNESS: f64 = 0.05;

/// How little a residual along the curve may count. Less would cost the equations their digits.
const LEAST_ALONG: f64 = 1e-7;

/// The damping of the first step, and the least of any. At 1, a step slides a foot about as far as
/// moves the curve aside by the tolerance.
const FIRST_DAMPING: f64 = 2.0;
const LEAST_DAMPING: f64 = 0.1;

/// The largest γ, and the reciprocal of the least. Beyond them a joint becomes a tight bend.
const MOST_GAMMA: f64 = 3.0;

/// How far the curve may bulge between two samples, as a share of their distance: as an arc of 140°.
const BULGE: f64 = 0.35;

/// The squared cosine between a residual and the curve at which a foot is near enough.
const AT_FOOT: f64 = 1e-3;

/// Where a sample meets the curve, and how hard it pulls.
#[derive(Clone, Copy, Debug)]
pub(super) struct SampleFoot {
    pub at: f64,
    pub weight: f64,
    /// Whether it stays where it is: at an end or a corner.
    pub is_anchored: bool,
    /// The index of the span that holds it, which an approximant keeps up.
    pub span: usize,
}

#[derive(Clone)]
pub(super) struct Approximant<'a> {
    samples: &'a Samples,
    pub spline: BSpline,
    pub cubics: Vec<Segment>,
    pub feet: Vec<SampleFoot>,
    /// The distance from each sample to its foot.
    pub residuals: Vec<f64>,
    /// The higher this is, the less the feet slide in the next step.
    damping: f64,
}

/// A place on the spline.
#[derive(Clone, Copy)]
struct SplinePlace {
    span: usize,
    t: f64,
}

impl<'a> Approximant<'a> {
    /// The spline that is nearest to the samples at their `feet`, which then move to the curve.
    pub fn new(
        samples: &'a Samples,
        breaks: Vec<Break>,
        mut feet: Vec<SampleFoot>,
    ) -> Option<Self> {
        debug_assert_eq!(feet.len(), samples.points.len());
        debug_assert!(
            matches!(breaks[..], [first, .., last] if first.at == 0.0 && last.at == samples.total()),
            "the breaks do not span the samples"
        );
        let spline = BSpline::new(breaks, samples.is_closed);
        feet.iter_mut().for_each(|foot| foot.span = spline.span_at(foot.at));
        let residuals = vec![0.0; feet.len()];
        let mut first = Self {
            samples,
            cubics: spline.cubics(),
            spline,
            feet,
            residuals,
            damping: FIRST_DAMPING,
        };
        first.step(f64::INFINITY)?;
        Some(first)
    }

    /// The largest residual, in tolerances.
    pub fn worst(&self) -> f64 {
        self.residuals.iter().fold(0.0, |a: f64, &b| a.max(b)) / self.samples.tolerance
    }

    /// The largest residual on each span, in tolerances.
    pub fn worst_by_span(&self) -> Vec<f64> {
        let mut worst = vec![0.0_f64; self.cubics.len()];
        for (foot, residual) in self.feet.iter().zip(&self.residuals) {
            worst[foot.span] = worst[foot.span].max(residual / self.samples.tolerance);
        }
        worst
    }

    /// Moves weight to the samples that are furthest off, as Lawson's algorithm does.
    pub fn reweigh(&mut self) {
        for (foot, residual) in self.feet.iter_mut().zip(&self.residuals) {
            foot.weight *= (residual / (0.8 * self.samples.tolerance)).clamp(1.0, 1.5).powi(2);
        }
    }

    /// Takes a step if it brings the samples nearer. As in the method of Levenberg and Marquardt,
    /// the next is bolder if it does, and more careful if not.
    pub fn improve(&mut self) {
        let mut next = self.clone();
        // A long slide leaves a residual of second order, which one more step takes out.
        let is_nearer =
            (0..2).any(|_| next.step(self.damping).is_some() && next.cost() < self.cost());
        if is_nearer {
            *self = Self { damping: (self.damping / 4.0).max(LEAST_DAMPING), ..next };
        } else {
            self.damping *= 16.0;
        }
    }

    fn cost(&self) -> f64 {
        self.feet
            .iter()
            .zip(&self.residuals)
            .map(|(foot, residual)| foot.weight * residual * residual)
            .sum()
    }

    fn step(&mut self, damping: f64) -> Option<()> {
        let mut systems: Vec<SpanSystem> = (self.spline.spans.iter().zip(&self.cubics))
            .map(|(span, cubic)| {
                let shortness = (self.samples.tolerance / span.width).clamp(LEAST_ALONG, 1.0);
                SpanSystem::of_bending(cubic, STIFFNESS * shortness)
            })
            .collect();
        for (i, (foot, &point)) in self.feet.iter().zip(&self.samples.points).enumerate() {
            let SplinePlace { span, t } = self.spot(foot.at, foot.span);
            let cubic = &self.cubics[span];
            // Sliding by a length d moves the curve aside by about d² over the span's width.
            let width = self.spline.spans[span].width;
            let share_along = damping * self.residuals[i].max(self.samples.tolerance) / width;
            // Samples that are few to a span must hold it taut, or it would gather into kinks.
            let share_along = share_along.max((2.0 * self.samples.spacing(i) / width).powi(8));
            let share_along =
                if foot.is_anchored { 1.0 } else { share_along.clamp(LEAST_ALONG, 1.0) };
            let slack = unit(cubic.velocity(t)).unwrap_or_default() * (1.0 - share_along).sqrt();
            systems[span].add_sample(t, point - cubic.eval(t), slack, foot.weight);
        }
        let moves = self.solved(&systems, damping)?;
        for (control, change) in self.spline.controls.iter_mut().zip(moves.chunks_exact(3)) {
            control.point += Vec2::new(change[0], change[1]);
            let gamma = control.gamma * change[2].clamp(-0.5, 0.5).exp();
            control.gamma = gamma.clamp(1.0 / MOST_GAMMA, MOST_GAMMA);
        }
        self.cubics = self.spline.cubics();
        (0..self.feet.len()).for_each(|sample| self.find_foot(sample));
        self.residuals.iter().all(|residual| residual.is_finite()).then_some(())
    }

    /// The changes of each control point: of x, of y, and of the logarithm of γ.
    fn solved(&self, systems: &[SpanSystem], damping: f64) -> Option<Vec<f64>> {
        let mut firsts: Vec<usize> = (0..3 * self.spline.controls.len()).collect();
        let unknowns = |span: &SplineSpan| -> [usize; 12] {
            core::array::from_fn(|i| 3 * span.controls[i / 3] + i % 3)
        };
        for rows in self.spline.spans.iter().map(unknowns) {
            let first = rows.into_iter().min().unwrap_or(0);
            rows.into_iter().for_each(|row| firsts[row] = firsts[row].min(first));
        }
        let mut sums = vec![0.0; firsts.len()];
        let mut matrix = Skyline::new(firsts);
        let dot = |a: &[Vec2; 4], b: &[Vec2; 4]| (0..4).map(|k| a[k].dot(b[k])).sum::<f64>();
        for (span, system) in self.spline.spans.iter().zip(systems) {
            let derivatives = self.spline.derivatives(span);
            let columns = || unknowns(span).into_iter().zip(derivatives.as_flattened());
            for (row, derivative) in columns() {
                sums[row] += dot(derivative, &system.pulls);
                let image = system.times(derivative);
                for (column, other) in columns().filter(|&(column, _)| column <= row) {
                    matrix.add(row, column, dot(&image, other));
                }
            }
            // A change of γ is damped as if it slid a sample by a part of the span.
            let gamma_damping =
                (0.01 * damping * self.samples.tolerance).min(span.width) * span.width;
            for row in span.controls.map(|control| 3 * control + 2) {
                matrix.add(row, row, gamma_damping);
            }
        }
        matrix.solve(sums)
    }

    /// The place of a parameter, which is likely to be in the span `guess`.
    #[inline]
    fn spot(&self, at: f64, guess: usize) -> SplinePlace {
        let span = self.spline.span_near(at, guess);
        let own = &self.spline.spans[span];
        SplinePlace { span, t: ((at - own.from) / own.width).clamp(0.0, 1.0) }
    }

    /// The point at any parameter: round a closed spline, and no further than the ends of an open one.
    fn point(&self, at: f64, guess: usize) -> Point {
        let SplinePlace { span, t } = self.spot(self.wrapped(at), guess);
        self.cubics[span].eval(t)
    }

    fn wrapped(&self, at: f64) -> f64 {
        let total = self.samples.total();
        if self.samples.is_closed {
            at - total * (at / total).floor()
        } else {
            at.clamp(0.0, total)
        }
    }

    /// Moves a sample's foot along the curve for as long as that brings it clearly nearer.
    fn find_foot(&mut self, sample: usize) {
        let point = self.samples.points[sample];
        let SampleFoot { mut at, mut span, is_anchored, .. } = self.feet[sample];
        let mut spot = self.spot(at, span);
        let mut residual = point - self.cubics[spot.span].eval(spot.t);
        for _ in 0..if is_anchored { 0 } else { 4 } {
            let velocity = self.cubics[spot.span].velocity(spot.t);
            let ahead = residual.dot(velocity);
            if ahead * ahead <= AT_FOOT * residual.hypot2() * velocity.hypot2() {
                break;
            }
            let step = (ahead / velocity.hypot2()).clamp(-0.25, 0.25);
            let next = self.wrapped(at + step * self.spline.spans[spot.span].width);
            spot = self.spot(next, span);
            let next_residual = point - self.cubics[spot.span].eval(spot.t);
            if next_residual.hypot2() >= residual.hypot2() {
                break;
            }
            (at, span) = (next, spot.span);
            residual = next_residual;
        }
        self.feet[sample] = SampleFoot { at, span, ..self.feet[sample] };
        self.residuals[sample] = norm(residual);
    }

    /// For each span, whether it goes far from the samples between two of them.
    pub fn strays(&self) -> Vec<bool> {
        self.strays_by(BULGE)
    }

    /// Whether it anywhere goes further from two neighbouring samples than they are apart.
    pub fn is_wild(&self) -> bool {
        self.strays_by(1.0).contains(&true)
    }

    /// Whether it goes more than twice as far, which only a loop does.
    pub fn is_looping(&self) -> bool {
        self.strays_by(2.0).contains(&true)
    }

    fn strays_by(&self, bulge: f64) -> Vec<bool> {
        let Samples { points, tolerance, places, is_closed } = self.samples;
        let total = self.samples.total();
        let mut strays = vec![false; self.cubics.len()];
        let mut whole_way = 0.0;
        for (i, next) in (0..places.len() - 1).map(|i| (i, (i + 1) % points.len())) {
            let chord = Line::new(points[i], points[next]);
            let length = distance(chord.p0, chord.p1);
            let mut way = self.feet[next].at - self.feet[i].at;
            if *is_closed {
                way -= total * ((way - (places[i + 1] - places[i])) / total).round();
            }
            whole_way += way;
            for at in [0.25, 0.5, 0.75].map(|share| self.feet[i].at + share * way) {
                let offset = self.point(at, self.feet[i].span) - chord.p0;
                let share = (offset.dot(chord.p1 - chord.p0) / (length * length)).clamp(0.0, 1.0);
                if norm(offset - (chord.p1 - chord.p0) * share) > 1.5 * tolerance + bulge * length {
                    strays[self.spline.span_at(self.wrapped(at))] = true;
                }
            }
        }
        // Feet that go out and back on one side of a ring leave the rest of it free to go anywhere.
        if *is_closed && whole_way < 0.5 * total {
            strays.fill(true);
        }
        strays
    }
}

/// A symmetric 2 × 2 matrix: xx, xy, yy.
type SymmetricMatrix = [f64; 3];

/// The normal equations for the moves of one span's Bézier points.
struct SpanSystem {
    /// Only those on and below the diagonal are kept up.
    blocks: [[SymmetricMatrix; 4]; 4],
    pulls: [Vec2; 4],
}

impl SpanSystem {
    /// For the mean square of the second derivative alone.
    fn of_bending(cubic: &Segment, stiffness: f64) -> Self {
        const BENDING: [[f64; 4]; 4] = [
            [1.0, -1.5, 0.0, 0.5],
            [-1.5, 3.0, -1.5, 0.0],
            [0.0, -1.5, 3.0, -1.5],
            [0.5, 0.0, -1.5, 1.0],
        ];
        let pull = |row: [f64; 4]| {
            (0..4).map(|k| (cubic.start() - cubic.points[k]) * (row[k] * stiffness)).sum()
        };
        Self {
            blocks: BENDING.map(|row| row.map(|each| [each * stiffness, 0.0, each * stiffness])),
            pulls: BENDING.map(pull),
        }
    }

    /// The product of the matrix and `moves`.
    fn times(&self, moves: &[Vec2; 4]) -> [Vec2; 4] {
        let product = |i: usize, j: usize| {
            let [xx, xy, yy] = self.blocks[i.max(j)][i.min(j)];
            Vec2::new(xx * moves[j].x + xy * moves[j].y, xy * moves[j].x + yy * moves[j].y)
        };
        [0, 1, 2, 3].map(|i| (0..4).map(|j| product(i, j)).sum())
    }

    /// Adds the square of a `residual` at `t`, less the square of its product with `slack`.
    fn add_sample(&mut self, t: f64, residual: Vec2, slack: Vec2, weight: f64) {
        let s = 1.0 - t;
        let basis = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        let metric = [1.0 - slack.x * slack.x, -slack.x * slack.y, 1.0 - slack.y * slack.y];
        let pull = residual - slack * slack.dot(residual);
        for i in 0..4 {
            self.pulls[i] += pull * (weight * basis[i]);
            for (block, other) in self.blocks[i][..=i].iter_mut().zip(basis) {
                (0..3).for_each(|c| block[c] += metric[c] * (weight * basis[i] * other));
            }
        }
    }
}
