//! Strokes whose width varies along the path.

use kurbo::Stroke;

use super::dashes::Dash;
use super::outline::Outliner;
use super::pen::check_stroke;
use super::radii::Radii;
use crate::measure::{Measure, Position};
use crate::normpath::{NormPath, Param, ROUNDING, SegmentPart, Side};
use crate::stroke::offsetter::rim::Folds;
use crate::stroke::offsetter::side::Closure;
use crate::stroke::offsetter::track::{Radius, Track};
use crate::{Place, check, prelude::*};

/// How the width of a stroke varies along each subpath, for [`NormPath::varying_outline`].
///
/// It is a list of factors on the stroke's width, each at a position. Between them the width changes
/// smoothly and never overshoots; before the first and after the last it stays as it is. Two factors
/// at one position make a step.
///
/// On a closed subpath the width runs on smoothly from the last factor to the first, unless a factor
/// lies beyond its ends. The start and the end are one position there.
///
/// ```
/// use osculate::{Position, stroke::WidthProfile};
///
/// let swell = WidthProfile::new([(Position::START, 0.0), (Position::MIDDLE, 1.0), (Position::END, 0.0)]);
/// let wedge = WidthProfile::taper(1.0, 0.25);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct WidthProfile {
    factors: Vec<(Position, f64)>,
}

impl WidthProfile {
    /// The factors at these positions, which may come in any order.
    ///
    /// Lengths and fractions are taken on each subpath by itself, and may lie beyond its ends. A param
    /// counts only on its own subpath, and one with no factor at all has the stroke's width.
    pub fn new(factors: impl IntoIterator<Item = (Position, f64)>) -> Self {
        Self { factors: factors.into_iter().collect() }
    }

    /// A width that changes evenly, from the factor `start` to the factor `end`.
    pub fn taper(start: f64, end: f64) -> Self {
        Self::new([(Position::START, start), (Position::END, end)])
    }

    /// The greatest factor, or 1, if all can be used on `path`.
    fn checked_on(&self, path: &NormPath) -> Result<f64> {
        let mut greatest: f64 = 1.0;
        for (index, &(position, factor)) in self.factors.iter().enumerate() {
            let is_placed = match position {
                Position::Length(at) | Position::FromEnd(at) | Position::Fraction(at) => {
                    check::number("a position", at).map(drop)
                }
                Position::Param(param) => path.check_param(param).map(drop),
            };
            let factor = is_placed.and_then(|()| check::non_negative("a width's factor", factor));
            greatest = greatest.max(factor.map_err(|error| error.at(Place::Index(index)))?);
        }
        Ok(greatest)
    }

    /// The radii along the subpath with this `index`, which is all that `measure` holds.
    fn radii(&self, measure: &Measure<'_>, index: usize, radius: f64) -> Radii {
        let total = measure.arclen();
        let place = |&(position, factor): &(Position, f64)| {
            let length = match position {
                Position::Length(length) => length,
                Position::FromEnd(length) => total - length,
                Position::Fraction(share) => total * share,
                Position::Param(param) if param.subpath == index => {
                    measure.length_at(alone(param))?
                }
                Position::Param(_) => return None,
            };
            Some((length, factor * radius))
        };
        Radii::through(self.factors.iter().filter_map(place), measure, radius)
    }
}

/// The same place on a path that is only its subpath.
fn alone(param: Param) -> Param {
    Param::clamped(0, param.segment, param.t())
}

