//! Warps, perspectives and cameras, against closed forms.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use osculate::bezier::Continuity;
use osculate::deform::{Camera, Perspective};
use osculate::{Affine, ErrorKind, NormPath, Place, Point, Rect, Vec2};

use super::{assert_same_shape, breaks, distance, survey};
use crate::{assert_near, path};

#[track_caller]
fn assert_at(found: Point, expected: (f64, f64)) {
    assert_near(found.distance(expected.into()), 0.0, 1e-12);
}

#[test]
fn an_affine_warp_moves_the_control_points() {
    let shape = path("M0 0C0 0 3 2 4 0L5 5C9 7 1 7 7 5Z");
    let map = Affine::new([2.0, 1.0, -1.0, 0.5, 3.0, 4.0]);
    assert_eq!(shape.warped(|point| map * point, 1e-9), shape.transformed(map));
}

#[test]
fn a_line_wound_into_a_circle_takes_few_cubics() {
    // The best cubic for an arc of θ radians strays by about θ⁶ / 77,000 of the radius.
    for (tolerance, most) in [(1e-2, 3), (1e-3, 4), (1e-6, 12), (1e-9, 40), (1e-12, 140)] {
        let line = NormPath::line((0.0, 0.0), (TAU, 0.0)).unwrap();
        let circle = line.warped(|at| Vec2::from_angle(at.x).to_point(), tolerance).unwrap();
        assert!(circle.segment_count() <= most, "{} at {tolerance}", circle.segment_count());
        assert!(breaks(&circle, Continuity::G1).is_empty());
        survey(&circle)
            .iter()
            .for_each(|at| assert_near(at.point.to_vec2().length(), 1.0, tolerance));
        assert_near(circle.arclen(), TAU, 10.0 * tolerance + 1e-8);
    }
}

#[test]
fn a_warp_keeps_corners_and_straight_lines() {
    // z² takes the unit square to the area between two parabolas and the x axis.
    let squared = |Point { x, y }| Point::new(x * x - y * y, 2.0 * x * y);
    let image = path("M0 0H1V1H0Z").warped(squared, 1e-9).unwrap();
    assert!(image.segments().map(|segment| segment.is_line()).eq([true, false, false, true]));
    assert_eq!(
        breaks(&image, Continuity::G1),
        [(1.0, 0.0), (0.0, 2.0), (-1.0, 0.0)].map(Point::from)
    );
    assert_near(image.signed_area(), 8.0 / 3.0, 1e-8);
}

