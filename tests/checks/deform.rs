//! Deformed paths stay as near as they promise, and have the shape that they promise.

mod morphs;
mod warps;

use std::f64::consts::PI;

use osculate::bezier::Continuity;
use osculate::deform::{Kink, Simplification, Smoothing, Wiggle};
use osculate::{NormPath, Point, Segment, Vec2};
use serde::{Deserialize, Serialize};

use self::morphs::{Morphing, Quadratics};
use self::warps::{Bend, Project, Warp};
use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(
    Smooth: 2, Round: 2, EachCorner: 2, Wiggles: 2, Simplify: 2, SimplifyRing: 1, Warp: 1, Project: 1,
    Bend: 1, Morphing: 1, Quadratics: 1,
);

/// Whether the path anywhere turns back so sharply that a corner there may stay.
fn doubles_back(path: &NormPath) -> bool {
    let tangent = |param| path.frame_at(param).map(|frame| frame.tangent()).unwrap_or_default();
    path.joints().any(|joint| tangent(joint.before).dot(tangent(joint.after)) < -0.999)
        || path.segments().any(|segment| !segment.cusps().is_empty())
}

/// Whether a segment has no cusp, and no bend as tight as `radius`.
fn is_gentler(segment: &Segment, radius: f64) -> bool {
    let is_wide = |t| segment.frame_at(t).is_some_and(|frame| frame.radius().abs() > radius);
    segment.cusps().is_empty()
        && segment.curvature_extrema().into_iter().chain([0.0, 1.0]).all(is_wide)
}

fn assert_same_ends(new: &NormPath, old: &NormPath, slack: f64) {
    assert_valid(new);
    assert_eq!(new.subpaths().len(), old.subpaths().len());
    for (new, old) in new.subpaths().zip(old.subpaths()) {
        assert_eq!(new.is_closed(), old.is_closed());
        assert!(
            old.is_closed()
                || gap(new.start(), old.start()).max(gap(new.end(), old.end())) <= slack
        );
    }
}

#[derive(Serialize, Deserialize)]
pub struct Smooth {
    path: NormPath,
    min_angle: f64,
    radius: f64,
    softness: f64,
}

impl Check for Smooth {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            min_angle: input.pick(&[0.0, 0.0, 0.5]),
            radius: input.maybe_length(Scale::of(&path).size),
            softness: input.share(),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, min_angle, radius, softness } = self;
        let scale = Scale::of(path);
        let smooth = path.smoothed(Smoothing::new(radius).softness(softness).min_angle(min_angle));
        let Some(smooth) = Given::path(path).length(radius).answer(smooth) else { return };
        assert_same_ends(&smooth, path, scale.slack(1e-7));
        if is_even(path) && radius > 1e-4 * scale.size {
            assert_lies_on(&smooth, path, 8.0 * radius);
            assert_lies_on(path, &smooth, radius + scale.slack(1e-7));
            if min_angle == 0.0
                && !doubles_back(path)
                && path.self_intersections().unwrap().is_empty()
                && path.segments().all(|s| s.arclen() > 0.0)
            {
                assert_joints(&smooth, Continuity::G2);
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Round {
    path: NormPath,
    radius: f64,
}

impl Check for Round {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let radius = input.maybe_length(Scale::of(&path).size);
        let path = if input.below(3) == 2 {
            NormPath::polyline(path.segments().map(|segment| segment.end())).unwrap()
        } else {
            path
        };
        Self { path, radius }
    }

    fn check(&self) {
        let &Self { ref path, radius } = self;
        let scale = Scale::of(path);
        if let Some(curve) = Given::path(path).answer(path.interpolated()) {
            let slack = Scale::of(&curve).slack(0.0);
            assert!(path.segments().all(|segment| distance(&curve, segment.end()) <= slack));
        }
        let given = Given::path(path).length(radius);
        let Some(round) = given.answer(path.rounded(radius)) else { return };
        assert_same_ends(&round, path, scale.slack(1e-7));
        assert_lies_on(&round, path, 2.0 * radius + scale.slack(1e-7));
        if !given.is_ordinary() || !is_even(path) || !has_direction(path) || doubles_back(path) {
            return;
        }
        if let Some(length) = rounded_polyline_length(path, radius) {
            assert_close(round.arclen(), length, 1e-5 * length);
        }
        for joint in round.joints_within(scale.slack(1e-8)).unwrap() {
            let is_inner = joint.before.subpath() == joint.after.subpath();
            assert!(
                !is_inner || !joint.smoothness.is(Continuity::Corner),
                "at {:?} of {round}",
                joint.after
            );
        }
    }
}

/// Corners that each have a radius of their own.
#[derive(Serialize, Deserialize)]
pub struct EachCorner {
    path: NormPath,
    radii: [f64; 3],
    follows_curvature: bool,
}

impl Check for EachCorner {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let radii = [(); 3].map(|()| input.length(Scale::of(&path).size));
        Self { path, radii, follows_curvature: input.any() }
    }

    fn check(&self) {
        let &Self { ref path, radii, follows_curvature } = self;
        let scale = Scale::of(path);
        let given = radii.into_iter().fold(Given::path(path), Given::length);
        let radius = |kink: Kink| radii[kink.index % 3];
        let smoothing = |kink| match Smoothing::new(radius(kink)) {
            smoothing if follows_curvature => smoothing,
            smoothing => smoothing.ignore_curvature(),
        };
        let largest = radii.into_iter().fold(0.0, f64::max);
        for new in [path.rounded_by(radius), path.smoothed_by(smoothing)] {
            let Some(new) = given.answer(new) else { continue };
            assert_same_ends(&new, path, scale.slack(1e-7));
            if !given.is_ordinary() || !is_even(path) || !has_direction(path) {
                continue;
            }
            assert_lies_on(&new, path, 8.0 * largest);
            if !doubles_back(path) && path.self_intersections().unwrap().is_empty() {
                let mut joints = new.joints_within(scale.slack(1e-8)).unwrap();
                let is_sharp = |joint: osculate::normpath::Joint| {
                    joint.before.subpath() == joint.after.subpath()
                        && !joint.smoothness.is(Continuity::G1)
                };
                assert!(!joints.any(is_sharp), "{new}");
            }
        }
    }
}

