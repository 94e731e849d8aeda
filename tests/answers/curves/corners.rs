//! Fillets and smoothed corners, against closed forms.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use osculate::bezier::Continuity;
use osculate::deform::Smoothing;
use osculate::{NormPath, Place, Point, Rect};

use super::{assert_same_shape, breaks, distance, survey};
use crate::{assert_near, path};

const SQUARE: &str = "M0 0H10V10H0Z";

#[test]
fn fillets_cut_the_area_that_their_radii_say() {
    let cut = |radius: f64| (1.0 - PI / 4.0) * radius * radius;
    assert_near(path(SQUARE).rounded(2.0).unwrap().signed_area(), 100.0 - 4.0 * cut(2.0), 1e-4);
    let radii = [0.0, 8.0, 1.0, 3.0];
    let each = path(SQUARE).rounded_by(|kink| radii[kink.index]).unwrap();
    assert_near(each.signed_area(), 100.0 - radii.map(cut).iter().sum::<f64>(), 1e-3);
    assert_eq!(breaks(&each, Continuity::G1), [Point::ZERO]);
    let circle = NormPath::circle((5.0, 5.0), 5.0).unwrap();
    assert_same_shape(&path(SQUARE).rounded(1e9).unwrap(), &circle, 1e-9);
}

#[test]
fn each_corner_is_asked_about_once_and_in_order() {
    let mut asked = Vec::new();
    let rounded = path("M0 0H4V3ZM9 9H5V12").rounded_by(|kink| {
        asked.push((kink.index, kink.point.x, kink.turn > 0.0));
        if kink.index == 3 { -1.0 } else { 0.1 }
    });
    assert_eq!(asked, [(0, 0.0, true), (1, 4.0, true), (2, 4.0, true), (3, 5.0, false)]);
    assert_eq!(rounded.unwrap_err().place(), Some(Place::Index(3)));
}

#[test]
fn a_fillet_touches_a_curved_side_and_shrinks_no_more_than_it_must() {
    // In a half disc of radius 5, a circle of radius r touches the diameter at √(25 − 10r).
    let half_disc = path("M-5 0H5A5 5 0 0 1 -5 0Z");
    let foot = |radius: f64| {
        let rounded = half_disc.rounded_by(|kink| if kink.point.x > 0.0 { radius } else { 0.0 });
        rounded.unwrap().segments().next().unwrap().end().x
    };
    assert_near(foot(0.9), 4.0, 1e-4);
    assert_near(foot(2.4), 1.0, 1e-3);
    // With half of each side for each corner, the largest fillets make up the largest circle.
    let circle = NormPath::circle((0.0, 2.5), 2.5).unwrap();
    assert_same_shape(&half_disc.rounded(9.0).unwrap(), &circle, 0.02);
}

#[test]
fn a_nearly_repeated_vertex_is_one_corner() {
    let squares = [
        "M0 0H10L10.0001 0.0001L10 10H0Z",
        "M0 0H10V10H0V0.0001L0.0001 0.0001Z",
        "M0 0H10.0001H10L10.0001 -0.0001L10 10H0Z",
    ];
    for square in squares.map(path) {
        let rounded = NormPath::rounded_rect(Rect::new(0.0, 0.0, 10.0, 10.0), 2.0).unwrap();
        assert_same_shape(&square.rounded(2.0).unwrap(), &rounded, 1e-3);
        assert_same_shape(
            &square.smoothed(2.0).unwrap(),
            &path(SQUARE).smoothed(2.0).unwrap(),
            1e-3,
        );
    }
}

#[test]
fn close_corners_that_no_one_arc_can_replace_are_rounded_each() {
    let bar = path("M0 0H100V0.1H0Z").rounded(5.0).unwrap();
    assert_near(bar.arclen(), 2.0 * 99.9 + 0.05 * TAU, 1e-5);
    let step = path("M0 0H50V0.1H100").rounded(5.0).unwrap();
    assert_near(step.arclen(), 99.9 + 0.1 * FRAC_PI_2, 1e-5);
}

#[test]
fn a_smoothed_corner_starts_at_its_radius_and_is_its_own_mirror_image() {
    for softness in [0.0, 0.5, 1.0] {
        let corner = path("M10 0H0V10").smoothed(Smoothing::new(3.0).softness(softness)).unwrap();
        let joints: Vec<Point> = corner.joints().map(|joint| joint.point).collect();
        assert!(breaks(&corner, Continuity::G2).is_empty());
        assert_near(joints[0].distance(Point::new(3.0, 0.0)), 0.0, 1e-12);
        assert_near(joints[2].distance(Point::new(0.0, 3.0)), 0.0, 1e-12);
        for at in survey(&corner) {
            assert_near(distance(&corner, (at.point.y, at.point.x)), 0.0, 1e-12);
            assert!(at.curvature <= 1e-12);
        }
        // It lies between the corner and the circular arc with the same ends.
        assert!((0.3..3.0 * (1.0 - 0.5f64.sqrt())).contains(&joints[1].x));
    }
}

#[test]
fn smoothing_takes_a_radius_for_each_corner() {
    let soft = path(SQUARE).smoothed_by(|kink| [0.0, 8.0, 1.0, 3.0][kink.index]).unwrap();
    let lines: Vec<f64> = soft.segments().filter(|s| s.is_line()).map(|s| s.arclen()).collect();
    assert_eq!(lines.len(), 4);
    lines.into_iter().zip([2.0, 1.0, 6.0, 7.0]).for_each(|(a, b)| assert_near(a, b, 1e-9));
    assert_eq!(breaks(&soft, Continuity::G2), [Point::ZERO]);
}

#[test]
fn a_corner_that_need_not_follow_the_curvature_bends_one_way() {
    // The corner turns left, into a side that bends right.
    let shape = path("M-9 0H0A4 4 0 0 0 4 4");
    let least_bend = |smoothing: Smoothing| {
        let soft = shape.smoothed(smoothing.min_angle(0.1)).unwrap();
        assert!(breaks(&soft, Continuity::G1).is_empty());
        let corner: NormPath = soft.segments().skip(1).take(2).map(NormPath::from).collect();
        survey(&corner).iter().map(|at| at.curvature).fold(f64::MAX, f64::min)
    };
    assert_near(least_bend(Smoothing::new(2.0)), -0.25, 0.01);
    assert_near(least_bend(Smoothing::new(2.0).ignore_curvature()), 0.0, 1e-9);
}

#[test]
fn a_faint_kink_limits_no_corner() {
    // The kinks lie within a corner's reach, just at its end, and just beyond.
    for height in [0.5, 3.0, 3.1, 9.9] {
        let kinked = path(&format!("M0 0H10V{height}L10.000001 10H0Z"));
        let (round, soft) = (kinked.rounded(3.0).unwrap(), kinked.smoothed(3.0).unwrap());
        assert_near(round.signed_area(), 100.0 - (4.0 - PI) * 9.0, 2e-3);
        assert_same_shape(&soft, &path(SQUARE).smoothed(3.0).unwrap(), 1e-3);
        assert!(breaks(&round, Continuity::G1).is_empty(), "{round}");
        assert!(breaks(&soft, Continuity::G2).is_empty(), "{soft}");
    }
    // The sides of a flattened half disc are all faint kinks. See above for the foot.
    let half_disc = path("M-5 0H5A5 5 0 0 1 -5 0Z").flattened(1e-4).unwrap();
    assert_near(
        half_disc.rounded(0.9).unwrap().extent((0.0, 1.0)).unwrap().unwrap().min.point.x.abs(),
        4.0,
        1e-3,
    );
}
