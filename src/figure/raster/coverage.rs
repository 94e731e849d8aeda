//! How much of one pixel a path fills.
//!
//! The pixel is cut into level strips, and the fill rule is applied along the middle of each. With a
//! cut wherever a chord ends or crosses another, the filled width is linear within a strip, so the
//! sum is the exact area. A pixel too crowded for that gets even strips.

use super::edge::ScanChord;
use crate::prelude::*;
use crate::query::FillRule;

/// The most chords of a pixel that are tried in pairs for crossings.
const MAX_PAIRED_CHORDS: usize = 64;

/// About how often the middles of a pixel's strips may meet its chords. This bounds its work, and
/// still resolves a lone thin line more finely than an eight-bit alpha does.
const MEETING_BUDGET: f64 = 1024.0;

/// The fewest even strips, for a pixel that hundreds of edges run through.
const MIN_STRIPS: f64 = 4.0;

/// Moves along a row of pixels. All coordinates are from the upper left corner of the current one.
pub(super) struct RowSweep {
    rule: FillRule,
    /// Where the winding number changes down the pixel's left side, from 0 above it.
    side: Vec<CoverageStep>,
    /// The heights between strips, from 0 to 1. This and the rest are kept for their memory.
    cuts: Vec<f64>,
    middles: Vec<f64>,
    meetings: Vec<StripCrossing>,
}

struct CoverageStep {
    y: f64,
    winding: i32,
}

/// A chord on the middle of a strip.
struct StripCrossing {
    strip: usize,
    x: f64,
    winding: i32,
}

impl RowSweep {
    pub fn new(rule: FillRule) -> Self {
        Self { rule, side: Vec::new(), cuts: Vec::new(), middles: Vec::new(), meetings: Vec::new() }
    }

    pub fn start_row(&mut self) {
        self.side.clear();
    }

    /// Leaves `chord` behind. Its steps cancel those of the chords that it joins.
    pub fn pass(&mut self, chord: &ScanChord) {
        for (y, winding) in [(chord.top.y, chord.winding), (chord.bottom.y, -chord.winding)] {
            let index = self.side.partition_point(|step| step.y < y);
            match self.side.get_mut(index).filter(|step| step.y == y) {
                Some(step) if step.winding == -winding => drop(self.side.remove(index)),
                Some(step) => step.winding += winding,
                None => self.side.insert(index, CoverageStep { y, winding }),
            }
        }
    }

    /// The coverage of a pixel that holds no chord.
    pub fn plain_coverage(&self) -> f64 {
        let mut winding = 0;
        let filled = self.side.windows(2).filter(|pair| {
            winding += pair[0].winding;
            self.rule.fills(winding)
        });
        filled.map(|pair| pair[1].y - pair[0].y).sum()
    }

    /// The coverage of the pixel that holds `chords`.
    pub fn coverage<'a>(
        &mut self,
        chords: impl ExactSizeIterator<Item = &'a ScanChord> + Clone,
    ) -> f64 {
        self.cut(chords.clone());
        self.middles.clear();
        self.middles.extend(self.cuts.windows(2).map(|pair| 0.5 * (pair[0] + pair[1])));
        self.meetings.clear();
        for chord in chords {
            let [first, end] = [chord.top.y, chord.bottom.y]
                .map(|y| self.middles.partition_point(|&middle| middle < y));
            self.meetings.extend((first..end).map(|strip| StripCrossing {
                strip,
                x: chord.x_at(self.middles[strip]),
                winding: chord.winding,
            }));
        }
        self.meetings.sort_unstable_by(|a, b| a.strip.cmp(&b.strip).then(a.x.total_cmp(&b.x)));
        self.filled_area()
    }

    fn cut<'a>(&mut self, chords: impl ExactSizeIterator<Item = &'a ScanChord> + Clone) {
        let total_height: f64 = chords.clone().map(|chord| chord.bottom.y - chord.top.y).sum();
        let affordable = (MEETING_BUDGET / total_height.max(1.0)).max(MIN_STRIPS) as usize;
        self.cuts.clear();
        if chords.len() <= MAX_PAIRED_CHORDS {
            self.cuts.extend(self.side.iter().map(|step| step.y));
            let mut rest = chords;
            while let Some(chord) = rest.next() {
                self.cuts.extend([chord.top.y, chord.bottom.y]);
                self.cuts.extend(rest.clone().filter_map(|other| crossing_height(chord, other)));
            }
            self.cuts.retain(|&y| 0.0 < y && y < 1.0);
            if self.cuts.len() < affordable {
                self.cuts.extend([0.0, 1.0]);
                self.cuts.sort_unstable_by(f64::total_cmp);
                return self.cuts.dedup();
            }
            self.cuts.clear();
        }
        self.cuts.extend((0..=affordable).map(|index| index as f64 / affordable as f64));
    }

    fn filled_area(&self) -> f64 {
        let mut steps = self.side.iter().peekable();
        let mut meetings = self.meetings.iter().peekable();
        let mut side_winding = 0;
        let mut area = 0.0;
        for (strip, &middle) in self.middles.iter().enumerate() {
            while let Some(step) = steps.next_if(|step| step.y <= middle) {
                side_winding += step.winding;
            }
            let mut winding = side_winding;
            let mut width = f64::from(self.rule.fills(winding));
            while let Some(meeting) = meetings.next_if(|meeting| meeting.strip == strip) {
                let before = f64::from(self.rule.fills(winding));
                winding += meeting.winding;
                width += (f64::from(self.rule.fills(winding)) - before) * (1.0 - meeting.x);
            }
            area += width * (self.cuts[strip + 1] - self.cuts[strip]);
        }
        area.min(1.0)
    }
}

/// The height at which two chords change sides, if they do.
fn crossing_height(a: &ScanChord, b: &ScanChord) -> Option<f64> {
    let top = a.top.y.max(b.top.y);
    let bottom = a.bottom.y.min(b.bottom.y);
    if top >= bottom {
        return None;
    }
    let [above, below] = [top, bottom].map(|y| a.x_at(y) - b.x_at(y));
    (above * below < 0.0).then(|| top + (bottom - top) * above / (above - below))
}
