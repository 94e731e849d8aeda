//! A morph, prepared once for many frames.

use super::matching::Matched;
use super::pairing::matched_subpaths;
use crate::normpath::{Assembler, NormPath, Segment};
use crate::numeric::lerp;
use crate::{check, prelude::*};

/// The paths between two paths, prepared once for many frames.
///
/// Each point moves along a straight line. Starts and directions are chosen so that the points travel
/// least, and so the shape does not twist. Two subpaths with equally many segments go joint to joint,
/// unless that fits much worse than to match them by length.
///
/// Subpaths are paired by their place and size: outer contours with each other, holes with holes, and
/// open subpaths with open ones, or else with outer contours, which then open up. A subpath that is
/// left over shrinks to a point, or grows from one.
///
/// ```
/// use osculate::{NormPath, deform::Morph};
///
/// let small = NormPath::from_svg("M0 0 H2 V2 H0 Z")?;
/// let wide = NormPath::from_svg("M6 2 V0 H0 V2 Z")?; // It starts elsewhere, and runs the other way.
/// let morph = Morph::new(&small, &wide);
/// assert_eq!(morph.at(0.5)?.to_svg(), "M0 0L4 0L4 2L0 2Z");
/// assert_eq!(morph.at(1.0)?, wide);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Morph {
    from: NormPath,
    to: NormPath,
    subpaths: Vec<Matched>,
}

impl Morph {
    /// The morph from one path to another. It takes about n log n time for n segments.
    #[must_use]
    pub fn new(from: &NormPath, to: &NormPath) -> Self {
        Self { from: from.clone(), to: to.clone(), subpaths: matched_subpaths(from, to) }
    }

    /// The path at a `share` of the way: just the first path at 0, and just the second at 1. Shares
    /// outside these overshoot, as a bouncing animation does.
    ///
    /// # Errors
    /// If `share` is not finite, or so large that a coordinate passes the limit.
    pub fn at(&self, share: f64) -> Result<NormPath> {
        match check::number("the share", share)? {
            0.0 => return Ok(self.from.clone()),
            1.0 => return Ok(self.to.clone()),
            _ => {}
        }
        let mut path = Assembler::with_capacity(self.from.slot_count() + self.to.slot_count());
        for Matched { pairs, is_closed } in &self.subpaths {
            path.extend(pairs.iter().map(|[from, to]| blend(from, to, share)));
            if *is_closed { path.close() } else { path.end_open() }
        }
        path.finish()
    }
}

fn blend(from: &Segment, to: &Segment, share: f64) -> Segment {
    let mix = |a: Point, b: Point| lerp(a, b, share);
    if from.is_line() && to.is_line() {
        return Segment::raw_line(mix(from.start(), to.start()), mix(from.end(), to.end()));
    }
    let (a, b) = (from.to_cubic(), to.to_cubic());
    Segment::raw_cubic([mix(a.p0, b.p0), mix(a.p1, b.p1), mix(a.p2, b.p2), mix(a.p3, b.p3)])
}
