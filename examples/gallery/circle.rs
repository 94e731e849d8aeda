//! The sine, cosine and tangent on the unit circle.

use osculate::diagram::{AngleMark, Arrow, Arrowhead, Edge, Placement as P};
use osculate::text::TextStyle;
use osculate::{Color, Figure, NormPath, Result, Stroke, Vec2};

pub fn draw() -> Result<Figure> {
    let (mut figure, text, pen) = (Figure::new(), TextStyle::new(9.0), Stroke::new(0.5));
    let (r, reach, origin) = (84.0, 100.0, (0.0, 0.0));
    let (cos, sin) = (Vec2::from_angle(0.58) * r).into();
    let angle = AngleMark::new((r, 0.0), origin, (cos, sin), 22.0);
    figure.fill(&angle.sector()?, Color::GREEN.tint(20));
    figure.stroke(&NormPath::circle(origin, r)?, &pen, Color::BLACK);
    figure.stroke(&NormPath::line(origin, (r, r * sin / cos))?, &pen, Color::BLACK);
    for (x, y, name, side) in [(reach, 0.0, "x", P::BELOW), (0.0, reach, "y", P::LEFT)] {
        let axis = NormPath::line((-x, -y), (x, y))?;
        let mut edge = Edge::from(axis.clone()).with_label(&text.math(name)?, P::AFTER)?;
        for (value, name) in [(-0.5, r"-\frac12"), (0.5, r"\frac12")] {
            figure.stroke(&axis.ticks([reach + value * r], 2.0, 2.0)?, &pen, Color::BLACK);
            edge = edge.with_label(&text.math(name)?, side.at(reach + value * r).gap(6.0))?;
        }
        figure.edge(&edge, &Arrow::new(pen.clone()).end(Arrowhead::swept(2.8)), Color::BLACK);
    }
    let tangent = r"\displaystyle\tan\alpha = \frac{\sin\alpha}{\cos\alpha}";
    for (path, name, side, color) in [
        (angle.path()?, r"\alpha", P::RIGHT, Color::GREEN),
        (NormPath::line(origin, (cos, 0.0))?, r"\cos\alpha", P::BELOW.at(18.0), Color::BLUE),
        (NormPath::line((cos, 0.0), (cos, sin))?, r"\sin\alpha", P::LEFT, Color::RED),
        (NormPath::line((r, 0.0), (r, r * sin / cos))?, tangent, P::RIGHT, Color::PURPLE),
    ] {
        let edge = Edge::from(path).with_label(&text.math(name)?, side)?;
        figure.edge(&edge, &Arrow::new(Stroke::new(1.0)), color);
    }
    Ok(figure)
}
