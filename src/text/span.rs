//! Labels whose words differ in face, size and colour.

#[cfg(feature = "math")]
use super::formula::{self, Notation, Source};
use super::styled::{Look, StyledText};
use super::{Label, TextStyle};
use crate::color::Color;
use crate::{Place, check, prelude::*};

#[cfg(feature = "math")]
type SetFormula = fn(&Source<'_>, &super::Font, Look) -> Result<super::styled::Formula>;

/// A part of a label with a look of its own. What it does not set is the style's. See
/// [`TextStyle::spans`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Span {
    text: String,
    /// What sets it, if it is a formula. Only a program that has such a span carries their fonts.
    #[cfg(feature = "math")]
    formula: Option<SetFormula>,
    is_bold: bool,
    is_italic: bool,
    size: Option<f64>,
    color: Option<Color>,
}

impl Span {
    /// Plain `text`, in which no character has a special meaning.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            #[cfg(feature = "math")]
            formula: None,
            is_bold: false,
            is_italic: false,
            size: None,
            color: None,
        }
    }

    /// A `formula` as for [`TextStyle::math`] (feature `math`).
    #[cfg(feature = "math")]
    pub fn math(formula: impl Into<String>) -> Self {
        let set: SetFormula =
            |source, font, look| formula::set(source, Notation::Inline, font, look);
        Self { formula: Some(set), ..Self::new(formula) }
    }

    /// In the bold face. A formula becomes bold throughout.
    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    /// In the italic face.
    pub fn italic(self) -> Self {
        Self { is_italic: true, ..self }
    }

    /// With an em of `size`. A line's leading follows its largest span.
    pub fn size(self, size: f64) -> Self {
        Self { size: Some(size), ..self }
    }

    /// In `color`, whichever colour the label is drawn in.
    pub fn color(self, color: Color) -> Self {
        Self { color: Some(color), ..self }
    }

    fn look(&self, outer: Look) -> Result<Look> {
        let look = if self.is_bold { outer.bold() } else { outer };
        let look = if self.is_italic { look.italic() } else { look };
        Ok(Look {
            size: check::positive("the size", self.size.unwrap_or(look.size))?,
            color: self.color.map(Color::checked).transpose()?,
            ..look
        })
    }
}

impl From<&str> for Span {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

impl From<String> for Span {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl TextStyle {
    /// `spans` one after the other, as one text: lines wrap within them and between them.
    ///
    /// # Errors
    /// Names the index of a span whose size or colour is not valid. Otherwise as
    /// [`label`](Self::label), with places counted in the spans' texts joined together.
    ///
    /// ```
    /// use osculate::Color;
    /// use osculate::text::{Span, TextStyle};
    ///
    /// let label = TextStyle::new(10.0).wrapped(80.0).spans([
    ///     Span::new("Stage 2\n").bold().size(12.0),
    ///     "keeps the ".into(),
    ///     Span::new("valid").italic().color(Color::GREEN),
    ///     " samples".into(),
    /// ])?;
    /// assert_eq!(label.text(), "Stage 2\nkeeps the valid\nsamples");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn spans(&self, spans: impl IntoIterator<Item = Span>) -> Result<Label> {
        self.set_spans(&spans.into_iter().collect::<Vec<_>>())
    }

    fn set_spans(&self, spans: &[Span]) -> Result<Label> {
        let source: String = spans.iter().map(|span| span.text.as_str()).collect();
        self.check(&source)?;
        let mut styled = StyledText::new(&source);
        let mut bytes = 0..0;
        for (index, span) in spans.iter().enumerate() {
            let look = span.look(self.look).map_err(|error| error.at(Place::Index(index)))?;
            bytes = bytes.end..bytes.end + span.text.len();
            #[cfg(feature = "math")]
            if let Some(set) = span.formula {
                let formula =
                    set(&Source { text: &source, bytes: bytes.clone() }, &self.font, look)?;
                styled.push_formula(formula, bytes.clone(), look)?;
                continue;
            }
            styled.push(&span.text, bytes.start, look);
        }
        self.set(&styled, &self.font.clone().completed())
    }
}
