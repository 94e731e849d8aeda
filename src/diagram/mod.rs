//! The parts of diagrams: nodes, connectors, arrows, braces, marks, hatching, axes and placement.
//!
//! All of it is geometry, which a [`Figure`](crate::Figure) or any other renderer can draw.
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

mod arrows;
mod axes;
mod clearance;
#[cfg(feature = "text")]
mod labels;
mod layout;
mod marks;
mod routes;

pub use arrows::arrow::{Arrow, ArrowParts};
pub use arrows::arrowhead::Arrowhead;
pub use axes::axis::Axis;
#[cfg(feature = "text")]
pub use axes::key::Key;
#[cfg(feature = "math")]
pub use axes::parts::AxesParts;
pub use axes::window::Axes;
#[cfg(feature = "text")]
pub use labels::placement::Placement;
pub use layout::border::Border;
pub use layout::node::Node;
pub use layout::place::{Target, slide, tile};
pub use marks::angle::AngleMark;
pub use marks::brace::Brace;
pub use marks::hatch::Hatching;
pub use routes::avoiding::obstacles::Obstacles;
pub use routes::connector::Connector;
pub use routes::course::Legs;
pub use routes::edge::Edge;
pub use routes::self_loop::SelfLoop;
pub use routes::terminal::Terminal;
