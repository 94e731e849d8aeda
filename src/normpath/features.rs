//! The notable places on one segment.

use super::Segment;
use crate::bezier::Hodograph;
use crate::numeric::{bernstein, roots};
use crate::prelude::*;

/// A step in `t` after which Newton's method is within rounding, even where the curve is slow.
const LAST_STEP: f64 = 1e-10;

impl Segment {
    #[inline]
    pub(crate) fn hodograph(&self) -> Hodograph {
        if self.is_line() {
            return Hodograph::of_line(self.end() - self.start());
        }
        Hodograph::new(self.legs(), self.magnitude())
    }

    /// The values of `t` inside (0, 1) where x or y stops changing, ascending. Between them the
    /// segment is monotone in both.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let arch = Segment::cubic((0.0, 0.0), (0.0, 4.0), (4.0, 4.0), (4.0, 0.0))?;
    /// assert_eq!(arch.extrema()[..], [0.5]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn extrema(&self) -> ArrayVec<f64, 4> {
        let velocity = self.hodograph().velocity;
        let mut found: ArrayVec<f64, 4> =
            velocity.across(Vec2::new(1.0, 0.0)).into_iter().collect();
        for t in velocity.across(Vec2::new(0.0, 1.0)) {
            if !found.contains(&t) {
                found.push(t);
            }
        }
        found.compact_sort_by(f64::total_cmp);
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
        self.hodograph().cusps()
    }

    /// The values of `t` inside (0, 1) where the curvature changes sign, ascending.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let wave = Segment::cubic((0.0, 0.0), (1.0, 1.0), (2.0, -1.0), (3.0, 0.0))?;
    /// assert_eq!(wave.inflections()[..], [0.5]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn inflections(&self) -> ArrayVec<f64, 2> {
        self.hodograph().inflections()
    }

    /// The values of `t` inside (0, 1) where the signed curvature has a minimum or a maximum,
    /// ascending. Cusps are not among them.
    ///
    /// ```
    /// use osculate::Segment;
    ///
    /// let parabola = Segment::cubic((0.0, 0.0), (2.0, 2.0), (4.0, 2.0), (6.0, 0.0))?;
    /// assert!(matches!(parabola.curvature_extrema()[..], [t] if (t - 0.5).abs() < 1e-9));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn curvature_extrema(&self) -> ArrayVec<f64, 5> {
        self.hodograph().curvature_extrema()
    }

    /// 0, each `t` where the segment turns back along `direction`, and 1.
    pub(crate) fn monotone_breaks(&self, direction: Vec2) -> ArrayVec<f64, 4> {
        let [p0, p1, p2, p3] = self.points;
        let mut breaks = ArrayVec::new();
        breaks.push(0.0);
        if !self.is_line() {
            breaks.extend(roots::quadratic(
                [p1 - p0, p2 - p1, p3 - p2].map(|leg| leg.dot(direction)),
            ));
        }
        breaks.push(1.0);
        breaks
    }

    /// The `t` at which the segment is `level` along `direction`, between a `t` that is `below` that
    /// level and one that is `above`.
    #[inline]
    pub(crate) fn reaching(&self, direction: Vec2, level: f64, below: f64, above: f64) -> f64 {
        let heights = self.points.map(|point| direction.dot(point.to_vec2()) - level);
        let on_chord = heights[0] / (heights[0] - heights[3]);
        if self.is_line() {
            return if on_chord > 0.0 { on_chord.min(1.0) } else { 0.0 };
        }
        roots::bracketed(below, above, on_chord, LAST_STEP, |t| bernstein::evaluate(heights, t))
    }
}
