//! Seeded inputs.

use osculate::{CubicBez, NormPath, Point, Vec2, hobby};

pub fn cubics(count: usize) -> Vec<CubicBez> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Point::new(100.0 * random.f64(), 100.0 * random.f64());
    (0..count).map(|_| CubicBez::new(point(), point(), point(), point())).collect()
}

/// Closed curves of 24 cubics, about 200 across.
pub fn blobs(count: usize) -> Vec<NormPath> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut blob = || {
        let spokes = (0..24).map(|i| Vec2::from_angle(f64::from(i) / 24.0 * std::f64::consts::TAU));
        let points: Vec<Point> =
            spokes.map(|spoke| (spoke * (70.0 + 30.0 * random.f64())).to_point()).collect();
        hobby::through(&points, true).unwrap()
    };
    (0..count).map(|_| blob()).collect()
}

/// Points one unit apart that wander about the x axis.
pub fn walk(count: usize, seed: u64) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|i| Point::new(i as f64, random.f64())).collect()
}
