//! From the characters of a paragraph to clusters of glyphs.
//!
//! harfrust shapes one run of one direction, script and font. So a paragraph is cut where the first
//! two change, and what a font lacks is shaped again in the next.

use core::ops::Range;

use harfrust::{Buffer, Direction, GlyphInfo, Script, ShapeOptions, ShaperFont};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::Font;
use super::face::{Face, Glyphs, font_error};
use crate::normpath::{Assembler, NormPath};
use crate::{Place, check, prelude::*};

/// Ink that is set already, such as a formula, and stands for some bytes of the text.
pub(super) struct Insert {
    pub bytes: Range<usize>,
    pub outline: NormPath,
    pub advance: f64,
}

/// Glyphs that stay together, drawn from their own origin.
pub(super) struct Shaped {
    /// The first byte of the text that they stand for.
    pub offset: usize,
    pub level: Level,
    pub outline: NormPath,
    pub advance: f64,
    pub is_insert: bool,
}

/// Clusters in the order of reading.
pub(super) struct Paragraph {
    pub clusters: Vec<Shaped>,
    pub is_right_to_left: bool,
}

/// Bytes of one direction and script.
#[derive(Clone)]
struct TextRun {
    bytes: Range<usize>,
    level: Level,
    script: Option<Script>,
}

/// Shapes the paragraphs of one text, in order.
pub(super) struct Shaper<'a> {
    font: &'a Font,
    faces: Vec<&'a Face>,
    size: f64,
    source: &'a str,
    /// The source, with each byte of an insert replaced by [`MASK`].
    masked: String,
    /// Those that are still to come.
    inserts: &'a [Insert],
    segments: usize,
}

/// It has no direction or script, and a line breaks round it as round a letter.
const MASK: &str = "@";

impl<'a> Shaper<'a> {
    pub fn new(font: &'a Font, size: f64, source: &'a str, inserts: &'a [Insert]) -> Self {
        let mut masked = String::with_capacity(source.len());
        for Insert { bytes, .. } in inserts {
            masked += &source[masked.len()..bytes.start];
            masked += &MASK.repeat(bytes.len());
        }
        masked += &source[masked.len()..];
        Self { font, faces: font.faces().collect(), size, source, masked, inserts, segments: 0 }
    }

    /// The text as direction and line breaks see it. Its bytes correspond to the source's.
    pub fn text(&self) -> &str {
        &self.masked
    }

    pub fn paragraph(&mut self, bytes: Range<usize>) -> Result<Paragraph> {
        let bidi = ParagraphBidiInfo::new(&self.masked[bytes.clone()], None);
        let is_right_to_left = bidi.paragraph_level.is_rtl();
        let levels = bidi.reordered_levels(0..bytes.len());
        let mut clusters = Vec::new();
        let mut next = bytes.start;
        while next < bytes.end {
            let level = levels[next - bytes.start];
            let upcoming = self.inserts.first().filter(|insert| insert.bytes.start < bytes.end);
            if let Some(insert) = upcoming.filter(|insert| insert.bytes.start == next) {
                clusters.push(Shaped {
                    offset: next,
                    level,
                    outline: insert.outline.clone(),
                    advance: insert.advance,
                    is_insert: true,
                });
                next = insert.bytes.end;
                self.inserts = &self.inserts[1..];
            } else {
                let end = upcoming.map_or(bytes.end, |insert| insert.bytes.start);
                let run = first_run(&self.masked, next..end, &levels[next - bytes.start..]);
                next = run.bytes.end;
                self.shape(run, 0, &mut clusters)?;
            }
        }
        Ok(Paragraph { clusters, is_right_to_left })
    }

