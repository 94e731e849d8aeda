//! How often a cubic crosses a ray, by eight of its chords at once.
//!
//! The chords can be bent into the curve without moving further than a known slack. If none comes
//! that near to the ray's origin, they wind round it as the curve does, and no root is needed.

use fearless_simd::{f32x8, prelude::*};

use super::{greater, unit_scale, vectorized};
use crate::prelude::*;

/// The weight of each control point at t = 0, ⅛, … ⅞, times 512.
const WEIGHTS: [[f32; 8]; 4] = [
    [512.0, 343.0, 216.0, 125.0, 64.0, 27.0, 8.0, 1.0],
    [0.0, 147.0, 216.0, 225.0, 192.0, 135.0, 72.0, 21.0],
    [0.0, 21.0, 72.0, 135.0, 192.0, 225.0, 216.0, 147.0],
    [0.0, 1.0, 8.0, 27.0, 64.0, 125.0, 216.0, 343.0],
];

/// More than the rounding of `f32` in a sample, which is at most 1024.
const SAMPLE_ERROR: f32 = 2e-3;

/// The chords along one axis.
struct ChordLanes<S: Simd> {
    from: f32x8<S>,
    to: f32x8<S>,
    /// How far the curve strays from them.
    slack: f32,
}

impl<S: Simd> ChordLanes<S> {
    /// Each axis has a scale of its own, which changes no winding.
    #[inline(always)]
    fn new(simd: S, [a, b, c, d]: [f64; 4]) -> Self {
        let scale = unit_scale(greater(greater(a.abs(), b.abs()), greater(c.abs(), d.abs())));
        let bend = greater(((a - b) + (c - b)).abs(), ((b - c) + (d - c)).abs());
        let scaled = |value: f64| (value * scale) as f32;
        let weighted = |row: usize, value| f32x8::load_array(simd, WEIGHTS[row]) * scaled(value);
        let from = (weighted(0, a) + weighted(1, b)) + (weighted(2, c) + weighted(3, d));
        // A chord over a step h strays by at most 3h²/4 of the second difference.
        let slack = 512.0 * 0.75 / 64.0 * scaled(bend) + SAMPLE_ERROR;
        Self { from, to: from.slide::<1>(f32x8::splat(simd, 512.0 * scaled(d))), slack }
    }
}

/// How often the cubic rises through the positive x axis, less how often it falls; `None` if it
/// passes too near the origin to tell. A place on the axis counts as below it.
pub(crate) fn clear_crossings(points: [Vec2; 4]) -> Option<i32> {
    let count = |points: &[Vec2; 4]| vectorized!(simd => by_chords(simd, *points));
    count(&points).or_else(|| {
        // The halves have a quarter of the slack.
        let [p0, p1, p2, p3] = points;
        let [q0, q1, q2] = [(p0 + p1) * 0.5, (p1 + p2) * 0.5, (p2 + p3) * 0.5];
        let [r0, r1] = [(q0 + q1) * 0.5, (q1 + q2) * 0.5];
        let middle = (r0 + r1) * 0.5;
        Some(count(&[p0, q0, r0, middle])? + count(&[middle, r1, q2, p3])?)
    })
}

#[inline(always)]
pub(crate) fn by_chords<S: Simd>(simd: S, [p0, p1, p2, p3]: [Vec2; 4]) -> Option<i32> {
    let x = ChordLanes::new(simd, [p0.x, p1.x, p2.x, p3.x]);
    let y = ChordLanes::new(simd, [p0.y, p1.y, p2.y, p3.y]);
    let area = x.from * y.to - x.to * y.from;
    let doubt = ((y.to - y.from).abs() + y.slack) * x.slack + (x.to - x.from).abs() * y.slack;
    let is_level = y.from.min(y.to).simd_le(y.slack) & y.from.max(y.to).simd_ge(-y.slack);
    if (is_level & area.abs().simd_le(doubt)).any_true() {
        return None;
    }
    // The ends are judged exactly, as the neighbouring segments judge them.
    let from_above = y.from.simd_gt(0.0).to_bitmask() | u64::from(p0.y > 0.0);
    let to_above = from_above >> 1 | u64::from(p3.y > 0.0) << 7;
    let turns_left = area.simd_gt(0.0).to_bitmask();
    let rises = to_above & !from_above & turns_left;
    let falls = from_above & !to_above & !turns_left;
    Some(rises.count_ones() as i32 - falls.count_ones() as i32)
}
