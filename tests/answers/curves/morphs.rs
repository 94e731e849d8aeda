//! Morphs whose frames are known.

use std::f64::consts::PI;

use osculate::NormPath;
use osculate::deform::Morph;

use super::assert_same_shape;
use crate::{assert_near, path};

fn half_way(from: &NormPath, to: &NormPath) -> NormPath {
    Morph::new(from, to).at(0.5).unwrap()
}

#[test]
fn a_shape_does_not_move_on_the_way_to_itself_however_that_is_drawn() {
    let shape = path("M0 0H9C12 3 9 5 6 4L5 9L1 7Z");
    let polygon = shape.flattened(1e-4).unwrap();
    let restarted =
        |path: &NormPath| path.with_start(path.nearest((9.0, 4.2)).unwrap().param).unwrap();
    for (from, to, slack) in [
        (&shape, path("M5 9L6 4C9 5 12 3 9 0H0L1 7Z"), 1e-12),
        (&shape, path("M4 0H9C12 3 9 5 6 4L5 9L3 8L1 7L0 0Z"), 1e-7),
        (&polygon, restarted(&polygon).reversed(), 1e-7),
    ] {
        assert_same_shape(&half_way(from, &to), from, slack);
    }
    assert_eq!(half_way(&path("M0 0H4"), &path("M8 2H0")), path("M0 1H6"));
}

#[test]
fn a_square_becomes_a_circle_without_a_twist() {
    let square = path("M-1 -1H1V1H-1Z");
    let circle = NormPath::circle((0.0, 0.0), 1.0).unwrap().rotated(0.3).unwrap().reversed();
    let morph = Morph::new(&square, &circle);
    assert_eq!([morph.at(0.0).unwrap(), morph.at(1.0).unwrap()], [square, circle]);
    let middle = morph.at(0.5).unwrap();
    // Each corner goes straight in, and the middle of each side stays.
    let corner = middle.extent((1.0, 1.0)).unwrap().unwrap().max.distance;
    assert_near(corner, 0.5 * (2_f64.sqrt() + 1.0), 1e-3);
    assert_near(middle.bbox().unwrap().x1, 1.0, 1e-3);
    assert!((PI..4.0).contains(&middle.signed_area()));
    assert!(morph.at(f64::NAN).is_err());
}

#[test]
fn holes_go_to_holes_and_what_is_left_over_shrinks() {
    let frame = path("M1 1V3H3V1Z M0 0H4V4H0Z");
    let plate = path("M10 0H14V4H10Z");
    assert_eq!(half_way(&frame, &plate), path("M6.5 1.5V2.5H7.5V1.5Z M5 0H9V4H5Z"));
    assert_eq!(half_way(&plate, &frame).signed_area(), 15.0);
    assert_eq!(half_way(&frame, &path("M0 0V8H8V0Z M1 1H7V7H1Z")).signed_area(), 36.0 - 16.0);
    assert_eq!(half_way(&plate, &NormPath::new()), path("M11 1H13V3H11Z"));
    assert_eq!(Morph::new(&plate, &path("M10 0H18V4H10Z")).at(2.0), Ok(path("M10 0H22V4H10Z")));
}

#[test]
fn many_subpaths_find_their_own() {
    let dot = |index: i32| path(&format!("M{} {}h1v1h-1z", 2 * (index % 20), 2 * (index / 20)));
    let dots: NormPath = (0..400).map(dot).collect();
    let shuffled: NormPath = (0..400).map(|index| dot(index * 37 % 400)).collect();
    assert_eq!(half_way(&dots, &shuffled), dots);
}

#[test]
fn a_ring_opens_up_into_a_line() {
    let (line, ring) = (path("M-4 0H4"), path("M-1 0H1V2H-1Z"));
    for middle in [half_way(&line, &ring), half_way(&ring, &line)] {
        assert!(!middle.is_closed() && middle.subpaths().len() == 1);
        assert_near(middle.bbox().unwrap().center().x, 0.0, 0.6);
        assert!(middle.self_intersections().unwrap().is_empty());
    }
}

#[test]
fn a_new_hole_never_overlaps_the_one_that_it_parts_from() {
    let o = path("M0 0H40V60H0Z M10 10V50H30V10Z");
    let b = path("M120 0H160V60H120Z M130 10V25H150V10Z M130 35V50H150V35Z");
    for morph in [Morph::new(&o, &b), Morph::new(&b, &o)] {
        for step in 1..10 {
            let frame = morph.at(f64::from(step) / 10.0).unwrap();
            let [first, second] = [1, 2].map(|index| frame.subpath(index).unwrap().bbox());
            assert!(!first.overlaps(second), "{frame}");
        }
    }
}
