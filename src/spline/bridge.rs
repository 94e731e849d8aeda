//! From one end to another, whatever they are.

use super::family::{Arm, Handles, inflected, is_fair, strain, three_cubics};
use crate::curvature::{End, fairest, solve};
use crate::normpath::{Assembler, NormPath, Param, Segment};
use crate::numeric::{distance, magnitude, unit};
use crate::prelude::*;

/// The longest handle of a fair single cubic, in chords.
const LONGEST_HANDLE: f64 = 3.0;

/// A curvature-continuous path that has the given ends.
///
/// It is one cubic if a fair one exists: with no loop, nothing near a cusp, and handles of at most 3
/// chords. Otherwise it is two fair cubics if a search finds any, or else three. Only ends that turn
/// back along one line take more. Ends that are the same give a point.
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
    path.extend(bridging_cubics(start, end)?);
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

pub(crate) fn bridging_cubics(start: End, end: End) -> Result<Vec<Segment>> {
    let (start, end) = (start.checked()?, end.checked()?);
    if start == end {
        return Ok(vec![Segment::raw_line(start.point, start.point)]);
    }
    let gap = Gap::new(start, end);
    let detour = || {
        let forward = unit(end.point - start.point).unwrap_or(start.tangent);
        let ways = [forward, -forward, forward.turn_90(), -forward.turn_90()];
        let chains = ways
            .into_iter()
            .flat_map(|way| [1.0, -1.0].map(|side| (way, side)))
            .filter_map(|(way, side)| {
                let point = start.point.midpoint(end.point) + forward.turn_90() * (side * gap.size);
                let stop = End { point, tangent: way, curvature: 0.0 };
                Some(
                    [Gap::new(start, stop).fair_chain()?, Gap::new(stop, end).fair_chain()?]
                        .concat(),
                )
            });
        chains.min_by(|a, b| {
            a.len().cmp(&b.len()).then(strain(a, gap.size).total_cmp(&strain(b, gap.size)))
        })
    };
    // Where rounding hides the curvatures asked for, nothing is fair, and anything near will do.
    let last_resort = || {
        let [first, second] = gap.arms([0.2, 1.0, 0.2, 1.0]);
        three_cubics(first, second).to_vec()
    };
    Ok(gap.fair_chain().or_else(detour).unwrap_or_else(last_resort))
}

/// Two checked ends.
struct Gap {
    start: End,
    end: End,
    /// The length that a bridge is measured in.
    size: f64,
}

/// For each end in turn: its first handle in its natural unit, and its second step in first handles.
type Proportions = [f64; 4];

impl Gap {
    fn new(start: End, end: End) -> Self {
        let radius = 1.0 / start.curvature.abs().max(end.curvature.abs());
        let sizes = [distance(start.point, end.point), radius, magnitude(&[start.point])];
        Self {
            start,
            end,
            size: sizes.into_iter().find(|size| size.is_normal() && *size < 1e90).unwrap_or(1.0),
        }
    }

    fn fair_chain(&self) -> Option<Vec<Segment>> {
        self.single().map(|cubic| vec![cubic]).or_else(|| {
            let two = [self.best(Handles::two_cubics), self.best(inflected)].into_iter().flatten();
            let two = two.min_by(|a, b| strain(a, self.size).total_cmp(&strain(b, self.size)));
            two.map(Vec::from).or_else(|| self.best(|a, b| Some(three_cubics(a, b))).map(Vec::from))
        })
    }

    fn single(&self) -> Option<Segment> {
        let is_loop = self.start.point == self.end.point;
        let others =
            core::iter::once_with(|| solve(self.start, self.end).unwrap_or_default()).flatten();
        let mut solutions = fairest(self.start, self.end).into_iter().chain(others);
        solutions.find_map(|found| {
            let cubic = Segment::raw(found.curve);
            let is_modest = is_loop || found.alpha.max(found.beta) <= LONGEST_HANDLE * self.size;
            (is_modest && is_fair(&cubic)).then_some(cubic)
        })
    }

    fn arms(&self, [a, b, c, d]: Proportions) -> [Arm; 2] {
        let arm = |end: End, first: f64, step: f64| {
            let first = first * self.size / (self.size * end.curvature.abs()).sqrt().max(1.0);
            Handles { first, second: first * (1.0 + step) }.arm(end)
        };
        [arm(self.start, a, b), arm(self.end.reversed(), c, d)]
    }

    /// The fair member of a family with the least strain: the best of a grid, then improved.
    fn best<const N: usize>(
        &self,
        family: impl Fn(Arm, Arm) -> Option<[Segment; N]>,
    ) -> Option<[Segment; N]> {
        const FIRSTS: [f64; 4] = [0.07, 0.16, 0.35, 0.8];
        const STEPS: [f64; 3] = [1.0, 0.3, 3.0];
        let mut best: Option<(f64, Proportions, [Segment; N])> = None;
        let offer = |best: &mut Option<(f64, Proportions, [Segment; N])>,
                     proportions: Proportions| {
            let [first, second] = self.arms(proportions);
            let Some(chain) = family(first, second) else { return };
            let cost = strain(&chain, self.size);
            if cost < best.map_or(f64::INFINITY, |(least, ..)| least) && chain.iter().all(is_fair) {
                *best = Some((cost, proportions, chain));
            }
        };
        let arms = || FIRSTS.into_iter().flat_map(|first| STEPS.map(|step| [first, step]));
        arms()
            .flat_map(|[a, b]| arms().map(move |[c, d]| [a, b, c, d]))
            .for_each(|each| offer(&mut best, each));
        // The paired moves come first, so that symmetric ends keep a symmetric bridge.
        let moves =
            [[1, 0, 1, 0], [0, 1, 0, 1], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]];
        for factor in [1.5_f64, 1.25, 1.12, 1.06] {
            for (powers, sign) in moves.into_iter().flat_map(|powers| [(powers, 1), (powers, -1)]) {
                let (_, at, _) = best?;
                offer(&mut best, core::array::from_fn(|i| at[i] * factor.powi(sign * powers[i])));
            }
        }
        best.map(|(.., chain)| chain)
    }
}
