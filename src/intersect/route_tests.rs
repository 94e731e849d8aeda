//! The same inputs down every route, against the general method alone.

use super::broad_phase::BroadPhase;
use super::collect::by_route;
use super::narrow_phase::{Method, SearchRoute};
use super::operands::Operands;
use super::{Hit, Intersections};
use crate::normpath::NormPath;
use crate::prelude::*;

/// Lines and cubics in a square of side 8. On a grid, joints, tangencies and overlaps are common.
fn random_path(random: &mut fastrand::Rng, segments: usize, is_on_grid: bool) -> NormPath {
    let mut points = random.fork();
    let mut point = || {
        let [x, y] = [(); 2].map(|()| {
            if is_on_grid { f64::from(2 * points.u8(0..=4)) } else { 8.0 * points.f64() }
        });
        Point::new(x, y)
    };
    let mut path = NormPath::builder().move_to(point());
    for _ in 0..segments {
        path = match random.u8(..10) {
            0 => path.close().move_to(point()).line_to(point()),
            1..5 => path.line_to(point()),
            _ => path.curve_to(point(), point(), point()),
        };
    }
    path.build().unwrap()
}

fn assert_same(found: &Intersections, expected: &Intersections, context: &str) {
    assert_eq!(found.overlaps, expected.overlaps, "{context}");
    assert_eq!(found.points.len(), expected.points.len(), "{context}");
    for hit in &expected.points {
        let is_same =
            |other: &Hit| other.contact == hit.contact && other.point.distance(hit.point) < 1e-9;
        let count = |hits: &[Hit]| hits.iter().filter(|other| is_same(other)).count();
        assert_eq!(count(&found.points), count(&expected.points), "{hit:?} of {context}");
    }
}

/// Says how many hits there are.
fn compare_routes(first: &NormPath, second: Option<&NormPath>) -> usize {
    let Some(operands) = Operands::new(first.view(), second.map(NormPath::view), None) else {
        return 0;
    };
    let slowest = SearchRoute { broad_phase: BroadPhase::Scan, first_method: Method::General };
    let expected = by_route(&operands, slowest).unwrap();
    for broad_phase in
        [BroadPhase::Scan, BroadPhase::Lanes, BroadPhase::Trees, BroadPhase::Partition]
    {
        for first_method in [Method::FatLine, Method::Batch, Method::Joint, Method::General] {
            let route = SearchRoute { broad_phase, first_method };
            let context = format!("{first} and {second:?} by {route:?}");
            assert_same(&by_route(&operands, route).unwrap(), &expected, &context);
        }
    }
    expected.points.len()
}

#[test]
fn every_route_finds_the_same() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut hits = 0;
    for case in 0..200 {
        // The long ones fill several batches, and more than one word of lanes.
        let most = if case % 200 < 2 { 60..64 } else { 1..7 };
        let [a, b] = [(); 2].map(|()| {
            let segments = random.usize(most.clone());
            random_path(&mut random, segments, case % 2 == 0)
        });
        hits += compare_routes(&a, Some(&b)) + compare_routes(&a, None);
    }
    assert!(hits > 5000, "{hits}");
}
