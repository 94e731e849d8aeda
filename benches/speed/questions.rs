//! Jobs that ask something of a path.

use osculate::kurbo::{
    self, ParamCurve, ParamCurveArclen, ParamCurveNearest, PathSeg, Shape, StrokeOpts,
};
use osculate::{Cap, Join, Point, Stroke, Vec2};

use crate::data::Sample;
use crate::{Job, Race};

pub const JOBS: [Job; 7] = [
    ("bbox", bbox),
    ("stroke_bbox", stroke_bbox),
    ("arclen", arclen),
    ("measure", measure),
    ("nearest", nearest),
    ("winding", winding),
    ("intersections", intersections),
];

type LyonCubic = lyon_geom::CubicBezierSegment<f64>;

fn lyon_cubics(sample: &Sample) -> Vec<LyonCubic> {
    sample.ours.to_lyon().collect()
}

fn bbox(race: &mut Race<'_>, samples: &[Sample]) {
    let ours: Vec<_> = samples.iter().map(|sample| sample.ours.clone()).collect();
    let kurbos: Vec<_> = samples.iter().map(|sample| sample.kurbo.clone()).collect();
    let skias: Vec<tiny_skia::Path> = ours.iter().map(|path| path.try_into().unwrap()).collect();
    let lyons: Vec<_> = samples.iter().map(lyon_cubics).collect();
    race.enter("osculate", &ours, |path| path.bbox());
    race.enter("kurbo", &kurbos, |path| path.bounding_box());
    race.enter("tiny-skia", &skias, |path| path.compute_tight_bounds());
    race.enter("lyon_geom", &lyons, |path| {
        path.iter().map(|cubic| cubic.bounding_box()).reduce(|a, b| a.union(&b))
    });
}

fn stroke_bbox(race: &mut Race<'_>, samples: &[Sample]) {
    let pen = |size: f64| Stroke::new(size / 20.0).with_join(Join::Miter).with_caps(Cap::Butt);
    let cases: Vec<_> = samples.iter().take(300).map(|sample| (sample, pen(sample.size))).collect();
    race.enter("osculate", &cases, |(sample, pen)| sample.ours.stroke_bbox(pen));
    race.enter("kurbo", &cases, |(sample, pen)| {
        kurbo::stroke(&sample.kurbo, pen, &StrokeOpts::default(), 1e-4 * pen.width).bounding_box()
    });
}

/// Each with its length, which kurbo needs to reach the same relative accuracy.
fn with_lengths(samples: &[Sample]) -> Vec<(&Sample, f64)> {
    samples.iter().map(|sample| (sample, sample.ours.arclen())).collect()
}

fn arclen(race: &mut Race<'_>, samples: &[Sample]) {
    let cases = with_lengths(samples);
    race.enter("osculate", &cases, |(sample, _)| sample.ours.arclen());
    race.enter("kurbo", &cases, |(sample, length)| sample.kurbo.perimeter(1e-9 * length));
}

/// A table of lengths, and 100 points at equal distances.
fn measure(race: &mut Race<'_>, samples: &[Sample]) {
    let cases = with_lengths(&samples[..200]);
    let steps = |length: f64| (0..100).map(move |step| length * f64::from(step) / 100.0);
    race.enter("osculate", &cases, |&(sample, length)| {
        let measure = sample.ours.measure();
        steps(length).map(|at| measure.point_at(at).unwrap().x).sum::<f64>()
    });
    race.enter("kurbo", &cases, |&(sample, length)| {
        let accuracy = 1e-9 * length;
        let add = |sum: &mut f64, segment: PathSeg| {
            Some((std::mem::replace(sum, *sum + segment.arclen(accuracy)), segment))
        };
        let table: Vec<_> = sample.kurbo.segments().scan(0.0, add).collect();
        let point = |at: f64| {
            let (before, segment) = table[table.partition_point(|entry| entry.0 <= at) - 1];
            segment.eval(segment.inv_arclen(at - before, accuracy))
        };
        steps(length).map(|at| point(at).x).sum::<f64>()
    });
}

fn nearest(race: &mut Race<'_>, samples: &[Sample]) {
    let cases: Vec<_> = samples.iter().map(|sample| (sample, sample.center())).collect();
    race.enter("osculate", &cases, |(sample, point)| sample.ours.nearest(*point));
    race.enter("kurbo", &cases, |(sample, point)| {
        let squares = sample.kurbo.segments().map(|each| each.nearest(*point, 1e-9).distance_sq);
        squares.fold(f64::MAX, f64::min)
    });
}

/// Sixteen points on a grid over each path.
fn winding(race: &mut Race<'_>, samples: &[Sample]) {
    let grid = |sample: &Sample| -> Vec<Point> {
        let offset = |step: u8| sample.size * (f64::from(step) / 4.0 - 0.37);
        (0..16).map(|i| sample.center() + Vec2::new(offset(i % 4), offset(i / 4))).collect()
    };
    let cases: Vec<_> = samples.iter().map(|sample| (sample.closed(), grid(sample))).collect();
    race.enter("osculate", &cases, |(sample, grid)| {
        grid.iter().map(|&point| sample.ours.winding(point)).sum::<i32>()
    });
    race.enter("kurbo", &cases, |(sample, grid)| {
        grid.iter().map(|&point| sample.kurbo.winding(point)).sum::<i32>()
    });
}

/// Each path with the next. The peer is given the segments' boxes, and has kurbo for lines.
fn intersections(race: &mut Race<'_>, samples: &[Sample]) {
    let pairs: Vec<_> = samples.windows(2).take(300).collect();
    race.enter("osculate", &pairs, |pair| pair[0].ours.intersections(&pair[1].ours));

    struct Prepared {
        segment: PathSeg,
        cubic: LyonCubic,
        bounds: lyon_geom::Box2D<f64>,
    }
    let prepare = |sample: &Sample| -> Vec<Prepared> {
        let both = sample.kurbo.segments().zip(lyon_cubics(sample));
        both.map(|(segment, cubic)| Prepared { segment, cubic, bounds: cubic.fast_bounding_box() })
            .collect()
    };
    let hits = |a: &Prepared, b: &Prepared| match (a.segment, b.segment) {
        _ if !a.bounds.intersects(&b.bounds) => 0,
        (PathSeg::Line(line), other) | (other, PathSeg::Line(line)) => {
            other.intersect_line(line).len()
        }
        _ => a.cubic.cubic_intersections_t(&b.cubic).len(),
    };
    let prepared: Vec<_> = samples.iter().map(prepare).collect();
    let pairs: Vec<_> = prepared.windows(2).take(300).collect();
    race.enter("lyon_geom", &pairs, |pair| {
        pair[0].iter().flat_map(|a| pair[1].iter().map(move |b| hits(a, b))).sum::<usize>()
    });
}
