//! The offsetter: one side of a subpath, with its corners and folds.

pub(super) mod corner;
mod fit;
mod fold;
mod offset;
pub(super) mod rim;
pub(super) mod side;
mod sketch;
mod stretches;
mod survey;
pub(super) mod tolerance;
pub(super) mod track;
