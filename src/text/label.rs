//! Set text, and where it stands.

use super::transcript::Transcript;
use crate::bounds::Anchor;
use crate::color::Color;
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// The height of fraction bars, minus signs and arrows above the baseline, in em, as in TeX.
const AXIS_HEIGHT: f64 = 0.25;

/// How far ink may reach from the body into a gap before the gap is measured from the ink, in em.
/// Descenders, accents and scripts reach less far, so they do not move a baseline.
const OVERHANG: f64 = 0.3;

/// The share of a narrow gap that such ink may take.
const OVERHANG_SHARE: f64 = 0.75;

/// The part of a label that has one colour. See [`Label::inks`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ink {
    /// To be filled by the nonzero rule.
    pub outline: NormPath,
    /// `None` where the text names no colour, and takes the one that the label is drawn in.
    pub color: Option<Color>,
}

/// `parts` in their order, with neighbours of one colour joined.
pub(super) fn join_by_color(parts: &[(&NormPath, Option<Color>)]) -> Vec<Ink> {
    let inked: Vec<_> = parts.iter().filter(|(outline, _)| !outline.is_empty()).collect();
    let ink = |run: &[&(&NormPath, _)]| Ink {
        outline: run.iter().map(|part| part.0).collect(),
        color: run[0].1,
    };
    inked.chunk_by(|a, b| a.1 == b.1).map(ink).collect()
}

/// Glyphs of one colour that must stay together, such as a letter and its accents, or a formula.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cluster {
    pub outline: NormPath,
    pub color: Option<Color>,
    /// The range of x that it advances over.
    pub start: f64,
    pub end: f64,
}

/// The measures of a label, from the start of its first baseline.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Metrics {
    pub size: f64,
    pub advance: f64,
    pub ascent: f64,
    pub descent: f64,
    pub cap_height: f64,
    /// Its y, which is negative if there are several lines.
    pub last_baseline: f64,
}

/// Text or a formula, as outlines with their baseline, axis and boxes.
///
/// A [`TextStyle`](super::TextStyle) sets it with its first baseline on the x axis, from the origin
/// on. Placing it gives another label, whose lines and boxes have moved with the ink.
///
/// ```
/// use osculate::{Anchor, text::TextStyle};
///
/// let label = TextStyle::new(10.0).label("jump")?.at(Anchor::South, (40.0, 7.0))?;
/// assert_eq!(label.baseline().midpoint(), (40.0, 7.0).into());
/// assert!(label.bbox().unwrap().y0 < 7.0);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Label {
    /// As they were set, before `placement`.
    pub(super) clusters: Vec<Cluster>,
    pub(super) metrics: Metrics,
    /// Also before `placement`.
    pub(crate) transcript: Transcript,
    /// A turn and a shift.
    pub(super) placement: Affine,
    pub(super) outline: NormPath,
}

impl Label {
    pub(super) fn new(clusters: Vec<Cluster>, metrics: Metrics, transcript: Transcript) -> Self {
        let outline = clusters.iter().map(|cluster| &cluster.outline).collect();
        Self { clusters, metrics, transcript, placement: Affine::IDENTITY, outline }
    }

    /// The glyphs, whatever their colours, to be filled by the nonzero rule.
    #[must_use]
    pub fn outline(&self) -> &NormPath {
        &self.outline
    }

