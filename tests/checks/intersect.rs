//! Hits lie on both paths, do not depend on the order of the operands, and explain every change of
//! winding number.

use osculate::intersect::{Contact, Intersections};
use osculate::{NormPath, Param, Segment};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, path) = (input.below(6), input.any());
    match choice {
        0 => segments(input.any(), input.any()),
        1 => itself(&mut input, &path),
        2 => straight(&mut input, &path),
        _ => paths(&mut input, &path),
    }
}

fn assert_on_both(found: &Intersections, a: &NormPath, b: &NormPath, slack: f64) {
    let same = |ours: Param, theirs: Param| {
        assert_same_point(a.point_at(ours).unwrap(), b.point_at(theirs).unwrap(), slack)
    };
    assert!(found.points.is_sorted_by_key(|hit| hit.param));
    for hit in &found.points {
        assert_eq!(a.point_at(hit.param), Some(hit.point));
        same(hit.param, hit.other_param);
    }
    for overlap in &found.overlaps {
        same(overlap.from, overlap.other_from);
        same(overlap.to, overlap.other_to);
        assert_lies_on(&a.part(overlap.from, overlap.to).unwrap(), b, 8.0 * slack);
    }
}

fn paths(input: &mut Input<'_>, a: &NormPath) {
    let b = &input.partner(a);
    let (scale, found, swapped) =
        (Scale::of_both(a, b), a.intersections(b).unwrap(), b.intersections(a).unwrap());
    assert_on_both(&found, a, b, scale.slack(2e-11));
    let tolerance = input.maybe_length(1e-3 * scale.size);
    if let Ok(loose) = a.intersections_within(b, tolerance) {
        assert_on_both(&loose, a, b, 2.0 * tolerance + scale.slack(0.0));
        assert!(found.is_empty() || !loose.is_empty() || tolerance < scale.slack(2e-11));
    }
    assert_eq!(found.is_empty(), swapped.is_empty());
    if !is_even(&NormPath::concat([a, b])) {
        return;
    }
    assert_eq!(
        [found.points.len(), found.overlaps.len()],
        [swapped.points.len(), swapped.overlaps.len()]
    );
    for hit in &found.points {
        assert!(
            swapped.points.iter().any(|other| gap(other.point, hit.point) <= scale.slack(1e-4)
                && other.contact == hit.contact)
        );
    }
    // Reversing changes the rounding, which may tip what lies right at the tolerance.
    let counts = |found: &Intersections| [found.points.len(), found.overlaps.len()];
    let is_settled = |share: f64| {
        a.intersections_within(b, share * scale.magnitude)
            .is_ok_and(|other| counts(&other) == counts(&found))
    };
    if is_settled(2e-13) && is_settled(1e-9) {
        assert_eq!(counts(&a.reversed().intersections(b).unwrap()), counts(&found));
    }
    let nearest = a.proximity(b).unwrap().map_or(f64::INFINITY, |nearest| nearest.distance);
    assert!(found.is_empty() || nearest <= scale.slack(3e-9));

    let (region, rule) = (b.closed(), input.rule());
    let (inside, outside) = (a.inside(b, rule).unwrap(), a.outside(b, rule).unwrap());
    assert_close(inside.arclen() + outside.arclen(), a.arclen(), scale.slack(1e-7));
    for (part, is_inside) in [(inside, true), (outside, false)] {
        let mut clear = samples(&part, 5)
            .into_iter()
            .filter(|&point| distance(&region, point) > scale.slack(1e-6));
        assert!(clear.all(|point| b.contains(point, rule) == is_inside));
    }
    assert_close(
        a.split_by(b).unwrap().iter().map(NormPath::arclen).sum(),
        a.arclen(),
        scale.slack(1e-7),
    );
    // Two closed curves cross an even number of times.
    if a.is_closed()
        && b.is_closed()
        && found.overlaps.is_empty()
        && a.intersections_within(b, scale.slack(1e-7)).is_ok_and(|loose| {
            loose.overlaps.is_empty() && loose.points.len() == found.points.len()
        })
    {
        assert_eq!(
            found.points.iter().filter(|hit| hit.contact == Contact::Crossing).count() % 2,
            0
        );
    }
}

fn segments(a: Segment, b: Segment) {
    let (found, [first, second]) = (a.intersections(&b).unwrap(), [a, b].map(NormPath::from));
    let scale = Scale::of_both(&first, &second);
    let loose = a.intersections_within(&b, scale.slack(1e-6)).unwrap_or_default();
    for (hit, share) in found
        .points
        .iter()
        .map(|hit| (hit, 2e-11))
        .chain(loose.points.iter().map(|hit| (hit, 1e-6)))
    {
        assert_same_point(
            a.point_at(hit.param).unwrap(),
            b.point_at(hit.other_param).unwrap(),
            2.0 * scale.slack(share),
        );
    }
    if is_even(&first) && is_even(&second) {
        let whole = first.intersections(&second).unwrap();
        assert_eq!(
            [found.points.len(), found.overlaps.len()],
            [whole.points.len(), whole.overlaps.len()]
        );
    }
}

fn itself(input: &mut Input<'_>, path: &NormPath) {
    let (scale, found) = (Scale::of(path), path.self_intersections().unwrap());
    assert_on_both(&found, path, path, scale.slack(2e-11));
    assert!(found.points.iter().all(|hit| hit.param < hit.other_param));
    let tolerance = input.maybe_length(1e-4 * scale.size);
    if let Ok(loose) = path.self_intersections_within(tolerance) {
        assert_on_both(&loose, path, path, 2.0 * tolerance + scale.slack(0.0));
    }
    if is_even(path) {
        let same = path.intersections(path).unwrap();
        let shared: f64 = same
            .overlaps
            .iter()
            .map(|overlap| path.part(overlap.from, overlap.to).unwrap().arclen())
            .sum();
        assert!(
            shared >= path.arclen() - scale.slack(1e-7),
            "{shared} of {} is shared",
            path.arclen()
        );
    }
}

fn straight(input: &mut Input<'_>, path: &NormPath) {
    let (scale, origin, direction) =
        (Scale::of(path), input.point_near(path), normalized(input.direction()));
    let (line, ray) = (
        path.line_intersections(origin, direction).unwrap(),
        path.ray_intersections(origin, direction).unwrap(),
    );
    for hit in line.points.iter().chain(&ray.points) {
        assert_same_point(hit.point, origin + direction * hit.other_param, scale.slack(1e-10));
    }
    assert!(ray.points.iter().all(|hit| hit.other_param >= 0.0));
    if path.is_closed()
        && is_even(path)
        && ray.overlaps.is_empty()
        && distance(path, origin) > scale.slack(1e-6)
    {
        let crossings = ray.points.iter().filter(|hit| hit.contact == Contact::Crossing).count();
        assert_eq!(crossings % 2 == 1, path.winding(origin) % 2 != 0);
    }
}
