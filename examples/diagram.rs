//! Draws the solutions of one end geometry, and a tight box. Given a file of path data, one path a
//! line, it prints each box and draws a contact sheet instead.

use std::error::Error;
use std::io::Write;

use osculate::curvature::{End, solve};
use osculate::{Affine, Anchor, Color, Figure, NormPath, Page, Rect, Stroke, bounds};

type Outcome<T> = Result<T, Box<dyn Error>>;

const INKS: [Color; 3] = [Color::hex(0xd7301f), Color::hex(0x2f9e55), Color::hex(0x2b6cb0)];

fn main() -> Outcome<()> {
    let out = &mut std::io::stdout().lock();
    let (figure, page, file) = match std::env::args().nth(1) {
        Some(source) => {
            (contact_sheet(&source, out)?, Page::new().fit(2000.0, 2000.0), "target/sheet.png")
        }
        None => {
            (showpiece(out)?, Page::new().fit(1100.0, 470.0).margin(20.0), "target/diagram.png")
        }
    };
    std::fs::create_dir_all("target")?;
    figure.save(file, &page.background(Color::WHITE))?;
    Ok(writeln!(out, "wrote {file}")?)
}

fn showpiece(out: &mut impl Write) -> Outcome<Figure> {
    let (mut figure, thin) = (Figure::new(), Stroke::new(0.008));
    let ends =
        [End::new((0.0, -0.3), (1.0, 1.8), -0.17), End::new((3.0, -0.3), (1.0, -1.8), -0.17)];
    for (end, [from, to]) in ends.into_iter().zip([[0.06, -0.5], [0.5, -0.06]]) {
        // The osculating circles are large, so only an arc of each is drawn.
        let radial = end.tangent.normalize().turn_90() / -end.curvature;
        let arc = NormPath::builder().arc_clockwise(
            end.point - radial,
            radial.length(),
            radial.atan2() + from,
            radial.atan2() + to,
        );
        figure.stroke(&arc.build()?, &Stroke::new(0.014), Color::gray(150));
    }
    for (solution, ink) in solve(ends[0], ends[1])?.iter().zip(INKS) {
        writeln!(out, "alpha = {:.6}, beta = {:.6}", solution.alpha, solution.beta)?;
        let curve = solution.curve;
        for [joint, control] in [[curve.p0, curve.p1], [curve.p3, curve.p2]] {
            figure
                .stroke(&NormPath::line(joint, control)?, &thin, Color::BLACK)
                .fill(&NormPath::circle(control, 0.03)?, ink);
        }
        figure.stroke(&curve.try_into()?, &Stroke::new(0.016), ink);
    }
    for end in ends {
        figure.fill(&NormPath::circle(end.point, 0.035)?, Color::BLACK);
    }

    let leaf = NormPath::from_svg("M5.6 0.4C3.5 0.8 5.4 2.8 6 1.6C8.1 2.4 7.4 -0.5 5.6 0.4Z")?;
    figure.fill(&leaf, Color::hex(0xdbe7f3)).stroke(&leaf, &Stroke::new(0.022), INKS[2]);
    for cubic in leaf.segments().map(|segment| segment.to_cubic()) {
        for [joint, control] in [[cubic.p0, cubic.p1], [cubic.p3, cubic.p2]] {
            figure
                .stroke(&NormPath::line(joint, control)?, &thin, INKS[2])
                .fill(&NormPath::circle(control, 0.03)?, INKS[2]);
        }
    }
    let (tight, control) = leaf.bbox().zip(leaf.control_box()).ok_or("the leaf is empty")?;
    writeln!(out, "tight box   {tight:.6?}\ncontrol box {control:.6?}")?;
    figure.stroke(&NormPath::rect(tight)?, &Stroke::new(0.014), INKS[0]);
    figure.stroke(&NormPath::rect(control)?, &thin.with_dashes(0.0, [0.05]), Color::gray(110));
    Ok(figure)
}

fn contact_sheet(source: &str, out: &mut impl Write) -> Outcome<Figure> {
    let text = std::fs::read_to_string(source).map_err(|cause| format!("{source}: {cause}"))?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut figure, columns) = (Figure::new(), text.lines().count().isqrt() + 1);
    for (index, data) in text.lines().enumerate() {
        let path =
            NormPath::from_svg(data).map_err(|cause| format!("{source}:{}: {cause}", index + 1))?;
        let Some(bbox @ Rect { x0, y0, x1, y1 }) = path.bbox() else { continue };
        writeln!(out, "{}: {x0} {y0} {x1} {y1}", index + 1)?;
        // Path data has y down.
        let cell = Rect::from_origin_size(
            ((index % columns) as f64, (index / columns) as f64),
            (0.85, 0.85),
        );
        let map = Affine::FLIP_Y * bounds::fit(bbox, cell, Anchor::Center)?;
        figure.stroke(&NormPath::rect(bbox)?.transformed(map)?, &Stroke::new(0.012), INKS[0]);
        figure.stroke(&path.transformed(map)?, &Stroke::new(0.02), Color::BLACK);
    }
    Ok(figure)
}
