//! How text is set.

use super::family::Emphasis;
use super::lines::Layout;
use super::styled::{Look, StyledText};
use super::{Align, Font, Label};
use crate::limits::MAX_LABEL_CHARACTERS;
use crate::{check, prelude::*};

/// A font and a size, and how several lines are arranged. See the [module](super) for an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct TextStyle {
    pub(super) font: Font,
    pub(super) look: Look,
    layout: Layout,
}

impl TextStyle {
    /// The [default font](Font::default) with an em of `size`.
    pub fn new(size: f64) -> Self {
        Self::from_font(Font::default(), size)
    }

    /// `font` with an em of `size`.
    pub fn from_font(font: Font, size: f64) -> Self {
        let look = Look { size, emphasis: Emphasis::default(), has_bold_math: false, color: None };
        Self { font, look, layout: Layout { align: Align::Start, leading: 1.2, width: None } }
    }

    /// Makes all the text bold, and its formulas too. The built-in fonts have a bold face, and
    /// another gets one by [`Font::with_bold`].
    ///
    /// ```
    /// use osculate::text::TextStyle;
    ///
    /// let text = TextStyle::new(10.0);
    /// let heading = text.clone().bold().label("Results")?;
    /// assert!(heading.advance() > text.label("Results")?.advance());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn bold(self) -> Self {
        Self { font: self.font.completed(), look: self.look.bold(), ..self }
    }

    /// Makes all the text italic. The built-in fonts have an italic face, and another gets one by
    /// [`Font::with_italic`].
    pub fn italic(self) -> Self {
        Self { font: self.font.completed(), look: self.look.italic(), ..self }
    }

    /// How lines of different lengths line up. The default is [`Align::Start`].
    pub fn align(self, align: Align) -> Self {
        Self { layout: Layout { align, ..self.layout }, ..self }
    }

    /// The distance between baselines, in em. The default is 1.2. A line with a tall formula gets
    /// more.
    pub fn leading(self, leading: f64) -> Self {
        Self { layout: Layout { leading, ..self.layout }, ..self }
    }

    /// Breaks lines, where Unicode allows it, to fit in `width`. A word is hyphenated only at a
    /// soft hyphen. A word or a formula that is wider has a line to itself, and makes the label wider.
    pub fn wrapped(self, width: f64) -> Self {
        Self { layout: Layout { width: Some(width), ..self.layout }, ..self }
    }

    /// Plain `text`, with the font's kerning, ligatures and marks. A line break starts a paragraph,
    /// whose first letter says whether it reads from the left or from the right.
    ///
    /// # Errors
    /// Names the place of a character for which the font has no outline; or the font is broken or
    /// lacks a face, an option is not positive, or the text passes a [limit](crate::limits).
    pub fn label(&self, text: &str) -> Result<Label> {
        self.check(text)?;
        let mut styled = StyledText::new(text);
        styled.push(text, 0, self.look);
        self.set(&styled, &self.font)
    }

    /// Refuses bad options, and a text that is too long.
    pub(super) fn check(&self, text: &str) -> Result<()> {
        check::positive("the size", self.look.size)?;
        check::positive("the leading", self.layout.leading)?;
        self.layout.width.map(|width| check::positive("the width", width)).transpose()?;
        if text.chars().nth(MAX_LABEL_CHARACTERS).is_some() {
            let message =
                format!("the text has more characters than the limit of {MAX_LABEL_CHARACTERS}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok(())
    }

    /// `font` is this style's, with the faces that `text` needs.
    pub(super) fn set(&self, text: &StyledText<'_>, font: &Font) -> Result<Label> {
        self.layout.set(text, font, self.look.size)
    }
}

impl Font {
    /// `text` set with an em of `size`: short for [`TextStyle::label`] with this font.
    ///
    /// # Errors
    /// As [`TextStyle::label`].
    pub fn label(&self, text: &str, size: f64) -> Result<Label> {
        TextStyle::from_font(self.clone(), size).label(text)
    }
}
