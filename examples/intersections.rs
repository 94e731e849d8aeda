//! Draws how intersections are found, for `docs/mathematics.md`, into `target/intersections.png`.

use osculate::{Cap, Color, Figure, NormPath, Page, Point, Result, Segment, Stroke, Vec2};

const FIRST: Color = Color::hex(0x2b6cb0);
const SECOND: Color = Color::hex(0xc05621);

/// The strip along a curve's chord that holds it. The dashed curve is outside, and so is dropped.
fn fat_line() -> Result<Figure> {
    let curve = NormPath::from_svg("M0 20C30 62 70 30 100 50")?;
    let crossing = NormPath::from_svg("M40 0C62 25 40 55 58 85")?;
    let apart = NormPath::from_svg("M68 4C78 26 90 10 100 26")?;

    let [start, end] = [Point::new(0.0, 20.0), Point::new(100.0, 50.0)];
    let normal = (end - start).normalize().turn_90();
    let handles = [Point::new(30.0, 62.0), Point::new(70.0, 30.0)];
    let [left, right] = handles.map(|handle| normal * (0.75 * normal.dot(handle - start)));
    let strip = NormPath::polygon([start + right, end + right, end + left, start + left])?;

    let mut figure = Figure::new();
    figure.fill(&strip, FIRST.with_alpha(40));
    figure.stroke(&apart, &Stroke::new(1.0).with_dashes(0.0, [2.0, 3.0]), SECOND);
    draw_meeting(&mut figure, &curve, &crossing)?;
    Ok(figure)
}

/// The boxes of monotone arcs, with an overlap and a tangency.
fn monotone_arcs() -> Result<Figure> {
    let curve = Segment::cubic((0.0, 5.0), (-10.0, 100.0), (110.0, 100.0), (100.0, 5.0))?;
    let mut figure = Figure::new();
    let mut from = 0.0;
    for to in curve.extrema().into_iter().chain([1.0]) {
        let arc = curve.part(from, to).expect("both are from 0 to 1");
        figure.stroke(&NormPath::rect(arc.bbox())?, &Stroke::new(0.4), Color::GRAY);
        from = to;
    }
    let shared = NormPath::from(curve.part(0.68, 0.86).expect("both are from 0 to 1"));
    let visitor =
        NormPath::point((55.0, 35.0))?.joined(&shared).joined(&NormPath::point((65.0, 15.0))?);
    let top = curve.bbox().y1;
    let tangent = NormPath::line((10.0, top), (90.0, top))?;
    draw_meeting(&mut figure, &curve.into(), &NormPath::concat([visitor, tangent]))?;
    Ok(figure)
}

/// Curves with a common tangent, whose branches alternate on a circle: they cross.
fn branches() -> Result<Figure> {
    let level = NormPath::from_svg("M0 42H100")?;
    let wave = NormPath::from_svg("M10 0C20 35 30 42 50 42C70 42 80 49 90 84")?;
    let circle = NormPath::circle((50.0, 42.0), 33.0)?;
    let mut figure = Figure::new();
    figure.stroke(&circle, &Stroke::new(0.4), Color::GRAY);
    draw_meeting(&mut figure, &level, &wave)?;
    for (path, color) in [(&level, FIRST), (&wave, SECOND)] {
        for hit in path.intersections(&circle)?.points {
            figure.fill(&NormPath::circle(hit.point, 2.2)?, color);
        }
    }
    Ok(figure)
}

/// Two paths, with their hits and overlaps in black.
fn draw_meeting(figure: &mut Figure, first: &NormPath, second: &NormPath) -> Result<()> {
    figure.stroke(first, &Stroke::new(1.2), FIRST).stroke(second, &Stroke::new(1.2), SECOND);
    let found = first.intersections(second)?;
    for hit in found.points {
        figure.fill(&NormPath::circle(hit.point, 2.2)?, Color::BLACK);
    }
    for overlap in found.overlaps {
        let shared = first.part(overlap.from, overlap.to)?;
        figure.stroke(&shared, &Stroke::new(3.0).with_caps(Cap::Butt), Color::BLACK);
    }
    Ok(())
}

fn main() -> Result<()> {
    let mut sheet = Figure::new();
    for (panel, x) in [(fat_line()?, 0.0), (monotone_arcs()?, 125.0), (branches()?, 250.0)] {
        sheet.draw(panel.translated(Vec2::new(x, 0.0)));
    }
    let page = Page::new().margin(4.0).resolution(216.0).background(Color::WHITE);
    sheet.save("target/intersections.png", &page)?;
    println!("wrote target/intersections.png");
    Ok(())
}
