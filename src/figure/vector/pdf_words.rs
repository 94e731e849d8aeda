//! Words in a PDF file, set in Type 3 fonts whose glyphs have no ink.
//!
//! The outlines are not made glyphs themselves, since viewers draw those in another way than paths.

use alloc::collections::BTreeMap;

use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use pdf_writer::types::{SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};

use super::content::ContentStream;
use super::number::{DECIMALS, list};
use crate::prelude::{String, Vec, format};
use crate::text::transcript::TranscriptLine;

/// Poppler takes characters that are closer than a tenth of an em for copies of each other.
const CROWDED_WIDTH: f64 = 0.15;

const GLYPHS_PER_FONT: usize = 256;

/// Each glyph is half an em wide, which Poppler takes for the usual width when it guesses the size
/// of a Type 3 font. The text matrix stretches each word to its true length.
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
    let mut characters = Vec::new();
    let mut indices = BTreeMap::new();
    let mut current_font = None;
    content.line("BT");
    let mut words =
        lines.iter().flat_map(|line| &line.words).filter(|word| !word.text.is_empty()).peekable();
    while let Some(word) = words.next() {
        let per_character = word.width / word.text.chars().count() as f64;
        let stretch = per_character * 1000.0 / f64::from(GLYPH_WIDTH);
        let map = word.frame.pre_scale_non_uniform(stretch, 1.0).as_coeffs();
        // A reader would pull apart a word that slopes, or the long source of a short formula,
        // unless it is told what the whole stands for.
        let is_marked = map[1] != 0.0 || per_character < CROWDED_WIDTH;
        if is_marked {
            let units: String =
                word.text.encode_utf16().map(|unit| format!("{unit:04x}")).collect();
            content.line(format_args!("/Span <</ActualText <feff{units}>>> BDC"));
        }
        content.line(format_args!("{} Tm", list(&map, DECIMALS)));
        let index_of = |character| {
            *indices.entry(character).or_insert_with(|| {
                characters.push(character);
                characters.len() - 1
            })
        };
        // PDFium may take a space that stands alone for a line of its own.
        let space = words.next_if(|next| !is_marked && next.text == " ").map(|_| ' ');
        let glyphs: Vec<usize> = word.text.chars().chain(space).map(index_of).collect();
        for run in glyphs.chunk_by(|a, b| a / GLYPHS_PER_FONT == b / GLYPHS_PER_FONT) {
            let font = run[0] / GLYPHS_PER_FONT;
            if current_font.replace(font) != Some(font) {
                content.line(format_args!("/{} 1 Tf", font_name(font)));
            }
            let codes: String =
                run.iter().map(|index| format!("{:02x}", index % GLYPHS_PER_FONT)).collect();
            content.line(format_args!("<{codes}> Tj"));
        }
        if is_marked {
            content.line("EMC");
        }
    }
    content.line("ET");

    let blank = next_id.bump();
    let Rect { x1, y1, x2, y2 } = GLYPH_BOX;
    pdf.stream(blank, format!("{GLYPH_WIDTH} 0 {x1} {y1} {x2} {y2} d1").as_bytes());
    let fonts =
        characters.chunks(GLYPHS_PER_FONT).map(|glyphs| write_font(glyphs, blank, pdf, next_id));
    (0..).map(font_name).zip(fonts).collect()
}

fn font_name(index: usize) -> String {
    format!("F{index}")
}

fn write_font(glyphs: &[char], blank: Ref, pdf: &mut Pdf, next_id: &mut Ref) -> Ref {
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
    for (code, &character) in (0..=u8::MAX).zip(glyphs) {
        map.pair(code, character);
    }
    let data = compress_to_vec_zlib(&map.finish(), CompressionLevel::DefaultLevel as u8);
    pdf.stream(characters, &data).filter(Filter::FlateDecode);
    id
}
