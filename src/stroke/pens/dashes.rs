//! Where the dashes of a pattern fall.
//!
//! kurbo's dashing measures to a fixed accuracy of 1e-6, whatever the scale, and has no bound on
//! its work. Boxes, outlines and figures all use this instead, and so agree.

use crate::measure::{DEFAULT_ACCURACY, Measure, Walk};
use crate::normpath::{Assembler, NormPath, Param, ROUNDING, SegmentPart, Side};
use crate::stroke::offsetter::track::Station;
use crate::{Place, check, prelude::*};

/// A checked dash pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dashing<'a> {
    pattern: &'a [f64],
    /// The length after which dashes and gaps repeat: twice the sum, if the count is odd.
    period: f64,
    /// How far into the period each subpath starts.
    pub phase: f64,
}

/// One dash. If `to` comes before `from`, it runs across the seam.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Dash {
    Part {
        from: Param,
        to: Param,
    },
    /// The subpath with this index, which no gap interrupts.
    Whole(usize),
}

impl<'a> Dashing<'a> {
    /// `None` for an empty pattern, which is a solid line.
    #[inline]
    pub fn new(pattern: &'a [f64], offset: f64) -> Result<Option<Self>> {
        check::number("the dash offset", offset)?;
        if pattern.is_empty() {
            return Ok(None);
        }
        for (index, &length) in pattern.iter().enumerate() {
            check::non_negative("a dash length", length)
                .map_err(|error| error.at(Place::Index(index)))?;
        }
        let period = pattern.iter().sum::<f64>() * (1 + pattern.len() % 2) as f64;
        if period == 0.0 {
            return Err(Error::invalid("a dash pattern needs a length that is not 0"));
        }
        let rest = offset % period;
        Ok(Some(Self {
            pattern,
            period,
            phase: if rest < 0.0 { (rest + period) % period } else { rest },
        }))
    }

    /// The dashes of each subpath in turn.
    pub fn dashes(&self, measure: &Measure<'_>) -> Result<Vec<Dash>> {
        let periods = measure.arclen() / self.period + measure.path().subpaths().len() as f64;
        let beyond_input =
            periods * self.pattern.len() as f64 - measure.path().segment_count() as f64;
        check::pieces("dashes and gaps", beyond_input)?;
        let mut dashes =
            Vec::with_capacity((periods * self.pattern.len() as f64 / 2.0) as usize + 1);
        for walk in measure.walks() {
            let is_closed = measure.path().nth(walk.subpath).is_closed();
            self.add(walk, is_closed, &mut dashes);
        }
        Ok(dashes)
    }

    fn add(&self, mut walk: Walk<'_>, is_closed: bool, dashes: &mut Vec<Dash>) {
        let lengths = walk.lengths();
        let total = lengths.end - lengths.start;
        let first = dashes.len();
        let mut first_span = None;
        let mut reaches_end = false;
        // A dash that should end with the subpath must not start again for a rounding error, and one
        // that should end before it must not reach in.
        let slack = DEFAULT_ACCURACY * total;
        let mut at = -self.phase;
        for (index, &length) in self.pattern.iter().cycle().enumerate() {
            let from = at;
            let to = at + length;
            if from > total + slack {
                break;
            }
            at = to;
            let is_dot = length == 0.0
                && from >= -slack
                && !(is_closed && from > 0.0 && from >= total - slack);
            let is_inside = (to > slack || from >= 0.0) && (from < total - slack || from <= 0.0);
            if index % 2 == 0 && (is_dot || length > 0.0 && is_inside) {
                let [from, to] =
                    [from.clamp(0.0, total), if to >= total - slack { total } else { to.max(0.0) }];
                first_span.get_or_insert([from, to]);
                reaches_end = to == total;
                let end = if reaches_end { lengths.end } else { lengths.start + to };
                let from = walk.param_at(lengths.start + from, Side::After);
                dashes.push(Dash::Part { from, to: walk.param_at(end, Side::Before).max(from) });
            }
        }
        let Some([0.0, first_end]) = first_span.filter(|_| reaches_end) else { return };
        let whole = Dash::Whole(walk.subpath);
        match dashes[first..] {
            [_] => dashes[first] = whole,
            [Dash::Part { to, .. }, .., Dash::Part { from, .. }]
                if is_closed && first_end > 0.0 =>
            {
                dashes[first] = if to < from { Dash::Part { from, to } } else { whole };
                dashes.pop();
            }
            _ => {}
        }
    }
}

impl Dash {
    pub fn start(self) -> Param {
        match self {
            Self::Part { from, .. } => from,
            Self::Whole(index) => Param::clamped(index, 0, 0.0),
        }
    }

    /// Adds the dash of `source` to `path`, as a subpath.
    pub fn draw(self, source: &NormPath, path: &mut Assembler) {
        match self {
            Self::Whole(index) => path.add_subpath(source.nth(index)),
            Self::Part { from, to } => path.extend(source.nth(from.subpath).between(from, to)),
        }
        path.end_open();
    }

    /// The parts of segments that the dash covers, without the slivers that a path of it would absorb.
    pub fn parts(self, path: &NormPath) -> impl Iterator<Item = SegmentPart> {
        let (from, to) = match self {
            Self::Part { from, to } => (from, to),
            Self::Whole(index) => (Param::clamped(index, 0, 0.0), path.nth(index).end_param(index)),
        };
        let parts = move || path.nth(from.subpath).parts_between(from, to);
        let magnitude = parts().map(|part| part.cut_out().magnitude()).fold(0.0, f64::max);
        parts().filter(move |part| part.cut_out().size() > ROUNDING * magnitude)
    }

    /// The pen on a dash that has no length. It faces along the path, or to the right on a point.
    pub fn dot(self, path: &NormPath, radius: f64) -> Station {
        let start = self.start();
        let center = path.nth(start.subpath).nth(start.segment).eval(start.t());
        let frame = path.frame_on_side(start, Side::After);
        let tangent = frame.map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent);
        Station { t: 0.0, center, tangent, radius }
    }
}

impl NormPath {
    /// The dashes of `pattern`, each a subpath.
    ///
    /// The pattern gives the lengths of dash, gap, dash and so on, and repeats; an empty one is
    /// solid. Each subpath starts `offset` into it. A dash of no length is a point, and one that
    /// spans the seam of a closed subpath is whole.
    ///
    /// # Errors
    /// If a number is not finite, a length is negative, all are 0, or the dashes are too many.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let line = NormPath::line((0.0, 0.0), (8.0, 0.0))?;
    /// assert_eq!(line.dashed(1.0, &[3.0, 1.0])?.to_svg(), "M0 0L2 0M3 0L6 0M7 0L8 0");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn dashed(&self, offset: f64, pattern: &[f64]) -> Result<Self> {
        let Some(dashing) = Dashing::new(pattern, offset)? else { return Ok(self.clone()) };
        let dashes = dashing.dashes(&self.measure())?;
        let mut path = Assembler::with_capacity(self.slot_count() + 2 * dashes.len());
        dashes.into_iter().for_each(|dash| dash.draw(self, &mut path));
        Ok(path.finish_clamped())
    }
}
