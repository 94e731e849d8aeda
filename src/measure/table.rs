//! The table between lengths and params.

use core::ops::Range;

use fearless_simd::Simd;

use super::Beyond;
use super::length::{BLOCK, check_accuracy, next_four, of_kind};
use crate::normpath::{NormPath, Param, Side, Slot, controls};
use crate::numeric::quadrature::{Accuracy, Purpose, Rule, SHORT_STEP, Span, Step, Velocity};
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{distance, greater, lesser, vectorized};
use crate::prelude::*;

/// A path's lengths, tabulated: each query takes logarithmic time.
///
/// A query takes a [`Position`](super::Position), or anything that converts to one: a number is a
/// length from the start, and a [`Param`] stands for itself. The jumps between subpaths have no
/// length. A length that falls on a joint means the start of what follows. One outside the path
/// gives `None` or an error, unless [`beyond`](Self::beyond) says otherwise.
///
/// ```
/// use osculate::{NormPath, Point, Position};
///
/// let path = NormPath::from_svg("M0 0 H4 V2")?;
/// let measure = path.measure();
/// assert_eq!(measure.point_at(5.0), Some(Point::new(4.0, 1.0)));
/// assert_eq!(measure.point_at(Position::Fraction(0.5)), Some(Point::new(3.0, 0.0)));
/// assert_eq!(measure.point_at(7.0), None);
/// assert_eq!(measure.part(3.0, Position::FromEnd(1.0))?.to_svg(), "M3 0L4 0L4 1");
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Measure<'a> {
    pub(super) path: &'a NormPath,
    pub(super) beyond: Beyond,
    pieces: Vec<MeasuredPiece>,
    accuracy: Accuracy,
}

/// A line, or a part of a cubic that one quadrature rule can measure.
#[derive(Clone, Copy, Debug)]
struct MeasuredPiece {
    /// The length of the path up to the piece's end.
    reached: f64,
    slot: usize,
    span: Span,
    /// At each end, how much faster u grows with the length than it does on average.
    end_slopes: [f64; 2],
}

/// A place on a path, as the table finds it.
pub(super) struct Spot {
    pub slot: usize,
    pub t: f64,
}

impl NormPath {
    /// Tabulates the path's lengths, to a relative error of 1e-9.
    ///
    /// ```
    /// use osculate::{NormPath, Point, Position};
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// let top = arch.measure().point_at(Position::MIDDLE).unwrap();
    /// assert!(top.distance(Point::new(2.0, 3.0)) < 1e-7);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn measure(&self) -> Measure<'_> {
        Measure::new(self, Accuracy::DEFAULT)
    }

    /// Tabulates the path's lengths, to a relative error of `accuracy`.
    ///
    /// # Errors
    /// As [`arclen_with_accuracy`](Self::arclen_with_accuracy).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// assert!((arch.measure_with_accuracy(1e-3)?.arclen() - 8.0).abs() < 8e-3);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn measure_with_accuracy(&self, accuracy: f64) -> Result<Measure<'_>> {
        Ok(Measure::new(self, check_accuracy(accuracy)?))
    }
}

impl MeasuredPiece {
    /// A piece of a cubic that has this `length`, after the path has `reached` another.
    #[inline(always)]
    fn curved(slot: usize, span: Span, reached: f64, length: f64, end_speeds: [f64; 2]) -> Self {
        let excess = |speed: f64| lesser(length / (speed * (span.to - span.from)), 3.0) - 1.0;
        let end_slopes = [excess(end_speeds[0]), excess(end_speeds[1])];
        Self { reached: reached + length, slot, span, end_slopes }
    }
}

