//! Text on curves.

use osculate::diagram::Placement;
use osculate::text::TextStyle;
use osculate::{Color, Figure, NormPath, Position, Result, Stroke, hobby};

pub fn draw() -> Result<Figure> {
    let wave =
        hobby::start((0.0, 0.0)).to((55.0, 26.0)).to((125.0, 4.0)).to((200.0, 26.0)).build()?;
    let ring = NormPath::circle((254.0, 16.0), 24.0)?;

    let (mut figure, text) = (Figure::new(), TextStyle::new(12.0));
    for path in [&wave, &ring] {
        figure.stroke(path, &Stroke::new(0.6), Color::hex(0x2b6cb0));
    }
    for (words, path, placement) in [
        ("Two curves osculate where they kiss", &wave, Placement::ABOVE),
        ("over the top", &ring, Placement::ABOVE.at(Position::Fraction(0.25))),
        ("and still upright", &ring, Placement::BELOW.at(Position::Fraction(0.75))),
    ] {
        figure.label(&text.label(words)?.placed(path, placement.curved())?, Color::BLACK);
    }
    Ok(figure)
}
