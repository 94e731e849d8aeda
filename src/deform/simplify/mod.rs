//! Fewer segments for the same shape.
//!
//! kurbo's simplifier keeps every corner and does not bound its error. Here `runs` replaces the longest
//! run of segments that one line or cubic is shown to follow, and `rings` then splits the runs that
//! would make a ring cross itself or collapse.

mod method;
mod rings;
mod runs;

pub use method::Simplification;
