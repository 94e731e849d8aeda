//! The planar arrangement of a set of curves, and the outlines of unions of its faces.
//!
//! The method is snap rounding, which decides everything about nearness once. The plane is tiled by
//! tiny square pixels. One that holds an end, a turning point or a crossing is a *hot pixel*, and a
//! curve that passes through it is cut there. Shrinking each hot pixel to a point, its *node*,
//! bends the plane without tearing it, so what remains is a planar graph. From then on every question
//! is either about whole numbers, or on which side of a curve lies a pixel that the curve misses.
//!
//! | stage | makes | and promises |
//! | --- | --- | --- |
//! | [`arcs`] | arcs, monotone in x and y, and the nodes at their ends | no arc ends in the pixel where it starts |
//! | [`pairs`], or in a crowd a [`partition`](crate::intersect::partition) | the pairs of arcs that may be near | each pair once |
//! | [`crossings`] | the nodes where arcs cross or touch | arcs that come near each other elsewhere are listed as close |
//! | [`cuts`] | the cuts of each arc | an arc is cut at every hot pixel that it enters |
//! | [`graph`] | edges between nodes, in order round each | edges meet only at nodes; those that lie on each other are one |
//! | [`faces`] | the face to the left of each half-edge, and its winding numbers | Euler's formula holds, or there is an error |
//! | [`contours`] | the boundary of a choice of faces | closed, with the choice on the left, and through no node twice |
//! | [`rejoin`] | segments | no joint in one cubic or one straight line, unless contours meet there |
//!
//! A [`cascade`] of arrangements unites curves that have far more crossings than their union has corners.
//!
//! Loops over nodes and edges spell their pairs out, since `array::map` is not always inlined.
//!
//! No kept crate does this for cubics: linesweeper 0.5 does not return on some inputs.

mod arcs;
mod arrangement;
mod cascade;
mod contours;
mod crossings;
mod curves;
mod cuts;
mod faces;
mod graph;
mod grid;
mod nodes;
mod pairs;
mod places;
mod ray;
mod rejoin;
mod tolerance;

pub(crate) use arrangement::Arrangement;
pub(crate) use curves::Curves;
pub(crate) use faces::Windings;
pub(crate) use tolerance::FINEST_PIXEL;
#[cfg(feature = "boolean")]
pub(crate) use tolerance::PIXEL;
