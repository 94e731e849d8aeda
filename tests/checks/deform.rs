//! Deformed paths stay as near, or as far, as they promise.

use osculate::bezier::Continuity;
use osculate::deform::{Corner, Smoothing, Wiggle};
use osculate::{FillRule, NormPath};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, path) = (input.below(7), input.any());
    [smooth, round, wiggle, simplify, outline, parallel, parallel][choice](&mut input, &path);
}

/// Whether the path anywhere turns back so sharply that a corner there may stay.
fn doubles_back(path: &NormPath) -> bool {
    let tangent = |param| path.frame_at(param).map(|frame| frame.tangent()).unwrap_or_default();
    path.joints().any(|joint| tangent(joint.before).dot(tangent(joint.after)) < -0.999)
        || path.segments().any(|segment| !segment.cusps().is_empty())
}

fn assert_same_ends(new: &NormPath, old: &NormPath, slack: f64) {
    assert_valid(new);
    assert_eq!(new.subpaths().len(), old.subpaths().len());
    for (new, old) in new.subpaths().zip(old.subpaths()) {
        assert_eq!(new.is_closed(), old.is_closed());
        assert!(
            old.is_closed()
                || gap(new.start(), old.start()).max(gap(new.end(), old.end())) <= slack
        );
    }
}

fn smooth(input: &mut Input<'_>, path: &NormPath) {
    let (scale, min_angle) = (Scale::of(path), input.pick(&[0.0, 0.0, 0.5]));
    let radius = input.maybe_length(scale.size);
    let Ok(smooth) =
        path.smoothed(Smoothing::new(radius).softness(input.share()).min_angle(min_angle))
    else {
        return assert!(!scale.is_ordinary() || !(0.0..1e90).contains(&radius));
    };
    assert_same_ends(&smooth, path, scale.slack(1e-7));
    if is_even(path) && radius > 1e-4 * scale.size {
        assert_lies_on(&smooth, path, 8.0 * radius);
        if min_angle == 0.0
            && !doubles_back(path)
            && path.self_intersections().unwrap().is_empty()
            && path.segments().all(|s| s.arclen() > 0.0)
        {
            assert_joints(&smooth, Continuity::G2);
        }
    }
}

fn round(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let radius = input.maybe_length(scale.size);
    if let Ok(round) = path.rounded(radius) {
        assert_same_ends(&round, path, scale.slack(1e-7));
        assert_lies_on(&round, path, 2.0 * radius + scale.slack(1e-7));
        let is_polyline =
            path.segments().all(|segment| segment.is_line() && segment.arclen() > 0.0);
        if is_even(path) && radius > 1e-4 * scale.size && is_polyline && !doubles_back(path) {
            assert!(
                round
                    .joints_within(scale.slack(1e-8))
                    .unwrap()
                    .all(|joint| !joint.smoothness.is(Continuity::Corner)
                        || joint.before.subpath() != joint.after.subpath())
            );
        }
    }
    if let Ok(curve) = path.interpolated() {
        assert!(
            path.segments()
                .all(|segment| distance(&curve, segment.end()) <= Scale::of(&curve).slack(0.0))
        );
    }
}

fn wiggle(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let (amplitude, wavelength) =
        (input.maybe_length(scale.size), input.maybe_length(16.0 * scale.size));
    let wiggle = if input.any() {
        Wiggle::new(amplitude, wavelength)
    } else {
        Wiggle::with_half_waves(-amplitude, input.below(9))
    };
    let wiggle = if input.any() {
        wiggle.plain_ends(input.maybe_length(scale.size), input.length(scale.size))
    } else {
        wiggle
    };
    let draw = input.pick(&[NormPath::coiled, NormPath::waved, NormPath::zigzagged]);
    let Ok(drawn) = draw(path, wiggle.tilt(input.angle())) else { return };
    let slack = Scale::of_both(path, &drawn).slack(1e-7);
    assert_same_ends(&drawn, path, slack);
    let joints =
        drawn.segments().map(|segment| segment.end()).step_by(drawn.segment_count() / 30 + 1);
    assert!(joints.into_iter().all(|joint| distance(path, joint) <= 2.5 * amplitude.abs() + slack));
}

fn simplify(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let tolerance = input.maybe_length(0.2 * scale.size);
    let dense = if input.any() { path.flattened(scale.slack(0.01)).unwrap() } else { path.clone() };
    let Ok(simple) = dense.simplified(tolerance) else { return };
    assert!(simple.segment_count() <= dense.segment_count());
    assert_same_ends(&simple, &dense, scale.slack(0.0));
    assert_lies_on(&simple, &dense, tolerance + scale.slack(0.0));
    assert_lies_on(&dense, &simple, tolerance + scale.slack(0.0));
}

fn outline(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let style = input.stroke(0.2 * scale.size);
    let Ok(outline) = path.stroke_outline(&style, input.maybe_length(1e-3 * style.width)) else {
        return;
    };
    assert_valid(&outline);
    let is_plain = is_even(path)
        && path.segments().all(|segment| segment.is_line())
        && style.dash_pattern.is_empty();
    for segment in path.segments().filter(|segment| {
        is_plain && segment.arclen() > 0.0 && (1e-6..1e3).contains(&(style.width / scale.size))
    }) {
        let frame = segment.frame_at(0.43).unwrap();
        assert!(
            outline
                .contains(frame.point() + frame.normal() * (0.21 * style.width), FillRule::NonZero)
        );
    }
}

fn parallel(input: &mut Input<'_>, path: &NormPath) {
    let Some(path) = path.subpath(0).map(|subpath| subpath.to_path()) else { return };
    let scale = Scale::of(&path);
    let away = input.maybe_length(scale.size) * input.pick(&[1.0, -1.0]);
    let (tolerance, corner) = (
        input.maybe_length(0.02 * away.abs()),
        input.pick(&[Corner::Round, Corner::Round, Corner::Miter { limit: 4.0 }]),
    );
    let found = path.parallel_with(away, corner, tolerance);
    let is_ordinary = scale.is_ordinary()
        && (1e-4..10.0).contains(&(away.abs() / scale.size))
        && (1e-7..1.0).contains(&(tolerance / away.abs()));
    if !is_ordinary {
        return found.iter().for_each(assert_valid);
    }
    let (parallel, slack) = (found.unwrap(), tolerance + scale.slack(1e-9));
    for gap in some_samples(&parallel, 60).into_iter().map(|point| distance(&path, point)) {
        let furthest = away.abs() * if corner == Corner::Round { 1.0 } else { 4.0 };
        assert!(away.abs() - slack <= gap && gap <= furthest + slack, "{gap} for {away}");
    }
    // Nothing is missing: a point of the exact offset with room on both sides is on the result.
    for segment in path.segments().filter(|_| is_even(&path)) {
        let point = |t: f64| segment.frame_at(t).map(|frame| frame.point() + frame.normal() * away);
        let is_clear = |t: f64| {
            point(t).is_some_and(|point| {
                distance(&path, point) >= away.abs() - scale.slack(0.0) / 100.0
            })
        };
        let is_long = |t: &f64| {
            point(t - 0.02).zip(point(t + 0.02)).is_some_and(|(a, b)| gap(a, b) > tolerance / 4.0)
        };
        for t in [0.13, 0.41, 0.77]
            .into_iter()
            .filter(is_long)
            .filter(|t| [t - 0.02, *t, t + 0.02].into_iter().all(is_clear))
        {
            assert!(
                distance(&parallel, point(t).unwrap()) <= 1.5 * slack,
                "nothing beside {t} of {segment:?}"
            );
        }
    }
}
