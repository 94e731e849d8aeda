//! Dense inputs with small answers, which go through a cascade, a partition or a tree of hulls.

use std::f64::consts::{PI, SQRT_2, TAU};

use osculate::boolean::Faces;
use osculate::stroke::Corner;
use osculate::{Affine, FillRule, NormPath, Point, Rect, Vec2, hobby};

use crate::{assert_near, path};

fn polar(radius: f64, angle: f64) -> Point {
    (Vec2::from_angle(angle) * radius).to_point()
}

fn rings(count: u32) -> NormPath {
    (1..=count).map(|radius| NormPath::circle((0.0, 0.0), f64::from(radius)).unwrap()).collect()
}

/// Lines at 45° that start `spacing` apart on the x axis, and rise by 100.
fn hatching(count: u32, spacing: f64) -> NormPath {
    let line = |x: f64| NormPath::line((x, 0.0), (x + 100.0, 100.0)).unwrap();
    (0..count).map(|index| line(spacing * f64::from(index))).collect()
}

#[test]
fn the_far_parallel_of_a_polygon_is_one_ring_with_any_corners() {
    let (count, distance) = (200.0, 150.0);
    let corner = |index: u32| polar(100.0, TAU * f64::from(index) / count);
    let polygon = NormPath::polygon((0..200).map(corner)).unwrap();
    let with_sides = polygon.signed_area() + polygon.arclen() * distance;
    let half_turn = PI / count;
    for (corner, wedge) in [
        (Corner::Round, half_turn),
        (Corner::Bevel, half_turn.sin() * half_turn.cos()),
        (Corner::Miter { limit: 2.0 }, half_turn.tan()),
    ] {
        let ring = polygon.parallel_with(-distance, corner, 1e-4).unwrap();
        assert!(ring.is_closed() && ring.subpaths().len() == 1 && ring.segment_count() <= 400);
        assert_near(ring.signed_area(), with_sides + count * wedge * distance * distance, 1e-3);
    }
    assert!(polygon.parallel(distance, 1e-4).unwrap().is_empty());
}

/// The area between a row of discs and the line through their centres, for each disc.
fn scallop(radius: f64, spacing: f64) -> f64 {
    let half = 0.5 * spacing;
    half * (radius * radius - half * half).sqrt() + radius * radius * (half / radius).asin()
}

#[test]
fn a_saw_is_offset_from_the_tips_of_its_teeth() {
    let teeth = "l1 1 1-1".repeat(200);
    let saw = path(&format!("M0 0{teeth}V-100H0Z"));
    let middle = NormPath::rect(Rect::new(101.0, -50.0, 301.0, 100.0)).unwrap();
    let height = |distance: f64, corner: Corner| {
        let region = saw.inflated_with(distance, corner, 1e-4).unwrap();
        assert_eq!(region.subpaths().len(), 1);
        region.intersection(&middle).unwrap().signed_area() / 200.0 - 50.0
    };
    assert_near(height(30.0, Corner::Round), 1.0 + scallop(30.0, 2.0) / 2.0, 1e-4);
    assert_near(height(-30.0, Corner::Round), -scallop(30.0, 2.0) / 2.0, 1e-4);
    assert_near(height(30.0, Corner::Miter { limit: 2.0 }), 0.5 + 30.0 * SQRT_2, 1e-9);
    assert_near(height(30.0, Corner::Bevel), 1.0 + 30.0 / SQRT_2, 1e-9);
    assert_near(height(-30.0, Corner::Bevel), -30.0 / SQRT_2, 1e-9);

    let above = path(&format!("M0 0{teeth}")).parallel(30.0, 1e-4).unwrap();
    assert_eq!(above.subpaths().len(), 1);
    let arcs = 30.0 * (199.0 * 2.0 * (1.0_f64 / 30.0).asin() + 0.5 * PI);
    assert_near(above.arclen(), arcs + 2.0 * SQRT_2, 1e-2);
}

