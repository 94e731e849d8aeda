//! Work that would explode is refused.

use osculate::{Color, ErrorKind, Figure, NormPath, Page, Stroke};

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
    ];
    assert_eq!(
        outcomes.map(|error| error.map(|error| error.kind())),
        [Some(ErrorKind::LimitExceeded); 8]
    );
}
