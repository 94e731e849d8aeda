//! Pictures of what viewers tend to draw differently. Each is a golden image, and is also written in
//! every format to `target/tmp/formats`, for `.ci/formats.py` to show to other programs.

use osculate::figure::{Gradient, Paint, Spread, Tile};
use osculate::{Affine, Cap, Color, Figure, FillRule, Join, NormPath, Page, Rect, Stroke};

use crate::golden::assert_looks_right;
use crate::{BLUE, CAPS, path};

fn assert_looks_right_and_save(name: &str, figure: &Figure) {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("formats");
    std::fs::create_dir_all(&folder).unwrap();
    let title = "Größe (α ≤ β), 𝔸 \\ 図: a title that is longer than one line of an EPS header";
    let page = Page::new().resolution(216.0).background(Color::WHITE).title(title);
    let formats = [("png", true), ("svg", true), ("pdf", cfg!(feature = "pdf"))];
    for (format, is_possible) in formats.into_iter().chain([("eps", !name.contains("translucent"))])
    {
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

#[test]
fn generated_dash_patterns() {
    let mut random = fastrand::Rng::with_seed(1);
    let shapes = [path("M0 0H49"), path("M0 -2H20L24 2H45"), path("M0 0C20 8 30 -8 48 0")];
    let mut figure = Figure::new();
    for cell in 0..90_u8 {
        let mut pick = |lengths: &[f64]| lengths[random.usize(..lengths.len())];
        let pairs =
            (0..=cell % 4).map(|_| [pick(&[0.0, 0.0, 1.0, 2.5, 5.0]), pick(&[2.5, 3.0, 4.0])]);
        let pattern: Vec<f64> = pairs.flatten().collect();
        let offset = pick(&[0.0, 0.0, 1.0, 2.5, 5.0, -3.0]);
        let pen =
            Stroke::new(1.4).with_caps(CAPS[usize::from(cell % 3)]).with_dashes(offset, pattern);
        let place = (56.0 * f64::from(cell % 6), -8.0 * f64::from(cell / 6));
        figure.stroke(&shapes[usize::from(cell / 30)].translated(place).unwrap(), &pen, BLUE);
    }
    let dots_second = Stroke::new(2.0).with_dashes(0.0, [10.0, 5.0, 0.0, 5.0]);
    figure.stroke(&path("M5 8H103"), &dots_second, Color::BLACK);
    assert_looks_right_and_save("patterns", &figure);
}

/// Each paint in a column: on a fill, a stroke, and dashes under an elliptical pen.
fn samples(paints: impl IntoIterator<Item = Paint>) -> Figure {
    let mut figure = Figure::new();
    for (paint, column) in paints.into_iter().zip(0..) {
        let mut cell = Figure::new();
        cell.fill_paint(&path("M0 0H30V20C20 30 10 20 0 30Z"), &paint);
        cell.stroke_paint(&path("M3 -5L27 -8L8 -18"), &Stroke::new(6.0), &paint);
        let mut squeezed = Figure::new();
        let pen = Stroke::new(7.0).with_dashes(0.0, [9.0, 9.0]);
        squeezed.stroke_paint(&path("M4 15C10 28 20 2 26 15"), &pen, &paint);
        cell.draw(squeezed.transformed(Affine::new([1.0, 0.0, 0.0, 0.8, 0.0, -44.0])));
        figure.draw(cell.translated((34.0 * f64::from(column), 0.0)));
    }
    figure
}

fn gradients(first: Color, last: Color) -> [Paint; 8] {
    let linear = Gradient::linear((10.0, 5.0), (18.0, 9.0)).colors([first, last]);
    let radial = Gradient::radial((15.0, 10.0), 9.0).focus((12.0, 13.0)).colors([first, last]);
    let sharp = [
        (0.0, Color::PURPLE.tint(60)),
        (0.0, first),
        (0.5, last),
        (0.5, Color::TEAL),
        (1.0, first),
    ];
    let sharp =
        sharp.into_iter().fold(Gradient::linear((0.2, 0.1), (0.8, 0.6)), |gradient, stop| {
            gradient.stop(stop.0, stop.1)
        });
    let gradients = [
        linear.clone(),
        linear.clone().spread(Spread::Repeat),
        linear.spread(Spread::Reflect).transformed(Affine::skew(0.8, 0.0)),
        sharp.stop(1.0, Color::GRAY).in_box(),
        radial.clone(),
        radial.clone().spread(Spread::Repeat),
        radial.spread(Spread::Reflect).transformed(Affine::new([1.0, 0.3, 0.0, 0.6, 0.0, 0.0])),
        Gradient::ball(last),
    ];
    gradients.map(Paint::from)
}

fn tiles(color: Color) -> [Paint; 5] {
    let cell = Rect::new(1.0, 1.0, 8.3, 6.0);
    let mut flag = Figure::new();
    flag.fill(&path("M2 2H7L2 5Z"), color).stroke(
        &path("M0 5.5H9"),
        &Stroke::new(0.6),
        Color::BLACK,
    );
    let flags = Tile::new(flag.clone(), cell);
    let mut ball = Figure::new();
    ball.fill_paint(&NormPath::circle((4.0, 3.5), 2.4).unwrap(), Gradient::ball(color));
    let mut patch = Figure::new();
    patch.fill_paint(&path("M0 0H16V16Z"), &flags);
    let tiles = [
        flags.clone(),
        flags.transformed(Affine::rotate(0.5) * Affine::skew(0.3, 0.0)),
        Tile::new(ball, cell),
        Tile::new(patch, Rect::new(0.0, 0.0, 17.0, 17.0)),
        Tile::new(flag.clipped(&path("M0 0H5V9H0Z"), FillRule::NonZero), cell)
            .transformed(Affine::scale(9.0)),
    ];
    tiles.map(Paint::from)
}

#[test]
fn gradients_of_each_shape_and_spread() {
    assert_looks_right_and_save(
        "gradients",
        &samples(gradients(Color::hex(0xf0c060), BLUE.tint(80))),
    );
}

#[test]
fn tiles_that_are_turned_shaded_nested_and_large() {
    assert_looks_right_and_save("tiles", &samples(tiles(BLUE)));
}

#[test]
fn translucent_gradients_and_tiles() {
    let color = BLUE.with_alpha(150);
    let mut figure = Figure::new();
    figure.stroke(&path("M0 12H336M0 -8H336"), &Stroke::new(4.0), Color::ORANGE);
    let gradients = gradients(Color::RED.with_alpha(0), color).into_iter().skip(2);
    figure.draw(samples(gradients.chain(tiles(color).into_iter().take(3))));
    let faded = samples([Gradient::ball(color).into()]).faded(0.7);
    figure.draw(faded.translated((306.0, 0.0)));
    assert_looks_right_and_save("translucent-paints", &figure);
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
