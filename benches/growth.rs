//! The time and memory of the same jobs at several sizes. The ratios between the sizes are the result.
//!
//! The argument `index` or `jobs` runs only that part.

use std::hint::black_box;
use std::time::{Duration, Instant};

use osculate::{Color, Figure, Join, NormPath, Page, Point, Stroke, Vec2, hobby, spline};
use peak_alloc::PeakAlloc;

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

/// Points one unit apart that wander about the x axis.
fn walk(count: usize, seed: u64) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(|i| Point::new(i as f64, random.f64())).collect()
}

/// The best time of as many runs as start within a second.
fn best_time<T>(job: impl Fn() -> T) -> Duration {
    let (begun, mut best) = (Instant::now(), Duration::MAX);
    while begun.elapsed().as_secs() < 1 {
        let start = Instant::now();
        black_box(job());
        best = best.min(start.elapsed());
    }
    best
}

/// Prints the best time, and the most memory in use.
fn report<T>(name: &str, job: impl Fn() -> T) {
    let before = HEAP.current_usage();
    HEAP.reset_peak_usage();
    let milliseconds = best_time(job).as_secs_f64() * 1e3;
    let megabytes = (HEAP.peak_usage() - before) as f64 / 1e6;
    println!("{name:>15} {milliseconds:10.2} ms {megabytes:8.1} MB");
}

/// Prints the time of one question, with the index and without.
fn compare<Q, T>(name: &str, questions: &[Q], indexed: impl Fn(&Q) -> T, plain: impl Fn(&Q) -> T) {
    let microseconds = |questions: &[Q], ask: &dyn Fn(&Q) -> T| {
        let all = || questions.iter().for_each(|question| drop(black_box(ask(question))));
        best_time(all).as_secs_f64() * 1e6 / questions.len() as f64
    };
    let (with, without) =
        (microseconds(questions, &indexed), microseconds(&questions[..10], &plain));
    println!("{name:>15} {with:10.2} µs, without the index {without:10.1} µs");
}

/// A closed curve that wanders to and fro across a square, in rows one unit apart.
fn meander(count: usize) -> NormPath {
    let mut random = fastrand::Rng::with_seed(3);
    let width = count.isqrt();
    let knot = |i: usize| {
        let (row, step) = (i / width, i % width);
        let column = if row % 2 == 0 { step } else { width - 1 - step };
        Point::new(column as f64, row as f64 + 0.5 * random.f64())
    };
    hobby::through(&(0..count).map(knot).collect::<Vec<_>>(), false).unwrap().closed()
}

fn index() {
    for count in [1_000, 10_000, 100_000, 1_000_000] {
        println!("{count} segments");
        let path = meander(count);
        report("index", || path.index());
        let index = path.index();
        let mut random = fastrand::Rng::with_seed(4);
        let mut coordinate = || count.isqrt() as f64 * random.f64();
        let points: Vec<_> = (0..2000).map(|_| Point::new(coordinate(), coordinate())).collect();
        compare("nearest", &points, |&at| index.nearest(at), |&at| path.nearest(at));
        compare("winding", &points, |&at| index.winding(at), |&at| path.winding(at));
        let band = |at: &Point| at.y..=at.y + 1.0;
        compare(
            "x_extent_in",
            &points,
            |at| index.x_extent_in(band(at)),
            |at| path.x_extent_in(band(at)),
        );
        let probe = |&at: &Point| NormPath::line(at, at + Vec2::new(2.0, 3.0)).unwrap();
        let probes: Vec<_> = points.iter().map(probe).collect();
        compare(
            "intersections",
            &probes,
            |line| index.intersections(line),
            |line| path.intersections(line),
        );
    }
}

fn main() {
    let is_given = |word: &str| std::env::args().any(|argument| argument == word);
    if !is_given("index") {
        jobs();
    }
    if !is_given("jobs") {
        index();
    }
}

/// A stroked series with 60 pixels of noise, across 1,000 pixels.
fn plot(count: usize, join: Join) -> Figure {
    let placed = |point: Point| {
        let x = 1000.0 * point.x / count as f64;
        (x, 200.0 * (x / 70.0).sin() + 60.0 * point.y)
    };
    let series = NormPath::polyline(walk(count + 1, 1).into_iter().map(placed)).unwrap();
    let mut figure = Figure::new();
    figure.stroke(&series, &Stroke::new(1.5).with_join(join), Color::BLUE);
    figure
}

fn jobs() {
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
        let [round, mitred] = [Join::Round, Join::Miter].map(|join| plot(count, join));
        report("to_pixmap", || round.to_pixmap(&Page::new()).unwrap());
        report("mitred pixmap", || mitred.to_pixmap(&Page::new()).unwrap());
        report("hobby::through", || hobby::through(&points, false).unwrap());
        report("spline::through", || spline::through(points.iter().copied(), false).unwrap());
    }
}
