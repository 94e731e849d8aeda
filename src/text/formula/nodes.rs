//! What the parser's nodes and names mean to the layout.

use core::slice;

use ratex_parser::parse_node::StyleStr;
use ratex_parser::{Mode, ParseNode};
use ratex_types::math_style::MathStyle;

use super::atoms::{Class, Item};

/// What is within `node`, if it is a group, or else the node itself.
pub(super) fn members(node: &ParseNode) -> &[ParseNode] {
    match node {
        ParseNode::OrdGroup { body, .. } => body,
        _ => slice::from_ref(node),
    }
}

/// The mode that `node` was read in, for a list that may be either words or a formula. The parser
/// marks accents of text and unknown characters as words wherever they are.
pub(super) fn read_in(node: &ParseNode) -> Mode {
    let is_word =
        matches!(node, ParseNode::OrdGroup { .. }) || node.symbol_text().is_some_and(str::is_ascii);
    if is_word { node.mode() } else { Mode::Math }
}

pub(super) fn is_bold_symbol(nodes: &[ParseNode]) -> bool {
    matches!(nodes, [ParseNode::Font { font, .. }] if font == "boldsymbol")
}

/// The class that amsmath keeps when it puts a sign into a box.
pub(super) fn binary_or_relation(list: &[Item]) -> Class {
    match list {
        [Item::Atom(atom)] if matches!(atom.class, Class::Binary | Class::Relation) => atom.class,
        _ => Class::Ordinary,
    }
}

pub(super) fn class(name: &str) -> Class {
    match name {
        "mbin" => Class::Binary,
        "mrel" => Class::Relation,
        "mopen" => Class::Open,
        "mclose" => Class::Close,
        "mpunct" => Class::Punctuation,
        "minner" => Class::Inner,
        _ => Class::Ordinary,
    }
}

pub(super) fn math_style(style: StyleStr) -> MathStyle {
    match style {
        StyleStr::Display => MathStyle::Display,
        StyleStr::Text => MathStyle::Text,
        StyleStr::Script => MathStyle::Script,
        StyleStr::Scriptscript => MathStyle::ScriptScript,
    }
}
