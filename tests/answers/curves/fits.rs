//! Fits to samples, against the curves that the samples came from, and against kurbo's counts.

use std::f64::consts::TAU;

use osculate::bezier::Continuity;
use osculate::spline::{Fit, fit};
use osculate::{NormPath, Place, Point, Position, Vec2, kurbo};

use super::{Ellipse, breaks, distance, ellipse, peak, survey};
use crate::{assert_near, path};

fn sampled(count: u32, noise: f64, curve: impl Fn(f64) -> Point) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut jitter = || noise * (2.0 * random.f64() - 1.0);
    let shares = (0..count).map(|i| f64::from(i) / f64::from(count));
    shares.map(|share| curve(share) + Vec2::new(jitter(), jitter())).collect()
}

fn sine(share: f64) -> Point {
    Point::new(400.0 * share, 50.0 * (2.0 * TAU * share).sin())
}

#[track_caller]
fn assert_passes_near(path: &NormPath, points: &[Point], tolerance: f64) {
    points.iter().for_each(|&point| assert_near(distance(path, point), 0.0, tolerance));
}

#[test]
fn the_noise_of_a_sine_is_smoothed_away() {
    let points = sampled(200, 0.75, sine);
    let path = fit(points.clone(), false, 1.0).unwrap();
    assert_passes_near(&path, &points, 1.0);
    assert_passes_near(&path, &sampled(199, 0.0, sine), 1.0 + 0.75);
    assert!(path.segment_count() <= 8 && breaks(&path, Continuity::G2).is_empty());
    assert_near(peak(&path) / (50.0 * (TAU / 200.0).powi(2)), 1.0, 0.3);
}

#[test]
fn clean_samples_take_about_as_many_cubics_as_kurbo_needs_for_their_curve() {
    let points = sampled(400, 0.0, |share| ellipse(TAU * share)[0].to_point());
    for tolerance in [1e-2, 1e-3, 1e-4] {
        let path = fit(points.clone(), true, tolerance).unwrap();
        assert_passes_near(&path, &points, tolerance);
        assert!(path.is_closed() && breaks(&path, Continuity::G2).is_empty());
        let theirs = kurbo::fit_to_bezpath(&Ellipse, tolerance).segments().count();
        assert!(2 * path.segment_count() <= 3 * theirs, "{} for {theirs}", path.segment_count());
    }
}

#[test]
fn corners_are_kept_on_request_even_between_two_samples() {
    let shape = path("M0 0H200V100Q150 200 100 100L0 130Z");
    let measure = shape.measure();
    let along = |share: f64| measure.point_at(Position::Fraction((share + 0.1) % 1.0)).unwrap();
    for (noise, tolerance, slack) in [(0.0, 0.1, 0.1), (0.5, 1.0, 2.5)] {
        let points = sampled(301, noise, along);
        let path = fit(points.clone(), true, Fit::new(tolerance).corners(0.4)).unwrap();
        assert_passes_near(&path, &points, tolerance);
        let found = breaks(&path, Continuity::G2);
        for corner in [(0.0, 0.0), (200.0, 0.0), (100.0, 100.0), (0.0, 130.0)] {
            assert!(found.iter().any(|point| point.distance(corner.into()) <= slack), "{found:?}");
        }
        assert!(found.len() <= 5 && path.segment_count() <= 12, "{path}");
        assert!(breaks(&fit(points, true, tolerance).unwrap(), Continuity::G2).is_empty());
    }
}

#[test]
fn a_tight_bend_is_no_corner() {
    let points = sampled(400, 0.0, |share| Point::new(150.0 * share, sine(share).y));
    let path = fit(points, false, Fit::new(0.5).corners(0.7)).unwrap();
    assert!(breaks(&path, Continuity::G2).is_empty());
}

#[test]
fn repeated_points_change_nothing() {
    let points = sampled(60, 0.3, sine);
    let stuttered = points.iter().enumerate().flat_map(|(i, &point)| vec![point; 1 + i % 3]);
    assert_eq!(fit(stuttered, false, 1.0), fit(points, false, 1.0));
    assert_eq!(fit([(1.0, 2.0); 5], false, 1.0), NormPath::point((1.0, 2.0)));
}

#[test]
fn pinned_ends_are_exact() {
    let points = sampled(100, 0.5, sine);
    let path = fit(points.clone(), false, Fit::new(1.0).pinned_ends()).unwrap();
    assert_eq!([path.start(), path.end()], [Some(points[0]), Some(points[99])]);
    assert_passes_near(&path, &points, 1.0);
}

#[test]
fn samples_of_a_line_give_one_straight_cubic() {
    let path = fit(sampled(50, 0.0, |t| Point::new(3.0 * t * t, t * t)), false, 1e-6).unwrap();
    assert_eq!(path.segment_count(), 1);
    survey(&path).iter().for_each(|at| assert_near(at.point.x, 3.0 * at.point.y, 1e-9));
}

#[test]
fn a_bad_sample_is_named() {
    let error = fit([(0.0, 0.0), (0.0, 0.0), (f64::NAN, 1.0)], false, 1.0).unwrap_err();
    assert_eq!(error.place(), Some(Place::Index(2)));
}

#[test]
fn a_long_series_takes_a_few_cubics_to_each_wave() {
    let waves = 150;
    let points = sampled(20 * waves, 0.2, |share| sine(0.5 * f64::from(waves) * share));
    let path = fit(points.clone(), false, 1.0).unwrap();
    let index = path.index();
    assert!(points.iter().all(|&point| index.nearest(point).unwrap().distance <= 1.0));
    assert!(path.segment_count() <= 5 * waves as usize, "{}", path.segment_count());
    assert!(breaks(&path, Continuity::G2).is_empty());
}
