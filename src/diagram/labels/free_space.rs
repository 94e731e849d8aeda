//! The least shift that takes a label's box clear of everything.
//!
//! The shifts that bring the box too near to one line form a convex set, their Minkowski sum, which
//! is taken as a polygon. The answer is the nearest point outside all of these. Few of them matter,
//! so they are taken in one by one, each when it spoils the best answer so far.

use core::f64::consts::TAU;

use super::corners::turned;
use crate::diagram::clearance::{bounds, resolvable};
use crate::diagram::layout::keepout::Keepout;
use crate::normpath::NormPath;
use crate::numeric::box_tree::are_near;
use crate::numeric::{norm, unit};
use crate::prelude::*;

/// With this many directions, a gap at a corner of the box comes out at most 1% too wide.
const DIRECTIONS: usize = 24;

/// How far the lines that stand for a curve may stray, as a share of the gap and of the box's size.
const FLATNESS_PER_GAP: f64 = 2e-3;
const FLATNESS_PER_SIZE: f64 = 1e-4;

/// A place that is more than this many boxes and gaps away no longer seems to belong to its path.
const REACH: f64 = 4.0;

/// A shift that is this near to the side of a polygon, as a share of the reach, is on it.
const ON_THE_SIDE: f64 = 1e-11;

/// A place that is hemmed in by more lines than this is not searched further.
const MOST_POLYGONS: usize = 32;

/// A box that looks for a clear place beside a path.
pub(super) struct Search<'a> {
    /// Where it would like to be.
    pub core: &'a NormPath,
    /// The direction of one of its sides.
    pub level: Vec2,
    /// The place on the path, which must have the box in sight.
    pub point: Point,
    /// The unit vector from there to the side on which the box must stay.
    pub side: Vec2,
    pub path: Keepout<'a>,
    pub others: &'a [Keepout<'a>],
}

/// The shifts `z` with `normal · z < offset`.
#[derive(Clone, Copy)]
struct HalfPlane {
    normal: Vec2,
    offset: f64,
}

/// The shifts that bring the box too near to a line.
struct Polygon(ArrayVec<HalfPlane, { DIRECTIONS + 2 }>);

/// A line of a keepout, from the centre of the box.
struct Wall {
    line: Line,
    distance: f64,
}

impl Search<'_> {
    /// The least shift to a clear place that is in sight, if there is one nearby.
    pub fn nearest(&self) -> Result<Option<Vec2>> {
        let bounds = bounds(self.core)?;
        let center = bounds.center();
        let size = norm(bounds.size().to_vec2());
        let reach = REACH * (size + self.path.distance);
        let flatness = (FLATNESS_PER_GAP * self.path.distance).max(FLATNESS_PER_SIZE * size);
        let flatness = resolvable(flatness, self.core);
        let walls_of = |keepout| walls(keepout, bounds.inflate(reach, reach), flatness);
        let mut walls = walls_of(&self.path)?;
        let own = walls.len();
        for keepout in self.others {
            walls.extend(walls_of(keepout)?);
        }
        let corners: Vec<Vec2> = self.core.segments().map(|side| side.start() - center).collect();
        let round: [HalfPlane; DIRECTIONS] = core::array::from_fn(|index| {
            HalfPlane::clearing(
                &corners,
                turned(self.level, TAU * index as f64 / DIRECTIONS as f64),
            )
        });

        // The eye is lifted off the path, so that the lines which stand for it do not hide all.
        let eye = (self.point - center + self.side * (3.0 * flatness)).to_point();
        let is_in_sight = |shift: Vec2| {
            let sight = Line::new(eye, shift.to_point());
            (sight.p1 - eye).dot(self.side) > 0.0
                && !walls[..own].iter().any(|wall| crosses(wall.line, sight))
                && !self.others.iter().any(|keepout| keepout.buries(center + shift))
        };
        let slack = ON_THE_SIDE * reach;
        let worst_wall = |shift: Vec2, margin: f64| {
            let moved = bounds - center.to_vec2() + shift;
            let is_near = |wall: &&Wall| {
                let line = Rect::from_points(wall.line.p0, wall.line.p1);
                are_near(&line, &moved, 2.0 * wall.distance + margin)
            };
            let (mut worst, mut least) = (None, slack - margin);
            for wall in walls.iter().filter(is_near) {
                if wall.sides(&corners, &round).all(|side| side.depth(shift) > least) {
                    let polygon = Polygon(wall.sides(&corners, &round).collect());
                    least = polygon.depth(shift);
                    worst = Some(polygon);
                }
            }
            worst
        };

        // Within a solid shape, the nearest line is the way out, though it is not too near.
        let mut polygons: Vec<Polygon> = worst_wall(Vec2::ZERO, reach).into_iter().collect();
        'rounds: while polygons.len() <= MOST_POLYGONS {
            let mut shifts = candidates(&polygons, slack);
            shifts.retain(|&shift| norm(shift) <= reach);
            shifts.compact_sort_by(|&a, &b| norm(a).total_cmp(&norm(b)));
            for shift in shifts {
                match worst_wall(shift, 0.0) {
                    Some(polygon) => {
                        polygons.push(polygon);
                        continue 'rounds;
                    }
                    None if is_in_sight(shift) => return Ok(Some(shift)),
                    None => {}
                }
            }
            break;
        }
        Ok(None)
    }
}

