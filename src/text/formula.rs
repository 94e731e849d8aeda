//! From RaTeX's layout of a formula to its outline.
//!
//! RaTeX's display list is in em, with y down from the top of the formula.

use core::ops::Range;
use std::collections::HashMap;
use std::sync::{Arc, LazyLock};

use harfrust::Script;
use harfrust::font::Blob;
use kurbo::{Cap, PathEl, Stroke};
use ratex_font::FontId;
use ratex_layout::{FallbackGlyphMetrics, LayoutBox, LayoutOptions};
use ratex_parser::{ParseError, Parser};
use ratex_types::color::Color;
use ratex_types::display_item::DisplayItem;
use ratex_types::math_style::MathStyle;
use ratex_types::path_command::PathCommand;

use super::TextStyle;
use super::face::Face;
use super::shaping::own_script;
use crate::normpath::{Assembler, NormPath};
use crate::{Place, check, prelude::*};

/// TeX's default rule thickness, in em, for the strokes of `\cancel` and the like.
const RULE: f64 = 0.04;

/// How far the outline of such a stroke may stray, in em.
const RULE_TOLERANCE: f64 = 1e-4;

/// The length of a dash of `\hdashline`, in rule thicknesses, as RaTeX makes those of columns.
const DASH: f64 = 4.0;

/// The scripts whose letters can be set one by one from left to right, as a formula sets them.
const SIMPLE_SCRIPTS: [Script; 7] = [
    Script::LATIN,
    Script::GREEK,
    Script::CYRILLIC,
    Script::HAN,
    Script::HIRAGANA,
    Script::KATAKANA,
    Script::HANGUL,
];

/// A formula from the origin on, with TeX's measures of it.
pub(super) struct Formula {
    pub outline: NormPath,
    pub width: f64,
    pub height: f64,
    pub depth: f64,
}

impl Formula {
    /// The formula in `bytes` of `text`. Errors name their place in all of `text`.
    pub fn new(
        text: &str,
        bytes: Range<usize>,
        math: MathStyle,
        style: &TextStyle,
    ) -> Result<Self> {
        let source = FormulaSource { text, bytes, style };
        let located = |error: Error| match error.place() {
            Some(Place::Text { .. }) => error,
            _ => error.at(source.place(0)),
        };
        source.set(math).map_err(located)
    }
}

struct FormulaSource<'a> {
    text: &'a str,
    bytes: Range<usize>,
    style: &'a TextStyle,
}

/// A glyph in em, with y up.
struct Glyph {
    outline: NormPath,
    advance: f64,
}

