//! Writing SVG.

use kurbo::{Cap, Join};

use super::dashes::NativeDashes;
use super::drawing::{Drawing, DrawingStep, GlyphCopy, NativePaint, NativePattern, NativeTile};
use super::number::{DECIMALS, FACTOR_DECIMALS, list, matrix, number, rounded};
use super::pen::NativePen;
use super::repeats::GLYPH_DECIMALS;
use crate::figure::paint::{Shading, ShadingShape};
use crate::figure::sheet::Region;
use crate::figure::{Color, Figure, Page, Spread};
use crate::prelude::*;
use crate::query::FillRule;

/// Stands for the start of every id until the whole text is known. No title can hold it.
const ID_PREFIX: char = '\0';

impl Figure {
    /// The figure as an SVG file.
    ///
    /// Its ids are derived from its content, so several figures can stand in one HTML page.
    ///
    /// # Errors
    /// The first mistake in drawing or in `page`; a size past the [limits](crate::limits); or a
    /// control character in the title, which XML cannot hold.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0 H30 V20 Z")?, Color::BLACK);
    /// assert!(figure.to_svg(&Page::new().margin(0.0))?.contains(r#"viewBox="0 0 30 20""#));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn to_svg(&self, page: &Page) -> Result<String> {
        let layout = page.layout(self.bbox()?)?.y_down();
        #[cfg(feature = "text")]
        let words = self.words(page, &layout)?;
        let Drawing { size, operations, glyphs, patterns, .. } =
            Drawing::new(self, layout, page.background)?.with_shared_glyphs()?;
        let [width, height] = [size.width, size.height].map(number);
        let links =
            if glyphs.is_empty() { "" } else { r#" xmlns:xlink="http://www.w3.org/1999/xlink""# };
        let mut lines = vec![format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg"{links} width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}">"#
        )];
        if let Some(title) = &page.title {
            lines.push(format!("<title>{}</title>", escaped(title)?));
        }
        if !glyphs.is_empty() || !patterns.is_empty() {
            lines.push("<defs>".into());
            lines.extend(glyphs.iter().enumerate().map(|(index, glyph)| definition(index, glyph)));
            lines.extend(patterns.iter().enumerate().map(|(index, each)| pattern(index, each)));
            lines.push("</defs>".into());
        }
        lines.extend(elements("", &operations));
        #[cfg(feature = "text")]
        for line in &words {
            lines.push(unseen_text(&line.whole)?);
        }
        let text = lines.join("\n") + "\n</svg>\n";
        Ok(text.replace(ID_PREFIX, &fingerprint(&text)))
    }
}

