//! The offset of one leg that is curved, or along which the pen changes.
//!
//! A stretch is sampled, and then fitted by one cubic, or found to be a fold, or cut: where the offset
//! turns back if it does, and otherwise in half.

use super::fit::SHARES;
use super::leg::{Leg, Radius, Station, right_of};
use super::rim::{Folds, Rim};
use super::sketch::{PlainStretch, Sketch};
use super::stretches::{NARROWEST, breaks, is_plain};
use super::survey::Survey;
use super::tolerance::{FIT, NEGLIGIBLE, SHARP_TURNS, SHORTEST_CUBIC, UNEVEN_FIT};
use crate::bezier::Hodograph;
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{greater, max_abs, norm, unit};
use crate::prelude::*;

/// The end of a stretch may be at rest, so its speed is taken this share of the stretch inside.
const INSIDE: f64 = 1e-9;

/// Where a cubic is this slow, over its longest leg, rounding sets its curvature.
const AT_REST: f64 = 1e-7;

/// Beside an end that is this slow, over the nearest sample, a whole fold can lie between the two.
const CRAWLING_END: f64 = 0.125;

/// After a step of Newton's method this short, as a share of the stretch, a cusp is found to its square.
const CUSP_STEP: f64 = 1e-5;

/// After this many cuts a part is simply halved, which is sure to come to an end.
const AIMED_CUTS: u32 = 32;

pub(super) struct Offset<'a> {
    pub leg: &'a Leg,
    pub shape: Hodograph,
    is_plain: bool,
}

impl<'a> Offset<'a> {
    #[inline(always)]
    pub fn new(leg: &'a Leg) -> Self {
        let shape = leg.segment.hodograph();
        Self { leg, shape, is_plain: is_plain(shape.legs) }
    }

    pub fn draw(&self, rim: &mut Rim) -> Result<()> {
        let mut from = self.leg.start();
        if !self.is_plain {
            for t in breaks(&self.shape) {
                let [before, after] = [true, false].map(|is_arriving| {
                    self.leg.station(t, self.shape.tangent(t, is_arriving).unwrap_or(from.tangent))
                });
                self.stretch(&from, &before, rim)?;
                rim.join_within_segment(before, after);
                from = after;
            }
        }
        self.stretch(&from, &self.leg.end(), rim)
    }

    /// The station at a `t` that is no cusp.
    pub fn station(&self, t: f64, fallback: &Station) -> Station {
        self.leg.station(t, unit(self.shape.velocity(t)).unwrap_or(fallback.tangent))
    }

    pub fn stretch(&self, from: &Station, to: &Station, rim: &mut Rim) -> Result<()> {
        self.part(from, to, 0, rim)
    }

    /// A part of a stretch that was cut `depth` times to get it.
    fn part(&self, from: &Station, to: &Station, depth: u32, rim: &mut Rim) -> Result<()> {
        if to.t - from.t <= NARROWEST {
            rim.spin(from, to, from.tangent.cross(to.tangent));
            return Ok(());
        }
        if matches!(self.leg.radius, Radius::Constant(_))
            && self.shape.is_straight()
            && from.tangent.dot(to.tangent) > 0.0
        {
            self.straight_part(from, to, rim);
            return Ok(());
        }
        match self.sketch(from, to, rim) {
            Sketch::Cubic(handles) => rim.curve_to(handles, to.offset()),
            Sketch::Fold => self.fold(from, to, rim)?,
            Sketch::TurnsBack { shares, speeds } if depth < AIMED_CUTS => {
                self.cut(from, to, self.cusp_between([from, to], shares, speeds), depth, rim)?
            }
            Sketch::TooLong | Sketch::TurnsBack { .. } => self.cut(from, to, 0.5, depth, rim)?,
            Sketch::Unclear => self.surveyed_part(from, to, depth, rim)?,
        }
        Ok(())
    }

    /// A [`part`](Self::part) of a straight cubic. A tiny handle may still point aside, and the pen
    /// then turns on the spot.
    fn straight_part(&self, from: &Station, to: &Station, rim: &mut Rim) {
        let axis = self.shape.longest_leg();
        let way = 1f64.copysign(axis.dot(from.tangent + to.tangent));
        let tangent = unit(axis * way).unwrap_or(from.tangent);
        let [start, end] = [from, to].map(|station| Station { tangent, ..*station });
        let is_hooked = |station: &Station| {
            max_abs(station.tangent - tangent) * station.radius > NEGLIGIBLE * rim.tolerance
        };
        let [has_first_hook, has_last_hook] = [from, to].map(is_hooked);
        if has_first_hook {
            rim.spin(from, &start, from.tangent.cross(tangent));
        }
        if has_last_hook {
            rim.line_to(end.offset());
            rim.spin(&end, to, tangent.cross(to.tangent));
        } else {
            rim.line_to(to.offset());
        }
    }

