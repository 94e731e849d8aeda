//! Simplified paths and quadratics.

use osculate::bezier::Continuity;
use osculate::deform::Simplification::{Curves, KeepStraight, Lines};
use osculate::kurbo::{PathEl, QuadBez};
use osculate::{ErrorKind, NormPath, Point, Segment};

use super::{assert_same_shape, breaks};
use crate::{assert_near, path};

#[test]
fn gentle_joints_become_smooth_and_corners_stay() {
    let half_disc = path("M-5 0H5A5 5 0 0 1 -5 0Z");
    let simple = half_disc.flattened(1e-5).unwrap().simplified(1e-3).unwrap();
    assert!((3..=5).contains(&simple.segment_count()));
    assert_eq!(breaks(&simple, Continuity::G1), [Point::new(5.0, 0.0), Point::new(-5.0, 0.0)]);
    assert_same_shape(&simple, &half_disc, 1e-3 + 1e-5);
}

#[test]
fn a_simple_ring_stays_simple_and_keeps_its_direction() {
    let speck = NormPath::circle((3.0, 3.0), 0.01).unwrap().flattened(1e-7).unwrap();
    let rings = [
        path("M1 0L0 5L7 6L20 4L1 5Z"),
        path("M5 1 21 1 23 5 7 4 20 2 1 3Z"),
        path("M0 0H9L9.1 .2L5 .1L0 .3Z"),
        speck.reversed(),
        speck,
    ];
    for (ring, how) in rings.iter().flat_map(|ring| [(ring, Curves), (ring, Lines)]) {
        let simple = ring.simplified_with(how, 1.0).unwrap();
        assert!(simple.self_intersections().unwrap().is_empty(), "{simple}");
        assert!(simple.signed_area() / ring.signed_area() >= 0.5, "{simple}");
        assert!(simple.segment_count() <= 8, "{simple}");
    }
}

#[test]
fn lines_alone_keep_the_peaks_of_a_noisy_series() {
    let height = |x: i32| f64::from((x % 100 - 50).abs()) + if x % 2 == 0 { 0.0 } else { 0.01 };
    let series = NormPath::polyline((0..=1000).map(|x| (f64::from(x), height(x)))).unwrap();
    let simple = series.simplified_with(Lines, 0.02).unwrap();
    assert!(simple.segments().all(|line| line.is_line() && line.end().x % 50.0 <= 3.0));
    assert_same_shape(&simple, &series, 0.02);
    assert!((20..=40).contains(&simple.segment_count()));

    // A chord within 0.01 of the unit circle spans at most 0.283 radians.
    let polygon = NormPath::circle((0.0, 0.0), 1.0).unwrap().simplified_with(Lines, 0.01).unwrap();
    assert!(polygon.segments().all(|segment| segment.is_line()));
    assert!((23..=48).contains(&polygon.segment_count()));
}

#[test]
fn a_stem_stays_one_line_and_its_curves_leave_along_it() {
    let letter = path("M0 0V3V7V10C0 14 6 14 6 10V0").flattened(1e-3).unwrap();
    let simple = letter.simplified_with(KeepStraight(5.0), 0.5).unwrap();
    let segments: Vec<Segment> = simple.segments().collect();
    assert_eq!(segments.len(), 3);
    assert_eq!(segments[0], Segment::line((0.0, 0.0), (0.0, 10.0)).unwrap());
    assert_eq!(segments[2], Segment::line((6.0, 10.0), (6.0, 0.0)).unwrap());
    assert!(breaks(&simple, Continuity::G1).is_empty());
    assert_eq!(letter.simplified_with(KeepStraight(11.0), 0.5), letter.simplified(0.5));
    let error = letter.simplified_with(KeepStraight(-1.0), 0.5).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_cubic_that_was_a_quadratic_comes_back_as_one() {
    for control in [Point::new(0.1, 7.3), Point::new(1.0, 1.0), Point::new(9.0, 9.0), Point::ZERO] {
        let quad = QuadBez::new(Point::ZERO, control, Point::new(3.0, 3.0));
        let raised =
            NormPath::builder().move_to(quad.p0).quad_to(quad.p1, quad.p2).build().unwrap();
        let back = raised.to_quadratics(1e-11).unwrap();
        let [PathEl::MoveTo(_), PathEl::QuadTo(found, end)] = *back.elements() else {
            panic!("{back:?}")
        };
        assert_near(found.distance(control), 0.0, 1e-14);
        assert_eq!(end, quad.p2);
    }
}

#[test]
fn other_cubics_take_as_many_quadratics_as_in_cu2qu() {
    // The counts are those of fontTools' `curve_to_quadratic`.
    for (data, counts) in [
        ("M0 0C0 400 400 400 400 0", [2, 6, 29]),
        ("M0 0C300 200 -100 200 200 0", [2, 8, 35]),
        ("M500 0C500 276 276 500 0 500", [2, 4, 19]),
        ("M0 0C0 0 300 100 400 0", [2, 6, 26]),
    ] {
        for (tolerance, count) in [30.0, 1.0, 0.01].into_iter().zip(counts) {
            let quadratics = path(data).to_quadratics(tolerance).unwrap();
            assert_eq!(quadratics.segments().count(), count);
            let raised = NormPath::from_elements(quadratics).unwrap();
            assert_same_shape(&raised, &path(data), tolerance);
            assert!(breaks(&raised, Continuity::G1).is_empty());
        }
    }
    let arch = path("M0 0C0 400 400 400 400 0");
    let fine = NormPath::from_elements(arch.to_quadratics(1e-5).unwrap()).unwrap();
    assert_same_shape(&fine, &arch, 1e-5);
}
