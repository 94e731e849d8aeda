//! The parts of diagrams: arrows, connectors, braces, hatching and placement.
//!
//! All of it is plain geometry, which a [`Figure`](crate::Figure) or any other renderer can draw.
//!
//! ```
//! use osculate::diagram::{Arrow, Arrowhead, Connector};
//! use osculate::{NormPath, Stroke};
//!
//! let (a, b) = (NormPath::circle((0.0, 0.0), 10.0)?, NormPath::circle((60.0, 0.0), 10.0)?);
//! let edge = Connector::arc_by_angle(0.5).gap(2.0).between(&a, &b)?;
//! assert!((b.nearest(edge.end().unwrap()).unwrap().distance - 2.0).abs() < 1e-6);
//!
//! let parts = Arrow::new(Stroke::new(0.8)).end(Arrowhead::bent(6.0)).along(&edge)?;
//! assert!(parts.shaft.arclen() < edge.arclen());
//! # Ok::<(), osculate::Error>(())
//! ```

mod arrow;
mod arrowhead;
mod brace;
mod clearance;
mod connector;
mod gaps;
mod hatch;
mod marks;
mod place;
mod self_loop;

pub use arrow::{Arrow, ArrowParts};
pub use arrowhead::Arrowhead;
pub use brace::Brace;
pub use connector::{Connector, Legs};
pub use hatch::Hatching;
pub use place::{Target, slide, tile};
pub use self_loop::SelfLoop;
