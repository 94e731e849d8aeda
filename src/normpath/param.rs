//! A place on a path, by parameter.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::check;
use crate::prelude::*;

/// A place on a path: a subpath, a segment in it, and the curve parameter `t` from 0 to 1.
///
/// Params are ordered along the path. A joint has two: `t = 1` on the segment before it and `t = 0`
/// on the one after. One that does not fit a path gives an error or `None` there.
///
/// ```
/// use osculate::{NormPath, Param, Point};
///
/// let path = NormPath::from_svg("M0 0 H4 V2")?;
/// assert_eq!(path.point_at(Param::new(0, 1, 0.5)?), Some(Point::new(4.0, 1.0)));
/// assert_eq!(path.point_at(Param::new(0, 2, 0.5)?), None);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Param {
    pub(crate) subpath: usize,
    pub(crate) segment: usize,
    /// Never NaN or −0, so that equality, order and hash agree.
    t: f64,
}

impl Param {
    /// The start of any path that is not empty.
    pub const START: Self = Self { subpath: 0, segment: 0, t: 0.0 };

    /// The place at `t` on a segment of a subpath, both counted from 0.
    ///
    /// # Errors
    /// If `t` is not from 0 to 1.
    pub fn new(subpath: usize, segment: usize, t: f64) -> Result<Self> {
        Ok(Self::clamped(subpath, segment, check::fraction("t", t)?))
    }

    #[inline]
    pub(crate) fn clamped(subpath: usize, segment: usize, t: f64) -> Self {
        Self { subpath, segment, t: if t > 0.0 { crate::numeric::lesser(t, 1.0) } else { 0.0 } }
    }

    /// Another place on the same segment.
    #[inline]
    pub(crate) fn with_t(self, t: f64) -> Self {
        Self::clamped(self.subpath, self.segment, t)
    }

    /// The index of the subpath.
    #[must_use]
    pub fn subpath(self) -> usize {
        self.subpath
    }

    /// The index of the segment within its subpath.
    #[must_use]
    pub fn segment(self) -> usize {
        self.segment
    }

    /// The curve parameter, from 0 at the segment's start to 1 at its end.
    #[must_use]
    #[inline]
    pub fn t(self) -> f64 {
        self.t
    }
}

impl Eq for Param {}

impl Ord for Param {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        let wide = |param: &Self| (param.subpath as u128) << 64 | param.segment as u128;
        let by_segment = wide(self).cmp(&wide(other));
        // The bits of numbers that are not negative are in their order.
        by_segment.then(self.t.to_bits().cmp(&other.t.to_bits()))
    }
}

impl PartialOrd for Param {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Param {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.subpath, self.segment, self.t.to_bits()).hash(state);
    }
}
