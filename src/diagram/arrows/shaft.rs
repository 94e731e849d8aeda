//! The line, or the two lines, between the heads of an arrow.

use kurbo::{Cap, Join, Stroke};

use super::head::Head;
use crate::diagram::clearance::resolvable;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::stroke::Corner;

/// How far the lines of a double shaft may stray, as a share of their separation.
const RAIL_TOLERANCE: f64 = 1e-3;

/// Fitted dashes are shrunk by this share, so that an error of measuring cannot lose a last dot.
const DASH_MARGIN: f64 = 1e-7;

pub(super) struct Shaft<'a> {
    pub path: &'a NormPath,
    pub pen: &'a Stroke,
    pub start: Option<&'a Head>,
    pub end: Option<&'a Head>,
}

impl Shaft<'_> {
    /// The line and its pen.
    pub fn single(&self) -> Result<(NormPath, Stroke)> {
        let inset = |head: &Head| head.inset;
        let line = self.shortened(self.start.map(inset), self.end.map(inset))?;
        let pen = self.fitted_pen(&line);
        Ok((line, pen))
    }

    /// Both lines and their pen. They differ in length, so each is cut into dashes of its own.
    pub fn double(&self, separation: f64) -> Result<(NormPath, Stroke)> {
        let corner = match self.pen.join {
            Join::Miter => Corner::Miter { limit: self.pen.miter_limit.max(1.0) },
            Join::Round | Join::Bevel => Corner::Round,
        };
        let tolerance = resolvable(RAIL_TOLERANCE * separation, self.path);
        let rail = |offset: f64| {
            let start = self.start.map(|head| head.inset_beside(-offset)).transpose()?;
            let end = self.end.map(|head| head.inset_beside(offset)).transpose()?;
            let rail = self.shortened(start, end)?.parallel_with(offset, corner, tolerance)?;
            let pen = self.fitted_pen(&rail);
            rail.dashed(pen.dash_offset, &pen.dash_pattern)
        };
        let rails = NormPath::concat([rail(0.5 * separation)?, rail(-0.5 * separation)?]);
        Ok((rails, self.pen.clone().with_dashes(0.0, [0.0; 0])))
    }

    /// The path less the insets of its heads, and less the square caps that would go on past them.
    fn shortened(&self, start: Option<f64>, end: Option<f64>) -> Result<NormPath> {
        let with_cap = |inset: Option<f64>, cap: Cap| {
            let extension = if cap == Cap::Square { 0.5 * self.pen.width } else { 0.0 };
            inset.map_or(0.0, |inset| inset + extension)
        };
        let start = with_cap(start, self.pen.start_cap);
        let end = with_cap(end, self.pen.end_cap);
        let is_left = start + end == 0.0 || start + end < self.path.arclen();
        if is_left { self.path.shortened(start, end) } else { Ok(NormPath::new()) }
    }

    /// The pen with its dashes moved and scaled, so that a whole one meets each head of `line`.
    fn fitted_pen(&self, line: &NormPath) -> Stroke {
        let mut pen = self.pen.clone();
        if self.start.is_some() {
            pen.dash_offset = 0.0;
        }
        let last = line.subpaths().next_back().filter(|_| self.end.is_some());
        if let Some(scale) = last.and_then(|last| dash_scale(&pen, last.arclen())) {
            pen.dash_offset *= scale;
            pen.dash_pattern.iter_mut().for_each(|length| *length *= scale);
        }
        pen
    }
}

/// The factor nearest to 1 that makes a dash of `pen` end at `length`.
fn dash_scale(pen: &Stroke, length: f64) -> Option<f64> {
    // Twice through, since dashes and gaps swap in a pattern of odd length.
    let pattern = pen.dash_pattern.iter().chain(&pen.dash_pattern);
    let period: f64 = pattern.clone().sum();
    let ends = pattern.scan(-pen.dash_offset % period, |at, step| {
        *at += step;
        Some(*at)
    });
    let nearest_two = |end: f64| {
        let before = end + ((length - end) / period).floor() * period;
        [before, before + period]
    };
    let scales =
        ends.step_by(2).flat_map(nearest_two).map(|end| length / end * (1.0 - DASH_MARGIN));
    let stretch = |scale: &f64| scale.max(scale.recip());
    let is_usable = |scale: &f64| *scale > 0.0 && (scale * period).is_normal();
    scales.filter(is_usable).min_by(|a, b| stretch(a).total_cmp(&stretch(b)))
}
