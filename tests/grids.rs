//! Booleans of random shapes on small grids, where points and edges coincide as often as not.
//!
//! `GRID_PAIRS` asks for more pairs than the default.

use std::collections::HashSet;

use fastrand::Rng;
use osculate::boolean::Operation;
use osculate::intersect::Contact;
use osculate::{Affine, FillRule, NormPath, Point, Vec2};

/// How far from its place an edge may be, on these grids: 1e-7 of their size.
const SLACK: f64 = 4e-7;

fn shape(random: &mut Rng, side: u8, has_curves: bool) -> NormPath {
    let point = |random: &mut Rng| (f64::from(random.u8(..side)), f64::from(random.u8(..side)));
    let mut path = NormPath::builder();
    for _ in 0..[1, 1, 1, 2][random.usize(..4)] {
        path = path.move_to(point(random));
        for _ in 0..random.u8(2..6) {
            path = if has_curves && random.bool() {
                path.curve_to(point(random), point(random), point(random))
            } else {
                path.line_to(point(random))
            };
        }
        path = path.close();
    }
    path.build().unwrap()
}

/// Combines two shapes at random, and checks the result.
fn checked(random: &mut Rng, a: &NormPath, b: &NormPath) -> NormPath {
    let rule = [FillRule::NonZero, FillRule::EvenOdd][random.usize(..2)];
    let (operation, keeps): (_, fn(bool, bool) -> bool) = match random.u8(..4) {
        0 => (Operation::Union, |a, b| a | b),
        1 => (Operation::Intersection, |a, b| a & b),
        2 => (Operation::Difference, |a, b| a & !b),
        _ => (Operation::Xor, |a, b| a ^ b),
    };
    let case = || format!("{operation:?} by {rule:?} of\n{a}\nand\n{b}");
    let result =
        a.combined(b, operation, rule).unwrap_or_else(|error| panic!("{error}: {}", case()));
    let is_near_edge = |point: Point| {
        [a, b].iter().any(|path| path.nearest(point).is_some_and(|near| near.distance <= SLACK))
    };
    for segment in [a, b, &result].into_iter().flat_map(NormPath::segments) {
        let Some(frame) = segment.frame_at(0.02 + 0.96 * random.f64()) else { continue };
        for point in [-2.0, 2.0].map(|side| frame.point() + frame.normal() * (side * SLACK)) {
            let expected = i32::from(keeps(a.contains(point, rule), b.contains(point, rule)));
            assert!(
                result.winding(point) == expected || is_near_edge(point),
                "at {point:?}: {}",
                case()
            );
        }
    }
    for contour in result.subpaths() {
        let bits = |point: Point| [point.x, point.y].map(|x| (x + 0.0).to_bits());
        let joints: HashSet<_> = contour.segments().map(|segment| bits(segment.start())).collect();
        assert!(contour.is_closed() && joints.len() == contour.segment_count(), "{}", case());
    }
    result
}

#[test]
fn every_pair_has_the_fill_of_its_operands() {
    let count = std::env::var("GRID_PAIRS").map_or(2_000, |count| count.parse().unwrap());
    for seed in 0..count {
        let random = &mut Rng::with_seed(seed);
        let side = random.u8(3..6);
        let has_curves = random.bool();
        let turn = Affine::rotate(if random.bool() { 7.0 * random.f64() } else { 0.0 });
        let [a, mut b] =
            [(); 2].map(|()| shape(random, side, has_curves).transformed(turn).unwrap());
        let is_nudged = random.u8(..8) == 0;
        if is_nudged {
            // From rounding to well past a pixel of the arrangement.
            let nudge =
                Vec2::from_angle(7.0 * random.f64()) * 10f64.powf(-7.0 - 9.0 * random.f64());
            b = [&a, &b][random.usize(..2)].translated(nudge).unwrap();
        }
        let result = checked(random, &a, &b);
        // Edges that a nudge leaves within a pixel of each other may cross by as little.
        for hit in result.self_intersections().unwrap().points.iter().filter(|_| !is_nudged) {
            assert_eq!(hit.contact, Contact::Touching, "{hit:?} of {result}");
        }
        if random.u8(..3) == 0 {
            let third = shape(random, side, has_curves).transformed(turn).unwrap();
            let partner = [&a, &b, &third][random.usize(..3)];
            let again = checked(random, &result, partner);
            checked(random, &again, &result);
        }
    }
}
