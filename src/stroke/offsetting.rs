//! What parallels and grown regions share: their arguments, and the last look at their result.

use super::corner::{Corner, Joinery};
use super::tolerance;
use crate::normpath::{NormPath, Segment, Subpath};
use crate::query::Index;
use crate::{check, prelude::*};

/// The checked arguments of an offset.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offsetting {
    /// The magnitude of the distance.
    pub radius: f64,
    pub joinery: Joinery,
    pub tolerance: f64,
}

impl Offsetting {
    /// `None` if the distance is no more than rounding.
    pub fn new(
        path: &NormPath,
        distance: f64,
        corner: Corner,
        tolerance: f64,
    ) -> Result<Option<Self>> {
        let radius = check::number("the distance", distance)?.abs();
        let magnitude = path.magnitude() + radius;
        // Fits get a part of the tolerance, and that part must still be resolved.
        let resolved = 16.0 * magnitude;
        check::tolerance(tolerance, resolved)?;
        let joinery = Joinery::of_corner(corner)?;
        let tolerance = tolerance::for_radius(tolerance, radius, resolved);
        let rounding = 32.0 * f64::EPSILON * magnitude + f64::MIN_POSITIVE;
        Ok((radius > rounding).then_some(Self { radius, joinery, tolerance }))
    }

    /// Tells the contours of a trimmed offset of `source` from the rims of cracks.
    ///
    /// Two fitted curves that should meet in a cusp can cross, within the tolerance, and the sliver
    /// between them is then wound round the wrong way. It is thin, and too near `source` all along.
    pub fn true_contours<'a>(&self, source: &'a NormPath) -> impl FnMut(Subpath<'_>) -> bool + 'a {
        let Self { radius, tolerance, .. } = *self;
        let mut index = None;
        move |contour| {
            let is_clear = |segment: Segment| {
                let index = index.get_or_insert_with(|| Index::new(source));
                index.distance_up_to(segment.start(), radius) >= radius - tolerance
            };
            contour.to_path().mean_width() > 2.0 * tolerance || contour.segments().any(is_clear)
        }
    }
}
