//! Intersections, winding, parallels and booleans.

use std::f64::consts::PI;

use osculate::deform::Corner;
use osculate::intersect::Contact::{self, Crossing, Touching};
use osculate::{Affine, FillRule, NormPath, Param, Point, Segment, Vec2};

use crate::{assert_near, path};

#[test]
fn hits_are_the_same_at_any_scale_and_distance() {
    let cases = [
        ("M0 0C0 4 4 4 4 0", "M-1 3H5", vec![Touching]),
        ("M0 0C0 4 4 4 4 0", "M2 0V3", vec![Touching]),
        ("M0 0L2 2L4 0", "M2 0V2V4", vec![Crossing]),
        ("M0 -1C1 1 2 -1 3 1", "M0 0H3", vec![Crossing]),
    ];
    for map in [
        Affine::IDENTITY,
        Affine::scale(1e-200),
        Affine::scale(1e90),
        Affine::translate((1e6, 1e6)),
    ] {
        for (a, b, expected) in &cases {
            let found = path(a)
                .transformed(map)
                .unwrap()
                .intersections(&path(b).transformed(map).unwrap())
                .unwrap();
            assert!(
                found.points.iter().map(|hit| &hit.contact).eq(expected),
                "{a} and {b}: {found:?}"
            );
        }
    }
}

#[test]
fn two_waves_cross_as_often_as_lyon_finds() {
    let [ours, theirs] = ["M-1 -1C5 -.3 -5 .3 1 1", "M-1 -1.1C-.3 5 .3 -5 1 1.1"].map(path);
    let by_lyon =
        ours.to_lyon().next().unwrap().cubic_intersections_t(&theirs.to_lyon().next().unwrap());
    assert_eq!(ours.intersections(&theirs).unwrap().points.len(), by_lyon.len());
}

#[test]
fn an_overlap_is_whole_across_joints_and_the_seam() {
    let square = path("M0 0H4V4H0Z");
    let found = square.intersections(&path("M4 1V0H0V2")).unwrap();
    let [overlap] = found.overlaps[..] else { panic!("{found:?}") };
    assert!(found.points.is_empty() && !overlap.same_direction);
    assert_eq!(square.part(overlap.from, overlap.to).unwrap().arclen(), 7.0);
}

#[test]
fn winding_is_right_level_with_joints_and_extrema() {
    let shape = path("M0 0L2 -2L4 0C4 4 0 4 0 0Z");
    assert_eq!(
        [(-1.0, 0.0), (2.0, 0.0), (0.0, 3.0), (0.0, -2.0)].map(|point| shape.winding(point)),
        [0, 1, 0, 0]
    );
}

#[test]
fn a_circle_shrinks_to_a_circle_and_then_to_nothing() {
    let circle = NormPath::circle((0.0, 0.0), 2.0).unwrap();
    assert_near(circle.parallel(1.0, 1e-6).unwrap().signed_area(), PI, 1e-4);
    assert!(circle.parallel(2.1, 1e-6).unwrap().is_empty());
    assert_near(path("M0 0V2H2V0Z").inflated(1.0, 1e-7).unwrap().signed_area(), 12.0 + PI, 1e-6);
}

#[test]
fn booleans_of_shared_edges_have_their_areas() {
    let (left, right) = (path("M0 0H2V2H0Z"), path("M2 0V2H4V0Z"));
    let results =
        [left.union(&right), left.intersection(&right), left.union(&left), left.xor(&left)];
    assert_eq!(results.map(|result| result.unwrap().signed_area()), [8.0, 0.0, 4.0, 0.0]);
}

