//! Every threshold of the search for intersections, with its reason.
//!
//! Unless a constant says otherwise, it is a multiple of the tolerance.

use crate::numeric::greater;

// The default tolerance

/// A share of the smaller operand's size: five digits above rounding, so that a tangency that was
/// computed in a few steps is still one.
const DEFAULT_OF_SIZE: f64 = 1e-11;

/// A share of the largest coordinate: some tens of roundings, for what lies far from the origin.
const DEFAULT_OF_MAGNITUDE: f64 = 1e-14;

#[inline(always)]
pub(super) fn default_tolerance(size: f64, magnitude: f64) -> f64 {
    greater(greater(DEFAULT_OF_SIZE * size, DEFAULT_OF_MAGNITUDE * magnitude), f64::MIN_POSITIVE)
}

// Telling what is apart

/// Boxes this near count as meeting. Their rounding depends on which operand is first.
pub(super) const BOX_MARGIN: f64 = 1.125;

/// The margin of a fat line. Chords are measured by their longer side, which is up to √2 too short.
pub(super) const FAT_LINE_MARGIN: f64 = 1.5;

/// The margin of a fat line in the fast paths, wider so that all doubt is left to the general method.
pub(super) const FAST_MARGIN: f64 = 2.0;

/// A share of a chord's offsets: a cubic that starts and ends on its chord strays at most this far
/// beside its control points (Sederberg and Nishita's bound for a fat line).
pub(super) const BULGE: f64 = 0.75;

/// A share of two curves' coefficients that covers the rounding of a test in single precision: some
/// thirty ulp.
pub(super) const SINGLE_ROUNDING: f32 = 4e-6;

/// An error or a gap this small is taken for none. Several add up and still leave the tolerance
/// nearly whole.
pub(super) const NEGLIGIBLE: f64 = 1.0 / 64.0;

// The fast paths

/// The sine of the least angle at which the fast paths take a crossing. Rounding moves it along the
/// curves by the inverse of this.
pub(super) const FAST_ANGLE: f64 = 1e-3;

/// How far from every end such a crossing lies: eight times as far as curves at [`FAST_ANGLE`]
/// stay within the tolerance.
pub(super) const FAST_CLEARANCE: f64 = 8.0 / FAST_ANGLE;

/// [`FAST_ANGLE`] as the legs of two parts show it, beside their chords: a leg is a third of a chord.
pub(super) const FAST_LEG_ANGLE: f32 = FAST_ANGLE as f32 / 4.0;

/// A step in `t` after which Newton's method, which squares its error, is within rounding.
pub(super) const NEWTON_SETTLED: f64 = 2e-8;

/// A step in `t` after which Halley's method, which cubes its error, is within rounding.
pub(super) const HALLEY_SETTLED: f64 = 2e-6;

/// The most by which a curve's bend may change the slope over that step, as a share of it. Where the
/// curve all but rests, the error is cubed only in these terms.
pub(super) const HALLEY_BEND: f64 = 1e-4;

/// The least share of a segment that a batch still cuts. Curves that are not told apart by then are
/// all but tangent.
pub(super) const SMALLEST_PART: f32 = 0.01;

/// The sine of half the narrowest wedge that parts two segments at a joint.
pub(super) const LEAST_WEDGE: f64 = 0.02;

/// Segments at a joint must be this long, or their far ends could be near across that wedge.
pub(super) const SHORTEST_AT_JOINT: f64 = 1e3;

/// A segment that stands on a line must rise this far from it before the line ends.
pub(super) const RISE_FROM_LINE: f64 = 4.0;

// The general method

/// A point further than this from an arc across its diagonal is not on it: over twice the √2 by
/// which that way can be longer than the shortest.
pub(super) const DIAGONAL_REACH: f64 = 3.0;

/// Newton's method has found a crossing when the curves are this near; one more step follows.
pub(super) const CROSSING_MISS: f64 = 1.0 / 16.0;

