//! Regions against the winding numbers and distances of sample points.

use osculate::boolean::Operation;
use osculate::deform::Corner;
use osculate::{FillRule, NormPath, Point};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::FillRuleForm;
use super::oracle::*;

cases!(Combine: 1, Inflate: 1);

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Method {
    Union,
    Intersection,
    Difference,
    Xor,
    XorByRule,
    WithoutOverlaps,
}

#[derive(Serialize, Deserialize)]
pub struct Combine {
    a: NormPath,
    b: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
    method: Method,
    probes: Vec<Point>,
}

impl Check for Combine {
    fn generate(input: &mut Input<'_>) -> Self {
        use Method::*;
        let a = input.maybe_long_path();
        let b = input.partner(&a);
        Self {
            rule: input.rule(),
            method: input.pick(&[Union, Intersection, Difference, Xor, XorByRule, WithoutOverlaps]),
            probes: input.points_near(&NormPath::concat([&a, &b]), 24),
            a,
            b,
        }
    }

    fn check(&self) {
        let &Self { ref a, ref b, rule, .. } = self;
        let (result, rule, keeps): (_, _, fn(bool, bool) -> bool) = match self.method {
            Method::Union => (a.union(b), FillRule::NonZero, |a, b| a || b),
            Method::Intersection => (a.intersection(b), FillRule::NonZero, |a, b| a && b),
            Method::Difference => (a.difference(b), FillRule::NonZero, |a, b| a && !b),
            Method::Xor => (a.xor(b), FillRule::NonZero, |a, b| a != b),
            Method::XorByRule => (a.combined(b, Operation::Xor, rule), rule, |a, b| a != b),
            Method::WithoutOverlaps => (a.without_overlaps(rule), rule, |a, _| a),
        };
        let both = NormPath::concat([a, b]).closed();
        let slack = Scale::of(&both).slack(1e-7);
        let Some(result) = Given::path(&both).answer(result) else { return };
        assert_valid(&result);
        assert!(result.is_empty() || result.is_closed());
        assert_lies_on(&result, &both, slack);
        // Points beside the edges find the small faces that scattered ones miss.
        let probes = self.probes.iter().copied().chain(points_beside(&both, 1e3 * slack));
        for point in probes.filter(|&point| distance(&both, point) > slack) {
            let is_kept = keeps(a.contains(point, rule), b.contains(point, rule));
            assert_eq!(result.winding(point), i32::from(is_kept), "at {point:?}");
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Inflate {
    path: NormPath,
    away: f64,
    tolerance: f64,
    is_round: bool,
    probes: Vec<Point>,
}

impl Check for Inflate {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let away = input.maybe_signed_length(0.5 * Scale::of(&path).size);
        Self {
            away,
            tolerance: input.maybe_length(0.02 * away.abs()),
            is_round: input.below(4) > 0,
            probes: input.points_near(&path, 24),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, away, tolerance, is_round, .. } = self;
        let scale = Scale::of(path);
        let found = if is_round {
            path.inflated(away, tolerance)
        } else {
            path.inflated_with(away, Corner::Miter { limit: 2.0 }, tolerance)
        };
        let given =
            Given::path(path).signed_length(away).tolerance(tolerance).ordinary_if(is_even(path));
        let Some(inflated) = given.answer(found) else { return };
        assert_valid(&inflated);
        if !given.is_ordinary() || tolerance >= away.abs() {
            return;
        }
        let region = path.without_overlaps(FillRule::NonZero).unwrap();
        assert!(inflated.subpaths().all(|subpath| subpath.is_closed()));
        // A miter adds to the round result, up to its limit, and takes nothing from it.
        let furthest = if is_round { away } else { 2.0 * away };
        let slack = tolerance + scale.slack(1e-7);
        let near_edge =
            [0.9, 1.1].into_iter().flat_map(|share| points_beside(&region, share * away));
        for point in self.probes.iter().copied().chain(near_edge) {
            let side = if region.contains(point, FillRule::NonZero) { -1.0 } else { 1.0 };
            let outside = side * distance(&region, point);
            if outside < away.min(furthest) - slack || outside > away.max(furthest) + slack {
                assert_eq!(inflated.winding(point) > 0, outside < away, "at {point:?}");
            }
        }
    }
}
