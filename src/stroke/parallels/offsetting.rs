//! What parallels and grown regions share: their arguments, and what counts as a crack.

use crate::normpath::{NormPath, Subpath};
use crate::query::Index;
use crate::stroke::offsetter::corner::{Corner, Joinery};
use crate::stroke::offsetter::tolerance;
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

    /// Tells whether a piece of a contour with some mean width is the rim of a crack.
    ///
    /// Two fitted curves that should meet in a cusp can cross, within the tolerance, and the sliver
    /// between them is then wound round the wrong way. It is thin, and too near `source` all along.
    pub fn crack_test(self, source: &NormPath) -> impl FnMut(Subpath<'_>, f64) -> bool {
        let mut index = None;
        move |piece, width| {
            let is_deep = |joint: Point| {
                let index = index.get_or_insert_with(|| Index::new(source));
                index.distance_up_to(joint, self.radius) < self.radius - self.tolerance
            };
            let mut joints = piece.segments().map(|segment| segment.start()).chain([piece.end()]);
            width <= 2.0 * self.tolerance && joints.all(is_deep)
        }
    }
}
