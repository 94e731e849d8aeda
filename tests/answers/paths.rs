//! Path data, the builder, boxes, cuts and storage.

use std::f64::consts::{PI, SQRT_2};

use osculate::{Cap, Join, NormPath, Param, Place, Point, Rect, Segment, Stroke, Vec2};

use crate::{assert_near, path};

#[test]
fn path_data_is_read_as_tools_write_it() {
    for (terse, plain) in [
        ("\u{feff}m1,1 2.5.5\r\n-1e1-1E+0", "M1 1L3.5 1.5L-6.5 .5"),
        ("M0 0h3v3zl1 1", "M0 0L3 0L3 3ZM0 0L1 1"),
        ("M0 0L1 0S2 2 3 0T6 0", "M0 0L1 0C1 0 2 2 3 0Q3 0 6 0"),
        ("M0 0Q3 3 6 0T12 0", "M0 0C2 2 4 2 6 0C8-2 10-2 12 0"),
        ("M0 0a1 1 0 012 0", "M0 0A.1 .1 0 0 1 2 0"),
        ("M0 0A0 1 0 0 1 2 0", "M0 0L2 0"),
    ] {
        assert_eq!(path(terse), path(plain), "{terse}");
    }
}

#[test]
fn the_tokens_agree_with_svgtypes() {
    let data = "M.5.5L-1e-2+3. 4,5 6E1-.7";
    let theirs = svgtypes::PathParser::from(data).skip(1).map(|step| match step.unwrap() {
        svgtypes::PathSegment::LineTo { x, y, .. } => Point::new(x, y),
        other => panic!("{other:?}"),
    });
    assert!(path(data).segments().map(|segment| segment.end()).eq(theirs));
}

#[test]
fn malformed_data_names_its_place() {
    for (data, expected) in [
        ("L1 1", [1, 1]),
        ("M0 0\r\nL1 x", [2, 4]),
        ("M0 0L1e999 0", [1, 6]),
        ("M0 0a1 1 0 2 0 1 1", [1, 12]),
    ] {
        let place = NormPath::from_svg(data).unwrap_err().place();
        assert!(
            matches!(place, Some(Place::Text { line, column, .. }) if [line, column] == expected),
            "{place:?}"
        );
    }
}

#[test]
fn arcs_have_their_lengths() {
    let start = NormPath::builder;
    assert_near(
        start().arc((0.0, 0.0), 2.0, PI, 0.5 * PI).build().unwrap().arclen(),
        3.0 * PI,
        1e-4,
    );
    assert_near(
        start().arc_clockwise((0.0, 0.0), 2.0, PI, 0.5 * PI).build().unwrap().arclen(),
        PI,
        1e-4,
    );
    assert_near(
        start()
            .move_to((0.0, 0.0))
            .tangent_arc((3.0, 0.0), (3.0, 5.0), 1.0)
            .build()
            .unwrap()
            .arclen(),
        2.0 + 0.5 * PI,
        1e-4,
    );
}

#[test]
fn the_box_of_an_arch_is_exact_at_any_scale() {
    for scale in [1e-300, 1e-160, 1.0, 1e99] {
        let arch = Segment::cubic((0.0, 0.0), (0.0, scale), (scale, scale), (scale, 0.0)).unwrap();
        assert_near(arch.bbox().y1 / scale, 0.75, 2.0 * f64::EPSILON);
    }
}

#[test]
fn stroke_boxes_have_their_closed_forms() {
    let top = |data: &str, pen: Stroke| path(data).stroke_bbox(&pen).unwrap().unwrap().y1;
    let (roof, pen) = ("M0 0L5 5L10 0", Stroke::new(2.0).with_caps(Cap::Butt));
    assert_near(top(roof, pen.clone().with_join(Join::Miter)), 5.0 + SQRT_2, 1e-14);
    assert_near(
        top(roof, pen.clone().with_join(Join::Miter).with_miter_limit(1.4)),
        5.0 + 0.5 * SQRT_2,
        1e-14,
    );
    assert_near(top(roof, pen.clone().with_join(Join::Round)), 6.0, 1e-14);
    assert_near(top("M0 0C4 4 0 4 4 0", pen.clone().with_join(Join::Bevel)), 4.0, 1e-14);
    assert_near(top("M0 0V10", pen.clone().with_dashes(0.0, [3.0, 9.0])), 3.0, 1e-14);
    assert_eq!(path("M1 1z").stroke_bbox(&pen), Ok(None));
    assert_eq!(
        path("M1 1z").stroke_bbox(&pen.with_caps(Cap::Square)),
        Ok(Some(Rect::new(0.0, 0.0, 2.0, 2.0)))
    );
    assert!(path(roof).stroke_bbox(&Stroke::new(-1.0)).is_err());
}