#[inline(always)]
fn tabulate<S: Simd>(simd: S, path: &NormPath, accuracy: &Accuracy) -> Vec<MeasuredPiece> {
    let mut pieces = Vec::with_capacity(path.segment_count() + 4);
    let mut reached = 0.0;
    let mut lengths = [0.0; BLOCK];
    for (index, slots) in path.slots().chunks(BLOCK).enumerate() {
        let points = &path.points()[3 * BLOCK * index..];
        // A bit for each cubic that is one piece, and for each of those that needs few nodes.
        let (mut whole, mut short) = (0_u64, 0_u64);
        let mut cubics = of_kind(slots, Slot::Cubic);
        while cubics.count_ones() >= 2 {
            let real = cubics.count_ones() as usize;
            let (slots, four) = next_four(simd, points, &mut cubics, accuracy, Purpose::Spans);
            for (lane, slot) in slots.into_iter().enumerate().take(real) {
                lengths[slot] = four.lengths[lane];
                whole |= (!four.left >> lane & 1) << slot;
                short |= (four.short >> lane & 1) << slot;
            }
        }
        for (bit, &kind) in slots.iter().enumerate().filter(|(_, kind)| kind.is_segment()) {
            let slot = BLOCK * index + bit;
            let cubic @ [p0, p1, p2, p3] = *controls(points, bit);
            let rule = if short >> bit & 1 == 1 { Rule::EightNodes } else { Rule::SixteenNodes };
            let span = Span { from: -1.0, to: 1.0, rule };
            if kind == Slot::Line {
                reached += distance(p0, p3);
                pieces.push(MeasuredPiece { reached, slot, span, end_slopes: [0.0; 2] });
            } else if whole >> bit & 1 == 1 {
                let speeds = [1.5 * (p1 - p0).hypot2().sqrt(), 1.5 * (p3 - p2).hypot2().sqrt()];
                pieces.push(MeasuredPiece::curved(slot, span, reached, lengths[bit], speeds));
                reached += lengths[bit];
            } else {
                let velocity = Velocity::of_cubic(cubic);
                for span in velocity.spans(*accuracy) {
                    let length = velocity.length(simd, span);
                    let speeds = [velocity.speed(span.from), velocity.speed(span.to)];
                    pieces.push(MeasuredPiece::curved(slot, span, reached, length, speeds));
                    reached += length;
                }
            }
        }
    }
    pieces
}

/// The u up to which a piece of the cubic has `share` of its `length`.
#[inline(always)]
fn invert<S: Simd>(
    simd: S,
    velocity: &Velocity,
    &MeasuredPiece { span, end_slopes: [early, late], .. }: &MeasuredPiece,
    length: f64,
    share: f64,
    last_step: f64,
) -> f64 {
    let width = span.to - span.from;
    // Start from the cubic that has the inverse function's slopes at both ends.
    let bulge = share * (1.0 - share) * (early * (1.0 - share) - late * share);
    let guess = span.from + width * lesser(greater(share + bulge, 0.0), 1.0);
    let excess = velocity.length(simd, Span { to: guess, ..span }) - share * length;
    let Step { change, error } = velocity.step(guess, -excess);
    // A Newton step leaves an error of about its square.
    if error <= last_step * last_step * length && change.abs() <= SHORT_STEP * width {
        return lesser(greater(guess + change, span.from), span.to);
    }
    let mut known = (guess, excess);
    bracketed(
        span.from,
        span.to,
        guess + change,
        last_step * width,
        #[inline(always)]
        |to| {
            let value = match known {
                (from, value) if f64::abs(to - from) <= SHORT_STEP * width => {
                    value + velocity.step_length(simd, from, to)
                }
                _ => velocity.length(simd, Span { to, ..span }) - share * length,
            };
            known = (to, value);
            Sloped { value, slope: velocity.speed(to) }
        },
    )
}

impl<'a> Measure<'a> {
    fn new(path: &'a NormPath, accuracy: Accuracy) -> Self {
        let pieces = vectorized!(simd => tabulate(simd, path, &accuracy));
        Self { path, beyond: Beyond::Refuse, pieces, accuracy }
    }

