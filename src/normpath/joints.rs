//! The report of how a path's segments meet.

use super::{NormPath, Param, Side};
use crate::bezier::{JOINT_TOLERANCE, Smoothness};
use crate::{check, prelude::*};

/// A place where one segment ends and the next starts.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joint {
    /// The end of the earlier segment.
    pub before: Param,
    /// The start of the later segment.
    pub after: Param,
    /// Where the earlier segment ends.
    pub point: Point,
    /// How smoothly the two meet.
    pub smoothness: Smoothness,
}

impl NormPath {
    /// Every joint in order: within subpaths, at the seams of closed ones, and from an open subpath
    /// to an open one that follows it, which is where a gap can be.
    ///
    /// Control points may be off by rounding, taken as 1e-11 of the largest coordinate.
    ///
    /// ```
    /// use osculate::{NormPath, bezier::Continuity};
    ///
    /// let path = NormPath::from_svg("M0 0 H1 Q3 0 3 1 H4 M5 1 H6")?;
    /// let report: Vec<_> = path.joints().map(|joint| joint.smoothness.best()).collect();
    /// assert_eq!(report, [Continuity::G1, Continuity::Corner, Continuity::Gap]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn joints(&self) -> impl Iterator<Item = Joint> {
        self.joints_by(JOINT_TOLERANCE * self.magnitude())
    }

    /// [`joints`](Self::joints), if control points may be off by `tolerance`, as in rounded data.
    ///
    /// # Errors
    /// If the tolerance is not positive and finite.
    ///
    /// ```
    /// use osculate::{NormPath, bezier::Continuity};
    ///
    /// let kinked = NormPath::from_svg("M0 0 H10 L20 0.001")?;
    /// assert!(kinked.joints().all(|joint| joint.smoothness.is(Continuity::Corner)));
    /// assert!(kinked.joints_within(0.01)?.all(|joint| joint.smoothness.is(Continuity::G1)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn joints_within(&self, tolerance: f64) -> Result<impl Iterator<Item = Joint>> {
        Ok(self.joints_by(check::tolerance(tolerance, 0.0)?))
    }

    fn joints_by(&self, tolerance: f64) -> impl Iterator<Item = Joint> {
        (0..self.slot_count()).filter_map(move |slot| {
            let earlier = self.slot(slot)?;
            let before = self.param_in_slot(slot, 1.0);
            let after = match self.nth(before.subpath).index_beside(before.segment, Side::After) {
                Some(index) => Param::clamped(before.subpath, index, 0.0),
                None if self.subpath(before.subpath + 1)?.is_closed() => return None,
                None => Param::clamped(before.subpath + 1, 0, 0.0),
            };
            let back = earlier.reversed();
            let on = self.segment_at(after)?;
            let smoothness = Smoothness::between(back.own_points(), on.own_points(), tolerance);
            Some(Joint { before, after, point: earlier.end(), smoothness })
        })
    }
}
