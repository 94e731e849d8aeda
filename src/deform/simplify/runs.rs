//! The runs of a subpath's segments that one line or cubic can replace.

use core::ops::Range;

use crate::deform::fit::{CubicFit, Polynomial, Sample};
use crate::normpath::{NormPath, ROUNDING, Segment, Side, Subpath};
use crate::numeric::{Local, distance, magnitude, max_abs, unit};
use crate::{check, prelude::*};

/// A joint that turns by less than this, in radians, stays or becomes smooth.
const GENTLE_TURN: f64 = 0.3;

/// The share of the tolerance within which a polyline stands in for the curves of the input.
const SAMPLING: f64 = 0.1;

/// How far rounding can move a computed point, over the largest coordinate.
const POINT_ROUNDING: f64 = 32.0 * f64::EPSILON;

/// A fit has a sample at least this often along its run, so that it cannot bulge from a long side.
const LEAST_SAMPLES: f64 = 8.0;

/// Segments that follow each other, and the one that takes their place.
#[derive(Clone)]
pub(super) struct Run {
    pub segments: Range<usize>,
    pub replacement: Segment,
}

/// A vertex of the polyline that stands in for a subpath.
#[derive(Clone, Copy)]
struct Vertex {
    point: Point,
    /// The length of the side that ends here.
    side: f64,
}

pub(super) struct Simplifier<'a> {
    pub subpath: Subpath<'a>,
    /// The coordinates of all that follows.
    pub local: Local,
    polyline: Vec<Vertex>,
    /// The index in the polyline of each joint and end.
    joints: Vec<usize>,
    /// For each segment of a straight stretch that is kept, the index at which that ends. It is empty
    /// if none are kept.
    stems: Vec<Option<usize>>,
    allows_cubics: bool,
    /// How far a replacement may be from the polyline.
    tolerance: f64,
    /// A path would absorb a segment whose ends are this near.
    sliver: f64,
    /// Room for the fit of one run.
    samples: Vec<Sample>,
}

impl<'a> Simplifier<'a> {
    /// Refuses a tolerance for which the polylines would be too long.
    pub fn check_samples(path: &NormPath, tolerance: f64) -> Result<usize> {
        let steps: f64 = path.segments().map(|each| each.flat_steps(SAMPLING * tolerance)).sum();
        // Four samples take about the room of one segment.
        check::pieces("samples", steps / 4.0)
    }

    pub fn new(
        subpath: Subpath<'a>,
        stems: Vec<Option<usize>>,
        allows_cubics: bool,
        tolerance: f64,
    ) -> Self {
        let local = Local::around(subpath.points);
        let mut polyline = Vec::with_capacity(subpath.segment_count() + 1);
        let mut joints = Vec::with_capacity(subpath.segment_count() + 1);
        polyline.push(Vertex { point: Point::ZERO, side: 0.0 });
        joints.push(0);
        let mut reached = Point::ZERO;
        let mut sampling_error = 0.0;
        for segment in subpath.segments() {
            let mut add = |point: Point| {
                let point = local.to_local(point);
                polyline.push(Vertex { point, side: distance(reached, point) });
                reached = point;
            };
            if !segment.is_line() {
                sampling_error = SAMPLING * tolerance;
                let steps = segment.flat_steps(sampling_error).ceil();
                (1..steps as usize).for_each(|step| add(segment.eval(step as f64 / steps)));
            }
            add(segment.end());
            joints.push(polyline.len() - 1);
        }
        let magnitude = magnitude(subpath.points);
        Self {
            subpath,
            local,
            polyline,
            joints,
            stems,
            allows_cubics,
            tolerance: (tolerance - sampling_error - POINT_ROUNDING * magnitude) * local.scale,
            sliver: ROUNDING * magnitude * local.scale,
            samples: Vec::new(),
        }
    }

    /// Adds runs that cover `segments`.
    pub fn cover(&mut self, segments: Range<usize>, runs: &mut Vec<Run>) {
        let mut first = segments.start;
        let mut likely = 2;
        // No run that is searched for goes past this.
        let mut stop = first;
        while first < segments.end {
            let run = if let Some(end) = self.stem_end(first) {
                let stem = first..end.min(segments.end);
                let line = self.line(&stem).map(|replacement| Run { segments: stem, replacement });
                line.unwrap_or_else(|| self.unchanged(first))
            } else {
                if stop <= first {
                    let next_stem = (first..segments.end).find(|&i| self.stem_end(i).is_some());
                    stop = next_stem.unwrap_or(segments.end);
                }
                self.longest_run(first..stop, likely)
            };
            likely = run.segments.len();
            first = run.segments.end;
            runs.push(run);
        }
        debug_assert_eq!(first, segments.end);
    }

    fn stem_end(&self, segment: usize) -> Option<usize> {
        self.stems.get(segment).copied().flatten()
    }

    fn unchanged(&self, segment: usize) -> Run {
        Run { segments: segment..segment + 1, replacement: self.subpath.nth(segment) }
    }

    /// The longest run at the start of `within`: from a `likely` count, by doubling and then bisection.
    fn longest_run(&mut self, within: Range<usize>, likely: usize) -> Run {
        let mut best = self.unchanged(within.start);
        let mut fails = within.len() + 1;
        let mut count = likely;
        loop {
            let fits = best.segments.len();
            if fails == fits + 1 {
                return best;
            }
            count = count.clamp(fits + 1, fails - 1);
            let segments = within.start..within.start + count;
            match self.line(&segments).or_else(|| self.cubic(&segments)) {
                Some(replacement) => best = Run { segments, replacement },
                None => fails = count,
            }
            let fits = best.segments.len();
            count = if fails <= within.len() { fits.midpoint(fails) } else { 2 * fits };
        }
    }

