//! The passes of a compiler. The nodes stand on a grid, and the edges find their own way.

use osculate::diagram::{Arrow, Arrowhead, Border, Connector, Node, Obstacles, Placement};
use osculate::{Color, Figure, Result, Stroke, text::TextStyle};

pub fn draw() -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.5));
    let (text, card) = (TextStyle::new(9.0), Border::rounded(3.0).at_least(46.0, 18.0));
    let passes = "lex parse expand resolve check link emit allocate inline lower".split(' ');
    let place = |i: usize| (82.0 * (i % 5) as f64, -90.0 * (i / 5) as f64);
    let nodes = passes.enumerate().map(|(i, name)| Node::new(&text.label(name)?, card, place(i)));
    let nodes: Vec<Node> = nodes.collect::<Result<_>>()?;
    for (group, color) in nodes.chunks(5).zip([Color::TEAL, Color::ORANGE]) {
        let frame = Node::around(group, Border::rounded(6.0).padding(22.0))?;
        figure.node(&frame, &pen, color, Some(color.tint(8)));
    }
    for node in &nodes {
        figure.node(node, &pen, Color::BLACK, Some(Color::WHITE));
    }
    let route = Connector::right_angled_around(&Obstacles::new(&nodes, 9.0)?);
    let route = route.rounded(4.0).outside(&pen);
    let arrow = Arrow::new(pen).end(Arrowhead::bent(4.0));
    let from = [0, 1, 2, 3, 4, 9, 8, 7, 6, 3, 8, 2];
    let to = [1, 2, 3, 4, 9, 8, 7, 6, 5, 1, 6, 5];
    let names = "tokens tree tree names types IR IR code object imports constants libraries";
    for ((from, to), name) in from.into_iter().zip(to).zip(names.split(' ')) {
        let name = TextStyle::new(7.0).label(name)?;
        let edge = route.connect(&nodes[from], &nodes[to])?.with_label(&name, Placement::ABOVE)?;
        figure.edge(&edge, &arrow, Color::BLACK);
    }
    Ok(figure)
}
