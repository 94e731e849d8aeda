//! The pixels that tile the plane, and the coordinates in which they are counted.

use super::tolerance::{
    FINEST_PIXEL, PIXEL, PIXEL_OFFSET, PIXEL_PER_MAGNITUDE, PIXEL_PER_TOLERANCE,
};
use crate::normpath::Segment;
use crate::numeric::box_tree::union;
use crate::numeric::{Local, greater, lesser, max_abs, unit_scale};
use crate::prelude::*;

/// The most sizes from the origin that count. All is one pixel long before, and the pitch stays
/// finite.
const MOST_MAGNITUDE: f64 = 1e20;

/// One square of the grid. Pixels are ordered from left to right, then upwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Pixel {
    pub column: i64,
    pub row: i64,
}

impl Pixel {
    /// The number of steps along the axes from here to `other`.
    #[inline]
    pub fn steps_to(self, other: Self) -> i64 {
        (other.column - self.column).abs() + (other.row - self.row).abs()
    }
}

/// A rectangle of pixels, with both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub low: Pixel,
    pub high: Pixel,
}

impl Block {
    #[inline]
    pub fn between(a: Pixel, b: Pixel) -> Self {
        Self {
            low: Pixel { column: a.column.min(b.column), row: a.row.min(b.row) },
            high: Pixel { column: a.column.max(b.column), row: a.row.max(b.row) },
        }
    }

    #[inline]
    pub fn overlap(self, other: Self) -> Option<Self> {
        let low = Block::between(self.low, other.low).high;
        let high = Block::between(self.high, other.high).low;
        ((low.column <= high.column) & (low.row <= high.row)).then_some(Self { low, high })
    }

    /// Whether the two, which overlap, lie on opposite sides of a column or row that they share.
    #[inline]
    pub fn abuts(self, other: Self) -> bool {
        (self.high.column == other.low.column)
            | (other.high.column == self.low.column)
            | (self.high.row == other.low.row)
            | (other.high.row == self.low.row)
    }

    #[inline]
    pub fn contains(self, pixel: Pixel) -> bool {
        self.nearest(pixel) == pixel
    }

    #[inline]
    pub fn nearest(self, pixel: Pixel) -> Pixel {
        Pixel {
            column: pixel.column.max(self.low.column).min(self.high.column),
            row: pixel.row.max(self.low.row).min(self.high.row),
        }
    }
}

/// Pixels over local coordinates, in which the curves lie between 0 and 2.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    pub local: Local,
    /// The side of a pixel, in local coordinates.
    pub pitch: f64,
    /// The number of pixels to a local unit.
    pub density: f64,
    /// The largest coordinate of the curves, as a local length. It sets the size of their rounding.
    pub magnitude: f64,
    /// Where in its pixel the origin lies.
    offset: Vec2,
}

impl Grid {
    /// The usual grid, or a finer one if snapping could use up much of `tolerance`. That one
    /// subdivides the usual pixels, so it loses no sliver which they keep.
    pub fn over(segments: &[Segment], tolerance: Option<f64>) -> Self {
        let bounds = segments
            .iter()
            .map(Segment::control_box)
            .reduce(|a, b| union(&a, &b))
            .unwrap_or_default();
        let local = Local::new(bounds.origin(), greater(bounds.width(), bounds.height()));
        let corners = [Vec2::new(bounds.x0, bounds.y0), Vec2::new(bounds.x1, bounds.y1)];
        let magnitude =
            lesser(greater(max_abs(corners[0]), max_abs(corners[1])) * local.scale, MOST_MAGNITUDE);
        let wanted = tolerance.map_or(PIXEL, |length| PIXEL_PER_TOLERANCE * length * local.scale);
        let subdivisions = unit_scale(wanted.clamp(FINEST_PIXEL, PIXEL) / PIXEL);
        let pitch = greater(PIXEL / subdivisions, PIXEL_PER_MAGNITUDE * magnitude);
        let offset = PIXEL_OFFSET * subdivisions;
        Self { local, pitch, density: 1.0 / pitch, magnitude, offset: offset - offset.floor() }
    }

    #[inline]
    pub fn to_local(self, segment: &Segment) -> Segment {
        segment.map(|point| self.local.to_local(point))
    }

    /// The pixel of a point in local coordinates.
    #[inline]
    pub fn pixel(&self, point: Point) -> Pixel {
        let Vec2 { x, y } = point.to_vec2() * self.density + self.offset;
        Pixel { column: x as i64, row: y as i64 }
    }

    /// The middle of a pixel, in local coordinates.
    #[inline]
    pub fn center(&self, Pixel { column, row }: Pixel) -> Point {
        ((Vec2::new(column as f64 + 0.5, row as f64 + 0.5) - self.offset) * self.pitch).to_point()
    }
}
