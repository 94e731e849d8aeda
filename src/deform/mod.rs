//! New paths from old: smoothed corners, wiggles, simplification, warps and morphs.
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
//! | fewer segments | [`simplified`](crate::NormPath::simplified), [`simplified_with`](crate::NormPath::simplified_with) |
//! | the image under any smooth map | [`warped`](crate::NormPath::warped) |
//! | a shape bent along a path | [`bent_along`](crate::NormPath::bent_along) |
//! | a view in perspective | [`in_perspective`](crate::NormPath::in_perspective), with a [`Perspective`] or a [`Camera`] |
//! | the paths between two paths | [`Morph`] |

mod corners;
mod fillet;
mod fit;
mod morph;
mod ruler;
mod simplify;
mod smooth;
mod spine;
mod trace;
mod warps;
mod wiggle;

#[doc(inline)]
pub use crate::stroke::Corner;
pub use corners::Kink;
pub use morph::Morph;
pub use simplify::Simplification;
pub use smooth::Smoothing;
pub use warps::{Camera, Perspective};
pub use wiggle::Wiggle;
