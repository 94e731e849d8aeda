//! Bézier curves of any degree, and how smoothly two curves meet.
//!
//! ```
//! use osculate::bezier::{Bezier, Continuity};
//!
//! let quartic = Bezier::new([(0.0, 0.0), (1.0, 2.0), (2.0, -1.0), (3.0, 1.0), (4.0, 1.0)])?;
//! let next = quartic.continuation(2, [(7.0, 0.0)])?;
//! assert_eq!(quartic.smoothness(&next).best(), Continuity::C2);
//! let path = quartic.to_path(1e-6)?.joined(&next.to_path(1e-6)?);
//! assert_eq!(path.end(), Some((7.0, 0.0).into()));
//! # Ok::<(), osculate::Error>(())
//! ```

mod continuity;
mod cubic;
mod curve;
mod extent;
pub(crate) mod side;

pub(crate) use continuity::JOINT_TOLERANCE;
pub use continuity::{Continuity, Smoothness};
pub(crate) use cubic::{Bend, CLEAR_HANDLE, Hodograph, Quadratic};
pub(crate) use curve::elevate;
pub use curve::{Bezier, bernstein};
