//! One letter, written with three pens.

use osculate::stroke::{Nib, WidthProfile};
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, Position, Result, Stroke, hobby};

pub fn draw() -> Result<Figure> {
    let ell = hobby::start((0.0, 8.0))
        .leaving((1.0, 0.55))
        .to((36.0, 58.0))
        .arriving((-1.0, 0.0))
        .to((30.0, 72.0))
        .to((14.0, 24.0))
        .arriving((1.0, 0.0))
        .to((25.0, 0.0))
        .arriving((1.0, 0.8))
        .to((44.0, 9.0))
        .build()?;
    // A pointed pen spreads under pressure, on the way down.
    let pressure = [(0.42, 0.1), (0.66, 1.0), (0.88, 0.1)];
    let swell =
        WidthProfile::new(pressure.map(|(share, width)| (Position::Fraction(share), width)));
    let inks = [
        ("broad nib", ell.nib_outline(&Nib::ellipse((4.0, 0.35), 0.7), 0.01)?),
        ("pointed pen", ell.varying_outline(&Stroke::new(6.0), &swell, 0.01)?),
        ("brush", ell.varying_outline(&Stroke::new(6.0), &WidthProfile::taper(1.0, 0.05), 0.01)?),
    ];
    let mut figure = Figure::new();
    for (index, (name, ink)) in inks.into_iter().enumerate() {
        let x = 76.0 * index as f64;
        figure.fill(&ink.translated((x - 22.0, 0.0))?, Color::hex(0x1a365d));
        figure
            .label(&TextStyle::new(8.0).label(name)?.at(Anchor::North, (x, -12.0))?, Color::BLACK);
    }
    Ok(figure)
}
