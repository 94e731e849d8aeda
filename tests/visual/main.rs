//! Pictures against golden images, and boxes against ink. `UPDATE_GOLDEN=1` rewrites the images.

mod agreement;
mod formats;
mod golden;

use golden::assert_looks_right;
use osculate::boolean::Operation;
use osculate::deform::{Corner, Smoothing, Wiggle};
use osculate::figure::{Gradient, Style};
use osculate::{
    Cap, Color, Figure, FillRule, Join, NormPath, Page, Rect, Result, Stroke, hobby, spline,
    tiny_skia,
};

const BLUE: Color = Color::hex(0x2b6cb0);
const CAPS: [Cap; 3] = [Cap::Butt, Cap::Round, Cap::Square];
const JOINS: [Join; 3] = [Join::Miter, Join::Round, Join::Bevel];

fn path(data: &str) -> NormPath {
    data.parse().unwrap()
}

/// Each of `results` in blue over `source` in grey, side by side.
fn row(source: &NormPath, results: impl IntoIterator<Item = Result<NormPath>>) -> Figure {
    let mut figure = Figure::new();
    for (i, result) in results.into_iter().enumerate() {
        let mut cell = Figure::new();
        cell.stroke(source, &Stroke::new(0.08), Color::gray(150)).stroke(
            &result.unwrap(),
            &Stroke::new(0.14),
            BLUE,
        );
        figure.draw(cell.translated((13.0 * i as f64, 0.0)));
    }
    figure
}

#[test]
fn paints_and_groups() {
    let (star, hook) = (path("M0 0L4 10L8 0L-1 6H9Z"), path("M0 0L3 8L5 2Q8 0 8 8"));
    let mut cells = [(); 5].map(|()| Figure::new());
    cells[0].fill(&star, BLUE);
    cells[1].fill_with(&star, FillRule::EvenOdd, BLUE);
    cells[2].stroke(&hook, &Stroke::new(1.0).with_join(Join::Miter).with_caps(Cap::Square), BLUE);
    cells[3].stroke(&hook, &Stroke::new(0.8).with_dashes(0.0, [2.0, 1.5, 0.0, 1.5]), BLUE);
    cells[4].fill(&star, BLUE).stroke(&hook, &Stroke::new(1.0), Color::BLACK);
    cells[4] = cells[4]
        .clone()
        .clipped(&NormPath::circle((4.0, 4.0), 4.0).unwrap(), FillRule::NonZero)
        .faded(0.5);
    let mut figure = Figure::new();
    for (i, cell) in cells.into_iter().enumerate() {
        figure.draw(cell.translated((11.0 * i as f64, 0.0)));
    }
    assert_looks_right("paints", &figure);
}

#[test]
fn curves_through_points() {
    let points =
        [(0.0, 0.0), (2.0, 7.0), (5.0, 3.0), (8.0, 8.0), (9.0, 1.0)].map(osculate::Point::from);
    let curves = [
        hobby::through(&points, false),
        spline::through(points, true),
        spline::plot(points, spline::Boundary::Natural),
    ];
    assert_looks_right("splines", &row(&NormPath::polyline(points).unwrap(), curves));
}

#[test]
fn corners_and_wiggles() {
    let shape = path("M0 0H9V8Q5 1 3 8L0 5Z");
    let results = [
        shape.smoothed(Smoothing::new(2.0).softness(1.0)),
        shape.rounded(1.0),
        shape.rounded(1.5).unwrap().coiled(Wiggle::new(0.6, 1.3)),
    ];
    assert_looks_right("corners", &row(&shape, results));
}

#[test]
fn parallels_and_inflated_regions() {
    let shape = path("M0 0H9V8Q5 1 3 8L0 5ZM2 2V3H6V2Z");
    let results = [
        shape.parallel(0.7, 1e-3),
        shape.parallel_with(-0.7, Corner::Miter { limit: 4.0 }, 1e-3),
        shape.inflated(1.0, 1e-3),
        shape.inflated(-0.8, 1e-3),
    ];
    assert_looks_right("parallels", &row(&shape, results));
}

#[test]
fn booleans() {
    let (square, disc) = (path("M0 0H6V6H0Z"), NormPath::circle((6.0, 5.0), 3.5).unwrap());
    let operations =
        [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];
    let results = operations.map(|operation| square.combined(&disc, operation, FillRule::NonZero));
    assert_looks_right("booleans", &row(&NormPath::concat([&square, &disc]), results));
}