    /// Appends the clusters of `run`, from the face of this `rank` or later ones.
    fn shape(&mut self, run: TextRun, rank: usize, clusters: &mut Vec<Shaped>) -> Result<()> {
        let face = self.faces[rank];
        let glyphs = face.glyphs()?;
        let buffer = self.shaped_buffer(&run, face)?;
        let mut positions = buffer.glyph_positions();
        let mut drawn = Vec::new();
        for infos in buffer.glyph_infos().chunk_by(|a, b| a.cluster == b.cluster) {
            let (own, later) = positions.split_at(infos.len());
            positions = later;
            let offset = infos[0].cluster as usize;
            let ink = self.draw(&glyphs, infos, own, self.size / face.units_per_em);
            drawn.push((
                offset,
                ink.map_err(|error| error.at(Place::in_text(self.source, offset)))?,
            ));
        }
        drawn.compact_sort_by_key(|&(offset, _)| offset);

        let mut drawn = drawn.into_iter().peekable();
        while let Some((offset, ink)) = drawn.next() {
            if let Some((outline, advance)) = ink {
                let level = run.level;
                clusters.push(Shaped { offset, level, outline, advance, is_insert: false });
                continue;
            }
            let has_fallback = rank + 1 < self.faces.len();
            // Neighbours go to the next font together, so that they can join there.
            while drawn.next_if(|(_, ink)| has_fallback && ink.is_none()).is_some() {}
            let bytes = offset..drawn.peek().map_or(run.bytes.end, |&(next, _)| next);
            if !has_fallback {
                return Err(self.font.lacks(&self.source[bytes], self.source, offset));
            }
            self.shape(TextRun { bytes, ..run }, rank + 1, clusters)?;
        }
        Ok(())
    }

    fn shaped_buffer(&self, run: &TextRun, face: &Face) -> Result<Buffer> {
        let mut buffer = Buffer::new();
        for (index, character) in self.masked[run.bytes.clone()].char_indices() {
            buffer.push(character.into(), (run.bytes.start + index) as u32);
        }
        buffer.set_pre_context(&self.masked[..run.bytes.start]);
        buffer.set_post_context(&self.masked[run.bytes.end..]);
        buffer.set_script(run.script);
        buffer.set_direction(if run.level.is_rtl() {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        let options = ShapeOptions::new().features(&face.features);
        harfrust::shape(&ShaperFont::new(&face.shaper), &mut buffer, options)
            .map_err(|cause| font_error(format!("the text cannot be shaped: {cause:?}")))?;
        if !buffer.allocation_successful() {
            let message = "the text takes more work to shape than the shaper allows";
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        Ok(buffer)
    }

    /// The outline and the advance of one cluster, or `None` if a glyph of it is missing.
    fn draw(
        &mut self,
        glyphs: &Glyphs<'_>,
        infos: &[GlyphInfo],
        positions: &[harfrust::GlyphPosition],
        scale: f64,
    ) -> Result<Option<(NormPath, f64)>> {
        let mut ink = Assembler::new();
        let mut pen = 0.0;
        for (info, position) in infos.iter().zip(positions) {
            let Some(outline) = glyphs.outline(info.glyph_id.into())? else { return Ok(None) };
            self.segments += outline.segment_count();
            check::pieces("or more segments", self.segments as f64)?;
            let origin = Vec2::new(pen + f64::from(position.x_offset), position.y_offset.into());
            ink.add_path(&outline.mapped(|point| ((point.to_vec2() + origin) * scale).to_point())?);
            pen += f64::from(position.x_advance);
        }
        Ok(Some((ink.finish()?, pen * scale)))
    }
}

/// The run that starts `bytes`, whose embedding levels start `levels`. Spaces, digits and marks
/// have no script, and go with the letters round them.
fn first_run(text: &str, bytes: Range<usize>, levels: &[Level]) -> TextRun {
    let mut run = TextRun { bytes: bytes.clone(), level: levels[0], script: None };
    for (index, character) in text[bytes].char_indices() {
        let script = own_script(character);
        let is_other_script = script.zip(run.script).is_some_and(|(new, old)| new != old);
        if levels[index] != run.level || is_other_script {
            run.bytes.end = run.bytes.start + index;
            break;
        }
        run.script = run.script.or(script);
    }
    run
}

pub(super) fn own_script(character: char) -> Option<Script> {
    Some(harfrust::unicode::script(character.into()))
        .filter(|script| ![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(script))
}
