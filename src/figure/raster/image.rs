//! A figure as a pixmap, as a PNG file, or in someone else's pixmap.

use tiny_skia::{IntSize, Pixmap, PixmapMut};

use super::layer::Layer;
use super::painter::Painter;
use super::window::{SIDE_ROUNDING, Window};
use crate::figure::page::PageLayout;
use crate::figure::sheet::SheetPlacement;
use crate::figure::units::INCH;
use crate::figure::{Figure, Page, Rasterizer};
use crate::limits::{MAX_IMAGE_PIXELS, MAX_IMAGE_SIDE};
use crate::{check, prelude::*};

const METRES_PER_INCH: f64 = 0.0254;

impl Figure {
    /// The figure as pixels (feature `raster`). The page's size is rounded up to whole pixels.
    ///
    /// Each pixel is inked by the share of its area that is covered, so a thin line is as faint as
    /// it is thin, wherever it lies. The page can choose another [rasteriser](Page::rasterizer).
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`, or a size past the [limits](crate::limits).
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0 H2 V1 Z")?, Color::BLACK);
    /// let pixmap = figure.to_pixmap(&Page::new().margin(0.0))?;
    /// assert_eq!([0, 1].map(|x| pixmap.pixel(x, 0).unwrap().alpha()), [64, 191]); // 1/4 and 3/4.
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_pixmap(&self, page: &Page) -> Result<Pixmap> {
        let PageLayout { size, placement } = page.layout(self.bbox()?)?.y_down();
        let scale = page.resolution / INCH;
        let [width, height] =
            [size.width, size.height].map(|side| (side * scale - SIDE_ROUNDING).ceil().max(1.0));
        let size = IntSize::from_wh(width as u32, height as u32)
            .filter(|size| size.width().max(size.height()) <= MAX_IMAGE_SIDE)
            .ok_or_else(|| {
                too_large(format!(
                    "the image would be {width:e} by {height:e} pixels; the limit is {MAX_IMAGE_SIDE} a side"
                ))
            })?;
        let window = Window::new(size.width(), size.height());
        let map = placement.map.then_scale(scale);
        let mut painter = Painter::new(page.rasterizer);
        let marks = self.marks(SheetPlacement { map, reach: painter.reach(), ..placement })?;
        check_pixels(painter.pixels_with_layers(&marks, &window)?)?;

        let mut bytes = window.transparent()?;
        let mut image = Layer::new(window, &mut bytes);
        if let Some(color) = page.background {
            image.flood(color);
        }
        painter.paint(&mut image, &marks)?;
        Pixmap::from_vec(bytes, size).ok_or_else(|| too_large("the image is too large"))
    }

    /// Paints the figure over what `pixmap` holds (feature `raster`).
    ///
    /// `map` takes the figure's coordinates to pixels, which are counted from the upper left corner
    /// with **y down**. A figure has y up, so it stands upright only if `map` flips it.
    ///
    /// # Errors
    /// The first mistake in drawing, a `map` that is not finite, or a size past the
    /// [limits](crate::limits). Only a limit can leave the pixmap partly painted.
    ///
    /// ```
    /// use osculate::{Affine, Color, Figure, NormPath, tiny_skia::Pixmap};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0 H4 V1 H0 Z")?, Color::BLACK);
    ///
    /// // Ten pixels to the unit, with the origin in the lower left corner.
    /// let mut pixmap = Pixmap::new(40, 30).unwrap();
    /// figure.paint(&mut pixmap.as_mut(), Affine::new([10.0, 0.0, 0.0, -10.0, 0.0, 30.0]))?;
    /// assert_eq!([19, 20].map(|y| pixmap.pixel(5, y).unwrap().alpha()), [0, 255]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn paint(&self, pixmap: &mut PixmapMut<'_>, map: Affine) -> Result<()> {
        self.paint_with(pixmap, map, Rasterizer::Exact)
    }

    /// As [`paint`](Self::paint), by `rasterizer` (feature `raster`).
    ///
    /// # Errors
    /// As `paint`.
    pub fn paint_with(
        &self,
        pixmap: &mut PixmapMut<'_>,
        map: Affine,
        rasterizer: Rasterizer,
    ) -> Result<()> {
        let map = check::affine(map)?;
        let mut painter = Painter::new(rasterizer);
        let marks =
            self.marks(SheetPlacement { shift: Vec2::ZERO, map, reach: painter.reach() })?;
        let window = Window::new(pixmap.width(), pixmap.height());
        check_pixels(painter.peak_layer_pixels(&marks, &window)?)?;
        painter.paint(&mut Layer::new(window, pixmap.data_mut()), &marks)
    }

    /// The figure as a PNG file that states its [resolution](Page::resolution) (feature `raster`).
    ///
    /// # Errors
    /// As [`to_pixmap`](Self::to_pixmap).
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::circle((0.0, 0.0), 20.0)?, Color::TEAL);
    /// assert!(figure.to_png(&Page::new().resolution(300.0))?.starts_with(b"\x89PNG"));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_png(&self, page: &Page) -> Result<Vec<u8>> {
        encode_png(self.to_pixmap(page)?, page.resolution).map_err(|cause| {
            Error::new(ErrorKind::Io, format!("the PNG cannot be encoded: {cause}"))
        })
    }
}

fn encode_png(pixmap: Pixmap, pixels_per_inch: f64) -> Result<Vec<u8>, png::EncodingError> {
    // The format holds a whole number from 1 to 2³¹ − 1.
    let per_metre = (pixels_per_inch / METRES_PER_INCH).round().clamp(1.0, i32::MAX.into()) as u32;
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixmap.width(), pixmap.height());
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixmap.take_demultiplied())?;
    writer.finish()?;
    Ok(file)
}

fn check_pixels(count: u64) -> Result<()> {
    if count <= MAX_IMAGE_PIXELS {
        return Ok(());
    }
    Err(too_large(format!(
        "the image and the layers of its groups and paints would take {count} pixels; the limit is {MAX_IMAGE_PIXELS}"
    )))
}

fn too_large(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::LimitExceeded, message)
}
