//! Outlines, parallels and grown regions.

use std::f64::consts::{PI, TAU};

use osculate::bezier::Continuity;
use osculate::stroke::{Corner, Nib, WidthProfile};
use osculate::{
    Affine, Cap, ErrorKind, FillRule, Join, NormPath, Place, Point, Position, Stroke, Vec2,
};

use crate::{assert_near, path};

/// The area that an outline fills.
fn ink(outline: osculate::Result<NormPath>) -> f64 {
    outline.unwrap().without_overlaps(FillRule::NonZero).unwrap().signed_area()
}

fn flat(width: f64) -> Stroke {
    Stroke::new(width).with_caps(Cap::Butt).with_join(Join::Bevel)
}

#[test]
fn a_pen_wider_than_a_circle_leaves_no_hole() {
    let circle = NormPath::circle((0.0, 0.0), 1.0).unwrap();
    for pen in [Stroke::new(4.0), flat(4.0)] {
        assert_near(ink(circle.stroke_outline(&pen, 1e-6)), 9.0 * PI, 1e-4);
    }
}

#[test]
fn a_cusp_of_a_strokes_edge_can_set_any_side_of_its_box() {
    // The radius of curvature of y = x² is 4 at x = √3 / 2, and its centre is then at −4x³.
    // The lines set the other sides of the box.
    let (parabola, cusp) = (path("M20-20h1M.5 .25Q1.25 1 2 4M20 20h1"), -1.5 * 3f64.sqrt());
    for curve in [parabola.reversed(), parabola] {
        for quarters in 0..4 {
            let turn = Affine::rotate(f64::from(quarters) * PI / 2.0);
            let turned = curve.transformed(turn).unwrap().stroke_bbox(&flat(8.0));
            for bounds in [turned, curve.transformed_stroke_bbox(&flat(8.0), turn)] {
                let bounds = turn.inverse().transform_rect_bbox(bounds.unwrap().unwrap());
                assert_near(bounds.x0, cusp, 1e-12);
            }
        }
    }
}

#[test]
fn joints_that_are_nearly_smooth_leave_no_crack_in_a_fold() {
    // The sides of this ring meet at an angle that is too small for a join of its own.
    let ring = path(
        "M1 0C1 .5523 .5523 1.00002 0 1C-.5523 1.00002 -1 .5523 -1 0C-1 -.5523 -.5523 -1 0 -1C.5523 -1 1 -.5523 1 0Z",
    );
    for ring in [ring.reversed(), ring] {
        for pen in [Stroke::new(3.0), flat(3.0)] {
            let ink = ring.stroke_outline(&pen, 1e-3).unwrap();
            for (x, y) in (-9..10).flat_map(|x| (-9..10).map(move |y| (f64::from(x), f64::from(y))))
            {
                let point = (3e-6 * x + 1e-7, 0.05 * y + 1e-3);
                assert_ne!(ink.winding(point), 0, "at {point:?}");
            }
        }
    }
}

#[test]
fn the_normal_sweeps_on_beyond_the_centre_of_a_bend() {
    // Two quarter discs that meet at the centre, of radii 4 and 2.
    let quarter = NormPath::builder().arc((0.0, 0.0), 1.0, 0.0, 0.5 * PI).build().unwrap();
    assert_near(ink(quarter.stroke_outline(&flat(6.0), 1e-6)), 5.0 * PI, 1e-2);
}

#[test]
fn handles_of_no_length_and_specks_are_stroked() {
    assert_near(
        ink(path("M0 0C30 5 29 3 29 3").stroke_outline(&Stroke::new(1.0), 1e-5)),
        30.135,
        1e-3,
    );
    let speck = path("M0 0L100 0C100 -0.000001 100 -0.000001 100 0");
    assert_near(ink(speck.stroke_outline(&Stroke::new(10.0), 1e-6)), 1000.0 + 25.0 * PI, 1e-4);
}

#[test]
fn petals_grow_round_their_shared_corner_once() {
    let grown = path("M0 0L4 1L4 2ZM0 0L4 -1L4 -2Z").inflated(0.1, 1e-4).unwrap();
    assert_eq!(grown.subpaths().len(), 1);
    assert_eq!(grown.winding((-0.099, 0.0)), 1);
    assert!(grown.self_intersections().unwrap().is_empty());
}

