//! The tokens of path data.

use crate::{Place, check, prelude::*};

pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut scanner =
            Self { text, offset: text.len() - text.trim_start_matches('\u{feff}').len() };
        scanner.skip_space();
        scanner
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.offset).copied()
    }

    fn eat(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let found = self.peek().is_some_and(wanted);
        self.offset += usize::from(found);
        found
    }

    /// Says whether there was any.
    fn eat_all(&mut self, wanted: impl Fn(u8) -> bool) -> bool {
        let start = self.offset;
        while self.eat(&wanted) {}
        self.offset > start
    }

    fn skip_space(&mut self) {
        self.eat_all(|byte| byte.is_ascii_whitespace());
    }

    /// Passes the comma that may stand between two arguments, and says whether there was one.
    pub fn comma(&mut self) -> bool {
        let found = self.eat(|byte| byte == b',');
        self.skip_space();
        found
    }

    pub fn is_at_number(&self) -> bool {
        matches!(self.peek(), Some(b'0'..=b'9' | b'+' | b'-' | b'.'))
    }

    /// Takes one of the bytes in `choices`.
    pub fn one_of(&mut self, choices: &[u8], expected: &str) -> Result<u8> {
        let byte = self.peek().filter(|byte| choices.contains(byte));
        let byte = byte.ok_or_else(|| self.unexpected(expected))?;
        self.offset += 1;
        self.skip_space();
        Ok(byte)
    }

    pub fn number(&mut self) -> Result<f64> {
        let (is_sign, is_digit) =
            (|byte| matches!(byte, b'+' | b'-'), |byte: u8| byte.is_ascii_digit());
        let start = self.offset;
        self.eat(is_sign);
        self.eat_all(is_digit);
        if self.eat(|byte| byte == b'.') {
            self.eat_all(is_digit);
        }
        if self.offset > start && self.eat(|byte| matches!(byte, b'e' | b'E')) {
            self.eat(is_sign);
            if !self.eat_all(is_digit) {
                return Err(self.unexpected("the digits of an exponent"));
            }
        }
        let Ok(value) = self.text[start..self.offset].parse() else {
            self.offset = start;
            return Err(self.unexpected("a number"));
        };
        self.skip_space();
        check::number("the number", value).map_err(|error| self.placed(error, start))
    }

    pub fn placed(&self, error: Error, offset: usize) -> Error {
        error.at(Place::in_text(self.text, offset))
    }

    #[cold]
    fn unexpected(&self, expected: &str) -> Error {
        let message = match self.text[self.offset..].chars().next() {
            Some(found) => format!("expected {expected}, found {found:?}"),
            None => format!("expected {expected}, found the end of the data"),
        };
        self.placed(Error::new(ErrorKind::Syntax, message), self.offset)
    }
}
