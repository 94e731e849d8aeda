//! The path's storage, and access to its parts.

use super::layout::{Layout, Slot};
use super::{Param, Segment, Subpath};
use crate::numeric;
use crate::prelude::*;

/// A path of lines and cubics, in any number of open or closed subpaths.
///
/// It is valid by construction: its coordinates are finite and within
/// [`MAX_COORDINATE`](crate::limits::MAX_COORDINATE), each segment starts where the last one ends,
/// and a closed subpath ends where it starts. A segment no larger than rounding error, 1e-13 of
/// its subpath's largest coordinate, is absorbed by its neighbour. A subpath that was drawn but has
/// no length stays, as a point.
///
/// A path never changes: every operation returns a new one. Two paths are equal when their control
/// points are.
///
/// | to | call |
/// | --- | --- |
/// | make one | [`builder`](Self::builder), [`from_svg`](Self::from_svg), [`line`](Self::line), [`polyline`](Self::polyline), [`polygon`](Self::polygon), [`rect`](Self::rect), [`rounded_rect`](Self::rounded_rect), [`circle`](Self::circle), [`ellipse`](Self::ellipse), [`concat`](Self::concat) |
/// | read its parts | [`subpaths`](Self::subpaths), [`segments`](Self::segments), [`joints`](Self::joints), [`elements`](Self::elements), [`to_svg`](Self::to_svg), [`to_bez_path`](Self::to_bez_path), [`to_quadratics`](Self::to_quadratics) |
/// | move and edit | [`transformed`](Self::transformed), [`translated`](Self::translated), [`rotated`](Self::rotated), [`scaled`](Self::scaled), [`reversed`](Self::reversed), [`closed`](Self::closed), [`joined`](Self::joined), [`absorbed`](Self::absorbed) |
/// | find boxes | [`bbox`](Self::bbox), [`stroke_bbox`](Self::stroke_bbox), [`transformed_bbox`](Self::transformed_bbox), [`extent`](Self::extent), [`convex_hull`](Self::convex_hull), [`smallest_rect`](Self::smallest_rect) |
/// | measure and cut | [`arclen`](Self::arclen), [`measure`](Self::measure), [`point_at`](Self::point_at), [`frame_at`](Self::frame_at), [`part`](Self::part), [`split`](Self::split), [`shortened`](Self::shortened), [`extended`](Self::extended) |
/// | ask about a place | [`nearest`](Self::nearest), [`contains`](Self::contains), [`winding`](Self::winding), [`signed_area`](Self::signed_area), [`tangents_from`](Self::tangents_from), [`index`](Self::index) |
/// | meet another path | [`intersections`](Self::intersections), [`self_intersections`](Self::self_intersections), [`proximity`](Self::proximity), [`split_by`](Self::split_by), [`inside`](Self::inside), [`outside`](Self::outside) |
/// | combine regions (feature `boolean`) | `union`, `intersection`, `difference`, `xor`, `without_overlaps`, `inflated` |
/// | stroke and offset | [`stroke_outline`](Self::stroke_outline), [`varying_outline`](Self::varying_outline), [`nib_outline`](Self::nib_outline), [`dashed`](Self::dashed), [`parallel`](Self::parallel) |
/// | reshape | [`rounded`](Self::rounded), [`smoothed`](Self::smoothed), [`simplified`](Self::simplified), [`flattened`](Self::flattened), [`waved`](Self::waved), [`warped`](Self::warped), [`bent_along`](Self::bent_along) |
///
/// ```
/// use osculate::{NormPath, Rect};
///
/// let arch = NormPath::builder()
///     .move_to((0.0, 0.0))
///     .curve_to((0.0, 4.0), (4.0, 4.0), (4.0, 0.0))
///     .close()
///     .build()?;
/// assert_eq!(arch.bbox(), Some(Rect::new(0.0, 0.0, 4.0, 3.0)));
/// assert_eq!(arch.to_svg(), "M0 0C0 4 4 4 4 0Z");
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Default, PartialEq)]
pub struct NormPath {
    /// Slot `i` has the points `3i..=3i + 3`. Lines, and the jumps between subpaths, repeat each of
    /// their ends, so a vector kernel can take every slot for a cubic.
    pub(super) points: Box<[Point]>,
    pub(super) layout: Layout,
}

impl NormPath {
    /// The path that draws nothing.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether the path has no subpath.
    #[must_use]
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// Whether the path has subpaths, and all of them are closed.
    #[must_use]
    pub fn is_closed(&self) -> bool {
        !self.is_empty() && self.subpaths().all(Subpath::is_closed)
    }

