//! Gradients, tiles, styles and mixed colours, against closed forms.

use osculate::diagram::{Border, Node};
use osculate::figure::{Gradient, Paint, Spread, Style, Tile, units};
use osculate::text::TextStyle;
use osculate::tiny_skia::Pixmap;
use osculate::{Affine, Color, ErrorKind, Figure, FillRule, NormPath, Page, Place, Rect, Stroke};

use crate::{assert_near, path};

const SIDE: u32 = 20;

/// The figure in pixels of its own units, with y down.
fn painted(figure: &Figure) -> Pixmap {
    let mut pixmap = Pixmap::new(SIDE, SIDE).unwrap();
    figure.paint(&mut pixmap.as_mut(), Affine::IDENTITY).unwrap();
    pixmap
}

fn flooded(paint: impl Into<Paint>) -> Figure {
    let mut figure = Figure::new();
    figure.fill_paint(&path("M0 0H20V20H0Z"), paint);
    figure
}

fn to_white(gradient: Gradient) -> Gradient {
    gradient.colors([Color::BLACK, Color::WHITE])
}

/// Each pixel's red, times its alpha, is `expected` of its centre.
#[track_caller]
fn assert_levels(figure: &Figure, expected: impl Fn(f64, f64) -> f64) {
    for (pixel, index) in painted(figure).pixels().iter().zip(0..) {
        let [x, y] = [index % SIDE, index / SIDE].map(|place| f64::from(place) + 0.5);
        assert_near(f64::from(pixel.red()) / 255.0, expected(x, y), 1.6 / 255.0);
    }
}

#[test]
fn a_linear_gradient_pads_repeats_and_reflects() {
    let gradient = to_white(Gradient::linear((5.1, 6.0), (8.1, 10.0)));
    let offset = |x: f64, y: f64| (3.0 * (x - 5.1) + 4.0 * (y - 6.0)) / 25.0;
    let spread = |spread| flooded(gradient.clone().spread(spread));
    assert_levels(&spread(Spread::Pad), |x, y| offset(x, y).clamp(0.0, 1.0));
    assert_levels(&spread(Spread::Repeat), |x, y| offset(x, y).rem_euclid(1.0));
    assert_levels(&spread(Spread::Reflect), |x, y| {
        1.0 - (offset(x, y).rem_euclid(2.0) - 1.0).abs()
    });
}

#[test]
fn a_radial_gradient_runs_evenly_along_each_ray_from_its_focus() {
    let gradient = to_white(Gradient::radial((10.0, 10.0), 8.0));
    assert_levels(&flooded(&gradient), |x, y| ((x - 10.0).hypot(y - 10.0) / 8.0).min(1.0));
    // A focus outside the circle is moved to 99% of the radius.
    for (given, focus) in [(14.0, 4.0), (90.0, 7.92_f64)] {
        assert_levels(&flooded(gradient.clone().focus((given, 10.0))), |x, y| {
            let (sine, cosine) = (y - 10.0).atan2(x - 10.0 - focus).sin_cos();
            let to_circle = (64.0 - (focus * sine).powi(2)).sqrt() - focus * cosine;
            ((x - 10.0 - focus).hypot(y - 10.0) / to_circle).min(1.0)
        });
    }
}

#[test]
fn a_gradient_follows_its_transform_its_box_and_its_figure() {
    let unit = to_white(Gradient::radial((0.5, 0.5), 0.5));
    let ellipse = |x: f64, y: f64| ((x - 10.0) / 10.0).hypot((y - 10.0) / 20.0).min(1.0);
    let stretch = Affine::new([20.0, 0.0, 0.0, 40.0, 0.0, -10.0]);
    assert_levels(&flooded(unit.clone().transformed(stretch)), ellipse);
    assert_levels(&flooded(&unit).transformed(stretch), ellipse);
    assert_levels(
        Figure::new().fill_paint(&path("M0 -10H20V30H0Z"), unit.clone().in_box()),
        ellipse,
    );
    let pen = Stroke::new(40.0).with_caps(osculate::Cap::Butt);
    assert_levels(Figure::new().stroke_paint(&path("M0 10H20"), &pen, unit.in_box()), ellipse);
}

#[test]
fn stops_are_sorted_and_their_alpha_is_blended_apart_from_their_colour() {
    let gradient = Gradient::linear((0.0, 0.0), (20.0, 0.0))
        .stop(0.75, Color::WHITE)
        .stop(0.5, Color::WHITE)
        .stop(0.5, Color::BLACK.with_alpha(0))
        .stop(0.25, Color::BLACK);
    assert_levels(&flooded(gradient), |x, _| match x {
        ..10.0 => (x / 5.0 - 1.0).max(0.0),
        _ => (x / 5.0 - 2.0).min(1.0).powi(2),
    });
}

