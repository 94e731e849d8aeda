//! A path as polygons on the grid of a window.
//!
//! The grid has a ring of cells round the window's pixels. What lies further out is moved to the middle
//! of that ring, which changes no winding number in the window.

use super::grid::{Grid, Tracer};
use crate::figure::raster::window::Window;
use crate::normpath::{NormPath, Segment};
use crate::prelude::*;

/// How far a chord may stray from its curve, in pixels: one step of an eight-bit alpha.
const FLATNESS: f64 = 1.0 / 256.0;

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
    for subpath in path.subpaths() {
        let start = subpath.start() + shift;
        let tracer = Tracer::new(grid, clamped(start, frame));
        let mut contour =
            Contour { tracer, frame, current: start, beyond: sides_beyond(start, frame) };
        for segment in subpath.segments() {
            if segment.is_line() {
                contour.line_to(segment.end() + shift);
            } else {
                contour.curve(&segment.map(|point| point + shift));
            }
        }
        contour.line_to(start);
        contour.tracer.close();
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
    tracer: Tracer<'a>,
    frame: Rect,
    current: Point,
    /// The sides that the contour has stayed beyond since the tracer's last point. While there are
    /// any, the tracer waits, and later takes the short cut along the frame.
    beyond: u8,
}

impl Contour<'_> {
    fn line_to(&mut self, end: Point) {
        let sides = sides_beyond(end, self.frame);
        if self.beyond | sides == 0 {
            self.tracer.line_to(end);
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
            self.tracer.line_to(clamped(point, self.frame));
        }
    }

    fn curve(&mut self, curve: &Segment) {
        let sides = curve.points.map(|point| sides_beyond(point, self.frame));
        if sides.iter().fold(u8::MAX, |all, each| all & each) != 0 {
            return self.line_to(curve.end());
        }
        let steps = curve.flat_steps(FLATNESS);
        if sides == [0; 4] {
            for_each_inner_point(curve, steps, |point| self.tracer.line_to(point));
        } else if steps <= MAX_CLAMPED_CHORDS {
            for_each_inner_point(curve, steps, |point| self.line_to(point));
        } else {
            self.curve(&curve.between(0.0, 0.5));
            return self.curve(&curve.between(0.5, 1.0));
        }
        self.line_to(curve.end());
    }
}

/// Visits the points between more than `steps` equal steps of a cubic's parameter.
#[inline]
fn for_each_inner_point(curve: &Segment, steps: f64, mut visit: impl FnMut(Point)) {
    let [p0, p1, p2, p3] = curve.points;
    let linear = (p1 - p0) * 3.0;
    let square = (p2 - p1) * 3.0 - linear;
    let cube = (p3 - p0) - (p2 - p1) * 3.0;
    let count = steps as u32 + 1;
    let step = f64::from(count).recip();
    for t in (1..count).map(|index| f64::from(index) * step) {
        visit(p0 + (linear + (square + cube * t) * t) * t);
    }
}
