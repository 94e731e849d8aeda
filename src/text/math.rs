//! Labels with mathematics.

use core::ops::Range;

use ratex_types::math_style::MathStyle;

use super::formula::Formula;
use super::label::{Cluster, Metrics};
use super::shaping::Insert;
use super::{Label, TextStyle};
use crate::normpath::NormPath;
use crate::{Place, check, prelude::*};

impl TextStyle {
    /// A `formula` in TeX's notation, as between dollar signs (feature `math`). Start it with
    /// `\displaystyle` for full-size fractions and operators.
    ///
    /// It is set in KaTeX's Computer Modern fonts; this style's font gives the characters that
    /// those lack. The label's advance, ascent and descent are TeX's width, height and depth.
    ///
    /// # Errors
    /// With their place: [`ErrorKind::Syntax`] for a bad formula, [`ErrorKind::LimitExceeded`] for
    /// runaway macros or nesting, [`ErrorKind::Font`] for a missing glyph, and
    /// [`ErrorKind::Unsupported`] for colours and for scripts that need shaping. Otherwise as
    /// [`label`](Self::label).
    ///
    /// ```
    /// use osculate::text::TextStyle;
    ///
    /// let label = TextStyle::new(10.0).math(r"x_i^2")?;
    /// assert!((label.ascent() - 8.14).abs() < 0.01);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn math(&self, formula: &str) -> Result<Label> {
        self.check(formula)?;
        let set = Formula::new(formula, 0..formula.len(), MathStyle::Text, self)?;
        let metrics =
            Metrics { ascent: set.height, descent: set.depth, ..self.metrics(set.width)? };
        Ok(Label::new(vec![Cluster { outline: set.outline, start: 0.0, end: set.width }], metrics))
    }

    /// `text` with formulas in it (feature `math`): `$…$` in text style, and `$$…$$` in display
    /// style. `\$` is a dollar sign. The rest is plain text, in which TeX's commands mean nothing.
    ///
    /// # Errors
    /// As [`math`](Self::math), and if a formula is not closed.
    ///
    /// ```
    /// use osculate::text::TextStyle;
    ///
    /// let error = TextStyle::new(10.0).mixed("Is $n > 1$?\nHalve $n^$").unwrap_err();
    /// assert!(error.to_string().ends_with("(line 2, column 9)"));
    /// ```
    pub fn mixed(&self, text: &str) -> Result<Label> {
        self.check(text)?;
        let mut inserts: Vec<Insert> = Vec::new();
        let mut segments = 0;
        let mut next = 0;
        while let Some(dollar) = text[next..].find('$').map(|index| next + index) {
            if text[next..dollar].ends_with('\\') {
                let bytes = dollar - 1..dollar;
                inserts.push(Insert { bytes, outline: NormPath::new(), advance: 0.0 });
                next = dollar + 1;
                continue;
            }
            let (fence, style) = if text[dollar..].starts_with("$$") {
                ("$$", MathStyle::Display)
            } else {
                ("$", MathStyle::Text)
            };
            let inner = formula_bytes(text, dollar, fence)?;
            next = inner.end + fence.len();
            let set = Formula::new(text, inner, style, self)?;
            segments += set.outline.segment_count();
            check::pieces("or more segments", segments as f64)?;
            inserts.push(Insert { bytes: dollar..next, outline: set.outline, advance: set.width });
        }
        self.set(text, &inserts)
    }
}

/// What lies between the `fence` at `opening` and its partner. One within braces is not that, as
/// in `$\text{if $x$}$`.
fn formula_bytes(text: &str, opening: usize, fence: &str) -> Result<Range<usize>> {
    let start = opening + fence.len();
    let mut depth = 0_usize;
    let mut characters = text[start..].char_indices();
    while let Some((index, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '$' if depth == 0 && text[start + index..].starts_with(fence) => {
                return Ok(start..start + index);
            }
            _ => {}
        }
    }
    let lacking = if depth == 0 { fence } else { "}" };
    let message = format!("the formula that starts here lacks a closing {lacking}");
    Err(Error::new(ErrorKind::Syntax, message).at(Place::in_text(text, opening)))
}
