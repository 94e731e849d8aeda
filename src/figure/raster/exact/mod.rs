//! The share of each pixel's area that a shape covers.
//!
//! This is our own. tiny-skia samples a pixel 4 × 4, so that a thin line doubles or vanishes; and
//! summing signed areas, as font rasterisers do, miscounts a shape that overlaps itself, as the
//! outline of a stroke does. Signed areas are exact in most pixels, though, so only the others are
//! looked at closely.
//!
//! | stage | job |
//! | --- | --- |
//! | `parts` | cuts a long stroke into parts, whose outlines are made one at a time |
//! | `scan` | divides the image into windows that take little memory, and reads each row by row |
//! | `contour` | flattens a path, and clamps it to the window |
//! | `grid` | cuts the contours into passes, each through one pixel, in whole numbers |
//! | `coverage` | measures a pixel from the areas of its passes, where none cross |
//! | `strips` | measures any pixel, by a sweep |

mod contour;
mod coverage;
mod grid;
mod parts;
mod scan;
mod strips;

pub(super) use scan::{Scanner, Visit};
