//! The search for the breaks of a fit: first enough of them, then as few as will do.

use super::approximant::{Approximant, SampleFoot};
use super::bspline::Break;
use super::samples::Samples;
use crate::curvature::angle_between;
use crate::prelude::*;
use crate::spline::family::bending;

/// How many times a pinned end outweighs another sample.
const PINNED_WEIGHT: f64 = 1e6;

/// How often spans that miss are halved before the search gives up.
const MOST_HALVINGS: usize = 60;

/// How often the search starts again without the corners that proved false.
const MOST_REFITS: usize = 4;

/// The steps that new breaks get before they are judged, and then the steps with shifted weights.
const STEPS: usize = 4;
const WEIGHTED_STEPS: usize = 6;

/// The power of its width by which the residual of a span falls.
const ORDER: f64 = 6.0;

/// How many times as much a fit of fewer spans may bend.
const MORE_BENDING: f64 = 1.25;

/// A long path is not worth the time that it takes to save less than one span in so many.
const LEAST_GAIN: usize = 30;

/// A fit of more spans than this nearly always misses somewhere after a small cut, and each try is a
/// pass over all its samples. It is thinned only while that saves one span in [`LEAST_LONG_GAIN`].
const LONG: usize = 256;
const LEAST_LONG_GAIN: usize = 5;

/// Sliding seldom brings samples within the tolerance from this many tolerances away. That is not
/// worth trying on more than [`MANY_SAMPLES`].
const HOPELESS: f64 = 32.0;
const MANY_SAMPLES: usize = 2048;

/// The least residual that a span counts as having, in tolerances, so that a perfect one keeps some
/// share.
const LEAST_RESIDUAL: f64 = 1e-3;

pub(super) struct BreakSearch<'a> {
    pub samples: &'a Samples,
    /// The indices of the samples that are corners, ascending.
    pub corners: Vec<usize>,
    pub has_pinned_ends: bool,
}

