//! SVG path data, in and out.
//!
//! The reader is written here because svgtypes gives no position for a bad value, and refuses some
//! valid spacing of arc flags. The tests hold the two against each other.

mod advice;
mod decimal;
mod number;
mod read;
mod scanner;
mod write;

pub(crate) use number::Number;
