//! The C² spline of y over x.

use crate::normpath::{Assembler, NormPath};
use crate::spline::Interpolant;
use crate::{Place, check, prelude::*};

/// Heights that agree to this share of the greatest close a period, as those of a sine do.
const SAME_HEIGHT: f64 = 1e-12;

/// What holds at the two ends of a [`plot`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Boundary {
    /// The second derivative is 0.
    #[default]
    Natural,
    /// The slopes are given.
    Clamped {
        /// dy/dx at the first point.
        start: f64,
        /// dy/dx at the last point.
        end: f64,
    },
    /// The curve continues into a copy of itself. The first and last y must be equal.
    Periodic,
}

/// The graph of the C² cubic spline through `points`, whose x must rise. It takes linear time.
///
/// One point makes a point, and none the empty path.
///
/// # Errors
/// Names the index of a point that is not valid, is not right of the one before, or does not close
/// a period.
///
/// ```
/// use osculate::spline::{self, Boundary};
///
/// let points = [(0.0, 0.0), (1.0, 1.0), (2.0, 4.0)];
/// let parabola = spline::plot(points, Boundary::Clamped { start: 0.0, end: 4.0 })?;
/// assert!(parabola.nearest((1.5, 2.25)).unwrap().distance < 1e-14);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn plot(
    points: impl IntoIterator<Item = impl Into<Point>>,
    boundary: Boundary,
) -> Result<NormPath> {
    let points: Vec<Point> = points.into_iter().map(Into::into).collect();
    check::points(&points)?;
    let slopes = match boundary {
        Boundary::Clamped { start, end } => {
            [Some(check::number("the slope", start)?), Some(check::number("the slope", end)?)]
        }
        Boundary::Natural | Boundary::Periodic => [None; 2],
    };
    let [first, .., last] = points[..] else { return NormPath::polyline(points) };
    let steps: Vec<f64> = points.windows(2).map(|pair| pair[1].x - pair[0].x).collect();
    if let Some(index) = steps.iter().position(|&step| step <= 0.0) {
        return Err(
            Error::invalid("x must rise from each point to the next").at(Place::Index(index + 1))
        );
    }
    let is_periodic = boundary == Boundary::Periodic;
    let height = points.iter().map(|point| point.y.abs()).fold(0.0, f64::max);
    if is_periodic && (first.y - last.y).abs() > SAME_HEIGHT * height {
        return Err(Error::invalid("a period must end at the y where it starts")
            .at(Place::Index(steps.len())));
    }
    // Only y is interpolated, since x does not come round in a period.
    let heights: Vec<Point> = points[..points.len() - usize::from(is_periodic)]
        .iter()
        .map(|p| Point::new(0.0, p.y))
        .collect();
    let given = |i: usize| if i == 0 { slopes[0] } else { slopes[1].filter(|_| i == steps.len()) };
    let spline =
        Interpolant::new(&heights, &steps, |i| given(i).map(|slope| Vec2::new(0.0, slope)));
    let mut path = Assembler::with_capacity(steps.len());
    path.move_to(first);
    for (cubic, pair) in spline.cubics().zip(points.windows(2)) {
        let control = |share: f64, index: usize| {
            Point::new(pair[0].lerp(pair[1], share).x, cubic.points[index].y)
        };
        path.curve_to(control(1.0 / 3.0, 1), control(2.0 / 3.0, 2), pair[1]);
    }
    path.finish()
}
