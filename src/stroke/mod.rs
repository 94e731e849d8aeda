//! What a pen leaves along a path.

mod bbox;
mod dashes;
mod pen;

pub(crate) use dashes::Dash;
pub(crate) use pen::{Pen, check_stroke};
