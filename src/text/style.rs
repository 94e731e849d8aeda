//! How text is set.

use super::{Font, Label};
use crate::prelude::*;

/// A font and a size, and how several lines are arranged. See the [module](super) for an example.
#[derive(Clone, Debug)]
#[must_use]
pub struct TextStyle {
    pub(super) font: Font,
    pub(super) size: f64,
    pub(super) align: Align,
    pub(super) leading: f64,
    pub(super) width: Option<f64>,
}

/// Which part of a line is lined up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Where it begins: at the left, unless its paragraph reads from right to left.
    #[default]
    Start,
    /// Its middle.
    Center,
    /// Where it ends.
    End,
}

impl TextStyle {
    /// The [default font](Font::default) with an em of `size`.
    pub fn new(size: f64) -> Self {
        Self::from_font(Font::default(), size)
    }

    /// `font` with an em of `size`.
    pub fn from_font(font: Font, size: f64) -> Self {
        Self { font, size, align: Align::Start, leading: 1.2, width: None }
    }

    /// How lines of different lengths line up. The default is [`Align::Start`].
    pub fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// The distance between baselines, in em. The default is 1.2. A line with a tall formula gets
    /// more.
    pub fn leading(self, leading: f64) -> Self {
        Self { leading, ..self }
    }

    /// Breaks lines, where Unicode allows it, to fit in `width`. Nothing is hyphenated: a word or a
    /// formula that is wider has a line to itself, and makes the label wider.
    pub fn wrapped(self, width: f64) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Plain `text`, with the font's kerning, ligatures and marks. A line break starts a paragraph,
    /// whose first letter says whether it reads from the left or from the right.
    ///
    /// # Errors
    /// Names the place of a character for which the font has no outline; or the font is broken, an
    /// option is not positive, or the text passes a [limit](crate::limits).
    pub fn label(&self, text: &str) -> Result<Label> {
        self.check(text)?;
        self.set(text, &[])
    }
}

impl Align {
    /// How far the middle of a line lies ahead of this part, as a share of its length.
    pub(crate) fn lead(self) -> f64 {
        match self {
            Self::Start => 0.5,
            Self::Center => 0.0,
            Self::End => -0.5,
        }
    }
}
