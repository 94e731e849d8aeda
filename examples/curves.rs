//! Draws bridges, and fair splines above Hobby's curves through the same points, with their combs.

use osculate::curvature::End;
use osculate::{
    Affine, Color, Figure, NormPath, Page, Position, Result, Stroke, Vec2, hobby, spline,
};

const BLUE: Color = Color::hex(0x2b6cb0);
const ORANGE: Color = Color::hex(0xd9822b);

/// The angle and the curvature at each end of a chord of length 1.
const BRIDGES: [[(f64, f64); 2]; 4] = [
    [(0.9, -0.5), (-0.7, -2.0)],
    [(-0.6, 0.0), (-0.6, 0.0)],
    [(1.1, 2.0), (-0.2, -1.5)],
    [(1.9, -3.0), (1.4, 0.0)],
];

const SPLINES: [(&[(f64, f64)], bool); 4] = [
    (&[(0.22, 0.21), (0.85, 0.0), (0.5, 0.35)], false),
    (&[(0.0, -0.2), (0.3, 0.2), (0.6, -0.2), (1.0, 0.1)], false),
    (&[(0.1, -0.2), (0.5, -0.15), (0.9, -0.2), (0.75, 0.25), (0.2, 0.15)], true),
    (&[(0.0, 0.3), (0.5, -0.3), (0.9, 0.1), (0.6, 0.1)], false),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut figure = Figure::new();
    for (column, (ends, (points, closed))) in BRIDGES.into_iter().zip(SPLINES).enumerate() {
        let end =
            |x: f64, (angle, bend): (f64, f64)| End::new((x, 0.0), Vec2::from_angle(angle), bend);
        let bridge = spline::bridge(end(0.0, ends[0]), end(1.0, ends[1]))?;
        let rows = [
            combed(&bridge, &[(0.0, 0.0), (1.0, 0.0)], BLUE)?,
            combed(&spline::fair(points.iter().copied(), closed)?, points, BLUE)?,
            combed(&hobby::through_points(points.iter().copied(), closed)?, points, ORANGE)?,
        ];
        for (row, cell) in rows.into_iter().enumerate() {
            figure.draw(
                cell.transformed(Affine::translate((1.5 * column as f64, -1.1 * row as f64))),
            );
        }
    }
    std::fs::create_dir_all("target")?;
    let page = Page::new().scale(200.0).margin(12.0).background(Color::WHITE);
    figure.save("target/curves.png", &page)?;
    println!("wrote target/curves.png");
    Ok(())
}

/// The path with its points, and with evenly spaced teeth as long as its curvature.
fn combed(path: &NormPath, points: &[(f64, f64)], color: Color) -> Result<Figure> {
    let measure = path.measure();
    let count = (measure.arclen() / 0.012).ceil();
    let mut figure = Figure::new();
    let places = (0..=count as u32).map(|i| Position::Fraction(f64::from(i) / count));
    for frame in places.filter_map(|place| measure.frame_at(place)) {
        let tip = frame.point() - frame.normal() * (0.025 * frame.curvature());
        figure.stroke(&NormPath::line(frame.point(), tip)?, &Stroke::new(0.004), color);
    }
    figure.stroke(path, &Stroke::new(0.01), Color::BLACK);
    for &point in points {
        figure.stroke(&NormPath::point(point)?, &Stroke::new(0.04), Color::BLACK);
    }
    Ok(figure)
}
