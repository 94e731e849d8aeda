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
//! A method that takes a [`Color`] has a twin for any [`Paint`], such as a [`Gradient`] or a [`Tile`].
//! A [`Style`] fills and outlines in one call.
//!
//! All four formats start from one list of fills, strokes and groups. What a format's viewers would
//! draw differently is written as its outline, so they look alike.

#[cfg(feature = "text")]
mod axes;
mod canvas;
mod debug;
mod page;
mod paint;
mod parts;
#[cfg(feature = "raster")]
mod raster;
#[cfg(feature = "std")]
mod save;
mod sheet;
#[cfg(feature = "boolean")]
mod sided;
pub mod units;
mod vector;

#[cfg(feature = "text")]
pub use axes::KeySample;
pub use canvas::Figure;
pub use debug::Detail;
pub use page::{Page, Rasterizer};
pub use paint::{Color, Gradient, Paint, Spread, Style, Tile};
