//! The unbroken line that a label names a place on.

use crate::measure::Position;
use crate::normpath::{Assembler, Frame, NormPath, Param, Side, Subpath};
use crate::numeric::distance;
use crate::prelude::*;

/// How far a track may stray, in em. Subpaths whose ends are nearer than this are one line.
pub(super) const TRACK_TOLERANCE: f64 = 1e-3;

/// One subpath, and a place on it.
pub(super) struct LabelTrack {
    pub path: NormPath,
    pub param: Param,
    /// The length from the start to the place.
    pub length: f64,
}

impl LabelTrack {
    /// The subpath that holds `position`, joined with those that lead on from its ends.
    pub fn new(path: &NormPath, position: Position, em: f64) -> Result<Self> {
        let measure = path.measure();
        let param = measure.require(position, Side::After)?;
        let is_line = |subpath: Subpath<'_>| !subpath.is_closed() && !subpath.is_point();
        let leads_on = |&index: &usize| {
            let (earlier, later) = (path.nth(index - 1), path.nth(index));
            is_line(earlier)
                && is_line(later)
                && distance(earlier.end(), later.start()) <= TRACK_TOLERANCE * em
        };
        let own = param.subpath;
        let first = own - (1..=own).rev().take_while(leads_on).count();
        let last = own + (own + 1..path.subpaths().len()).take_while(leads_on).count();
        let length = measure.length_at(param).unwrap_or(0.0) - measure.lengths_of(first).start;
        if first == last {
            let param = Param::clamped(0, param.segment, param.t());
            return Ok(Self { path: path.nth(own).to_path(), param, length });
        }
        let mut joined = Assembler::new();
        joined.extend((first..=last).flat_map(|index| path.nth(index).segments()));
        let path = joined.finish()?;
        let measure = path.measure();
        let length = length.min(measure.arclen());
        Ok(Self { param: measure.require(length.into(), Side::After)?, length, path })
    }

    /// The frame at the place. A point faces right.
    pub fn frame(&self) -> Frame {
        self.path.frame_at(self.param).unwrap_or(Frame {
            point: self.path.nth(0).start(),
            tangent: Vec2::new(1.0, 0.0),
            curvature: 0.0,
        })
    }
}
