//! The convex hull of points, by Andrew's monotone chain.

use super::{Local, max_abs};
use crate::prelude::*;

/// The corners of the hull, counter-clockwise from the leftmost.
pub(crate) fn convex_hull(points: Vec<Point>) -> Vec<Point> {
    // On a grid near the size of rounding, no product underflows.
    const STEPS: f64 = (1_u64 << 50) as f64;
    let local = Local::around(&points);
    let snapped = |point: Point| (local.to_local(point).to_vec2() * STEPS).round() + Vec2::ZERO;
    let mut points: Vec<(Vec2, Point)> =
        points.into_iter().map(|point| (snapped(point), point)).collect();
    points.sort_unstable_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    points.dedup_by_key(|&mut (key, _)| key);
    let chain = |points: &mut dyn Iterator<Item = &(Vec2, Point)>| {
        let mut chain: Vec<(Vec2, Point)> = Vec::new();
        for &next in points {
            while let [.., (a, _), (b, _)] = chain[..]
                && (b - a).cross(next.0 - b) <= 0.0
            {
                chain.pop();
            }
            chain.push(next);
        }
        chain.pop();
        chain
    };
    let corners = if points.len() < 3 {
        points
    } else {
        [chain(&mut points.iter()), chain(&mut points.iter().rev())].concat()
    };
    corners.into_iter().map(|(_, point)| point).collect()
}

/// A counter-clockwise convex polygon, as a fan of triangles from its first corner.
pub(crate) struct ConvexPolygon {
    local: Local,
    /// From the first corner to each of the others, in local coordinates.
    spokes: Vec<Vec2>,
}

impl ConvexPolygon {
    pub fn new(corners: &[Point]) -> Self {
        let local = Local::around(corners);
        Self {
            local,
            spokes: corners.iter().skip(1).map(|&at| local.to_local(at).to_vec2()).collect(),
        }
    }

    /// Whether `point` lies inside by more than rounding.
    pub fn contains(&self, point: Point) -> bool {
        let offset = self.local.to_local(point).to_vec2();
        let rounding = 16.0 * f64::EPSILON * (1.0 + max_abs(offset));
        let [first, .., last] = self.spokes[..] else { return false };
        let passed = self.spokes.partition_point(|spoke| spoke.cross(offset) > 0.0);
        let next = passed.clamp(1, self.spokes.len() - 1);
        let [from, to] = [self.spokes[next - 1], self.spokes[next]];
        let sides = [first.cross(offset), offset.cross(last), (to - from).cross(offset - from)];
        sides.iter().all(|&side| side > rounding)
    }
}
