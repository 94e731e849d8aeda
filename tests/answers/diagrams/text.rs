//! Fonts, directions and lines.

use osculate::text::{Align, Font, Label, TextStyle};
use osculate::{Anchor, ErrorKind, Point};

use crate::assert_near;

/// `tests/peers/probe_font.py` says what is in it.
pub fn probe() -> Font {
    Font::new(include_bytes!("../data/probe.ttf").as_slice()).unwrap()
}

/// DejaVu Sans Mono, which has Arabic.
fn arabic() -> Font {
    Font::new(typst_assets::fonts().last().unwrap()).unwrap()
}

fn set(text: &str) -> Label {
    TextStyle::new(10.0).label(text).unwrap()
}

/// The areas of the contours in the order of drawing, which tell the glyphs from left to right.
fn glyphs(label: &Label) -> Vec<i64> {
    let area = |contour: osculate::Subpath<'_>| contour.to_path().signed_area();
    label.outline().subpaths().map(|contour| (area(contour) * 1e4).round() as i64).collect()
}

/// The glyphs of each character alone.
fn spelt(font: &Font, characters: &str) -> Vec<i64> {
    characters
        .chars()
        .flat_map(|each| glyphs(&font.label(&each.to_string(), 10.0).unwrap()))
        .collect()
}

#[test]
fn the_default_font_is_libertinus_serif() {
    let has_name = |file: &&[u8]| file.windows(23).any(|name| name == b"LibertinusSerif-Regular");
    let named = Font::new(typst_assets::fonts().find(has_name).unwrap()).unwrap();
    assert_eq!(set("Größe αж"), named.label("Größe αж", 10.0).unwrap());
}

#[test]
fn runs_are_ordered_and_mirrored_by_their_direction() {
    let shown = |text: &str, parts: &[&str]| {
        assert_eq!(glyphs(&set(text)), spelt(&Font::default(), &parts.concat()), "{text}");
    };
    shown("אבג 12", &["12", "ג", "ב", "א"]);
    shown("x אב y", &["x", "ב", "א", "y"]);
    shown("א(xy)ב", &["ב", "(xy)", "א"]);
    shown("אב!", &["!", "ב", "א"]);
    shown("אב\nxy!", &["ב", "א", "xy!"]);
}

#[test]
fn arabic_joins_after_latin_and_in_a_fallback_font() {
    // Unicode's presentation forms: meem alone, final lam-alef, initial seen.
    let joined = spelt(&arabic(), "\u{fee1}\u{fefc}\u{feb3}");
    for font in [arabic(), Font::default().with_fallback(arabic())] {
        let expected = [spelt(&font, "x"), joined.clone()].concat();
        assert_eq!(glyphs(&font.label("x سلام", 10.0).unwrap()), expected);
    }
}

#[test]
fn a_letter_and_its_mark_fall_back_together() {
    let label = probe().with_fallback(Font::default()).label("aa\u{301}", 10.0).unwrap();
    assert_eq!(glyphs(&label), [spelt(&probe(), "a"), glyphs(&set("á"))].concat());
}

#[test]
fn an_axis_moves_outlines_and_advances() {
    for weight in [100.0, 500.0, 900.0] {
        let font = probe().with_variation("wght", 300.0).unwrap();
        let label = font.with_variation("wght", weight).unwrap().label("aa", 1000.0).unwrap();
        assert_near(label.advance(), 2.0 * weight, 1e-9);
        assert_near(label.outline().signed_area().abs(), 2.0 * 500.0 * weight, 1e-6);
    }
}

#[test]
fn features_turn_on_and_off() {
    let without = |tag| Font::default().with_feature(tag, 0).unwrap();
    let apart = set("A").advance() + set("V").advance();
    assert!(set("AV").advance() < apart - 0.5);
    assert_near(without("kern").label("AV", 10.0).unwrap().advance(), apart, 1e-12);
    assert_ne!(glyphs(&set("fl")), spelt(&Font::default(), "fl"));
    let plain = without("liga").with_feature("calt", 0).unwrap();
    assert_eq!(glyphs(&plain.label("fl", 10.0).unwrap()), spelt(&plain, "fl"));
}

