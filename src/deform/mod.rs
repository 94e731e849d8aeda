//! New paths from old: smoothed corners, parallels, wiggles, outlines and simplification.
//!
//! The operations are methods of [`NormPath`](crate::NormPath); this module holds their options.
//!
//! | to get | call |
//! | --- | --- |
//! | curvature-continuous corners | [`smoothed`](crate::NormPath::smoothed) |
//! | circular corners | [`rounded`](crate::NormPath::rounded) |
//! | a curve through the joints | [`interpolated`](crate::NormPath::interpolated) |
//! | a curve at a distance | [`parallel`](crate::NormPath::parallel) |
//! | a spring, a wave, a zigzag | [`coiled`](crate::NormPath::coiled), [`waved`](crate::NormPath::waved), [`zigzagged`](crate::NormPath::zigzagged) |
//! | the shape of a stroke | [`stroke_outline`](crate::NormPath::stroke_outline), [`dashed`](crate::NormPath::dashed) |
//! | fewer segments | [`simplified`](crate::NormPath::simplified) |

mod corners;
mod fillet;
mod offset;
mod outline;
mod parallel;
mod ruler;
mod simplify;
mod smooth;
mod stitch;
mod tidy;
mod wiggle;

pub use parallel::Corner;
pub use smooth::Smoothing;
#[cfg(feature = "boolean")]
pub(crate) use stitch::stitch;
pub use wiggle::Wiggle;
