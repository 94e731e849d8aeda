//! Splines pass their points and are as smooth as they promise.

mod fair;

use osculate::bezier::Continuity;
use osculate::hobby::{self, Heading, at_least, curl};
use osculate::spline::{self, Boundary, Jet, Knot};
use osculate::{NormPath, Point, Segment, Vec2};
use serde::{Deserialize, Serialize};

use self::fair::{ArcThrough, Broken, Fair, Fitted};
use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Knots: 1, Plot: 1, PlainHobby: 1, HobbyNotation: 1, Function: 1, Blend: 1, Graph: 1, Fair: 2, Broken: 1, Fitted: 1, ArcThrough: 1);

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

#[derive(Clone, Copy, Serialize, Deserialize)]
struct GivenKnot {
    point: Point,
    tangent: Option<Vec2>,
    curvature: Option<f64>,
}

impl From<&GivenKnot> for Knot {
    fn from(given: &GivenKnot) -> Self {
        let knot = Self::new(given.point);
        let knot = given.tangent.map_or(knot, |tangent| knot.tangent(tangent));
        given.curvature.map_or(knot, |curvature| knot.curvature(curvature))
    }
}

#[derive(Serialize, Deserialize)]
pub struct Knots {
    knots: Vec<GivenKnot>,
    is_closed: bool,
}

impl Check for Knots {
    fn generate(input: &mut Input<'_>) -> Self {
        let points = input.points();
        let is_closed = input.any();
        let size = Scale::of(&NormPath::polyline(points.iter().copied()).unwrap()).size;
        let knots = points.into_iter().map(|point| {
            let choice = input.below(6);
            GivenKnot {
                point,
                tangent: matches!(choice, 0 | 1).then(|| input.direction()),
                curvature: matches!(choice, 1 | 2).then(|| input.angle() / size),
            }
        });
        Self { knots: knots.collect(), is_closed }
    }

    fn check(&self) {
        self.assert_met_by(spline::through(&self.knots, self.is_closed));
    }
}

