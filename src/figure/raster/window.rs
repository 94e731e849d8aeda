//! Rectangles of pixels.

use core::ops::Range;

use crate::prelude::*;

/// A side that only rounding takes past a whole number of pixels gets no further one.
pub(super) const SIDE_ROUNDING: f64 = 1e-6;

/// Red, green and blue, each times the alpha, and the alpha.
pub(super) type Pixel = [u8; 4];

/// A rectangle of whole pixels, which may be empty.
#[derive(Clone)]
pub(super) struct Window {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Window {
    pub fn new(width: u32, height: u32) -> Self {
        Self { columns: 0..width as usize, rows: 0..height as usize }
    }

    /// Those of its pixels that `bounds` touches.
    pub fn within(&self, bounds: Rect) -> Self {
        let narrowed = |range: &Range<usize>, from: f64, to: f64| {
            let clamped = |place: f64| (place as usize).clamp(range.start, range.end);
            clamped(from)..clamped(to.ceil())
        };
        Self {
            columns: narrowed(&self.columns, bounds.x0, bounds.x1),
            rows: narrowed(&self.rows, bounds.y0, bounds.y1),
        }
    }

    pub fn pixel_count(&self) -> usize {
        self.columns.len() * self.rows.len()
    }

    pub fn to_rect(&self) -> Rect {
        let Self { columns, rows } = self;
        Rect::new(columns.start as f64, rows.start as f64, columns.end as f64, rows.end as f64)
    }

    /// The map that moves its corner to the origin.
    pub fn shift(&self) -> Affine {
        Affine::translate(-self.to_rect().origin().to_vec2())
    }

    /// The bytes of so many transparent pixels.
    pub fn transparent(&self) -> Result<Vec<u8>> {
        zeros(size_of::<Pixel>() * self.pixel_count())
    }
}

/// Pixels of one row that are covered alike.
pub(super) struct PixelSpan {
    pub row: usize,
    pub columns: Range<usize>,
    /// From 0 to 1.
    pub coverage: f32,
}

/// So many zeros, or an error where a plain allocation would abort.
pub(super) fn zeros(count: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    bytes
        .try_reserve_exact(count)
        .map_err(|_| Error::new(ErrorKind::LimitExceeded, "there is no memory for the image"))?;
    bytes.resize(count, 0);
    Ok(bytes)
}
