//! One operation after another: each result is a valid path whose answers agree with each other.

use osculate::deform::Wiggle;
use osculate::{NormPath, spline};

use super::input::{Input, shown};
use super::oracle::*;

/// More segments make a run slow, and show nothing new.
const MOST_SEGMENTS: usize = 60;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let mut path: NormPath = input.any();
    for _ in 0..=input.below(5) {
        let (scale, total) = (Scale::of(&path), path.arclen());
        let (length, operation) = shown((input.length(scale.size), input.below(16)));
        let next = match operation {
            0 => path.transformed(input.affine()),
            1 => Ok(path.reversed().joined(&input.partner(&path))),
            2 => Ok(path.closed()),
            3 => path.measure().part(input.share() * total, input.share() * total),
            4 => path.smoothed(length),
            5 => path.rounded(length),
            6 => path.parallel(length * input.pick(&[1.0, -1.0]), 0.01 * length),
            7 => path.inflated(0.2 * length * input.pick(&[1.0, -1.0]), 0.002 * length),
            8 => path.xor(&input.partner(&path)),
            9 => path.stroke_outline(&input.stroke(0.2 * scale.size), 0.01 * scale.size),
            10 => path.simplified(0.1 * length),
            11 => path.waved(Wiggle::with_half_waves(length, input.below(4))),
            12 => path.outside(&input.partner(&path), input.rule()),
            13 => spline::blend(&path, &input.any()),
            14 => path.convex_hull(0.02 * scale.size),
            _ => path.interpolated(),
        };
        path = next.ok().filter(|next| next.segment_count() <= MOST_SEGMENTS).map_or(path, shown);
        let scale = Scale::of(&path);
        assert_valid(&path);
        assert_same_box(path.bbox(), bounds(samples(&path, 32)), scale.slack(4e-3));
        assert_close(path.reversed().arclen(), path.arclen(), 2e-9 * path.arclen() + 1e-300);
        for hit in path.self_intersections().unwrap().points {
            assert_same_point(
                path.point_at(hit.other_param).unwrap(),
                hit.point,
                scale.slack(2e-11),
            );
        }
    }
}
