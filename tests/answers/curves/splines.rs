//! The fair spline against circles, lines and a clothoid; and the knots of both splines.

use std::f64::consts::TAU;

use osculate::bezier::Continuity;
use osculate::spline::{self, Knot, fair};
use osculate::{ErrorKind, NormPath, Param, Place, Point, Result, Vec2, hobby};

use super::{assert_same_shape, breaks, distance, peak, survey};
use crate::assert_near;

type Spline = fn(Vec<Knot>, bool) -> Result<NormPath>;

const SPLINES: [Spline; 2] = [fair, spline::through];

fn knot(x: f64, y: f64) -> Knot {
    Knot::new((x, y))
}

#[test]
fn points_of_a_circle_give_the_circle() {
    let cases: [&[f64]; 4] = [
        &[0.0, 0.3, 0.6],
        &[0.0, 1.5, 3.0, 4.6],
        &[0.0, 5.5, 6.0],
        &[0.0, 1e-5, 0.1, 2.0, 2.001, 5.0],
    ];
    for (angles, closed) in cases.into_iter().flat_map(|each| [(each, false), (each, true)]) {
        let path = fair(angles.iter().map(|&a| Vec2::from_angle(a).to_point()), closed).unwrap();
        for at in survey(&path) {
            assert_near(at.point.to_vec2().length(), 1.0, 4e-5);
            assert_near(at.curvature, 1.0, 3e-3);
        }
        assert_near(path.arclen(), if closed { TAU } else { angles[angles.len() - 1] }, 2e-4);
    }
    let two_points = fair([(1.0, 0.0), (-1.0, 0.0)], true).unwrap();
    assert_same_shape(&two_points, &NormPath::circle((0.0, 0.0), 1.0).unwrap(), 4e-5);
}

#[test]
fn points_of_a_line_give_the_line() {
    let path = fair([0.0, 0.1, 3.0, 3.001, 7.0].map(|t| (1.0 + 0.6 * t, 0.8 * t)), false).unwrap();
    assert_eq!(path.segment_count(), 4);
    assert_same_shape(&path, &NormPath::line((1.0, 0.0), (5.2, 5.6)).unwrap(), 1e-12);
}

#[test]
fn points_of_a_clothoid_give_the_clothoid() {
    // Its direction is s²/2, so its curvature is s. The midpoint rule gives its points.
    let direction = |s: f64| Vec2::from_angle(0.5 * s * s);
    let point = |s: f64| {
        let steps = (0..20_000).map(|i| direction(s * (f64::from(i) + 0.5) / 2e4));
        (steps.sum::<Vec2>() * (s / 2e4)).to_point()
    };
    let lengths = [-1.5, -0.4, 0.9, 1.4, 2.5];
    let mut knots = lengths.map(|s| Knot::new(point(s)));
    for end in [0, 4] {
        knots[end] = knots[end].tangent(direction(lengths[end]));
    }
    let path = fair(knots, false).unwrap();
    for s in lengths {
        let foot = path.nearest(point(s)).unwrap();
        assert_near(path.frame_at(foot.param).unwrap().curvature(), s, 1e-6);
    }
    (-15..25).for_each(|i| assert_near(distance(&path, point(0.1 * f64::from(i))), 0.0, 2e-3));
}

#[test]
fn given_tangents_and_curvatures_are_met() {
    let knots = vec![
        knot(0.0, 0.0).curvature(0.0),
        knot(2.0, 1.0).tangent((1.0, 0.0)),
        knot(4.0, 0.0).curvature(0.25),
        knot(6.0, 2.0).tangent((0.0, 2.0)).curvature(3.0),
        knot(3.0, 4.0),
    ];
    for (spline, closed) in SPLINES.into_iter().flat_map(|each| [(each, false), (each, true)]) {
        let path = spline(knots.clone(), closed).unwrap();
        assert!(breaks(&path, Continuity::G2).is_empty());
        let at = |x: f64, y: f64| {
            survey(&path).into_iter().find(|at| at.point == Point::new(x, y)).unwrap()
        };
        assert_near(at(0.0, 0.0).curvature, 0.0, 1e-9);
        assert_near(at(2.0, 1.0).tangent.y, 0.0, 1e-12);
        assert_near(at(4.0, 0.0).curvature, 0.25, 1e-9);
        assert_near(at(6.0, 2.0).tangent.x, 0.0, 1e-12);
        assert_near(at(6.0, 2.0).curvature, 3.0, 1e-9);
    }
}

