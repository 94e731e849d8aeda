//! SVG, PDF and EPS.
//!
//! A `drawing` is the list of operations that all three can express, and that their viewers draw
//! alike. `pen` and `dashes` decide how much of a stroke can be left to the viewer, `retraced`
//! clears fills of what has no area, and `repeats` finds among their `islands` the glyphs to write
//! once. PDF and EPS share their `content`, and the dictionary of a `shading`. SVG and PDF also get
//! the `words` of the labels.

mod content;
mod dashes;
mod drawing;
mod eps;
mod islands;
mod number;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "pdf")]
mod pdf_stream;
#[cfg(all(feature = "pdf", feature = "text"))]
mod pdf_words;
mod pen;
mod repeats;
mod retraced;
mod shading;
mod svg;
#[cfg(feature = "text")]
mod words;