#[test]
fn a_gradient_of_no_length_or_one_stop_is_one_colour() {
    let svg = |figure: Figure| figure.to_svg(&Page::new()).unwrap();
    for gradient in [Gradient::linear((1.0, 1.0), (1.0, 1.0)), Gradient::radial((1.0, 1.0), 0.0)] {
        assert_eq!(svg(flooded(to_white(gradient))), svg(flooded(Color::WHITE)));
    }
    let single = Gradient::linear((0.0, 0.0), (9.0, 0.0)).stop(0.3, Color::gray(51));
    assert_levels(&flooded(single), |_, _| 0.2);
}

#[test]
fn a_ball_is_lightest_in_the_upper_left_and_half_as_bright_at_its_rim() {
    let pixmap =
        flooded(Gradient::ball(Color::gray(200))).to_pixmap(&Page::new().margin(0.0)).unwrap();
    let lightest = (0..400).max_by_key(|&index| pixmap.pixels()[index].red()).unwrap();
    assert_eq!([lightest % 20, lightest / 20], [6, 6]);
    assert_eq!(pixmap.pixel(19, 19).unwrap().red(), 100);
}

/// White stripes that are 1 wide, one in every 5.
fn stripes() -> Tile {
    let mut stripe = Figure::new();
    stripe.fill(&path("M-9 -9H2V9H-9Z"), Color::WHITE);
    Tile::new(stripe, Rect::new(1.0, 0.0, 6.0, 3.0))
}

#[test]
fn a_tile_repeats_what_its_cell_shows() {
    let is_in_stripe = |place: f64| f64::from((place - 1.0).rem_euclid(5.0) < 1.0);
    assert_levels(&flooded(stripes()), |x, _| is_in_stripe(x));
    let turn = Affine::rotate(std::f64::consts::FRAC_PI_2);
    assert_levels(&flooded(stripes().transformed(turn)), |_, y| is_in_stripe(y));
    // Only what shows of a cell is painted, however large it is, and however far its first repeat.
    let huge = Affine::scale(1e6).then_translate((7.0 - 1e6 + 5e12, 0.0).into());
    assert_levels(&flooded(stripes().transformed(huge)), |x, _| f64::from(x > 7.0));
}

#[test]
fn a_tile_finer_than_a_pixel_leaves_its_mean() {
    let fine = stripes().transformed(Affine::rotate(0.3).then_scale(0.03));
    assert_levels(&flooded(fine), |_, _| 0.2);
}

#[test]
fn an_empty_tile_paints_nothing() {
    let figure = flooded(Tile::new(Figure::new(), Rect::new(0.0, 0.0, 1.0, 1.0)));
    assert_levels(&figure, |_, _| 0.0);
    assert!(!figure.to_svg(&Page::new()).unwrap().contains("<path"));
}

#[test]
fn a_bad_paint_is_reported_with_its_step() {
    let line = Gradient::linear((0.0, 0.0), (1.0, 0.0));
    let cell = Rect::new(0.0, 0.0, 1.0, 1.0);
    let paints: [Paint; 9] = [
        line.clone().into(),
        line.clone().stop(1.5, Color::RED).into(),
        line.clone().stop(f64::NAN, Color::RED).into(),
        line.clone().stop(0.0, Color::hex(0x1122_3344)).into(),
        to_white(line).focus((0.0, 0.0)).into(),
        to_white(Gradient::radial((0.0, 0.0), -1.0)).into(),
        Tile::new(Figure::new(), Rect::new(0.0, 0.0, 0.0, 1.0)).into(),
        Tile::new(Figure::new().faded(2.0), cell).into(),
        stripes().transformed(Affine::scale_non_uniform(1.0, 0.0)).into(),
    ];
    for paint in paints {
        let error = flooded(Color::RED).fill_paint(&path("M0 0H1V1Z"), paint).bbox().unwrap_err();
        assert_eq!((error.kind(), error.place()), (ErrorKind::InvalidInput, Some(Place::Step(2))));
    }
}

#[test]
fn paints_past_a_limit_are_refused() {
    let page = Page::new();
    let cell = Rect::new(0.0, 0.0, 9.0, 9.0);
    let nested =
        |depth| (0..depth).fold(flooded(Color::RED), |inner, _| flooded(Tile::new(inner, cell)));
    assert!(nested(4).to_pdf(&page).is_ok());
    let wide = (0..4).fold(flooded(Color::RED), |inner, _| {
        let copy = flooded(Tile::new(inner, cell));
        let mut figure = Figure::new();
        (0..200).for_each(|_| _ = figure.draw(copy.clone()));
        figure
    });
    let dense = to_white(Gradient::linear((0.0, 0.0), (1e-3, 0.0))).spread(Spread::Repeat);
    let errors = [
        nested(5).bbox().err(),
        wide.bbox().err(),
        flooded(stripes().transformed(Affine::scale(1e-3))).to_svg(&page).err(),
        flooded(dense).to_pdf(&page).err(),
    ];
    assert_eq!(errors.map(|error| error.unwrap().kind()), [ErrorKind::LimitExceeded; 4]);
}

