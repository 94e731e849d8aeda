//! A connected region with its holes.

use crate::normpath::{Assembler, NormPath, Subpath};
use crate::prelude::*;
use crate::query::{FillRule, Orientation};
use crate::region::{Arrangement, Curves};

/// A connected region: one outer contour, and the holes in it.
///
/// The outer contour runs counter-clockwise, and the holes clockwise. What lies in a hole is another piece.
#[derive(Clone, Debug, PartialEq)]
pub struct Piece {
    /// The outer contour comes first.
    path: NormPath,
}

impl Piece {
    /// From the outline of a connected region, which is not empty.
    pub(super) fn new(outline: NormPath) -> Self {
        // Rounding can turn a tiny hole round, but cannot make it large.
        let rank = |contour: Subpath<'_>| {
            let is_hole = contour.to_path().orientation() == Some(Orientation::Clockwise);
            (!is_hole, contour.bbox().size().max_side().to_bits())
        };
        let count = outline.subpaths().len();
        let outer = (0..count).filter(|_| count > 1).max_by_key(|&index| rank(outline.nth(index)));
        let Some(outer @ 1..) = outer else { return Self { path: outline } };
        let mut path = Assembler::with_capacity(outline.slot_count());
        let order = [outer].into_iter().chain((0..count).filter(|&index| index != outer));
        order.for_each(|index| path.add_subpath(outline.nth(index)));
        Self { path: path.finish_clamped() }
    }

    /// All contours, the outer one first. Either rule fills it.
    #[must_use]
    pub fn path(&self) -> &NormPath {
        &self.path
    }

    /// The outer contour.
    #[must_use]
    pub fn outer(&self) -> Subpath<'_> {
        self.path.nth(0)
    }

    /// The contours of the holes.
    pub fn holes(&self) -> impl ExactSizeIterator<Item = Subpath<'_>> + Clone {
        self.path.subpaths().skip(1)
    }
}

impl From<Piece> for NormPath {
    fn from(piece: Piece) -> Self {
        piece.path
    }
}

impl NormPath {
    /// The connected parts of what `rule` fills, each with its holes (feature `boolean`). Parts that
    /// touch only at points are apart.
    ///
    /// # Errors
    /// As [`combined`](Self::combined).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath};
    ///
    /// let target = NormPath::from_svg("M0 0h9v9h-9z M2 2h5v5h-5z M4 4h1v1h-1z")?;
    /// let pieces = target.pieces(FillRule::EvenOdd)?;
    /// assert!(pieces.iter().map(|piece| piece.holes().len()).eq([1, 0]));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn pieces(&self, rule: FillRule) -> Result<Vec<Piece>> {
        let curves = Curves::of_filled(self, rule, None)?;
        let arrangement = Arrangement::new(&curves, None)?;
        let outlines = arrangement.connected_outlines(|windings| windings.any_fills(rule))?;
        Ok(outlines.into_iter().map(Piece::new).collect())
    }
}
