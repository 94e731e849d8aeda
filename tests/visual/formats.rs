//! Pictures of what viewers tend to draw differently. Each is a golden image, and is also written in
//! every format to `target/tmp/formats`, for `.ci/formats.py` to show to other programs.

use osculate::{Affine, Cap, Color, Figure, FillRule, Join, NormPath, Page, Stroke};

use crate::golden::assert_looks_right;
use crate::{BLUE, CAPS, path};

fn assert_looks_right_and_save(name: &str, figure: &Figure) {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("formats");
    std::fs::create_dir_all(&folder).unwrap();
    let title = "Größe (α ≤ β), 𝔸 \\ 図: a title that is longer than one line of an EPS header";
    let page = Page::new().resolution(216.0).background(Color::WHITE).title(title);
    let formats = [("png", true), ("svg", true), ("pdf", cfg!(feature = "pdf"))];
    for (format, is_possible) in formats.into_iter().chain([("eps", name != "translucent")]) {
        if is_possible {
            figure.save(folder.join(name).with_extension(format), &page).unwrap();
        }
    }
    assert_looks_right(name, figure);
}

#[test]
fn dashes_at_ends_seams_and_corners() {
    let shapes = [
        path("M0 0H24M0 5H21M0 10L19 21"),
        path("M0 0H18V18H0Z"),
        NormPath::circle((9.0, 9.0), 9.0).unwrap(),
    ];
    let patterns = [(0.0, [3.0, 3.0]), (3.0, [3.0, 5.0]), (0.0, [0.0, 4.0]), (1.5, [5.0, 3.0])];
    let mut figure = Figure::new();
    for (row, cap) in CAPS.into_iter().enumerate() {
        let cells =
            patterns.iter().flat_map(|pattern| shapes.iter().map(move |shape| (pattern, shape)));
        for (column, (&(offset, pattern), shape)) in cells.enumerate() {
            let join = if cap == Cap::Round { Join::Round } else { Join::Miter };
            let pen = Stroke::new(1.6).with_caps(cap).with_join(join).with_dashes(offset, pattern);
            let placed = shape.translated((29.0 * column as f64, -29.0 * row as f64)).unwrap();
            figure.stroke(&placed, &pen, BLUE);
        }
    }
    let mut slanted = Figure::new();
    let pen = Stroke::new(2.0).with_dashes(0.0, [0.0, 4.0, 3.0, 4.0]);
    slanted.stroke(&shapes[2], &pen, Color::BLACK);
    figure.draw(slanted.transformed(Affine::new([3.0, 0.0, 1.0, 0.8, 130.0, -85.0])));
    assert_looks_right_and_save("dashes", &figure);
}

/// Rows of rings that stand apart, lie in one another and overlap, and of fills with no area.
fn repeats(color: Color) -> Figure {
    let circle = |x: f64, radius: f64| NormPath::circle((x, 0.0), radius).unwrap();
    let ring = |x: f64| NormPath::concat([circle(x, 6.0), circle(x, 3.5).reversed()]);
    let apart = (0..4).map(|i| ring(14.0 * f64::from(i)));
    let overlapping = (0..3).map(|i| ring(62.0 + 8.0 * f64::from(i)));
    let nested =
        (0..3).flat_map(|i| [6.0, 4.0, 2.0].map(|r| circle(96.0 + 14.0 * f64::from(i), r)));
    let no_area = path("M140 -6L150 6M154 -6H164V6V-6ZM168 -6H174V0H184H174V6H168Z");
    let row: NormPath = apart.chain(overlapping).chain(nested).chain([no_area]).collect();
    let mut figure = Figure::new();
    figure.fill(&row, color);
    figure.fill_with(&row.translated((0.3, -16.0)).unwrap(), FillRule::EvenOdd, color);
    let mut hidden = Figure::new();
    hidden.fill(&path("M0 -30H180V-26H0Z"), color);
    figure.draw(hidden.clone().clipped(&path("M0 -28H180"), FillRule::NonZero));
    figure.draw(hidden.clipped(&path("M0 -34L90 -24V-34Z"), FillRule::NonZero));
    figure
}

#[test]
fn repeated_shapes_and_fills_with_no_area() {
    assert_looks_right_and_save("repeats", &repeats(BLUE));
}

#[test]
fn translucent_shapes_and_dashes_that_cross() {
    let color = Color::BLACK.with_alpha(110);
    let mut figure = repeats(color);
    let pen = Stroke::new(5.0).with_dashes(0.0, [14.0, 8.0]);
    figure.stroke(&path("M0 -44H176M10 -52V-36"), &pen, color);
    figure.draw(repeats(BLUE).faded(0.5).translated((0.0, -64.0)));
    assert_looks_right_and_save("translucent", &figure);
}
