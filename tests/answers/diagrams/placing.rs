//! Where labels, loops and the ends of edges land.

use std::f64::consts::{FRAC_PI_4, SQRT_2};

use osculate::diagram::{
    Arrow, Arrowhead, Border, Connector, Edge, Node, Placement, SelfLoop, Terminal, slide,
};
use osculate::text::{Label, TextStyle};
use osculate::{Color, ErrorKind, Figure, Join, NormPath, Point, Position, Rect, Stroke, Vec2};

use crate::{assert_near, path};

fn label() -> Label {
    TextStyle::new(10.0).label("label").unwrap()
}

fn body(route: &str, placement: Placement) -> Rect {
    label().placed(&path(route), placement).unwrap().body()
}

#[test]
fn a_label_inside_an_elbow_sits_in_its_corner() {
    for route in ["M0 50V0H50", "M0 50V0M0 0H50"] {
        for length in [46.0, 50.0, 53.0, 60.0] {
            let body = body(route, Placement::LEFT.at(length));
            assert_near(body.origin().distance(Point::new(4.0, 4.0)), 0.0, 1e-9);
        }
    }
    // In a right-angled V, the two lower corners are each 4 from a side.
    let body = body("M-60 60L0 0L60 60", Placement::LEFT);
    assert_near(body.center().x, 0.0, 1e-9);
    assert_near(body.y0, 0.5 * body.width() + 4.0 * SQRT_2, 1e-9);
}

#[test]
fn a_label_moves_on_without_a_jump_past_corners_of_every_kind() {
    let routes = ["M0 0H30V-40H60", "M0 0L30 -70L60 0", "M0 0L30 -40H70", "M0 0H60V-60H0Z"];
    for route in routes.into_iter().chain(["M0 0V-30q0 -3 3 -3H40"]) {
        for side in [Placement::LEFT, Placement::RIGHT] {
            let (route, label) = (path(route), label());
            let center = |step: u32| {
                let placement = side.at(Position::Fraction(f64::from(step) / 400.0));
                label.placed(&route, placement).unwrap().body().center()
            };
            let trail: Vec<Point> = (0..=400).map(center).collect();
            let jump = trail.windows(2).map(|pair| pair[0].distance(pair[1])).fold(0.0, f64::max);
            assert!(jump <= 10.0 * route.arclen() / 400.0, "{jump} on {route}");
        }
    }
}

#[test]
fn a_label_with_no_room_on_its_side_goes_straight_out() {
    assert_near(body("M0 0H40V6H0Z", Placement::LEFT.at(20.0)).y0, 10.0, 1e-5);
}

#[test]
fn a_label_by_the_compass_keeps_the_height_or_the_x_of_its_place() {
    // The slope is 1, so a corner is clear once it is 4√2 to the side. The axis is 2.5 above the baseline.
    let (slope, aside) = ("M-40 -40L40 40", 4.0 * SQRT_2);
    let [north, east, south, west] =
        [Placement::NORTH, Placement::EAST, Placement::SOUTH, Placement::WEST]
            .map(|to| body(slope, to));
    for level in [east, west] {
        assert_near(level.y0, -2.5, 1e-12);
    }
    assert_near(east.x0, east.y1 + aside, 1e-4);
    assert_near(west.x1, west.y0 - aside, 1e-4);
    assert_near(north.center().x.abs() + south.center().x.abs(), 0.0, 1e-12);
    assert_near(north.y0, north.x1 + aside, 1e-4);
    assert_near(south.y1, south.x0 - aside, 1e-4);
}

