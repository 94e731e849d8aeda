//! Intersections, winding, parallels and booleans.

use std::f64::consts::PI;

use osculate::intersect::Contact::{Crossing, Touching};
use osculate::{Affine, NormPath};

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
