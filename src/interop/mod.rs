//! Conversions to and from other crates' types. Those that bring numbers in are checked.

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod kurbo;
#[cfg(feature = "lyon")]
mod lyon;
#[cfg(feature = "lyon-path")]
mod lyon_path;
mod param_curve;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "raster")]
mod skia;
