//! Reading a file, from its bytes to its figure.

use std::collections::{BTreeSet, HashMap};
use std::sync::Mutex;

use usvg::roxmltree::{self, Document, ParsingOptions};

use super::convert::Converter;
use super::decode::decoded;
use super::expansion::{check_entities, check_links};
use super::prepare::Prepared;
use super::skipped::{Finding, Skipped};
use crate::figure::Figure;
use crate::limits::MAX_SVG_DEPTH;
use crate::normpath::NormPath;
use crate::query::FillRule;
use crate::{Place, prelude::*};

/// The drawing in an SVG file.
///
/// Its unit is the file's pixel, 1/96 inch, and y is up from the lower left corner of the viewport.
/// Coordinates pass through single precision. As in a viewer, a value that is not valid gives way to
/// its default, and scripts and animations do nothing. See the [module](super) for an example.
#[derive(Clone, Debug, PartialEq)]
pub struct SvgFile {
    whole: Figure,
    viewport: Rect,
    /// The viewport, if it cuts anything off.
    clip: Option<NormPath>,
    skipped: Vec<Skipped>,
}

/// What becomes of a part that a figure cannot show.
#[derive(Clone, Copy, PartialEq)]
enum Unsupported {
    Refuse,
    Skip,
}

impl SvgFile {
    /// Reads the contents of a file: UTF-8, UTF-16 or a legacy encoding, and compressed or not.
    ///
    /// # Errors
    /// [`ErrorKind::Syntax`] if it is not SVG, or has bad path data. [`ErrorKind::Unsupported`] if it
    /// shows a [`Feature`](super::Feature) that a figure cannot, with its name and place. Also if it is
    /// too large or too deeply nested for the [limits](crate::limits).
    pub fn read(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::of_bytes(bytes.as_ref(), Unsupported::Refuse)
    }

    /// [`read`](Self::read), but it leaves out what a figure cannot show, and lists that as
    /// [`skipped`](Self::skipped).
    ///
    /// # Errors
    /// As `read`, if the file is not SVG or passes a limit.
    ///
    /// ```
    /// use osculate::svg_file::SvgFile;
    ///
    /// let sign = r#"<svg><circle r="9"/><text id="stop">Stop</text></svg>"#;
    /// assert!(SvgFile::read(sign).is_err());
    /// assert_eq!(SvgFile::read_skipping(sign)?.skipped()[0].to_string(), "the text `stop` on line 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn read_skipping(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::of_bytes(bytes.as_ref(), Unsupported::Skip)
    }

    /// What a viewer shows: the drawing, cut off at the viewport if the file gives one.
    #[must_use]
    pub fn figure(&self) -> Figure {
        match &self.clip {
            Some(clip) => self.whole.clone().clipped(clip, FillRule::NonZero),
            None => self.whole.clone(),
        }
    }

    /// The drawing with what lies off its page too.
    #[must_use]
    pub fn whole_figure(&self) -> Figure {
        self.whole.clone()
    }

    /// The file's page, for [`Page::view`](crate::Page::view). Its lower left corner is the origin.
    #[must_use]
    pub fn viewport(&self) -> Rect {
        self.viewport
    }

    /// What [`read_skipping`](Self::read_skipping) has left out, in the order of the file.
    #[must_use]
    pub fn skipped(&self) -> &[Skipped] {
        &self.skipped
    }

    fn of_bytes(bytes: &[u8], unsupported: Unsupported) -> Result<Self> {
        let text = decoded(bytes)?;
        check_entities(&text)?;
        let original = parse(&text)?;
        let root = original.root_element();
        if root.tag_name().name() != "svg" {
            let message = format!("expected <svg>, found <{}>", root.tag_name().name());
            return Err(Error::new(ErrorKind::Syntax, message));
        }
        let prepared = Prepared::new(&original);
        let (tree, mut findings) = resolve(&prepared)?;

        let viewport = Rect::new(0.0, 0.0, tree.size().width().into(), tree.size().height().into());
        let mut converter = Converter::default();
        let y_up = Affine::FLIP_Y.then_translate(Vec2::new(0.0, viewport.y1));
        let whole = converter.group(tree.root(), y_up)?;
        let elements = original.descendants().rev();
        let offsets: HashMap<&str, usize> =
            elements.filter_map(|node| Some((node.attribute("id")?, node.range().start))).collect();
        findings.extend(converter.unsupported.into_iter().map(|(feature, id)| {
            let offset = offsets.get(id.as_str()).copied();
            Finding { offset, feature, id: offset.map(|_| id), cause: None }
        }));
        if let Some(first) = findings.first().filter(|_| unsupported == Unsupported::Refuse) {
            return Err(first.error(&text));
        }

        let has_page = root.has_attribute("viewBox")
            || ["width", "height"].map(|side| root.attribute(side)).iter().all(is_absolute);
        let overflows = whole.bbox()?.is_some_and(|ink| !viewport.contains_rect(ink));
        let clip = (has_page && overflows).then(|| NormPath::rect(viewport)).transpose()?;
        let file = Self { whole, viewport, clip, skipped: Skipped::all(findings, &text) };
        // The clip is one more group, which may be one too many.
        file.clip.as_ref().map(|_| file.figure().bbox()).transpose()?;
        Ok(file)
    }
}

