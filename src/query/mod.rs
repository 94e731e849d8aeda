//! Questions about a path: nearest points, distances, tangents, winding and area.
//!
//! Each takes a pass over the path. To ask many, make an [`Index`] once.

mod area;
mod distance;
mod hulls;
mod index;
mod nearest;
mod pair_search;
mod tally;
mod tangents;
mod winding;

pub use area::Orientation;
pub use distance::Proximity;
pub use index::Index;
pub use nearest::Nearest;
pub(crate) use pair_search::{Chords, best_pair};
pub use winding::FillRule;
