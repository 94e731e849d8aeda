//! Nodes, and where shapes go.

pub(super) mod border;
mod group;
pub(super) mod keepout;
#[cfg(feature = "text")]
mod labelled;
pub(super) mod node;
pub(super) mod place;
pub(super) mod travel;
