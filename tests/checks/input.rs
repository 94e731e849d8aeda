//! Arguments made from bytes: mostly sensible, sometimes not.

use std::fmt::Debug;
use std::sync::LazyLock;

use arbitrary::{Arbitrary, Unstructured};
use osculate::{Affine, Cap, FillRule, Join, NormPath, Param, Point, Stroke, Vec2};

use super::oracle::Scale;

const HOSTILE: [f64; 10] =
    [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 0.0, -0.0, -1.0, 1e-300, 1e300, 1e99, 5e-324];

/// With `SHOW_INPUT` set, prints the arguments as they are made.
pub fn shown<T: Debug>(value: T) -> T {
    static IS_ON: LazyLock<bool> = LazyLock::new(|| std::env::var_os("SHOW_INPUT").is_some());
    if *IS_ON && size_of::<T>() > 1 {
        println!("{value:?}");
    }
    value
}

pub struct Input<'a>(Unstructured<'a>);

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self(Unstructured::new(bytes))
    }

    pub fn any<T: Arbitrary<'a> + Debug>(&mut self) -> T {
        shown(self.0.arbitrary().expect("these types need no particular bytes"))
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
        shown(if self.below(32) == 31 { self.pick(&HOSTILE) } else { sensible })
    }

    /// From a five-hundredth of `size` to twice it.
    pub fn length(&mut self, size: f64) -> f64 {
        size * 2f64.powi(1 - self.below(8) as i32) * self.pick(&[1.0, 0.75, 0.613, 0.125])
    }

    pub fn maybe_length(&mut self, size: f64) -> f64 {
        let length = self.length(size);
        self.or_hostile(length)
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

    /// A point in or around the box of `path`.
    pub fn point_near(&mut self, path: &NormPath) -> Point {
        let (center, size) =
            (path.control_box().unwrap_or_default().center(), Scale::of(path).size);
        let point = center + Vec2::new(self.share() - 0.5, self.share() - 0.5) * (1.5 * size);
        Point::new(point.x.clamp(-1e100, 1e100), point.y.clamp(-1e100, 1e100))
    }

    /// A param that fits `path`, unless that is empty.
    pub fn param(&mut self, path: &NormPath) -> Option<Param> {
        let index = self.below(path.subpaths().len().max(1));
        Param::new(index, self.below(path.subpath(index)?.segment_count()), self.share()).ok()
    }

    /// The vertices of an arbitrary path.
    pub fn points(&mut self) -> Vec<Point> {
        self.any::<NormPath>().segments().map(|segment| segment.start()).collect()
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
        related.map(shown).unwrap_or_else(|| self.any())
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
