//! Axes for plots: the map from data to the page, and the geometry that shows it.

pub(super) mod axis;
#[cfg(feature = "text")]
pub(super) mod key;
#[cfg(feature = "math")]
pub(super) mod parts;
#[cfg(feature = "math")]
mod ticks;
pub(super) mod window;
