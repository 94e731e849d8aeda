//! Text and formulas as outlines (features `text` and `math`).
//!
//! A [`TextStyle`] sets text as a [`Label`], which can then be put [at](Label::at) a point,
//! [beside](Label::placed) a path, or in a [`Node`](crate::diagram::Node).
//!
//! ```
//! use osculate::text::{Align, TextStyle};
//! use osculate::{Anchor, Color, Figure};
//!
//! let style = TextStyle::new(10.0).align(Align::Center).wrapped(60.0);
//! let label = style.label("Two curves osculate where they kiss")?.at(Anchor::South, (50.0, 20.0))?;
//! assert!(label.advance() <= 60.0);
//! Figure::new().label(&label, Color::BLACK);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! | for | call |
//! | --- | --- |
//! | plain text | [`TextStyle::label`], after [`bold`](TextStyle::bold) or [`italic`](TextStyle::italic) |
//! | words in several faces, sizes and colours | [`TextStyle::spans`] |
//! | the same as a TeX user writes it (feature `math`) | `TextStyle::tex` |
//! | a formula, or plain text with formulas (feature `math`) | `TextStyle::math`, `TextStyle::mixed` |
//!
//! harfrust shapes the text, skrifa reads the glyphs, and RaTeX parses the formulas. The licences of
//! the built-in fonts set no terms for a program or a figure that uses them.

mod along;
#[cfg(feature = "math")]
mod computer_modern;
mod face;
mod family;
mod font;
#[cfg(feature = "math")]
mod formula;
mod label;
mod lines;
#[cfg(feature = "math")]
mod markup;
#[cfg(feature = "math")]
mod math;
mod shaping;
mod span;
mod style;
mod styled;
pub(crate) mod transcript;

pub use font::Font;
pub use label::{Ink, Label};
pub use lines::Align;
pub use span::Span;
pub use style::TextStyle;
