//! Whole-path edits: transform, reverse, concatenate, join, close, absorb.

use core::borrow::Borrow;

use super::arc::bearing;
use super::{Assembler, NormPath};
use crate::{check, prelude::*};

impl NormPath {
    /// The image of the path under `map`.
    ///
    /// # Errors
    /// If `map` is not finite, or takes a coordinate past the limit.
    ///
    /// ```
    /// use osculate::{Affine, NormPath};
    ///
    /// let line = NormPath::line((0.0, 0.0), (1.0, 2.0))?;
    /// assert_eq!(line.transformed(Affine::scale(3.0))?.to_svg(), "M0 0L3 6");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[inline]
    pub fn transformed(&self, map: Affine) -> Result<Self> {
        check::affine(map)?;
        self.mapped(|point| map * point)
    }

    /// The path moved by `offset`.
    ///
    /// # Errors
    /// If `offset` is not finite, or takes a coordinate past the limit.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H2")?.translated((1.0, 3.0))?.to_svg(), "M1 3L3 3");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn translated(&self, offset: impl Into<Vec2>) -> Result<Self> {
        self.transformed(Affine::translate(offset))
    }

    /// The path turned counter-clockwise about the origin by `angle`, in radians. Quarter turns are
    /// exact. For another centre, pass [`Affine::rotate_about`] to [`transformed`](Self::transformed).
    ///
    /// # Errors
    /// If `angle` is not finite, or takes a coordinate past the limit.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let line = NormPath::line((1.0, 1.0), (3.0, 1.0))?;
    /// assert_eq!(line.rotated(90_f64.to_radians())?.to_svg(), "M-1 1L-1 3");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rotated(&self, angle: f64) -> Result<Self> {
        let Vec2 { x: cos, y: sin } = bearing(check::number("the angle", angle)?);
        self.transformed(Affine::new([cos, sin, -sin, cos, 0.0, 0.0]))
    }

    /// The path scaled about the origin by `factor`. For a factor along each axis, pass
    /// [`Affine::scale_non_uniform`] to [`transformed`](Self::transformed).
    ///
    /// # Errors
    /// If `factor` is not finite, or takes a coordinate past the limit.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::line((1.0, 1.0), (3.0, 1.0))?.scaled(2.0)?.to_svg(), "M2 2L6 2");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn scaled(&self, factor: f64) -> Result<Self> {
        if !factor.is_finite() {
            check::number("the factor", factor)?;
        }
        self.transformed(Affine::scale(factor))
    }

    /// The same curves, run from the end to the start: the last subpath comes first.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H1 M2 0 V1")?.reversed().to_svg(), "M2 1L2 0M1 0L0 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut path = Assembler::with_capacity(self.slot_count());
        for subpath in self.subpaths().rev() {
            path.extend(subpath.segments().rev().map(|segment| segment.reversed()));
            path.end_like(subpath);
        }
        path.finish_clamped()
    }

    /// One path with the subpaths of all `paths`, which stay apart. `collect` does the same.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let (first, second) = (NormPath::from_svg("M0 0 H1")?, NormPath::from_svg("M1 0 V1")?);
    /// assert_eq!(NormPath::concat([first, second]).to_svg(), "M0 0L1 0M1 0L1 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn concat(paths: impl IntoIterator<Item = impl Borrow<Self>>) -> Self {
        let mut all = Assembler::new();
        paths.into_iter().for_each(|path| all.add_path(path.borrow()));
        all.finish_clamped()
    }

    /// This path continued by `other`: its last subpath and the first of `other` become one, with a
    /// line across any gap. If either of the two is closed, they stay apart.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let joined = NormPath::from_svg("M0 0 H1")?.joined(&NormPath::from_svg("M2 1 H3")?);
    /// assert_eq!(joined.to_svg(), "M0 0L1 0L2 1L3 1");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn joined(&self, other: &Self) -> Self {
        let (mut before, mut after) = (self.subpaths(), other.subpaths());
        let (last, first) = match (before.next_back(), after.next()) {
            (Some(last), Some(first)) if !last.is_closed() && !first.is_closed() => (last, first),
            _ => return Self::concat([self, other]),
        };
        let mut path = Assembler::with_capacity(self.slot_count() + other.slot_count() + 1);
        before.for_each(|subpath| path.add_subpath(subpath));
        path.extend(last.segments());
        path.line_to(first.start());
        path.extend(first.segments());
        after.for_each(|subpath| path.add_subpath(subpath));
        path.finish_clamped()
    }

    /// The path with every subpath closed, by a line where its ends are apart.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H3 V4")?.closed().arclen(), 12.0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn closed(&self) -> Self {
        let mut path = Assembler::with_capacity(self.slot_count() + self.ends().len());
        for subpath in self.subpaths() {
            path.extend(subpath.segments());
            path.close();
        }
        path.finish_clamped()
    }

    /// The path without segments whose control box is at most `tolerance` wide and high: PyX's epsilon.
    ///
    /// A neighbour stretches to take the place of each, and a run of them becomes a segment once it
    /// has added up to more. Subpaths keep their ends; one that is small altogether becomes a point.
    ///
    /// # Errors
    /// If `tolerance` is negative or not finite.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let stepped = NormPath::from_svg("M0 0 H4 v0.25 H8")?;
    /// assert_eq!(stepped.absorbed(0.3)?.to_svg(), "M0 0L4 0L8 0.25");
    /// assert_eq!(stepped.absorbed(0.2)?, stepped);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn absorbed(&self, tolerance: f64) -> Result<Self> {
        check::non_negative("the tolerance", tolerance)?;
        let mut path = Assembler::with_capacity(self.slot_count());
        self.subpaths().for_each(|subpath| path.add_absorbing(subpath, tolerance));
        path.finish()
    }
}

impl<P: Borrow<NormPath>> FromIterator<P> for NormPath {
    fn from_iter<I: IntoIterator<Item = P>>(paths: I) -> Self {
        Self::concat(paths)
    }
}
