//! The operation and its options.

use super::rings::untangled;
use super::runs::Simplifier;
use crate::bezier::Continuity;
use crate::normpath::{Assembler, NormPath};
use crate::numeric::distance;
use crate::{check, prelude::*};

/// The share of the tolerance within which curves become lines, if only lines are wanted.
const FLATTENING: f64 = 0.25;

/// What [`NormPath::simplified_with`] may make of a path.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Simplification {
    /// Lines and cubics, whichever reach further.
    #[default]
    Curves,
    /// Lines alone, for maps and long series. Curves are flattened first, so they may gain segments.
    Lines,
    /// As `Curves`, but each straight stretch of at least this length becomes one line with the same
    /// ends, as the stem of a glyph should. A curve that left it smoothly still does.
    KeepStraight(f64),
}

impl NormPath {
    /// A path within `tolerance` of this one, with as few segments as a greedy search finds, and
    /// never more. Its joints are among the old ones.
    ///
    /// A closed subpath that does not meet itself still does not, and keeps its direction and at least
    /// half its area, however small it is. Two subpaths that are near each other may come to cross.
    ///
    /// # Errors
    /// If the tolerance is not positive, or so small that it passes a [limit](crate::limits), or if the
    /// search for a ring's crossings passes one.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let polygon = NormPath::circle((0.0, 0.0), 1.0)?.flattened(1e-5)?;
    /// assert!(polygon.segment_count() > 500);
    /// assert!(polygon.simplified(1e-3)?.segment_count() <= 5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn simplified(&self, tolerance: f64) -> Result<Self> {
        self.simplified_with(Simplification::Curves, tolerance)
    }

    /// [`simplified`](Self::simplified), to lines alone or with its straight stretches kept.
    ///
    /// # Errors
    /// As `simplified`, and if the length of a straight stretch is negative or not finite.
    ///
    /// ```
    /// use osculate::{NormPath, deform::Simplification};
    ///
    /// let series = NormPath::from_svg("M0 0 L1 0.1 L2 0 L3 1.1 L4 2")?;
    /// assert_eq!(series.simplified_with(Simplification::Lines, 0.2)?.to_svg(), "M0 0L2 0L4 2");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn simplified_with(&self, simplification: Simplification, tolerance: f64) -> Result<Self> {
        check::tolerance(tolerance, self.magnitude())?;
        let allows_cubics = simplification != Simplification::Lines;
        if !allows_cubics && !self.segments().all(|segment| segment.is_line()) {
            let lines = self.flattened(FLATTENING * tolerance)?;
            return lines.simplified_with(simplification, (1.0 - FLATTENING) * tolerance);
        }
        if let Simplification::KeepStraight(length) = simplification {
            check::non_negative("the length of a straight stretch", length)?;
        }
        Simplifier::check_samples(self, tolerance)?;
        let mut path = Assembler::new();
        for subpath in self.subpaths() {
            let stems = match simplification {
                Simplification::KeepStraight(length) => stems(&subpath.to_path(), length),
                Simplification::Curves | Simplification::Lines => Vec::new(),
            };
            let mut simplifier = Simplifier::new(subpath, stems, allows_cubics, tolerance);
            let mut runs = Vec::new();
            simplifier.cover(0..subpath.segment_count(), &mut runs);
            if subpath.is_closed() {
                runs = untangled(&mut simplifier, runs)?;
            }
            path.extend(runs.iter().map(|run| run.replacement));
            path.end_like(subpath);
        }
        path.finish()
    }
}

/// For each segment of a path of one subpath, whether it is part of a straight stretch of at least
/// this `length`, and then the index at which that stretch ends.
fn stems(path: &NormPath, length: f64) -> Vec<Option<usize>> {
    let subpath = path.nth(0);
    let count = subpath.segment_count();
    let mut is_smooth = path.joints().map(|joint| joint.smoothness.is(Continuity::G1));
    let is_straight = |index: usize| {
        let segment = subpath.nth(index);
        segment.is_line() || segment.hodograph().is_straight() && segment.cusps().is_empty()
    };
    let mut stems = Vec::with_capacity(count);
    for end in 1..=count {
        let goes_on = is_smooth.next() == Some(true) && end < count && is_straight(end);
        if goes_on && is_straight(end - 1) {
            continue;
        }
        let span = distance(subpath.nth(stems.len()).start(), subpath.nth(end - 1).end());
        stems.resize(end, (is_straight(end - 1) && span >= length).then_some(end));
    }
    stems
}
