//! What a shape is painted with: a colour, a gradient or a tile.
//!
//! A [`Paint`] is what the user gives. Once the shape is known it is checked, and becomes a
//! [`Source`], which is what the formats read. A figure holds sources, and the source of a tile holds a
//! figure, so those two types refer to each other.

mod gradient;
mod shading;
mod source;
mod style;
mod tile;

pub use crate::color::Color;
pub use gradient::Gradient;
pub use shading::Spread;
pub(super) use shading::{Shading, ShadingShape, Stop};
pub use source::Paint;
pub(super) use source::Source;
pub use style::Style;
pub use tile::Tile;
pub(super) use tile::Tiling;
