//! Every threshold of the arrangement, with its reason. Lengths are in local coordinates, in which the
//! curves run from 0 to between 1 and 2.

use crate::prelude::Vec2;

/// The side of a pixel of an arrangement's grid. Snapping moves an edge by a pixel or two, and it is far
/// above [`CONTACT`], so that a pixel's corner all but never falls between two curves in contact.
pub(crate) const PIXEL: f64 = 1.0 / (1_u64 << 31) as f64;

/// The least side of a pixel, for a fine tolerance: still 50 times [`CONTACT`].
pub(crate) const FINEST_PIXEL: f64 = 1.0 / (1_u64 << 40) as f64;

/// The greatest side of a pixel, over the tolerance of an offset. Merging moves a curve by a few pixels.
pub(super) const PIXEL_PER_TOLERANCE: f64 = 1.0 / 128.0;

/// The least side of a pixel, over the largest coordinate, so that the input's own rounding is small in it.
pub(super) const PIXEL_PER_MAGNITUDE: f64 = 64.0 * f64::EPSILON;

/// Where in its pixel the origin lies. Being irrational, and unrelated, these keep round coordinates off
/// the borders of pixels, and lines of round slopes off their corners.
pub(super) const PIXEL_OFFSET: Vec2 = Vec2::new(0.381_966_011_250_105, 0.585_786_437_626_905);

/// The tolerance to which the crossings that the fast paths leave are found: a little above rounding.
pub(super) const CONTACT: f64 = 2e-14;

/// Curves that are this many pixels apart cannot enter the same pixel, whose diagonal is shorter.
pub(super) const CLEAR_PIXELS: f64 = 2.0;

/// How many pixels from a transversal crossing its curves may still share one, at the least angle that
/// the fast paths take.
pub(super) const TRANSVERSAL_REACH: i64 = 100_000;

/// Edges between the same two nodes are one if they are on average no more pixels apart than this. Any
/// two lines between them are.
pub(super) const COINCIDENT_PIXELS: f64 = 2.0;

/// A joint this near the line between its neighbours, over the largest coordinate, is on it but for rounding.
pub(super) const STRAIGHT: f64 = 32.0 * f64::EPSILON;