    /// The joint in the middle half of a run that is furthest from its chord.
    pub fn split_of(&self, segments: &Range<usize>) -> usize {
        let joint = |index: usize| self.polyline[self.joints[index]].point;
        let chord = Segment::raw_line(joint(segments.start), joint(segments.end));
        let margin = segments.len().div_ceil(4);
        let height = |index: &usize| chord.distance_to(joint(*index));
        let middle = segments.start + margin..=segments.end - margin;
        middle.max_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or(segments.start + 1)
    }

    /// The polyline of a run, unless its ends meet.
    fn vertices(&self, segments: &Range<usize>) -> Option<&[Vertex]> {
        let vertices = &self.polyline[self.joints[segments.start]..=self.joints[segments.end]];
        let chord = vertices[vertices.len() - 1].point - vertices[0].point;
        (max_abs(chord) > self.sliver).then_some(vertices)
    }

    fn ends(&self, segments: &Range<usize>) -> [Point; 2] {
        [self.subpath.nth(segments.start).start(), self.subpath.nth(segments.end - 1).end()]
    }

    /// The chord of a run, if all vertices are near it. It is then near the polyline too, which
    /// passes beside each of its points.
    fn line(&self, segments: &Range<usize>) -> Option<Segment> {
        let vertices = self.vertices(segments)?;
        let start = vertices[0].point;
        let chord = vertices[vertices.len() - 1].point - start;
        let onto_chord = chord / chord.hypot2();
        let is_near = |vertex: &Vertex| {
            let offset = vertex.point - start;
            let aside = offset - chord * offset.dot(onto_chord).clamp(0.0, 1.0);
            aside.hypot2() <= self.tolerance * self.tolerance
        };
        let [start, end] = self.ends(segments);
        vertices.iter().all(is_near).then(|| Segment::raw_line(start, end))
    }

    fn cubic(&mut self, segments: &Range<usize>) -> Option<Segment> {
        if !self.allows_cubics {
            return None;
        }
        let mut samples = core::mem::take(&mut self.samples);
        let cubic = self.fit(segments, &mut samples);
        self.samples = samples;
        let [start, end] = self.ends(segments);
        Some(cubic?.map(|point| self.local.to_global(point)).with_start(start).with_end(end))
    }

    fn fit(&self, segments: &Range<usize>, samples: &mut Vec<Sample>) -> Option<Segment> {
        sample(self.vertices(segments)?, samples);
        let last = segments.end - 1;
        let before = self.subpath.index_beside(segments.start, Side::Before);
        let after = self.subpath.index_beside(last, Side::After);
        let handles = [
            before.and_then(|before| self.shared_tangent(before, segments.start)),
            after.and_then(|after| self.shared_tangent(last, after)).map(|tangent| -tangent),
        ];
        let cubic = CubicFit { samples, handles, tolerance: self.tolerance }.solve()?;
        follows(&cubic, samples, self.tolerance).then_some(cubic)
    }

    /// The direction that both sides of a gentle joint are to have.
    fn shared_tangent(&self, before: usize, after: usize) -> Option<Vec2> {
        let arriving = self.subpath.nth(before).end_tangent()?;
        let leaving = self.subpath.nth(after).start_tangent()?;
        match (self.stem_end(before), self.stem_end(after)) {
            _ if arriving.dot(leaving) <= GENTLE_TURN.cos() => None,
            (Some(_), _) => Some(arriving),
            (_, Some(_)) => Some(leaving),
            (None, None) => unit(arriving + leaving),
        }
    }
}

/// Fills `samples` with the vertices and with points on long sides, each at its share of the length.
fn sample(vertices: &[Vertex], samples: &mut Vec<Sample>) {
    let per_length = 1.0 / vertices[1..].iter().map(|vertex| vertex.side).sum::<f64>();
    let mut last = Sample { point: vertices[0].point, t: 0.0 };
    samples.clear();
    samples.push(last);
    for vertex in &vertices[1..] {
        let share = vertex.side * per_length;
        let steps = (LEAST_SAMPLES * share) as u32 + 1;
        samples.extend((1..steps).map(|step| {
            let along = f64::from(step) / f64::from(steps);
            Sample { point: last.point.lerp(vertex.point, along), t: last.t + share * along }
        }));
        last = Sample { point: vertex.point, t: last.t + share };
        samples.push(last);
    }
}

/// Whether each side between two samples and the stretch of `cubic` between their places stay
/// together, given that their ends do.
fn follows(cubic: &Segment, samples: &[Sample], tolerance: f64) -> bool {
    let curve = Polynomial::of(cubic);
    let sag = curve.sag();
    samples.windows(2).all(|pair| {
        let room = tolerance - sag * (pair[1].t - pair[0].t).powi(2);
        let has_room = |each: &Sample| (curve.point(each.t) - each.point).hypot2() <= room * room;
        let is_hull_near = || {
            let side = Segment::raw_line(pair[0].point, pair[1].point);
            let [_, p1, p2, _] = cubic.between(pair[0].t, pair[1].t).points;
            side.distance_to(p1).max(side.distance_to(p2)) <= tolerance
        };
        room > 0.0 && pair.iter().all(has_room) || is_hull_near()
    })
}
