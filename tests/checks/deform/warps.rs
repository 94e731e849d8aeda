//! Warped paths lie on the images of their points, and pass all of them.

use osculate::bezier::Continuity;
use osculate::deform::{Camera, Perspective};
use osculate::kurbo::ParamCurve;
use osculate::measure::Beyond;
use osculate::{NormPath, Point, Vec2};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;
use super::is_gentler;

/// Holds `image` against a `map` of `path` that has this `inverse`, and shrinks no distance by more
/// than the factor `shrinkage`.
fn assert_is_image(
    image: &NormPath,
    path: &NormPath,
    [map, inverse]: [&dyn Fn(Point) -> Point; 2],
    shrinkage: f64,
    tolerance: f64,
) {
    assert_valid(image);
    assert!(image.subpaths().map(|s| s.is_closed()).eq(path.subpaths().map(|s| s.is_closed())));
    let slack = tolerance + Scale::of_both(path, image).slack(0.0);
    for point in samples(path, 7).into_iter().map(map) {
        assert!(distance(image, point) <= slack, "{point:?} is {:e} off", distance(image, point));
    }
    for point in some_samples(image, 60) {
        assert!(distance(path, inverse(point)) <= shrinkage * slack, "{point:?} is astray");
    }
}

/// A shear by a sine wave, which is easy to undo.
#[derive(Serialize, Deserialize)]
pub struct Warp {
    path: NormPath,
    amplitude: f64,
    wavelength: f64,
    tolerance: f64,
}

impl Check for Warp {
    fn generate(input: &mut Input<'_>) -> Self {
        let path: NormPath = input.any();
        let size = Scale::of(&path).size;
        let fineness = input.pick(&[0.1, 1e-3, 1e-5]);
        Self {
            amplitude: if input.below(32) == 31 { f64::NAN } else { input.length(0.1 * size) },
            wavelength: size * input.pick(&[4.0, 1.0, 0.3]),
            tolerance: input.maybe_length(fineness * size),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, amplitude, wavelength, tolerance } = self;
        let pace = std::f64::consts::TAU / wavelength;
        let lift = |point: Point| Vec2::new(0.0, amplitude * (pace * point.x).sin());
        let given = Given::path(path).tolerance(tolerance);
        // An empty path never meets the map.
        let given = if path.is_empty() { given } else { given.signed_length(amplitude) };
        let map = |point: Point| point + lift(point);
        let Some(image) = given.answer(path.warped(map, tolerance)) else { return };
        if given.is_ordinary() {
            let inverse = |point: Point| point - lift(point);
            assert_is_image(
                &image,
                path,
                [&map, &inverse],
                1.0 + pace * amplitude.abs(),
                tolerance,
            );
        }
    }
}

/// A path on a tilted plane, seen by a camera, by the four corners that it shows, and as a space curve.
#[derive(Serialize, Deserialize)]
pub struct Project {
    path: NormPath,
    azimuth: f64,
    elevation: f64,
    /// In sizes of the path.
    distance: f64,
    tolerance: f64,
}

