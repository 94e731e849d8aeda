//! Measured points, made ready for a fit: their corners, and a first parameter for each.

use crate::curvature::angle_between;
use crate::numeric::{distance, unit};
use crate::prelude::*;

/// The way along noisy points is measured in strides of this many tolerances.
const STRIDE: f64 = 3.0;

/// A turn is measured between arms of this many tolerances, which noise can tilt by a quarter of a
/// radian at most.
const ARM: f64 = 8.0;

/// Distinct neighbours in order. If they are closed, the last is followed by the first.
pub(super) struct Samples {
    pub points: Vec<Point>,
    pub is_closed: bool,
    pub tolerance: f64,
    /// About the length up to each point, ascending. Closed samples have the whole way round last.
    pub places: Vec<f64>,
}

impl Samples {
    pub fn new(points: Vec<Point>, is_closed: bool, tolerance: f64) -> Self {
        let count = points.len();
        let last = count - usize::from(!is_closed);
        let point = |i: usize| points[i % count];
        let mut places = vec![0.0];
        let mut anchor = 0;
        for i in 1..=last {
            places.push(places[i - 1] + distance(point(i - 1), point(i)));
            // Noise lengthens the way from point to point, so each stride is shrunk to its chord.
            let stride = distance(point(anchor), point(i));
            if stride >= STRIDE * tolerance || i == last {
                let start = places[anchor];
                let shrink = (stride.max(tolerance) / (places[i] - start)).min(1.0);
                places[anchor..].iter_mut().for_each(|at| *at = start + (*at - start) * shrink);
                anchor = i;
            }
        }
        debug_assert!(places.is_sorted(), "the way along the samples goes back");
        Self { points, is_closed, tolerance, places }
    }

    pub fn total(&self) -> f64 {
        self.places[self.places.len() - 1]
    }

    /// The longer of the ways from a point to its neighbours.
    pub fn spacing(&self, index: usize) -> f64 {
        let way = |to: usize| Some(self.places.get(to)? - self.places.get(to.checked_sub(1)?)?);
        way(index).unwrap_or(0.0).max(way(index + 1).unwrap_or(0.0))
    }

    /// The indices of the points that turn by `angle` or more, and by more than any near them.
    pub fn corners(&self, angle: f64) -> Vec<usize> {
        let arm = (ARM * self.tolerance).min(0.25 * self.total());
        let turn = |i: usize| {
            let before = self.points[self.beyond(i, -arm)?];
            let after = self.points[self.beyond(i, arm)?];
            Some(angle_between(self.points[i] - before, after - self.points[i]).abs())
        };
        let mut turns: Vec<(usize, f64)> = (0..self.points.len())
            .filter_map(|i| Some((i, turn(i).filter(|&turn| turn >= angle)?)))
            .collect();
        turns.compact_sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut is_taken = vec![false; self.points.len()];
        let mut corners = Vec::new();
        for (corner, _) in turns {
            if is_taken[corner] {
                continue;
            }
            corners.push(corner);
            // The points within an arm of a corner turn too, but only because of it.
            let count = self.points.len();
            let mut i = self.beyond(corner, -arm).unwrap_or(corner);
            let end = self.beyond(corner, arm).unwrap_or(corner);
            while (i + 1) % count != end {
                i = (i + 1) % count;
                is_taken[i] = true;
            }
        }
        corners.compact_sort_by(Ord::cmp);
        corners
    }

    /// The index of the first point that is at least a signed `length` on from the one at `index`.
    fn beyond(&self, index: usize, length: f64) -> Option<usize> {
        let mut place = self.places[index] + length;
        if self.is_closed {
            place -= self.total() * (place / self.total()).floor();
        }
        let found = if length > 0.0 {
            self.places.partition_point(|&each| each < place)
        } else {
            self.places.partition_point(|&each| each <= place).checked_sub(1)?
        };
        (found < self.places.len()).then(|| found % self.points.len())
    }
}

/// The points, and the corners of `angle` or more that fell between two of them.
///
/// Two neighbours then share the turn, while those beyond them hardly turn, and the way round by the
/// corner is about as long as the steps beside it.
pub(super) fn with_missed_corners(
    points: &[Point],
    is_closed: bool,
    angle: f64,
    tolerance: f64,
) -> Vec<Point> {
    let count = points.len();
    let corner_after = |i: usize| {
        if count < 6 || !is_closed && (i < 2 || i + 3 >= count) {
            return None;
        }
        let point = |k: usize| points[(i + count + k - 2) % count];
        let steps = [0, 1, 2, 3, 4].map(|k| point(k + 1) - point(k));
        let turns = [0, 1, 2, 3].map(|k| angle_between(steps[k], steps[k + 1]));
        let is_shared = turns[1] * turns[2] > 0.0
            && (turns[1] + turns[2]).abs() >= angle
            && turns[1].abs().min(turns[2].abs()) > 3.0 * turns[0].abs().max(turns[3].abs());
        let (arriving, leaving) = (unit(steps[1])?, unit(steps[3])?);
        let sides = [steps[2].cross(leaving), arriving.cross(steps[2])];
        let sides = sides.map(|side| side / arriving.cross(leaving));
        let step = distance(point(1), point(2)).midpoint(distance(point(3), point(4)));
        let is_missed = sides[0].min(sides[1]) > 0.5 * tolerance
            && (0.5..2.0).contains(&((sides[0] + sides[1]) / step));
        (is_shared && is_missed).then(|| point(2) + arriving * sides[0])
    };
    (0..count).flat_map(|i| [Some(points[i]), corner_after(i)]).flatten().collect()
}
