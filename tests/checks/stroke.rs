//! Outlines and parallels keep their distance from the path, and leave nothing out.

use osculate::deform::Corner;
use osculate::{FillRule, Join, NormPath, Stroke};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Outline: 1, Parallel: 2);

#[derive(Serialize, Deserialize)]
pub struct Outline {
    path: NormPath,
    style: Stroke,
    tolerance: f64,
}

impl Check for Outline {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let style = input.stroke(0.2 * Scale::of(&path).size);
        Self { tolerance: input.maybe_length(1e-3 * style.width), path, style }
    }

    fn check(&self) {
        let &Self { ref path, ref style, tolerance } = self;
        let given = Given::path(path).pen(style).tolerance(tolerance);
        let Some(outline) = given.answer(path.stroke_outline(style, tolerance)) else { return };
        assert_valid(&outline);
        let radius = 0.5 * style.width;
        let drawn = path.dashed(style.dash_offset, &style.dash_pattern).unwrap();
        if !given.is_ordinary() || !is_even(&drawn) || tolerance > 0.1 * radius {
            return;
        }
        if !path.segments().all(|segment| segment.is_line()) {
            return;
        }
        let slack = tolerance + Scale::of(path).slack(1e-9);
        // What the normal sweeps is ink, or within the tolerance of it.
        for point in [0.42 * radius, radius - 2.0 * slack]
            .into_iter()
            .flat_map(|away| points_beside(&drawn, away))
        {
            assert!(
                outline.contains(point, FillRule::NonZero) || distance(&outline, point) <= slack,
                "no ink at {point:?}"
            );
        }
        // The corner of a square cap is √2 radii away.
        let reach = if style.join == Join::Miter { style.miter_limit } else { 1.0 };
        assert_lies_on(&outline, &drawn, radius * reach.max(2f64.sqrt()) + slack);
        for point in points_beside(&drawn, radius + 2.0 * slack) {
            let nearest = drawn.nearest(point).unwrap();
            let is_near_joint = drawn
                .segments()
                .flat_map(|segment| [segment.start(), segment.end()])
                .any(|joint| gap(joint, point) <= radius * reach.max(2f64.sqrt()) + slack);
            if nearest.distance > radius + slack && !is_near_joint {
                assert!(!outline.contains(point, FillRule::NonZero), "ink at {point:?}");
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Parallel {
    /// One subpath, or none.
    path: NormPath,
    away: f64,
    tolerance: f64,
    /// `None` for round corners.
    miter_limit: Option<f64>,
}

impl Check for Parallel {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path().subpath(0).map(|subpath| subpath.to_path()).unwrap_or_default();
        let away = input.maybe_signed_length(Scale::of(&path).size);
        Self {
            path,
            away,
            tolerance: input.maybe_length(0.02 * away.abs()),
            miter_limit: input.pick(&[None, None, Some(4.0)]),
        }
    }

    fn check(&self) {
        let &Self { ref path, away, tolerance, miter_limit } = self;
        let scale = Scale::of(path);
        let corner = miter_limit.map_or(Corner::Round, |limit| Corner::Miter { limit });
        let given = Given::path(path).signed_length(away).tolerance(tolerance);
        let Some(parallel) = given.answer(path.parallel_with(away, corner, tolerance)) else {
            return;
        };
        assert_valid(&parallel);
        if !given.is_ordinary() || tolerance >= away.abs() {
            return;
        }
        let slack = tolerance + scale.slack(1e-9);
        for gap in some_samples(&parallel, 60).into_iter().map(|point| distance(path, point)) {
            let furthest = away.abs() * miter_limit.unwrap_or(1.0);
            assert!(away.abs() - slack <= gap && gap <= furthest + slack, "{gap} for {away}");
        }
        // Nothing is missing: a point of the exact offset with room on both sides is on the result.
        for segment in path.segments().filter(|_| is_even(path)) {
            let point =
                |t: f64| segment.frame_at(t).map(|frame| frame.point() + frame.normal() * away);
            let is_clear = |t: f64| {
                point(t).is_some_and(|point| {
                    distance(path, point) >= away.abs() - scale.slack(0.0) / 100.0
                })
            };
            let is_long = |t: &f64| {
                point(t - 0.02)
                    .zip(point(t + 0.02))
                    .is_some_and(|(a, b)| gap(a, b) > tolerance / 4.0)
            };
            for t in [0.13, 0.41, 0.77]
                .into_iter()
                .filter(is_long)
                .filter(|t| [t - 0.02, *t, t + 0.02].into_iter().all(is_clear))
            {
                assert!(
                    distance(&parallel, point(t).unwrap()) <= slack,
                    "nothing beside {t} of {segment:?}"
                );
            }
        }
    }
}