/// Whether each line has the ends of the other on its two sides.
fn crosses(a: Line, b: Line) -> bool {
    let parts = |line: Line, other: Line| {
        let is_left = |point: Point| (line.p1 - line.p0).cross(point - line.p0) > 0.0;
        is_left(other.p0) != is_left(other.p1)
    };
    parts(a, b) && parts(b, a)
}

/// The lines that stand for a keepout near `window`, from the centre of that.
fn walls(keepout: &Keepout<'_>, window: Rect, flatness: f64) -> Result<Vec<Wall>> {
    let mut walls = Vec::new();
    let center = window.center().to_vec2();
    for segment in keepout.segments_near(window) {
        let curve = NormPath::from(segment);
        let flatness = if segment.is_line() { 0.0 } else { resolvable(flatness, &curve) };
        let lines = if segment.is_line() { curve } else { curve.flattened(flatness)? };
        let lines = Keepout { outline: &lines, distance: keepout.distance + flatness, ..*keepout };
        walls.extend(lines.segments_near(window).map(|line| Wall {
            line: Line::new(line.start() - center, line.end() - center),
            distance: lines.distance,
        }));
    }
    Ok(walls)
}

/// The shifts on the boundary of the union of `polygons` that may be the nearest: on each side,
/// the foot of the perpendicular, its ends, and where it enters another polygon.
fn candidates(polygons: &[Polygon], slack: f64) -> Vec<Vec2> {
    let mut shifts = Vec::new();
    for polygon in polygons {
        for &side in &polygon.0 {
            let Some([from, to]) = polygon.span_on(side, slack) else { continue };
            let cuts = polygons.iter().filter_map(|other| other.span_on(side, slack)).flatten();
            let places = cuts.chain([0.0]).filter(|place| (from..=to).contains(place));
            let shift = |place: f64| side.normal * side.offset + side.normal.turn_90() * place;
            let is_free = |&shift: &Vec2| polygons.iter().all(|other| other.depth(shift) <= slack);
            shifts.extend(places.map(shift).filter(is_free));
        }
    }
    shifts
}

impl HalfPlane {
    /// The shifts that do not take all `corners` past the origin along the unit vector `normal`.
    fn clearing(corners: &[Vec2], normal: Vec2) -> Self {
        Self {
            normal,
            offset: corners.iter().map(|&corner| -normal.dot(corner)).fold(0.0, f64::max),
        }
    }

    /// How far `shift` lies inside. It is negative outside.
    fn depth(&self, shift: Vec2) -> f64 {
        self.offset - self.normal.dot(shift)
    }
}

impl Wall {
    /// The sides of its polygon, for a box with these `corners`, which `round` clears in all directions.
    fn sides(&self, corners: &[Vec2], round: &[HalfPlane]) -> impl Iterator<Item = HalfPlane> {
        let Line { p0, p1 } = self.line;
        let normals =
            unit(p1 - p0).into_iter().flat_map(|along| [along, -along]).map(Vec2::turn_90);
        let across = normals.map(|normal| HalfPlane::clearing(corners, normal));
        across.chain(round.iter().copied()).map(move |HalfPlane { normal, offset }| {
            let front = normal.dot(p0.to_vec2()).max(normal.dot(p1.to_vec2()));
            HalfPlane { normal, offset: offset + front + self.distance }
        })
    }
}

impl Polygon {
    fn depth(&self, shift: Vec2) -> f64 {
        self.0.iter().map(|side| side.depth(shift)).fold(f64::MAX, f64::min)
    }

    /// The stretch of the boundary of `line` that lies in the polygon, measured from the foot of
    /// the perpendicular.
    fn span_on(&self, line: HalfPlane, slack: f64) -> Option<[f64; 2]> {
        let (mut from, mut to) = (f64::MIN, f64::MAX);
        for side in &self.0 {
            let rate = line.normal.cross(side.normal);
            let room = side.offset - side.normal.dot(line.normal) * line.offset;
            if rate > ON_THE_SIDE {
                to = to.min(room / rate);
            } else if rate < -ON_THE_SIDE {
                from = from.max(room / rate);
            } else if room < -slack {
                return None;
            }
        }
        (from <= to).then_some([from, to])
    }
}
