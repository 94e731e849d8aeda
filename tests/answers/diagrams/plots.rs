//! Graphs with poles, and axes.

use std::f64::consts::{FRAC_PI_2, PI};

use osculate::diagram::{Axes, Axis, Key};
use osculate::figure::{KeySample, Style};
use osculate::text::{Label, TextStyle};
use osculate::{Anchor, Color, ErrorKind, Figure, Place, Point, Rect, Stroke, spline};

use crate::{assert_near, path};

const WINDOW: Rect = Rect::new(0.0, 0.0, 200.0, 100.0);

fn text() -> TextStyle {
    TextStyle::new(10.0)
}

fn axes(x: Axis, y: Axis) -> Axes {
    Axes::new(WINDOW, x, y).unwrap()
}

/// Each label has the glyphs of its formula, as told by their length.
#[track_caller]
fn assert_read(labels: &[Label], formulas: &str) {
    let formulas: Vec<&str> = formulas.split(' ').collect();
    assert_eq!(labels.len(), formulas.len(), "{formulas:?}");
    for (label, formula) in labels.iter().zip(formulas) {
        assert_near(
            label.outline().arclen(),
            text().math(formula).unwrap().outline().arclen(),
            1e-6,
        );
    }
}

#[test]
fn a_pole_or_a_jump_is_named_by_its_x_after_few_samples() {
    let faults = [
        (f64::tan as fn(f64) -> f64, "x = -1.57079632679"),
        (f64::recip, "pole or is too large at x = 0.0"),
        (|x| x.sin() + if x > 0.25 { 1e-3 } else { 0.0 }, "jumps or has a pole at x = 0.25"),
        (|x| (1.0 - x).sqrt(), "NaN at x = 1.0000"),
    ];
    for (function, words) in faults {
        let mut calls = 0;
        let counted = |x| {
            calls += 1;
            function(x)
        };
        let message = spline::graph(-3.0..=3.0, counted, 1e-4).unwrap_err().to_string();
        assert!(message.contains(words) && calls < 30_000, "{message}, after {calls} calls");
    }
}

#[test]
fn within_a_window_a_graph_breaks_at_poles_jumps_and_nans() {
    let graph = |function: fn(f64) -> f64| {
        spline::graph_in(Rect::new(-3.0, -4.0, 3.0, 4.0), function, 1e-6).unwrap()
    };
    let assert_ends = |function, expected: &[f64]| {
        let graph = graph(function);
        let ends: Vec<f64> =
            graph.subpaths().flat_map(|part| [part.start().x, part.end().x]).collect();
        assert_eq!(ends.len(), expected.len(), "{graph}");
        ends.iter()
            .zip(expected)
            .for_each(|(&found, &expected)| assert_near(found, expected, 1e-6));
    };
    let edge = 4_f64.atan();
    assert_ends(f64::tan, &[-3.0, edge - PI, -edge, edge, PI - edge, 3.0]);
    assert_ends(f64::recip, &[-3.0, -0.25, 0.25, 3.0]);
    assert_ends(f64::sqrt, &[0.0, 3.0]);
    assert_ends(|x| x.sin() / x, &[-3.0, 0.0, 0.0, 3.0]);
    assert_ends(|x| (x - 1.0).cbrt(), &[-3.0, 3.0]);
    assert_ends(|x| 4.0 * (x.sin().powi(2) + x.cos().powi(2)), &[-3.0, 3.0]);
    assert_near(graph(f64::floor).arclen(), 6.0, 1e-9);
    assert_near(graph(|x| (4.0 - x * x).sqrt()).arclen(), 2.0 * PI, 1e-4);
    assert_near(graph(|x| (x - 0.5).abs().sqrt()).bbox().unwrap().y0, 0.0, 1e-6);
}

