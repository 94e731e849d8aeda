//! Curves of any degree, and the notable places of cubics.

use osculate::bezier::{Bezier, Continuity, bernstein};
use osculate::kurbo::{ParamCurve, ParamCurveDeriv};
use osculate::{NormPath, Point, Segment, Side, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::mirrors::segment_form;
use super::oracle::*;

cases!(AnyDegree: 1, Cubic: 1);

#[derive(Serialize, Deserialize)]
pub struct AnyDegree {
    points: Vec<Point>,
    t: f64,
    share: f64,
    added_degrees: usize,
    tolerance: f64,
    order: usize,
    free_points: Vec<Point>,
}

impl Check for AnyDegree {
    fn generate(input: &mut Input<'_>) -> Self {
        let points = input.any::<Bezier>().points().to_vec();
        let size = Scale::of(&NormPath::polyline(points.iter().copied()).unwrap()).size;
        Self {
            points,
            t: input.share(),
            share: input.share(),
            added_degrees: input.below(60),
            tolerance: input.maybe_length(1e-3 * size),
            order: input.below(5),
            free_points: input
                .any::<NormPath>()
                .segments()
                .map(|segment| segment.start())
                .collect(),
        }
    }

    fn check(&self) {
        let &Self { t, share, tolerance, order, .. } = self;
        let curve = Bezier::new(self.points.iter().copied()).unwrap();
        let polygon = NormPath::polyline(curve.points().iter().copied()).unwrap();
        let scale = Scale::of(&polygon);
        let given = Given::path(&polygon);
        let degree = curve.degree();
        let point = curve.point_at(t).unwrap();
        let slack = scale.slack(0.0);
        let weighted = bernstein(degree, t)
            .unwrap()
            .into_iter()
            .zip(curve.points())
            .map(|(weight, point)| point.to_vec2() * weight);
        assert_same_point(point, weighted.sum::<Vec2>().to_point(), slack);
        assert_eq!(curve.triangle(t).unwrap()[degree], [point]);
        assert_same_point(
            curve.split(t).unwrap()[0].point_at(share).unwrap(),
            curve.point_at(t * share).unwrap(),
            slack,
        );
        assert_same_point(
            curve.elevated(degree + self.added_degrees).unwrap().point_at(t).unwrap(),
            point,
            slack,
        );
        assert_same_point(curve.reversed().point_at(1.0 - t).unwrap(), point, slack);
        assert!(curve.curvature_at(t).is_none_or(|curvature| !curvature.is_nan()));

        let points: Vec<Point> =
            (0..=256).map(|i| curve.point_at(f64::from(i) / 256.0).unwrap()).collect();
        assert_contains(curve.bbox(), bounds(points.clone()).unwrap(), slack);
        assert_same_box(Some(curve.bbox()), bounds(points.clone()), scale.slack(1e-3));
        let hull = NormPath::polygon(curve.convex_hull()).unwrap();
        assert!(hull.winding(point) == 1 || distance(&hull, point) <= slack);
        if let Some(path) = given.tolerance(tolerance).answer(curve.to_path(tolerance)) {
            assert!(
                points.iter().step_by(17).all(|&point| distance(&path, point) <= tolerance + slack)
            );
        }
        if let Some(slope) = given.answer(curve.derivative(1)) {
            let (before, after) =
                (curve.point_at(0.999 * t).unwrap(), curve.point_at(0.999 * t + 0.001).unwrap());
            assert_same_point(
                slope.point_at(0.999 * t + 0.0005).unwrap(),
                ((after - before) * 1000.0).to_point(),
                1e3 * scale.slack(1e-6),
            );
        }
        let next = curve.continuation(order, self.free_points.iter().copied());
        let Some(next) = given.answer(next) else { return };
        let reach =
            Scale::of_both(&polygon, &NormPath::polyline(next.points().iter().copied()).unwrap());
        for k in 0..=order {
            let ours = given.answer(curve.derivative(k));
            let theirs = given.ordinary_if(reach.is_ordinary()).answer(next.derivative(k));
            if let Some((ours, theirs)) = ours.zip(theirs) {
                assert_same_point(
                    ours.point_at(1.0).unwrap(),
                    theirs.points()[0],
                    reach.slack(0.0) * 20f64.powi(k as i32),
                );
            }
        }
        let is_moving = degree > 0
            && gap(curve.points()[degree - 1], curve.points()[degree]) > 1e-3 * reach.magnitude
            && reach.is_ordinary();
        let promised = [Continuity::C1, Continuity::C2, Continuity::C3]
            .into_iter()
            .take(order)
            .filter(|_| is_moving);
        for continuity in promised {
            assert!(curve.smoothness(&next).is(continuity));
            assert!(curve.smoothness_within(&next, reach.slack(1e-6)).unwrap().is(continuity));
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Cubic {
    #[serde(with = "segment_form")]
    segment: Segment,
    t: f64,
}

impl Check for Cubic {
    fn generate(input: &mut Input<'_>) -> Self {
        Self { segment: input.segment(), t: input.share() }
    }

    fn check(&self) {
        let &Self { segment, t } = self;
        let Some(frame) = segment.frame_at(t) else { return assert_eq!(segment.arclen(), 0.0) };
        assert_close(frame.tangent().hypot(), 1.0, 1e-14);
        assert!(!frame.curvature().is_nan() && !frame.radius().is_nan());
        assert_eq!(frame.to_affine() * Point::ZERO, frame.point());
        for t in segment.cusps() {
            let [before, after] = [Side::Before, Side::After]
                .map(|side| segment.frame_on_side(t, side).unwrap().tangent());
            assert_eq!(before, -after);
        }
        if !is_even(&segment.into()) {
            return;
        }
        let (size, curvature) =
            (segment.arclen(), |t: f64| segment.frame_at(t.clamp(0.0, 1.0)).unwrap().curvature());
        if frame.curvature().abs() * size < 1e3 && t > 0.0 && t < 1.0 && segment.cusps().is_empty()
        {
            // Half an ulp in each control point moves the second derivative by up to 12 ulp, and the
            // curvature by that over the square of the speed.
            let rounding = 12.0 * f64::EPSILON * Scale::of(&segment.into()).magnitude;
            let velocity = segment.to_cubic().deriv().eval(t).to_vec2();
            assert_close(
                Bezier::from(segment).curvature_at(t).unwrap(),
                frame.curvature(),
                1e-2 / size + rounding / velocity.hypot2(),
            );
        }
        // Between inflections and cusps the curvature keeps its sign, and between extrema its trend.
        let inflections = [&segment.inflections()[..], &segment.cusps()].concat();
        let turns = [&segment.curvature_extrema()[..], &segment.cusps()].concat();
        for t in (2..62).map(|i| f64::from(i) / 64.0) {
            let [a, b, c] = [t - 1.0 / 64.0, t, t + 1.0 / 64.0].map(|t| curvature(t) * size);
            let is_near = |place: &f64| (place - t).abs() <= 1.01 / 64.0;
            assert!(a * c >= -1e-9 || inflections.iter().any(is_near), "no inflection near {t}");
            assert!(
                (b - a) * (c - b) >= -1e-9 || turns.iter().any(is_near),
                "no extremum near {t}"
            );
        }
    }
}
