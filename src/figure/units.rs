//! Lengths in points, which are the unit of a page: 72 to the inch.
//!
//! Multiply by them, or draw a whole figure in one of them by making it the page's scale.
//!
//! ```
//! use osculate::figure::units::{CM, INCH, MM};
//! use osculate::{Color, Figure, NormPath, Page};
//!
//! let mut figure = Figure::new();
//! figure.fill(&NormPath::from_svg("M0 0H2.54V5.08Z")?, Color::BLACK);
//! let in_centimetres = Page::new().scale(CM).margin(0.0);
//! assert!(figure.to_svg(&in_centimetres)?.contains(r#"width="72pt" height="144pt""#));
//!
//! let column = Page::new().fit(3.5 * INCH, 254.0 * MM);
//! assert!(figure.to_svg(&column)?.contains(r#"width="252pt" height="720pt""#));
//! # Ok::<(), osculate::Error>(())
//! ```

/// An inch.
pub const INCH: f64 = 72.0;

/// A centimetre.
pub const CM: f64 = INCH / 2.54;

/// A millimetre.
pub const MM: f64 = INCH / 25.4;

/// TeX's `pt`, in which it gives `\textwidth`: 72.27 to the inch.
pub const TEX_POINT: f64 = INCH / 72.27;
