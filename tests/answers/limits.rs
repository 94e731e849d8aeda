//! Work that would explode is refused.

use osculate::bezier::Bezier;
use osculate::deform::Wiggle;
use osculate::{Color, ErrorKind, Figure, NormPath, Page, Stroke, spline};

use crate::path;

#[test]
fn each_limit_gives_its_error() {
    let shape = path("M0 0C0 4 4 4 4 0Z");
    let outcomes = [
        shape.flattened(1e-300).err(),
        shape.parallel(1.0, 1e-300).err(),
        shape.stroke_bbox(&Stroke::new(1.0).with_dashes(0.0, [1e-12])).err(),
        shape.hatched(1e-12).err(),
        NormPath::builder().arc((0.0, 0.0), 1.0, 0.0, 1e18).build().err(),
        Figure::new().fill(&shape, Color::BLACK).to_pixmap(&Page::new().fit(1e9, 10.0)).err(),
        Figure::new().fill(&shape, Color::BLACK).to_pixmap(&Page::new().resolution(1e10)).err(),
        shape.measure().evenly(1_000_000_000).err(),
        shape.measure().every(1e-12).err(),
        shape.dashed(0.0, &[1e-12]).err(),
        shape.stroke_outline(&Stroke::new(1.0), 1e-300).err(),
        shape.inflated(1.0, 1e-300).err(),
        shape.simplified(1e-300).err(),
        shape.convex_hull(1e-300).err(),
        shape.intersections_within(&shape, 1e-300).err(),
        shape.arclen_with_accuracy(1e-300).err(),
        shape.waved(Wiggle::new(1.0, 1e-12)).err(),
        shape.curvature_comb(1_000_000_000, 1.0, 1.0).err(),
        shape.marks(std::iter::repeat_n(0.0, 1_000_000_000), &shape).err(),
        shape.translated((1e101, 0.0)).err(),
        NormPath::from_svg_within("M0 0A1 1 0 0 0 2 0", 1e-300).err(),
        spline::graph(0.0..=1e9, f64::sin, 1e-3).err(),
        Bezier::new([(0.0, 0.0)]).unwrap().elevated(1_000_000_000).err(),
        (0..100).fold(Figure::new(), |figure, _| figure.faded(0.5)).bbox().err(),
    ];
    assert_eq!(
        outcomes.map(|error| error.map(|error| error.kind())),
        [Some(ErrorKind::LimitExceeded); 24]
    );
}
