//! Heads and shafts.

use osculate::deform::Wiggle;
use osculate::diagram::{Arrow, ArrowParts, Arrowhead};
use osculate::{Rect, Stroke};

use crate::{assert_near, path};

fn on_a_line(head: Arrowhead) -> ArrowParts {
    Arrow::new(Stroke::new(0.0)).end(head).along(&path("M-20 0H0")).unwrap()
}

#[track_caller]
fn assert_box(found: Option<Rect>, expected: [f64; 4]) {
    let Rect { x0, y0, x1, y1 } = found.unwrap();
    [x0, y0, x1, y1].into_iter().zip(expected).for_each(|(a, b)| assert_near(a, b, 1e-8));
}

#[test]
fn a_bent_head_keeps_its_angles_however_the_path_turns() {
    let angles = |parts: &ArrowParts| {
        let sides: Vec<_> = parts.heads.segments().collect();
        let turn = |index: usize| {
            let arriving = sides[index].frame_at(1.0).unwrap().tangent();
            let leaving = sides[(index + 1) % 4].frame_at(0.0).unwrap().tangent();
            arriving.cross(leaving).atan2(arriving.dot(leaving))
        };
        [0, 1, 2, 3].map(turn)
    };
    let arrow = Arrow::new(Stroke::new(0.5)).end(Arrowhead::bent(5.0));
    let straight = angles(&arrow.along(&path("M0 0H20")).unwrap());
    for track in [
        path("M0 15V0H6").rounded(2.0).unwrap(),
        path("M0 0H14V10H17"),
        path("M20 0L0 0L3 1"),
        path("M0 0H24").waved(Wiggle::new(2.0, 6.0)).unwrap(),
        path("M0 0H24").coiled(Wiggle::new(2.0, 3.0)).unwrap(),
        path("M0 0a1 1 0 1 1 1 1"),
    ] {
        let parts = arrow.along(&track).unwrap();
        angles(&parts).into_iter().zip(straight).for_each(|(a, b)| assert_near(a, b, 1e-9));
        let ink = parts.heads.stroke_bbox(&parts.head_stroke).unwrap().unwrap();
        assert!((4.0..8.0).contains(&ink.size().max_side()), "{track:?}");
        if let Some(end) = parts.shaft.end() {
            assert!(parts.heads.nearest(end).unwrap().distance < 0.05, "{track:?}");
        }
    }
}

#[test]
fn a_bent_head_follows_a_circle() {
    let arc = osculate::NormPath::builder().arc((0.0, 0.0), 12.0, 0.0, 2.0).build().unwrap();
    let thin = Arrow::new(Stroke::new(0.0)).end(Arrowhead::bent(5.0).angle(0.01));
    for side in thin.along(&arc).unwrap().heads.segments() {
        assert_near(side.point_at(0.5).unwrap().to_vec2().hypot(), 12.0, 0.03);
    }
}

#[test]
fn heads_can_be_hooked_hollow_reversed_and_doubled() {
    let triangle = Arrowhead::triangle(4.0).angle(std::f64::consts::FRAC_PI_2);
    for (head, bounds, shaft_end, filled) in [
        (Arrowhead::hook(4.0), [-2.0, -4.0, 0.0, 0.0], -2.0, 0),
        (Arrowhead::hook(4.0).mirrored(), [-2.0, 0.0, 0.0, 4.0], -2.0, 0),
        (Arrowhead::dot(4.0), [-4.0, -2.0, 0.0, 2.0], -2.0, 1),
        (Arrowhead::dot(4.0).hollow(), [-4.0, -2.0, 0.0, 2.0], -4.0, 0),
        (triangle.clone().doubled(), [-8.0, -4.0, 0.0, 4.0], -4.0, 2),
        (triangle.clone().doubled().hollow(), [-8.0, -4.0, 0.0, 4.0], -8.0, 0),
        (triangle.clone().reversed(), [-4.0, -4.0, 0.0, 4.0], -4.0, 1),
    ] {
        let parts = on_a_line(head);
        assert_box(parts.heads.bbox(), bounds);
        assert_near(parts.shaft.end().unwrap().x, shaft_end, 1e-8);
        assert_eq!(parts.filled.subpaths().len(), filled);
    }
    assert_near(on_a_line(triangle.reversed()).heads.centroid().unwrap().x, -4.0 / 3.0, 1e-8);
}

#[test]
fn both_lines_of_a_double_shaft_stop_at_the_barbs() {
    let head = Arrowhead::open(4.0).angle(std::f64::consts::FRAC_PI_2);
    let arrow = Arrow::new(Stroke::new(0.0)).start(head.clone()).end(head).double_shaft(3.0);
    let shaft = arrow.along(&path("M0 0H20")).unwrap().shaft;
    assert_eq!(shaft.subpaths().len(), 2);
    for (line, y) in shaft.subpaths().zip([1.5, -1.5]) {
        assert_near(line.start().x, 1.5, 0.02);
        assert_near(line.end().x, 18.5, 0.02);
        assert_near(line.end().y, y, 1e-9);
    }
}

#[test]
fn a_whole_dash_meets_each_head() {
    for pattern in [&[3.0, 2.0][..], &[2.0], &[0.0, 1.5], &[4.0, 1.0, 1.0, 1.0]] {
        for tenths in 200..260 {
            let pen = Stroke::new(0.5).with_dashes(0.9, pattern);
            let arrow = Arrow::new(pen).start(Arrowhead::bar(2.0)).end(Arrowhead::barbed(4.0));
            let parts = arrow.along(&path(&format!("M0 0H{}", f64::from(tenths) / 10.0))).unwrap();
            let fitted = &parts.shaft_stroke;
            let dashes = parts.shaft.dashed(fitted.dash_offset, &fitted.dash_pattern).unwrap();
            assert_near(dashes.start().unwrap().x, parts.shaft.start().unwrap().x, 1e-9);
            assert_near(dashes.end().unwrap().x, parts.shaft.end().unwrap().x, 1e-5);
            let last = dashes.subpaths().next_back().unwrap().arclen();
            assert!(pattern.iter().any(|dash| (last - dash).abs() <= 0.2 * dash), "{last}");
        }
    }
}
