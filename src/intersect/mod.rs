//! Where paths meet: common points and shared stretches.
//!
//! ```
//! use osculate::{NormPath, intersect::Contact};
//!
//! let circle = NormPath::circle((0.0, 0.0), 1.0)?;
//! let square = NormPath::from_svg("M0 -1 H2 V0.5 H0 Z")?;
//! let found = circle.intersections(&square)?;
//! let kinds: Vec<_> = found.points.iter().map(|hit| hit.contact).collect();
//! assert_eq!(kinds, [Contact::Crossing, Contact::Crossing]);
//!
//! let same = circle.intersections(&circle.reversed())?;
//! assert!(same.points.is_empty() && !same.overlaps[0].same_direction);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! # What counts
//!
//! Two paths meet wherever they come within a tolerance of each other, and each connected stretch
//! of such nearness is one result. It is an [`Overlap`] if it runs from one joint, end or cusp to
//! another, and otherwise a [`Hit`]. So a tangency is one hit, however rounding falls. A path that
//! passes twice through a point of the other has a hit for each passage. Where the segments are shorter
//! than twice the tolerance, a stretch must be 32 tolerances long to be an overlap.
//!
//! A circle is cubics that stray from it by up to 5e-6 of its radius, so what is tangent to the true
//! circle may cross them twice. To find such a tangency as one hit, give a tolerance above that.
//!
//! The default tolerance is 1e-11 of the smaller path's size, but at least 1e-14 of the largest
//! coordinate.
//!
//! # Method
//!
//! kurbo has no intersection of two curves, and lyon_geom knows neither overlaps nor ends. Here one
//! general method settles any pair of segments, and three fast paths beside it take the transversal
//! crossings and joints. `docs/mathematics.md` explains it with a picture.

// The stages, and what each promises to the next. Debug builds assert that every place passed on is
// the same on both paths. All thresholds are in `tolerance`. A stage that runs out of steps or room
// returns an error.
//
// | stage | gives | promise |
// | --- | --- | --- |
// | `operands` | the tolerance, and local coordinates | the paths are about 1 across there |
// | `broad_phase`, by boxes or by a `partition` | pairs of segments | every pair within the tolerance, once |
// | `narrow_phase`, by `fast` or `general` | transversal crossings and meetings | each stretch of nearness of two arcs, once, and which of their ends it holds |
// | `link` | groups of meetings | one group for each connected stretch of nearness of the paths |
// | `fine_span`, `span` | a group's overlaps | each as long as it can be, within one lap |
// | `contact` | crossing or touching, for a group with no overlap | by the order of the four branches |
// | `collect` | the results | in order along the first path, and within the limit |

mod broad_phase;
mod clip;
mod collect;
mod contact;
pub(crate) mod fast;
mod fine_span;
mod general;
mod indexed;
mod link;
mod methods;
mod narrow_phase;
mod operands;
pub(crate) mod partition;
mod results;
#[cfg(test)]
mod route_tests;
mod span;
mod tolerance;
mod tree_pairs;

pub(crate) use collect::of_segments;
pub(crate) use general::is_monotone;
pub use results::{Contact, Hit, Intersections, Overlap, SegmentIntersections};
