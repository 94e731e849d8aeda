//! How far a shape can travel in a straight line and still be near another.

use crate::normpath::NormPath;
use crate::numeric::{Local, unit};
use crate::prelude::*;
use crate::query::{Chords, best_pair};

/// The rounding of a chord in local coordinates, so that shapes which just touch are not missed.
const CHORD_ROUNDING: f64 = 1e-14;

/// A side that is nearer than this to lying along the way would bound it by little but rounding.
const LEAST_COSINE: f64 = 1e-6;

/// The slack at which a slide is settled, as a share of the scene: a part of the promised 1e-9.
const SLIDE_SLACK: f64 = 2e-10;

/// The furthest along `direction` that `shape` can be and still come within `gap` of `target`.
pub(in crate::diagram) fn travel_past(
    shape: &NormPath,
    direction: Vec2,
    target: &NormPath,
    gap: f64,
) -> Result<Option<f64>> {
    let Some(all) = shape.control_box().zip(target.control_box()).map(|(a, b)| a.union(b)) else {
        return Ok(None);
    };
    let local = Local::new(all.origin(), all.size().max_side() + gap);
    let turned =
        |point: Point| Point::new(direction.dot(point.to_vec2()), direction.cross(point.to_vec2()));
    let mirrored = |point: Point| Point::new(-point.x, point.y);
    let cost = |Chords { first, second, slack }: Chords| {
        let (ours, theirs) = ([first.p0, first.p1].map(turned), [second.p0, second.p1].map(turned));
        let radius = gap * local.scale + slack + CHORD_ROUNDING;
        let forwards = ours.into_iter().filter_map(|point| exit(point, theirs, radius));
        let backwards = theirs
            .into_iter()
            .filter_map(|point| exit(mirrored(point), ours.map(mirrored), radius));
        forwards.chain(backwards).reduce(f64::max).map(|travel| -travel)
    };
    let hull_cost = |ours: &[Point], theirs: &[Point]| {
        -travel_past_hull(ours, direction, theirs, gap * local.scale + CHORD_ROUNDING)
    };
    let best = best_pair([shape, target], local, SLIDE_SLACK, &cost, &hull_cost)?;
    Ok(best.map(|best| -best.cost / local.scale))
}

/// An upper bound on [`travel_past`] for two convex polygons. Any line that comes to part them
/// gives one, and the widest side that each turns to the other mostly gives the best.
fn travel_past_hull(shape: &[Point], direction: Vec2, target: &[Point], gap: f64) -> f64 {
    let widest_side = |corners: &[Point], turn: f64| {
        let sides =
            corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| (a - b) * turn);
        let normals = sides.map(Vec2::turn_90);
        unit(normals.max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))?)
    };
    let reach = |corners: &[Point], normal: Vec2| {
        corners.iter().map(|corner| normal.dot(corner.to_vec2())).fold(f64::MIN, f64::max)
    };
    let normals = [widest_side(target, 1.0), widest_side(shape, -1.0), Some(direction)];
    let travel = |normal: Vec2| {
        (reach(target, normal) + reach(shape, -normal) + gap) / normal.dot(direction)
    };
    let ahead = normals.into_iter().flatten().filter(|normal| normal.dot(direction) > LEAST_COSINE);
    ahead.map(travel).fold(f64::MAX, f64::min)
}

/// How far right of `point` its horizontal line last lies within `radius` of a chord.
pub(in crate::diagram) fn exit(point: Point, [a, b]: [Point; 2], radius: f64) -> Option<f64> {
    let round = |end: Point| {
        ((end.y - point.y).abs() <= radius)
            .then(|| end.x + (radius.powi(2) - (end.y - point.y).powi(2)).sqrt())
    };
    let straight = unit(b - a).and_then(|along| {
        let start = a + along.turn_90() * radius.copysign(-along.y);
        let share = (point.y - start.y) / (b.y - a.y);
        (0.0..=1.0).contains(&share).then_some(start.x + (b.x - a.x) * share)
    });
    [round(a), round(b), straight].into_iter().flatten().reduce(f64::max).map(|x| x - point.x)
}
