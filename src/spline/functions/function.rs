//! A parametric function as a path.

use core::ops::RangeInclusive;

use crate::curvature::{End, solve};
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::{distance, magnitude, norm, unit};
use crate::spline::family::three_cubics;
use crate::{check, prelude::*};

/// The least step of the parameter, as a share of it, that still has some digits.
const LEAST_STEP: f64 = 1e-13;

/// After this many segments, their pace says how many there will be.
const PACE_KNOWN: f64 = 1e4;

/// A piece that runs back by less, as a share of the tolerance, does so by rounding.
const LEAST_RETREAT: f64 = 1e-3;

/// The places at which a piece is held against the function: not evenly spaced, so that a periodic
/// function cannot hide between them.
const SAMPLES: [f64; 19] = [
    0.5, 0.27, 0.74, 0.13, 0.86, 0.39, 0.62, 0.04, 0.96, 0.2, 0.8, 0.33, 0.68, 0.445, 0.56, 0.085,
    0.915, 0.015, 0.985,
];

/// The search for the tip of a narrow spike goes on round its best sample, as far as the widest gap
/// between the samples reaches. So each round gains nearly a digit.
const TIP_REACH: f64 = 0.07;
const TIP_ROUNDS: usize = 12;

/// A curve's point and its first two derivatives, at one value of its parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet {
    point: Point,
    velocity: Vec2,
    acceleration: Vec2,
}

impl Jet {
    /// The jet with these values. They are checked where they are used.
    #[must_use]
    pub fn new(
        point: impl Into<Point>,
        velocity: impl Into<Vec2>,
        acceleration: impl Into<Vec2>,
    ) -> Self {
        Self { point: point.into(), velocity: velocity.into(), acceleration: acceleration.into() }
    }

    fn end(&self) -> Option<End> {
        let tangent = unit(self.velocity)?;
        let speed = norm(self.velocity);
        Some(End {
            point: self.point,
            tangent,
            curvature: tangent.cross(self.acceleration) / speed / speed,
        })
    }

    /// The first control points of the cubic that follows the jet for a signed `step`.
    fn arm(&self, step: f64) -> [Point; 3] {
        let handle = self.velocity * (step / 3.0);
        [
            self.point,
            self.point + handle,
            self.point + handle * 2.0 + self.acceleration * step * (step / 6.0),
        ]
    }
}

/// The curve of `function` over `range`, as cubics within `tolerance` that have its tangent and
/// curvature where they meet.
///
/// Where the curve is convex the error falls as the sixth power of the step, so few are needed. It
/// is judged at 21 samples of each piece, which a narrow enough spike can escape. Wrong derivatives
/// cost very many pieces; without any, use [`graph`](crate::spline::graph).
///
/// # Errors
/// If the range is not finite or runs backwards, the function gives a value that is not valid, it
/// jumps, or the tolerance is not positive or so small that it passes a [limit](crate::limits).
///
/// ```
/// use osculate::spline::{self, Jet};
///
/// let sine = |x: f64| Jet::new((x, x.sin()), (1.0, x.cos()), (0.0, -x.sin()));
/// let wave = spline::from_function(0.0..=6.0, sine, 1e-6)?;
/// assert!((wave.bbox().unwrap().y1 - 1.0).abs() <= 1e-6);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn from_function(
    range: RangeInclusive<f64>,
    mut function: impl FnMut(f64) -> Jet,
    tolerance: f64,
) -> Result<NormPath> {
    let [first, last] = checked_ends(&range)?;
    Tracer { function: &mut function, tolerance, narrow: 0.0 }.trace(first, last)
}

pub(super) fn checked_ends(range: &RangeInclusive<f64>) -> Result<[f64; 2]> {
    let first = check::number("the range's start", *range.start())?;
    let last = check::number("the range's end", *range.end())?;
    check::non_negative("the range's length", last - first).map(|_| [first, last])
}

pub(super) struct Tracer<'a> {
    pub function: &'a mut dyn FnMut(f64) -> Jet,
    pub tolerance: f64,
    /// For a graph, the step of x within which only its highest and lowest points matter.
    pub narrow: f64,
}

