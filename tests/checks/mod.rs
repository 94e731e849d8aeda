//! Geometric checks on inputs made from bytes. The property tests and the fuzz targets share them.

pub mod bezier;
pub mod boolean;
pub mod boxes;
pub mod chain;
pub mod curvature;
pub mod deform;
pub mod diagram;
pub mod figure;
mod input;
pub mod intersect;
pub mod measure;
mod oracle;
pub mod path_data;
pub mod query;
pub mod spline;