#[test]
fn a_stored_path_of_version_1_is_read_whole() {
    let (stored, param): (NormPath, Param) =
        serde_json::from_str(include_str!("data/stored-v1.json")).unwrap();
    assert_eq!(stored.to_svg(), "M0.1 -0C1e-300 4 4 4 1e100 0ZM7 7L7 7M1 2L3 4");
    assert_eq!(stored.point_at(param), Some(Point::new(2.0, 3.0)));
    for bad in [r#"{"version":2,"data":""}"#, r#"{"version":1,"data":"M0 0L1e101 0"}"#] {
        assert!(serde_json::from_str::<NormPath>(bad).is_err());
    }
}

#[test]
fn boxes_are_within_4_ulp_of_integer_arithmetic() {
    // Coordinates just under 2⁵³ are integers one ulp apart. At an extremum an error in t counts
    // only squared, so 2⁻⁵⁰ is fine enough, and 16 more bits carry de Casteljau's roundings.
    let (mut random, mut worst) = (fastrand::Rng::with_seed(4), 0.0_f64);
    for _ in 0..100_000 {
        let mut xs = [(); 4].map(|()| random.i64(1 - (1 << 53)..1 << 53));
        xs[random.usize(1..3)] = (1 << 53) - random.i64(1..1 << 50);
        let [p0, p1, p2, p3] = xs.map(|x| Point::new(x as f64, 0.0));
        let exact = |t: f64| {
            let (t, [a, b, c, d]) = ((t * 2f64.powi(50)) as i128, xs.map(|x| i128::from(x) << 16));
            let step = |from: i128, to: i128| from + (((to - from) * t) >> 50);
            step(step(step(a, b), step(b, c)), step(step(b, c), step(c, d)))
        };
        let turns =
            osculate::kurbo::ParamCurveExtrema::extrema(&osculate::CubicBez { p0, p1, p2, p3 });
        let expected = turns.into_iter().chain([0.0, 1.0]).map(exact).max().unwrap();
        let found = (Segment::cubic(p0, p1, p2, p3).unwrap().bbox().x1 * 65536.0) as i128;
        worst = worst.max((found - expected).abs() as f64 / 65536.0);
    }
    println!("{worst} ulp");
    assert!(worst <= 4.0, "{worst} ulp");
}

#[test]
fn each_anchor_is_its_point_of_the_compass() {
    use osculate::Anchor::*;
    let rows = [[SouthWest, South, SouthEast], [West, Center, East], [NorthWest, North, NorthEast]];
    for (row, y) in rows.into_iter().zip([2.0, 5.0, 8.0]) {
        for (anchor, x) in row.into_iter().zip([1.0, 2.0, 3.0]) {
            assert_eq!(anchor.of(Rect::new(1.0, 2.0, 3.0, 8.0)), Ok(Point::new(x, y)));
        }
    }
}

#[test]
fn a_length_past_the_end_is_refused_clamped_wrapped_or_extended() {
    use osculate::measure::Beyond;
    let square = path("M0 0H4V4H0Z");
    let at = |beyond| square.measure().beyond(beyond).point_at(17.0);
    assert_eq!(at(Beyond::Refuse), None);
    assert_eq!(at(Beyond::Clamp), Some(Point::ZERO));
    assert_eq!(at(Beyond::Wrap), Some(Point::new(1.0, 0.0)));
    assert_eq!(at(Beyond::Extend), Some(Point::new(0.0, -1.0)));
}

