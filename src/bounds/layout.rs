//! Anchors of boxes, and moving one box onto another.

use super::fill::check_rect;
use crate::{check, prelude::*};

/// A point of a box, by the compass. North is up, towards greater y.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Anchor {
    /// The middle of the box.
    #[default]
    Center,
    /// The middle of the top side.
    North,
    /// The top right corner.
    NorthEast,
    /// The middle of the right side.
    East,
    /// The bottom right corner.
    SouthEast,
    /// The middle of the bottom side.
    South,
    /// The bottom left corner.
    SouthWest,
    /// The middle of the left side.
    West,
    /// The top left corner.
    NorthWest,
}

impl Anchor {
    /// This point of `rect`.
    ///
    /// # Errors
    /// If a coordinate of `rect` is not finite or too large.
    ///
    /// ```
    /// use osculate::{Anchor, Point, Rect};
    ///
    /// assert_eq!(Anchor::North.of(Rect::new(0.0, 0.0, 4.0, 2.0))?, Point::new(2.0, 2.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn of(self, rect: Rect) -> Result<Point> {
        let rect @ Rect { x0, y0, x1, y1 } = check_rect(rect)?.abs();
        let Point { x, y } = rect.center();
        Ok(Point::from(match self {
            Self::Center => (x, y),
            Self::North => (x, y1),
            Self::NorthEast => (x1, y1),
            Self::East => (x1, y),
            Self::SouthEast => (x1, y0),
            Self::South => (x, y0),
            Self::SouthWest => (x0, y0),
            Self::West => (x0, y),
            Self::NorthWest => (x0, y1),
        }))
    }
}

/// The translation that puts the `anchor` of `inner` on the same anchor of `outer`.
///
/// # Errors
/// If a coordinate is not finite or too large.
///
/// ```
/// use osculate::{Affine, Anchor, Rect, bounds};
///
/// let (icon, page) = (Rect::new(0.0, 0.0, 2.0, 1.0), Rect::new(0.0, 0.0, 10.0, 10.0));
/// assert_eq!(bounds::align(icon, page, Anchor::NorthEast)?, Affine::translate((8.0, 9.0)));
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn align(inner: Rect, outer: Rect, anchor: Anchor) -> Result<Affine> {
    Ok(Affine::translate(anchor.of(outer)? - anchor.of(inner)?))
}

/// The map that scales `inner`, keeping its proportions, to be as large as fits in `outer`, and
/// [`align`]s it there. A box that is a point is only moved.
///
/// # Errors
/// If a coordinate is not finite or too large, or the scale would be too large or too small.
///
/// ```
/// use osculate::{Anchor, Rect, bounds};
///
/// let (icon, page) = (Rect::new(0.0, 0.0, 2.0, 1.0), Rect::new(0.0, 0.0, 10.0, 10.0));
/// let map = bounds::fit(icon, page, Anchor::Center)?;
/// assert_eq!(map.transform_rect_bbox(icon), Rect::new(0.0, 2.5, 10.0, 7.5));
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn fit(inner: Rect, outer: Rect, anchor: Anchor) -> Result<Affine> {
    let (from, to) = (anchor.of(inner)?, anchor.of(outer)?);
    let (inner, outer) = (inner.abs().size(), outer.abs().size());
    if outer.max_side() > 0.0 && outer.max_side() < f64::MIN_POSITIVE * inner.max_side() {
        return Err(Error::new(ErrorKind::LimitExceeded, "the scale that fits would underflow"));
    }
    let ratios = [[inner.width, outer.width], [inner.height, outer.height]];
    let ratios = ratios.into_iter().filter(|[side, _]| *side > 0.0).map(|[side, room]| room / side);
    let scale = ratios.reduce(f64::min).unwrap_or(1.0);
    check::affine(Affine::scale(scale).then_translate(to.to_vec2() - from.to_vec2() * scale))
}

impl crate::NormPath {
    /// The path moved so that the `anchor` of its [`bbox`](Self::bbox) lies on `point`.
    ///
    /// # Errors
    /// If `point` is not finite, or a coordinate would pass the limit.
    pub fn anchored(&self, anchor: Anchor, point: impl Into<Point>) -> Result<Self> {
        self.translated(check::point(point)? - anchor.of(self.bbox().unwrap_or_default())?)
    }
}
