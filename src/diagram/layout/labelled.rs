//! Nodes with labels.

use crate::bounds::Anchor;
use crate::diagram::{Border, Node};
use crate::text::Label;
use crate::{check, prelude::*};

/// The padding, in em, unless one is given.
const PADDING: f64 = 0.5;

impl Node {
    /// `label` in a `border` that fits it, with its centre at `center` (feature `text`).
    ///
    /// # Errors
    /// If a length of the border is negative, or a number is not finite or passes the limit.
    ///
    /// ```
    /// use osculate::diagram::{Border, Node};
    /// use osculate::{Anchor, text::TextStyle};
    ///
    /// let label = TextStyle::new(10.0).label("parse")?;
    /// let node = Node::new(&label, Border::RECTANGLE.padding(4.0), (0.0, 0.0))?;
    /// assert!((node.anchor(Anchor::East)?.x - (label.advance() / 2.0 + 4.0)).abs() < 1e-9);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn new(label: &Label, border: Border, center: impl Into<Point>) -> Result<Self> {
        let center = check::point(center)?;
        let padding = border.padding_or(PADDING * label.size())?;
        let core = label.placement().transform_rect_bbox(label.core(padding));
        let middle = if border.is_drawn() { core.center() } else { label.axis().midpoint() };
        let offset = center - middle;
        let mut node = border.node(core + offset, padding, center)?;
        node.label = Some(label.translated(offset)?);
        Ok(node)
    }

    /// The same shape with `label` on its centre, in place of any other (feature `text`).
    ///
    /// # Errors
    /// If a coordinate passes the limit.
    pub fn with_label(mut self, label: &Label) -> Result<Self> {
        self.label = Some(match self.has_border {
            true => label.at(Anchor::Center, self.center())?,
            false => label.translated(self.center() - label.axis().midpoint())?,
        });
        Ok(self)
    }

    /// Its label, in place (feature `text`).
    #[must_use]
    pub fn label(&self) -> Option<&Label> {
        self.label.as_ref()
    }
}
