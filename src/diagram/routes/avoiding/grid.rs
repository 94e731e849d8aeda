//! The best route along the axes, on a grid of the lines that matter.

use super::obstacles::Obstacles;
use super::scene::{COMPASS, Scene, no_way};
use super::search::{GOAL, Graph, START, Step, cheapest_way};
use super::visibility::taut_polyline;
use super::walls::{Ray, SLACK, Span};
use crate::diagram::routes::terminal::MeasuredTerminal;
use crate::numeric::distance;
use crate::prelude::*;

/// The length that a bend counts as, in clearances.
const BEND: f64 = 2.0;

/// The share of that which a bend costs half way between the ends. This only settles ties.
const BEND_HALF_WAY: f64 = 1.0 - 1e-4;

/// The size of the steps through a slanting gap, in clearances, and the most of them along a route.
const STAIR: f64 = 0.25;
const MOST_STAIRS: f64 = 256.0;

/// The corners of the best route from centre to centre. Of equal routes, one that bends level with
/// `middle` is taken.
pub(in crate::diagram::routes) fn right_angled(
    obstacles: &Obstacles,
    terminals: [&MeasuredTerminal<'_>; 2],
    middle: Point,
) -> Result<Vec<Point>> {
    let mut scene = Scene::new(obstacles, terminals)?;
    let apart = scene.ends[1].center - scene.ends[0].center;
    if apart.x.abs().min(apart.y.abs()) <= SLACK * scene.clearance && scene.is_direct() {
        return Ok(Vec::new());
    }
    scene.avoid(terminals)?;
    let middle = obstacles.local.to_local(middle);
    let mut found = Grid::new(&scene, middle, &[]).polyline()?;
    if found.is_none() {
        let taut = taut_polyline(&Scene::new(obstacles, terminals)?)?;
        found = Grid::new(&scene, middle, &stairs(&taut, scene.clearance)).polyline()?;
    }
    Ok(scene.corners_of(&found.ok_or_else(no_way)?))
}

/// Points at small steps along a `polyline`.
fn stairs(polyline: &[Point], clearance: f64) -> Vec<Point> {
    let lines = || polyline.windows(2).map(|ends| (ends, distance(ends[0], ends[1])));
    let step =
        (STAIR * clearance).max(lines().map(|(_, length)| length).sum::<f64>() / MOST_STAIRS);
    let points = lines().flat_map(|(ends, length)| {
        let count = (length / step).ceil();
        (0..count as usize).map(move |index| ends[0].lerp(ends[1], index as f64 / count))
    });
    points.collect()
}

/// A crossing of the grid, and the way in which a route passes it.
#[derive(Clone, Copy)]
struct State {
    /// Its column and its row.
    place: [usize; 2],
    /// An index of [`COMPASS`], whose parity is that of the axis.
    heading: usize,
}

struct Grid<'a> {
    scene: &'a Scene<'a>,
    /// The x of each column and the y of each row, in order.
    lines: [Vec<f64>; 2],
    /// Where each of these is within the clearance, once that has been asked.
    blocked: [Vec<Option<Vec<Span>>>; 2],
    /// For each end, where a route gets clear of it, heading away.
    exits: [Vec<State>; 2],
    middle: [usize; 2],
}

impl<'a> Grid<'a> {
    /// The grid that also has lines through the points `more`.
    fn new(scene: &'a Scene<'a>, middle: Point, more: &[Point]) -> Self {
        let slack = 0.25 * SLACK * scene.clearance;
        let exits = [0, 1].map(|which| COMPASS.map(|direction| scene.exit(which, direction)));
        let points = || exits.iter().flatten().flatten().chain(more).chain([&middle]);
        let coordinate = |point: &Point, axis: usize| [point.x, point.y][axis];
        let lines = [0, 1].map(|axis| {
            let extremes =
                [&scene.obstacles.outlines, &scene.joined].map(|all| &all.extremes[axis]);
            let extremes = extremes.into_iter().flatten().map(|extreme| &extreme.point);
            let mut lines: Vec<f64> =
                extremes.chain(points()).map(|point| coordinate(point, axis)).collect();
            lines.compact_sort_by(f64::total_cmp);
            lines.dedup_by(|next, kept| *next - *kept <= slack);
            lines
        });
        let place = |point: &Point| {
            [0, 1].map(|axis| lines[axis].partition_point(|&at| at <= coordinate(point, axis)) - 1)
        };
        let exits = exits.map(|exits| {
            let state = |heading: usize| Some(State { place: place(&exits[heading]?), heading });
            (0..COMPASS.len()).filter_map(state).collect()
        });
        let blocked = [0, 1].map(|axis| vec![None; lines[axis].len()]);
        Self { scene, exits, middle: place(&middle), blocked, lines }
    }

