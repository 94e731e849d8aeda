//! The solver, curves of any degree, and fitting.

mod bridges;
mod corners;
mod fits;
mod morphs;
mod simplifying;
mod splines;
mod warps;
mod wiggles;

use std::f64::consts::TAU;

use osculate::bezier::{Bezier, Continuity};
use osculate::curvature::{End, fairest, solve, solve_signed};
use osculate::kurbo::{self, ParamCurve, ParamCurveDeriv};
use osculate::spline::{self, Boundary, Jet};
use osculate::{CubicBez, ErrorKind, NormPath, Point, Segment, Vec2};

use crate::{assert_near, path};

/// The point, tangent and curvature at 101 places of each segment, by kurbo's derivatives.
fn survey(path: &NormPath) -> Vec<End> {
    let at = |cubic: CubicBez, t: f64| {
        let velocity = cubic.deriv().eval(t).to_vec2();
        let push = cubic.deriv().deriv().eval(t).to_vec2();
        let curvature = velocity.cross(push) / velocity.length().powi(3);
        End::new(cubic.eval(t), velocity.normalize(), curvature)
    };
    let cubics = path.segments().map(|segment| segment.to_cubic());
    cubics.flat_map(|cubic| (0..=100).map(move |i| at(cubic, f64::from(i) / 100.0))).collect()
}

fn peak(path: &NormPath) -> f64 {
    survey(path).iter().map(|at| at.curvature.abs()).fold(0.0, f64::max)
}

/// The points of the joints that lack `continuity`.
fn breaks(path: &NormPath, continuity: Continuity) -> Vec<Point> {
    path.joints()
        .filter(|joint| !joint.smoothness.is(continuity))
        .map(|joint| joint.point)
        .collect()
}

fn distance(path: &NormPath, point: impl Into<Point>) -> f64 {
    path.nearest(point).unwrap().distance
}

#[track_caller]
fn assert_same_shape(found: &NormPath, expected: &NormPath, slack: f64) {
    for (part, whole) in [(found, expected), (expected, found)] {
        survey(part).iter().for_each(|at| assert_near(distance(whole, at.point), 0.0, slack));
    }
}

#[test]
fn symmetric_ends_have_three_solutions_and_the_fairest_is_symmetric() {
    // 0.9 α² + β = 1 and its mirror image: either α = β, or α + β = 1 / 0.9.
    let (start, end) =
        (End::new((0.0, 0.0), (1.0, 0.0), 0.6), End::new((1.0, 1.0), (0.0, 1.0), 0.6));
    let found = solve(start, end).unwrap();
    assert_eq!(found.len(), 3);
    assert_near(found[0].alpha + found[2].alpha, 1.0 / 0.9, 1e-14);
    let best = fairest(start, end).unwrap();
    assert_eq!(best.alpha, best.beta);
    assert_near(best.alpha, (4.6_f64.sqrt() - 1.0) / 1.8, 1e-14);
}

#[test]
fn degenerate_ends_have_their_solutions() {
    let end = |x: f64, y: f64, curvature: f64| End::new((x, y), (1.0, 0.0), curvature);
    let free = solve(end(0.0, 0.0, 0.0), end(3.0, 0.0, 0.0)).unwrap()[0];
    assert!(free.is_free && free.alpha == 1.0);
    assert_near(solve(end(0.0, 0.0, 1.0), end(5.0, 6.0, -1.0)).unwrap()[0].alpha, 2.0, 1e-14);
    assert_eq!(
        fairest(end(0.0, 0.0, 0.0), end(5.0, 6.0, 0.0)).unwrap_err().kind(),
        ErrorKind::NoSolution
    );
    let [from, to] =
        Segment::cubic((0.0, 0.0), (2.0, 0.0), (0.0, 3.0), (0.0, 0.0)).unwrap().ends().unwrap();
    assert_near(solve(from, to).unwrap()[0].beta, 3.0, 1e-14);
}

#[test]
fn the_cubic_with_a_cusp_continues_by_the_formulas() {
    let points = [(0.1, 0.1), (0.9, 0.9), (0.1, 0.9), (0.9, 0.1)];
    let [p0, p1, p2, p3] = points.map(Vec2::from);
    assert_near(
        Segment::cubic(points[0], points[1], points[2], points[3]).unwrap().cusps()[0],
        0.5,
        1e-15,
    );
    let cubic = Bezier::new(points).unwrap();
    let next = cubic.continuation(3, [Point::ZERO; 0]).unwrap();
    let expected = [p3, 2.0 * p3 - p2, p1 + 4.0 * (p3 - p2), 8.0 * p3 - 12.0 * p2 + 6.0 * p1 - p0];
    next.points()
        .iter()
        .zip(expected)
        .for_each(|(found, expected)| assert_near(found.distance(expected.to_point()), 0.0, 1e-14));
    assert_eq!(cubic.smoothness(&next).best(), Continuity::C3);
}

#[test]
fn a_curve_of_degree_7_has_its_binomial_middle_in_degree_64_too() {
    let points = [
        (0.1, 0.1),
        (0.1, 0.8),
        (0.8, 0.9),
        (0.8, 0.2),
        (0.5, 0.1),
        (0.3, 0.5),
        (0.5, 0.6),
        (0.9, 0.3),
    ];
    let weights = [1.0, 7.0, 21.0, 35.0, 35.0, 21.0, 7.0, 1.0];
    let middle = points
        .iter()
        .zip(weights)
        .map(|(&point, weight)| Vec2::from(point) * weight / 128.0)
        .sum::<Vec2>();
    for degree in [7, 64] {
        let curve = Bezier::new(points).unwrap().elevated(degree).unwrap();
        assert_near(curve.point_at(0.5).unwrap().distance(middle.to_point()), 0.0, 1e-14);
    }
}