#[test]
fn ticks_are_round_and_as_close_as_their_labels_allow() {
    let labels =
        |x: Axis| axes(x, Axis::linear(0.0..=1.0)).parts(&text()).unwrap().tick_labels[0].clone();
    assert_read(&labels(Axis::linear(-0.3..=0.3)), "-0.3 -0.2 -0.1 0 0.1 0.2 0.3");
    assert_read(&labels(Axis::linear(7.0..=-1.0)), "-1 0 1 2 3 4 5 6 7");
    assert_read(&labels(Axis::linear(10_000.0..=10_008.0)), "10000 10002 10004 10006 10008");
    assert_read(&labels(Axis::linear(1.0..=1.0 + 1e-9)), "1 1.0000000005 1.000000001");
    assert_read(
        &labels(Axis::linear(0.0..=3e-20)),
        r"0 10^{-20} 2{\times}10^{-20} 3{\times}10^{-20}",
    );
    assert_read(&labels(Axis::logarithmic(0.01..=100.0)), "10^{-2} 10^{-1} 10^0 10^1 10^2");
    assert_read(
        &labels(Axis::logarithmic(1e-30..=1e30)),
        "10^{-30} 10^{-20} 10^{-10} 10^0 10^{10} 10^{20} 10^{30}",
    );
    assert_read(&labels(Axis::logarithmic(2.0..=90.0)), "2 5 10 20 50");
    assert_read(&labels(Axis::logarithmic(3.0..=6.0)), "3 3.5 4 4.5 5 5.5 6");
    let named = Axis::linear(0.0..=4.0).named_ticks([(PI, r"$\pi$"), (9.0, "out")]);
    assert_read(&labels(named.clone()), r"\pi");
    assert_near(labels(named)[0].body().center().x, 50.0 * PI, 1e-9);
}

#[test]
fn a_box_has_ticks_on_all_sides_and_crossed_axes_meet_at_zero() {
    let (x, y) =
        (Axis::linear(-2.0..=6.0).title("$x$"), Axis::logarithmic(1.0..=100.0).title("$y$"));
    let boxed = axes(x.clone(), y.clone()).parts(&text()).unwrap();
    assert_eq!(
        (boxed.frame.bbox(), boxed.arrows.len(), boxed.grid.is_empty()),
        (Some(WINDOW), 0, true)
    );
    assert_near(boxed.ticks.arclen(), 2.0 * ((9.0 + 3.0) * 3.5 + 16.0 * 2.0), 1e-9);
    assert_near(boxed.titles[0].body().center().x, 100.0, 1e-9);
    assert!(boxed.titles[1].body().x1 < boxed.tick_labels[1][0].body().x0);

    let crossed = axes(x, y).crossed().grid();
    let parts = crossed.parts(&text()).unwrap();
    let arrows: Vec<String> = parts.arrows.iter().map(|arrow| arrow.to_svg_rounded(6)).collect();
    assert_eq!(arrows, ["M0 0L212 0", "M50 0L50 112"]);
    assert_near(parts.grid.arclen(), 9.0 * 100.0 + 3.0 * 200.0, 1e-9);
    assert_read(&parts.tick_labels[1], "10^1 10^2");
    let ink =
        Figure::new().axes(&crossed, &text(), &Stroke::new(0.5), Color::BLACK).bbox().unwrap();
    assert_near(ink.unwrap().x1, 216.0 + text().math("x").unwrap().bbox().unwrap().x1, 1e-6);
}