fn is_absolute(length: &Option<&str>) -> bool {
    length.is_some_and(|length| !length.contains('%') && length != "auto")
}

fn parse(text: &str) -> Result<Document<'_>> {
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    Document::parse_with_options(text, options).map_err(|error| {
        let roxmltree::TextPos { row, col } = error.pos();
        let message = format!("{error}");
        let Some((before, after)) = message.split_once(&format!(" at {row}:{col}")) else {
            return Error::new(ErrorKind::Syntax, format!("this is not an SVG file: {message}"));
        };
        let line: usize = text.split_inclusive('\n').take(row as usize - 1).map(str::len).sum();
        let column: usize = text[line..].chars().take(col as usize - 1).map(char::len_utf8).sum();
        Error::new(ErrorKind::Syntax, format!("this is not an SVG file: {before}{after}"))
            .at(Place::in_text(text, line + column))
    })
}

/// usvg's tree of a prepared document, and the findings that matter to what it shows.
fn resolve(prepared: &Prepared) -> Result<(usvg::Tree, BTreeSet<Finding>)> {
    let document = parse(&prepared.text)?;
    check_links(&document)?;
    let shown = Mutex::new(BTreeSet::new());
    // Every image is a stand-in by now, and these take the place of the resolvers that open files.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|href, _, _| {
            shown.lock().ok()?.insert(href.parse::<usize>().ok()?);
            None
        }),
    };
    // Another crate may turn on usvg's text, which adds a field.
    #[allow(clippy::needless_update)]
    let resolvers = usvg::Resolvers { image_href, ..usvg::Resolvers::default() };
    // usvg counts a `use` as two levels.
    let options = usvg::Options { max_depth: 2 * MAX_SVG_DEPTH as u32, ..usvg::Options::default() };
    let tree =
        usvg::Tree::from_xmltree(&document, &options, &resolvers).map_err(|error| match error {
            usvg::Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
                let message =
                    "the file has over a million elements, or `use` elements that form a cycle";
                Error::new(ErrorKind::LimitExceeded, message)
            }
            usvg::Error::InvalidSize => {
                Error::invalid("the file's width and height must be positive")
            }
            other => Error::new(ErrorKind::Syntax, format!("this is not an SVG file: {other}")),
        })?;
    drop(resolvers);
    let shown = shown.into_inner().unwrap_or_default();
    let shown = shown.into_iter().filter_map(|index| prepared.stand_ins.get(index));
    Ok((tree, shown.chain(&prepared.findings).cloned().collect()))
}