    /// The path that is measured.
    #[must_use]
    pub fn path(&self) -> &'a NormPath {
        self.path
    }

    /// The path's length.
    #[must_use]
    #[inline]
    pub fn arclen(&self) -> f64 {
        self.before(self.pieces.len())
    }

    /// The length of the path before the piece at `index`.
    #[inline]
    fn before(&self, index: usize) -> f64 {
        index.checked_sub(1).map_or(0.0, |last| self.pieces[last].reached)
    }

    /// A walk along each subpath in turn.
    pub(crate) fn walks(&self) -> impl Iterator<Item = Walk<'_>> {
        let mut next = 0;
        self.path.ends().iter().enumerate().map(move |(subpath, &end)| {
            let first = next;
            // Each segment has at least one piece.
            next += end - self.path.first_slot(subpath);
            next += self.pieces[next..].iter().take_while(|piece| piece.slot < end).count();
            Walk { measure: self, subpath, pieces: first..next, at: first }
        })
    }

    fn pieces_of(&self, subpath: usize) -> Range<usize> {
        let first = |slot: usize| self.pieces.partition_point(|piece| piece.slot < slot);
        first(self.path.first_slot(subpath))..first(self.path.first_slot(subpath + 1))
    }

    /// The lengths from the path's start at which a subpath starts and ends.
    pub(crate) fn lengths_of(&self, subpath: usize) -> Range<f64> {
        let pieces = self.pieces_of(subpath);
        self.before(pieces.start)..self.before(pieces.end)
    }

    /// The place on a subpath nearest to a length from the path's start, on one `side` of a joint.
    pub(crate) fn param_on(&self, subpath: usize, length: f64, side: Side) -> Param {
        let spot = self.spot_among(self.pieces_of(subpath), length, side);
        spot.map_or(Param::START, |spot| self.path.param_in_slot(spot.slot, spot.t))
    }

    /// The place nearest to a length, unless the path is empty.
    #[inline]
    pub(super) fn spot(&self, length: f64, side: Side) -> Option<Spot> {
        self.spot_among(0..self.pieces.len(), length, side)
    }

    #[inline]
    fn spot_among(&self, range: Range<usize>, length: f64, side: Side) -> Option<Spot> {
        let (_, earlier) = self.pieces[range.clone()].split_last()?;
        if length <= self.before(range.start) {
            return Some(Spot { slot: self.pieces[range.start].slot, t: 0.0 });
        }
        // Positive numbers are in the order of their bits, which are quicker to compare.
        let bits = length.to_bits();
        let passed = match side {
            _ if length >= self.before(range.end) => earlier.len(),
            Side::Before => earlier.partition_point(|piece| piece.reached.to_bits() < bits),
            Side::After => earlier.partition_point(|piece| piece.reached.to_bits() <= bits),
        };
        Some(self.spot_in(range.start + passed, length))
    }

    /// The place nearest to a length on the piece at `index`. Of a piece of no length, it is the end.
    #[inline]
    fn spot_in(&self, index: usize, length: f64) -> Spot {
        let piece @ &MeasuredPiece { reached, slot, span, .. } = &self.pieces[index];
        let before = self.before(index);
        let share = (length - before) / (reached - before);
        let t = if share <= 0.0 {
            span.from.midpoint(1.0)
        } else if length >= reached {
            span.to.midpoint(1.0)
        } else if self.path.slots()[slot] == Slot::Line {
            share
        } else {
            0.5 + 0.5 * self.inverse(piece, reached - before, share)
        };
        Spot { slot, t }
    }

    fn inverse(&self, piece: &MeasuredPiece, length: f64, share: f64) -> f64 {
        vectorized!(simd => {
            let velocity = Velocity::of_cubic(*controls(self.path.points(), piece.slot));
            invert(simd, &velocity, piece, length, share, self.accuracy.last_step)
        })
    }

    /// The length from the start to `param`, if that fits the path.
    pub(super) fn length_to(&self, param: Param) -> Option<f64> {
        let segment = self.path.segment_at(param)?;
        let slot = self.path.first_slot(param.subpath) + param.segment;
        let u = 2.0 * param.t() - 1.0;
        let index = self.pieces.partition_point(|piece| (piece.slot, piece.span.to) < (slot, u));
        let MeasuredPiece { reached, span, .. } = self.pieces[index];
        let before = self.before(index);
        let gained = if u == span.to {
            return Some(reached);
        } else if segment.is_line() {
            param.t() * (reached - before)
        } else {
            let velocity = Velocity::of_cubic(segment.points);
            vectorized!(simd => velocity.length(simd, Span { to: u, ..span }))
        };
        Some((before + gained).min(reached))
    }
}

/// Finds the params at rising lengths along one subpath, each from where the last was found.
pub(crate) struct Walk<'a> {
    measure: &'a Measure<'a>,
    pub subpath: usize,
    pieces: Range<usize>,
    /// The piece that was last found.
    at: usize,
}

impl Walk<'_> {
    /// The lengths from the path's start at which the subpath starts and ends.
    pub fn lengths(&self) -> Range<f64> {
        self.measure.before(self.pieces.start)..self.measure.before(self.pieces.end)
    }

    /// The place nearest to a length from the path's start, on one `side` of a joint.
    #[inline]
    pub fn param_at(&mut self, length: f64, side: Side) -> Param {
        let Self { measure, subpath, .. } = *self;
        let lengths = self.lengths();
        if length <= lengths.start {
            return Param::clamped(subpath, 0, 0.0);
        }
        let is_passed = |piece: &&MeasuredPiece| match side {
            Side::Before => piece.reached < length || length >= lengths.end,
            Side::After => piece.reached <= length,
        };
        self.at +=
            measure.pieces[self.at..self.pieces.end - 1].iter().take_while(is_passed).count();
        let Spot { slot, t } = measure.spot_in(self.at, length);
        Param::clamped(subpath, slot - measure.path.first_slot(subpath), t)
    }
}
