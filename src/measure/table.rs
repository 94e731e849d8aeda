//! The table between lengths and params.

use core::ops::Range;

use fearless_simd::{Simd, dispatch};

use super::Beyond;
use super::length::check_accuracy;
use crate::normpath::{NormPath, Param, Segment, Side};
use crate::numeric::quadrature::{Accuracy, Rule, Span, Velocity};
use crate::numeric::roots::{Sloped, bracketed};
use crate::numeric::{distance, lesser, simd};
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
    pieces: Vec<Piece>,
    accuracy: Accuracy,
}

/// A line, or a part of a cubic that one quadrature rule can measure.
#[derive(Clone, Copy, Debug)]
struct Piece {
    /// The length of the path up to the piece's end.
    reached: f64,
    slot: usize,
    span: Span,
    /// At each end, how much faster u grows with the length than it does on average.
    haste: [f64; 2],
}

/// A place on a path, as the table finds it.
pub(super) struct Spot {
    pub slot: usize,
    pub segment: Segment,
    pub t: f64,
}

impl NormPath {
    /// Tabulates the path's lengths, to a relative error of 1e-9.
    #[must_use]
    pub fn measure(&self) -> Measure<'_> {
        Measure::new(self, Accuracy::DEFAULT)
    }

    /// Tabulates the path's lengths, to a relative error of `accuracy`.
    ///
    /// # Errors
    /// As [`arclen_with_accuracy`](Self::arclen_with_accuracy).
    pub fn measure_with_accuracy(&self, accuracy: f64) -> Result<Measure<'_>> {
        Ok(Measure::new(self, check_accuracy(accuracy)?))
    }
}

#[inline(always)]
fn tabulate<S: Simd>(simd: S, path: &NormPath, accuracy: Accuracy) -> Vec<Piece> {
    let mut pieces = Vec::with_capacity(path.segment_count() + 4);
    let mut reached = 0.0;
    for slot in 0..path.slot_count() {
        let Some(segment) = path.slot(slot) else { continue };
        if segment.is_line() {
            reached += distance(segment.start(), segment.end());
            pieces.push(Piece {
                reached,
                slot,
                span: Span { from: -1.0, to: 1.0, rule: Rule::EightNodes },
                haste: [0.0; 2],
            });
            continue;
        }
        let velocity = Velocity::of_cubic(segment.points);
        for span in velocity.spans(accuracy) {
            let length = velocity.length(simd, span);
            let haste =
                |u: f64| lesser(length / (velocity.speed(u) * (span.to - span.from)), 3.0) - 1.0;
            reached += length;
            pieces.push(Piece { reached, slot, span, haste: [haste(span.from), haste(span.to)] });
        }
    }
    pieces
}

/// The share of a span over which Simpson's rule errs by about 1e-13 of its length.
const SHORT_STEP: f64 = 0.004;

/// The u up to which a piece of the cubic has `share` of its `length`.
#[inline(always)]
fn invert<S: Simd>(
    simd: S,
    velocity: &Velocity,
    &Piece { span, haste: [early, late], .. }: &Piece,
    length: f64,
    share: f64,
    last_step: f64,
) -> f64 {
    let width = span.to - span.from;
    // Start from the cubic that has the inverse function's slopes at both ends.
    let bulge = share * (1.0 - share) * (early * (1.0 - share) - late * share);
    let guess = span.from + width * (share + bulge);
    let mut known = None;
    let measured = |to: f64, known: Option<(f64, Sloped)>| {
        let slope = velocity.speed(to);
        // After a short step, Simpson's rule on that step is as good as measuring again.
        let near = known.filter(|(from, _)| (to - from).abs() <= SHORT_STEP * width);
        let gain = |from: f64, start: f64| {
            (to - from) * (start + 4.0 * velocity.speed(0.5 * (from + to)) + slope) * (1.0 / 6.0)
        };
        (near.map(|(from, before)| before.value + gain(from, before.slope)), slope)
    };
    bracketed(
        span.from,
        span.to,
        guess,
        last_step * width,
        #[inline(always)]
        |to| {
            let (stepped, slope) = measured(to, known);
            let value = match stepped {
                Some(value) => value,
                None => velocity.length(simd, Span { to, ..span }) - share * length,
            };
            known = Some((to, Sloped { value, slope }));
            // Halley's method, where it is near Newton's, saves a step.
            let correction = 0.5 * value * velocity.growth(to);
            Sloped {
                value,
                slope: if correction.abs() < 0.5 * slope { slope - correction } else { slope },
            }
        },
    )
}

impl<'a> Measure<'a> {
    fn new(path: &'a NormPath, accuracy: Accuracy) -> Self {
        let pieces = dispatch!(simd::level(), simd => tabulate(simd, path, accuracy));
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
        let index = range.start
            + match side {
                _ if length <= self.before(range.start) => 0,
                _ if length >= self.before(range.end) => earlier.len(),
                Side::Before => earlier.partition_point(|piece| piece.reached < length),
                Side::After => earlier.partition_point(|piece| piece.reached <= length),
            };
        let (piece @ &Piece { reached, slot, span, .. }, before) =
            (&self.pieces[index], self.before(index));
        let (segment, whole) = (self.path.slot(slot)?, reached - before);
        let share = (length - before) / whole;
        let t = if length <= self.before(range.start) || share <= 0.0 {
            span.from.midpoint(1.0)
        } else if length >= reached {
            span.to.midpoint(1.0)
        } else if segment.is_line() {
            share
        } else {
            let (velocity, last_step) =
                (Velocity::of_cubic(segment.points), self.accuracy.last_step);
            0.5 + 0.5
                * dispatch!(simd::level(), simd => invert(simd, &velocity, piece, whole, share, last_step))
        };
        Some(Spot { slot, segment, t })
    }

    /// The length from the start to `param`, if that fits the path.
    pub(super) fn length_to(&self, param: Param) -> Option<f64> {
        let segment = self.path.segment_at(param)?;
        let (slot, u) =
            (self.path.first_slot(param.subpath) + param.segment, 2.0 * param.t() - 1.0);
        let index = self.pieces.partition_point(|piece| (piece.slot, piece.span.to) < (slot, u));
        let (Piece { reached, span, .. }, before) = (self.pieces[index], self.before(index));
        let gained = if u == span.to {
            return Some(reached);
        } else if segment.is_line() {
            param.t() * (reached - before)
        } else {
            let velocity = Velocity::of_cubic(segment.points);
            dispatch!(simd::level(), simd => velocity.length(simd, Span { to: u, ..span }))
        };
        Some((before + gained).min(reached))
    }
}
