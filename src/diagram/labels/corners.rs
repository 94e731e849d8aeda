//! How a label gets past the corners of its path without a jump.
//!
//! The normal of a path jumps at a corner. On the outside, the label swings round in its stead,
//! from an em before the corner to an em after it. On the inside, the place that it aims for is
//! drawn in to the corner itself, and the search for a clear place does the rest.

use super::track::LabelTrack;
use crate::curvature::angle_between;
use crate::normpath::Param;
use crate::prelude::*;

/// An inner corner that turns by less than this, in radians, moves a label too little to be seen.
const SLIGHT_TURN: f64 = 0.01;

/// What the corners near a place do to a label on one side of it.
pub(super) struct Cornering {
    /// The angle from the tangent to one that turns gradually at every corner.
    pub turn: f64,
    /// The part of that angle which is due to outer corners.
    pub swing: f64,
    /// The share of its usual distance from the path that the label aims for.
    pub reach: f64,
}

impl Cornering {
    pub const NONE: Self = Self { turn: 0.0, swing: 0.0, reach: 1.0 };

    /// `side` is 1 for the left of the track, and −1 for its right.
    pub fn new(track: &LabelTrack, side: f64, em: f64) -> Self {
        let (subpath, measure) = (track.path.nth(0), track.path.measure());
        let (count, total) = (subpath.segment_count(), measure.arclen());
        let (laps, first, window) = match subpath.is_closed() {
            true => (-1..=1, 0, em.min(0.5 * total)),
            false => (0..=0, 1, em),
        };
        let mut cornering = Self::NONE;
        for (lap, index) in laps.flat_map(|lap| (first..count).map(move |index| (lap, index))) {
            let corner = measure.length_at(Param::clamped(0, index, 0.0)).unwrap_or(0.0);
            let away = (corner + f64::from(lap) * total - track.length).abs();
            if away >= window {
                continue;
            }
            let arriving = subpath.nth((index + count - 1) % count).end_tangent();
            let Some((arriving, leaving)) = arriving.zip(subpath.nth(index).start_tangent()) else {
                continue;
            };
            let turn = angle_between(arriving, leaving);
            let is_ahead = (lap, index) > (0, track.param.segment);
            let share = (1.0 - away / window) * if is_ahead { 0.5 } else { -0.5 };
            cornering.turn += share * turn;
            if turn * side < SLIGHT_TURN {
                cornering.swing += share * turn;
            } else {
                cornering.reach = cornering.reach.min(away / window);
            }
        }
        cornering
    }
}

/// `vector` turned counter-clockwise by `angle`.
pub(super) fn turned(vector: Vec2, angle: f64) -> Vec2 {
    vector.rotate_scale(Vec2::from_angle(angle))
}
