//! Questions about a path: nearest points, distances, tangents, winding and area.

mod area;
mod distance;
mod index;
mod nearest;
mod pair_search;
mod tangents;
mod winding;

pub use area::Orientation;
pub use distance::Proximity;
pub(crate) use index::Index;
pub use nearest::Nearest;
pub(crate) use pair_search::{Chords, best_pair};
pub use winding::FillRule;