    #[inline]
    fn sketch(&self, from: &Station, to: &Station, rim: &Rim) -> Sketch {
        if let Radius::Constant(_) = self.leg.radius
            && let Some(stretch) =
                PlainStretch::new(&self.shape, [from, to], rim.current(), rim.tolerance)
        {
            return stretch.sketch(rim.folds == Folds::Follow);
        }
        Sketch::Unclear
    }

    /// The general method, for a [`part`](Self::part) that can be sampled.
    #[inline(never)]
    fn surveyed_part(&self, from: &Station, to: &Station, depth: u32, rim: &mut Rim) -> Result<()> {
        let survey = self.survey(from, to, rim.current());
        let negligible = NEGLIGIBLE * rim.tolerance;
        if rim.is_within_weld(survey.target.reach()) {
            return Ok(());
        }
        if survey.length <= negligible && self.is_spin(&survey, from, to, negligible) {
            rim.spin(from, to, survey.turns().sum());
            return Ok(());
        }
        let mut share = None;
        if survey.backwards <= negligible && self.backwards_at_ends(&survey, from, to) <= negligible
        {
            if self.fit(&survey, [from, to], 1.0, rim) {
                return Ok(());
            }
        } else if survey.forwards > negligible || self.forwards_at_ends(from, to) > negligible {
            share = self.turning_back(&survey, from, to);
        } else if rim.folds != Folds::Follow {
            return self.fold(from, to, rim);
        } else if self.fit(&survey, [from, to], -1.0, rim) {
            return Ok(());
        }
        let share = if depth < AIMED_CUTS { share.unwrap_or_else(|| survey.middle()) } else { 0.5 };
        self.cut(from, to, share, depth, rim)
    }

    /// Draws a [`part`](Self::part) as two, which meet at a `share` of it.
    fn cut(
        &self,
        from: &Station,
        to: &Station,
        share: f64,
        depth: u32,
        rim: &mut Rim,
    ) -> Result<()> {
        rim.check_size()?;
        let middle = self.station(from.t + (to.t - from.t) * share, from);
        self.part(from, &middle, depth + 1, rim)?;
        self.part(&middle, to, depth + 1, rim)
    }

    /// Whether a stretch of no length to speak of turns one way only, under one radius.
    fn is_spin(&self, survey: &Survey, from: &Station, to: &Station, negligible: f64) -> bool {
        let reversing =
            survey.turns().map(f64::abs).sum::<f64>() - survey.turns().sum::<f64>().abs();
        // The stretches of any other cubic turn one way as they are, whatever rounding shows.
        let turns_one_way = !self.is_plain || reversing * from.radius <= negligible;
        turns_one_way && (to.radius - from.radius).abs() <= negligible
    }

    /// Draws one segment if that is near enough, and says whether it was. `way` is −1 in a fold.
    #[inline]
    fn fit(&self, survey: &Survey, [from, to]: [&Station; 2], way: f64, rim: &mut Rim) -> bool {
        // The more the path turns from one sample to the next, the more can hide between them.
        let sharpest = survey.turns().fold(0.0, |most, turn| greater(most, turn * turn));
        let share = if self.is_plain { FIT } else { UNEVEN_FIT };
        let tolerance = share * rim.tolerance / (1.0 + SHARP_TURNS * sharpest);
        let is_line = if survey.target.reach() <= SHORTEST_CUBIC * rim.tolerance {
            survey.target.is_straight(tolerance)
        } else {
            self.leg.segment.is_line() && survey.target.is_straight(NEGLIGIBLE * rim.tolerance)
        };
        if is_line {
            rim.line_to(to.offset());
            return true;
        }
        let tangents = [self.heading(from, way), self.heading(to, way)];
        let handles = survey.target.handles(tangents, tolerance);
        handles.inspect(|&handles| rim.curve_to(handles, to.offset())).is_some()
    }

    /// The offset's unit tangent. It leans from the path's where the radius changes.
    #[inline]
    fn heading(&self, station: &Station, way: f64) -> Vec2 {
        let parallel = station.tangent * way;
        if let Radius::Constant(_) = self.leg.radius {
            return parallel;
        }
        let aside = self.leg.radius_at(station.t).slope * self.path_speed(station.t);
        let ahead = self.speed(station.t).value.abs();
        unit(parallel * ahead + right_of(station.tangent) * aside).unwrap_or(parallel)
    }

    fn path_speed(&self, t: f64) -> f64 {
        3.0 * norm(self.shape.velocity(t)) / self.shape.scale
    }

