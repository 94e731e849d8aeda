//! Rewrites a document, so that usvg passes over nothing in silence.
//!
//! Without its fonts, usvg drops text unasked. Yet only usvg knows which elements are shown, given
//! styles, switches and links. So each element that cannot be drawn becomes an image that stands in for
//! it, and usvg tells which of them it shows by asking for their files.

use core::fmt::Write;
use core::ops::Range;

use usvg::roxmltree::{Document, Node};

use super::skipped::{Feature, Finding};
use crate::limits::MAX_SVG_DEPTH;
use crate::normpath::NormPath;
use crate::prelude::*;

const NAMESPACE: &str = "http://www.w3.org/2000/svg";

/// The attributes that decide whether an element is shown.
const CONDITIONS: [&str; 7] =
    ["id", "class", "style", "display", "requiredExtensions", "requiredFeatures", "systemLanguage"];

#[derive(Default)]
pub(super) struct Prepared {
    pub text: String,
    /// What the image whose address is each index stands in for.
    pub stand_ins: Vec<Finding>,
    /// What matters whether it is shown or not.
    pub findings: Vec<Finding>,
}

struct Edit {
    range: Range<usize>,
    text: String,
}

impl Prepared {
    pub fn new(document: &Document<'_>) -> Self {
        let source = document.input_text();
        let mut prepared = Self::default();
        let is_svg = |node: &Node<'_, '_>| {
            node.is_element() && node.tag_name().namespace().is_none_or(|own| own == NAMESPACE)
        };
        let mut edits = Vec::new();
        let mut replaced = 0..0;
        for node in document.descendants().filter(is_svg) {
            if !replaced.contains(&node.range().start)
                && let Some(edit) = prepared.edit(node, source)
            {
                replaced = edit.range.clone();
                edits.push(edit);
            }
        }
        // An element that comes from an entity lies out of order, and may come again.
        edits.compact_sort_by_key(|edit| edit.range.start);
        let mut reached = 0;
        for Edit { range, text } in edits {
            if range.start >= reached {
                prepared.text.extend([&source[reached..range.start], &text]);
                reached = range.end;
            }
        }
        prepared.text += &source[reached..];
        prepared
    }

    fn edit(&mut self, node: Node<'_, '_>, source: &str) -> Option<Edit> {
        let finding = |feature: Feature| Finding {
            offset: Some(node.range().start),
            feature,
            id: node.attribute("id").map(String::from),
            cause: None,
        };
        if let Some(feature) = undrawable(node) {
            // usvg looks at no image in a clip path.
            if node.parent().is_some_and(|parent| parent.tag_name().name() == "clipPath") {
                self.findings.push(finding(feature));
            }
            let mut text = format!(r#"<image xmlns="{NAMESPACE}" href="{}""#, self.stand_ins.len());
            let conditions = node.attributes().filter(|each| each.namespace().is_none());
            for condition in conditions.filter(|each| CONDITIONS.contains(&each.name())) {
                _ = write!(text, " {}", &source[condition.range()]);
            }
            self.stand_ins.push(finding(feature));
            return Some(Edit { range: node.range(), text: text + "/>" });
        }
        let sheet = node.text().filter(|_| node.tag_name().name() == "style");
        let styles = [node.attribute("vector-effect"), node.attribute("style"), sheet];
        if styles.into_iter().flatten().any(|style| style.contains("non-scaling-stroke")) {
            self.findings.push(finding(Feature::StrokeEffect));
        }
        let data = node.attribute_node("d").filter(|_| node.tag_name().name() == "path")?;
        match NormPath::from_svg(data.value()) {
            // usvg would let an arc stray by a tenth of a unit.
            Ok(path) => data.value().contains(['a', 'A']).then(|| {
                let quote = &source[data.range().end - 1..data.range().end];
                Edit { range: data.range(), text: format!("d={quote}{path}{quote}") }
            }),
            Err(error) => {
                let cause = Some(format!("{error}"));
                let is_bad = data.value().trim() != "none";
                self.findings
                    .extend(is_bad.then(|| Finding { cause, ..finding(Feature::BadPathData) }));
                None
            }
        }
    }
}

fn undrawable(node: Node<'_, '_>) -> Option<Feature> {
    // Editors leave empty text elements behind, and searchable files lay clear text over outlines.
    let has_words = || {
        let is_word = |part: Node<'_, '_>| part.text().is_some_and(|text| !text.trim().is_empty());
        let mut words = node
            .descendants()
            .filter(|&part| part.is_text() && is_word(part) || part.has_tag_name("tref"));
        words.any(|part| !is_clear(part))
    };
    let is_external = || {
        let mut links = node.attributes().filter(|attribute| attribute.name() == "href");
        links.any(|link| !link.value().trim_start().starts_with('#'))
    };
    match node.tag_name().name() {
        "text" | "flowRoot" if has_words() => Some(Feature::Text),
        "image" => Some(Feature::Image),
        "foreignObject" => Some(Feature::ForeignObject),
        "use" if is_external() => Some(Feature::ExternalLink),
        _ => None,
    }
}

/// Whether attributes alone show that `words` have a fill of no opacity, and no stroke.
fn is_clear(words: Node<'_, '_>) -> bool {
    let enclosing = || words.ancestors().take(MAX_SVG_DEPTH);
    let may_ink = |node: Node<'_, '_>| {
        node.has_tag_name("clipPath")
            || ["class", "style", "stroke"].iter().any(|&name| node.has_attribute(name))
    };
    let opacity = enclosing().find_map(|node| node.attribute("fill-opacity"));
    opacity.is_some_and(|opacity| opacity.parse() == Ok(0.0)) && !enclosing().any(may_ink)
}
