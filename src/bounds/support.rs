//! A box that grows round points and sectors of a pen, as seen under an affine map.

use crate::normpath::Segment;
use crate::numeric::{greater, lesser, norm, unit};
use crate::prelude::*;

/// The box that any union replaces.
pub(crate) const NOTHING: Rect =
    Rect::new(f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);

/// How the coordinates of a box follow from those of a path.
pub(crate) trait View: Copy {
    fn point(self, point: Point) -> Point;
    /// The unit vectors along which the box's x and y grow fastest.
    fn axes(self) -> [Vec2; 2];
    /// How much they grow along those.
    fn stretch(self) -> Vec2;
}

/// The path's own coordinates, at no cost.
#[derive(Clone, Copy)]
pub(crate) struct Upright;

impl View for Upright {
    #[inline(always)]
    fn point(self, point: Point) -> Point {
        point
    }

    #[inline(always)]
    fn axes(self) -> [Vec2; 2] {
        [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)]
    }

    #[inline(always)]
    fn stretch(self) -> Vec2 {
        Vec2::new(1.0, 1.0)
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Mapped {
    map: Affine,
    axes: [Vec2; 2],
    stretch: Vec2,
}

impl Mapped {
    pub fn new(map: Affine) -> Self {
        let [a, b, c, d, ..] = map.as_coeffs();
        let rows = [Vec2::new(a, c), Vec2::new(b, d)];
        let axes = rows.map(|row| unit(row).unwrap_or(Vec2::new(1.0, 0.0)));
        Self { map, axes, stretch: Vec2::new(norm(rows[0]), norm(rows[1])) }
    }
}

impl View for Mapped {
    #[inline(always)]
    fn point(self, point: Point) -> Point {
        self.map * point
    }

    #[inline(always)]
    fn axes(self) -> [Vec2; 2] {
        self.axes
    }

    #[inline(always)]
    fn stretch(self) -> Vec2 {
        self.stretch
    }
}

pub(crate) struct Support<V> {
    pub view: V,
    pub bounds: Rect,
}

impl<V: View> Support<V> {
    #[inline(always)]
    pub fn add(&mut self, point: Point) {
        let Point { x, y } = self.view.point(point);
        let Rect { x0, y0, x1, y1 } = self.bounds;
        self.bounds = Rect::new(lesser(x0, x), lesser(y0, y), greater(x1, x), greater(y1, y));
    }

    /// Adds the points at `offset` to either side of `center`.
    #[inline(always)]
    pub fn add_bar(&mut self, center: Point, offset: Vec2) {
        self.add(center + offset);
        self.add(center - offset);
    }

    /// Adds what a circle's arc reaches between its ends. The arc holds the directions that lie
    /// ahead of `arriving` and behind `leaving`: the outside of a turn from one to the other.
    #[inline]
    pub fn add_sector(&mut self, center: Point, radius: f64, arriving: Vec2, leaving: Vec2) {
        for axis in self.view.axes() {
            for direction in [axis, -axis] {
                if direction.dot(arriving) > 0.0 && direction.dot(leaving) < 0.0 {
                    self.add(center + direction * radius);
                }
            }
        }
    }

    /// Whether the box already holds everything within `radius` of `point`.
    #[inline(always)]
    pub fn holds(&self, point: Point, radius: f64) -> bool {
        let Point { x, y } = self.view.point(point);
        let margin = self.view.stretch() * radius;
        let Rect { x0, y0, x1, y1 } = self.bounds;
        (x - margin.x >= x0) & (y - margin.y >= y0) & (x + margin.x <= x1) & (y + margin.y <= y1)
    }

    /// Whether the box already holds everything within `radius` of `segment`.
    #[inline(always)]
    pub fn holds_around(&self, segment: &Segment, radius: f64) -> bool {
        segment.points.iter().fold(true, |all, &point| all & self.holds(point, radius))
    }

    /// The same, for only those sides of the box that one of `directions` points to.
    #[inline(always)]
    pub fn holds_towards(&self, segment: &Segment, radius: f64, directions: [Vec2; 3]) -> bool {
        let margin = self.view.stretch() * radius;
        let reach = segment.map(|point| self.view.point(point)).control_box();
        let reach = reach.inflate(margin.x, margin.y);
        let is_behind =
            |side: Vec2| directions.iter().fold(true, |all, d| all & (d.dot(side) < 0.0));
        let ([x, y], bounds) = (self.view.axes(), self.bounds);
        (is_behind(-x) | (reach.x0 >= bounds.x0))
            & (is_behind(-y) | (reach.y0 >= bounds.y0))
            & (is_behind(x) | (reach.x1 <= bounds.x1))
            & (is_behind(y) | (reach.y1 <= bounds.y1))
    }
}
