//! From usvg's tree to a figure.

use std::collections::{BTreeSet, HashMap};

use kurbo::{Cap, Join, PathEl, Stroke};
use usvg::tiny_skia_path::{self, PathSegment};

use super::skipped::Feature;
use crate::figure::{Color, Figure, Gradient, Paint, Spread, Style, Tile};
use crate::normpath::{Assembler, NormPath};
use crate::query::FillRule;
use crate::{check, prelude::*};

#[derive(Default)]
pub(super) struct Converter {
    /// What was passed over, each with the id of its element.
    pub unsupported: BTreeSet<(Feature, String)>,
    /// By the address of the pattern and the bits of the opacity, so that shapes share their tiles.
    tiles: HashMap<(*const usvg::Pattern, u32), Tile>,
    segments: usize,
}

/// What a clip lets through.
struct Window {
    path: NormPath,
    rule: FillRule,
}

impl Converter {
    /// Transforms are carried down to the shapes, so that only clips and opacities nest.
    pub fn group(&mut self, group: &usvg::Group, outer: Affine) -> Result<Figure> {
        let map = outer * affine(group.transform());
        let mut figure = Figure::new();
        for node in group.children().iter().filter(|_| group.opacity().get() > 0.0) {
            match node {
                usvg::Node::Group(inner) => _ = figure.draw(self.group(inner, map)?),
                usvg::Node::Path(path) if path.is_visible() => {
                    _ = figure.draw(self.shape(path)?.transformed(map));
                }
                // Images and text have been taken out before.
                _ => {}
            }
        }
        group.filters().iter().for_each(|filter| self.pass_over(Feature::Filter, filter.id()));
        group.mask().into_iter().for_each(|mask| self.pass_over(Feature::Mask, mask.id()));
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.pass_over(Feature::BlendMode, group.id());
        }
        if let Some(clip) = group.clip_path() {
            let Window { path, rule } = self.clip(clip, map)?;
            figure = figure.clipped(&path, rule);
        }
        let opacity = f64::from(group.opacity().get());
        Ok(if opacity < 1.0 { figure.faded(opacity) } else { figure })
    }

    fn pass_over(&mut self, feature: Feature, id: &str) {
        self.unsupported.insert((feature, id.into()));
    }

    fn path(&mut self, data: &tiny_skia_path::Path) -> Result<NormPath> {
        self.segments = check::pieces("segments", (self.segments + data.len()) as f64)?;
        let ours = |at: tiny_skia_path::Point| point(at.x, at.y);
        NormPath::from_elements(data.segments().map(|segment| match segment {
            PathSegment::MoveTo(start) => PathEl::MoveTo(ours(start)),
            PathSegment::LineTo(end) => PathEl::LineTo(ours(end)),
            PathSegment::QuadTo(control, end) => PathEl::QuadTo(ours(control), ours(end)),
            PathSegment::CubicTo(a, b, end) => PathEl::CurveTo(ours(a), ours(b), ours(end)),
            PathSegment::Close => PathEl::ClosePath,
        }))
    }

    /// What leaves no ink is left out, so that it does not widen the box.
    fn shape(&mut self, shape: &usvg::Path) -> Result<Figure> {
        let path = self.path(shape.data())?;
        let [mut filled, mut stroked] = [Figure::new(), Figure::new()];
        if let Some(fill) = shape.fill().filter(|fill| fill.opacity().get() > 0.0) {
            let style = Style::new().fill(self.paint(fill.paint(), fill.opacity().get())?);
            filled.shape(&without_bare_lines(&path), &style.rule(rule(fill.rule())));
        }
        if let Some(stroke) = shape.stroke().filter(|stroke| stroke.opacity().get() > 0.0) {
            if stroke.linejoin() == usvg::LineJoin::MiterClip {
                self.pass_over(Feature::StrokeEffect, shape.id());
            }
            let paint = self.paint(stroke.paint(), stroke.opacity().get())?;
            stroked.stroke_paint(&path, &pen(stroke), paint);
        }
        let [mut below, above] = match shape.paint_order() {
            usvg::PaintOrder::FillAndStroke => [filled, stroked],
            usvg::PaintOrder::StrokeAndFill => [stroked, filled],
        };
        below.draw(above);
        Ok(below)
    }

    fn paint(&mut self, paint: &usvg::Paint, opacity: f32) -> Result<Paint> {
        Ok(match paint {
            usvg::Paint::Color(own) => color(*own, opacity).into(),
            usvg::Paint::LinearGradient(own) => {
                let gradient =
                    Gradient::linear(point(own.x1(), own.y1()), point(own.x2(), own.y2()));
                self.gradient(gradient, own, 0.0, opacity).into()
            }
            usvg::Paint::RadialGradient(own) => self.radial(own, opacity).into(),
            usvg::Paint::Pattern(own) => self.tile(own, opacity)?.into(),
        })
    }

    fn radial(&mut self, own: &usvg::RadialGradient, opacity: f32) -> Gradient {
        let (center, radius) = (point(own.cx(), own.cy()), f64::from(own.r().get()));
        let mut inner = if own.fr().get() > 0.0 { f64::from(own.fr().get()) / radius } else { 0.0 };
        if inner >= 1.0 || inner > 0.0 && own.spread_method() != usvg::SpreadMethod::Pad {
            self.pass_over(Feature::GradientEffect, own.id());
            inner = 0.0;
        }
        // The circles go on shrinking within the focal one, to a point that is our focus.
        let focus = center + (point(own.fx(), own.fy()) - center) / (1.0 - inner);
        self.gradient(Gradient::radial(center, radius).focus(focus), own, inner, opacity)
    }

    /// Gives `gradient` what all kinds have. Its stops begin at the offset `first`.
    fn gradient(
        &mut self,
        gradient: Gradient,
        own: &usvg::BaseGradient,
        first: f64,
        opacity: f32,
    ) -> Gradient {
        if own.color_interpolation() == usvg::ColorInterpolation::LinearRGB {
            self.pass_over(Feature::GradientEffect, own.id());
        }
        let spread = match own.spread_method() {
            usvg::SpreadMethod::Pad => Spread::Pad,
            usvg::SpreadMethod::Reflect => Spread::Reflect,
            usvg::SpreadMethod::Repeat => Spread::Repeat,
        };
        let gradient = gradient.spread(spread).transformed(affine(own.transform()));
        own.stops().iter().fold(gradient, |gradient, stop| {
            let offset = (first + (1.0 - first) * f64::from(stop.offset().get())).min(1.0);
            gradient.stop(offset, color(stop.color(), stop.opacity().get() * opacity))
        })
    }

    fn tile(&mut self, pattern: &usvg::Pattern, opacity: f32) -> Result<Tile> {
        let key = (core::ptr::from_ref(pattern), opacity.to_bits());
        if let Some(tile) = self.tiles.get(&key) {
            return Ok(tile.clone());
        }
        let motif = self.group(pattern.root(), Affine::IDENTITY)?;
        let motif = if opacity < 1.0 { motif.faded(opacity.into()) } else { motif };
        let rect = pattern.rect();
        let cell = Rect::from_points(Point::ZERO, point(rect.width(), rect.height()));
        let map = affine(pattern.transform()).pre_translate(point(rect.x(), rect.y()).to_vec2());
        Ok(self.tiles.entry(key).or_insert(Tile::new(motif, cell).transformed(map)).clone())
    }

    fn clip(&mut self, clip: &usvg::ClipPath, map: Affine) -> Result<Window> {
        let window = self.window(clip.root(), map * affine(clip.transform()))?;
        self.narrowed(window, clip.clip_path(), map)
    }

    /// The union of the shapes in a group of a clip path.
    fn window(&mut self, group: &usvg::Group, outer: Affine) -> Result<Window> {
        let map = outer * affine(group.transform());
        let mut parts = Vec::new();
        for node in group.children() {
            match node {
                usvg::Node::Group(inner) => parts.push(self.window(inner, map)?),
                usvg::Node::Path(shape) => parts.push(Window {
                    path: self.path(shape.data())?.transformed(map)?,
                    rule: rule(shape.fill().map(usvg::Fill::rule).unwrap_or_default()),
                }),
                _ => {}
            }
        }
        let union = match <[Window; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) => {
                let outlines = parts.iter().map(Window::outline).collect::<Result<Vec<_>>>()?;
                Window::of(NormPath::union_all(outlines, FillRule::NonZero)?)
            }
        };
        self.narrowed(union, group.clip_path(), map)
    }

    fn narrowed(
        &mut self,
        window: Window,
        by: Option<&usvg::ClipPath>,
        map: Affine,
    ) -> Result<Window> {
        let Some(clip) = by else { return Ok(window) };
        Ok(Window::of(window.outline()?.intersection(&self.clip(clip, map)?.outline()?)?))
    }
}

