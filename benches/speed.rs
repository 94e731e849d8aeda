//! Each group times one job by osculate and by its peers. The ratios are the result.

use std::hint::black_box;

use criterion::Criterion;
use osculate::kurbo::{self, BezPath, ParamCurveExtrema, ParamCurveNearest, Shape};
use osculate::{
    Cap, CubicBez, Join, NormPath, Point, Segment, Stroke, Vec2, bounds, curvature, hobby,
};

criterion::criterion_group!(all, batch, paths, solver);
criterion::criterion_main!(all);

fn random_cubics(count: usize) -> Vec<CubicBez> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut point = || Point::new(100.0 * random.f64(), 100.0 * random.f64());
    (0..count).map(|_| CubicBez::new(point(), point(), point(), point())).collect()
}

/// Closed curves of 24 cubics, about 200 across.
fn blobs(count: usize) -> Vec<NormPath> {
    let mut random = fastrand::Rng::with_seed(2);
    let mut blob = || {
        let spokes = (0..24).map(|i| Vec2::from_angle(f64::from(i) / 24.0 * std::f64::consts::TAU));
        let points: Vec<Point> =
            spokes.map(|spoke| (spoke * (70.0 + 30.0 * random.f64())).to_point()).collect();
        hobby::through(&points, true).unwrap()
    };
    (0..count).map(|_| blob()).collect()
}

fn each<T, U>(criterion: &mut Criterion, name: &str, items: &[T], job: impl Fn(&T) -> U) {
    criterion.bench_function(name, |timer| {
        timer.iter(|| items.iter().for_each(|item| drop(black_box(job(item)))))
    });
}

fn batch(c: &mut Criterion) {
    let cubics = random_cubics(100_000);
    let lyons: Vec<lyon_geom::CubicBezierSegment<f64>> =
        cubics.iter().map(|&cubic| Segment::try_from(cubic).unwrap().into()).collect();
    let skias: Vec<tiny_skia::Path> = cubics
        .iter()
        .map(|&cubic| (&NormPath::try_from(cubic).unwrap()).try_into().unwrap())
        .collect();
    for threads in [1, 2] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        c.bench_function(&format!("batch/osculate, {threads} threads"), |timer| {
            pool.install(|| timer.iter(|| bounds::of_cubics(&cubics)))
        });
    }
    each(c, "batch/kurbo", &cubics, ParamCurveExtrema::bounding_box);
    each(c, "batch/lyon_geom", &lyons, lyon_geom::CubicBezierSegment::bounding_box);
    each(c, "batch/tiny-skia", &skias, tiny_skia::Path::compute_tight_bounds);
}

fn paths(c: &mut Criterion) {
    let ours = blobs(100);
    let theirs: Vec<BezPath> = ours.iter().map(NormPath::to_bez_path).collect();
    let skias: Vec<tiny_skia::Path> = ours.iter().map(|path| path.try_into().unwrap()).collect();
    let lyons: Vec<Vec<_>> = ours.iter().map(|path| path.to_lyon().collect()).collect();
    let (pen, point) =
        (Stroke::new(10.0).with_join(Join::Miter).with_caps(Cap::Butt), Point::new(20.0, 30.0));

    each(c, "bbox/osculate", &ours, NormPath::bbox);
    each(c, "bbox/kurbo", &theirs, BezPath::bounding_box);
    each(c, "bbox/tiny-skia", &skias, tiny_skia::Path::compute_tight_bounds);
    each(c, "bbox/lyon_geom", &lyons, |path| {
        path.iter().map(|cubic| cubic.bounding_box()).reduce(|a, b| a.union(&b))
    });
    each(c, "arclen/osculate", &ours, NormPath::arclen);
    each(c, "arclen/kurbo", &theirs, |path| path.perimeter(6e-7));
    each(c, "nearest/osculate", &ours, |path| path.nearest(point));
    each(c, "nearest/kurbo", &theirs, |path| {
        path.segments().map(|each| each.nearest(point, 1e-9).distance_sq).fold(f64::MAX, f64::min)
    });
    each(c, "stroke_bbox/osculate", &ours, |path| path.stroke_bbox(&pen));
    each(c, "stroke_bbox/kurbo", &theirs, |path| {
        kurbo::stroke(path, &pen, &Default::default(), 1e-3).bounding_box()
    });
    each(c, "intersections/osculate", &ours[1..], |path| path.intersections(&ours[0]));
    each(c, "intersections/lyon_geom", &lyons[1..], |path| {
        let pairs = path.iter().flat_map(|a| lyons[0].iter().map(move |b| (a, b)));
        let near = pairs.filter(|(a, b)| a.fast_bounding_box().intersects(&b.fast_bounding_box()));
        near.map(|(a, b)| a.cubic_intersections_t(b).len()).sum::<usize>()
    });

    // These have no peer that does the same job.
    let few = &ours[1..11];
    each(c, "smoothed", few, |path| path.smoothed(5.0));
    each(c, "parallel", few, |path| path.parallel(10.0, 0.01));
    each(c, "inflated", few, |path| path.inflated(10.0, 0.01));
    each(c, "union", few, |path| path.union(&ours[0]));
}

fn solver(c: &mut Criterion) {
    let ends: Vec<_> = random_cubics(1000)
        .into_iter()
        .filter_map(|cubic| Segment::try_from(cubic).ok()?.ends())
        .collect();
    each(c, "solve/osculate", &ends, |&[start, end]| curvature::solve(start, end));
    each(c, "solve/one unchecked kurbo quartic", &ends, |[start, end]| {
        let (chord, k, l) = (end.point - start.point, start.curvature, end.curvature);
        let (t, d, e) = (
            start.tangent.cross(end.tangent),
            start.tangent.cross(chord),
            end.tangent.cross(chord),
        );
        kurbo::common::solve_quartic(
            e * t * t + 1.5 * l * d * d,
            t * t * t,
            -4.5 * d * k * l,
            0.0,
            3.375 * k * k * l,
        )
    });
}