#[test]
fn straight_spans_are_entered_smoothly_and_corners_stay() {
    for spline in SPLINES {
        let knots = vec![
            knot(4.0, 0.0),
            knot(4.0, 2.0).straight(),
            knot(0.0, 2.0),
            knot(0.0, 0.0).straight(),
        ];
        let stadium = spline(knots, true).unwrap();
        assert!(breaks(&stadium, Continuity::G2).is_empty());
        assert_eq!(stadium.start(), Some(Point::new(4.0, 0.0)));
        let lines = stadium.segments().filter(|each| each.is_line()).map(|line| line.arclen());
        assert_eq!(lines.collect::<Vec<_>>(), [4.0, 4.0]);

        let knots =
            vec![knot(1.0, 1.0), knot(0.0, 0.0).corner(), knot(1.0, -1.0), knot(2.0, 0.0).corner()];
        let lens = spline(knots, true).unwrap();
        assert_eq!(lens.frame_at(Param::START).unwrap().point(), Point::new(1.0, 1.0));
        assert!(breaks(&lens, Continuity::G2).iter().all(|point| point.y == 0.0));
    }
    // Between corners, three points give their circular arc.
    let knots = [knot(-4.0, 0.0).corner(), knot(0.0, 2.0), knot(4.0, 0.0).corner().straight()];
    let arc = NormPath::arc_through((-4.0, 0.0), (0.0, 2.0), (4.0, 0.0)).unwrap();
    let segment = fair(knots, true).unwrap();
    assert_same_shape(&segment, &arc.closed(), 2e-4);
    assert_eq!(breaks(&segment, Continuity::G1).len(), 2);
}

#[test]
fn a_knot_at_odds_with_its_straight_span_is_named() {
    let place = |knots: [Knot; 3]| fair(knots, false).unwrap_err().place();
    let [first, second, third] = [knot(0.0, 0.0), knot(1.0, 0.0), knot(2.0, 1.0)];
    assert_eq!(place([first.straight(), second.tangent((1.0, 1.0)), third]), Some(Place::Index(1)));
    assert_eq!(place([first.straight().curvature(1.0), second, third]), Some(Place::Index(0)));
    assert_eq!(place([first, second, third.straight()]), Some(Place::Index(2)));
    assert_eq!(place([first, second, second]), Some(Place::Index(2)));
}

#[test]
fn knots_that_double_back_get_a_smooth_and_modest_curve() {
    let points = [(0.0, 0.0), (4.0, 0.0), (1.0, 0.0), (3.0, 0.01), (2.0, 0.0), (9.0, 0.0)];
    for closed in [false, true] {
        let path = fair(points, closed).unwrap();
        assert!(breaks(&path, Continuity::G2).is_empty());
        assert!(points.iter().all(|&point| distance(&path, point) == 0.0));
        assert!(path.arclen() < 100.0 && peak(&path) < 10.0);
    }
}

#[test]
fn hobbys_curve_takes_tuples() {
    let points = [(0.0, 0.0), (3.0, 1.0), (1.0, 2.0)];
    assert_eq!(hobby::through_points(points, true), hobby::through(&points.map(Point::from), true));
}

#[test]
fn arcs_pass_their_points_and_leave_along_their_tangents() {
    // The circle of radius 5 about the origin: the long way round, clockwise.
    let through = NormPath::arc_through((5.0, 0.0), (-3.0, -4.0), (0.0, 5.0)).unwrap();
    let leaving = NormPath::arc_from_tangent((5.0, 0.0), (0.0, -2.0), (0.0, 5.0)).unwrap();
    for arc in [through, leaving] {
        assert_near(arc.arclen(), 3.75 * TAU, 1e-4);
        assert_eq!(arc.end(), Some(Point::new(0.0, 5.0)));
        survey(&arc).iter().for_each(|at| assert_near(at.point.to_vec2().length(), 5.0, 2.5e-5));
    }
    let shallow = NormPath::arc_through((0.0, 0.0), (1.0, 1e-12), (2.0, 0.0)).unwrap();
    assert_near(shallow.bbox().unwrap().y1, 1e-12, 1e-18);

    let in_a_row = |x: f64| NormPath::arc_through((0.0, 0.0), (x, x), (2.0, 2.0));
    assert_eq!(in_a_row(0.3), NormPath::line((0.0, 0.0), (2.0, 2.0)));
    assert_eq!(in_a_row(3.0).unwrap_err().kind(), ErrorKind::NoSolution);
    assert_eq!(in_a_row(2.0).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_free_end_does_not_balloon() {
    let points = [(0.0, 30.0), (10.0, 0.0), (20.0, 20.0), (30.0, 0.0), (40.0, 20.0)];
    let spline = fair(points, false).unwrap();
    let hobbys = hobby::through_points(points, false).unwrap();
    assert!(spline.bbox().unwrap().x0 >= hobbys.bbox().unwrap().x0);
    assert!(breaks(&spline, Continuity::G2).is_empty());
    assert_same_shape(&fair(points.into_iter().rev(), false).unwrap(), &spline, 1e-9);
}
