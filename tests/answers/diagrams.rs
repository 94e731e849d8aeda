//! Arrows, connectors, labels and files.

mod arrows;
mod formulas;
mod nodes;
mod options;
mod placing;
mod plots;
mod routes;
mod styled;
mod text;

use std::f64::consts::FRAC_PI_2;

use osculate::diagram::{Arrow, Arrowhead, Connector, Hatching, Legs};
use osculate::text::Font;
use osculate::{Anchor, Color, ErrorKind, Figure, Page, Place, Stroke};

use crate::{assert_near, path};

#[test]
fn a_short_path_keeps_its_head_and_a_point_has_none() {
    let arrow = Arrow::new(Stroke::new(1.0)).end(Arrowhead::bent(6.0));
    let short = arrow.along(&path("M0 0H1")).unwrap();
    assert!(short.shaft.is_empty());
    assert_near(short.heads.stroke_bbox(&short.head_stroke).unwrap().unwrap().x1, 1.0, 1e-12);
    assert!(arrow.along(&path("M0 0h0")).unwrap().heads.is_empty());
}

#[test]
fn a_connector_spans_the_gap_between_shapes_and_overlapping_ones_have_none() {
    let (square, connector) = (path("M0 0H2V2H0Z"), Connector::straight().gap(0.5));
    assert_near(connector.between(&square, &path("M8 0h2v2h-2z")).unwrap().arclen(), 5.0, 1e-8);
    assert!(connector.between(&square, &path("M1 0h2v2h-2z")).unwrap().is_empty());
}

#[test]
fn titles_are_escaped_and_eps_refuses_transparency() {
    let (mut figure, page) = (Figure::new(), Page::new().title("</title>&)\nshowpage"));
    assert!(
        figure
            .to_svg(&page)
            .unwrap()
            .contains("<title>&#60;/title&#62;&#38;)&#10;showpage</title>")
    );
    assert!(figure.to_eps(&page).unwrap().contains(r"%%Title: (</title>&\051\012showpage)"));
    figure.fill(&path("M0 0H2V2Z"), Color::BLACK.with_alpha(9));
    assert_eq!(figure.to_eps(&page).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_bad_font_and_a_missing_glyph_are_errors() {
    assert_eq!(Font::new(*b"no font").unwrap_err().kind(), ErrorKind::Font);
    let error =
        Font::new(typst_assets::fonts().next().unwrap()).unwrap().label("a漢", 10.0).unwrap_err();
    assert_eq!(error.to_string(), "the font has no glyph for '漢' (line 1, column 2)");
}

#[test]
fn a_step_lies_half_way_between_the_shapes_and_a_route_passes_its_waypoints() {
    let (wide, small) = (path("M0 0H100V10H0Z"), path("M110 30H120V40H110Z"));
    let corners =
        |connector: Connector| connector.between(&wide, &small).unwrap().to_svg_rounded(6);
    assert_eq!(
        corners(Connector::right_angled(Legs::HorizontalStep)),
        "M100 5L105 5L105 35L110 35"
    );
    assert_eq!(
        corners(Connector::via([(50.0, 50.0), (115.0, 50.0)])),
        "M50 10L50 50L115 50L115 40"
    );
}

#[test]
fn hatching_is_alike_along_both_axes_and_leaves_no_dots() {
    let square = path("M0 0H10V10H0ZM10 5H30");
    for angle in [0.0, FRAC_PI_2] {
        assert_eq!(square.hatched(Hatching::new(5.0).angle(angle)).unwrap().arclen(), 20.0);
    }
    assert!(path("M0 0H10").hatched(1.0).unwrap().is_empty());
}

#[test]
fn both_ends_of_an_open_ring_get_their_gap() {
    let ring = path("M0 0H4V4H0V0").gapped_under(&path("M-1 -1L0 0"), 1.0).unwrap();
    assert_near(ring.arclen(), 14.0, 1e-8);
}

#[test]
fn a_figure_names_the_call_that_was_a_mistake() {
    let (line, mut figure) = (path("M0 0H1"), Figure::new());
    figure.fill(&line, Color::BLACK);
    let place = |figure: &mut Figure| figure.bbox().unwrap_err().place();
    assert_eq!(
        place(figure.clone().stroke(&line, &Stroke::new(-1.0), Color::BLACK)),
        Some(Place::Step(2))
    );
    assert_eq!(place(figure.fill(&line, Color::hex(0xff000080))), Some(Place::Step(2)));
}

#[test]
fn anchored_labels_share_a_baseline() {
    let font = Font::new(typst_assets::fonts().next().unwrap()).unwrap();
    let lift = |text: &str| {
        let label = font.label(text, 10.0).unwrap();
        label.anchored(Anchor::Center, (0.0, 0.0)).unwrap().bbox().unwrap().y0
            - label.bbox().unwrap().y0
    };
    assert_near(lift("parse"), lift("emit"), 1e-12);
}
