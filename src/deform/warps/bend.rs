//! A shape bent along a path.

use super::tracer::Jumps;
use super::warp::Warp;
use crate::deform::ruler::{LENGTH_ACCURACY, Ruler};
use crate::deform::spine::Spine;
use crate::normpath::{NormPath, Param, Segment};
use crate::{check, prelude::*};

/// A cut this near an end of a segment, in `t`, would only leave a speck.
const AT_END: f64 = 1e-6;

const ALONG: Vec2 = Vec2::new(1.0, 0.0);

impl NormPath {
    /// The shape with its x axis laid along `spine`: the point (x, y) goes to the length x from the
    /// spine's start, and y to its left.
    ///
    /// The shape goes straight on past the ends of an open spine, and round and round a closed one. It
    /// eases round a corner, as a [wave](Self::waved) of its height would. The result is within
    /// `tolerance`, or within 1e-8 of the spine's length if that is more.
    ///
    /// # Errors
    /// Unless `spine` is one subpath with a length. Otherwise as [`warped`](Self::warped).
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let bar = NormPath::from_svg("M0 -1 H8 V1 H0 Z")?;
    /// let bow = bar.bent_along(&NormPath::from_svg("M0 0 C0 4 4 4 4 0")?, 1e-6)?;
    /// assert!((bow.signed_area() - 16.0).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn bent_along(&self, spine: &Self, tolerance: f64) -> Result<Self> {
        let measure = spine.measure();
        let total = measure.arclen();
        if spine.subpaths().len() != 1 || total < f64::MIN_POSITIVE {
            return Err(Error::invalid("the spine must be one subpath that has a length"));
        }
        let tolerance = check::tolerance(tolerance, 0.0)?.max(LENGTH_ACCURACY * total);
        let starts = (0..spine.segment_count()).map(|index| Param::clamped(0, index, 0.0));
        let joints = starts.filter_map(|start| measure.length_at(start));
        let joints = Joints {
            lengths: joints.chain((!spine.is_closed()).then_some(total)).collect(),
            period: spine.is_closed().then_some(total),
        };
        let widths = self.segments().map(|segment| segment.control_box());
        let cuts = widths.map(|bounds| joints.rank(bounds.x1) - joints.rank(bounds.x0));
        check::pieces("segments", cuts.sum())?;

        let bounds = self.bbox().unwrap_or_default();
        let ruler = Ruler { subpath: spine.nth(0), measure };
        let spine = Spine::new(&ruler, bounds.y0.abs().max(bounds.y1.abs()), None);
        let map = &mut |point: Point| spine.beside(point.x, point.y);
        // Where the spine turns on the spot, what lies beside it does jump.
        Warp { map, creases: &|segment| joints.passed_by(segment), jumps: Jumps::Bridge }
            .apply(self, tolerance)
    }
}

/// The lengths at which a spine has its joints and ends. The bend of a shape changes abruptly there.
struct Joints {
    lengths: Vec<f64>,
    /// The length of a closed spine.
    period: Option<f64>,
}

impl Joints {
    /// How many lie before `length`, counted from the start of the first lap.
    fn rank(&self, length: f64) -> f64 {
        let laps = self.period.map_or(0.0, |period| (length / period).floor());
        let rest = length - laps * self.period.unwrap_or(0.0);
        laps * self.lengths.len() as f64 + self.lengths.partition_point(|&at| at < rest) as f64
    }

    fn length(&self, rank: f64) -> f64 {
        let count = self.lengths.len() as f64;
        let laps = (rank / count).floor();
        let index = ((rank - laps * count) as usize).min(self.lengths.len() - 1);
        laps * self.period.unwrap_or(0.0) + self.lengths[index]
    }

    /// The values of `t` at which the x of `segment` is at a joint.
    fn passed_by(&self, segment: &Segment) -> Vec<f64> {
        let mut cuts = Vec::new();
        for pair in segment.monotone_breaks(ALONG).windows(2) {
            let x = |t: f64| segment.eval(t).x;
            let [below, above] =
                if x(pair[0]) <= x(pair[1]) { [pair[0], pair[1]] } else { [pair[1], pair[0]] };
            let first = self.rank(x(below));
            let count = (self.rank(x(above)) - first) as usize;
            let lengths = (0..count).map(|index| self.length(first + index as f64));
            cuts.extend(lengths.map(|length| segment.reaching(ALONG, length, below, above)));
        }
        cuts.retain(|t| (AT_END..1.0 - AT_END).contains(t));
        cuts
    }
}
