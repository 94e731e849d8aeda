//! Draws the Bernstein bases, de Casteljau's construction, and joins from C⁰ to C³ with their combs.

use osculate::bezier::{Bezier, bernstein};
use osculate::{Color, Figure, NormPath, Page, Result, Stroke};

const BLUE: Color = Color::hex(0x2b6cb0);
const RED: Color = Color::hex(0xd7301f);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut figure = bases(7)?;
    figure.draw(construction()?.translated((1.2, 0.0)));
    for order in 0..4 {
        let place = (2.4 + 1.1 * (order % 2) as f64, 0.55 - 0.55 * (order / 2) as f64);
        figure.draw(join(order)?.translated(place));
    }
    std::fs::create_dir_all("target")?;
    figure.save(
        "target/bezier.png",
        &Page::new().scale(280.0).margin(12.0).background(Color::WHITE),
    )?;
    println!("wrote target/bezier.png");
    Ok(())
}

fn bases(degree: usize) -> Result<Figure> {
    let mut figure = Figure::new();
    let weights = |step: u8| bernstein(degree, f64::from(step) / 100.0);
    let rows = (0..=100).map(weights).collect::<Result<Vec<_>>>()?;
    for basis in 0..=degree {
        let graph = rows.iter().enumerate().map(|(step, row)| (step as f64 / 100.0, row[basis]));
        figure.stroke(
            &NormPath::polyline(graph)?,
            &Stroke::new(0.006),
            if basis % 2 == 0 { BLUE } else { RED },
        );
    }
    Ok(figure)
}

fn construction() -> Result<Figure> {
    let curve = Bezier::new([
        (0.1, 0.1),
        (0.1, 0.8),
        (0.8, 0.9),
        (0.8, 0.2),
        (0.5, 0.1),
        (0.3, 0.5),
        (0.5, 0.6),
        (0.9, 0.3),
    ])?;
    let mut figure = Figure::new();
    for row in curve.triangle(0.35).into_iter().flatten() {
        let pen = Stroke::new(if row.len() == 1 { 0.03 } else { 0.003 });
        figure.stroke(&NormPath::polyline(row)?, &pen, RED);
    }
    figure.stroke(&curve.to_path(1e-5)?, &Stroke::new(0.008), BLUE);
    Ok(figure)
}

fn join(order: usize) -> Result<Figure> {
    let first = Bezier::new([(0.0, 0.0), (0.1, 0.2), (0.25, 0.3), (0.4, 0.3)])?;
    let second = first
        .continuation(order, [(0.5, 0.1), (0.7, 0.05), (0.85, 0.2)].into_iter().skip(order))?;
    let mut figure = Figure::new();
    for (curve, color) in [(first, BLUE), (second, RED)] {
        let path = curve.to_path(1e-5)?;
        figure.stroke(&path.curvature_comb(24, 0.03, 0.2)?, &Stroke::new(0.002), color).stroke(
            &path,
            &Stroke::new(0.008),
            color,
        );
    }
    Ok(figure)
}
