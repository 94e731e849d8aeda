//! Hobby's method: directions that make the mock curvature continuous, then handles from those.
//!
//! J. D. Hobby, "Smooth, easy to compute interpolating splines", Discrete & Computational Geometry
//! 1 (1986).

use core::f64::consts::SQRT_2;

use super::{Heading, Tension};
use crate::curvature::angle_between;
use crate::normpath::{Assembler, Segment};
use crate::numeric::tridiagonal::{self, Row};
use crate::numeric::{distance, unit};
use crate::prelude::*;

/// A tension or a curl this large acts as an infinite one, and its powers stay in range.
const AS_INFINITE: f64 = 1e12;

/// MetaPost's limit on a handle over its chord, and on the angle at a curl over the next.
const MOST_RATIO: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Shape {
    Tense([Tension; 2]),
    Straight,
    Explicit([Point; 2]),
}

/// From one point to the next. Pairs hold what applies at the start, then at the end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub start: Point,
    pub end: Point,
    pub shape: Shape,
    pub headings: [Option<Heading>; 2],
}

const FREE_END: Heading = Heading::Curl(1.0);

impl Link {
    pub fn at(point: Point) -> Self {
        Self {
            start: point,
            end: point,
            shape: Shape::Tense([Tension::Exactly(1.0); 2]),
            headings: [None; 2],
        }
    }

    /// The segment, if it does not depend on its neighbours.
    fn fixed(&self) -> Option<Segment> {
        match self.shape {
            Shape::Explicit([first, second]) => {
                Some(Segment::raw_cubic([self.start, first, second, self.end]))
            }
            Shape::Tense(_) if self.start != self.end => None,
            Shape::Tense(_) | Shape::Straight => Some(Segment::raw_line(self.start, self.end)),
        }
    }

    /// What the link asks of a neighbour that has no heading of its own there.
    fn imposed(&self, side: usize) -> Option<Heading> {
        match self.shape {
            Shape::Explicit([first, second]) => Some(
                unit([first - self.start, self.end - second][side])
                    .map_or(FREE_END, Heading::Direction),
            ),
            _ if self.fixed().is_some() => self.headings[side].or(Some(FREE_END)),
            _ => self.headings[side],
        }
    }

    fn direction(&self) -> Vec2 {
        unit(self.end - self.start).unwrap_or_default()
    }

    fn tensions(&self) -> [Tension; 2] {
        if let Shape::Tense(tensions) = self.shape { tensions } else { [Tension::Exactly(1.0); 2] }
    }

    /// The reciprocals of the tensions.
    fn slack(&self) -> [f64; 2] {
        self.tensions().map(|tension| 1.0 / tension.value().min(AS_INFINITE))
    }

    /// The cubic that leaves at `theta` from the chord and arrives at `−phi` from it.
    fn cubic(&self, theta: f64, phi: f64) -> Segment {
        let chord = self.end - self.start;
        let ends = [Vec2::from_angle(theta), Vec2::from_angle(phi)];
        let handle = |side: usize| {
            let own = ends[side];
            let other = ends[1 - side];
            let root5 = 5f64.sqrt();
            let skew =
                SQRT_2 * (own.y - other.y / 16.0) * (other.y - own.y / 16.0) * (own.x - other.x);
            let spread = 3.0 + 1.5 * (root5 - 1.0) * own.x + 1.5 * (3.0 - root5) * other.x;
            let mut length = ((2.0 + skew) / spread.max(0.0) * self.slack()[side]).min(MOST_RATIO);
            let apex = own.y.abs() * other.x + other.y.abs() * own.x;
            if matches!(self.tensions()[side], Tension::AtLeast(_))
                && own.y * other.y >= 0.0
                && apex > 0.0
            {
                // MetaPost stays just inside the triangle.
                length = length.min(other.y.abs() / (apex * (1.0 + 1.0 / 4096.0)));
            }
            (chord * own.x + chord.turn_90() * (own.y * [1.0, -1.0][side])) * length
        };
        Segment::raw_cubic([self.start, self.start + handle(0), self.end - handle(1), self.end])
    }
}