    /// How fast the path's tangent turns left with `t`.
    fn turning(&self, t: f64) -> f64 {
        let (velocity, acceleration) = (self.shape.velocity(t), self.shape.acceleration(t));
        if max_abs(velocity) <= AT_REST {
            // The limit at a cusp.
            return 0.5 * acceleration.cross(self.shape.jerk()) / (acceleration.hypot2() + AT_REST);
        }
        2.0 * velocity.cross(acceleration) / velocity.hypot2()
    }

    /// How far to the right the centre of curvature is, but no further than the pen reaches.
    pub fn fold_depth(&self, t: f64) -> f64 {
        let speed = self.path_speed(t);
        let turning = -self.turning(t);
        let radius = self.leg.radius_at(t).value;
        if max_abs(self.shape.velocity(t)) <= AT_REST {
            0.0
        } else if speed < radius * turning {
            speed / turning
        } else {
            radius
        }
    }

    /// The speed of the offset along the path's tangent, and roughly its slope.
    fn speed(&self, t: f64) -> Sloped {
        let (velocity, acceleration) = (self.shape.velocity(t), self.shape.acceleration(t));
        let inverse = 1.0 / (velocity.hypot2() + f64::MIN_POSITIVE);
        let growth = 2.0 * velocity.dot(acceleration) * inverse;
        let (speed, turning) = (self.path_speed(t), self.turning(t));
        let radius = self.leg.radius_at(t).value;
        let turning_slope = 2.0 * (velocity.cross(self.shape.jerk()) * inverse - turning * growth);
        Sloped { value: speed + radius * turning, slope: speed * growth + radius * turning_slope }
    }

    /// How far the offset may run forwards before the first sample and after the last.
    fn forwards_at_ends(&self, from: &Station, to: &Station) -> f64 {
        let fastest = greater(self.speed(from.t).value, self.speed(to.t).value);
        fastest * SHARES[0] * (to.t - from.t)
    }

    /// The same backwards. A fold there, as at a handle of no length, can hide in a step forwards.
    #[inline]
    fn backwards_at_ends(&self, survey: &Survey, from: &Station, to: &Station) -> f64 {
        let width = to.t - from.t;
        let travel = |turn: f64, share: f64, beside: f64| {
            let at_end = if turn < 0.0 { -self.speed(from.t + width * share).value } else { 0.0 };
            // The speed is taken to change evenly up to the sample beside the end.
            if at_end > 0.0 {
                at_end / (at_end + beside.abs()) * at_end * SHARES[0] * width
            } else {
                0.0
            }
        };
        // Where the path crawls, its speed tells nothing, and all of a turn may go backwards.
        let spin = |turn: f64, end: &Station, share: f64| {
            let pace = |t: f64| max_abs(self.shape.velocity(t));
            let crawl = greater(AT_REST, CRAWLING_END * pace(from.t + width * share));
            let crawls = pace(end.t) <= crawl && self.shape.is_moving(end.t);
            if crawls { greater(-turn, 0.0) * end.radius } else { 0.0 }
        };
        travel(survey.turns[0], INSIDE, survey.speeds[0])
            + travel(survey.last_turn, 1.0 - INSIDE, survey.speeds[7])
            + spin(survey.turns[0], from, SHARES[0])
            + spin(survey.last_turn, to, SHARES[7])
    }

    /// The share of a stretch at which the offset turns back, between two `shares` at which its `speeds`
    /// have opposite signs.
    fn cusp_between(&self, [from, to]: [&Station; 2], shares: [f64; 2], speeds: [f64; 2]) -> f64 {
        let width = to.t - from.t;
        let speed = |share: f64| {
            let Sloped { value, slope } = self.speed(from.t + width * share);
            Sloped { value, slope: slope * width }
        };
        let [negative, positive] = if speeds[0] < 0.0 { shares } else { [shares[1], shares[0]] };
        let guess = shares[0] + (shares[1] - shares[0]) * speeds[0] / (speeds[0] - speeds[1]);
        bracketed(negative, positive, guess, CUSP_STEP, speed)
    }

    /// A share of the stretch at which the offset turns back, if the samples show one.
    fn turning_back(&self, survey: &Survey, from: &Station, to: &Station) -> Option<f64> {
        let width = to.t - from.t;
        let ends =
            [INSIDE, 1.0 - INSIDE].map(|share| (share, self.speed(from.t + width * share).value));
        let samples = || SHARES.into_iter().zip(survey.speeds).chain(ends);
        let (negative, slowest) = samples().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let (positive, fastest) = samples().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (slowest < 0.0 && fastest > 0.0)
            .then(|| self.cusp_between([from, to], [negative, positive], [slowest, fastest]))
            .filter(|share| (100.0 * INSIDE..1.0 - 100.0 * INSIDE).contains(share))
    }
}
