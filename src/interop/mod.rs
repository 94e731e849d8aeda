//! Conversions to and from other crates' types. Those that bring numbers in are checked.

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod kurbo;
#[cfg(feature = "lyon")]
mod lyon;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "raster")]
mod skia;
