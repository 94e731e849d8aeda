//! What to tell someone who passed text that is nearly path data.

use super::scanner::is_command;

/// What `text` seems to be, and what to pass instead, if reading it stopped at the byte `offset`.
pub(super) fn advice(text: &str, offset: usize) -> Option<&'static str> {
    let is_blank = |c: char| c.is_whitespace() || c == '\u{feff}';
    let rest = &text[offset..];
    if is_entity(rest) {
        return Some("this is an XML entity; pass the text with its entities decoded");
    }
    if let Some(after) = rest.strip_prefix(',') {
        let advice = "a comma cannot stand before a command; leave it out";
        return after.trim_start().bytes().next().is_some_and(is_command).then_some(advice);
    }
    if !text[..offset].chars().all(is_blank) {
        return None;
    }
    let after = |name: &str| rest.strip_prefix(name).map(str::trim_start).unwrap_or_default();
    if rest.starts_with("<path") {
        Some("this is an SVG element; pass only the value of its `d` attribute")
    } else if rest.starts_with('<') {
        Some("this is an SVG file; pass only the value of a `d` attribute of a `<path>` in it")
    } else if after("d").starts_with('=') {
        Some("this is a whole `d` attribute; pass only the text between its quotes")
    } else if after("path").starts_with('(') || after("d").starts_with(':') {
        Some("this is a CSS `path()`; pass only the text between its quotes")
    } else if rest.starts_with(['"', '\'', '“', '‘']) {
        Some("this is quoted; pass only the text between the quotes")
    } else {
        None
    }
}

/// Whether `text` starts with the like of `&#10;` or `&nbsp;`.
fn is_entity(text: &str) -> bool {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || c == '#';
    text.strip_prefix('&').is_some_and(|name| {
        name.starts_with(is_in_name) && name.trim_start_matches(is_in_name).starts_with(';')
    })
}
