//! MetaPost's paths: John Hobby's pleasing curves through points.
//!
//! ```
//! use osculate::hobby::{self, curl};
//!
//! // (0,0){up} .. (2,2) .. tension 2 .. {curl 0}(4,0) -- cycle
//! let sail = hobby::start((0.0, 0.0))
//!     .leaving((0.0, 1.0))
//!     .to((2.0, 2.0))
//!     .tension(2.0)
//!     .arriving(curl(0.0))
//!     .to((4.0, 0.0))
//!     .straight()
//!     .cycle()?;
//! assert_eq!(sail.segment_count(), 3);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! | MetaPost | here |
//! | --- | --- |
//! | `.. z` | [`to(z)`](HobbyBuilder::to) |
//! | `-- z` | [`line_to(z)`](HobbyBuilder::line_to) |
//! | `z{v} ..`, `.. {v}z` | [`leaving(v)`](HobbyBuilder::leaving), [`arriving(v)`](HobbyBuilder::arriving) |
//! | `{curl c}` | [`curl(c)`](curl) in place of `v` |
//! | `tension a and b` | [`tensions(a, b)`](HobbyBuilder::tensions) |
//! | `...` | `tension(`[`at_least(1.0)`](at_least)`)` |
//! | `controls a and b` | [`controls(a, b)`](HobbyBuilder::controls) |
//! | `cycle` | [`cycle()`](HobbyBuilder::cycle) |

mod builder;
mod solve;

pub use builder::{Heading, HobbyBuilder, Tension, at_least, curl, start};

use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// MetaPost's `z0 .. z1 .. z2`, with `.. cycle` if `closed`. It takes linear time.
///
/// One point makes a point, and none the empty path. As in MetaPost, a point that is given twice in
/// a row makes a corner.
///
/// # Errors
/// Names the index of a point that is not finite or too large.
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
/// let blob = osculate::hobby::curve([(0.0, 0.0), (3.0, 1.0), (1.0, 2.0)], true)?;
/// assert_eq!(blob.segment_count(), 3);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn curve(points: impl IntoIterator<Item = impl Into<Point>>, closed: bool) -> Result<NormPath> {
    through(&points.into_iter().map(Into::into).collect::<Vec<_>>(), closed)
}
