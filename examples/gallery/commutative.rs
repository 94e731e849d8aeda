//! A map factors through its image.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Node, Placement};
use osculate::text::TextStyle;
use osculate::{Color, Figure, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.4));
    let mut object = |name, x, y| {
        let node = Node::new(&TextStyle::new(10.0).math(name)?, Border::NONE, (x, y))?;
        figure.node(&node, &pen, Color::BLACK, None);
        Result::Ok(node)
    };
    let (k, a) = (object(r"\ker f", -68.0, 52.0)?, object("A", 0.0, 52.0)?);
    let (b, c) = (object("B", 76.0, 52.0)?, object("C", 144.0, 52.0)?);
    let (q, i) = (object(r"A/{\ker f}", 0.0, 0.0)?, object(r"\operatorname{im} f", 76.0, 0.0)?);

    let head = Arrowhead::swept(2.4);
    let plain = Arrow::new(pen).end(head.clone());
    let dashed = Arrow::new(Stroke::new(0.4).with_dashes(0.0, [2.2, 2.2])).end(head.clone());
    let hooked = plain.clone().start(Arrowhead::hook(3.2));
    let onto = plain.clone().end(head.doubled());
    let double = plain.clone().end(Arrowhead::swept(3.4)).double_shaft(2.0);
    let line = Connector::straight;
    for (from, to, route, arrow, name, side) in [
        (&k, &a, line(), &hooked, r"\iota", Placement::ABOVE),
        (&a, &b, line(), &plain, "f", Placement::ABOVE),
        (&b, &c, line().shifted(3.5), &plain, "h", Placement::ABOVE),
        (&b, &c, line().shifted(-3.5), &plain, "k", Placement::BELOW),
        (&a, &q, line(), &onto, r"\pi", Placement::RIGHT),
        (&q, &i, line(), &double, "g", Placement::BELOW),
        (&q, &b, line(), &dashed, r"\tilde f", Placement::ON),
        (&i, &b, line(), &hooked, r"\tilde f \circ g^{-1}", Placement::RIGHT),
    ] {
        let edge = route.connect(from, to)?.with_label(&TextStyle::new(7.0).math(name)?, side)?;
        figure.edge(&edge, arrow, Color::BLACK);
    }
    Ok(figure)
}
