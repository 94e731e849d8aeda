//! Outlines as lines, and the corners of the clearance round them.

use core::f64::consts::PI;

use crate::curvature::angle_between;
use crate::diagram::layout::travel::exit;
use crate::normpath::{NormPath, Subpath};
use crate::numeric::{Local, unit};
use crate::{check, prelude::*};

/// How far the lines that stand for a curve may stray, as a share of the clearance.
const FLATNESS: f64 = 0.01;

/// The most that the clearance turns at one of its corners. It then stands out by under 1%.
const WIDEST_TURN: f64 = PI / 12.0;

/// An angle below this is only rounding.
pub(super) const ANGLE_SLACK: f64 = 1e-9;

/// The share of the clearance by which a route may cut into it, so that rounding cannot close a gap
/// that is just wide enough.
pub(super) const SLACK: f64 = 1e-6;

/// The least clearance, as a share of the coordinates, of which that slack is still above rounding.
const LEAST_CLEARANCE: f64 = 1e-8;

/// Accepts a clearance that coordinates as large as `magnitude` can resolve.
pub(super) fn check_clearance(clearance: f64, magnitude: f64) -> Result<()> {
    let least = (LEAST_CLEARANCE * magnitude).max(f64::MIN_POSITIVE / SLACK);
    if check::positive("the clearance", clearance)? < least {
        let message = format!(
            "the clearance {clearance:e} is below {least:.1e}, the least that these coordinates resolve"
        );
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(())
}

/// One line of an outline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub line: Line,
    /// The index of its shape.
    pub shape: usize,
}

/// A corner of the polygon round the clearance, where a shortest route may bend.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub point: Point,
    /// The directions of the polygon's two sides there.
    pub sides: [Vec2; 2],
    pub shape: usize,
}

/// A place where a line along an axis touches the clearance.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extreme {
    pub point: Point,
    pub shape: usize,
}

/// Outlines in local coordinates.
#[derive(Clone, Debug, Default)]
pub(super) struct Outlines {
    pub walls: Vec<Wall>,
    pub corners: Vec<Corner>,
    /// The places where the clearance reaches furthest along x, and those where it does along y.
    pub extremes: [Vec<Extreme>; 2],
}

impl Outlines {
    /// Adds the shape of this `index`. The `clearance` is in its own coordinates.
    pub fn add(
        &mut self,
        shape: &NormPath,
        index: usize,
        clearance: f64,
        local: Local,
    ) -> Result<()> {
        for subpath in shape.flattened(FLATNESS * clearance)?.subpaths() {
            self.add_polyline(subpath, index, clearance * local.scale, local);
        }
        check::pieces("or more corners to route round", self.corners.len() as f64).map(drop)
    }

    fn add_polyline(&mut self, polyline: Subpath<'_>, shape: usize, clearance: f64, local: Local) {
        let lines = polyline
            .segments()
            .map(|line| Line::new(local.to_local(line.start()), local.to_local(line.end())));
        self.walls.extend(lines.clone().map(|line| Wall { line, shape }));
        let heading = |line: Line| unit(line.p1 - line.p0).unwrap_or(Vec2::new(1.0, 0.0));
        let (Some(first), Some(last)) = (lines.clone().next(), lines.clone().next_back()) else {
            return;
        };
        let mut add = |vertex, arriving, leaving| {
            self.add_vertex(vertex, [arriving, leaving], shape, clearance);
        };
        for (earlier, later) in lines.clone().zip(lines.skip(1)) {
            add(later.p0, heading(earlier), heading(later));
        }
        if polyline.is_closed() && !polyline.is_point() {
            add(first.p0, heading(last), heading(first));
        } else {
            add(first.p0, -heading(first), heading(first));
            add(last.p1, heading(last), -heading(last));
        }
    }

    /// Adds the corners on the outside of a turn from one heading to another.
    fn add_vertex(&mut self, vertex: Point, headings: [Vec2; 2], shape: usize, clearance: f64) {
        let turn = angle_between(headings[0], headings[1]);
        // A right turn is a left turn for those who come the other way.
        let [arriving, leaving] = if turn < 0.0 { [-headings[1], -headings[0]] } else { headings };
        let count = ((turn.abs() - ANGLE_SLACK) / WIDEST_TURN).ceil().max(0.0) as usize;
        let step = turn.abs() / count as f64;
        let heading = |steps: f64| arriving.rotate_scale(Vec2::from_angle(steps * step));
        self.corners.extend((0..count).map(|index| index as f64).map(|steps| Corner {
            point: vertex - heading(steps + 0.5).turn_90() * (clearance / (0.5 * step).cos()),
            sides: [heading(steps), heading(steps + 1.0)],
            shape,
        }));
        for (axis, extremes) in
            [Vec2::new(1.0, 0.0), Vec2::new(0.0, 1.0)].iter().zip(&mut self.extremes)
        {
            for sign in [-1.0, 1.0] {
                let outwards = *axis * sign;
                if count > 0
                    && arriving.dot(outwards) >= -ANGLE_SLACK
                    && leaving.dot(outwards) <= ANGLE_SLACK
                {
                    extremes.push(Extreme { point: vertex + outwards * clearance, shape });
                }
            }
        }
    }
}

/// A straight line with lengths along it.
#[derive(Clone, Copy)]
pub(super) struct Ray {
    pub origin: Point,
    /// A unit vector.
    pub direction: Vec2,
}

/// A range of lengths along a ray.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub from: f64,
    pub to: f64,
}

impl Ray {
    pub fn at(&self, length: f64) -> Point {
        self.origin + self.direction * length
    }

    /// `point` by its length along the ray, and its distance to the left.
    pub fn seen(&self, point: Point) -> Point {
        let offset = point - self.origin;
        Point::new(self.direction.dot(offset), self.direction.cross(offset))
    }

    /// Where the ray, or its extension backwards, comes within `radius` of a `line`.
    pub fn span_near(&self, line: Line, radius: f64) -> Option<Span> {
        let [a, b] = [self.seen(line.p0), self.seen(line.p1)];
        if a.y.min(b.y) >= radius || a.y.max(b.y) <= -radius {
            return None;
        }
        let mirrored = [a, b].map(|end| Point::new(-end.x, end.y));
        Some(Span {
            from: -exit(Point::ZERO, mirrored, radius)?,
            to: exit(Point::ZERO, [a, b], radius)?,
        })
    }
}

impl Span {
    pub fn meets(&self, other: Self) -> bool {
        self.from < other.to && other.from < self.to
    }
}
