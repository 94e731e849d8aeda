//! Geometric checks, shared by the property tests and the fuzz targets.
//!
//! Each module has a `Case`, which is made from bytes, is checked apart from that, and reads and
//! writes itself as text. The failures of the past are kept in that form in `tests/regressions`.

#[macro_use]
pub mod case;
mod given;
mod ink;
pub mod input;
mod mirrors;
mod oracle;

pub mod bezier;
pub mod boolean;
pub mod boxes;
pub mod chain;
pub mod curvature;
pub mod deform;
pub mod diagram;
pub mod figure;
pub mod interior;
pub mod intersect;
pub mod measure;
pub mod offset;
pub mod path_data;
pub mod query;
pub mod spline;
pub mod stroke;
pub mod svg_file;
pub mod text;
