//! Premultiplied pixels, and blending into them.

use tiny_skia::PixmapMut;

use super::window::{Pixel, PixelSpan, Window};
use crate::figure::Color;

/// The pixels of a window of the image, row by row.
pub(super) struct Layer<'a> {
    pub window: Window,
    pixels: &'a mut [Pixel],
}

impl<'a> Layer<'a> {
    pub fn new(window: Window, bytes: &'a mut [u8]) -> Self {
        Self { window, pixels: bytes.as_chunks_mut().0 }
    }

    /// `None` if it has no pixels.
    pub fn as_pixmap(&mut self) -> Option<PixmapMut<'_>> {
        let [width, height] =
            [&self.window.columns, &self.window.rows].map(|side| side.len() as u32);
        PixmapMut::from_bytes(self.pixels.as_flattened_mut(), width, height)
    }

    /// Sets every pixel to `color`.
    pub fn flood(&mut self, color: Color) {
        self.pixels.fill(premultiplied(color, 1.0));
    }

    /// Lays `color` over the pixels of `spans`.
    pub fn blend_color(&mut self, spans: &[PixelSpan], color: Color) {
        for span in spans {
            let source = premultiplied(color, span.coverage);
            match self.pixels_of(span) {
                [pixel] => *pixel = over(source, *pixel),
                pixels if source[3] == u8::MAX => pixels.fill(source),
                pixels => pixels.iter_mut().for_each(|pixel| *pixel = over(source, *pixel)),
            }
        }
    }

    /// Lays the pixels of `span` in `upper` over its own.
    pub fn blend_layer(&mut self, span: &PixelSpan, upper: &mut Layer<'_>) {
        let weight = level(span.coverage * 255.0);
        for (pixel, source) in self.pixels_of(span).iter_mut().zip(upper.pixels_of(span)) {
            *pixel = over(scaled(*source, weight), *pixel);
        }
    }

    #[inline]
    fn pixels_of(&mut self, span: &PixelSpan) -> &mut [Pixel] {
        let Window { columns, rows } = &self.window;
        let first = (span.row - rows.start) * columns.len() + (span.columns.start - columns.start);
        &mut self.pixels[first..first + span.columns.len()]
    }
}

#[inline]
fn premultiplied(color: Color, coverage: f32) -> Pixel {
    let [red, green, blue, alpha] = color.to_rgba();
    scaled([red, green, blue, u8::MAX], level(f32::from(alpha) * coverage))
}

/// Porter and Duff's operator.
#[inline]
fn over(source: Pixel, below: Pixel) -> Pixel {
    let shown = scaled(below, u8::MAX - source[3]);
    // No channel exceeds its alpha, so none carries into the next.
    u32::from_le_bytes(source).wrapping_add(u32::from_le_bytes(shown)).to_le_bytes()
}

/// Each channel times `weight` over 255, rounded. Two channels share one multiplication.
#[inline]
fn scaled(pixel: Pixel, weight: u8) -> Pixel {
    const EVEN_BYTES: u32 = 0x00ff_00ff;
    let pair = |channels: u32| {
        let product = (channels & EVEN_BYTES) * u32::from(weight) + 0x0080_0080;
        (product + (product >> 8 & EVEN_BYTES)) >> 8 & EVEN_BYTES
    };
    let channels = u32::from_le_bytes(pixel);
    (pair(channels) | pair(channels >> 8) << 8).to_le_bytes()
}

/// The nearest level.
#[inline]
fn level(value: f32) -> u8 {
    (value + 0.5) as u8
}
