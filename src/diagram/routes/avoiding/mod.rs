//! Routes that find their way round obstacles.
//!
//! | stage | file | what it does |
//! | --- | --- | --- |
//! | prepare | `obstacles`, `walls` | turns outlines into lines, once for all routes |
//! | set out | `scene` | says which obstacles a route may cross, and how its ends get clear of them |
//! | search | `visibility` | A* over the corners of the clearance round the lines |
//! | | `grid` | A* over a grid of the lines that touch that clearance |
//!
//! Both graphs are made only as far as `search` explores them. A route is found as a polyline, and
//! the connector rounds and cuts it like any other.

mod grid;
pub(in crate::diagram) mod obstacles;
mod scene;
mod search;
mod visibility;
mod walls;

pub(super) use grid::right_angled;
pub(super) use visibility::shortest;
