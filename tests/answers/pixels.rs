//! The ink in pixmaps, against areas in closed form and against winding numbers.

use std::f64::consts::PI;

use osculate::figure::Rasterizer;
use osculate::tiny_skia::{self, Pixmap};
use osculate::{
    Affine, Cap, Color, ErrorKind, Figure, FillRule, Join, NormPath, Page, Rect, Stroke,
};

use crate::{assert_near, path};

/// The figure in pixels of its own units, with y down.
fn painted(figure: &Figure, side: u32) -> Pixmap {
    let mut pixmap = Pixmap::new(side, side).unwrap();
    figure.paint(&mut pixmap.as_mut(), Affine::IDENTITY).unwrap();
    pixmap
}

fn ink_at(pixmap: &Pixmap, x: u32, y: u32) -> f64 {
    f64::from(pixmap.pixel(x, y).unwrap().alpha()) / 255.0
}

fn ink(pixmap: &Pixmap) -> f64 {
    pixmap.pixels().iter().map(|pixel| f64::from(pixel.alpha()) / 255.0).sum()
}

#[test]
fn a_thin_line_or_bar_leaves_its_width_in_every_column_wherever_it_lies() {
    for width in [0.05, 0.1, 0.4, 1.3] {
        for step in 0..40 {
            let y = 8.0 + f64::from(step) / 40.0;
            let slope: f64 = [0.0, 0.01, -0.3][step as usize % 3];
            let line = NormPath::line((-2.0, y), (18.0, y + 20.0 * slope)).unwrap();
            let stroked =
                painted(Figure::new().stroke(&line, &Stroke::new(width), Color::BLACK), 16);
            let bar = NormPath::rect(Rect::new(0.0, y, 16.0, y + width)).unwrap();
            let filled = painted(Figure::new().fill(&bar, Color::BLACK), 16);
            for x in 0..16 {
                let column = |pixmap| (0..16).map(|y| ink_at(pixmap, x, y)).sum();
                // Three pixels at most, each rounded to 8 bits.
                assert_near(column(&stroked), width * slope.hypot(1.0), 1.5 / 255.0);
                assert_near(column(&filled), width, 1.5 / 255.0);
            }
        }
    }
}

#[test]
fn a_thin_curve_leaves_its_area_however_finely_it_is_divided() {
    let circle = NormPath::circle((16.2, 15.9), 12.0).unwrap();
    for shape in [circle.flattened(1e-6).unwrap(), circle] {
        let pixmap = painted(Figure::new().stroke(&shape, &Stroke::new(0.1), Color::BLACK), 32);
        assert_near(ink(&pixmap) / (2.0 * PI * 12.0 * 0.1), 1.0, 0.02);
    }
}

#[test]
fn overlaps_within_a_pixel_count_by_the_fill_rule() {
    let twice = "M0 0H1V0.4H0ZM0 0H1V0.4H0Z";
    let bow_tie = "M0 0L1 1V0L0 1Z";
    let cross = "M0 0.4H1V0.6H0ZM0.4 0H0.6V1H0.4Z";
    for (data, areas) in [(twice, [0.4, 0.0]), (bow_tie, [0.5, 0.5]), (cross, [0.36, 0.32])] {
        for (rule, area) in [FillRule::NonZero, FillRule::EvenOdd].into_iter().zip(areas) {
            let pixmap = painted(Figure::new().fill_with(&path(data), rule, Color::BLACK), 1);
            assert_near(ink(&pixmap), area, 0.51 / 255.0);
        }
    }
    let pen = Stroke::new(0.2).with_caps(Cap::Butt);
    let there_and_back =
        painted(Figure::new().stroke(&path("M-1 0.5H2H-1"), &pen, Color::BLACK), 1);
    assert_near(ink(&there_and_back), 0.2, 0.51 / 255.0);
}