#[test]
fn the_tip_of_a_spike_grows_round() {
    let spike = path(
        "M-1.0233333333333334 48.47666666666667C-70.27333333333333 -70.25 -70.25 -70.25 -70.25 -70.25
         C-70.25 -70.25 0.016666666666666666 -70.25 -70.25 -70.25C-70.25 -70.25 -70.25 -70.25 -70.25 0.08",
    );
    assert_eq!(spike.inflated(118.72666666666666, 0.01).unwrap().winding((-124.0, -100.0)), 1);
}

#[test]
fn a_coarse_parallel_keeps_every_piece() {
    let hook = path(
        "M14.563333333333333 13.71C0 10.24 14.563333333333333 -61.43666666666667 -60.82666666666667 -60.82666666666667
         C17.68 0 0 -61.44 -60.82 -60.82666666666667L-60.82666666666667 -60.82666666666667",
    );
    let parallel = hook.parallel(157.01333333333332, 6.280533333333333).unwrap();
    assert!(parallel.nearest((61.62, -184.61)).unwrap().distance < 6.29);
}

#[test]
fn a_miter_stays_sharp_beside_a_short_step() {
    let grown = path("M0 0H10V5H9V10H0Z").inflated_with(2.0, Corner::Miter { limit: 4.0 }, 1e-6);
    let grown = grown.unwrap();
    assert!(grown.segments().map(|segment| segment.is_line()).eq([true; 6]));
    assert_eq!(grown.signed_area(), 191.0);
}

#[test]
fn corners_are_bevelled_and_clipped() {
    let square = path("M0 0H4V4H0Z");
    // Each corner adds half a unit square, or a whole one less the tip beyond 1.2 on its diagonal.
    let clipped = 1.0 - (2f64.sqrt() - 1.2).powi(2);
    for (corner, each) in [(Corner::Bevel, 0.5), (Corner::ClippedMiter { limit: 1.2 }, clipped)] {
        for grown in
            [square.inflated_with(1.0, corner, 1e-6), square.parallel_with(-1.0, corner, 1e-6)]
        {
            assert_near(grown.unwrap().signed_area(), 32.0 + 4.0 * each, 1e-12);
        }
    }
}

#[test]
fn a_clipped_miter_comes_no_nearer_than_the_distance() {
    // With a limit of 1 or less, each corner of the square is that of a regular octagon.
    let octagon = 8.0 * (PI / 8.0).tan();
    for limit in [0.0, 0.8, 1.0] {
        let grown = path("M0 0H4V4H0Z").inflated_with(1.0, Corner::ClippedMiter { limit }, 1e-6);
        assert_near(grown.unwrap().signed_area(), 32.0 + octagon, 1e-5);
    }
}

#[test]
fn a_slight_kink_leaves_no_speck() {
    let tolerance = 0.1;
    for corner in [Corner::Round, Corner::Bevel, Corner::Miter { limit: 4.0 }] {
        for rise in (-12..=12).map(|step| 0.05 * f64::from(step)) {
            let at_joint = format!("M0 20Q50 0 100 0Q150 {rise} 200 20L100 120Z");
            let at_seam = format!("M100 0Q150 {rise} 200 20L100 120L0 20Q50 0 100 0Z");
            for shape in [path(&at_joint), path(&at_seam)] {
                let grown = shape.inflated_with(15.0, corner, tolerance).unwrap();
                assert!(grown.segments().all(|each| each.arclen() > tolerance), "{grown}");
                assert!(grown.nearest((100.0, -15.0)).unwrap().distance <= tolerance);
            }
        }
    }
}

#[test]
fn a_polygon_that_is_grown_and_shrunk_comes_back() {
    let corner = |i| (Vec2::from_angle(TAU * f64::from(i) / 60.0) * 100.0).to_point();
    let polygon = NormPath::polygon((0..60).map(corner)).unwrap();
    let back = polygon.inflated(1.0, 1e-3).unwrap().inflated(-1.0, 1e-3).unwrap();
    assert_eq!(back.segment_count(), 60);
    assert_near(back.signed_area(), polygon.signed_area(), 1e-3);
}

