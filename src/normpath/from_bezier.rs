//! Between paths and Bézier curves of any degree.

use super::{Assembler, NormPath, Segment};
use crate::bezier::{Bezier, elevate};
use crate::numeric::{distance, magnitude};
use crate::{check, prelude::*};

impl Segment {
    /// The two points of a line, or the four of a cubic.
    pub(crate) fn own_points(&self) -> &[Point] {
        if self.is_line() { &self.points[1..3] } else { &self.points }
    }
}

impl From<Segment> for Bezier {
    fn from(segment: Segment) -> Self {
        Self::of_valid(segment.own_points())
    }
}

impl Bezier {
    /// The curve as a path: exactly up to degree 3, and above it as cubics within `tolerance` that
    /// share its direction at their ends.
    ///
    /// # Errors
    /// If the tolerance is not positive, or too small for the coordinates.
    ///
    /// ```
    /// use osculate::bezier::Bezier;
    ///
    /// let quartic = Bezier::new([(0.0, 0.0), (1.0, 0.0), (2.0, 8.0), (3.0, 0.0), (4.0, 0.0)])?;
    /// assert!(quartic.to_path(1e-6)?.nearest((2.0, 3.0)).unwrap().distance <= 1e-6);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_path(&self, tolerance: f64) -> Result<NormPath> {
        check::tolerance(tolerance, magnitude(self.points()))?;
        let mut path = Assembler::new();
        match *self.points() {
            [only] => path.push(Segment::raw_line(only, only)),
            [start, end] => path.push(Segment::raw_line(start, end)),
            [p0, p1, p2] => path.push(Segment::raw(kurbo::QuadBez { p0, p1, p2 })),
            [p0, p1, p2, p3] => path.push(Segment::raw_cubic([p0, p1, p2, p3])),
            _ => add_cubics(&mut path, self, tolerance.max(f64::MIN_POSITIVE), 0)?,
        }
        path.finish()
    }
}

/// Halves `curve` until the cubic with its end derivatives is near enough. Two curves of one degree
/// are no further apart than their control points.
fn add_cubics(path: &mut Assembler, curve: &Bezier, tolerance: f64, depth: u32) -> Result<()> {
    let (points, degree) = (curve.points(), curve.degree());
    let handle = |from: usize, to: usize| points[from].lerp(points[to], degree as f64 / 3.0);
    let cubic = [points[0], handle(0, 1), handle(degree, degree - 1), points[degree]];
    let raised = elevate(cubic.to_vec(), degree);
    if raised.iter().zip(points).all(|(&a, &b)| distance(a, b) <= tolerance) {
        path.push(Segment::raw_cubic(cubic));
        return Ok(());
    }
    if depth == 24 {
        return Err(Error::new(
            ErrorKind::Numerical,
            "rounding in this degree exceeds the tolerance",
        ));
    }
    curve.split_within(0.5).iter().try_for_each(|half| add_cubics(path, half, tolerance, depth + 1))
}
