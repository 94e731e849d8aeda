//! Vector paths for typeset diagrams, in the manner of PyX's `normpath`.
//!
//! A [`NormPath`] is lines and cubics, and every question about it gets an exact answer or one with
//! a stated error. Nearly everything is a method of it.
//!
//! ```
//! use osculate::{NormPath, Rect};
//!
//! let arch = NormPath::from_svg("M0 0 C0 4 4 4 4 0")?;
//! assert_eq!(arch.bbox(), Some(Rect::new(0.0, 0.0, 4.0, 3.0)));
//! assert!((arch.arclen() - 8.0).abs() < 1e-8);
//! assert_eq!(arch.intersections(&NormPath::line((0.0, 1.0), (4.0, 1.0))?)?.points.len(), 2);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! Coordinates are `f64` with y up. Angles are in radians, counter-clockwise. Curvatures and offsets
//! are positive to the left. Bad input gets an [`Error`]. A thing that does not exist is `None`, and so
//! is the answer to a plain question about a place that is NaN.
//!
//! A `tolerance` is a distance, and the last argument. Where there is a default, a twin method that
//! ends in `_within` takes it. Only lengths have an `accuracy` instead, which is a share of the length.
//!
//! | feature | default | adds |
//! | --- | --- | --- |
//! | `std` | yes | the choice of vector instructions at run time, and files; without it, `no_std` + `alloc` |
//! | `raster` | yes | PNG output, drawn exactly or by tiny-skia, and conversions with tiny-skia |
//! | `lyon` | yes | conversions with lyon_geom |
//! | `lyon-path` | | conversions with lyon's whole paths, for its tessellators |
//! | `boolean` | yes | unions and the like, faces, and inflated regions |
//! | `text` | | labels, with a default font, and nodes round them |
//! | `math` | | formulas in labels, with their fonts |
//! | `pdf` | | PDF output |
//! | `svg` | | whole SVG files as figures; path data needs no feature |
//! | `rayon` | | batches of boxes on all cores |
//! | `serde` | | storage |
//! | `arbitrary` | | valid paths for your own fuzzing |
//! | `libm` | | nothing: libm is always the fallback without `std` |
//!
//! Types of kurbo, arrayvec, tiny-skia, lyon_geom and lyon_path are part of the API, so those crates
//! are re-exported, and stay at compatible versions.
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
mod color;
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
// Without booleans, only parallels use the arrangement.
#[cfg_attr(not(feature = "boolean"), allow(dead_code))]
mod region;
pub mod spline;
pub mod stroke;
mod svg;
#[cfg(feature = "svg")]
pub mod svg_file;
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
#[cfg(feature = "lyon-path")]
pub use lyon_path;
pub use measure::{Measure, Position};
pub use normpath::{Frame, NormPath, Param, PathBuilder, Segment, Side, Subpath};
pub use query::FillRule;
#[cfg(feature = "raster")]
pub use tiny_skia;

#[cfg(all(doctest, feature = "math", feature = "raster"))]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(all(doctest, feature = "boolean", feature = "math", feature = "raster"))]
#[doc = include_str!("../docs/guide.md")]
struct UserGuide;

#[cfg(all(doctest, feature = "lyon-path", feature = "raster"))]
#[doc = include_str!("../docs/output.md")]
struct Output;

#[cfg(all(doctest, feature = "math"))]
#[doc = include_str!("../docs/labels.md")]
struct Labels;

#[cfg(all(doctest, feature = "math"))]
#[doc = include_str!("../docs/diagrams.md")]
struct Diagrams;

#[cfg(all(doctest, feature = "boolean"))]
#[doc = include_str!("../docs/regions.md")]
struct Regions;

#[cfg(doctest)]
#[doc = include_str!("../docs/curves.md")]
struct FairCurves;

#[cfg(doctest)]
#[doc = include_str!("../docs/warps.md")]
struct Warps;

#[cfg(all(doctest, feature = "svg"))]
#[doc = include_str!("../docs/svg-files.md")]
struct SvgFiles;
