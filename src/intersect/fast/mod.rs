//! The fast paths, for what most pairs of segments are: apart, clearly crossing, or joined.
//!
//! A crossing is transversal if it is at a clear angle and away from any end. Each path either settles a
//! pair wholly, as the [general method](super::general) would, or says that it cannot.
//!
//! | path | takes | method |
//! | --- | --- | --- |
//! | [`fat_line`] | a line and any segment, one pair at a time | the distance from the line |
//! | [`batch`] | any segments, many pairs at a time | subdivision, with [`cull`] and [`newton`] in vector lanes |
//! | [`joint`] | monotone segments, one of which ends on the other | a wedge between their control points |

mod batch;
mod cull;
mod fat_line;
mod joint;
mod newton;

pub(crate) use batch::{BATCH, SegmentPair, TransversalCrossings, transversal_crossings};
pub(crate) use fat_line::{FatLine, Verdict};
pub(super) use joint::only_contact;
