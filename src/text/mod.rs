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
//! harfrust shapes the text, skrifa reads the glyphs, and RaTeX lays out the formulas. The default
//! font, Libertinus Serif, and KaTeX's fonts for formulas are under the SIL Open Font License 1.1.

mod along;
mod face;
mod font;
#[cfg(feature = "math")]
mod formula;
mod label;
mod lines;
#[cfg(feature = "math")]
mod math;
#[cfg(feature = "math")]
mod roots;
mod shaping;
mod style;

pub use font::Font;
pub use label::Label;
pub use style::{Align, TextStyle};
