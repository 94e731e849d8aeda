//! Painting marks on a layer, with the chosen rasteriser.

use tiny_skia::Shader;

use super::exact::{Scanner, Visit};
use super::layer::Layer;
use super::shader::{Texture, gradient_shader, skia_color};
use super::skia;
use super::window::{PixelSpan, Window};
use crate::figure::Rasterizer;
use crate::figure::paint::Source;
use crate::figure::sheet::{Effect, Mark, OUTLINE_TOLERANCE, Region, SheetLimit, Stroked};
use crate::prelude::*;

/// Further out, outlines could no longer be asked to keep their tolerance.
const EXACT_REACH: SheetLimit = SheetLimit { limit: 1e9, unit: "pixels" };

pub(super) struct Painter {
    rasterizer: Rasterizer,
    scanner: Scanner,
}

/// What a fill or a stroke covers.
#[derive(Clone, Copy)]
enum Shape<'a> {
    Fill(&'a Region),
    Stroke(&'a Stroked),
}

impl Painter {
    pub fn new(rasterizer: Rasterizer) -> Self {
        Self { rasterizer, scanner: Scanner::default() }
    }

    /// How far from the image's corner it can take marks.
    pub fn reach(&self) -> SheetLimit {
        match self.rasterizer {
            Rasterizer::Exact => EXACT_REACH,
            Rasterizer::TinySkia => skia::REACH,
        }
    }

    pub fn paint(&mut self, layer: &mut Layer<'_>, marks: &[Mark]) -> Result<()> {
        marks.iter().try_for_each(|mark| match mark {
            Mark::Fill { region, source } => self.paint_shape(layer, Shape::Fill(region), source),
            Mark::Stroke(stroked) => {
                self.paint_shape(layer, Shape::Stroke(stroked), &stroked.source)
            }
            Mark::Group { effect, marks, bounds } => {
                self.paint_group(layer, effect, marks, *bounds)
            }
        })
    }

    fn paint_shape(
        &mut self,
        layer: &mut Layer<'_>,
        shape: Shape<'_>,
        source: &Source,
    ) -> Result<()> {
        let window = match (source, self.rasterizer) {
            (&Source::Color(color), Rasterizer::Exact) => {
                let window = layer.window.clone();
                return self.scan(shape, &window, &mut |spans| layer.blend_color(spans, color));
            }
            (Source::Color(_), Rasterizer::TinySkia) => layer.window.clone(),
            _ => self.ink_window(&layer.window, shape.bounds()?),
        };
        if window.pixel_count() == 0 {
            return Ok(());
        }
        let mut texels = Vec::new();
        let shader = self.shader(source, &window, &mut texels)?;
        match (self.rasterizer, shape) {
            (Rasterizer::TinySkia, Shape::Fill(region)) => skia::fill(layer, region, shader),
            (Rasterizer::TinySkia, Shape::Stroke(stroked)) => skia::stroke(layer, stroked, shader),
            (Rasterizer::Exact, _) => {
                let mut bytes = window.transparent()?;
                let mut shaded = Layer::new(window, &mut bytes);
                skia::flood(&mut shaded, shader);
                self.blend_through(shape, layer, &mut shaded)
            }
        }
    }

    /// Paints `marks` on a layer as large as their ink, and lays that on through `effect`.
    fn paint_group(
        &mut self,
        layer: &mut Layer<'_>,
        effect: &Effect,
        marks: &[Mark],
        bounds: Rect,
    ) -> Result<()> {
        let window = self.ink_window(&layer.window, Some(bounds));
        let mut bytes = window.transparent()?;
        let mut group = Layer::new(window.clone(), &mut bytes);
        self.paint(&mut group, marks)?;
        match (self.rasterizer, effect) {
            (Rasterizer::TinySkia, _) => skia::lay_on(layer, &mut group, effect),
            (Rasterizer::Exact, Effect::Clip(region)) => {
                self.blend_through(Shape::Fill(region), layer, &mut group)
            }
            (Rasterizer::Exact, &Effect::Fade(opacity)) => {
                for row in window.rows {
                    let span = PixelSpan {
                        row,
                        columns: window.columns.clone(),
                        coverage: opacity as f32,
                    };
                    layer.blend_layer(&span, &mut group);
                }
                Ok(())
            }
        }
    }

    /// Lays `upper` on `lower` as far as `shape` covers each pixel.
    fn blend_through(
        &mut self,
        shape: Shape<'_>,
        lower: &mut Layer<'_>,
        upper: &mut Layer<'_>,
    ) -> Result<()> {
        self.scan(shape, &upper.window.clone(), &mut |spans| {
            spans.iter().for_each(|span| lower.blend_layer(span, upper));
        })
    }

    fn scan(&mut self, shape: Shape<'_>, window: &Window, visit: Visit<'_>) -> Result<()> {
        match shape {
            Shape::Fill(region) => self.scanner.fill(region, window, visit),
            Shape::Stroke(stroked) => self.scanner.stroke(stroked, window, visit),
        }
    }

    /// A shader that is right within `window`. That of a tile borrows `texels`.
    fn shader<'a>(
        &mut self,
        source: &Source,
        window: &Window,
        texels: &'a mut Vec<u8>,
    ) -> Result<Shader<'a>> {
        match source {
            Source::Color(color) => Ok(Shader::SolidColor(skia_color(*color))),
            Source::Shading(shading) => gradient_shader(shading),
            Source::Tiling(tiling) => {
                let texture = Texture::new(tiling, window, self.reach())?;
                *texels = texture.window.transparent()?;
                self.paint(&mut Layer::new(texture.window.clone(), texels), &texture.marks)?;
                Ok(texture.shader(texels))
            }
        }
    }

    /// The pixels of `outer` that ink within `bounds` can touch.
    fn ink_window(&self, outer: &Window, bounds: Option<Rect>) -> Window {
        let margin = match self.rasterizer {
            Rasterizer::Exact => OUTLINE_TOLERANCE,
            Rasterizer::TinySkia => skia::HAIRLINE_REACH,
        };
        outer.within(bounds.map(|bounds| bounds.inflate(margin, margin)).unwrap_or_default())
    }

    /// The most pixels that the layers of groups and paints hold at one time, while `marks` are painted.
    pub fn peak_layer_pixels(&self, marks: &[Mark], outer: &Window) -> Result<u64> {
        marks.iter().try_fold(0, |peak, mark| Ok(self.layer_pixels(mark, outer)?.max(peak)))
    }

    fn layer_pixels(&self, mark: &Mark, outer: &Window) -> Result<u64> {
        let source = match mark {
            Mark::Group { marks, bounds, .. } => {
                return self.pixels_with_layers(marks, &self.ink_window(outer, Some(*bounds)));
            }
            Mark::Fill { source, .. } | Mark::Stroke(Stroked { source, .. }) => source,
        };
        if let Source::Color(_) = source {
            return Ok(0);
        }
        let window = self.ink_window(outer, mark.bounds()?);
        let texels = match source {
            Source::Tiling(tiling) if window.pixel_count() > 0 => {
                let texture = Texture::new(tiling, &window, self.reach())?;
                self.pixels_with_layers(&texture.marks, &texture.window)?
            }
            _ => 0,
        };
        Ok(texels.saturating_add(window.pixel_count() as u64))
    }

    /// The pixels of `window` itself, and those that painting `marks` on it takes.
    pub fn pixels_with_layers(&self, marks: &[Mark], window: &Window) -> Result<u64> {
        Ok(self.peak_layer_pixels(marks, window)?.saturating_add(window.pixel_count() as u64))
    }
}

impl Shape<'_> {
    fn bounds(self) -> Result<Option<Rect>> {
        match self {
            Self::Fill(region) => Ok(region.path.bbox()),
            Self::Stroke(stroked) => stroked.bounds(),
        }
    }
}
