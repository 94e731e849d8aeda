//! Paths under maps that are not affine. `tracer` turns any smooth curve into cubics, and the others
//! say what the curve is.

mod bend;
mod camera;
mod perspective;
mod tracer;
mod warp;

pub use camera::Camera;
pub use perspective::Perspective;
