//! Area, centroid and orientation, by Green's theorem.

use kurbo::common::GAUSS_LEGENDRE_COEFFS_5;

use crate::normpath::{NormPath, ROUNDING, Segment};
use crate::numeric::Local;
use crate::{check, prelude::*};

/// Which way a path runs round its area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// The signed area is positive.
    CounterClockwise,
    /// The signed area is negative.
    Clockwise,
}

/// In local coordinates.
struct Area {
    local: Local,
    signed: f64,
    /// Whether it is more than rounding.
    is_significant: bool,
}

impl NormPath {
    fn local_outline(&self, local: Local) -> impl Iterator<Item = Segment> {
        self.outline().map(move |segment| segment.map(|point| local.to_local(point)))
    }

    fn local_area(&self) -> Area {
        let local = Local::around(self.points());
        let mut signed = 0.0;
        let mut terms = 0.0;
        for segment in self.local_outline(local) {
            signed += kurbo::ParamCurveArea::signed_area(&segment.to_path_seg());
            terms += segment.size();
        }
        let noise = 0.1 * ROUNDING * terms * (self.magnitude() * local.scale).max(1.0);
        Area { local, signed, is_significant: signed.abs() > noise }
    }

    /// The area, counted as often as the path winds counter-clockwise round it. Open subpaths count
    /// as closed.
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let triangle = NormPath::from_svg("M0 0 H3 V6 Z")?;
    /// assert_eq!(triangle.signed_area(), 9.0);
    /// assert!(triangle.centroid().unwrap().distance(Point::new(2.0, 2.0)) < 1e-14);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn signed_area(&self) -> f64 {
        let Area { signed, local, .. } = self.local_area();
        signed / local.scale / local.scale
    }

    /// The width of a strip with the same area and half the length. Unlike those, it cannot underflow.
    pub(crate) fn mean_width(&self) -> f64 {
        let Area { signed, local, .. } = self.local_area();
        2.0 * signed.abs() / (self.arclen() * local.scale + f64::MIN_POSITIVE) / local.scale
    }

    /// The centre of the [signed area](Self::signed_area), unless that is 0 but for rounding.
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let centroid = NormPath::from_svg("M0 0 H6 L0 3 Z")?.centroid().unwrap();
    /// assert!(centroid.distance(Point::new(2.0, 1.0)) < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn centroid(&self) -> Option<Point> {
        let Area { local, signed, is_significant } = self.local_area();
        let mut moment = Vec2::ZERO;
        for segment in self.local_outline(local) {
            // Five nodes are exact for the integrands, whose degree is 8 at most.
            for &(weight, node) in GAUSS_LEGENDRE_COEFFS_5 {
                let point = segment.eval(node.midpoint(1.0)).to_vec2();
                let velocity = segment.velocity(node.midpoint(1.0));
                moment += point * (weight * point.cross(velocity) / 6.0);
            }
        }
        is_significant
            .then(|| local.to_global((moment / signed).to_point()))
            .filter(|&point| check::is_valid_point(point))
    }

    /// The sign of the [signed area](Self::signed_area), unless that is 0 but for rounding.
    ///
    /// ```
    /// use osculate::{NormPath, query::Orientation};
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 V3 H6 Z")?.orientation(), Some(Orientation::Clockwise));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn orientation(&self) -> Option<Orientation> {
        let Area { signed, is_significant, .. } = self.local_area();
        is_significant.then_some(if signed > 0.0 {
            Orientation::CounterClockwise
        } else {
            Orientation::Clockwise
        })
    }
}