#[test]
fn a_hole_that_no_disc_fits_in_closes() {
    for hole in [NormPath::circle((0.0, 0.0), 1.0).unwrap(), path("M-1 -1H2L0.5 1.6Z")] {
        let plate = path("M-9 -9H9V9H-9Z").difference(&hole).unwrap();
        for distance in [1.05, 1.2, 1.5, 1.8, 3.0] {
            for corner in [Corner::Round, Corner::Bevel] {
                let grown = plate.inflated_with(distance, corner, 1e-4).unwrap();
                assert_eq!(grown.subpaths().len(), 1, "{hole} by {distance}");
                assert!(hole.inflated_with(-distance, corner, 1e-4).unwrap().is_empty());
            }
        }
    }
}

#[test]
fn a_hairline_grows_and_a_line_does_not() {
    assert_near(ink(path("M0 0H4V1e-11H0Z").inflated(1.0, 1e-6)), 8.0 + PI, 1e-5);
    for line in ["M0 0L4 1Z", "M0 0L0.1 0.1L0.7 0.7Z", "M0.1 0.2L3.3 0.7"] {
        assert!(path(line).inflated(1.0, 1e-6).unwrap().is_empty());
    }
}

#[test]
fn the_parallel_of_a_retraced_curve_goes_along_both_sides() {
    let curve = path("M0 0C3 2 6 -1 9 1");
    let parallel = curve.joined(&curve.reversed()).parallel(0.5, 1e-4).unwrap();
    assert_eq!(parallel.subpaths().len(), 1);
    assert_near(parallel.arclen(), 2.0 * curve.arclen() + 0.5 * PI, 1e-3);
}

#[test]
fn an_untrimmed_parallel_goes_on_past_the_centre() {
    let circle = NormPath::circle((0.0, 0.0), 1.0).unwrap();
    let beyond = circle.untrimmed_parallel(3.0, Corner::Round, 1e-6).unwrap();
    assert_near(beyond.signed_area(), 4.0 * PI, 1e-4);
    assert_eq!(beyond.start(), Some((-2.0, 0.0).into()));
    assert!(circle.parallel(3.0, 1e-6).unwrap().is_empty());
}

#[test]
fn a_taper_inks_its_mean_width_times_its_length() {
    let wave = path("M0 0C10 8 20 -8 30 0L40 8");
    let outline = wave.varying_outline(&flat(2.0), &WidthProfile::taper(1.0, 0.2), 1e-7);
    assert_near(ink(outline), 1.2 * wave.arclen(), 1e-5);
}

#[test]
fn round_caps_continue_the_sides_of_a_taper() {
    // The sides y = ±(1 + 3x/4) touch circles of radius 5/4 round x = 3/4, and of 5 round x = 7.
    let cone =
        path("M0 0H4").varying_outline(&Stroke::new(2.0), &WidthProfile::taper(1.0, 4.0), 1e-6);
    let cone = cone.unwrap();
    let bounds = cone.bbox().unwrap();
    assert_near(bounds.x0, -0.5, 1e-6);
    assert_near(bounds.x1, 12.0, 1e-6);
    assert!(cone.joints().all(|joint| joint.smoothness.is(Continuity::G1)));
}

#[test]
fn a_miter_continues_the_sides_of_a_taper() {
    // The outer sides are y = −(1 + x/4) and x = 4 + 2 + y/4.
    let pen = flat(2.0).with_join(Join::Miter);
    let outline =
        path("M0 0H4V4").varying_outline(&pen, &WidthProfile::taper(1.0, 3.0), 1e-6).unwrap();
    let tip = Point::new(92.0 / 17.0, -40.0 / 17.0);
    assert!(outline.segments().any(|side| side.end().distance(tip) < 1e-12), "{outline}");
}

#[test]
fn a_width_swells_smoothly_and_steps_where_it_is_told_to() {
    let line = path("M0 0H8");
    let outline = |factors: &[(f64, f64)], pen: &Stroke| {
        line.varying_outline(
            pen,
            &WidthProfile::new(factors.iter().map(|&(at, factor)| (Position::Length(at), factor))),
            1e-7,
        )
    };
    // Level at 2 and at 6, so the cubic between them has the mean of its ends.
    assert_near(ink(outline(&[(6.0, 3.0), (2.0, 1.0)], &flat(1.0))), 2.0 + 8.0 + 6.0, 1e-6);
    assert_near(ink(outline(&[(3.0, 1.0), (3.0, 2.0)], &flat(1.0))), 3.0 + 10.0, 1e-12);
    let dashed = flat(1.0).with_dashes(0.0, [2.0, 2.0]);
    assert_near(ink(outline(&[(0.0, 0.0), (8.0, 8.0)], &dashed)), 2.0 + 10.0, 1e-8);
    assert_near(ink(outline(&[], &flat(1.0))), 8.0, 1e-12);
}

