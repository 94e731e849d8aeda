//! New paths from old: smoothed corners, wiggles and simplification.
//!
//! The operations are methods of [`NormPath`](crate::NormPath); this module holds their options.
//! Parallels and outlines are in [`stroke`](crate::stroke).
//!
//! | to get | call |
//! | --- | --- |
//! | curvature-continuous corners | [`smoothed`](crate::NormPath::smoothed), [`smoothed_by`](crate::NormPath::smoothed_by) |
//! | circular corners | [`rounded`](crate::NormPath::rounded), [`rounded_by`](crate::NormPath::rounded_by) |
//! | a curve through the joints | [`interpolated`](crate::NormPath::interpolated) |
//! | a spring, a wave, a zigzag | [`coiled`](crate::NormPath::coiled), [`waved`](crate::NormPath::waved), [`zigzagged`](crate::NormPath::zigzagged) |
//! | fewer segments | [`simplified`](crate::NormPath::simplified) |

mod corners;
mod fillet;
mod ruler;
mod simplify;
mod smooth;
mod spine;
mod trace;
mod wiggle;

#[doc(inline)]
pub use crate::stroke::Corner;
pub use corners::Kink;
pub use smooth::Smoothing;
pub use wiggle::Wiggle;
