//! Naming a place by length, and what is found there.

use super::{DEFAULT_ACCURACY, Measure};
use crate::normpath::{Frame, Param, Side};
use crate::{check, prelude::*};

/// A place on a path, for a [`Measure`]. A number converts to `Length`, and a param to `Param`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Position {
    /// A length from the start.
    Length(f64),
    /// A length back from the end.
    FromEnd(f64),
    /// A share of the whole length: 0 at the start and 1 at the end.
    Fraction(f64),
    /// A place by parameter.
    Param(Param),
}

impl Position {
    /// The start of the path.
    pub const START: Self = Self::Length(0.0);
    /// Half way along the path.
    pub const MIDDLE: Self = Self::Fraction(0.5);
    /// The end of the path.
    pub const END: Self = Self::FromEnd(0.0);
}

impl From<f64> for Position {
    fn from(length: f64) -> Self {
        Self::Length(length)
    }
}

impl From<Param> for Position {
    fn from(param: Param) -> Self {
        Self::Param(param)
    }
}

/// What a [`Measure`] makes of a length before the start or past the end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Beyond {
    /// There is no such place. A length that is out by no more than the error of measuring, 1e-9
    /// of the whole, still counts as the end.
    #[default]
    Refuse,
    /// It is the nearer end.
    Clamp,
    /// It goes round again, if the path is closed; otherwise there is no such place.
    Wrap,
    /// The path goes on straight. Points and frames exist there, but params do not.
    Extend,
}

