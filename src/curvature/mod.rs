//! Cubics with a prescribed point, tangent and curvature at each end.
//!
//! The tangents fix the directions of the two handles. Their lengths α and β must then satisfy two
//! coupled quadratic equations, which have none to three solutions with α, β > 0. [`solve`] gives
//! them all and [`fairest`] picks one. Where no single cubic fits,
//! [`spline::bridge`](crate::spline::bridge) uses more.
//!
//! ```
//! use osculate::curvature::{End, fairest};
//!
//! // From a straight line into a bend of radius 1.
//! let start = End::new((0.0, 0.0), (1.0, 0.0), 0.0);
//! let end = End::new((3.0, 1.0), (0.0, 1.0), 1.0);
//! let transition = fairest(start, end)?;
//! assert!((transition.alpha - 1.5).abs() < 1e-14 && (transition.beta - 1.0).abs() < 1e-14);
//! # Ok::<(), osculate::Error>(())
//! ```

mod candidates;
mod end;
mod fairness;
mod solution;
mod system;

pub use end::End;
pub(crate) use end::angle_between;
pub use fairness::fairest;
pub(crate) use fairness::ranked_solutions;
pub use solution::{Solution, solve, solve_signed};
