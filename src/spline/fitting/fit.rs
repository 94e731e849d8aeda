//! A smooth path of few cubics near measured points.

use core::f64::consts::PI;

use super::breaks::BreakSearch;
use super::samples::{Samples, with_missed_corners};
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::{Local, distance, magnitude};
use crate::spline::family::bending;
use crate::spline::{Knot, fair};
use crate::{check, prelude::*};

/// The share of the tolerance that the search uses. The rest is for rounding, and for moving pinned
/// ends onto their points.
const MARGIN: f64 = 0.99;

/// A fit that bends this many times as much as the fair spline through its points has kinks.
const KINKED: f64 = 2.0;

/// A fit that is this many times as long as the fair spline goes out of its way.
const ROUNDABOUT: f64 = 1.25;

/// Points this near, as a share of the largest coordinate, differ by rounding.
const SAME_POINT: f64 = 1e-15;

/// The error that solving for the control points can leave in them, over the largest coordinate.
const SOLVER_ERROR: f64 = 1e-11;

/// The bending, times the size, that rounding can give a straight fit.
const NO_BENDING: f64 = 1e-6;

/// How [`fit`] follows its points. A number converts to one with that tolerance.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Fit {
    tolerance: f64,
    corner_angle: Option<f64>,
    has_pinned_ends: bool,
}

impl Fit {
    /// A fit that passes within `tolerance` of every point. Make it larger than the worst point's
    /// error, or the path will follow the noise too.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, corner_angle: None, has_pinned_ends: false }
    }

    /// Keeps a corner wherever the points turn by `angle` or more, in radians, within a few
    /// tolerances. Without this there are none. A closed path starts at its first corner.
    pub fn corners(self, angle: f64) -> Self {
        Self { corner_angle: Some(angle), ..self }
    }

    /// Makes an open path start exactly on the first point and end on the last. Without this they are
    /// as noisy as any other, and only within the tolerance.
    pub fn pinned_ends(self) -> Self {
        Self { has_pinned_ends: true, ..self }
    }
}

impl From<f64> for Fit {
    fn from(tolerance: f64) -> Self {
        Self::new(tolerance)
    }
}

/// A curvature-continuous path of few cubics that passes near `points`, in their order.
///
/// It is for measured or drawn points: every one lies within the tolerance of the path, and noise
/// below that is smoothed away. A point that repeats the one before it is ignored. One point makes a
/// point, and none the empty path.
///
/// Points that are so sparse or so noisy that a fit would kink or swing wide between them get the
/// [`fair`] spline through them. Many points that go back along their own track make a cusp.
///
/// # Errors
/// Names the index of a point that is not finite or too large. Also if the tolerance is not positive
/// or passes a [limit](crate::limits), or the angle of corners is not above 0 and at most π.
///
/// ```
/// use osculate::spline::{self, Fit};
///
/// let noise = |i: u32| 0.01 * f64::from(i * i % 7) - 0.03;
/// let points = (0..=100).map(|i| (0.1 * f64::from(i), (0.1 * f64::from(i) - 5.0).abs() + noise(i)));
/// let vee = spline::fit(points, false, Fit::new(0.05).corners(0.8))?;
/// assert_eq!(vee.segment_count(), 2);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn fit(
    points: impl IntoIterator<Item = impl Into<Point>>,
    closed: bool,
    fit: impl Into<Fit>,
) -> Result<NormPath> {
    let mut points: Vec<Point> = points.into_iter().map(Into::into).collect();
    let fit = fit.into();
    check::points(&points)?;
    let size = magnitude(&points);
    check::tolerance(fit.tolerance, size)?;
    if let Some(angle) = fit.corner_angle.filter(|&angle| !(angle > 0.0 && angle <= PI)) {
        let message =
            format!("the angle of a corner must be above 0 and at most π, but is {angle:?}");
        return Err(Error::invalid(message));
    }
    let is_repeat =
        |a: Point, b: Point| distance(a, b) <= (SAME_POINT * size).max(f64::MIN_POSITIVE);
    let last = points.last().copied();
    points.dedup_by(|a, b| is_repeat(*a, *b));
    if let ([_, .., kept], Some(last)) = (&mut points[..], last) {
        *kept = last;
    }
    while closed && points.len() > 1 && is_repeat(points[0], points[points.len() - 1]) {
        points.pop();
    }
    if points.len() < 3 {
        return if closed { fair(points, true) } else { NormPath::polyline(points) };
    }
    if let Some(angle) = fit.corner_angle {
        points = with_missed_corners(&points, closed, angle, fit.tolerance);
    }
    fit.near(points, closed)
}

