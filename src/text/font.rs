//! Fonts, with their settings and fallbacks.

use core::fmt;
use std::sync::LazyLock;

use harfrust::font::Variation;
use harfrust::{Feature, Tag};

use super::face::{Face, font_error};
use super::{Label, TextStyle};
use crate::{check, prelude::*};

/// An OpenType or TrueType font. Clones share its bytes.
///
/// The [default](Self::default) is built in, so it needs no file.
///
/// ```
/// use osculate::text::Font;
///
/// let small_capitals = Font::default().with_feature("smcp", 1)?;
/// let label = small_capitals.label("kerf", 10.0)?;
/// assert!(label.bbox().unwrap().y1 < 5.0);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone)]
pub struct Font {
    pub(super) main: Face,
    fallbacks: Vec<Face>,
}

impl Default for Font {
    /// Libertinus Serif, for Latin, Greek, Cyrillic and Hebrew. It is under the SIL Open Font
    /// License 1.1.
    fn default() -> Self {
        static LIBERTINUS: LazyLock<Face> = LazyLock::new(|| {
            let file = typst_assets::fonts().next().unwrap_or_default();
            Face::new(file.into(), 0).expect("the built-in font is valid")
        });
        Self { main: LIBERTINUS.clone(), fallbacks: Vec::new() }
    }
}

impl Font {
    /// The font in the contents of a file; the first, if it is a collection.
    ///
    /// # Errors
    /// If the data is not a font with outlines. WOFF and WOFF2 must be unpacked first.
    pub fn new(data: impl Into<Vec<u8>>) -> Result<Self> {
        Self::from_collection(data, 0)
    }

    /// The font at `index` in the contents of a collection file.
    ///
    /// # Errors
    /// If there is no such font with outlines.
    pub fn from_collection(data: impl Into<Vec<u8>>, index: u32) -> Result<Self> {
        Ok(Self { main: Face::new(data.into().into(), index)?, fallbacks: Vec::new() })
    }

    /// This font, and `fallback` for what it and its earlier fallbacks lack. A letter and its marks
    /// always come from one font. Each font keeps its own features and variations.
    #[must_use]
    pub fn with_fallback(mut self, fallback: Self) -> Self {
        self.fallbacks.push(fallback.main);
        self.fallbacks.extend(fallback.fallbacks);
        self
    }

    /// This font with an OpenType feature, such as `"smcp"` or `"liga"`, turned off by 0 or on by 1.
    /// A greater `value` chooses among alternates.
    ///
    /// # Errors
    /// If `tag` is not four ASCII characters, or turns on a feature that the font lacks.
    pub fn with_feature(mut self, tag: &str, value: u32) -> Result<Self> {
        let feature = parse_tag(tag)?;
        if value > 0 && !self.main.may_have_feature(feature)? {
            return Err(font_error(format!("the font has no feature {tag:?}")));
        }
        self.main.features.push(Feature::new(feature, value, ..));
        Ok(self)
    }

    /// This variable font at `value` on an axis such as `"wght"`.
    ///
    /// # Errors
    /// If the font has no such axis, or `value` is outside its range.
    pub fn with_variation(mut self, axis: &str, value: f64) -> Result<Self> {
        let face = &mut self.main;
        let tag = parse_tag(axis)?;
        let found = face.shaper.axes().get_by_tag(tag);
        let found = found.ok_or_else(|| font_error(format!("the font has no axis {axis:?}")))?;
        let range = found.min_value()..=found.max_value();
        let value = check::number("the axis's value", value)? as f32;
        if !range.contains(&value) {
            let (least, most) = range.into_inner();
            let message = format!("{axis:?} must be from {least} to {most}, but is {value}");
            return Err(Error::invalid(message));
        }
        face.variations.retain(|earlier| earlier.tag != tag);
        face.variations.push(Variation::new(tag, value));
        face.shaper = face.shaper.instance_builder().variations(&face.variations).build();
        Ok(self)
    }

    /// `text` set with an em of `size`: short for [`TextStyle::label`] with this font.
    ///
    /// # Errors
    /// As [`TextStyle::label`].
    pub fn label(&self, text: &str, size: f64) -> Result<Label> {
        TextStyle::from_font(self.clone(), size).label(text)
    }

    /// The faces in the order in which they are tried.
    pub(super) fn faces(&self) -> impl Iterator<Item = &Face> {
        [&self.main].into_iter().chain(&self.fallbacks)
    }

    /// Why no face can set `cluster`, which starts at the byte `offset` of `text`.
    pub(super) fn lacks(&self, cluster: &str, text: &str, offset: usize) -> Error {
        for (index, character) in cluster.char_indices() {
            let mut found = self.faces().filter_map(|face| Some((face, face.glyph_of(character)?)));
            let message = match found.next() {
                None if is_invisible(character) => continue,
                None => format!("the font has no glyph for {character:?}"),
                Some((face, id)) if face.glyphs().is_ok_and(|glyphs| glyphs.is_picture(id)) => {
                    format!("the font has {character:?} only in colour, and a label needs outlines")
                }
                Some(_) => continue,
            };
            return font_error(message).at(crate::Place::in_text(text, offset + index));
        }
        font_error(format!("no one font has outlines for all of {cluster:?}"))
            .at(crate::Place::in_text(text, offset))
    }
}

/// Joiners and variation selectors, which need no glyph.
fn is_invisible(character: char) -> bool {
    matches!(character, '\u{34f}' | '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0000}'..='\u{e0fff}')
}

fn parse_tag(tag: &str) -> Result<Tag> {
    let bytes = <&[u8; 4]>::try_from(tag.as_bytes()).ok().filter(|_| tag.is_ascii());
    let refusal = || Error::invalid(format!("a tag must be four ASCII characters, but is {tag:?}"));
    bytes.map(Tag::new).ok_or_else(refusal)
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("bytes", &self.main.data.len())
            .field("index", &self.main.index)
            .field("fallbacks", &self.fallbacks.len())
            .finish_non_exhaustive()
    }
}
