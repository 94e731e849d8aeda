//! From characters to placed glyph outlines.

use core::fmt;

use kurbo::PathEl;
use skrifa::MetadataProvider;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::raw::TableProvider;

use super::label::{Cluster, Label};
use crate::normpath::NormPath;
use crate::{Place, check, prelude::*};

/// An OpenType or TrueType font.
#[derive(Clone)]
pub struct Font {
    data: Vec<u8>,
    index: u32,
    shaper: harfrust::Font,
    units_per_em: f64,
}

fn font_error(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Font, message)
}

fn parse(data: &[u8], index: u32) -> Result<skrifa::FontRef<'_>> {
    skrifa::FontRef::from_index(data, index)
        .map_err(|cause| font_error(format!("the font cannot be read: {cause}")))
}

impl Font {
    /// The font in the contents of a file; the first, if it is a collection.
    ///
    /// # Errors
    /// If the data is not a font with outlines.
    pub fn new(data: impl Into<Vec<u8>>) -> Result<Self> {
        Self::from_collection(data, 0)
    }

    /// The font at `index` in the contents of a collection file.
    ///
    /// # Errors
    /// If there is no such font with outlines.
    pub fn from_collection(data: impl Into<Vec<u8>>, index: u32) -> Result<Self> {
        let data = data.into();
        let font = parse(&data, index)?;
        let units = font.head().ok().map(|head| head.units_per_em()).filter(|&units| units > 0);
        let units = units.filter(|_| font.outline_glyphs().format().is_some());
        let (Some(units), Some(shaper)) = (units, harfrust::Font::new(data.clone(), index)) else {
            return Err(font_error("the font has no outlines that can be read"));
        };
        Ok(Self { data, index, shaper, units_per_em: units.into() })
    }

    /// `text` set with an em of `size`, with the font's kerning, ligatures and marks.
    ///
    /// # Errors
    /// Names the place of a character that the font lacks, such as a line break; or the font is
    /// broken, or `size` is not positive.
    pub fn label(&self, text: &str, size: f64) -> Result<Label> {
        let scale = check::positive("the size", size)? / self.units_per_em;
        check::pieces("segments", 32.0 * text.len() as f64)?;
        let mut buffer = harfrust::Buffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        harfrust::shape(
            &harfrust::ShaperFont::new(&self.shaper),
            &mut buffer,
            harfrust::ShapeOptions::new(),
        )
        .map_err(|cause| font_error(format!("the text cannot be shaped: {cause:?}")))?;

        let font = parse(&self.data, self.index)?;
        let (outlines, mut clusters, mut pen, mut last) =
            (font.outline_glyphs(), Vec::<Cluster>::new(), 0.0, None);
        for (glyph, placed) in buffer.glyph_infos().iter().zip(buffer.glyph_positions()) {
            let offset = Some(glyph.cluster as usize)
                .filter(|&offset| text.is_char_boundary(offset))
                .unwrap_or(0);
            let lacking = || {
                let character = text[offset..].chars().next().unwrap_or_default();
                font_error(format!("the font has no glyph for {character:?}"))
                    .at(Place::in_text(text, offset))
            };
            let outline = outlines
                .get(glyph.glyph_id.into())
                .filter(|_| glyph.glyph_id != 0)
                .ok_or_else(lacking)?;
            let mut drawn = Drawing::default();
            outline
                .draw(DrawSettings::unhinted(Size::unscaled(), LocationRef::default()), &mut drawn)
                .map_err(|cause| {
                    font_error(format!("a glyph cannot be drawn: {cause}"))
                        .at(Place::in_text(text, offset))
                })?;
            let origin = Vec2::new(pen + f64::from(placed.x_offset), placed.y_offset.into());
            let outline = NormPath::from_elements(drawn.path)?
                .mapped(|point| ((point.to_vec2() + origin) * scale).to_point())?;
            let start = pen * scale;
            pen += f64::from(placed.x_advance);
            match clusters.last_mut().filter(|_| last == Some(offset)) {
                Some(cluster) => {
                    (cluster.outline, cluster.end) =
                        (NormPath::concat([&cluster.outline, &outline]), pen * scale)
                }
                None => clusters.push(Cluster { outline, start, end: pen * scale }),
            }
            last = Some(offset);
        }
        let metrics = font.metrics(Size::unscaled(), LocationRef::default());
        Ok(Label::new(
            clusters,
            pen * scale,
            f64::from(metrics.ascent) * scale,
            -f64::from(metrics.descent) * scale,
        ))
    }
}

impl fmt::Debug for Font {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("bytes", &self.data.len())
            .field("index", &self.index)
            .finish_non_exhaustive()
    }
}

/// Collects elements unchecked: `BezPath`'s own methods assert on a glyph that does not start with a move.
#[derive(Default)]
struct Drawing {
    path: Vec<PathEl>,
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl OutlinePen for Drawing {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.push(PathEl::MoveTo(point(x, y)));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.push(PathEl::LineTo(point(x, y)));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.path.push(PathEl::QuadTo(point(cx, cy), point(x, y)));
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.path.push(PathEl::CurveTo(point(ax, ay), point(bx, by), point(x, y)));
    }

    fn close(&mut self) {
        self.path.push(PathEl::ClosePath);
    }
}
