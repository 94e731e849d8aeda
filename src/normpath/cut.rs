//! Cutting a path at params.

use super::{Assembler, NormPath, Param, Segment, SegmentPart, Subpath};
use crate::{Place, prelude::*};

impl NormPath {
    /// The pieces between `cuts`, which may come in any order.
    ///
    /// n cuts give n + 1 pieces of an open path, in the path's order. A cut at an end, or one that
    /// is repeated, gives a piece that is a point. n cuts give n pieces of a closed path, from the
    /// first cut on, and the piece across the seam is whole. In a path of several subpaths, each
    /// closed one that is cut is opened at its first cut, and a piece may span subpaths.
    ///
    /// To cut at lengths, use [`Measure::split`](crate::measure::Measure::split).
    ///
    /// # Errors
    /// Names the index of a cut that does not fit the path.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let square = NormPath::from_svg("M0 0 H2 V2 H0 Z")?;
    /// let pieces = square.split([Param::new(0, 0, 0.5)?, Param::new(0, 2, 0.5)?])?;
    /// assert_eq!(pieces[0].to_svg(), "M1 0L2 0L2 2L1 2");
    /// assert_eq!(pieces[1].to_svg(), "M1 2L0 2L0 0L1 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn split(&self, cuts: impl IntoIterator<Item = Param>) -> Result<Vec<Self>> {
        let checked = |(index, cut)| self.check_param(cut).map_err(|e| e.at(Place::Index(index)));
        let mut cuts = cuts.into_iter().enumerate().map(checked).collect::<Result<Vec<_>>>()?;
        cuts.compact_sort_by(Ord::cmp);
        let mut pieces = Vec::with_capacity(cuts.len() + 1);
        let mut piece = Assembler::new();
        let mut remaining = &cuts[..];
        for (index, subpath) in self.subpaths().enumerate() {
            let own;
            (own, remaining) =
                remaining.split_at(remaining.partition_point(|cut| cut.subpath == index));
            let Some((&first, others)) = own.split_first() else {
                piece.add_subpath(subpath);
                continue;
            };
            let (mut from, inner, last) = if subpath.is_closed() {
                (first, others, first)
            } else {
                (Param::clamped(index, 0, 0.0), own, subpath.end_param(index))
            };
            for &cut in inner {
                piece.extend(subpath.between(from, cut));
                pieces.push(core::mem::take(&mut piece).finish_clamped());
                from = cut;
            }
            if subpath.is_closed() && from == last {
                piece.extend(subpath.lap(from));
            } else {
                piece.extend(subpath.between(from, last));
            }
            piece.end_open();
        }
        pieces.push(piece.finish_clamped());
        Ok(pieces)
    }

    /// The part from one param to another. If `to` comes first and both lie on the same closed
    /// subpath, the part runs across its seam. Equal params give a point.
    ///
    /// # Errors
    /// If a param does not fit the path, or `to` comes first and there is no seam to cross.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let square = NormPath::from_svg("M0 0 H2 V2 H0 Z")?;
    /// let corner = square.part(Param::new(0, 3, 0.5)?, Param::new(0, 0, 0.5)?)?;
    /// assert_eq!(corner.to_svg(), "M0 1L0 0L1 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn part(&self, from: Param, to: Param) -> Result<Self> {
        let mut part = Assembler::new();
        self.visit_part(from, to, |stretch| match stretch {
            Stretch::Whole(subpath) => part.add_subpath(subpath),
            Stretch::Segment(segment) => part.push(segment),
            Stretch::Gap => part.end_open(),
        })?;
        Ok(part.finish_clamped())
    }

    /// Visits what [`part`](Self::part) is made of, without building it.
    pub(crate) fn visit_part<'a>(
        &'a self,
        from: Param,
        to: Param,
        mut visit: impl FnMut(Stretch<'a>),
    ) -> Result<()> {
        let first = self.nth(self.check_param(from)?.subpath);
        let last = self.nth(self.check_param(to)?.subpath);
        let is_same_joint = from.subpath == to.subpath
            && from.segment == to.segment + 1
            && (from.t(), to.t()) == (0.0, 1.0);
        if from.subpath < to.subpath {
            first
                .between(from, first.end_param(from.subpath))
                .map(Stretch::Segment)
                .for_each(&mut visit);
            visit(Stretch::Gap);
            (from.subpath + 1..to.subpath).for_each(|index| visit(Stretch::Whole(self.nth(index))));
            last.between(Param::START, to).map(Stretch::Segment).for_each(visit);
        } else if from <= to || is_same_joint {
            first.between(from.min(to), to).map(Stretch::Segment).for_each(visit);
        } else if from.subpath == to.subpath && first.is_closed() {
            first.between(from, to).map(Stretch::Segment).for_each(visit);
        } else {
            return Err(Error::invalid("the part ends before it starts, and has no seam to cross"));
        }
        Ok(())
    }

    /// The same path, with the closed subpath that `start` lies on starting there.
    ///
    /// # Errors
    /// If `start` does not fit the path, or its subpath is open.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let triangle = NormPath::from_svg("M0 0 H2 V2 Z")?;
    /// assert_eq!(triangle.with_start(Param::new(0, 0, 0.5)?)?.to_svg(), "M1 0L2 0L2 2L0 0Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn with_start(&self, start: Param) -> Result<Self> {
        if !self.nth(self.check_param(start)?.subpath).is_closed() {
            return Err(Error::invalid("only a closed subpath's start can be moved"));
        }
        let mut path = Assembler::with_capacity(self.slot_count() + 1);
        for (index, subpath) in self.subpaths().enumerate() {
            if index == start.subpath {
                path.extend(subpath.lap(start));
                path.close();
            } else {
                path.add_subpath(subpath);
            }
        }
        Ok(path.finish_clamped())
    }
}

