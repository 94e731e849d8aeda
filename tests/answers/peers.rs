//! Numbers from PyX and MetaPost, which the scripts in `tests/peers` regenerate.

use osculate::hobby::{at_least, curl, start};
use osculate::{Point, Vec2};
use serde_json::Value;

use crate::{assert_near, path};

#[test]
fn lengths_pieces_frames_and_joins_agree_with_pyx() {
    let lines = include_str!("data/pyx.jsonl").lines();
    assert_eq!(lines.clone().count(), 300);
    for case in lines.map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let number = |value: &Value| value.as_f64().unwrap();
        let pair = |key: &str| Vec2::new(number(&case[key][0]), number(&case[key][1]));
        let [curve, other] = ["data", "other"].map(|key| path(case[key].as_str().unwrap()));
        let (measure, at) = (curve.measure(), number(&case["at"]));
        let (frame, pieces) = (measure.frame_at(at).unwrap(), measure.split([at]).unwrap());
        // PyX measures by chords, and is the less exact of the two.
        assert_near(curve.arclen(), number(&case["length"]), 1e-3);
        assert_near(curve.joined(&other).arclen(), number(&case["joined"]), 1e-3);
        assert_near(
            (Vec2::new(pieces[0].arclen(), pieces[1].arclen()) - pair("pieces")).hypot(),
            0.0,
            1e-3,
        );
        assert_near(frame.point().distance(pair("point").to_point()), 0.0, 1e-3);
        assert_near((frame.tangent() - pair("tangent")).hypot(), 0.0, 1e-3);
        assert_near(
            frame.curvature(),
            number(&case["curvature"]),
            1e-6 + 1e-3 * frame.curvature().abs(),
        );
    }
}

#[test]
fn hobby_curves_agree_with_metapost() {
    let [a, b, c, d, e] =
        [(0.0, 0.0), (60.0, 40.0), (40.0, 90.0), (10.0, 70.0), (30.0, 50.0)].map(Point::from);
    let ours = [
        start(a).to(b).to(c).to(d).to(e).build(),
        start(a).to(b).to(c).to(d).to(e).cycle(),
        start(a)
            .leaving((0.0, 1.0))
            .to(b)
            .to(c)
            .leaving((-1.0, 0.0))
            .to(d)
            .arriving((1.0, 0.0))
            .to(e)
            .build(),
        start(a).leaving(curl(0.0)).to(b).to(c).arriving(curl(3.0)).to(d).build(),
        start(a).tension(2.0).to(b).tensions(0.75, 3.0).to(c).to(d).cycle(),
        start(a)
            .leaving((1.0, 4.0))
            .tension(at_least(1.0))
            .arriving((10.0, 6.0))
            .to(b)
            .to(c)
            .build(),
        start(a).to(b).line_to(c).to(d).to(e).build(),
        start(a).to(b).controls((80.0, 60.0), (70.0, 100.0)).to(c).to(d).cycle(),
        start(a).to(b).cycle(),
        start(a).to(b).to(b).to(c).to(d).build(),
    ];
    let theirs: Vec<_> = include_str!("data/hobby.txt").lines().map(path).collect();
    assert_eq!(ours.len(), theirs.len());
    for (ours, theirs) in ours.into_iter().map(Result::unwrap).zip(theirs) {
        assert_eq!(ours.segment_count(), theirs.segment_count());
        for (x, y) in
            ours.segments().zip(theirs.segments()).map(|(x, y)| (x.to_cubic(), y.to_cubic()))
        {
            assert!(x.p1.distance(y.p1) + x.p2.distance(y.p2) < 1e-9, "{x:?} is not {y:?}");
        }
    }
}
