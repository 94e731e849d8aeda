//! Breaking paragraphs into lines, and stacking the lines as a label.

use core::ops::Range;

use unicode_bidi::BidiInfo;

use super::label::{Cluster, Ink, Metrics};
use super::shaping::{Role, Shaped, Shaper};
use super::styled::StyledText;
use super::transcript::{Passage, Transcript, TranscriptLine};
use super::{Font, Label};
use crate::{check, prelude::*};

/// The least space, in em, between a tall formula and the next line: TeX's `\lineskip`.
const LINE_SKIP: f64 = 0.1;

/// The share of a line's leading that lies under its baseline, as in LaTeX's strut.
const LEADING_BELOW: f64 = 0.3;

/// The distance between tab stops, in em: about eight spaces.
const TAB_WIDTH: f64 = 2.0;

/// Which part of a line is lined up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Align {
    /// Where it begins: at the left, unless its paragraph reads from right to left.
    #[default]
    Start,
    /// Its middle.
    Center,
    /// Where it ends.
    End,
}

impl Align {
    /// How far the middle of a line lies ahead of this part, as a share of its length.
    pub(crate) fn lead(self) -> f64 {
        match self {
            Self::Start => 0.5,
            Self::Center => 0.0,
            Self::End => -0.5,
        }
    }
}

/// How the lines of a label are arranged.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub align: Align,
    /// In em.
    pub leading: f64,
    pub width: Option<f64>,
}

/// Clusters from left to right.
struct TextLine {
    clusters: Vec<Shaped>,
    /// In the order of reading.
    text: String,
    is_right_to_left: bool,
    /// The largest em in it.
    size: f64,
}

impl TextLine {
    /// `size` is that of an empty line.
    fn new(mut clusters: Vec<Shaped>, is_right_to_left: bool, size: f64) -> Self {
        let mut position = 0.0;
        for cluster in &mut clusters {
            cluster.advance = advance_from(position, cluster);
            position += cluster.advance;
        }
        let text = clusters.iter().map(|cluster| cluster.text.as_str()).collect();
        let size = clusters.iter().map(|cluster| cluster.size).reduce(f64::max).unwrap_or(size);
        let levels: Vec<_> = clusters.iter().map(|cluster| cluster.level).collect();
        let mut logical: Vec<_> = clusters.into_iter().map(Some).collect();
        let order = BidiInfo::reorder_visual(&levels);
        let clusters = order.into_iter().filter_map(|index| logical[index].take()).collect();
        Self { clusters, text, is_right_to_left, size }
    }

    fn width(&self) -> f64 {
        self.clusters.iter().fold(0.0, |sum, cluster| sum + cluster.advance)
    }

    /// The box of the ink and the baseline; only its heights have a meaning.
    fn reach(&self) -> Rect {
        let inks = self.clusters.iter().flat_map(|cluster| &cluster.inks);
        inks.filter_map(|ink| ink.outline.bbox()).fold(Rect::ZERO, |all, ink| all.union(ink))
    }

    fn has_formula(&self) -> bool {
        self.clusters.iter().any(|cluster| cluster.is_formula() && !cluster.inks.is_empty())
    }

    fn transcript(&self, origin: Point) -> TranscriptLine {
        let passage =
            |text, x, width| Passage::new(text, Point::new(x, origin.y), width, self.size);
        let mut x = origin.x;
        let mut words = Vec::new();
        for word in self.clusters.chunk_by(|a, b| a.is_space() == b.is_space()) {
            let mut text = String::new();
            for cluster in word {
                match cluster.level.is_rtl() && !cluster.is_formula() {
                    true => text.extend(cluster.text.chars().rev()),
                    false => text += &cluster.text,
                }
            }
            let width = word.iter().map(|cluster| cluster.advance).sum();
            words.push(passage(text, x, width));
            x += width;
        }
        TranscriptLine { whole: passage(self.text.clone(), origin.x, self.width()), words }
    }
}

/// How far `cluster` advances from a `position` in its line.
fn advance_from(position: f64, cluster: &Shaped) -> f64 {
    let tab = TAB_WIDTH * cluster.size;
    if matches!(cluster.role, Role::Tab) { tab - position.rem_euclid(tab) } else { cluster.advance }
}

