//! Few cubics along a curve of which only the points are known.

use core::f64::consts::PI;
use core::ops::Range;

use crate::check::{self, Budget};
use crate::deform::fit::{CubicFit, Sample};
use crate::limits::MIN_RELATIVE_TOLERANCE;
use crate::normpath::{Assembler, ROUNDING, Segment};
use crate::numeric::{Local, distance, magnitude, unit};
use crate::prelude::*;

/// A piece is held against the curve at this many points. They crowd towards its ends, and so a
/// periodic curve cannot hide between them.
const SAMPLES: usize = 33;

/// The share of the tolerance that the samples may use. The rest is for what lies between them.
const AT_SAMPLES: f64 = 0.8;

/// The samples resolve a piece if neither the cubic's `t` nor the direction, in radians, changes by
/// more than this from one to the next.
const WIDEST_GAP: f64 = 0.125;
const WIDEST_TURN: f64 = 0.5;

/// The step from which a tangent is extrapolated, as a share of the piece, if rounding allows.
const TANGENT_STEP: f64 = 1.0 / 1024.0;

/// Tangents that differ by less, in radians, are two estimates of one.
const SAME_TANGENT: f64 = 1e-6;

/// The search for the longest piece ends when it is known to this share.
const SEARCH_PRECISION: f64 = 1.0 / 32.0;

/// A last piece shorter than this share of the one before is evened out with it.
const SHORT_REST: f64 = 0.25;

/// The least step of the parameter, as a share of it, that still has some digits.
const LEAST_STEP: f64 = 1e-14;

/// What one try of a piece costs, in the steps of a [`Budget`].
const STEPS_PER_TRY: usize = 400;

/// A curve, by its parameter.
pub(super) struct Curve<'a> {
    pub point_at: &'a mut dyn FnMut(f64) -> Point,
    /// What an error calls the curve at a parameter.
    pub name_at: &'a dyn Fn(f64) -> String,
}

/// What to make of a place where the curve moves further than its parameter can resolve.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jumps {
    Refuse,
    Bridge,
}

pub(super) struct Tracer {
    pub path: Assembler,
    tolerance: f64,
    jumps: Jumps,
    /// Where the samples of a piece lie, from 0 to 1.
    shares: [f64; SAMPLES],
}

impl Tracer {
    pub fn new(tolerance: f64, jumps: Jumps) -> Result<Self> {
        let share = |index: usize| 0.5 - 0.5 * (PI * index as f64 / (SAMPLES - 1) as f64).cos();
        let tolerance = check::tolerance(tolerance, 0.0)?;
        Ok(Self { path: Assembler::new(), tolerance, jumps, shares: core::array::from_fn(share) })
    }

    /// Whether `cubic` is the curve from 0 to 1 itself, but for rounding.
    pub fn is_exact(&self, cubic: &Segment, curve: &mut Curve<'_>) -> bool {
        let rounding = (ROUNDING * cubic.magnitude()).min(AT_SAMPLES * self.tolerance);
        let mut is_near = |&t: &f64| {
            self.point(curve, t).is_ok_and(|point| distance(point, cubic.eval(t)) <= rounding)
        };
        cubic.points.into_iter().all(check::is_valid_point) && self.shares.iter().all(&mut is_near)
    }

    /// Adds the curve over `range`, each piece about as long as it can be.
    pub fn trace(&mut self, curve: &mut Curve<'_>, range: Range<f64>) -> Result<()> {
        let Range { start: mut from, end } = range;
        let least = LEAST_STEP * from.abs().max(end.abs()) + f64::MIN_POSITIVE;
        let mut budget = Budget::new();
        let mut step = end - from;
        loop {
            let mut best = None;
            let (mut fits, mut fails) = (from, None);
            let mut to = if step < end - from { from + step } else { end };
            loop {
                budget.spend(STEPS_PER_TRY).map_err(|_| {
                    let message = format!("{} has too much detail to trace", (curve.name_at)(from));
                    Error::new(ErrorKind::LimitExceeded, message)
                })?;
                match self.piece(curve, from, to)? {
                    Some(piece) => (best, fits) = (Some(piece), to),
                    None => fails = Some(to),
                }
                to = match fails {
                    None if fits == end => break,
                    None => end.min(from + 2.0 * (fits - from)),
                    Some(far) if far - fits <= least.max(SEARCH_PRECISION * (fits - from)) => break,
                    Some(far) => fits.midpoint(far),
                };
            }
            if fits < end
                && end - fits < SHORT_REST * (fits - from)
                && self.piece(curve, from.midpoint(end), end)?.is_some()
                && let Some(half) = self.piece(curve, from, from.midpoint(end))?
            {
                (best, fits) = (Some(half), from.midpoint(end));
            }
            let piece = match best {
                Some(piece) => piece,
                None if self.jumps == Jumps::Bridge => {
                    fits = to;
                    Segment::raw_line(self.point(curve, from)?, self.point(curve, to)?)
                }
                None => {
                    let name = (curve.name_at)(from);
                    return Err(Error::invalid(format!("{name} jumps, or runs off to infinity")));
                }
            };
            self.path.push(piece);
            if fits == end {
                return Ok(());
            }
            debug_assert!(fits > from, "the tracer stands still");
            (step, from) = ((1.25 * (fits - from)).max(least), fits);
        }
    }

