//! Labels on paths: what the user asks for, and the search for a clear place.

mod corners;
mod curved;
mod free_space;
mod placed;
pub(super) mod placement;
mod straight;
mod track;
