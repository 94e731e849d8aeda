//! Curvature-continuous paths: bridges between ends, splines through points, fits, and functions.
//!
//! | from | call |
//! | --- | --- |
//! | two ends, or two paths | [`bridge`], [`blend`] |
//! | points to pass | [`fair`], or [`through`] for the C² spline |
//! | measured or drawn points | [`fit`] |
//! | a function | [`from_function`], [`graph`], or [`graph_in`] if it has poles or jumps |
//! | a table of values | [`plot`] |
//!
//! ```
//! use osculate::{bezier::Continuity, spline};
//!
//! let points = [(0.0, 0.0), (2.0, 1.0), (3.0, 3.0), (0.0, 2.0)];
//! let ring = spline::fair(points, true)?;
//! assert!(ring.joints().all(|joint| joint.smoothness.is(Continuity::G2)));
//! # Ok::<(), osculate::Error>(())
//! ```

mod clothoids;
mod family;
mod fitting;
mod functions;
mod interpolant;
mod knots;
mod through;

pub(crate) use clothoids::bridge::{LoopSize, bridging_cubics};
pub use clothoids::bridge::{blend, bridge};
pub use clothoids::fair::fair;
pub(crate) use family::{Handles, is_fair, peak_curvature};
pub use fitting::fit::{Fit, fit};
pub use functions::function::{Jet, from_function};
pub use functions::graph::{graph, graph_in};
pub use functions::plot::{Boundary, plot};
pub(crate) use interpolant::Interpolant;
pub use knots::Knot;
pub use through::through;
