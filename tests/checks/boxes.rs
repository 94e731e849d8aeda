//! Boxes of paths and strokes against sampled points.

use osculate::bounds::{align, fit, of_cubics, of_paths};
use osculate::{Anchor, Cap, FillRule, Join, NormPath, Point, Stroke};

use super::input::Input;
use super::oracle::*;

/// A cubic strays from chords of 1/128 by less than this share of its size.
const COARSENESS: f64 = 2e-4;

pub fn check(bytes: &[u8]) {
    let mut input = Input::new(bytes);
    let (choice, path) = (input.below(4), input.any());
    match choice {
        0 => fill(&mut input, &path),
        1 => extents(&mut input, &path),
        _ => stroke(&mut input, &path),
    }
}

fn fill(input: &mut Input<'_>, path: &NormPath) {
    let (scale, sampled) = (Scale::of(path), bounds(samples(path, 128)));
    assert_same_box(path.bbox(), sampled, scale.slack(COARSENESS));
    assert_eq!(of_paths(std::slice::from_ref(path)), [path.bbox()]);
    let Some(bbox) = path.bbox() else { return };
    assert_contains(bbox, sampled.unwrap(), 1e-14 * scale.magnitude + 1e-300);
    assert_contains(path.control_box().unwrap(), path.safe_bbox().unwrap(), 0.0);
    let cubics: Vec<_> = path.segments().map(|segment| segment.to_cubic()).collect();
    for (found, segment) in of_cubics(&cubics).unwrap().into_iter().zip(path.segments()) {
        let turning =
            segment.extrema().into_iter().chain([0.0, 1.0]).filter_map(|t| segment.point_at(t));
        assert_same_box(Some(found), bounds(turning), scale.slack(0.0));
        assert_same_box(Some(found), Some(segment.bbox()), scale.slack(0.0));
    }
    let map = input.affine();
    if let Ok(moved) = path.transformed(map) {
        assert_same_box(
            path.transformed_bbox(map).unwrap(),
            moved.bbox(),
            Scale::of(&moved).slack(0.0),
        );
    }
    let (from, to) = (input.param(path).unwrap(), input.param(path).unwrap());
    assert_same_box(
        path.part_bbox(from, to).ok(),
        path.part(from, to).ok().and_then(|part| part.bbox()),
        scale.slack(0.0),
    );

    let (outer, anchor) = (
        input.any::<NormPath>(),
        input.pick(&[Anchor::Center, Anchor::North, Anchor::SouthWest, Anchor::East]),
    );
    let (room, slack) = (outer.bbox().unwrap_or_default(), Scale::of_both(path, &outer).slack(0.0));
    if let Some((inner, target)) = anchor.of(bbox).ok().zip(anchor.of(room).ok()) {
        assert_same_point(align(bbox, room, anchor).unwrap() * inner, target, slack);
        if let Ok(moved) = path.anchored(anchor, target) {
            assert_same_point(anchor.of(moved.bbox().unwrap()).unwrap(), target, slack);
        }
    }
    if let Some(map) = fit(bbox, room, anchor).ok().filter(|_| scale.is_ordinary()) {
        assert_contains(
            room,
            map.transform_rect_bbox(bbox),
            Scale::of(&outer).slack(1e-9) + 1e-14 * map.as_coeffs()[0] * scale.magnitude,
        );
    }
}

fn extents(input: &mut Input<'_>, path: &NormPath) {
    let (scale, points, direction) = (Scale::of(path), samples(path, 32), input.direction());
    let Some(extent) = path.extent(direction).unwrap() else { return assert!(path.is_empty()) };
    assert_same_point(path.point_at(extent.max.param).unwrap(), extent.max.point, 0.0);
    for along in points.iter().map(|point| point.to_vec2().dot(normalized(direction))) {
        assert!(
            extent.min.distance - scale.slack(0.0) <= along
                && along <= extent.max.distance + scale.slack(0.0)
        );
    }
    let band = osculate::Rect::from_points(input.point_near(path), input.point_near(path));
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
    let (hull, rect) = (path.convex_hull(tolerance).unwrap(), path.smallest_rect(tolerance));
    assert!(points.iter().all(|&point| hull.contains(point, FillRule::NonZero)
        || distance(&hull, point) <= tolerance + scale.slack(0.0)));
    if let Some(rect) = rect.ok().flatten().filter(|_| scale.is_ordinary()) {
        let outline = NormPath::polygon(rect.corners()).unwrap();
        assert!(
            points.iter().all(|&point| outline.winding(point) == 1
                || distance(&outline, point) <= scale.slack(0.0))
        );
        let shadow = |direction| path.extent(direction).unwrap().unwrap().width();
        assert!(
            rect.rect.area()
                <= shadow(direction) * shadow(direction.turn_90()) + 8.0 * tolerance * scale.size
        );
    }
}

fn stroke(input: &mut Input<'_>, path: &NormPath) {
    let scale = Scale::of(path);
    let style = input.stroke(scale.size);
    let Ok(found) = path.stroke_bbox(&style) else { return };
    let (radius, drawn) =
        (0.5 * style.width, path.dashed(style.dash_offset, &style.dash_pattern).unwrap());
    let slack = scale.slack(1e-8) + 1e-6 * radius;
    let round = Stroke { join: Join::Round, ..style.clone() }.with_caps(Cap::Round);
    if let Ok(padded) = path.stroke_bbox(&round) {
        assert_same_box(
            padded,
            drawn.bbox().map(|bbox| bbox.inflate(radius, radius)),
            slack + if is_even(path) { 0.0 } else { radius },
        );
    }
    if !is_even(path) || !is_even(&drawn) || drawn.segment_count() > 40 {
        return;
    }
    let frames = drawn
        .segments()
        .flat_map(|segment| (0..=64).filter_map(move |i| segment.frame_at(f64::from(i) / 64.0)));
    let swept: Vec<Point> = frames
        .flat_map(|frame| [radius, -radius].map(|aside| frame.point() + frame.normal() * aside))
        .collect();
    if let Some(inner) = bounds(swept.iter().copied()) {
        assert_contains(found.unwrap(), inner, slack + 1e-5 * radius);
        let reach =
            radius * if style.join == Join::Miter { style.miter_limit.max(1.5) } else { 1.5 };
        assert_contains(drawn.bbox().unwrap().inflate(reach, reach), found.unwrap(), slack);
    }
    let map = input.affine();
    if let (Ok(Some(mapped)), Some(inner)) =
        (path.transformed_stroke_bbox(&style, map), bounds(swept.iter().map(|&point| map * point)))
    {
        let stretch = map.as_coeffs().iter().map(|c| c.abs()).sum::<f64>();
        assert_contains(mapped, inner, stretch * (slack + 1e-5 * radius + 1e-14));
    }
    // Where the pen is narrower than every bend, kurbo's outline is an oracle for both sides.
    let is_gentle = drawn.segments().all(|segment| {
        let mut places =
            segment.curvature_extrema().into_iter().chain(segment.cusps()).chain([0.0, 1.0]);
        places
            .all(|t| segment.frame_at(t).is_none_or(|frame| frame.curvature().abs() * radius < 0.5))
            && segment.cusps().is_empty()
    });
    let is_plain = style.join != Join::Miter || style.miter_limit < 100.0;
    if is_gentle && is_plain && radius > 1e-4 * scale.size && radius < 1e3 * scale.size {
        let outline = path.stroke_outline(&style, 1e-5 * radius).unwrap();
        assert_same_box(found, outline.bbox(), slack + 2e-3 * radius);
    }
}
