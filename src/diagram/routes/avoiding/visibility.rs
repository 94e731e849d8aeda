//! The shortest route, by a reduced visibility graph.
//!
//! A taut route bends only at corners of the clearance, and each of its lines is tangent to the
//! clearance at both ends. That test is cheap and leaves few lines, of which the search then holds
//! only the promising ones against the walls.

use super::obstacles::Obstacles;
use super::scene::{Scene, no_way};
use super::search::{GOAL, Graph, START, Step, cheapest_way};
use super::walls::{ANGLE_SLACK, Corner, SLACK};
use crate::diagram::routes::terminal::MeasuredTerminal;
use crate::numeric::{distance, max_abs};
use crate::prelude::*;

/// The corners of the shortest polyline from centre to centre.
pub(in crate::diagram::routes) fn shortest(
    obstacles: &Obstacles,
    terminals: [&MeasuredTerminal<'_>; 2],
) -> Result<Vec<Point>> {
    let scene = Scene::new(obstacles, terminals)?;
    Ok(scene.corners_of(&taut_polyline(&scene)?))
}

/// The shortest polyline from centre to centre, in local coordinates.
pub(super) fn taut_polyline(scene: &Scene<'_>) -> Result<Vec<Point>> {
    let [from, to] = [0, 1].map(|which| scene.ends[which].center);
    if scene.is_direct() {
        return Ok(vec![from, to]);
    }
    let corners = &scene.obstacles.outlines.corners;
    let (departures, arrivals) = (scene.exits(0), scene.exits(1));
    let first_arrival = corners.len() + departures.len();
    let exits = [departures, arrivals].concat();
    let mut graph = Visibility { scene, corners, exits, first_arrival };
    let way = cheapest_way(&mut graph)?.ok_or_else(no_way)?;
    let points = way.into_iter().map(|vertex| graph.point(vertex as usize));
    Ok([from].into_iter().chain(points).chain([to]).collect())
}

/// Its vertices are the corners, then the exits of the first end, and then those of the second.
struct Visibility<'a> {
    scene: &'a Scene<'a>,
    corners: &'a [Corner],
    exits: Vec<Point>,
    first_arrival: usize,
}

impl Visibility<'_> {
    fn point(&self, vertex: usize) -> Point {
        let corner = self.corners.get(vertex).map(|corner| corner.point);
        corner.unwrap_or_else(|| self.exits[vertex - self.corners.len()])
    }

    /// Whether the line from `corner` to `point` stays on the outside of that corner.
    fn is_tangent(&self, corner: &Corner, point: Point) -> bool {
        self.may_be_tangent(corner, &Rect::from_points(point, point))
    }

    /// Whether that may hold for a point in `rect`.
    fn may_be_tangent(&self, corner: &Corner, rect: &Rect) -> bool {
        self.scene.count_test();
        let (offset, half) = (rect.center() - corner.point, rect.size().to_vec2() * 0.5);
        let slack = ANGLE_SLACK * max_abs(offset) + SLACK * self.scene.clearance;
        let [first, second] = corner.sides.map(|side| {
            let (left, reach) = (side.cross(offset), side.x.abs() * half.y + side.y.abs() * half.x);
            i8::from(left > reach + slack) - i8::from(left < -reach - slack)
        });
        first * second <= 0
    }

    /// Whether a route may go straight between `corner` and an `exit`. An exit can lie between the
    /// clearance and the polygon round it, from where no line is tangent to the corners nearby.
    fn leads_to(&self, corner: &Corner, exit: Point) -> bool {
        self.is_tangent(corner, exit) || max_abs(corner.point - exit) < self.scene.clearance
    }
}

impl Graph for Visibility<'_> {
    fn steps(&mut self, from: u64, steps: &mut Vec<Step>) {
        let [start, goal] = [0, 1].map(|which| self.scene.ends[which].center);
        let origin = if from == START { start } else { self.point(from as usize) };
        let step = |to: usize| {
            let point = self.point(to);
            Step { to: to as u64, cost: distance(origin, point), rest: distance(point, goal) }
        };
        if from == START {
            return steps.extend((self.corners.len()..self.first_arrival).map(step));
        }
        if from >= self.first_arrival as u64 {
            return steps.push(Step { to: GOAL, cost: distance(origin, goal), rest: 0.0 });
        }
        let arrivals = self.first_arrival..self.corners.len() + self.exits.len();
        let is_obstacle = |&index: &usize| !self.scene.is_ignored[self.corners[index].shape];
        if let Some(corner) = self.corners.get(from as usize) {
            let ahead =
                self.scene.obstacles.corner_tree.search(|rect| self.may_be_tangent(corner, rect));
            let tangent = ahead.filter(|&index| self.is_tangent(&self.corners[index], origin));
            steps.extend(tangent.filter(is_obstacle).map(step));
            steps
                .extend(arrivals.filter(|&exit| self.leads_to(corner, self.point(exit))).map(step));
        } else {
            let tangent =
                (0..self.corners.len()).filter(|&i| self.leads_to(&self.corners[i], origin));
            steps.extend(tangent.filter(is_obstacle).chain(arrivals).map(step));
        }
    }

    fn is_open(&self, from: u64, to: u64) -> bool {
        from == START
            || to == GOAL
            || self.scene.is_clear(self.point(from as usize), self.point(to as usize))
    }

    fn take_tests(&self) -> usize {
        self.scene.tests.take()
    }
}
