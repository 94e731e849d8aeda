//! What is drawn on or beside a path: ticks, angles, braces, gaps, grids and hatching.

mod along;
pub(super) mod angle;
pub(super) mod brace;
mod gaps;
mod grid;
pub(super) mod hatch;
