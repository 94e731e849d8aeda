//! The same jobs at three sizes. The ratios between the sizes are the result.

use criterion::{BenchmarkId, Criterion, SamplingMode};
use osculate::{NormPath, hobby, spline};

use crate::data;

criterion::criterion_group!(all, growth);

fn growth(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("growth");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for count in [10_000, 100_000, 1_000_000] {
        let points = data::walk(count + 1, 1);
        let [path, other] = [&points, &data::walk(count + 1, 2)]
            .map(|points| hobby::through(points, false).unwrap());
        let text = path.to_svg();
        let mut time = |name: &str, job: &dyn Fn() -> bool| {
            group.bench_function(BenchmarkId::new(name, count), |timer| {
                timer.iter(|| assert!(job()))
            });
        };
        time("parse", &|| NormPath::from_svg(&text).is_ok());
        time("bbox", &|| path.bbox().is_some());
        time("arclen", &|| path.arclen() > 0.0);
        time("split", &|| path.split(path.measure().evenly(count / 10).unwrap()).is_ok());
        time("intersections", &|| path.intersections(&other).is_ok());
        time("parallel", &|| path.parallel(0.2, 0.01).is_ok());
        time("hobby", &|| hobby::through(&points, false).is_ok());
        time("spline", &|| spline::through(points.iter().copied(), false).is_ok());
    }
}
