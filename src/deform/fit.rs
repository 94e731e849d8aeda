//! One cubic near a run of points.
//!
//! Each round solves for the handles by least squares, and then moves the place of each point on the
//! cubic to its foot. Distances along the cubic count for little, as in tangent distance minimisation,
//! so a few rounds do what would otherwise take dozens.

use crate::normpath::Segment;
use crate::numeric::{distance, greater};
use crate::prelude::*;

const MOST_ROUNDS: usize = 8;

/// The length, in the run's lengths, of a handle that only a singular fit gives.
const WILD_HANDLE: f64 = 4.0;

/// The least length of a handle that has a direction to keep, as a share of the tolerance or of the
/// run's length, whichever is less.
const LEAST_HANDLE: f64 = 0.05;

/// A point to pass near, and the `t` at which the cubic is thought to do so.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub point: Point,
    pub t: f64,
}

/// What a cubic is wanted for, in coordinates whose squares neither overflow nor vanish.
pub(super) struct CubicFit<'a> {
    /// The first and the last are its ends.
    pub samples: &'a mut [Sample],
    /// The unit vector from each end to its control point, if that is prescribed.
    pub handles: [Option<Vec2>; 2],
    pub tolerance: f64,
}

impl CubicFit<'_> {
    /// A cubic that is within the tolerance of each sample at that sample's new `t`.
    pub fn solve(&mut self) -> Option<Segment> {
        let length: f64 =
            self.samples.windows(2).map(|pair| (pair[1].point - pair[0].point).length()).sum();
        let mut cubic = self.least_squares(None, length)?;
        let mut last_residual = f64::INFINITY;
        for _ in 0..MOST_ROUNDS {
            let residual = self.move_to_feet(&cubic);
            if residual <= self.tolerance {
                return Some(cubic);
            }
            // Give up when two more rounds like the last would not be enough.
            if residual * (residual / last_residual).powi(2) > self.tolerance
                && residual > 0.5 * last_residual
            {
                return None;
            }
            last_residual = residual;
            let damping = (4.0 * residual / length).min(1.0);
            cubic = self.least_squares(Some((&cubic, damping)), length)?;
        }
        None
    }

    /// Takes a step of Newton's method for each inner `t`, and gives the greatest distance after it.
    fn move_to_feet(&mut self, cubic: &Segment) -> f64 {
        let curve = Polynomial::of(cubic);
        let last = self.samples.len() - 1;
        let mut worst = 0.0;
        for Sample { point, t } in &mut self.samples[1..last] {
            let velocity = curve.velocity(*t);
            let step = (*point - curve.point(*t)).dot(velocity);
            *t = (*t + step / (velocity.hypot2() + f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            worst = greater(worst, (*point - curve.point(*t)).hypot2());
        }
        worst.sqrt()
    }

    /// The cubic whose points are nearest to the samples. With an `earlier` one, squared distances
    /// along that are weighted by the damping that comes with it.
    fn least_squares(&self, earlier: Option<(&Segment, f64)>, length: f64) -> Option<Segment> {
        let [start, end] = [self.samples[0].point, self.samples[self.samples.len() - 1].point];
        let (curve, relief) =
            earlier.map_or((Polynomial::default(), 0.0), |(c, d)| (Polynomial::of(c), 1.0 - d));
        // The normal equations: a block for each pair of handles, and a right side for each handle.
        let mut blocks = [Symmetric::default(); 3];
        let mut sums = [Vec2::ZERO; 2];
        for &Sample { point, t } in &*self.samples {
            let [first, second] = [3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t)];
            let metric = Symmetric::discounting(curve.velocity(t), relief);
            let rest = metric.times(point - start - (end - start) * (second + t * t * t));
            blocks[0].add(metric, first * first);
            blocks[1].add(metric, first * second);
            blocks[2].add(metric, second * second);
            sums[0] += rest * first;
            sums[1] += rest * second;
        }
        let mut unknowns = ArrayVec::<(usize, Vec2), 4>::new();
        for (side, handle) in self.handles.into_iter().enumerate() {
            match handle {
                Some(way) => unknowns.push((side, way)),
                None => unknowns.extend([(side, Vec2::new(1.0, 0.0)), (side, Vec2::new(0.0, 1.0))]),
            }
        }
        let mut rows = [[0.0; 5]; 4];
        for (row, &(side, way)) in rows.iter_mut().zip(&unknowns) {
            for (entry, &(other, its_way)) in row.iter_mut().zip(&unknowns) {
                *entry = way.dot(blocks[side + other].times(its_way));
            }
            row[4] = way.dot(sums[side]);
        }
        for i in 0..unknowns.len() {
            let inverse = 1.0 / rows[i][i];
            let pivot = rows[i].map(|value| value * inverse);
            rows = rows.map(|row| core::array::from_fn(|j| row[j] - row[i] * pivot[j]));
            rows[i] = pivot;
        }
        let least = LEAST_HANDLE * self.tolerance.min(length);
        let mut points = [start, start, end, end];
        for (&(side, way), [.., found]) in unknowns.iter().zip(rows) {
            let is_backwards = self.handles[side].is_some() && found < least;
            points[1 + side] += way * if is_backwards { least } else { found };
        }
        let is_tame = |end: Point, control: Point| distance(end, control) <= WILD_HANDLE * length;
        (is_tame(start, points[1]) && is_tame(end, points[2])).then(|| Segment::raw_cubic(points))
    }
}

/// A cubic in powers of `t`, which is the quickest form to evaluate.
#[derive(Default)]
pub(super) struct Polynomial([Vec2; 4]);

impl Polynomial {
    pub fn of(cubic: &Segment) -> Self {
        let [p0, p1, p2, p3] = cubic.points;
        let (first, middle) = ((p1 - p0) * 3.0, (p2 - p1) * 3.0);
        Self([p0.to_vec2(), first, middle - first, (p3 - p0) - middle])
    }

    pub fn point(&self, t: f64) -> Point {
        let [constant, linear, square, cube] = self.0;
        (constant + (linear + (square + cube * t) * t) * t).to_point()
    }

    fn velocity(&self, t: f64) -> Vec2 {
        let [_, linear, square, cube] = self.0;
        linear + (square * 2.0 + cube * (3.0 * t)) * t
    }

    /// The most that the cubic strays from its chord over a step of `t`, over the square of the step.
    pub fn sag(&self) -> f64 {
        let [_, _, square, cube] = self.0;
        0.25 * square.length().max((square + cube * 3.0).length())
    }
}

/// A symmetric 2 × 2 matrix.
#[derive(Clone, Copy, Default)]
struct Symmetric {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Symmetric {
    /// The metric that takes the share `relief` off squared distances in the direction of `along`.
    fn discounting(along: Vec2, relief: f64) -> Self {
        let Vec2 { x, y } = along * (relief / (along.hypot2() + f64::MIN_POSITIVE));
        Self { xx: 1.0 - x * along.x, xy: -x * along.y, yy: 1.0 - y * along.y }
    }

    fn add(&mut self, other: Self, weight: f64) {
        self.xx += other.xx * weight;
        self.xy += other.xy * weight;
        self.yy += other.yy * weight;
    }

    fn times(self, vector: Vec2) -> Vec2 {
        Vec2::new(self.xx * vector.x + self.xy * vector.y, self.xy * vector.x + self.yy * vector.y)
    }
}
