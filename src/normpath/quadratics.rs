//! Quadratics in place of cubics, by kurbo's port of fontTools' cu2qu.

use kurbo::BezPath;

use super::{NormPath, Segment};
use crate::numeric::{Local, norm};
use crate::{check, prelude::*};

/// How far rounding can move a quadratic that was raised to a cubic, over the largest coordinate.
const RAISING_ERROR: f64 = 32.0 * f64::EPSILON;

impl NormPath {
    /// The path as lines and quadratics within `tolerance`, for TrueType and for GPU renderers.
    ///
    /// A cubic that was a quadratic comes back as that. Any other takes as many as in fontTools' cu2qu:
    /// they keep its end tangents, and meet half way between their control points, where TrueType needs
    /// no point. Only a cubic that takes over a hundred is halved first.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let arch = NormPath::from_svg("M0 0 Q3 6 6 0 Z")?;
    /// assert_eq!(arch.to_quadratics(1e-9)?.to_svg(), "M0,0 Q3,6 6,0 Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_quadratics(&self, tolerance: f64) -> Result<BezPath> {
        check::tolerance(tolerance, self.magnitude())?;
        // A quadratic strays from a cubic by about a twentieth of the third difference.
        let count = |cubic: Segment| (norm(third_difference(&cubic)) / (20.0 * tolerance)).cbrt();
        check::pieces("quadratics", self.segments().filter(|s| !s.is_line()).map(count).sum())?;
        let mut path = BezPath::new();
        for subpath in self.subpaths() {
            path.move_to(subpath.start());
            for segment in subpath.stated_segments() {
                if segment.is_line() {
                    path.line_to(segment.end());
                } else {
                    add_quadratics(&segment, tolerance, &mut path);
                }
            }
            if subpath.is_closed() {
                path.close_path();
            }
        }
        Ok(path)
    }
}

fn third_difference(cubic: &Segment) -> Vec2 {
    let [p0, p1, p2, p3] = cubic.points;
    (p3 - p0) - (p2 - p1) * 3.0
}

fn add_quadratics(cubic: &Segment, tolerance: f64, path: &mut BezPath) {
    let [p0, p1, p2, p3] = cubic.points;
    let rounding = RAISING_ERROR * cubic.magnitude();
    // cu2qu looks for the control point where the tangents cross, which those of a straight one do not.
    if norm(third_difference(cubic)) <= rounding {
        let control = (p1 + (p1 - p0) * 0.5).midpoint(p2 + (p2 - p3) * 0.5);
        return path.quad_to(control, p3);
    }
    let local = Local::around(&cubic.points);
    let accuracy = ((tolerance - rounding) * local.scale).min(f64::MAX.sqrt());
    let Some(spline) = cubic.map(|at| local.to_local(at)).to_cubic().approx_spline(accuracy) else {
        let halves = [cubic.between(0.0, 0.5), cubic.between(0.5, 1.0)];
        return halves.iter().for_each(|half| add_quadratics(half, tolerance, path));
    };
    let inner = &spline.points()[1..spline.points().len() - 1];
    let mut controls = inner.iter().map(|&control| local.to_global(control)).peekable();
    while let Some(control) = controls.next() {
        path.quad_to(control, controls.peek().map_or(p3, |&next| control.midpoint(next)));
    }
}
