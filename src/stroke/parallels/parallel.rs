//! Parallels: one side of a subpath, less what comes too near it.
//!
//! What is too near lies inside a round stroke of twice the distance. So a parallel is the part of
//! that stroke's outline, freed of overlaps, that comes from the one side.

use super::ink::WayBack;
use super::offsetting::Offsetting;
use crate::normpath::{Assembler, NormPath, ROUNDING, Subpath};
use crate::prelude::*;
use crate::region::FINEST_PIXEL;
use crate::region::{Arrangement, Curves, Windings};
use crate::stroke::offsetter::corner::Corner;
use crate::stroke::offsetter::rim::{Folds, Rim};
use crate::stroke::offsetter::side::Closure;
use crate::stroke::offsetter::track::Track;

/// A segment of a parallel is absorbed if it is smaller than both of these shares.
const SLIVER_PER_TOLERANCE: f64 = 1.0 / 64.0;
const SLIVER_PER_DISTANCE: f64 = 1e-6;

/// The least distance that is trimmed, over a subpath's size: the grid must tell the two sides apart.
const NARROWEST_TRIMMED: f64 = 128.0 * FINEST_PIXEL;

impl Offsetting {
    /// The right side of a subpath that has a length.
    fn untrimmed(&self, subpath: Subpath<'_>) -> Result<NormPath> {
        let mut tracks = Vec::new();
        Track::fill(&mut tracks, subpath.segments(), self.radius);
        let mut rim = Rim::new(tracks.len(), self.tolerance);
        rim.folds = Folds::Follow;
        tracks.first().inspect(|first| rim.move_to(first.start().offset()));
        rim.side(&tracks, Closure::of(subpath), self.joinery)?;
        if let Some(last) = tracks.last().filter(|_| !subpath.is_closed()) {
            rim.line_to(last.end().offset());
        }
        let mut path = Assembler::with_capacity(rim.segments.len() + 1);
        path.move_to(rim.current());
        if rim.segments.is_empty() {
            path.line_to(rim.current());
        }
        path.extend(rim.segments);
        path.end_like(subpath);
        path.finish()
    }

    fn trimmed(&self, subpath: Subpath<'_>) -> Result<NormPath> {
        let size = subpath.bbox().size().max_side();
        let magnitude = crate::numeric::magnitude(subpath.points);
        if self.radius <= (NARROWEST_TRIMMED * size).max(16.0 * ROUNDING * magnitude) {
            return self.untrimmed(subpath);
        }
        let fills = |windings: &Windings| windings.positive_count() > 0;
        let (mut tracks, closure) = (Vec::new(), Closure::of(subpath));
        Track::fill(&mut tracks, subpath.segments(), self.radius);
        let mut curves = self.ink(&tracks, closure)?;
        if curves.is_tangled(1) {
            drop(curves);
            let runs = self.ink_of_runs(&tracks, closure, WayBack::LeftSide)?;
            curves = Curves::cascade(runs, &fills, Some(self.tolerance))?;
        }
        drop(tracks);
        let parts = Arrangement::new(&curves, Some(self.tolerance))?.marked_outline(fills)?;
        drop(curves);
        let is_stray = |piece: &Subpath<'_>| {
            size > 2.0 * self.tolerance && piece.bbox().size().max_side() <= self.tolerance
        };
        // Where offsets all but meet they leave slivers, which point any way and would grow miters.
        let sliver = (SLIVER_PER_TOLERANCE * self.tolerance).min(SLIVER_PER_DISTANCE * self.radius);
        let source = subpath.to_path();
        let mut is_crack = self.crack_test(&source);
        let mut kept = Assembler::with_capacity(parts.path.slot_count());
        for (piece, width) in parts.path.subpaths().zip(parts.widths) {
            if !is_stray(&piece) && !is_crack(piece, width) {
                kept.add_absorbing(piece, sliver);
            }
        }
        kept.finish()
    }
}

impl NormPath {
    /// The curve at `distance` to the left, or to the right if that is negative, within `tolerance`.
    ///
    /// It is round at outer corners. Every part that would come nearer than the distance to its own
    /// subpath is left out, so one subpath can give several or none. A point has no left, and gives
    /// none; neither does a stray piece that is smaller than the tolerance.
    ///
    /// # Errors
    /// If `distance` is not finite, the tolerance is not positive, or either passes a
    /// [limit](crate::limits).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let square = NormPath::from_svg("M0 0 H4 V4 H0 Z")?;
    /// assert!((square.parallel(1.0, 1e-6)?.signed_area() - 4.0).abs() < 1e-9);
    /// assert!(square.parallel(2.5, 1e-6)?.is_empty());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn parallel(&self, distance: f64, tolerance: f64) -> Result<Self> {
        self.parallel_with(distance, Corner::Round, tolerance)
    }

    /// [`parallel`](Self::parallel), with a choice of outer corners.
    ///
    /// # Errors
    /// As `parallel`, and if the miter limit is negative or not finite.
    ///
    /// ```
    /// use osculate::{NormPath, stroke::Corner};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// let outer = corner.parallel_with(-1.0, Corner::Miter { limit: 4.0 }, 1e-6)?;
    /// assert!((outer.arclen() - 10.0).abs() < 1e-5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn parallel_with(&self, distance: f64, corner: Corner, tolerance: f64) -> Result<Self> {
        self.each_side(distance, corner, tolerance, Offsetting::trimmed)
    }

    /// [`parallel_with`](Self::parallel_with), with nothing left out: one subpath for each that has a
    /// length, closed if that is.
    ///
    /// Where the distance is more than the radius of a bend, the curve runs backwards between two
    /// cusps. Inside a corner a line leads back from one side's end to the other's start.
    ///
    /// # Errors
    /// As `parallel_with`.
    ///
    /// ```
    /// use osculate::{NormPath, stroke::Corner};
    ///
    /// let bend = NormPath::from_svg("M0 0 H4 V4")?;
    /// let inside = bend.untrimmed_parallel(1.0, Corner::Round, 1e-6)?;
    /// assert_eq!(inside.to_svg(), "M0 1L4 1L3 0L3 4");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn untrimmed_parallel(
        &self,
        distance: f64,
        corner: Corner,
        tolerance: f64,
    ) -> Result<Self> {
        self.each_side(distance, corner, tolerance, Offsetting::untrimmed)
    }

    /// The offsetter knows only the right side. The left is the right of the way back.
    fn each_side(
        &self,
        distance: f64,
        corner: Corner,
        tolerance: f64,
        right_side: fn(&Offsetting, Subpath<'_>) -> Result<Self>,
    ) -> Result<Self> {
        let Some(offsetting) = Offsetting::new(self, distance, corner, tolerance)? else {
            return Ok(self.clone());
        };
        let side = |subpath: Subpath<'_>| {
            if distance < 0.0 {
                return right_side(&offsetting, subpath);
            }
            let back = subpath.to_path().reversed();
            Ok(right_side(&offsetting, back.nth(0))?.reversed())
        };
        self.subpaths().filter(|subpath| !subpath.is_point()).map(side).collect()
    }
}
