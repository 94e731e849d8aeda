//! A formula within its text, for the places of errors.

use core::ops::Range;

use crate::Place;
use crate::prelude::*;
use crate::text::styled::place_in;

pub(in crate::text) struct Source<'a> {
    pub text: &'a str,
    /// Those of the formula.
    pub bytes: Range<usize>,
}

impl Source<'_> {
    pub(super) fn formula(&self) -> &str {
        &self.text[self.bytes.clone()]
    }

    /// The place in the text of a byte of the formula.
    pub(super) fn place(&self, offset: usize) -> Place {
        place_in(self.text, self.bytes.start + offset.min(self.bytes.len()))
    }

    /// `error` at the first `culprit` in the formula, or at its start if a macro made that.
    pub(super) fn blame(&self, culprit: &str, error: Error) -> Error {
        error.at(self.place(self.formula().find(culprit).unwrap_or(0)))
    }
}
