//! Fair curves beside their peers: the time of each as a ratio in one run, and the cubics of fits.

mod timing;

use std::f64::consts::TAU;

use osculate::curvature::{End, fairest};
use osculate::kurbo::{self, CurveFitSample, ParamCurveFit};
use osculate::{Point, Vec2, hobby, spline};
use timing::time;

fn report(name: &str, items: usize, ours: f64, peer: &str, theirs: f64) {
    println!("{name:>24} {:7.2} µs each, {:5.1} times {peer}", ours / items as f64, ours / theirs);
}

fn bridges() {
    let mut random = fastrand::Rng::with_seed(1);
    for (widest, tightest) in [(1.2, 2.0), (2.8, 4.0)] {
        let mut within = |most: f64| most * (2.0 * random.f64() - 1.0);
        let mut end =
            |x: f64| End::new((x, 0.0), Vec2::from_angle(within(widest)), within(tightest));
        let ends: Vec<[End; 2]> = (0..1000).map(|_| [end(0.0), end(1.0)]).collect();
        let ours = time(|| ends.iter().filter_map(|&[a, b]| spline::bridge(a, b).ok()).count());
        let single = time(|| ends.iter().filter_map(|&[a, b]| fairest(a, b).ok()).count());
        report(&format!("bridge, to {widest} radians"), ends.len(), ours, "fairest", single);
    }
}

fn splines() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in [1_000, 100_000] {
        let points: Vec<Point> = (0..count).map(|i| Point::new(i as f64, random.f64())).collect();
        let ours = time(|| spline::fair(points.iter().copied(), false));
        let theirs = time(|| hobby::through(&points, false));
        report(&format!("fair, {count} knots"), count, ours, "Hobby's curve", theirs);
    }
}

/// A curve over the parameters from 0 to 1.
struct Curve {
    name: &'static str,
    point: fn(f64) -> Vec2,
    closed: bool,
}

impl ParamCurveFit for Curve {
    fn sample_pt_tangent(&self, t: f64, _: f64) -> CurveFitSample {
        let (p, tangent) = self.sample_pt_deriv(t);
        CurveFitSample { p, tangent }
    }

    fn sample_pt_deriv(&self, t: f64) -> (Point, Vec2) {
        ((self.point)(t).to_point(), ((self.point)(t + 1e-6) - (self.point)(t - 1e-6)) / 2e-6)
    }

    fn break_cusp(&self, _: std::ops::Range<f64>) -> Option<f64> {
        None
    }
}

fn fits() {
    let ellipse = |t: f64| Vec2::new(200.0 * (TAU * t).cos(), 100.0 * (TAU * t).sin());
    let sine = |t: f64| Vec2::new(400.0 * t, 50.0 * (2.0 * TAU * t).sin());
    let spiral = |t: f64| Vec2::from_angle(3.0 * TAU * t) * (20.0 + 180.0 * t);
    let flower = |t: f64| Vec2::from_angle(TAU * t) * (100.0 + 30.0 * (5.0 * TAU * t).cos());
    for curve in [
        Curve { name: "ellipse", point: ellipse, closed: true },
        Curve { name: "sine", point: sine, closed: false },
        Curve { name: "spiral", point: spiral, closed: false },
        Curve { name: "flower", point: flower, closed: true },
    ] {
        let points: Vec<Point> =
            (0..=1000).map(|i| (curve.point)(f64::from(i) / 1e3).to_point()).collect();
        for tolerance in [1.0, 0.1, 0.01, 1e-4] {
            let ours = || spline::fit(points.iter().copied(), curve.closed, tolerance).unwrap();
            println!(
                "{:>8} within {tolerance:<6}: {:3} cubics in {:5.1} ms; kurbo {:2}, and {:2} optimised",
                curve.name,
                ours().segment_count(),
                time(ours) / 1e3,
                kurbo::fit_to_bezpath(&curve, tolerance).segments().count(),
                kurbo::fit_to_bezpath_opt(&curve, tolerance).segments().count(),
            );
        }
    }
}

fn main() {
    bridges();
    splines();
    fits();
}
