//! Painting pixels, on tiny-skia.

use kurbo::Stroke;
use tiny_skia::{Mask, Paint, Pixmap, PixmapPaint, Transform};

use super::sheet::{Mark, Sheet};
use super::{Color, Figure, Page};
use crate::limits::{MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

impl Figure {
    /// The figure as pixels (feature `raster`). The page's size is rounded up to whole pixels.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`, or a size past the [limits](crate::limits).
    pub fn to_pixmap(&self, page: &Page) -> Result<Pixmap> {
        let (sheet, scale) = (Sheet::new(self, page)?, page.resolution / 72.0);
        let mut canvas = Canvas::new(&sheet, scale)?;
        for mark in &sheet.marks {
            match mark {
                Mark::Fill { path, rule, color } => canvas.fill(path, *rule, *color)?,
                Mark::Stroke { path, pen, color } => {
                    // As an outline, since tiny-skia would draw a thin stroke as a hairline.
                    let style = Stroke::new(pen.width)
                        .with_caps(pen.cap)
                        .with_join(pen.join)
                        .with_miter_limit(pen.miter_limit);
                    canvas.fill(
                        &path.stroke_outline(&style, (0.02 / scale).clamp(1e-6, 1.0))?,
                        FillRule::NonZero,
                        *color,
                    )?;
                }
                Mark::Clip { path, rule } => canvas.clip(path, *rule)?,
                Mark::EndClip => drop(canvas.masks.pop()),
                Mark::Fade(opacity) => canvas.begin_layer(*opacity)?,
                Mark::EndFade => canvas.end_layer(),
            }
        }
        Ok(canvas.top)
    }

    /// The figure as a PNG file (feature `raster`).
    ///
    /// # Errors
    /// As [`to_pixmap`](Self::to_pixmap).
    pub fn to_png(&self, page: &Page) -> Result<Vec<u8>> {
        let encoded = self.to_pixmap(page)?.encode_png();
        encoded.map_err(|cause| {
            Error::new(ErrorKind::Io, format!("the PNG cannot be encoded: {cause}"))
        })
    }
}

struct Canvas {
    top: Pixmap,
    /// The layers that `top` will be laid on, and with what opacity.
    below: Vec<(Pixmap, f64)>,
    masks: Vec<Mask>,
    /// From points to pixels.
    map: Affine,
}

/// Zeros, or an error where tiny-skia would abort.
fn zeros(count: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(count).map_err(|_| too_large("there is no memory for the image"))?;
    bytes.resize(count, 0);
    Ok(bytes)
}

fn too_large(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}

fn blank(width: u32, height: u32) -> Result<Pixmap> {
    let data = zeros(4 * width as usize * height as usize)?;
    let pixmap =
        tiny_skia::IntSize::from_wh(width, height).and_then(|size| Pixmap::from_vec(data, size));
    pixmap.ok_or_else(|| too_large("the image is too large"))
}

fn skia_rule(rule: FillRule) -> tiny_skia::FillRule {
    match rule {
        FillRule::NonZero => tiny_skia::FillRule::Winding,
        FillRule::EvenOdd => tiny_skia::FillRule::EvenOdd,
    }
}

impl Canvas {
    fn new(sheet: &Sheet, scale: f64) -> Result<Self> {
        let [width, height] =
            [sheet.size.width, sheet.size.height].map(|side| (side * scale - 1e-6).ceil().max(1.0));
        let depths = sheet.marks.iter().scan(1.0, |depth, mark| {
            *depth += match mark {
                Mark::Clip { .. } | Mark::Fade(_) => 1.0,
                Mark::EndClip | Mark::EndFade => -1.0,
                Mark::Fill { .. } | Mark::Stroke { .. } => 0.0,
            };
            Some(*depth)
        });
        let layers = depths.fold(1.0, f64::max);
        if width.max(height) > f64::from(MAX_IMAGE_SIDE)
            || width * height * layers > MAX_IMAGE_PIXELS as f64
        {
            return Err(too_large(format!(
                "the image would be {width:e} by {height:e} pixels in {layers} layers; the limits are \
                 {MAX_IMAGE_SIDE} a side and {MAX_IMAGE_PIXELS} in all"
            )));
        }
        let map = Affine::new([scale, 0.0, 0.0, -scale, 0.0, sheet.size.height * scale]);
        Ok(Self {
            top: blank(width as u32, height as u32)?,
            below: Vec::new(),
            masks: Vec::new(),
            map,
        })
    }

    /// `None` if there is nothing to it.
    fn in_pixels(&self, path: &NormPath) -> Result<Option<tiny_skia::Path>> {
        let path = path.transformed(self.map)?;
        // Further out, f32 no longer resolves a pixel.
        if path.magnitude() > 4e6 {
            return Err(too_large("the figure reaches more than 4e6 pixels from the image"));
        }
        (!path.is_empty()).then(|| tiny_skia::Path::try_from(&path)).transpose()
    }

    fn fill(&mut self, path: &NormPath, rule: FillRule, color: Color) -> Result<()> {
        let (mut paint, [red, green, blue, alpha]) = (Paint::default(), color.to_rgba());
        paint.set_color_rgba8(red, green, blue, alpha);
        if let Some(path) = self.in_pixels(path)? {
            self.top.fill_path(
                &path,
                &paint,
                skia_rule(rule),
                Transform::identity(),
                self.masks.last(),
            );
        }
        Ok(())
    }

    fn clip(&mut self, path: &NormPath, rule: FillRule) -> Result<()> {
        let size = tiny_skia::IntSize::from_wh(self.top.width(), self.top.height());
        let data = zeros(self.top.pixels().len())?;
        let mut mask = size
            .and_then(|size| Mask::from_vec(data, size))
            .ok_or_else(|| too_large("the image is too large"))?;
        if let Some(path) = self.in_pixels(path)? {
            mask.fill_path(&path, skia_rule(rule), true, Transform::identity());
        }
        for (own, outer) in
            mask.data_mut().iter_mut().zip(self.masks.last().map_or(&[][..], Mask::data))
        {
            *own = ((u16::from(*own) * u16::from(*outer) + 127) / 255) as u8;
        }
        self.masks.push(mask);
        Ok(())
    }

    fn begin_layer(&mut self, opacity: f64) -> Result<()> {
        let layer = blank(self.top.width(), self.top.height())?;
        self.below.push((core::mem::replace(&mut self.top, layer), opacity));
        Ok(())
    }

    fn end_layer(&mut self) {
        let Some((below, opacity)) = self.below.pop() else { return };
        let (layer, paint) = (
            core::mem::replace(&mut self.top, below),
            PixmapPaint { opacity: opacity as f32, ..PixmapPaint::default() },
        );
        self.top.draw_pixmap(0, 0, layer.as_ref(), &paint, Transform::identity(), None);
    }
}
