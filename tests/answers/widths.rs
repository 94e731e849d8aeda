//! The profiles of strokes whose width varies.

use osculate::stroke::WidthProfile;
use osculate::{Cap, NormPath, Param, Position, Stroke, Vec2};

use crate::{assert_near, path};

fn outline<const N: usize>(path: &NormPath, factors: [(Position, f64); N]) -> NormPath {
    let pen = Stroke::new(1.0).with_caps(Cap::Butt);
    path.varying_outline(&pen, &WidthProfile::new(factors), 1e-7).unwrap()
}

#[test]
fn a_factor_can_be_placed_from_the_end() {
    let factors = [(Position::FromEnd(7.0), 1.0), (Position::FromEnd(3.0), 3.0)];
    assert_near(outline(&path("M0 0H8"), factors).signed_area(), 1.0 + 8.0 + 9.0, 1e-6);
}

#[test]
fn a_param_counts_only_on_its_own_subpath() {
    let factors = [(Param::new(1, 0, 0.5).unwrap().into(), 3.0)];
    assert_near(outline(&path("M0 0H8M0 9H2"), factors).signed_area(), 8.0 + 6.0, 1e-9);
}

#[test]
fn a_width_passes_a_factor_at_the_harmonic_mean_of_the_slopes() {
    // Between slopes of 1/2 and 1/6 that is 1/4. A span adds h²(m₀ − m₁)/12 to its trapezium.
    let factors = [(0.0, 1.0), (2.0, 2.0), (8.0, 3.0)].map(|(at, factor)| (at.into(), factor));
    assert_near(outline(&path("M0 0H8"), factors).signed_area(), 18.0 + 1.0 / 12.0 + 0.25, 1e-6);
}

#[test]
fn a_width_runs_smoothly_through_the_seam_of_a_ring() {
    let ring = NormPath::circle((0.0, 0.0), 10.0).unwrap();
    let at = |share: f64, factor: f64| (Position::Fraction(share), factor);
    // The slopes are in factors to a lap: 1.5 times the secant half way between two level ends, and the
    // harmonic mean of 8 and 8/3.
    for (outline, slope) in [
        (outline(&ring, [at(0.25, 3.0), at(0.75, 1.0)]), 6.0),
        (outline(&ring, [at(0.0, 2.0), at(0.125, 3.0), at(0.625, 1.0), at(1.0, 2.0)]), 4.0),
    ] {
        let expected = Vec2::new(0.5 * slope / ring.arclen(), 1.1).normalize();
        for side in [-1e-3, 1e-3] {
            let foot = outline.nearest((11.0, side)).unwrap();
            assert_near(foot.distance, 0.0, 1e-4);
            assert_near(outline.frame_at(foot.param).unwrap().tangent().cross(expected), 0.0, 1e-3);
        }
    }
}

/// The steepest sides that a cap follows lean by 45°, so its centre is one radius back and its own
/// radius is √2.
#[test]
fn a_steep_taper_has_the_same_cap_however_short_it_is() {
    for length in [1e-3, 1e-100, 1e-310] {
        let line = NormPath::line((0.0, 0.0), (length, 0.0)).unwrap();
        let outline = line.varying_outline(&Stroke::new(2.0), &WidthProfile::taper(1.0, 0.0), 1e-6);
        assert_near(outline.unwrap().bbox().unwrap().x0, -1.0 - std::f64::consts::SQRT_2, 1e-6);
    }
}
