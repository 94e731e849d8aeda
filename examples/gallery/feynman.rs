//! An electron pair turns into quarks, one of which radiates a gluon.

use osculate::deform::Wiggle;
use osculate::diagram::{Arrow, Arrowhead, Placement};
use osculate::text::TextStyle;
use osculate::{Color, Figure, NormPath, Position, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, text, pen) = (Figure::new(), TextStyle::new(10.0), Stroke::new(0.6));
    let (left, right, emission) = ((0.0, 0.0), (60.0, 0.0), (84.0, 21.0));
    let fermion = Arrow::new(pen.clone()).at(Position::MIDDLE, Arrowhead::triangle(4.0));
    figure.arrow(&NormPath::line(right, emission)?, &fermion, Color::BLACK);
    for (from, to, name, end) in [
        ((-45.0, 42.0), left, "e^-", Placement::BEFORE),
        (left, (-45.0, -42.0), "e^+", Placement::AFTER),
        ((108.0, -42.0), right, r"\bar q", Placement::BEFORE),
        (emission, (108.0, 42.0), "q", Placement::AFTER),
    ] {
        let line = NormPath::line(from, to)?;
        figure.arrow(&line, &fermion, Color::BLACK);
        figure.label(&text.math(name)?.placed(&line, end.gap(2.0))?, Color::BLACK);
    }
    let (photon, gluon) = (NormPath::line(left, right)?, NormPath::line(emission, (128.0, 2.0))?);
    let coil = gluon.coiled(Wiggle::new(-3.4, 6.5).plain_ends(3.0, 0.0))?;
    figure.stroke(&photon.waved(Wiggle::new(2.8, 10.0))?, &pen, Color::BLACK);
    figure.label(&text.math(r"\gamma")?.placed(&photon, Placement::ABOVE.gap(8.0))?, Color::BLACK);
    figure.stroke(&coil, &pen, Color::BLACK);
    figure.label(&text.math("g")?.placed(&gluon, Placement::AFTER)?, Color::BLACK);
    for vertex in [left, right, emission] {
        figure.fill(&NormPath::circle(vertex, 1.5)?, Color::BLACK);
    }
    Ok(figure)
}
