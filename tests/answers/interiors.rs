//! Largest discs, specks, and strokes on one side.

use std::f64::consts::{PI, SQRT_2};

use osculate::FillRule::{EvenOdd, NonZero};
use osculate::stroke::StrokeSide::{Inside, Outside};
use osculate::{Cap, Color, Figure, Join, NormPath, Page, Place, Point, Rect, Stroke};

use crate::{assert_near, path};

#[test]
fn the_largest_disc_has_its_known_radius() {
    let circle = |radius: f64| NormPath::circle((0.0, 0.0), radius).unwrap();
    for (shape, radius, slack) in [
        // In the elbow of an L, it touches the two outer sides and the inner corner.
        (path("M0 0H9V1H1V9H0Z"), 2.0 - SQRT_2, 0.0),
        (path("M0 0H1000V1H0Z").rotated(0.4).unwrap(), 0.5, 0.0),
        // The edges within the fill do not count.
        (path("M0 0H2V4H0Z M1 0H5V4H1Z"), 2.0, 0.0),
        (NormPath::concat([circle(5.0), circle(3.0).reversed()]), 1.0, 4e-5),
    ] {
        let disc = shape.largest_disc(NonZero, 1e-7 + slack).unwrap().unwrap();
        assert_near(disc.radius, radius, 1e-7 + 2.0 * slack);
        assert!(shape.contains(disc.center, NonZero));
    }
    let disc = |data: &str, rule| path(data).largest_disc(rule, 1e-3).unwrap();
    assert_near(
        disc("M0 0H9V2H0Z", NonZero).unwrap().center.distance(Point::new(4.5, 1.0)),
        0.0,
        1e-12,
    );
    assert_near(disc("M0 0H2V4H0Z M1 0H5V4H1Z", EvenOdd).unwrap().radius, 1.5, 1e-3);
    assert_eq!(disc("M0 0H9", NonZero), None);
    // Far thinner than the tolerance, and its centroid lies outside.
    let sliver = "M0 0H9V1e-5H1e-5V9H0Z";
    assert!(path(sliver).contains(disc(sliver, NonZero).unwrap().center, NonZero));
}

#[test]
fn specks_go_with_what_lies_in_them() {
    let target = path("M0 0h9v9h-9z M2 2h5v5h-5z M4 4h1v1h-1z");
    let area = |least: f64| target.without_specks(EvenOdd, least).unwrap().signed_area();
    assert_eq!([1.0, 1.5, 26.0, 82.0].map(area), [57.0, 56.0, 81.0, 0.0]);
    assert!(target.without_specks(EvenOdd, -1.0).is_err());
}

#[test]
fn a_stroke_lies_on_its_side_whichever_way_the_path_runs() {
    let frame = path("M0 0H10V10H0Z M3 3V7H7V3Z");
    let round = Stroke::new(1.0);
    let mitered = round.clone().with_join(Join::Miter);
    for frame in [frame.reversed(), frame] {
        let area = |pen, side| frame.sided_outline(pen, side, 1e-7).unwrap().signed_area();
        assert_near(area(&mitered, Inside), 36.0 + 20.0, 1e-6);
        assert_near(area(&mitered, Outside), 44.0 + 12.0, 1e-6);
        assert_near(area(&round, Outside), 40.0 + PI + 12.0, 1e-5);
        assert_eq!(frame.sided_stroke_bbox(&round, Inside), Ok(frame.bbox()));
        assert_eq!(
            frame.sided_stroke_bbox(&round, Outside),
            Ok(Some(Rect::new(-1.0, -1.0, 11.0, 11.0)))
        );
    }
    let one_dash = round.clone().with_caps(Cap::Butt).with_dashes(-2.0, [3.0, 99.0]);
    let bounds = path("M0 0H10V10H0Z").sided_stroke_bbox(&one_dash, Outside).unwrap().unwrap();
    assert_near(bounds.origin().distance(Point::new(2.0, -1.0)), 0.0, 1e-7);
    assert_near(bounds.area(), 3.0, 1e-7);
    let open = path("M0 0H1V1Z M5 5H9").sided_outline(&round, Inside, 1e-3);
    assert_eq!(open.unwrap_err().place(), Some(Place::Index(1)));
}

#[test]
fn a_figure_inks_and_measures_just_the_one_side() {
    let square = path("M0 0H10V10H0Z");
    let solid = Stroke::new(2.0).with_join(Join::Miter);
    let dashed = solid.clone().with_caps(Cap::Butt).with_dashes(-2.0, [3.0, 99.0]);
    for (pen, side, area, bounds) in [
        (&solid, Inside, 64.0, Rect::new(0.0, 0.0, 10.0, 10.0)),
        (&solid, Outside, 96.0, Rect::new(-2.0, -2.0, 12.0, 12.0)),
        (&dashed, Inside, 6.0, Rect::new(2.0, 0.0, 5.0, 2.0)),
    ] {
        let mut figure = Figure::new();
        figure.sided_stroke(&square, pen, side, Color::BLACK);
        let found = figure.bbox().unwrap().unwrap();
        assert_near(found.union(bounds).area(), found.intersect(bounds).area(), 1e-6);
        let pixels = figure.to_pixmap(&Page::new()).unwrap();
        let ink: f64 = pixels.pixels().iter().map(|pixel| f64::from(pixel.alpha()) / 255.0).sum();
        assert_near(ink, area, 0.01);
    }
    assert!(
        Figure::new().sided_stroke(&path("M0 0H1"), &solid, Inside, Color::BLACK).bbox().is_err()
    );
}
