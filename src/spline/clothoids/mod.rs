//! Bridges and fair splines: cubics that follow a guide of clothoids.

pub(super) mod bridge;
mod clothoid;
mod euler;
pub(super) mod fair;
mod gap;
mod guide;
