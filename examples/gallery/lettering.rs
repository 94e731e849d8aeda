//! Text on a curve.

use osculate::{Color, Figure, Position, Result, Stroke, hobby};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let wave =
        hobby::start((0.0, 0.0)).to((55.0, 26.0)).to((125.0, 4.0)).to((200.0, 26.0)).build()?;
    let words = fonts.roman.label("Two curves osculate where they kiss", 12.0)?;

    let mut figure = Figure::new();
    figure.stroke(&wave, &Stroke::new(0.6), Color::hex(0x2b6cb0));
    figure.fill(&words.along(&wave.parallel(3.5, 0.001)?, Position::MIDDLE)?, INK);
    Ok(figure)
}