impl Tracer<'_> {
    pub fn trace(&mut self, first: f64, last: f64) -> Result<NormPath> {
        let whole = last - first;
        let mut from = first;
        let mut step = whole;
        let mut path = Assembler::new();
        path.move_to(self.jet(first)?.point);
        while from < last {
            // Halve the step until a piece fits, then bisect towards the longest that does.
            let mut too_far = None;
            let mut to = last.min(from + 1.3 * step);
            let mut best = loop {
                if let Some(piece) = self.piece(from, to)? {
                    break piece;
                }
                if to - from <= self.narrow {
                    too_far = None;
                    break self.sheer_piece(from, to)?;
                }
                (too_far, to) = (Some(to), from.midpoint(to));
                if self.narrow == 0.0 && to - from <= LEAST_STEP * whole.max(from.abs()) {
                    let message = format!("the function jumps near {from:?}");
                    return Err(Error::new(ErrorKind::Numerical, message));
                }
            };
            for _ in 0..3 {
                let Some(further) = too_far.map(|far| to.midpoint(far)) else { break };
                match self.piece(from, further)?.filter(|piece| piece.len() <= best.len()) {
                    Some(piece) => (best, to) = (piece, further),
                    None => too_far = Some(further),
                }
            }
            path.extend(best);
            (step, from) = ((to - from).max(LEAST_STEP * from.abs()), to);
            // Refuse early what the pace so far shows to be hopeless.
            let made = path.segment_count() as f64;
            let expected =
                if made > PACE_KNOWN { 0.1 * made * whole / (from - first) } else { 0.0 };
            check::pieces("segments", made.max(expected))?;
        }
        if !path.is_drawing() {
            path.line_to(path.current());
        }
        path.finish()
    }

    /// Lines by way of the highest and the lowest point, for a narrow step of a graph.
    fn sheer_piece(&mut self, from: f64, to: f64) -> Result<Vec<Segment>> {
        let mut points = vec![self.jet(from)?.point, self.jet(to)?.point];
        for up in [1.0, -1.0] {
            let mut best = if up * points[0].y > up * points[1].y { points[0] } else { points[1] };
            let at_an_end = best;
            let mut reach = to - from;
            for _ in 0..TIP_ROUNDS {
                let (start, end) = ((best.x - reach).max(from), (best.x + reach).min(to));
                for share in SAMPLES {
                    let point = self.jet(start + (end - start) * share)?.point;
                    best = if up * point.y > up * best.y { point } else { best };
                }
                reach = TIP_REACH * (end - start);
            }
            points.extend(Some(best).filter(|best| *best != at_an_end));
        }
        points.compact_sort_by(|a, b| a.x.total_cmp(&b.x));
        Ok(points.windows(2).map(|ends| Segment::raw_line(ends[0], ends[1])).collect())
    }

    fn jet(&mut self, t: f64) -> Result<Jet> {
        let jet = (self.function)(t);
        if !(check::is_valid_point(jet.point)
            && jet.velocity.is_finite()
            && jet.acceleration.is_finite())
        {
            return Err(Error::invalid(format!(
                "the function or a derivative is not finite or is too large at {t:?}"
            )));
        }
        check::positive("the tolerance", self.tolerance)?;
        // The curve gets too far out for the tolerance on its way to a pole, so the place matters.
        let named = |error: Error| Error::new(error.kind(), format!("{error}, at {t:?}"));
        check::tolerance(self.tolerance, magnitude(&[jet.point])).map(|_| jet).map_err(named)
    }

    /// One cubic if any has the right ends and pace, else three, if they are near enough.
    fn piece(&mut self, from: f64, to: f64) -> Result<Option<Vec<Segment>>> {
        let start = self.jet(from)?;
        let end = self.jet(to)?;
        let step = to - from;
        let solutions =
            start.end().zip(end.end()).and_then(|(a, b)| solve(a, b).ok()).unwrap_or_default();
        let mismatch =
            |length: f64, jet: &Jet| (3.0 * length / (norm(jet.velocity) * step)).ln().abs();
        let mut chains: Vec<Vec<Segment>> = solutions
            .iter()
            .filter(|found| mismatch(found.alpha, &start) + mismatch(found.beta, &end) < 1.5)
            .map(|found| vec![Segment::raw(found.curve)])
            .collect();
        if chains.is_empty() {
            chains.push(three_cubics(start.arm(step / 3.0), end.arm(-step / 3.0)).to_vec());
        }
        let mut jets = vec![(from, start), (to, end)];
        for t in SAMPLES.map(|share| from + step * share) {
            jets.push((t, self.jet(t)?));
        }
        let mut samples: Vec<Point> = jets.iter().map(|(_, jet)| jet.point).collect();
        jets.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        // A corner between two samples lies where their tangents cross.
        for ((early, a), (late, b)) in jets.iter().zip(&jets[1..]) {
            let t = early + (b.point - a.point).cross(b.velocity) / a.velocity.cross(b.velocity);
            if *early < t && t < *late {
                samples.push(self.jet(t)?.point);
            }
        }
        // A sharp tip is where the curve is slowest, so Newton's method goes to look at each such place.
        let speed = |i: usize| jets.get(i).map_or(f64::INFINITY, |(_, jet)| norm(jet.velocity));
        for i in (0..jets.len())
            .filter(|&i| speed(i) < speed(i.wrapping_sub(1)) && speed(i) <= speed(i + 1))
        {
            let (mut t, mut jet) = jets[i];
            for _ in 0..3 {
                let slowing = unit(jet.acceleration)
                    .map(|push| jet.velocity.dot(push) / norm(jet.acceleration));
                t = (t - slowing.unwrap_or(0.0)).max(from).min(to);
                jet = self.jet(t)?;
                samples.push(jet.point);
            }
        }
        let is_near =
            |cubic: &Segment, point: Point| cubic.distance_to(point) <= 0.9 * self.tolerance;
        // A piece that turned back could pass all the samples and stray too, so only a tiny one may.
        let chord = unit(end.point - start.point).unwrap_or_default();
        let is_onward = |motion: Vec2| motion.dot(chord) >= -LEAST_RETREAT * self.tolerance;
        let goes_on =
            chord != Vec2::ZERO && jets.iter().all(|(_, jet)| is_onward(jet.velocity * step));
        let reach = samples.iter().map(|&point| distance(point, start.point)).fold(0.0, f64::max);
        let is_contained = |cubic: &Segment| {
            let is_within = |limit: f64| {
                cubic.points.iter().all(|&point| distance(point, start.point) <= limit)
            };
            goes_on
                && cubic.legs().into_iter().all(is_onward)
                && is_within(2.0 * reach + self.tolerance)
                || is_within(0.9 * self.tolerance)
        };
        Ok(chains.into_iter().find(|chain| {
            chain.iter().all(is_contained)
                && samples.iter().all(|&point| chain.iter().any(|cubic| is_near(cubic, point)))
        }))
    }
}
