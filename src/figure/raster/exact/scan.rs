//! Scan conversion: from a fill or a stroke to runs of pixels with their coverage.

use core::ops::Range;

use super::contour::{prepare, trace};
use super::coverage::coverage;
use super::grid::{Grid, SIDE};
use super::parts::parts;
use super::strips::StripSweep;
use crate::figure::raster::window::{PixelSpan, Window};
use crate::figure::sheet::{Region, Stroked};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// The most pixels that are scanned at once.
const MAX_WINDOW_PIXELS: usize = 1 << 18;

/// The longest side of a window, so that the grid's coordinates fit their type.
const MAX_WINDOW_SIDE: usize = 1 << 15;

/// A window of more passes is halved if that repeats little work, so that they stay in the cache.
const CACHED_PASSES: f64 = 50_000.0;

/// One of more passes is halved at any price. They take 32 bytes each.
const MAX_PASSES: f64 = 1_500_000.0;

/// About how many passes the join at the end of a stroked segment takes, beside its length.
const PASSES_PER_JOIN: f64 = 4.0;

/// Takes some of the spans that a shape covers.
pub(in crate::figure::raster) type Visit<'a> = &'a mut dyn FnMut(&[PixelSpan]);

/// It is kept from one shape to the next, for its memory.
#[derive(Default)]
pub(in crate::figure::raster) struct Scanner {
    grid: Grid,
    sweep: StripSweep,
    /// The pixels that edges pass through, and the full runs between them. They are gathered before any
    /// is painted, so that the waits for the image's memory overlap.
    edges: Vec<PixelSpan>,
    runs: Vec<PixelSpan>,
}

/// Closed contours, of which a window needs only those whose box it meets.
#[derive(Clone, Copy)]
struct Batch<'a> {
    contours: Contours<'a>,
    bounds: Rect,
    /// About how many passes they make.
    passes: f64,
}

