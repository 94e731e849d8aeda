//! Whole SVG files: their boxes, their pixels, and what they are refused for.

use std::io::Write;

use osculate::svg_file::{Feature, SvgFile};
use osculate::text::TextStyle;
use osculate::{Color, ErrorKind, Figure, Page, Place, Rect};

use crate::assert_near;

/// A file of 20 by 10 pixels, whose `body` starts on its second line.
fn file(body: &str) -> String {
    let links = r#"xmlns:xlink="http://www.w3.org/1999/xlink""#;
    format!("<svg xmlns='http://www.w3.org/2000/svg' {links} width='20' height='10'>\n{body}</svg>")
}

fn bbox(bytes: impl AsRef<[u8]>) -> Option<Rect> {
    SvgFile::read(bytes).unwrap().figure().bbox().unwrap()
}

/// The colours of some pixels in the top row.
fn colors<const N: usize>(body: &str, columns: [u32; N]) -> [[u8; 4]; N] {
    let read = SvgFile::read(file(body)).unwrap();
    let pixmap = read.figure().to_pixmap(&Page::new().margin(0.0).view(read.viewport())).unwrap();
    columns
        .map(|x| pixmap.pixel(x, 0).unwrap().demultiply())
        .map(|c| [c.red(), c.green(), c.blue(), c.alpha()])
}

#[test]
fn the_box_is_that_of_the_ink_with_y_up() {
    for (body, [x0, y0, x1, y1]) in [
        (
            "<g transform='translate(2 1)'><rect width='2' height='1' transform='scale(3)'/></g>",
            [2.0, 6.0, 8.0, 9.0],
        ),
        (
            "<path d='M4 5H9' stroke='red' stroke-width='2' stroke-linecap='square'/>",
            [3.0, 4.0, 10.0, 6.0],
        ),
        (
            "<path d='M0 5H9' stroke='red' stroke-dasharray='2 99' stroke-dashoffset='-3'/>",
            [3.0, 4.5, 5.0, 5.5],
        ),
        (
            "<defs><path id='a' d='M0 0h1v1z'/></defs><use xlink:href='#a' x='5'/>",
            [5.0, 9.0, 6.0, 10.0],
        ),
        (
            "<path d='M2 2h1v1z M9 9h5 M0 0z'/><rect width='20' height='9' opacity='0'/>",
            [2.0, 7.0, 3.0, 8.0],
        ),
        ("<rect x='15' y='-5' width='99' height='9'/>", [15.0, 6.0, 20.0, 10.0]),
        // Three quarters of a circle of radius 5 about (10, 5), whose extremes are not its joints.
        ("<path d='M14 8A5 5 0 1 1 13 1'/>", [5.0, 0.0, 14.0, 10.0]),
    ] {
        let found = bbox(file(body)).unwrap();
        for (found, expected) in [(found.x0, x0), (found.y0, y0), (found.x1, x1), (found.y1, y1)] {
            assert_near(found, expected, 3e-5);
        }
    }
    assert_eq!(bbox(file("")), None);
    let scaled = "<svg width='1in' viewBox='1 1 4 2'><rect width='3' height='2'/></svg>";
    let scaled = SvgFile::read(scaled).unwrap();
    assert_eq!(scaled.viewport(), Rect::new(0.0, 0.0, 96.0, 48.0));
    assert_eq!(scaled.whole_figure().bbox(), Ok(Some(Rect::new(-24.0, 24.0, 48.0, 72.0))));
}