    /// The best polyline from centre to centre, if there is any.
    fn polyline(mut self) -> Result<Option<Vec<Point>>> {
        if self.exits[1].is_empty() {
            return Ok(None);
        }
        let Some(way) = cheapest_way(&mut self)? else { return Ok(None) };
        let points = way.into_iter().map(|vertex| self.point(self.state(vertex)));
        let [from, to] = [0, 1].map(|which| self.scene.ends[which].center);
        Ok(Some([from].into_iter().chain(points).chain([to]).collect()))
    }

    fn vertex(&self, State { place: [column, row], heading }: State) -> u64 {
        (row as u64 * self.lines[0].len() as u64 + column as u64) * 4 + heading as u64
    }

    fn state(&self, vertex: u64) -> State {
        let (crossing, columns) = (vertex / 4, self.lines[0].len() as u64);
        let place = [crossing % columns, crossing / columns].map(|index| index as usize);
        State { place, heading: (vertex % 4) as usize }
    }

    fn point(&self, state: State) -> Point {
        Point::new(self.lines[0][state.place[0]], self.lines[1][state.place[1]])
    }

    /// What it costs to go on from `state` with another `heading`, unless that is straight back.
    fn turn_cost(&self, state: State, heading: usize) -> Option<f64> {
        let is_half_way = state.place[0] == self.middle[0] || state.place[1] == self.middle[1];
        let bend = BEND * self.scene.clearance * if is_half_way { BEND_HALF_WAY } else { 1.0 };
        [Some(0.0), Some(bend), None, Some(bend)][(heading + 4 - state.heading) % 4]
    }

    /// The step to `state`, with what the rest would cost if nothing were in the way.
    fn step(&self, state: State, cost: f64) -> Step {
        let ray = Ray { origin: self.point(state), direction: COMPASS[state.heading] };
        let goal = ray.seen(self.scene.ends[1].center);
        let slack = SLACK * self.scene.clearance;
        let bends = if goal.x < -slack { 2.0 } else { f64::from(goal.y.abs() > slack) };
        let bend = BEND * BEND_HALF_WAY * self.scene.clearance;
        Step { to: self.vertex(state), cost, rest: goal.x.abs() + goal.y.abs() + bends * bend }
    }

    /// The next crossing from `place` with this `heading`, if the way there is clear.
    fn next(&mut self, place: [usize; 2], heading: usize) -> Option<State> {
        let (along, across) = (heading % 2, 1 - heading % 2);
        let mut next = place;
        next[along] = place[along].checked_add_signed(if heading < 2 { 1 } else { -1 })?;
        let (here, there) = (self.lines[along][place[along]], *self.lines[along].get(next[along])?);
        let span = Span { from: here.min(there), to: here.max(there) };
        let blocked = self.blocked[across][place[across]].get_or_insert_with(|| {
            let origin = (COMPASS[across] * self.lines[across][place[across]]).to_point();
            self.scene.blocked_spans(Ray { origin, direction: COMPASS[along] })
        });
        let ahead = blocked.get(blocked.partition_point(|blocked| blocked.to <= span.from));
        ahead.is_none_or(|ahead| !ahead.meets(span)).then_some(State { place: next, heading })
    }
}

impl Graph for Grid<'_> {
    fn steps(&mut self, from: u64, steps: &mut Vec<Step>) {
        let [start, goal] = [0, 1].map(|which| self.scene.ends[which].center);
        if from == START {
            let step = |&exit: &State| self.step(exit, distance(start, self.point(exit)));
            return steps.extend(self.exits[0].iter().map(step));
        }
        let state = self.state(from);
        let point = self.point(state);
        for exit in self.exits[1].iter().filter(|exit| exit.place == state.place) {
            let turn = self.turn_cost(state, (exit.heading + 2) % 4);
            steps.extend(turn.map(|turn| Step {
                to: GOAL,
                cost: turn + distance(point, goal),
                rest: 0.0,
            }));
        }
        for heading in 0..COMPASS.len() {
            if let Some(turn) = self.turn_cost(state, heading)
                && let Some(next) = self.next(state.place, heading)
            {
                steps.push(self.step(next, turn + distance(point, self.point(next))));
            }
        }
    }

    fn take_tests(&self) -> usize {
        self.scene.tests.take()
    }
}
