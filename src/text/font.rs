//! Fonts, with their settings and fallbacks.

use core::fmt;

use harfrust::{Feature, Tag};

use super::face::{Face, font_error};
use super::family::{Emphasis, Family};
use crate::{check, prelude::*};

/// An OpenType or TrueType font, with its bold and italic faces. Clones share its bytes.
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
    main: Family,
    fallbacks: Vec<Family>,
}

impl Default for Font {
    /// Libertinus Serif, for Latin, Greek, Cyrillic and Hebrew, with its bold and italic. It is
    /// under the SIL Open Font License 1.1.
    fn default() -> Self {
        Self::of(Family::libertinus())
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
        Ok(Self::of(Family::new(Face::new(data.into().into(), index)?)))
    }

    pub(super) fn of(main: Family) -> Self {
        Self { main, fallbacks: Vec::new() }
    }

    /// This font, with the regular face of `bold` for its bold words. A variable font with a weight
    /// axis needs none.
    ///
    /// ```
    /// use osculate::text::{Font, TextStyle};
    ///
    /// # let files: Vec<_> = typst_assets::fonts().collect();
    /// # let (regular, bold) = (files[16], files[13]);
    /// let family = Font::new(regular)?.with_bold(Font::new(bold)?);
    /// let heading = TextStyle::from_font(family, 12.0).bold().label("Results")?;
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn with_bold(mut self, bold: Self) -> Self {
        self.main.bold = Some(bold.main.regular);
        self
    }

    /// This font, with the regular face of `italic` for its italic words.
    #[must_use]
    pub fn with_italic(mut self, italic: Self) -> Self {
        self.main.italic = Some(italic.main.regular);
        self
    }

    /// This font, with the regular face of `bold_italic` for words that are both.
    #[must_use]
    pub fn with_bold_italic(mut self, bold_italic: Self) -> Self {
        self.main.bold_italic = Some(bold_italic.main.regular);
        self
    }

    /// This font, and `fallback` for what it and its earlier fallbacks lack. A letter and its marks
    /// always come from one font. Each font keeps its own features and variations. A fallback
    /// with no bold or italic face gives its regular one.
    #[must_use]
    pub fn with_fallback(mut self, fallback: Self) -> Self {
        self.fallbacks.push(fallback.main);
        self.fallbacks.extend(fallback.fallbacks);
        self
    }

    /// This font with an OpenType feature, such as `"smcp"` or `"liga"`, turned off by 0 or on by 1.
    /// A greater `value` chooses among alternates. It holds for the bold and italic faces too.
    ///
    /// # Errors
    /// If `tag` is not four ASCII characters, or turns on a feature that the font lacks.
    pub fn with_feature(mut self, tag: &str, value: u32) -> Result<Self> {
        let feature = parse_tag(tag)?;
        if value > 0 && !self.main.regular.may_have_feature(feature)? {
            return Err(font_error(format!("the font has no feature {tag:?}")));
        }
        self.main.regular.features.push(Feature::new(feature, value, ..));
        Ok(self)
    }

    /// This variable font at `value` on an axis such as `"wght"`.
    ///
    /// # Errors
    /// If the font has no such axis, or `value` is outside its range.
    pub fn with_variation(mut self, axis: &str, value: f64) -> Result<Self> {
        let face = &mut self.main.regular;
        let tag = parse_tag(axis)?;
        let range =
            face.axis(tag).ok_or_else(|| font_error(format!("the font has no axis {axis:?}")))?;
        let value = check::number("the axis's value", value)? as f32;
        if !range.contains(&value) {
            let (least, most) = range.into_inner();
            let message = format!("{axis:?} must be from {least} to {most}, but is {value}");
            return Err(Error::invalid(message));
        }
        face.vary(tag, value);
        Ok(self)
    }

    pub(super) fn regular(&self) -> &Face {
        &self.main.regular
    }

    /// This font, ready for bold and italic words.
    pub(super) fn completed(mut self) -> Self {
        [&mut self.main].into_iter().chain(&mut self.fallbacks).for_each(Family::complete);
        self
    }

    /// The faces for text with this `emphasis`, in the order in which they are tried.
    pub(super) fn faces(&self, emphasis: Emphasis) -> Result<Vec<Face>> {
        let fallback =
            |family: &Family| family.face(emphasis).unwrap_or_else(|_| family.regular.clone());
        Ok([self.main.face(emphasis)?]
            .into_iter()
            .chain(self.fallbacks.iter().map(fallback))
            .collect())
    }
}

/// Why none of `faces` can set `cluster`, and the byte of it that is at fault.
pub(super) fn lack(faces: &[Face], cluster: &str) -> (Error, usize) {
    for (index, character) in cluster.char_indices() {
        let message = match faces.iter().find_map(|face| Some((face, face.glyph_of(character)?))) {
            None if is_invisible(character) => continue,
            None => format!("the font has no glyph for {character:?}"),
            Some((face, id)) if face.glyphs().is_ok_and(|glyphs| glyphs.is_picture(id)) => {
                format!("the font has {character:?} only in colour, and a label needs outlines")
            }
            Some(_) => continue,
        };
        return (font_error(message), index);
    }
    (font_error(format!("no one font has outlines for all of {cluster:?}")), 0)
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
            .field("bytes", &self.regular().data.len())
            .field("index", &self.regular().index)
            .field("fallbacks", &self.fallbacks.len())
            .finish_non_exhaustive()
    }
}