#[test]
fn paints_clips_and_opacities_come_through() {
    const RED: [u8; 4] = [255, 0, 0, 255];
    const NONE: [u8; 4] = [0; 4];
    let painted = |paint: &str| format!("{paint}<rect width='20' height='10' fill='url(#p)'/>");
    let stops = "<stop stop-color='black'/><stop offset='1' stop-color='red'/>";
    let linear =
        format!("<linearGradient id='p' x2='0.5' spreadMethod='reflect'>{stops}</linearGradient>");
    let radial = format!(
        "<radialGradient id='p' gradientUnits='userSpaceOnUse' cx='0' cy='0.5' r='15' fr='5'>{stops}</radialGradient>"
    );
    for (gradient, shares) in [(linear, [0.25, 0.95, 0.55]), (radial, [0.0, 0.45, 0.95])] {
        for (color, share) in colors(&painted(&gradient), [2, 9, 14]).into_iter().zip(shares) {
            assert_near(color[0].into(), 255.0 * share, 1.5);
        }
    }
    let stripes = "<pattern id='p' x='1' width='4' height='4' patternUnits='userSpaceOnUse'>\
                   <rect width='2' height='4' fill='red'/></pattern>";
    assert_eq!(colors(&painted(stripes), [0, 1, 2, 3, 5]), [NONE, RED, RED, NONE, RED]);

    // Two shapes that run opposite ways, within another clip.
    let clipped = "<clipPath id='a'><rect x='1' width='99' height='9'/></clipPath>\
        <clipPath id='b' clip-path='url(#a)' transform='scale(2)'>\
        <path d='M0 0H2V9H0Z'/><path d='M1 0V9H3V0Z'/></clipPath>\
        <rect width='20' height='10' fill='red' clip-path='url(#b)'/>";
    assert_eq!(colors(clipped, [0, 1, 3, 5, 6]), [NONE, RED, RED, RED, NONE]);
    let faded = "<g opacity='0.2'><path d='M0 0H9V9H0Z M2 0H4V9H2Z' fill='red' fill-rule='evenodd' \
                 stroke='blue' stroke-width='0.1' paint-order='stroke'/></g>";
    let [inside, hole] = colors(faded, [6, 3]);
    assert_eq!((inside, hole[0]), ([255, 0, 0, 51], 0));
}

#[test]
fn what_cannot_be_drawn_is_named_or_skipped() {
    let gradient = "<radialGradient id='x' fr='2'><stop/><stop offset='1'/></radialGradient>";
    for (body, feature) in [
        ("<text id='x'><tspan>Hi</tspan></text>", Feature::Text),
        ("<defs><text id='x'>Hi</text></defs><use href='#x'/>", Feature::Text),
        ("<image id='x' width='1' height='1' xlink:href='Cargo.toml'/>", Feature::Image),
        ("<foreignObject id='x'/>", Feature::ForeignObject),
        ("<use id='x' href='other.svg#a'/>", Feature::ExternalLink),
        (
            "<filter id='x'><feGaussianBlur/></filter><circle r='1' filter='url(#x)'/>",
            Feature::Filter,
        ),
        ("<mask id='x'><circle r='1'/></mask><circle r='1' mask='url(#x)'/>", Feature::Mask),
        ("<g id='x' style='mix-blend-mode:multiply'><circle r='1'/></g>", Feature::BlendMode),
        ("<circle id='x' r='1' vector-effect='non-scaling-stroke'/>", Feature::StrokeEffect),
        (&format!("{gradient}<circle r='1' fill='url(#x)'/>"), Feature::GradientEffect),
        ("<path id='x' d='M0 0H1V1L'/>", Feature::BadPathData),
    ] {
        let text = file(&format!("{body}<rect width='4' height='4'/>"));
        let error = SvgFile::read(&text).unwrap_err();
        let kind = if feature == Feature::BadPathData {
            ErrorKind::Syntax
        } else {
            ErrorKind::Unsupported
        };
        assert_eq!(error.kind(), kind, "{body}");
        assert!(error.to_string().contains(&format!("{feature} `x`")), "{error}");
        assert!(matches!(error.place(), Some(Place::Text { line: 2, .. })), "{error}");
        let read = SvgFile::read_skipping(&text).unwrap();
        let [skipped] = read.skipped() else { panic!("{body}") };
        assert_eq!(
            (skipped.feature, skipped.id.as_deref(), skipped.line),
            (feature, Some("x"), Some(2))
        );
        assert_eq!(read.figure().bbox(), Ok(Some(Rect::new(0.0, 6.0, 4.0, 10.0))));
    }
}

