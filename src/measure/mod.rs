//! Lengths along a path, and cutting a path by length.
//!
//! [`NormPath::arclen`](crate::NormPath::arclen) gives the total. For anything else, make a
//! [`Measure`] once and ask it as often as you like.

mod cut;
mod length;
mod position;
mod table;

pub(crate) use length::DEFAULT_ACCURACY;
pub use position::{Beyond, Position};
pub use table::Measure;
pub(crate) use table::Walk;
