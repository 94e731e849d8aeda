//! The obstacles as one route meets them.

use core::cell::Cell;

use super::obstacles::Obstacles;
use super::walls::{Outlines, Ray, SLACK, Span, check_clearance};
use crate::diagram::routes::terminal::MeasuredTerminal;
use crate::numeric::{distance, max_abs, unit};
use crate::prelude::*;

/// From an end on a border, a route must be `LIFT` clearances off that border once it has gone
/// `RUN_UP` clearances. So it leaves at 30° or more, and never runs along the border.
const LIFT: f64 = 0.125;
const RUN_UP: f64 = 0.25;

/// An end that is this near to a border, as a share of the clearance, is on it and not inside it.
const ON_BORDER: f64 = 1e-3;

/// East, north, west and south.
pub(super) const COMPASS: [Vec2; 4] =
    [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0), Vec2::new(-1.0, 0.0), Vec2::new(0.0, -1.0)];

const WHOLE_LINE: Span = Span { from: f64::MIN, to: f64::MAX };

/// All is in the local coordinates of the obstacles.
pub(super) struct Scene<'a> {
    pub obstacles: &'a Obstacles,
    pub clearance: f64,
    pub ends: [End; 2],
    /// For each shape, whether it is one of the two that are joined, or lies round one of them.
    pub is_ignored: Vec<bool>,
    /// The two shapes that are joined, if the route is to keep clear of them between its exits. The
    /// index of each is that of its end.
    pub joined: Outlines,
    /// A count of the walls and corners that have been tested, for the limit on searches.
    pub tests: Cell<usize>,
}

pub(super) struct End {
    pub center: Point,
    /// The obstacles in whose clearance the centre lies.
    crowd: Vec<Neighbour>,
}

struct Neighbour {
    shape: usize,
    distance: f64,
    /// The normal of its outline where that is nearest, to either side.
    normal: Option<Vec2>,
}

