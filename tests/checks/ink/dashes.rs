//! Where a pattern puts its dashes on the path itself. Dashes that are cut out have rounded control
//! points, and so other tangents wherever a cubic all but stops.

use osculate::{Measure, NormPath, Segment, Stroke};

use super::Place;

/// The error of a length, by `docs/accuracy.md`.
const LENGTH_ERROR: f64 = 1e-9;

/// A step in `t` to one side of a cusp, which hardly turns the tangent.
const BESIDE_CUSP: f64 = 1e-8;

pub enum Dash {
    /// No gap interrupts the subpath.
    Whole,
    /// The places that each end can have, given the error of lengths.
    Between { starts: Vec<Place>, ends: Vec<Place> },
}

/// A dash as lengths. One that runs across the seam ends past the whole length.
#[derive(Clone, Copy, PartialEq)]
struct Span {
    from: f64,
    to: f64,
}

/// The dashes of a path of one subpath. `None` if the error of lengths leaves open whether a dash
/// reaches an end of it.
pub fn dashes(subpath: &NormPath, style: &Stroke) -> Option<Vec<Dash>> {
    if style.dash_pattern.is_empty() {
        return Some(vec![Dash::Whole]);
    }
    let measure = subpath.measure_with_accuracy(1e-13).unwrap();
    let total = measure.arclen();
    let [mut spans, others] =
        [0.5, 2.0].map(|times| spans(style, total, times * LENGTH_ERROR * total));
    if spans != others {
        return None;
    }
    match spans[..] {
        [Span { from: 0.0, to }] if to == total => return Some(vec![Dash::Whole]),
        [first @ Span { from: 0.0, .. }, .., ref mut last]
            if subpath.is_closed() && last.to == total =>
        {
            last.to += first.to;
            spans.remove(0);
        }
        _ => {}
    }
    let segments: Vec<Segment> = subpath.segments().collect();
    let places = |length| places_near(&measure, &segments, length);
    let dash = |span: Span| Dash::Between { starts: places(span.from), ends: places(span.to) };
    Some(spans.into_iter().map(dash).collect())
}

/// A dash that comes within `slack` of the end reaches it, and one that overlaps by less is none.
fn spans(style: &Stroke, total: f64, slack: f64) -> Vec<Span> {
    let twice = style.dash_pattern.repeat(2);
    let mut from = -style.dash_offset.rem_euclid(twice.iter().sum());
    let mut spans = Vec::new();
    for pair in twice.chunks(2).cycle() {
        if from > 0.0 && from >= total - slack {
            break;
        }
        let to = from + pair[0];
        if to > slack {
            spans.push(Span {
                from: from.max(0.0),
                to: if to < total - slack { to } else { total },
            });
        }
        from = to + pair[1];
    }
    spans
}

/// The first and last places within the error of `length`, and between them those where the tangent
/// can jump.
fn places_near(measure: &Measure<'_>, segments: &[Segment], length: f64) -> Vec<Place> {
    let total = measure.arclen();
    if length == 0.0 {
        return vec![Place { segment: 0, t: 0.0 }];
    } else if length == total {
        return vec![Place { segment: segments.len() - 1, t: 1.0 }];
    }
    let (lap, length) = if length > total { (segments.len(), length - total) } else { (0, length) };
    let [first, last] = [-2.0, 2.0].map(|errors| {
        let param = measure.param_at((length + errors * LENGTH_ERROR * total).clamp(0.0, total));
        param.map(|param| Place { segment: param.segment(), t: param.t() }).unwrap()
    });
    let mut places = vec![first, last];
    for (segment, curve) in segments.iter().enumerate().take(last.segment + 1).skip(first.segment) {
        let cusps = curve.cusps().into_iter();
        let jumps = cusps.flat_map(|t| [t - BESIDE_CUSP, t + BESIDE_CUSP]).chain([0.0, 1.0]);
        let jumps = jumps.map(|t| Place { segment, t: t.clamp(0.0, 1.0) });
        places.extend(jumps.filter(|place| (first..=last).contains(place)));
    }
    places.into_iter().map(|place| Place { segment: place.segment + lap, ..place }).collect()
}