impl<'a> BreakSearch<'a> {
    /// The best fit that is found, with only those corners that then turn by `corner_angle`.
    pub fn best(&mut self, corner_angle: Option<f64>) -> Option<Approximant<'a>> {
        debug_assert!(self.corners.is_sorted_by(|a, b| a < b), "the corners are out of order");
        let mut found = self.first_fit()?;
        for _ in 0..MOST_REFITS {
            if !self.drop_false_corners(&found, corner_angle) {
                found = self.thinned(found);
                if !self.drop_false_corners(&found, corner_angle) {
                    return Some(found);
                }
            }
            found = self.first_fit()?;
        }
        Some(self.thinned(found))
    }

    /// A tight bend looks like a corner from afar, but its two sides in a `fit` meet nearly smoothly.
    /// Says whether there was any such.
    fn drop_false_corners(&mut self, fit: &Approximant<'_>, angle: Option<f64>) -> bool {
        let count = self.corners.len();
        let places = &self.samples.places;
        self.corners.retain(|&i| angle.is_some_and(|angle| turn_at(fit, places[i]) >= angle));
        self.corners.len() < count
    }

    /// Each sample at its place by length.
    fn feet(&self) -> Vec<SampleFoot> {
        let count = self.samples.points.len();
        let foot = |i: usize| {
            let is_end = !self.samples.is_closed && (i == 0 || i + 1 == count);
            SampleFoot {
                at: self.samples.places[i],
                weight: if is_end && self.has_pinned_ends { PINNED_WEIGHT } else { 1.0 },
                is_anchored: is_end || self.corners.binary_search(&i).is_ok(),
                span: 0,
            }
        };
        (0..count).map(foot).collect()
    }

    /// The ends and the corners, and for a ring with no corner the least breaks that it takes.
    fn least_breaks(&self) -> Vec<Break> {
        let Samples { places, is_closed, .. } = self.samples;
        let total = self.samples.total();
        let end = |at: f64| Break { at, is_corner: !is_closed || self.corners.first() == Some(&0) };
        let mut breaks = vec![end(0.0)];
        let corners = self.corners.iter().map(|&i| Break { at: places[i], is_corner: true });
        breaks.extend(corners.filter(|corner| corner.at > 0.0 && corner.at < total));
        if *is_closed && self.corners.is_empty() {
            breaks.extend([1.0, 2.0].map(|k| Break { at: total * k / 3.0, is_corner: false }));
        }
        breaks.push(end(total));
        breaks.dedup_by(|a, b| a.at == b.at);
        breaks
    }

    /// Some fit, by halving the spans that miss. Each round starts from the places by length, at
    /// which enough spans can pass through any points.
    fn first_fit(&self) -> Option<Approximant<'a>> {
        let mut breaks = self.least_breaks();
        let mut feet = self.feet();
        for _ in 0..MOST_HALVINGS {
            let by_length = Approximant::new(self.samples, breaks.clone(), feet.clone())?;
            let mut counts = vec![0; by_length.cubics.len()];
            feet.iter().for_each(|foot| counts[by_length.spline.span_at(foot.at)] += 1);
            // Between samples that have spans to themselves, more spans would not stray less.
            let strays = by_length.strays().into_iter().zip(&counts);
            let mut is_bad: Vec<bool> =
                strays.map(|(strays, &count)| strays && count > 2).collect();
            if by_length.worst() <= 1.0 && !is_bad.contains(&true) {
                return Some(by_length);
            }
            let mut trial = by_length.clone();
            let is_hopeless = by_length.worst() > HOPELESS && feet.len() > MANY_SAMPLES;
            for _ in 0..if is_hopeless { 0 } else { STEPS } {
                trial.improve();
                if trial.worst() <= 1.0 && stray_count(&trial) == 0 {
                    return Some(trial);
                }
            }
            let is_far = |sample: usize| {
                by_length.residuals[sample].min(trial.residuals[sample]) > self.samples.tolerance
            };
            let any_far = (0..feet.len()).any(is_far);
            for (i, foot) in feet.iter_mut().enumerate() {
                if is_far(i) || !any_far && by_length.residuals[i] > self.samples.tolerance {
                    let span = by_length.spline.span_at(foot.at);
                    // A sample that has its span to itself is held off by the stiffness alone.
                    foot.weight *= if counts[span] <= 2 { 4.0 } else { 1.0 };
                    is_bad[span] |= counts[span] > 1;
                }
            }
            breaks = halved(&breaks, &is_bad);
            if breaks.len() > 4 * feet.len() {
                break;
            }
        }
        None
    }

    /// A fit with as few spans as a search finds, starting from one that has enough.
    fn thinned(&self, mut best: Approximant<'a>) -> Approximant<'a> {
        debug_assert!(best.worst() <= 1.0, "only a fit that is near enough is thinned");
        // Fewer spans are no gain if they kink, but any curve within the tolerance may bend a little.
        let Samples { tolerance, .. } = self.samples;
        let total = self.samples.total();
        let width = total / best.cubics.len() as f64;
        let ripple = 100.0 * total * (tolerance / (width * width)).powi(2);
        let first_bending = bending(&best.cubics);
        let most_bending =
            MORE_BENDING * first_bending + ripple.min(first_bending.max(1.0 / total));
        let least = self.least_breaks().len() - 1;

        // Spreading fewer breaks evenly suits a smooth curve.
        let mut cut = best.cubics.len().div_ceil(4);
        let is_long = |fit: &Approximant<'_>| fit.cubics.len() > LONG;
        let least_gain =
            |fit: &Approximant<'_>| if is_long(fit) { LEAST_LONG_GAIN } else { LEAST_GAIN };
        while best.cubics.len() > least && cut > best.cubics.len() / least_gain(&best) {
            let count = best.cubics.len().saturating_sub(cut).max(least);
            match self.fewer(&best, evened(&best, count), 2, most_bending) {
                Some(fewer) => {
                    cut = cut.min(2 * (best.cubics.len() - fewer.cubics.len()));
                    best = fewer;
                }
                None => cut /= 2,
            }
        }
        // Dropping every third leaves the others where a detail needs them.
        let mut failures = 0;
        for offset in (0..3).cycle() {
            let count = best.cubics.len();
            if failures == 3 || count <= least || is_long(&best) {
                break;
            }
            let breaks = best.spline.breaks.iter().enumerate();
            let stays = |&(i, each): &(usize, &Break)| {
                each.is_corner || i == 0 || i == count || i % 3 != offset
            };
            let breaks: Vec<Break> = breaks.filter(stays).map(|(_, &each)| each).collect();
            if breaks.len() > least {
                best = self.fewer(&best, breaks, 0, most_bending).unwrap_or(best);
            }
            let has_gained = count - best.cubics.len() > count / LEAST_GAIN;
            failures = if has_gained { 0 } else { failures + 1 };
        }
        best
    }

    /// A fit of fewer spans than `model`, starting from `breaks`. While it misses, they are evened out
    /// so many times, and then added to.
    fn fewer(
        &self,
        model: &Approximant<'a>,
        mut breaks: Vec<Break>,
        evenings: usize,
        most_bending: f64,
    ) -> Option<Approximant<'a>> {
        let model_strays = stray_count(model);
        let mut feet = self.feet();
        let move_feet = |feet: &mut [SampleFoot], to: &Approximant<'_>| {
            feet.iter_mut().zip(&to.feet).for_each(|(foot, found)| foot.at = found.at);
        };
        move_feet(&mut feet, model);
        for round in 0..evenings + 3 {
            let count = breaks.len() - 1;
            if count >= model.cubics.len() {
                break;
            }
            let mut trial = Approximant::new(self.samples, breaks, feet.clone())?;
            (0..STEPS).for_each(|_| trial.improve());
            move_feet(&mut feet, &trial);
            let even = evened(&trial, count);
            for _ in 0..WEIGHTED_STEPS {
                // Weights bring the largest residual down by a third or so, and no more.
                if !(1.0..2.0).contains(&trial.worst()) {
                    break;
                }
                trial.reweigh();
                trial.improve();
            }
            if trial.worst() <= 1.0
                && stray_count(&trial) <= model_strays
                && bending(&trial.cubics) <= most_bending
            {
                return Some(trial);
            }
            let worst = trial.worst_by_span().into_iter().zip(trial.strays());
            let is_bad: Vec<bool> =
                worst.map(|(residual, strays)| residual > 1.0 || strays).collect();
            breaks = if round < evenings { even } else { halved(&trial.spline.breaks, &is_bad) };
        }
        None
    }
}

