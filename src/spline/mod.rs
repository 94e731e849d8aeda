//! Curvature-continuous paths: bridges between ends, splines through points, fits, and functions.
//!
//! | from | call |
//! | --- | --- |
//! | two ends, or two paths | [`bridge`], [`blend`] |
//! | points to pass | [`fair`], or [`through`] for the C² spline |
//! | measured or drawn points | [`fit`] |
//! | a function | [`from_function`], [`graph`] |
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

mod approximant;
mod breaks;
mod bridge;
mod bspline;
mod clothoid;
mod euler;
mod fair;
mod family;
mod fit;
mod function;
mod gap;
mod graph;
mod guide;
mod interpolant;
mod knots;
mod plot;
mod samples;
mod skyline;
mod through;

pub(crate) use bridge::{LoopSize, bridging_cubics};
pub use bridge::{blend, bridge};
pub use fair::fair;
pub(crate) use family::{Handles, is_fair, peak_curvature};
pub use fit::{Fit, fit};
pub use function::{Jet, from_function};
pub use graph::graph;
pub(crate) use interpolant::Interpolant;
pub use knots::Knot;
pub use plot::{Boundary, plot};
pub use through::through;
