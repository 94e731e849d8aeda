//! Roots, quadrature and vector kernels. Nothing here knows of paths.

pub(crate) mod bernstein;
pub(crate) mod box_tree;
pub(crate) mod boxes;
mod hull;
pub(crate) mod quadrature;
pub(crate) mod roots;
mod scale;
pub(crate) mod simd;
pub(crate) mod tridiagonal;

pub(crate) use hull::convex_hull;
pub(crate) use scale::{Local, distance, lerp, magnitude, max_abs, norm, unit, unit_scale};
