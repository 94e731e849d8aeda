//! Writing PDF, on pdf-writer.

use core::mem;

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::types::{PaintType, TilingType};
use pdf_writer::{Filter, Name, Obj, Pdf, Ref, TextStr};

use super::content::ContentStream;
use super::drawing::{BLEED, Drawing, DrawingStep, NativePaint, NativePattern, NativeTile};
use super::number::DECIMALS;
use super::pdf_stream::{Stream, WrittenPattern};
use super::repeats::GLYPH_DECIMALS;
use super::shading::{Channels, Object, pattern_entries};
use crate::figure::paint::Shading;
use crate::figure::sheet::Region;
use crate::figure::{Figure, Page};
use crate::limits::MAX_PDF_SIDE;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// PDF 1.2 is the first with deflated streams.
const MINOR_VERSION: u8 = 2;

/// PDF 1.3 is the first with gradients.
const MINOR_VERSION_WITH_SHADINGS: u8 = 3;

/// PDF 1.4 is the first with transparency.
const MINOR_VERSION_WITH_OPACITY: u8 = 4;

impl Figure {
    /// The figure as a compressed PDF file of one page (feature `pdf`). It claims version 1.2, or
    /// 1.3 if it has a gradient, or 1.4 if anything is translucent.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`, or a size past the [limits](crate::limits).
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::circle((0.0, 0.0), 20.0)?, Color::TEAL);
    /// assert!(figure.to_pdf(&Page::new())?.starts_with(b"%PDF-1.2"));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_pdf(&self, page: &Page) -> Result<Vec<u8>> {
        let layout = page.layout(self.bbox()?)?;
        let side = layout.size.max_side();
        if side > MAX_PDF_SIDE {
            let message =
                format!("a PDF page is at most {MAX_PDF_SIDE} points across, not {side:.0}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        #[cfg(feature = "text")]
        let words = self.words(page, &layout)?;
        let drawing = Drawing::new(self, layout, page.background)?.with_shared_glyphs()?;
        let mut document = Document::new();
        let glyphs: Vec<Ref> =
            drawing.glyphs.iter().map(|glyph| document.add_glyph(glyph)).collect();
        for pattern in &drawing.patterns {
            document.add_pattern(pattern)?;
        }
        let stream = document.add_operations(&drawing.operations, &glyphs);
        #[cfg(feature = "text")]
        let stream = document.add_words(&words, stream);
        Ok(document.finish(&stream, drawing.size.to_rect(), page.title.as_deref()))
    }
}

struct Document {
    pdf: Pdf,
    next_id: Ref,
    minor_version: u8,
    /// Those of the drawing, as far as they are written.
    patterns: Vec<WrittenPattern>,
}

impl Document {
    fn new() -> Self {
        Self {
            pdf: Pdf::new(),
            next_id: Ref::new(1),
            minor_version: MINOR_VERSION,
            patterns: Vec::new(),
        }
    }

    fn require(&mut self, minor_version: u8) {
        self.minor_version = self.minor_version.max(minor_version);
    }

    fn add_pattern(&mut self, pattern: &NativePattern) -> Result<()> {
        let written = match pattern {
            NativePattern::Gradient { shading, bounds } => WrittenPattern {
                id: self.add_shading(shading, *bounds, Channels::Rgb)?,
                mask: (!shading.is_opaque())
                    .then(|| self.add_mask(shading, *bounds))
                    .transpose()?,
            },
            NativePattern::Tile(tile) => WrittenPattern { id: self.add_tile(tile), mask: None },
        };
        self.patterns.push(written);
        Ok(())
    }

    fn add_shading(&mut self, shading: &Shading, bounds: Rect, channels: Channels) -> Result<Ref> {
        self.require(MINOR_VERSION_WITH_SHADINGS);
        let mut entries = pattern_entries(shading, bounds, channels)?;
        entries.push(("Matrix", Object::Numbers(shading.map.as_coeffs().into())));
        let id = self.next_id.bump();
        write_object(self.pdf.indirect(id), &Object::Dictionary(entries));
        Ok(id)
    }

    /// A form that shows the opacities of `shading` as greys.
    fn add_mask(&mut self, shading: &Shading, bounds: Rect) -> Result<Ref> {
        self.require(MINOR_VERSION_WITH_OPACITY);
        let greys = self.add_shading(shading, bounds, Channels::Alpha)?;
        let mut stream = Stream::default();
        stream.patterns.insert(0, WrittenPattern { id: greys, mask: None });
        stream.content.set_fill_paint(NativePaint::Pattern(0));
        stream
            .content
            .fill(&Region { path: NormPath::rect(bounds)?, rule: FillRule::NonZero }, DECIMALS);
        let id = self.next_id.bump();
        let data = deflated(&stream.content);
        let mut form = self.pdf.form_xobject(id, &data);
        form.bbox(rectangle(bounds.expand())).filter(Filter::FlateDecode);
        form.group().transparency().color_space().device_gray();
        stream.declare(form.resources());
        Ok(id)
    }

