//! Walking until something is near, or no longer is.

use kurbo::Stroke;

use crate::measure::{Measure, Position};
use crate::normpath::{NormPath, ROUNDING};
use crate::prelude::*;
use crate::query::Index;
use crate::stroke::check_stroke;

/// What the errors of a few measured lengths add up to, as a share of the route's.
const MEASURING_ERROR: f64 = 4e-9;

/// The first value from `from` towards `to` at which `room` is used up, or `None` if it never is.
///
/// `room` must not change faster than its argument, so it is always safe to step that far. A dip
/// that is narrower than a thousandth of the way can be missed.
pub(super) fn march(
    from: f64,
    to: f64,
    mut room: impl FnMut(f64) -> Result<f64>,
) -> Result<Option<f64>> {
    const STEPS: usize = 1024;
    let least = (to - from).abs() / STEPS as f64;
    let mut before = from;
    let mut at = from;
    for _ in 0..=STEPS + 1 {
        let left = room(at)?;
        if left <= 0.0 {
            for _ in 0..if before == at { 0 } else { 36 } {
                let middle = before.midpoint(at);
                *(if room(middle)? <= 0.0 { &mut at } else { &mut before }) = middle;
            }
            return Ok(Some(at));
        }
        if at == to {
            break;
        }
        let step = left.max(least);
        (before, at) = (at, if to > from { to.min(at + step) } else { to.max(at - step) });
    }
    Ok(None)
}

/// [`march`] from 0 to `far`: first as far as `near`, and then twice as far each time. So what it can
/// miss is small beside the way that it has come, however far it might go.
pub(super) fn march_out(
    near: f64,
    far: f64,
    mut room: impl FnMut(f64) -> Result<f64>,
) -> Result<Option<f64>> {
    let (mut from, mut to) = (0.0, near.max(f64::EPSILON * far).min(far));
    loop {
        let found = march(from, to, &mut room)?;
        if found.is_some() || to == far {
            return Ok(found);
        }
        (from, to) = (to, far.min(2.0 * to + f64::MIN_POSITIVE));
    }
}

/// The distance from the point at a length along a path to an outline, or `limit` if that is less.
pub(super) fn distance_at(
    measure: &Measure<'_>,
    length: f64,
    outline: &Index<'_>,
    limit: f64,
) -> f64 {
    measure.point_at(length).map_or(limit, |point| outline.distance_up_to(point, limit))
}

/// The length along `route` at which it is last within `gap` of the outline of `shape`.
pub(super) fn last_contact(route: &NormPath, shape: &NormPath, gap: f64) -> Result<f64> {
    let measure = route.measure();
    let outline = Index::new(shape);
    let total = measure.arclen();
    let slack = MEASURING_ERROR * total + ROUNDING * route.magnitude();
    // A route that ends where it starts has one hit for both.
    let is_ring = route.start() == route.end();
    let hits = route.intersections(shape)?.params();
    let lengths = hits.into_iter().filter_map(|param| measure.length_at(param));
    let hit = lengths.map(|at| if is_ring && at <= slack { total } else { at }).fold(0.0, f64::max);
    let room = |length| Ok(distance_at(&measure, length, &outline, total + gap) - gap);
    let last_after = |contact: f64| Ok(march(total, contact, room)?.unwrap_or(contact));
    let mut last = last_after(hit)?;
    // The march can step over a corner that only just reaches into the gap; the exact distance cannot.
    while gap > slack && last < total {
        let rest = measure.part(last, Position::END)?;
        let dip = rest.proximity(shape)?.filter(|nearest| nearest.distance < gap - slack);
        match dip.and_then(|nearest| rest.measure().length_at(nearest.param)) {
            Some(further) if further > slack => last = last_after(total.min(last + further))?,
            _ => break,
        }
    }
    Ok(last)
}

/// What is left of `route` between lengths from its start and from its end; empty if nothing is.
pub(super) fn trimmed(route: &NormPath, start: f64, end: f64) -> Result<NormPath> {
    let measure = route.measure();
    // The two lengths may each have been measured with an error.
    if start + end < (1.0 - MEASURING_ERROR) * measure.arclen() {
        measure.part(start, Position::FromEnd(end))
    } else {
        Ok(NormPath::new())
    }
}

pub(super) fn bounds(shape: &NormPath) -> Result<Rect> {
    shape.bbox().ok_or_else(|| Error::invalid("the shape is empty"))
}

/// `tolerance`, or the least that a parallel of `path` is sure to accept if that is more.
pub(super) fn resolvable(tolerance: f64, path: &NormPath) -> f64 {
    /// A parallel asks for 16 times the least tolerance, and lies further out than its path.
    const MARGIN: f64 = 64.0;
    tolerance.max(MARGIN * crate::limits::MIN_RELATIVE_TOLERANCE * path.magnitude())
}

/// The outline of `shape`, together with that of the ink that a solid `pen` leaves along it.
pub(super) fn inked(shape: &NormPath, pen: &Stroke) -> Result<NormPath> {
    /// How far the ink's outline may stray, as a share of the pen's width.
    const INK_TOLERANCE: f64 = 1e-3;
    check_stroke(pen)?;
    if pen.width == 0.0 {
        return Ok(shape.clone());
    }
    let solid = pen.clone().with_dashes(0.0, [0.0; 0]);
    let ink = shape.stroke_outline(&solid, resolvable(INK_TOLERANCE * pen.width, shape))?;
    Ok(NormPath::concat([shape, &ink]))
}