impl NormPath {
    /// [`stroke_outline`](Self::stroke_outline), with a width that `profile` scales along the way.
    ///
    /// The ink is what the normal sweeps as its length changes. Joins and caps have the width of their
    /// place, and dashes show the parts of the solid stroke that they cover.
    ///
    /// Where the width changes, the sides lean from the path. A miter continues them to a tip, or is a
    /// bevel if the corner is too flat for them to meet. A round cap is the arc that continues them, so it is
    /// more than half a circle at a wide end and less at a narrow one. Both follow a lean of up to 45°.
    ///
    /// # Errors
    /// As `stroke_outline`. It names the index of a factor that is negative or not finite, or whose
    /// position is not finite or does not fit the path.
    ///
    /// ```
    /// use osculate::{Cap, NormPath, Stroke, stroke::WidthProfile};
    ///
    /// let (line, pen) = (NormPath::line((0.0, 0.0), (8.0, 0.0))?, Stroke::new(2.0).with_caps(Cap::Butt));
    /// let wedge = line.varying_outline(&pen, &WidthProfile::taper(1.0, 0.0), 1e-6)?;
    /// assert_eq!(wedge.to_svg(), "M0 -1L8 0L0 1Z");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn varying_outline(
        &self,
        style: &Stroke,
        profile: &WidthProfile,
        tolerance: f64,
    ) -> Result<Self> {
        let pen = check_stroke(style)?;
        let widest = check::number("the greatest width", style.width * profile.checked_on(self)?)?;
        check::pieces(
            "widths",
            profile.factors.len() as f64 * (self.subpaths().len() as f64 - 1.0),
        )?;
        let mut outliner = Outliner::new(self, style, 0.5 * widest, tolerance)?;
        let whole = || (0..self.subpaths().len()).map(Dash::Whole).collect();
        let dashes: Vec<Dash> = self.dashes_of(pen)?.unwrap_or_else(whole);
        for dashes in dashes.chunk_by(|a, b| a.start().subpath == b.start().subpath) {
            // Lengths from the start of the whole path would lose the digits of a small subpath.
            let index = dashes[0].start().subpath;
            let subpath = self.nth(index).to_path();
            let measure = subpath.measure();
            let radii = profile.radii(&measure, index, pen.radius);
            if radii.is_zero() {
                continue;
            }
            for &dash in dashes {
                add_dash(&measure, &radii, dash, &mut outliner)?;
            }
        }
        outliner.finish()
    }
}

/// Adds a dash of the subpath that is all that `measure` holds.
fn add_dash(
    measure: &Measure<'_>,
    radii: &Radii,
    dash: Dash,
    outliner: &mut Outliner<'_>,
) -> Result<()> {
    let path = measure.path();
    let dash = match dash {
        Dash::Whole(_) => Dash::Whole(0),
        Dash::Part { from, to } => Dash::Part { from: alone(from), to: alone(to) },
    };
    let subpath = path.nth(0);
    let (start, end) = (dash.start(), subpath.end_param(0));
    let rounding = ROUNDING * crate::numeric::magnitude(subpath.points);
    outliner.tracks.clear();
    let mut add = |from, to| add_tracks(measure, radii, [from, to], rounding, &mut outliner.tracks);
    let mut closure = Closure::Open;
    match dash {
        Dash::Whole(_) => {
            closure = Closure::of(subpath);
            add(start, end);
        }
        Dash::Part { from, to } if from <= to => add(from, to),
        Dash::Part { from, to } => {
            add(from, end);
            add(Param::clamped(0, 0, 0.0), to);
        }
    }
    if !outliner.tracks.is_empty() {
        return outliner.add_tracks(closure, Folds::Unfold);
    }
    let radius = radii.at(measure.length_at(start).unwrap_or_default());
    outliner.add_dot(dash.dot(path, radius))
}

/// Adds the tracks between two params, cut wherever the profile has a factor.
fn add_tracks(
    measure: &Measure<'_>,
    radii: &Radii,
    [from, to]: [Param; 2],
    rounding: f64,
    tracks: &mut Vec<Track>,
) {
    let length_at = |param: Param| measure.length_at(param).unwrap_or_default();
    for index in from.segment..=to.segment {
        let segment = measure.path().nth(0).nth(index);
        let first = from.max(Param::clamped(0, index, 0.0));
        let last = to.min(Param::clamped(0, index, 1.0));
        let is_sliver =
            |from: Param, to: Param| segment.between(from.t(), to.t()).size() <= rounding;
        let mut start = first;
        for piece in radii.pieces(length_at(first), length_at(last)) {
            // The tangent can turn within a sliver, so one stays with the part beside it.
            let cut = measure.param_on(0, piece.to, Side::Before).clamp(start, last);
            let end = if piece.is_last || is_sliver(cut, last) { last } else { cut };
            if is_sliver(start, end) {
                continue;
            }
            let part = SegmentPart { segment, range: [start.t(), end.t()] };
            let radius = match piece.coefficients {
                [first, .., last] if first == last && piece.slopes == [0.0; 2] => {
                    Radius::Constant(first)
                }
                coefficients => Radius::Varying {
                    coefficients,
                    slopes: piece.slopes,
                    length: part.cut_out().arclen(),
                },
            };
            tracks.extend(Track::of_part(part, radius));
            start = end;
        }
    }
}
