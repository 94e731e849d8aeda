//! The seven faces of three sets.

use std::f64::consts::TAU;

use osculate::boolean::Faces;
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, FillRule, NormPath, Result, Stroke, Vec2};

pub fn draw() -> Result<Figure> {
    let disc =
        |turns: f64| NormPath::circle((Vec2::from_angle(TAU * turns) * 33.0).to_point(), 58.0);
    let sets = [disc(5.0 / 12.0)?, disc(1.0 / 12.0)?, disc(9.0 / 12.0)?];

    let (mut figure, text) = (Figure::new(), TextStyle::new(9.0));
    for face in Faces::new(&sets)?.iter() {
        let middle = face.path().centroid().unwrap_or_default();
        let within = sets.each_ref().map(|set| set.contains(middle, FillRule::NonZero));
        let factor =
            |(name, is_in)| if is_in { format!("{name}") } else { format!(r"\bar {name}") };
        let name: String = ['A', 'B', 'C'].into_iter().zip(within).map(factor).collect();

        // Each set takes away one colour of light, as inks do.
        let [red, green, blue] = within.map(|is_in| if is_in { 208 } else { 250 });
        figure.fill(face.path(), Color::rgb(red, green, blue));
        figure.label(&text.math(&name)?.at(Anchor::Center, middle)?, Color::BLACK);
    }
    figure.stroke(&NormPath::concat(&sets), &Stroke::new(0.6), Color::BLACK);
    Ok(figure)
}
