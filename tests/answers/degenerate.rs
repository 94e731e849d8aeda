//! Cusps, pauses and missing handles, however they are turned, moved and rounded.

use std::f64::consts::PI;

use osculate::bezier::Continuity;
use osculate::{Affine, Cap, FillRule, NormPath, Param, Rect, Segment, Side, Stroke, Vec2};

use crate::{assert_near, path};

/// The only segment of `data` under many rigid maps, each with the direction that x then has.
fn placed(data: &str) -> impl Iterator<Item = (Segment, Vec2)> {
    let source = path(data);
    (0..60).map(move |step| {
        let angle = 0.37 * f64::from(step);
        let map = Affine::translate((f64::from(step % 5).powi(4), 0.0)) * Affine::rotate(angle);
        (source.transformed(map).unwrap().segments().next().unwrap(), Vec2::from_angle(angle))
    })
}

fn tangent(segment: &Segment, t: f64, side: Side) -> Vec2 {
    segment.frame_on_side(t, side).unwrap().tangent()
}

#[test]
fn a_cusp_is_found_and_has_two_opposite_tangents() {
    for (spike, across) in placed("M0 0C4 4 0 4 4 0") {
        assert!(matches!(spike.cusps()[..], [t] if (t - 0.5).abs() < 1e-13));
        assert_near(tangent(&spike, 0.5, Side::Before).dot(across.turn_90()), 1.0, 1e-12);
        assert_near(tangent(&spike, 0.5, Side::After).dot(across.turn_90()), -1.0, 1e-12);
        assert_eq!(spike.frame_at(0.5).unwrap().curvature(), f64::INFINITY);
        assert!(spike.inflections().is_empty());
    }
}

#[test]
fn beside_a_missing_handle_the_curvature_is_that_of_the_semicubical_parabola() {
    // This is (3t², t³), whose curvature is 2 / (3t (4 + t²)^1.5).
    for (curve, along) in placed("M0 0C0 0 1 0 3 1") {
        assert_near(tangent(&curve, 0.0, Side::After).dot(along), 1.0, 1e-12);
        for t in [1e-12_f64, 1e-6, 0.5, 1.0] {
            let expected = 2.0 / (3.0 * t * (4.0 + t * t).powf(1.5));
            assert_near(curve.frame_at(t).unwrap().curvature() / expected, 1.0, 1e-11);
        }
    }
}

#[test]
fn the_curvature_beside_a_stop_has_its_extrema() {
    // The velocity is t (4t − 4, 1), so the radius goes as t ((4t − 4)² + 1)^1.5. Its slope is 0 where
    // 64t² − 80t + 17 is.
    let curve = Segment::cubic((0.0, 0.0), (0.0, 0.0), (-2.0, 0.5), (-2.0, 1.5)).unwrap();
    let expected = [-1.0, 1.0].map(|sign| (80.0 + sign * 2048f64.sqrt()) / 128.0);
    assert_eq!(curve.curvature_extrema().len(), 2);
    for (found, expected) in curve.curvature_extrema().into_iter().zip(expected) {
        assert_near(found, expected, 1e-14);
    }
}

#[test]
fn a_pause_goes_straight_on_and_is_stroked_as_a_line() {
    let pen = Stroke::new(6.0).with_caps(Cap::Butt);
    for (pause, along) in placed("M0 0C1 0 0 0 1 0") {
        assert!(pause.cusps().is_empty());
        for t in [0.0, 0.5 - 1e-9, 0.5, 0.5 + 1e-8, 1.0] {
            assert_near(tangent(&pause, t, Side::After).cross(along), 0.0, 1e-12);
            assert_eq!(pause.frame_at(t).unwrap().curvature(), 0.0);
        }
        let pause = NormPath::from(pause);
        assert_near(pause.stroke_outline(&pen, 1e-6).unwrap().signed_area(), 6.0, 1e-9);
        let width = along.x.abs() + 6.0 * along.y.abs();
        assert_near(pause.stroke_bbox(&pen).unwrap().unwrap().width(), width, 1e-9);
    }
}

