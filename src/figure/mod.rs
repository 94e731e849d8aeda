//! Painted paths, written as PNG, SVG, PDF or EPS.
//!
//! ```
//! use osculate::{Color, Figure, NormPath, Page, Stroke};
//!
//! let disc = NormPath::circle((0.0, 0.0), 20.0)?;
//! let mut figure = Figure::new();
//! figure.fill(&disc, Color::hex(0xdbe7f3)).stroke(&disc, &Stroke::new(2.0), Color::BLACK);
//! let svg = figure.to_svg(&Page::new().margin(4.0))?;
//! assert!(svg.contains(r#"viewBox="0 0 50 50""#));
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! All four formats are written from one list of fills and solid strokes. Dashes are cut beforehand,
//! and a stroke that a format would draw differently becomes its outline, so they look alike.

mod canvas;
mod color;
mod debug;
mod eps;
mod page;
mod parts;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "raster")]
mod raster;
#[cfg(feature = "std")]
mod save;
mod sheet;
mod svg;

pub use canvas::Figure;
pub use color::Color;
pub use debug::Detail;
pub use page::Page;