/// The segments of at least one link.
pub(super) fn solve(mut links: Vec<Link>, closed: bool) -> Assembler {
    let (count, given) = (links.len(), links.clone());
    for (i, link) in links.iter_mut().enumerate() {
        let before = if i == 0 && !closed {
            Some(FREE_END)
        } else {
            given[(i + count - 1) % count].imposed(1)
        };
        let after = if i + 1 == count && !closed {
            Some(FREE_END)
        } else {
            given[(i + 1) % count].imposed(0)
        };
        link.headings = [link.headings[0].or(before), link.headings[1].or(after)];
    }
    // Runs between headings are solved apart, so a cycle is opened where one starts.
    let is_break =
        |link: &Link, side: usize| link.headings[side].is_some() || link.fixed().is_some();
    let offset = links.iter().position(|link| is_break(link, 0)).unwrap_or(0);
    links.rotate_left(offset);
    let mut segments = Vec::with_capacity(count);
    for run in links.split_inclusive(|link| is_break(link, 1)) {
        match run[0].fixed() {
            Some(segment) => segments.push(segment),
            None => solve_run(run, &mut segments),
        }
    }
    segments.rotate_right(offset);
    let mut path = Assembler::with_capacity(count);
    path.extend(segments);
    if closed {
        path.close();
    }
    path
}

/// Solves links with no heading between them. With none at the ends either, they are a cycle.
fn solve_run(run: &[Link], segments: &mut Vec<Segment>) {
    let count = run.len();
    let first = &run[0];
    let last = &run[run.len() - 1];
    let ends = first.headings[0].zip(last.headings[1]);
    let turn = |k: usize| match ends {
        Some(_) if k == 0 || k == count => 0.0,
        _ => angle_between(run[(k + count - 1) % count].direction(), run[k % count].direction()),
    };
    let inner = |k: usize| {
        let before = &run[(k + count - 1) % count];
        let after = &run[k];
        let ([far_before, near_before], [near_after, far_after]) = (before.slack(), after.slack());
        let ratio = (near_before / near_after).powi(2)
            * (distance(before.start, before.end) / distance(after.start, after.end));
        let early = 1.0 / (1.0 + ratio);
        let late = 1.0 / (1.0 + 1.0 / ratio);
        let own = early * (3.0 - far_before);
        let sum = -own * turn(k) - late * far_after * turn(k + 1);
        Row {
            before: early * far_before,
            own: own + late * (3.0 - far_after),
            after: late * far_after,
            sum,
        }
    };
    let rows: Vec<Row> = match ends {
        None => (0..count).map(inner).collect(),
        Some((Heading::Curl(_), Heading::Curl(_))) if count == 1 => vec![Row::fixed(0.0); 2],
        Some((start, end)) => {
            let ([alpha, beta], [last_alpha, last_beta]) = (first.slack(), last.slack());
            let start = match start {
                Heading::Direction(direction) => {
                    Row::fixed(angle_between(first.direction(), direction))
                }
                Heading::Curl(curl) => {
                    let ratio = curl_ratio(curl, alpha, beta);
                    Row { after: ratio, ..Row::fixed(-ratio * turn(1)) }
                }
            };
            let end = match end {
                Heading::Direction(direction) => {
                    Row::fixed(angle_between(last.direction(), direction))
                }
                Heading::Curl(curl) => {
                    Row { before: curl_ratio(curl, last_beta, last_alpha), ..Row::fixed(0.0) }
                }
            };
            core::iter::once(start).chain((1..count).map(inner)).chain([end]).collect()
        }
    };
    // Extreme curls and tensions can leave an angle undetermined; the chord's will do then.
    let thetas: Vec<f64> = tridiagonal::solve(&rows)
        .into_iter()
        .map(|theta| if theta.is_finite() { theta } else { 0.0 })
        .collect();
    let phi = |k: usize| -turn(k) - thetas[k % thetas.len()];
    segments.extend(run.iter().enumerate().map(|(k, link)| link.cubic(thetas[k], phi(k + 1))));
}

/// The angle at a curled end over the angle at the link's other end, from the slack at each.
fn curl_ratio(curl: f64, own: f64, other: f64) -> f64 {
    let weight = curl.min(AS_INFINITE) * (own / other).powi(2);
    (((3.0 - own) * weight + other) / (own * weight + 3.0 - other)).min(MOST_RATIO)
}
