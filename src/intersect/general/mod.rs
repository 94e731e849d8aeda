//! The general method, which settles any pair of segments.
//!
//! Each segment is cut into [`monotone`] arcs, so that the [`gap`] between two arcs is a function of
//! one variable. The places where that is within the tolerance gather into an [`encounter`], and
//! each of those is passed on as a [`meeting`].

mod encounter;
mod gap;
mod meeting;
mod monotone;

pub(super) use encounter::too_many;
pub(super) use meeting::{Meeting, SharedSpan, Sink, each_meeting};
pub(crate) use monotone::is_monotone;