#[test]
fn two_cubics_can_cross_nine_times() {
    // Chebyshev's T₃ and its mirror image in the diagonal meet where T₉(x) = x: at cos(kπ/4) and cos(kπ/5).
    let graph = |flip: fn(f64, f64) -> (f64, f64)| {
        let [p0, p1, p2, p3] = [(-1.0, -1.0), (-1.0 / 3.0, 5.0), (1.0 / 3.0, -5.0), (1.0, 1.0)]
            .map(|(x, y)| flip(x, y));
        Segment::cubic(p0, p1, p2, p3).unwrap()
    };
    let found = graph(|x, y| (x, y)).intersections(&graph(|x, y| (y, x))).unwrap();
    let turns = [1.0, 0.8, 0.75, 0.6, 0.5, 0.4, 0.25, 0.2, 0.0];
    assert_eq!(found.points.len(), 9);
    for (hit, turn) in found.points.iter().zip(turns) {
        assert_near(hit.point.x, (turn * PI).cos(), 1e-14);
    }
}

#[test]
fn a_loop_crosses_itself_on_its_axis() {
    // x − 1 is (t − ½)(14t² − 14t + 2), and y is 6t(1 − t).
    let found = path("M0 0C3 2 -1 2 2 0").self_intersections().unwrap();
    let [hit] = found.points[..] else { panic!("{found:?}") };
    assert_near(hit.point.distance((1.0, 6.0 / 7.0).into()), 0.0, 1e-14);
    assert_near(hit.other_param.t() - hit.param.t(), (3.0_f64 / 7.0).sqrt(), 1e-14);
}

#[test]
fn a_ray_has_the_hits_of_its_line_that_lie_ahead() {
    let square = path("M0 0H4V4H0Z");
    let line = square.line_intersections((1.0, 1.0), (2.0, 0.0)).unwrap().points;
    let ray = square.ray_intersections((1.0, 1.0), (2.0, 0.0)).unwrap().points;
    assert_eq!([line.len(), ray.len()], [2, 1]);
    for (hit, expected) in line.iter().chain(&ray).zip([3.0, -1.0, 3.0]) {
        assert_near(hit.other_param, expected, 1e-13);
    }
}

#[test]
fn joints_and_ends_are_met_once() {
    for (a, b, expected) in [
        ("M0 0H4", "M2 0V3", Touching),
        ("M0 0H4", "M4 0C6 0 8 2 8 4", Touching),
        ("M0 0H4", "M0 2C0 1 1 0 2 0C3 0 4 1 4 2", Touching),
        ("M0 0H4", "M0 2C0 1 1 0 2 0C3 0 4 -1 4 -2", Crossing),
        ("M0 0L2 2L4 0", "M0 4L2 2L4 4", Touching),
        ("M0 0L2 2L4 4", "M0 4L2 2L4 0", Crossing),
    ] {
        for (first, second) in [(a, b), (b, a)] {
            let found = path(first).intersections(&path(second)).unwrap();
            let contacts: Vec<_> = found.points.iter().map(|hit| hit.contact).collect();
            assert_eq!(
                (contacts, found.overlaps.len()),
                (vec![expected], 0),
                "{first} and {second}"
            );
        }
    }
}

#[test]
fn a_line_far_shorter_than_the_tolerance_is_met_as_a_point() {
    let found = path("M0 -1e-200V1e-200").intersections(&path("M-1 0C0 0 0 0 1 0")).unwrap();
    let [hit] = found.points[..] else { panic!("{found:?}") };
    assert!(hit.point.to_vec2().hypot() < 1e-199);
}

#[test]
fn no_overlap_goes_more_than_once_round_either_path() {
    let (once, twice) = (path("M0 0H4V4H0Z"), path("M0 0H4V4H0V0H4V4H0Z"));
    for (first, second) in [(&once, &twice), (&twice, &once)] {
        let overlaps = first.intersections(second).unwrap().overlaps;
        let lengths = overlaps.iter().map(|each| first.part(each.from, each.to).unwrap().arclen());
        assert_eq!(lengths.collect::<Vec<_>>(), [16.0, 16.0]);
    }
}

