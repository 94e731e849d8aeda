//! Fewer segments for the same shape.
//!
//! kurbo's simplifier keeps every corner and does not bound its error. This replaces the longest
//! run of segments that one line or cubic is shown to follow.

use crate::normpath::{Assembler, NormPath, Segment, Side, Subpath};
use crate::numeric::{Local, distance, unit};
use crate::{check, prelude::*};

/// A joint that turns by less than this, in radians, stays or becomes smooth.
const GENTLE_TURN: f64 = 0.3;

/// The squared distance, in the run's sizes, of a control point that only a singular fit gives.
const WILD_HANDLE: f64 = 1e4;

impl NormPath {
    /// A path within `tolerance` of this one, with as few segments as a greedy search finds, and
    /// never more. Its joints are among the old ones.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let polygon = NormPath::circle((0.0, 0.0), 1.0)?.flattened(1e-5)?;
    /// assert!(polygon.segment_count() > 500);
    /// assert!(polygon.simplified(1e-3)?.segment_count() <= 5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn simplified(&self, tolerance: f64) -> Result<Self> {
        check::tolerance(tolerance, self.magnitude())?;
        check::pieces(
            "samples",
            self.segments().map(|segment| segment.flat_steps(0.1 * tolerance)).sum::<f64>() / 4.0,
        )?;
        let mut path = Assembler::new();
        for subpath in self.subpaths() {
            let mut first = 0;
            while first < subpath.segment_count() {
                // Double the run until it fails, then bisect.
                let mut best = subpath.nth(first);
                let mut fits = 1;
                let mut fails = subpath.segment_count() - first + 1;
                while fits + 1 < fails {
                    let count = (2 * fits).min(usize::midpoint(fits, fails)).max(fits + 1);
                    match Polyline::of(subpath, first..first + count, tolerance).replacement() {
                        Some(segment) => (best, fits) = (segment, count),
                        None => fails = count,
                    }
                }
                path.push(best);
                first += fits;
            }
            path.end_like(subpath);
        }
        path.finish()
    }
}

/// A polyline within a tenth of the tolerance of a run of segments, in local coordinates.
struct Polyline {
    ends: [Point; 2],
    local: Local,
    points: Vec<Point>,
    /// For each end, the directions in which its handle may lie.
    freedoms: [ArrayVec<Vec2, 2>; 2],
    tolerance: f64,
}

