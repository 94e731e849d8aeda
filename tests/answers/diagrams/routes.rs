//! Routes round obstacles.

use std::f64::consts::{FRAC_PI_2, PI};

use osculate::diagram::{Connector, Obstacles, Placement, Terminal};
use osculate::text::TextStyle;
use osculate::{ErrorKind, NormPath, Place};

use crate::{assert_near, path};

const BOTH: [fn(&Obstacles) -> Connector; 2] = [Connector::around, Connector::right_angled_around];

fn obstacles(shapes: &[&str], clearance: f64) -> Obstacles {
    Obstacles::new(&shapes.iter().map(|data| path(data)).collect::<Vec<_>>(), clearance).unwrap()
}

fn square(x: f64, y: f64) -> NormPath {
    path("M-5 -5H5V5H-5Z").translated((x, y)).unwrap()
}

#[test]
fn the_way_round_a_disc_is_two_tangents_and_an_arc() {
    let disc = NormPath::circle((0.0, 0.0), 15.0).unwrap();
    let connector = Connector::around(&Obstacles::new([&disc], 5.0).unwrap());
    let edge = connector.connect((-40.0, 0.0), (40.0, 0.0)).unwrap();
    assert_near(edge.path().arclen(), 2.0 * 1200_f64.sqrt() + 20.0 * PI / 3.0, 0.1);
    assert_near(edge.path().proximity(&disc).unwrap().unwrap().distance, 5.0, 0.05);
}

#[test]
fn a_route_leaves_a_concave_shape_and_passes_no_seam_between_two_that_touch() {
    let cup = obstacles(&["M-10 10V-10H0V-8H-8V10Z", "M12 10V-10H0V-8H10V10Z"], 1.0);
    let edge = |connector: Connector| connector.connect((-7.0, 0.0), (-11.0, -20.0)).unwrap();
    assert_near(edge(Connector::around(&cup)).path().arclen(), 42.0 + PI, 0.02);
    let square = edge(Connector::right_angled_around(&cup));
    assert_eq!(square.path().to_svg_rounded(6), "M-7 0L-7 11L-11 11L-11 -20");
    // A radius beyond the clearance would cut into it.
    let rounded = edge(Connector::right_angled_around(&cup).rounded(2.0));
    assert_near(rounded.path().arclen(), 46.0 - 2.0 * (2.0 - FRAC_PI_2), 1e-5);
}

#[test]
fn a_gap_of_twice_the_clearance_is_a_way_and_a_narrower_one_is_none() {
    let pen = ["M2 10H10V-10H-10V10H-2"];
    for connector in BOTH {
        let route =
            |clearance| connector(&obstacles(&pen, clearance)).connect((0.0, 0.0), (9.0, 30.0));
        assert!(route(2.0).unwrap().path().nearest((0.0, 10.0)).unwrap().distance < 0.02);
        let error = route(2.1).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NoSolution);
        assert!(error.to_string().contains("no way"));
    }
}

#[test]
fn a_right_angled_route_climbs_a_slanting_corridor_in_steps() {
    let wall = path("M-3 1L-1 -3L43 19L41 23L-3 1");
    let connector = Connector::right_angled_around(&Obstacles::new([&wall], 1.0).unwrap());
    let edge = connector.connect((0.0, 0.0), (40.0, 20.0)).unwrap();
    assert_near(edge.path().arclen(), 60.0, 1e-6);
    assert!(edge.path().proximity(&wall).unwrap().unwrap().distance >= 1.0 - 1e-5);
}

#[test]
fn a_route_is_not_held_up_by_its_own_nodes_or_by_the_frames_round_them() {
    let nodes = [square(0.0, 0.0), square(30.0, 0.0), square(60.0, 0.0), square(90.0, 4.0)];
    let frame = path("M-20 -20H42V20H-20Z");
    let all = Obstacles::new(nodes.iter().chain([&frame]), 3.0).unwrap();
    let route = |from: &NormPath, to: &NormPath| {
        Connector::right_angled_around(&all).between(from, to).unwrap()
    };
    assert_eq!(route(&nodes[0], &nodes[1]).to_svg_rounded(6), "M5 0L25 0");
    assert_near(route(&nodes[0], &nodes[2]).arclen(), 66.0, 1e-6);
    assert_eq!(route(&nodes[2], &nodes[3]).to_svg_rounded(6), "M65 0L75 0L75 4L85 4");
    assert_eq!(route(&nodes[1], &frame).to_svg_rounded(6), "M35 0L42 0");
}

#[test]
fn an_end_on_a_border_leaves_it_squarely() {
    let node = square(0.0, 0.0);
    let route = |connector: fn(&Obstacles) -> Connector| {
        let connector = connector(&Obstacles::new([&node], 2.0).unwrap());
        connector.connect((5.0, 1.0), (-5.0, 1.0)).unwrap().path().clone()
    };
    let [smooth, square] = BOTH.map(route);
    assert_eq!(square.to_svg_rounded(6), "M5 1L7 1L7 7L-7 7L-7 1L-5 1");
    assert_near(smooth.arclen(), 14.0 + 4.0 * PI, 0.1);
}

#[test]
fn the_label_of_a_route_keeps_off_the_obstacles() {
    let block = "M30 6H60V9H30Z";
    let edge =
        Connector::around(&obstacles(&[block], 2.0)).connect((0.0, 0.0), (70.0, 0.0)).unwrap();
    let label = TextStyle::new(10.0).label("on").unwrap();
    let edge = edge.with_label(&label, Placement::ABOVE.at(27.0)).unwrap();
    assert_near(edge.labels()[0].body().x1, 26.0, 1e-6);
}

#[test]
fn the_label_of_a_route_may_lie_in_a_frame_that_the_route_leaves() {
    let connector = Connector::around(&obstacles(&["M-20 -20H40V20H-20Z"], 2.0));
    let edge = connector.connect((0.0, 0.0), (200.0, 0.0)).unwrap();
    let label = TextStyle::new(10.0).label("in").unwrap();
    let edge = edge.with_label(&label, Placement::ABOVE.at(20.0)).unwrap();
    assert_near(edge.labels()[0].baseline().midpoint().distance((20.0, 4.0).into()), 0.0, 1e-6);
}

#[test]
fn bad_obstacles_are_refused() {
    let refusal = |point: (f64, f64), clearance| {
        Obstacles::new([Terminal::from((1.0, 1.0)), point.into()], clearance).unwrap_err()
    };
    assert_eq!(refusal((0.0, 0.0), 0.0).kind(), ErrorKind::InvalidInput);
    assert_eq!(refusal((1e9, 0.0), 1.0).kind(), ErrorKind::LimitExceeded);
    assert_eq!(refusal((f64::NAN, 0.0), 1.0).place(), Some(Place::Index(1)));
}
