//! The part of CSS that counts in `\htmlStyle`.

use ratex_parser::Mode;

use super::colors::color;
use super::context::Context;
use crate::color::Color;
use crate::prelude::*;

pub(super) struct Css {
    pub context: Context,
    pub background: Option<Color>,
    pub is_underlined: bool,
}

impl Css {
    /// What `settings` make of `context`.
    pub fn read(settings: &str, mode: Mode, mut context: Context) -> Result<Self> {
        let (mut background, mut is_underlined) = (None, false);
        for (property, value) in settings.split(';').filter_map(|setting| setting.split_once(':')) {
            match (property.trim(), value.trim()) {
                ("color", name) => context.color = Some(color(name)?),
                ("background" | "background-color", name) => background = Some(color(name)?),
                ("font-weight", "bold" | "bolder" | "600" | "700" | "800" | "900") => {
                    context.is_bold = true;
                    context.face.is_bold |= mode == Mode::Text;
                }
                ("font-style", "italic" | "oblique") => {
                    context.face = context.face.under(r"\textit")
                }
                ("font-size", value) => context.size *= size(value).unwrap_or(1.0),
                ("text-decoration" | "text-decoration-line", lines) => {
                    is_underlined = lines.contains("underline")
                }
                _ => {}
            }
        }
        Ok(Self { context, background, is_underlined })
    }
}

/// As a share of the enclosing size, which CSS takes for 16 pixels.
fn size(size: &str) -> Option<f64> {
    let in_unit = |(unit, per_em): (&str, f64)| {
        Some(size.strip_suffix(unit)?.trim().parse::<f64>().ok()? / per_em)
    };
    let units = [("px", 16.0), ("%", 100.0), ("rem", 1.0), ("em", 1.0)];
    units.into_iter().find_map(in_unit).filter(|share| (0.01..=100.0).contains(share))
}
