//! Drawing the parts of a diagram, each in one call.

use kurbo::Stroke;

use super::{Color, Figure};
use crate::diagram::{Arrow, Edge, Node};

impl Figure {
    /// Fills the glyphs of `label` (feature `text`).
    #[cfg(feature = "text")]
    pub fn label(&mut self, label: &crate::text::Label, color: Color) -> &mut Self {
        self.fill(label.outline(), color)
    }

    /// Fills the shape of `node` with `fill`, unless that is `None`, and then draws its border with
    /// `pen`, and its label, in `ink`.
    pub fn node(
        &mut self,
        node: &Node,
        pen: &Stroke,
        ink: Color,
        fill: Option<Color>,
    ) -> &mut Self {
        let mut drawn = Self::new();
        if let Some(fill) = fill {
            drawn.fill(node.shape(), fill);
        }
        if node.has_border() {
            drawn.stroke(node.shape(), pen, ink);
        }
        #[cfg(feature = "text")]
        if let Some(label) = node.label() {
            drawn.label(label, ink);
        }
        self.draw(drawn)
    }

    /// Draws `arrow` along `edge`, and the edge's labels. For a plain line, give an arrow no heads.
    pub fn edge(&mut self, edge: &Edge, arrow: &Arrow, color: Color) -> &mut Self {
        let mut drawn = Self::new();
        drawn.arrow_parts(edge.parts(arrow), color);
        #[cfg(feature = "text")]
        for label in edge.labels() {
            drawn.label(label, color);
        }
        self.draw(drawn)
    }
}
