//! An SVG file, read back, against the paths that it was written from.

use osculate::{
    Affine, Cap, Color, Figure, FillRule, Join, NormPath, Page, Point, Rect, Stroke, Subpath,
};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::input::Input;
use super::super::mirrors::FillRuleForm;
use super::super::oracle::*;

/// A dash no longer than this is a dot, or as good as one.
const SPECK: f64 = 0.02;

/// A few segments between whole numbers, where dashes and shapes often meet exactly.
fn grid_path(input: &mut Input<'_>) -> NormPath {
    let point = |input: &mut Input<'_>| Point::new(input.below(9) as f64, input.below(9) as f64);
    let mut last = point(input);
    let mut path = NormPath::builder().move_to(last);
    for _ in 0..=input.below(5) {
        let free = point(input);
        let next = input.pick(&[free, Point::new(free.x, last.y), Point::new(last.x, free.y)]);
        path = match input.below(4) {
            0 => path.curve_to(point(input), point(input), next),
            _ => path.line_to(next),
        };
        last = next;
    }
    if input.any() { path.close() } else { path }.build().unwrap()
}

/// The file of a figure that is turned over, so that the file has the figure's own coordinates.
fn svg(figure: Figure) -> String {
    let page = Page::new().view(Rect::new(0.0, -10.0, 10.0, 0.0)).margin(0.0);
    figure.transformed(Affine::FLIP_Y).to_svg(&page).unwrap()
}

fn attribute<'a>(element: &'a str, name: &str) -> Option<&'a str> {
    element.split_once(&format!(" {name}=\""))?.1.split('"').next()
}

fn numbers(element: &str, name: &str) -> Vec<f64> {
    let words = attribute(element, name).unwrap_or_default().split_whitespace();
    words.map(|word| word.parse().unwrap()).collect()
}

fn data(element: &str) -> NormPath {
    attribute(element, "d").unwrap().parse().unwrap()
}

/// Each path that the file fills, with its rule.
fn fills(svg: &str) -> Vec<(NormPath, FillRule)> {
    let region = |element: &str| {
        let is_even_odd = attribute(element, "fill-rule") == Some("evenodd");
        (data(element), if is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero })
    };
    let fill = |element: &str| match attribute(element, "xlink:href") {
        Some(link) => {
            let glyph = svg.lines().find(|line| attribute(line, "id") == link.strip_prefix('#'));
            let (path, rule) = region(glyph.unwrap());
            Some((
                path.translated((numbers(element, "x")[0], numbers(element, "y")[0])).unwrap(),
                rule,
            ))
        }
        None => (element.starts_with("<path d=") && !element.contains("stroke"))
            .then(|| region(element)),
    };
    svg.lines().filter_map(fill).collect()
}

/// However a dashed stroke is divided, the file has each of its dashes once.
#[derive(Serialize, Deserialize)]
pub struct Dashes {
    path: NormPath,
    pen: Stroke,
}

impl Check for Dashes {
    fn generate(input: &mut Input<'_>) -> Self {
        let mut pattern: Vec<f64> =
            (0..input.below(4)).map(|_| input.pick(&[0.0, 0.0, 0.5, 1.0, 2.0, 3.0, 0.7])).collect();
        pattern.push(input.pick(&[0.5, 1.0, 2.0, 1.3]));
        let pen = Stroke::new(0.3)
            .with_caps(input.pick(&[Cap::Round, Cap::Butt, Cap::Square]))
            .with_join(input.pick(&[Join::Round, Join::Miter]))
            .with_dashes(input.pick(&[0.0, 0.0, 0.5, 1.0, -2.0, 0.3]), pattern);
        let path = (0..=input.below(2)).map(|_| grid_path(input));
        Self { path: path.filter(has_direction).collect(), pen }
    }

    fn check(&self) {
        let Self { path, pen } = self;
        let mut figure = Figure::new();
        figure.stroke(path, pen, Color::BLACK);
        let svg = svg(figure);
        // As a viewer that joins no dashes across a seam would cut them.
        let cut = |element: &str| {
            let pattern = numbers(element, "stroke-dasharray");
            let offset = numbers(element, "stroke-dashoffset").pop().unwrap_or(0.0);
            let open = |subpath: Subpath<'_>| {
                let parts = subpath.segments().map(NormPath::from);
                parts.fold(NormPath::new(), |run, part| run.joined(&part))
            };
            let runs: NormPath = data(element).subpaths().map(open).collect();
            runs.dashed(offset, &pattern).unwrap()
        };
        let found: NormPath = svg.lines().filter(|line| line.contains("stroke")).map(cut).collect();
        let mut found: Vec<_> = found.subpaths().collect();
        let outlines = fills(&svg);
        for dash in path.dashed(pen.dash_offset, &pen.dash_pattern).unwrap().subpaths() {
            let difference = |other: &Subpath<'_>| {
                let gaps = [gap(dash.start(), other.start()), gap(dash.end(), other.end())];
                gaps[0].max(gaps[1]).max((dash.arclen() - other.arclen()).abs())
            };
            // On a path that goes back along itself, several may be near enough.
            let nearest =
                found.iter().map(difference).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            if let Some((index, _)) = nearest.filter(|&(_, difference)| difference < 0.25 * SPECK) {
                found.swap_remove(index);
                continue;
            }
            let is_outlined =
                outlines.iter().any(|(path, rule)| path.contains(dash.start(), *rule));
            let is_speck = dash.bbox().size().max_side() < SPECK;
            assert!(
                is_speck && (is_outlined || pen.start_cap == Cap::Butt),
                "{dash:?} is not in {svg}"
            );
        }
        assert!(found.is_empty(), "{found:?} is too much in {svg}");
    }
}

/// However a fill is parted into glyphs, the file paints each of its points once.
#[derive(Serialize, Deserialize)]
pub struct Copies {
    path: NormPath,
    #[serde(with = "FillRuleForm")]
    rule: FillRule,
}

impl Check for Copies {
    fn generate(input: &mut Input<'_>) -> Self {
        let disc = NormPath::circle((4.0, 4.0), input.pick(&[1.0, 2.0, 4.0, 7.0])).unwrap();
        let shapes = [grid_path(input), grid_path(input), disc.reversed(), disc];
        let copy = |_| {
            let offset = (3.0 * input.below(12) as f64, 4.0 * input.below(3) as f64);
            input.pick(&shapes).translated(offset).unwrap()
        };
        Self { path: (0..10).map(copy).collect(), rule: input.rule() }
    }

    fn check(&self) {
        let &Self { ref path, rule } = self;
        let mut figure = Figure::new();
        figure.fill_with(path, rule, Color::BLACK);
        let fills = fills(&svg(figure));
        let outline = path.closed();
        let points =
            path.subpaths().flat_map(|subpath| points_beside(&subpath.to_path().closed(), 0.07));
        for point in points {
            let coats = fills.iter().filter(|(path, rule)| path.contains(point, *rule)).count();
            let is_right = coats == usize::from(path.contains(point, rule));
            assert!(is_right || distance(&outline, point) < 2e-4, "{coats} coats at {point:?}");
        }
    }
}
