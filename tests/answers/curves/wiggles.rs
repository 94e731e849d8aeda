//! Waves, coils and zigzags, against their formulas on a line and on a circle.

use std::f64::consts::{PI, TAU};

use osculate::bezier::Continuity;
use osculate::deform::Wiggle;
use osculate::{NormPath, Point, Vec2};

use super::{breaks, distance, survey};
use crate::{assert_near, path};

/// `exact` gives a point for each share of the way.
#[track_caller]
fn assert_follows(found: &NormPath, amplitude: f64, exact: impl Fn(f64) -> Point) {
    for point in (0..=997).map(|i| exact(f64::from(i) / 997.0)) {
        assert_near(distance(found, point), 0.0, 1.5e-3 * amplitude);
    }
}

fn triangle(phase: f64) -> f64 {
    (PI * phase).sin().asin() * 2.0 / PI
}

#[test]
fn wiggles_along_a_line_are_a_sine_a_cycloid_and_a_triangle_wave() {
    let line = path("M0 0H10");
    let wiggle = Wiggle::with_half_waves(0.5, 7);
    let wave = line.waved(wiggle).unwrap();
    assert_follows(&wave, 0.5, |t| Point::new(10.0 * t, 0.5 * (7.0 * PI * t).sin()));
    assert_eq!(wave.segment_count(), 28);
    assert_follows(&line.coiled(wiggle.tilt(PI / 2.0)).unwrap(), 0.5, |t| {
        Point::new(9.0 * t + 0.5 - 0.5 * (7.0 * PI * t).cos(), 0.5 * (7.0 * PI * t).sin())
    });
    let zigzag = line.zigzagged(wiggle).unwrap();
    assert_follows(&zigzag, 0.5, |t| Point::new(10.0 * t, 0.5 * triangle(7.0 * t)));
    assert!(zigzag.segment_count() == 8 && zigzag.segments().all(|leg| leg.is_line()));
}

#[test]
fn wiggles_round_a_circle_keep_to_it_however_slight_or_slow() {
    let builder = NormPath::builder().arc_tolerance(1e-7);
    let circle = builder.arc((0.0, 0.0), 100.0, 0.0, TAU).close().build().unwrap();
    for (amplitude, halves) in [(0.01, 2), (0.01, 3), (5.0, 4), (8.0, 40)] {
        let wiggle = Wiggle::with_half_waves(amplitude, halves);
        let phase = |t: f64| halves as f64 * t;
        let beside = |length: f64, height: f64| {
            (Vec2::from_angle(length / 100.0) * (100.0 - amplitude * height)).to_point()
        };
        let wave = circle.waved(wiggle).unwrap();
        assert_follows(&wave, amplitude, |t| beside(100.0 * TAU * t, (PI * phase(t)).sin()));
        assert_eq!(breaks(&wave, Continuity::G2).len(), halves % 2);
        let zigzag = circle.zigzagged(wiggle).unwrap();
        assert_follows(&zigzag, amplitude, |t| beside(100.0 * TAU * t, triangle(phase(t))));
        let ahead = |t: f64| amplitude * (1.0 - (PI * phase(t)).cos());
        assert_follows(&circle.coiled(wiggle.tilt(PI / 2.0)).unwrap(), amplitude, |t| {
            beside((100.0 * TAU - ahead(1.0)) * t + ahead(t), (PI * phase(t)).sin())
        });
    }
}

#[test]
fn a_slow_wave_follows_corners_and_small_bumps() {
    for base in ["M0 0H100V100H0Z", "M0 0H40.3Q40.6 0.2 40.9 0H100"].map(path) {
        let wave = base.waved(Wiggle::with_half_waves(0.01, 2)).unwrap();
        assert!(breaks(&wave, Continuity::G2).is_empty());
        survey(&wave).iter().for_each(|at| assert_near(distance(&base, at.point), 0.0, 0.015));
        survey(&base).iter().for_each(|at| assert_near(distance(&wave, at.point), 0.0, 0.02));
    }
}

#[test]
fn a_coil_that_swings_over_the_seam_stays_smooth() {
    let square = path("M0 0H10V10H0Z");
    let coil = square.coiled(Wiggle::new(2.0, 1.0).plain_ends(3.0, 0.2)).unwrap();
    // To follow a jump, the spline would need ever shorter segments.
    assert!(coil.segments().all(|segment| segment.arclen() > 1e-4));
}
