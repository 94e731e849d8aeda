//! Written forms for the library's types that have none.

use osculate::curvature::End;
use osculate::kurbo::PathSeg;
use osculate::{FillRule, Point, Segment, Vec2};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(remote = "FillRule")]
pub enum FillRuleForm {
    NonZero,
    EvenOdd,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "End")]
pub struct EndForm {
    point: Point,
    tangent: Vec2,
    curvature: f64,
}

/// A segment as its two or four points. As path data, one with no length would become a point.
pub mod segment_form {
    use serde::de::Error;

    use super::*;

    pub fn serialize<S: serde::Serializer>(segment: &Segment, to: S) -> Result<S::Ok, S::Error> {
        let points = match segment.to_path_seg() {
            PathSeg::Cubic(cubic) => vec![cubic.p0, cubic.p1, cubic.p2, cubic.p3],
            _ => vec![segment.start(), segment.end()],
        };
        to.collect_seq(points.into_iter().map(<(f64, f64)>::from))
    }

    pub fn deserialize<'a, D: serde::Deserializer<'a>>(from: D) -> Result<Segment, D::Error> {
        match Vec::<(f64, f64)>::deserialize(from)?[..] {
            [start, end] => Segment::line(start, end).map_err(Error::custom),
            [p0, p1, p2, p3] => Segment::cubic(p0, p1, p2, p3).map_err(Error::custom),
            _ => Err(Error::custom("a segment has two or four points")),
        }
    }
}
