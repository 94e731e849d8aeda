//! The names nearly every module uses, the same with and without `std`.

pub(crate) use alloc::{boxed::Box, format, string::String, vec, vec::Vec};

pub(crate) use arrayvec::ArrayVec;
#[cfg(not(feature = "std"))]
pub(crate) use core_maths::CoreFloat as _;
pub(crate) use kurbo::{Affine, CubicBez, Line, Point, Rect, Vec2};

pub(crate) use crate::error::{Error, ErrorKind, Result};
pub(crate) use crate::numeric::sort::CompactSort as _;
