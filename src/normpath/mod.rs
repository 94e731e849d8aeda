//! The path and its parts: [`NormPath`], [`Subpath`], [`Segment`], and places on them.
//!
//! This module builds paths and edits them by parameter. Other modules add their own methods to
//! [`NormPath`].

mod arc;
mod assembler;
mod builder;
mod cut;
mod edit;
mod elements;
mod features;
mod flatten;
mod frame;
mod from_bezier;
mod joints;
mod layout;
mod param;
mod part;
mod path;
mod quadratics;
mod segment;
mod shapes;
mod sift;
mod subpath;
mod view;

pub use crate::bezier::side::Side;
pub(crate) use arc::Arc;
pub use arc::SvgArc;
pub(crate) use assembler::{Assembler, ROUNDING};
pub use builder::PathBuilder;
pub(crate) use cut::Stretch;
pub use frame::Frame;
pub use joints::Joint;
pub(crate) use layout::{Slot, controls};
pub use param::Param;
pub(crate) use part::SegmentPart;
pub use path::NormPath;
pub use segment::Segment;
pub(crate) use sift::Ranges;
pub use subpath::Subpath;
pub(crate) use view::PathView;