#[test]
fn a_run_of_small_segments_is_absorbed_until_it_adds_up() {
    let steps = path("M0 0H4h1h1h1h1H12");
    assert_eq!(steps.absorbed(0.9).unwrap(), steps);
    assert_eq!(steps.absorbed(1.0).unwrap().to_svg(), "M0 0L4 0L6 0L8 0L12 0");
    assert_eq!(steps.absorbed(12.0).unwrap().to_svg(), "M0 0L0 0");
}

#[test]
fn an_arch_anywhere_in_a_long_path_sets_its_box() {
    for before in 0..200 {
        let long =
            path(&format!("M0 0{}c0 4 4 4 4 0{}", "h1".repeat(before), "h1".repeat(200 - before)));
        assert_eq!(long.bbox(), Some(Rect::new(0.0, 0.0, 204.0, 3.0)), "after {before} lines");
    }
}

#[test]
fn a_pause_is_no_cusp() {
    let pen = Stroke::new(8.0).with_caps(Cap::Butt);
    assert_eq!(
        path("M0 0C0 1 0 0 0 1").stroke_bbox(&pen),
        Ok(Some(Rect::new(-4.0, 0.0, 4.0, 1.0)))
    );
}

#[test]
fn two_cuts_make_three_pieces_of_an_open_path_and_two_of_a_closed_one() {
    let lengths = |data: &str| {
        let pieces = path(data).measure().split([2.0, 10.0]).unwrap();
        let mut lengths: Vec<f64> = pieces.iter().map(NormPath::arclen).collect();
        lengths.sort_by(f64::total_cmp);
        lengths
    };
    assert_eq!(lengths("M0 0H4V4H0V0"), [2.0, 6.0, 8.0]);
    assert_eq!(lengths("M0 0H4V4H0Z"), [8.0, 8.0]);
}

#[test]
fn values_can_be_shared_between_threads() {
    const fn is_shareable<T: Send + Sync + Clone + std::fmt::Debug>() {}
    is_shareable::<(
        NormPath,
        osculate::Error,
        osculate::Figure,
        osculate::Page,
        osculate::text::Font,
    )>();
    let square = path("M0 0H4V4H0Z");
    let measure = square.measure();
    let found = std::thread::scope(|scope| scope.spawn(|| measure.point_at(6.0)).join().unwrap());
    assert_eq!(found, Some(Point::new(4.0, 2.0)));
}

#[test]
fn a_wide_stroke_of_short_lines_inks_its_bars_and_not_the_corner_between_them() {
    let pen = Stroke::new(20.0).with_caps(Cap::Butt);
    for join in [Join::Round, Join::Bevel, Join::Miter] {
        let ink = path("M-1 0H0V1").stroke_outline(&pen.clone().with_join(join), 1e-6).unwrap();
        let is_inked = |point: (f64, f64)| ink.winding(point) != 0;
        assert_eq!(
            [(-0.5, 4.0), (-4.0, 0.5), (-3.0, 3.0)].map(is_inked),
            [true, true, false],
            "{join:?}"
        );
    }
}

#[test]
fn path_data_is_read_as_people_paste_it() {
    for (pasted, plain) in [
        ("\u{a0}M0\u{a0}0\u{202f}L1,\u{a0}2\u{a0}", "M0 0L1 2"),
        ("M−1−2.5 −.5e−1 3E−2", "M-1 -2.5L-0.05 0.03"),
        (" none\n", ""),
        ("M1 1H4C4 3 2 3 z", "M1 1H4C4 3 2 3 1 1Z"),
        ("m1 1h3c0 2,Zl1 1", "M1 1H4C4 3 1 1 1 1ZL2 2"),
        ("M1 1H4Q4 3zM5 5H6V6Lz", "M1 1H4Q4 3 1 1ZM5 5H6V6Z"),
        ("M1 1Q2 3 4 1TzM1 1H4S3 3z", "M1 1Q2 3 4 1T1 1ZM1 1H4S3 3 1 1Z"),
        ("M1 1H3a1 1 0 01z", "M1 1H3A1 1 0 0 1 1 1Z"),
    ] {
        assert_eq!(path(pasted), path(plain), "{pasted}");
    }
    for bad in
        ["Mz", "M0 0Hz", "M0 0L1z", "M0 0A1 1z", "M0 0L−−1 0", "M0 0L1e− 0", "none z", "M0 0none"]
    {
        assert!(NormPath::from_svg(bad).is_err(), "{bad}");
    }
}