impl FormulaSource<'_> {
    fn formula(&self) -> &str {
        &self.text[self.bytes.clone()]
    }

    /// The place of a byte of the formula.
    fn place(&self, offset: usize) -> Place {
        let offset = self.bytes.start + offset.min(self.bytes.len());
        let start = (0..=offset).rfind(|&start| self.text.is_char_boundary(start));
        Place::in_text(self.text, start.unwrap_or(0))
    }

    fn set(&self, math: MathStyle) -> Result<Formula> {
        let layout = self.lay_out(math)?;
        let list = ratex_layout::to_display_list(&layout);
        let size = self.style.size;
        let upright = Affine::new([size, 0.0, 0.0, -size, 0.0, size * list.height]);
        let mut ink = Assembler::new();
        let mut segments = 0;
        for item in &list.items {
            let drawn = self.draw(item)?.transformed(upright)?;
            segments += drawn.segment_count();
            check::pieces("or more segments", segments as f64)?;
            // Fonts and rules wind either way, and would leave holes where they overlap.
            ink.add_path(&counter_clockwise(drawn));
        }
        Ok(Formula {
            outline: ink.finish()?,
            width: check::number("the formula's width", list.width * size)?,
            height: check::number("the formula's height", layout.height * size)?,
            depth: check::number("the formula's depth", layout.depth * size)?,
        })
    }

    fn lay_out(&self, math: MathStyle) -> Result<LayoutBox> {
        let nodes = Parser::new(self.formula()).parse().map_err(|cause| self.refusal(&cause))?;
        let options = LayoutOptions { style: math, ..LayoutOptions::default() };
        let metrics = Arc::new(self.fallback_metrics()?);
        let mut layout = ratex_layout::layout_with_fallback_metrics(&nodes, &options, metrics);
        ratex_layout::validate_layout(&layout)
            .map_err(|message| self.refusal(&ParseError::msg(message)))?;
        let sign = self.glyph(FontId::Size4Regular.as_str(), '√'.into())?;
        super::roots::repair(&mut layout, &sign.outline)?;
        Ok(layout)
    }

    fn refusal(&self, cause: &ParseError) -> Error {
        let is_runaway = ["limit exceeded", "Too many expansions"]
            .iter()
            .any(|words| cause.message.contains(words));
        let kind = if is_runaway { ErrorKind::LimitExceeded } else { ErrorKind::Syntax };
        let offset =
            cause.loc.as_ref().map_or_else(|| self.culprit(cause), |location| location.start);
        Error::new(kind, format!("the formula cannot be set: {}", cause.message))
            .at(self.place(offset))
    }

    /// Where the formula has the command that a message with no place names last, if only once.
    fn culprit(&self, cause: &ParseError) -> usize {
        let named = cause.message.rfind('\\').map(|start| &cause.message[start..]);
        let command = named.and_then(|rest| rest.split([' ', '\'']).next());
        let once = |command| {
            self.formula()
                .find(command)
                .filter(|&first| self.formula().rfind(command) == Some(first))
        };
        command.and_then(once).unwrap_or(0)
    }

    /// The measures in the style's font of the characters that KaTeX's fonts may lack.
    fn fallback_metrics(&self) -> Result<HashMap<char, FallbackGlyphMetrics>> {
        let mut metrics = HashMap::new();
        for (offset, character) in self.formula().char_indices() {
            if own_script(character).is_some_and(|script| !SIMPLE_SCRIPTS.contains(&script)) {
                let message =
                    format!("{character:?} needs shaping; set it as text, outside the formula");
                return Err(Error::new(ErrorKind::Unsupported, message).at(self.place(offset)));
            }
            if !character.is_ascii()
                && !metrics.contains_key(&character)
                && let Some(glyph) = self.fallback(character)?
            {
                let ink = glyph.outline.bbox().unwrap_or_default().union(Rect::ZERO);
                let measured =
                    FallbackGlyphMetrics { width: glyph.advance, height: ink.y1, depth: -ink.y0 };
                metrics.insert(character, measured);
            }
        }
        Ok(metrics)
    }

    fn fallback(&self, character: char) -> Result<Option<Glyph>> {
        self.style.font.faces().find_map(|face| glyph(face, character).transpose()).transpose()
    }

    /// The outline of `item`, in the display list's coordinates.
    fn draw(&self, item: &DisplayItem) -> Result<NormPath> {
        let (DisplayItem::GlyphPath { color, .. }
        | DisplayItem::Line { color, .. }
        | DisplayItem::Rect { color, .. }
        | DisplayItem::Path { color, .. }) = item;
        if color.a == 0.0 {
            return Ok(NormPath::new());
        }
        if *color != Color::BLACK {
            let message = "a label has one colour, which is given when it is drawn";
            let offset =
                ["\\color", "\\textcolor", "\\fcolorbox"].map(|name| self.formula().find(name));
            let place = self.place(offset.into_iter().flatten().min().unwrap_or(0));
            return Err(Error::new(ErrorKind::Unsupported, message).at(place));
        }
        match *item {
            DisplayItem::GlyphPath { x, y, scale, ref font, char_code, .. } => {
                let outline = self.glyph(font, char_code)?.outline;
                outline.transformed(Affine::new([scale, 0.0, 0.0, -scale, x, y]))
            }
            DisplayItem::Line { x, y, width, thickness, dashed: true, .. } => {
                let pen = Stroke::new(thickness).with_caps(Cap::Butt);
                let pen = pen.with_dashes(0.0, [DASH * thickness]);
                NormPath::line((x, y), (x + width, y))?.stroke_outline(&pen, RULE_TOLERANCE)
            }
            DisplayItem::Line { x, y, width, thickness, .. } => {
                rule(Rect::from_origin_size((x, y - 0.5 * thickness), (width, thickness)))
            }
            DisplayItem::Rect { x, y, width, height, .. } => {
                rule(Rect::from_origin_size((x, y), (width, height)))
            }
            DisplayItem::Path { x, y, ref commands, fill, .. } => {
                let path = NormPath::from_elements(commands.iter().map(element))?;
                let path = if fill {
                    // A stretched arrow or brace is made of pieces that overlap.
                    path.subpaths()
                        .map(|piece| counter_clockwise(piece.to_path().closed()))
                        .collect()
                } else {
                    path.stroke_outline(&Stroke::new(RULE), RULE_TOLERANCE)?
                };
                path.translated((x, y))
            }
        }
    }

    /// From the KaTeX font that the layout names, or else from the style's.
    fn glyph(&self, font: &str, code: u32) -> Result<Glyph> {
        let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
        if let Some((id, face)) = KATEX_FONTS.iter().find(|(id, _)| id.as_str() == font)
            && let Some(glyph) = glyph(face, ratex_font::katex_ttf_glyph_char(*id, code))?
        {
            return Ok(glyph);
        }
        self.fallback(character)?.ok_or_else(|| {
            let offset = self.bytes.start + self.formula().find(character).unwrap_or(0);
            self.style.font.lacks(character.encode_utf8(&mut [0; 4]), self.text, offset)
        })
    }
}

