//! One known answer for each option that no larger test pins down.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Legs, Node, Placement};
use osculate::figure::Detail;
use osculate::text::{Font, TextStyle};
use osculate::{Anchor, Figure, Point, Rect, Stroke};

use crate::{assert_near, path};

fn route(connector: Connector) -> String {
    connector.connect((0.0, 0.0), (8.0, 6.0)).unwrap().path().to_svg_rounded(6)
}

#[test]
fn each_choice_of_legs_takes_its_own_way() {
    let of = |legs| route(Connector::right_angled(legs));
    assert_eq!(of(Legs::HorizontalVertical), "M0 0L8 0L8 6");
    assert_eq!(of(Legs::VerticalHorizontal), "M0 0L0 6L8 6");
    assert_eq!(of(Legs::HorizontalStep), "M0 0L4 0L4 6L8 6");
    assert_eq!(of(Legs::VerticalStep), "M0 0L0 3L8 3L8 6");
}

#[test]
fn gaps_looseness_and_bulge_have_their_measures() {
    assert_eq!(route(Connector::straight().gaps(1.0, 5.0)), "M0.8 0.6L4 3");
    assert_eq!(route(Connector::curve(0.0, 0.0)), "M0 0C3.9 0 4.1 6 8 6");
    assert_eq!(route(Connector::curve(0.0, 0.0).looseness(2.0)), "M0 0C7.8 0 0.2 6 8 6");
    let bow = Connector::arc_by_bulge(0.25).connect((0.0, 0.0), (8.0, 0.0)).unwrap();
    assert_near(bow.path().bbox().unwrap().y1, 2.0, 1e-4);
}

#[test]
fn the_shaft_ends_at_the_notch_of_a_head_of_any_size() {
    let shaft_and_head = |arrow: Arrow, data| {
        let parts = arrow.along(&path(data)).unwrap();
        [parts.shaft.arclen(), parts.heads.bbox().unwrap().width()]
    };
    let ending = |head| Arrow::new(Stroke::new(0.0)).end(head);
    let [shaft, _] = shaft_and_head(ending(Arrowhead::barbed(10.0).constriction(1.0)), "M0 0H20");
    let [longer, _] = shaft_and_head(ending(Arrowhead::barbed(10.0).constriction(0.5)), "M0 0H20");
    assert_near(20.0 - longer, 0.5 * (20.0 - shaft), 1e-8);

    let wedge = || Arrowhead::custom(path("M0 0L-10 2V-2Z"), -6.0);
    let [shaft, head] = shaft_and_head(ending(wedge()), "M0 0H20");
    assert_near(shaft, 14.0, 1e-8);
    assert_near(head, 10.0, 1e-8);
    // It shrinks to four fifths of the path.
    let [shaft, head] = shaft_and_head(ending(wedge()).shrink_to_fit(), "M0 0H5");
    assert_near(shaft, 5.0 - 0.4 * 6.0, 1e-8);
    assert_near(head, 4.0, 1e-8);
}

#[test]
fn a_label_below_a_line_keeps_its_gap_whichever_way_that_runs() {
    let label = TextStyle::new(10.0).label("Hx").unwrap();
    for line in ["M0 0H40", "M40 0H0"] {
        let body = label.placed(&path(line), Placement::BELOW).unwrap().body();
        assert_near(body.y1, -4.0, 1e-6);
        assert_near(body.center().x, 20.0, 1e-6);
    }
    assert_eq!(Anchor::SouthWest.of(Rect::new(1.0, 2.0, 3.0, 4.0)).unwrap(), Point::new(1.0, 2.0));
}

#[test]
fn a_second_line_adds_the_leading_to_the_line_box_and_only_none_has_no_border() {
    let data = || typst_assets::fonts().next().unwrap();
    let text = TextStyle::from_font(Font::from_collection(data(), 0).unwrap(), 10.0).leading(1.5);
    let [one, two] = ["a", "a\na"].map(|words| text.label(words).unwrap());
    assert_near(two.line_box().height() - one.line_box().height(), 15.0, 1e-9);
    assert!(Font::from_collection(data(), 1).is_err());

    let has_border = |border| Node::new(&one, border, (0.0, 0.0)).unwrap().has_border();
    assert_eq!([Border::NONE, Border::CIRCLE].map(has_border), [false, true]);
}

#[test]
fn each_detail_of_a_debug_view_reaches_as_far_as_its_marks() {
    // The unit of the marks is a two-hundredth of the path's size.
    let ink = |data, detail| Figure::debug_view(&path(data), &[detail]).unwrap().bbox().unwrap();
    let top = |data, detail| ink(data, detail).unwrap().y1;
    let (line, arch) = ("M0 0H200", "M0 0C0 200 200 200 200 0");
    assert_near(top(line, Detail::Joints), 1.8, 1e-9);
    assert_near(top(line, Detail::Directions), 2.35, 1e-9);
    assert_near(top(arch, Detail::Controls), 201.1, 1e-9);
    assert_near(top(arch, Detail::Boxes), 200.2, 1e-9);
    assert_near(top(line, Detail::Curvature), 0.5, 1e-9);
    assert!(top(arch, Detail::Curvature) > 151.0);
}
