//! The two sides of a place on a curve.

/// Which limit to take where a path turns abruptly: at a corner or a cusp.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// As the path arrives.
    Before,
    /// As the path leaves.
    After,
}
