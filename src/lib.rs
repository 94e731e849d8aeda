//! Vector paths for typeset diagrams, in the manner of PyX's `normpath`.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

pub mod bezier;
#[cfg(feature = "boolean")]
pub mod boolean;
pub mod bounds;
mod check;
pub mod curvature;
pub mod deform;
pub mod diagram;
mod error;
pub mod figure;
pub mod hobby;
mod interop;
pub mod intersect;
pub mod limits;
pub mod measure;
pub mod normpath;
mod numeric;
mod prelude;
pub mod query;
pub mod spline;
mod svg;
#[cfg(feature = "text")]
pub mod text;

pub use arrayvec;
pub use bounds::Anchor;
pub use error::{Error, ErrorKind, Place, Result};
pub use figure::{Color, Figure, Page};
pub use kurbo;
pub use kurbo::{Affine, Cap, CubicBez, Join, Line, Point, Rect, Stroke, Vec2};
#[cfg(feature = "lyon")]
pub use lyon_geom;
pub use measure::{Measure, Position};
pub use normpath::{Frame, NormPath, Param, PathBuilder, Segment, Side, Subpath};
pub use query::FillRule;
#[cfg(feature = "raster")]
pub use tiny_skia;
