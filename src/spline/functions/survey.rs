//! Where the graph of a function breaks: at poles and jumps, where it has no value, and where it
//! leaves a band of heights.
//!
//! The range is cut into cells, each of which is judged by five samples. Their fourth difference
//! shrinks quickly with the cell where the function is smooth, and not at all at a jump or a pole.
//! So a rough cell is halved, and once it is small, only its roughest part is followed down to the
//! last digit of x.

use core::ops::RangeInclusive;

use crate::check::Budget;
use crate::prelude::*;

/// The cells that a range starts with. A feature that is much narrower than one can be missed.
const CELLS: usize = 256;

/// The width at which only the roughest part of a cell is followed, as a share of the range.
const SMALL_CELL: f64 = 1.0 / 65_536.0;

/// What rounding adds to a fourth difference, as a share of the values.
const NOISE: f64 = 64.0 * f64::EPSILON;

/// At a jump, at least this share of the roughness lasts to the end. At a steep root, less does.
const LASTING: f64 = 0.125;

/// What a sample costs, in the steps of the limit on searches.
const SAMPLE_COST: usize = 4;

/// Where a value lies.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Below,
    Inside,
    Above,
    Undefined,
}

#[derive(Clone, Copy)]
pub(super) enum Finding {
    /// The function is continuous over this stretch, and inside the band.
    Unbroken { from: f64, to: f64 },
    /// It is not inside the band from here on.
    Leaves { at: f64, level: Level },
    /// It has a jump or a pole just after here.
    Jumps { at: f64 },
}

#[derive(Clone, Copy)]
enum Task {
    Judge { from: f64, to: f64, may_jump: bool },
    Report(Finding),
}

#[derive(Clone, Copy)]
struct Sample {
    x: f64,
    y: f64,
    level: Level,
}

/// The findings over a range, from left to right.
pub(super) struct BreakSurvey {
    band: RangeInclusive<f64>,
    tolerance: f64,
    small: f64,
    /// The next one is the last.
    tasks: Vec<Task>,
    budget: Budget,
}

type Function<'a> = dyn FnMut(f64) -> f64 + 'a;

/// Over less than this width, all that matters of a graph is how far it goes up and down.
pub(super) fn narrow(tolerance: f64) -> f64 {
    0.5 * tolerance
}

impl BreakSurvey {
    pub fn new(first: f64, last: f64, band: RangeInclusive<f64>, tolerance: f64) -> Self {
        // Not evenly spaced, so that a periodic function cannot hide between the samples.
        let edge = |index: usize| {
            let share = (index as f64 + 0.4 * (0.618_034 * index as f64).fract()) / CELLS as f64;
            (first + share * (last - first)).min(last)
        };
        let cell = |index| Task::Judge { from: edge(index), to: edge(index + 1), may_jump: true };
        let tasks = (0..CELLS).rev().map(cell).collect();
        Self { band, tolerance, small: SMALL_CELL * (last - first), tasks, budget: Budget::new() }
    }