#[test]
fn frames_joints_and_strokes_agree_on_whether_a_handle_is_rounding() {
    let pen = Stroke::new(2.0).with_caps(Cap::Square);
    for ulps in [0.0, 1.0, 4.0, 10.0, 30.0, 1e4] {
        let handle = (1.0, 1.0 - ulps * f64::EPSILON);
        let curve = Segment::cubic((1.0, 1.0), handle, (1.1, 1.0), (1.1, 1.1)).unwrap();
        let leaving = if ulps < 9.0 { Vec2::new(1.0, 0.0) } else { Vec2::new(0.0, -1.0) };
        assert_near(tangent(&curve, 0.0, Side::After).dot(leaving), 1.0, 1e-12);

        let whole = path("M0 1H1").joined(&curve.into());
        let is_smooth = whole.joints().all(|joint| joint.smoothness.is(Continuity::G1));
        assert_eq!(is_smooth, leaving.x == 1.0, "at {ulps}");
        let outline = NormPath::from(curve).stroke_outline(&pen, 1e-4).unwrap();
        assert_eq!(outline.contains((0.05, 0.05), FillRule::NonZero), leaving.x == 1.0);
    }
}

#[test]
fn a_cusp_inks_a_disc_however_it_is_nudged() {
    // The pen is so much wider than the curve that the swing of its normal is all of the ink.
    let pen = Stroke::new(2000.0).with_caps(Cap::Butt);
    for nudge in (3..17).flat_map(|digits| [-1.0, 0.0, 1.0].map(|way| way * 0.1f64.powi(digits))) {
        let spike = Segment::cubic((0.0, 0.0), (1.0 + nudge, 1.0), (0.0, 1.0), (1.0, 0.0)).unwrap();
        let spike = NormPath::from(spike);
        let outline = spike.stroke_outline(&pen, 1e-2).unwrap();
        for way in (0..24).map(|step| Vec2::from_angle(PI * (f64::from(step) + 0.5) / 12.0)) {
            assert!(outline.contains((way * 990.0).to_point(), FillRule::NonZero), "at {nudge}");
        }
        assert_near(spike.stroke_bbox(&pen).unwrap().unwrap().y1, 1000.75, 1e-3);
    }
}

#[test]
fn a_short_dash_far_from_the_origin_keeps_the_direction_of_its_segment() {
    let line = path("M1e6 1e6C1000003 1000004 1000006 1000008 1000009 1000012");
    let pen = Stroke::new(2.0).with_caps(Cap::Square).with_dashes(-7.0, [1e-6, 100.0]);
    let center = line.point_at(Param::new(0, 0, 7.0 / 15.0).unwrap()).unwrap();
    let square = Rect::from_center_size(center, (2.8, 2.8));
    let outline = line.stroke_outline(&pen, 1e-3).unwrap();
    for found in [line.stroke_bbox(&pen).unwrap().unwrap(), outline.bbox().unwrap()] {
        assert_near(found.x0, square.x0, 2e-6);
        assert_near(found.y1, square.y1, 2e-6);
    }
}

#[test]
fn the_last_dash_takes_its_cap_from_a_handle_too_short_to_be_cut() {
    // The handle is 2⁻⁴³ each way, so the square cap faces north-east and has a corner due east.
    let hooked = path("M0 0C4 4 6 3.5 6.000000000000114 3.5000000000001137");
    let pen = osculate::Stroke::new(0.2)
        .with_caps(osculate::Cap::Square)
        .with_dashes(0.0, [1.0, hooked.arclen() - 1.3]);
    let east = hooked.stroke_outline(&pen, 1e-6).unwrap().bbox().unwrap().x1;
    assert_near(east, 6.0 + 0.1 * std::f64::consts::SQRT_2, 1e-6);
}

/// The cubic is y = t³ but for its tiny handle, so the length up to a point is its height.
#[test]
fn lengths_are_inverted_where_a_cubic_all_but_rests() {
    for handle in [1e-14, 4e-12, 1e-10] {
        let path = NormPath::from_svg(&format!("M0 0C{handle} 0 {handle} 0 {handle} 1")).unwrap();
        let measure = path.measure();
        for length in (0..2000).map(|step| 0.99 * 10_f64.powf(-0.01 * f64::from(step))) {
            let height = measure.point_at(length).unwrap().y;
            assert!((height - length).abs() < 1e-9, "{height:e} at {length:e}, with {handle:e}");
        }
    }
}
