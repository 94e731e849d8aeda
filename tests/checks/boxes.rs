//! Boxes of paths and strokes against sampled points.

use osculate::bounds::{align, fit, of_cubics, of_paths};
use osculate::kurbo::{self, ParamCurve, ParamCurveDeriv, Shape, StrokeOpts};
use osculate::{
    Affine, Anchor, Cap, FillRule, Join, NormPath, Param, Point, Rect, Segment, Stroke, Vec2,
};
use serde::{Deserialize, Serialize};

use super::case::Check;
use super::given::Given;
use super::input::Input;
use super::oracle::*;

cases!(Fill: 1, Extents: 1, Ink: 2);

/// A cubic strays from chords of 1/128 by less than this share of its size.
const COARSENESS: f64 = 2e-4;

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Compass {
    Center,
    North,
    SouthWest,
    East,
}

impl Compass {
    fn anchor(self) -> Anchor {
        match self {
            Self::Center => Anchor::Center,
            Self::North => Anchor::North,
            Self::SouthWest => Anchor::SouthWest,
            Self::East => Anchor::East,
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Fill {
    path: NormPath,
    map: Affine,
    from: Option<Param>,
    to: Option<Param>,
    outer: NormPath,
    anchor: Compass,
}

impl Check for Fill {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.maybe_long_path();
        Self {
            map: input.affine(),
            from: input.param(&path),
            to: input.param(&path),
            outer: input.any(),
            anchor: input.pick(&[
                Compass::Center,
                Compass::North,
                Compass::SouthWest,
                Compass::East,
            ]),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, map, ref outer, .. } = self;
        let (scale, sampled) = (Scale::of(path), bounds(samples(path, 128)));
        assert_same_box(path.bbox(), sampled, scale.slack(COARSENESS));
        assert_eq!(of_paths(std::slice::from_ref(path)), [path.bbox()]);
        let Some(bbox) = path.bbox() else { return };
        assert_contains(bbox, sampled.unwrap(), 1e-14 * scale.magnitude + 1e-300);
        assert_contains(path.control_box().unwrap(), path.safe_bbox().unwrap(), 0.0);
        let cubics: Vec<_> = path.segments().map(|segment| segment.to_cubic()).collect();
        for (found, segment) in of_cubics(&cubics).unwrap().into_iter().zip(path.segments()) {
            let turning = segment
                .extrema()
                .into_iter()
                .chain([0.0, 1.0])
                .map(|t| segment.point_at(t).unwrap());
            assert_same_box(Some(found), bounds(turning), scale.slack(0.0));
            assert_same_box(Some(found), Some(segment.bbox()), scale.slack(0.0));
        }
        if let Some(moved) = Given::path(path).map(map).answer(path.transformed(map)) {
            assert_same_box(
                path.transformed_bbox(map).unwrap(),
                moved.bbox(),
                Scale::of(&moved).slack(0.0),
            );
        }
        let (from, to) = self.from.zip(self.to).unwrap();
        assert!(from > to || path.part_bbox(from, to).is_ok());
        assert_same_box(
            path.part_bbox(from, to).ok(),
            path.part(from, to).ok().and_then(|part| part.bbox()),
            scale.slack(0.0),
        );

        let anchor = self.anchor.anchor();
        let room = outer.bbox().unwrap_or_default();
        let slack = Scale::of_both(path, outer).slack(0.0);
        let given = Given::path(path).ordinary_if(Scale::of(outer).is_ordinary());
        let target = anchor.of(room).unwrap();
        assert_same_point(
            align(bbox, room, anchor).unwrap() * anchor.of(bbox).unwrap(),
            target,
            slack,
        );
        if let Some(moved) = given.answer(path.anchored(anchor, target)) {
            assert_same_point(anchor.of(moved.bbox().unwrap()).unwrap(), target, slack);
        }
        if let Some(map) = given.answer(fit(bbox, room, anchor)).filter(|_| scale.is_ordinary()) {
            let fitted = map.transform_rect_bbox(bbox);
            let slack = Scale::of(outer).slack(1e-9) + 1e-14 * map.as_coeffs()[0] * scale.magnitude;
            assert_contains(room, fitted, slack);
            let spare = room.size() - fitted.size();
            assert!(spare.min_side() <= 2.0 * slack, "{fitted:?} could be larger in {room:?}");
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Extents {
    path: NormPath,
    direction: Vec2,
    band: Rect,
}

impl Check for Extents {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self {
            direction: input.direction(),
            band: Rect::from_points(input.point_near(&path), input.point_near(&path)),
            path,
        }
    }

    fn check(&self) {
        let &Self { ref path, direction, band } = self;
        let scale = Scale::of(path);
        let points = samples(path, 32);
        let Some(extent) = path.extent(direction).unwrap() else { return assert!(path.is_empty()) };
        assert_same_point(path.point_at(extent.max.param).unwrap(), extent.max.point, 0.0);
        for end in [extent.min, extent.max] {
            assert_close(
                end.point.to_vec2().dot(normalized(direction)),
                end.distance,
                scale.slack(0.0),
            );
            assert!(distance(path, end.point) <= scale.slack(1e-10));
        }
        for along in points.iter().map(|point| point.to_vec2().dot(normalized(direction))) {
            assert!(
                extent.min.distance - scale.slack(0.0) <= along
                    && along <= extent.max.distance + scale.slack(0.0)
            );
        }
        let (across, upright) = (
            path.x_extent_in(band.y0..=band.y1).unwrap(),
            path.y_extent_in(band.x0..=band.x1).unwrap(),
        );
        let turned = |point: Point| Point::new(point.y, point.x);
        for (extent, low, high, view) in [
            (across, band.y0, band.y1, &(|point| point) as &dyn Fn(Point) -> Point),
            (upright, band.x0, band.x1, &turned),
        ] {
            let slack = scale.slack(1e-9);
            for point in points
                .iter()
                .map(|&point| view(point))
                .filter(|point| low + slack < point.y && point.y < high - slack)
            {
                assert!(extent.is_some_and(|extent| extent.min.distance - slack <= point.x
                    && point.x <= extent.max.distance + slack));
            }
            for end in extent.iter().flat_map(|extent| [extent.min, extent.max]) {
                assert!(low - slack <= view(end.point).y && view(end.point).y <= high + slack);
            }
        }
        let tolerance = scale.slack(1e-3);
        let hull = path.convex_hull(tolerance).unwrap();
        assert!(hull.segments().all(|side| distance(path, side.end()) <= scale.slack(1e-10)));
        let rect = Given::path(path).answer(path.smallest_rect(tolerance));
        assert!(points.iter().all(|&point| hull.contains(point, FillRule::NonZero)
            || distance(&hull, point) <= tolerance + scale.slack(0.0)));
        if let Some(rect) = rect.filter(|_| scale.is_ordinary()).map(Option::unwrap) {
            let outline = NormPath::polygon(rect.corners()).unwrap();
            assert!(points.iter().all(|&point| outline.winding(point) == 1
                || distance(&outline, point) <= scale.slack(0.0)));
            let shadow = |direction| path.extent(direction).unwrap().unwrap().width();
            assert!(
                rect.rect.area()
                    <= shadow(direction) * shadow(direction.turn_90())
                        + 8.0 * tolerance * scale.size
            );
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Ink {
    path: NormPath,
    style: Stroke,
    map: Affine,
}

impl Check for Ink {
    fn generate(input: &mut Input<'_>) -> Self {
        let path = input.path();
        Self { style: input.stroke(Scale::of(&path).size), map: input.affine(), path }
    }

    fn check(&self) {
        let &Self { ref path, ref style, map } = self;
        let scale = Scale::of(path);
        let given = Given::path(path).pen(style);
        let Some(found) = given.answer(path.stroke_bbox(style)) else { return };
        let (radius, drawn) =
            (0.5 * style.width, path.dashed(style.dash_offset, &style.dash_pattern).unwrap());
        let slack = scale.slack(1e-8) + 1e-6 * radius;
        let round = Stroke { join: Join::Round, ..style.clone() }.with_caps(Cap::Round);
        if let Some(padded) = given.answer(path.stroke_bbox(&round)) {
            assert_same_box(padded, drawn.bbox().map(|bbox| bbox.inflate(radius, radius)), slack);
        }
        // The path of the dashes has rounded the directions of those that are tiny.
        let is_same = style.dash_pattern.is_empty() || is_even(&drawn) && is_even(path);
        if !scale.is_ordinary() || !is_same || drawn.segment_count() > 100 {
            return;
        }
        let frames = drawn.segments().flat_map(|segment| {
            (0..=64).filter_map(move |i| segment.frame_at(f64::from(i) / 64.0))
        });
        let swept: Vec<Point> = frames
            .flat_map(|frame| [radius, -radius].map(|aside| frame.point() + frame.normal() * aside))
            .collect();
        if let Some(inner) = bounds(swept.iter().copied()) {
            assert_contains(found.unwrap(), inner, slack + 1e-5 * radius);
            let reach =
                radius * if style.join == Join::Miter { style.miter_limit.max(1.5) } else { 1.5 };
            assert_contains(drawn.bbox().unwrap().inflate(reach, reach), found.unwrap(), slack);
        }
        let mapped = given.map(map).answer(path.transformed_stroke_bbox(style, map));
        if let Some((mapped, inner)) = mapped.zip(bounds(swept.iter().map(|&point| map * point))) {
            let stretch = map.as_coeffs().iter().map(|c| c.abs()).sum::<f64>();
            let slack = stretch * (slack + 1e-5 * radius + 1e-14);
            assert_contains(mapped.unwrap(), inner, slack);
            assert_contains(map.transform_rect_bbox(found.unwrap()), mapped.unwrap(), slack);
        }
        // Where the pen is narrower than every bend, kurbo's outline is an oracle for both sides.
        let is_gentle = drawn.segments().all(|segment| {
            let mut places =
                segment.curvature_extrema().into_iter().chain(segment.cusps()).chain([0.0, 1.0]);
            places.all(|t| {
                segment.frame_at(t).is_none_or(|frame| frame.curvature().abs() * radius < 0.5)
            }) && segment.cusps().is_empty()
        });
        // kurbo takes no tangent from a tiny handle, paints no point, and bends a cubic that pauses.
        let keeps_moving = |segment: Segment| {
            let velocity = segment.to_cubic().deriv();
            let speed = |step: u8| gap(velocity.eval(f64::from(step) / 64.0), Point::ZERO);
            (0..=64).all(|step| speed(step) > 0.02 * segment.arclen())
        };
        let is_clear =
            is_even(&drawn) && has_direction(&drawn) && drawn.segments().all(keeps_moving);
        if is_gentle && is_clear && (1e-4..1e3).contains(&(radius / scale.size)) {
            assert_same_box(found, Some(kurbo_ink(&drawn, style)), slack + 2e-3 * radius);
        }
    }
}

/// The box of kurbo's outline of a solid stroke. Some of its tolerances are absolute, so it gets a pen
/// of radius 1.
fn kurbo_ink(path: &NormPath, style: &Stroke) -> Rect {
    let radius = 0.5 * style.width;
    let pen = Stroke { width: 2.0, ..style.clone() }.with_dashes(0.0, [0.0; 0]);
    let scaled = Affine::scale(1.0 / radius) * path.to_bez_path();
    kurbo::stroke(scaled, &pen, &StrokeOpts::default(), 1e-5)
        .bounding_box()
        .scale_from_origin(radius)
}
