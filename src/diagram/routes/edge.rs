//! A path that carries labels.

#[cfg(feature = "text")]
use crate::diagram::Placement;
use crate::diagram::{Arrow, ArrowParts};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;
#[cfg(feature = "text")]
use crate::text::Label;

/// A path with its labels: what a [`Connector`](crate::diagram::Connector) gives, or any path converted.
///
/// Draw it with [`Figure::edge`](crate::Figure::edge).
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    path: NormPath,
    /// What the labels that lie on the path hide of it, by the nonzero rule.
    cover: NormPath,
    #[cfg(feature = "text")]
    labels: Vec<Label>,
}

impl From<NormPath> for Edge {
    fn from(path: NormPath) -> Self {
        Self {
            path,
            cover: NormPath::new(),
            #[cfg(feature = "text")]
            labels: Vec::new(),
        }
    }
}

impl Edge {
    /// The whole path.
    #[must_use]
    pub fn path(&self) -> &NormPath {
        &self.path
    }

    /// What `arrow` draws along the path, with a gap in the shaft for each label that lies on it.
    ///
    /// # Errors
    /// As [`Arrow::along`].
    pub fn parts(&self, arrow: &Arrow) -> Result<ArrowParts> {
        let mut parts = arrow.along(&self.path)?;
        if !self.cover.is_empty() {
            // Dashed first, so that the dashes keep their places.
            let pattern = core::mem::take(&mut parts.shaft_stroke.dash_pattern);
            let dashes = parts.shaft.dashed(parts.shaft_stroke.dash_offset, &pattern)?;
            parts.shaft = dashes.outside(&self.cover, FillRule::NonZero)?;
        }
        Ok(parts)
    }
}

#[cfg(feature = "text")]
impl Edge {
    /// The edge with one more label (feature `text`).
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
        let label = label.placed(&self.path, placement)?;
        if let Some(cover) = placement.cover(&label)? {
            self.cover = NormPath::concat([self.cover, cover]);
            if self.path.outside(&self.cover, FillRule::NonZero)?.is_empty() {
                return Err(Error::new(
                    ErrorKind::NoSolution,
                    "the label would hide all of its edge",
                ));
            }
        }
        self.labels.push(label);
        Ok(self)
    }

    /// Its labels, in place (feature `text`).
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }
}
