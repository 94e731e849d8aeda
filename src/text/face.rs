//! One typeface of one file: its measures and the outlines of its glyphs.

use core::ops::RangeInclusive;

use harfrust::Script;
use harfrust::font::{Blob, Variation};
use kurbo::PathEl;
use skrifa::instance::Size;
use skrifa::outline::{DrawSettings, OutlineGlyphCollection, OutlinePen};
use skrifa::raw::TableProvider;
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use crate::normpath::NormPath;
use crate::prelude::*;

/// The height of the capitals, in em, of a font that neither states it nor has an H.
const USUAL_CAP_HEIGHT: f64 = 0.7;

/// A typeface with its settings. Clones share the file's bytes.
#[derive(Clone)]
pub(super) struct Face {
    pub data: Blob,
    pub index: u32,
    /// It also holds the place on the variation axes.
    pub shaper: harfrust::Font,
    pub variations: Vec<Variation>,
    pub features: Vec<harfrust::Feature>,
    pub units_per_em: f64,
    /// For a file with no kerning or ligatures of its own: the kern between two characters, in em.
    /// Such a face also gets the ligatures of f.
    pub supplied_kern: Option<fn(char, char) -> f64>,
    /// How far its outlines are moved outwards, in the font's units. They must wind as CFF's do.
    pub thickening: f64,
}

/// One character, unshaped, in em.
#[cfg(feature = "math")]
#[derive(Default)]
pub(super) struct Letter {
    pub outline: NormPath,
    pub advance: f64,
}

/// The heights of a face's lines, in em.
pub(super) struct Heights {
    pub ascent: f64,
    pub descent: f64,
    pub capitals: f64,
}

pub(super) fn font_error(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Font, message)
}

fn parse(data: &[u8], index: u32) -> Result<FontRef<'_>> {
    FontRef::from_index(data, index).map_err(|cause| {
        let unpack = "unpack it to an OpenType or TrueType file first";
        font_error(match data.first_chunk::<4>() {
            Some(b"wOFF") => format!("the font is compressed as WOFF; {unpack}"),
            Some(b"wOF2") => format!("the font is compressed as WOFF2; {unpack}"),
            Some(b"ttcf" | b"OTTO" | b"true" | [0, 1, 0, 0]) => {
                format!("the font cannot be read: {cause}")
            }
            _ => "the data is not an OpenType or TrueType font".into(),
        })
    })
}

impl Face {
    pub fn new(data: Blob, index: u32) -> Result<Self> {
        let file = parse(&data, index)?;
        let has_outlines = file.outline_glyphs().format().is_some();
        if !has_outlines && !file.bitmap_strikes().is_empty() {
            return Err(font_error("the font has only bitmaps, and a label needs outlines"));
        }
        let units = file.head().map_or(0, |head| head.units_per_em());
        let shaper = harfrust::Font::new(data.clone(), index)
            .filter(|_| has_outlines && units > 0)
            .ok_or_else(|| font_error("the font has no outlines that can be read"))?;
        Ok(Self {
            data,
            index,
            shaper,
            variations: Vec::new(),
            features: Vec::new(),
            units_per_em: units.into(),
            supplied_kern: None,
            thickening: 0.0,
        })
    }

    /// One of the files that are compiled into the program.
    pub fn built_in(file: impl Into<Blob>) -> Self {
        Self::new(file.into(), 0).expect("the built-in fonts are valid")
    }

    /// The range of an axis, if the font varies along it.
    pub fn axis(&self, tag: Tag) -> Option<RangeInclusive<f32>> {
        self.shaper.axes().get_by_tag(tag).map(|axis| axis.min_value()..=axis.max_value())
    }

    pub fn vary(&mut self, tag: Tag, value: f32) {
        self.variations.retain(|earlier| earlier.tag != tag);
        self.variations.push(Variation::new(tag, value));
        self.shaper = self.shaper.instance_builder().variations(&self.variations).build();
    }

    /// Whether a feature that is on by default has been left on.
    pub fn keeps_feature(&self, tag: &[u8; 4]) -> bool {
        let setting = self.features.iter().rfind(|feature| feature.tag == Tag::new(tag));
        setting.is_none_or(|feature| feature.value > 0)
    }

    #[cfg(feature = "math")]
    pub fn letter(&self, character: char) -> Result<Option<Letter>> {
        let Some(id) = self.glyph_of(character) else { return Ok(None) };
        let glyphs = self.glyphs()?;
        let Some(outline) = glyphs.outline(id)? else { return Ok(None) };
        let metrics = glyphs.file.glyph_metrics(Size::unscaled(), self.shaper.normalized_coords());
        Ok(Some(Letter {
            outline: outline.transformed(Affine::scale(self.units_per_em.recip()))?,
            advance: metrics.advance_width(id).map_or(0.0, f64::from) / self.units_per_em,
        }))
    }

