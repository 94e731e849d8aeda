//! Writing Encapsulated PostScript.

use super::content::{ContentStream, POSTSCRIPT_DEFINITIONS};
use super::drawing::{Drawing, DrawingStep};
use super::number::{DECIMALS, number};
use crate::figure::{Color, Figure, Page};
use crate::prelude::*;

/// So many characters fit a line of 255, however they are escaped.
const CHARACTERS_PER_LINE: usize = 30;

/// So many fit a PostScript string of 65,535 bytes, in UTF-16.
const MAX_TITLE_CHARACTERS: usize = 16_000;

impl Figure {
    /// The figure as an EPS file.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`; a size past the [limits](crate::limits); or
    /// anything that is not opaque, which PostScript cannot express.
    pub fn to_eps(&self, page: &Page) -> Result<String> {
        let Drawing { size, operations, .. } =
            Drawing::new(self, page.layout(self.bbox()?)?, page.background)?;
        let [width, height] = [size.width, size.height].map(number);
        let title: Option<Vec<char>> = page.title.as_ref().map(|title| title.chars().collect());
        let mut file = ContentStream::default();
        file.line("%!PS-Adobe-3.0 EPSF-3.0");
        file.line(format_args!("%%BoundingBox: 0 0 {} {}", size.width.ceil(), size.height.ceil()));
        file.line(format_args!("%%HiResBoundingBox: 0 0 {width} {height}"));
        title.iter().for_each(|title| file.line(title_comment(title)));
        file.line("%%LanguageLevel: 2\n%%EndComments");
        title.iter().for_each(|title| file.line(title_pdfmark(title)));
        file.line(format_args!("20 dict begin\n{POSTSCRIPT_DEFINITIONS}"));
        file.line(format_args!("q\n0 0 {width} {height} rectclip"));
        operations.iter().try_for_each(|operation| write(operation, &mut file))?;
        file.line("Q\nend\nshowpage\n%%EOF");
        Ok(file.text)
    }
}

fn write(operation: &DrawingStep, file: &mut ContentStream) -> Result<()> {
    let is_opaque = |color: &Color| *color == color.with_alpha(u8::MAX);
    match operation {
        DrawingStep::Fill { region, color } if is_opaque(color) => {
            file.set_fill_color(*color);
            file.fill(region, DECIMALS);
        }
        DrawingStep::Stroke { path, pen, color } if is_opaque(color) => {
            file.save_state();
            file.stroke(path, pen, *color);
            file.restore_state();
        }
        DrawingStep::Clip(region) => {
            file.save_state();
            file.clip(region);
        }
        DrawingStep::EndClip => file.restore_state(),
        // No glyphs are shared, so all the rest is translucent.
        _ => return Err(Error::new(ErrorKind::Unsupported, "EPS cannot express transparency")),
    }
    Ok(())
}

/// The title for programs that read the header, which has no encoding. They take it for Latin-1, so
/// any other character is a question mark.
fn title_comment(title: &[char]) -> String {
    let escape = |&character: &char| match character {
        '(' | ')' | '\\' | '\t' | '\n' | '¡'..='¬' | '®'..='ÿ' => {
            format!("\\{:03o}", u32::from(character))
        }
        ' '..='~' => character.into(),
        _ if character.is_whitespace() => " ".into(),
        _ => "?".into(),
    };
    let lines: Vec<String> = title
        .chunks(2 * CHARACTERS_PER_LINE)
        .map(|line| line.iter().map(escape).collect())
        .collect();
    format!("%%Title: ({})", lines.join(")\n%%+ ("))
}

/// The exact title, for programs that turn the file into a PDF. A document that includes the file
/// redefines `showpage`, and so keeps its own title.
fn title_pdfmark(title: &[char]) -> String {
    let in_hex = |line: &[char]| {
        String::from_iter(line).encode_utf16().map(|unit| format!("{unit:04X}")).collect()
    };
    let title = &title[..title.len().min(MAX_TITLE_CHARACTERS)];
    let lines: Vec<String> = title.chunks(CHARACTERS_PER_LINE).map(in_hex).collect();
    format!(
        "/pdfmark where {{pop /showpage load type /operatortype eq {{[/Title <FEFF\n{}\n> /DOCINFO pdfmark}} if}} if",
        lines.join("\n")
    )
}
