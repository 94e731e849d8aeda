//! What a pen leaves along a path: outlines, parallels, grown regions, dashes and the box of the ink.
//!
//! The operations are methods of [`NormPath`](crate::NormPath); this module holds their options.
//!
//! | to get | call |
//! | --- | --- |
//! | the box of a stroke | [`stroke_bbox`](crate::NormPath::stroke_bbox) |
//! | its shape | [`stroke_outline`](crate::NormPath::stroke_outline), [`dashed`](crate::NormPath::dashed) |
//! | a stroke that tapers or swells | [`varying_outline`](crate::NormPath::varying_outline), with a [`WidthProfile`] |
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

mod bbox;
mod convolution;
mod corner;
mod dashes;
mod fit;
mod fold;
#[cfg(feature = "boolean")]
mod inflate;
mod leg;
mod nib;
mod offset;
mod offsetting;
mod outline;
mod parallel;
mod pen;
mod profile;
mod radii;
mod rim;
mod side;
mod sketch;
mod stretches;
mod survey;
mod tolerance;

pub use corner::Corner;
pub(crate) use dashes::Dashing;
pub use nib::Nib;
pub(crate) use pen::check_stroke;
pub use profile::WidthProfile;
