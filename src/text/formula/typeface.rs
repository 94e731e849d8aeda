//! KaTeX's font files, which hold TeX's glyphs under their Unicode names.

use std::borrow::Cow;
use std::sync::OnceLock;

use ratex_font::{CharMetrics, FontId};

use super::tex_font::BOLD_WIDTH;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::text::face::Face;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Typeface {
    Main,
    MainBold,
    MainItalic,
    MainBoldItalic,
    Sans,
    SansBold,
    SansItalic,
    Typewriter,
    MathItalic,
    MathBoldItalic,
    Ams,
    Calligraphic,
    CalligraphicBold,
    Script,
    Fraktur,
    FrakturBold,
    Size1,
    Size2,
    Size3,
    Size4,
}

/// The names of the files, in the order of [`Typeface`].
const NAMES: [&str; 20] = [
    "Main-Regular",
    "Main-Bold",
    "Main-Italic",
    "Main-BoldItalic",
    "SansSerif-Regular",
    "SansSerif-Bold",
    "SansSerif-Italic",
    "Typewriter-Regular",
    "Math-Italic",
    "Math-BoldItalic",
    "AMS-Regular",
    "Caligraphic-Regular",
    "Caligraphic-Bold",
    "Script-Regular",
    "Fraktur-Regular",
    "Fraktur-Bold",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
];

impl Typeface {
    fn face(self) -> &'static Face {
        static FACES: [OnceLock<Face>; NAMES.len()] = [const { OnceLock::new() }; NAMES.len()];
        FACES[self as usize].get_or_init(|| {
            let name = format!("KaTeX_{}.ttf", NAMES[self as usize]);
            match ratex_katex_fonts::ttf_bytes(&name).unwrap_or_default() {
                Cow::Borrowed(bytes) => Face::built_in(bytes),
                Cow::Owned(bytes) => Face::built_in(bytes),
            }
        })
    }

    pub fn has(self, code: char) -> bool {
        self.face().glyph_of(code).is_some()
    }

    /// In em.
    pub fn outline(self, code: char) -> Result<NormPath> {
        Ok(self.face().letter(code)?.map(|letter| letter.outline).unwrap_or_default())
    }

    /// TeX's measures of a glyph, in em, or those of its ink where KaTeX lists none.
    pub fn metrics(self, code: char) -> CharMetrics {
        if self == Self::CalligraphicBold {
            let regular = Self::Calligraphic.metrics(code);
            let [width, italic, skew] =
                [regular.width, regular.italic, regular.skew].map(|length| BOLD_WIDTH * length);
            return CharMetrics { width, italic, skew, ..regular };
        }
        let id = FontId::parse(NAMES[self as usize]);
        let Some(listed) = id.and_then(|id| ratex_font::get_char_metrics(id, code.into())) else {
            let letter = self.face().letter(code).ok().flatten().unwrap_or_default();
            return ink_metrics(&letter.outline, letter.advance);
        };
        let boxed_as = |other| CharMetrics { width: listed.width, ..self.metrics(other) };
        match code {
            // KaTeX lists the width of a ring for this, and the ink of what LaTeX joins from parts.
            '°' => CharMetrics { width: self.metrics('0').width, ..listed },
            '↦' | '⟼' | '⟵' | '⟶' | '⟷' | '⟸' | '⟹' | '⟺' => boxed_as('→'),
            '↩' | '↪' => CharMetrics { height: 0.464, ..boxed_as('→') },
            '≐' => CharMetrics { height: 0.772, ..listed },
            '≅' => CharMetrics { height: 0.634, depth: 0.05, ..listed },
            '⇢' | '⇠' => CharMetrics { width: 1.5, ..listed },
            _ => listed,
        }
    }
}

pub(super) fn ink_metrics(outline: &NormPath, width: f64) -> CharMetrics {
    let ink = outline.bbox().unwrap_or_default().union(Rect::ZERO);
    CharMetrics { width, height: ink.y1, depth: -ink.y0, italic: 0.0, skew: 0.0 }
}
