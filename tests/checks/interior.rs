//! Largest discs, specks and one-sided strokes, against the winding numbers of their paths.

use osculate::stroke::StrokeSide;
use osculate::{Color, Figure, FillRule, NormPath, Point, Stroke, Vec2};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::ink::Ink;
use super::input::Input;
use super::oracle::*;

cases!(LargestDisc: 1, Specks: 1, Sided: 1);

/// How far a set operation may move an outline, as a share of the size.
const SNAPPING: f64 = 1e-7;

fn rule(is_even_odd: bool) -> FillRule {
    if is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero }
}

#[derive(Serialize, Deserialize)]
pub struct LargestDisc {
    path: NormPath,
    is_even_odd: bool,
    tolerance: f64,
    probes: Vec<Point>,
}

impl Check for LargestDisc {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            is_even_odd: input.any(),
            tolerance: input.maybe_length(0.1 * Scale::of(&path).size),
            probes: input.points_near(&path, 24),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, tolerance, ref probes, .. } = self;
        let (rule, given) = (rule(self.is_even_odd), Given::path(path).tolerance(tolerance));
        let Some(disc) = given.answer(path.largest_disc(rule, tolerance)) else { return };
        assert!(disc.is_none_or(|disc| disc.is_finite() && disc.radius >= 0.0));
        if !given.is_ordinary() {
            return;
        }
        let (edges, slack) = (path.closed(), Scale::of(path).slack(SNAPPING));
        let radius = disc.map_or(0.0, |disc| disc.radius + tolerance);
        for &probe in probes.iter().filter(|&&probe| path.contains(probe, rule)) {
            assert!(distance(&edges, probe) <= radius + slack, "{probe:?} has more room");
        }
        let Some(disc) = disc else { return };
        for step in 0..40 {
            let reach = disc.radius * [0.0, 0.6, 0.999][step % 3];
            let point = disc.center + Vec2::from_angle(step as f64) * reach;
            assert!(path.contains(point, rule) || distance(&edges, point) <= slack, "{point:?}");
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Specks {
    path: NormPath,
    is_even_odd: bool,
    area: f64,
}

impl Check for Specks {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        let area = input.length(0.5 * Scale::of(&path).size).powi(2);
        Self { is_even_odd: input.any(), area: input.or_hostile(area), path }
    }

    fn check(&self) {
        let &Self { ref path, area, .. } = self;
        let rule = rule(self.is_even_odd);
        let given = Given::path(path).valid_if(area >= 0.0 && area.is_finite());
        let Some(kept) = given.answer(path.without_specks(rule, area)) else { return };
        assert_valid(&kept);
        if !given.is_ordinary() {
            return;
        }
        let (edges, scale) = (path.closed(), Scale::of(path));
        assert_lies_on(&kept, &edges, scale.slack(SNAPPING));
        assert!(kept.subpaths().all(|contour| contour.to_path().signed_area().abs() >= area));
        for point in points_beside(&edges, 0.03 * scale.size) {
            // A speck has no room for a disc of its own area.
            let room = (distance(&edges, point) - scale.slack(SNAPPING)).max(0.0);
            if std::f64::consts::PI * room * room > area {
                assert_eq!(kept.winding(point), i32::from(path.contains(point, rule)));
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Sided {
    path: NormPath,
    style: Stroke,
    is_inside: bool,
    tolerance: f64,
}

impl Check for Sided {
    fn generate(input: &mut Input<'_>) -> Self {
        let path: NormPath = input.any();
        let path = if input.below(8) < 7 { path.closed() } else { path };
        let style = input.stroke(0.1 * Scale::of(&path).size);
        Self {
            is_inside: input.any(),
            tolerance: input.maybe_length(1e-2 * style.width),
            path,
            style,
        }
    }

    fn check(&self) {
        let &Self { ref path, ref style, is_inside, tolerance } = self;
        let side = if is_inside { StrokeSide::Inside } else { StrokeSide::Outside };
        let is_closed = path.subpaths().all(|subpath| subpath.is_closed());
        let given = Given::path(path).valid_if(is_closed).pen(style).tolerance(tolerance);
        let Some(outline) = given.answer(path.sided_outline(style, side, tolerance)) else {
            return;
        };
        assert_valid(&outline);
        if !given.is_ordinary() {
            return;
        }
        let bounds = path.sided_stroke_bbox(style, side).unwrap();
        let slack = tolerance + Scale::of_both(path, &outline).slack(SNAPPING);
        if let Some((bounds, drawn)) =
            bounds.zip(outline.bbox()).filter(|_| style.dash_pattern.is_empty())
        {
            assert_contains(bounds, drawn, slack);
            let painted = Figure::new().sided_stroke(path, style, side, Color::BLACK).bbox();
            let painted = painted.unwrap().unwrap();
            assert_contains(painted, drawn, slack);
            assert_contains(bounds, painted, slack);
        }
        let ink = Ink::new(path, style);
        let is_ink_at = |point| {
            let is_on_side = path.contains(point, FillRule::NonZero) == is_inside;
            if is_on_side { ink.covers(style.width, point) } else { Some(false) }
        };
        let shares = [0.3, 0.95, 1.1].into_iter();
        for point in shares.flat_map(|share| points_beside(path, share * style.width)) {
            let Some(is_ink) = is_ink_at(point) else { continue };
            let is_hairline = || {
                let step = Scale::of(path).slack(SNAPPING) + SNAPPING * style.width;
                is_ink
                    && (0..4).any(|way| {
                        is_ink_at(point + Vec2::from_angle(1.6 * f64::from(way)) * step)
                            != Some(true)
                    })
            };
            if distance(&outline, point).min(distance(path, point)) > slack && !is_hairline() {
                assert_eq!(outline.contains(point, FillRule::NonZero), is_ink, "at {point:?}");
                assert!(!is_ink || bounds.is_some_and(|b| b.inflate(slack, slack).contains(point)));
            }
        }
    }
}
