//! A path as polygons on the grid of a window.
//!
//! The grid has a ring of cells round the window's pixels. What lies further out is moved to the middle
//! of that ring, which changes no winding number in the window.

use super::grid::{Grid, GridWalk};
use crate::figure::raster::window::Window;
use crate::normpath::{NormPath, Segment, Subpath};
use crate::prelude::*;

/// How far a chord may stray from its curve, in pixels: one step of an eight-bit alpha.
const FLATNESS: f64 = 1.0 / 256.0;

/// How far chords that straddle their curve stray from it, over chords whose ends lie on it.
const STRADDLING: f64 = 0.7;

/// A curve of more chords is halved if it leaves the window, so that most of what is outside is skipped.
const MAX_CLAMPED_CHORDS: f64 = 32.0;

/// Empties `grid`, and gives it the cells of `window` and its ring.
pub(super) fn prepare(grid: &mut Grid, window: &Window) {
    grid.reset(window.columns.len() + 2, window.rows.len() + 2);
}

/// Adds each subpath of `path`, closed.
pub(super) fn trace(grid: &mut Grid, window: &Window, path: &NormPath) {
    let pixels = window.to_rect();
    let shift = Point::new(1.0, 1.0) - pixels.origin();
    let frame = (pixels + shift).inflate(0.5, 0.5);
    // A lone line fills nothing, and each of its pixels would need a sweep to show that.
    let is_lone_line =
        |subpath: &Subpath<'_>| subpath.segment_count() == 1 && subpath.nth(0).is_line();
    for subpath in path.subpaths().filter(|subpath| !is_lone_line(subpath)) {
        let start = subpath.start() + shift;
        let walk = GridWalk::new(grid, clamped(start, frame));
        let mut contour =
            Contour { walk, frame, current: start, beyond: sides_beyond(start, frame) };
        for segment in subpath.segments() {
            if segment.is_line() {
                contour.line_to(segment.end() + shift);
            } else {
                contour.curve(&segment.map(|point| point + shift));
            }
        }
        contour.line_to(start);
        contour.walk.close();
    }
}

/// The sides of `frame` that `point` lies beyond, a bit for each.
#[inline]
fn sides_beyond(point: Point, frame: Rect) -> u8 {
    u8::from(point.x < frame.x0)
        | u8::from(point.x > frame.x1) << 1
        | u8::from(point.y < frame.y0) << 2
        | u8::from(point.y > frame.y1) << 3
}

fn clamped(point: Point, frame: Rect) -> Point {
    Point::new(point.x.clamp(frame.x0, frame.x1), point.y.clamp(frame.y0, frame.y1))
}

struct Contour<'a> {
    walk: GridWalk<'a>,
    frame: Rect,
    current: Point,
    /// The sides that the contour has stayed beyond since the walk's last point. While there are
    /// any, the walk waits, and later takes the short cut along the frame.
    beyond: u8,
}

impl Contour<'_> {
    fn line_to(&mut self, end: Point) {
        let sides = sides_beyond(end, self.frame);
        if self.beyond | sides == 0 {
            self.walk.line_to(end);
        } else if self.beyond & sides == 0 {
            self.clamp_line_to(end);
            self.beyond = sides;
        } else {
            self.beyond &= sides;
        }
        self.current = end;
    }

    /// A clamped line bends wherever the line crosses a side of the frame, or its extension.
    fn clamp_line_to(&mut self, end: Point) {
        let (start, Rect { x0, y0, x1, y1 }) = (self.current, self.frame);
        let [left, right] = [x0, x1].map(|x| (x - start.x) / (end.x - start.x));
        let [top, bottom] = [y0, y1].map(|y| (y - start.y) / (end.y - start.y));
        let mut bends: ArrayVec<f64, 4> =
            [left, right, top, bottom].into_iter().filter(|t| (0.0..1.0).contains(t)).collect();
        bends.sort_unstable_by(f64::total_cmp);
        let inner = bends.into_iter().map(|t| start.lerp(end, t));
        for point in [start].into_iter().chain(inner).chain([end]) {
            self.walk.line_to(clamped(point, self.frame));
        }
    }

    fn curve(&mut self, curve: &Segment) {
        let sides = curve.points.map(|point| sides_beyond(point, self.frame));
        if sides.iter().fold(u8::MAX, |all, each| all & each) != 0 {
            return self.line_to(curve.end());
        }
        let steps = curve.flat_steps(FLATNESS);
        if sides == [0; 4] {
            for_each_inner_point(curve, steps, |point| self.walk.line_to(point));
        } else if steps <= MAX_CLAMPED_CHORDS {
            for_each_inner_point(curve, steps, |point| self.line_to(point));
        } else {
            self.curve(&curve.between(0.0, 0.5));
            return self.curve(&curve.between(0.5, 1.0));
        }
        self.line_to(curve.end());
    }
}

/// Visits the inner corners of a polyline that is as near to a cubic as `steps` of its chords are.
///
/// The corners lie just outside the bend, so that the lines cut off as much area as they add.
#[inline]
fn for_each_inner_point(curve: &Segment, steps: f64, mut visit: impl FnMut(Point)) {
    if steps < 1.0 {
        return;
    }
    let [p0, p1, p2, p3] = curve.points;
    let linear = (p1 - p0) * 3.0;
    let square = (p2 - p1) * 3.0 - linear;
    let cube = (p3 - p0) - (p2 - p1) * 3.0;
    let count = ((steps * STRADDLING.sqrt()) as u32 + 1).max(2);
    let step = f64::from(count).recip();
    // A chord's mean distance from its curve is step² / 12 of the second derivative.
    let mean = step * step / 12.0;
    let (constant, linear) = (p0 - square * (2.0 * mean), linear - cube * (6.0 * mean));
    for t in (1..count).map(|index| f64::from(index) * step) {
        visit(constant + (linear + (square + cube * t) * t) * t);
    }
}
