//! Lines in place of curves.
//!
//! kurbo's flattening aims at its tolerance but does not bound the error; this does.

use super::{Assembler, NormPath, Segment};
use crate::numeric::norm;
use crate::{check, prelude::*};

impl Segment {
    /// How many equal steps of `t` keep the chords within `tolerance`, not yet rounded up.
    pub(crate) fn flat_steps(&self, tolerance: f64) -> f64 {
        // A chord over a step h strays by at most h²/8 of the largest second derivative.
        let [d0, d1, d2] = self.legs();
        (0.75 * norm(d1 - d0).max(norm(d2 - d1)) / tolerance).sqrt()
    }
}

impl NormPath {
    /// The path with each cubic replaced by lines whose ends lie on it, and which stay within
    /// `tolerance` of it.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits).
    pub fn flattened(&self, tolerance: f64) -> Result<Self> {
        check::tolerance(tolerance, self.magnitude())?;
        let extra = check::pieces("lines", self.segments().map(|s| s.flat_steps(tolerance)).sum())?;
        let mut path = Assembler::with_capacity(self.slot_count() + extra);
        for subpath in self.subpaths() {
            path.move_to(subpath.start());
            for segment in subpath.segments() {
                let steps = segment.flat_steps(tolerance).ceil().max(1.0);
                (1..=steps as usize)
                    .for_each(|step| path.line_to(segment.eval(step as f64 / steps)));
            }
            path.end_like(subpath);
        }
        Ok(path.finish_clamped())
    }
}