impl Polyline {
    fn of(subpath: Subpath<'_>, run: core::ops::Range<usize>, tolerance: f64) -> Self {
        let local = Local::around(&subpath.points[3 * run.start..=3 * run.end]);
        let mut points = vec![Point::ZERO];
        for segment in run.clone().map(|index| subpath.nth(index)) {
            let steps = segment
                .flat_steps(0.1 * tolerance)
                .max(12.0 * segment.size() * local.scale)
                .ceil()
                .max(1.0);
            points.extend(
                (1..=steps as usize).map(|step| local.to_local(segment.eval(step as f64 / steps))),
            );
        }
        let freedom = |before: Option<usize>, after: Option<usize>| {
            let tangents = before.zip(after).and_then(|(a, b)| {
                subpath.nth(a).end_tangent().zip(subpath.nth(b).start_tangent())
            });
            match tangents
                .filter(|(a, b)| a.dot(*b) > GENTLE_TURN.cos())
                .and_then(|(a, b)| unit(a + b))
            {
                Some(shared) => [shared].into_iter().collect(),
                None => ArrayVec::from([Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)]),
            }
        };
        let last = run.end - 1;
        let freedoms = [
            freedom(subpath.index_beside(run.start, Side::Before), Some(run.start)),
            freedom(Some(last), subpath.index_beside(last, Side::After)),
        ];
        let ends = [subpath.nth(run.start).start(), subpath.nth(last).end()];
        Self { ends, local, points, freedoms, tolerance: 0.8 * tolerance * local.scale }
    }

    fn replacement(&self) -> Option<Segment> {
        let line = Segment::raw_line(Point::ZERO, self.points[self.points.len() - 1]);
        let mut places: Vec<f64> = self.points.iter().map(|&point| line.nearest_t(point)).collect();
        if self.is_followed_by(&line, &places) {
            return Some(Segment::raw_line(self.ends[0], self.ends[1]));
        }
        places[0] = 0.0;
        for i in 1..places.len() {
            places[i] = places[i - 1] + distance(self.points[i - 1], self.points[i]);
        }
        let total = places[places.len() - 1];
        places.iter_mut().for_each(|place| *place /= total);
        for round in 0..16 {
            let cubic = self.least_squares(&places)?;
            let mut worst: f64 = 0.0;
            for (t, &point) in places.iter_mut().zip(&self.points) {
                let miss = point - cubic.eval(*t);
                let velocity = cubic.velocity(*t);
                *t = (*t + miss.dot(velocity) / (velocity.hypot2() + f64::MIN_POSITIVE))
                    .clamp(0.0, 1.0);
                worst = worst.max(distance(cubic.eval(*t), point));
            }
            if worst <= self.tolerance && self.is_followed_by(&cubic, &places) {
                return Some(
                    cubic
                        .map(|point| self.local.to_global(point))
                        .with_start(self.ends[0])
                        .with_end(self.ends[1]),
                );
            }
            if round >= 2 && worst > 100.0 * self.tolerance {
                break;
            }
        }
        None
    }

    /// Whether each leg of the polyline and the stretch of `curve` between its `places` stay together.
    fn is_followed_by(&self, curve: &Segment, places: &[f64]) -> bool {
        let ends_match = distance(curve.eval(places[0]), curve.start())
            + distance(curve.eval(places[places.len() - 1]), curve.end())
            <= 0.1 * self.tolerance;
        ends_match
            && self.points.windows(2).zip(places.windows(2)).all(|(leg, range)| {
                let leg = Segment::raw_line(leg[0], leg[1]);
                let [p0, p1, p2, p3] = curve.between(range[0], range[1]).points;
                let gap = |point: Point| leg.distance_to(point);
                distance(p0, leg.start()).max(distance(p3, leg.end())).max(gap(p1)).max(gap(p2))
                    <= self.tolerance
            })
    }

    /// The cubic whose points at `places` are nearest to the samples.
    fn least_squares(&self, places: &[f64]) -> Option<Segment> {
        let end = self.points[self.points.len() - 1];
        let unknowns: ArrayVec<(usize, Vec2), 4> = (0..2)
            .flat_map(|side| self.freedoms[side].iter().map(move |&way| (side, way)))
            .collect();
        let count = unknowns.len();
        // The normal equations, each with its right side last.
        let mut rows = [[0.0; 5]; 4];
        for (&t, &point) in places.iter().zip(&self.points) {
            let weights = [3.0 * t * (1.0 - t) * (1.0 - t), 3.0 * t * t * (1.0 - t)];
            let rest = point.to_vec2() - end.to_vec2() * (weights[1] + t * t * t);
            for (row, &(side, way)) in rows.iter_mut().zip(&unknowns) {
                unknowns.iter().enumerate().for_each(|(j, &(other, its_way))| {
                    row[j] += weights[side] * weights[other] * way.dot(its_way)
                });
                row[4] += weights[side] * way.dot(rest);
            }
        }
        for i in 0..count {
            let pivot = rows[i].map(|value| value / rows[i][i]);
            rows = rows.map(|row| core::array::from_fn(|j| row[j] - row[i] * pivot[j]));
            rows[i] = pivot;
        }
        let mut points = [Point::ZERO, Point::ZERO, end, end];
        unknowns.iter().zip(rows).for_each(|(&(side, way), row)| points[1 + side] += way * row[4]);
        points
            .iter()
            .all(|point| point.to_vec2().hypot2() < WILD_HANDLE)
            .then(|| Segment::raw_cubic(points))
    }
}
