//! Booleans, pieces and faces.

use std::f64::consts::PI;

use osculate::boolean::{Faces, Operation};
use osculate::{Affine, FillRule, NormPath, Rect, Vec2};

use crate::{assert_near, path};

fn areas<'a>(paths: impl IntoIterator<Item = &'a NormPath>) -> Vec<f64> {
    let mut areas: Vec<f64> = paths.into_iter().map(NormPath::signed_area).collect();
    areas.sort_by(f64::total_cmp);
    areas
}

#[test]
fn polygons_that_meet_at_their_corners_are_combined() {
    let either = path("M2 3L1 0L2 2L1 1Z").xor(&path("M1 0L2 1L1 2Z")).unwrap();
    assert_near(either.signed_area(), 1.0, 1e-14);
}

#[test]
fn what_nothing_cuts_comes_back_as_it_was() {
    let blob = path("M0.1 0.3C5.7 -2.9 7.3 4.1 3.3 3.7C1.9 6.1 -3.1 2.3 0.1 0.3Z");
    for place in [Affine::IDENTITY, Affine::translate((1e7, -3.0)), Affine::scale(1e-200)] {
        let blob = blob.transformed(place).unwrap();
        assert_eq!(blob.without_overlaps(FillRule::NonZero).unwrap(), blob);
        assert_eq!(blob.union(&blob.reversed()).unwrap(), blob);
        let inner = path("M1 1H2V2Z").transformed(place).unwrap();
        assert_eq!(blob.union(&inner).unwrap(), blob);
    }
}

#[test]
fn a_cubic_that_is_cut_and_kept_on_both_sides_is_one_again() {
    let (arch, inside) = (path("M4 0C4 4 0 4 0 0Z"), path("M1 0H3L2 3Z"));
    assert_eq!(arch.union(&inside).unwrap(), arch);
    assert_eq!(path("M0 0H2V1H0Z").union(&path("M1 0H3V1H1Z")).unwrap(), path("M0 0H3V1H0Z"));
}

#[test]
fn contours_that_touch_are_parted() {
    let bow_tie = path("M0 0L2 2V0L0 2Z").without_overlaps(FillRule::NonZero).unwrap();
    assert!(bow_tie.subpaths().map(|contour| contour.to_path().signed_area()).eq([1.0, 1.0]));
    let notched = path("M0 0H4V4H0Z").difference(&path("M2 0L3 2H1Z")).unwrap();
    let contours: Vec<_> = notched.subpaths().map(|contour| contour.to_path()).collect();
    assert_eq!(areas(&contours), [-2.0, 16.0]);
}

#[test]
fn a_long_comb_is_merged_upright_and_on_its_side() {
    let comb = path(&format!("M0 0{}V-1H0Z", "v100h1v-100h1".repeat(4_000)));
    for turn in [Affine::IDENTITY, Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0])] {
        let merged = comb.transformed(turn).unwrap().without_overlaps(FillRule::NonZero).unwrap();
        assert_near(merged.signed_area(), 4_000.0 * 102.0, 1e-6);
    }
}

#[test]
fn islands_lie_in_the_faces_round_them() {
    // Enough of them that the rays are parted before they are cast.
    let ring = |i: u32| {
        let square =
            Rect::from_center_size((10.0 * f64::from(i % 9), 10.0 * f64::from(i / 9)), (8.0, 8.0));
        [0.0, -1.0, -2.0].map(|inset| NormPath::rect(square.inset(inset)).unwrap())
    };
    let targets =
        NormPath::concat((0..81).flat_map(ring)).transformed(Affine::rotate(0.2)).unwrap();
    let pieces = targets.pieces(FillRule::EvenOdd).unwrap();
    assert_eq!(pieces.len(), 2 * 81);
    for piece in pieces {
        let expected = [16.0, 64.0 - 36.0][piece.holes().len()];
        assert_near(piece.path().signed_area(), expected, 1e-10);
    }
}

#[test]
fn each_path_of_a_union_is_filled_by_itself() {
    let squares = [path("M0 0H2V2H0Z"), path("M1 1V3H3V1Z"), path("M0 0H2V2H0Z")];
    for rule in [FillRule::NonZero, FillRule::EvenOdd] {
        assert_eq!(NormPath::union_all(&squares, rule).unwrap().signed_area(), 7.0);
    }
    assert!(NormPath::union_all([NormPath::new()], FillRule::NonZero).unwrap().is_empty());
}

#[test]
fn three_discs_have_seven_faces() {
    let centers = [(0.0, 0.0), (1.0, 0.0), (0.5, 0.75_f64.sqrt())];
    let faces = Faces::new(centers.map(|center| NormPath::circle(center, 1.0).unwrap())).unwrap();
    // A Reuleaux triangle in the middle, three sixths of a disc round it, and the rest of each disc.
    let middle = 0.5 * (PI - 3f64.sqrt());
    let [side, outer] = [PI / 6.0, PI - middle - PI / 3.0];
    let found = areas(faces.iter().map(|face| face.path()));
    assert_eq!(found.len(), 7);
    for (found, expected) in found.into_iter().zip([side, side, side, middle, outer, outer, outer])
    {
        assert_near(found, expected, 5e-5);
    }
    assert_near(faces.containing((0.5, 0.3)).unwrap().path().signed_area(), middle, 5e-5);
    assert!(faces.containing((3.0, 0.0)).is_none() && faces.containing((f64::NAN, 0.0)).is_none());
}

#[test]
fn open_curves_enclose_faces_and_loose_ends_bound_nothing() {
    let strokes = path("M-1 0H7M-1 3H7M0 -1V4M6 -1V4M2 0V3M4 0V1M4.5 2H5M0.5 1h1v1h-1v-1");
    let faces = Faces::new([&strokes]).unwrap();
    assert_eq!(areas(faces.iter().map(|face| face.path())), [1.0, 5.0, 12.0]);
    assert_eq!(faces.containing((3.0, 1.0)).unwrap().path().segment_count(), 4);
    assert_eq!(faces.containing((0.2, 0.2)).unwrap().holes().len(), 1);
    assert_eq!(Faces::new([path("M0 0L1 1L2 0")]).unwrap().iter().len(), 0);
}

#[test]
fn a_copy_that_is_nudged_by_any_amount_leaves_only_a_sliver() {
    let blob = path("M0 0C6 -3 7 4 3 4C2 6 -3 2 0 0Z");
    for step in 0..120 {
        let nudge = 10f64.powf(-5.0 - 0.1 * f64::from(step));
        let moved = blob.translated((nudge, -0.7 * nudge)).unwrap();
        let sliver = blob.combined(&moved, Operation::Xor, FillRule::EvenOdd).unwrap();
        assert_near(sliver.signed_area(), 0.0, blob.arclen() * (nudge + 1e-8));
    }
}

#[test]
fn radii_that_end_on_the_true_circle_cut_it_into_sectors() {
    let radius = |i: u32| {
        NormPath::line((0.0, 0.0), (Vec2::from_angle(0.3 + 0.9 * f64::from(i)) * 50.0).to_point())
    };
    let curves = (0..7).map(radius).chain([NormPath::circle((0.0, 0.0), 50.0)]).map(Result::unwrap);
    let pie = Faces::new_within(curves, 1e-3).unwrap();
    assert_eq!(pie.len(), 7);
    let sector = pie.containing((Vec2::from_angle(0.75) * 30.0).to_point()).unwrap();
    assert_near(sector.path().signed_area(), 0.5 * 0.9 * 2500.0, 0.02);
}