fn definition(index: usize, Region { path, rule }: &Region) -> String {
    let rule = rule_attribute("fill", *rule);
    format!(r#"<path id="{ID_PREFIX}_g{index}" d="{path:.GLYPH_DECIMALS$}"{rule}/>"#)
}

fn pattern(index: usize, pattern: &NativePattern) -> String {
    let id = format!("{ID_PREFIX}_p{index}");
    match pattern {
        NativePattern::Gradient { shading, .. } => gradient(&id, shading),
        NativePattern::Tile(NativeTile { size, operations, map, .. }) => {
            let [width, height] = [size.width, size.height].map(number);
            let content: Vec<String> = elements(&format!("_p{index}"), operations).collect();
            format!(
                "<pattern id=\"{id}\" patternUnits=\"userSpaceOnUse\" width=\"{width}\" height=\"{height}\" patternTransform=\"matrix({})\">\n{}\n</pattern>",
                matrix(*map),
                content.join("\n")
            )
        }
    }
}

fn gradient(id: &str, Shading { shape, stops, spread, map }: &Shading) -> String {
    let exact = |value: f64| rounded(value, FACTOR_DECIMALS);
    let (name, geometry) = match *shape {
        ShadingShape::Axial => {
            let [start, end] = [Point::ZERO, Point::new(1.0, 0.0)].map(|point| *map * point);
            let [x1, y1, x2, y2] = [start.x, start.y, end.x, end.y].map(exact);
            ("linearGradient", format!(r#"x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}""#))
        }
        ShadingShape::Radial { focus } => {
            // cairo holds the inverse matrix in fixed point, so the size goes into the radius.
            let radius = map.determinant().abs().sqrt();
            let [r, fx, fy] = [radius, focus.x * radius, focus.y * radius].map(exact);
            let map = matrix(map.pre_scale(radius.recip()));
            let circle = format!(r#"cx="0" cy="0" r="{r}" fx="{fx}" fy="{fy}""#);
            ("radialGradient", format!(r#"{circle} gradientTransform="matrix({map})""#))
        }
    };
    let spread = match spread {
        Spread::Pad => "",
        Spread::Repeat => r#" spreadMethod="repeat""#,
        Spread::Reflect => r#" spreadMethod="reflect""#,
    };
    let mut text =
        format!(r#"<{name} id="{id}" gradientUnits="userSpaceOnUse" {geometry}{spread}>"#);
    for stop in stops {
        let color = color_attributes("stop-color", "stop", stop.color);
        text += &format!("\n<stop offset=\"{}\"{color}/>", exact(stop.offset));
    }
    text + &format!("\n</{name}>")
}

/// `scope` sets the ids of these elements apart from those of other lists.
fn elements(scope: &str, operations: &[DrawingStep]) -> impl Iterator<Item = String> {
    operations.iter().enumerate().map(move |(index, operation)| element(scope, index, operation))
}

fn element(scope: &str, index: usize, operation: &DrawingStep) -> String {
    match operation {
        DrawingStep::Fill { region: Region { path, rule }, paint } => {
            let attributes = paint_attributes("fill", *paint) + &rule_attribute("fill", *rule);
            format!(r#"<path d="{path:.DECIMALS$}"{attributes}/>"#)
        }
        DrawingStep::Copies { copies, color } => {
            let uses: String = copies.iter().map(reference).collect();
            format!("<g{}>\n{uses}</g>", color_attributes("fill", "fill", *color))
        }
        DrawingStep::Stroke { path, pen, paint } => {
            let attributes = paint_attributes("stroke", *paint) + &pen_attributes(pen);
            format!(r#"<path d="{path:.DECIMALS$}" fill="none"{attributes}/>"#)
        }
        DrawingStep::Clip(Region { path, rule }) => {
            let id = format!("{ID_PREFIX}{scope}_c{index}");
            let shape =
                format!(r#"<path d="{path:.DECIMALS$}"{}/>"#, rule_attribute("clip", *rule));
            format!(r#"<clipPath id="{id}">{shape}</clipPath><g clip-path="url(#{id})">"#)
        }
        DrawingStep::Fade { opacity, .. } => format!(r#"<g opacity="{}">"#, number(*opacity)),
        DrawingStep::EndClip | DrawingStep::EndFade => "</g>".into(),
    }
}

/// Text in whichever font the viewer has, stretched to the length of the outlines under it.
#[cfg(feature = "text")]
fn unseen_text(passage: &crate::text::transcript::Passage) -> Result<String> {
    // Browsers lay out very small and very large type badly, so the size goes into the map.
    const SIZE: f64 = 16.0;
    let map = list(
        &passage.frame.pre_scale_non_uniform(1.0 / SIZE, -1.0 / SIZE).as_coeffs(),
        DECIMALS + 2,
    );
    let (length, text) = (number(SIZE * passage.width), escaped(&passage.text)?);
    Ok(format!(
        r#"<text transform="matrix({map})" font-size="{SIZE}" textLength="{length}" lengthAdjust="spacingAndGlyphs" fill-opacity="0" xml:space="preserve">{text}</text>"#
    ))
}

/// With `xlink:href`, since editors that know only SVG 1.1 take no plain `href`.
fn reference(&GlyphCopy { glyph, origin }: &GlyphCopy) -> String {
    let [x, y] = [origin.x, origin.y].map(number);
    format!("<use xlink:href=\"#{ID_PREFIX}_g{glyph}\" x=\"{x}\" y=\"{y}\"/>\n")
}

/// A name from 48 bits of the text's FNV-1a hash, which two figures share once in 3e14 times.
fn fingerprint(text: &str) -> String {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let hash =
        text.bytes().fold(OFFSET_BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME));
    format!("o{:012x}", hash >> 16)
}

fn paint_attributes(property: &str, paint: NativePaint) -> String {
    match paint {
        NativePaint::Color(color) => color_attributes(property, property, color),
        NativePaint::Pattern(index) => format!(r#" {property}="url(#{ID_PREFIX}_p{index})""#),
    }
}

/// `subject` starts the name of the property for the opacity.
fn color_attributes(property: &str, subject: &str, color: Color) -> String {
    let [red, green, blue, alpha] = color.to_rgba();
    let opaque = format!(r##" {property}="#{red:02x}{green:02x}{blue:02x}""##);
    if alpha == u8::MAX {
        opaque
    } else {
        format!(r#"{opaque} {subject}-opacity="{}""#, number(color.opacity()))
    }
}

fn rule_attribute(property: &str, rule: FillRule) -> String {
    match rule {
        FillRule::NonZero => String::new(),
        FillRule::EvenOdd => format!(r#" {property}-rule="evenodd""#),
    }
}

fn pen_attributes(pen: &NativePen) -> String {
    let cap = match pen.cap {
        Cap::Butt => "butt",
        Cap::Round => "round",
        Cap::Square => "square",
    };
    let join = match pen.join {
        Join::Miter => format!(r#"stroke-miterlimit="{}""#, number(pen.miter_limit)),
        Join::Round => r#"stroke-linejoin="round""#.into(),
        Join::Bevel => r#"stroke-linejoin="bevel""#.into(),
    };
    let mut text =
        format!(r#" stroke-width="{}" stroke-linecap="{cap}" {join}"#, number(pen.width));
    if let Some(NativeDashes { lengths, offset, decimals }) = &pen.dashes {
        text += &format!(r#" stroke-dasharray="{}""#, list(lengths, *decimals));
        if *offset > 0.0 {
            text += &format!(r#" stroke-dashoffset="{}""#, rounded(*offset, *decimals));
        }
    }
    if let Some(map) = pen.map {
        text += &format!(r#" transform="matrix({})""#, matrix(map));
    }
    text
}

fn escaped(text: &str) -> Result<String> {
    let escape = |character: char| match character {
        '<' | '>' | '&' | '"' | '\'' | '\t' | '\n' | '\r' => {
            Ok(format!("&#{};", u32::from(character)))
        }
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(Error::new(
            ErrorKind::Unsupported,
            format!("SVG cannot hold the {character:?} in the title"),
        )),
        _ => Ok(character.into()),
    };
    text.chars().map(escape).collect()
}
