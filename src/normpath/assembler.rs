//! The one way a [`NormPath`] comes to be, and so the keeper of its invariants.

use super::path::Slot;
use super::{NormPath, Segment, Subpath};
use crate::limits::MAX_COORDINATE;
use crate::numeric::{magnitude, max_abs};
use crate::{check, prelude::*};

/// The share of a subpath's largest coordinate that counts as rounding error.
pub(crate) const ROUNDING: f64 = 1e-13;

/// Collects segments into subpaths. Coordinates are checked once, at the end.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assembler {
    points: Vec<Point>,
    slots: Vec<Slot>,
    ends: Vec<usize>,
    /// The start of the subpath that is being drawn, or that the next segment will open.
    start: Point,
    /// The first invalid point of a finished subpath.
    invalid: Option<Point>,
}

impl Assembler {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn with_capacity(segments: usize) -> Self {
        let points = Vec::with_capacity(3 * segments + 1);
        Self { points, slots: Vec::with_capacity(segments + 1), ..Self::default() }
    }

    fn first_open_slot(&self) -> usize {
        self.ends.last().map_or(0, |end| end + 1)
    }

    /// Whether a subpath has segments and is not yet ended.
    #[inline]
    pub fn is_drawing(&self) -> bool {
        matches!(self.slots.last(), Some(Slot::Line | Slot::Cubic))
    }

    /// The point that the next segment starts from.
    #[inline]
    pub fn current(&self) -> Point {
        if self.is_drawing() { self.points[self.points.len() - 1] } else { self.start }
    }

    /// The segments of the subpath that is being drawn.
    pub fn drawn(&self) -> impl DoubleEndedIterator<Item = Segment> + ExactSizeIterator {
        let slots = self.first_open_slot()..self.slots.len();
        slots.map(|slot| self.slots[slot].segment(&self.points[3 * slot..3 * slot + 4]))
    }

    /// The number of segments so far.
    pub fn segment_count(&self) -> usize {
        self.slots.len() - self.ends.len()
    }

    pub fn move_to(&mut self, point: Point) {
        self.end_subpath(Slot::EndOpen);
        self.start = point;
    }

    #[inline]
    pub fn line_to(&mut self, end: Point) {
        self.append(Slot::Line, [self.current(), end, end]);
    }

    #[inline]
    pub fn curve_to(&mut self, control1: Point, control2: Point, end: Point) {
        self.append(Slot::Cubic, [control1, control2, end]);
    }

    #[inline]
    fn append(&mut self, slot: Slot, points: [Point; 3]) {
        if !self.is_drawing() {
            if let Some(&last) = self.points.last() {
                self.points.extend([last, self.start]);
            }
            self.points.push(self.start);
        }
        self.points.extend(points);
        self.slots.push(slot);
    }

    /// Opens a subpath with `segment`, or continues one, moving its start to the current point.
    #[inline]
    pub fn push(&mut self, segment: Segment) {
        if !self.is_drawing() {
            self.start = segment.start();
        }
        let [_, rest @ ..] = segment.with_start(self.current()).points;
        self.append(if segment.is_line() { Slot::Line } else { Slot::Cubic }, rest);
    }

    /// Closes the subpath, by a line if need be. With nothing drawn, this makes a closed point.
    pub fn close(&mut self) {
        if !self.is_drawing() || self.current() != self.start {
            self.line_to(self.start);
        }
        self.end_subpath(Slot::EndClosed);
    }

    /// Closes the subpath, moving its end onto its start if that is within `tolerance`.
    pub fn close_within(&mut self, tolerance: f64) {
        let last =
            self.drawn().next_back().filter(|last| max_abs(last.end() - self.start) <= tolerance);
        if let Some(last) = last {
            let first = self.points.len() - 4;
            self.points[first..].copy_from_slice(&last.with_end(self.start).points);
        }
        self.close();
    }