/// All ink lies in `bounds`, which is in pixels, and reaches each side to within `slack`.
#[track_caller]
fn assert_ink_fills(pixmap: &tiny_skia::Pixmap, bounds: Rect, slack: f64) {
    let inked = pixmap.pixels().iter().zip(0_u32..).filter(|(pixel, _)| pixel.alpha() > 0);
    let cells = inked.map(|(_, i)| {
        Rect::from_origin_size(
            (f64::from(i % pixmap.width()), f64::from(i / pixmap.width())),
            (1.0, 1.0),
        )
    });
    let ink = cells.reduce(|a, b| a.union(b)).unwrap();
    assert!(
        bounds.inflate(1.1, 1.1).contains_rect(ink)
            && ink.inflate(slack, slack).contains_rect(bounds),
        "{ink:?} for {bounds:?}"
    );
}

#[test]
fn a_fill_lies_in_its_box_and_reaches_each_side_even_far_from_the_origin() {
    let shape =
        path("M0 0C-60 90 150 120 80 10C70 -40 30 -30 0 0Z").translated((1e12, -1e12)).unwrap();
    let pixmap = Figure::new().fill(&shape, BLUE).to_pixmap(&Page::new().margin(10.0)).unwrap();
    assert_ink_fills(
        &pixmap,
        Rect::from_origin_size((10.0, 10.0), shape.bbox().unwrap().size()),
        1.0,
    );
}

#[test]
fn a_stroke_box_matches_tiny_skias_own_stroker_for_every_cap_and_join() {
    use tiny_skia::{LineCap, LineJoin};
    let shape = path("M50 60L100 150L130 70C150 30 190 60 200 140");
    for (cap, line_cap) in CAPS.into_iter().zip([LineCap::Butt, LineCap::Round, LineCap::Square]) {
        for (join, line_join) in
            JOINS.into_iter().zip([LineJoin::Miter, LineJoin::Round, LineJoin::Bevel])
        {
            let mut pixmap = tiny_skia::Pixmap::new(260, 220).unwrap();
            let theirs =
                tiny_skia::Stroke { width: 30.0, line_cap, line_join, ..Default::default() };
            pixmap.stroke_path(
                &(&shape).try_into().unwrap(),
                &Default::default(),
                &theirs,
                Default::default(),
                None,
            );
            assert_ink_fills(
                &pixmap,
                shape
                    .stroke_bbox(&Stroke::new(30.0).with_caps(cap).with_join(join))
                    .unwrap()
                    .unwrap(),
                1.0,
            );
        }
    }
}

/// Pens are narrower than the bends, since tiny-skia's stroker is only right for those.
#[test]
fn both_rasterizers_draw_generated_figures_alike() {
    let mut random = fastrand::Rng::with_seed(1);
    let page = Page::new().view(Rect::new(0.0, 0.0, 80.0, 80.0)).background(Color::WHITE);
    for case in 0..120 {
        let mut point =
            || osculate::Point::new(100.0 * random.f64() - 10.0, 100.0 * random.f64() - 10.0);
        let points = [(); 4].map(|()| point());
        let shape = match case % 2 {
            0 => NormPath::polyline(points).unwrap(),
            _ => hobby::through(&points, case % 4 == 1).unwrap(),
        };
        let ends = [point(), point()];
        let gradient = Gradient::linear(ends[0], ends[1]).colors([BLUE, Color::RED.with_alpha(90)]);
        let pen = Stroke::new(1.5 + 3.0 * random.f64())
            .with_start_cap(CAPS[case / 3 % 3])
            .with_end_cap(CAPS[if case % 11 == 0 { 0 } else { case / 3 % 3 }])
            .with_join(JOINS[case % 3])
            .with_dashes(1.0, if case % 5 == 0 { &[9.0, 6.0][..] } else { &[] });
        let rule = if random.bool() { FillRule::NonZero } else { FillRule::EvenOdd };
        let mut figure = Figure::new();
        figure.shape(&shape, &Style::new().fill(Color::ORANGE).rule(rule).stroke(&pen, gradient));
        let figure = match case % 7 {
            0 => figure.faded(0.6),
            1 => figure.clipped(&NormPath::circle((40.0, 40.0), 38.0).unwrap(), rule),
            2 => figure.transformed(osculate::Affine::new([0.9, 0.2, -0.3, 1.2, 9.0, -9.0])),
            _ => figure,
        };
        agreement::assert_rasterizers_agree(&format!("case {case}"), &figure, &page);
    }
}
