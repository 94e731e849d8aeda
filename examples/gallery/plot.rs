//! The tangent with its poles, and the area between it and the sine.

use std::f64::consts::PI;

use osculate::diagram::{Axes, Axis, Key};
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, Rect, Result, Stroke};

pub fn draw() -> Result<Figure> {
    let (mut figure, text, pen) = (Figure::new(), TextStyle::new(9.0), Stroke::new(0.5));
    let turns =
        [(-PI, r"$-\pi$"), (-PI / 2.0, r"$-\pi/2$"), (PI / 2.0, r"$\pi/2$"), (PI, r"$\pi$")];
    let x = Axis::linear(-4.0..=4.0).title("$x$").named_ticks(turns);
    let y = Axis::linear(-3.0..=3.0).title("$y$");
    let axes = Axes::new(Rect::new(0.0, 0.0, 260.0, 160.0), x, y)?.crossed().grid();
    figure.fill(&axes.area(0.0..=PI / 2.0, f64::sin, f64::tan)?, Color::ORANGE.tint(25));
    figure.axes(&axes, &text, &pen, Color::BLACK);

    let (solid, dashed) = (Stroke::new(1.0), Stroke::new(1.0).with_dashes(0.0, [3.0, 2.5]));
    let pens = [(&solid, Color::BLUE), (&solid, Color::RED), (&dashed, Color::TEAL)];
    for (function, (pen, color)) in [f64::tan, f64::sin, f64::sqrt].into_iter().zip(pens) {
        figure.stroke(&axes.graph(function)?, pen, color);
    }
    let key = Key::new([text.math(r"\tan x")?, text.math(r"\sin x")?, text.math(r"\sqrt x")?])?;
    let key = key.inside(axes.window(), Anchor::SouthEast)?;
    figure.node(key.frame(), &pen, Color::GRAY, Some(Color::WHITE)).key(&key, pens, Color::BLACK);
    Ok(figure)
}