/// One item in a part of a path.
pub(crate) enum Stretch<'a> {
    Segment(Segment),
    /// The segments so far end a subpath.
    Gap,
    Whole(Subpath<'a>),
}

impl<'a> Subpath<'a> {
    /// The param of the end, if this is the subpath at `index`.
    pub(crate) fn end_param(self, index: usize) -> Param {
        Param::clamped(index, self.segment_count() - 1, 1.0)
    }

    /// The segments from one place on to another: across the seam if `to` comes first. The params'
    /// subpath is not read. The first segment and the last may have no length.
    #[inline]
    pub(crate) fn between(self, from: Param, to: Param) -> impl Iterator<Item = Segment> + 'a {
        self.parts_between(from, to).map(|part| part.cut_out())
    }

    /// The same as [`between`](Self::between), with each segment left whole.
    #[inline]
    pub(crate) fn parts_between(
        self,
        from: Param,
        to: Param,
    ) -> impl Iterator<Item = SegmentPart> + 'a {
        self.cut(from, to, (to.segment, to.t()) < (from.segment, from.t()))
    }

    /// The segments once round a closed subpath, from `start`.
    pub(crate) fn lap(self, start: Param) -> impl Iterator<Item = Segment> + 'a {
        self.cut(start, start, true).map(|part| part.cut_out())
    }

    /// The one place where a subpath is cut, and where its end leads on to its start.
    #[inline]
    fn cut(
        self,
        from: Param,
        to: Param,
        crosses_seam: bool,
    ) -> impl Iterator<Item = SegmentPart> + 'a {
        debug_assert!(!crosses_seam || self.is_closed(), "an open subpath has no seam");
        let count = self.segment_count();
        let last = to.segment + if crosses_seam { count } else { 0 };
        (from.segment..last + 1).map(move |index| {
            let start = if index == from.segment { from.t() } else { 0.0 };
            let end = if index == last { to.t() } else { 1.0 };
            let segment = self.nth(if index < count { index } else { index - count });
            SegmentPart { segment, range: [start, end] }
        })
    }
}
