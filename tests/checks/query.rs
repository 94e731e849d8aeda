//! Nearest points, winding and area against dense polygons.

use std::f64::consts::TAU;

use osculate::intersect::Intersections;
use osculate::kurbo::{ParamCurve, ParamCurveDeriv};
use osculate::query::Orientation;
use osculate::{NormPath, Param, Point, Side, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::input::Input;
use super::oracle::*;

cases!(Nearest: 1, Proximity: 1, Tangents: 1, Region: 2, Indexed: 1);

#[derive(Serialize, Deserialize)]
pub struct Nearest {
    path: NormPath,
    point: Point,
}

impl Check for Nearest {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.maybe_long_path();
        let point = input.point_near(&path);
        Self { path, point: Point::new(input.or_hostile(point.x), point.y) }
    }

    fn check(&self) {
        let &Self { ref path, point } = self;
        let is_valid = point.x.abs() <= 1e100 && !path.is_empty();
        assert_eq!(path.nearest(point).is_some(), is_valid);
        let Some(nearest) = path.nearest(point) else { return };
        let scale = Scale::of_both(path, &NormPath::point(point).unwrap());
        assert_eq!(path.point_at(nearest.param), Some(nearest.point));
        assert_close(nearest.distance, gap(nearest.point, point), scale.slack(0.0));
        assert!(
            samples(path, 64)
                .iter()
                .all(|&sample| gap(sample, point) >= nearest.distance - scale.slack(1e-10))
        );
    }
}

#[derive(Serialize, Deserialize)]
pub struct Proximity {
    a: NormPath,
    b: NormPath,
}

impl Check for Proximity {
    fn generate(input: &mut Input<'_>) -> Self {
        let a = input.maybe_long_path();
        Self { b: input.partner(&a), a }
    }

    fn check(&self) {
        let Self { a, b } = self;
        let Some(found) = a.proximity(b).unwrap() else {
            return assert!(a.is_empty() || b.is_empty());
        };
        assert_eq!(
            [a.point_at(found.param), b.point_at(found.other_param)],
            [Some(found.point), Some(found.other_point)]
        );
        let slack = Scale::of_both(a, b).slack(2e-9);
        assert_close(gap(found.point, found.other_point), found.distance, slack);
        assert!(
            some_samples(a, 200)
                .into_iter()
                .all(|point| distance(b, point) >= found.distance - slack)
        );
    }
}

#[derive(Serialize, Deserialize)]
pub struct Tangents {
    path: NormPath,
    point: Point,
    direction: Vec2,
}

