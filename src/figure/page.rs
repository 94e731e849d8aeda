//! How a figure sits on its page.

use kurbo::Size;

use super::Color;
use super::sheet::{SheetLimit, SheetPlacement};
use crate::bounds::{Anchor, fit};
use crate::limits::MAX_PAGE_COORDINATE;
use crate::{check, prelude::*};

/// The page that a [`Figure`](super::Figure) is written on. Its unit is the point, 1/72 inch.
///
/// By default one unit of the figure is one point, the page is the box of the ink with a margin of
/// 2 points, its background is transparent, and an image has one pixel to the point.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Page {
    sizing: Sizing,
    margin: f64,
    view: Option<Rect>,
    pub(super) background: Option<Color>,
    pub(super) resolution: f64,
    pub(super) rasterizer: Rasterizer,
    pub(super) title: Option<String>,
    pub(super) is_searchable: bool,
}

/// What turns a figure into pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rasterizer {
    /// Inks each pixel by the share of its area that is covered, so thin lines and small text keep
    /// their weight.
    #[default]
    Exact,
    /// tiny-skia, with its own strokes, fills and masks. It gives a second opinion in a visual
    /// test, and matches what else a program draws with it. It samples a pixel 4 × 4, and has
    /// a [limit](crate::limits::MAX_TINY_SKIA_COORDINATE) of its own.
    TinySkia,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Sizing {
    Scale(f64),
    Fit(Size),
}

/// A figure on a page whose lower left corner is the origin.
pub(super) struct PageLayout {
    pub size: Size,
    pub placement: SheetPlacement,
}

impl PageLayout {
    /// The same page with the origin in its upper left corner, and y down.
    pub fn y_down(mut self) -> Self {
        let flip = Affine::FLIP_Y.then_translate(Vec2::new(0.0, self.size.height));
        self.placement.map = flip * self.placement.map;
        self
    }
}

impl Default for Page {
    fn default() -> Self {
        Self {
            sizing: Sizing::Scale(1.0),
            margin: 2.0,
            view: None,
            background: None,
            resolution: 72.0,
            rasterizer: Rasterizer::Exact,
            title: None,
            is_searchable: true,
        }
    }
}

impl Page {
    /// The default page.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes one unit of the figure this many points, instead of [fitting](Self::fit) it.
    pub fn scale(self, points_per_unit: f64) -> Self {
        Self { sizing: Sizing::Scale(points_per_unit), ..self }
    }

    /// Gives the page this size, and centres the figure on it as large as fits within the margin.
    pub fn fit(self, width: f64, height: f64) -> Self {
        Self { sizing: Sizing::Fit(Size::new(width, height)), ..self }
    }

    /// The space round the figure, in points.
    pub fn margin(self, margin: f64) -> Self {
        Self { margin, ..self }
    }

    /// Lays out this box of the figure instead of the box of its ink.
    pub fn view(self, view: Rect) -> Self {
        Self { view: Some(view), ..self }
    }

    /// Paints the page first.
    pub fn background(self, color: Color) -> Self {
        Self { background: Some(color), ..self }
    }

    /// The pixels per inch of an image. A PNG states it, so that a document sets it at its true size.
    pub fn resolution(self, pixels_per_inch: f64) -> Self {
        Self { resolution: pixels_per_inch, ..self }
    }

    /// What draws an image. It has no bearing on the other formats.
    ///
    /// ```
    /// # #[cfg(feature = "raster")] {
    /// use osculate::{Color, Figure, NormPath, Page, figure::Rasterizer};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0H4V4H0Z")?, Color::BLACK);
    /// let pixmap = figure.to_pixmap(&Page::new().rasterizer(Rasterizer::TinySkia))?;
    /// assert_eq!([1, 2].map(|x| pixmap.pixel(x, 4).unwrap().alpha()), [0, 255]);
    /// # }
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rasterizer(self, rasterizer: Rasterizer) -> Self {
        Self { rasterizer, ..self }
    }

    /// The title of an SVG, PDF or EPS file. It is not drawn, and a PNG has none.
    pub fn title(self, title: impl Into<String>) -> Self {
        Self { title: Some(title.into()), ..self }
    }

    /// Whether an SVG or PDF file has the words of its labels as unseen text over their outlines, so
    /// that they can be found and copied. By default it has. The picture is the same either way.
    ///
    /// ```
    /// # #[cfg(feature = "text")] {
    /// use osculate::{Color, Figure, Page, text::TextStyle};
    ///
    /// let mut figure = Figure::new();
    /// figure.label(&TextStyle::new(10.0).label("cusp")?, Color::BLACK);
    /// assert!(figure.to_svg(&Page::new())?.contains(">cusp</text>"));
    /// assert!(!figure.to_svg(&Page::new().searchable(false))?.contains("cusp"));
    /// # }
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn searchable(self, is_searchable: bool) -> Self {
        Self { is_searchable, ..self }
    }

    pub(super) fn layout(&self, ink: Option<Rect>) -> Result<PageLayout> {
        let margin = check::non_negative("the margin", self.margin)?;
        check::positive("the resolution", self.resolution)?;
        self.background.map(Color::checked).transpose()?;
        let view = self.view.or(ink).unwrap_or_default();
        let corner = Anchor::SouthWest.of(view)?;
        let view = view.abs().size().to_rect();
        let (size, map) = match self.sizing {
            Sizing::Scale(scale) => {
                let size = view.size() * check::positive("the scale", scale)?
                    + Size::new(2.0 * margin, 2.0 * margin);
                (size, Affine::scale(scale).then_translate(Vec2::new(margin, margin)))
            }
            Sizing::Fit(size) => {
                check::positive("the width within the margin", size.width - 2.0 * margin)?;
                check::positive("the height within the margin", size.height - 2.0 * margin)?;
                (size, fit(view, size.to_rect().inset(-margin), Anchor::Center)?)
            }
        };
        if size.min_side() < 0.01 {
            return Err(Error::invalid(
                "the page would be less than 0.01 points across; give it a margin or a scale",
            ));
        }
        let reach = SheetLimit { limit: MAX_PAGE_COORDINATE, unit: "points" };
        reach.check(size.max_side())?;
        Ok(PageLayout { size, placement: SheetPlacement { shift: -corner.to_vec2(), map, reach } })
    }
}