#[test]
fn text_that_is_nearly_path_data_is_named() {
    for (text, advice) in [
        (r#" d="M0 0L1 1""#, "a whole `d` attribute; pass only the text between its quotes"),
        (r#"path("M0 0L1 1")"#, "a CSS `path()`; pass only the text between its quotes"),
        (r#""M0 0L1 1""#, "quoted; pass only the text between the quotes"),
        (r#"<path d="M0 0L1 1"/>"#, "an SVG element; pass only the value of its `d`"),
        ("\u{feff}<?xml version=\"1.0\"?><svg/>", "an SVG file; pass only the value of a `d`"),
        ("M0 0&#10;L1 1", "an XML entity; pass the text with its entities decoded"),
        ("M0&nbsp;0", "an XML entity"),
        ("M0 0, L1 1", "a comma cannot stand before a command; leave it out (line 1, column 5)"),
        ("M0 0L1 1,z", "a comma cannot stand before a command"),
        ("M0 0h1z,m1 1", "a comma cannot stand before a command"),
    ] {
        let message = NormPath::from_svg(text).unwrap_err().to_string();
        assert!(message.contains(advice), "{message}");
    }
}

#[test]
fn a_circle_is_flattened_into_about_as_few_lines_as_can_do() {
    let circle = NormPath::circle((0.0, 0.0), 1.0).unwrap();
    for tolerance in [1e-4_f64, 1e-6, 1e-8] {
        let fewest = PI / (1.0 - tolerance).acos();
        let count = circle.flattened(tolerance).unwrap().segment_count() as f64;
        assert!(fewest <= count && count < 1.1 * fewest, "{count} for {fewest}");
    }
}

#[test]
fn a_map_that_makes_slivers_or_passes_the_limit_is_noticed() {
    let hook = path("M0 0H1V1H2M5 5h1");
    let squashed = hook.transformed(osculate::Affine::scale_non_uniform(1.0, 0.0)).unwrap();
    assert_eq!(squashed.to_svg(), "M0 0L1 0L2 0M5 0L6 0");
    assert_eq!(hook.scaled(0.0).unwrap().to_svg(), "M0 0L0 0M0 0L0 0");
    assert_eq!(hook.rotated(PI).unwrap(), hook.scaled(-1.0).unwrap());
    assert!(hook.scaled(1e100).is_err() && hook.scaled(f64::NAN).is_err());
    assert!(hook.rotated(f64::INFINITY).is_err());
}

#[test]
fn a_nearest_point_is_found_among_subpaths_of_very_different_sizes() {
    let mixed = path("M0 0h1e-200M-4e90 4e90C0 -4e90 0 -4e90 4e90 4e90");
    assert_eq!(mixed.nearest((0.0, 1e-200)).unwrap().distance, 1e-200);
    assert_near(mixed.nearest((0.0, -3e90)).unwrap().distance, 1e90, 1e76);
}

#[test]
fn a_slanting_straight_cubic_has_its_cusps_however_it_is_rounded() {
    // Along its line the velocity is (t − 0.02)(t − 0.035), so the first two legs are short.
    let legs = [0.0007, 0.0007 - 0.0275, 0.98 * 0.965];
    for step in 0..500 {
        let along = Vec2::from_angle(f64::from(step));
        let at = |count: usize| Point::new(3.0, -2.0) + along * legs[..count].iter().sum::<f64>();
        let cubic = Segment::cubic(at(0), at(1), at(2), at(3)).unwrap();
        let [first, second] = cubic.cusps()[..] else { panic!("{cubic:?} has not two cusps") };
        assert_near(first, 0.02, 1e-9);
        assert_near(second, 0.035, 1e-9);
    }
}