impl Knots {
    fn assert_met_by(&self, path: osculate::Result<NormPath>) {
        let points: Vec<Point> = self.knots.iter().map(|knot| knot.point).collect();
        let given = Given::size(1.0).ordinary_if(are_spread(&points));
        let Some(path) = given.answer(path) else { return };
        assert_passes(&path, &points);
        if !given.is_ordinary() {
            return;
        }
        assert_joints(&path, Continuity::G2);
        let size = Scale::of(&NormPath::polyline(points).unwrap()).size;
        for knot in &self.knots {
            let is_met = |end: osculate::curvature::End| {
                end.point == knot.point
                    && knot
                        .tangent
                        .is_none_or(|tangent| (end.tangent - normalized(tangent)).hypot() < 1e-6)
                    && knot
                        .curvature
                        .is_none_or(|curvature| (end.curvature - curvature).abs() * size < 1e-3)
            };
            assert!(
                path.segments().flat_map(|segment| segment.ends().unwrap()).any(is_met),
                "at {:?}",
                knot.point
            );
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Ends {
    Natural,
    Periodic,
    Clamped { start: f64, end: f64 },
}

#[derive(Serialize, Deserialize)]
pub struct Plot {
    points: Vec<Point>,
    ends: Ends,
}

impl Check for Plot {
    fn generate(input: &mut Input<'_>) -> Self {
        let mut points = input.points();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let [start, end] = [input.angle(), input.angle()];
        let clamped = Ends::Clamped { start: input.or_hostile(start), end };
        let ends = input.pick(&[Ends::Natural, Ends::Periodic, clamped]);
        if let (Ends::Periodic, [first, .., last]) = (ends, &mut points[..]) {
            last.y = first.y;
        }
        Self { points, ends }
    }

    fn check(&self) {
        let points = &self.points;
        let polyline = NormPath::polyline(points.iter().copied()).unwrap();
        let steps_exceed = |least: f64| points.windows(2).all(|pair| pair[1].x - pair[0].x > least);
        let given = Given::path(&polyline)
            .valid_if(steps_exceed(0.0))
            .ordinary_if(steps_exceed(1e-6 * Scale::of(&polyline).size));
        let (boundary, given) = match self.ends {
            Ends::Natural => (Boundary::Natural, given),
            Ends::Periodic => (
                Boundary::Periodic,
                given.ordinary_if(
                    points.first().map(|point| point.y) == points.last().map(|point| point.y),
                ),
            ),
            Ends::Clamped { start, end } => (Boundary::Clamped { start, end }, given.number(start)),
        };
        let Some(path) = given.answer(spline::plot(points.iter().copied(), boundary)) else {
            return;
        };
        assert_passes(&path, points);
        if is_even(&path) && steps_exceed(1e-3 * Scale::of(&path).size) {
            assert_joints(&path, Continuity::G2);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct PlainHobby {
    points: Vec<Point>,
    is_closed: bool,
}

impl Check for PlainHobby {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { points: input.points(), is_closed: input.any() }
    }

    fn check(&self) {
        let points = &self.points;
        let given = Given::path(&NormPath::polyline(points.iter().copied()).unwrap());
        let Some(path) = given.answer(hobby::through(points, self.is_closed)) else { return };
        assert_passes(&path, points);
        if are_spread(points) {
            assert_joints(&path, Continuity::G1);
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Way {
    Direction(Vec2),
    Curl(f64),
}

impl From<Way> for Heading {
    fn from(way: Way) -> Self {
        match way {
            Way::Direction(direction) => direction.into(),
            Way::Curl(amount) => curl(amount),
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Word {
    Leaving(Way),
    Arriving(Way),
    Tension(f64),
    AtLeast(f64),
    Controls(Point, Point),
    Straight,
    LineTo(Point),
    To(Point),
}

#[derive(Serialize, Deserialize)]
pub struct HobbyNotation {
    start: Point,
    words: Vec<Word>,
    is_cycle: bool,
}

impl Check for HobbyNotation {
    fn generate(input: &mut Input<'_>) -> Self {
        let points = input.points();
        let mut words = Vec::new();
        for &point in points.iter().skip(1) {
            for _ in 0..input.below(3) {
                let amount = input.pick(&[0.75, 1.0, 2.0, 0.0, 30.0]);
                let amount = input.or_hostile(amount);
                let way = [Way::Direction(input.direction()), Way::Curl(amount)][input.below(2)];
                words.push(match input.below(6) {
                    0 => Word::Leaving(way),
                    1 => Word::Arriving(way),
                    2 => Word::Tension(amount),
                    3 => Word::AtLeast(amount),
                    4 => Word::Controls(input.pick(&points), input.pick(&points)),
                    _ => Word::Straight,
                });
            }
            words.push(if input.below(8) == 0 { Word::LineTo(point) } else { Word::To(point) });
        }
        Self { start: points.first().copied().unwrap_or_default(), words, is_cycle: input.any() }
    }

    fn check(&self) {
        let mut path = hobby::start(self.start);
        let mut points = vec![self.start];
        let mut given = Given::size(1.0);
        for &word in &self.words {
            path = match word {
                Word::Leaving(way) => path.leaving(way),
                Word::Arriving(way) => path.arriving(way),
                Word::Tension(amount) => path.tension(amount),
                Word::AtLeast(amount) => path.tensions(at_least(amount), at_least(1.0)),
                Word::Controls(first, second) => path.controls(first, second),
                Word::Straight => path.straight(),
                Word::LineTo(point) => path.line_to(point),
                Word::To(point) => path.to(point),
            };
            match word {
                Word::Leaving(Way::Curl(amount)) | Word::Arriving(Way::Curl(amount)) => {
                    given = given.number(amount).valid_if(amount >= 0.0)
                }
                Word::Tension(amount) | Word::AtLeast(amount) => {
                    given = given.number(amount).valid_if(amount >= 0.75)
                }
                Word::LineTo(point) | Word::To(point) => points.push(point),
                _ => {}
            }
        }
        let path = if self.is_cycle { path.cycle() } else { path.build() };
        if let Err(error) = &path {
            assert!(
                error.place().is_some() || error.kind() == osculate::ErrorKind::LimitExceeded,
                "{error}"
            );
        }
        if let Some(path) = given.ordinary_if(are_spread(&points)).answer(path) {
            assert_passes(&path, &points);
        }
    }
}

/// A wheel on a wheel. A radius of 1 can flatten it to a line run back and forth.
#[derive(Serialize, Deserialize)]
pub struct Function {
    radius: f64,
    pace: f64,
    end: f64,
    tolerance: f64,
}

impl Check for Function {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            radius: 2.0 * input.share(),
            pace: input.below(5) as f64 - 2.0,
            end: 8.0 * input.share(),
            tolerance: input.maybe_length(1e-3),
        }
    }

    fn check(&self) {
        let &Self { radius, pace, end, tolerance } = self;
        let turn = |angle: f64| Vec2::from_angle(angle);
        let wheel = |t: f64| (turn(t) + turn(pace * t) * radius).to_point();
        let jet = |t: f64| {
            Jet::new(
                wheel(t),
                (turn(t) + turn(pace * t) * radius * pace).turn_90(),
                -turn(t) - turn(pace * t) * radius * pace * pace,
            )
        };
        let path = spline::from_function(0.0..=end, jet, tolerance);
        let Some(path) = Given::size(1.0).tolerance(tolerance).answer(path) else { return };
        for t in (0..=100).map(|i| end * f64::from(i) / 100.0) {
            let error = distance(&path, wheel(t)) / tolerance;
            assert!(error <= 1.0, "{error} tolerances at {t} of {end}, with {radius} and {pace}");
        }
        if (radius * pace.abs() - 1.0).abs() > 0.05 && pace != 1.0 {
            assert_joints(&path, Continuity::G2);
        }
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Formula {
    Sine,
    Root,
    Kink,
}

#[derive(Serialize, Deserialize)]
pub struct Graph {
    first: f64,
    length: f64,
    pace: f64,
    formula: Formula,
    tolerance: f64,
}

impl Check for Graph {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            first: input.angle(),
            length: input.maybe_length(4.0),
            pace: input.angle(),
            formula: input.pick(&[Formula::Sine, Formula::Root, Formula::Kink]),
            tolerance: input.maybe_length(1e-2),
        }
    }

    fn check(&self) {
        let &Self { first, length, pace, formula, tolerance } = self;
        let function = |x: f64| match formula {
            Formula::Sine => (pace * x).sin(),
            Formula::Root => (x - first).sqrt(),
            Formula::Kink => (x - pace).abs(),
        };
        let given = Given::size(1.0).length(length).tolerance(tolerance);
        let path = given.answer(spline::graph(first..=first + length, function, tolerance));
        let Some(path) = path.filter(|_| given.is_ordinary()) else { return };
        for x in (0..=100).map(|i| first + length * f64::from(i) / 100.0) {
            assert!(distance(&path, Point::new(x, function(x))) <= tolerance, "at {x}");
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Blend {
    first: NormPath,
    second: NormPath,
}

impl Check for Blend {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { first: input.any::<Segment>().into(), second: input.any::<Segment>().into() }
    }

    fn check(&self) {
        let Self { first, second } = self;
        let both = NormPath::concat([first, second]);
        let given = Given::path(&both).valid_if(has_direction(&both)).ordinary_if(is_even(&both));
        let Some(path) = given.answer(spline::blend(first, second)) else { return };
        assert_lies_on(&both, &path, Scale::of(&path).slack(1e-9));
        let size = Scale::of(&both).size;
        let is_mild = both
            .segments()
            .flat_map(|segment| segment.ends().unwrap())
            .all(|end| end.curvature.abs() * size < 1e3);
        if is_even(&both)
            && is_mild
            && gap(first.end().unwrap(), second.start().unwrap()) > 1e-3 * size
        {
            assert_joints(&path, Continuity::G2);
        }
    }
}