/// The length that an open polyline has once it is rounded, if the radius fits at every corner.
fn rounded_polyline_length(path: &NormPath, radius: f64) -> Option<f64> {
    if path.subpaths().len() > 1 || path.is_closed() || !path.segments().all(|side| side.is_line())
    {
        return None;
    }
    let sides: Vec<_> = path.segments().map(|side| side.end() - side.start()).collect();
    sides.windows(2).try_fold(path.arclen(), |length, pair| {
        let turn = pair[0].cross(pair[1]).atan2(pair[0].dot(pair[1])).abs();
        let setback = radius * (0.5 * turn).tan();
        let fits = pair.iter().all(|side| 2.0 * setback <= side.hypot());
        fits.then_some(length - 2.0 * setback + radius * turn)
    })
}

/// The share of the amplitude by which a wiggle may stray.
const WIGGLE_ACCURACY: f64 = 1.5e-3;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
enum Form {
    Coil,
    Wave,
    Zigzag,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Pace {
    Wavelength(f64),
    HalfWaves(usize),
}

#[derive(Serialize, Deserialize)]
pub struct Wiggles {
    path: NormPath,
    amplitude: f64,
    pace: Pace,
    plain_ends: [f64; 2],
    form: Form,
    tilt: f64,
}

impl Check for Wiggles {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        let amplitude = input.maybe_length(size);
        let wavelength = input.maybe_length(16.0 * size);
        let (amplitude, pace) = if input.any() {
            (amplitude, Pace::Wavelength(wavelength))
        } else {
            (-amplitude, Pace::HalfWaves(input.below(9)))
        };
        let plain_ends =
            if input.any() { [input.maybe_length(size), input.length(size)] } else { [0.0; 2] };
        let form = input.pick(&[Form::Coil, Form::Wave, Form::Zigzag]);
        let tilt = input.angle();
        // Few arbitrary paths are smooth, and only along those is the whole shape defined.
        let first = path.segments().next();
        let path = match first.map(|first| (input.below(4), first)) {
            Some((1, first)) => NormPath::line(first.start(), first.end()).unwrap(),
            Some((2, first)) => NormPath::circle(first.start(), 0.5 * size).unwrap_or(path),
            Some((3, first)) => first.into(),
            _ => path,
        };
        Self { path, amplitude, pace, plain_ends, form, tilt }
    }

    fn check(&self) {
        let &Self { ref path, amplitude, plain_ends, form, .. } = self;
        let given = Given::path(path).signed_length(amplitude);
        let given = plain_ends.into_iter().filter(|&end| end != 0.0).fold(given, Given::length);
        let (wiggle, given) = match self.pace {
            Pace::Wavelength(length) => (Wiggle::new(amplitude, length), given.length(length)),
            Pace::HalfWaves(count) => (Wiggle::with_half_waves(amplitude, count), given),
        };
        let wiggle = wiggle.plain_ends(plain_ends[0], plain_ends[1]).tilt(self.tilt);
        let drawn = match form {
            Form::Coil => path.coiled(wiggle),
            Form::Wave => path.waved(wiggle),
            Form::Zigzag => path.zigzagged(wiggle),
        };
        let Some(drawn) = given.answer(drawn) else { return };
        let slack = Scale::of_both(path, &drawn).slack(1e-7);
        assert_same_ends(&drawn, path, slack);
        // A coil also swings along the path, and so past its ends.
        let overshoot = if form == Form::Coil { 2.0 * self.tilt.sin() } else { 0.0 };
        let reach = amplitude.abs() * (overshoot.hypot(1.0) + WIGGLE_ACCURACY) + slack;
        for segment in drawn.segments().step_by(drawn.segment_count() / 30 + 1) {
            assert!(distance(path, segment.end()) <= reach);
        }
        if given.is_ordinary() && self.has_smooth_axis() {
            if form != Form::Zigzag {
                assert_lies_on(&drawn, path, reach);
            }
            // Where the path holds just half a wave too many, rounding may give either count.
            let worst_miss = |stretch: f64| {
                let points = self.exact_points(stretch).into_iter();
                points.map(|point| distance(&drawn, point)).fold(0.0, f64::max)
            };
            let miss = worst_miss(1.0 - 1e-12).min(worst_miss(1.0 + 1e-12));
            assert!(miss <= WIGGLE_ACCURACY * amplitude.abs() + slack, "missed by {miss:e}");
        }
    }
}

