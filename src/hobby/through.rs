//! The plain curve through a list of points.

use super::start;
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// MetaPost's `z0 .. z1 .. z2`, with `.. cycle` if `closed`. It takes linear time.
///
/// One point makes a point, and none the empty path. As in MetaPost, a point that is given twice in
/// a row makes a corner.
///
/// # Errors
/// Names the index of a point that is not finite or too large.
///
/// ```
/// use std::f64::consts::PI;
/// use osculate::{Point, hobby};
///
/// let points = [Point::new(1.0, 0.0), Point::new(0.0, 1.0), Point::new(-1.0, 0.0), Point::new(0.0, -1.0)];
/// assert!((hobby::through(&points, true)?.arclen() - 2.0 * PI).abs() < 1e-3);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn through(points: &[Point], closed: bool) -> Result<NormPath> {
    check::points(points)?;
    let Some((&first, rest)) = points.split_first() else { return Ok(NormPath::new()) };
    let path = rest.iter().fold(start(first), |path, &point| path.to(point));
    if closed { path.cycle() } else { path.build() }
}

/// [`through`], for any points: tuples, an array, an iterator.
///
/// # Errors
/// As `through`.
///
/// ```
/// let blob = osculate::hobby::through_points([(0.0, 0.0), (3.0, 1.0), (1.0, 2.0)], true)?;
/// assert_eq!(blob.segment_count(), 3);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn through_points(
    points: impl IntoIterator<Item = impl Into<Point>>,
    closed: bool,
) -> Result<NormPath> {
    through(&points.into_iter().map(Into::into).collect::<Vec<_>>(), closed)
}