impl Window {
    fn of(outline: NormPath) -> Self {
        Self { path: outline, rule: FillRule::NonZero }
    }

    fn outline(&self) -> Result<NormPath> {
        self.path.without_overlaps(self.rule)
    }
}

/// The path without its subpaths that are one line, or one there and back, and so fill nothing.
fn without_bare_lines(path: &NormPath) -> NormPath {
    let mut kept = Assembler::with_capacity(path.slot_count());
    for subpath in path.subpaths() {
        let sides = subpath.segment_count() + usize::from(subpath.start() != subpath.end());
        if sides > 2 || !subpath.segments().all(|segment| segment.is_line()) {
            kept.add_subpath(subpath);
        }
    }
    kept.finish_clamped()
}

fn pen(stroke: &usvg::Stroke) -> Stroke {
    let cap = match stroke.linecap() {
        usvg::LineCap::Butt => Cap::Butt,
        usvg::LineCap::Round => Cap::Round,
        usvg::LineCap::Square => Cap::Square,
    };
    let join = match stroke.linejoin() {
        usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => Join::Miter,
        usvg::LineJoin::Round => Join::Round,
        usvg::LineJoin::Bevel => Join::Bevel,
    };
    let dashes = stroke.dasharray().unwrap_or_default().iter().map(|&length| f64::from(length));
    Stroke::new(stroke.width().get().into())
        .with_caps(cap)
        .with_join(join)
        .with_miter_limit(stroke.miterlimit().get().into())
        .with_dashes(stroke.dashoffset().into(), dashes)
}

fn rule(rule: usvg::FillRule) -> FillRule {
    match rule {
        usvg::FillRule::NonZero => FillRule::NonZero,
        usvg::FillRule::EvenOdd => FillRule::EvenOdd,
    }
}

fn color(usvg::Color { red, green, blue }: usvg::Color, opacity: f32) -> Color {
    Color::rgb(red, green, blue).with_alpha((255.0 * opacity).round() as u8)
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

fn affine(usvg::Transform { sx, ky, kx, sy, tx, ty }: usvg::Transform) -> Affine {
    Affine::new([sx, ky, kx, sy, tx, ty].map(f64::from))
}
