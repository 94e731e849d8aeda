//! Reading and writing, the builder, shapes and conversions.

use osculate::kurbo::{BezPath, Circle, RoundedRect};
use osculate::normpath::SvgArc;
use osculate::{NormPath, Place, Point, Rect, Segment, tiny_skia};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    text(&String::from_utf8_lossy(bytes));
    let mut input = Input::new(bytes);
    match input.below(4) {
        0 => conversions(&input.any()),
        1 => builder(&mut input),
        2 => shapes(&mut input),
        _ => {
            let tokens = [
                "M", "m", "L", "l", "H", "v", "C", "s", "Q", "t", "A", "a", "z", " ", ",", "0",
                "1", "1 ", "-2", ".5", "3e1 ", "0 1 ",
            ];
            text(
                &(0..input.below(60)).fold("M0 0".to_owned(), |data, _| data + input.pick(&tokens)),
            );
        }
    }
}

fn text(data: &str) {
    match data.parse::<NormPath>() {
        Ok(path) => {
            assert_valid(&path);
            let scale = Scale::of(&path);
            if let Ok(fine) = NormPath::from_svg_within(data, scale.slack(1e-7)) {
                assert_eq!(fine.subpaths().len(), path.subpaths().len());
                assert_same_box(fine.bbox(), path.bbox(), scale.slack(1e-4));
            }
        }
        Err(error) => assert!(
            matches!(error.place(), Some(Place::Text { offset, .. }) if data.is_char_boundary(offset))
        ),
    }
}

fn conversions(path: &NormPath) {
    let scale = Scale::of(path);
    assert_valid(path);
    assert_eq!(&NormPath::try_from(&BezPath::from(path)).unwrap(), path);
    assert_eq!(
        &serde_json::from_str::<NormPath>(&serde_json::to_string(path).unwrap()).unwrap(),
        path
    );
    assert_same_box(
        NormPath::from_lyon(path.to_lyon()).unwrap().bbox(),
        path.bbox(),
        scale.slack(0.0),
    );
    assert_same_box(
        NormPath::from_svg(&path.to_svg_rounded(3)).unwrap().bbox(),
        path.bbox(),
        5.1e-4 + scale.slack(0.0),
    );
    if let Ok(single) = tiny_skia::Path::try_from(path) {
        assert_same_box(
            NormPath::try_from(&single).unwrap().bbox(),
            path.bbox(),
            1e-6 * scale.magnitude + 1e-37,
        );
    }
    for segment in path.segments() {
        assert_eq!(Segment::try_from(segment.to_path_seg()), Ok(segment));
    }
}

fn builder(input: &mut Input<'_>) {
    let (mut path, mut points) =
        (NormPath::builder().move_to((0.0, 0.0)), input.points().into_iter().cycle());
    let mut last = None;
    for _ in 0..input.below(8) {
        let [a, b, c] = [(); 3].map(|()| points.next().unwrap_or_default());
        let (radius, angle) = (input.maybe_length(gap(a, b)), input.angle());
        let (angle, sweep) = (input.or_hostile(angle), input.angle());
        (path, last) = match input.below(13) {
            0 => (path.line_to(a), Some(a)),
            1 => (path.quad_to(a, b), Some(b)),
            2 => (path.curve_to(a, b, c), Some(c)),
            3 => (path.move_to(a), None),
            4 => (path.rel_move_to(a.to_vec2()).rel_line_to(b.to_vec2()), None),
            5 => (
                path.rel_quad_to(a.to_vec2(), b.to_vec2()).rel_curve_to(
                    a.to_vec2(),
                    b.to_vec2(),
                    c.to_vec2(),
                ),
                None,
            ),
            6 => (path.arc(a, radius, angle, sweep), None),
            7 => (path.arc_clockwise(a, radius, angle, sweep), None),
            8 => (path.tangent_arc(a, b, radius), None),
            9 => (
                path.line_to(b)
                    .svg_arc_to(SvgArc::new((radius, c.x)).rotated(angle).large().clockwise(), a),
                Some(a),
            ),
            10 => (path.osculate_to(input.any()), None),
            11 => (path.arc_tolerance(1e-4 * radius), None),
            _ => (path.close(), None),
        };
    }
    match path.build() {
        Ok(path) => {
            assert_valid(&path);
            last.into_iter().for_each(|last| {
                assert_same_point(path.end().unwrap(), last, Scale::of(&path).slack(0.0))
            });
        }
        Err(error) => assert!(matches!(error.place(), Some(Place::Step(2..)))),
    }
}

fn shapes(input: &mut Input<'_>) {
    let line = NormPath::from(input.any::<Segment>());
    let (corner, scale) = (line.start().unwrap(), Scale::of(&line));
    let (rect, radius) =
        (Rect::from_points(corner, line.end().unwrap()), input.maybe_length(scale.size));
    assert_same_box(NormPath::rect(rect).unwrap().bbox(), Some(rect), scale.slack(0.0));
    if let Ok(rounded) = NormPath::rounded_rect(rect, radius) {
        assert_same_box(rounded.bbox(), Some(rect), scale.slack(0.0));
        if let Ok(theirs) =
            NormPath::from_shape(&RoundedRect::from_rect(rect, radius), scale.slack(1e-6))
        {
            assert_lies_on(&rounded, &theirs, 2.0 * scale.slack(1e-5));
        }
    }
    let tolerance = input.maybe_length(1e-5 * radius);
    let circles = [
        NormPath::circle(corner, radius),
        NormPath::ellipse(corner, (radius, radius), input.angle()),
    ];
    let theirs = NormPath::from_shape(&Circle::new(corner, radius), tolerance)
        .ok()
        .filter(|_| tolerance < 4e-6 * radius);
    for circle in circles.into_iter().flatten().chain(theirs) {
        let on_circle = |point: Point| {
            assert_close(gap(point, corner), radius, 5e-6 * radius + Scale::of(&circle).slack(0.0))
        };
        samples(&circle, 7).into_iter().for_each(on_circle);
    }
}
