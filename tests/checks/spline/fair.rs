//! Fair splines, fits and arcs go where their points say, and are as smooth as they promise.

use osculate::bezier::Continuity;
use osculate::spline::{self, Fit, Knot};
use osculate::{ErrorKind, NormPath, Param, Point, Vec2};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;
use super::{Knots, are_spread, assert_passes};

/// The knots of the C² spline, given to the fair one.
#[derive(Serialize, Deserialize)]
pub struct Fair(Knots);

impl Check for Fair {
    fn generate(input: &mut Input<'_>) -> Self {
        Self(Knots::generate(input))
    }

    fn check(&self) {
        self.0.assert_met_by(spline::fair(&self.0.knots, self.0.is_closed));
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Stop {
    point: Point,
    is_corner: bool,
    leaves_straight: bool,
}

/// Knots with corners and straight spans.
#[derive(Serialize, Deserialize)]
pub struct Broken {
    stops: Vec<Stop>,
    is_closed: bool,
}

impl Check for Broken {
    fn generate(input: &mut Input<'_>) -> Self {
        let points = input.points();
        let is_closed = input.any();
        let count = points.len();
        let stop = |(i, point)| Stop {
            point,
            is_corner: input.below(4) == 3,
            leaves_straight: input.below(3) == 2 && (is_closed || i + 1 < count),
        };
        Self { stops: points.into_iter().enumerate().map(stop).collect(), is_closed }
    }

    fn check(&self) {
        let Self { stops, is_closed } = self;
        let points: Vec<Point> = stops.iter().map(|stop| stop.point).collect();
        let knot = |stop: &Stop| {
            let knot =
                if stop.is_corner { Knot::new(stop.point).corner() } else { stop.point.into() };
            if stop.leaves_straight { knot.straight() } else { knot }
        };
        let given = Given::size(1.0).ordinary_if(are_spread(&points));
        let splines: [fn(Vec<Knot>, bool) -> _; 2] = [spline::fair, spline::through];
        for spline in splines {
            let path = spline(stops.iter().map(knot).collect(), *is_closed);
            let Some(path) = given.answer(path) else { continue };
            assert_passes(&path, &points);
            if !given.is_ordinary() || stops.len() < 2 {
                continue;
            }
            assert_eq!(path.start(), points.first().copied());
            let lines = path.segments().filter(|each| each.is_line()).map(|line| line.start());
            assert!(lines.eq(stops.iter().filter(|s| s.leaves_straight).map(|stop| stop.point)));
            let may_turn = |i: usize| {
                let before = stops[(i + stops.len() - 1) % stops.len()];
                stops[i].is_corner || stops[i].leaves_straight && before.leaves_straight
            };
            for joint in path.joints().filter(|joint| !joint.smoothness.is(Continuity::G2)) {
                assert!(
                    (0..stops.len()).any(|i| points[i] == joint.point && may_turn(i)),
                    "{path}"
                );
            }
        }
    }
}

/// Noisy samples of a path.
#[derive(Serialize, Deserialize)]
pub struct Fitted {
    points: Vec<Point>,
    is_closed: bool,
    tolerance: f64,
    corner_angle: Option<f64>,
    has_pinned_ends: bool,
}

impl Check for Fitted {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        let tolerance = input.maybe_length(0.05 * size);
        let noise = input.pick(&[0.0, 1e-3, 1e-2]) * size;
        let is_closed = input.any();
        let corner_angle = input.pick(&[None, Some(0.5), Some(1.5)]);
        let has_pinned_ends = input.any();
        let steps = input.pick(&[1, 4, 12]);
        let valid = |x: f64| x.clamp(-1e100, 1e100);
        let shaken = |(point, i): (Point, u32)| {
            let moved = point + Vec2::from_angle(f64::from(i * i)) * noise;
            Point::new(valid(moved.x), valid(moved.y))
        };
        let points = samples(&path, steps).into_iter().zip(0..40).map(shaken).collect();
        Self { points, is_closed, tolerance, corner_angle, has_pinned_ends }
    }

    fn check(&self) {
        let &Self { ref points, is_closed, tolerance, corner_angle, has_pinned_ends } = self;
        let polygon = NormPath::polygon(points.iter().copied()).unwrap();
        let fit = Fit::new(tolerance);
        let fit = corner_angle.map_or(fit, |angle| fit.corners(angle));
        let fit = if has_pinned_ends { fit.pinned_ends() } else { fit };
        let given = Given::path(&polygon).tolerance(tolerance);
        let path = spline::fit(points.iter().copied(), is_closed, fit);
        let Some(path) = given.answer(path).filter(|_| !points.is_empty()) else { return };
        assert_valid(&path);
        assert_eq!(path.is_closed(), is_closed);
        let slack = tolerance + Scale::of(&path).slack(0.0);
        assert!(points.iter().all(|&point| distance(&path, point) <= slack), "{path}");
        if !given.is_ordinary() {
            return;
        }
        if has_pinned_ends && !is_closed {
            assert_eq!(
                [path.start(), path.end()],
                [points.first(), points.last()].map(|p| p.copied())
            );
        }
        if corner_angle.is_none() {
            // The cusp of points that go back along their own track may fall on a joint.
            let is_cusp = |sides: [Param; 2]| {
                let [before, after] = sides.map(|side| path.frame_at(side).unwrap().tangent());
                before.dot(after) < -1.0 + 1e-9
            };
            for joint in path.joints().filter(|joint| !is_cusp([joint.before, joint.after])) {
                assert!(joint.smoothness.is(Continuity::G2), "at {:?} of {path}", joint.after);
            }
        }
        // A span of the fair spline may be an arc of 330°, which is four chords across.
        let longest = polygon.segments().map(|side| side.arclen()).fold(0.0, f64::max);
        assert_lies_on(&path, &polygon, 4.0 * longest + 2.0 * tolerance);
    }
}

#[derive(Serialize, Deserialize)]
pub struct ArcThrough {
    points: [Point; 3],
}

impl Check for ArcThrough {
    fn generate(input: &mut Input<'_>) -> Self {
        let points = input.points();
        Self { points: [0, 1, 2].map(|i| points.get(i).copied().unwrap_or_default()) }
    }

    fn check(&self) {
        let [start, via, end] = self.points;
        let arc = NormPath::arc_through(start, via, end);
        let turn = normalized(via - start).cross(normalized(end - via));
        if arc.as_ref().is_err_and(|error| error.kind() == ErrorKind::NoSolution) {
            return assert!(turn.abs() < 1e-14);
        }
        let given = Given::size(1.0).valid_if(start != via && via != end && end != start);
        let given = given.ordinary_if(are_spread(&self.points) && turn.abs() > 1e-6);
        let Some(arc) = given.answer(arc).filter(|_| given.is_ordinary()) else { return };
        assert_eq!([arc.start(), arc.end()], [Some(start), Some(end)]);
        // By the law of sines.
        let radius = 0.5 * gap(start, end) / turn.abs();
        // The promise is a share of the radius. An arc of less than one whole cubic does better.
        let slack = 5e-6 * radius.min(arc.arclen() / std::f64::consts::FRAC_PI_4)
            + Scale::of(&arc).slack(1e-9);
        assert!(distance(&arc, via) <= slack);
        let leaving = arc.frame_at(osculate::Param::START).unwrap();
        assert_close(leaving.curvature().abs() * radius, 1.0, 1e-2);
        let again = NormPath::arc_from_tangent(start, leaving.tangent(), end).unwrap();
        assert_lies_on(&again, &arc, 2.0 * slack);
    }
}
