//! An automaton for the binary numbers that three divides.

use osculate::diagram::{Arrow, Arrowhead, Connector, SelfLoop};
use osculate::{Color, Figure, NormPath, Position, Result, Stroke};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.6));
    let mut states = Vec::new();
    for (name, x) in [("0", 0.0), ("1", 65.0), ("2", 130.0)] {
        let circle = NormPath::circle((x, 0.0), 13.0)?;
        figure.fill(&circle, Color::hex(0xe8eff7)).stroke(&circle, &pen, INK);
        figure.fill(&fonts.symbol("q", name, (x, 0.0))?, INK);
        states.push(circle);
    }
    figure.stroke(&states[0].parallel(2.0, 0.001)?, &pen, INK);

    let (arrow, arc) =
        (Arrow::new(pen).end(Arrowhead::bent(4.5)), Connector::arc_by_angle(0.5).gap(0.8));
    figure.arrow(&NormPath::line((-34.0, 0.0), (-13.8, 0.0))?, &arrow, INK);
    let above = SelfLoop::new((0.0, 1.0), 19.0).gap(0.8);
    let edges = [
        (above.around(&states[0])?, "0"),
        (arc.between(&states[0], &states[1])?, "1"),
        (arc.between(&states[1], &states[0])?, "1"),
        (arc.between(&states[1], &states[2])?, "0"),
        (arc.between(&states[2], &states[1])?, "0"),
        (above.around(&states[2])?, "1"),
    ];
    for (edge, digit) in edges {
        let label =
            fonts.roman.label(digit, 9.0)?.outline().beside(&edge, Position::MIDDLE, 3.0)?;
        figure.arrow(&edge, &arrow, INK).fill(&label, INK);
    }
    Ok(figure)
}
