//! The type and ink that the pictures share.

use osculate::text::Font;
use osculate::{Anchor, Color, NormPath, Point, Result};

pub const INK: Color = Color::BLACK;

pub struct Fonts {
    pub roman: Font,
    pub italic: Font,
}

impl Fonts {
    /// New Computer Modern.
    pub fn load() -> Result<Self> {
        let named = |name: &[u8]| {
            let has_name = |file: &&[u8]| file.windows(name.len()).any(|bytes| bytes == name);
            Font::new(typst_assets::fonts().find(has_name).unwrap_or_default())
        };
        Ok(Self { roman: named(b"NewCM10-Regular")?, italic: named(b"NewCM10-Italic")? })
    }

    /// An italic symbol with a roman subscript, centred on `point`.
    pub fn symbol(
        &self,
        letter: &str,
        subscript: &str,
        point: impl Into<Point>,
    ) -> Result<NormPath> {
        let label = self
            .italic
            .label(letter, 10.0)?
            .followed_by(&self.roman.label(subscript, 7.0)?, -1.8)?;
        label.outline().anchored(Anchor::Center, point)
    }
}
