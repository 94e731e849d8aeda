//! Union, intersection and the like of filled regions, and the faces that curves enclose (feature
//! `boolean`).
//!
//! ```
//! use osculate::{NormPath, Rect};
//!
//! let plate = NormPath::rect(Rect::new(0.0, 0.0, 4.0, 4.0))?;
//! let notched = plate.difference(&NormPath::rect(Rect::new(3.0, 1.0, 5.0, 3.0))?)?;
//! assert_eq!(notched.signed_area(), 14.0);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! | to get | call |
//! | --- | --- |
//! | a set operation on two regions | [`union`](crate::NormPath::union) and its kin, or [`combined`](crate::NormPath::combined) |
//! | the union of many | [`union_all`](crate::NormPath::union_all) |
//! | a region's connected parts, each with its holes | [`pieces`](crate::NormPath::pieces) |
//! | a region without its small pieces and holes | [`without_specks`](crate::NormPath::without_specks) |
//! | the best place for a label | [`largest_disc`](crate::NormPath::largest_disc) |
//! | the areas that curves enclose, as a paint bucket finds them | [`Faces`] |
//!
//! # What a result is like
//!
//! The open subpaths of a region count as closed.
//!
//! - Its contours are closed, do not cross, and pass no point twice. Two may touch at a joint.
//! - Outer contours run counter-clockwise and holes clockwise, so either fill rule fills it alike.
//! - It has no joint within a straight line or within one cubic of the input, unless contours touch
//!   there. A segment that nothing cut keeps its coordinates.
//! - Outlines move by about 1e-9 of the size of the input, at most 1e-7, and what is thinner than
//!   that may vanish. Edges of the input that run as near each other can be left crossing by as little.
//!
//! It takes about n log n time for n segments and crossings. Crossings deep inside a
//! [`union_all`](crate::NormPath::union_all) do not count, and neither do those inside a heap of subpaths
//! that all run one way and are filled by the nonzero rule.

mod disc;
mod faces;
mod leaks;
mod operations;
mod piece;
mod specks;

pub use faces::Faces;
pub use operations::Operation;
pub use piece::Piece;
