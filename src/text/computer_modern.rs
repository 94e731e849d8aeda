//! The text font that matches formulas.

use std::sync::LazyLock;

use super::Font;
use super::face::Face;
use super::family::{Family, typst_asset};
use super::formula::roman_kern;

impl Font {
    /// New Computer Modern, with its bold and italic (feature `math`). It is LaTeX's default font,
    /// and has the weight and the heights of the formulas. It covers Latin and unaccented Greek, and
    /// is under the GUST Font License, which sets no terms for a program or a figure that uses it.
    ///
    /// ```
    /// use osculate::text::{Font, TextStyle};
    ///
    /// let paper = TextStyle::from_font(Font::computer_modern(), 10.0);
    /// assert!((paper.label("2024")?.advance() - paper.math("2024")?.advance()).abs() < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn computer_modern() -> Self {
        static FAMILY: LazyLock<Family> = LazyLock::new(|| {
            // The family's regular text face is under the GPL. Its face for mathematics has the
            // same letters, but lists no kerns or ligatures for them.
            let regular = Face { supplied_kern: Some(roman_kern), ..typst_asset::<7>() };
            // KaTeX's letters are darker than these, by a margin of so many thousandths of an em.
            let thickened = |face, thickening| Face { thickening, ..face };
            let mut family = Family::new(thickened(regular, 3.5));
            family.bold = Some(thickened(typst_asset::<10>(), 6.2));
            family.italic = Some(thickened(typst_asset::<11>(), 6.5));
            family.bold_italic = Some(thickened(typst_asset::<12>(), 6.1));
            family
        });
        Self::of(FAMILY.clone())
    }
}
