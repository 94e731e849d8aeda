//! A shaft with heads.

use kurbo::{Cap, Stroke};

use super::Arrowhead;
use crate::measure::Position;
use crate::normpath::{NormPath, Side, Subpath};
use crate::prelude::*;
use crate::stroke::check_stroke;

/// A style of arrow: a pen, and heads at the ends or along the way.
///
/// The ink of a head at an end reaches exactly to that end, and the shaft stops inside the head. On
/// a path that is too short the heads keep their size and there is no shaft. A subpath with no
/// length has no direction, and gets no head. The ends are those of the whole path, not of each
/// subpath.
///
/// Draw it with [`Figure::arrow`](crate::Figure::arrow), or take its [parts](Self::along).
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Arrow {
    stroke: Stroke,
    start: Option<Arrowhead>,
    end: Option<Arrowhead>,
    inner: Vec<(Position, Arrowhead)>,
}

/// What an [`Arrow`] draws along one path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArrowParts {
    /// The shortened path, to be stroked with `shaft_stroke`.
    pub shaft: NormPath,
    /// The arrow's pen.
    pub shaft_stroke: Stroke,
    /// All heads, to be stroked with `head_stroke`.
    pub heads: NormPath,
    /// A solid pen as wide as the shaft's, with sharp corners.
    pub head_stroke: Stroke,
    /// The heads that are closed, to be filled too.
    pub filled: NormPath,
}

impl Arrow {
    /// An arrow that is drawn with `stroke`, and has no heads yet.
    pub fn new(stroke: Stroke) -> Self {
        Self { stroke, start: None, end: None, inner: Vec::new() }
    }

    /// Sets the one head at the start, pointing back.
    pub fn start(self, head: Arrowhead) -> Self {
        Self { start: Some(head), ..self }
    }

    /// Sets the one head at the end.
    pub fn end(self, head: Arrowhead) -> Self {
        Self { end: Some(head), ..self }
    }

    /// Adds a head that is centred on `position` and points along the path. A bare number is a
    /// length; for a share of the way, use [`Position::Fraction`].
    pub fn at(mut self, position: impl Into<Position>, head: Arrowhead) -> Self {
        self.inner.push((position.into(), head));
        self
    }

    /// The arrow along `path`.
    ///
    /// # Errors
    /// If the pen or an option of a head is not valid, or a position is not on the path.
    pub fn along(&self, path: &NormPath) -> Result<ArrowParts> {
        let (radius, width) = (check_stroke(&self.stroke)?.radius, self.stroke.width);
        let mut heads = Vec::new();
        let mut add = |head: &Arrowhead, track: NormPath| {
            head.length(width)?;
            if track.is_empty() || track.nth(0).is_point() {
                return Ok(None);
            }
            let placed = head.at_end(&track, width)?;
            heads.push(placed.outline);
            Ok::<_, Error>(Some(placed.inset))
        };
        let mut inset = |head: &Option<Arrowhead>, cap: Cap, track: &dyn Fn() -> NormPath| {
            let inset = head.as_ref().map(|head| add(head, track())).transpose()?.flatten();
            Ok::<_, Error>(
                inset.map_or(0.0, |inset| if cap == Cap::Square { inset + radius } else { inset }),
            )
        };
        let start = inset(&self.start, self.stroke.start_cap, &|| {
            opened(path.subpaths().next()).reversed()
        })?;
        let end = inset(&self.end, self.stroke.end_cap, &|| opened(path.subpaths().next_back()))?;

        let measure = path.measure();
        for (position, head) in &self.inner {
            let param = measure.require(*position, Side::After)?;
            let (lengths, middle) =
                (measure.lengths_of(param.subpath), measure.length_at(param).unwrap_or(0.0));
            let (tip, length) =
                (lengths.end.min(middle + 0.5 * head.length(width)?), head.length(width)?);
            let from = measure.param_on(param.subpath, tip - 2.0 * length, Side::After);
            add(
                head,
                path.part(from, measure.param_on(param.subpath, tip, Side::Before).max(from))?,
            )?;
        }
        let has_shaft = start + end == 0.0 || start + end < measure.arclen();
        let shaft = if has_shaft { path.shortened(start, end)? } else { NormPath::new() };
        let heads = NormPath::concat(heads);
        let filled =
            heads.subpaths().filter(|subpath| subpath.is_closed()).map(Subpath::to_path).collect();
        Ok(ArrowParts {
            shaft,
            shaft_stroke: self.stroke.clone(),
            heads,
            head_stroke: Arrowhead::pen(width),
            filled,
        })
    }
}

/// The subpath as an open path.
fn opened(subpath: Option<Subpath<'_>>) -> NormPath {
    let mut path = crate::normpath::Assembler::new();
    path.extend(subpath.into_iter().flat_map(Subpath::segments));
    path.finish_clamped()
}