#[test]
fn each_pixel_of_a_tangle_has_the_share_of_its_points_that_are_inside() {
    const SAMPLES: u32 = 1000;
    let mut random = fastrand::Rng::with_seed(1);
    for case in 0..40 {
        let mut point = || (random.f64() * 8.0 - 2.0, random.f64() * 8.0 - 2.0);
        let mut builder = NormPath::builder().move_to(point());
        for _ in 0..1 + case % 5 {
            builder = builder.curve_to(point(), point(), point()).line_to(point());
        }
        let tangle = builder.build().unwrap();
        let rule = [FillRule::NonZero, FillRule::EvenOdd][case % 2];
        let pixmap = painted(Figure::new().fill_with(&tangle, rule, Color::BLACK), 4);
        for (x, y) in (0..16).map(|index| (index % 4, index / 4)) {
            // The golden ratio spreads the points evenly.
            let inside = (0..SAMPLES).map(f64::from).filter(|i| {
                let across = (i + 0.5) / f64::from(SAMPLES);
                let down = (i * 0.618_033_988_749_895).fract();
                tangle.contains((f64::from(x) + across, f64::from(y) + down), rule)
            });
            assert_near(ink_at(&pixmap, x, y), inside.count() as f64 / f64::from(SAMPLES), 0.02);
        }
    }
}

#[test]
fn an_opaque_background_is_opaque_in_every_pixel() {
    let mut figure = Figure::new();
    figure.fill(&path("M0 0H10.3V7.1Z"), Color::BLACK);
    for resolution in [1.0, 7.0, 36.0, 100.0] {
        let page = Page::new().resolution(resolution).background(Color::WHITE);
        assert!(figure.to_pixmap(&page).unwrap().pixels().iter().all(|pixel| pixel.is_opaque()));
    }
}

#[test]
fn a_png_states_its_resolution_and_holds_the_pixmap() {
    let mut figure = Figure::new();
    figure.fill(&path("M0 0H10V7Z"), Color::hex(0x2b6cb0));
    let page = Page::new().resolution(254.0);
    let png = figure.to_png(&page).unwrap();
    let [_, _, high, low] = 10_000_u32.to_be_bytes();
    let per_metre = [b"pHYs", &[0, 0, high, low, 0, 0, high, low, 1][..]].concat();
    assert!(png.windows(per_metre.len()).any(|bytes| bytes == per_metre));
    assert_eq!(Pixmap::decode_png(&png).unwrap(), figure.to_pixmap(&page).unwrap());
}

