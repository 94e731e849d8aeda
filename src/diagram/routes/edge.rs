//! A path that carries labels.

#[cfg(feature = "text")]
use crate::diagram::Placement;
#[cfg(feature = "text")]
use crate::diagram::clearance::inked;
use crate::diagram::{Arrow, ArrowParts};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;
#[cfg(feature = "text")]
use crate::text::Label;

/// A path with its labels: what a [`Connector`](crate::diagram::Connector) gives, or any path converted.
///
/// Its labels keep their gap from the path, from the shapes that a connector joined, and from the
/// obstacles near a route that goes round them. Draw it with [`Figure::edge`](crate::Figure::edge).
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    path: NormPath,
    /// What its labels keep clear of, beside the path.
    neighbours: Vec<NormPath>,
    #[cfg(feature = "text")]
    labels: Vec<Label>,
    /// What was asked for each of the labels, to place it again once the arrow is known.
    #[cfg(feature = "text")]
    requests: Vec<Request>,
}

#[cfg(feature = "text")]
#[derive(Clone, Debug, PartialEq)]
struct Request {
    label: Label,
    placement: Placement,
}

impl From<NormPath> for Edge {
    fn from(path: NormPath) -> Self {
        Self {
            path,
            neighbours: Vec::new(),
            #[cfg(feature = "text")]
            labels: Vec::new(),
            #[cfg(feature = "text")]
            requests: Vec::new(),
        }
    }
}

impl Edge {
    /// The whole path.
    #[must_use]
    pub fn path(&self) -> &NormPath {
        &self.path
    }

    /// The edge with one more `shape` for its labels to keep clear of, such as the node of a loop
    /// or an edge that passes by. Call this before the labels are added.
    #[must_use]
    pub fn clear_of(mut self, shape: &NormPath) -> Self {
        self.neighbours.push(shape.clone());
        self
    }

    /// What `arrow` draws along the path, with a gap in the shaft for each label that lies on it.
    ///
    /// # Errors
    /// As [`Arrow::along`].
    pub fn parts(&self, arrow: &Arrow) -> Result<ArrowParts> {
        let mut parts = arrow.along(&self.path)?;
        #[cfg(not(feature = "text"))]
        let cover = NormPath::new();
        #[cfg(feature = "text")]
        let cover = match self.requests.iter().any(|request| request.placement.is_on_path()) {
            true => self.cover(&self.labels_beside(arrow, &parts)?)?,
            false => NormPath::new(),
        };
        if !cover.is_empty() {
            // Dashed first, so that the dashes keep their places.
            let pattern = core::mem::take(&mut parts.shaft_stroke.dash_pattern);
            let dashes = parts.shaft.dashed(parts.shaft_stroke.dash_offset, &pattern)?;
            parts.shaft = dashes.outside(&cover, FillRule::NonZero)?;
        }
        Ok(parts)
    }
}

#[cfg(feature = "text")]
impl Edge {
    /// The edge with one more label (feature `text`).
    ///
    /// A label that lies on the path, or is curved, gives way to heads and shapes by sliding along
    /// the path. It stays if that finds it no room.
    ///
    /// # Errors
    /// As [`Label::placed`]; [`ErrorKind::NoSolution`] if a label on the path would hide all of it.
    ///
    /// ```
    /// use osculate::diagram::{Arrow, Connector, Placement};
    /// use osculate::{Stroke, text::TextStyle};
    ///
    /// let edge = Connector::straight().connect((0.0, 0.0), (60.0, 0.0))?;
    /// let edge = edge.with_label(&TextStyle::new(8.0).label("yes")?, Placement::ON)?;
    /// assert_eq!(edge.parts(&Arrow::new(Stroke::new(0.5)))?.shaft.subpaths().len(), 2);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn with_label(mut self, label: &Label, placement: Placement) -> Result<Self> {
        let neighbours: Vec<&NormPath> = self.neighbours.iter().collect();
        self.labels.push(placement.among(label, &self.path, &neighbours)?);
        self.requests.push(Request { label: label.clone(), placement });
        if placement.is_on_path()
            && self.path.outside(&self.cover(&self.labels)?, FillRule::NonZero)?.is_empty()
        {
            return Err(Error::new(ErrorKind::NoSolution, "the label would hide all of its edge"));
        }
        Ok(self)
    }

    /// Its labels, in their places by a thin line with no heads (feature `text`).
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Its labels, with their gaps measured from the ink of `arrow`: from the side of its shaft,
    /// and from its heads (feature `text`). These are what a figure draws.
    ///
    /// # Errors
    /// As [`Arrow::along`] and [`Label::placed`].
    ///
    /// ```
    /// use osculate::diagram::{Arrow, Connector, Placement};
    /// use osculate::{Stroke, text::TextStyle};
    ///
    /// let edge = Connector::straight().connect((0.0, 0.0), (60.0, 0.0))?;
    /// let edge = edge.with_label(&TextStyle::new(10.0).label("flow")?, Placement::ABOVE)?;
    /// let labels = edge.labels_for(&Arrow::new(Stroke::new(6.0)))?;
    /// assert!((labels[0].baseline().p0.y - (3.0 + 4.0)).abs() < 1e-6);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn labels_for(&self, arrow: &Arrow) -> Result<Vec<Label>> {
        if self.requests.is_empty() {
            return Ok(Vec::new());
        }
        self.labels_beside(arrow, &arrow.along(&self.path)?)
    }

    fn labels_beside(&self, arrow: &Arrow, parts: &ArrowParts) -> Result<Vec<Label>> {
        let heads = inked(&parts.heads, &parts.head_stroke)?;
        let heads = Some(&heads).filter(|heads| !heads.is_empty());
        let neighbours: Vec<&NormPath> = self.neighbours.iter().chain(heads).collect();
        let place = |Request { label, placement }: &Request| {
            placement.at_least_as_wide_as(arrow.shaft_width()).among(label, &self.path, &neighbours)
        };
        self.requests.iter().map(place).collect()
    }

    /// What the `labels` that lie on the path hide of it, by the nonzero rule.
    fn cover(&self, labels: &[Label]) -> Result<NormPath> {
        let placements = self.requests.iter().map(|request| request.placement);
        let on_path = placements.zip(labels).filter(|(placement, _)| placement.is_on_path());
        on_path.map(|(placement, label)| placement.cover(label)).collect()
    }
}
