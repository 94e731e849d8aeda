//! Each operation on dense shapes of two sizes. The growth between the sizes is the result: about 10
//! where the time follows the input, and 100 where it is quadratic.
//!
//! A number among the arguments is the larger count of segments. Words choose the rows that hold
//! them all.

use std::f64::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use osculate::boolean::Faces;
use osculate::diagram::{Connector, slide};
use osculate::stroke::{Corner, Nib};
use osculate::{Affine, FillRule, NormPath, Point, Position, Result, Stroke, Vec2, hobby, spline};

/// A job that takes longer than this many seconds at the smaller size is not run at the larger.
const PATIENCE: f64 = 1.0;

/// The shapes are about 400 across at any count, so they grow denser.
type Shape = fn(usize) -> Result<NormPath>;
type Job = fn(&NormPath) -> Result<()>;

fn polar(radius: f64, angle: f64) -> Point {
    (Vec2::from_angle(angle) * radius).to_point()
}

/// Evenly spaced numbers from 0 to below 1.
fn shares(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| i as f64 / count as f64)
}

fn series(count: usize) -> Result<NormPath> {
    let mut random = fastrand::Rng::with_seed(1);
    let height = |s: f64| (400.0 * s, 70.0 + 50.0 * (10.0 * s).sin() + 10.0 * random.f64());
    NormPath::polygon(shares(count).map(height).chain([(400.0, 0.0), (0.0, 0.0)]))
}

/// A walk that keeps its heading for some tens of steps, with the noise of a receiver.
fn track(count: usize) -> Result<NormPath> {
    let mut random = fastrand::Rng::with_seed(2);
    let step = 40.0 / (count as f64).sqrt();
    let (mut place, mut heading) = (Point::ZERO, 0.0);
    NormPath::polyline((0..count).map(|_| {
        heading += 0.6 * (random.f64() - 0.5);
        place += Vec2::from_angle(heading) * step;
        place + Vec2::new(random.f64(), random.f64()) * (0.2 * step)
    }))
}

fn discs(count: usize) -> Result<NormPath> {
    let mut random = fastrand::Rng::with_seed(3);
    let mut disc = |_| NormPath::circle((400.0 * random.f64(), 400.0 * random.f64()), 20.0);
    (0..count / 8).map(&mut disc).collect()
}

fn rings(count: usize) -> Result<NormPath> {
    shares(count / 8).map(|s| NormPath::circle((0.0, 0.0), 200.0 * (1.0 - s))).collect()
}

fn bars(count: usize) -> Result<NormPath> {
    let width = 320.0 / count as f64;
    let bar = |x: f64| [(x, 0.0), (x + width, 0.0), (x + width + 200.0, 200.0), (x + 200.0, 200.0)];
    shares(count / 4).map(|s| NormPath::polygon(bar(200.0 * s))).collect()
}

const SHAPES: [(&str, Shape); 10] = [
    ("polygon", |count| NormPath::polygon(shares(count).map(|s| polar(200.0, TAU * s)))),
    ("saw", |count| {
        let teeth = format!("M0 0{}V-1H0Z", "l1 1 1-1".repeat(count / 2));
        NormPath::from_svg(&teeth)?.transformed(Affine::scale(400.0 / count as f64))
    }),
    ("series", series),
    ("track", track),
    ("discs", discs),
    ("rings", rings),
    ("ovals", |count| rings(count)?.transformed(Affine::new([1.0, 0.3, 0.0, 0.5, 0.0, 0.0]))),
    ("spiral", |count| {
        let knot = |s: f64| polar(1.0 + 200.0 * s, 0.77 * s * count as f64);
        hobby::through_points(shares(count).map(knot), false)
    }),
    ("star", |count| {
        let radii = [200.0, 20.0].into_iter().cycle();
        NormPath::polygon(shares(count).zip(radii).map(|(s, radius)| polar(radius, TAU * s)))
    }),
    ("bars", bars),
];

fn done<T>(answer: T) -> Result<()> {
    drop(black_box(answer));
    Ok(())
}

fn parts(path: &NormPath) -> Vec<NormPath> {
    path.subpaths().map(|subpath| subpath.to_path()).collect()
}

fn ring() -> Result<NormPath> {
    NormPath::circle((150.0, 50.0), 70.0)
}

fn fit(path: &NormPath) -> Result<()> {
    let joints = path.segments().map(|segment| segment.start());
    done(spline::fit(joints, false, 0.5 * path.arclen() / path.segment_count() as f64)?)
}

