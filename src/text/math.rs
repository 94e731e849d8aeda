//! Labels with mathematics.

use core::ops::Range;

use super::formula::{self, Notation, Source};
use super::label::{Cluster, Ink, Metrics};
use super::lines::line_metrics;
use super::styled::{Formula, Look, StyledText};
use super::transcript::Transcript;
use super::{Label, TextStyle};
use crate::{Place, prelude::*};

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
    /// [`ErrorKind::Unsupported`] for scripts that need shaping. Otherwise as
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
        let source = Source { text: formula, bytes: 0..formula.len() };
        let Formula { inks, width, height, depth, source } =
            formula::set(&source, Notation::Inline, &self.font, self.look)?;
        let size = self.look.size;
        let metrics =
            Metrics { ascent: height, descent: depth, ..line_metrics(&self.font, size, width)? };
        let cluster = |Ink { outline, color }| Cluster { outline, color, start: 0.0, end: width };
        let transcript = Transcript::of_word(source, width, size);
        Ok(Label::new(inks.into_iter().map(cluster).collect(), metrics, transcript))
    }

    /// `text` with formulas in it (feature `math`): `$…$` in text style, and `$$…$$` in display
    /// style. `\$` is a dollar sign. The rest is plain text, in which TeX's commands mean nothing;
    /// [`tex`](Self::tex) obeys them.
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
        let mut styled = StyledText::new(text);
        let mut next = 0;
        while let Some(dollar) = text[next..].find('$').map(|index| next + index) {
            if let Some(before) = text[next..dollar].strip_suffix('\\') {
                styled.push(before, next, self.look);
                styled.push("$", dollar, self.look);
                next = dollar + 1;
            } else {
                styled.push(&text[next..dollar], next, self.look);
                next = self.push_formula(&mut styled, dollar, self.look)?;
            }
        }
        styled.push(&text[next..], next, self.look);
        self.set(&styled, &self.font)
    }

    /// Appends the formula that opens at the byte `opening` of the source, and gives the byte after it.
    pub(super) fn push_formula(
        &self,
        styled: &mut StyledText<'_>,
        opening: usize,
        look: Look,
    ) -> Result<usize> {
        let text = styled.source;
        let (fence, notation) = match text.get(opening..opening + 2) {
            Some("$$") => ("$$", Notation::Display),
            Some(r"\[") => (r"\]", Notation::Display),
            Some(r"\(") => (r"\)", Notation::Inline),
            _ => ("$", Notation::Inline),
        };
        let bytes = formula_bytes(text, opening, fence)?;
        let end = bytes.end + fence.len();
        let formula = formula::set(&Source { text, bytes }, notation, &self.font, look)?;
        styled.push_formula(formula, opening..end, look)?;
        Ok(end)
    }
}

/// What lies between the mark at `opening` and the `fence` that closes it. One within braces is not that, as
/// in `$\text{if $x$}$`.
fn formula_bytes(text: &str, opening: usize, fence: &str) -> Result<Range<usize>> {
    let start = opening + fence.len();
    let mut depth = 0_usize;
    let mut characters = text[start..].char_indices();
    while let Some((index, character)) = characters.next() {
        match character {
            _ if depth == 0 && text[start + index..].starts_with(fence) => {
                return Ok(start..start + index);
            }
            '\\' => _ = characters.next(),
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    let lacking = if depth == 0 { fence } else { "}" };
    let message = format!("the formula that starts here lacks a closing {lacking}");
    Err(Error::new(ErrorKind::Syntax, message).at(Place::in_text(text, opening)))
}
