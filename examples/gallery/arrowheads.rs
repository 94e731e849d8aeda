//! Each ready-made arrowhead, and the ways to vary an arrow.

use osculate::diagram::{Arrow, Arrowhead};
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, NormPath, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let ending = |head| Arrow::new(Stroke::new(0.6)).end(head);
    let swept = Arrowhead::swept(3.5);
    let arrows = [
        ("bent", ending(Arrowhead::bent(7.0))),
        ("barbed", ending(Arrowhead::barbed(7.0))),
        ("triangle", ending(Arrowhead::triangle(6.0))),
        ("open", ending(Arrowhead::open(5.0))),
        ("swept", ending(swept.clone())),
        ("diamond", ending(Arrowhead::diamond(7.0))),
        ("dot", ending(Arrowhead::dot(3.5))),
        ("bar", ending(Arrowhead::bar(6.0))),
        ("hook", ending(swept.clone()).start(Arrowhead::hook(4.0))),
        ("hook, mirrored", ending(swept.clone()).start(Arrowhead::hook(4.0).mirrored())),
        ("reversed", ending(swept.clone()).start(swept.clone().reversed())),
        ("hollow", ending(Arrowhead::triangle(6.0).hollow())),
        ("hollow diamond", ending(Arrowhead::diamond(7.0).hollow())),
        ("doubled head", ending(swept.doubled())),
        ("doubled shaft", ending(Arrowhead::swept(4.5)).double_shaft(2.4)),
    ];
    let mut figure = Figure::new();
    let bow = NormPath::from_svg("M-22 0Q0 18 22 0")?;
    for (index, (name, arrow)) in arrows.into_iter().enumerate() {
        let (x, y) = (62.0 * (index % 5) as f64, -36.0 * (index / 5) as f64);
        figure.arrow(&bow.translated((x, y))?, &arrow, Color::BLACK);
        let name = TextStyle::new(8.0).label(name)?;
        figure.label(&name.at(Anchor::North, (x, y - 6.0))?, Color::BLACK);
    }
    Ok(figure)
}