#[test]
fn a_tangent_to_the_true_circle_is_one_hit_within_the_arcs_error() {
    let circle = NormPath::circle((0.0, 0.0), 5.0).unwrap();
    let tangent = path("M-9 5H9").transformed(Affine::rotate(0.3)).unwrap();
    let found = circle.intersections_within(&tangent, 5.0 * 5e-6).unwrap();
    assert!(found.points.iter().map(|hit| hit.contact).eq([Touching]), "{found:?}");
}

#[test]
fn a_hole_is_outside_by_the_even_odd_rule_only() {
    let (line, rings) = (path("M-1 3H7"), path("M0 0H6V6H0ZM2 2H4V4H2Z"));
    let inside = |rule| line.inside(&rings, rule).unwrap().arclen();
    assert_near(inside(FillRule::NonZero), 6.0, 1e-14);
    assert_near(inside(FillRule::EvenOdd), 4.0, 1e-14);
    assert_eq!(line.split_by(&rings).unwrap().len(), 5);
}

#[test]
fn a_mitered_square_is_a_square() {
    let (square, corner) = (path("M0 0H4V4H0Z"), Corner::Miter { limit: 4.0 });
    for grown in [square.parallel_with(-1.0, corner, 1e-6), square.inflated_with(1.0, corner, 1e-6)]
    {
        let grown = grown.unwrap();
        assert_eq!(grown.segment_count(), 4);
        assert_near(grown.signed_area(), 36.0, 1e-10);
    }
    let blunt = square.parallel_with(-1.0, Corner::Miter { limit: 1.4 }, 1e-7).unwrap();
    assert_near(blunt.signed_area(), 32.0 + PI, 1e-6);
}

#[test]
fn a_segment_that_is_a_loop_is_crossed_wherever_it_lies() {
    // The drop winds once round the start of the path, which ends outside it.
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..500 {
        let map =
            Affine::translate((random.f64(), random.f64())) * Affine::rotate(7.0 * random.f64());
        let drops = path(&"M0 0C9 3 9 -3 0 0".repeat(3)).transformed(map).unwrap();
        let stalk = path("M4 0C4 1 5 2 4 3").transformed(map).unwrap();
        assert_eq!(drops.intersections(&stalk).unwrap().points.len(), 3);
    }
}

#[test]
fn a_short_spike_does_not_hide_a_tangent_crossing() {
    let (upright, bend) = (path("M0 -10V10"), path("M5 0H0L-.1 -.1L0 0C0 50 0 0 .1 50"));
    let found = upright.intersections(&bend).unwrap();
    assert!(found.points.iter().map(|hit| hit.contact).eq([Crossing; 2]), "{found:?}");
}

/// The line between two points, in equal steps.
fn finely(from: (f64, f64), to: (f64, f64), steps: u32) -> NormPath {
    let point = |step| Point::from(from).lerp(to.into(), f64::from(step) / f64::from(steps));
    NormPath::polyline((0..=steps).map(point)).unwrap()
}

fn contacts(a: &NormPath, b: &NormPath, tolerance: f64) -> Vec<Contact> {
    let found = a.intersections_within(b, tolerance).unwrap();
    assert!(found.overlaps.is_empty(), "{found:?}");
    found.points.iter().map(|hit| hit.contact).collect()
}

#[test]
fn a_crossing_does_not_depend_on_how_finely_the_lines_are_divided() {
    for (steps, tolerance) in [(1, 0.1), (7, 0.1), (2000, 0.02), (300, 0.2), (100, 0.6)] {
        let level = finely((-1.0, 3e-4), (1.0, 3e-4), steps);
        for slant in [0.0, 0.5] {
            let across = finely((4e-4 - slant, -1.0), (4e-4 + slant, 1.0), steps);
            assert_eq!(contacts(&level, &across, tolerance), [Crossing], "{steps} steps");
        }
    }
}

#[test]
fn fine_lines_that_end_or_turn_back_on_another_touch_it() {
    let level = finely((-1.0, 0.0), (1.0, 0.0), 400);
    let down = finely((-0.5, 1.0), (0.0, -0.01), 400);
    let bounce = down.joined(&finely((0.0, -0.01), (0.5, 1.0), 400));
    assert_eq!(contacts(&level, &down, 0.1), [Touching]);
    assert_eq!(contacts(&level, &bounce, 0.1), [Touching]);
}

