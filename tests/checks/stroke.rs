//! Outlines fill the ink of their pen, and nothing else.

use osculate::stroke::{Nib, WidthProfile};
use osculate::{Affine, FillRule, NormPath, Param, Point, Position, Stroke, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::ink::{Ink, Radius};
use super::input::Input;
use super::oracle::*;

cases!(Outline: 4, Varying: 2, EllipticalNib: 1, PolygonalNib: 1);

/// Holds the fill of `outline` against the truth, at points more than `slack` from its edges.
/// `truth` is `None` where it is not known.
fn assert_fills(
    outline: &NormPath,
    probes: &[Point],
    slack: f64,
    truth: impl Fn(Point) -> Option<bool>,
) {
    assert!(outline.is_empty() || outline.is_closed());
    let beside = [1.05, 3.0].into_iter().flat_map(|times| points_beside(outline, times * slack));
    for point in probes.iter().copied().chain(beside) {
        let is_filled = outline.contains(point, FillRule::NonZero);
        if truth(point) == Some(!is_filled) {
            assert!(distance(outline, point) <= slack, "{point:?} is filled: {is_filled}");
        }
    }
}

/// Points that the normal sweeps, out to its ends.
fn swept(path: &NormPath, radius: f64) -> Vec<Point> {
    [0.3, 0.7, 0.999].into_iter().flat_map(|share| points_beside(path, share * radius)).collect()
}

#[derive(Serialize, Deserialize)]
pub struct Outline {
    path: NormPath,
    style: Stroke,
    tolerance: f64,
}

impl Check for Outline {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let style = input.stroke(0.4 * Scale::of(&path).size);
        let fineness = input.pick(&[1e-1, 1e-3, 1e-5]);
        Self { tolerance: input.maybe_length(fineness * style.width), path, style }
    }

    fn check(&self) {
        let &Self { ref path, ref style, tolerance } = self;
        let given = Given::path(path).pen(style).tolerance(tolerance);
        let Some(outline) = given.answer(path.stroke_outline(style, tolerance)) else { return };
        assert_valid(&outline);
        if !given.is_ordinary() {
            return;
        }
        let slack = tolerance + Scale::of_both(path, &outline).slack(0.0);
        assert_same_box(outline.bbox(), path.stroke_bbox(style).unwrap(), slack);
        let drawn = path.dashed(style.dash_offset, &style.dash_pattern).unwrap();
        let (ink, radius) = (Ink::new(path, style), 0.5 * style.width);
        assert_fills(&outline, &swept(&drawn, radius), slack, |point| ink.covers(radius, point));
    }
}

#[derive(Serialize, Deserialize)]
pub struct Varying {
    path: NormPath,
    /// Solid.
    style: Stroke,
    /// At even steps from the start to the end.
    factors: Vec<f64>,
    tolerance: f64,
}

impl Check for Varying {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let style = input.stroke(0.4 * Scale::of(&path).size).with_dashes(0.0, [0.0; 0]);
        let count = input.pick(&[2, 2, 3, 5]);
        let factor = |_| {
            let factor = input.pick(&[0.0, 0.25, 0.6, 1.0, 1.5]);
            input.or_hostile(factor)
        };
        let factors = (0..count).map(factor).collect();
        Self { tolerance: input.maybe_length(1e-3 * style.width), factors, path, style }
    }

    fn check(&self) {
        let &Self { ref path, ref style, ref factors, tolerance } = self;
        let spans = factors.len() as f64 - 1.0;
        let at = |index: usize| Position::Fraction(index as f64 / spans);
        let profile = WidthProfile::new((0..).map(at).zip(factors.iter().copied()));
        let given = Given::path(path).pen(style).tolerance(tolerance);
        let given =
            factors.iter().fold(given, |given, &each| given.number(each).valid_if(each >= 0.0));
        let Some(outline) = given.answer(path.varying_outline(style, &profile, tolerance)) else {
            return;
        };
        assert_valid(&outline);
        if !given.is_ordinary() || !has_direction(path) {
            return;
        }
        let subpaths: Vec<NormPath> = path.subpaths().map(|subpath| subpath.to_path()).collect();
        let measures: Vec<_> = subpaths.iter().map(NormPath::measure).collect();
        let radii: Vec<f64> = factors.iter().map(|factor| factor * (0.5 * style.width)).collect();
        let pen = |param: Param| {
            let measure = &measures[param.subpath()];
            let own = Param::new(0, param.segment(), param.t()).unwrap();
            let place = spans * measure.length_at(own).unwrap() / measure.arclen();
            let Radius { value, slope } =
                monotone_spline(&radii, measure.path().is_closed(), place);
            Radius { value, slope: slope * spans / measure.arclen() }
        };
        let ink = Ink::new(path, style);
        let truth = |point| ink.covers_by_varying(&pen, point);
        let slack = tolerance + Scale::of_both(path, &outline).slack(1e-9);
        assert_fills(&outline, &swept(path, 0.3 * style.width), slack, truth);
    }
}

