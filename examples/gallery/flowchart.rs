//! Euclid's algorithm.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Node, Placement};
use osculate::text::{Align, TextStyle};
use osculate::{Anchor, Color, Figure, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.5));
    let text = TextStyle::new(9.0).align(Align::Center).wrapped(72.0);
    let mut node = |words, border, color: Color, center: (f64, f64)| {
        let node = Node::new(&text.mixed(words)?, border, center)?;
        figure.node(&node, &pen, Color::BLACK, Some(color.tint(11)));
        Result::Ok(node)
    };
    let (terminal, process) = (Border::rounded(20.0), Border::RECTANGLE.padding(6.0));
    let start = node("Take two whole numbers $a$ and $b$", terminal, Color::GRAY, (0.0, 58.0))?;
    let test = node("Is $b = 0$?", Border::DIAMOND, Color::ORANGE, (0.0, 0.0))?;
    let divide =
        node("Divide $a$ by $b$, and call the rest $r$", process, Color::TEAL, (0.0, -58.0))?;
    let swap = node("$a \\gets b$\n$b \\gets r$", process, Color::TEAL, (0.0, -106.0))?;
    let stop = node("Write $a$, which is their gcd", terminal, Color::GRAY, (114.0, 0.0))?;

    let line = |from, to| Connector::straight().connect(from, to);
    let answer = |word| TextStyle::new(8.0).label(word);
    let west = divide.anchor(Anchor::West)?.x - 20.0;
    let back = Connector::via([(west, swap.center().y), (west, test.center().y)]).rounded(5.0);
    for edge in [
        line(&start, &test)?,
        line(&test, &divide)?.with_label(&answer("no")?, Placement::LEFT)?,
        line(&test, &stop)?.with_label(&answer("yes")?, Placement::ABOVE)?,
        line(&divide, &swap)?,
        back.connect(&swap, &test)?.with_label(&answer("again")?, Placement::LEFT.sloped())?,
    ] {
        figure.edge(&edge, &Arrow::new(pen.clone()).end(Arrowhead::bent(4.5)), Color::BLACK);
    }
    Ok(figure)
}
