//! Whole SVG files as figures (feature `svg`). For path data alone, see
//! [`NormPath::from_svg`](crate::NormPath::from_svg).
//!
//! ```
//! use osculate::{Rect, svg_file::SvgFile};
//!
//! let icon = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
//!   <path d="M4 6H20" stroke="teal" stroke-width="2" stroke-linecap="round"/>
//! </svg>"#;
//! let figure = SvgFile::read(icon)?.figure();
//! assert_eq!(figure.bbox()?, Some(Rect::new(3.0, 17.0, 21.0, 19.0)));
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! usvg resolves styles, units, links and markers. Nothing outside the given bytes is read.

// | stage | gives |
// | --- | --- |
// | `decode` | text, whatever the encoding and the compression |
// | `prepare` | the same document, in which usvg will pass over nothing in silence |
// | `expansion` | an error if usvg would have to make too much of it |
// | `convert` | the figure of usvg's tree |

mod convert;
mod decode;
mod expansion;
mod file;
mod prepare;
mod skipped;

pub use file::SvgFile;
pub use skipped::{Feature, Skipped};
