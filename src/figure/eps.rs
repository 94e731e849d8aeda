//! Writing Encapsulated PostScript.

use kurbo::{Cap, Join};

use super::sheet::{Mark, Sheet, SolidPen, number};
use super::{Color, Figure, Page};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

impl Figure {
    /// The figure as an EPS file.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`; a size past the [limits](crate::limits); or
    /// anything that is not opaque, which PostScript cannot express.
    pub fn to_eps(&self, page: &Page) -> Result<String> {
        let Sheet { size, marks } = Sheet::new(self, page)?;
        let (width, height) = (number(size.width), number(size.height));
        let mut lines = vec![
            "%!PS-Adobe-3.0 EPSF-3.0".into(),
            format!("%%BoundingBox: 0 0 {} {}", size.width.ceil(), size.height.ceil()),
            format!("%%HiResBoundingBox: 0 0 {width} {height}"),
        ];
        lines.extend(page.title.as_deref().map(title_comment));
        lines.push(format!(
            "%%LanguageLevel: 2\n%%EndComments\ngsave\n0 0 {width} {height} rectclip"
        ));
        let by_rule = |operator: &str, rule: FillRule| {
            format!("{}{operator}", if rule == FillRule::EvenOdd { "eo" } else { "" })
        };
        for mark in &marks {
            match mark {
                Mark::Fill { path, rule, color } => {
                    lines.extend([set_color(*color)?, construct(path), by_rule("fill", *rule)])
                }
                Mark::Stroke { path, pen, color } => lines.extend([
                    set_color(*color)?,
                    set_pen(pen),
                    construct(path),
                    "stroke".into(),
                ]),
                Mark::Clip { path, rule } => {
                    lines.extend(["gsave".into(), construct(path), by_rule("clip", *rule)])
                }
                Mark::EndClip => lines.push("grestore".into()),
                Mark::Fade(_) | Mark::EndFade => return Err(no_transparency()),
            }
        }
        Ok(lines.join("\n") + "\ngrestore\nshowpage\n%%EOF\n")
    }
}

fn no_transparency() -> Error {
    Error::new(ErrorKind::Unsupported, "EPS cannot express transparency")
}

fn set_color(color: Color) -> Result<String> {
    let [red, green, blue] = color.rgb.map(|level| number(f64::from(level) / 255.0));
    (color.alpha == 255)
        .then(|| format!("{red} {green} {blue} setrgbcolor"))
        .ok_or_else(no_transparency)
}

fn set_pen(pen: &SolidPen) -> String {
    let cap = match pen.cap {
        Cap::Butt => 0,
        Cap::Round => 1,
        Cap::Square => 2,
    };
    let join = match pen.join {
        Join::Miter => 0,
        Join::Round => 1,
        Join::Bevel => 2,
    };
    let (width, limit) = (number(pen.width), number(pen.miter_limit));
    format!("{width} setlinewidth {cap} setlinecap {join} setlinejoin {limit} setmiterlimit")
}

fn construct(path: &NormPath) -> String {
    let mut text = String::from("newpath");
    let mut add = |points: &[Point], operator: &str| {
        text.push('\n');
        text.extend(points.iter().map(|point| format!("{} {} ", number(point.x), number(point.y))));
        text.push_str(operator);
    };
    for subpath in path.subpaths() {
        add(&[subpath.start()], "moveto");
        for segment in subpath.segments() {
            add(&segment.own_points()[1..], if segment.is_line() { "lineto" } else { "curveto" });
        }
        if subpath.is_closed() {
            add(&[], "closepath");
        }
    }
    text
}

/// The title as PostScript strings of printable ASCII, on lines within the limit of 255 characters.
fn title_comment(title: &str) -> String {
    let escape = |&byte: &u8| match byte {
        b' '..=b'~' if !b"()\\".contains(&byte) => char::from(byte).into(),
        _ => format!("\\{byte:03o}"),
    };
    let parts: Vec<String> =
        title.as_bytes().chunks(60).map(|part| part.iter().map(escape).collect()).collect();
    format!("%%Title: ({})", parts.join(")\n%%+ ("))
}
