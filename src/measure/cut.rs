//! Cutting and extending a path by length.

use super::{Measure, Position};
use crate::normpath::{NormPath, Param, Side};
use crate::{Place, check, prelude::*};

impl Measure<'_> {
    /// The param at `position`, or an error that says it is off the path.
    pub(crate) fn require(&self, position: Position, side: Side) -> Result<Param> {
        self.param_on_side(position, side).ok_or_else(|| {
            let message =
                format!("{position:?} is not on the path, whose length is {:?}", self.arclen());
            Error::invalid(message)
        })
    }

    /// The pieces between `cuts`, as [`NormPath::split`] makes them.
    ///
    /// # Errors
    /// Names the index of a cut that is not on the path.
    ///
    /// ```
    /// use osculate::{NormPath, Position};
    ///
    /// let line = NormPath::from_svg("M0 0 H10")?;
    /// let pieces = line.measure().split([Position::Length(2.5), Position::FromEnd(2.5)])?;
    /// assert_eq!(pieces[1].to_svg(), "M2.5 0L7.5 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn split(
        &self,
        cuts: impl IntoIterator<Item = impl Into<Position>>,
    ) -> Result<Vec<NormPath>> {
        let params = cuts.into_iter().enumerate().map(|(index, cut)| {
            self.require(cut.into(), Side::After).map_err(|error| error.at(Place::Index(index)))
        });
        self.path.split(params.collect::<Result<Vec<_>>>()?)
    }

    /// The part between two positions, as [`NormPath::part`] makes it: across the seam of a closed
    /// subpath if `to` comes first.
    ///
    /// # Errors
    /// If a position is not on the path, or `to` comes first and there is no seam to cross.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().part(3.0, 6.0)?.to_svg(), "M3 0L4 0L4 2");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn part(&self, from: impl Into<Position>, to: impl Into<Position>) -> Result<NormPath> {
        let (from, to) = (from.into(), to.into());
        let (first, last) = (self.require(from, Side::After)?, self.require(to, Side::Before)?);
        // Lengths in order can have their params out of order: at a joint, or by rounding.
        let is_point = last < first && self.length_at(from) <= self.length_at(to);
        self.path.part(first, if is_point { first } else { last })
    }
}

impl NormPath {
    /// The path less a length at its start and a length at its end. If that leaves nothing, the
    /// result is the point that divides the path in the ratio of the two.
    ///
    /// # Errors
    /// If a length is negative or not finite.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let line = NormPath::line((0.0, 0.0), (8.0, 0.0))?;
    /// assert_eq!(line.shortened(1.0, 2.0)?.to_svg(), "M1 0L6 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn shortened(&self, start: f64, end: f64) -> Result<Self> {
        let removed =
            check::non_negative("the length", start)? + check::non_negative("the length", end)?;
        if removed == 0.0 || self.is_empty() {
            return Ok(self.clone());
        }
        let measure = self.measure();
        if start < measure.arclen() - end {
            return measure.part(start, Position::FromEnd(end));
        }
        let meeting = Position::Fraction(start / removed);
        measure.part(meeting, meeting)
    }

    /// The path with a straight line of the given length before its start and after its end, each
    /// along the tangent there.
    ///
    /// # Errors
    /// If a length is negative or not finite, or is positive for an end that has no direction: that
    /// of a closed subpath, of a point or of the empty path.
    ///
    /// ```
    /// use osculate::{NormPath, Rect};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.extended(1.0, 2.0)?.bbox(), Some(Rect::new(-1.0, 0.0, 4.0, 6.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn extended(&self, start: f64, end: f64) -> Result<Self> {
        let line = |param: Option<Param>, length: f64| {
            if length == 0.0 {
                return Ok(Self::new());
            }
            let frame = self.open_end(param.unwrap_or_default())?;
            Self::line(frame.point, frame.point + frame.tangent * length)
        };
        let before = line(Some(Param::START), -check::non_negative("the length", start)?)?;
        let after = line(self.end_param(), check::non_negative("the length", end)?)?;
        Ok(before.reversed().joined(self).joined(&after))
    }
}
