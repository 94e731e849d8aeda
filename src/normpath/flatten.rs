//! Lines in place of curves.
//!
//! kurbo's flattening aims at its tolerance but does not bound the error; this does.

use fearless_simd::Simd;

use super::{Assembler, NormPath, Segment};
use crate::numeric::{chords, vectorized};
use crate::{check, prelude::*};

/// How far rounding can move a point that is computed on a cubic, over the largest coordinate.
const EVALUATION_ERROR: f64 = 32.0 * f64::EPSILON;

impl Segment {
    /// How many equal steps of `t` keep the chords within `tolerance`, not yet rounded up.
    #[inline]
    pub(crate) fn flat_steps(&self, tolerance: f64) -> f64 {
        if self.is_line() { 0.0 } else { chords::equal_steps(self.legs_in(tolerance)) }
    }

    /// The legs of a cubic's control polygon, in units of `length`.
    #[inline(always)]
    fn legs_in(&self, length: f64) -> [Vec2; 3] {
        let [p0, p1, p2, p3] = self.points;
        // Not by the reciprocal, which can overflow.
        let divided = |leg: Vec2| Vec2::new(leg.x / length, leg.y / length);
        [divided(p1 - p0), divided(p2 - p1), divided(p3 - p2)]
    }

    /// Draws the chords of a cubic, but for the last.
    #[inline(always)]
    fn draw_inner_chords<S: Simd>(&self, simd: S, tolerance: f64, path: &mut Assembler) {
        let [p0, p1, p2, p3] = self.points;
        let linear = (p1 - p0) * 3.0;
        let square = (p2 - p1) * 3.0 - linear;
        let cube = (p3 - p0) - (p2 - p1) * 3.0;
        let point = move |t: f64| p0 + (linear + (square + cube * t) * t) * t;
        chords::cut(
            simd,
            self.legs_in(tolerance),
            #[inline(always)]
            |cuts| path.lines_to(cuts.params().map(point)),
        );
    }
}

impl NormPath {
    /// The path with each cubic replaced by lines whose ends lie on it, and which stay within
    /// `tolerance` of it. They are short where it bends and long where it does not.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
    /// let lines = arch.flattened(0.01)?;
    /// assert!(lines.segments().all(|segment| segment.is_line()));
    /// assert!(lines.nearest((2.0, 3.0)).unwrap().distance <= 0.01);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn flattened(&self, tolerance: f64) -> Result<Self> {
        let magnitude = self.magnitude();
        let tolerance = check::tolerance(tolerance, magnitude)?;
        let extra = check::pieces("lines", self.segments().map(|s| s.flat_steps(tolerance)).sum())?;
        let tolerance = tolerance - EVALUATION_ERROR * magnitude;
        let mut path = Assembler::with_capacity(self.slot_count() + extra);
        vectorized!(simd => {
            for subpath in self.subpaths() {
                path.move_to(subpath.start());
                for segment in subpath.segments() {
                    if !segment.is_line() {
                        segment.draw_inner_chords(simd, tolerance, &mut path);
                    }
                    path.line_to(segment.end());
                }
                path.end_like(subpath);
            }
        });
        Ok(path.finish_clamped())
    }
}
