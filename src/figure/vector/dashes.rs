//! Which dashes a viewer can be left to cut.
//!
//! Viewers agree on dashes in the middle of a subpath. They differ on one that only touches an end,
//! on one that crosses the seam of a closed subpath, and on one that ends in a corner. So a subpath
//! is divided into a run that ends in a gap, which the viewer dashes, and the few pieces left over.

use kurbo::{Cap, Join, Stroke};

use super::number::{DECIMALS, SPECK};
use super::pen::NativePen;
use crate::limits::{MAX_COORDINATE, MAX_PAGE_COORDINATE};
use crate::normpath::NormPath;
use crate::numeric::norm;
use crate::prelude::*;
use crate::stroke::Dashing;

/// The most lengths in a pattern. PostScript interpreters need hold only eleven.
const MAX_LENGTHS: usize = 10;

/// The length that a dot is given where a viewer would drop one of no length: Poppler if it is square,
/// and cairo if it is not the first in its pattern.
const DOT_LENGTH: f64 = 0.001;

/// Places along a path that are closer than this, in points, may be one to a viewer.
const COINCIDENCE: f64 = 0.5 * SPECK;

/// By what share a viewer may mistake the length of lines, which it sums in single precision.
const LINE_DRIFT: f64 = 1e-5;

/// By what share it may mistake the length of curves, which it measures by their chords.
const CURVE_DRIFT: f64 = 2e-3;

/// The width in points of the wedge that a join fills, below which nobody misses it.
const INVISIBLE_JOIN: f64 = 0.05;

/// A dash pattern as the formats have it.
#[derive(Clone)]
pub(super) struct NativeDashes {
    pub lengths: Vec<f64>,
    pub offset: f64,
    /// Enough that the rounding of the lengths does not add up along the path.
    pub decimals: usize,
}

/// A dash pattern in points.
pub(super) struct Pattern {
    /// Dash, gap and so on: an even count.
    lengths: Vec<f64>,
    /// Where each dash starts and ends within the period.
    dashes: Vec<[f64; 2]>,
    period: f64,
    /// How far into the period each subpath starts.
    phase: f64,
}

/// One dashed subpath.
pub(super) struct Division {
    pub run: Option<DashedStretch>,
    /// The dashes outside the run.
    pub pieces: Vec<NormPath>,
}

/// A stretch that the viewer dashes, by where in the pattern it starts.
pub(super) enum DashedStretch {
    FromOffset(NormPath),
    FromZero(NormPath),
}

impl Pattern {
    /// The pattern of `style`, which has one, times `scale`, unless that takes it out of range.
    pub fn new(style: &Stroke, scale: f64) -> Option<Self> {
        let given = style.dash_pattern.repeat(1 + style.dash_pattern.len() % 2);
        let phase = Dashing::new(&style.dash_pattern, style.dash_offset).ok()??.phase * scale;
        let lengths: Vec<f64> = given.iter().map(|length| length * scale).collect();
        let mut period = 0.0;
        let mut dashes = Vec::new();
        for pair in lengths.chunks(2) {
            dashes.push([period, period + pair[0]]);
            period += pair[0] + pair[1];
        }
        let is_in_range = period.is_normal() && period <= MAX_COORDINATE;
        is_in_range.then_some(Self { lengths, dashes, period, phase })
    }

    /// The pattern as it is written for `path`, if it can be.
    pub fn native(&self, path: &NormPath, pen: &NativePen) -> Option<NativeDashes> {
        self.is_native(pen).then(|| {
            let mut lengths = self.lengths.clone();
            for (index, pair) in lengths.chunks_mut(2).enumerate() {
                if pair[0] == 0.0 && (pen.cap == Cap::Square || index > 0) {
                    pair[0] = DOT_LENGTH;
                    pair[1] -= DOT_LENGTH;
                }
            }
            let longest = path.subpaths().map(|subpath| subpath.arclen()).fold(0.0, f64::max);
            let count = (longest / self.period + 1.0) as usize * lengths.len();
            let decimals = DECIMALS + 1 + count.ilog10() as usize;
            NativeDashes { lengths, offset: self.phase, decimals }
        })
    }

    fn is_native(&self, pen: &NativePen) -> bool {
        let is_plain = |pair: &[f64]| {
            (pair[0] >= SPECK || pair[0] == 0.0 && pen.cap != Cap::Butt) && pair[1] >= SPECK
        };
        self.lengths.len() <= MAX_LENGTHS
            && self.period <= MAX_PAGE_COORDINATE
            && self.lengths.chunks(2).all(is_plain)
    }

