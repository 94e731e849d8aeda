//! Shaped text as outlines, on harfrust and skrifa (feature `text`).
//!
//! A label is one line in one font, script and direction. It starts at the origin, and its baseline
//! is the x axis.
//!
//! ```
//! use osculate::{Anchor, text::Font};
//!
//! # let bytes = typst_assets::fonts().next().unwrap();
//! let font = Font::new(bytes)?; // the contents of an OpenType or TrueType file
//! let label = font.label("office", 10.0)?;
//! assert!(label.advance() > label.bbox().unwrap().width());
//! let centred = label.anchored(Anchor::Center, (50.0, 20.0))?;
//! # Ok::<(), osculate::Error>(())
//! ```

mod font;
mod label;

pub use font::Font;
pub use label::Label;
