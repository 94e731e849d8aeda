//! The key of a plot.

use crate::bounds::{Anchor, check_rect};
use crate::diagram::Node;
use crate::normpath::NormPath;
use crate::text::Label;
use crate::{check, prelude::*};

// All of these lengths are in em of the largest label.
const SAMPLE: f64 = 1.8;
/// Within the frame, round it, and between a sample and its label.
const PADDING: f64 = 0.5;
/// Between the boxes of two rows.
const ROW_GAP: f64 = 0.55;

/// A column of labels, each after room for a sample of what it names (feature `text`).
///
/// Draw it with [`Figure::key`](crate::Figure::key).
///
/// ```
/// use osculate::{Anchor, Rect, diagram::Key, text::TextStyle};
///
/// let text = TextStyle::new(10.0);
/// let key = Key::new([text.label("measured")?, text.label("predicted")?])?;
/// let key = key.inside(Rect::new(0.0, 0.0, 200.0, 120.0), Anchor::NorthWest)?;
/// assert!(key.frame().anchor(Anchor::NorthWest)?.distance((5.0, 115.0).into()) < 1e-9);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    frame: Node,
    samples: Vec<NormPath>,
    labels: Vec<Label>,
    em: f64,
}

impl Key {
    /// A row for each of the `labels`, from the top down, with its top left corner at the origin.
    ///
    /// # Errors
    /// If there is no label, or a coordinate passes the limit.
    pub fn new(labels: impl IntoIterator<Item = Label>) -> Result<Self> {
        Self::of_rows(labels.into_iter().collect())
    }

    fn of_rows(mut labels: Vec<Label>) -> Result<Self> {
        let em = labels.iter().map(Label::size).reduce(f64::max);
        let em = em.ok_or_else(|| Error::invalid("a key needs at least one label"))?;
        let (padding, indent) = (PADDING * em, (2.0 * PADDING + SAMPLE) * em);
        let mut samples = Vec::new();
        let mut frame = Rect::ZERO;
        let mut top = -padding;
        for label in &mut labels {
            let core = label.placement().transform_rect_bbox(label.core(padding));
            *label = label.translated((indent - core.x0, top - core.y1))?;
            let height = label.axis().midpoint().y;
            samples.push(NormPath::line((padding, height), (indent - padding, height))?);
            top -= core.height();
            frame = frame.union_pt((indent + core.width() + padding, top - padding));
            top -= ROW_GAP * em;
        }
        let frame = Node::from_shape(NormPath::rect(frame)?, frame.center())?;
        Ok(Self { frame, samples, labels, em })
    }

    /// The key moved so that the `anchor` of its frame is at `point`.
    ///
    /// # Errors
    /// If a coordinate is not finite or passes the limit.
    pub fn at(&self, anchor: Anchor, point: impl Into<Point>) -> Result<Self> {
        let frame = self.frame.at(anchor, check::point(point)?)?;
        let offset = frame.center() - self.frame.center();
        let samples =
            self.samples.iter().map(|line| line.translated(offset)).collect::<Result<_>>()?;
        let labels =
            self.labels.iter().map(|label| label.translated(offset)).collect::<Result<_>>()?;
        Ok(Self { frame, samples, labels, em: self.em })
    }

    /// The key moved to the `anchor` of a `window`, half an em within its sides.
    ///
    /// # Errors
    /// As [`at`](Self::at).
    pub fn inside(&self, window: Rect, anchor: Anchor) -> Result<Self> {
        self.at(anchor, anchor.of(check_rect(window)?.abs().inset(-PADDING * self.em))?)
    }

    /// The box round it. Draw it as any node, to hide the curves behind the key.
    #[must_use]
    pub fn frame(&self) -> &Node {
        &self.frame
    }

    /// The short line before each label, on which its sample lies.
    #[must_use]
    pub fn samples(&self) -> &[NormPath] {
        &self.samples
    }

    /// The label of each row, in place.
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }
}