#[test]
fn a_range_that_cannot_be_shown_says_why() {
    for (axis, words) in [
        (Axis::linear(2.0..=2.0), "y axis, 2.0 to 2.0, is empty"),
        (Axis::linear(1.0..=1.0 + 1e-15), "too short"),
        (Axis::logarithmic(0.0..=1.0), "logarithmic, so it cannot reach 0.0"),
        (Axis::linear(0.0..=f64::NAN), "must be finite"),
        (Axis::linear(0.0..=1.0).named_ticks([(f64::NAN, "")]), "a tick must be finite"),
    ] {
        let message = Axes::new(WINDOW, Axis::linear(0.0..=1.0), axis).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn curves_and_areas_are_mapped_to_the_page_and_cut_off_at_the_window() {
    let linear = axes(Axis::linear(2.0..=0.0), Axis::linear(0.0..=1.0));
    assert_eq!(linear.window(), WINDOW);
    assert_eq!(linear.to_affine().unwrap() * Point::new(0.5, 2.0), Point::new(150.0, 200.0));
    assert_eq!(linear.clipped_curve(&path("M-50 50H50")).unwrap().to_svg_rounded(6), "M0 50L50 50");
    let series = [(2.0, 0.0), (1.0, 2.0), (1.0, f64::NAN), (0.5, 0.5), (0.0, 0.5)];
    assert_eq!(linear.polyline(series).unwrap().to_svg_rounded(6), "M0 0L50 100M150 50L200 50");
    // Under the tangent up to π/4, and under the window's top from there to the pole.
    let area = linear.area(0.0..=FRAC_PI_2, |_| 0.0, f64::tan).unwrap().signed_area();
    assert_near(area, 1e4 * (0.5 * 2_f64.ln() + PI / 4.0), 1.0);
    assert_near(
        linear.area(0.0..=9.0, |_| 0.0, |x| (x - 1.0).sqrt()).unwrap().signed_area(),
        2e4 / 3.0,
        1.0,
    );

    let logarithmic = axes(Axis::logarithmic(1.0..=100.0), Axis::logarithmic(1.0..=100.0));
    assert_eq!(logarithmic.to_affine(), None);
    assert_near(logarithmic.graph(|x| x * x).unwrap().arclen(), 100.0 * 2_f64.sqrt(), 1e-2);
    assert_near(
        logarithmic.graph(|x| 10.0 - x).unwrap().end().unwrap().x,
        100.0 * 9_f64.log10(),
        1e-2,
    );
    assert_near(logarithmic.area(0.0..=10.0, |_| 0.0, |x| x).unwrap().signed_area(), 2500.0, 1.0);
    assert_eq!(
        logarithmic.polyline([(1.0, 1.0), (2.0, 0.0)]).unwrap_err().place(),
        Some(Place::Index(1))
    );
}

#[test]
fn a_key_has_a_row_and_needs_a_pen_for_each_label() {
    let key = Key::new(["one", "another"].map(|name| text().label(name).unwrap())).unwrap();
    let key = key.at(Anchor::NorthWest, (10.0, 0.0)).unwrap();
    assert_near(key.frame().shape().bbox().unwrap().x1, 43.0 + key.labels()[1].advance(), 1e-9);
    for (sample, label) in key.samples().iter().zip(key.labels()) {
        assert_near(sample.end().unwrap().distance(label.axis().p0), 5.0, 1e-9);
    }
    assert_near(key.labels()[0].body().y0 - key.labels()[1].body().y1, 5.5, 1e-9);
    let pen = Stroke::new(2.0);
    let ink = |count| Figure::new().key(&key, vec![(&pen, Color::RED); count], Color::BLACK).bbox();
    assert_near(ink(2).unwrap().unwrap().x0, 14.0, 1e-9);
    assert_eq!(ink(1).unwrap_err().kind(), ErrorKind::InvalidInput);
    assert_eq!(Key::new([]).unwrap_err().kind(), ErrorKind::InvalidInput);
}

#[test]
fn titles_are_read_as_latex_and_an_error_quotes_its_text() {
    let titled = |title| axes(Axis::linear(0.0..=1.0).title(title), Axis::linear(0.0..=1.0));
    assert_eq!(
        titled(r"\textbf{load} in \%").parts(&text()).unwrap().titles[0].text(),
        "load in %"
    );
    let error = titled("cost in $").parts(&text()).unwrap_err();
    assert!(error.to_string().starts_with("in the title `cost in $`: "), "{error}");
}

#[test]
fn a_key_shows_an_area_as_a_swatch_and_a_mark_in_the_middle_of_its_line() {
    let key = Key::new([text().label("").unwrap()]).unwrap();
    let line = key.samples()[0].bbox().unwrap();
    let ink = |sample: KeySample| Figure::new().key(&key, [sample], Color::BLACK).bbox().unwrap();
    assert_eq!(ink(Style::new().fill(Color::RED).into()), Some(line.inflate(0.0, 3.5)));
    let mut mark = Figure::new();
    mark.fill(&path("M0 0H2V1Z"), Color::RED);
    assert_eq!(ink(mark.into()), Some(Rect::new(0.0, 0.0, 2.0, 1.0) + line.center().to_vec2()));
}
