//! A part of a segment that keeps its parent.

use super::Segment;

/// A segment and an ascending range of its `t`.
///
/// Cutting rounds the control points, which can lose a tiny handle or make one. So whatever asks for the
/// directions of a part asks its whole segment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SegmentPart {
    pub segment: Segment,
    pub range: [f64; 2],
}

impl SegmentPart {
    /// The part as a segment of its own.
    #[inline]
    pub fn cut_out(&self) -> Segment {
        match self.range {
            [0.0, 1.0] => self.segment,
            [from, to] => self.segment.between(from, to),
        }
    }
}
