//! The one error type.

use core::fmt;

use crate::prelude::*;

/// The result of an operation that can refuse its input.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why an operation refused, and where in the input the cause lies.
///
/// ```
/// use osculate::{ErrorKind, NormPath};
///
/// let error = NormPath::from_svg("M0 0 L1").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Syntax);
/// assert_eq!(error.to_string(), "expected a number, found the end of the data (line 1, column 8)");
/// ```
#[derive(Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    // Boxed, so that a `Result` costs no more than its value.
    details: Box<Details>,
}

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    place: Option<Place>,
    message: String,
    #[cfg(feature = "std")]
    source: Option<Source>,
}

/// The system's error behind one of ours. It is never changed, so a panic cannot leave it broken.
#[cfg(feature = "std")]
#[derive(Clone)]
struct Source(std::sync::Arc<core::panic::AssertUnwindSafe<std::io::Error>>);

#[cfg(feature = "std")]
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.0.kind() == other.0.kind()
    }
}

#[cfg(feature = "std")]
impl Eq for Source {}

/// The cause of an [`Error`], for programs to match on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A value is NaN, infinite, or outside the range that the operation documents.
    InvalidInput,
    /// Text does not follow its grammar.
    Syntax,
    /// The input is valid, but what was asked for does not exist.
    NoSolution,
    /// The job is beyond one of the [`limits`](crate::limits).
    LimitExceeded,
    /// An algorithm could not reach the accuracy that it promises.
    Numerical,
    /// The input is valid, but the format, type or typesetter that it is meant for cannot express it.
    Unsupported,
    /// A font cannot be read, or lacks a glyph.
    Font,
    /// A file could not be written.
    Io,
}

/// Where in the input an [`Error`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// A position in text.
    #[non_exhaustive]
    Text {
        /// The line, counted from 1.
        line: usize,
        /// The character within the line, counted from 1.
        column: usize,
        /// The byte within the text, counted from 0.
        offset: usize,
    },
    /// A call to a builder or a figure, counted from 1.
    Step(usize),
    /// An item of a list, counted from 0.
    Index(usize),
}

impl Error {
    /// The cause.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The place, if the input has parts. Otherwise the message names the argument.
    #[must_use]
    pub fn place(&self) -> Option<Place> {
        self.details.place
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        let details = Details {
            kind,
            place: None,
            message: message.into(),
            #[cfg(feature = "std")]
            source: None,
        };
        Self { details: Box::new(details) }
    }

    /// `failure` says what could not be done.
    #[cfg(feature = "std")]
    pub(crate) fn io(failure: &str, cause: std::io::Error) -> Self {
        let mut error = Self::new(ErrorKind::Io, format!("{failure}: {cause}"));
        error.details.source = Some(Source(core::panic::AssertUnwindSafe(cause).into()));
        error
    }

    /// The same error, with the `part` of the input that it is in.
    #[cfg(feature = "math")]
    pub(crate) fn within(mut self, part: &str) -> Self {
        self.details.message.insert_str(0, &alloc::format!("in {part}: "));
        self
    }

    #[cold]
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    #[cold]
    pub(crate) fn at(mut self, place: Place) -> Self {
        self.details.place = Some(place);
        self
    }
}

impl Place {
    /// The place of the byte `offset`, which must start a character of `text`.
    pub(crate) fn in_text(text: &str, offset: usize) -> Self {
        let before = text[..offset].trim_start_matches('\u{feff}');
        let lone_returns = before.matches('\r').count() - before.matches("\r\n").count();
        let line = 1 + before.matches('\n').count() + lone_returns;
        let column = 1 + before.chars().rev().take_while(|c| !matches!(c, '\n' | '\r')).count();
        Self::Text { line, column, offset }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text { line, column, .. } => write!(f, "line {line}, column {column}"),
            Self::Step(step) => write!(f, "step {step}"),
            Self::Index(index) => write!(f, "index {index}"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.details.message)?;
        self.place().map_or(Ok(()), |place| write!(f, " ({place})"))
    }
}

// `main` prints a returned error with `Debug`, so this too is a sentence.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind())
    }
}

impl core::error::Error for Error {
    /// The `std::io::Error`, if a file could not be written.
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.details.source.as_ref().map(|Source(cause)| &cause.0 as _)
    }
}
