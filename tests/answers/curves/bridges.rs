//! Bridges, against three clothoid arcs by pyclothoids.

use std::f64::consts::TAU;

use osculate::bezier::Continuity;
use osculate::curvature::{End, solve};
use osculate::spline::bridge;
use osculate::{Affine, NormPath, Segment, Vec2};

use super::{assert_same_shape, breaks, peak, survey};
use crate::assert_near;

struct Clothoids {
    start: End,
    end: End,
    peak: f64,
    length: f64,
}

impl Clothoids {
    fn all() -> impl Iterator<Item = Self> {
        include_str!("../data/clothoids.txt").lines().map(|line| {
            let numbers: Vec<f64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
            let end =
                |x: f64, i: usize| End::new((x, 0.0), Vec2::from_angle(numbers[i]), numbers[i + 1]);
            Self { start: end(0.0, 0), end: end(1.0, 2), peak: numbers[4], length: numbers[5] }
        })
    }

    fn is_matched_by(&self, path: &NormPath) -> bool {
        peak(path) <= 1.5 * self.peak && path.arclen() <= 1.25 * self.length
    }
}

#[track_caller]
fn assert_joins(path: &NormPath, start: End, end: End) {
    assert!(path.segment_count() <= 8 && breaks(path, Continuity::G2).is_empty(), "{path}");
    let places = survey(path);
    for (found, wanted) in [(places[0], start), (places[places.len() - 1], end)] {
        assert_eq!(found.point, wanted.point);
        assert_near((found.tangent - wanted.tangent.normalize()).length(), 0.0, 1e-9);
        assert_near(found.curvature, wanted.curvature, 1e-8 * peak(path));
    }
}

#[test]
fn a_bridge_is_about_as_gentle_and_short_as_the_clothoids() {
    for case in Clothoids::all() {
        let path = bridge(case.start, case.end).unwrap();
        assert_joins(&path, case.start, case.end);
        assert!(case.is_matched_by(&path), "{path}");
        if path.segment_count() > 2 {
            assert_near(path.arclen() / case.length, 1.0, 0.01);
        }
    }
}

#[test]
fn a_bridge_is_one_cubic_wherever_one_is_that_fair() {
    let mut singles = 0;
    for case in Clothoids::all() {
        let is_fair = solve(case.start, case.end).unwrap().iter().any(|found| {
            let c = found.curve;
            let cubic = NormPath::from(Segment::cubic(c.p0, c.p1, c.p2, c.p3).unwrap());
            case.is_matched_by(&cubic) && cubic.self_intersections().unwrap().is_empty()
        });
        assert_eq!(bridge(case.start, case.end).unwrap().segment_count() == 1, is_fair);
        singles += usize::from(is_fair);
    }
    assert!(singles >= 10);
}

#[test]
fn moved_mirrored_or_reversed_ends_give_the_same_bridge() {
    let map = Affine::translate((30.0, -7.0))
        * Affine::rotate(0.7)
        * Affine::scale_non_uniform(5.0, -5.0);
    let mapped = |end: End| {
        let point = map * end.point;
        End::new(point, map * (end.point + end.tangent) - point, -end.curvature / 5.0)
    };
    for Clothoids { start, end, .. } in Clothoids::all().step_by(3) {
        let path = bridge(start, end).unwrap();
        assert_same_shape(&bridge(end.reversed(), start.reversed()).unwrap(), &path, 1e-9);
        let image = bridge(mapped(start), mapped(end)).unwrap();
        assert_same_shape(&image, &path.transformed(map).unwrap(), 1e-8);
    }
}

#[test]
fn ends_that_face_away_from_each_other_are_joined_by_a_modest_loop() {
    let end = |x: f64| End::new((x, 0.0), (-1.0, 0.0), 0.0);
    let tilted = |x: f64, y: f64| End { tangent: Vec2::new(-1.0, y), ..end(x) };
    for (start, end) in [(end(0.0), end(1.0)), (tilted(0.0, 1e-3), tilted(1.0, -1e-3))] {
        let path = bridge(start, end).unwrap();
        assert_joins(&path, start, end);
        assert!(path.arclen() < 15.0 && peak(&path) < 10.0);
    }
}

#[test]
fn a_small_gap_behind_the_end_of_a_circle_is_bridged_the_long_way_round_it() {
    let on_circle = |angle: f64| {
        End::new(Vec2::from_angle(angle).to_point(), Vec2::from_angle(angle).turn_90(), 1.0)
    };
    assert_near(bridge(on_circle(0.1), on_circle(0.0)).unwrap().arclen(), TAU - 0.1, 0.02);
}

#[test]
fn ends_at_one_point_are_joined_by_a_loop_as_large_as_their_radii() {
    for tangent in [(0.0, 1.0), (-1.0, 0.0), (1.0, 0.0), (1.0, -0.1)] {
        let start = End::new((2.0, 3.0), (1.0, 0.0), 0.5);
        let end = End::new((2.0, 3.0), tangent, 0.25);
        let path = bridge(start, end).unwrap();
        assert_joins(&path, start, end);
        assert!((10.0..40.0).contains(&path.arclen()) && peak(&path) < 2.0, "{path}");
    }
}

#[test]
fn the_widest_s_bends_take_no_more_than_eight_cubics() {
    for step in 0..4000 {
        let angle = |shift: i32| Vec2::from_angle(2.3 + 0.021 * f64::from(step / shift % 40));
        let bend = [0.0, -2.0, 3.0, -30.0, 4e3][step as usize % 5];
        let start = End::new((0.0, 0.0), angle(5), bend);
        let end = End::new((1.0, 0.0), angle(100), -0.8 * bend);
        assert!(bridge(start, end).unwrap().segment_count() <= 8, "{start:?} {end:?}");
    }
}