    fn point(&self, curve: &mut Curve<'_>, t: f64) -> Result<Point> {
        let point = (curve.point_at)(t);
        if !point.is_finite() {
            return Err(Error::invalid(format!("{} is not finite", (curve.name_at)(t))));
        }
        let size = magnitude(&[point]);
        if !check::is_valid_point(point) || MIN_RELATIVE_TOLERANCE * size > self.tolerance {
            let (name, tolerance) = ((curve.name_at)(t), self.tolerance);
            let message =
                format!("{name} lies {size:.1e} out, too far for a tolerance of {tolerance:e}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok(point)
    }

    /// One segment that follows the curve between two parameters.
    fn piece(&self, curve: &mut Curve<'_>, from: f64, to: f64) -> Result<Option<Segment>> {
        let mut params = self.shares.map(|share| from + (to - from) * share);
        params[SAMPLES - 1] = to;
        let mut points = [Point::ZERO; SAMPLES];
        for (point, t) in points.iter_mut().zip(params) {
            *point = self.point(curve, t)?;
        }
        let chord = Segment::raw_line(points[0], points[SAMPLES - 1]);
        let height = points.iter().map(|&point| chord.distance_to(point)).fold(0.0, f64::max);
        let mut line = (height <= AT_SAMPLES * self.tolerance).then_some(chord);
        for index in 1..SAMPLES {
            let gap = [index - 1, index].map(|end| Sample { point: points[end], t: params[end] });
            if line.is_some() && !self.keeps_to(&chord, curve, gap)? {
                line = None;
            }
        }
        let rounding = ROUNDING * magnitude(&points);
        if height <= rounding && line.is_some() {
            return Ok(line);
        }
        let step = (to - from) * TANGENT_STEP.max(rounding / self.tolerance / 16.0);
        let leaving = self.direction(curve, from, step)?.map(|own| self.continued(own));
        let handles = leaving.zip(self.direction(curve, to, -step)?);
        Ok(handles.and_then(|(start, end)| self.cubic(&points, [start, end])).or(line))
    }

    /// Whether the curve keeps to `line` between two samples. A wide gap may hide a detour or a jump,
    /// so its wider half is followed until it is narrow.
    fn keeps_to(
        &self,
        line: &Segment,
        curve: &mut Curve<'_>,
        mut gap: [Sample; 2],
    ) -> Result<bool> {
        let narrow = self.tolerance.max(WIDEST_GAP * line.size());
        for _ in 0..f64::MANTISSA_DIGITS {
            if distance(gap[0].point, gap[1].point) <= narrow {
                return Ok(true);
            }
            let t = gap[0].t.midpoint(gap[1].t);
            let point = self.point(curve, t)?;
            if line.distance_to(point) > AT_SAMPLES * self.tolerance {
                return Ok(false);
            }
            let nearer = usize::from(distance(point, gap[1].point) < distance(point, gap[0].point));
            gap[nearer] = Sample { point, t };
        }
        Ok(self.jumps == Jumps::Bridge)
    }

    /// The direction in which the curve leaves `t` for `t + step`, by Richardson's extrapolation of the
    /// directions of chords. Unlike a derivative, this holds where the curve is at rest too.
    fn direction(&self, curve: &mut Curve<'_>, t: f64, step: f64) -> Result<Option<Vec2>> {
        let origin = self.point(curve, t)?;
        let mut sum = Vec2::ZERO;
        for (steps, weight) in [(1.0, 4.0), (2.0, -6.0), (3.0, 4.0), (4.0, -1.0)] {
            let Some(chord) = unit(self.point(curve, t + steps * step)? - origin) else {
                return Ok(None);
            };
            sum += chord * weight;
        }
        Ok(unit(sum))
    }

    /// The tangent with which the path so far ends, if `own` is an estimate of that.
    fn continued(&self, own: Vec2) -> Vec2 {
        let arriving = self.path.drawn().next_back().and_then(|last| last.end_tangent());
        arriving.filter(|&arriving| (arriving - own).length() <= SAME_TANGENT).unwrap_or(own)
    }

    fn cubic(&self, points: &[Point; SAMPLES], handles: [Vec2; 2]) -> Option<Segment> {
        let mut heading = handles[0];
        let steps = points.windows(2).filter_map(|pair| unit(pair[1] - pair[0]));
        let least_cosine = WIDEST_TURN.cos();
        let mut turns_gently =
            |next| core::mem::replace(&mut heading, next).dot(next) >= least_cosine;
        if !steps.chain([-handles[1]]).all(&mut turns_gently) {
            return None;
        }
        let local = Local::around(points);
        let mut lengths = [0.0; SAMPLES];
        for index in 1..SAMPLES {
            lengths[index] = lengths[index - 1] + distance(points[index - 1], points[index]);
        }
        let tolerance = AT_SAMPLES * self.tolerance * local.scale;
        // The curve's own pace suits a polynomial, and that of its length suits most others.
        let paces = [self.shares, lengths.map(|length| length / lengths[SAMPLES - 1])];
        let cubic = paces.into_iter().find_map(|pace| {
            let samples: &mut [Sample; SAMPLES] = &mut core::array::from_fn(|i| Sample {
                point: local.to_local(points[i]),
                t: pace[i],
            });
            let cubic = CubicFit { samples, handles: handles.map(Some), tolerance }.solve()?;
            let is_near = |pair: &[Sample]| (pair[1].t - pair[0].t).abs() <= WIDEST_GAP;
            samples.windows(2).all(is_near).then_some(cubic)
        })?;
        Some(cubic.map(|point| local.to_global(point)).with_end(points[SAMPLES - 1]))
    }
}