#[test]
fn a_gap_is_measured_from_pens_dots_and_heads() {
    assert_near(body("M3 0h0", Placement::EAST.pen_width(5.0)).x0, 3.0 + 2.5 + 4.0, 1e-6);
    let curved = body("M0 0H90", Placement::ABOVE.curved().pen_width(5.0));
    assert_near(curved.y0, 6.5, 1e-6);
    let error = label().placed(&path("M0 0H9"), Placement::ABOVE.pen_width(-1.0)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidInput);

    let edge = Edge::from(path("M0 0H60")).with_label(&label(), Placement::ABOVE).unwrap();
    let height = |arrow: &Arrow| edge.labels_for(arrow).unwrap()[0].body().y0;
    let arrow = Arrow::new(Stroke::new(1.0));
    assert_near(height(&arrow.clone().double_shaft(3.0)), 1.5 + 0.5 + 4.0, 1e-6);
    let dotted = arrow.at(Position::MIDDLE, Arrowhead::dot(8.0));
    assert_near(height(&dotted), 4.0 + 0.5 + 4.0, 0.02);
    let top = Figure::new().edge(&edge, &dotted, Color::BLACK).bbox().unwrap().unwrap().y1;
    assert_near(top, 8.5 + label().bbox().unwrap().y1, 0.02);
}

#[test]
fn the_labels_of_an_edge_clear_its_nodes_and_what_else_it_is_told_of() {
    let placed = |to: &str, placement| {
        let edge = Connector::straight().connect(&path("M-20 -9H0V9H-20Z"), &path(to)).unwrap();
        edge.with_label(&label(), placement).unwrap().labels()[0].body()
    };
    let (near, far) = ("M10 -9H30V9H10Z", "M80 -9H99V9H80Z");
    assert_near(placed(near, Placement::ABOVE).y0, 9.0 + 4.0, 1e-6);
    assert_near(placed(far, Placement::ABOVE.at(Position::START)).y0, 9.0 + 4.0, 1e-6);
    assert_near(placed(far, Placement::ABOVE.at(10.0)).x0, 4.0, 1e-6);
    assert_near(placed(far, Placement::ON.at(Position::END)).x1, 76.0, 1e-4);
    assert_near(placed(far, Placement::AFTER).x0, 103.0, 1e-4);
    assert!(placed(far, Placement::ABOVE.curved().at(Position::END)).x1 < 77.0);
    let crossed = Edge::from(path("M0 0H80")).clear_of(&path("M45 -30V30"));
    assert_near(
        crossed.with_label(&label(), Placement::ABOVE).unwrap().labels()[0].body().x1,
        41.0,
        1e-6,
    );
}

#[test]
fn curved_text_runs_on_into_a_subpath_that_starts_at_the_end_of_the_last() {
    let text = TextStyle::new(10.0).label("a long line of text").unwrap();
    for side in [Placement::ON, Placement::ABOVE] {
        let ink = |route| text.placed(&path(route), side.curved()).unwrap().bbox().unwrap();
        let (parted, whole) =
            (ink("M0 30Q0 0 50 0M50 0q40 0 40 50"), ink("M0 30Q0 0 50 0q40 0 40 50"));
        assert_near(
            parted.origin().distance(whole.origin()) + (parted.area() - whole.area()).abs(),
            0.0,
            1e-6,
        );
    }
}

#[test]
fn a_loop_stands_where_its_direction_leaves_a_wide_node_and_is_as_small_as_on_a_circle() {
    let (wide, disc) = (path("M-85 -8H85V8H-85Z"), NormPath::circle((0.0, 0.0), 8.0).unwrap());
    let ring = |direction: (f64, f64), shape| SelfLoop::new(direction, 15.0).around(shape).unwrap();
    let length = ring((1.0, 0.0), &disc).arclen();
    for (direction, apex) in
        [((1.0, 0.0), (100.0, 0.0)), ((5.0, 1.0), (40.0, 23.0)), ((-1.0, -1.0), (-8.0, -23.0))]
    {
        let ring = ring(direction, &wide);
        assert_near(
            ring.measure().point_at(Position::MIDDLE).unwrap().distance(apex.into()),
            0.0,
            1e-6,
        );
        assert_near(ring.arclen(), length, 1.5);
    }
    let foot = ring((1.0, 0.0), &disc).start().unwrap();
    assert_near((foot.to_vec2() - Vec2::from_angle(0.4) * 8.0).hypot(), 0.0, 1e-3);
    let outside = SelfLoop::new((1.0, 0.0), 15.0).outside(&Stroke::new(3.0)).around(&wide).unwrap();
    assert_near(outside.end().unwrap().x, 86.5, 1e-6);
}

