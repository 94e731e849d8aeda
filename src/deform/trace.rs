//! Segments that follow a curve which runs along a path.

use crate::normpath::{Assembler, Segment};
use crate::numeric::{distance, norm};
use crate::spline::Interpolant;
use crate::{check, prelude::*};

/// The most times that a piece is halved. What is left to follow by then is a jump of the curve, at
/// the scale of rounding.
const MOST_HALVINGS: usize = 30;

/// The least step of the phase, as a share of it, that still has some digits.
const LEAST_STEP: f64 = 1e-13;

/// A new knot moves the whole spline a little. A cubic that has moved by no more than this share of the
/// tolerance since it passed is not checked again.
const DRIFT: f64 = 1.0 / 64.0;

/// A point of the curve that the spline goes through.
#[derive(Clone, Copy)]
struct Knot {
    phase: f64,
    point: Point,
    /// The inner control points with which the cubic to the next knot was found near enough.
    passed: Option<[Point; 2]>,
}

impl Knot {
    fn has_passed(&self, cubic: &Segment, drift: f64) -> bool {
        let is_near = |(then, now)| distance(then, now) <= drift;
        self.passed.is_some_and(|passed| passed.into_iter().zip(handles(cubic)).all(is_near))
    }
}

fn handles(cubic: &Segment) -> [Point; 2] {
    [cubic.points[1], cubic.points[2]]
}

/// A curve, as a function of its phase.
pub(super) struct Trace<'a> {
    pub point_at: &'a dyn Fn(f64) -> Point,
    /// How far along the path it is.
    pub length_at: &'a dyn Fn(f64) -> f64,
    /// The lengths along the path that must be looked at, ascending.
    pub landmarks: &'a [f64],
    pub tolerance: f64,
}

impl Trace<'_> {
    /// Adds a line between two phases if that is near enough, and else a spline.
    pub fn line_or_spline(&self, from: f64, to: f64, path: &mut Assembler) -> Result<()> {
        let line = Segment::raw_line((self.point_at)(from), (self.point_at)(to));
        if !self.is_followed_by(&line, from, to) {
            return self.spline(&[from, to], false, path);
        }
        path.line_to(line.end());
        Ok(())
    }

    /// Adds the C² spline through the points at `phases`, and at as many more as the tolerance takes.
    pub fn spline(&self, phases: &[f64], is_cyclic: bool, path: &mut Assembler) -> Result<()> {
        debug_assert!(phases.is_sorted() && self.landmarks.is_sorted());
        let mut knots: Vec<Knot> = phases.iter().map(|&phase| self.knot(phase)).collect();
        let mut halvings = 0;
        loop {
            let cubics = self.interpolant(&knots, is_cyclic);
            let mut finer = Vec::with_capacity(knots.len());
            for (cubic, pair) in cubics.iter().zip(knots.windows(2)) {
                let (knot, to) = (pair[0], pair[1].phase);
                let middle = knot.phase.midpoint(to);
                let can_halve =
                    halvings < MOST_HALVINGS && middle - knot.phase > LEAST_STEP * middle;
                if !can_halve || knot.has_passed(cubic, DRIFT * self.tolerance) {
                    finer.push(knot);
                } else if self.is_followed_by(cubic, knot.phase, to) {
                    finer.push(Knot { passed: Some(handles(cubic)), ..knot });
                } else {
                    finer.extend([Knot { passed: None, ..knot }, self.knot(middle)]);
                }
            }
            finer.extend(knots.last());
            if finer.len() == knots.len() {
                path.extend(cubics);
                return Ok(());
            }
            check::pieces("segments", (path.segment_count() + finer.len()) as f64)?;
            knots = finer;
            halvings += 1;
        }
    }

    fn knot(&self, phase: f64) -> Knot {
        Knot { phase, point: (self.point_at)(phase), passed: None }
    }

    fn interpolant(&self, knots: &[Knot], is_cyclic: bool) -> Vec<Segment> {
        let steps: Vec<f64> = knots.windows(2).map(|pair| pair[1].phase - pair[0].phase).collect();
        let count = knots.len() - usize::from(is_cyclic);
        let points: Vec<Point> = knots[..count].iter().map(|knot| knot.point).collect();
        let slope = |i: usize, step: f64| {
            let [near, far] =
                [1.0, 2.0].map(|k| (self.point_at)(knots[i].phase + k * step) - points[i]);
            (near * 2.0 - far * 0.5) / step
        };
        let given = |i: usize| match i {
            _ if is_cyclic => None,
            0 => Some(slope(0, steps[0] / 64.0)),
            _ => (i + 1 == count).then(|| slope(i, -steps[i - 1] / 64.0)),
        };
        Interpolant::new(&points, &steps, given).cubics().collect()
    }

    /// Whether `segment` keeps near the curve between two phases.
    fn is_followed_by(&self, segment: &Segment, from: f64, to: f64) -> bool {
        let [start, end] = [from, to].map(self.length_at);
        let passed = |length: f64| self.landmarks.partition_point(|&each| each < length);
        let landmarks = &self.landmarks[passed(start.min(end))..passed(start.max(end))];
        let landmarks = landmarks.iter().map(|length| (length - start) / (end - start));
        [0.5, 0.25, 0.75, 0.1, 0.9].into_iter().chain(landmarks).all(|t| {
            let point = (self.point_at)(from + (to - from) * t);
            let miss = point - segment.eval(t);
            // To run a little ahead or behind does not change the shape.
            let is_only_ahead = || {
                let velocity = segment.velocity(t);
                let shift = miss.dot(velocity / norm(velocity)) / norm(velocity);
                shift.abs() < 0.02
                    && distance(segment.eval((t + shift).clamp(0.0, 1.0)), point)
                        <= 0.5 * self.tolerance
            };
            norm(miss) <= self.tolerance || is_only_ahead()
        })
    }
}
