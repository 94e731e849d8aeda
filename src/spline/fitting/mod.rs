//! A B-spline of few spans near measured points.

mod approximant;
mod breaks;
mod bspline;
pub(super) mod fit;
mod samples;
mod skyline;