#[test]
fn a_map_that_blows_up_or_jumps_is_an_error_that_names_the_place() {
    let across = path("M0 9V1H3");
    let maps: [fn(Point) -> Point; 4] = [
        |at| Point::new(at.x, 1.0 / (at.x - 1.3)),
        |at| Point::new(1.0 / (at.x - 1.3), at.y),
        |at| Point::new(at.x, at.y + f64::from(at.x > 1.3)),
        |at| Point::new(at.x, at.y + (at.x - 1.3).abs().ln()),
    ];
    for map in maps {
        let error = across.warped(map, 1e-3).unwrap_err();
        assert_eq!(error.place(), Some(Place::Index(1)));
        let message = error.to_string();
        let x = message.split_once('(').unwrap().1.split_once(',').unwrap().0;
        assert_near(x.parse().unwrap(), 1.3, 1e-6);
    }
    let error = across.warped(|at| Point::new(at.x, (2.0 - at.x).sqrt()), 1e-3).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_perspective_meets_its_corners_and_makes_a_conic_of_a_circle() {
    // (x, y) / (1 + y / 2) takes the unit circle to 3x²/4 + 9(y + 2/3)²/16 = 1.
    let image = |(x, y): (f64, f64)| (x / (1.0 + 0.5 * y), y / (1.0 + 0.5 * y));
    let corners = [(-1.0, -1.0), (3.0, 0.0), (2.0, 5.0), (-1.0, 1.0)];
    let view = Perspective::new(corners, corners.map(image)).unwrap();
    assert_at(view.apply((7.0, 2.0)).unwrap(), (3.5, 1.0));
    assert_eq!(view.apply((0.0, -3.0)), None);
    assert!(!view.is_mirrored());
    let ellipse = NormPath::circle((0.0, 0.0), 1.0).unwrap().in_perspective(&view, 1e-6).unwrap();
    assert!(breaks(&ellipse, Continuity::G1).is_empty());
    for Point { x, y } in survey(&ellipse).iter().map(|at| at.point) {
        assert_near(0.75 * x * x + (0.75 * y + 0.5).powi(2), 1.0, 5e-5);
    }
    let triangle = path("M0 0H4V2Z").in_perspective(&view, 1e-9).unwrap();
    assert!(triangle.segments().map(|side| side.is_line()).eq([true; 3]));

    let beyond = path("M0 0H1M0 0C0 -2.7 1 -2.7 1 0").in_perspective(&view, 1e-3).unwrap_err();
    assert_eq!(beyond.place(), Some(Place::Index(1)));
    assert!(beyond.to_string().contains("horizon"));
}

#[test]
fn a_perspective_needs_convex_corners() {
    let of =
        |corners: [(f64, f64); 4]| Perspective::from_rect(Rect::new(0.0, 0.0, 2.0, 1.0), corners);
    let mirrored = of([(0.0, 0.0), (0.0, 5.0), (3.0, 4.0), (2.0, 0.0)]).unwrap();
    assert!(mirrored.is_mirrored());
    assert_at(mirrored.apply((2.0, 0.0)).unwrap(), (0.0, 5.0));
    let kind = |corners| of(corners).unwrap_err().kind();
    assert_eq!(kind([(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)]), ErrorKind::NoSolution);
    assert_eq!(kind([(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (1.0, 1.0)]), ErrorKind::InvalidInput);
}

#[test]
fn a_camera_projects_points_and_planes() {
    assert_at(Camera::new(0.0, 0.0).project([9.0, 2.0, 3.0]).unwrap(), (2.0, 3.0));
    assert_at(Camera::new(-FRAC_PI_2, FRAC_PI_2).project([1.0, 2.0, 9.0]).unwrap(), (1.0, 2.0));
    let isometric = Camera::new(FRAC_PI_4, 0.5_f64.sqrt().atan());
    assert_at(isometric.project([1.0; 3]).unwrap(), (0.0, 0.0));
    assert_near(isometric.depth([1.0; 3]).unwrap(), -3_f64.sqrt(), 1e-14);

    // Half as far away is twice as large.
    let near = Camera::new(0.0, 0.0).distance(10.0).looking_at([1.0; 3]);
    assert_at(near.project([6.0, 2.0, 3.0]).unwrap(), (2.0, 4.0));
    assert!(near.project([12.0, 0.0, 0.0]).unwrap_err().to_string().contains("behind"));
    let floor = near.plane([1.0, 1.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]).unwrap();
    assert_at(floor.apply((5.0, 3.0)).unwrap(), (6.0, -2.0));
    let ceiling = near.plane([1.0, 1.0, 2.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0]).unwrap();
    assert!(!floor.is_mirrored() && ceiling.is_mirrored());
    assert!(near.distance(0.0).depth([0.0; 3]).is_err());
}

#[test]
fn a_helix_from_the_side_is_a_sine_and_a_circle_on_edge_a_line() {
    let camera = Camera::new(0.0, 0.0);
    let wave = camera.curve(0.0..=64.0 * PI, |t| [t.cos(), t.sin(), t], 1e-5).unwrap();
    for at in survey(&wave) {
        assert_near(at.point.x, at.point.y.sin(), 1.5e-5);
    }
    assert!(wave.segment_count() <= 32 * 14, "{}", wave.segment_count());
    let on_edge = camera.curve(0.0..=TAU, |t| [t.cos(), t.sin(), 0.0], 1e-5).unwrap();
    assert_near(on_edge.arclen(), 4.0, 4e-5);
    let error = camera.distance(3.0).curve(0.0..=4.0, |t| [t, 1.0, 0.0], 1e-3).unwrap_err();
    assert!(error.to_string().contains("behind"), "{error}");
}

#[test]
fn a_bar_bent_along_a_circle_is_part_of_a_ring() {
    let circle = NormPath::circle((0.0, 0.0), 4.0).unwrap();
    // It starts before the seam, and lies to the left, which is inside.
    let bent = path("M-4 0H8V1H-4Z").bent_along(&circle, 1e-5).unwrap();
    assert_near(bent.signed_area(), 1.5 * (16.0 - 9.0), 1e-3);
    assert_eq!(breaks(&bent, Continuity::G1).len(), 4);
    for (angle, radius) in [(-1.0, 3.5), (2.0, 3.5), (0.3, 3.0), (1.7, 4.0)] {
        assert_near(distance(&bent, (Vec2::from_angle(angle) * radius).to_point()), 0.0, 3e-4);
    }
}

#[test]
fn a_bent_shape_goes_straight_on_past_the_ends_and_round_corners() {
    let shape = path("M-3 -1H20L5 2Z");
    let upright = shape.bent_along(&path("M1 1V9"), 1e-6).unwrap();
    assert_same_shape(&upright, &path("M2 -2V21L-1 6Z"), 1e-9);
    let elbow = path("M0 1H20").bent_along(&path("M0 0H10V10"), 1e-4).unwrap();
    assert_at(elbow.end().unwrap(), (9.0, 10.0));
    assert!(elbow.self_intersections().unwrap().is_empty());
    for spine in ["", "M1 1Z", "M0 0H1M0 1H1"] {
        assert_eq!(
            shape.bent_along(&path(spine), 1e-3).unwrap_err().kind(),
            ErrorKind::InvalidInput
        );
    }
}
