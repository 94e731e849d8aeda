//! Functions and tables of values as paths.

pub(super) mod function;
pub(super) mod graph;
pub(super) mod plot;
mod survey;
