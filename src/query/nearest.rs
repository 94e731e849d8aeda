//! The point of a path that is nearest to another.
//!
//! Written here because pruning makes it several times as fast as asking kurbo of each segment.

use crate::normpath::{NormPath, Param, Segment};
use crate::numeric::bernstein::{self, add_scaled, product};
use crate::numeric::box_tree::offset_to;
use crate::numeric::{distance, max_abs, unit_scale};
use crate::{check, prelude::*};

/// The point of a path that is nearest to another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// Where on the path it lies.
    pub param: Param,
    /// The point on the path.
    pub point: Point,
    /// Its distance from the other.
    pub distance: f64,
}

/// The best place so far in a search for the point nearest to `target`.
pub(super) struct Search {
    target: Point,
    /// A power of two that keeps squared distances in range.
    scale: f64,
    /// The squared, scaled distance to beat.
    least: f64,
    slot: usize,
    pub t: f64,
}

impl Search {
    /// For geometry that lies within about `size` of `target`.
    #[inline]
    pub fn new(target: Point, size: f64) -> Self {
        Self { target, scale: unit_scale(size), least: f64::INFINITY, slot: 0, t: 0.0 }
    }

    /// A search that looks hardly further than `limit`.
    pub fn within(target: Point, limit: f64) -> Self {
        let search = Self::new(target, limit);
        Self { least: 1.001 * (limit * search.scale).powi(2), ..search }
    }

    pub fn distance(&self) -> f64 {
        self.least.sqrt() / self.scale
    }

    #[inline(always)]
    fn offset(&self, point: Point) -> Vec2 {
        (point - self.target) * self.scale
    }

    #[inline(always)]
    fn offer(&mut self, offset: Vec2, slot: usize, t: f64) {
        if offset.hypot2() < self.least {
            (self.least, self.slot, self.t) = (offset.hypot2(), slot, t);
        }
    }

    /// Whether `bounds` has a point that is nearer than the best so far.
    #[inline(always)]
    pub fn could_improve(&self, bounds: &Rect) -> bool {
        (offset_to(bounds, self.target) * self.scale).hypot2() < self.least
    }

    #[inline(always)]
    pub fn try_ends(&mut self, segment: &Segment, slot: usize) {
        self.offer(self.offset(segment.start()), slot, 0.0);
        self.offer(self.offset(segment.end()), slot, 1.0);
    }

    #[inline(always)]
    pub fn try_interior(&mut self, segment: &Segment, slot: usize) {
        if segment.is_line() {
            let (start, chord) =
                (self.offset(segment.start()), (segment.end() - segment.start()) * self.scale);
            let along = -start.dot(chord);
            if along > 0.0 && along < chord.hypot2() {
                let t = along / chord.hypot2();
                self.offer(start + chord * t, slot, t);
            }
        } else if self.could_improve(&segment.control_box()) {
            let points = segment.points.map(|point| self.offset(point));
            self.try_cubic(points.map(|p| p.x), points.map(|p| p.y), slot, 0.0, 1.0);
        }
    }

    /// Halves the cubic until the slope of the squared distance has one sign change at most.
    fn try_cubic(&mut self, x: [f64; 4], y: [f64; 4], slot: usize, from: f64, width: f64) {
        let legs = |c: [f64; 4]| [c[1] - c[0], c[2] - c[1], c[3] - c[2]];
        let slope: [f64; 6] = add_scaled(product(x, legs(x)), 1.0, product(y, legs(y)));
        // A minimum needs a fall and then a rise.
        let mut after_fall = slope.iter().skip_while(|&&c| c >= 0.0);
        if !after_fall.any(|&c| c > 0.0) {
            return;
        }
        if bernstein::sign_changes(&slope) == 1 || width < 1e-9 {
            let t = bernstein::single_root(slope, 1e-9);
            let offset =
                Vec2::new(bernstein::evaluate(x, t).value, bernstein::evaluate(y, t).value);
            return self.offer(offset, slot, from + width * t);
        }
        let ([x0, x1], [y0, y1], half) = (bernstein::halves(x), bernstein::halves(y), 0.5 * width);
        self.offer(Vec2::new(x1[0], y1[0]), slot, from + half);
        for (x, y, from) in [(x0, y0, from), (x1, y1, from + half)] {
            let hull =
                Segment::raw_cubic(core::array::from_fn(|i| Point::new(x[i], y[i]))).control_box();
            if offset_to(&hull, Point::ZERO).hypot2() < self.least {
                self.try_cubic(x, y, slot, from, half);
            }
        }
    }

    fn finish(&self, path: &NormPath) -> Option<Nearest> {
        let point = path.slot(self.slot)?.eval(self.t);
        Some(Nearest {
            param: path.param_in_slot(self.slot, self.t),
            point,
            distance: distance(point, self.target),
        })
    }
}

/// About how far `bounds` reaches from `point`.
#[inline]
fn reach(bounds: &Rect, point: Point) -> f64 {
    max_abs(Point::new(bounds.x0, bounds.y0) - point)
        .max(max_abs(Point::new(bounds.x1, bounds.y1) - point))
}

impl Segment {
    /// The `t` of the point nearest to `point`.
    pub(crate) fn nearest_t(&self, point: Point) -> f64 {
        let mut search = Search::new(point, reach(&self.control_box(), point));
        search.try_ends(self, 0);
        search.try_interior(self, 0);
        search.t
    }

    /// The distance to `point` from the nearest point of the segment.
    pub(crate) fn distance_to(&self, point: Point) -> f64 {
        distance(self.eval(self.nearest_t(point)), point)
    }
}

impl NormPath {
    /// The point of the path that is nearest to `point`. Of several as near, it gives one.
    ///
    /// `None` if the path is empty, or `point` is not finite or too large.
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let nearest = NormPath::from_svg("M0 0 H4 V4")?.nearest(Point::new(1.0, 2.0)).unwrap();
    /// assert_eq!((nearest.point, nearest.distance), (Point::new(1.0, 0.0), 2.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn nearest(&self, point: impl Into<Point>) -> Option<Nearest> {
        Some(point.into())
            .filter(|&point| check::is_valid_point(point))
            .and_then(|point| self.nearest_to(point))
    }

    fn nearest_to(&self, point: Point) -> Option<Nearest> {
        let mut search = Search::new(point, reach(&self.control_box()?, point));
        // The joints give a bound that rules out most segments.
        for (slot, &joint) in self.points().iter().step_by(3).enumerate() {
            search.offer(search.offset(joint), slot, 0.0);
        }
        if search.slot == self.slot_count() || self.slot(search.slot).is_none() {
            (search.slot, search.t) = (search.slot - 1, 1.0);
        }
        for slot in 0..self.slot_count() {
            if let Some(segment) = self.slot(slot) {
                search.try_interior(&segment, slot);
            }
        }
        search.finish(self)
    }
}