    /// Divides `path`, which is one subpath. `cut` gives all its dashes.
    pub fn divide(
        &self,
        path: &NormPath,
        pen: &NativePen,
        cut: impl Fn() -> Result<NormPath>,
    ) -> Result<Division> {
        let only_pieces = || {
            let pieces = cut()?.subpaths().map(|dash| dash.to_path()).collect();
            Ok(Division { run: None, pieces })
        };
        let total = path.arclen();
        if total < SPECK || !self.is_native(pen) || self.ends_a_dash_in_a_corner(path, pen) {
            return only_pieces();
        }
        let has_curves = path.segments().any(|segment| !segment.is_line());
        let drift = COINCIDENCE + total * if has_curves { CURVE_DRIFT } else { LINE_DRIFT };
        let is_end_clear = self.dashes.iter().all(|&[start, _]| self.apart(total, start) > drift);
        let may_cross_seam =
            path.is_closed() && self.is_in_dash(0.0) && (self.is_in_dash(total) || !is_end_clear);
        let is_start_clear = !may_cross_seam
            && (self.phase == 0.0
                || self.dashes.iter().all(|&[_, end]| self.apart(0.0, end) > COINCIDENCE));
        if is_start_clear && is_end_clear {
            return Ok(Division {
                run: Some(DashedStretch::FromOffset(path.clone())),
                pieces: Vec::new(),
            });
        }

        let from = if is_start_clear { 0.0 } else { self.period - self.phase };
        let to = self.last_gap_before(total);
        let count = self.dashes_ended_before(to) - self.dashes_ended_before(from);
        if count < 1.0 {
            return only_pieces();
        }
        let run = path.measure().part(from, to)?;
        let all = cut()?;
        let first = if is_start_clear { 0 } else { self.index_of_first_dash(&run, &all) };
        let left_over =
            all.subpaths().take(first).chain(all.subpaths().skip(first + count as usize));
        let pieces = left_over.map(|dash| dash.to_path()).collect();
        let is_at_offset = is_start_clear || self.phase == 0.0;
        let run = if is_at_offset {
            DashedStretch::FromOffset(run)
        } else {
            DashedStretch::FromZero(run)
        };
        Ok(Division { run: Some(run), pieces })
    }

    /// Which of `all` dashes is the first of `run`, which starts within one period. On a path that
    /// goes back along itself, several may start at that point.
    fn index_of_first_dash(&self, run: &NormPath, all: &NormPath) -> usize {
        let start = run.nth(0).start();
        let end = run.measure().point_at(self.lengths[0]).unwrap_or(run.nth(0).end());
        let early = all.subpaths().take(self.dashes.len() + 1);
        let distances = early.map(|dash| dash.start().distance(start) + dash.end().distance(end));
        distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
    }

    /// The distance from `length` along a subpath to the nearest repeat of `place` in the period.
    fn apart(&self, length: f64, place: f64) -> f64 {
        let ahead = (length + self.phase + self.period - place) % self.period;
        ahead.min(self.period - ahead)
    }

    /// Whether `length` along a subpath is in a dash that has a length, or at its very edge.
    fn is_in_dash(&self, length: f64) -> bool {
        self.dashes.iter().any(|&[start, end]| {
            start < end
                && self.apart(length, start.midpoint(end)) <= 0.5 * (end - start) + COINCIDENCE
        })
    }

    /// The middle of the last gap whose middle comes before `length` along a subpath.
    fn last_gap_before(&self, length: f64) -> f64 {
        let gaps = self.dashes.iter().zip(self.lengths.chunks(2));
        let middles = gaps.map(|(&[_, start], pair)| start + 0.5 * pair[1] - self.phase);
        let last_repeat =
            |middle: f64| middle + ((length - middle) / self.period).floor() * self.period;
        middles.map(last_repeat).fold(f64::MIN, f64::max).min(length)
    }

    /// How many dashes end clearly before `length` along a subpath, from the start of its pattern.
    fn dashes_ended_before(&self, length: f64) -> f64 {
        let place = length + self.phase - 0.5 * COINCIDENCE;
        self.dashes.iter().map(|&[_, end]| ((place - end) / self.period).ceil()).sum()
    }

    /// Whether viewers would differ on drawing some join.
    fn ends_a_dash_in_a_corner(&self, path: &NormPath, pen: &NativePen) -> bool {
        if pen.cap == Cap::Round && pen.join == Join::Round {
            return false;
        }
        let mut length = 0.0;
        path.segments().zip(path.segments().skip(1)).any(|(before, after)| {
            length += before.arclen();
            let tangents = before.end_tangent().zip(after.start_tangent());
            let turn = tangents.map_or(0.0, |(arriving, leaving)| norm(leaving - arriving));
            let mut dash_ends = self.dashes.iter().flatten();
            0.5 * pen.width * turn > INVISIBLE_JOIN
                && dash_ends.any(|&place| self.apart(length, place) <= COINCIDENCE)
        })
    }
}
