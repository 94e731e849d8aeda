//! Splines pass their points and are as smooth as they promise.

use osculate::bezier::Continuity;
use osculate::hobby::{self, Heading, at_least, curl};
use osculate::spline::{self, Boundary, Jet, Knot};
use osculate::{NormPath, Point, Segment, Vec2};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, points) = (input.below(7), input.points());
    [knots, plot, plain_hobby, hobby_notation, function, blend, graph][choice](&mut input, &points);
}

fn assert_passes(path: &NormPath, points: &[Point]) {
    assert_valid(path);
    assert!(points.iter().all(|&point| distance(path, point) <= Scale::of(path).slack(0.0)));
}

fn are_spread(points: &[Point]) -> bool {
    let polygon = NormPath::polygon(points.iter().copied()).unwrap();
    let scale = Scale::of(&polygon);
    scale.is_ordinary()
        && polygon.segment_count() == points.len()
        && polygon.segments().all(|side| side.arclen() > 1e-3 * scale.size)
}

fn knots(input: &mut Input<'_>, points: &[Point]) {
    let (closed, size) =
        (input.any(), Scale::of(&NormPath::polyline(points.iter().copied()).unwrap()).size);
    let knots = points.iter().map(|&point| match input.below(6) {
        0 => Knot::new(point).tangent(input.direction()),
        1 => Knot::new(point).tangent(input.direction()).curvature(input.angle() / size),
        2 => Knot::new(point).curvature(input.angle() / size),
        _ => point.into(),
    });
    match spline::through(knots, closed) {
        Ok(path) => {
            assert_passes(&path, points);
            if are_spread(points) {
                assert_joints(&path, Continuity::G2);
            }
        }
        Err(error) => assert!(!are_spread(points), "{error}"),
    }
}

fn plot(input: &mut Input<'_>, points: &[Point]) {
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.x.total_cmp(&b.x));
    let (start, end) = (input.angle(), input.angle());
    let boundary = [
        Boundary::Natural,
        Boundary::Periodic,
        Boundary::Clamped { start: input.or_hostile(start), end },
    ][input.below(3)];
    let Ok(path) = spline::plot(points.iter().copied(), boundary) else { return };
    assert_passes(&path, &points);
    let size = Scale::of(&path).size;
    if is_even(&path) && points.windows(2).all(|pair| pair[1].x - pair[0].x > 1e-3 * size) {
        assert_joints(&path, Continuity::G2);
    }
}

fn plain_hobby(input: &mut Input<'_>, points: &[Point]) {
    let closed = input.any();
    let Ok(path) = hobby::through(points, closed) else { return assert!(!are_spread(points)) };
    assert_passes(&path, points);
    if are_spread(points) {
        assert_joints(&path, Continuity::G1);
    }
}

fn hobby_notation(input: &mut Input<'_>, points: &[Point]) {
    let Some((&first, rest)) = points.split_first() else { return };
    let mut path = hobby::start(first);
    for &point in rest {
        for _ in 0..input.below(3) {
            let amount = input.pick(&[0.75, 1.0, 2.0, 0.0, 30.0]);
            let amount = input.or_hostile(amount);
            let heading = [Heading::from(input.direction()), curl(amount)][input.below(2)];
            path = match input.below(6) {
                0 => path.leaving(heading),
                1 => path.arriving(heading),
                2 => path.tension(amount),
                3 => path.tensions(at_least(amount), at_least(1.0)),
                4 => path.controls(input.pick(points), input.pick(points)),
                _ => path.straight(),
            };
        }
        path = if input.below(8) == 0 { path.line_to(point) } else { path.to(point) };
    }
    match if input.any() { path.cycle() } else { path.build() } {
        Ok(path) => assert_passes(&path, points),
        Err(error) => assert!(
            error.place().is_some() || error.kind() == osculate::ErrorKind::LimitExceeded,
            "{error}"
        ),
    }
}

fn function(input: &mut Input<'_>, _: &[Point]) {
    // A wheel on a wheel. A radius of 1 can flatten it to a line run back and forth.
    let (radius, pace, end) =
        (2.0 * input.share(), input.below(5) as f64 - 2.0, 8.0 * input.share());
    let turn = |angle: f64| Vec2::from_angle(angle);
    let wheel = |t: f64| (turn(t) + turn(pace * t) * radius).to_point();
    let jet = |t: f64| {
        Jet::new(
            wheel(t),
            (turn(t) + turn(pace * t) * radius * pace).turn_90(),
            -turn(t) - turn(pace * t) * radius * pace * pace,
        )
    };
    let tolerance = input.maybe_length(1e-3);
    let Ok(path) = spline::from_function(0.0..=end, jet, tolerance) else {
        return assert!(!(1e-9..1.0).contains(&tolerance));
    };
    for t in (0..=100).map(|i| end * f64::from(i) / 100.0) {
        let error = distance(&path, wheel(t)) / tolerance;
        assert!(error <= 1.2, "{error} tolerances at {t} of {end}, with {radius} and {pace}");
    }
    if (radius * pace.abs() - 1.0).abs() > 0.05 && pace != 1.0 {
        assert_joints(&path, Continuity::G2);
    }
}

fn graph(input: &mut Input<'_>, _: &[Point]) {
    let (first, length, pace) = (input.angle(), input.maybe_length(4.0), input.angle());
    let functions: [&dyn Fn(f64) -> f64; 3] =
        [&|x| (pace * x).sin(), &|x| (x - first).sqrt(), &|x| (x - pace).abs()];
    let (function, tolerance) = (input.pick(&functions), input.maybe_length(1e-2));
    let is_ordinary = (1e-9..10.0).contains(&length) && (1e-9..1.0).contains(&tolerance);
    let Ok(path) = spline::graph(first..=first + length, function, tolerance) else {
        return assert!(!is_ordinary);
    };
    for x in (0..=100).map(|i| first + length * f64::from(i) / 100.0).filter(|_| is_ordinary) {
        assert!(distance(&path, Point::new(x, function(x))) <= 1.2 * tolerance, "at {x}");
    }
}

fn blend(input: &mut Input<'_>, _: &[Point]) {
    let [first, second] = [input.any::<Segment>(), input.any()].map(NormPath::from);
    let Ok(path) = spline::blend(&first, &second) else { return };
    assert_lies_on(&second, &path, Scale::of(&path).slack(1e-9));
    let both = NormPath::concat([&first, &second]);
    let size = Scale::of(&both).size;
    let is_mild = both
        .segments()
        .flat_map(|segment| segment.ends().unwrap())
        .all(|end| end.curvature.abs() * size < 1e3);
    if is_even(&both) && is_mild && gap(first.end().unwrap(), second.start().unwrap()) > 1e-3 * size
    {
        assert_joints(&path, Continuity::G2);
    }
}
