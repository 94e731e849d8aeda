//! Cubic B-splines, open or closed, that are G² except at their corners.
//!
//! They are Boehm's γ-splines: each control point has a weight γ, which is 1 in the C² spline. With
//! that freedom a fit strays from a circle by the sixth power of a span's angle, not the fourth.

use crate::normpath::Segment;
use crate::numeric::lerp;
use crate::prelude::*;

/// Where one span ends and the next starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Break {
    pub at: f64,
    /// The ends of an open spline count as corners.
    pub is_corner: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Control {
    pub point: Point,
    pub gamma: f64,
}

/// One cubic of a B-spline.
#[derive(Clone, Copy, Debug)]
pub(super) struct SplineSpan {
    pub from: f64,
    pub width: f64,
    /// The indices of the four control points that it depends on.
    pub controls: [usize; 4],
    /// The widths of the two spans before, its own, and those of the two after; 0 beyond a corner.
    widths: [f64; 5],
}

#[derive(Clone, Debug)]
pub(super) struct BSpline {
    /// Ascending. The last of a closed spline is its first again, one lap on.
    pub breaks: Vec<Break>,
    pub spans: Vec<SplineSpan>,
    pub controls: Vec<Control>,
}

impl BSpline {
    /// The spline with all control points at the origin.
    pub fn new(breaks: Vec<Break>, is_closed: bool) -> Self {
        let count = breaks.len() - 1;
        let width = |span: usize| breaks[span % count + 1].at - breaks[span % count].at;
        // A corner is a triple knot: it adds two control points, and hides the widths beyond it.
        let is_corner = |span: usize| breaks[span % count].is_corner;
        let added = |span: usize| if is_corner(span) { 3 } else { 1 };
        let control_count = (0..count).map(added).sum::<usize>() + usize::from(!is_closed);
        let mut first = 0;
        let span = |i: usize| {
            let own = i + 2 * count;
            let seen = |span: usize, is_hidden: bool| if is_hidden { 0.0 } else { width(span) };
            let widths = [
                seen(own - 2, is_corner(own) || is_corner(own - 1)),
                seen(own - 1, is_corner(own)),
                width(own),
                seen(own + 1, is_corner(own + 1)),
                seen(own + 2, is_corner(own + 1) || is_corner(own + 2)),
            ];
            let controls = [0, 1, 2, 3].map(|k| (first + k) % control_count);
            first += added(i + 1);
            SplineSpan { from: breaks[i].at, width: width(i), controls, widths }
        };
        let spans = (0..count).map(span).collect();
        Self {
            breaks,
            spans,
            controls: vec![Control { point: Point::ZERO, gamma: 1.0 }; control_count],
        }
    }

    pub fn cubics(&self) -> Vec<Segment> {
        self.spans
            .iter()
            .map(|span| Segment::raw_cubic(span.bezier(self.controls_of(span))))
            .collect()
    }

    fn controls_of(&self, span: &SplineSpan) -> [Control; 4] {
        span.controls.map(|index| self.controls[index])
    }

    /// The derivatives of a span's Bézier points: for each control point, by its x, by its y, and by
    /// the logarithm of its γ.
    pub fn derivatives(&self, span: &SplineSpan) -> [[[Vec2; 4]; 3]; 4] {
        const STEP: f64 = 1e-6;
        let controls = self.controls_of(span);
        // Relative to one of them, so that a short span far from the origin keeps its digits.
        let near = controls
            .map(|each| Control { point: each.point - controls[1].point.to_vec2(), ..each });
        let points = span.bezier(near);
        [0, 1, 2, 3].map(|k| {
            let mut alone = controls.map(|each| Control { point: Point::ZERO, ..each });
            alone[k].point.x = 1.0;
            let by_x = span.bezier(alone).map(Point::to_vec2);
            let mut nudged = near;
            nudged[k].gamma *= 1.0 + STEP;
            let moved = span.bezier(nudged);
            [by_x, by_x.map(Vec2::turn_90), [0, 1, 2, 3].map(|i| (moved[i] - points[i]) / STEP)]
        })
    }

    /// The index of the span that holds the parameter `at`.
    pub fn span_at(&self, at: f64) -> usize {
        self.spans.partition_point(|span| span.from <= at).saturating_sub(1)
    }

    /// [`span_at`](Self::span_at), which is quick if the answer is `guess`.
    #[inline]
    pub fn span_near(&self, at: f64, guess: usize) -> usize {
        let is_right = self.breaks[guess].at <= at && at < self.breaks[guess + 1].at;
        if is_right { guess } else { self.span_at(at) }
    }
}

impl SplineSpan {
    /// Boehm's construction of the Bézier points.
    fn bezier(&self, [p0, p1, p2, p3]: [Control; 4]) -> [Point; 4] {
        let [a, b, c, d, e] = self.widths;
        let divide = |from: Point, to: Point, before: f64, after: f64| {
            lerp(from, to, before / (before + after))
        };
        let previous = divide(p0.point, p1.point, p0.gamma * a + b, p1.gamma * c);
        let early = divide(p1.point, p2.point, p1.gamma * b, c + p2.gamma * d);
        let late = divide(p1.point, p2.point, p1.gamma * b + c, p2.gamma * d);
        let next = divide(p2.point, p3.point, p2.gamma * c, d + p3.gamma * e);
        [divide(previous, early, b, c), early, late, divide(late, next, c, d)]
    }
}
