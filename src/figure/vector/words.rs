//! The words of a figure's labels, which a PDF or SVG file lays unseen over their outlines.

use crate::figure::canvas::{Command, Group};
use crate::figure::page::PageLayout;
use crate::figure::sheet::Region;
use crate::figure::{Figure, Page};
use crate::prelude::*;
use crate::text::transcript::{Passage, TranscriptLine};

/// Words with a smaller em, in points, are specks that no one could select.
const LEAST_SIZE: f64 = 0.01;

/// The width, in em, that is given to a word with less, such as a formula in `\llap`.
const LEAST_WIDTH: f64 = 0.1;

impl Figure {
    /// The lines of its labels on the page. A word whose middle is cut off by the page or by a clip
    /// is left out, so that a file gives away nothing that it does not show.
    pub(super) fn words(&self, page: &Page, layout: &PageLayout) -> Result<Vec<TranscriptLine>> {
        if !page.is_searchable {
            return Ok(Vec::new());
        }
        let placement = layout.placement;
        let mut lines = Vec::new();
        let mut clips: Vec<Option<Region>> = Vec::new();
        self.walk(Affine::translate(placement.shift), |command, inner| {
            let shows = |word: &Passage| {
                let middle = word.frame * Point::new(0.5 * word.width, 0.25);
                let reach = word
                    .frame
                    .as_coeffs()
                    .into_iter()
                    .fold(word.width, |most, each| most.max(each.abs()));
                reach <= placement.reach.limit
                    && word.frame.determinant().abs() >= LEAST_SIZE * LEAST_SIZE
                    && layout.size.to_rect().contains(middle)
                    && clips.iter().flatten().all(|clip| clip.path.contains(middle, clip.rule))
            };
            match command {
                Command::Words(transcript) => {
                    let placed = transcript.transformed(placement.map * inner);
                    lines
                        .extend(placed.lines.into_iter().flat_map(|line| shown_parts(line, shows)));
                }
                Command::Begin(Group::Clip { path, rule }) => {
                    clips.push(Some(placement.region(path, *rule, inner)?))
                }
                Command::Begin(_) => clips.push(None),
                Command::End => drop(clips.pop()),
                Command::Fill { .. } | Command::Stroke { .. } => {}
            }
            Ok(())
        })?;
        Ok(lines)
    }
}

/// `line` if all of it shows, or else each of its words that does.
fn shown_parts(line: TranscriptLine, shows: impl Fn(&Passage) -> bool) -> Vec<TranscriptLine> {
    let is_blank = |word: &Passage| word.text.trim().is_empty();
    let is_whole = line.words.iter().all(|word| is_blank(word) || shows(word));
    let parts = if is_whole {
        vec![line]
    } else {
        line.into_words().filter(|word| shows(&word.whole)).collect()
    };
    let lines = parts.into_iter().filter(|line| !is_blank(&line.whole));
    lines
        .map(|TranscriptLine { whole, words }| TranscriptLine {
            whole: printable(whole),
            words: words.into_iter().map(printable).collect(),
        })
        .collect()
}

/// A formula's source may hold line breaks, and in its comments anything at all.
fn printable(passage: Passage) -> Passage {
    let is_unprintable = |each: char| each.is_control() || matches!(each, '\u{fffe}' | '\u{ffff}');
    Passage {
        text: passage.text.replace(is_unprintable, " "),
        width: passage.width.max(LEAST_WIDTH),
        ..passage
    }
}
