//! Writing SVG.

use kurbo::{Cap, Join};

use super::sheet::{Mark, Sheet, SolidPen, number};
use super::{Color, Figure, Page};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

impl Figure {
    /// The figure as an SVG file.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`; a size past the [limits](crate::limits); or a
    /// control character in the title, which XML cannot hold.
    pub fn to_svg(&self, page: &Page) -> Result<String> {
        let Sheet { size, marks } = Sheet::new(self, page)?;
        let (width, height) = (number(size.width), number(size.height));
        let mut lines = vec![format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}">"#
        )];
        if let Some(title) = &page.title {
            lines.push(format!("<title>{}</title>", escaped(title)?));
        }
        let data = |path: &NormPath| {
            path.mapped(|point| Point::new(point.x, size.height - point.y))
                .map(|path| path.to_svg_rounded(4))
        };
        for (index, mark) in marks.iter().enumerate() {
            lines.push(match mark {
                Mark::Fill { path, rule, color } => {
                    format!(r#"<path d="{}"{}{}/>"#, data(path)?, paint("fill", *color), rule_attribute("fill", *rule))
                }
                Mark::Stroke { path, pen, color } => {
                    format!(r#"<path d="{}" fill="none"{}{}/>"#, data(path)?, paint("stroke", *color), pen_attributes(pen))
                }
                Mark::Clip { path, rule } => {
                    let clip = format!(r#"<path d="{}"{}/>"#, data(path)?, rule_attribute("clip", *rule));
                    format!(r#"<clipPath id="clip{index}">{clip}</clipPath><g clip-path="url(#clip{index})">"#)
                }
                Mark::Fade(opacity) => format!(r#"<g opacity="{}">"#, number(*opacity)),
                Mark::EndClip | Mark::EndFade => "</g>".into(),
            });
        }
        Ok(lines.join("\n") + "\n</svg>\n")
    }
}

fn paint(property: &str, color: Color) -> String {
    let [red, green, blue] = color.rgb;
    let opaque = format!(r##" {property}="#{red:02x}{green:02x}{blue:02x}""##);
    if color.alpha == 255 {
        opaque
    } else {
        format!(r#"{opaque} {property}-opacity="{}""#, number(color.opacity()))
    }
}

fn rule_attribute(property: &str, rule: FillRule) -> String {
    match rule {
        FillRule::NonZero => String::new(),
        FillRule::EvenOdd => format!(r#" {property}-rule="evenodd""#),
    }
}

fn pen_attributes(pen: &SolidPen) -> String {
    let cap = match pen.cap {
        Cap::Butt => "butt",
        Cap::Round => "round",
        Cap::Square => "square",
    };
    let join = match pen.join {
        Join::Miter => format!(r#"stroke-miterlimit="{}""#, number(pen.miter_limit)),
        Join::Round => r#"stroke-linejoin="round""#.into(),
        Join::Bevel => r#"stroke-linejoin="bevel""#.into(),
    };
    format!(r#" stroke-width="{}" stroke-linecap="{cap}" {join}"#, number(pen.width))
}

fn escaped(text: &str) -> Result<String> {
    let escape = |character: char| match character {
        '<' | '>' | '&' | '"' | '\'' | '\t' | '\n' | '\r' => {
            Ok(format!("&#{};", u32::from(character)))
        }
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(Error::new(
            ErrorKind::Unsupported,
            format!("SVG cannot hold the {character:?} in the title"),
        )),
        _ => Ok(character.into()),
    };
    text.chars().map(escape).collect()
}
