//! A word bent along a curve, a drawing on the faces of a cube, and a row of morphs.

use osculate::deform::{Camera, Morph};
use osculate::figure::Style;
use osculate::stroke::StrokeSide;
use osculate::text::TextStyle;
use osculate::{Anchor, Color, Figure, NormPath, Rect, Result, Stroke};

const INK: Color = Color::hex(0x2b6cb0);

pub fn draw() -> Result<Figure> {
    let mut figure = word()?;
    figure.draw(cube()?.translated((235.0, 22.0))).draw(morphs()?.translated((15.0, -52.0)));
    Ok(figure)
}

fn word() -> Result<Figure> {
    let spine = NormPath::from_svg("M0 5C45 75 95 -45 170 25")?;
    let word = TextStyle::new(52.0).label("osculate")?.outline().translated((6.0, 2.0))?;
    let mut figure = Figure::new();
    figure.stroke(&spine, &Stroke::new(0.6), INK);
    figure.fill(&word.bent_along(&spine, 0.01)?, Color::BLACK);
    Ok(figure)
}

fn cube() -> Result<Figure> {
    let camera = Camera::new(0.6, 0.45).distance(170.0);
    let square = NormPath::rect(Rect::new(-1.0, -1.0, 1.0, 1.0))?;
    let circle = NormPath::circle((0.0, 0.0), 0.8)?;
    let ring = circle.sided_outline(&Stroke::new(0.08), StrokeSide::Inside, 1e-4)?;
    let [x, y, z] = [[26.0, 0.0, 0.0], [0.0, 26.0, 0.0], [0.0, 0.0, 26.0]];
    let back = x.map(|each: f64| -each);

    let mut figure = Figure::new();
    for (name, axes, tint) in
        [("x", [x, y, z], 25), ("y", [y, back, z], 45), ("z", [z, y, back], 8)]
    {
        let face = camera.plane(axes[0], axes[1], axes[2])?;
        let letter =
            TextStyle::new(1.6).label(name)?.outline().anchored(Anchor::Center, (0.0, 0.0))?;
        let drawing = NormPath::concat([&ring, &letter]);
        let style = Style::new().fill(INK.tint(tint)).stroke(&Stroke::new(0.6), Color::BLACK);
        figure.shape(&square.in_perspective(&face, 0.01)?, &style);
        figure.fill(&drawing.in_perspective(&face, 0.01)?, Color::BLACK);
    }
    Ok(figure)
}

fn morphs() -> Result<Figure> {
    let star = NormPath::from_svg("M0 17L4 5H17L7 -3L11 -15L0 -8L-11 -15L-7 -3L-17 5H-4Z")?;
    let hole = NormPath::circle((0.0, 0.0), 8.0)?.reversed();
    let ring = NormPath::concat([NormPath::circle((0.0, 0.0), 16.0)?, hole]);
    let morph = Morph::new(&star, &ring);

    let mut figure = Figure::new();
    for step in 0..=6 {
        let frame = morph.at(f64::from(step) / 6.0)?.translated((41.0 * f64::from(step), 0.0))?;
        figure.fill(&frame, INK.tint(25));
        figure.sided_stroke(&frame, &Stroke::new(1.2), StrokeSide::Inside, INK);
    }
    Ok(figure)
}
