//! Routes between shapes, and the edges that follow them.

pub(super) mod avoiding;
pub(super) mod connector;
pub(super) mod course;
pub(super) mod edge;
pub(super) mod self_loop;
pub(super) mod terminal;
mod waypoints;