#[test]
fn a_nib_inks_itself_and_its_breadth_across_the_line() {
    let line = path("M0 0H10");
    let breadth = 2.0 * (3.0 * 0.6_f64.sin()).hypot(0.6_f64.cos());
    assert_near(
        ink(line.nib_outline(&Nib::ellipse((3.0, 1.0), 0.6), 1e-7)),
        3.0 * PI + 10.0 * breadth,
        1e-5,
    );
    assert_near(ink(line.nib_outline(&Nib::ellipse((0.0, 2.0), 0.0), 1e-7)), 40.0, 1e-12);
    let triangle = Nib::polygon([(0.0, 0.0), (2.0, 0.0), (1.0, 0.5), (1.0, 3.0)]);
    assert_near(ink(line.nib_outline(&triangle, 1e-7)), 33.0, 1e-12);
    assert_near(ink(NormPath::point((5.0, 5.0)).unwrap().nib_outline(&triangle, 1e-7)), 3.0, 1e-12);
}

#[test]
fn an_edge_inks_a_curve_that_runs_along_it_at_an_inflection() {
    // The curve gets 1 to the right and never goes back, under an upright edge that is 3 long.
    for path in ["M0 0 C1 1 0 2 1 3", "M1 3 C0 2 1 1 0 0"] {
        let edge = Nib::polygon([(0.0, 0.0), (0.0, 3.0)]);
        assert_near(ink(NormPath::from_svg(path).unwrap().nib_outline(&edge, 1e-7)), 3.0, 1e-7);
    }
}

#[test]
fn a_square_nib_round_a_small_circle_leaves_no_hole() {
    let nib = Nib::polygon([(-2.0, -2.0), (2.0, -2.0), (2.0, 2.0), (-2.0, 2.0)]);
    let circle = NormPath::circle((0.0, 0.0), 1.0).unwrap();
    for circle in [circle.reversed(), circle] {
        assert_near(ink(circle.nib_outline(&nib, 1e-7)), 16.0 + 16.0 + PI, 1e-4);
    }
}

#[test]
fn bad_pens_are_refused_with_their_place() {
    let line = path("M0 0H1");
    let profile = WidthProfile::new([(Position::START, 1.0), (Position::END, -1.0)]);
    let error = line.varying_outline(&flat(1.0), &profile, 1e-3).unwrap_err();
    assert_eq!((error.kind(), error.place()), (ErrorKind::InvalidInput, Some(Place::Index(1))));
    for nib in [
        Nib::ellipse((-1.0, 1.0), 0.0),
        Nib::polygon([(0.0, f64::NAN)]),
        Nib::polygon([(0.0, 0.0); 0]),
    ] {
        assert_eq!(line.nib_outline(&nib, 1e-3).unwrap_err().kind(), ErrorKind::InvalidInput);
    }
}

#[test]
fn a_dash_that_ends_where_a_line_starts_leaves_no_dot() {
    let line = path("M0 0H5");
    assert_eq!(line.dashed(2.0, &[2.0, 1.0]).unwrap().to_svg(), "M1 0L3 0M4 0L5 0");
}

#[test]
fn a_dot_on_the_very_start_is_drawn_however_the_pattern_rounds() {
    let line = path("M0 0H1");
    for pattern in [[0.1, 0.2, 0.0, 9.0], [0.1, 0.7, 0.0, 9.0]] {
        let offset = ((pattern[0] + pattern[1]) * 10.0_f64).round() / 10.0;
        assert_eq!(line.dashed(offset, &pattern).unwrap().to_svg_rounded(6), "M0 0L0 0");
    }
}

#[test]
fn a_piece_of_a_parallel_that_is_smaller_than_the_tolerance_is_left_out() {
    let square = path("M0 0H4V4H0Z");
    assert!(square.parallel(1.999, 0.01).unwrap().is_empty());
    assert_near(square.parallel(1.999, 1e-4).unwrap().arclen(), 0.008, 1e-6);
}
