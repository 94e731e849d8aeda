//! Pixels, by either of two rasterisers.
//!
//! `image` has the public methods. Its `painter` goes through the marks, and hands each to the `exact`
//! rasteriser or to `skia`, which paint on a `layer`. Under both, a `shader` of tiny-skia colours
//! gradients and tiles.

mod dashes;
mod exact;
mod image;
mod layer;
mod painter;
mod shader;
mod skia;
mod window;
