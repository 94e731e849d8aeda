//! An electron pair turns into quarks, one of which radiates a gluon.

use osculate::deform::Wiggle;
use osculate::diagram::{Arrow, Arrowhead};
use osculate::{Figure, NormPath, Position, Result, Stroke};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let (mut figure, pen) = (Figure::new(), Stroke::new(0.6));
    let (left, right, emission) = ((0.0, 0.0), (60.0, 0.0), (84.0, 21.0));
    let fermion = Arrow::new(pen.clone()).at(Position::MIDDLE, Arrowhead::triangle(4.0));
    for [from, to] in [
        [(-45.0, 42.0), left],
        [left, (-45.0, -42.0)],
        [(108.0, -42.0), right],
        [right, emission],
        [emission, (108.0, 42.0)],
    ] {
        figure.arrow(&NormPath::line(from, to)?, &fermion, INK);
    }
    let photon = NormPath::line(left, right)?.waved(Wiggle::new(2.8, 10.0))?;
    let gluon = NormPath::line(emission, (128.0, 2.0))?
        .coiled(Wiggle::new(-3.4, 6.5).plain_ends(3.0, 0.0))?;
    figure.stroke(&photon, &pen, INK).stroke(&gluon, &pen, INK);
    for vertex in [left, right, emission] {
        figure.fill(&NormPath::circle(vertex, 1.5)?, INK);
    }
    for (letter, point) in [
        ("e", (-51.0, 46.0)),
        ("e", (-51.0, -46.0)),
        ("q", (114.0, 46.0)),
        ("q", (114.0, -46.0)),
        ("g", (135.0, -2.0)),
        ("γ", (30.0, 11.0)),
    ] {
        figure.fill(&fonts.symbol(letter, "", point)?, INK);
    }
    // Bars for the antiparticles.
    figure.stroke(&NormPath::from_svg("M-52.5 -42.3h4.2M112.5 -41.3h4.2")?, &Stroke::new(0.4), INK);
    Ok(figure)
}
