//! Jobs that make a path or its text.

use std::hint::black_box;

use osculate::kurbo::{self, BezPath, StrokeOpts};
use osculate::{Affine, NormPath, Stroke};

use crate::data::Sample;
use crate::{Job, Race};

pub const JOBS: [Job; 7] = [
    ("from_svg", from_svg),
    ("to_svg", to_svg),
    ("transformed", transformed),
    ("flattened", flattened),
    ("dashed", dashed),
    ("stroke_outline", stroke_outline),
    ("without_peer", without_peer),
];

fn from_svg(race: &mut Race<'_>, samples: &[Sample]) {
    race.enter("osculate", samples, |sample| NormPath::from_svg(&sample.text));
    race.enter("kurbo", samples, |sample| BezPath::from_svg(&sample.text));
    race.enter("svgtypes", samples, |sample| {
        svgtypes::SimplifyingPathParser::from(sample.text.as_str()).collect::<Result<Vec<_>, _>>()
    });
}

fn to_svg(race: &mut Race<'_>, samples: &[Sample]) {
    race.enter("osculate", samples, |sample| sample.ours.to_svg());
    race.enter("kurbo", samples, |sample| sample.kurbo.to_svg());
}

fn transformed(race: &mut Race<'_>, samples: &[Sample]) {
    let map = Affine::rotate(0.3).then_translate((5.0, 2.0).into());
    race.enter("osculate", samples, |sample| sample.ours.transformed(black_box(map)));
    race.enter("kurbo", samples, |sample| black_box(map) * &sample.kurbo);
}

fn flattened(race: &mut Race<'_>, samples: &[Sample]) {
    race.enter("osculate", samples, |sample| sample.ours.flattened(sample.tolerance()));
    race.enter("kurbo", samples, |sample| {
        let mut lines = BezPath::new();
        kurbo::flatten(&sample.kurbo, sample.tolerance(), |element| lines.push(element));
        lines
    });
}

fn dashed(race: &mut Race<'_>, samples: &[Sample]) {
    let pattern = |sample: &Sample| [sample.size / 10.0, sample.size / 20.0];
    race.enter("osculate", &samples[..300], |sample| sample.ours.dashed(0.0, &pattern(sample)));
    race.enter("kurbo", &samples[..300], |sample| {
        kurbo::dash(sample.kurbo.iter(), 0.0, &pattern(sample)).collect::<BezPath>()
    });
}

fn stroke_outline(race: &mut Race<'_>, samples: &[Sample]) {
    let cases: Vec<_> =
        samples.iter().take(300).map(|sample| (sample, Stroke::new(sample.size / 20.0))).collect();
    race.enter("osculate", &cases, |(sample, pen)| {
        sample.ours.stroke_outline(pen, sample.tolerance())
    });
    race.enter("kurbo", &cases, |(sample, pen)| {
        kurbo::stroke(&sample.kurbo, pen, &StrokeOpts::default(), sample.tolerance())
    });
}

/// No peer does the same, so these are only to be compared with an earlier run.
fn without_peer(race: &mut Race<'_>, samples: &[Sample]) {
    race.enter("smoothed", &samples[..20], |sample| sample.ours.smoothed(sample.size / 40.0));
    race.enter("parallel", &samples[..20], |sample| {
        sample.ours.parallel(sample.size / 20.0, sample.tolerance())
    });
}
