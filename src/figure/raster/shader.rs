//! Gradients and tiles as tiny-skia's shaders, which colour them under either rasteriser.

use kurbo::Size;
use tiny_skia::{
    FilterQuality, GradientStop, LinearGradient, Pattern, PixmapRef, RadialGradient, Shader,
    SpreadMode, Transform,
};

use super::window::{Pixel, SIDE_ROUNDING, Window};
use crate::figure::paint::{Shading, ShadingShape, Tiling};
use crate::figure::sheet::{Effect, Mark, Region, SheetLimit, SheetPlacement};
use crate::figure::{Color, Spread};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// How many texels lie along a pixel in a fine texture. Each holds the mean over a pixel's area round
/// it, so that a turned or shifted tile is as sharp as if it were drawn in place.
const FINENESS: usize = 3;

/// A texture for more pixels than this has one texel for each, and blurs by up to half a pixel.
const MAX_FINE_PIXELS: f64 = 250_000.0;

/// How far from a pixel's centre texels bear on it, in pixels.
const FILTER_REACH: f64 = 2.0;

pub(super) fn skia_color(color: Color) -> tiny_skia::Color {
    let [red, green, blue, alpha] = color.to_rgba();
    tiny_skia::Color::from_rgba8(red, green, blue, alpha)
}

pub(super) fn skia_transform(map: Affine) -> Transform {
    let [a, b, c, d, x, y] = map.as_coeffs().map(|value| value as f32);
    Transform::from_row(a, b, c, d, x, y)
}

pub(super) fn gradient_shader(shading: &Shading) -> Result<Shader<'static>> {
    let stops = shading.stops.iter();
    let stops = stops.map(|stop| GradientStop::new(stop.offset as f32, skia_color(stop.color)));
    let mode = match shading.spread {
        Spread::Pad => SpreadMode::Pad,
        Spread::Repeat => SpreadMode::Repeat,
        Spread::Reflect => SpreadMode::Reflect,
    };
    let map = skia_transform(shading.map);
    let origin = tiny_skia::Point::zero();
    let shader = match shading.shape {
        ShadingShape::Axial => {
            LinearGradient::new(origin, (1.0, 0.0).into(), stops.collect(), mode, map)
        }
        ShadingShape::Radial { focus } => {
            let focus = (focus.x as f32, focus.y as f32).into();
            RadialGradient::new(focus, 0.0, origin, 1.0, stops.collect(), mode, map)
        }
    };
    shader.ok_or_else(|| {
        Error::new(ErrorKind::LimitExceeded, "the gradient is too flat for single precision")
    })
}

/// The picture that a tile is sampled from: one cell, or as much of it as shows.
pub(super) struct Texture {
    pub window: Window,
    pub marks: Vec<Mark>,
    is_fine: bool,
    /// From texels to the image.
    map: Affine,
}

impl Texture {
    /// The texture for painting `target`.
    pub fn new(tiling: &Tiling, target: &Window, reach: SheetLimit) -> Result<Self> {
        let reached = target.to_rect().inflate(FILTER_REACH, FILTER_REACH);
        // A cell is a whole number of texels, so that its repeats join without a seam.
        let pixels = (tiling.cell_size().to_vec2() - Vec2::splat(SIDE_ROUNDING)).ceil().to_size();
        let shown = |cell: Size| {
            let map = tiling.map_from_cell(cell, reached.center());
            let Rect { x0, y0, x1, y1 } = map.inverse().transform_rect_bbox(reached).expand();
            let [x0, x1] = if x1 - x0 < cell.width { [x0, x1] } else { [0.0, cell.width] };
            let [y0, y1] = if y1 - y0 < cell.height { [y0, y1] } else { [0.0, cell.height] };
            Rect::new(x0, y0, x1, y1)
        };
        let is_fine = shown(pixels).area() <= MAX_FINE_PIXELS;
        let cell = if is_fine { pixels * FINENESS as f64 } else { pixels };
        let shown = shown(cell);

        let mut marks = Vec::new();
        for (column, row) in (-1..=1).flat_map(|column| (-1..=1).map(move |row| (column, row))) {
            let corner = Point::new(f64::from(column) * cell.width, f64::from(row) * cell.height);
            let repeat = Rect::from_origin_size(corner, cell);
            if repeat.intersect(shown).area() > 0.0 {
                let repeat = repeat - shown.origin().to_vec2();
                let placement = SheetPlacement::of_cell(tiling, repeat, reach);
                let clip = Region { path: NormPath::rect(repeat)?, rule: FillRule::NonZero };
                marks.extend(Mark::group(
                    Effect::Clip(clip),
                    tiling.motif.figure.marks(placement)?,
                )?);
            }
        }
        let map = tiling.map_from_cell(cell, reached.center());
        Ok(Self {
            window: Window::new(shown.width() as u32, shown.height() as u32),
            marks,
            is_fine,
            map: map.pre_translate(shown.origin().to_vec2()),
        })
    }

    /// The shader that samples `bytes`, on which the marks have been painted.
    pub fn shader<'a>(&self, bytes: &'a mut [u8]) -> Shader<'a> {
        let [width, height] = [self.window.columns.len(), self.window.rows.len()];
        if self.is_fine {
            let texels: &mut [Pixel] = bytes.as_chunks_mut().0;
            (0..height).for_each(|row| blur(&mut texels[row * width..][..width], 1));
            (0..width).for_each(|column| blur(&mut texels[column..], width));
        }
        let map = skia_transform(self.map);
        match PixmapRef::from_bytes(bytes, width as u32, height as u32) {
            Some(texels) => {
                Pattern::new(texels, SpreadMode::Repeat, FilterQuality::Bilinear, 1.0, map)
            }
            None => Shader::SolidColor(tiny_skia::Color::TRANSPARENT),
        }
    }
}

/// Makes every `stride`th texel the mean of itself and its two neighbours, round a ring.
fn blur(texels: &mut [Pixel], stride: usize) {
    let first = texels[0];
    let mut before = texels[(texels.len() - 1) / stride * stride];
    for index in (0..texels.len()).step_by(stride) {
        let three = [before, texels[index], *texels.get(index + stride).unwrap_or(&first)];
        before = texels[index];
        texels[index] = core::array::from_fn(|channel| {
            let sum: usize = three.iter().map(|texel| usize::from(texel[channel])).sum();
            ((sum + 1) / FINENESS) as u8
        });
    }
}
