//! The universal property of a pullback.

use osculate::diagram::{Arrow, Arrowhead, Connector};
use osculate::{Figure, NormPath, Position, Result, Stroke};

use crate::style::{Fonts, INK};

pub fn draw(fonts: &Fonts) -> Result<Figure> {
    let mut figure = Figure::new();
    let mut object = |name: &str, x: f64, y: f64| {
        let letter = fonts.symbol(name, "", (x, y))?;
        figure.fill(&letter, INK);
        NormPath::rect(letter.bbox().unwrap_or_default())
    };
    let (q, p) = (object("Q", -38.0, 88.0)?, object("P", 0.0, 50.0)?);
    let (x, y, z) = (object("X", 0.0, 0.0)?, object("Y", 56.0, 50.0)?, object("Z", 56.0, 0.0)?);

    let (solid, dashed) = (Stroke::new(0.45), Stroke::new(0.45).with_dashes(0.0, [2.2, 2.0]));
    let mut map = |from, to, bend: f64, pen: &Stroke, name: &str, clearance: f64| {
        let edge = Connector::arc_by_angle(bend).gap(3.5).between(from, to)?;
        figure.arrow(&edge, &Arrow::new(pen.clone()).end(Arrowhead::swept(2.6)), INK);
        figure.fill(
            &fonts.italic.label(name, 8.0)?.outline().beside(&edge, Position::MIDDLE, clearance)?,
            INK,
        );
        Ok(())
    };
    map(&p, &x, 0.0, &solid, "p", -2.5)?;
    map(&p, &y, 0.0, &solid, "q", 2.5)?;
    map(&x, &z, 0.0, &solid, "f", -2.5)?;
    map(&y, &z, 0.0, &solid, "g", 2.5)?;
    map(&q, &x, -0.45, &solid, "x", -2.5)?;
    map(&q, &y, 0.45, &solid, "y", 2.5)?;
    map(&q, &p, 0.0, &dashed, "u", 2.5).map(|()| figure)
}