fn stray_count(fit: &Approximant<'_>) -> usize {
    fit.strays().into_iter().filter(|&strays| strays).count()
}

/// The angle between the two sides of the corner at the parameter `at`.
fn turn_at(fit: &Approximant<'_>, at: f64) -> f64 {
    let after = fit.spline.span_at(at);
    let before = after.checked_sub(1).unwrap_or(fit.cubics.len() - 1);
    let tangents = fit.cubics[before].end_tangent().zip(fit.cubics[after].start_tangent());
    tangents.map_or(0.0, |(arriving, leaving)| angle_between(arriving, leaving).abs())
}

/// The breaks with one more in the middle of each span that is bad.
fn halved(breaks: &[Break], is_bad: &[bool]) -> Vec<Break> {
    let mut finer = vec![breaks[0]];
    for (pair, &is_bad) in breaks.windows(2).zip(is_bad) {
        let at = pair[0].at.midpoint(pair[1].at);
        if is_bad && pair[0].at < at && at < pair[1].at {
            finer.push(Break { at, is_corner: false });
        }
        finer.push(pair[1]);
    }
    finer
}

/// Breaks for `count` spans, or one between each two corners, that would miss about equally.
fn evened(model: &Approximant<'_>, count: usize) -> Vec<Break> {
    let old = &model.spline.breaks;
    // How many spans each of the model's needs, up to a common factor.
    let worst = model.worst_by_span();
    let needs: Vec<f64> =
        worst.iter().map(|residual| residual.max(LEAST_RESIDUAL).powf(1.0 / ORDER)).collect();
    let mut sides = Vec::new();
    let mut first = 0;
    for last in (1..old.len()).filter(|&i| old[i].is_corner || i + 1 == old.len()) {
        sides.push(first..last);
        first = last;
    }
    let totals: Vec<f64> = sides.iter().map(|side| needs[side.clone()].iter().sum()).collect();
    let mut breaks = vec![old[0]];
    for ((side, total), pieces) in sides.into_iter().zip(&totals).zip(apportioned(&totals, count)) {
        let mut span = side.start;
        let mut passed = 0.0;
        for target in (1..pieces).map(|piece| total * piece as f64 / pieces as f64) {
            while span + 1 < side.end && passed + needs[span] < target {
                passed += needs[span];
                span += 1;
            }
            let at =
                old[span].at + (old[span + 1].at - old[span].at) * (target - passed) / needs[span];
            breaks.push(Break { at, is_corner: false });
        }
        breaks.push(old[side.end]);
    }
    breaks
}

/// `count` shared out, at least one to each, so that the largest need for one is least.
fn apportioned(needs: &[f64], count: usize) -> Vec<usize> {
    let shares = |most: f64| needs.iter().map(move |need| (need / most).ceil() as usize);
    let mut too_small = 0.0;
    let mut enough = needs.iter().fold(0.0, |a: f64, &b| a.max(b));
    for _ in 0..48 {
        let most = enough.midpoint(too_small);
        *(if shares(most).sum::<usize>() <= count { &mut enough } else { &mut too_small }) = most;
    }
    shares(enough).collect()
}
