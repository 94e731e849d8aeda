//! Blending marks into premultiplied pixels.

use super::scan::{PixelSpan, Window, scan};
use crate::figure::Color;
use crate::figure::sheet::{Effect, Mark, OUTLINE_TOLERANCE, Region};
use crate::prelude::*;

/// Red, green and blue, each times the alpha, and the alpha.
type Pixel = [u8; 4];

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
                Mark::Fill { region, color } => self.fill(region, *color),
                Mark::Stroke(stroked) => self.fill(&stroked.outline()?, stroked.color),
                Mark::Group { effect, marks, bounds } => {
                    self.paint_group(effect, marks, *bounds)?
                }
            }
        }
        Ok(())
    }

    fn fill(&mut self, region: &Region, color: Color) {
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
        let mut bytes = transparent(&window)?;
        let mut group = Layer::new(window.clone(), &mut bytes);
        group.paint(marks)?;
        let mut lay_on = |span: PixelSpan| {
            let weight = level(span.coverage * 255.0);
            for (pixel, source) in self.pixels_of(&span).iter_mut().zip(group.pixels_of(&span)) {
                *pixel = over(source.map(|channel| product(channel, weight)), *pixel);
            }
        };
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

/// The most pixels that the layers of groups hold at one time, while `marks` are painted.
pub(super) fn peak_layer_pixels(marks: &[Mark], window: &Window) -> u64 {
    let of_mark = |mark: &Mark| match mark {
        Mark::Group { marks, bounds, .. } => {
            let window = group_window(window, *bounds);
            window.pixel_count() as u64 + peak_layer_pixels(marks, &window)
        }
        Mark::Fill { .. } | Mark::Stroke(_) => 0,
    };
    marks.iter().map(of_mark).max().unwrap_or(0)
}

/// The bytes of a transparent layer, or an error where a plain allocation would abort.
pub(super) fn transparent(window: &Window) -> Result<Vec<u8>> {
    let count = size_of::<Pixel>() * window.pixel_count();
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(count)
        .map_err(|_| Error::new(ErrorKind::LimitExceeded, "there is no memory for the image"))?;
    bytes.resize(count, 0);
    Ok(bytes)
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
