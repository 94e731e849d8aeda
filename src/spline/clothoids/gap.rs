//! The gap between two ends, seen along its chord, and the cubics that follow a guide across it.

use super::clothoid::Clothoid;
use super::guide::Guide;
use crate::curvature::{End, angle_between, ranked_solutions};
use crate::normpath::Segment;
use crate::numeric::{distance, norm};
use crate::prelude::*;
use crate::spline::family::{Handles, three_cubics};

/// What a cubic that follows an arc may have for handles, in thirds of the arc's length. Outside
/// this it has the right ends, but bends unevenly between them.
const HANDLES: core::ops::Range<f64> = 0.4..1.8;

/// How far a control point may lie aside of its exact place, in chords: rounding alone.
const ASIDE: f64 = 1e-13;

/// The share of a piece that rounding can add to an arc.
const WHOLE_COUNT: f64 = 1e-6;

/// Two checked ends at distinct points. In local coordinates these are (0, 0) and (1, 0).
pub(super) struct Gap {
    ends: [End; 2],
    chord: Vec2,
    pub local: [End; 2],
}

impl Gap {
    pub fn new(start: End, end: End) -> Self {
        let chord = end.point - start.point;
        let length = norm(chord);
        let along = Vec2::new(chord.x / length, chord.y / length);
        let local = |end: End, x: f64| End {
            point: Point::new(x, 0.0),
            tangent: Vec2::new(along.dot(end.tangent), along.cross(end.tangent)),
            curvature: end.curvature * length,
        };
        Self { ends: [start, end], chord, local: [local(start, 0.0), local(end, 1.0)] }
    }

    /// The angles from the chord to the tangents.
    pub fn angles(&self) -> [f64; 2] {
        self.local.map(|end| angle_between(Vec2::new(1.0, 0.0), end.tangent))
    }

    /// Cubics, in local coordinates, with at least so many `pieces` to each arc of `guide`.
    pub fn following(&self, guide: &Guide, pieces: impl Fn(&Clothoid) -> f64) -> Vec<Segment> {
        let arcs = guide.arcs().into_iter().filter(|arc| arc.length > 0.0);
        let parts = arcs.flat_map(|arc| {
            // An arc that has a whole number of pieces but for rounding gets no more.
            let count = (pieces(&arc) - WHOLE_COUNT).ceil().max(1.0);
            (0..count as usize).map(move |i| arc.part(i as f64 / count, (i + 1) as f64 / count))
        });
        let mut parts = parts.peekable();
        let mut cubics = Vec::new();
        let mut from = self.local[0];
        while let Some(part) = parts.next() {
            let to =
                if parts.peek().is_some() { advanced(from.point, &part) } else { self.local[1] };
            follow(&part, from, to, &mut cubics);
            from = to;
        }
        cubics
    }

    /// Adds local `cubics` to `path` in global coordinates, with exactly the gap's ends.
    pub fn place(&self, cubics: &[Segment], path: &mut Vec<Segment>) {
        let [start, end] = self.ends;
        let length = norm(self.chord);
        debug_assert!(cubics.windows(2).all(|pair| pair[0].end() == pair[1].start()));
        let global = |at: Point| start.point + (self.chord * at.x + self.chord.turn_90() * at.y);
        for (i, cubic) in cubics.iter().enumerate() {
            let [p0, p1, p2, p3] = cubic.points;
            let mut points = cubic.points.map(global);
            if i == 0 {
                points[1] = start.point + start.tangent * (distance(p0, p1) * length);
            }
            if i + 1 == cubics.len() {
                points[2] = end.point - end.tangent * (distance(p2, p3) * length);
                points[3] = end.point;
            }
            path.push(Segment::raw_cubic(points));
        }
    }
}

/// Adds the cubic that follows `arc` between its ends, or more where there is none.
fn follow(arc: &Clothoid, from: End, to: End, cubics: &mut Vec<Segment>) {
    let third = arc.length / 3.0;
    if let Some(cubic) = natural_cubic(from, to, third) {
        return cubics.push(cubic);
    }
    // At a certain rate of curvature the equations for the handles are singular, however short the
    // arc. Two cubics whose joint may have any curvature need no equations.
    let middle = advanced(from.point, &arc.part(0.0, 0.5));
    let arm = |end: End, way: f64, half: Clothoid| {
        let first = 0.5 * third * (1.0 + half.turn().powi(2) / 32.0);
        let second = (middle.point - middle.tangent * (way * first) - end.point).dot(end.tangent);
        Handles { first, second }.arm(end)
    };
    let arms = [arm(from, 1.0, arc.part(0.0, 0.5)), arm(to.reversed(), -1.0, arc.part(0.5, 1.0))];
    let is_even = |[first, second]: &[Segment; 2]| {
        let handles = [first.legs()[2], second.legs()[0]];
        handles.iter().all(|&handle| HANDLES.contains(&(2.0 * norm(handle) / third)))
    };
    match Handles::two_cubics(arms[0], arms[1]).filter(is_even) {
        Some(pair) => cubics.extend(pair),
        // Only rounding is left to blame, and three cubics can meet any ends.
        None => {
            let handles = Handles { first: third / 3.0, second: third / 1.5 };
            cubics.extend(three_cubics(handles.arm(from), handles.arm(to.reversed())));
        }
    }
}

/// The end that `arc` reaches from `point`.
pub(super) fn advanced(point: Point, arc: &Clothoid) -> End {
    End {
        point: point + arc.chord().vector,
        tangent: Vec2::from_angle(arc.end_angle()),
        curvature: arc.curvatures[1],
    }
}

/// The cubic with these ends whose handles are nearest to `third`, if they are near.
fn natural_cubic(from: End, to: End, third: f64) -> Option<Segment> {
    // On an arc that is nearly straight, rounding would decide the exact solution.
    let p1 = from.point + from.tangent * third;
    let p2 = to.point - to.tangent * third;
    let is_met = |end: End| {
        (end.tangent.cross(p2 - p1) - 1.5 * end.curvature * third * third).abs() <= ASIDE
    };
    if is_met(from) && is_met(End { tangent: -to.tangent, ..to }) {
        return Some(Segment::raw_cubic([from.point, p1, p2, to.point]));
    }
    let solutions = ranked_solutions(from, to).ok()?;
    let is_near = |handle: f64| HANDLES.contains(&(handle / third));
    let found = solutions.iter().find(|found| is_near(found.alpha) && is_near(found.beta))?;
    Some(Segment::raw(found.curve))
}