#[test]
fn what_cannot_be_set_names_its_cause() {
    let refusal = |text| probe().label(text, 10.0).unwrap_err().to_string();
    assert_eq!(refusal("aa\u{301}"), "the font has no glyph for '\\u{301}' (line 1, column 3)");
    for (text, picture) in [("a\n😀", '😀'), ("a\n☺\u{fe0f}", '☺')] {
        let cause = "only in colour, and a label needs outlines (line 2, column 1)";
        assert_eq!(refusal(text), format!("the font has {picture:?} {cause}"));
    }
    for (error, words) in [
        (Font::new(*b"wOF2\0\0\0\0"), "compressed as WOFF2;"),
        (Font::new(*b"wOFF\0\0\0\0"), "compressed as WOFF;"),
        (Font::new(*b"<html>"), "not an OpenType or TrueType font"),
        (probe().with_variation("wdth", 1.0), "no axis \"wdth\""),
        (probe().with_variation("wght", 950.0), "from 100 to 900, but is 950"),
        (probe().with_feature("smcp", 1), "no feature \"smcp\""),
        (probe().with_feature("sc", 0), "four ASCII characters"),
    ] {
        let message = error.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let error = TextStyle::new(10.0).label(&"a".repeat(200_000)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded);
}

#[test]
fn lines_are_aligned_and_led() {
    // Each letter is a bar 1 wide and 5 high.
    let style = TextStyle::from_font(probe(), 10.0).leading(1.5);
    for (align, start) in [(Align::Start, 0.0), (Align::Center, 1.0), (Align::End, 2.0)] {
        let label = style.clone().align(align).label("aaa\r\n\na").unwrap();
        let last = label.outline().subpaths().next_back().unwrap().bbox();
        assert_near((last.origin() - Point::new(start, -30.0)).hypot(), 0.0, 1e-12);
        assert_near(label.advance(), 3.0, 1e-12);
        assert_near(label.descent(), 32.0, 1e-12);
    }
}

#[test]
fn line_ends_as_editors_leave_them_move_nothing() {
    let centred = |text| TextStyle::new(10.0).align(Align::Center).label(text).unwrap();
    for text in ["one\nthree\n", "one  \r\nthree \r\n", "one\rthree", "one\u{2028}three"] {
        assert_eq!(centred(text), centred("one\nthree"), "{text:?}");
    }
    assert_eq!(centred("\u{feff}one").outline(), centred("one").outline());
}

#[test]
fn wrapping_fills_each_line_in_the_order_of_reading() {
    // Each character is 1233 units of 2048 wide.
    let style = TextStyle::from_font(arabic(), 10.0);
    let wrapped = style.clone().wrapped(7.5 * 12330.0 / 2048.0);
    for (text, broken) in [
        ("one two three", "one two\nthree"),
        ("a   well-known", "a\nwell-\nknown"),
        ("to interminable a\u{a0}b", "to\ninterminable\na\u{a0}b"),
        ("دار ورد دور", "دار ورد\nدور"),
    ] {
        assert_eq!(wrapped.label(text).unwrap(), style.label(broken).unwrap(), "{text}");
    }
    let short = style.label("ددد\nد").unwrap().outline().subpaths().next_back().unwrap().bbox();
    assert!(short.x0 > 12.0);
}

#[test]
fn a_placed_label_keeps_its_lines() {
    let label = set("jump");
    let placed = label.rotated(std::f64::consts::FRAC_PI_2).unwrap();
    let placed = placed.at(Anchor::SouthEast, (5.0, 6.0)).unwrap();
    assert_near((placed.baseline().p0 - Point::new(5.0, 6.0)).hypot(), 0.0, 1e-12);
    assert_near((placed.axis().p1 - Point::new(2.5, 6.0 + label.advance())).hypot(), 0.0, 1e-12);
    assert_near(placed.bbox().unwrap().x1, 5.0 - label.bbox().unwrap().y0, 1e-9);
}

#[test]
fn a_raised_digit_keeps_clear_of_an_italic_capital() {
    let italic = Font::new(typst_assets::fonts().nth(11).unwrap()).unwrap();
    let (base, power) = (italic.label("V", 10.0).unwrap(), italic.label("2", 7.0).unwrap());
    let overhang = base.bbox().unwrap().x1 - base.advance();
    assert!(overhang > 1.0);
    let sum = base.advance() + power.advance();
    assert_near(base.followed_by(&power, 4.0).unwrap().advance(), sum + overhang, 1e-9);
    assert_eq!(base.followed_by(&power, -2.0).unwrap().advance(), sum);
    assert_eq!(base.followed_by(&power, 0.0).unwrap().advance(), sum);
}

#[test]
fn glyphs_of_any_font_wind_one_way_and_leave_no_hole_where_they_overlap() {
    // The probe's letter is a TrueType bar from (0, 0) to (1, 5).
    let label =
        TextStyle::from_font(probe(), 10.0).mixed(r"a$\mathllap{\rule{1em}{1em}}$").unwrap();
    assert_eq!(label.outline().winding((0.5, 2.5)), 2);
}

#[test]
fn a_tab_goes_to_the_next_stop() {
    assert_near(set("a\tb").advance(), 20.0 + set("b").advance(), 1e-12);
    assert_near(set("wider\t\tb").advance(), 60.0 + set("b").advance(), 1e-12);
}

#[test]
fn a_line_breaks_at_a_soft_hyphen_or_a_space_of_no_width() {
    let style = TextStyle::from_font(arabic(), 10.0);
    let wrapped = style.clone().wrapped(7.5 * 12330.0 / 2048.0);
    for (text, broken) in [
        ("os\u{ad}cu\u{ad}la\u{ad}tion", "oscula-\ntion"),
        ("an os\u{ad}cu\u{ad}late", "an os-\nculate"),
        ("a\u{ad}b\u{ad}", "ab"),
        ("ພາສາ\u{200b}ພາສາ", "ພາສາ\nພາສາ"),
    ] {
        let (found, expected) = (wrapped.label(text).unwrap(), style.label(broken).unwrap());
        assert_eq!((found.text(), found.outline()), (expected.text(), expected.outline()));
    }
}

#[test]
fn only_ink_counts_as_segments() {
    assert!(set(&" ".repeat(125_001)).outline().is_empty());
    let error = TextStyle::new(10.0).label(&" ".repeat(1_000_001)).unwrap_err();
    assert_eq!(error.to_string(), "the text has more characters than the limit of 1000000");
}
