//! kurbo's paths, shapes and segments.

use kurbo::{BezPath, PathSeg, QuadBez, Shape};

use crate::normpath::{NormPath, Segment};
use crate::numeric::magnitude;
use crate::{check, prelude::*};

impl NormPath {
    /// The outline of any kurbo shape, with its arcs within `tolerance`.
    ///
    /// # Errors
    /// If a coordinate is not finite or too large, or the tolerance is not positive or too small
    /// for the shape.
    ///
    /// ```
    /// use osculate::{NormPath, kurbo::Circle};
    ///
    /// let circle = NormPath::from_shape(&Circle::new((0.0, 0.0), 1.0), 1e-9)?;
    /// assert!((circle.arclen() - std::f64::consts::TAU).abs() < 1e-8);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn from_shape(shape: &impl Shape, tolerance: f64) -> Result<Self> {
        // kurbo makes elements lazily but without bound, so look at a coarse outline first.
        let coarse = Self::from_elements(bounded(shape, f64::MAX)?)?;
        let tolerance = check::tolerance(tolerance, magnitude(coarse.points()))?;
        Self::from_elements(bounded(shape, tolerance)?)
    }
}

fn bounded(shape: &impl Shape, tolerance: f64) -> Result<impl Iterator<Item = kurbo::PathEl>> {
    if shape.as_path_slice().is_none() {
        let count = shape.path_elements(tolerance).take(crate::limits::MAX_PIECES + 1).count();
        check::pieces("or more segments", count as f64)?;
    }
    Ok(shape.path_elements(tolerance))
}

impl TryFrom<&BezPath> for NormPath {
    type Error = Error;

    fn try_from(path: &BezPath) -> Result<Self> {
        Self::from_elements(path)
    }
}

impl From<&NormPath> for BezPath {
    fn from(path: &NormPath) -> Self {
        path.to_bez_path()
    }
}

impl From<Segment> for PathSeg {
    fn from(segment: Segment) -> Self {
        segment.to_path_seg()
    }
}

macro_rules! from_kurbo_segment {
    ($($source:ty),*) => {$(
        impl TryFrom<$source> for Segment {
            type Error = Error;

            fn try_from(segment: $source) -> Result<Self> {
                let segment = Self::raw(segment);
                check::points(segment.own_points()).map(|()| segment)
            }
        }

        impl TryFrom<$source> for NormPath {
            type Error = Error;

            fn try_from(segment: $source) -> Result<Self> {
                Segment::try_from(segment).map(Self::from)
            }
        }
    )*};
}

from_kurbo_segment!(PathSeg, Line, QuadBez, CubicBez);
