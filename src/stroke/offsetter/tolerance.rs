//! How an outline's tolerance is spent. The constants are shares of it.

use crate::limits::MIN_RELATIVE_TOLERANCE;

/// How far the outline may be from where it should be when a segment starts. Smaller gaps, as at a
/// joint that is nearly smooth, get no segment of their own.
pub(super) const WELD: f64 = 0.5;

/// The error of a circular arc, together with the weld at its start.
pub(super) const ARC: f64 = 0.95;

/// The error of a fit at its samples, which leaves room for a greater one between them.
pub(super) const FIT: f64 = 0.7;

/// The same for a cubic that is not even, whose samples are spread less evenly.
pub(super) const UNEVEN_FIT: f64 = 0.5;

/// Either is divided by 1 plus this times the squared sine of the sharpest turn between samples.
pub(super) const SHARP_TURNS: f64 = 3.0;

/// A stretch of offset no larger than this may be a line. After a weld, a cubic could not follow it.
pub(super) const SHORTEST_CUBIC: f64 = 1.0;

/// How far a slight corner may stand out, and how far the segment before it may be bent, for that segment
/// to be lengthened in its place.
pub(super) const SLIGHT_CORNER: f64 = 0.125;

/// An offset that runs against its general way for no more than this has no fold there, and a stretch
/// of path no longer than this turns on the spot.
pub(crate) const NEGLIGIBLE: f64 = 1.0 / 16.0;

/// The greatest tolerance, over the radius. A coarser one would let the two sides run together, and
/// make thin lines of uneven weight.
const COARSEST: f64 = 0.05;

/// The tolerance to work to, for a pen of this radius among coordinates of this magnitude.
#[inline]
pub(crate) fn for_radius(tolerance: f64, radius: f64, magnitude: f64) -> f64 {
    // Below this, shares of a tolerance would underflow.
    const LEAST: f64 = f64::MIN_POSITIVE;
    tolerance.min((COARSEST * radius).max(MIN_RELATIVE_TOLERANCE * magnitude)).max(LEAST)
}
