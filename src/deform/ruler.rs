//! One subpath, addressed by length, round and round if it is closed.

use crate::measure::Measure;
use crate::normpath::{Assembler, Frame, NormPath, Param, Side, Subpath};
use crate::prelude::*;

/// A redrawn ring that ends this near its start, as a share of its length, needs no line to close.
const SEAM_GAP: f64 = 1e-10;

/// A place this near a joint, in `t`, is that joint: lengths are known no better.
const AT_JOINT: f64 = 1e-9;

/// A stretch this short, as a share of the subpath, is the rounding of a sum of lengths.
pub(super) const NO_LENGTH: f64 = 1e-12;

/// The least tolerance of what is placed by length, as a share of the subpath's, which is known no better.
pub(super) const LENGTH_ACCURACY: f64 = 1e-8;

pub(super) struct Ruler<'a> {
    pub subpath: Subpath<'a>,
    pub measure: Measure<'a>,
}

impl NormPath {
    /// The path that `redraw` makes of each subpath. Those too short to measure stay as they are.
    pub(super) fn redrawn(
        &self,
        mut redraw: impl FnMut(&Ruler<'_>, &mut Assembler) -> Result<()>,
    ) -> Result<Self> {
        let mut path = Assembler::with_capacity(self.slot_count());
        for subpath in self.subpaths() {
            let alone = subpath.to_path();
            let ruler = Ruler { subpath: alone.nth(0), measure: alone.measure() };
            if ruler.total() < f64::MIN_POSITIVE {
                path.add_subpath(subpath);
                continue;
            }
            redraw(&ruler, &mut path)?;
            if subpath.is_closed() {
                path.close_within(SEAM_GAP * ruler.total());
            }
            path.end_open();
        }
        path.finish()
    }
}

impl Ruler<'_> {
    pub fn total(&self) -> f64 {
        self.measure.arclen()
    }

    /// The place at a length, clamped if the subpath is open. One that is nearly a joint is that joint.
    fn param(&self, length: f64, side: Side) -> Param {
        let total = self.total();
        let mut length = length;
        if self.subpath.is_closed() {
            length -= total * (length / total).floor();
            length = if length == 0.0 && side == Side::Before { total } else { length };
        }
        let param = self.measure.param_on(0, length, side);
        if (param.t() - param.t().round()).abs() < AT_JOINT {
            param.with_t(param.t().round())
        } else {
            param
        }
    }

    pub fn frame(&self, length: f64, side: Side) -> Frame {
        let found = self.measure.path().frame_on_side(self.param(length, side), side);
        found.unwrap_or(Frame {
            point: self.subpath.start(),
            tangent: Vec2::new(1.0, 0.0),
            curvature: 0.0,
        })
    }

    /// Draws what lies between two lengths, at most once round.
    pub fn draw(&self, from: f64, to: f64, path: &mut Assembler) {
        if to - from <= NO_LENGTH * self.total() {
            return;
        }
        let (first, last) = (self.param(from, Side::After), self.param(to, Side::Before));
        let measured = self
            .measure
            .length_at(last)
            .zip(self.measure.length_at(first))
            .map_or(0.0, |(b, a)| b - a);
        let crosses_seam = self.subpath.is_closed() && measured < to - from - 0.5 * self.total();
        if crosses_seam && first <= last {
            path.extend(self.subpath.lap(first));
        } else if crosses_seam || first < last {
            path.extend(self.subpath.between(first, last));
        }
    }
}
