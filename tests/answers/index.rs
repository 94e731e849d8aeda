//! An index against closed forms, and against the path that it stands for.

use std::fmt::Debug;

use osculate::intersect::{Hit, Intersections};
use osculate::{FillRule, NormPath, Param, Point, Result, Vec2};

use crate::path;

/// A walk of lines and cubics in open and closed subpaths. On a coarse `grid` it is full of ties.
fn walk(random: &mut fastrand::Rng, steps: usize, grid: i32) -> NormPath {
    let mut path = NormPath::builder().move_to((0.0, 0.0));
    for _ in 0..steps {
        let mut coordinate = || f64::from(random.i32(-grid..=grid)) / f64::from(grid);
        let [a, b, c] = [(); 3].map(|()| Vec2::new(coordinate(), coordinate()));
        path = match random.u8(..40) {
            0 => path.close(),
            1 => path.rel_move_to(a * 4.0),
            2..20 => path.rel_line_to(a),
            _ => path.rel_curve_to(a, b, c),
        };
    }
    path.build().unwrap()
}

/// Walks of many sizes and scales, each with points on its grid.
fn cases() -> impl Iterator<Item = (NormPath, Vec<Point>)> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..60).map(move |round| {
        let grid = if round % 2 == 0 { 2 } else { 1000 };
        let scale = [1.0, 2_f64.powi(-600), 2_f64.powi(300)][round % 3];
        let path = walk(&mut random, round * round / 4, grid).scaled(scale).unwrap();
        let mut coordinate =
            || scale * f64::from(random.i32(-8 * grid..8 * grid)) / f64::from(grid);
        (path, (0..60).map(|_| Point::new(coordinate(), coordinate())).collect())
    })
}

#[test]
fn an_index_answers_as_its_path_does() {
    for (path, points) in cases() {
        let index = path.index();
        let unusual = [f64::NAN, f64::NEG_INFINITY, -1e300].map(|x| Point::new(x, 0.0));
        for &point in points.iter().chain(&unusual) {
            assert_eq!(index.nearest(point), path.nearest(point));
            assert_eq!(index.winding(point), path.winding(point));
            for band in [point.x..=point.y, point.y..=point.y, point.x..=f64::INFINITY] {
                assert_eq!(index.x_extent_in(band.clone()), path.x_extent_in(band.clone()));
                assert_eq!(index.y_extent_in(band.clone()), path.y_extent_in(band));
            }
        }
    }
}

#[test]
fn an_index_of_a_long_comb_knows_its_teeth() {
    let comb = path(&format!("M0 0{}V-1H0Z", "v9h1v-9h1".repeat(5000)));
    let index = comb.index();
    for column in 0..9999 {
        let point = Point::new(f64::from(column) + 0.25, 4.0);
        assert_eq!(index.winding(point), column % 2 - 1);
        assert_eq!(index.contains(point, FillRule::EvenOdd), column % 2 == 0);
        assert_eq!(index.nearest(point).unwrap().distance, 0.25);
        let reach = index.y_extent_in(point.x..=point.x).unwrap().unwrap();
        assert_eq!(reach.width(), if column % 2 == 0 { 10.0 } else { 1.0 });
    }
}

#[test]
fn an_index_meets_what_its_path_meets() {
    let mut random = fastrand::Rng::with_seed(2);
    for (path, points) in cases() {
        let index = path.index();
        let scale = points[0].x.abs().max(points[0].y.abs());
        let own_part = path.subpath(0).map_or_else(NormPath::new, |subpath| subpath.to_path());
        let probes = [1, 3, 20].map(|steps| walk(&mut random, steps, 2).scaled(scale).unwrap());
        for other in probes.iter().chain([&own_part]) {
            assert_alike(index.intersections(other), path.intersections(other));
            let tolerance = 1e-6 * scale;
            assert_alike(
                index.intersections_within(other, tolerance),
                path.intersections_within(other, tolerance),
            );
        }
        for pair in points.chunks(2).take(4) {
            let (origin, along) = (pair[0], pair[1].to_vec2());
            assert_alike(
                index.line_intersections(origin, along),
                path.line_intersections(origin, along),
            );
            assert_alike(
                index.ray_intersections(origin, along),
                path.ray_intersections(origin, along),
            );
        }
    }
}

/// The last digits of crossings, and with those the order of any that coincide, can depend on how the
/// pairs of segments are found.
#[track_caller]
fn assert_alike<B: PartialEq + Debug>(
    found: Result<Intersections<B>>,
    expected: Result<Intersections<B>>,
) {
    let (Ok(found), Ok(expected)) = (&found, &expected) else { return assert_eq!(found, expected) };
    assert_eq!(found.overlaps, expected.overlaps);
    assert_eq!(found.points.len(), expected.points.len());
    let mut unmatched: Vec<_> = expected.points.iter().collect();
    for hit in &found.points {
        let key = |hit: &Hit<Param, B>| (hit.param.subpath(), hit.param.segment(), hit.contact);
        let is_twin = |other: &Hit<Param, B>| {
            key(other) == key(hit) && (other.param.t() - hit.param.t()).abs() < 1e-11
        };
        let twin = unmatched.iter().position(|other| is_twin(other));
        unmatched.remove(twin.unwrap_or_else(|| panic!("{hit:?} is not among {unmatched:?}")));
    }
}