const JOBS: [(&str, Job); 31] = [
    ("without_overlaps, even-odd", |path| done(path.without_overlaps(FillRule::EvenOdd)?)),
    ("without_overlaps, nonzero", |path| done(path.without_overlaps(FillRule::NonZero)?)),
    ("union_all", |path| done(NormPath::union_all(parts(path), FillRule::NonZero)?)),
    ("difference", |path| done(path.difference(&ring()?)?)),
    ("Faces", |path| done(Faces::new([path])?)),
    ("inflated, grown", |path| done(path.inflated(5.0, 0.01)?)),
    ("inflated, shrunk", |path| done(path.inflated(-5.0, 0.01)?)),
    ("inflated, mitered", |path| {
        done(path.inflated_with(5.0, Corner::Miter { limit: 2.0 }, 0.01)?)
    }),
    ("inflated, beveled", |path| done(path.inflated_with(5.0, Corner::Bevel, 0.01)?)),
    ("parallel", |path| done(path.parallel(-5.0, 0.01)?)),
    ("self_intersections", |path| done(path.self_intersections()?)),
    ("intersections", |path| done(path.intersections(&ring()?)?)),
    ("proximity", |path| {
        let above = path.translated((0.0, 1.1 * path.bbox().unwrap_or_default().height()))?;
        done(path.proximity(&above)?)
    }),
    ("slide", |path| done(slide([path], (1.0, 0.3), path, 1.0)?)),
    ("beside", |path| done(ring()?.scaled(0.1)?.beside(path, Position::MIDDLE, 2.0)?)),
    ("Connector", |path| done(Connector::straight().gap(1.0).connect(path, (900.0, 700.0))?)),
    ("convex_hull", |path| done(path.convex_hull(1e-3)?)),
    ("smallest_rect", |path| done(path.smallest_rect(1e-3)?)),
    ("index", |path| done(path.index().nearest((1.0, 2.0)))),
    ("tangents_from", |path| done(path.tangents_from((500.0, 500.0))?)),
    ("measure", |path| done(path.split(path.measure().evenly(1000)?)?)),
    ("dashed", |path| done(path.dashed(0.0, &[path.arclen() / 1000.0])?)),
    ("hatched", |path| done(path.hatched(40.0)?)),
    ("stroke_bbox", |path| done(path.stroke_bbox(&Stroke::new(1.0))?)),
    ("stroke_outline", |path| done(path.stroke_outline(&Stroke::new(1.0), 0.01)?)),
    ("nib_outline", |path| done(path.nib_outline(&Nib::ellipse((1.0, 0.3), 0.6), 0.01)?)),
    ("simplified", |path| done(path.simplified(0.1)?)),
    ("rounded", |path| done(path.rounded(0.5)?)),
    ("smoothed", |path| done(path.smoothed(0.5)?)),
    ("path data", |path| done(NormPath::from_svg(&path.to_svg())?)),
    ("spline::fit", fit),
];

/// The best time in seconds of as many runs as start within a twentieth of one.
fn best_time(job: Job, path: &NormPath) -> Result<f64> {
    let (begun, mut best) = (Instant::now(), f64::INFINITY);
    while begun.elapsed().as_millis() < 50 {
        let start = Instant::now();
        job(path)?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}

fn row(job: Job, shape: Shape, count: usize) -> Result<String> {
    let small = best_time(job, &shape(count / 10)?)?;
    if small > PATIENCE {
        return Ok(format!("{:9.2} ms", 1e3 * small));
    }
    let large = best_time(job, &shape(count)?)?;
    Ok(format!("{:9.2} ms {:9.2} ms {:6.1} times", 1e3 * small, 1e3 * large, large / small))
}

pub fn main() {
    let arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let (counts, words): (Vec<_>, Vec<_>) =
        arguments.partition(|each| each.parse::<usize>().is_ok());
    let count = counts.first().and_then(|count| count.parse().ok()).unwrap_or(100_000);
    for (job_name, job) in JOBS {
        for (shape_name, shape) in SHAPES {
            let name = format!("{job_name:>26} {shape_name:8}");
            if words.iter().all(|word| name.contains(word)) {
                println!(
                    "{name}{}",
                    row(job, shape, count).unwrap_or_else(|error| error.to_string())
                );
            }
        }
    }
}