    pub fn glyphs(&self) -> Result<Glyphs<'_>> {
        let file = parse(&self.data, self.index)?;
        Ok(Glyphs { face: self, outlines: file.outline_glyphs(), file })
    }

    pub fn glyph_of(&self, character: char) -> Option<GlyphId> {
        self.shaper.charmap().map_unicode(character).filter(|&id| id != GlyphId::NOTDEF)
    }

    /// Apple's layout tables, and the old table of kerning, do not list features by tag.
    pub fn may_have_feature(&self, tag: Tag) -> Result<bool> {
        let file = parse(&self.data, self.index)?;
        let lists = [
            file.gsub().and_then(|table| table.feature_list()),
            file.gpos().and_then(|table| table.feature_list()),
        ];
        let mut records = lists.iter().flatten().flat_map(|list| list.feature_records());
        Ok(records.any(|record| record.feature_tag() == tag)
            || file.morx().is_ok()
            || tag == Tag::new(b"kern") && file.kern().is_ok())
    }

    pub fn heights(&self) -> Result<Heights> {
        let glyphs = self.glyphs()?;
        let metrics = glyphs.file.metrics(Size::unscaled(), self.shaper.normalized_coords());
        let stated = metrics.cap_height.map(f64::from).filter(|&height| height > 0.0);
        let capitals = match (stated, self.glyph_of('H')) {
            (None, Some(id)) => glyphs.outline(id)?.and_then(|h| h.bbox()).map(|ink| ink.y1),
            _ => stated,
        };
        Ok(Heights {
            ascent: f64::from(metrics.ascent) / self.units_per_em,
            descent: -f64::from(metrics.descent) / self.units_per_em,
            capitals: capitals.map_or(USUAL_CAP_HEIGHT, |height| height.abs() / self.units_per_em),
        })
    }
}

/// A face that is open for drawing.
pub(super) struct Glyphs<'a> {
    face: &'a Face,
    file: FontRef<'a>,
    outlines: OutlineGlyphCollection<'a>,
}

impl Glyphs<'_> {
    /// The outline in the font's units, or `None` if the glyph is missing or only a picture.
    pub fn outline(&self, id: GlyphId) -> Result<Option<NormPath>> {
        let Some(glyph) = self.outlines.get(id).filter(|_| id != GlyphId::NOTDEF) else {
            return Ok(None);
        };
        let settings =
            DrawSettings::unhinted(Size::unscaled(), self.face.shaper.normalized_coords());
        let mut drawn = GlyphSink::default();
        glyph
            .draw(settings, &mut drawn)
            .map_err(|cause| font_error(format!("a glyph cannot be drawn: {cause}")))?;
        if self.face.thickening != 0.0 {
            let contours = drawn.path.split_mut(|element| *element == PathEl::ClosePath);
            contours.for_each(|contour| thicken(contour, self.face.thickening));
        }
        let outline = NormPath::from_elements(drawn.path)?;
        // A colour font leaves a blank, or some stray points, where its picture goes.
        let is_placeholder = outline.signed_area() == 0.0 && self.is_picture(id);
        Ok((!is_placeholder).then(|| counter_clockwise(outline)))
    }

    /// Whether the font paints this glyph in colour layers, as a bitmap or as SVG.
    pub fn is_picture(&self, id: GlyphId) -> bool {
        let strikes = self.file.bitmap_strikes();
        // A plain font can have bitmaps for small sizes too, and blank ones among them.
        let is_colored = strikes.format() != Some(skrifa::bitmap::BitmapFormat::Ebdt);
        self.file.color_glyphs().get(id).is_some()
            || is_colored && strikes.glyph_for_size(Size::unscaled(), id).is_some()
            || self.file.svg().is_ok_and(|table| table.glyph_data(id).is_some())
    }
}

/// Moves each side of the control polygon to its right `by` a small length.
fn thicken(contour: &mut [PathEl], by: f64) {
    let mut points: Vec<&mut Point> = Vec::new();
    for element in contour {
        match element {
            PathEl::MoveTo(end) | PathEl::LineTo(end) => points.push(end),
            PathEl::QuadTo(handle, end) => points.extend([handle, end]),
            PathEl::CurveTo(first, second, end) => points.extend([first, second, end]),
            PathEl::ClosePath => {}
        }
    }
    let polygon: Vec<Point> = points.iter().map(|point| **point).collect();
    for (index, point) in points.into_iter().enumerate() {
        let mut others =
            polygon[index..].iter().chain(&polygon[..index]).filter(|other| **other != *point);
        let (Some(&after), Some(&before)) = (others.next(), others.next_back()) else { continue };
        let [arriving, leaving] =
            [*point - before, after - *point].map(|side| -side.normalize().turn_90());
        // The miter of a sharp corner is cut short.
        *point += (arriving + leaving) * by / (1.0 + arriving.dot(leaving)).max(0.5);
    }
}

/// TrueType and CFF wind opposite ways, and would leave holes where their glyphs overlap.
pub(super) fn counter_clockwise(path: NormPath) -> NormPath {
    if path.signed_area() < 0.0 { path.reversed() } else { path }
}

/// `None` for a space, a digit or a mark, which many scripts share.
pub(super) fn own_script(character: char) -> Option<Script> {
    Some(harfrust::unicode::script(character.into()))
        .filter(|script| ![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(script))
}

/// Collects elements unchecked: `BezPath`'s own methods assert on a glyph that does not start with a move.
#[derive(Default)]
struct GlyphSink {
    path: Vec<PathEl>,
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

impl OutlinePen for GlyphSink {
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
