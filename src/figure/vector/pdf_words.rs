//! Words in a PDF file, set in Type 3 fonts whose glyphs have no ink.
//!
//! A whole word is one glyph, which the font maps back to its characters. So a reader cannot pull
//! it apart, even if it slopes, or is the long source of a short formula. The outlines are not made
//! glyphs themselves, since viewers draw those in another way than paths.

use alloc::collections::BTreeMap;

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::content::ContentStream;
use super::number::{DECIMALS, list};
use crate::prelude::{Affine, String, Vec, format};
use crate::text::transcript::TranscriptLine;

/// Poppler reads no more than 63 units of UTF-16 for one glyph.
const CHARACTERS_PER_GLYPH: usize = 30;

const GLYPHS_PER_FONT: usize = 256;

/// Each glyph is half an em wide, which Poppler takes for the usual width when it guesses the size
/// of a Type 3 font. The text matrix stretches it over its word.
const GLYPH_WIDTH: f32 = 500.0;
const GLYPH_BOX: Rect = Rect { x1: 0.0, y1: -200.0, x2: GLYPH_WIDTH, y2: 750.0 };

/// Appends `lines` to `content`, and gives the fonts that it names.
pub(super) fn write(
    lines: &[TranscriptLine],
    content: &mut ContentStream,
    pdf: &mut Pdf,
    next_id: &mut Ref,
) -> BTreeMap<String, Ref> {
    if lines.is_empty() {
        return BTreeMap::new();
    }
    let mut glyphs: Vec<&[char]> = Vec::new();
    let mut indices = BTreeMap::new();
    let mut current_font = None;
    let words: Vec<_> = lines.iter().flat_map(|line| &line.words).collect();
    let spellings: Vec<Vec<char>> = words.iter().map(|word| word.text.chars().collect()).collect();
    content.line("BT");
    for (word, characters) in words.into_iter().zip(&spellings) {
        let per_character = word.width / characters.len() as f64;
        for (number, part) in characters.chunks(CHARACTERS_PER_GLYPH).enumerate() {
            let index = *indices.entry(part).or_insert_with(|| {
                glyphs.push(part);
                glyphs.len() - 1
            });
            let font = index / GLYPHS_PER_FONT;
            if current_font.replace(font) != Some(font) {
                content.line(format_args!("/{} 1 Tf", font_name(font)));
            }
            let start = per_character * (number * CHARACTERS_PER_GLYPH) as f64;
            let stretch = per_character * part.len() as f64 * 1000.0 / f64::from(GLYPH_WIDTH);
            let map = word.frame * Affine::new([stretch, 0.0, 0.0, 1.0, start, 0.0]);
            let (map, code) = (list(&map.as_coeffs(), DECIMALS), index % GLYPHS_PER_FONT);
            content.line(format_args!("{map} Tm <{code:02x}> Tj"));
        }
    }
    content.line("ET");

    let blank = next_id.bump();
    let Rect { x1, y1, x2, y2 } = GLYPH_BOX;
    pdf.stream(blank, format!("{GLYPH_WIDTH} 0 {x1} {y1} {x2} {y2} d1").as_bytes());
    let fonts =
        glyphs.chunks(GLYPHS_PER_FONT).map(|glyphs| write_font(glyphs, blank, pdf, next_id));
    (0..).map(font_name).zip(fonts).collect()
}

fn font_name(index: usize) -> String {
    format!("F{index}")
}

fn write_font(glyphs: &[&[char]], blank: Ref, pdf: &mut Pdf, next_id: &mut Ref) -> Ref {
    const BLANK: Name<'_> = Name(b"blank");
    let [id, characters] = [(); 2].map(|()| next_id.bump());
    let mut font = pdf.type3_font(id);
    font.bbox(GLYPH_BOX).matrix([0.001, 0.0, 0.0, 0.001, 0.0, 0.0]).to_unicode(characters);
    font.first_char(0)
        .last_char((glyphs.len() - 1) as u8)
        .widths(glyphs.iter().map(|_| GLYPH_WIDTH));
    font.encoding_custom().differences().consecutive(0, glyphs.iter().map(|_| BLANK));
    font.char_procs().pair(BLANK, blank);
    font.finish();

    let system = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"UCS"), supplement: 0 };
    let mut map = UnicodeCmap::new(Name(b"Words"), system);
    for (code, glyph) in (0..=u8::MAX).zip(glyphs) {
        map.pair_with_multiple(code, glyph.iter().copied());
    }
    let data = compress_to_vec_zlib(&map.finish(), CompressionLevel::DefaultLevel as u8);
    pdf.stream(characters, &data).filter(Filter::FlateDecode);
    id
}