    /// Ends the subpath that is being drawn, if any, and leaves it open.
    pub fn end_open(&mut self) {
        self.move_to(self.current());
    }

    /// Ends the subpath that is being drawn, if any, closed if `model` is.
    pub fn end_like(&mut self, model: Subpath<'_>) {
        if model.is_closed() && self.is_drawing() { self.close() } else { self.end_open() }
    }

    /// Adds a whole subpath of its own.
    pub fn add_subpath(&mut self, subpath: Subpath<'_>) {
        self.end_open();
        self.extend(subpath.segments());
        self.end_like(subpath);
    }

    /// Adds all subpaths of `path`.
    pub fn add_path(&mut self, path: &NormPath) {
        path.subpaths().for_each(|subpath| self.add_subpath(subpath));
    }

    /// Adds `subpath` without its segments of at most `epsilon` in size.
    pub fn add_absorbing(&mut self, subpath: Subpath<'_>, epsilon: f64) {
        self.end_open();
        self.extend(subpath.segments());
        self.absorb(epsilon);
        self.end_like(subpath);
    }

    fn end_subpath(&mut self, end: Slot) {
        if !self.is_drawing() {
            return;
        }
        let first = 3 * self.first_open_slot();
        if let Some(&point) = self.points[first..].iter().find(|&&p| !check::is_valid_point(p)) {
            self.invalid.get_or_insert(point);
            let clamp =
                |x: f64| if x.is_nan() { 0.0 } else { x.clamp(-MAX_COORDINATE, MAX_COORDINATE) };
            for point in &mut self.points[first.saturating_sub(1)..] {
                *point = Point::new(clamp(point.x), clamp(point.y));
            }
        }
        // Absorbing moves ends, which can leave a new sliver. Each round drops a segment.
        while self.absorb(ROUNDING * magnitude(&self.points[first..])) {}
        self.ends.push(self.slots.len());
        self.slots.push(end);
    }

    /// Drops the slivers of the open subpath, keeping its two ends. Says whether it changed.
    fn absorb(&mut self, epsilon: f64) -> bool {
        let is_sliver = |segment: &Segment| {
            max_abs(segment.end() - segment.start()) <= epsilon && segment.size() <= epsilon
        };
        if !self.drawn().any(|segment| is_sliver(&segment)) {
            return false;
        }
        let drawn: Vec<Segment> = self.drawn().collect();
        let (start, end) = (drawn[0].start(), self.current());
        let mut kept: Vec<Segment> = Vec::with_capacity(drawn.len());
        for segment in &drawn {
            // Measured from the last point kept, so that a run of slivers adds up to a segment.
            let from = kept.last().map_or(start, Segment::end);
            let stretched = segment.with_start(from);
            if !is_sliver(&stretched) {
                kept.push(stretched);
            }
        }
        match kept.last_mut() {
            Some(last) => *last = last.with_end(end),
            None => kept.push(Segment::raw_line(start, start)),
        }
        let first = self.first_open_slot();
        self.slots.truncate(first);
        self.points.truncate((3 * first).saturating_sub(2));
        let changed = kept != drawn;
        self.extend(kept);
        changed
    }

    /// The path, unless a coordinate is not finite or too large.
    pub fn finish(mut self) -> Result<NormPath> {
        self.end_open();
        self.invalid.map_or(Ok(Point::ZERO), check::point)?;
        Ok(self.finish_clamped())
    }

    /// The path, for segments within the hull of valid ones, which only rounding can take past the
    /// limit.
    pub fn finish_clamped(mut self) -> NormPath {
        self.end_open();
        NormPath { points: self.points.into(), slots: self.slots.into(), ends: self.ends.into() }
    }
}

impl Extend<Segment> for Assembler {
    fn extend<I: IntoIterator<Item = Segment>>(&mut self, segments: I) {
        segments.into_iter().for_each(|segment| self.push(segment));
    }
}
