//! Nodes, the edges between them, and their labels.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2};

use osculate::diagram::{
    AngleMark, Arrow, Arrowhead, Border, Connector, Edge, Legs, Node, Placement,
};
use osculate::text::{Align, Label, TextStyle};
use osculate::{Anchor, Color, ErrorKind, Figure, NormPath, Place, Point, Position, Rect, Stroke};

use crate::{assert_near, path};

fn set(text: &str) -> Label {
    TextStyle::new(10.0).mixed(text).unwrap()
}

#[track_caller]
fn assert_at(found: Point, expected: (f64, f64)) {
    assert!((found - Point::from(expected)).hypot() < 1e-6, "{found:?} is not {expected:?}");
}

#[test]
fn text_sits_in_the_optical_middle_of_frames_of_one_height() {
    let node = |text| Node::new(&set(text), Border::RECTANGLE, (0.0, 0.0)).unwrap();
    let capital = node("H");
    let (frame, ink) = (capital.shape().bbox().unwrap(), capital.label().unwrap().bbox().unwrap());
    assert_near(frame.y1 - ink.y1, ink.y0 - frame.y0, 0.2);
    for other in ["parse", "Émit", "$x_i^2$"].map(node) {
        assert_near(other.shape().bbox().unwrap().y1, frame.y1, 1e-12);
        assert_near(other.label().unwrap().baseline().p0.y, -(frame.y1 - 5.0), 1e-12);
    }
}

#[test]
fn a_border_has_its_points_by_compass_and_by_angle() {
    let node =
        |border: Border| Node::new(&set("i"), border.at_least(80.0, 40.0), (0.0, 0.0)).unwrap();
    for (border, north_east) in [
        (Border::RECTANGLE, (40.0, 20.0)),
        (Border::CIRCLE, (40.0 / SQRT_2, 40.0 / SQRT_2)),
        (Border::ELLIPSE, (40.0 / SQRT_2, 20.0 / SQRT_2)),
        (Border::DIAMOND, (20.0, 10.0)),
    ] {
        assert_at(node(border).anchor(Anchor::NorthEast).unwrap(), north_east);
        assert_at(node(border).anchor(Anchor::West).unwrap(), (-40.0, 0.0));
    }
    let card = node(Border::RECTANGLE);
    assert_at(card.point_at_angle(FRAC_PI_4).unwrap(), (20.0, 20.0));
    let moved = card.at(Anchor::South, (1.0, 2.0)).unwrap();
    assert_at(moved.label().unwrap().body().center(), (1.0, 22.0));
    let outside = Node::from_shape(path("M1 0H2V1Z"), (0.0, 0.0)).unwrap();
    assert_eq!(outside.anchor(Anchor::West).unwrap_err().kind(), ErrorKind::NoSolution);
}

#[test]
fn arrows_between_symbols_are_level_and_their_labels_share_a_baseline() {
    let symbols = ["$a$", "$Q$", "$g_j^2$", r"$\dfrac12$"];
    let node = |(text, x): (&str, f64)| Node::new(&set(text), Border::NONE, (x, 0.0)).unwrap();
    let row: Vec<_> = symbols.into_iter().zip([0.0, 60.0, 120.0, 180.0]).map(node).collect();
    for (pair, name) in row.windows(2).zip(["$a$", "$g$", r"$\tilde f \circ g^{-1}$"]) {
        assert_near(pair[1].label().unwrap().baseline().p0.y, -2.5, 1e-12);
        let edge = Connector::straight().connect(&pair[0], &pair[1]).unwrap();
        assert_eq!(edge.path().bbox().unwrap().height(), 0.0);
        let edge = edge.with_label(&set(name), Placement::LEFT).unwrap();
        let edge = edge.with_label(&set(name), Placement::RIGHT).unwrap();
        assert_near(edge.labels()[0].baseline().p0.y, 4.0, 1e-6);
        assert_near(edge.labels()[1].body().y1, -4.0, 1e-6);
    }
}

#[test]
fn a_tall_formula_gets_the_whole_gap() {
    let label = set(r"$$\frac{a}{b}$$").placed(&path("M0 0H50"), Placement::ABOVE).unwrap();
    assert_near(label.bbox().unwrap().y0, 4.0, 1e-6);
}

