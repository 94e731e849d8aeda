//! From one end to another, whatever they are.

use super::gap::{Gap, advanced};
use super::guide::{Guide, WIDEST_ANGLE};
use crate::curvature::{End, angle_between, ranked_solutions};
use crate::normpath::{Assembler, NormPath, Param, Segment};
use crate::numeric::{distance, magnitude, norm, unit};
use crate::prelude::*;
use crate::spline::family::{is_fair, peak_curvature};

/// How many times as hard as the clothoids a bridge may bend, less a margin for rounding.
const PEAK_RATIO: f64 = 1.5 - 1e-6;

/// How many times as long as the clothoids a bridge may be, less the same margin.
const LENGTH_RATIO: f64 = 1.25 - 1e-6;

const MOST_CUBICS: usize = 8;

/// Ends that face away along their chord to within this sine lie on no circle that has digits.
const LEAST_SINE: f64 = 1e-6;

/// The curvature of an end, over that of a circle through both ends, at which it belongs to that
/// circle more than to a smaller loop.
const NEAR_CIRCLE: core::ops::Range<f64> = 0.5..2.0;

/// The radii of loops whose coordinates stay in range.
const LOOP_RADII: core::ops::Range<f64> = 1e-290..1e90;

/// Tangents at this angle to one line are on it but for rounding.
const IN_LINE: f64 = 1e-12;

/// The most that one cubic turns, in radians, where a bridge follows the clothoids. The first keeps
/// its curvature near theirs; the others are for the few S-bends that would take too many cubics.
const WIDEST_PIECES: [f64; 3] = [1.8, 2.3, 3.2];

/// The most that a pair of cubics turns. Beyond this it looks square, even if it bends no harder.
const WIDEST_PAIR: f64 = 4.4;

/// The least radius of curvature, as a share of the largest coordinate, that still has some digits.
const LEAST_RADIUS: f64 = 1e-11;

/// A fair, curvature-continuous path that has the given ends.
///
/// The yardstick is the curve of three clothoid arcs with the same ends. A bridge bends at most 1.5
/// times as hard as that, and is at most 1.25 times as long. It is one cubic wherever one is that
/// fair and has no loop or cusp, and else up to eight that follow the clothoids.
///
/// Mirrored or reversed ends give the mirrored or reversed path. Ends that face away from each other
/// along their chord, or that share their point, are joined by a loop; ends that are the same give a
/// point. A radius of curvature below 1e-11 of the largest coordinate is raised to that.
///
/// # Errors
/// If a number is not finite, a tangent is zero, or a coordinate passes the limit.
///
/// ```
/// use osculate::{curvature::End, spline};
///
/// // A change of lanes: no single cubic is straight at both ends.
/// let (from, to) = (End::new((0.0, 0.0), (1.0, 0.0), 0.0), End::new((4.0, 1.0), (1.0, 0.0), 0.0));
/// assert_eq!(spline::bridge(from, to)?.segment_count(), 2);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn bridge(start: End, end: End) -> Result<NormPath> {
    let mut path = Assembler::new();
    path.extend(bridging_cubics(start, end, LoopSize::Natural)?);
    path.finish()
}

/// `first`, a [`bridge`] from its end to the start of `second`, and `second`, joined.
///
/// An end whose curvature is infinite, as it can be where a handle has no length, counts as straight.
///
/// # Errors
/// If one of the two ends is not that of an open subpath with a length, or a coordinate passes the
/// limit.
pub fn blend(first: &NormPath, second: &NormPath) -> Result<NormPath> {
    let from = first.open_end(first.end_param().unwrap_or_default())?.finite_end();
    let to = second.open_end(Param::START)?.finite_end();
    Ok(first.joined(&bridge(from, to)?).joined(second))
}

/// How large the loop is between ends that face away from each other.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum LoopSize {
    /// That of a circle that the ends lie on, however large, and else modest.
    Natural,
    /// A few times the distance between the ends.
    Modest,
}

pub(crate) fn bridging_cubics(start: End, end: End, size: LoopSize) -> Result<Vec<Segment>> {
    let (start, end) = (start.checked()?, end.checked()?);
    if start == end {
        return Ok(vec![Segment::raw_line(start.point, start.point)]);
    }
    let [start, end] = resolved([start, end], Point::ZERO);
    let mut cubics = Vec::new();
    let Some(apex) = Apex::of_loop(start, end, size) else {
        cross(&Gap::new(start, end), MOST_CUBICS, &mut cubics)?;
        return Ok(cubics);
    };
    if [start.point, end.point].contains(&apex.end.point) {
        let message = "a loop at these ends is too small for their coordinates";
        return Err(Error::new(ErrorKind::Numerical, message));
    }
    let [start, end] = resolved([start, end], apex.end.point);
    for half in [Gap::new(start, apex.end), Gap::new(apex.end, end)] {
        if apex.is_on_circle {
            half.place(&chain(&half, &guide(&half)?, MOST_CUBICS / 2), &mut cubics);
        } else {
            cross(&half, MOST_CUBICS / 2, &mut cubics)?;
        }
    }
    let single = Yardstick::of_cubics(&cubics).single(start, end);
    Ok(single.map_or(cubics, |cubic| vec![cubic]))
}

/// The ends with no radius of curvature below the least, for a curve that also passes `apex`.
fn resolved(ends: [End; 2], apex: Point) -> [End; 2] {
    let size = magnitude(&[ends[0].point, ends[1].point, apex]);
    let tightest = (1.0 / (LEAST_RADIUS * size)).min(f64::MAX);
    ends.map(|end| End { curvature: end.curvature.clamp(-tightest, tightest), ..end })
}

