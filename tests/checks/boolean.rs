//! Regions against the winding numbers and distances of sample points.

use osculate::boolean::Operation;
use osculate::deform::Corner;
use osculate::{FillRule, NormPath};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (inflates, path) = (input.any(), input.any());
    if inflates { inflate(&mut input, &path) } else { combine(&mut input, &path) }
}

fn combine(input: &mut Input<'_>, a: &NormPath) {
    let (b, rule) = (&input.partner(a), input.rule());
    let (result, rule, keeps): (_, _, fn(bool, bool) -> bool) = match input.below(6) {
        0 => (a.union(b), FillRule::NonZero, |a, b| a || b),
        1 => (a.intersection(b), FillRule::NonZero, |a, b| a && b),
        2 => (a.difference(b), FillRule::NonZero, |a, b| a && !b),
        3 => (a.xor(b), FillRule::NonZero, |a, b| a != b),
        4 => (a.combined(b, Operation::Xor, rule), rule, |a, b| a != b),
        _ => (a.without_overlaps(rule), rule, |a, _| a),
    };
    let (both, scale) = (NormPath::concat([a, b]).closed(), Scale::of_both(a, b));
    let Ok(result) = result else { return assert!(!is_even(&both)) };
    assert_valid(&result);
    for point in (0..24)
        .map(|_| input.point_near(&both))
        .filter(|&point| distance(&both, point) > scale.slack(1e-6))
    {
        assert_eq!(
            result.winding(point),
            i32::from(keeps(rule.fills(a.winding(point)), b.contains(point, rule))),
            "at {point:?}"
        );
    }
}

fn inflate(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let away = input.maybe_length(0.5 * scale.size) * input.pick(&[1.0, -1.0]);
    let (tolerance, is_round) = (input.maybe_length(0.02 * away.abs()), input.below(4) > 0);
    let found = if is_round {
        path.inflated(away, tolerance)
    } else {
        path.inflated_with(away, Corner::Miter { limit: 2.0 }, tolerance)
    };
    if !(is_even(path)
        && (1e-4..10.0).contains(&(away.abs() / scale.size))
        && (1e-7..1.0).contains(&(tolerance / away.abs())))
    {
        return found.iter().for_each(assert_valid);
    }
    let (inflated, region) = (found.unwrap(), path.without_overlaps(FillRule::NonZero).unwrap());
    assert!(inflated.subpaths().all(|subpath| subpath.is_closed()));
    let slack = 2.0 * tolerance + scale.slack(1e-7) + if is_round { 0.0 } else { away.abs() };
    for point in (0..24).map(|_| input.point_near(path)) {
        let outside = distance(&region, point)
            * if region.contains(point, FillRule::NonZero) { -1.0 } else { 1.0 };
        if (outside - away).abs() > slack {
            assert_eq!(inflated.winding(point) > 0, outside < away, "at {point:?}");
        }
    }
}
