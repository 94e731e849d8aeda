//! The path that a wiggle runs along, with its corners eased, so that what lies beside it has no gaps.

use super::ruler::Ruler;
use crate::bezier::Continuity;
use crate::curvature::angle_between;
use crate::normpath::Side;
use crate::numeric::norm;
use crate::prelude::*;

/// The most corners to each side that the easing of one reaches over. It bounds the cost of a point.
const MOST_OVERLAPS: usize = 16;

/// A corner that turns by less, in radians, is rather a vertex of a flattened curve.
const SHARP_TURN: f64 = 0.3;

/// Within this share of its reach from a corner, a length cannot tell the side.
const AT_CORNER: f64 = 1e-6;

/// A corner or cusp, and the stretch over which it is spread.
#[derive(Clone, Copy)]
struct Easing {
    /// Its length from the start.
    at: f64,
    /// How far the stretch reaches to each side.
    reach: f64,
    /// As the path arrives and as it leaves.
    tangents: [Vec2; 2],
    /// From the one tangent to the other.
    angle: f64,
    /// The distance between the two tangents.
    change: f64,
}

pub(super) struct Spine<'a> {
    ruler: &'a Ruler<'a>,
    amplitude: f64,
    /// In order. Those of a ring are repeated before its start and after its end.
    easings: Vec<Easing>,
}

impl<'a> Spine<'a> {
    /// Eases each corner over twice the `amplitude` to each side, but leaves the path as it is at two
    /// `pinned` lengths.
    pub fn new(ruler: &'a Ruler<'a>, amplitude: f64, pinned: Option<[f64; 2]>) -> Self {
        let total = ruler.total();
        let reach = 2.0 * amplitude;
        let easing = |(at, param)| {
            let tangent = |side| Some(ruler.measure.path().frame_on_side(param, side)?.tangent);
            let tangents @ [before, after] = [tangent(Side::Before)?, tangent(Side::After)?];
            let (angle, change) = (angle_between(before, after), norm(after - before));
            Some(Easing { at, reach, tangents, angle, change })
        };
        let mut easings: Vec<Easing> =
            ruler.kinks(Continuity::G1).into_iter().filter_map(easing).collect();
        let mut pinned: Vec<f64> = pinned.into_iter().flatten().collect();
        if ruler.subpath.is_closed() {
            let lap = |shift: f64| {
                easings.iter().map(move |each| Easing { at: each.at + shift, ..*each })
            };
            easings = [-total, 0.0, total].into_iter().flat_map(lap).collect();
            // A corner must be eased alike on each lap, or the spine would jump at the seam.
            pinned = pinned.iter().flat_map(|at| [at - total, *at, at + total]).collect();
        }
        for i in 0..easings.len() {
            let neighbours = [i.wrapping_sub(MOST_OVERLAPS), i + MOST_OVERLAPS];
            let neighbours = neighbours.into_iter().filter_map(|j| Some(easings.get(j)?.at));
            let stops = neighbours.chain(pinned.iter().copied());
            let room = stops.map(|stop| (stop - easings[i].at).abs()).fold(0.25 * total, f64::min);
            easings[i].reach = reach.min(room);
        }
        debug_assert!(easings.is_sorted_by(|a, b| a.at <= b.at));
        Self { ruler, amplitude, easings }
    }

    /// The point at `length` along and `offset` to the left. An open subpath goes straight on past
    /// its ends.
    pub fn beside(&self, length: f64, offset: f64) -> Point {
        let total = self.ruler.total();
        let is_closed = self.ruler.subpath.is_closed();
        let along = if is_closed {
            length - total * (length / total).floor()
        } else {
            length.clamp(0.0, total)
        };
        let frame = self.ruler.frame(along, Side::After);
        let point = frame.point + frame.tangent * if is_closed { 0.0 } else { length - along };
        let mut turn = 0.0;
        let mut shift = Vec2::ZERO;
        // A smooth bound on the length of the shift.
        let mut cut = 0.0;
        let next = self.easings.partition_point(|easing| easing.at <= along);
        let near = next.saturating_sub(MOST_OVERLAPS)..self.easings.len().min(next + MOST_OVERLAPS);
        for &Easing { at, reach, tangents: [before, after], angle, change } in &self.easings[near] {
            let nearness = 1.0 - (along - at).abs() / reach;
            if nearness > 0.0 {
                // The corner itself is cut more tightly, by the parabola that touches both sides.
                let setback = reach * change.min(0.5);
                let depth = (1.0 - (along - at).abs() / setback).max(0.0);
                shift += (after - before) * (0.25 * setback * depth * depth);
                cut += change * 0.25 * setback * depth * depth * (3.0 - 2.0 * depth);
                // The ruler rounds a length that is nearly at a joint, so ask it which side this is.
                let is_past = if nearness < 1.0 - AT_CORNER {
                    along > at
                } else {
                    norm(frame.tangent - after) < norm(frame.tangent - before)
                };
                let way = if is_past { -0.5 } else { 0.5 };
                turn += angle * way * nearness * nearness;
            }
        }
        let Vec2 { x: cos, y: sin } = Vec2::from_angle(turn);
        // What the shift takes of the amplitude the offset gives up, so the two stay within it.
        let taken = if cut > 0.0 { cut / self.amplitude } else { 0.0 };
        let normal = frame.normal() * cos - frame.tangent * sin;
        point + shift / taken.max(1.0) + normal * (offset * (1.0 - taken).max(0.0))
    }

    /// Whether a stretch passes a sharp corner, and is little longer than the easing of one.
    pub fn is_at_corner(&self, from: f64, to: f64) -> bool {
        let next = self.easings.partition_point(|easing| easing.at <= from);
        let near = next.saturating_sub(MOST_OVERLAPS)..self.easings.len().min(next + MOST_OVERLAPS);
        self.easings[near].iter().any(|&Easing { at, reach, angle, .. }| {
            let is_passed = from < at + reach && at - reach < to;
            is_passed && to - from <= 4.0 * reach && angle.abs() > SHARP_TURN
        })
    }

    /// The lengths at which a detail of the path could hide between samples, ascending: where each
    /// segment starts, is half done, and bends most.
    pub fn landmarks(&self) -> Vec<f64> {
        let params = self.ruler.subpath.segments().enumerate().flat_map(|(i, segment)| {
            let places = [0.0, 0.5].into_iter().chain(segment.curvature_extrema());
            places.map(move |t| crate::Param::clamped(0, i, t))
        });
        let mut lengths: Vec<f64> =
            params.filter_map(|param| self.ruler.measure.length_at(param)).collect();
        lengths.compact_sort_by(f64::total_cmp);
        lengths
    }
}