impl Fit {
    /// The fit to three points or more, each distinct from the one before.
    fn near(&self, mut points: Vec<Point>, closed: bool) -> Result<NormPath> {
        let local = Local::around(&points);
        // A tolerance beyond the size of the points says no more than that size.
        let tolerance = (MARGIN * self.tolerance * local.scale).min(2.0);
        let samples_of = |points: &[Point]| {
            Samples::new(points.iter().map(|&at| local.to_local(at)).collect(), closed, tolerance)
        };
        let mut samples = samples_of(&points);
        let mut corners = self.corner_angle.map(|angle| samples.corners(angle)).unwrap_or_default();
        if closed && let Some(&first) = corners.first() {
            // A ring that starts at a corner needs no joint besides.
            points.rotate_left(first);
            corners.iter_mut().for_each(|corner| *corner -= first);
            samples = samples_of(&points);
        }
        let has_pinned_ends = self.has_pinned_ends && !closed;
        let mut search = BreakSearch { samples: &samples, corners, has_pinned_ends };
        let found = search.best(self.corner_angle);
        let through_points = || {
            let knot = |(i, &point): (usize, &Point)| match search.corners.binary_search(&i) {
                Ok(_) => Knot::new(point).corner(),
                Err(_) => Knot::new(point),
            };
            fair(points.iter().enumerate().map(knot), closed)
        };
        let Some(found) = found.filter(|found| !found.is_looping()) else {
            return through_points();
        };
        debug_assert!(found.worst() <= 1.0, "a sample is {} tolerances off", found.worst());
        let mut cubics: Vec<Segment> =
            found.cubics.iter().map(|cubic| cubic.map(|at| local.to_global(at))).collect();
        let count = cubics.len();
        let is_wild = found.is_wild();
        if is_wild || 3 * count >= points.len() {
            let round = through_points()?;
            let bound = KINKED * bending(&round.segments().collect::<Vec<_>>());
            // Both may be straight but for rounding.
            let is_kinked = bending(&cubics) > bound + NO_BENDING * local.scale;
            let longest = round.arclen() * if is_wild { 1.0 } else { ROUNDABOUT };
            if is_kinked || cubics.iter().map(Segment::arclen).sum::<f64>() > longest {
                return Ok(round);
            }
        }
        if has_pinned_ends {
            cubics[0].points[0] = points[0];
            cubics[count - 1].points[3] = points[points.len() - 1];
        }
        let mut path = Assembler::with_capacity(count);
        if closed {
            cubics[count - 1].points[3] = cubics[0].start();
        }
        let spare = 0.5 * (1.0 - MARGIN) * self.tolerance;
        sharpen_cusps(&mut cubics, closed, spare.min(SOLVER_ERROR * magnitude(&points)));
        path.extend(cubics);
        if closed {
            path.close();
        }
        path.finish()
    }
}

/// Takes away both handles of a joint if they are within `rounding`. Their directions would give a cusp
/// two stray hooks.
fn sharpen_cusps(cubics: &mut [Segment], closed: bool, rounding: f64) {
    for after in usize::from(!closed)..cubics.len() {
        let before = after.checked_sub(1).unwrap_or(cubics.len() - 1);
        let joint = cubics[after].start();
        let handles = [cubics[before].points[2], cubics[after].points[1]];
        if handles.iter().all(|&handle| distance(handle, joint) <= rounding) {
            cubics[before].points[2] = cubics[before].end();
            cubics[after].points[1] = joint;
        }
    }
}
