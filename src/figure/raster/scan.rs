//! Scan conversion: from a filled path to runs of pixels with their coverage.

use core::ops::Range;

use super::coverage::RowSweep;
use super::edge::{ScanChord, edges};
use super::window::Window;
use crate::figure::sheet::Region;
use crate::prelude::*;

/// Pixels of one row that are covered alike.
pub(super) struct PixelSpan {
    pub row: usize,
    pub columns: Range<usize>,
    /// Above 0, and at most 1.
    pub coverage: f64,
}

/// Visits what `region` covers of `window`, each pixel once at most.
pub(super) fn scan(region: &Region, window: &Window, mut visit: impl FnMut(PixelSpan)) {
    let Some(bounds) = region.path.control_box() else { return };
    let window = window.within(bounds);
    let mut waiting = edges(&region.path, window.to_rect());
    let mut active = Vec::new();
    let mut cells = Cells { columns: window.columns.clone(), pieces: Vec::new() };
    let mut sweep = RowSweep::new(region.rule);
    for row in window.rows {
        let top = row as f64;
        while let Some(edge) = waiting.pop_if(|edge| edge.chord.top.y < top + 1.0) {
            active.push(edge);
        }
        active.retain_mut(|edge| {
            loop {
                cells.add(&edge.chord, top);
                if edge.chord.bottom.y > top + 1.0 {
                    return true;
                }
                if !edge.advance() {
                    return false;
                }
            }
        });
        cells.drain(&mut sweep, |columns, coverage| {
            if coverage > 0.0 && !columns.is_empty() {
                visit(PixelSpan { row, columns, coverage });
            }
        });
    }
}

/// The chords of one row, cut at the sides of its pixels.
struct Cells {
    columns: Range<usize>,
    pieces: Vec<RowPiece>,
}

struct RowPiece {
    /// `None` for all that lies left of the window.
    column: Option<usize>,
    /// From the upper left corner of its pixel.
    chord: ScanChord,
}

impl Cells {
    /// Adds the part of `chord` in the row that starts at the height `row`.
    fn add(&mut self, chord: &ScanChord, row: f64) {
        let [top, bottom] = [chord.top.y.max(row), chord.bottom.y.min(row + 1.0)]
            .map(|y| Point::new(chord.x_at(y), y - row));
        if top.y >= bottom.y {
            return;
        }
        let [mut from, end] = if top.x <= bottom.x { [top, bottom] } else { [bottom, top] };
        let start = from;
        let first = self.columns.start as f64;
        let mut left = from.x.floor().max(first - 1.0);
        while left < self.columns.end as f64 {
            let is_last = end.x <= left + 1.0;
            let to = if is_last {
                end
            } else {
                let y = start.y + (end.y - start.y) * ((left + 1.0 - start.x) / (end.x - start.x));
                Point::new(left + 1.0, y.clamp(from.y.min(end.y), from.y.max(end.y)))
            };
            let ends = if from.y <= to.y { [from, to] } else { [to, from] };
            let [top, bottom] = ends.map(|point| Point::new(point.x - left, point.y));
            let column = (left >= first).then_some(left as usize);
            self.pieces.push(RowPiece { column, chord: ScanChord { top, bottom, ..*chord } });
            if is_last {
                break;
            }
            from = to;
            left += 1.0;
        }
    }

    /// Visits the row's pixels from left to right with their coverage, and empties it.
    fn drain(&mut self, sweep: &mut RowSweep, mut visit: impl FnMut(Range<usize>, f64)) {
        self.pieces.sort_unstable_by_key(|piece| piece.column);
        sweep.start_row();
        let mut next = self.columns.start;
        for cell in self.pieces.chunk_by(|a, b| a.column == b.column) {
            let chords = cell.iter().map(|piece| &piece.chord);
            if let Some(column) = cell[0].column {
                visit(next..column, sweep.plain_coverage());
                next = column + 1;
                visit(column..next, sweep.coverage(chords.clone()));
            }
            chords.for_each(|chord| sweep.pass(chord));
        }
        visit(next..self.columns.end, sweep.plain_coverage());
        self.pieces.clear();
    }
}
