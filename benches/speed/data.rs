//! Generated paths of three kinds.

use osculate::kurbo::{BezPath, Shape};
use osculate::{CubicBez, NormPath, Point, Vec2, hobby};

/// One path, in each form that a job starts from.
pub struct Sample {
    pub text: String,
    pub ours: NormPath,
    pub kurbo: BezPath,
    /// The longer side of the control box.
    pub size: f64,
}

impl Sample {
    fn new(text: String) -> Self {
        let ours = NormPath::from_svg(&text).unwrap();
        let kurbo = ours.to_bez_path();
        Self { size: kurbo.control_box().size().max_side(), text, ours, kurbo }
    }

    pub fn closed(&self) -> Self {
        Self::new(self.ours.closed().to_svg())
    }

    pub fn tolerance(&self) -> f64 {
        1e-4 * self.size
    }

    pub fn center(&self) -> Point {
        self.kurbo.bounding_box().center()
    }
}

pub struct Set {
    pub name: &'static str,
    pub samples: Vec<Sample>,
}

/// Each set is too varied for the processor to learn its branches.
pub fn sets() -> [Set; 3] {
    let cubics = random_cubics(2000).into_iter();
    let cubics = cubics.map(|cubic| NormPath::try_from(cubic).unwrap().to_svg());
    let set = |name, texts: Vec<String>| Set {
        name,
        samples: texts.into_iter().map(Sample::new).collect(),
    };
    [set("cubics", cubics.collect()), set("blobs", blobs(300)), set("icons", icons(2000))]
}

pub fn random_cubics(count: usize) -> Vec<CubicBez> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Point::new(100.0 * random.f64(), 100.0 * random.f64());
    (0..count).map(|_| CubicBez::new(point(), point(), point(), point())).collect()
}

/// Closed curves of 24 cubics, about 200 across.
fn blobs(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut blob = || {
        let spokes = (0..24).map(|i| Vec2::from_angle(f64::from(i) / 24.0 * std::f64::consts::TAU));
        let points: Vec<Point> =
            spokes.map(|spoke| (spoke * (70.0 + 30.0 * random.f64())).to_point()).collect();
        hobby::through(&points, true).unwrap().to_svg_rounded(3)
    };
    (0..count).map(|_| blob()).collect()
}

/// A few lines and quarter circles on a grid, written tersely.
fn icons(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(3);
    let mut icon = || {
        let mut text = format!("M{} {}", random.u8(2..22), random.u8(2..22));
        for _ in 0..random.u8(1..6) {
            let mut step = || f64::from(random.i8(1..16)) * if random.bool() { 0.5 } else { -0.5 };
            let (x, y) = (step(), step());
            text += &match random.u8(..6) {
                0 => format!("h{x}"),
                1 => format!("v{y}"),
                2 | 3 => format!("l{x} {y}"),
                sweep => format!("a{0} {0} 0 0 {1} {x} {2}", x.abs(), sweep % 2, x.copysign(y)),
            };
        }
        text
    };
    (0..count).map(|_| icon()).collect()
}