#[test]
fn a_layer_counts_only_as_large_as_its_ink() {
    let nested = |data: &str| {
        let mut figure = Figure::new();
        figure.fill(&path(data), Color::BLACK);
        let everything = path("M0 0H2000V2000H0Z");
        (0..30).fold(figure, |figure, _| figure.faded(0.99).clipped(&everything, FillRule::NonZero))
    };
    let page = Page::new().view(Rect::new(0.0, 0.0, 2000.0, 2000.0)).margin(0.0);
    let small = nested("M5 5H6V6H5Z").to_pixmap(&page).unwrap();
    assert_near(ink_at(&small, 5, 1994), 0.99_f64.powi(30), 0.05);
    let large = nested("M0 0H2000V2000Z").to_pixmap(&page);
    assert_eq!(large.unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn painting_blends_over_what_is_there_and_clips_to_the_pixmap() {
    let mut pixmap = Pixmap::new(8, 8).unwrap();
    pixmap.fill(tiny_skia::Color::WHITE);
    let mut figure = Figure::new();
    figure.fill(&path("M-1e4 -1e4H1V1H-1e4Z"), Color::rgb(255, 0, 0).with_alpha(51));
    // Four pixels to the unit, and y up from the bottom.
    figure.paint(&mut pixmap.as_mut(), Affine::new([4.0, 0.0, 0.0, -4.0, 0.0, 8.0])).unwrap();
    for (index, pixel) in pixmap.data().chunks(4).enumerate() {
        let is_lower_left = index % 8 < 4 && index / 8 >= 4;
        assert_eq!(pixel, if is_lower_left { [255, 204, 204, 255] } else { [255; 4] });
    }

    let before = pixmap.clone();
    assert!(figure.paint(&mut pixmap.as_mut(), Affine::scale(f64::NAN)).is_err());
    figure.stroke(&path("M0 0H1"), &Stroke::new(-1.0), Color::BLACK);
    assert!(figure.paint(&mut pixmap.as_mut(), Affine::IDENTITY).is_err());
    assert_eq!(pixmap, before);
}

#[test]
fn a_shape_that_is_scanned_in_many_windows_leaves_its_area() {
    let disc = NormPath::circle((350.3, 349.8), 340.0).unwrap();
    let pixmap = painted(Figure::new().fill(&disc, Color::BLACK), 700);
    // Chords lie inside the circle, by up to 1/256 of a pixel.
    assert_near(ink(&pixmap), PI * 340.0 * 340.0, 2.0 * PI * 340.0 / 256.0);

    let mut ribbon = Pixmap::new(140_000, 1).unwrap();
    let wedge = path("M0 0H140000V1Z");
    Figure::new().fill(&wedge, Color::BLACK).paint(&mut ribbon.as_mut(), Affine::IDENTITY).unwrap();
    for x in (0..140_000).step_by(997) {
        assert_near(ink_at(&ribbon, x, 0), f64::from(x) / 140_000.0, 0.6 / 255.0);
    }
}

#[test]
fn a_dense_series_inks_the_band_that_it_fills_and_keeps_a_lone_spike() {
    let mut random = fastrand::Rng::with_seed(2);
    let height = |index: u32| match index {
        10_001 => 1.0,
        _ if index.is_multiple_of(2) => 10.0 + 0.01 * random.f64(),
        _ => 16.5 - 0.01 * random.f64(),
    };
    let places = (0..20_000).map(|index| f64::from(index) / 1000.0 + 0.5);
    let series = NormPath::polyline(places.zip((0..20_000).map(height))).unwrap();
    let pixmap = painted(Figure::new().stroke(&series, &Stroke::new(0.5), Color::BLACK), 22);
    // So crowded, a level edge is placed to half a strip of 1/16 of a pixel.
    for (y, expected) in [(8, 0.0), (9, 0.25), (13, 1.0), (16, 0.75), (17, 0.0)] {
        (2..9).for_each(|x| assert_near(ink_at(&pixmap, x, y), expected, 0.04));
    }
    for (x, expected) in [(0, 0.75), (20, 0.75), (21, 0.0)] {
        assert_near(ink_at(&pixmap, x, 13), expected, 0.01);
    }
    assert_near(ink_at(&pixmap, 10, 4), 0.5, 0.01);
}

#[test]
fn tiny_skia_samples_a_pixel_four_times_down_and_takes_any_units() {
    let sampled = |figure: &Figure, map: Affine| {
        let mut pixmap = Pixmap::new(4, 4).unwrap();
        figure.paint_with(&mut pixmap.as_mut(), map, Rasterizer::TinySkia).map(|()| pixmap)
    };
    let bar = sampled(Figure::new().fill(&path("M0 0H4V0.3H0Z"), Color::BLACK), Affine::IDENTITY);
    assert_near(ink_at(&bar.unwrap(), 1, 0), 0.25, 1.0 / 255.0);
    for unit in [1e-60, 1e60] {
        let line = NormPath::line((-9.0 * unit, 2.0 * unit), (9.0 * unit, 2.0 * unit)).unwrap();
        let mut figure = Figure::new();
        figure.stroke(&line, &Stroke::new(2.0 * unit), Color::BLACK);
        assert_eq!(ink(&sampled(&figure, Affine::scale(1.0 / unit)).unwrap()), 8.0);
    }

    let far = sampled(Figure::new().fill(&path("M0 0H1e6V1Z"), Color::BLACK), Affine::IDENTITY);
    assert_eq!(far.unwrap_err().kind(), ErrorKind::LimitExceeded);
}

/// The path turns back at x = 23.3 and then bends only a little, so it has no long miter.
#[test]
fn tiny_skia_follows_a_flat_cubic_that_doubles_back() {
    let pen = Stroke::new(4.0).with_join(Join::Miter).with_miter_limit(10.0);
    let page = Page::new().view(Rect::new(0.0, -8.0, 20.0, 8.0)).margin(0.0);
    for lift in [0.0, 0.01] {
        let mut figure = Figure::new();
        figure.stroke(&path(&format!("M43 0C28 {lift} 15 0 30 0L70 10")), &pen, Color::BLACK);
        let pixmap = figure.to_pixmap(&page.clone().rasterizer(Rasterizer::TinySkia)).unwrap();
        assert!(pixmap.pixels().iter().all(|pixel| pixel.alpha() == 0));
    }
}
