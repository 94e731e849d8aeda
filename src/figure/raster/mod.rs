//! Pixels, each inked by the share of its area that a shape covers.
//!
//! The scan conversion is our own. tiny-skia samples a pixel 4 × 4, so that a thin line doubles or
//! vanishes; and summing signed areas, as font rasterisers do, miscounts a shape that overlaps
//! itself, as the outline of a stroke does.
//!
//! `scan` cuts a path's `edge`s into rows and pixels, `coverage` measures one pixel, `layer` blends
//! the result, and `image` has the public methods.

mod coverage;
mod edge;
mod image;
mod layer;
mod scan;
mod shader;
mod window;