impl Measure<'_> {
    /// Chooses what lengths outside the path mean.
    ///
    /// ```
    /// use osculate::{NormPath, Point, measure::Beyond};
    ///
    /// let line = NormPath::line((0.0, 0.0), (1.0, 0.0))?;
    /// assert_eq!(line.measure().beyond(Beyond::Clamp).point_at(3.0), Some(Point::new(1.0, 0.0)));
    /// assert_eq!(line.measure().beyond(Beyond::Extend).point_at(3.0), Some(Point::new(3.0, 0.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn beyond(mut self, choice: Beyond) -> Self {
        let cannot_wrap = choice == Beyond::Wrap && !self.path.is_closed();
        self.beyond = if cannot_wrap { Beyond::Refuse } else { choice };
        self
    }

    /// The length from the start to `position`.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().length_at(Param::new(0, 1, 0.5)?), Some(6.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn length_at(&self, position: impl Into<Position>) -> Option<f64> {
        let total = self.arclen();
        let length = match position.into() {
            Position::Length(length) => length,
            Position::FromEnd(length) => total - length,
            Position::Fraction(share) => total * share,
            Position::Param(param) => return self.length_to(param),
        };
        let clamped = length.clamp(0.0, total);
        match self.beyond {
            _ if self.path.is_empty() || !length.is_finite() => None,
            _ if (length - clamped).abs() <= DEFAULT_ACCURACY * total => Some(clamped),
            Beyond::Refuse => None,
            Beyond::Wrap if total > 0.0 => Some((length % total + total) % total),
            Beyond::Clamp | Beyond::Wrap => Some(clamped),
            Beyond::Extend => Some(length),
        }
    }

    /// The param at `position`.
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().param_at(6.0), Some(Param::new(0, 1, 0.5)?));
    /// assert_eq!(corner.measure().param_at(9.0), None);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn param_at(&self, position: impl Into<Position>) -> Option<Param> {
        self.param_on_side(position.into(), Side::After)
    }

    pub(crate) fn param_on_side(&self, position: Position, side: Side) -> Option<Param> {
        if let Position::Param(param) = position {
            return self.path.segment_at(param).map(|_| param);
        }
        let length =
            self.length_at(position).filter(|length| (0.0..=self.arclen()).contains(length))?;
        self.spot(length, side).map(|spot| self.path.param_in_slot(spot.slot, spot.t))
    }

    /// The point at `position`.
    ///
    /// ```
    /// use osculate::{NormPath, Point, Position};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().point_at(Position::Fraction(0.25)), Some(Point::new(2.0, 0.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn point_at(&self, position: impl Into<Position>) -> Option<Point> {
        let length = match position.into() {
            Position::Param(param) => return self.path.point_at(param),
            by_length => self.length_at(by_length)?,
        };
        if !(0.0..=self.arclen()).contains(&length) {
            return self.frame_outside(length).map(|frame| frame.point);
        }
        let spot = self.spot(length, Side::After)?;
        Some(self.path.slot(spot.slot)?.eval(spot.t))
    }

    /// The frame at `position`. At a corner or cusp given by length, it is that of the path as it
    /// leaves. `None` too on a subpath that is only a point.
    ///
    /// ```
    /// use osculate::{NormPath, Vec2};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().frame_at(4.0).unwrap().tangent(), Vec2::new(0.0, 1.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_at(&self, position: impl Into<Position>) -> Option<Frame> {
        let position = position.into();
        match self.param_at(position) {
            Some(param) => self.path.frame_at(param),
            None => self.frame_outside(self.length_at(position)?),
        }
    }

    /// The frame at `position`, on the given side of a corner or cusp.
    ///
    /// ```
    /// use osculate::{NormPath, Side, Vec2};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// let arriving = corner.measure().frame_on_side(4.0, Side::Before).unwrap();
    /// assert_eq!(arriving.tangent(), Vec2::new(1.0, 0.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn frame_on_side(&self, position: impl Into<Position>, side: Side) -> Option<Frame> {
        let position = position.into();
        match self.param_on_side(position, side) {
            Some(param) => self.path.frame_on_side(param, side),
            None => self.frame_outside(self.length_at(position)?),
        }
    }

    fn frame_outside(&self, length: f64) -> Option<Frame> {
        let end = if length < 0.0 { Param::START } else { self.path.end_param()? };
        let Frame { point, tangent, .. } = self.path.frame_at(end)?;
        let point = point + tangent * (length - length.clamp(0.0, self.arclen()));
        check::is_valid_point(point).then_some(Frame { point, tangent, curvature: 0.0 })
    }

    /// The param a `length` further on than `from`, or back if that is negative.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Position};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// assert_eq!(corner.measure().advance(Position::END, -5.0), Some(Param::new(0, 0, 0.75)?));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn advance(&self, from: impl Into<Position>, length: f64) -> Option<Param> {
        self.param_at(self.length_at(from)? + length)
    }

    /// `count` params at equal distances, from the start to the end. On a closed path the end is
    /// left out, since it is the start. The empty path has none.
    ///
    /// # Errors
    /// If `count` is above [`MAX_PIECES`](crate::limits::MAX_PIECES).
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// let points: Vec<_> = corner.measure().evenly(3)?.filter_map(|at| corner.point_at(at)).collect();
    /// assert_eq!(points, [Point::new(0.0, 0.0), Point::new(4.0, 0.0), Point::new(4.0, 4.0)]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn evenly(&self, count: usize) -> Result<impl Iterator<Item = Param>> {
        check::pieces("samples", count as f64)?;
        let steps = if self.path.is_closed() { count } else { count.max(2) - 1 };
        Ok((0..count)
            .filter_map(move |i| self.param_at(Position::Fraction(i as f64 / steps as f64))))
    }

    /// The params at the start and at each multiple of `spacing` that lies on the path. On a closed
    /// path the end is left out.
    ///
    /// # Errors
    /// If `spacing` is not positive, or so small that it passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// let points: Vec<_> = corner.measure().every(3.0)?.filter_map(|at| corner.point_at(at)).collect();
    /// assert_eq!(points, [Point::new(0.0, 0.0), Point::new(3.0, 0.0), Point::new(4.0, 2.0)]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn every(&self, spacing: f64) -> Result<impl Iterator<Item = Param>> {
        let steps = self.arclen() / check::positive("the spacing", spacing)?;
        let slack = if self.path.is_closed() { -DEFAULT_ACCURACY } else { DEFAULT_ACCURACY };
        let last = check::pieces("samples", (steps * (1.0 + slack)).floor())?;
        Ok((0..=last).filter_map(move |i| self.param_at((i as f64 * spacing).min(self.arclen()))))
    }
}
