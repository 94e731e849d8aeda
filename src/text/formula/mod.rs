//! Formulas, laid out by TeX's rules in KaTeX's Computer Modern fonts.
//!
//! RaTeX parses them. Its layout is not used: it follows a browser's rendering of KaTeX, and departs
//! from TeX in fonts, scripts, accents, delimiters and spaces. The one here follows Appendix G of
//! The TeXbook, and for the rest the measures of LaTeX and amsmath. `tests/peers/formulas.py` holds
//! it against pdflatex.
//!
//! | stage | files |
//! | --- | --- |
//! | read | `parse`, with all corrections to RaTeX's parser; `typed`, `colors`, `css` |
//! | walk the tree | `tree`, `environments`, `nodes`, `symbols`, `context`, `source` |
//! | choose glyphs | `glyphs`, `typeface`, `tex_font`, `tex_fonts` |
//! | build boxes | `boxes`, `atoms`, `fractions`, `delimiters`, `accents`, `arrows`, `frames`, `tables` |

mod accents;
mod arrows;
mod atoms;
mod boxes;
mod colors;
mod context;
mod css;
mod delimiters;
mod environments;
mod fractions;
mod frames;
mod glyphs;
mod nodes;
mod parse;
mod source;
mod symbols;
mod tables;
mod tex_font;
mod tex_fonts;
mod tree;
mod typed;
mod typeface;

use ratex_parser::Mode;
use ratex_types::math_style::MathStyle;

pub(super) use self::accents::combining_mark;
use self::boxes::MathBox;
pub(super) use self::colors::color;
pub(super) use self::context::size_of;
use self::context::{Context, Shape, TextFace};
pub(super) use self::source::Source;
use self::symbols::Symbols;
use self::tree::Walker;
use super::Font;
use super::face::counter_clockwise;
use super::family::Emphasis;
use super::label::join_by_color;
use super::styled::{Formula, Look};
use crate::{Place, check, prelude::*};

/// How the source of a formula is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Notation {
    /// As between dollar signs.
    Inline,
    /// As between double ones.
    Display,
    /// As within `\text`.
    Words,
}

/// `font` gives the characters that TeX's fonts lack. Errors name their place in the whole text.
pub(super) fn set(
    source: &Source<'_>,
    notation: Notation,
    font: &Font,
    look: Look,
) -> Result<Formula> {
    let drawn =
        lay_out(source, notation, font, look).and_then(|layout| draw(&layout, source, look.size));
    drawn.map_err(|error| match error.place() {
        Some(Place::Text { .. }) => error,
        _ => error.at(source.place(0)),
    })
}

fn lay_out(source: &Source<'_>, notation: Notation, font: &Font, look: Look) -> Result<MathBox> {
    let mode = if notation == Notation::Words { Mode::Text } else { Mode::Math };
    let nodes = parse::parse(source, mode)?;
    let shape = if look.emphasis.is_italic { Shape::Italic } else { Shape::Upright };
    let context = Context {
        style: if notation == Notation::Display { MathStyle::Display } else { MathStyle::Text },
        size: 1.0,
        alphabet: None,
        is_bold: look.has_bold_math,
        is_overprinted: false,
        face: TextFace { is_bold: look.emphasis.is_bold, shape, ..TextFace::default() },
        color: look.color,
    };
    let symbols = Symbols { source, faces: &font.faces(Emphasis::default())? };
    Walker { symbols: &symbols, mode }.row(&nodes, context)
}

fn draw(layout: &MathBox, source: &Source<'_>, size: f64) -> Result<Formula> {
    let mut outlines = Vec::new();
    let mut segments = 0;
    for mark in &layout.marks {
        let outline = mark.outline()?.transformed(Affine::scale(size))?;
        segments += outline.segment_count();
        check::pieces("or more segments", segments as f64)?;
        outlines.push(counter_clockwise(outline));
    }
    let colors = layout.marks.iter().map(|mark| mark.color);
    Ok(Formula {
        inks: join_by_color(&outlines.iter().zip(colors).collect::<Vec<_>>()),
        width: check::number("the formula's width", layout.width * size)?,
        height: check::number("the formula's height", layout.height * size)?,
        depth: check::number("the formula's depth", layout.depth * size)?,
        source: source.formula().into(),
    })
}

/// TeX's kern between two characters of upright Computer Modern, in em.
pub(super) fn roman_kern(left: char, right: char) -> f64 {
    tex_fonts::ROMAN.kern(left, right)
}
