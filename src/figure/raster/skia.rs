//! Marks drawn by tiny-skia, with its own fills, strokes and masks. Only the dashes are cut here,
//! since it drops a dot at the very end of a path, which every format keeps.
//!
//! It works in single precision, aborts when it has no memory, and draws nothing of what it cannot take.
//! So it is given numbers of a pixel's size and buffers of ours, and the rest is refused here.

use kurbo::{Cap, Join};
use tiny_skia::{
    BlendMode, IntSize, LineCap, LineJoin, Mask, Paint, Path, PixmapPaint, Shader, Transform,
};

use super::layer::Layer;
use super::shader::skia_transform;
use super::window::zeros;
use crate::figure::sheet::{Effect, Region, SheetLimit, Stroked};
use crate::limits::MAX_TINY_SKIA_COORDINATE;
use crate::normpath::{NormPath, Segment};
use crate::prelude::*;
use crate::query::FillRule;

pub(super) const REACH: SheetLimit =
    SheetLimit { limit: MAX_TINY_SKIA_COORDINATE, unit: "pixels under tiny-skia" };

/// How far past its ink a thin stroke shows, in pixels: it is drawn one pixel wide, and fainter.
pub(super) const HAIRLINE_REACH: f64 = 1.0;

/// tiny-skia strokes a cubic as lines if it is within 0.32% of straight. The cross products of its
/// control points are then below this share of its size squared.
const FLAT_TO_SKIA: f64 = 0.01;

/// Sets every pixel by `shader`, which like all shaders here is in the coordinates of the image.
pub(super) fn flood(layer: &mut Layer<'_>, mut shader: Shader<'_>) {
    shader.transform(skia_transform(layer.window.shift()));
    let paint =
        Paint { shader, blend_mode: BlendMode::Source, anti_alias: false, ..Paint::default() };
    let Some(mut pixmap) = layer.as_pixmap() else { return };
    if let Some(all) =
        tiny_skia::Rect::from_xywh(0.0, 0.0, pixmap.width() as f32, pixmap.height() as f32)
    {
        pixmap.fill_rect(all, &paint, Transform::identity(), None);
    }
}

pub(super) fn fill(layer: &mut Layer<'_>, region: &Region, shader: Shader<'_>) -> Result<()> {
    let shift = skia_transform(layer.window.shift());
    if let Some((path, mut pixmap)) = skia_path(&region.path)?.zip(layer.as_pixmap()) {
        let paint = Paint { shader, ..Paint::default() };
        pixmap.fill_path(&path, &paint, skia_rule(region.rule), shift, None);
    }
    Ok(())
}

pub(super) fn stroke(
    layer: &mut Layer<'_>,
    stroked: &Stroked,
    mut shader: Shader<'_>,
) -> Result<()> {
    if !stroked.style.dash_pattern.is_empty() {
        return match stroked.cut_into_dashes()? {
            Some(dashes) => stroke(layer, &dashes, shader),
            None => fill(layer, &stroked.outline()?, shader),
        };
    }
    // The pen stays round, and gets its size in pixels.
    let scale = stroked.scale();
    let path = stroked.path.transformed(Affine::scale(scale))?;
    let from_pen = skia_transform(stroked.map.pre_scale(scale.recip()));
    let is_within_reach = path.magnitude() <= MAX_TINY_SKIA_COORDINATE;
    let can_follow = is_within_reach && !path.segments().any(doubles_back);
    let to_pen = from_pen.invert().filter(|_| can_follow);
    let Some((pen, to_pen)) = skia_pen(stroked).zip(to_pen) else {
        return fill(layer, &stroked.outline()?, shader);
    };
    // A miter can reach much further than its path.
    let Rect { x0, y0, x1, y1 } = stroked.bounds()?.unwrap_or_default();
    REACH.check((-x0).max(-y0).max(x1).max(y1))?;
    // tiny-skia puts the shader under the stroke's transform.
    shader.transform(to_pen);
    let map = from_pen.post_concat(skia_transform(layer.window.shift()));
    if let Some((path, mut pixmap)) = skia_path(&path)?.zip(layer.as_pixmap()) {
        pixmap.stroke_path(&path, &Paint { shader, ..Paint::default() }, &pen, map, None);
    }
    Ok(())
}

/// Whether a flat cubic ends going back. tiny-skia can miss that turn, and then points the next join or
/// cap the wrong way.
fn doubles_back(segment: Segment) -> bool {
    if segment.is_line() {
        return false;
    }
    let [start, others @ ..] = segment.points;
    let [a, b, c] = others.map(|point| point - start);
    let flat = FLAT_TO_SKIA * segment.size().powi(2);
    [a.cross(b), a.cross(c), b.cross(c)].iter().all(|area| area.abs() < flat)
        && segment.hodograph().end_tangents().is_some_and(|[first, last]| first.dot(last) < 0.0)
}

/// Lays `group` on `layer` through `effect`.
pub(super) fn lay_on(layer: &mut Layer<'_>, group: &mut Layer<'_>, effect: &Effect) -> Result<()> {
    let shift = skia_transform(group.window.shift());
    let corner = group.window.to_rect().origin() - layer.window.to_rect().origin();
    let Some((mut lower, mut upper)) = layer.as_pixmap().zip(group.as_pixmap()) else {
        return Ok(());
    };
    let mut paint = PixmapPaint::default();
    match effect {
        Effect::Fade(opacity) => paint.opacity = *opacity as f32,
        Effect::Clip(region) => {
            let bytes = zeros(upper.width() as usize * upper.height() as usize)?;
            let mask = IntSize::from_wh(upper.width(), upper.height())
                .and_then(|size| Mask::from_vec(bytes, size));
            let Some((mut mask, path)) = mask.zip(skia_path(&region.path)?) else { return Ok(()) };
            mask.fill_path(&path, skia_rule(region.rule), true, shift);
            upper.apply_mask(&mask);
        }
    }
    lower.draw_pixmap(
        corner.x as i32,
        corner.y as i32,
        upper.as_ref(),
        &paint,
        Transform::identity(),
        None,
    );
    Ok(())
}

fn skia_path(path: &NormPath) -> Result<Option<Path>> {
    (!path.is_empty()).then(|| path.try_into()).transpose()
}

fn skia_rule(rule: FillRule) -> tiny_skia::FillRule {
    match rule {
        FillRule::NonZero => tiny_skia::FillRule::Winding,
        FillRule::EvenOdd => tiny_skia::FillRule::EvenOdd,
    }
}

/// The pen in pixels. `None` if it has two kinds of cap, or a width that single precision cannot hold.
fn skia_pen(stroked: &Stroked) -> Option<tiny_skia::Stroke> {
    let style = &stroked.style;
    let pen = tiny_skia::Stroke {
        width: (style.width * stroked.scale()) as f32,
        miter_limit: style.miter_limit.min(MAX_TINY_SKIA_COORDINATE) as f32,
        line_cap: match style.start_cap {
            Cap::Butt => LineCap::Butt,
            Cap::Round => LineCap::Round,
            Cap::Square => LineCap::Square,
        },
        line_join: match style.join {
            Join::Miter => LineJoin::Miter,
            Join::Round => LineJoin::Round,
            Join::Bevel => LineJoin::Bevel,
        },
        dash: None,
    };
    (style.start_cap == style.end_cap && pen.width > 0.0).then_some(pen)
}
