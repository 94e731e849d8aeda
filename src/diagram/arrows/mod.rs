//! Arrows: a shaft, and heads that are fitted to its ends.

pub(super) mod arrow;
pub(super) mod arrowhead;
mod head;
mod shaft;
