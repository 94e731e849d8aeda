//! Writing Encapsulated PostScript.

use super::content::{
    ContentStream, POSTSCRIPT_DEFINITIONS, POSTSCRIPT_PATTERN_DEFINITIONS, pattern_name,
};
use super::drawing::{Drawing, DrawingStep, NativePaint, NativePattern, NativeTile};
use super::number::{DECIMALS, matrix, number};
use super::shading::{Channels, Object, pattern_entries};
use crate::figure::{Figure, Page};
use crate::prelude::*;

/// So many characters fit a line of 255, however they are escaped.
const CHARACTERS_PER_LINE: usize = 30;

/// So many fit a PostScript string of 65,535 bytes, in UTF-16.
const MAX_TITLE_CHARACTERS: usize = 16_000;

impl Figure {
    /// The figure as an EPS file. It needs PostScript level 2, or 3 if it has a gradient.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`; a size past the [limits](crate::limits); or
    /// anything that is not opaque, which PostScript cannot express.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0 H30 V20 Z")?, Color::BLACK);
    /// assert!(figure.to_eps(&Page::new().margin(0.0))?.contains("%%BoundingBox: 0 0 30 20"));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_eps(&self, page: &Page) -> Result<String> {
        let Drawing { size, operations, patterns, .. } =
            Drawing::new(self, page.layout(self.bbox()?)?, page.background)?;
        let [width, height] = [size.width, size.height].map(number);
        let title: Option<Vec<char>> = page.title.as_ref().map(|title| title.chars().collect());
        let mut file = ContentStream::default();
        file.line("%!PS-Adobe-3.0 EPSF-3.0");
        file.line(format_args!("%%BoundingBox: 0 0 {} {}", size.width.ceil(), size.height.ceil()));
        file.line(format_args!("%%HiResBoundingBox: 0 0 {width} {height}"));
        title.iter().for_each(|title| file.line(title_comment(title)));
        let is_gradient = |pattern| matches!(pattern, &NativePattern::Gradient { .. });
        let level = if patterns.iter().any(is_gradient) { 3 } else { 2 };
        file.line(format_args!("%%LanguageLevel: {level}\n%%EndComments"));
        title.iter().for_each(|title| file.line(title_pdfmark(title)));
        file.line(format_args!("20 dict begin\n{POSTSCRIPT_DEFINITIONS}"));
        file.line(format_args!("q\n0 0 {width} {height} rectclip"));
        if !patterns.is_empty() {
            file.line(POSTSCRIPT_PATTERN_DEFINITIONS);
        }
        for (index, pattern) in patterns.iter().enumerate() {
            define(index, pattern, &mut file)?;
        }
        operations.iter().try_for_each(|operation| write(operation, &mut file))?;
        file.line("Q\nend\nshowpage\n%%EOF");
        Ok(file.text)
    }
}

/// Defines the pattern's dictionary and matrix. PostScript ties a pattern to the coordinates in which
/// it is made, and those within a tile are not the page's, so it is made where it is used.
fn define(index: usize, pattern: &NativePattern, file: &mut ContentStream) -> Result<()> {
    file.line(format_args!("/{} [", pattern_name(index)));
    let map = match pattern {
        NativePattern::Gradient { shading, .. } if !shading.is_opaque() => {
            return Err(translucent());
        }
        NativePattern::Gradient { shading, bounds } => {
            file.line(Object::Dictionary(pattern_entries(shading, *bounds, Channels::Rgb)?));
            shading.map
        }
        NativePattern::Tile(NativeTile { size, operations, map, .. }) => {
            let [width, height] = [size.width, size.height].map(number);
            file.line("<< /PatternType 1 /PaintType 1 /TilingType 2");
            file.line(format_args!("/BBox [0 0 {width} {height}] /XStep {width} /YStep {height}"));
            file.line("/PaintProc {pop");
            operations.iter().try_for_each(|operation| write(operation, file))?;
            file.line("} >>");
            *map
        }
    };
    file.line(format_args!("[{}] ] def", matrix(map)));
    Ok(())
}

fn translucent() -> Error {
    Error::new(ErrorKind::Unsupported, "EPS cannot express transparency")
}

fn write(operation: &DrawingStep, file: &mut ContentStream) -> Result<()> {
    let is_opaque = |paint| !matches!(paint, NativePaint::Color(color) if !color.is_opaque());
    match operation {
        DrawingStep::Fill { region, paint } if is_opaque(*paint) => {
            file.set_fill_paint(*paint);
            file.fill(region, DECIMALS);
        }
        DrawingStep::Stroke { path, pen, paint } if is_opaque(*paint) => {
            file.save_state();
            file.stroke(path, pen, *paint);
            file.restore_state();
        }
        DrawingStep::Clip(region) => {
            file.save_state();
            file.clip(region);
        }
        DrawingStep::EndClip => file.restore_state(),
        // No glyphs are shared, so all the rest is translucent.
        _ => return Err(translucent()),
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
