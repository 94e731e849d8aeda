//! Each ready-made arrowhead.

use osculate::diagram::{Arrow, Arrowhead};
use osculate::{Anchor, Figure, NormPath, Result, Stroke};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let heads = [
        ("bent", Arrowhead::bent(7.0)),
        ("barbed", Arrowhead::barbed(7.0)),
        ("triangle", Arrowhead::triangle(6.0)),
        ("open", Arrowhead::open(5.0)),
        ("swept", Arrowhead::swept(3.5)),
        ("diamond", Arrowhead::diamond(7.0)),
        ("dot", Arrowhead::dot(3.5)),
        ("bar", Arrowhead::bar(6.0)),
    ];
    let (mut figure, bow) = (Figure::new(), NormPath::from_svg("M-22 0Q0 18 22 0")?);
    for (index, (name, head)) in heads.into_iter().enumerate() {
        let (x, y) = (60.0 * (index % 4) as f64, -36.0 * (index / 4) as f64);
        figure.arrow(&bow.translated((x, y))?, &Arrow::new(Stroke::new(0.6)).end(head), INK);
        figure.fill(&fonts.roman.label(name, 8.0)?.anchored(Anchor::North, (x, y - 2.0))?, INK);
    }
    Ok(figure)
}
