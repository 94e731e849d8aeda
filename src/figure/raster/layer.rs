//! Blending marks into premultiplied pixels.

use tiny_skia::{BlendMode, PixmapMut, Shader, Transform};

use super::scan::{PixelSpan, scan};
use super::shader::{Texture, gradient_shader, skia_color};
use super::window::{Pixel, Window};
use crate::figure::Color;
use crate::figure::paint::Source;
use crate::figure::sheet::{Effect, Mark, OUTLINE_TOLERANCE, Region, Stroked};
use crate::prelude::*;

/// The pixels of a window of the image, row by row.
pub(super) struct Layer<'a> {
    window: Window,
    pixels: &'a mut [Pixel],
}

impl<'a> Layer<'a> {
    pub fn new(window: Window, bytes: &'a mut [u8]) -> Self {
        Self { window, pixels: bytes.as_chunks_mut().0 }
    }

    /// Sets every pixel to `color`.
    pub fn flood(&mut self, color: Color) {
        self.pixels.fill(premultiplied(color, 1.0));
    }

    pub fn paint(&mut self, marks: &[Mark]) -> Result<()> {
        for mark in marks {
            match mark {
                Mark::Fill { region, source } => self.fill(region, source)?,
                Mark::Stroke(stroked) => self.fill(&stroked.outline()?, &stroked.source)?,
                Mark::Group { effect, marks, bounds } => {
                    self.paint_group(effect, marks, *bounds)?
                }
            }
        }
        Ok(())
    }

    fn fill(&mut self, region: &Region, source: &Source) -> Result<()> {
        if let Source::Color(color) = *source {
            self.fill_color(region, color);
            return Ok(());
        }
        let window = group_window(&self.window, region.path.bbox().unwrap_or_default());
        let mut bytes = window.transparent()?;
        let [width, height] = [window.columns.len() as u32, window.rows.len() as u32];
        let Some(mut pixmap) = PixmapMut::from_bytes(&mut bytes, width, height) else {
            return Ok(());
        };
        let mut texels = Vec::new();
        let shader = shader(source, &window, &mut texels)?;
        let paint = tiny_skia::Paint {
            shader,
            blend_mode: BlendMode::Source,
            anti_alias: false,
            ..Default::default()
        };
        let all = pixmap.as_ref().width();
        if let Some(all) = tiny_skia::Rect::from_xywh(0.0, 0.0, all as f32, height as f32) {
            pixmap.fill_rect(all, &paint, Transform::identity(), None);
        }
        let mut shaded = Layer::new(window.clone(), &mut bytes);
        scan(region, &window, |span| self.lay_on(&mut shaded, &span));
        Ok(())
    }

    fn lay_on(&mut self, layer: &mut Layer<'_>, span: &PixelSpan) {
        let weight = level(span.coverage * 255.0);
        for (pixel, source) in self.pixels_of(span).iter_mut().zip(layer.pixels_of(span)) {
            *pixel = over(source.map(|channel| product(channel, weight)), *pixel);
        }
    }

    fn fill_color(&mut self, region: &Region, color: Color) {
        scan(region, &self.window.clone(), |span| {
            let source = premultiplied(color, span.coverage);
            let pixels = self.pixels_of(&span);
            if source[3] == u8::MAX {
                pixels.fill(source);
            } else {
                pixels.iter_mut().for_each(|pixel| *pixel = over(source, *pixel));
            }
        });
    }

    /// Paints `marks` on a layer as large as their ink, and lays that on through `effect`.
    fn paint_group(&mut self, effect: &Effect, marks: &[Mark], bounds: Rect) -> Result<()> {
        let window = group_window(&self.window, bounds);
        let mut bytes = window.transparent()?;
        let mut group = Layer::new(window.clone(), &mut bytes);
        group.paint(marks)?;
        let mut lay_on = |span: PixelSpan| self.lay_on(&mut group, &span);
        match *effect {
            Effect::Clip(ref region) => scan(region, &window, lay_on),
            Effect::Fade(coverage) => window.rows.for_each(|row| {
                lay_on(PixelSpan { row, columns: window.columns.clone(), coverage })
            }),
        }
        Ok(())
    }

    fn pixels_of(&mut self, span: &PixelSpan) -> &mut [Pixel] {
        let Window { columns, rows } = &self.window;
        let first = (span.row - rows.start) * columns.len() + (span.columns.start - columns.start);
        &mut self.pixels[first..first + span.columns.len()]
    }
}

fn group_window(outer: &Window, ink: Rect) -> Window {
    outer.within(ink.inflate(OUTLINE_TOLERANCE, OUTLINE_TOLERANCE))
}

/// The shader for a pixmap that holds `window`. A tile's borrows `texels`.
fn shader<'a>(source: &Source, window: &Window, texels: &'a mut Vec<u8>) -> Result<Shader<'a>> {
    match source {
        Source::Color(color) => Ok(Shader::SolidColor(skia_color(*color))),
        Source::Shading(shading) => gradient_shader(shading, window),
        Source::Tiling(tiling) => {
            let texture = Texture::new(tiling, window)?;
            *texels = texture.window.transparent()?;
            Layer::new(texture.window.clone(), texels).paint(&texture.marks)?;
            Ok(texture.shader(texels))
        }
    }
}

/// The most pixels that the layers of groups and paints hold at one time, while `marks` are painted.
pub(super) fn peak_layer_pixels(marks: &[Mark], outer: &Window) -> Result<u64> {
    let with_layer = |marks: &[Mark], window: &Window| {
        Ok::<_, Error>(
            (window.pixel_count() as u64).saturating_add(peak_layer_pixels(marks, window)?),
        )
    };
    let of_mark = |mark: &Mark| {
        let source = match mark {
            Mark::Group { marks, bounds, .. } => {
                return with_layer(marks, &group_window(outer, *bounds));
            }
            Mark::Fill { source, .. } | Mark::Stroke(Stroked { source, .. }) => source,
        };
        if let Source::Color(_) = source {
            return Ok(0);
        }
        let window = group_window(outer, mark.bounds()?.unwrap_or_default());
        let texels = match source {
            Source::Tiling(tiling) if window.pixel_count() > 0 => {
                let texture = Texture::new(tiling, &window)?;
                with_layer(&texture.marks, &texture.window)?
            }
            _ => 0,
        };
        Ok(texels.saturating_add(window.pixel_count() as u64))
    };
    marks.iter().try_fold(0, |peak, mark| Ok(of_mark(mark)?.max(peak)))
}

fn premultiplied(color: Color, coverage: f64) -> Pixel {
    let [red, green, blue, alpha] = color.to_rgba();
    let alpha = level(f64::from(alpha) * coverage);
    [red, green, blue, u8::MAX].map(|channel| product(channel, alpha))
}

/// Porter and Duff's operator.
fn over(source: Pixel, below: Pixel) -> Pixel {
    core::array::from_fn(|channel| source[channel] + product(below[channel], u8::MAX - source[3]))
}

/// The product of two levels, where 255 stands for 1.
fn product(a: u8, b: u8) -> u8 {
    ((u16::from(a) * u16::from(b) + 127) / 255) as u8
}

/// The nearest level.
fn level(value: f64) -> u8 {
    (value + 0.5) as u8
}
