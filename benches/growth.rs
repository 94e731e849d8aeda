//! The time and memory of the same jobs at three sizes. The ratios between the sizes are the result.

use std::hint::black_box;
use std::time::{Duration, Instant};

use osculate::{NormPath, Point, hobby, spline};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Points one unit apart that wander about the x axis.
fn walk(count: usize, seed: u64) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|i| Point::new(i as f64, random.f64())).collect()
}

/// Prints the best time of as many runs as start within two seconds, and the most memory in use.
fn report<T>(name: &str, job: impl Fn() -> T) {
    let (begun, before, mut best) = (Instant::now(), HEAP.current_usage(), Duration::MAX);
    HEAP.reset_peak_usage();
    while begun.elapsed().as_secs() < 2 {
        let start = Instant::now();
        black_box(job());
        best = best.min(start.elapsed());
    }
    let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
    println!("{name:>15} {:10.2} ms {megabytes:8.1} MB", best.as_secs_f64() * 1e3);
}

fn main() {
    for count in [10_000, 100_000, 1_000_000] {
        println!("{count} segments");
        let points = walk(count + 1, 1);
        let [path, other] =
            [&points, &walk(count + 1, 2)].map(|points| hobby::through(points, false).unwrap());
        let text = path.to_svg();
        report("from_svg", || NormPath::from_svg(&text).unwrap());
        report("bbox", || path.bbox());
        report("arclen", || path.arclen());
        report("split", || path.split(path.measure().evenly(count / 10).unwrap()).unwrap());
        report("intersections", || path.intersections(&other).unwrap());
        report("parallel", || path.parallel(0.2, 0.01).unwrap());
        report("hobby::through", || hobby::through(&points, false).unwrap());
        report("spline::through", || spline::through(points.iter().copied(), false).unwrap());
    }
}
