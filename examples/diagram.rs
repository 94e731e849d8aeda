//! Draws two sets of three cubics that have one end geometry, and a tight box. They are labelled if the
//! feature `math` is on.
//!
//! Given a file of path data, one path a line, it prints each box and draws a contact sheet instead.

use std::error::Error;
use std::io::Write;

use osculate::curvature::{End, Solution, solve, solve_signed};
use osculate::{Affine, Anchor, Color, Figure, NormPath, Page, Point, Rect, Stroke, bounds};

type Outcome<T> = Result<T, Box<dyn Error>>;

const RED: Color = Color::hex(0xd7301f);
const GREEN: Color = Color::hex(0x2f9e55);
const BLUE: Color = Color::hex(0x2b6cb0);

/// From one panel to the next, in chords of the cubics.
const PANEL_WIDTH: f64 = 1.8;

fn main() -> Outcome<()> {
    let out = &mut std::io::stdout().lock();
    let (figure, page, file) = match std::env::args().nth(1) {
        Some(source) => {
            let bytes = std::fs::read(&source).map_err(|cause| format!("{source}: {cause}"))?;
            (
                contact_sheet(&source, &bytes, out)?,
                Page::new().fit(2000.0, 2000.0),
                "target/sheet.png",
            )
        }
        None => {
            let mut figure = solutions(out)?;
            figure.draw(boxes(out)?.translated((3.0 * PANEL_WIDTH, 0.0)));
            (figure, Page::new().scale(180.0).margin(16.0), "target/diagram.png")
        }
    };
    std::fs::create_dir_all("target")?;
    figure.save(file, &page.background(Color::WHITE))?;
    Ok(writeln!(out, "wrote {file}")?)
}

/// Three cubics that follow the same tangents never part by more than a few hundredths of their size, so
/// their handles tell them apart. Where a handle may point backwards, the shapes differ too.
fn solutions(out: &mut impl Write) -> Outcome<Figure> {
    let start = |curvature| End::new((0.0, 0.0), (1.0, 2.0), curvature);
    let end = |curvature| End::new((1.0, 0.0), (1.0, -2.0), curvature);
    let mut figure = row(&solve(start(-0.45), end(-0.45))?, -0.2, out)?;
    let signed = row(&solve_signed(start(-0.3), end(-0.35))?, -1.3, out)?;
    figure.draw(signed.translated((0.0, -2.2)));
    Ok(figure)
}

/// A panel for each solution, with its caption at `height`.
fn row(solutions: &[Solution], height: f64, out: &mut impl Write) -> Outcome<Figure> {
    let mut figure = Figure::new();
    for (index, (solution, ink)) in solutions.iter().zip([RED, GREEN, BLUE]).enumerate() {
        let Solution { alpha, beta, curve, .. } = *solution;
        writeln!(out, "alpha = {alpha:.6}, beta = {beta:.6}")?;
        let mut panel = with_handles(&NormPath::try_from(curve)?, ink)?;
        panel
            .draw(caption(&format!(r"$\alpha = {alpha:.2}$, $\beta = {beta:.2}$"), (0.5, height))?);
        figure.draw(panel.translated((PANEL_WIDTH * index as f64, 0.0)));
    }
    Ok(figure)
}

fn boxes(out: &mut impl Write) -> Outcome<Figure> {
    let leaf = NormPath::from_svg("M0.7 0.3C0 0.45 0.63 1.1 0.83 0.7C1.5 0.95 1.3 0 0.7 0.3Z")?;
    let (tight, control) = leaf.bbox().zip(leaf.control_box()).ok_or("the leaf is empty")?;
    writeln!(out, "tight box   {tight:.6?}\ncontrol box {control:.6?}")?;
    let dashed = Stroke::new(0.004).with_dashes(0.0, [0.025]);
    let mut figure = Figure::new();
    figure.stroke(&NormPath::rect(control)?, &dashed, Color::gray(110));
    figure.fill(&leaf, Color::hex(0xdbe7f3)).draw(with_handles(&leaf, BLUE)?);
    figure.stroke(&NormPath::rect(tight)?, &Stroke::new(0.006), RED);
    figure.draw(caption("tight box and control box", (control.center().x, -0.2))?);
    Ok(figure)
}

