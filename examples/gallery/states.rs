//! An automaton for the binary numbers that three divides.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Edge, Node, Placement, SelfLoop};
use osculate::text::TextStyle;
use osculate::{Color, Figure, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, text, pen) = (Figure::new(), TextStyle::new(10.0), Stroke::new(0.6));
    let state = |name, x| Node::new(&text.math(name)?, Border::CIRCLE.padding(7.0), (x, 0.0));
    let [zero, one, two] = [state("q_0", 0.0)?, state("q_1", 65.0)?, state("q_2", 130.0)?];
    for state in [&zero, &one, &two] {
        figure.node(state, &pen, Color::BLACK, Some(Color::hex(0xe8eff7)));
    }
    figure.stroke(&zero.shape().parallel(2.0, 0.001)?, &pen, Color::BLACK);

    let arrow = Arrow::new(pen).end(Arrowhead::bent(4.5));
    let entry = Connector::straight().gap(0.8).connect((-35.0, 0.0), &zero)?;
    figure.edge(&entry, &arrow, Color::BLACK);
    let arc = Connector::arc_by_angle(0.5).gap(0.8);
    let above = SelfLoop::new((0.0, 1.0), 19.0).gap(0.8);
    for (edge, digit) in [
        (Edge::from(above.around(zero.shape())?), "0"),
        (arc.connect(&zero, &one)?, "1"),
        (arc.connect(&one, &zero)?, "1"),
        (arc.connect(&one, &two)?, "0"),
        (arc.connect(&two, &one)?, "0"),
        (Edge::from(above.around(two.shape())?), "1"),
    ] {
        let digit = TextStyle::new(9.0).math(digit)?;
        figure.edge(&edge.with_label(&digit, Placement::LEFT)?, &arrow, Color::BLACK);
    }
    Ok(figure)
}