    pub fn next(&mut self, function: &mut Function<'_>) -> Result<Option<Finding>> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Report(finding) => return Ok(Some(finding)),
                Task::Judge { from, to, may_jump } => {
                    let tasks = self.judge(function, from, to, may_jump)?;
                    self.tasks.extend(tasks.into_iter().rev());
                }
            }
        }
        Ok(None)
    }

    fn sample(&mut self, function: &mut Function<'_>, x: f64) -> Result<Sample> {
        self.budget.spend(SAMPLE_COST)?;
        let y = function(x);
        let level = match y {
            _ if y < *self.band.start() => Level::Below,
            _ if y > *self.band.end() => Level::Above,
            _ if y.is_nan() => Level::Undefined,
            _ => Level::Inside,
        };
        Ok(Sample { x, y, level })
    }

    /// `N` samples at equal steps, the ends included.
    fn samples<const N: usize>(
        &mut self,
        function: &mut Function<'_>,
        from: f64,
        to: f64,
    ) -> Result<[Sample; N]> {
        let mut samples = [self.sample(function, to)?; N];
        for (index, sample) in samples[..N - 1].iter_mut().enumerate() {
            *sample =
                self.sample(function, from + (to - from) * (index as f64 / (N - 1) as f64))?;
        }
        Ok(samples)
    }

    /// What is left to do for a cell, from left to right.
    fn judge(
        &mut self,
        function: &mut Function<'_>,
        from: f64,
        to: f64,
        may_jump: bool,
    ) -> Result<Vec<Task>> {
        let samples: [Sample; 5] = self.samples(function, from, to)?;
        let is_narrow = |from: f64, to: f64| to - from <= narrow(self.tolerance);
        let split = |at: f64| {
            [(from, at), (at, to)].map(|(from, to)| Task::Judge { from, to, may_jump }).to_vec()
        };
        let level = samples[0].level;
        if samples.iter().any(|sample| sample.level != level) {
            return match is_narrow(from, to) {
                true => self.changes_of_level(function, &samples),
                false => Ok(split(samples[2].x)),
            };
        }
        let whole = vec![Task::Report(stretch(from, to, level))];
        if !may_jump || !self.is_rough(&samples, 0.0) {
            return Ok(whole);
        }
        if to - from > self.small && !is_narrow(from, to) {
            return Ok(split(samples[2].x));
        }
        let width = narrow(self.tolerance);
        // Jumps that crowd together, as those of sin(1/x) seem to, are left to be drawn as one blur.
        let beside = |from: f64, to: f64| Task::Judge { from, to, may_jump: to - from > width };
        Ok(match self.chase(function, &samples)? {
            Chased::Nothing => whole,
            Chased::OtherLevel { at } => split(at),
            Chased::Jump { before, after } => vec![
                beside(from, before),
                Task::Report(Finding::Jumps { at: before }),
                beside(after, to),
            ],
        })
    }

    /// Whether five samples of one level could hide something that would show in the band.
    fn is_rough(&self, samples: &[Sample], noise: f64) -> bool {
        let outside = |y: f64| (self.band.start() - y).max(y - self.band.end());
        let margin = samples.iter().map(|sample| outside(sample.y)).fold(f64::MAX, f64::min);
        roughness(samples) > self.tolerance.max(margin) + noise + NOISE * samples[2].y.abs()
    }

    /// Follows the roughest half of a cell for as long as it stays rough.
    fn chase(&mut self, function: &mut Function<'_>, cell: &[Sample; 5]) -> Result<Chased> {
        let [first, .., last] = *cell;
        let slope = (last.y - first.y).abs() / (last.x - first.x);
        let noise = NOISE * slope * first.x.abs().max(last.x.abs());
        let mut part = *cell;
        while part.windows(2).any(|pair| pair[0].x.next_up() < pair[1].x) {
            let finer: [Sample; 9] = self.samples(function, part[0].x, part[4].x)?;
            if let Some(other) = finer.iter().find(|sample| sample.level != first.level) {
                return Ok(Chased::OtherLevel { at: other.x });
            }
            // Of halves that overlap, the one that bends most has the fault well inside it.
            let roughest = finer.windows(5).max_by(|a, b| bending(a).total_cmp(&bending(b)));
            let width = part[4].x - part[0].x;
            part.copy_from_slice(roughest.unwrap_or(&finer[..5]));
            if !self.is_rough(&part, noise) {
                return Ok(Chased::Nothing);
            }
            if part[4].x - part[0].x >= width {
                break;
            }
        }
        let rise = |pair: &[Sample]| (pair[1].y - pair[0].y).abs();
        Ok(match part.windows(2).max_by(|a, b| rise(a).total_cmp(&rise(b))) {
            Some(pair)
                if rise(pair) > self.tolerance + noise
                    && roughness(&part) >= LASTING * roughness(cell) =>
            {
                Chased::Jump { before: pair[0].x, after: pair[1].x }
            }
            _ => Chased::Nothing,
        })
    }

    /// Cuts a narrow cell wherever its samples change their level, by bisection.
    fn changes_of_level(
        &mut self,
        function: &mut Function<'_>,
        cell: &[Sample],
    ) -> Result<Vec<Task>> {
        let mut tasks = Vec::new();
        let (mut start, mut before) = (cell[0].x, cell[0]);
        for &next in &cell[1..] {
            while before.level != next.level {
                let mut after = next;
                while before.x.next_up() < after.x {
                    let middle = self.sample(function, before.x.midpoint(after.x))?;
                    *(if middle.level == before.level { &mut before } else { &mut after }) = middle;
                }
                tasks.push(Task::Report(stretch(start, before.x, before.level)));
                (start, before) = (after.x, after);
            }
            before = next;
        }
        tasks.push(Task::Report(stretch(start, before.x, before.level)));
        Ok(tasks)
    }
}

enum Chased {
    Nothing,
    OtherLevel { at: f64 },
    Jump { before: f64, after: f64 },
}

fn stretch(from: f64, to: f64, level: Level) -> Finding {
    match level {
        Level::Inside => Finding::Unbroken { from, to },
        _ => Finding::Leaves { at: from, level },
    }
}

/// The size of the fourth difference of five samples.
fn roughness(samples: &[Sample]) -> f64 {
    let terms = samples.iter().zip([1.0, -4.0, 6.0, -4.0, 1.0]);
    terms.map(|(sample, weight)| weight * sample.y).sum::<f64>().abs()
}

/// The sizes of the second differences, added up. Unlike the terms of the fourth, they cannot cancel.
fn bending(samples: &[Sample]) -> f64 {
    samples.windows(3).map(|three| (three[0].y - 2.0 * three[1].y + three[2].y).abs()).sum()
}
