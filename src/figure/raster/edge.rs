//! The edges of a filled path, handed out as chords from the top down.

use crate::normpath::{NormPath, Segment};
use crate::prelude::*;

/// How far a chord may stray from its curve, in pixels: one step of an eight-bit alpha.
const FLATNESS: f64 = 1.0 / 256.0;

/// A straight piece of an edge. y is down, so `top.y <= bottom.y`.
#[derive(Clone, Copy)]
pub(super) struct ScanChord {
    pub top: Point,
    pub bottom: Point,
    /// What the winding number gains across it, from left to right.
    pub winding: i32,
}

impl ScanChord {
    /// Where the chord is at height `y`; at its nearer end, if it does not reach there.
    pub fn x_at(&self, y: f64) -> f64 {
        let Self { top, bottom, .. } = *self;
        if y <= top.y {
            top.x
        } else if y >= bottom.y {
            bottom.x
        } else {
            top.x + (bottom.x - top.x) * ((y - top.y) / (bottom.y - top.y))
        }
    }
}

/// A curve that only runs down. It is flattened as the scan goes, which keeps the memory small.
pub(super) struct ScanEdge {
    curve: Segment,
    steps: u32,
    step: u32,
    /// The one that the scan has come to.
    pub chord: ScanChord,
}

impl ScanEdge {
    /// `None` if the curve, which is monotone, is level.
    fn new(curve: Segment) -> Option<Self> {
        let winding = (curve.end().y - curve.start().y).partial_cmp(&0.0)? as i32;
        let curve = if winding > 0 { curve } else { curve.reversed() };
        let steps = curve.flat_steps(FLATNESS).ceil().max(1.0) as u32;
        let chord = ScanChord { top: curve.start(), bottom: curve.start(), winding };
        let mut edge = Self { curve, steps, step: 0, chord };
        (winding != 0 && edge.advance()).then_some(edge)
    }

    /// Moves on to the next chord, and says whether there is one.
    pub fn advance(&mut self) -> bool {
        if self.step == self.steps {
            return false;
        }
        self.step += 1;
        let top = self.chord.bottom;
        let next = self.curve.eval(f64::from(self.step) / f64::from(self.steps));
        // Rounding must not turn it back, nor take it past its end.
        let bottom = Point::new(next.x, next.y.max(top.y).min(self.curve.end().y));
        self.chord = ScanChord { top, bottom, ..self.chord };
        true
    }
}

/// The edges of `path` that bear on the winding numbers in `window`, the lowest first.
pub(super) fn edges(path: &NormPath, window: Rect) -> Vec<ScanEdge> {
    let mut edges = Vec::new();
    for subpath in path.subpaths() {
        let closing = Segment::raw_line(subpath.end(), subpath.start());
        for segment in subpath.segments().chain([closing]) {
            let bounds = segment.control_box();
            if bounds.y1 <= window.y0 || bounds.y0 >= window.y1 || bounds.x0 >= window.x1 {
                continue;
            }
            // Left of the window, only the heights of the ends count.
            if segment.is_line() || bounds.x1 <= window.x0 {
                edges.extend(ScanEdge::new(Segment::raw_line(segment.start(), segment.end())));
            } else {
                let breaks = segment.monotone_breaks(Vec2::new(0.0, 1.0));
                let parts = breaks.windows(2).map(|pair| segment.between(pair[0], pair[1]));
                edges.extend(parts.filter_map(ScanEdge::new));
            }
        }
    }
    edges.sort_unstable_by(|a, b| b.chord.top.y.total_cmp(&a.chord.top.y));
    edges
}