fn ellipse(t: f64) -> [Vec2; 2] {
    [Vec2::new(2.0 * t.cos(), t.sin()), Vec2::new(-2.0 * t.sin(), t.cos())]
}

fn traced_ellipse(from: f64, to: f64, tolerance: f64) -> NormPath {
    spline::from_function(
        from..=to,
        |t| Jet::new(ellipse(t)[0].to_point(), ellipse(t)[1], -ellipse(t)[0]),
        tolerance,
    )
    .unwrap()
}

#[test]
fn the_error_of_a_g2_piece_falls_as_the_sixth_power_of_the_step() {
    let error = |step: f64| {
        let piece = traced_ellipse(0.5, 0.5 + step, 1.0);
        assert_eq!(piece.segment_count(), 1);
        piece.nearest(ellipse(0.5 + step / 2.0)[0].to_point()).unwrap().distance
    };
    assert_near((error(0.2) / error(0.1)).log2(), 6.0, 0.3);
}

struct Ellipse;

impl kurbo::ParamCurveFit for Ellipse {
    fn sample_pt_tangent(&self, t: f64, _: f64) -> kurbo::CurveFitSample {
        let (p, tangent) = self.sample_pt_deriv(t);
        kurbo::CurveFitSample { p, tangent }
    }

    fn sample_pt_deriv(&self, t: f64) -> (Point, Vec2) {
        (ellipse(TAU * t)[0].to_point(), ellipse(TAU * t)[1] * TAU)
    }

    fn break_cusp(&self, _: std::ops::Range<f64>) -> Option<f64> {
        None
    }
}

#[test]
fn g2_pieces_are_not_many_more_than_kurbos_g1_pieces() {
    let (ours, theirs) = (traced_ellipse(0.0, TAU, 1e-7), kurbo::fit_to_bezpath(&Ellipse, 1e-7));
    println!("{} segments, and kurbo {}", ours.segment_count(), theirs.segments().count());
    assert!(ours.segment_count() <= 2 * theirs.segments().count());
    assert!(
        theirs.segments().all(|segment| ours.nearest(segment.eval(0.5)).unwrap().distance < 2e-7)
    );
}

#[test]
fn signed_solutions_include_a_handle_that_points_back() {
    // With no curvature the equations are linear: the handles end where the two tangents cross.
    let (start, end) =
        (End::new((0.0, 0.0), (1.0, 0.0), 0.0), End::new((-2.0, 3.0), (0.0, 1.0), 0.0));
    assert!(solve(start, end).unwrap().is_empty());
    let [found] = solve_signed(start, end).unwrap()[..] else { panic!() };
    assert_eq!([found.alpha, found.beta], [-2.0, 3.0]);
}

#[test]
fn plots_have_the_slopes_of_their_boundaries() {
    let slope = |points: [(f64, f64); 3], boundary| {
        let CubicBez { p0, p1, .. } =
            spline::plot(points, boundary).unwrap().segments().next().unwrap().to_cubic();
        (p1.y - p0.y) / (p1.x - p0.x)
    };
    // The natural spline through a peak is (3x − x³)/2, and the periodic one is level at its feet.
    let peak = [(0.0, 0.0), (1.0, 1.0), (2.0, 0.0)];
    assert_near(slope(peak, Boundary::Natural), 1.5, 1e-14);
    assert_near(slope(peak, Boundary::Periodic), 0.0, 1e-14);
    assert_near(slope(peak, Boundary::Clamped { start: -7.0, end: 0.0 }), -7.0, 1e-14);
}

#[test]
fn a_graph_has_the_area_of_its_integral_in_few_pieces() {
    let arch = spline::graph(0.0..=TAU / 2.0, f64::sin, 1e-6).unwrap();
    assert_near(arch.signed_area(), -2.0, 4e-6);
    assert!(arch.segment_count() < 20);
}

#[test]
fn a_function_that_retraces_a_line_reaches_both_tips() {
    let swing = |t: f64| Jet::new((t.sin(), 0.0), (t.cos(), 0.0), (-t.sin(), 0.0));
    let bbox = spline::from_function(0.0..=6.0, swing, 1e-6).unwrap().bbox().unwrap();
    assert_near(bbox.x0, -1.0, 1e-6);
    assert_near(bbox.x1, 1.0, 1e-6);
}

#[test]
fn a_cubic_that_runs_out_and_back_has_its_cusps_though_it_creeps_sideways() {
    // x is 3t(1 − t)(2t − 1), which turns at ½ ± 1/√12.
    let cusps =
        Segment::cubic((0.0, 0.0), (-1.0, 1e-30), (1.0, 2e-30), (0.0, 3e-30)).unwrap().cusps();
    assert_eq!(cusps.len(), 2);
    assert_near(cusps[1], 0.5 + 12f64.sqrt().recip(), 1e-15);
}

#[test]
fn a_blend_of_two_lines_in_line_is_straight_and_hobbys_curve_round_a_square_is_a_circle() {
    let blend = osculate::spline::blend(&path("M-4 0H0"), &path("M5 0H9")).unwrap();
    assert_eq!(blend.bbox(), Some(osculate::Rect::new(-4.0, 0.0, 9.0, 0.0)));
    let round = path("M1 0L0 1L-1 0L0 -1Z").interpolated().unwrap();
    assert_near(round.segments().next().unwrap().eval(0.5).to_vec2().length(), 1.0, 1e-12);
}