#[test]
fn an_edge_between_two_edges_joins_their_middles() {
    let arc = |angle| Connector::arc_by_angle(angle).connect((0.0, 0.0), (60.0, 60.0)).unwrap();
    let cell = Connector::straight().connect(&arc(0.61), &arc(-0.61)).unwrap();
    let sagitta = Vec2::new(-30.0, 30.0) * (0.5 * 0.61_f64).tan();
    assert_near(cell.path().start().unwrap().distance(Point::new(30.0, 30.0) + sagitta), 0.0, 1e-3);
    assert_near(cell.path().end().unwrap().distance(Point::new(30.0, 30.0) - sagitta), 0.0, 1e-3);
}

#[test]
fn a_container_is_met_where_it_is_nearest() {
    let (outer, inner) = (path("M-70 -50H70V50H-70Z"), path("M30 0H50V10H30Z"));
    let line = Connector::straight().gap(1.0);
    assert_eq!(line.connect(&outer, &inner).unwrap().path().to_svg_rounded(6), "M69 5L51 5");
    let back = line.connect(&inner, Terminal::Container(&outer)).unwrap();
    assert_eq!(back.path().to_svg_rounded(6), "M51 5L69 5");
    let named =
        back.with_label(&TextStyle::new(5.0).label("in").unwrap(), Placement::ABOVE).unwrap();
    assert_near(named.labels()[0].body().y0, 7.0, 1e-6);
}

#[test]
fn a_tip_stops_at_the_miter_of_a_thick_border() {
    let pen = Stroke::new(2.0).with_join(Join::Miter).with_dashes(0.0, [1.0, 5.0]);
    let diamond = path("M10 0L0 10L-10 0L0 -10Z");
    let edge = Connector::straight().outside(&pen).connect((40.0, 0.0), &diamond).unwrap();
    assert_eq!(edge.path().start(), Some(Point::new(40.0, 0.0)));
    assert_near(edge.path().end().unwrap().x, 10.0 + FRAC_PI_4.sin().recip(), 1e-9);
}

#[test]
fn heads_shrink_to_four_fifths_of_a_short_path_and_not_on_a_long_one() {
    let arrow =
        Arrow::new(Stroke::new(0.5)).start(Arrowhead::triangle(5.0)).end(Arrowhead::triangle(5.0));
    let parts = arrow.clone().shrink_to_fit().along(&path("M0 0H3")).unwrap();
    for (head, start) in parts.heads.subpaths().zip([0.0, 1.8]) {
        let ink = head.to_path().stroke_bbox(&parts.head_stroke).unwrap().unwrap();
        assert_near((ink.x0 - start).abs() + (ink.width() - 1.2).abs(), 0.0, 1e-9);
    }
    assert_eq!(
        arrow.clone().shrink_to_fit().along(&path("M0 0H30")),
        arrow.along(&path("M0 0H30"))
    );
}

#[test]
fn a_frame_fits_round_nodes_and_points() {
    let node = Node::from_shape(path("M0 0H20V10H0Z"), (10.0, 5.0)).unwrap();
    let frame =
        Node::around([Terminal::from(&node), (30.0, -10.0).into()], Border::RECTANGLE).unwrap();
    assert_eq!(frame.shape().bbox(), Some(Rect::new(-5.0, -15.0, 35.0, 15.0)));
    assert_eq!(frame.center(), Point::new(15.0, 0.0));
    let nothing: [&Node; 0] = [];
    assert_eq!(Node::around(nothing, Border::CIRCLE).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn a_hatching_slides_past_itself_without_trying_all_pairs_of_its_lines() {
    let line = |index: u32| {
        NormPath::line((f64::from(index) / 8.0, 0.0), (f64::from(index) / 8.0 + 1e3, 1e3))
    };
    let bars: NormPath = (0..=8000).map(|index| line(index).unwrap()).collect();
    assert_near(slide([&bars], (0.0, 1.0), &bars, 1.0).unwrap().y, 1e3 + 1.0, 1e-5);
    assert_near(slide([&bars], (1.0, 0.0), &bars, 1.0).unwrap().x, 1e3 + SQRT_2, 1e-5);
}
