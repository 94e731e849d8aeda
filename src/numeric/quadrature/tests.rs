use kurbo::common::GAUSS_LEGENDRE_COEFFS_32;
use kurbo::{ParamCurve, ParamCurveArclen, ParamCurveDeriv, ParamCurveNearest};

use super::*;
use crate::numeric::simd::{at_level, every_level};

#[test]
fn every_level_gives_the_same_length_as_the_others_and_as_kurbo() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let points @ [p0, p1, p2, p3] = [(); 4].map(|()| Point::new(random.f64(), random.f64()));
        let velocity = Velocity::of_cubic(points);
        let lengths = every_level().into_iter().map(|level| {
            let spans = velocity.spans(Accuracy::DEFAULT);
            spans.map(|span| at_level!(level, simd => velocity.length(simd, span))).sum()
        });
        let lengths: Vec<f64> = lengths.collect();
        assert!(lengths.iter().all(|&length| length == lengths[0]));
        let expected = CubicBez::new(p0, p1, p2, p3).arclen(1e-14);
        assert!((lengths[0] / expected - 1.0).abs() < 1e-9, "{points:?}");
    }
}

#[test]
fn a_whole_length_keeps_the_accuracy_however_near_a_cusp() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..6000 {
        let spread = 10_f64.powf(-7.0 * random.f64() * random.f64());
        let mut near = |x, y| Point::new(x + spread * random.f64(), y + spread * random.f64());
        let cusped = CubicBez::new(near(0.0, 0.0), near(1.0, 1.0), near(0.0, 1.0), near(1.0, 0.0));
        let cubic = cusped.subsegment(0.6 * random.f64()..1.0);
        let (relative, accuracy) = match round % 3 {
            0 => (1e-5, Accuracy::new(1e-5)),
            1 => (1e-11, Accuracy::new(1e-11)),
            _ => (1e-9, Accuracy::DEFAULT),
        };
        let velocity = Velocity::of_cubic([cubic.p0, cubic.p1, cubic.p2, cubic.p3]);
        let expected = graded_length(cubic);
        for level in every_level() {
            let length = at_level!(level, simd => velocity.whole_length(simd, &accuracy));
            assert!((length / expected - 1.0).abs() < relative, "{relative} {cubic:?}");
        }
    }
}

/// The length by 32 nodes on each of many pieces, which shrink towards the slowest place.
fn graded_length(cubic: CubicBez) -> f64 {
    let velocity = cubic.deriv();
    let slowest = velocity.nearest(Point::ZERO, 1e-15).t;
    let piece = |from: f64, to: f64| -> f64 {
        let half = 0.5 * (to - from);
        let speed = |u: f64| velocity.eval(from + half * (1.0 + u)).to_vec2().hypot();
        GAUSS_LEGENDRE_COEFFS_32.iter().map(|&(weight, u)| weight * speed(u) * half.abs()).sum()
    };
    let side = |end: f64| -> f64 {
        let at = |step: i32| slowest + (end - slowest) * 0.7_f64.powi(step);
        (0..100).map(|step| piece(at(step + 1), at(step))).sum()
    };
    side(0.0) + side(1.0)
}

#[test]
fn a_step_gains_its_length_within_its_stated_error() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut trusted = 0;
    for _ in 0..4000 {
        let points @ [p0, p1, p2, p3] = [(); 4].map(|()| Point::new(random.f64(), random.f64()));
        let u = 1.6 * random.f64() - 0.8;
        let length = 0.03 * (random.f64() - 0.5);
        let Step { change, error } = Velocity::of_cubic(points).step(u, length);
        if error < 1e-5 {
            let piece = CubicBez::new(p0, p1, p2, p3)
                .subsegment(u.midpoint(1.0)..(u + change).midpoint(1.0));
            let gained = piece.arclen(1e-15).copysign(change);
            assert!((gained - length).abs() <= error + 1e-14, "{points:?} {u} {length}");
            trusted += 1;
        }
    }
    assert!(trusted > 3000, "{trusted}");
}

#[test]
fn each_rule_keeps_the_accuracy_on_the_cubics_that_it_takes_whole() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut taken = 0;
    for round in 0..12_000 {
        let spread = 10_f64.powf(-2.5 * random.f64());
        let mut near = |x: f64| Point::new(x + spread * random.f64(), spread * random.f64());
        // Handles of a third, and of no length.
        let [x1, x2] = [[1.0 / 3.0, 2.0 / 3.0], [0.0, 1.0 / 3.0], [0.0, 0.5]][round % 3];
        let p1 = if x1 == 0.0 { Point::ZERO } else { near(x1) };
        let points @ [p0, p1, p2, p3] = [Point::ZERO, p1, near(x2), near(1.0)];
        let (relative, accuracy) = match round % 4 {
            0 => (1e-5, Accuracy::new(1e-5)),
            1 => (1e-12, Accuracy::new(1e-12)),
            _ => (1e-9, Accuracy::DEFAULT),
        };
        let results = every_level().into_iter().map(|level| {
            let cubics = [&points; 4];
            at_level!(level, simd => whole_lengths(simd, cubics, 1, &accuracy, Purpose::Total))
        });
        let lengths: Vec<f64> = results.map(|whole| whole.lengths[0]).collect();
        assert!(lengths.iter().all(|&length| length == lengths[0]));
        if lengths[0] > 0.0 {
            let expected = CubicBez::new(p0, p1, p2, p3).arclen(1e-15);
            assert!((lengths[0] / expected - 1.0).abs() < relative, "{relative} {points:?}");
            taken += 1;
        }
    }
    assert!(taken > 10_000, "{taken}");
}