fn with_handles(path: &NormPath, ink: Color) -> Outcome<Figure> {
    let mut figure = Figure::new();
    figure.stroke(path, &Stroke::new(0.012), ink);
    for cubic in path.segments().map(|segment| segment.to_cubic()) {
        for [joint, control] in [[cubic.p0, cubic.p1], [cubic.p3, cubic.p2]] {
            figure.stroke(&NormPath::line(joint, control)?, &Stroke::new(0.004), Color::BLACK);
            figure.fill(&NormPath::circle(control, 0.018)?, ink);
            figure.fill(&NormPath::circle(joint, 0.015)?, Color::BLACK);
        }
    }
    Ok(figure)
}

/// `text` with the middle of its baseline at `point`.
#[cfg(feature = "math")]
fn caption(text: &str, point: (f64, f64)) -> Outcome<Figure> {
    let label = osculate::text::TextStyle::new(0.13).mixed(text)?;
    let mut figure = Figure::new();
    figure.label(&label.at(Anchor::South, point)?, Color::BLACK);
    Ok(figure)
}

#[cfg(not(feature = "math"))]
fn caption(_text: &str, _point: (f64, f64)) -> Outcome<Figure> {
    Ok(Figure::new())
}

fn contact_sheet(source: &str, bytes: &[u8], out: &mut impl Write) -> Outcome<Figure> {
    let text = decoded(bytes).ok_or_else(|| {
        format!("{source} is neither UTF-8 nor UTF-16 with a byte-order mark; save it as UTF-8")
    })?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let columns = text.lines().count().isqrt() + 1;
    let mut figure = Figure::new();
    for (index, data) in text.lines().enumerate() {
        let path =
            NormPath::from_svg(data).map_err(|cause| format!("{source}:{}: {cause}", index + 1))?;
        let Some(bbox @ Rect { x0, y0, x1, y1 }) = path.bbox() else { continue };
        writeln!(out, "{}: {x0} {y0} {x1} {y1}", index + 1)?;
        let corner = Point::new((index % columns) as f64, (index / columns) as f64);
        let cell = Rect::from_origin_size(corner, (0.85, 0.85));
        // Path data has y down.
        let map = Affine::FLIP_Y * bounds::fit(bbox, cell, Anchor::Center)?;
        figure.stroke(&NormPath::rect(bbox)?.transformed(map)?, &Stroke::new(0.012), RED);
        figure.stroke(&path.transformed(map)?, &Stroke::new(0.02), Color::BLACK);
    }
    if figure == Figure::new() {
        return Err(format!("{source} has no paths; give one a line, such as M0 0 L4 3").into());
    }
    Ok(figure)
}

/// The text of a file in UTF-8, or in UTF-16 with a byte-order mark, as Windows often saves it.
fn decoded(bytes: &[u8]) -> Option<String> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok()
    };
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => String::from_utf8(bytes.into()).ok(),
    };
    // Zeros are what UTF-16 without its mark, or UTF-32, leaves.
    text.filter(|text| !text.contains('\0'))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What is printed for a file, or its error.
    fn report(bytes: &[u8]) -> String {
        let mut out = Vec::new();
        match contact_sheet("file", bytes, &mut out) {
            Ok(_) => String::from_utf8(out).unwrap(),
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn utf_16_is_read_if_it_has_its_mark() {
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = "\u{feff}M0 0L4 3\r\n".encode_utf16().flat_map(unit).collect();
            assert_eq!(report(&bytes), "1: 0 0 4 3\n");
            assert!(report(&bytes[2..]).ends_with("save it as UTF-8"));
        }
    }

    #[test]
    fn a_file_with_no_paths_is_an_error() {
        for text in ["", "\n \n", "none"] {
            assert!(report(text.as_bytes()).starts_with("file has no paths"));
        }
    }
}
