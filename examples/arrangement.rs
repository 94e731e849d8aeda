//! Draws how regions are combined, for `docs/mathematics.md`, into `target/arrangement.png`.

use osculate::boolean::Faces;
use osculate::{Color, Figure, FillRule, NormPath, Page, Point, Result, Stroke};

const FIRST: Color = Color::hex(0x2b6cb0);
const SECOND: Color = Color::hex(0xc05621);

fn dots(figure: &mut Figure, points: impl Iterator<Item = Point>) -> Result<()> {
    for point in points {
        figure.fill(&NormPath::circle(point, 1.7)?, Color::BLACK);
    }
    Ok(())
}

/// The nodes are the joints, the places where a curve turns in x or y, and the crossings.
fn nodes(first: &NormPath, second: &NormPath) -> Result<Figure> {
    let mut figure = Figure::new();
    figure.stroke(first, &Stroke::new(1.0), FIRST).stroke(second, &Stroke::new(1.0), SECOND);
    for segment in first.segments().chain(second.segments()) {
        let places = segment.extrema().into_iter().chain([0.0]);
        dots(&mut figure, places.filter_map(|t| segment.point_at(t)))?;
    }
    dots(&mut figure, first.intersections(second)?.points.iter().map(|hit| hit.point))?;
    Ok(figure)
}

/// Each face is drawn a little apart, and tinted by the shapes that wind round it.
fn faces(first: &NormPath, second: &NormPath) -> Result<Figure> {
    let mut figure = Figure::new();
    for face in &Faces::new([first, second])? {
        let tile = face.path().inflated(-1.0, 1e-3)?;
        for (shape, color) in [(first, FIRST), (second, SECOND)] {
            if tile.start().is_some_and(|point| shape.contains(point, FillRule::NonZero)) {
                figure.fill(&tile, color.with_alpha(110));
            }
        }
    }
    Ok(figure)
}

fn difference(first: &NormPath, second: &NormPath) -> Result<Figure> {
    let result = first.difference(second)?;
    let mut figure = Figure::new();
    figure.fill(&result, FIRST.with_alpha(110)).stroke(&result, &Stroke::new(1.0), FIRST);
    dots(&mut figure, result.segments().map(|segment| segment.start()))?;
    Ok(figure)
}

fn main() -> Result<()> {
    let first = NormPath::from_svg("M0 0H90C125 60 70 115 45 62C20 90 -25 70 0 0Z")?;
    let second = NormPath::from_svg("M30 -14L108 40L60 50C40 45 28 30 30 -14Z")?;
    let mut sheet = Figure::new();
    for (panel, x) in [nodes, faces, difference].into_iter().zip([0.0, 135.0, 270.0]) {
        sheet.draw(panel(&first, &second)?.translated((x, 0.0)));
    }
    let page = Page::new().margin(4.0).resolution(144.0).background(Color::WHITE);
    sheet.save("target/arrangement.png", &page)
}
