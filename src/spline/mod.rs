//! Curvature-continuous paths: bridges between ends, splines through points, and functions.
//!
//! ```
//! use osculate::{bezier::Continuity, spline};
//!
//! let points = [(0.0, 0.0), (2.0, 1.0), (3.0, 3.0), (0.0, 2.0)];
//! let ring = spline::through(points, true)?;
//! assert!(ring.joints().all(|joint| joint.smoothness.is(Continuity::G2)));
//! # Ok::<(), osculate::Error>(())
//! ```

mod bridge;
mod family;
mod function;
mod graph;
mod interpolant;
mod knots;
mod plot;

pub(crate) use bridge::bridging_cubics;
pub use bridge::{blend, bridge};
pub(crate) use family::{Handles, is_fair};
pub use function::{Jet, from_function};
pub use graph::graph;
pub(crate) use interpolant::Interpolant;
pub use knots::{Knot, through};
pub use plot::{Boundary, plot};