impl<'a> Scene<'a> {
    pub fn new(obstacles: &'a Obstacles, terminals: [&MeasuredTerminal<'_>; 2]) -> Result<Self> {
        let (clearance, local) = (obstacles.clearance(), obstacles.local);
        let mut is_ignored = vec![false; obstacles.shapes.len()];
        let mut ends =
            terminals.map(|end| End { center: local.to_local(end.center), crowd: Vec::new() });
        for (end, terminal) in ends.iter_mut().zip(terminals) {
            check_clearance(
                clearance,
                terminal.shape.magnitude().max(max_abs(terminal.center.to_vec2())),
            )?;
            let center = terminal.center;
            for index in obstacles.shapes_near(terminal.bounds.union_pt(center), clearance) {
                let shape = &obstacles.shapes[index];
                let Some(nearest) = shape.nearest(center) else { continue };
                let is_off_border = nearest.distance > ON_BORDER * clearance;
                if *shape == *terminal.shape
                    || is_off_border && shape.is_closed() && shape.winding(center) != 0
                {
                    is_ignored[index] = true;
                } else if nearest.distance < clearance * (1.0 - SLACK) {
                    let normal = match is_off_border {
                        true => unit(center - nearest.point),
                        false => shape.frame_at(nearest.param).map(|frame| frame.normal()),
                    };
                    let distance = nearest.distance * local.scale;
                    end.crowd.push(Neighbour { shape: index, distance, normal });
                }
            }
        }
        ends.iter_mut().for_each(|end| end.crowd.retain(|near| !is_ignored[near.shape]));
        let clearance = clearance * local.scale;
        Ok(Self {
            obstacles,
            clearance,
            ends,
            is_ignored,
            joined: Outlines::default(),
            tests: Cell::new(0),
        })
    }

    /// Makes the route keep clear of the two shapes that it joins, except on its way out of them.
    pub fn avoid(&mut self, terminals: [&MeasuredTerminal<'_>; 2]) -> Result<()> {
        for (index, terminal) in terminals.into_iter().enumerate() {
            if terminal.bounds.size().max_side() > 0.0 {
                let obstacles = self.obstacles;
                self.joined.add(&terminal.shape, index, obstacles.clearance(), obstacles.local)?;
            }
        }
        Ok(())
    }

    /// The lines that are in the way near a `span` of a `ray`.
    fn lines_along(&self, ray: Ray, span: Span) -> impl Iterator<Item = Line> {
        let walls = self.obstacles.walls_along(ray, span);
        let walls = walls.filter(|wall| !self.is_ignored[wall.shape]);
        walls.chain(&self.joined.walls).map(|wall| wall.line).inspect(|_| self.count_test())
    }

    pub fn count_test(&self) {
        self.tests.set(self.tests.get() + 1);
    }

    /// Where a whole line is within the clearance, in order and apart.
    pub fn blocked_spans(&self, ray: Ray) -> Vec<Span> {
        let radius = self.clearance * (1.0 - SLACK);
        merged(self.lines_along(ray, WHOLE_LINE).filter_map(|line| ray.span_near(line, radius)))
    }

    /// Whether the line between two points keeps the clearance.
    pub fn is_clear(&self, from: Point, to: Point) -> bool {
        let Some(direction) = unit(to - from) else { return true };
        let (ray, span) =
            (Ray { origin: from, direction }, Span { from: 0.0, to: distance(from, to) });
        let radius = self.clearance * (1.0 - SLACK);
        let mut blocked =
            self.lines_along(ray, span).filter_map(|line| ray.span_near(line, radius));
        !blocked.any(|blocked| blocked.meets(span))
    }

    /// Whether the line between the two centres will do as the route.
    pub fn is_direct(&self) -> bool {
        let [from, to] = &self.ends;
        let Some(direction) = unit(to.center - from.center) else { return true };
        let length = distance(from.center, to.center);
        let run_up = |end: &End| self.run_up(end).min(0.5 * length);
        let span = Span { from: run_up(from), to: length - run_up(to) };
        self.may_leave_along(Ray { origin: from.center, direction }, span, &self.ends)
    }

    fn run_up(&self, end: &End) -> f64 {
        if end.crowd.is_empty() { 0.0 } else { RUN_UP * self.clearance }
    }

    /// Whether a `span` of a `ray` keeps the clearance, but for the obstacles that crowd the `ends`.
    /// It must stay outside those, and come no nearer to them than the ends are.
    fn may_leave_along(&self, ray: Ray, span: Span, ends: &[End]) -> bool {
        let crowd = || ends.iter().flat_map(|end| &end.crowd);
        let radius = |shape: usize| {
            let distances = crowd().filter(|near| near.shape == shape).map(|near| near.distance);
            distances.fold(self.clearance, f64::min).max(LIFT * self.clearance) * (1.0 - SLACK)
        };
        let middle = self.obstacles.local.to_global(ray.at(span.from.midpoint(span.to)));
        let is_buried = crowd()
            .map(|near| &self.obstacles.shapes[near.shape])
            .any(|shape| shape.is_closed() && shape.winding(middle) != 0);
        let walls = self.obstacles.walls_along(ray, span);
        let mut blocked = walls
            .filter(|wall| !self.is_ignored[wall.shape])
            .filter_map(|wall| ray.span_near(wall.line, radius(wall.shape)));
        !is_buried && !blocked.any(|blocked| blocked.meets(span))
    }

    /// Where a line from the centre of an end gets clear, if it may run in that `direction`.
    pub fn exit(&self, which: usize, direction: Vec2) -> Option<Point> {
        let end = &self.ends[which];
        let ray = Ray { origin: end.center, direction };
        // A line that only grazes the clearance is no hindrance.
        let span_near = |line: Line| {
            ray.span_near(line, self.clearance * (1.0 - SLACK))?;
            ray.span_near(line, self.clearance)
        };
        let joined = |index: usize| {
            let walls = self.joined.walls.iter().filter(move |wall| wall.shape == index);
            walls.filter_map(|wall| span_near(wall.line))
        };
        let mut length = joined(which).map(|span| span.to).fold(0.0, f64::max);
        let slack = SLACK * self.clearance;
        let ahead = Span { from: 0.0, to: f64::MAX };
        for span in merged(self.lines_along(ray, ahead).filter_map(span_near)) {
            if span.from + slack < length && length < span.to - slack {
                length = span.to;
            }
        }
        let stub = Span { from: self.run_up(end).min(length), to: length };
        let passes_other_end =
            joined(1 - which).any(|span| span.from > 0.0 && span.from + slack < length);
        let is_allowed = self.may_leave_along(ray, stub, core::slice::from_ref(end));
        (is_allowed && !passes_other_end).then(|| ray.at(length))
    }

    /// The points from which a route of any direction can set out from an end.
    pub fn exits(&self, which: usize) -> Vec<Point> {
        let end = &self.ends[which];
        if end.crowd.is_empty() {
            return vec![end.center];
        }
        let normals = end.crowd.iter().filter_map(|near| near.normal);
        let directions = COMPASS.into_iter().chain(normals.flat_map(|normal| [normal, -normal]));
        directions.filter_map(|direction| self.exit(which, direction)).collect()
    }

    /// The corners that a connector needs of a `polyline` from centre to centre.
    pub fn corners_of(&self, polyline: &[Point]) -> Vec<Point> {
        let slack = SLACK * self.clearance;
        let mut corners: Vec<Point> = Vec::new();
        for &point in polyline {
            while let [.., before, last] = corners[..]
                && unit(point - before).is_some_and(|direction| {
                    let last = Ray { origin: before, direction }.seen(last);
                    last.y.abs() <= slack
                        && (-slack..=distance(before, point) + slack).contains(&last.x)
                })
            {
                corners.pop();
            }
            corners.push(point);
        }
        corners.pop();
        corners.iter().skip(1).map(|&corner| self.obstacles.local.to_global(corner)).collect()
    }
}

/// The union of `spans`, in order.
fn merged(spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut spans: Vec<Span> = spans.collect();
    spans.compact_sort_by(|a, b| a.from.total_cmp(&b.from));
    spans.dedup_by(|next, kept| {
        let overlaps = next.from < kept.to;
        if overlaps {
            kept.to = kept.to.max(next.to);
        }
        overlaps
    });
    spans
}

pub(super) fn no_way() -> Error {
    let message = "there is no way between the obstacles that keeps the clearance from them";
    Error::new(ErrorKind::NoSolution, message)
}
