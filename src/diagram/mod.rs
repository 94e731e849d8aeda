//! The parts of diagrams: nodes, connectors, arrows, braces, marks, hatching and placement.
//!
//! All of it is plain geometry, which a [`Figure`](crate::Figure) or any other renderer can draw.
//!
//! ```
//! use osculate::diagram::{Arrow, Arrowhead, Connector};
//! use osculate::{NormPath, Stroke};
//!
//! let (a, b) = (NormPath::circle((0.0, 0.0), 10.0)?, NormPath::circle((60.0, 0.0), 10.0)?);
//! let edge = Connector::arc_by_angle(0.5).gap(2.0).connect(&a, &b)?;
//! let edge = edge.path();
//! assert!((b.nearest(edge.end().unwrap()).unwrap().distance - 2.0).abs() < 1e-6);
//!
//! let parts = Arrow::new(Stroke::new(0.8)).end(Arrowhead::bent(6.0)).along(edge)?;
//! assert!(parts.shaft.arclen() < edge.arclen());
//! # Ok::<(), osculate::Error>(())
//! ```

mod angle;
mod arrow;
mod arrowhead;
#[cfg(feature = "text")]
mod border;
mod brace;
mod clearance;
mod connector;
mod edge;
mod gaps;
mod grid;
mod hatch;
mod head;
mod marks;
mod node;
mod place;
#[cfg(feature = "text")]
mod placement;
mod self_loop;
mod shaft;
mod terminal;
mod waypoints;

pub use angle::AngleMark;
pub use arrow::{Arrow, ArrowParts};
pub use arrowhead::Arrowhead;
#[cfg(feature = "text")]
pub use border::Border;
pub use brace::Brace;
pub use connector::{Connector, Legs};
pub use edge::Edge;
pub use hatch::Hatching;
pub use node::Node;
pub use place::{Target, slide, tile};
#[cfg(feature = "text")]
pub use placement::Placement;
pub use self_loop::SelfLoop;
pub use terminal::Terminal;
