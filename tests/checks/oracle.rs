//! Slow, plain ways to the same answers, and the slack to allow them.

use osculate::bezier::Continuity;
use osculate::kurbo::{ParamCurve, PathSeg};
use osculate::{NormPath, Point, Rect, Vec2};

/// What errors are measured against.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub size: f64,
    pub magnitude: f64,
}

impl Scale {
    pub fn of(path: &NormPath) -> Self {
        let Rect { x0, y0, x1, y1 } = path.control_box().unwrap_or_default();
        Self {
            size: (x1 - x0).max(y1 - y0),
            magnitude: [x0, y0, x1, y1].into_iter().map(f64::abs).fold(0.0, f64::max),
        }
    }

    pub fn of_both(a: &NormPath, b: &NormPath) -> Self {
        Self::of(&NormPath::concat([a, b]))
    }

    /// A `share` of the size, and rounding on top.
    pub fn slack(self, share: f64) -> f64 {
        share * self.size + 2e-12 * self.magnitude + 1e-290
    }

    /// Whether the path is neither lost in its coordinates nor near the ends of their range.
    pub fn is_ordinary(self) -> bool {
        self.size > 1e-4 * self.magnitude && (1e-80..1e80).contains(&self.size)
    }
}

/// Whether no segment is tiny beside the path, so that directions and curvatures mean something.
pub fn is_even(path: &NormPath) -> bool {
    let scale = Scale::of(path);
    let is_clear = |a: Point, b: Point| a == b || gap(a, b) > 1e-5 * scale.size;
    scale.is_ordinary()
        && path.segments().map(|segment| segment.to_cubic()).all(|c| {
            is_clear(c.p0, c.p1)
                && is_clear(c.p1, c.p2)
                && is_clear(c.p2, c.p3)
                && is_clear(c.p0, c.p2)
                && is_clear(c.p1, c.p3)
        })
}

pub fn gap(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

pub fn normalized(vector: Vec2) -> Vec2 {
    // A subnormal length would have few digits.
    let vector = if vector.x.hypot(vector.y) < 1e-200 { vector * 1e200 } else { vector };
    let length = vector.x.hypot(vector.y);
    Vec2::new(vector.x / length, vector.y / length)
}

/// `steps + 1` points on each segment, by kurbo.
pub fn samples(path: &NormPath, steps: u32) -> Vec<Point> {
    let along =
        |curve: PathSeg| (0..=steps).map(move |i| curve.eval(f64::from(i) / f64::from(steps)));
    path.segments().flat_map(|segment| along(segment.to_path_seg())).map(within_limits).collect()
}

/// Rounding can take a point of a valid path past the limit of coordinates.
pub fn within_limits(point: Point) -> Point {
    Point::new(point.x.clamp(-1e100, 1e100), point.y.clamp(-1e100, 1e100))
}

/// At most about `count` points, spread over the path.
pub fn some_samples(path: &NormPath, count: usize) -> Vec<Point> {
    let all = samples(path, 5);
    all.iter().step_by((all.len() / count) | 1).copied().collect()
}

/// Points `away` to both sides of the path, beside at most about twenty of its segments.
pub fn points_beside(path: &NormPath, away: f64) -> Vec<Point> {
    let some_segments = path.segments().step_by(path.segment_count() / 20 + 1);
    some_segments
        .filter_map(|segment| segment.frame_at(0.43))
        .flat_map(|frame| [away, -away].map(|aside| frame.point() + frame.normal() * aside))
        .filter(|point| point.x.abs().max(point.y.abs()) <= 1e100)
        .collect()
}

/// Whether every subpath has a length, and so a direction.
pub fn has_direction(path: &NormPath) -> bool {
    !path.is_empty() && !path.subpaths().any(|subpath| subpath.is_point())
}

pub fn distance(path: &NormPath, point: Point) -> f64 {
    path.nearest(point).map_or(f64::INFINITY, |nearest| nearest.distance)
}

pub fn bounds(points: impl IntoIterator<Item = Point>) -> Option<Rect> {
    points.into_iter().map(|point| Rect::from_points(point, point)).reduce(|a, b| a.union(b))
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, slack: f64) {
    assert!((found - expected).abs() <= slack, "{found:e} is not {expected:e} within {slack:e}");
}

#[track_caller]
pub fn assert_same_point(found: Point, expected: Point, slack: f64) {
    assert!(gap(found, expected) <= slack, "{found:?} is not {expected:?} within {slack:e}");
}

#[track_caller]
pub fn assert_contains(outer: Rect, inner: Rect, slack: f64) {
    assert!(
        outer.inflate(slack, slack).contains_rect(inner),
        "{outer:?} does not hold {inner:?} within {slack:e}"
    );
}

#[track_caller]
pub fn assert_same_box(found: Option<Rect>, expected: Option<Rect>, slack: f64) {
    assert_eq!(found.is_some(), expected.is_some(), "{found:?} is not {expected:?}");
    if let Some((found, expected)) = found.zip(expected) {
        assert_contains(found, expected, slack);
        assert_contains(expected, found, slack);
    }
}

/// All of `part` lies within `slack` of `whole`.
#[track_caller]
pub fn assert_lies_on(part: &NormPath, whole: &NormPath, slack: f64) {
    for point in some_samples(part, 40) {
        let distance = distance(whole, point);
        assert!(distance <= slack, "{point:?} is {distance:e} from {whole}, not {slack:e}");
    }
}

#[track_caller]
pub fn assert_joints(path: &NormPath, continuity: Continuity) {
    for joint in path.joints().filter(|joint| joint.before.subpath() == joint.after.subpath()) {
        assert!(
            joint.smoothness.is(continuity),
            "{:?} at {:?} of {path}",
            joint.smoothness.best(),
            joint.after
        );
    }
}

/// The invariants hold, and the path survives writing and reading.
#[track_caller]
pub fn assert_valid(path: &NormPath) {
    for subpath in path.subpaths() {
        let mut reached = subpath.start();
        for segment in subpath.segments() {
            assert_eq!(std::mem::replace(&mut reached, segment.end()), segment.start());
        }
        assert!(!subpath.is_closed() || reached == subpath.start());
    }
    assert!(path.elements().eq(path.to_bez_path()));
    assert_eq!(
        NormPath::from_elements(path.elements()).unwrap().segment_count(),
        path.segment_count()
    );
    assert_eq!(path.end_param().and_then(|end| path.segment_at(end)), path.segments().next_back());
    let data = path.to_svg();
    assert_eq!(NormPath::from_svg(&data).expect("written data is valid").to_svg(), data);
}
