//! What a pen paints: outlines, dashes, nibs, varying widths, and the box of the ink.

mod bbox;
mod convolution;
pub(super) mod dashes;
pub(super) mod nib;
mod outline;
pub(super) mod pen;
pub(super) mod profile;
mod radii;
#[cfg(feature = "boolean")]
pub(super) mod sided;