#[test]
fn what_is_not_shown_is_no_error() {
    let hidden = "<style>.off { display: none }</style><text class='off'>Hi</text><text> </text>\
        <text fill-opacity='0'>Hi</text>\
        <defs><image href='a.png'/><filter id='unused'/></defs><g display='none'><text>Hi</text></g>\
        <switch><foreignObject requiredExtensions='editor'/><rect width='4' height='4'/></switch>";
    assert_eq!(bbox(file(hidden)), Some(Rect::new(0.0, 6.0, 4.0, 10.0)));
}

#[test]
fn a_file_is_read_as_editors_save_it() {
    let text = format!(
        "<?xml version='1.0' encoding='iso-8859-1'?>\r\n<!DOCTYPE svg [<!ENTITY side '4'>]>\r\n{}",
        file("<defs><rect id='é' width='&side;' height='4'/></defs><use href='#é'/>")
    );
    let marked = format!("\u{feff}{text}");
    let mut compressed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    compressed.write_all(text.as_bytes()).unwrap();
    for bytes in [
        format!("\n{text}\0").into_bytes(),
        text.chars().map(|letter| letter as u8).collect(),
        text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into_bytes(),
        compressed.finish().unwrap(),
    ] {
        assert_eq!(bbox(bytes), Some(Rect::new(0.0, 6.0, 4.0, 10.0)));
    }
    for text in ["", "M0 0H1", "<html/>", "<svg>"] {
        assert_eq!(SvgFile::read(text).unwrap_err().kind(), ErrorKind::Syntax);
    }
    let error = SvgFile::read(file("<g></a>")).unwrap_err();
    assert!(matches!(error.place(), Some(Place::Text { line: 2, column: 4, .. })), "{error}");
}

#[test]
fn a_small_file_that_stands_for_a_huge_one_is_refused() {
    let levels = |count: usize, level: &dyn Fn(usize, usize) -> String| {
        (0..count).map(|index| level(index, index + 1)).collect::<String>()
    };
    let zigzag = "h1v1".repeat(99);
    let nested = |depth: usize, start: &str| {
        file(&format!("{}<circle r='1'/>{}", start.repeat(depth), "</g>".repeat(depth)))
    };
    for text in [
        nested(100_000, "<g>"),
        nested(70, "<g opacity='0.9'>"),
        file(&levels(40, &|a, b| {
            format!("<g id='g{a}'><use href='#g{b}'/><use href='#g{b}'/></g>")
        })),
        file(&levels(9_000, &|a, b| format!("<clipPath id='c{a}' clip-path='url(#c{b})'/>"))),
        file(&levels(6, &|a, b| {
            let sheet = format!("<style>.m{a} {{ marker: url(#m{b}) }}</style>");
            format!("{sheet}<marker id='m{a}'><path class='m{a}' d='M0 0{zigzag}'/></marker>")
        })),
        format!(
            "<!DOCTYPE svg [<!ENTITY a '{}'>]>{}",
            "a".repeat(99_000),
            file(&"&a;".repeat(9_000))
        ),
    ] {
        assert_eq!(SvgFile::read_skipping(text).unwrap_err().kind(), ErrorKind::LimitExceeded);
    }
    assert!(SvgFile::read(nested(120, "<g transform='translate(0.1)'>")).is_ok());
}

#[test]
fn a_figure_that_we_wrote_is_read_back() {
    let mut figure = Figure::new();
    figure.label(&TextStyle::new(12.0).label("Hello").unwrap(), Color::BLACK);
    let ink = figure.bbox().unwrap().unwrap();
    let read = bbox(figure.to_svg(&Page::new()).unwrap()).unwrap();
    assert_near(read.width() * 0.75, ink.width(), 1e-3);
    assert_near(read.height() * 0.75, ink.height(), 1e-3);
}
