//! The tokens of path data.

use super::advice::advice;
use super::decimal::{long_decimal, short_decimal};
use crate::limits::MAX_COORDINATE;
use crate::{Place, check, prelude::*};

/// The minus sign of typeset text, U+2212.
const MINUS: &str = "−";

#[inline(always)]
pub(super) fn is_command(byte: u8) -> bool {
    const IS_COMMAND: [bool; 256] = {
        let mut table = [false; 256];
        let mut letters: &[u8] = b"MLHVCSQTAZmlhvcsqtaz";
        while let [letter, rest @ ..] = letters {
            table[*letter as usize] = true;
            letters = rest;
        }
        table
    };
    IS_COMMAND[usize::from(byte)]
}

/// It rests on the start of a token, or on the end of the text.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    #[inline]
    pub fn new(text: &'a str) -> Self {
        let mut scanner =
            Self { text, offset: text.len() - text.trim_start_matches('\u{feff}').len() };
        scanner.advance(0);
        scanner
    }

    #[inline(always)]
    pub fn offset(&self) -> usize {
        self.offset
    }

    #[inline(always)]
    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    /// The text that is not yet read.
    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Passes a token of `length` bytes, and the space after it.
    #[inline(always)]
    pub fn advance(&mut self, length: usize) {
        self.offset += length;
        // Whether one space follows is hard to predict, so that takes no branch.
        self.offset += usize::from(self.peek() == Some(b' '));
        self.pass_space();
    }

    #[inline(always)]
    fn pass_space(&mut self) {
        if self.peek().is_some_and(|byte| !byte.is_ascii_graphic()) {
            self.offset = after_space(self.text, self.offset);
        }
    }

    /// Passes the comma that may stand between two arguments, and says whether there was one.
    #[inline(always)]
    pub fn comma(&mut self) -> bool {
        let found = self.peek() == Some(b',');
        if found {
            self.advance(1);
        }
        found
    }

    #[inline(always)]
    pub fn is_at_number(&self) -> bool {
        match self.peek() {
            Some(byte) if byte.is_ascii() => matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.'),
            _ => self.rest().starts_with(MINUS),
        }
    }

    /// Takes a byte that is `wanted`.
    #[inline(always)]
    pub fn one_of(&mut self, wanted: impl Fn(u8) -> bool, expected: &str) -> Result<u8> {
        let byte = self.peek().filter(|&byte| wanted(byte));
        let byte = byte.ok_or_else(|| self.unexpected(expected, self.offset))?;
        self.advance(1);
        Ok(byte)
    }

    #[inline(always)]
    pub fn number(&mut self) -> Result<f64> {
        if let Some((value, length)) = short_decimal(&self.text.as_bytes()[self.offset..]) {
            self.offset += length;
            self.pass_space();
            return Ok(value);
        }
        let (value, length) = Self::any_number(self.text, self.offset)?;
        self.advance(length);
        Ok(value)
    }

    /// Two numbers, as a step from `origin`. One copy of this serves all commands, and keeps its place in a register.
    #[inline(never)]
    pub fn point(&mut self, origin: Point) -> Result<Point> {
        let mut scanner = *self;
        let x = scanner.number()?;
        scanner.comma();
        let y = scanner.number()?;
        self.offset = scanner.offset;
        Ok(origin + Vec2::new(x, y))
    }

    /// The number at `offset`, and its length.
    #[inline(never)]
    fn any_number(text: &'a str, offset: usize) -> Result<(f64, usize)> {
        let rest = &text.as_bytes()[offset..];
        if let Some(long) = long_decimal(rest) {
            return Ok(long);
        }
        match fast_float2::parse_partial::<f64, _>(rest) {
            // It also takes "nan" and "inf", and stops before an exponent that it cannot read.
            Ok((value, length))
                if value.abs() <= MAX_COORDINATE
                    && !matches!(rest.get(length), Some(b'e' | b'E')) =>
            {
                Ok((value, length))
            }
            _ => Self { text, offset }.unusual_number(),
        }
    }

    /// A number with a typeset minus, or what is wrong with the text here.
    #[cold]
    fn unusual_number(&self) -> Result<(f64, usize)> {
        let after_sign = |text: &'a str| {
            text.strip_prefix(['+', '-']).or_else(|| text.strip_prefix(MINUS)).unwrap_or(text)
        };
        let after_digits = |text: &'a str| text.trim_start_matches(|c: char| c.is_ascii_digit());
        let all = self.rest();
        let mut rest = after_digits(after_sign(all));
        rest = rest.strip_prefix('.').map_or(rest, after_digits);
        if let Some(exponent) = rest.strip_prefix(['e', 'E']).filter(|_| rest.len() < all.len()) {
            rest = after_digits(after_sign(exponent));
            if rest.len() == after_sign(exponent).len() {
                let offset = self.text.len() - rest.len();
                return Err(self.unexpected("the digits of an exponent", offset));
            }
        }
        let token = &all[..all.len() - rest.len()];
        let value = fast_float2::parse(token.replace(MINUS, "-"))
            .map_err(|_| self.unexpected("a number", self.offset))?;
        check::number("the number", value).map_err(|error| self.placed(error, self.offset))?;
        Ok((value, token.len()))
    }

    pub fn placed(&self, error: Error, offset: usize) -> Error {
        error.at(Place::in_text(self.text, offset))
    }

    /// The error for what stands at `offset`.
    #[cold]
    pub fn unexpected(&self, expected: &str, offset: usize) -> Error {
        let mut message = match self.text[offset..].chars().next() {
            Some(found) => format!("expected {expected}, found {found:?}"),
            None => format!("expected {expected}, found the end of the data"),
        };
        message.extend(advice(self.text, offset).into_iter().flat_map(|advice| [": ", advice]));
        self.placed(Error::new(ErrorKind::Syntax, message), offset)
    }
}

/// The offset after any white space, such as the non-breaking spaces of a web page.
#[inline(never)]
fn after_space(text: &str, offset: usize) -> usize {
    text.len() - text[offset..].trim_start().len()
}
