//! From the characters of a paragraph to clusters of glyphs.
//!
//! harfrust shapes one run of one direction, script and font. So a paragraph is cut where the first
//! two or the look change, and what a font lacks is shaped again in the next.

use core::ops::Range;
use std::collections::HashMap;
use std::collections::hash_map::Entry;

use harfrust::{Buffer, Direction, Script, ShapeOptions, ShaperFont};
use unicode_bidi::{Level, ParagraphBidiInfo};

use super::face::{Face, font_error, own_script};
use super::font::{Font, lack};
use super::label::Ink;
use super::styled::{Look, StyledText};
use crate::normpath::{Assembler, NormPath};
use crate::{check, prelude::*};

const SOFT_HYPHEN: &str = "\u{ad}";

/// What a face with a supplied kerning gets in place of the ligatures that its file does not list.
const LIGATURES: [(&str, char); 5] =
    [("ffi", 'ﬃ'), ("ffl", 'ﬄ'), ("ff", 'ﬀ'), ("fi", 'ﬁ'), ("fl", 'ﬂ')];

/// Glyphs that stay together, drawn from their own origin.
pub(super) struct Shaped {
    /// The first byte of the text that they stand for.
    pub offset: usize,
    /// What a search finds of them.
    pub text: String,
    pub level: Level,
    pub size: f64,
    /// None of them is empty.
    pub inks: Vec<Ink>,
    pub advance: f64,
    pub role: Role,
}

pub(super) enum Role {
    Text,
    Formula,
    /// Its advance depends on where it is in its line.
    Tab,
    /// With what takes its place at the end of a line.
    SoftHyphen(Box<Shaped>),
}

impl Shaped {
    pub fn is_formula(&self) -> bool {
        matches!(self.role, Role::Formula)
    }

    pub fn is_space(&self) -> bool {
        self.inks.is_empty() && self.text.starts_with(char::is_whitespace)
    }
}

/// Clusters in the order of reading.
pub(super) struct Paragraph {
    pub clusters: Vec<Shaped>,
    pub is_right_to_left: bool,
}

/// Bytes of one direction, script and look.
#[derive(Clone)]
struct TextRun {
    bytes: Range<usize>,
    level: Level,
    script: Option<Script>,
    look: Look,
}

/// The glyphs of one cluster in one face.
struct Drawn {
    offset: usize,
    /// `None` if a glyph is missing.
    outline: Option<NormPath>,
    advance: f64,
}

/// Shapes the paragraphs of one text.
pub(super) struct Shaper<'a> {
    font: &'a Font,
    styled: &'a StyledText<'a>,
    segments: usize,
}

impl<'a> Shaper<'a> {
    pub fn new(font: &'a Font, styled: &'a StyledText<'a>) -> Self {
        Self { font, styled, segments: 0 }
    }

    pub fn paragraph(&mut self, bytes: Range<usize>) -> Result<Paragraph> {
        let styled = self.styled;
        let bidi = ParagraphBidiInfo::new(&styled.text[bytes.clone()], None);
        let is_right_to_left = bidi.paragraph_level.is_rtl();
        let levels = bidi.reordered_levels(0..bytes.len());
        let mut clusters = Vec::new();
        let mut next = bytes.start;
        while next < bytes.end {
            let (stretch, levels) = (styled.stretch_at(next), &levels[next - bytes.start..]);
            let end = stretch.end.min(bytes.end);
            let run = first_run(&styled.text, next..end, levels, stretch.look);
            if let Some(formula) = &stretch.formula {
                let (text, inks) = (formula.source.clone(), formula.inks.clone());
                let blank = self.cluster(&run, next..end, NormPath::new(), formula.width);
                clusters.push(Shaped { text, inks, role: Role::Formula, ..blank });
            } else {
                let faces = self
                    .font
                    .faces(run.look.emphasis)
                    .map_err(|error| error.at(styled.place(next)))?;
                self.shape(&run, &faces, 0, &mut clusters)?;
            }
            next = run.bytes.end;
            if let Some(last) = clusters.last_mut().filter(|_| styled.leaves_italic_at(next)) {
                let reach = last.inks.iter().filter_map(|ink| ink.outline.bbox()).map(|ink| ink.x1);
                last.advance = reach.fold(last.advance, f64::max);
            }
        }
        Ok(Paragraph { clusters, is_right_to_left })
    }

    /// Appends the clusters of `run`, from the face of this `rank` or later ones.
    fn shape(
        &mut self,
        run: &TextRun,
        faces: &[Face],
        rank: usize,
        clusters: &mut Vec<Shaped>,
    ) -> Result<()> {
        let (text, face) = (&self.styled.text, &faces[rank]);
        let characters = characters(text, run.bytes.clone(), face);
        let mut drawn = self.draw(run, &characters, face)?.into_iter().peekable();
        while let Some(Drawn { offset, outline, mut advance }) = drawn.next() {
            let has_fallback = rank + 1 < faces.len();
            // Neighbours go to the next font together, so that they can join there.
            while drawn
                .next_if(|next| has_fallback && outline.is_none() && next.outline.is_none())
                .is_some()
            {}
            let bytes = offset..drawn.peek().map_or(run.bytes.end, |next| next.offset);
            let Some(outline) = outline else {
                if !has_fallback {
                    let (error, index) = lack(faces, &text[bytes]);
                    return Err(error.at(self.styled.place(offset + index)));
                }
                self.shape(&TextRun { bytes, ..*run }, faces, rank + 1, clusters)?;
                continue;
            };
            let pair = text[bytes.clone()]
                .chars()
                .last()
                .zip(text[bytes.end..run.bytes.end].chars().next());
            if let Some((kern, (left, right))) =
                face.supplied_kern.zip(pair).filter(|_| face.keeps_feature(b"kern"))
            {
                advance += run.look.size * kern(left, right);
            }
            let mut cluster = self.cluster(run, bytes.clone(), outline, advance);
            cluster.role = match &text[bytes] {
                "\t" => Role::Tab,
                SOFT_HYPHEN => Role::SoftHyphen(Box::new(self.hyphen(run, offset, faces)?)),
                _ => Role::Text,
            };
            clusters.push(cluster);
        }
        Ok(())
    }