impl Layout {
    /// `size` is that of a line with no text.
    pub fn set(self, text: &StyledText<'_>, font: &Font, size: f64) -> Result<Label> {
        let mut shaper = Shaper::new(font, text);
        let mut lines = Vec::new();
        for bytes in paragraphs(&text.text) {
            let paragraph = shaper.paragraph(bytes.clone())?;
            let parts = match self.width {
                Some(limit) => wrap(paragraph.clusters, &text.text, bytes, limit),
                None => vec![paragraph.clusters],
            };
            let ordered = |part| TextLine::new(part, paragraph.is_right_to_left, size);
            lines.extend(parts.into_iter().map(ordered));
        }
        self.stack(&lines, font, size)
    }

    fn stack(self, lines: &[TextLine], font: &Font, size: f64) -> Result<Label> {
        let advance = lines.iter().map(TextLine::width).reduce(f64::max).unwrap_or(0.0);
        let [first, last] =
            [lines.first(), lines.last()].map(|line| line.map_or(size, |line| line.size));
        let mut metrics = line_metrics(font, first, advance)?;
        metrics.size = lines.iter().map(|line| line.size).fold(first, f64::max);
        let (mut clusters, mut transcript) = (Vec::new(), Transcript::default());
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
            transcript.lines.push(line.transcript(Point::new(start, baseline)));
            for shaped in &line.clusters {
                let end = start + shaped.advance;
                for &Ink { ref outline, color } in &shaped.inks {
                    let outline = outline.translated((start, baseline))?;
                    if let Some(ink) = outline.bbox().filter(|_| shaped.is_formula()) {
                        metrics.ascent = metrics.ascent.max(ink.y1);
                        metrics.descent = metrics.descent.max(-ink.y0);
                    }
                    clusters.push(Cluster { outline, color, start, end });
                }
                start = end;
            }
        }
        check::number("the label's width", advance)?;
        metrics.last_baseline = check::number("the label's height", baseline)?;
        metrics.descent =
            metrics.descent.max(line_metrics(font, last, advance)?.descent - baseline);
        Ok(Label::new(clusters, metrics, transcript))
    }

    /// The leading, or more where a formula needs it.
    fn distance_between(self, above: &TextLine, below: &TextLine) -> f64 {
        let size = below.size + LEADING_BELOW * (above.size - below.size);
        if above.has_formula() || below.has_formula() {
            (self.leading * size).max(below.reach().y1 - above.reach().y0 + LINE_SKIP * size)
        } else {
            self.leading * size
        }
    }
}

/// Those of one line of plain text. Bold and italic have the regular face's, so that they line up.
pub(super) fn line_metrics(font: &Font, size: f64, advance: f64) -> Result<Metrics> {
    let heights = font.regular().heights()?;
    Ok(Metrics {
        size,
        advance,
        ascent: heights.ascent * size,
        descent: heights.descent * size,
        cap_height: heights.capitals * size,
        last_baseline: 0.0,
    })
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
    let breaks: Vec<usize> = unicode_linebreak::linebreaks(&text[bytes.clone()])
        .map(|(index, _)| bytes.start + index)
        .collect();
    let without_spaces = |clusters: &[Shaped]| {
        clusters.iter().rposition(|cluster| !cluster.is_space()).map_or(0, |last| last + 1)
    };
    let end_of = |clusters: &[Shaped], start| {
        clusters.iter().fold(start, |position, cluster| position + advance_from(position, cluster))
    };
    let mut counts = vec![0];
    let mut used = 0.0;
    for word in clusters.chunk_by(|_, next| breaks.binary_search(&next.offset).is_err()) {
        let hyphen = match word.last().map(|last| &last.role) {
            Some(Role::SoftHyphen(hyphen)) => hyphen.advance,
            _ => 0.0,
        };
        if used > 0.0 && end_of(&word[..without_spaces(word)], used) + hyphen > limit {
            counts.push(0);
            used = 0.0;
        }
        let last = counts.len() - 1;
        counts[last] += word.len();
        used = end_of(word, used);
    }
    let mut clusters = clusters.into_iter().peekable();
    let line = |count| {
        let mut line: Vec<_> = clusters.by_ref().take(count).collect();
        let is_hyphenated = |last: &mut Shaped| {
            matches!(last.role, Role::SoftHyphen(_)) && clusters.peek().is_some()
        };
        if let Some(Shaped { role: Role::SoftHyphen(hyphen), .. }) = line.pop_if(is_hyphenated) {
            line.push(*hyphen);
        }
        line.truncate(without_spaces(&line));
        line
    };
    counts.into_iter().map(line).collect()
}