/// Adds the fewest cubics across `gap` that are fair, and where it can no more than `most`.
fn cross(gap: &Gap, most: usize, path: &mut Vec<Segment>) -> Result<()> {
    let [start, end] = gap.local;
    let guide = guide(gap)?;
    let yardstick = Yardstick { peak: guide.peak(), length: guide.arclen() };
    if let Some(cubic) = yardstick.single(start, end) {
        gap.place(&[cubic], path);
    } else if let Some(pair) = yardstick.pair(start, &guide, end) {
        gap.place(&pair, path);
    } else {
        gap.place(&chain(gap, &guide, most), path);
    }
    Ok(())
}

/// The three clothoid arcs across `gap`.
fn guide(gap: &Gap) -> Result<Guide> {
    let single = Guide::single(gap.angles());
    let transitions = [0, 1].map(|side| single.transition(side, gap.local[side].curvature));
    single.with(transitions).ok_or_else(|| {
        Error::new(ErrorKind::Numerical, "no clothoids were found that join these ends")
    })
}

/// Local cubics that follow `guide` as closely as the `most` of them can.
fn chain(gap: &Gap, guide: &Guide, most: usize) -> Vec<Segment> {
    let mut chain = Vec::new();
    for widest in WIDEST_PIECES {
        chain = gap.following(guide, |arc| arc.total_turn() / widest);
        if chain.len() <= most {
            break;
        }
    }
    chain
}

/// What a bridge is held against.
struct Yardstick {
    /// The largest magnitude of the curvature.
    peak: f64,
    length: f64,
}

impl Yardstick {
    fn of_cubics(cubics: &[Segment]) -> Self {
        Self {
            peak: cubics.iter().map(peak_curvature).fold(0.0, f64::max),
            length: cubics.iter().map(Segment::arclen).sum(),
        }
    }

    /// The fairest cubic with these ends that is near enough to the yardstick.
    fn single(&self, start: End, end: End) -> Option<Segment> {
        let longest = LENGTH_RATIO * self.length;
        ranked_solutions(start, end).ok()?.into_iter().find_map(|found| {
            let cubic = Segment::raw(found.curve);
            // The control polygon is longer than the curve, and quicker to measure.
            let polygon = found.alpha + distance(found.curve.p1, found.curve.p2) + found.beta;
            let is_near = || {
                peak_curvature(&cubic) <= PEAK_RATIO * self.peak
                    && (polygon <= longest || cubic.arclen() <= longest)
            };
            ((found.is_free || is_near()) && is_fair(&cubic)).then_some(cubic)
        })
    }

    /// Two such cubics that meet in the middle of the guide's main arc.
    fn pair(&self, start: End, guide: &Guide, end: End) -> Option<[Segment; 2]> {
        let [first, main, last] = guide.arcs();
        if first.total_turn() + main.total_turn() + last.total_turn() > WIDEST_PAIR {
            return None;
        }
        let joint = advanced(start.point + first.chord().vector, &main.part(0.0, 0.5));
        let half = |transition: f64| Self { length: transition + 0.5 * main.length, ..*self };
        Some([half(first.length).single(start, joint)?, half(last.length).single(joint, end)?])
    }
}

/// The far side of a loop, where its two halves meet.
struct Apex {
    end: End,
    /// Whether it lies on one circle with the loop's ends, which the loop then follows.
    is_on_circle: bool,
}

impl Apex {
    /// For ends that one clothoid would join by nearly a full turn or not at all. Such an arc leaves
    /// its transitions too short to keep a curvature through rounding.
    fn of_loop(start: End, end: End, size: LoopSize) -> Option<Self> {
        let chord = distance(start.point, end.point);
        let middle = start.point.midpoint(end.point);
        if chord < f64::MIN_POSITIVE {
            return Some(Self::of_closed_loop(start, end));
        }
        let along = unit(end.point - start.point)?;
        let half_turn =
            0.5 * (angle_between(along, end.tangent) - angle_between(along, start.tangent));
        if half_turn.abs() <= WIDEST_ANGLE {
            return None;
        }
        let circle = 2.0 * half_turn.sin() / chord;
        let is_on_circle = size == LoopSize::Natural
            && half_turn.sin().abs() > LEAST_SINE
            && [start, end].iter().all(|end| NEAR_CIRCLE.contains(&(end.curvature / circle)));
        // A modest loop is as large as the widest circular arc that needs no apex.
        let angle = if is_on_circle { half_turn.abs() } else { WIDEST_ANGLE };
        let radius = (0.5 * chord / angle.sin()).copysign(half_turn);
        let height = radius * (1.0 - angle.cos());
        let end = End::new(middle - along.turn_90() * height, along, 1.0 / radius);
        Some(Self { end, is_on_circle })
    }

    /// For ends at one point. The loop is as large as their radii of curvature.
    fn of_closed_loop(start: End, end: End) -> Self {
        let sizes =
            [1.0 / start.curvature.abs().max(end.curvature.abs()), magnitude(&[start.point])];
        let radius = sizes.into_iter().find(|size| LOOP_RADII.contains(size)).unwrap_or(1.0);
        // It turns the long way round, or with equal tangents the way that the ends bend.
        let corner = angle_between(start.tangent, end.tangent);
        let is_straight = corner.abs() < IN_LINE || norm(start.tangent + end.tangent) < IN_LINE;
        let way = if is_straight { start.curvature + end.curvature + 0.0 } else { -corner };
        let side = 1f64.copysign(way);
        let outwards =
            (start.tangent + end.tangent).turn_90() * side + (start.tangent - end.tangent);
        let outwards = unit(outwards).unwrap_or(start.tangent);
        let height = radius * (2.0 + corner.abs());
        let end =
            End::new(start.point + outwards * height, outwards.turn_90() * side, side / radius);
        Self { end, is_on_circle: false }
    }
}
