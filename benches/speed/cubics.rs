//! Jobs on single cubics.

use criterion::Criterion;
use osculate::kurbo::{self, ParamCurveExtrema};
use osculate::{NormPath, Segment, bounds, curvature};

use crate::data::random_cubics;
use crate::each;

pub fn batch(c: &mut Criterion) {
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

pub fn solver(c: &mut Criterion) {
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
