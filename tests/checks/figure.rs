//! Figures in every format, and labels.

use std::sync::LazyLock;

use osculate::figure::Detail;
use osculate::text::Font;
use osculate::{Anchor, Color, ErrorKind, Figure, NormPath, Page, Position, Rect, Vec2};

use super::diagram::arrow_style;
use super::input::Input;
use super::oracle::*;

static FONT_FILE: LazyLock<&[u8]> =
    LazyLock::new(|| typst_assets::fonts().min_by_key(|font| font.len()).unwrap());
static FONT: LazyLock<Font> = LazyLock::new(|| Font::new(*FONT_FILE).unwrap());

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    if input.below(4) == 0 { label(&mut input) } else { figure(&mut input) }
}

fn figure(input: &mut Input<'_>) {
    let mut figure = Figure::new();
    for _ in 0..input.below(5) {
        let (path, color) = (
            input.any::<NormPath>(),
            Color::rgb(input.any(), 0, 0).with_alpha(input.pick(&[255, 255, 255, 90])),
        );
        let (size, opacity) = (Scale::of(&path).size, input.share());
        match input.below(8) {
            0 => figure = figure.transformed(input.affine()),
            1 => figure = figure.clipped(&path, input.rule()),
            2 => figure = figure.faded(input.or_hostile(opacity)),
            3 => _ = figure.draw(Figure::debug_view(&path, Detail::ALL).unwrap_or_default()),
            4 => _ = figure.arrow(&path, &arrow_style(input, size), color),
            5 => _ = figure.fill_with(&path, input.rule(), color),
            _ => _ = figure.stroke(&path, &input.stroke(size), color),
        }
    }
    let page = Page::new()
        .fit(input.or_hostile(40.0), 30.0)
        .margin(input.or_hostile(4.0))
        .title(input.any::<&str>());
    let numbers_are_plain = |text: &str| {
        !["NaN", "inf", "e-"].iter().any(|bad| {
            text.split([' ', '"', '\n'])
                .any(|word| word.contains(bad) && word.parse::<f64>().is_ok())
        })
    };
    if let Ok(svg) = figure.to_svg(&page) {
        let body = svg.rsplit("</title>").next().unwrap();
        assert!(numbers_are_plain(body) && svg.matches("</title>").count() == 1);
        if input.below(64) == 1 {
            let file = std::env::temp_dir().join(format!("osculate-{}.svg", std::process::id()));
            figure.save(&file, &page).unwrap();
            assert_eq!(std::fs::read_to_string(&file).unwrap(), svg);
            std::fs::remove_file(file).unwrap();
        }
        assert_eq!(body.matches("<g ").count(), body.matches("</g>").count());
    }
    if let Ok(eps) = figure.to_eps(&page) {
        assert!(eps.is_ascii() && eps.lines().all(|line| line.len() < 256));
        assert!(eps.lines().filter(|line| !line.starts_with('%')).all(numbers_are_plain));
    }
    assert!(
        figure.to_pdf(&page).is_ok_and(|pdf| pdf.ends_with(b"%%EOF"))
            || figure.to_pdf(&page).is_err()
    );
    let (level, alpha) = (input.any(), input.any());
    assert_eq!(
        Color::hex(0x010101 * u32::from(level)).with_alpha(alpha).to_rgba(),
        [level, level, level, alpha]
    );
    if input.below(8) == 0 {
        let (resolution, scale) = (input.maybe_length(72.0), input.maybe_length(1.0));
        let view = Rect::new(0.0, 0.0, input.maybe_length(40.0), 30.0);
        let page = Page::new()
            .view(view)
            .scale(scale)
            .margin(0.0)
            .resolution(resolution)
            .background(Color::gray(level));
        if let Ok(png) = figure.to_png(&page) {
            let width = u32::from_be_bytes(png[16..20].try_into().unwrap());
            assert_close(width.into(), view.width().abs() * scale * resolution / 72.0, 1.0);
        }
    }
    // All ink lies within the margin.
    let Ok(pixmap) = figure.to_pixmap(&Page::new().fit(40.0, 30.0).margin(4.0)) else { return };
    let is_inked = |x: u32, y: u32| pixmap.pixel(x, y).unwrap().alpha() > 0;
    let is_resolved = figure
        .bbox()
        .unwrap()
        .is_some_and(|ink| Scale::of(&NormPath::rect(ink).unwrap()).is_ordinary());
    assert!(
        !is_resolved
            || (0..40).all(|x| !is_inked(x, 0) && !is_inked(x, 29))
                && (0..30).all(|y| !is_inked(0, y) && !is_inked(39, y))
    );
}

fn label(input: &mut Input<'_>) {
    let mut damaged = None;
    if input.below(8) == 0 {
        let mut file = FONT_FILE.to_vec();
        for _ in 0..input.below(6) {
            let index = input.any::<u32>() as usize % input.pick(&[400, FONT_FILE.len()]);
            file[index] = input.any();
        }
        damaged = Font::from_collection(file, input.pick(&[0, 0, 0, 1])).ok();
    }
    let (size, path, rise) =
        (input.maybe_length(10.0), input.any::<NormPath>(), input.maybe_length(1.0));
    let text: String = (0..input.below(8))
        .map(|_| {
            if input.below(8) == 0 { input.any() } else { char::from(b' ' + input.below(95) as u8) }
        })
        .collect();
    let label = match damaged.as_ref().unwrap_or(&FONT).label(&text, size) {
        Ok(label) => label,
        Err(error) => {
            return assert!(
                error.kind() == ErrorKind::Font
                    || !(1e-9..1e9).contains(&size)
                    || damaged.is_some()
            );
        }
    };
    assert_valid(label.outline());
    assert!((label.advance() + label.ascent() + label.descent()).is_finite());
    if let Ok(double) = label.followed_by(&label, rise) {
        assert_eq!(double.advance(), 2.0 * label.advance());
    }
    let corner = label.line_box().origin();
    if let Ok(moved) = label.anchored(Anchor::SouthWest, corner + (size, 0.0)) {
        let expected = label.bbox().map(|ink| ink + Vec2::new(size, 0.0));
        assert_same_box(moved.bbox(), expected, 1e-9 * (size + label.line_box().size().max_side()));
    }
    // Glyphs are turned, but not bent.
    if let Ok(set) = label.along(&path, Position::Fraction(input.share())) {
        assert_close(
            set.arclen(),
            label.outline().arclen(),
            1e3 * Scale::of_both(&set, label.outline()).slack(1e-9),
        );
    }
}
