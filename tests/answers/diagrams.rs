//! Arrows, connectors, labels and files.

use osculate::diagram::{Arrow, Arrowhead, Connector};
use osculate::text::Font;
use osculate::{Color, ErrorKind, Figure, Page, Stroke};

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
