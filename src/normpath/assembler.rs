//! The one way a [`NormPath`] comes to be, and so the keeper of its invariants.

use super::layout::{Layout, SMALL_BLOCK, trimmed};
use super::{NormPath, Segment, Slot, Subpath};
use crate::limits::MAX_COORDINATE;
use crate::numeric::{lesser, magnitude, max_abs};
use crate::{check, prelude::*};

/// The share of a subpath's largest coordinate that counts as rounding error.
pub(crate) const ROUNDING: f64 = 1e-13;

/// Whether one quick pass shows that a start and three points for each slot are valid, and that no
/// slot is a sliver. Nearly all are so, and need no closer look.
#[inline]
fn is_clearly_sound(points: &[Point]) -> bool {
    let Some((&(mut from), rest)) = points.split_first() else { return true };
    let size = |point: Point| Vec2::new(point.x.abs(), point.y.abs());
    // The sum bounds the largest coordinate, and carries a NaN through.
    let mut sum = size(from);
    let mut shortest = f64::INFINITY;
    for &[control1, control2, end] in rest.as_chunks().0 {
        sum += size(control1) + size(control2) + size(end);
        shortest = lesser(shortest, max_abs(end - from));
        from = end;
    }
    let bound = sum.x + sum.y;
    bound <= MAX_COORDINATE && shortest > ROUNDING * bound
}

impl NormPath {
    /// The path with `map` applied to each control point.
    #[inline]
    pub(crate) fn mapped(&self, map: impl Fn(Point) -> Point) -> Result<Self> {
        // On a short path, copying takes as long as mapping, and `collect` longer still.
        let points: Box<[Point]> = if let [a, b, c, d] = *self.points {
            Box::new([map(a), map(b), map(c), map(d)])
        } else {
            let mut points = self.points.clone();
            points.iter_mut().for_each(|point| *point = map(*point));
            points
        };
        if is_clearly_sound(&points) {
            return Ok(Self { points, layout: self.layout.clone() });
        }
        self.reassembled(&points)
    }

    /// The path of the same layout with other `points`, which may be invalid or make slivers.
    #[cold]
    fn reassembled(&self, points: &[Point]) -> Result<Self> {
        let mut path = Assembler::with_capacity(self.slot_count());
        for (index, subpath) in self.subpaths().enumerate() {
            let points = &points[3 * self.first_slot(index)..][..subpath.points.len()];
            path.extend(Subpath { points, ..subpath }.segments());
            path.end_like(subpath);
        }
        path.finish()
    }
}

/// Collects segments into subpaths. Coordinates are checked once, at the end of each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Assembler {
    points: Vec<Point>,
    slots: Vec<Slot>,
    /// How many subpaths are finished.
    subpath_count: usize,
    /// The first slot after them.
    first_open_slot: usize,
    start: Point,
    /// The first invalid point of a finished subpath.
    invalid: Option<Point>,
}

impl Assembler {
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// With room for so many segments and jumps between subpaths.
    #[inline]
    pub fn with_capacity(segments: usize) -> Self {
        let points = Vec::with_capacity(3 * segments + 1);
        Self { points, slots: Vec::with_capacity(segments + 1), ..Self::default() }
    }

    /// Whether a subpath has segments and is not yet ended.
    #[inline]
    pub fn is_drawing(&self) -> bool {
        self.slots.len() > self.first_open_slot
    }

    /// The start of the subpath that is being drawn, or that the next segment will open.
    #[inline]
    pub fn start(&self) -> Point {
        self.start
    }

    /// The point that the next segment starts from.
    #[inline]
    pub fn current(&self) -> Point {
        if self.is_drawing() { self.points[self.points.len() - 1] } else { self.start }
    }

    /// The segments of the subpath that is being drawn.
    pub fn drawn(&self) -> impl DoubleEndedIterator<Item = Segment> + ExactSizeIterator {
        (self.first_open_slot..self.slots.len()).map(|slot| self.segment(slot))
    }

    #[inline]
    fn segment(&self, slot: usize) -> Segment {
        self.slots[slot].segment(&self.points[3 * slot..3 * slot + 4])
    }

    /// The number of subpaths that are ended.
    pub fn subpath_count(&self) -> usize {
        self.subpath_count
    }

    /// The number of segments so far.
    pub fn segment_count(&self) -> usize {
        self.slots.len() - self.subpath_count
    }

    #[inline]
    pub fn move_to(&mut self, point: Point) {
        self.end_subpath(Slot::EndOpen);
        self.start = point;
    }

    #[inline]
    pub fn line_to(&mut self, end: Point) {
        self.append(Slot::Line, [self.current(), end, end]);
    }

    /// [`line_to`](Self::line_to) each of `ends`.
    #[inline(always)]
    pub fn lines_to(&mut self, ends: impl ExactSizeIterator<Item = Point>) {
        if ends.len() == 0 {
            return;
        }
        let mut current = self.current();
        if !self.is_drawing() {
            self.open_subpath();
        }
        self.slots.resize(self.slots.len() + ends.len(), Slot::Line);
        self.points
            .extend(ends.flat_map(move |end| [core::mem::replace(&mut current, end), end, end]));
    }

    #[inline]
    pub fn curve_to(&mut self, control1: Point, control2: Point, end: Point) {
        self.append(Slot::Cubic, [control1, control2, end]);
    }

