//! Tight boxes of paths and of their strokes, and layout by them.
//!
//! Start with [`NormPath::bbox`](crate::NormPath::bbox) and
//! [`NormPath::stroke_bbox`](crate::NormPath::stroke_bbox).

mod batch;
mod extent;
mod fill;
mod hull;
mod layout;
mod support;

pub use batch::{of_cubics, of_paths};
pub(crate) use extent::Band;
pub use extent::{Extent, Extreme};
pub(crate) use fill::check_rect;
pub use hull::RotatedRect;
pub use layout::{Anchor, align, fit};
pub(crate) use support::{Mapped, NOTHING, Support, Upright, View};