#[derive(Clone, Copy)]
enum Contours<'a> {
    Path(&'a NormPath),
    /// The outline is made for each window that needs it, and is not kept.
    Outline(&'a Stroked),
}

impl Scanner {
    /// Visits what `region` covers of `window`, each pixel once at most.
    pub fn fill(&mut self, region: &Region, window: &Window, visit: Visit<'_>) -> Result<()> {
        let Some(bounds) = region.path.control_box() else { return Ok(()) };
        let passes = taxicab_length(&region.path);
        let batch = Batch { contours: Contours::Path(&region.path), bounds, passes };
        self.scan(&[batch], region.rule, &window.within(bounds), visit)
    }

    /// As [`fill`](Self::fill), for the ink of a stroke.
    pub fn stroke(&mut self, stroked: &Stroked, window: &Window, visit: Visit<'_>) -> Result<()> {
        let Some(parts) = parts(stroked)? else {
            return self.fill(&stroked.outline()?, window, visit);
        };
        let mut batches = Vec::new();
        for part in &parts {
            let Some(bounds) = part.bounds()? else { continue };
            let joins = part.path.segment_count() as f64
                * (PASSES_PER_JOIN + 2.0 * part.style.width * part.scale());
            let passes = 2.0 * taxicab_length(&part.path.transformed(part.map)?) + joins;
            batches.push(Batch { contours: Contours::Outline(part), bounds, passes });
        }
        let all = batches.iter().map(|batch| batch.bounds).reduce(|a, b| a.union(b));
        self.scan(&batches, FillRule::NonZero, &window.within(all.unwrap_or_default()), visit)
    }

    fn scan(
        &mut self,
        batches: &[Batch<'_>],
        rule: FillRule,
        window: &Window,
        visit: Visit<'_>,
    ) -> Result<()> {
        if batches.is_empty() || window.pixel_count() == 0 {
            return Ok(());
        }
        if let Some(halves) = halves(batches, window) {
            return halves.iter().try_for_each(|half| {
                let near: Vec<_> =
                    batches.iter().copied().filter(|batch| batch.meets(half)).collect();
                self.scan(&near, rule, half, visit)
            });
        }
        prepare(&mut self.grid, window);
        for batch in batches {
            match batch.contours {
                Contours::Path(path) => trace(&mut self.grid, window, path),
                Contours::Outline(part) => trace(&mut self.grid, window, &part.outline()?.path),
            }
        }
        self.read_rows(rule, window);
        visit(&self.edges);
        visit(&self.runs);
        Ok(())
    }

    fn read_rows(&mut self, rule: FillRule, window: &Window) {
        self.edges.clear();
        self.runs.clear();
        let (left, width) = (window.columns.start, window.columns.len());
        // The grid's first row and column belong to the ring round the window.
        for (row, grid_row) in window.rows.clone().zip(1..) {
            let mut descent = 0;
            let mut next = 0;
            self.grid.for_each_in_row(grid_row, |column, cell| {
                // Pushed and taken back, since a branch would be mispredicted.
                let is_full = (next + 1 < column) & rule.fills((descent / i64::from(SIDE)) as i32);
                let columns = left + next..(left + column).saturating_sub(1);
                self.runs.push(PixelSpan { row, columns, coverage: 1.0 });
                self.runs.truncate(self.runs.len() - usize::from(!is_full));
                if (1..=width).contains(&column) {
                    let coverage = coverage(cell, descent, rule, &mut self.sweep);
                    let columns = left + column - 1..left + column;
                    self.edges.push(PixelSpan { row, columns, coverage });
                }
                descent += cell.passes().map(|pass| i64::from(pass.descent)).sum::<i64>();
                next = column;
            });
        }
    }
}

impl Batch<'_> {
    fn meets(&self, window: &Window) -> bool {
        self.bounds.overlaps(window.to_rect())
    }

    /// As if they were spread evenly over the box.
    fn passes_in(&self, window: &Window) -> f64 {
        let bounds = self.bounds.inflate(0.5, 0.5);
        self.passes * bounds.intersect(window.to_rect()).area() / bounds.area()
    }
}

/// The halves of `window`, if it is too much at once. They are chosen to share the fewest batches.
fn halves(batches: &[Batch<'_>], window: &Window) -> Option<[Window; 2]> {
    let Window { columns, rows } = window;
    let passes: f64 = batches.iter().map(|batch| batch.passes_in(window)).sum();
    let is_too_long = columns.len().max(rows.len()) > MAX_WINDOW_SIDE;
    let must_halve = is_too_long || window.pixel_count() > MAX_WINDOW_PIXELS || passes > MAX_PASSES;
    if !must_halve && passes <= CACHED_PASSES {
        return None;
    }
    let halved = |range: &Range<usize>| {
        let middle = range.start.midpoint(range.end);
        (range.len() > 1).then_some([range.start..middle, middle..range.end])
    };
    let beside =
        halved(columns).map(|pair| pair.map(|columns| Window { columns, rows: rows.clone() }));
    let above = halved(rows).map(|pair| pair.map(|rows| Window { columns: columns.clone(), rows }));
    let across_longer_first =
        if columns.len() > rows.len() { [beside, above] } else { [above, beside] };
    let shared = |[first, second]: &[Window; 2]| {
        batches.iter().filter(|batch| batch.meets(first) && batch.meets(second)).count()
    };
    let choices = across_longer_first.into_iter().flatten().take(if is_too_long { 1 } else { 2 });
    choices.min_by_key(shared).filter(|best| must_halve || 4 * shared(best) < batches.len())
}

/// That of the control polygon, which is at least the number of pixels that the path runs through.
fn taxicab_length(path: &NormPath) -> f64 {
    let legs = path.points().windows(2).map(|leg| leg[1] - leg[0]);
    legs.map(|leg| leg.x.abs() + leg.y.abs()).sum()
}
