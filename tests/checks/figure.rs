//! Figures in every format, and paths in other crates' types.

mod conversions;
mod paints;
mod pixels;
mod written;

use osculate::figure::{Detail, Rasterizer};
use osculate::{
    Affine, Color, CubicBez, ErrorKind, Figure, FillRule, NormPath, Page, Rect, Stroke,
};
use serde::{Deserialize, Serialize};

use self::conversions::Conversions;
use self::paints::{Gradients, Tiles};
use self::pixels::{LongStroke, Pixels};
use self::written::{Copies, Dashes};
use super::case::Check;
use super::diagram::ArrowStyle;
use super::given::Given;
use super::input::Input;
use super::mirrors::FillRuleForm;
use super::oracle::*;

cases!(Formats: 3, Dashes: 2, Copies: 1, Pixels: 1, LongStroke: 1, Gradients: 1, Tiles: 1, Conversions: 1);

#[derive(Serialize, Deserialize)]
enum Step {
    Transform(Affine),
    Clip {
        path: NormPath,
        #[serde(with = "FillRuleForm")]
        rule: FillRule,
    },
    Fade(f64),
    DebugView(NormPath),
    Arrow {
        path: NormPath,
        style: Box<ArrowStyle>,
        paint: Paint,
    },
    Fill {
        path: NormPath,
        #[serde(with = "FillRuleForm")]
        rule: FillRule,
        paint: Paint,
    },
    Stroke {
        path: NormPath,
        pen: Stroke,
        paint: Paint,
    },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Paint {
    red: u8,
    alpha: u8,
}

impl Paint {
    fn color(self) -> Color {
        Color::rgb(self.red, 0, 0).with_alpha(self.alpha)
    }
}

impl Step {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let paint = Paint { red: input.any(), alpha: input.pick(&[255, 255, 255, 90]) };
        let size = Scale::of(&path).size;
        let opacity = input.share();
        match input.below(8) {
            0 => Self::Transform(input.affine()),
            1 => Self::Clip { path, rule: input.rule() },
            2 => Self::Fade(input.or_hostile(opacity)),
            3 => Self::DebugView(path),
            4 => Self::Arrow { path, style: Box::new(ArrowStyle::generate(input, size)), paint },
            5 => Self::Fill { path, rule: input.rule(), paint },
            _ => Self::Stroke { path, pen: input.stroke(size), paint },
        }
    }

    fn apply(&self, mut figure: Figure) -> Figure {
        match self {
            Self::Transform(map) => return figure.transformed(*map),
            Self::Clip { path, rule } => return figure.clipped(path, *rule),
            Self::Fade(opacity) => return figure.faded(*opacity),
            Self::DebugView(path) => {
                let view = Given::path(path).answer(Figure::debug_view(path, Detail::ALL));
                figure.draw(view.unwrap_or_default())
            }
            Self::Arrow { path, style, paint } => figure.arrow(path, &style.build(), paint.color()),
            Self::Fill { path, rule, paint } => figure.fill_with(path, *rule, paint.color()),
            Self::Stroke { path, pen, paint } => figure.stroke(path, pen, paint.color()),
        };
        figure
    }

    fn is_ordinary(&self) -> bool {
        // All paths of a figure are of about one size, or the page could not hold them.
        let given =
            |path| Given::path(path).ordinary_if((0.5..500.0).contains(&Scale::of(path).magnitude));
        match self {
            Self::Transform(map) => {
                Given::size(1.0).map(*map).is_ordinary() && map.determinant().abs() > 0.01
            }
            Self::Fade(opacity) => (0.0..=1.0).contains(opacity),
            Self::Clip { path, .. } | Self::DebugView(path) | Self::Fill { path, .. } => {
                given(path).is_ordinary()
            }
            Self::Arrow { path, style, .. } => style.judge(given(path)).is_ordinary(),
            Self::Stroke { path, pen, .. } => given(path).pen(pen).is_ordinary(),
        }
    }

