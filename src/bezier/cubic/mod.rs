//! What the derivative of a cubic says of its shape. This is the one owner of degenerate cubics.
//!
//! | file | job |
//! | --- | --- |
//! | `class` | decides, at one level of noise, whether a cubic is a point, is straight, stops, or is regular |
//! | `hodograph` | gives velocities, tangents and curvatures that agree with the class |
//! | `features` | finds inflections, extrema of the curvature, tight bends and loops |
//!
//! Read as a complex number, the velocity is a quadratic in `t`. A root within the noise of the real
//! axis is put on it and divided out. Directions then come from the factor that is left, which does
//! not vanish, so no caller needs a threshold for rest, for a missing handle or for straightness.

mod class;
mod features;
mod hodograph;
mod quadratic;

pub(crate) use class::{CLEAR_HANDLE, leg_noise};
pub(crate) use hodograph::{Bend, Hodograph};
pub(crate) use quadratic::Quadratic;