#[test]
fn a_route_by_way_of_points_comes_back_to_its_shape_or_reaches_one_round_it() {
    let (small, large) = (path("M-5 -5H5V5H-5Z"), path("M-20 -20H60V20H-20Z"));
    let route = |points: &[(f64, f64)], from, to| {
        Connector::via(points.iter().copied()).between(from, to).unwrap().to_svg_rounded(6)
    };
    let round = [(0.0, -30.0), (20.0, -30.0), (20.0, 0.0)];
    assert_eq!(route(&round, &small, &small), "M0 -5L0 -30L20 -30L20 0L5 0");
    assert_eq!(route(&round[..2], &small, &large), "M0 -5L0 -30L20 -30L20 -20");
    assert_eq!(route(&[(0.0, 12.0)], &small, &large), "M0 5L0 12L0 20");
    assert_eq!(route(&[(0.0, 12.0)], &large, &small), "M0 20L0 12L0 5");
    let rounded = Connector::via(round).rounded(4.0).gap(1.0).between(&small, &small).unwrap();
    assert_near(rounded.arclen(), 88.0 - 3.0 * (8.0 - 2.0 * PI), 1e-4);
    let error = Connector::straight().connect(&small, &large).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoSolution);
}

#[test]
fn routes_shift_sideways_and_take_angles_from_the_chord() {
    let route = |connector: Connector, to: (f64, f64)| {
        connector.connect((0.0, 0.0), to).unwrap().path().clone()
    };
    let step = Connector::right_angled(Legs::HorizontalStep).shifted(1.0);
    assert_eq!(route(step.clone(), (10.0, 6.0)).to_svg_rounded(6), "M0 1L4 1L4 7L10 7");
    assert_eq!(route(step, (10.0, 0.0)).bbox(), Some(Rect::new(0.0, 1.0, 10.0, 1.0)));
    let arc = route(Connector::arc_by_angle(FRAC_PI_2).shifted(2.0), (10.0, 0.0));
    assert_eq!(
        arc.measure().point_at(Position::MIDDLE).map(|top| top.round()),
        Some((5.0, 7.0).into())
    );
    assert_near(arc.arclen(), 7.0 * PI, 1e-4);
    let roof = route(Connector::two_lines(FRAC_PI_4, -FRAC_PI_4).relative(), (0.0, 10.0));
    assert_eq!(roof.to_svg_rounded(6), "M0 0L-5 5L0 10");
    let curve = route(Connector::curve(0.0, 0.0).relative().shifted(5.0), (30.0, 40.0));
    assert_at(curve.end().unwrap(), (26.0, 43.0));
    assert_near(curve.arclen(), 50.0, 1e-6);
}

#[test]
fn sloped_and_curved_text_stays_upright_and_aligns_along_the_path() {
    let (label, leftwards) = (set("word"), path("M100 0H0"));
    let width = label.advance();
    for course in [Placement::sloped, Placement::curved] {
        let start = |placement| label.placed(&leftwards, course(placement)).unwrap().baseline().p0;
        let above = Placement::ABOVE.at(10.0);
        assert_at(start(above), (90.0 - width / 2.0, 4.0));
        assert_at(start(above.align(Align::Start)), (90.0 - width, 4.0));
        assert_at(start(above.align(Align::End)), (90.0, 4.0));
        assert_at(start(Placement::LEFT.allow_upside_down()), (50.0 + width / 2.0, -4.0));
        assert_at(start(Placement::ON), (50.0 - width / 2.0, -2.5));
        assert_at(start(Placement::AFTER), (-4.0 - width, -2.5));
        assert_at(start(Placement::BEFORE), (104.0, -2.5));
    }
    let ring = NormPath::circle((0.0, 0.0), 30.0).unwrap();
    let top = Placement::ABOVE.curved().at(Position::Fraction(0.25));
    let curved = set("IIIIIIII").placed(&ring, top).unwrap();
    assert_near(curved.outline().proximity(&ring).unwrap().unwrap().distance, 4.0, 0.1);
    assert!(curved.baseline().p0.x < curved.baseline().p1.x);
    assert!(curved.bbox().unwrap().y0 < 33.0);
}