    fn add_tile(&mut self, NativeTile { size, operations, map, .. }: &NativeTile) -> Ref {
        let stream = self.add_operations(operations, &[]);
        let id = self.next_id.bump();
        let data = deflated(&stream.content);
        let mut tile = self.pdf.tiling_pattern(id, &data);
        // The other types let a viewer round each cell to whole pixels, so that the repeats drift.
        tile.paint_type(PaintType::Colored).tiling_type(TilingType::NoDistortion);
        tile.bbox(rectangle(size.to_rect())).x_step(size.width as f32).y_step(size.height as f32);
        tile.matrix(map.as_coeffs().map(|value| value as f32)).filter(Filter::FlateDecode);
        stream.declare(tile.resources());
        id
    }

    /// A form that takes its colour and opacity from where it is placed.
    fn add_glyph(&mut self, glyph: &Region) -> Ref {
        let mut content = ContentStream::default();
        content.fill(glyph, GLYPH_DECIMALS);
        let bounds = glyph.path.control_box().unwrap_or_default().inflate(BLEED, BLEED).expand();
        let id = self.next_id.bump();
        let data = deflated(&content);
        let mut form = self.pdf.form_xobject(id, &data);
        form.bbox(rectangle(bounds)).filter(Filter::FlateDecode);
        form.resources();
        id
    }

    /// A form that is painted by itself, and then laid on.
    fn add_group(&mut self, stream: &Stream, ink: Rect) -> Ref {
        let id = self.next_id.bump();
        let data = deflated(&stream.content);
        let mut form = self.pdf.form_xobject(id, &data);
        form.bbox(rectangle(ink.inflate(BLEED, BLEED).expand())).filter(Filter::FlateDecode);
        form.group().transparency().isolated(true);
        stream.declare(form.resources());
        id
    }

    /// Adds the groups among `operations`, and gives their own stream.
    fn add_operations(&mut self, operations: &[DrawingStep], glyphs: &[Ref]) -> Stream {
        let mut stream = Stream::default();
        let mut enclosing = Vec::new();
        for operation in operations {
            match operation {
                DrawingStep::Fill { region, paint } => {
                    stream.paint_with(*paint, &self.patterns, |content| {
                        content.set_fill_paint(*paint);
                        content.fill(region, DECIMALS);
                    })
                }
                DrawingStep::Copies { copies, color } => stream.paint(color.opacity(), |stream| {
                    stream.content.set_fill_paint(NativePaint::Color(*color));
                    copies.iter().for_each(|copy| stream.place_glyph(copy, glyphs));
                }),
                DrawingStep::Stroke { path, pen, paint } => {
                    stream.paint_with(*paint, &self.patterns, |content| {
                        content.stroke(path, pen, *paint)
                    })
                }
                DrawingStep::Clip(region) => {
                    stream.content.save_state();
                    stream.content.clip(region);
                }
                DrawingStep::EndClip => stream.content.restore_state(),
                &DrawingStep::Fade { opacity, bounds } => {
                    enclosing.push((mem::take(&mut stream), opacity, bounds));
                }
                DrawingStep::EndFade => {
                    let Some((outer, opacity, bounds)) = enclosing.pop() else { continue };
                    let group = self.add_group(&mem::replace(&mut stream, outer), bounds);
                    stream.paint(opacity, |stream| stream.place(group));
                    self.require(MINOR_VERSION_WITH_OPACITY);
                }
            }
        }
        if !stream.opacities.is_empty() {
            self.require(MINOR_VERSION_WITH_OPACITY);
        }
        stream
    }

    #[cfg(feature = "text")]
    fn add_words(
        &mut self,
        lines: &[crate::text::transcript::TranscriptLine],
        mut stream: Stream,
    ) -> Stream {
        stream.fonts =
            super::pdf_words::write(lines, &mut stream.content, &mut self.pdf, &mut self.next_id);
        stream
    }

    fn finish(mut self, stream: &Stream, bounds: Rect, title: Option<&str>) -> Vec<u8> {
        let [catalog, tree, leaf, contents, info] = [(); 5].map(|()| self.next_id.bump());
        let pdf = &mut self.pdf;
        pdf.set_version(1, self.minor_version);
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([leaf]).count(1);
        stream.declare(
            pdf.page(leaf).parent(tree).media_box(rectangle(bounds)).contents(contents).resources(),
        );
        pdf.stream(contents, &deflated(&stream.content)).filter(Filter::FlateDecode);
        if let Some(title) = title {
            pdf.document_info(info).title(TextStr(title));
        }
        self.pdf.finish()
    }
}

fn write_object(target: Obj<'_>, object: &Object) {
    match object {
        Object::True => target.primitive(true),
        Object::Integer(value) => target.primitive(*value),
        Object::Name(name) => target.primitive(Name(name.as_bytes())),
        Object::Numbers(values) => {
            _ = target.array().items(values.iter().map(|&value| value as f32))
        }
        Object::Array(items) => {
            let mut array = target.array();
            items.iter().for_each(|item| write_object(array.push(), item));
        }
        Object::Dictionary(entries) => {
            let mut dictionary = target.dict();
            for (key, value) in entries {
                write_object(dictionary.insert(Name(key.as_bytes())), value);
            }
        }
    }
}

fn rectangle(Rect { x0, y0, x1, y1 }: Rect) -> pdf_writer::Rect {
    pdf_writer::Rect::new(x0 as f32, y0 as f32, x1 as f32, y1 as f32)
}

fn deflated(content: &ContentStream) -> Vec<u8> {
    compress_to_vec_zlib(content.text.as_bytes(), CompressionLevel::DefaultLevel as u8)
}