    /// tiny-skia takes a straight cubic for lines with round joins, wherever it finds it slowest. Beside
    /// a butt cap or a bevel, these are ink that the stroke does not have. Drawing it puts it in the box.
    fn apply_for_skia(&self, figure: Figure) -> Figure {
        let mut figure = self.apply(figure);
        let (path, width) = match self {
            Self::Stroke { path, pen, .. } => (path, pen.width),
            Self::Arrow { path, style, .. } => (path, style.pen.width),
            _ => return figure,
        };
        for segment in path.segments().filter(|segment| !segment.is_line()) {
            let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
            let size = Scale::of(&segment.into()).size;
            let [a, b, c] = [p1, p2, p3].map(|point| (point - p0) / size);
            if [a.cross(b), a.cross(c), b.cross(c)].iter().all(|area| area.abs() < 0.01) {
                figure.stroke(&segment.into(), &Stroke::new(width), Color::BLACK);
            }
        }
        figure
    }

    fn is_opaque(&self) -> bool {
        match self {
            Self::Transform(_) | Self::Clip { .. } => true,
            Self::Fade(_) | Self::DebugView(_) => false,
            Self::Arrow { paint, .. } | Self::Fill { paint, .. } | Self::Stroke { paint, .. } => {
                paint.alpha == 255
            }
        }
    }
}

/// A page that shows a given box of the figure.
#[derive(Clone, Copy, Serialize, Deserialize)]
struct View {
    resolution: f64,
    scale: f64,
    width: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Formats {
    steps: Vec<Step>,
    width: f64,
    margin: f64,
    title: String,
    is_saved: bool,
    gray: u8,
    alpha: u8,
    view: Option<View>,
}

impl Check for Formats {
    fn generate(input: &mut Input<'_>) -> Self {
        Self {
            steps: (0..input.below(5)).map(|_| Step::generate(input)).collect(),
            width: input.or_hostile(40.0),
            margin: input.or_hostile(4.0),
            is_saved: input.below(64) == 1,
            gray: input.any(),
            alpha: input.any(),
            view: (input.below(8) == 0).then(|| View {
                resolution: input.maybe_length(72.0),
                scale: input.maybe_length(1.0),
                width: input.maybe_length(40.0),
            }),
            title: input.any::<&str>().chars().take(100).collect(),
        }
    }

    fn check(&self) {
        let &Self { gray, alpha, .. } = self;
        assert_eq!(
            Color::hex(0x010101 * u32::from(gray)).with_alpha(alpha).to_rgba(),
            [gray, gray, gray, alpha]
        );
        let figure = self.steps.iter().fold(Figure::new(), |figure, step| step.apply(figure));
        let given = Given::size(40.0).ordinary_if(self.steps.iter().all(Step::is_ordinary));
        let Some(ink) = given.answer(figure.bbox()) else {
            let page = Page::new();
            assert!(figure.to_svg(&page).is_err() && figure.to_eps(&page).is_err());
            return assert!(figure.to_pdf(&page).is_err() && figure.to_png(&page).is_err());
        };
        // A clip can leave a speck, beside which all else is far off the page.
        let given = given.ordinary_if(ink.is_none_or(|ink| ink.size().max_side() > 0.1));
        let is_inked = assert_within_margin(&figure, Rasterizer::Exact, given);
        // Fitted to the page, what a clip hides may be past tiny-skia's reach.
        let has_clip = self.steps.iter().any(|step| matches!(step, Step::Clip { .. }));
        let for_skia = self.steps.iter().fold(Figure::new(), |sum, step| step.apply_for_skia(sum));
        assert_within_margin(&for_skia, Rasterizer::TinySkia, given.ordinary_if(!has_clip));

        let page = Page::new().fit(self.width, 30.0).margin(self.margin).title(&self.title);
        let on_page = given.length(self.width).length(self.margin);
        self.assert_svg(&figure, &page, on_page);
        self.assert_eps(&figure, &page, on_page);
        if let Some(pdf) = on_page.answer(figure.to_pdf(&page)) {
            assert_pdf(&pdf, self.width);
            assert!(
                !is_inked
                    || !on_page.is_ordinary()
                    || pdf.len() > Figure::new().to_pdf(&page).unwrap().len()
            );
        }
        if let Some(view) = self.view {
            assert_png(&figure, view, Color::gray(gray), given);
        }
    }
}

impl Formats {
    fn assert_svg(&self, figure: &Figure, page: &Page, given: Given) {
        let is_xml =
            |c: char| !matches!(c, '\0'..' ' | '\u{fffe}' | '\u{ffff}') || "\t\n\r".contains(c);
        let given = given.valid_if(self.title.chars().all(is_xml));
        let Some(svg) = given.answer(figure.to_svg(page)) else { return };
        let body = svg.rsplit("</title>").next().unwrap();
        assert!(has_plain_numbers(body) && svg.matches("</title>").count() == 1);
        assert_eq!(body.matches("<g ").count(), body.matches("</g>").count());
        if self.is_saved {
            let name =
                format!("osculate-{}-{:?}.svg", std::process::id(), std::thread::current().id());
            let file = std::env::temp_dir().join(name);
            figure.save(&file, page).unwrap();
            assert_eq!(std::fs::read_to_string(&file).unwrap(), svg);
            std::fs::remove_file(file).unwrap();
        }
    }