#[test]
fn an_edge_leaves_a_gap_for_a_label_on_it() {
    let edge = |length: f64| Connector::straight().connect((0.0, 0.0), (length, 0.0)).unwrap();
    let label = set("word");
    let labelled = edge(80.0).with_label(&label, Placement::ON.gap(3.0)).unwrap();
    assert_near(
        labelled.parts(&Arrow::new(Stroke::new(1.0))).unwrap().shaft.arclen(),
        80.0 - label.advance() - 6.0,
        1e-9,
    );
    assert_eq!(
        edge(9.0).with_label(&label, Placement::ON).unwrap_err().kind(),
        ErrorKind::NoSolution
    );
}

#[test]
fn a_node_or_an_edge_is_one_step_of_a_figure() {
    let (pen, mut figure) = (Stroke::new(2.0), Figure::new());
    let bare = Node::new(&set("x"), Border::NONE, (0.0, 0.0)).unwrap();
    assert_eq!(
        figure.node(&bare, &pen, Color::BLACK, None).bbox().unwrap(),
        bare.label().unwrap().bbox()
    );
    let card = Node::from_shape(path("M-20 -20H20V20H-20Z"), (0.0, 0.0)).unwrap();
    figure.node(&card.with_label(&set("y")).unwrap(), &pen, Color::BLACK, Some(Color::RED));
    assert_eq!(figure.bbox().unwrap(), Some(Rect::new(-21.0, -21.0, 21.0, 21.0)));
    figure.edge(&path("M0 0H1").into(), &Arrow::new(Stroke::new(-1.0)), Color::BLACK);
    assert_eq!(figure.bbox().unwrap_err().place(), Some(Place::Step(3)));
}

#[test]
fn an_angle_is_marked_counter_clockwise_and_a_grid_keeps_its_sides() {
    let mark = AngleMark::new((1.0, 5.0), (1.0, 1.0), (7.0, 1.0), 2.0);
    assert_near(mark.sector().unwrap().signed_area(), 3.0 * PI, 1e-4);
    assert_near(mark.square().sector().unwrap().signed_area(), 4.0, 1e-12);
    let grid = |spacing| NormPath::grid(Rect::new(0.0, 0.0, 0.3, 0.7), (spacing, 0.1));
    assert_eq!(grid(0.1).unwrap().subpaths().len(), 4 + 8);
    assert_eq!(grid(1e-12).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_label_on_an_edge_does_not_move_its_heads() {
    let line = path("M0 0H100");
    let arrow = Arrow::new(Stroke::new(0.0)).at(90.0, Arrowhead::triangle(4.0));
    let edge = Edge::from(line).with_label(&set("word"), Placement::ON.at(20.0)).unwrap();
    assert_at(edge.parts(&arrow).unwrap().heads.bbox().unwrap().center(), (90.0, 0.0));
}

#[test]
fn a_label_by_a_point_keeps_its_tall_ink_clear() {
    let fraction = TextStyle::new(10.0).math(r"\dfrac{a}{b}").unwrap();
    let above = fraction.placed(&path("M3 4h0"), Placement::ABOVE.gap(2.0)).unwrap();
    assert_near(above.bbox().unwrap().y0, 6.0, 1e-6);
    assert_near(above.axis().midpoint().x, 3.0, 1e-9);
}

#[test]
fn a_square_mark_runs_counter_clockwise_whichever_arm_is_first() {
    let mark = AngleMark::new((0.0, 9.0), (0.0, 0.0), (9.0, 0.0), 2.0).square();
    assert_eq!(mark.path().unwrap().to_svg(), "M2 0L2 2L0 2");
}

#[test]
fn a_route_by_way_of_points_is_cut_where_it_last_leaves_its_shape() {
    let route =
        Connector::via([(-20.0, 0.0)]).between(&path("M-5 -5H5V5H-5Z"), &path("M30 -5H40V5H30Z"));
    assert_eq!(route.unwrap().to_svg_rounded(6), "M5 0L30 0");
}
