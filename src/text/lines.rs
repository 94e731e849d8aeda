//! Breaking paragraphs into lines, and stacking the lines as a label.

use core::ops::Range;

use unicode_bidi::BidiInfo;

use super::label::{Cluster, Metrics};
use super::shaping::{Insert, Shaped, Shaper};
use super::{Align, Label, TextStyle};
use crate::{check, prelude::*};

/// The least space, in em, between a tall formula and the next line: TeX's `\lineskip`.
const LINE_SKIP: f64 = 0.1;

/// Segments allowed for each byte, so that a text that is far too long is refused at once.
const SEGMENTS_PER_BYTE: f64 = 32.0;

/// Clusters from left to right.
struct TextLine {
    clusters: Vec<Shaped>,
    is_right_to_left: bool,
}

impl TextLine {
    fn new(clusters: Vec<Shaped>, is_right_to_left: bool) -> Self {
        let levels: Vec<_> = clusters.iter().map(|cluster| cluster.level).collect();
        let mut logical: Vec<_> = clusters.into_iter().map(Some).collect();
        let order = BidiInfo::reorder_visual(&levels);
        let clusters = order.into_iter().filter_map(|index| logical[index].take()).collect();
        Self { clusters, is_right_to_left }
    }

    fn width(&self) -> f64 {
        width(&self.clusters)
    }

    /// The box of the ink and the baseline; only its heights have a meaning.
    fn reach(&self) -> Rect {
        let boxes = self.clusters.iter().filter_map(|cluster| cluster.outline.bbox());
        boxes.fold(Rect::ZERO, |all, ink| all.union(ink))
    }

    fn has_formula(&self) -> bool {
        self.clusters.iter().any(|cluster| cluster.is_insert && !cluster.outline.is_empty())
    }
}

fn width(clusters: &[Shaped]) -> f64 {
    clusters.iter().fold(0.0, |sum, cluster| sum + cluster.advance)
}

impl TextStyle {
    /// Refuses bad options, and a text whose outline would pass the limit.
    pub(super) fn check(&self, text: &str) -> Result<()> {
        check::positive("the size", self.size)?;
        check::positive("the leading", self.leading)?;
        self.width.map(|width| check::positive("the width", width)).transpose()?;
        check::pieces("segments", SEGMENTS_PER_BYTE * text.len() as f64).map(drop)
    }

    /// `text` as a label, with `inserts`, which are in order, in place of their bytes.
    pub(super) fn set(&self, text: &str, inserts: &[Insert]) -> Result<Label> {
        let mut shaper = Shaper::new(&self.font, self.size, text, inserts);
        let mut lines = Vec::new();
        for bytes in paragraphs(shaper.text()) {
            let paragraph = shaper.paragraph(bytes.clone())?;
            let parts = match self.width {
                Some(limit) => wrap(paragraph.clusters, shaper.text(), bytes, limit),
                None => vec![paragraph.clusters],
            };
            let ordered = |part| TextLine::new(part, paragraph.is_right_to_left);
            lines.extend(parts.into_iter().map(ordered));
        }
        self.stack(&lines)
    }

    fn stack(&self, lines: &[TextLine]) -> Result<Label> {
        let advance = lines.iter().map(TextLine::width).reduce(f64::max).unwrap_or(0.0);
        let mut metrics = self.metrics(advance)?;
        let mut clusters = Vec::new();
        let mut baseline = 0.0;
        for (index, line) in lines.iter().enumerate() {
            if let Some(above) = lines[..index].last() {
                baseline -= self.distance_between(above, line);
            }
            let share = match (self.align, line.is_right_to_left) {
                (Align::Start, false) | (Align::End, true) => 0.0,
                (Align::Center, _) => 0.5,
                (Align::Start, true) | (Align::End, false) => 1.0,
            };
            let mut start = share * (advance - line.width());
            for shaped in &line.clusters {
                let outline = shaped.outline.translated((start, baseline))?;
                if let Some(ink) = outline.bbox().filter(|_| shaped.is_insert) {
                    metrics.ascent = metrics.ascent.max(ink.y1);
                    metrics.descent = metrics.descent.max(-ink.y0);
                }
                clusters.push(Cluster { outline, start, end: start + shaped.advance });
                start += shaped.advance;
            }
        }
        metrics.last_baseline = check::number("the label's height", baseline)?;
        metrics.descent = metrics.descent.max(self.metrics(advance)?.descent - baseline);
        Ok(Label::new(clusters, metrics))
    }

    /// The leading, or more where a formula needs it.
    fn distance_between(&self, above: &TextLine, below: &TextLine) -> f64 {
        let leading = self.leading * self.size;
        if above.has_formula() || below.has_formula() {
            leading.max(below.reach().y1 - above.reach().y0 + LINE_SKIP * self.size)
        } else {
            leading
        }
    }

    /// Those of one line of plain text.
    pub(super) fn metrics(&self, advance: f64) -> Result<Metrics> {
        let heights = self.font.main.heights()?;
        Ok(Metrics {
            size: self.size,
            advance,
            ascent: heights.ascent * self.size,
            descent: heights.descent * self.size,
            cap_height: heights.capitals * self.size,
            last_baseline: 0.0,
        })
    }
}

/// The bytes between Unicode's mandatory line breaks, less the spaces before each. A break at the
/// very end starts no new line.
fn paragraphs(text: &str) -> Vec<Range<usize>> {
    let breaks = ['\n', '\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
    let mut paragraphs = Vec::new();
    let mut start = 0;
    for (index, found) in text.match_indices(breaks) {
        if !(found == "\n" && text[..index].ends_with('\r')) {
            paragraphs.push(start..start + text[start..index].trim_end_matches(' ').len());
        }
        start = index + found.len();
    }
    if start < text.len() {
        paragraphs.push(start..text.len());
    }
    paragraphs
}

/// Fills each line with as many words as fit in `limit`, and drops the spaces at its end.
fn wrap(clusters: Vec<Shaped>, text: &str, bytes: Range<usize>, limit: f64) -> Vec<Vec<Shaped>> {
    // A break at a soft hyphen would need a hyphen, which is not drawn.
    let breaks: Vec<usize> = unicode_linebreak::linebreaks(&text[bytes.clone()])
        .map(|(index, _)| bytes.start + index)
        .filter(|&offset| !text[..offset].ends_with('\u{ad}'))
        .collect();
    let without_spaces = |clusters: &[Shaped]| {
        let is_space = |cluster: &Shaped| {
            cluster.outline.is_empty() && text[cluster.offset..].starts_with(char::is_whitespace)
        };
        clusters.iter().rposition(|cluster| !is_space(cluster)).map_or(0, |last| last + 1)
    };
    let mut counts = vec![0];
    let mut used = 0.0;
    for word in clusters.chunk_by(|_, next| breaks.binary_search(&next.offset).is_err()) {
        if used > 0.0 && used + width(&word[..without_spaces(word)]) > limit {
            counts.push(0);
            used = 0.0;
        }
        let last = counts.len() - 1;
        counts[last] += word.len();
        used += width(word);
    }
    let mut clusters = clusters.into_iter();
    let line = |count| {
        let mut line: Vec<_> = clusters.by_ref().take(count).collect();
        line.truncate(without_spaces(&line));
        line
    };
    counts.into_iter().map(line).collect()
}