    fn cluster(
        &self,
        run: &TextRun,
        bytes: Range<usize>,
        outline: NormPath,
        advance: f64,
    ) -> Shaped {
        let Look { size, color, .. } = run.look;
        let inks = if outline.is_empty() { Vec::new() } else { vec![Ink { outline, color }] };
        // These would keep a search from finding the word that holds them.
        let text = self.styled.text[bytes.clone()]
            .replace(['\u{ad}', '\u{200b}', '\u{2060}', '\u{feff}'], "");
        Shaped {
            offset: bytes.start,
            text,
            level: run.level,
            size,
            inks,
            advance,
            role: Role::Text,
        }
    }

    /// A hyphen at `offset`, from the first of `faces` that has one.
    fn hyphen(&mut self, run: &TextRun, offset: usize, faces: &[Face]) -> Result<Shaped> {
        let face = faces.iter().find(|face| face.glyph_of('-').is_some()).unwrap_or(&faces[0]);
        let drawn = self.draw(run, &[(offset, '-')], face)?.pop();
        let ink = drawn.and_then(|drawn| Some((drawn.outline?, drawn.advance)));
        let (outline, advance) = ink.unwrap_or_default();
        Ok(Shaped { text: "-".into(), ..self.cluster(run, offset..offset, outline, advance) })
    }

    /// The clusters of `characters`, which come with their bytes, in the order of those.
    fn draw(
        &mut self,
        run: &TextRun,
        characters: &[(usize, char)],
        face: &Face,
    ) -> Result<Vec<Drawn>> {
        let buffer = self.shaped_buffer(run, characters, face)?;
        let glyphs = face.glyphs()?;
        // All are counted first, so that a text that is too long is refused before it is stored.
        let mut outlines = HashMap::new();
        for info in buffer.glyph_infos() {
            let located = |error: Error| error.at(self.styled.place(info.cluster as usize));
            let outline = match outlines.entry(info.glyph_id) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    new.insert(glyphs.outline(info.glyph_id.into()).map_err(located)?)
                }
            };
            self.segments += outline.as_ref().map_or(0, NormPath::segment_count);
        }
        check::pieces("or more segments", self.segments as f64)?;

        let scale = run.look.size / face.units_per_em;
        let mut positions = buffer.glyph_positions().iter();
        let mut drawn = Vec::new();
        for infos in buffer.glyph_infos().chunk_by(|a, b| a.cluster == b.cluster) {
            let (mut ink, mut pen, mut is_whole) = (Assembler::new(), 0.0, true);
            for (info, position) in infos.iter().zip(&mut positions) {
                let origin =
                    Vec2::new(pen + f64::from(position.x_offset), position.y_offset.into());
                match &outlines[&info.glyph_id] {
                    Some(outline) => ink.add_path(
                        &outline.mapped(|at| ((at.to_vec2() + origin) * scale).to_point())?,
                    ),
                    None => is_whole = false,
                }
                pen += f64::from(position.x_advance);
            }
            let outline = is_whole.then_some(ink.finish()?);
            drawn.push(Drawn { offset: infos[0].cluster as usize, outline, advance: pen * scale });
        }
        drawn.compact_sort_by_key(|cluster| cluster.offset);
        Ok(drawn)
    }

    fn shaped_buffer(
        &self,
        run: &TextRun,
        characters: &[(usize, char)],
        face: &Face,
    ) -> Result<Buffer> {
        let mut buffer = Buffer::new();
        for &(offset, character) in characters {
            buffer.push(character.into(), offset as u32);
        }
        buffer.set_pre_context(&self.styled.text[..run.bytes.start]);
        buffer.set_post_context(&self.styled.text[run.bytes.end..]);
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
}

/// What `face` is asked to shape for these `bytes` of `text`, with the first byte of each.
fn characters(text: &str, bytes: Range<usize>, face: &Face) -> Vec<(usize, char)> {
    let needs_ligatures = face.supplied_kern.is_some() && face.keeps_feature(b"liga");
    let mut characters = Vec::new();
    let mut rest = &text[bytes.clone()];
    while let Some(first) = rest.chars().next() {
        let is_mark = |next| ('\u{300}'..='\u{36f}').contains(&next);
        let ligature =
            LIGATURES.iter().filter(|_| needs_ligatures).find_map(|&(letters, ligature)| {
                Some((
                    rest.strip_prefix(letters).filter(|after| !after.starts_with(is_mark))?,
                    ligature,
                ))
            });
        let (after, character) = ligature.unwrap_or((&rest[first.len_utf8()..], first));
        characters.push((bytes.end - rest.len(), if character == '\t' { ' ' } else { character }));
        rest = after;
    }
    characters
}

/// The run that starts `bytes`, whose embedding levels start `levels`. Spaces, digits and marks
/// have no script, and go with the letters round them.
fn first_run(text: &str, bytes: Range<usize>, levels: &[Level], look: Look) -> TextRun {
    let mut run = TextRun { bytes: bytes.clone(), level: levels[0], script: None, look };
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