    /// The subpaths in order.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::from_svg("M0 0 H3 V4 Z M5 5 H7")?;
    /// let lengths: Vec<f64> = path.subpaths().map(|subpath| subpath.arclen()).collect();
    /// assert_eq!(lengths, [12.0, 2.0]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[inline]
    pub fn subpaths(
        &self,
    ) -> impl DoubleEndedIterator<Item = Subpath<'_>> + ExactSizeIterator + Clone {
        (0..self.ends().len()).map(|index| self.nth(index))
    }

    /// The subpath at `index`, counted from 0.
    #[must_use]
    #[inline]
    pub fn subpath(&self, index: usize) -> Option<Subpath<'_>> {
        (index < self.ends().len()).then(|| self.nth(index))
    }

    /// The subpath at an `index` that is known to exist.
    #[inline]
    pub(crate) fn nth(&self, index: usize) -> Subpath<'_> {
        let first = self.first_slot(index);
        let end = self.ends()[index];
        Subpath { points: &self.points[3 * first..=3 * end], slots: &self.slots()[first..=end] }
    }

    /// The segments of all subpaths, in order.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let path = NormPath::from_svg("M0 0 H3 Q4 2 3 4 Z")?;
    /// let kinds: Vec<bool> = path.segments().map(|segment| segment.is_line()).collect();
    /// assert_eq!(kinds, [true, false, true]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[inline]
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = Segment> + Clone {
        let slots = self.slots().iter().enumerate().filter(|(_, kind)| kind.is_segment());
        slots.map(|(slot, kind)| kind.segment(&self.points[3 * slot..3 * slot + 4]))
    }

    /// The number of segments in all subpaths.
    #[must_use]
    #[inline]
    pub fn segment_count(&self) -> usize {
        self.slots().len() - self.ends().len()
    }

    /// The segment that `param` lies on, or `None` if it does not fit the path.
    ///
    /// ```
    /// use osculate::{NormPath, Param, Segment};
    ///
    /// let path = NormPath::from_svg("M0 0 H3 M5 5 H7 V9")?;
    /// assert_eq!(path.segment_at(Param::new(1, 0, 0.5)?), Some(Segment::line((5.0, 5.0), (7.0, 5.0))?));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    #[inline]
    pub fn segment_at(&self, param: Param) -> Option<Segment> {
        self.subpath(param.subpath)?.segment(param.segment)
    }

    /// The first point, unless the path is empty.
    #[must_use]
    pub fn start(&self) -> Option<Point> {
        self.points.first().copied()
    }

    /// The last point, unless the path is empty.
    #[must_use]
    pub fn end(&self) -> Option<Point> {
        self.points.last().copied()
    }

    /// The param of the last point, unless the path is empty. The first is [`Param::START`].
    ///
    /// ```
    /// use osculate::{NormPath, Param};
    ///
    /// assert_eq!(NormPath::from_svg("M0 0 H3 M5 5 H7 V9")?.end_param(), Some(Param::new(1, 1, 1.0)?));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn end_param(&self) -> Option<Param> {
        let index = self.ends().len().checked_sub(1)?;
        Some(Param::clamped(index, self.nth(index).segment_count() - 1, 1.0))
    }

    /// The flat storage: the start, then three points for each slot.
    #[inline]
    pub(crate) fn points(&self) -> &[Point] {
        &self.points
    }

    #[inline]
    pub(crate) fn slots(&self) -> &[Slot] {
        self.layout.slots()
    }

    #[inline]
    pub(crate) fn ends(&self) -> &[usize] {
        self.layout.ends()
    }

    /// The number of segments and of jumps between subpaths.
    #[inline]
    pub(crate) fn slot_count(&self) -> usize {
        self.view().slot_count()
    }

    /// The segment in a slot, or `None` for a jump.
    #[inline(always)]
    pub(crate) fn slot(&self, slot: usize) -> Option<Segment> {
        self.view().slot(slot)
    }

    /// The slot of a subpath's first segment.
    #[inline]
    pub(crate) fn first_slot(&self, subpath: usize) -> usize {
        self.view().first_slot(subpath)
    }

    /// The param at `t` on the segment in a slot.
    #[inline]
    pub(crate) fn param_in_slot(&self, slot: usize, t: f64) -> Param {
        self.view().param_in_slot(slot, t)
    }

    /// Refuses a param that does not fit.
    pub(crate) fn check_param(&self, param: Param) -> Result<Param> {
        let Param { subpath, segment, .. } = param;
        let missing =
            || Error::invalid(format!("the path has no segment {segment} in subpath {subpath}"));
        self.segment_at(param).map(|_| param).ok_or_else(missing)
    }

    /// The largest coordinate.
    #[inline]
    pub(crate) fn magnitude(&self) -> f64 {
        numeric::magnitude(&self.points)
    }
}