#[test]
fn a_heap_of_discs_is_united_as_paths_and_as_one_path() {
    let disc = |index: u32| NormPath::circle((0.05 * f64::from(index), 0.0), 4.0).unwrap();
    let discs: Vec<_> = (0..300).map(|index| disc(index * 7 % 300)).collect();
    let expected = 16.0 * PI + 299.0 * 2.0 * scallop(4.0, 0.05);
    let heap = NormPath::concat(&discs);
    for union in [
        NormPath::union_all(&discs, FillRule::EvenOdd),
        heap.without_overlaps(FillRule::NonZero),
        heap.reversed().without_overlaps(FillRule::NonZero),
    ] {
        let union = union.unwrap();
        assert_eq!(union.subpaths().len(), 1);
        assert_near(union.signed_area(), expected, 2e-3);
    }
}

#[test]
fn a_subpath_that_runs_against_a_heap_still_takes_from_it() {
    let square = |at: f64| NormPath::rect(Rect::new(at, at, at + 100.0, at + 100.0)).unwrap();
    let heap: NormPath = (0..80).map(|index| square(f64::from(index))).collect();
    let expected = 10_000.0 + 79.0 * 199.0;
    assert_eq!(heap.without_overlaps(FillRule::NonZero).unwrap().signed_area(), expected);
    let holed = NormPath::concat([heap, path("M0.25 0.25v0.5h0.5v-0.5z")]);
    assert_eq!(holed.without_overlaps(FillRule::NonZero).unwrap().signed_area(), expected - 0.25);
}

#[test]
fn nested_rings_are_filled_in_turn_at_any_slant() {
    let unit_area = rings(1).signed_area();
    for map in [Affine::IDENTITY, Affine::new([1.0, 0.3, 0.0, 0.5, 0.0, 0.0])] {
        let pieces = rings(300).transformed(map).unwrap().pieces(FillRule::EvenOdd).unwrap();
        assert_eq!(pieces.len(), 150);
        let area: f64 = pieces.iter().map(|piece| piece.path().signed_area()).sum();
        assert_near(area, 150.0 * 301.0 * unit_area * map.determinant(), 1e-6);
    }
}

#[test]
fn what_crosses_a_crowd_is_found_once() {
    // Four lines across the hatching leave three rows of faces.
    let rails = path("M-1 10H300M-1 30H300M-1 50H300M-1 70H300");
    assert_eq!(Faces::new([hatching(400, 0.25), rails]).unwrap().len(), 3 * 399);

    let knot = |index: u32| polar(8.0 + f64::from(index), f64::from(index) * TAU / 8.0);
    let spiral = hobby::through_points((0..=800).map(knot), false).unwrap();
    assert!(spiral.self_intersections().unwrap().is_empty());
    let spoke = NormPath::line((0.0, 0.0), polar(1000.0, 0.3)).unwrap();
    assert_eq!(NormPath::concat([&spiral, &spoke]).self_intersections().unwrap().points.len(), 100);
    // Half a turn on, a copy runs between the turns.
    let between = NormPath::concat([spiral.transformed(Affine::scale(-1.0)).unwrap(), spoke]);
    assert_eq!(spiral.intersections(&between).unwrap().points.len(), 100);
}

#[test]
fn the_gap_between_two_hatchings_is_between_the_ends_of_their_lines() {
    let lower = hatching(1000, 0.1);
    let upper = lower.translated((100.05, 109.0)).unwrap();
    for turn in [0.0, 0.4].map(Affine::rotate) {
        let [lower, upper] = [&lower, &upper].map(|lines| lines.transformed(turn).unwrap());
        assert_near(lower.proximity(&upper).unwrap().unwrap().distance, 9f64.hypot(0.05), 4e-7);
    }
}

#[test]
fn the_hull_of_many_rings_is_that_of_the_outermost() {
    let hull = rings(300).convex_hull(1e-3).unwrap();
    for side in hull.segments() {
        assert_near(side.start().to_vec2().hypot(), 300.0, 300.0 * 5e-6);
        let depth = 300.0 - side.start().midpoint(side.end()).to_vec2().hypot();
        assert!(depth <= 1e-3 + 300.0 * 5e-6, "{depth}");
    }
    assert_near(hull.arclen(), TAU * 300.0, 0.02);
}