impl Wiggles {
    fn has_smooth_axis(&self) -> bool {
        self.path.subpaths().len() == 1
            && self.path.segments().all(|segment| is_gentler(&segment, self.amplitude.abs()))
            && self.path.joints().all(|joint| joint.smoothness.is(Continuity::G1))
    }

    /// Points of the sine wave, or the peaks of the zigzag. Waves are counted on a span times `stretch`.
    fn exact_points(&self, stretch: f64) -> Vec<Point> {
        let measure = self.path.measure();
        let span = measure.arclen() - self.plain_ends[0] - self.plain_ends[1];
        let is_ring = self.path.is_closed() && self.plain_ends == [0.0; 2];
        let half_waves = match self.pace {
            Pace::HalfWaves(count) => count as f64,
            Pace::Wavelength(length) if is_ring => 2.0 * (stretch * span / length).round().max(1.0),
            Pace::Wavelength(length) => (2.0 * stretch * span / length).round().max(1.0),
        };
        if self.form == Form::Coil || span <= 0.0 || half_waves == 0.0 {
            return Vec::new();
        }
        let point = |step: i32| {
            let phase = half_waves * f64::from(step) / 41.0;
            let phase = if self.form == Form::Zigzag { phase.floor() + 0.5 } else { phase };
            let frame = measure.frame_at(self.plain_ends[0] + span * phase / half_waves).unwrap();
            frame.point() + frame.normal() * (self.amplitude * (PI * phase).sin())
        };
        (1..41).map(point).collect()
    }
}

#[derive(Serialize, Deserialize)]
pub struct Simplify {
    path: NormPath,
    tolerance: f64,
    is_flattened: bool,
}

impl Check for Simplify {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            tolerance: input.maybe_length(0.2 * Scale::of(&path).size),
            is_flattened: input.any(),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, tolerance, is_flattened } = self;
        let scale = Scale::of(path);
        let dense =
            if is_flattened { path.flattened(scale.slack(0.01)).unwrap() } else { path.clone() };
        let given = Given::path(path).tolerance(tolerance);
        let Some(simple) = given.answer(dense.simplified(tolerance)) else { return };
        assert!(simple.segment_count() <= dense.segment_count());
        assert_same_ends(&simple, &dense, scale.slack(0.0));
        assert_lies_on(&simple, &dense, tolerance + scale.slack(0.0));
        assert_lies_on(&dense, &simple, tolerance + scale.slack(0.0));
        for how in [Simplification::Lines, Simplification::KeepStraight(0.2 * scale.size)] {
            let Some(simple) = given.answer(dense.simplified_with(how, tolerance)) else {
                continue;
            };
            assert!(how != Simplification::Lines || simple.segments().all(|each| each.is_line()));
            assert_same_ends(&simple, &dense, scale.slack(0.0));
            assert_lies_on(&simple, &dense, tolerance + scale.slack(0.0));
            assert_lies_on(&dense, &simple, tolerance + scale.slack(0.0));
        }
    }
}

/// A ring that is simple, since its vertices go once round the origin.
#[derive(Serialize, Deserialize)]
pub struct SimplifyRing {
    radii: Vec<f64>,
    /// Its height over its width. A negative one turns it round.
    aspect: f64,
    tolerance: f64,
    allows_cubics: bool,
}

impl Check for SimplifyRing {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            aspect: input.pick(&[1.0, -0.2, 0.02]),
            tolerance: input.length(2.0),
            allows_cubics: input.any(),
            radii: (0..3 + input.below(60)).map(|_| 0.01 + input.share()).collect(),
        }
    }

    fn check(&self) {
        let &Self { ref radii, aspect, tolerance, allows_cubics } = self;
        let vertex = |(index, radius): (usize, &f64)| {
            let Vec2 { x, y } = Vec2::from_angle(2.0 * PI * index as f64 / radii.len() as f64);
            Point::new(radius * x, radius * y * aspect)
        };
        let ring = NormPath::polygon(radii.iter().enumerate().map(vertex)).unwrap();
        let how = if allows_cubics { Simplification::Curves } else { Simplification::Lines };
        let simple = ring.simplified_with(how, tolerance).unwrap();
        assert!(simple.self_intersections().unwrap().is_empty(), "{simple}");
        assert!(simple.signed_area() / ring.signed_area() >= 0.5 - 1e-12, "{simple}");
        assert_lies_on(&simple, &ring, tolerance);
        assert_lies_on(&ring, &simple, tolerance);
    }
}
