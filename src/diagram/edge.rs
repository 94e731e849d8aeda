//! A path that carries labels.

#[cfg(feature = "text")]
use super::Placement;
use crate::normpath::NormPath;
#[cfg(feature = "text")]
use crate::{prelude::*, text::Label};

/// A path with its labels: what a [`Connector`](super::Connector) gives, or any path converted.
///
/// Draw it with [`Figure::edge`](crate::Figure::edge).
#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    path: NormPath,
    /// What is left of the path, once a label lies on it.
    interrupted: Option<NormPath>,
    #[cfg(feature = "text")]
    labels: Vec<Label>,
}

impl From<NormPath> for Edge {
    fn from(path: NormPath) -> Self {
        Self {
            path,
            interrupted: None,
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

    /// The path to draw: it has a gap for each label that lies on it.
    #[must_use]
    pub fn visible(&self) -> &NormPath {
        self.interrupted.as_ref().unwrap_or(&self.path)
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
    /// use osculate::diagram::{Connector, Placement};
    /// use osculate::text::TextStyle;
    ///
    /// let edge = Connector::straight().connect((0.0, 0.0), (60.0, 0.0))?;
    /// let edge = edge.with_label(&TextStyle::new(8.0).label("yes")?, Placement::ON)?;
    /// assert_eq!(edge.visible().subpaths().len(), 2);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn with_label(mut self, label: &Label, placement: Placement) -> Result<Self> {
        let label = label.placed(&self.path, placement)?;
        if let Some(cover) = placement.cover(&label)? {
            let visible = self.visible().outside(&cover, crate::FillRule::NonZero)?;
            if visible.is_empty() {
                return Err(Error::new(
                    ErrorKind::NoSolution,
                    "the label would hide all of its edge",
                ));
            }
            self.interrupted = Some(visible);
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