    fn assert_eps(&self, figure: &Figure, page: &Page, given: Given) {
        let eps = figure.to_eps(page);
        if eps.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unsupported) {
            return assert!(!self.steps.iter().all(Step::is_opaque));
        }
        let Some(eps) = given.answer(eps) else { return };
        assert!(eps.is_ascii() && eps.lines().all(|line| line.len() < 256));
        assert!(eps.lines().filter(|line| !line.starts_with('%')).all(has_plain_numbers));
    }
}

/// Whether no number is NaN or infinite, or has an exponent. Path data has no spaces round its
/// commands, so this looks within words.
fn has_plain_numbers(text: &str) -> bool {
    let is_exponent = |three: &[u8]| three[0].is_ascii_digit() && three[1..] == *b"e-";
    !text.contains("NaN") && !text.contains("inf") && !text.as_bytes().windows(3).any(is_exponent)
}

/// The file leads a reader from its end to its table of objects, and has a page of that width.
fn assert_pdf(pdf: &[u8], width: f64) {
    assert!(pdf.starts_with(b"%PDF-1.") && pdf.ends_with(b"%%EOF"));
    let text = String::from_utf8_lossy(pdf);
    let words_after = |key: &str| text.rsplit_once(key).unwrap().1.split_whitespace();
    let table: usize = words_after("startxref").next().unwrap().parse().unwrap();
    assert!(pdf[table..].starts_with(b"xref"));
    assert_close(words_after("/MediaBox [").nth(2).unwrap().parse().unwrap(), width, 1e-4);
}

fn assert_png(
    figure: &Figure,
    View { resolution, scale, width }: View,
    background: Color,
    given: Given,
) {
    let page = Page::new()
        .view(Rect::new(0.0, 0.0, width, 30.0))
        .scale(scale)
        .margin(0.0)
        .resolution(resolution)
        .background(background);
    let given = given
        .signed_length(width)
        .length(resolution)
        .length(40.0 * scale)
        .ordinary_if(width.abs() * scale >= 0.01);
    if let Some(png) = given.answer(figure.to_png(&page)) {
        let pixels = u32::from_be_bytes(png[16..20].try_into().unwrap());
        assert_close(pixels.into(), width.abs() * scale * resolution / 72.0, 1.0);
    }
}

/// All ink lies within the margin. Says whether there is any.
fn assert_within_margin(figure: &Figure, rasterizer: Rasterizer, given: Given) -> bool {
    let page = Page::new().fit(40.0, 30.0).margin(4.0).rasterizer(rasterizer);
    let Some(pixmap) = given.answer(figure.to_pixmap(&page)) else { return false };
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
    pixmap.pixels().iter().any(|pixel| pixel.alpha() > 0)
}