impl Check for Tangents {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self { point: input.point_near(&path), direction: input.direction(), path }
    }

    fn check(&self) {
        let &Self { ref path, point, direction } = self;
        let (along, from) =
            (path.tangents_along(direction).unwrap(), path.tangents_from(point).unwrap());
        let frames = |param| {
            [Side::Before, Side::After].map(|side| path.frame_on_side(param, side).unwrap())
        };
        assert!(along.is_sorted() && from.is_sorted());
        // In a hairpin a frame may point aside, since `t` is rounded. So kurbo's velocity must be in line
        // to within its change over 1e-9 in `t`.
        let is_in_line = |param: Param, way: Vec2| {
            let velocity = path.segment_at(param).unwrap().to_cubic().deriv();
            let length = |at: Point| gap(at, Point::ZERO);
            let change = 1e-9 * length(velocity.deriv().eval(param.t()));
            let rounding = 64.0 * f64::EPSILON * Scale::of(path).magnitude;
            let velocity = velocity.eval(param.t());
            velocity.to_vec2().cross(way).abs() <= 1e-8 * length(velocity) + change + rounding
        };
        let heading = normalized(direction);
        for &param in &along {
            assert!(is_in_line(param, heading));
            assert!(frames(param).iter().any(|frame| frame.tangent().dot(heading) > 0.0));
        }
        for &param in &from {
            assert!(is_in_line(param, normalized(point - path.point_at(param).unwrap())));
        }
        // Where a smooth stretch swings through the direction, a place must have been found.
        for (index, segment) in path
            .subpaths()
            .take(usize::from(Scale::of(path).is_ordinary()))
            .flat_map(|first| first.segments())
            .enumerate()
        {
            let tangents: Vec<_> = (0..=32)
                .filter_map(|i| segment.frame_at(f64::from(i) / 32.0))
                .map(|frame| frame.tangent())
                .collect();
            let swings = |pair: &[Vec2]| {
                pair[0].cross(direction) * pair[1].cross(direction) < -1e-6
                    && pair.iter().all(|t| t.dot(normalized(direction)) > 0.95)
            };
            if tangents.windows(2).any(swings) && segment.cusps().is_empty() {
                assert!(along.iter().any(|param| param.subpath() == 0 && param.segment() == index));
            }
            let aim = |t: f64| {
                segment
                    .frame_at(t)
                    .map_or(0.0, |frame| frame.tangent().cross(normalized(point - frame.point())))
            };
            let is_clear = distance(&segment.into(), point) > Scale::of(path).slack(1e-3);
            if aim(0.0) * aim(1.0) < -1e-6 && segment.cusps().is_empty() && is_clear {
                assert!(from.iter().any(|param| param.subpath() == 0 && param.segment() == index));
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Region {
    path: NormPath,
    point: Point,
}

impl Check for Region {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self { point: input.point_near(&path), path }
    }

    fn check(&self) {
        let &Self { ref path, point } = self;
        let (scale, closed) = (Scale::of(path), path.closed());
        assert!(
            !path.signed_area().is_nan()
                && path.centroid().is_none_or(|centroid| centroid.is_finite())
        );
        if !scale.is_ordinary() {
            return;
        }
        let (mut turned, mut area, mut moment) = (0.0, 0.0, Vec2::ZERO);
        for segment in closed.segments() {
            for pair in samples(&segment.into(), 256).windows(2) {
                let (a, b) = ((pair[0] - point) / scale.size, (pair[1] - point) / scale.size);
                turned += a.cross(b).atan2(a.dot(b));
                area += a.cross(b) / 2.0;
                moment += (a + b) * (a.cross(b) / 6.0);
            }
        }
        if distance(&closed, point) > scale.slack(1e-3) {
            assert_eq!(f64::from(path.winding(point)), (turned / TAU).round());
        }
        assert_close(path.signed_area() / scale.size / scale.size, area, 1e-3);
        if area.abs() > 0.05 {
            assert_eq!(path.orientation() == Some(Orientation::CounterClockwise), area > 0.0);
            assert_same_point(
                path.centroid().unwrap(),
                point + moment / area * scale.size,
                scale.slack(0.02),
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Indexed {
    path: NormPath,
    /// Each copy of the path is turned by this from the last, to make one that is worth a tree.
    turn: f64,
    points: Vec<Point>,
    probe: NormPath,
}

impl Check for Indexed {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.maybe_long_path();
        let mut points = input.points_near(&path, 6);
        points.extend(path.segments().take(2).map(|segment| segment.end()));
        points.push(Point::new(input.or_hostile(0.0), points[0].y));
        Self { turn: input.angle(), probe: input.partner(&path), points, path }
    }

    fn check(&self) {
        let copies = (0..=64 / self.path.segment_count().max(1))
            .filter_map(|copy| self.path.rotated(copy as f64 * self.turn).ok());
        let path = NormPath::concat(copies);
        let index = path.index();
        for &point in &self.points {
            assert_eq!(index.nearest(point), path.nearest(point));
            assert_eq!(index.winding(point), path.winding(point));
            for band in [point.x..=point.y, point.y..=point.y] {
                assert_eq!(index.x_extent_in(band.clone()), path.x_extent_in(band.clone()));
                assert_eq!(index.y_extent_in(band.clone()), path.y_extent_in(band));
            }
        }
        let counts = |found: Intersections| [found.points.len(), found.overlaps.len()];
        assert_eq!(
            self.path.index().intersections(&self.probe).map(counts),
            self.path.intersections(&self.probe).map(counts)
        );
    }
}
