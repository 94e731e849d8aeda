//! The planar arrangement of a set of curves, and the outlines of unions of its faces.
//!
//! The method is snap rounding, which decides everything about nearness once. The plane is tiled by
//! tiny square cells. A cell that holds an end, a turning point or a crossing is a *node*, and a
//! curve that passes through such a cell is cut there. Shrinking each of these cells to a point
//! bends the plane without tearing it, so what remains is a planar graph. From then on every question
//! is either about whole numbers, or on which side of a curve lies a cell that the curve misses.
//!
//! | stage | makes | and promises |
//! | --- | --- | --- |
//! | [`strands`] | strands, monotone in x and y, and the nodes at their ends | no strand ends in the cell where it starts |
//! | [`pairs`] | the pairs of strands whose boxes meet | each pair once |
//! | [`crossings`] | the nodes where strands cross or touch | strands that come near each other elsewhere are listed as close |
//! | [`cuts`] | the cuts of each strand | a strand is cut at every node whose cell it enters |
//! | [`graph`] | edges between nodes, in order round each | edges meet only at nodes; those that lie on each other are one |
//! | [`faces`] | the face to the left of each half-edge, and its winding numbers | Euler's formula holds, or there is an error |
//! | [`contours`] | the boundary of a choice of faces | closed, with the choice on the left, and through no node twice |
//! | [`rejoin`] | segments | no joint in one cubic or one straight line, unless contours meet there |
//!
//! No kept crate does this for cubics: linesweeper 0.5 does not return on some inputs.

mod arrangement;
mod contours;
mod crossings;
mod cuts;
mod faces;
mod graph;
mod grid;
mod nodes;
mod pairs;
mod places;
mod ray;
mod rejoin;
mod strands;

pub(crate) use arrangement::{Arrangement, Curves};
#[cfg(feature = "boolean")]
pub(crate) use faces::Windings;
