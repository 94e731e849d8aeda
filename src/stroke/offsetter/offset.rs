//! The offset of a regular stretch that is curved, or along which the pen changes.
//!
//! A stretch is sampled, and then fitted by one cubic, or found to be a fold, or cut: where the offset
//! turns back if it does, and otherwise in half.

use super::fit::SHARES;
use super::rim::{Folds, Rim};
use super::sketch::{EvenStretch, Sketch};
use super::survey::Survey;
use super::tolerance::{FIT, NEGLIGIBLE, SHARP_TURNS, SHORTEST_CUBIC, UNEVEN_FIT};
use super::track::{Radius, Station, Track, right_of};
use crate::bezier::Quadratic;
use crate::normpath::Side;
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{greater, max_abs, norm, unit};
use crate::prelude::*;

/// A range of `t` this narrow cannot be sampled.
pub(super) const NARROWEST: f64 = 64.0 * f64::EPSILON;

/// A cusp of the offset that is within this share of a stretch from its end is the one that it was cut at.
const SAME_CUSP: f64 = 1e-7;

/// Beside an end that is this slow, over the nearest sample, a whole fold can lie between the two.
const CRAWLING_END: f64 = 0.125;

/// After a step of Newton's method this short, as a share of the stretch, a cusp is found to its square.
const CUSP_STEP: f64 = 1e-5;

/// After this many cuts a part is simply halved, which is sure to come to an end.
const AIMED_CUTS: u32 = 32;

/// The offset of a track from one of its cusps to the next.
pub(super) struct Offset<'a> {
    pub track: &'a Track,
    /// A vector along the path's tangent, which does not vanish even where the path stops.
    pub headings: Quadratic,
}

impl<'a> Offset<'a> {
    /// For the stretches that follow `t`.
    #[inline]
    pub fn new(track: &'a Track, t: f64) -> Self {
        Self { track, headings: track.shape.headings(t, Side::After) }
    }

    pub fn station(&self, t: f64, fallback: &Station) -> Station {
        let tangent = self.track.shape.tangent_among(&self.headings, t);
        self.track.station(t, tangent.unwrap_or(fallback.tangent))
    }

    /// Draws a stretch that has no cusp inside, and turns by at most half a turn.
    #[inline]
    pub fn stretch(&self, from: &Station, to: &Station, rim: &mut Rim) -> Result<()> {
        debug_assert!(
            self.track.shape.cusps().iter().all(|&cusp| cusp <= from.t || to.t <= cusp),
            "a stretch is regular"
        );
        debug_assert!(self.headings.at(from.t).dot(from.tangent) >= 0.0, "it runs its own way");
        if matches!(self.track.radius, Radius::Constant(_)) && self.track.shape.is_straight() {
            rim.line_to(to.offset());
            return Ok(());
        }
        self.part(from, to, 0, rim)
    }

    /// Draws a stretch that turns one way, and has no length to speak of.
    pub fn spin(&self, from: &Station, to: &Station, rim: &mut Rim) {
        // Near half a turn, the ends do not show which way it went.
        let is_slight = from.tangent.dot(to.tangent) > 0.0;
        let turn = if is_slight {
            from.tangent.cross(to.tangent)
        } else {
            self.turning(from.t.midpoint(to.t))
        };
        rim.spin(from, to, turn);
    }

