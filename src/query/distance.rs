//! The least distance between two paths.

use super::hulls::gap_between;
use super::pair_search::{Chords, best_pair, projection};
use crate::normpath::{NormPath, Param};
use crate::numeric::{Local, distance};
use crate::prelude::*;

/// The slack at which the search ends, as a share of the size: twice this is within the promised
/// 1e-9.
const SLACK: f64 = 4e-10;

/// Where two paths come nearest to each other.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Proximity {
    /// The distance between the two points.
    pub distance: f64,
    /// The place on the first path.
    pub param: Param,
    /// The place on the second path.
    pub other_param: Param,
    /// The point on the first path.
    pub point: Point,
    /// The point on the second path.
    pub other_point: Point,
}

impl Chords {
    /// The point of each chord that is nearest to the other.
    fn nearest_points(&self) -> [Point; 2] {
        let Self { first, second, .. } = *self;
        let on = |line: Line, point: Point| line.p0.lerp(line.p1, projection(line, point));
        let (u, v) = (first.p1 - first.p0, second.p1 - second.p0);
        // If they cross, it is here; if not, this pair is only one more to try.
        let share = (second.p0 - first.p0).cross(v) / u.cross(v);
        let crossing = first.p0 + u * if share > 0.0 { share.min(1.0) } else { 0.0 };
        let ours = [first.p0, first.p1, crossing].map(|point| [point, on(second, point)]);
        let theirs = [second.p0, second.p1].map(|point| [on(first, point), point]);
        let gap = |[a, b]: [Point; 2]| (a - b).hypot2();
        ours.into_iter()
            .chain(theirs)
            .fold(ours[0], |best, pair| if gap(pair) < gap(best) { pair } else { best })
    }
}

impl NormPath {
    /// Where this path and `other` come nearest; `None` if either is empty. It is the outlines that
    /// count, so a shape inside another is some distance from it.
    ///
    /// The distance is the least to within 1e-9 of the size of the two together.
    ///
    /// # Errors
    /// If the search passes a [limit](crate::limits), on its steps or on the pairs that wait in it.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (left, right) = (NormPath::circle((0.0, 0.0), 1.0)?, NormPath::circle((5.0, 0.0), 2.0)?);
    /// assert!((left.proximity(&right)?.unwrap().distance - 2.0).abs() < 1e-8);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn proximity(&self, other: &Self) -> Result<Option<Proximity>> {
        let Some(all) = self.control_box().zip(other.control_box()).map(|(a, b)| a.union(b)) else {
            return Ok(None);
        };
        let local = Local::new(all.origin(), all.size().max_side());
        let cost = |chords: Chords| {
            let [a, b] = chords.nearest_points();
            Some(((a - b).hypot2().sqrt() - chords.slack).max(0.0))
        };
        let best = best_pair([self, other], local, SLACK, &cost, &gap_between)?;
        Ok(best.and_then(|best| {
            let [a, b] = best.chords.nearest_points();
            let (param, other_param) =
                (best.param(0, self, local, a), best.param(1, other, local, b));
            let (point, other_point) = (self.point_at(param)?, other.point_at(other_param)?);
            Some(Proximity {
                distance: distance(point, other_point),
                param,
                other_param,
                point,
                other_point,
            })
        }))
    }
}
