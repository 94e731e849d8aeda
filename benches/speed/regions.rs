//! Jobs on filled regions.

use i_overlay::float::simplify::SimplifyShape;
use i_overlay::mesh::float::outline::offset::OutlineOffset;
use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};
use osculate::kurbo::{self, PathEl};

use crate::data::Sample;
use crate::{Job, Race};

pub const JOBS: [Job; 2] = [("union", union), ("inflated", inflated)];

/// The angle of a chord that strays from a round join by the tolerance.
const JOIN_STEP: f64 = 0.18;

fn closed(samples: &[Sample]) -> Vec<Sample> {
    samples.iter().take(100).map(Sample::closed).collect()
}

/// `None` if i_curve refuses the path.
fn curve_shape(sample: &Sample) -> Option<i_curve::FloatCurveShape<[f64; 2]>> {
    let mut shape = i_curve::CurveBuilder::new();
    for element in sample.ours.elements() {
        let drawn = match element {
            PathEl::MoveTo(point) => shape.move_to([point.x, point.y]),
            PathEl::LineTo(end) => shape.line_to([end.x, end.y]),
            PathEl::CurveTo(a, b, end) => shape.cubic_to([a.x, a.y], [b.x, b.y], [end.x, end.y]),
            _ => shape.close_contour(),
        };
        drawn.ok()?;
    }
    shape.build().ok()
}

/// Each path with the next.
fn union(race: &mut Race<'_>, samples: &[Sample]) {
    let samples = closed(samples);
    let cases: Vec<_> =
        samples.iter().filter_map(|sample| Some((sample, curve_shape(sample)?))).collect();
    let pairs: Vec<_> = cases.windows(2).map(|pair| (&pair[0], &pair[1])).collect();
    race.enter("osculate", &pairs, |((a, _), (b, _))| a.ours.union(&b.ours).unwrap());
    race.enter("i_curve", &pairs, |((_, a), (_, b))| {
        a.overlay(b, i_curve::OverlayRule::Union, i_curve::FillRule::NonZero)
    });
    race.enter("linesweeper", &pairs, |((a, _), (b, _))| {
        let (rule, operation) = (linesweeper::FillRule::NonZero, linesweeper::BinaryOp::Union);
        linesweeper::binary_op(&a.kurbo, &b.kurbo, rule, operation)
    });
}

fn polygons(sample: &Sample) -> Vec<Vec<[f64; 2]>> {
    let mut rings: Vec<Vec<[f64; 2]>> = Vec::new();
    kurbo::flatten(&sample.kurbo, sample.tolerance(), |element| match element {
        PathEl::MoveTo(point) => rings.push(vec![[point.x, point.y]]),
        PathEl::LineTo(end) => rings.last_mut().unwrap().push([end.x, end.y]),
        _ => {}
    });
    rings
}

/// The peer works on polygons, so it is timed with the flattening.
fn inflated(race: &mut Race<'_>, samples: &[Sample]) {
    let samples = closed(samples);
    let distance = |sample: &Sample| sample.size / 40.0;
    race.enter("osculate", &samples, |sample| {
        sample.ours.inflated(distance(sample), sample.tolerance()).unwrap()
    });
    race.enter("i_overlay", &samples, |sample| {
        let style = OutlineStyle::new(distance(sample)).line_join(LineJoin::Round(JOIN_STEP));
        polygons(sample)
            .simplify_shape(i_overlay::core::fill_rule::FillRule::NonZero)
            .outline(&style)
    });
}
