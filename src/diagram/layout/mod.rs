//! Nodes, and where shapes and labels go.

#[cfg(feature = "text")]
pub(super) mod border;
pub(super) mod node;
pub(super) mod place;
#[cfg(feature = "text")]
pub(super) mod placement;