#[test]
fn each_format_has_its_own_construct_and_defines_it_once() {
    let page = Page::new();
    let gradient = to_white(Gradient::linear((0.0, 0.0), (9.0, 0.0)));
    let mut figure = Figure::new();
    for paint in [Paint::from(&gradient), stripes().into()] {
        let style = Style::new().fill(&paint).stroke(&Stroke::new(1.0), &paint);
        figure.shape(&path("M0 0H9V9Z"), &style);
    }
    let svg = figure.to_svg(&page).unwrap();
    assert_eq!(
        ["<linearGradient", "<pattern", "url(#"].map(|word| svg.matches(word).count()),
        [1, 1, 4]
    );
    let pdf = String::from_utf8_lossy(&figure.to_pdf(&page).unwrap()).into_owned();
    let eps = figure.to_eps(&page).unwrap();
    assert!(pdf.starts_with("%PDF-1.3") && eps.contains("%%LanguageLevel: 3"));
    for text in [pdf, eps] {
        assert_eq!(
            ["/ShadingType 2", "/PatternType 1"].map(|word| text.matches(word).count()),
            [1, 1]
        );
    }

    let translucent = flooded(gradient.stop(0.5, Color::RED.with_alpha(9)));
    let in_tile = flooded(Tile::new(translucent.clone(), Rect::new(0.0, 0.0, 9.0, 9.0)));
    for figure in [translucent, in_tile] {
        assert!(figure.to_pdf(&page).unwrap().starts_with(b"%PDF-1.4"));
        assert_eq!(figure.to_eps(&page).unwrap_err().kind(), ErrorKind::Unsupported);
    }
}

#[test]
fn a_style_draws_what_separate_calls_draw() {
    let (star, pen) = (path("M2 2L10 18L18 2L0 12H20Z"), Stroke::new(1.0));
    let style = Style::new().fill(Color::RED).rule(FillRule::EvenOdd).stroke(&pen, Color::BLUE);
    let mut apart = Figure::new();
    apart.fill_with(&star, FillRule::EvenOdd, Color::RED).stroke(&star, &pen, Color::BLUE);
    assert_eq!(painted(Figure::new().shape(&star, &style)), painted(&apart));

    let label = TextStyle::new(9.0).label("x").unwrap();
    let node = Node::new(&label, Border::CIRCLE, (10.0, 10.0)).unwrap();
    let mut apart = Figure::new();
    apart.fill(node.shape(), Color::RED).label(node.label().unwrap(), Color::YELLOW);
    let style = Style::new().fill(Color::RED).text(Color::YELLOW);
    assert_eq!(painted(Figure::new().styled_node(&node, &style)), painted(&apart));
}

#[test]
fn a_label_takes_a_gradient_across_all_its_glyphs() {
    let label = TextStyle::new(9.0).label("oooooooo").unwrap();
    let gradient = to_white(Gradient::linear((0.0, 0.0), (1.0, 0.0))).in_box();
    let svg = Figure::new().label_paint(&label, gradient).to_svg(&Page::new()).unwrap();
    let end = NormPath::bbox(label.outline()).unwrap().width() + 2.0;
    let found = svg.split_once(r#" x2=""#).unwrap().1.split('"').next().unwrap();
    assert_near(found.parse().unwrap(), end, 1e-9);
    assert!(!svg.contains("<use"));
}

#[test]
fn colours_mix_as_in_latex_and_units_are_in_points() {
    let glass = Color::rgb(200, 100, 0).with_alpha(100);
    assert_eq!(glass.mix(25, Color::BLUE).to_rgba(), [50, 25, 191, 216]);
    assert_eq!(glass.shade(50).to_rgba(), [100, 50, 0, 100]);
    assert_eq!([glass.mix(200, Color::BLUE), glass.mix(0, Color::BLUE)], [glass, Color::BLUE]);
    for inch in [units::INCH, 2.54 * units::CM, 25.4 * units::MM, 72.27 * units::TEX_POINT] {
        assert_near(inch, 72.0, 1e-12);
    }
}

#[test]
fn a_dot_that_is_not_first_in_its_pattern_is_written_with_a_length() {
    let pen = Stroke::new(2.0).with_dashes(0.0, [10.0, 5.0, 0.0, 5.0]);
    let svg = Figure::new().stroke(&path("M5 5H103"), &pen, Color::BLACK).to_svg(&Page::new());
    assert!(svg.unwrap().contains(r#"stroke-dasharray="10 5 0.001 4.999""#));
}