    #[inline(always)]
    fn append(&mut self, slot: Slot, points: [Point; 3]) {
        if !self.is_drawing() {
            self.open_subpath();
        }
        self.points.extend_from_slice(&points);
        self.slots.push(slot);
    }

    /// Stores the start of a subpath, and the jump to it.
    #[inline]
    fn open_subpath(&mut self) {
        if let Some(&last) = self.points.last() {
            return self.points.extend_from_slice(&[last, self.start, self.start]);
        }
        if self.points.capacity() == 0 {
            // Most paths fit, and then never grow.
            self.points = Vec::with_capacity(SMALL_BLOCK / size_of::<Point>());
            self.slots = Vec::with_capacity(SMALL_BLOCK / size_of::<Point>());
        }
        self.points.push(self.start);
    }

    /// Opens a subpath with `segment`, or continues one, moving its start to the current point.
    #[inline(always)]
    pub fn push(&mut self, segment: Segment) {
        if !self.is_drawing() {
            self.start = segment.start();
        }
        let [_, rest @ ..] = segment.with_start(self.current()).points;
        self.append(Slot::of(&segment), rest);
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
            self.replace(self.slots.len() - 1, last.with_end(self.start));
        }
        self.close();
    }

    /// Ends the subpath that is being drawn, if any, and leaves it open.
    #[inline]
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
        self.start = subpath.start();
        self.open_subpath();
        self.points.extend_from_slice(&subpath.points[1..]);
        self.slots.extend_from_slice(subpath.slots);
        self.count_subpath();
        if !subpath.is_closed() {
            self.start = subpath.end();
        }
    }

    /// Adds a closed subpath of `segments`, each of which starts just where the one before ends.
    pub fn add_ring(&mut self, segments: &[Segment]) {
        let Some(first) = segments.first() else { return };
        self.move_to(first.start());
        self.open_subpath();
        self.points
            .extend(segments.iter().flat_map(|&Segment { points: [_, rest @ ..], .. }| rest));
        self.slots.extend(segments.iter().map(Slot::of));
        self.close();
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

    #[inline]
    fn end_subpath(&mut self, end: Slot) {
        if !self.is_drawing() {
            return;
        }
        if !is_clearly_sound(self.open_points()) {
            self.mend();
        }
        self.slots.push(end);
        self.count_subpath();
    }

    #[inline]
    fn count_subpath(&mut self) {
        self.subpath_count += 1;
        self.first_open_slot = self.slots.len();
    }

    #[inline]
    fn open_points(&self) -> &[Point] {
        &self.points[3 * self.first_open_slot..]
    }

    /// Notes and clamps the invalid points of the open subpath, and drops its slivers.
    #[inline(never)]
    fn mend(&mut self) {
        if let Some(&point) = self.open_points().iter().find(|&&p| !check::is_valid_point(p)) {
            self.invalid.get_or_insert(point);
            let clamp =
                |x: f64| if x.is_nan() { 0.0 } else { x.clamp(-MAX_COORDINATE, MAX_COORDINATE) };
            for point in &mut self.points[(3 * self.first_open_slot).saturating_sub(1)..] {
                *point = Point::new(clamp(point.x), clamp(point.y));
            }
        }
        // Absorbing moves ends, which can leave a new sliver. Each round drops a segment.
        while self.absorb(ROUNDING * magnitude(self.open_points()))
            && !is_clearly_sound(self.open_points())
        {}
    }

    /// Drops the slivers of the open subpath, keeping its two ends. Says whether it has fewer
    /// segments now.
    fn absorb(&mut self, epsilon: f64) -> bool {
        let is_sliver = |segment: &Segment| {
            max_abs(segment.end() - segment.start()) <= epsilon && segment.size() <= epsilon
        };
        let Some(position) = self.drawn().position(|segment| is_sliver(&segment)) else {
            return false;
        };
        let count = self.slots.len();
        let end = self.current();
        let mut kept = self.first_open_slot + position;
        for slot in kept + 1..count {
            // Measured from the last point kept, so that a run of slivers adds up to a segment.
            let stretched = self.segment(slot).with_start(self.points[3 * kept]);
            if !is_sliver(&stretched) {
                self.replace(kept, stretched);
                kept += 1;
            }
        }
        if kept == self.first_open_slot {
            let start = self.points[3 * kept];
            self.replace(kept, Segment::raw_line(start, start));
            kept += 1;
        } else {
            self.replace(kept - 1, self.segment(kept - 1).with_end(end));
        }
        self.slots.truncate(kept);
        self.points.truncate(3 * kept + 1);
        kept < count
    }

    fn replace(&mut self, slot: usize, segment: Segment) {
        self.points[3 * slot..3 * slot + 4].copy_from_slice(&segment.points);
        self.slots[slot] = Slot::of(&segment);
    }

    /// The path, unless a coordinate is not finite or too large.
    #[inline]
    pub fn finish(mut self) -> Result<NormPath> {
        self.end_open();
        self.invalid.map_or(Ok(Point::ZERO), check::point)?;
        Ok(self.finish_clamped())
    }

    /// The path, for segments within the hull of valid ones, which only rounding can take past the
    /// limit.
    pub fn finish_clamped(mut self) -> NormPath {
        self.end_open();
        let layout = Layout::new(self.slots, self.subpath_count);
        NormPath { points: trimmed(self.points), layout }
    }
}

impl Extend<Segment> for Assembler {
    fn extend<I: IntoIterator<Item = Segment>>(&mut self, segments: I) {
        segments.into_iter().for_each(|segment| self.push(segment));
    }
}