#[test]
fn an_overlap_does_not_depend_on_how_finely_the_lines_are_divided() {
    let tolerance = 0.01;
    // The shared stretch is 2 long, and runs across the seam.
    let square = |steps| {
        let corners = [(0.0, 0.0), (1.0, 0.0), (1.0, 2.0), (-1.0, 2.0), (-1.0, 0.0), (0.0, 0.0)];
        let sides = corners.windows(2).map(|ends| finely(ends[0], ends[1], steps));
        sides.fold(NormPath::new(), |whole, side| whole.joined(&side)).closed()
    };
    for [ours, theirs] in
        [[1, 1], [1, 800], [400, 1], [400, 800], [40, 90], [23, 301], [67, 57], [130, 171]]
    {
        for (from, to) in [(-2.0, 2.0), (2.0, -2.0)] {
            let [ring, line] = [square(ours), finely((from, 0.0), (to, 0.0), theirs)];
            for [first, second] in [[&ring, &line], [&line, &ring]] {
                let found = first.intersections_within(second, tolerance).unwrap();
                let [overlap] = found.overlaps[..] else { panic!("{ours}, {theirs}: {found:?}") };
                assert!(found.points.is_empty() && overlap.same_direction == (from < to));
                let shared = first.part(overlap.from, overlap.to).unwrap();
                assert_near(shared.arclen(), 2.0, 4.0 * tolerance);
            }
        }
    }
}

#[test]
fn an_overlap_is_whole_across_any_number_of_tiny_segments() {
    let line = path("M-1 0H0").joined(&finely((0.0, 0.0), (1.0, 0.0), 200)).joined(&path("M1 0H2"));
    let found = line.intersections_within(&path("M-1 0H2"), 0.01).unwrap();
    let [overlap] = found.overlaps[..] else { panic!("{found:?}") };
    assert_near(line.part(overlap.from, overlap.to).unwrap().arclen(), 3.0, 1e-12);
}

#[test]
fn each_of_many_passages_along_a_line_is_one_overlap() {
    let back_and_forth = path(&format!("M0 0{}", "H1H2H3H0".repeat(80)));
    let found = path("M0 0H3").intersections(&back_and_forth).unwrap();
    assert_eq!(found.overlaps.iter().filter(|overlap| overlap.same_direction).count(), 80);
    assert_eq!([found.overlaps.len(), found.points.len()], [160, 0]);
}

#[test]
fn each_of_many_passages_across_a_seam_is_one_overlap() {
    let back_and_forth = path(&format!("M-1 0{}", "H1H-1".repeat(20)));
    let found = path("M0 0H2V2H-2V0Z").intersections(&back_and_forth).unwrap();
    assert_eq!([found.overlaps.len(), found.points.len()], [40, 0]);
}

#[test]
fn a_short_line_across_a_long_one_at_a_shallow_angle_is_hit_at_one_place_of_both() {
    let long = path("M-63.61333333333334 -63.39666666666667L99.37333333333333 99.37333333333333");
    for step in 0..200 {
        let crossing = long.point_at(Param::new(0, 0, 0.6 + 0.0019 * f64::from(step)).unwrap());
        let half = Vec2::new(0.05, 0.05);
        let short = NormPath::line(crossing.unwrap() - half, crossing.unwrap() + half).unwrap();
        for [a, b] in [[&long, &short], [&short, &long]] {
            let [hit] = a.intersections(b).unwrap().points[..] else { panic!("not one hit") };
            // The default tolerance is 1e-12 here.
            assert!(hit.point.distance(b.point_at(hit.other_param).unwrap()) <= 1e-12);
            assert!(hit.point.distance(crossing.unwrap()) <= 1e-9);
        }
    }
}
