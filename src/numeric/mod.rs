//! Roots, quadrature and vector kernels. Nothing here knows of paths.

pub(crate) mod bernstein;
pub(crate) mod box_tree;
pub(crate) mod boxes;
pub(crate) mod chords;
mod disjoint_sets;
pub(crate) mod foot;
mod gauss;
mod hull;
pub(crate) mod lanes;
pub(crate) mod quadrature;
pub(crate) mod ray;
mod reach;
pub(crate) mod roots;
pub(crate) mod sampling;
mod scale;
pub(crate) mod simd;
pub(crate) mod sort;
pub(crate) mod sweep;
pub(crate) mod tridiagonal;

pub(crate) use disjoint_sets::DisjointSets;
pub(crate) use hull::{ConvexPolygon, convex_hull};
pub(crate) use lanes::{Vectors, set_bits};
pub(crate) use reach::Reach;
pub(crate) use scale::{
    Local, distance, greater, lerp, lesser, magnitude, max_abs, norm, unit, unit_scale,
};
pub(crate) use simd::{inlined, vectorized};