/// The sine of the least angle at which two parts count as never parallel.
pub(super) const TRANSVERSAL_ANGLE: f64 = 1e-5;

/// A part this small is as good as a point.
pub(super) const POINT_SIZE: f64 = 0.25;

/// A share of a part's least speed. Parts that are offset by less match point for point, so that
/// the bound on their gap's error holds.
pub(super) const MATCHING_OFFSET: f64 = 0.25;

/// Two places this near each other are one, since each may be off by the tolerance. A shared span
/// is longer.
pub(super) const SAME_PLACE: f64 = 2.0;

/// Between two places that are near, the curves may part this far and still be together. Otherwise
/// a gap right at the tolerance would flicker.
pub(super) const STAY_TOGETHER: f64 = 1.25;

/// A joint is preferred for a hit to a place that is nearer by this much, and so to a tangency.
pub(super) const JOINT_PREFERENCE: f64 = 2.0 * NEGLIGIBLE;

/// A tangency is preferred for a hit to the crossings that rounding puts beside it.
pub(super) const TANGENT_PREFERENCE: f64 = NEGLIGIBLE;

// Overlaps

/// The longest segment between two spans of one overlap: a [`SAME_PLACE`] for each end of each.
pub(super) const SPAN_GAP: f64 = 4.0 * SAME_PLACE;

/// Curves of size s that only touch stay near for up to √(this · tolerance · s), if their curvatures
/// differ by a hundredth of 1/s.
pub(super) const TANGENCY_SPREAD: f64 = 1e3;

/// A segment up to this size may share no span, as its overlap with each of two others is too short.
pub(super) const FINE_SEGMENT: f64 = 2.0 * SAME_PLACE;

/// Segments too short for spans make an overlap if they stay near for this long. Lines do so if
/// they cross at less than 4°.
pub(super) const FINE_OVERLAP: f64 = 32.0;

/// A share of a segment by which the end of a span may miss a place that it covers.
/// It is no round decimal, since rounded data would fall just on that.
pub(super) const COVER_SLACK: f64 = 1.0 / (1 << 30) as f64;

/// A share of a segment by which spans may add up to more than a lap, as each end is a little off.
pub(super) const LAP_SLACK: f64 = 1e-4;

// Crossing or touching

/// The least angle, in radians, at which tangents alone give the order of two branches.
pub(super) const DISTINCT_TANGENTS: f64 = 1e-4;

/// Times √(tolerance · size) over a branch's speed, the angle through which it can turn while it is
/// still near the other.
pub(super) const TANGENT_DOUBT: f64 = 128.0;

/// The first segment of a branch that gets this far from the contact sets the size of the circles.
pub(super) const BRANCH_START: f64 = 4.0;

/// Branches of length s that differ only in curvature part at a radius of √(this · tolerance · s).
pub(super) const PARTING_SPREAD: f64 = 16.0;

/// The radius of the first circle, on which corners of 3° and more are told apart.
pub(super) const FIRST_CIRCLE: f64 = 64.0;

/// Branches this far apart on a circle have parted: a tolerance for their gap, one for the offset
/// between their centres, and one to spare.
pub(super) const PARTED: f64 = 3.0;

/// The same on the last circle that a branch reaches, with the true offset added: an end that is
/// off the other path by the tolerance is at most √2 times as far from a branch of it.
pub(super) const PARTED_AT_END: f64 = 1.5;

/// A share of the furthest that a branch gets: its last circle, which it must still pass.
pub(super) const LAST_CIRCLE: f64 = 0.999;

/// A share of `t` to which a point on a circle is found. Its error is along the branch, and so
/// hardly moves its angle.
pub(super) const CIRCLE_ACCURACY: f64 = 1e-7;

// Lines and rays

/// A share of the largest coordinate by which a stand-in for a line reaches past the path, so that
/// it has a direction even if the path is a point.
pub(super) const LINE_OVERHANG: f64 = 1e-6;
