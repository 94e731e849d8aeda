//! Drawing shapes and the parts of a diagram, each in one call.

use kurbo::Stroke;

use super::{Color, Figure, Style};
use crate::diagram::{Arrow, Edge, Node};
use crate::normpath::NormPath;

impl Figure {
    /// Fills `path` and then outlines it, as far as `style` says. See [`Style`] for an example.
    pub fn shape(&mut self, path: &NormPath, style: &Style) -> &mut Self {
        let mut drawn = Self::new();
        if let Some(paint) = &style.fill {
            drawn.add_fill(path, style.rule, paint);
        }
        if let Some(outline) = &style.outline {
            drawn.add_stroke(path, &outline.pen, &outline.paint);
        }
        self.draw(drawn)
    }

    /// Fills the glyphs of `label` (feature `text`), with `color` where it names none of its own. In an
    /// SVG or PDF file its words can be [searched](super::Page::searchable).
    ///
    /// ```
    /// use osculate::{Anchor, Color, Figure, text::TextStyle};
    ///
    /// let label = TextStyle::new(10.0).label("north")?.at(Anchor::South, (0.0, 20.0))?;
    /// let mut figure = Figure::new();
    /// figure.label(&label, Color::BLACK);
    /// assert_eq!(figure.bbox()?, label.bbox());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[cfg(feature = "text")]
    pub fn label(&mut self, label: &crate::text::Label, color: Color) -> &mut Self {
        self.label_paint(label, color)
    }

    /// Fills the glyphs of `label` with any paint (feature `text`).
    #[cfg(feature = "text")]
    pub fn label_paint(
        &mut self,
        label: &crate::text::Label,
        paint: impl Into<super::Paint>,
    ) -> &mut Self {
        self.add_label(label, &paint.into())
    }

    /// Fills the shape of `node` with `fill`, unless that is `None`, and then draws its border with
    /// `pen`, and its label, in `ink`.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Rect, Stroke, diagram::Node};
    ///
    /// let node = Node::from_shape(NormPath::from_svg("M0 0 H8 V4 H0 Z")?, (4.0, 2.0))?;
    /// let mut figure = Figure::new();
    /// figure.node(&node, &Stroke::new(2.0), Color::BLACK, Some(Color::YELLOW));
    /// assert_eq!(figure.bbox()?, Some(Rect::new(-1.0, -1.0, 9.0, 5.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn node(
        &mut self,
        node: &Node,
        pen: &Stroke,
        ink: Color,
        fill: Option<Color>,
    ) -> &mut Self {
        let style = Style::new().stroke(pen, ink).text(ink);
        self.styled_node(node, &Style { fill: fill.map(Into::into), ..style })
    }

    /// Draws the shape of `node` and then its label, each with its own paint. A node that has no
    /// border is not outlined.
    ///
    /// ```
    /// use osculate::figure::{Gradient, Style};
    /// use osculate::{Color, Figure, NormPath, Page, diagram::Node};
    ///
    /// let atom = Node::from_shape(NormPath::circle((0.0, 0.0), 8.0)?, (0.0, 0.0))?;
    /// let style = Style::new().fill(Gradient::ball(Color::RED)).text(Color::WHITE);
    /// let svg = Figure::new().styled_node(&atom, &style).to_svg(&Page::new())?;
    /// assert!(!svg.contains("stroke"));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn styled_node(&mut self, node: &Node, style: &Style) -> &mut Self {
        let mut drawn = Self::new();
        let outline = style.outline.clone().filter(|_| node.has_border());
        drawn.shape(node.shape(), &Style { outline, ..style.clone() });
        #[cfg(feature = "text")]
        if let Some(label) = node.label() {
            drawn.label_paint(label, &style.text);
        }
        self.draw(drawn)
    }

    /// Draws `arrow` along `edge`, and the edge's labels. For a plain line, give an arrow no heads.
    ///
    /// ```
    /// use osculate::{Color, Figure, Stroke, diagram::Arrow, diagram::Arrowhead, diagram::Connector};
    ///
    /// let edge = Connector::straight().gap(2.0).connect((0.0, 0.0), (40.0, 0.0))?;
    /// let arrow = Arrow::new(Stroke::new(0.5)).end(Arrowhead::bent(5.0));
    /// let ink = Figure::new().edge(&edge, &arrow, Color::BLACK).bbox()?.unwrap();
    /// assert!((ink.x1 - 38.0).abs() < 1e-6);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn edge(&mut self, edge: &Edge, arrow: &Arrow, color: Color) -> &mut Self {
        let mut drawn = Self::new();
        drawn.arrow_parts(edge.parts(arrow), color);
        #[cfg(feature = "text")]
        match edge.labels_for(arrow) {
            Ok(labels) => labels.iter().for_each(|label| _ = drawn.label(label, color)),
            Err(error) => _ = drawn.step(Err(error)),
        }
        self.draw(drawn)
    }
}
