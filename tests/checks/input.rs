//! Arguments made from bytes: mostly sensible, sometimes not.

use arbitrary::{Arbitrary, Unstructured};
use osculate::{Affine, Cap, FillRule, Join, NormPath, Param, Point, Segment, Stroke, Vec2};

use super::oracle::Scale;

const HOSTILE: [f64; 10] =
    [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -0.0, -1.0, 1e-300, 1e300, 1e99, 5e-324];

/// Paths of more segments than this are paired by trees of boxes.
const LONG: usize = 512;

pub struct Input<'a>(Unstructured<'a>);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    /// All the bytes that are left, as text.
    pub fn rest(&mut self) -> String {
        String::from_utf8_lossy(self.0.bytes(self.0.len()).unwrap()).into_owned()
    }

    pub fn any<T: Arbitrary<'a>>(&mut self) -> T {
        self.0.arbitrary().expect("these types need no particular bytes")
    }

    pub fn below(&mut self, count: usize) -> usize {
        usize::from(self.any::<u8>()) % count
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// From 0 to 1, in steps of 1/240, so that halves, thirds and both ends are common.
    pub fn share(&mut self) -> f64 {
        (f64::from(self.any::<u8>()) - 7.0).clamp(0.0, 240.0) / 240.0
    }

    pub fn angle(&mut self) -> f64 {
        (self.share() - 0.5) * std::f64::consts::TAU
    }

    /// `sensible`, or now and then a number that no one should pass.
    pub fn or_hostile(&mut self, sensible: f64) -> f64 {
        if self.below(32) == 31 { self.pick(&HOSTILE) } else { sensible }
    }

    /// From a five-hundredth of `size` to twice it.
    pub fn length(&mut self, size: f64) -> f64 {
        size * 2f64.powi(1 - self.below(8) as i32) * self.pick(&[1.0, 0.75, 0.613, 0.125])
    }

    pub fn maybe_length(&mut self, size: f64) -> f64 {
        let length = self.length(size);
        self.or_hostile(length)
    }

    /// A length to either side.
    pub fn maybe_signed_length(&mut self, size: f64) -> f64 {
        self.maybe_length(size) * self.pick(&[1.0, -1.0])
    }

    pub fn direction(&mut self) -> Vec2 {
        let angle = self.angle();
        self.pick(&[
            Vec2::from_angle(angle),
            Vec2::new(1.0, 0.0),
            Vec2::new(0.0, -2.0),
            Vec2::new(1.0, 1.0),
        ])
    }

    /// A few segments, or now and then dozens, or a cubic that is all but degenerate.
    pub fn path(&mut self) -> NormPath {
        match self.below(16) {
            ..13 => self.any(),
            13 | 14 => {
                let cubic = self.degenerate_cubic();
                let neighbour = self.pick(&[Point::ZERO, Point::new(3.0, -1.0)]);
                let line = |from, to| NormPath::line(from, to).unwrap();
                match self.below(4) {
                    0 => line(neighbour, cubic.start()).joined(&cubic.into()),
                    1 => NormPath::from(cubic).closed(),
                    _ => cubic.into(),
                }
            }
            _ => {
                let count = 20 + self.below(60);
                self.walk(count)
            }
        }
    }

    /// Any segment, or one that is all but degenerate.
    pub fn segment(&mut self) -> Segment {
        if self.below(4) < 3 { self.any() } else { self.degenerate_cubic() }
    }

    /// A cubic with an exact cusp, pause or missing handle, of which one point is then nudged by 10⁻ᵏ.
    /// Most are turned and moved too, which rounds them.
    fn degenerate_cubic(&mut self) -> Segment {
        let mut step = || Vec2::new(self.below(9) as f64 - 4.0, self.below(9) as f64 - 4.0);
        let (a, b) = (step(), step());
        let at = self.pick(&[0.5, 0.25, 0.875, 1.0 / 1024.0]);
        // The legs of the velocity (t − root) (a (1 − t) + b t).
        let with_root = |root: f64, a: Vec2, b: Vec2| {
            [a * -root, (a * (1.0 - root) - b * root) * 0.5, b * (1.0 - root)]
        };
        let [first, middle, last] = self.pick(&[
            with_root(at, a, b),
            with_root(0.0, a, b),
            with_root(1.0, a, b),
            with_root(at, a * -at, a * (1.0 - at)),
            with_root(at, a, a * -2.0),
            [Vec2::ZERO, a, Vec2::ZERO],
            [Vec2::ZERO, Vec2::ZERO, a],
        ]);
        let mut points = [Vec2::ZERO, first, first + middle, first + middle + last];
        points[self.below(4)] += self.direction() * 0.1f64.powi(2 + self.below(18) as i32);
        let turn = Affine::rotate(self.angle());
        let map = self.pick(&[Affine::IDENTITY, turn, Affine::translate((7.0, 30.0)) * turn]);
        let [p0, p1, p2, p3] = points.map(|point| map * point.to_point());
        Segment::cubic(p0, p1, p2, p3).unwrap()
    }

    /// As [`path`](Self::path), or now and then hundreds of segments.
    pub fn maybe_long_path(&mut self) -> NormPath {
        if self.below(32) < 31 {
            return self.path();
        }
        let count = LONG + 1 + self.below(200);
        self.walk(count)
    }

    /// A random walk of `count` lines and cubics, in a square small enough that walks meet often.
    fn walk(&mut self, count: usize) -> NormPath {
        let mut random = fastrand::Rng::with_seed(self.any());
        let is_on_grid = self.any();
        let reach = 2.0 * (count as f64).sqrt().ceil();
        let mut reached = Point::ZERO;
        let mut step = || {
            let [x, y] = [reached.x, reached.y].map(|from| {
                let to = from + 8.0 * random.f64() - 4.0;
                let to = if to.abs() > reach { 2.0 * from - to } else { to };
                if is_on_grid { to.round() } else { (to * 1024.0).round() / 1024.0 }
            });
            reached = Point::new(x, y);
            reached
        };
        // Each subpath has at most this many segments, and every n-th segment is a line.
        let (subpath_length, line_every) =
            (self.pick(&[count, count, 9]), self.pick(&[1, 3, count]));
        let is_closed = self.any();
        let mut path = NormPath::builder();
        for index in 0..count {
            if index % subpath_length == 0 {
                path = path.move_to(step());
            }
            path = match index % line_every {
                0 => path.line_to(step()),
                _ => path.curve_to(step(), step(), step()),
            };
        }
        let path = path.build().unwrap();
        if is_closed { path.closed() } else { path }
    }

    /// A point in or around the box of `path`.
    pub fn point_near(&mut self, path: &NormPath) -> Point {
        let (center, size) =
            (path.control_box().unwrap_or_default().center(), Scale::of(path).size);
        let point = center + Vec2::new(self.share() - 0.5, self.share() - 0.5) * (1.5 * size);
        Point::new(point.x.clamp(-1e100, 1e100), point.y.clamp(-1e100, 1e100))
    }

    pub fn points_near(&mut self, path: &NormPath, count: usize) -> Vec<Point> {
        (0..count).map(|_| self.point_near(path)).collect()
    }

    /// Fewer than `limit` params that fit `path`.
    pub fn params(&mut self, path: &NormPath, limit: usize) -> Vec<Param> {
        (0..self.below(limit)).filter_map(|_| self.param(path)).collect()
    }

    /// A param that fits `path`, unless that is empty.
    pub fn param(&mut self, path: &NormPath) -> Option<Param> {
        let index = self.below(path.subpaths().len().max(1));
        Param::new(index, self.below(path.subpath(index)?.segment_count()), self.share()).ok()
    }

    /// The vertices of an arbitrary path.
    pub fn points(&mut self) -> Vec<Point> {
        self.path().segments().map(|segment| segment.start()).collect()
    }

    /// Another path, or one that shares much with `path`.
    pub fn partner(&mut self, path: &NormPath) -> NormPath {
        let offset =
            self.direction() * Scale::of(path).size * self.pick(&[1e-9, 1e-11, 1e-5, 0.125, 0.5]);
        let related = match self.below(10) {
            0 => Some(path.reversed()),
            1 => path.translated(offset).ok(),
            2 => self.param(path).zip(self.param(path)).and_then(|(a, b)| path.part(a, b).ok()),
            _ => None,
        };
        related.unwrap_or_else(|| match path.segment_count() {
            ..=LONG => self.any(),
            count => self.walk(count),
        })
    }

    pub fn affine(&mut self) -> Affine {
        let mut coefficient = || (self.share() - 0.5) * 4.0;
        let [a, b, c, d, e] =
            [coefficient(), coefficient(), coefficient(), coefficient(), coefficient()];
        Affine::new([self.or_hostile(a), b, c, d, e, 0.0])
    }

    pub fn rule(&mut self) -> FillRule {
        self.pick(&[FillRule::NonZero, FillRule::EvenOdd])
    }

    pub fn stroke(&mut self, size: f64) -> Stroke {
        let caps = [Cap::Butt, Cap::Round, Cap::Square];
        let limit = self.pick(&[4.0, 10.0, 1.0, 1.5]);
        let solid = Stroke::new(self.maybe_length(size))
            .with_join(self.pick(&[Join::Miter, Join::Round, Join::Bevel]))
            .with_miter_limit(self.or_hostile(limit))
            .with_start_cap(self.pick(&caps))
            .with_end_cap(self.pick(&caps));
        let count = self.pick(&[0, 0, 0, 1, 2, 3]);
        let pattern: Vec<f64> = (0..count).map(|_| self.maybe_length(16.0 * size)).collect();
        solid.with_dashes(self.maybe_length(size), pattern)
    }
}
