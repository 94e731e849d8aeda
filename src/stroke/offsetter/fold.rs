//! Where the pen is wider than the bend, and its inner end runs backwards.
//!
//! The normals then pivot on the evolute. Between the path and the evolute they sweep forwards, and
//! beyond it backwards. So the outline follows the evolute, and goes round the part beyond it once
//! more, against the offset (Nehab, "Converting stroked primitives to filled primitives", 2020).

use super::fit::{FitTarget, SHARES};
use super::offset::{NARROWEST, Offset};
use super::rim::{Folds, Rim};
use super::tolerance::UNEVEN_FIT;
use super::track::{Station, right_of};
use crate::normpath::Segment;
use crate::numeric::Vectors;
use crate::prelude::*;

impl Rim {
    /// The pen turns on the spot, by at most half a turn: to the left if `turn` is positive.
    pub fn spin(&mut self, from: &Station, to: &Station, turn: f64) {
        if self.is_at(to.offset()) {
            return;
        }
        let turned = Station { radius: from.radius, ..*to };
        match self.folds {
            _ if turn >= 0.0 => self.turn_left(from.tangent, turned),
            Folds::Follow => self.turn_right(from.tangent, turned),
            Folds::Cut => self.line_to(turned.offset()),
            Folds::Unfold => {
                // The evolute is the centre.
                self.settle_on_normal(from);
                self.line_to(to.center);
                self.line_to(turned.offset());
                self.turn_left(to.tangent, *from);
                self.line_to(to.center);
                self.line_to(turned.offset());
            }
        }
        self.reach(to.offset());
    }
}

impl Offset<'_> {
    /// A stretch all along which the offset runs backwards, and which turns by at most half a turn.
    pub fn fold(&self, from: &Station, to: &Station, rim: &mut Rim) -> Result<()> {
        if rim.folds == Folds::Cut {
            rim.line_to(to.offset());
            return Ok(());
        }
        rim.settle_on_normal(from);
        rim.line_to(from.offset());
        let (count, start) = (rim.segments.len(), rim.current());
        rim.folds = Folds::Follow;
        self.stretch(from, to, rim)?;
        rim.line_to(to.offset());
        rim.folds = Folds::Unfold;
        let offset = rim.take_back(count, start);

        let mut last = self.pivot(from);
        rim.line_to(last.offset());
        // The evolute has a cusp wherever the curvature is extreme.
        let cusps =
            self.track.shape.curvature_extrema().into_iter().filter(|&t| from.t < t && t < to.t);
        for station in cusps.map(|t| self.station(t, from)).chain([*to]) {
            let next = self.pivot(&station);
            self.evolute(&last, &next, rim)?;
            last = next;
        }
        rim.line_to(to.offset());

        let inner = rim.segments[count..].to_vec();
        let back = offset.iter().rev().map(Segment::reversed);
        back.chain(inner).for_each(|segment| rim.append(segment));
        rim.check_size()
    }

    /// The station whose offset is the centre of curvature.
    fn pivot(&self, station: &Station) -> Station {
        Station { radius: self.fold_depth(station.t), ..*station }
    }

    /// Between two pivots with no cusp between them. The evolute runs along the path's normals.
    fn evolute(&self, from: &Station, to: &Station, rim: &mut Rim) -> Result<()> {
        let width = to.t - from.t;
        let pivots = SHARES.map(|share| self.pivot(&self.station(from.t + width * share, from)));
        let samples = |vector: &dyn Fn(&Station) -> Vec2| {
            let vectors = pivots.each_ref().map(vector);
            Vectors { x: vectors.map(|vector| vector.x), y: vectors.map(|vector| vector.y) }
        };
        let target = FitTarget {
            points: samples(&|pivot| pivot.offset() - rim.current()),
            tangents: samples(&|pivot| right_of(pivot.tangent)),
            end: to.offset() - rim.current(),
        };
        let tolerance = UNEVEN_FIT * rim.tolerance;
        let outwards = 1f64.copysign(to.radius - from.radius);
        let tangents = [from, to].map(|pivot| right_of(pivot.tangent) * outwards);
        if width <= NARROWEST || target.is_straight(tolerance) {
            rim.line_to(to.offset());
        } else if let Some(handles) = target.handles(tangents, tolerance) {
            rim.curve_to(handles, to.offset());
        } else {
            rim.check_size()?;
            let middle = self.pivot(&self.station(from.t.midpoint(to.t), from));
            self.evolute(from, &middle, rim)?;
            self.evolute(&middle, to, rim)?;
        }
        Ok(())
    }
}
