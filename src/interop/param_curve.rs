//! A segment as one of kurbo's curves, with the traits that its `PathSeg` has.
//!
//! Accuracies are ignored: the answers have the crate's own, which is relative.

use core::ops::Range;

use kurbo::{
    Nearest, ParamCurve, ParamCurveArclen, ParamCurveArea, ParamCurveExtrema, ParamCurveNearest,
};

use crate::normpath::{NormPath, Segment};
use crate::{check, prelude::*};

/// Outside 0 to 1 the curve goes on, as kurbo's do. A `t` that is NaN, or that would pass the limit
/// on coordinates, is taken for the nearer end.
impl ParamCurve for Segment {
    fn eval(&self, t: f64) -> Point {
        let point = Self::eval(self, t);
        if check::is_valid_point(point) { point } else { Self::eval(self, on_curve(t)) }
    }

    fn subsegment(&self, Range { start, end }: Range<f64>) -> Self {
        let part = self.between(start, end);
        let is_valid = part.points.into_iter().all(check::is_valid_point);
        if is_valid { part } else { self.between(on_curve(start), on_curve(end)) }
    }
}

fn on_curve(t: f64) -> f64 {
    if t > 0.0 { t.min(1.0) } else { 0.0 }
}

impl ParamCurveArclen for Segment {
    fn arclen(&self, _accuracy: f64) -> f64 {
        Self::arclen(self)
    }

    fn inv_arclen(&self, arclen: f64, _accuracy: f64) -> f64 {
        let param = NormPath::from(*self).measure().param_at(arclen);
        param.map_or(on_curve(arclen.signum()), |param| param.t())
    }
}

impl ParamCurveArea for Segment {
    fn signed_area(&self) -> f64 {
        self.to_path_seg().signed_area()
    }
}

/// A point that is not finite, or too large, is infinitely far from the start.
impl ParamCurveNearest for Segment {
    fn nearest(&self, point: Point, _accuracy: f64) -> Nearest {
        if !check::is_valid_point(point) {
            return Nearest { distance_sq: f64::INFINITY, t: 0.0 };
        }
        let t = self.nearest_t(point);
        Nearest { distance_sq: Self::eval(self, t).distance_squared(point), t }
    }
}

impl ParamCurveExtrema for Segment {
    fn extrema(&self) -> ArrayVec<f64, 4> {
        Self::extrema(self)
    }

    fn bounding_box(&self) -> Rect {
        self.bbox()
    }
}
