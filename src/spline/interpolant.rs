//! The C² cubic spline through points at given parameter steps.

use crate::normpath::Segment;
use crate::numeric::tridiagonal::{Row, solve};
use crate::prelude::*;

pub(crate) struct Interpolant<'a> {
    points: &'a [Point],
    steps: &'a [f64],
    /// The derivative at each point.
    pub slopes: Vec<Vec2>,
}

impl<'a> Interpolant<'a> {
    /// With as many positive `steps` as points the spline is cyclic; with one fewer, an end that is
    /// not `given` a derivative is straight. Where one is given, the spline is only C¹.
    pub fn new(
        points: &'a [Point],
        steps: &'a [f64],
        given: impl Fn(usize) -> Option<Vec2>,
    ) -> Self {
        let count = points.len();
        let solved = |component: fn(Vec2) -> f64| {
            let rate = |i: usize| component(points[(i + 1) % count] - points[i]) / steps[i];
            let row = |i: usize| {
                let earlier = (i + count - 1) % count;
                let share = match (steps.get(earlier), steps.get(i)) {
                    (Some(before), Some(after)) => after / (before + after),
                    (None, _) => 0.0,
                    (_, None) => 1.0,
                };
                let part = |weight: f64, step: usize| {
                    if weight > 0.0 { 3.0 * weight * rate(step) } else { 0.0 }
                };
                let smooth = || Row {
                    before: share,
                    own: 2.0,
                    after: 1.0 - share,
                    sum: part(share, earlier) + part(1.0 - share, i),
                };
                given(i).map_or_else(smooth, |slope| Row::fixed(component(slope)))
            };
            solve(&(0..count).map(row).collect::<Vec<_>>())
        };
        let slopes = solved(|v| v.x).into_iter().zip(solved(|v| v.y)).map(Vec2::from).collect();
        Self { points, steps, slopes }
    }

    /// The cubic that starts at the point at `index`.
    pub fn cubic(&self, index: usize) -> Segment {
        let next = (index + 1) % self.points.len();
        let third = self.steps[index] / 3.0;
        let (start, end) = (self.points[index], self.points[next]);
        Segment::raw_cubic([
            start,
            start + self.slopes[index] * third,
            end - self.slopes[next] * third,
            end,
        ])
    }

    pub fn cubics(&self) -> impl Iterator<Item = Segment> {
        (0..self.steps.len()).map(|index| self.cubic(index))
    }
}
