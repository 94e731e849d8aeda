//! An index against closed forms, and against the path that it stands for.

use osculate::{FillRule, NormPath, Point, Vec2};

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
        let mut coordinate = || scale * f64::from(random.i32(-8 * grid..8 * grid)) / f64::from(grid);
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
