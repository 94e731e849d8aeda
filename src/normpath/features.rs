//! The notable places on one segment.

use super::Segment;
use crate::bezier::Hodograph;
use crate::prelude::*;

impl Segment {
    #[inline]
    pub(crate) fn hodograph(&self) -> Hodograph {
        Hodograph::new(self.legs(), self.magnitude())
    }

    /// The values of `t` inside (0, 1) where x or y stops changing, ascending. Between them the
    /// segment is monotone in both.
    #[must_use]
    pub fn extrema(&self) -> ArrayVec<f64, 4> {
        let hodograph = self.hodograph();
        let mut found: ArrayVec<f64, 4> =
            hodograph.turning_along(Vec2::new(1.0, 0.0)).into_iter().collect();
        for t in hodograph.turning_along(Vec2::new(0.0, 1.0)) {
            if !found.contains(&t) {
                found.push(t);
            }
        }
        found.sort_unstable_by(f64::total_cmp);
        found
    }

    /// The values of `t` inside (0, 1) where the curve stops and turns back, ascending. Only a
    /// straight cubic can have two.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let cubic = Segment::cubic((0.0, 0.0), (4.0, 4.0), (0.0, 4.0), (4.0, 0.0))?;
    /// assert_eq!(cubic.cusps()[..], [0.5]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn cusps(&self) -> ArrayVec<f64, 2> {
        if self.is_line { ArrayVec::new() } else { self.hodograph().cusps() }
    }

    /// The values of `t` inside (0, 1) where the curvature changes sign, ascending.
    #[must_use]
    pub fn inflections(&self) -> ArrayVec<f64, 2> {
        self.hodograph().inflections()
    }

    /// The values of `t` inside (0, 1) where the signed curvature has a minimum or a maximum,
    /// ascending. Cusps are not among them.
    #[must_use]
    pub fn curvature_extrema(&self) -> ArrayVec<f64, 5> {
        self.hodograph().curvature_extrema()
    }
}
