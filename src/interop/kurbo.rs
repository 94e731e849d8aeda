//! kurbo's paths, shapes and segments.

use core::fmt::Debug;

use kurbo::{BezPath, PathEl, PathSeg, QuadBez, Shape};

use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::{distance, magnitude};
use crate::{check, prelude::*};

/// How far apart, as a share of the largest coordinate, kurbo's sines leave the ends of a full turn.
/// It adds up the angle step by step, for up to some hundreds of steps.
const SEAM_ROUNDING: f64 = 1e-12;

impl NormPath {
    /// The outline of any kurbo shape, with its arcs within `tolerance`.
    ///
    /// A shape whose one outline of several segments ends where it starts is closed, as kurbo leaves
    /// its ellipses and circle segments open. A `BezPath` or a slice of elements stays as it is.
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
        let outline = Self::from_elements(bounded(shape, tolerance)?)?;
        let gap = outline.subpath(0).map(|first| distance(first.start(), first.end()));
        let rounding = SEAM_ROUNDING * outline.magnitude();
        let is_unclosed_loop = shape.as_path_slice().is_none()
            && outline.subpaths().len() == 1
            && !outline.is_closed()
            && gap.is_some_and(|gap| gap <= rounding)
            && shape.path_segments(tolerance).nth(1).is_some();
        if !is_unclosed_loop {
            return Ok(outline);
        }
        let mut closed = Assembler::new();
        closed.extend(outline.segments());
        closed.close_within(rounding);
        closed.finish()
    }

    /// The path as a [`kurbo::Shape`], for code written for kurbo. Nothing is copied.
    ///
    /// `NormPath` is no `Shape` itself, since that trait's `contains` and `winding` would hide the
    /// path's own behind a double reference, as in the closure of a `filter`.
    ///
    /// The shape's area and winding numbers count open subpaths as closed, and the box of an empty
    /// one is `Rect::ZERO`.
    ///
    /// ```
    /// use osculate::{NormPath, kurbo::Shape};
    ///
    /// fn density(shape: &impl Shape) -> f64 {
    ///     shape.area() / shape.bounding_box().area()
    /// }
    /// assert_eq!(density(&NormPath::from_svg("M0 0 H4 V2 Z")?.as_shape()), 0.5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn as_shape(&self) -> impl Shape + Copy + Debug + '_ {
        PathShape(self)
    }
}

#[derive(Clone, Copy, Debug)]
struct PathShape<'a>(&'a NormPath);

impl Shape for PathShape<'_> {
    type PathElementsIter<'iter>
        = Box<dyn Iterator<Item = PathEl> + 'iter>
    where
        Self: 'iter;

    fn path_elements(&self, _tolerance: f64) -> Self::PathElementsIter<'_> {
        Box::new(self.0.elements())
    }

    fn area(&self) -> f64 {
        self.0.signed_area()
    }

    fn perimeter(&self, _accuracy: f64) -> f64 {
        self.0.arclen()
    }

    fn winding(&self, point: Point) -> i32 {
        self.0.winding(point)
    }

    fn bounding_box(&self) -> Rect {
        self.0.bbox().unwrap_or_default()
    }
}

fn bounded(shape: &impl Shape, tolerance: f64) -> Result<impl Iterator<Item = PathEl>> {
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