    /// The outline in parts of one colour each, in the order of painting, for another renderer.
    ///
    /// ```
    /// use osculate::Color;
    /// use osculate::text::{Span, TextStyle};
    ///
    /// let label = TextStyle::new(10.0).spans([Span::new("a "), Span::new("fault").color(Color::RED)])?;
    /// let colors: Vec<_> = label.inks().iter().map(|ink| ink.color).collect();
    /// assert_eq!(colors, [None, Some(Color::RED)]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn inks(&self) -> Vec<Ink> {
        if self.clusters.iter().all(|cluster| cluster.color.is_none()) {
            return join_by_color(&[(&self.outline, None)]);
        }
        // The outline is the clusters' contours in their order, so it is cut as they are.
        let mut contours = self.outline.subpaths();
        let placed = |cluster: &Cluster| -> NormPath {
            let own = contours.by_ref().take(cluster.outline.subpaths().len());
            own.map(|contour| contour.to_path()).collect()
        };
        let outlines: Vec<_> = self.clusters.iter().map(placed).collect();
        let colors = self.clusters.iter().map(|cluster| cluster.color);
        join_by_color(&outlines.iter().zip(colors).collect::<Vec<_>>())
    }

    /// Its words, line by line, as a search in a PDF or SVG file finds them. A formula gives its
    /// source.
    #[must_use]
    pub fn text(&self) -> String {
        let lines = self.transcript.lines.iter().map(|line| line.whole.text.as_str());
        lines.collect::<Vec<_>>().join("\n")
    }

    /// The length of its longest line: how far on more text would start.
    #[must_use]
    pub fn advance(&self) -> f64 {
        self.metrics.advance
    }

    /// How far its lines reach above the first baseline: the font's ascent, or a formula's height.
    #[must_use]
    pub fn ascent(&self) -> f64 {
        self.metrics.ascent
    }

    /// How far its lines reach below the first baseline: to the font's descent under the last
    /// line, or a formula's depth.
    #[must_use]
    pub fn descent(&self) -> f64 {
        self.metrics.descent
    }

    /// The first baseline, from the label's left to its right.
    #[must_use]
    pub fn baseline(&self) -> Line {
        self.line_at(0.0)
    }

    /// The line on which minus signs and fraction bars lie, a quarter of an em above the baseline.
    /// For several lines, it is half way between those of the first and the last.
    #[must_use]
    pub fn axis(&self) -> Line {
        self.line_at(self.axis_height())
    }

    fn line_at(&self, y: f64) -> Line {
        self.placement * Line::new((0.0, y), (self.metrics.advance, y))
    }

    /// The box of the ink, or `None` if there is none.
    #[must_use]
    pub fn bbox(&self) -> Option<Rect> {
        self.outline.bbox()
    }

    /// The box that the eye takes for the text, whatever its letters: as wide as the advance, from
    /// the last baseline up to the height of capitals on the first. If the label is turned, this
    /// is the upright box round that one.
    #[must_use]
    pub fn body(&self) -> Rect {
        self.placement.transform_rect_bbox(self.own_body())
    }

    fn own_body(&self) -> Rect {
        let Metrics { advance, cap_height, last_baseline, .. } = self.metrics;
        Rect::new(0.0, last_baseline, advance, cap_height).abs()
    }

    /// The box of the lines: as wide as the advance, from the descent to the ascent. If the label
    /// is turned, this is the upright box round that one.
    #[must_use]
    pub fn line_box(&self) -> Rect {
        let Metrics { advance, ascent, descent, .. } = self.metrics;
        self.placement.transform_rect_bbox(Rect::new(0.0, -descent, advance, ascent))
    }

    /// The label moved so that the `anchor` of its [`body`](Self::body) is at `point`. So `South`
    /// puts the last baseline on the point, and `Center` the optical middle. Labels set at one height
    /// share a baseline, whatever their letters.
    ///
    /// Descenders and fractions reach past the body. To keep them clear of the point, use
    /// [`placed`](Self::placed) with a path that is that point.
    ///
    /// # Errors
    /// If a coordinate is not finite or passes the limit.
    pub fn at(&self, anchor: Anchor, point: impl Into<Point>) -> Result<Self> {
        self.translated(check::point(point)? - anchor.of(self.body())?)
    }

    /// The label moved by `offset`.
    ///
    /// # Errors
    /// If a coordinate is not finite or passes the limit.
    pub fn translated(&self, offset: impl Into<Vec2>) -> Result<Self> {
        self.moved(Affine::translate(offset.into()))
    }

    /// The label turned about the origin by `angle`.
    ///
    /// # Errors
    /// If `angle` is not finite, or a coordinate passes the limit.
    pub fn rotated(&self, angle: f64) -> Result<Self> {
        self.moved(Affine::rotate(check::number("the angle", angle)?))
    }

    /// The label under `motion`, which must be rigid.
    pub(crate) fn moved(&self, motion: Affine) -> Result<Self> {
        let placement = motion * self.placement;
        check::point(placement.translation().to_point())?;
        let outline = self.outline.transformed(motion)?;
        let (clusters, transcript) = (self.clusters.clone(), self.transcript.clone());
        Ok(Self { clusters, metrics: self.metrics, transcript, placement, outline })
    }

    /// The glyphs alone, moved so that the `anchor` of the [`line_box`](Self::line_box) is at
    /// `point`. A font's ascent leaves room for accents, so to centre text, use [`at`](Self::at).
    ///
    /// # Errors
    /// If a coordinate is not finite or passes the limit.
    pub fn anchored(&self, anchor: Anchor, point: impl Into<Point>) -> Result<NormPath> {
        self.outline.translated(check::point(point)? - anchor.of(self.line_box())?)
    }

    /// This label and then `next`, raised by `rise`: for subscripts, superscripts and changes of font.
    ///
    /// If `next` is raised or lowered, it also moves on past any ink that leans into its way, as by
    /// TeX's italic correction.
    ///
    /// # Errors
    /// If `rise` is not finite, or a coordinate passes the limit.
    pub fn followed_by(&self, next: &Self, rise: f64) -> Result<Self> {
        let rise = check::number("the rise", rise)?;
        let shift = Vec2::new(self.metrics.advance + self.correction(next, rise)?, rise);
        let mut clusters = self.clusters.clone();
        for Cluster { outline, color, start, end } in &next.clusters {
            clusters.push(Cluster {
                outline: outline.translated(shift)?,
                color: *color,
                start: start + shift.x,
                end: end + shift.x,
            });
        }
        let metrics = Metrics {
            advance: shift.x + next.metrics.advance,
            ascent: self.metrics.ascent.max(next.metrics.ascent + rise),
            descent: self.metrics.descent.max(next.metrics.descent - rise),
            ..self.metrics
        };
        let transcript = self.transcript.followed_by(&next.transcript, shift);
        Self::new(clusters, metrics, transcript).moved(self.placement)
    }

    /// How far the two labels overhang their joint, at the heights of the ink of `next`.
    fn correction(&self, next: &Self, rise: f64) -> Result<f64> {
        let Some(ink) = next.own_ink().filter(|_| rise != 0.0) else { return Ok(0.0) };
        let own: NormPath = self.clusters.iter().map(|cluster| &cluster.outline).collect();
        let reach = own.x_extent_in(ink.y0 + rise..=ink.y1 + rise)?;
        let overhang = |x: f64| (x - self.metrics.advance - ink.x0.min(0.0)).max(0.0);
        Ok(reach.map_or(0.0, |reach| overhang(reach.max.point.x)))
    }

    fn own_ink(&self) -> Option<Rect> {
        self.clusters.iter().filter_map(|cluster| cluster.outline.bbox()).reduce(|a, b| a.union(b))
    }

    /// Its em.
    pub(crate) fn size(&self) -> f64 {
        self.metrics.size
    }

    pub(crate) fn placement(&self) -> Affine {
        self.placement
    }

    /// The y of the axis before the label is placed.
    pub(crate) fn axis_height(&self) -> f64 {
        AXIS_HEIGHT * self.metrics.size + 0.5 * self.metrics.last_baseline
    }

    /// The box that a `gap` round the label is measured from, before it is placed: the body, grown
    /// where ink would reach too far into the gap.
    pub(crate) fn core(&self, gap: f64) -> Rect {
        let body = self.own_body();
        let allowed = (OVERHANG * self.metrics.size).min(OVERHANG_SHARE * gap);
        // Ink that reaches twice as far as allowed gets the whole gap.
        let growth = |overhang: f64| (2.0 * (overhang - allowed)).min(overhang).max(0.0);
        self.own_ink().map_or(body, |ink| Rect {
            x0: body.x0 - growth(body.x0 - ink.x0),
            y0: body.y0 - growth(body.y0 - ink.y0),
            x1: body.x1 + growth(ink.x1 - body.x1),
            y1: body.y1 + growth(ink.y1 - body.y1),
        })
    }
}
