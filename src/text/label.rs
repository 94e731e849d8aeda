//! A line of shaped text.

use crate::bounds::Anchor;
use crate::measure::{Beyond, Position};
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// Glyphs that must stay together, such as a letter and its accents.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cluster {
    pub outline: NormPath,
    /// The range of x that it advances over.
    pub start: f64,
    pub end: f64,
}

/// A line of text, from [`Font::label`](super::Font::label). It starts at the origin, and its baseline
/// is the x axis.
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    clusters: Vec<Cluster>,
    outline: NormPath,
    advance: f64,
    ascent: f64,
    descent: f64,
}

impl Label {
    pub(super) fn new(clusters: Vec<Cluster>, advance: f64, ascent: f64, descent: f64) -> Self {
        let outline = clusters.iter().map(|cluster| &cluster.outline).collect();
        Self { clusters, outline, advance, ascent, descent }
    }

    /// The glyphs, to be filled by the nonzero rule.
    #[must_use]
    pub fn outline(&self) -> &NormPath {
        &self.outline
    }

    /// The x at which more text would start.
    #[must_use]
    pub fn advance(&self) -> f64 {
        self.advance
    }

    /// How far the font's lines reach above the baseline.
    #[must_use]
    pub fn ascent(&self) -> f64 {
        self.ascent
    }

    /// How far the font's lines reach below the baseline.
    #[must_use]
    pub fn descent(&self) -> f64 {
        self.descent
    }

    /// The box of the ink, or `None` if there is none.
    #[must_use]
    pub fn bbox(&self) -> Option<Rect> {
        self.outline.bbox()
    }

    /// The box of the line: from the origin to the advance, and from the descent to the ascent.
    #[must_use]
    pub fn line_box(&self) -> Rect {
        Rect::new(0.0, -self.descent, self.advance, self.ascent).abs()
    }

    /// The glyphs, moved so that the `anchor` of the [`line_box`](Self::line_box) is at `point`. Labels
    /// set at one height so share a baseline, whatever their letters.
    ///
    /// # Errors
    /// If a coordinate is not finite or passes the limit.
    pub fn anchored(&self, anchor: Anchor, point: impl Into<Point>) -> Result<NormPath> {
        self.outline.translated(check::point(point)? - anchor.of(self.line_box())?)
    }

    /// This label and then `next`, raised by `rise`: for subscripts, superscripts and changes of font.
    ///
    /// # Errors
    /// If `rise` is not finite, or a coordinate passes the limit.
    pub fn followed_by(&self, next: &Self, rise: f64) -> Result<Self> {
        let (mut clusters, shift) =
            (self.clusters.clone(), Vec2::new(self.advance, check::number("the rise", rise)?));
        for Cluster { outline, start, end } in &next.clusters {
            clusters.push(Cluster {
                outline: outline.translated(shift)?,
                start: start + shift.x,
                end: end + shift.x,
            });
        }
        Ok(Self::new(
            clusters,
            self.advance + next.advance,
            self.ascent.max(next.ascent + rise),
            self.descent.max(next.descent - rise),
        ))
    }

    /// The glyphs standing on `path`, with the middle of the text at `position`. Each is turned, but
    /// not bent. Text that is too long goes round a closed path, and straight on from an open one.
    ///
    /// To lift it off the path, set it along a [`parallel`](NormPath::parallel).
    ///
    /// # Errors
    /// If `position` is not on the path, or the path has no direction.
    pub fn along(&self, path: &NormPath, position: impl Into<Position>) -> Result<NormPath> {
        let measure = path.measure();
        let middle =
            measure.length_at(measure.require(position.into(), crate::Side::After)?).unwrap_or(0.0);
        let measure = measure.beyond(if path.is_closed() { Beyond::Wrap } else { Beyond::Extend });
        let placed = |cluster: &Cluster| {
            let center = cluster.start.midpoint(cluster.end);
            let frame = measure.frame_at(middle + center - 0.5 * self.advance);
            let frame = frame
                .ok_or_else(|| Error::invalid("the path has no direction to set text along"))?;
            cluster.outline.transformed(frame.to_affine() * Affine::translate((-center, 0.0)))
        };
        self.clusters.iter().map(placed).collect()
    }
}
