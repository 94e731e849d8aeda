//! What a pen leaves along a path: outlines, parallels, grown regions, dashes and the box of the ink.
//!
//! The operations are methods of [`NormPath`](crate::NormPath); this module holds their options.
//!
//! | to get | call |
//! | --- | --- |
//! | the box of a stroke | [`stroke_bbox`](crate::NormPath::stroke_bbox) |
//! | its shape | [`stroke_outline`](crate::NormPath::stroke_outline), [`dashed`](crate::NormPath::dashed) |
//! | a stroke that tapers or swells | [`varying_outline`](crate::NormPath::varying_outline), with a [`WidthProfile`] |
//! | a stroke inside or outside a closed path | `sided_outline`, `sided_stroke_bbox` (feature `boolean`) |
//! | a calligraphic stroke | [`nib_outline`](crate::NormPath::nib_outline), with a [`Nib`] |
//! | a curve at a distance | [`parallel`](crate::NormPath::parallel), [`untrimmed_parallel`](crate::NormPath::untrimmed_parallel) |
//! | a grown or shrunk region | `inflated` (feature `boolean`) |
//!
//! # Method
//!
//! One offsetter serves them all. It draws the right side of a subpath, in such a way that no part
//! of the ink is wound round negatively. An outline is that side there and back. For a parallel or a
//! region, the planar arrangement then trims it. kurbo's stroker is not used, since it leaves holes
//! where the pen is wider than the bend.

mod offsetter;
mod parallels;
mod pens;

pub use offsetter::corner::Corner;
pub(crate) use pens::dashes::Dashing;
pub use pens::nib::Nib;
pub(crate) use pens::pen::check_stroke;
pub use pens::profile::WidthProfile;
#[cfg(feature = "boolean")]
pub use pens::sided::StrokeSide;
