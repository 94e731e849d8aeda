//! Faces, spans, LaTeX's markup, and the words in a file.

use osculate::text::{Font, Label, Span, TextStyle};
use osculate::{Color, ErrorKind, Figure, FillRule, NormPath, Page, Place, Rect};

use super::text::probe;
use crate::assert_near;

/// The file of typst-assets that has this PostScript name.
fn file(name: &str) -> Font {
    let name = name.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let is_named = |file: &&[u8]| {
        // The table of names follows the table of tables.
        let record = file[12..].chunks(16).find(|record| record.starts_with(b"name")).unwrap();
        let number =
            |at: usize| u32::from_be_bytes(record[at..at + 4].try_into().unwrap()) as usize;
        file[number(8)..][..number(12)].windows(name.len()).any(|part| part == name)
    };
    Font::new(typst_assets::fonts().find(is_named).unwrap()).unwrap()
}

fn style() -> TextStyle {
    TextStyle::new(10.0)
}

fn tex(text: &str) -> Label {
    style().tex(text).unwrap()
}

#[test]
fn the_default_font_has_its_bold_and_italic() {
    for (styled, name) in [
        (style().bold(), "LibertinusSerif-Bold"),
        (style().italic(), "LibertinusSerif-Italic"),
        (style().bold().italic(), "LibertinusSerif-BoldItalic"),
    ] {
        let (found, expected) =
            (styled.label("Größe αж").unwrap(), file(name).label("Größe αж", 10.0).unwrap());
        assert_eq!(found.outline(), expected.outline(), "{name}");
    }
    assert_eq!(style().bold().math("x+1").unwrap().outline(), tex(r"$\boldsymbol{x+1}$").outline());
    let old_style = |font: Font| TextStyle::from_font(font.with_feature("onum", 1).unwrap(), 10.0);
    let bold = old_style(Font::default()).bold().label("1923").unwrap();
    assert_eq!(
        bold.outline(),
        old_style(file("LibertinusSerif-Bold")).label("1923").unwrap().outline()
    );
}

#[test]
fn a_family_has_the_faces_that_it_is_given_or_varies_to() {
    let weighted = |weight| probe().with_variation("wght", weight).unwrap();
    let family = probe()
        .with_bold(weighted(200.0))
        .with_italic(weighted(300.0))
        .with_bold_italic(weighted(400.0));
    // The probe's letter is as wide as its weight.
    let width = |style: TextStyle| style.label("a").map(|label| label.advance().round());
    let of = |font| TextStyle::from_font(font, 1000.0);
    assert_eq!(width(of(family.clone()).bold()), Ok(200.0));
    assert_eq!(width(of(family.clone()).italic()), Ok(300.0));
    assert_eq!(width(of(family).italic().bold()), Ok(400.0));
    assert_eq!(width(of(probe()).bold()), Ok(700.0));
    let message = width(of(probe()).italic()).unwrap_err().to_string();
    assert_eq!(
        message,
        "the font has no italic face; give it one by `Font::with_italic` (line 1, column 1)"
    );
}

#[test]
fn computer_modern_has_the_widths_of_tex_and_the_weight_of_formulas() {
    let paper = TextStyle::from_font(Font::computer_modern(), 10.0);
    for command in [r"\textrm", r"\textbf", r"\textit"] {
        let source = format!("{command}{{Hamburgefons 2024, office AVA}}");
        let (words, formula) = (paper.tex(&source).unwrap(), paper.math(&source).unwrap());
        assert_near(words.advance(), formula.advance(), 0.4);
        assert_near(words.outline().signed_area() / formula.outline().signed_area(), 1.0, 0.03);
    }
    let height = |label: Label| label.bbox().unwrap().y1;
    assert_near(height(paper.label("2024").unwrap()), height(paper.math("2024").unwrap()), 0.1);
    assert_eq!(paper.label("ffi").unwrap().outline(), paper.label("ﬃ").unwrap().outline());
    // Each letter is 7.5 pt wide, and cmr10 kerns them by a ninth of an em.
    assert_near(paper.label("AV").unwrap().advance(), 15.0 - 1.11, 1e-9);
    let unkerned = Font::computer_modern().with_feature("kern", 0).unwrap();
    assert_near(unkerned.label("AV", 10.0).unwrap().advance(), 15.0, 1e-9);
}

#[test]
fn spans_keep_their_size_and_colour_across_lines() {
    // Each letter is a bar a tenth of an em wide and half an em high.
    let style = TextStyle::from_font(probe(), 10.0).leading(1.0);
    let label = style
        .spans(["a".into(), Span::new("a\na").size(20.0).color(Color::RED), "\na".into()])
        .unwrap();
    let inks: Vec<_> =
        label.inks().iter().map(|ink| (ink.color, ink.outline.bbox().unwrap())).collect();
    // Of the leading, 0.7 is the lower line's and 0.3 the upper's.
    let expected = [
        (None, Rect::new(0.0, 0.0, 1.0, 5.0)),
        (Some(Color::RED), Rect::new(0.0, -20.0, 3.0, 10.0)),
        (None, Rect::new(0.0, -33.0, 1.0, -28.0)),
    ];
    assert_eq!(inks, expected);
    let moved = label.translated((5.0, 0.0)).unwrap().inks();
    assert_eq!(moved[1].outline.bbox().unwrap().x0, 5.0);
    for bad in [Span::new("a").size(0.0), Span::new("a").color(Color::hex(0x1000000))] {
        assert_eq!(style.spans(["a".into(), bad]).unwrap_err().place(), Some(Place::Index(1)));
    }
}

