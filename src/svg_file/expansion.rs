//! Refuses a small file that stands for a huge one.
//!
//! Entities, `use` elements, markers and patterns each make copies, and can be nested. The size of the
//! file with all of them written out is estimated before any copy is made.

use std::collections::HashMap;

use usvg::roxmltree::{Document, Node, NodeId};

use crate::limits::{MAX_SVG_BYTES, MAX_SVG_DEPTH};
use crate::prelude::*;

/// The most references that roxmltree follows for one reference in the document.
const MOST_NESTED_REFERENCES: f64 = 256.0;

pub(super) fn check_entities(text: &str) -> Result<()> {
    let mut longest: f64 = 0.0;
    let mut copies = 1.0;
    let mut reached = 0;
    for (start, _) in text.match_indices("<!ENTITY") {
        let rest = &text[start..];
        // One that starts before the last one's quote has the same value.
        if start < reached {
            continue;
        }
        let Some(quote) = rest.find(['"', '\'']) else { break };
        let value = rest[quote + 1..].split(&rest[quote..=quote]).next().unwrap_or_default();
        reached = start + quote;
        longest = longest.max(value.len() as f64);
        copies = if value.contains('&') { MOST_NESTED_REFERENCES } else { copies };
    }
    check_size(longest * copies * text.matches('&').count() as f64)
}

pub(super) fn check_links(document: &Document<'_>) -> Result<()> {
    let mut scales = Scales::default();
    for node in document.descendants() {
        if let Some(id) = node.attribute("id") {
            scales.by_id.entry(id).or_default().push(node);
        }
        let is_sheet = node.parent().is_some_and(|parent| parent.tag_name().name() == "style");
        let rules = node.text().filter(|_| is_sheet).into_iter().flat_map(|sheet| sheet.split('}'));
        for (selector, body) in rules.filter_map(|rule| rule.rsplit_once('{')) {
            let is_in_name = |letter: char| letter.is_alphanumeric() || "-_*".contains(letter);
            let links: Vec<&str> = urls(body).collect();
            for name in selector.split(|letter| !is_in_name(letter)).filter(|name| !name.is_empty())
            {
                scales.by_selector.entry(name).or_default().extend(&links);
            }
        }
    }
    scales.weigh(document.root_element(), 1).map(drop)
}

fn check_size(bytes: f64) -> Result<()> {
    if bytes <= MAX_SVG_BYTES as f64 {
        return Ok(());
    }
    let message = format!(
        "with its entities and links written out, the file would pass the limit of {MAX_SVG_BYTES} bytes"
    );
    Err(Error::new(ErrorKind::LimitExceeded, message))
}

/// The ids in each `url(#id)` of a value.
fn urls(value: &str) -> impl Iterator<Item = &str> {
    let targets = value.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    targets.map(|target| target.trim_matches([' ', '"', '\'', '#']))
}

/// An element with all that it holds and links to.
#[derive(Clone, Copy, Default)]
struct Weight {
    bytes: f64,
    /// Each of these can take a copy of a pattern, and each vertex one of a marker.
    elements: f64,
    vertices: f64,
}

#[derive(Default)]
struct Scales<'a, 'input> {
    by_id: HashMap<&'a str, Vec<Node<'a, 'input>>>,
    /// The ids that the style sheets link to, by each name in the rule's selector.
    by_selector: HashMap<&'a str, Vec<&'a str>>,
    known: HashMap<NodeId, Weight>,
}

impl<'a, 'input> Scales<'a, 'input> {
    fn weigh(&mut self, node: Node<'a, 'input>, depth: usize) -> Result<Weight> {
        if let Some(&known) = self.known.get(&node.id()) {
            return Ok(known);
        }
        if depth > MAX_SVG_DEPTH {
            let message =
                format!("elements and links are nested deeper than the limit of {MAX_SVG_DEPTH}");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        // A link back to an element that is being weighed is one that usvg breaks.
        self.known.insert(node.id(), Weight::default());
        let outline = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
        let numbers =
            outline.split(|letter: char| !letter.is_ascii_digit()).filter(|s| !s.is_empty());
        let mut weight = Weight {
            bytes: node.attributes().map(|each| each.value().len() as f64).sum::<f64>() + 4.0,
            elements: 1.0,
            vertices: 2.0 + 0.5 * numbers.count() as f64,
        };
        let hrefs = node.attributes().filter(|attribute| attribute.name() == "href");
        let hrefs = hrefs.filter(|_| node.tag_name().name() != "a");
        let used = self.targets(hrefs.map(|href| href.value().trim().trim_start_matches('#')));
        for part in node.children().filter(Node::is_element).chain(used) {
            let Weight { bytes, elements, vertices } = self.weigh(part, depth + 1)?;
            weight.bytes += bytes;
            weight.elements += elements;
            weight.vertices += vertices;
        }
        let names = ["class", "id"].into_iter().filter_map(|name| node.attribute(name));
        let names = names.flat_map(str::split_whitespace).chain([node.tag_name().name(), "*"]);
        let by_sheet = names.filter_map(|name| self.by_selector.get(name)).flatten().copied();
        let linked =
            self.targets(node.attributes().flat_map(|each| urls(each.value())).chain(by_sheet));
        for target in linked {
            let copies = match target.tag_name().name() {
                "marker" => weight.vertices,
                "pattern" => weight.elements,
                _ => 1.0,
            };
            weight.bytes += copies * self.weigh(target, depth + 1)?.bytes;
        }
        check_size(weight.bytes)?;
        self.known.insert(node.id(), weight);
        Ok(weight)
    }

    /// The elements with these ids. Of several that share one, usvg takes the first or the last.
    fn targets<'id>(&self, ids: impl Iterator<Item = &'id str>) -> Vec<Node<'a, 'input>> {
        let shared = ids.filter_map(|id| self.by_id.get(id));
        shared.flat_map(|all| all.first().into_iter().chain(all[1..].last())).copied().collect()
    }
}