/// Fritsch and Butland's spline through `values` at 0, 1, 2 and so on, in Hermite's form.
fn monotone_spline(values: &[f64], is_closed: bool, place: f64) -> Radius {
    let rises: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let last = rises.len() - 1;
    let slope_at = |knot: usize| {
        let wraps = is_closed && values[0] == values[last + 1];
        let before = rises[knot.checked_sub(1).unwrap_or(if wraps { last } else { 0 })];
        let after = rises[if knot <= last {
            knot
        } else if wraps {
            0
        } else {
            last
        }];
        if before * after > 0.0 { 2.0 * before * after / (before + after) } else { 0.0 }
    };
    let span = (place as usize).min(last);
    let (u, rise, start, end) =
        (place - span as f64, rises[span], slope_at(span), slope_at(span + 1));
    let (square, cube) = (3.0 * rise - 2.0 * start - end, start + end - 2.0 * rise);
    Radius {
        value: values[span] + (start + (square + cube * u) * u) * u,
        slope: start + (2.0 * square + 3.0 * cube * u) * u,
    }
}

#[derive(Serialize, Deserialize)]
pub struct EllipticalNib {
    path: NormPath,
    radii: Vec2,
    angle: f64,
    tolerance: f64,
    probes: Vec<Point>,
}

impl Check for EllipticalNib {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = 0.4 * Scale::of(&path).size;
        Self {
            radii: Vec2::new(input.maybe_length(size), input.maybe_length(size)),
            angle: input.angle(),
            tolerance: input.maybe_length(1e-4 * size),
            probes: input.points_near(&path, 16),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, radii, angle, tolerance, ref probes } = self;
        let given = Given::path(path).length(radii.x).length(radii.y).tolerance(tolerance);
        let found = path.nib_outline(&Nib::ellipse(radii, angle), tolerance);
        let Some(outline) = given.answer(found) else { return };
        assert_valid(&outline);
        if !given.is_ordinary() {
            return;
        }
        let to_circle =
            Affine::scale_non_uniform(1.0 / radii.x, 1.0 / radii.y) * Affine::rotate(-angle);
        let image = path.transformed(to_circle).unwrap();
        let slack = tolerance + Scale::of_both(path, &outline).slack(1e-9);
        assert_fills(&outline, probes, slack, |point| {
            Some(distance(&image, to_circle * point) <= 1.0)
        });
    }
}

#[derive(Serialize, Deserialize)]
pub struct PolygonalNib {
    path: NormPath,
    corners: Vec<Point>,
    tolerance: f64,
    probes: Vec<Point>,
}

impl Check for PolygonalNib {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let size = Scale::of(&path).size;
        let count = 2 + input.below(6);
        Self {
            corners: (0..count)
                .map(|_| (input.direction() * input.length(0.4 * size)).to_point())
                .collect(),
            tolerance: input.maybe_length(1e-5 * size),
            probes: input.points_near(&path, 16),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, ref corners, tolerance, ref probes } = self;
        let given = Given::path(path).tolerance(tolerance);
        let found = path.nib_outline(&Nib::polygon(corners.clone()), tolerance);
        let Some(outline) = given.answer(found) else { return };
        assert_valid(&outline);
        if !given.is_ordinary() {
            return;
        }
        // The nib covers a point if the path enters the nib's mirror image there, which is made of the
        // triangles of its corners.
        let truth = |point: Point| {
            let mirrored: Vec<Point> =
                corners.iter().map(|corner| point - corner.to_vec2()).collect();
            let pairs = mirrored.iter().flat_map(|&a| mirrored.iter().map(move |&b| [a, b]));
            let mut triangles = pairs.map(|[a, b]| NormPath::polygon([mirrored[0], a, b]).unwrap());
            Some(triangles.any(|triangle| {
                path.subpaths().any(|subpath| triangle.winding(subpath.start()) != 0)
                    || !path.intersections(&triangle).unwrap().is_empty()
            }))
        };
        let slack = tolerance + Scale::of_both(path, &outline).slack(1e-9);
        // An edge that moves along itself covers a line, which fills nothing.
        let has_area = NormPath::polygon(corners.clone()).unwrap().orientation().is_some();
        let is_on_line = |point| {
            !has_area
                && [1.0, -1.0].iter().any(|side| {
                    truth(point + Vec2::new(0.83, 0.29) * (side * 0.5 * slack)) == Some(false)
                })
        };
        assert_fills(&outline, probes, slack, |point| {
            truth(point).filter(|&is| !(is && is_on_line(point)))
        });
    }
}