static KATEX_FONTS: LazyLock<Vec<(FontId, Face)>> = LazyLock::new(|| {
    use FontId::*;
    let load = |id: FontId| {
        let file = ratex_katex_fonts::ttf_bytes(&format!("KaTeX_{}.ttf", id.as_str()));
        let blob = match file.unwrap_or_default() {
            std::borrow::Cow::Borrowed(bytes) => Blob::from(bytes),
            std::borrow::Cow::Owned(bytes) => Blob::from(bytes),
        };
        (id, Face::new(blob, 0).expect("the built-in fonts are valid"))
    };
    let text = [MainRegular, MainBold, MainItalic, MainBoldItalic, TypewriterRegular];
    let sans = [SansSerifRegular, SansSerifBold, SansSerifItalic];
    let math = [MathItalic, MathBoldItalic, AmsRegular];
    let ornate = [CaligraphicRegular, ScriptRegular, FrakturRegular, FrakturBold];
    let large = [Size1Regular, Size2Regular, Size3Regular, Size4Regular];
    [&text[..], &sans, &math, &ornate, &large].concat().into_iter().map(load).collect()
});

fn glyph(face: &Face, character: char) -> Result<Option<Glyph>> {
    let Some(id) = face.glyph_of(character) else { return Ok(None) };
    let glyphs = face.glyphs()?;
    let Some(outline) = glyphs.outline(id)? else { return Ok(None) };
    Ok(Some(Glyph {
        outline: outline.transformed(Affine::scale(face.units_per_em.recip()))?,
        advance: glyphs.advance(id) / face.units_per_em,
    }))
}

/// As in TeX, a rule with no width or no height is a strut, and has no ink.
fn rule(rect: Rect) -> Result<NormPath> {
    if rect.size().min_side() <= 0.0 { Ok(NormPath::new()) } else { NormPath::rect(rect) }
}

fn counter_clockwise(path: NormPath) -> NormPath {
    if path.signed_area() < 0.0 { path.reversed() } else { path }
}

fn element(command: &PathCommand) -> PathEl {
    match *command {
        PathCommand::MoveTo { x, y } => PathEl::MoveTo((x, y).into()),
        PathCommand::LineTo { x, y } => PathEl::LineTo((x, y).into()),
        PathCommand::QuadTo { x1, y1, x, y } => PathEl::QuadTo((x1, y1).into(), (x, y).into()),
        PathCommand::CubicTo { x1, y1, x2, y2, x, y } => {
            PathEl::CurveTo((x1, y1).into(), (x2, y2).into(), (x, y).into())
        }
        PathCommand::Close => PathEl::ClosePath,
    }
}
