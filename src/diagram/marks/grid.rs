//! Squared paper.

use crate::bounds::Anchor;
use crate::normpath::{Assembler, NormPath, Segment};
use crate::{check, prelude::*};

/// A line this near to a side of the box, as a share of the spacing, is on it: 0.3 / 0.1 is not 3.
const ON_THE_SIDE: f64 = 1e-9;

impl NormPath {
    /// Lines across `rect` at each multiple of `spacing`: the vertical ones by its x, then the
    /// horizontal ones by its y. Those on the sides of `rect` are included.
    ///
    /// # Errors
    /// If a spacing is not positive, a number is not finite, or the lines are too many.
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// let grid = NormPath::grid(Rect::new(-1.0, 0.0, 3.0, 1.0), (2.0, 1.0))?;
    /// assert_eq!(grid.to_svg(), "M0 0L0 1M2 0L2 1M-1 0L3 0M-1 1L3 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn grid(rect: Rect, spacing: impl Into<Vec2>) -> Result<Self> {
        let low = Anchor::SouthWest.of(rect)?;
        let high = Anchor::NorthEast.of(rect)?;
        let spacing = spacing.into();
        let columns = multiples(low.x, high.x, spacing.x)?;
        let rows = multiples(low.y, high.y, spacing.y)?;
        check::pieces("lines", (columns.len() + rows.len()) as f64)?;
        let vertical = columns.map(|x| [Point::new(x, low.y), Point::new(x, high.y)]);
        let horizontal = rows.map(|y| [Point::new(low.x, y), Point::new(high.x, y)]);
        let mut grid = Assembler::new();
        for [start, end] in vertical.chain(horizontal) {
            grid.push(Segment::raw_line(start, end));
            grid.end_open();
        }
        grid.finish()
    }
}

fn multiples(low: f64, high: f64, spacing: f64) -> Result<impl ExactSizeIterator<Item = f64>> {
    check::positive("the spacing", spacing)?;
    check::pieces("lines", (high - low) / spacing)?;
    let first = (low / spacing - ON_THE_SIDE).ceil();
    let last = (high / spacing + ON_THE_SIDE).floor();
    let count = check::pieces("lines", last - first + 1.0)?;
    Ok((0..count).map(move |index| ((first + index as f64) * spacing).clamp(low, high)))
}