#[test]
fn markup_means_what_it_does_in_latex() {
    let same = |text, spans: &[Span]| {
        assert_eq!(tex(text).inks(), style().spans(spans.to_vec()).unwrap().inks(), "{text}");
    };
    let (a, b) = (Span::new("a"), Span::new("b"));
    same(r"a \textbf{b$x$}", &["a ".into(), b.clone().bold(), Span::math("x")]);
    same(
        r"{\bfseries\boldmath\itshape a\(x\)}b",
        &[a.clone().bold().italic(), Span::math("x").bold(), b.clone()],
    );
    same(r"\textit{a\emph{b}}", &[a.clone().italic(), b.clone()]);
    same(r"{\large a}\color{blue!20} b", &[a.size(12.0), b.color(Color::BLUE.tint(20))]);
    same(" a \n b\\\\ c\n\nd\r\n", &["a b\nc\nd".into()]);
    same(r#"``A''--\"o\c{c}\'\i\ss~5\% \{V{}A\}"#, &["“A”–öçíß\u{a0}5% {VA}".into()]);
    same(r"\texttt{a b}", &[Span::math(r"\texttt{a b}")]);
    let small_capitals =
        Font::default().with_feature("smcp", 1).unwrap().label("Ab", 10.0).unwrap();
    assert_eq!(tex(r"\textsc{Ab}").outline(), small_capitals.outline());
    assert_eq!(style().mixed(r"\textbf{a}").unwrap(), style().label(r"\textbf{a}").unwrap());
}

#[test]
fn upright_text_keeps_clear_of_the_italic_before_it() {
    let reach = tex(r"\textit{f}").bbox().unwrap().x1;
    assert_near(tex(r"\textit{f})").advance(), reach + tex(")").advance(), 1e-9);
    assert_near(
        tex(r"\textit{f}.").advance(),
        tex(r"\textit{f}").advance() + tex(".").advance(),
        1e-9,
    );
}

#[test]
fn bad_markup_is_an_error_with_its_place() {
    for (text, kind, expected) in [
        ("50% off", ErrorKind::Syntax, 3),
        ("x_1", ErrorKind::Syntax, 2),
        (r"a \textbf{b", ErrorKind::Syntax, 10),
        ("a}", ErrorKind::Syntax, 2),
        (r"a \textbf b", ErrorKind::Syntax, 3),
        (r"a \foo{b}", ErrorKind::Syntax, 3),
        (r"a \alpha", ErrorKind::Syntax, 3),
        (r"\textcolor{rot}{a}", ErrorKind::Syntax, 11),
        (r"--  \textbf{a 漢}", ErrorKind::Font, 15),
    ] {
        let error = style().tex(text).unwrap_err();
        let Some(Place::Text { column, .. }) = error.place() else { panic!("{error}") };
        assert_eq!((error.kind(), column), (kind, expected), "{text}: {error}");
    }
}

fn drawn(label: &Label) -> Figure {
    let mut figure = Figure::new();
    figure.label(label, Color::BLUE);
    figure
}

/// The contents of each `text` element.
fn texts(figure: &Figure, page: &Page) -> Vec<String> {
    let svg = figure.to_svg(page).unwrap();
    let content = |line: &str| Some(line.strip_suffix("</text>")?.split_once('>')?.1.to_owned());
    svg.lines().filter_map(content).collect()
}

#[test]
fn a_figure_paints_each_span_in_its_colour() {
    let label = style().spans([Span::new("a"), Span::new("b").color(Color::RED)]).unwrap();
    let mut expected = Figure::new();
    let first = style().label("a").unwrap();
    let second = style().label("b").unwrap().translated((first.advance(), 0.0)).unwrap();
    expected.fill(first.outline(), Color::BLUE).fill(second.outline(), Color::RED);
    let page = Page::new().searchable(false);
    assert_eq!(drawn(&label).to_svg(&page), expected.to_svg(&page));
    assert_eq!(drawn(&label).to_pdf(&page), expected.to_pdf(&page));
}

#[test]
fn a_file_has_the_words_that_it_shows() {
    let page = Page::new();
    let label = style().mixed("</text> & of\u{ad}fice\nאב $a%\u{1}\n<b$").unwrap();
    assert_eq!(texts(&drawn(&label), &page), ["&#60;/text&#62; &#38; office", "אב $a%  &#60;b$"]);
    let power = style().label("m").unwrap().followed_by(&style().math("2").unwrap(), 4.0).unwrap();
    assert_eq!(texts(&drawn(&power), &page), ["m2"]);

    let figure = drawn(&style().label("seen hidden").unwrap());
    let window = Rect::new(-1.0, -5.0, 19.0, 10.0);
    assert_eq!(texts(&figure, &page.clone().view(window)), ["seen"]);
    assert_eq!(
        texts(
            &figure.clipped(&NormPath::rect(window).unwrap(), FillRule::NonZero),
            &page.view(window.inflate(50.0, 0.0))
        ),
        ["seen"]
    );
}

#[test]
fn unseen_text_lies_on_its_outlines() {
    let label =
        TextStyle::from_font(probe(), 8.0).label("aaaaa").unwrap().translated((3.0, 1.0)).unwrap();
    let page = Page::new().view(Rect::new(0.0, 0.0, 10.0, 10.0)).margin(0.0).scale(2.0);
    let svg = drawn(&label).to_svg(&page).unwrap();
    assert!(
        svg.contains(r#"<text transform="matrix(1 0 0 1 6 18)" font-size="16" textLength="8" "#),
        "{svg}"
    );
}