impl Check for Project {
    fn generate(input: &mut Input<'_>) -> Self {
        let path: NormPath = input.any();
        let (azimuth, distance) = (input.angle(), input.pick(&[2.0, 5.0, 0.3, 100.0]));
        let fineness = input.pick(&[0.1, 1e-3, 1e-5]);
        Self {
            azimuth: input.or_hostile(azimuth),
            elevation: input.angle(),
            distance: input.or_hostile(distance),
            tolerance: input.maybe_length(fineness * Scale::of(&path).size),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, azimuth, elevation, tolerance, .. } = self;
        let (size, bounds) = (Scale::of(path).size, path.control_box().unwrap_or_default());
        let (center, away) = (bounds.center(), self.distance * size);
        let camera =
            Camera::new(azimuth, elevation).distance(away).looking_at([center.x, center.y, 0.0]);
        let given = Given::path(path).number(azimuth).length(away).valid_if(away > 0.0);
        let Some(plane) = given.answer(camera.plane([0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]))
        else {
            return;
        };
        // From nearer, a part of the path may be behind the camera.
        let given = given.tolerance(tolerance).ordinary_if(self.distance >= 2.0);
        let Some(image) = given.answer(path.in_perspective(&plane, tolerance)) else { return };
        assert_valid(&image);
        if !given.is_ordinary() {
            return;
        }
        let map = |point: Point| {
            let turned = osculate::Affine::rotate(-azimuth) * (point - center).to_point();
            let nearness = away / (away - turned.x * elevation.cos());
            Point::new(turned.y * nearness, -turned.x * elevation.sin() * nearness)
        };
        let slack = tolerance + 4.0 * Scale::of(path).slack(0.0);
        assert!(samples(path, 7).into_iter().all(|point| distance(&image, map(point)) <= slack));

        let first = path.segments().next().unwrap().to_path_seg();
        let in_space = |t: f64| [first.eval(t).x, first.eval(t).y, 0.0];
        let curve = camera.curve(0.0..=1.0, in_space, tolerance).unwrap();
        assert_lies_on(&curve, &image, 2.0 * slack);
        assert_same_point(curve.end().unwrap(), map(first.end()), slack);

        // A plane that is seen on edge has no inverse.
        if elevation.sin().abs() > 0.1 {
            let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
            let corners = corners.map(|corner| center + Vec2::from(corner) * size);
            let back = Perspective::new(corners.map(map), corners).unwrap();
            assert_eq!([back.is_mirrored(), plane.is_mirrored()], [elevation.sin() < 0.0; 2]);
            if tolerance < 1e-3 * size {
                assert_is_image(&image, path, [&map, &|at| back.apply(at).unwrap()], 30.0, slack);
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Bend {
    shape: NormPath,
    spine: NormPath,
    tolerance: f64,
}

impl Check for Bend {
    fn generate(input: &mut Input<'_>) -> Self {
        let path: NormPath = input.any();
        let size = Scale::of(&path).size;
        let spine = match (input.below(4), path.segments().next()) {
            (0, Some(first)) => NormPath::circle(first.start(), 0.5 * size).unwrap_or_default(),
            (1, Some(first)) => first.into(),
            (2, Some(_)) => path.subpath(0).unwrap().to_path(),
            _ => path.clone(),
        };
        // The shape is about as long as the spine, and lower.
        let (length, height) = (spine.arclen(), input.pick(&[0.01, 0.1]));
        let mut point = || {
            let share = Vec2::new(1.5 * input.share() - 0.25, height * (input.share() - 0.5));
            within_limits((share * length).to_point())
        };
        let shape = NormPath::builder().move_to(point()).line_to(point());
        let shape = shape.curve_to(point(), point(), point()).close().build().unwrap();
        Self { shape, spine, tolerance: input.maybe_length(1e-2 * size) }
    }

    fn check(&self) {
        let &Self { ref shape, ref spine, tolerance } = self;
        let is_one = spine.subpaths().len() == 1 && has_direction(spine);
        let given = Given::path(spine).valid_if(is_one).tolerance(tolerance);
        let Some(bent) = given.answer(shape.bent_along(spine, tolerance)) else { return };
        assert_valid(&bent);
        assert!(bent.is_closed());
        if !given.is_ordinary() {
            return;
        }
        let beyond = if spine.is_closed() { Beyond::Wrap } else { Beyond::Extend };
        let measure = spine.measure().beyond(beyond);
        let slack = tolerance + 2e-8 * measure.arclen() + Scale::of(spine).slack(0.0);
        let bounds = shape.bbox().unwrap();
        let height = bounds.y0.abs().max(bounds.y1.abs());
        // Only along a spine with no corner and no tight bend is the whole shape defined.
        let is_gentle = spine.joints().all(|joint| joint.smoothness.is(Continuity::G1))
            && spine.segments().all(|segment| is_gentler(&segment, 0.01 * height));
        for Point { x, y } in samples(shape, 11) {
            let frame = measure.frame_at(x).unwrap();
            if is_gentle {
                assert!(distance(&bent, frame.point() + frame.normal() * y) <= slack, "({x}, {y})");
            }
            assert!(distance(&bent, frame.point()) <= height + slack);
        }
    }
}