    /// A part of a stretch that was cut `depth` times to get it.
    fn part(&self, from: &Station, to: &Station, depth: u32, rim: &mut Rim) -> Result<()> {
        if to.t - from.t <= NARROWEST {
            self.spin(from, to, rim);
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

    #[inline]
    fn sketch(&self, from: &Station, to: &Station, rim: &Rim) -> Sketch {
        if let Radius::Constant(_) = self.track.radius
            && let Some(stretch) =
                EvenStretch::new(self.track, [from, to], rim.current(), rim.tolerance)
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

    /// Draws one segment if that is near enough, and says whether it was. `way` is −1 in a fold.
    #[inline]
    fn fit(&self, survey: &Survey, [from, to]: [&Station; 2], way: f64, rim: &mut Rim) -> bool {
        // The more the path turns from one sample to the next, the more can hide between them.
        let sharpest = survey.turns().fold(0.0, |most, turn| greater(most, turn * turn));
        let share = if self.track.is_even { FIT } else { UNEVEN_FIT };
        let tolerance = share * rim.tolerance / (1.0 + SHARP_TURNS * sharpest);
        let is_line = if survey.target.reach() <= SHORTEST_CUBIC * rim.tolerance {
            survey.target.is_straight(tolerance)
        } else {
            self.track.segment.is_line() && survey.target.is_straight(NEGLIGIBLE * rim.tolerance)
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
        if let Radius::Constant(_) = self.track.radius {
            return parallel;
        }
        let curvature =
            self.track.shape.bend(station.t, Side::After).map_or(0.0, |bend| bend.curvature);
        let ahead = (1.0 + station.radius * curvature).abs();
        let aside = self.track.radius_at(station.t).slope;
        unit(parallel * ahead + right_of(station.tangent) * aside).unwrap_or(parallel)
    }

    fn path_speed(&self, t: f64) -> f64 {
        3.0 * norm(self.track.shape.velocity.at(t)) / self.track.shape.scale
    }

    /// How fast the path's tangent turns left with `t`.
    fn turning(&self, t: f64) -> f64 {
        let heading = self.headings.at(t);
        2.0 * heading.cross(self.headings.half_slope(t)) / (heading.hypot2() + f64::MIN_POSITIVE)
    }

    /// How far to the right the centre of curvature is, but no further than the pen reaches.
    pub fn fold_depth(&self, t: f64) -> f64 {
        let speed = self.path_speed(t);
        let turning = -self.turning(t);
        let radius = self.track.radius_at(t).value;
        if speed < radius * turning { speed / turning } else { radius }
    }

    /// The speed of the offset along the path's tangent, and roughly its slope.
    fn speed(&self, t: f64) -> Sloped {
        let shape = &self.track.shape;
        let (heading, change) = (self.headings.at(t), self.headings.half_slope(t));
        let inverse = 1.0 / (heading.hypot2() + f64::MIN_POSITIVE);
        let along = heading * (3.0 * inverse.sqrt());
        let path_speed = along.dot(shape.velocity.at(t)) / shape.scale;
        let path_slope = 2.0 * along.dot(shape.velocity.half_slope(t)) / shape.scale;
        let turning = 2.0 * heading.cross(change) * inverse;
        let turning_slope = 2.0
            * (heading.cross(self.headings.leading()) - 2.0 * turning * heading.dot(change))
            * inverse;
        let radius = self.track.radius_at(t).value;
        Sloped { value: path_speed + radius * turning, slope: path_slope + radius * turning_slope }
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
        let travel = |turn: f64, end: &Station, beside: f64| {
            let at_end = if turn < 0.0 { -self.speed(end.t).value } else { 0.0 };
            // The speed is taken to change evenly up to the sample beside the end.
            if at_end > 0.0 {
                at_end / (at_end + beside.abs()) * at_end * SHARES[0] * width
            } else {
                0.0
            }
        };
        // Where the path crawls, its speed tells nothing, and all of a turn may go backwards.
        let spin = |turn: f64, end: &Station, share: f64| {
            let pace = |t: f64| max_abs(self.headings.at(t));
            let crawls = turn < 0.0 && pace(end.t) <= CRAWLING_END * pace(from.t + width * share);
            if crawls { -turn * end.radius } else { 0.0 }
        };
        travel(survey.turns[0], from, survey.speeds[0])
            + travel(survey.last_turn, to, survey.speeds[7])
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
        let ends = [(0.0, self.speed(from.t).value), (1.0, self.speed(to.t).value)];
        let samples = || SHARES.into_iter().zip(survey.speeds).chain(ends);
        let (negative, slowest) = samples().min_by(|a, b| a.1.total_cmp(&b.1))?;
        let (positive, fastest) = samples().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (slowest < 0.0 && fastest > 0.0)
            .then(|| self.cusp_between([from, to], [negative, positive], [slowest, fastest]))
            .filter(|share| (SAME_CUSP..1.0 - SAME_CUSP).contains(share))
    }
}
