//! Curves of any degree, and the notable places of cubics.

use osculate::bezier::{Bezier, Continuity, bernstein};
use osculate::{NormPath, Point, Segment, Side, Vec2};

use super::input::Input;
use super::oracle::*;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    if input.any() { any_degree(&mut input) } else { cubic(&mut input) }
}

fn any_degree(input: &mut Input<'_>) {
    let (curve, t, share) = (input.any::<Bezier>(), input.share(), input.share());
    let polygon = NormPath::polyline(curve.points().iter().copied()).unwrap();
    let (scale, degree, point) = (Scale::of(&polygon), curve.degree(), curve.point_at(t).unwrap());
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
        curve.elevated(degree + input.below(60)).unwrap().point_at(t).unwrap(),
        point,
        slack,
    );
    assert_same_point(curve.reversed().point_at(1.0 - t).unwrap(), point, slack);
    assert!(curve.curvature_at(t).is_none_or(|curvature| !curvature.is_nan()));

    let points: Vec<Point> =
        (0..=256).filter_map(|i| curve.point_at(f64::from(i) / 256.0)).collect();
    assert_contains(curve.bbox(), bounds(points.clone()).unwrap(), slack);
    assert_same_box(Some(curve.bbox()), bounds(points.clone()), scale.slack(1e-3));
    let hull = NormPath::polygon(curve.convex_hull()).unwrap();
    assert!(hull.winding(point) == 1 || distance(&hull, point) <= slack);
    let tolerance = input.maybe_length(1e-3 * scale.size);
    if let Ok(path) = curve.to_path(tolerance) {
        assert!(
            points.iter().step_by(17).all(|&point| distance(&path, point) <= tolerance + slack)
        );
    }
    if let Ok(slope) = curve.derivative(1) {
        let (before, after) =
            (curve.point_at(0.999 * t).unwrap(), curve.point_at(0.999 * t + 0.001).unwrap());
        assert_same_point(
            slope.point_at(0.999 * t + 0.0005).unwrap(),
            ((after - before) * 1000.0).to_point(),
            1e3 * scale.slack(1e-6),
        );
    }
    let order = input.below(5);
    let Ok(next) = curve.continuation(order, input.points()) else { return };
    let reach =
        Scale::of_both(&polygon, &NormPath::polyline(next.points().iter().copied()).unwrap());
    for k in 0..=order {
        if let (Ok(ours), Ok(theirs)) = (curve.derivative(k), next.derivative(k)) {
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

fn cubic(input: &mut Input<'_>) {
    let (segment, t) = (input.any::<Segment>(), input.share());
    let Some(frame) = segment.frame_at(t) else { return assert_eq!(segment.arclen(), 0.0) };
    assert_close(frame.tangent().hypot(), 1.0, 1e-14);
    assert!(!frame.curvature().is_nan() && !frame.radius().is_nan());
    assert_eq!(frame.to_affine() * Point::ZERO, frame.point());
    if !is_even(&segment.into()) {
        return;
    }
    let (size, curvature) =
        (segment.arclen(), |t: f64| segment.frame_at(t.clamp(0.0, 1.0)).unwrap().curvature());
    if frame.curvature().abs() * size < 1e3 && t > 0.0 && t < 1.0 && segment.cusps().is_empty() {
        assert_close(
            Bezier::from(segment).curvature_at(t).unwrap(),
            frame.curvature(),
            1e-2 / size,
        );
    }
    for t in segment.cusps() {
        let [before, after] = [Side::Before, Side::After]
            .map(|side| segment.frame_on_side(t, side).unwrap().tangent());
        assert_eq!(before, -after);
    }
    // Between inflections and cusps the curvature keeps its sign, and between extrema its trend.
    let inflections = [&segment.inflections()[..], &segment.cusps()].concat();
    let turns = [&segment.curvature_extrema()[..], &segment.cusps()].concat();
    for t in (2..62).map(|i| f64::from(i) / 64.0) {
        let [a, b, c] = [t - 1.0 / 64.0, t, t + 1.0 / 64.0].map(|t| curvature(t) * size);
        let is_near = |place: &f64| (place - t).abs() <= 1.01 / 64.0;
        assert!(a * c >= -1e-9 || inflections.iter().any(is_near), "no inflection near {t}");
        assert!((b - a) * (c - b) >= -1e-9 || turns.iter().any(is_near), "no extremum near {t}");
    }
}
