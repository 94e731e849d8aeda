//! Text with its looks and formulas, which is what each way of writing a label comes to.

use super::family::Emphasis;
use super::label::Ink;
use crate::color::Color;
use crate::{Place, prelude::*};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Look {
    pub size: f64,
    pub emphasis: Emphasis,
    /// As in LaTeX, bold words leave the formulas among them as they are, unless this is set too.
    pub has_bold_math: bool,
    pub color: Option<Color>,
}

impl Look {
    pub fn bold(self) -> Self {
        Self { emphasis: Emphasis { is_bold: true, ..self.emphasis }, has_bold_math: true, ..self }
    }

    pub fn italic(self) -> Self {
        Self { emphasis: Emphasis { is_italic: true, ..self.emphasis }, ..self }
    }
}

/// A formula from the origin on, with TeX's measures of it.
#[cfg_attr(not(feature = "math"), expect(dead_code))]
pub(super) struct Formula {
    pub inks: Vec<Ink>,
    pub width: f64,
    pub height: f64,
    pub depth: f64,
    pub source: String,
}

/// Bytes of one look, from the end of the stretch before.
pub(super) struct Stretch {
    pub end: usize,
    pub look: Look,
    pub formula: Option<Formula>,
}

pub(super) struct StyledText<'a> {
    /// As the user wrote it.
    pub source: &'a str,
    /// Without markup, and with one character for each formula.
    pub text: String,
    stretches: Vec<Stretch>,
    origins: Vec<Origin>,
    #[cfg(feature = "math")]
    formula_segments: usize,
}

/// From this byte of the text on, it is the source's from that byte on.
struct Origin {
    text: usize,
    source: usize,
}

impl<'a> StyledText<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            text: String::new(),
            stretches: Vec::new(),
            origins: Vec::new(),
            #[cfg(feature = "math")]
            formula_segments: 0,
        }
    }

    /// Appends `text`, which is the source from the byte `origin` on, or stands for what is there.
    pub fn push(&mut self, text: &str, origin: usize, look: Look) {
        if !text.is_empty() {
            // One stretch is shaped as a whole, with its kerns and ligatures.
            self.stretches.pop_if(|last| last.look == look && last.formula.is_none());
            self.append(text, origin, look, None);
        }
    }

    /// Appends the formula that has these `bytes` of the source, with its dollar signs.
    #[cfg(feature = "math")]
    pub fn push_formula(
        &mut self,
        formula: Formula,
        bytes: core::ops::Range<usize>,
        look: Look,
    ) -> Result<()> {
        self.formula_segments +=
            formula.inks.iter().map(|ink| ink.outline.segment_count()).sum::<usize>();
        crate::check::pieces("or more segments", self.formula_segments as f64)?;
        let source = self.source[bytes.clone()].into();
        // This character has no direction or script, and a line breaks round it as round a letter.
        self.append("@", bytes.start, look, Some(Formula { source, ..formula }));
        Ok(())
    }

    fn append(&mut self, text: &str, origin: usize, look: Look, formula: Option<Formula>) {
        self.origins.push(Origin { text: self.text.len(), source: origin });
        self.text += text;
        self.stretches.push(Stretch { end: self.text.len(), look, formula });
    }

    /// The stretch that holds a byte of the text.
    pub fn stretch_at(&self, offset: usize) -> &Stretch {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.end <= offset)]
    }

    /// Whether italic words end at `offset`, before something that their last letter may lean into.
    pub fn leaves_italic_at(&self, offset: usize) -> bool {
        let is_italic = |offset| {
            let stretch = self.stretch_at(offset);
            stretch.look.emphasis.is_italic && stretch.formula.is_none()
        };
        self.text[offset..].starts_with(|next| !matches!(next, ',' | '.'))
            && is_italic(offset - 1)
            && !is_italic(offset)
    }

    /// The place in the source of a byte of the text.
    pub fn place(&self, offset: usize) -> Place {
        let origin = self.origins.iter().rfind(|origin| origin.text <= offset);
        place_in(self.source, origin.map_or(0, |origin| origin.source + offset - origin.text))
    }
}

/// The place of the character that holds the byte `offset`, or of the end of `text`.
pub(super) fn place_in(text: &str, offset: usize) -> Place {
    let start = (0..=offset.min(text.len())).rfind(|&start| text.is_char_boundary(start));
    Place::in_text(text, start.unwrap_or(0))
}
