//! All the paints of a shape together.

use kurbo::Stroke;

use super::source::Paint;
use crate::color::Color;
use crate::query::FillRule;

/// How a shape or a node is filled and outlined, and how a node's text is painted.
///
/// A new style has no fill and no outline, and black text. Draw with it by
/// [`Figure::shape`](crate::Figure::shape) or [`Figure::styled_node`](crate::Figure::styled_node).
///
/// ```
/// use osculate::figure::Style;
/// use osculate::{Color, Figure, NormPath, Rect, Stroke};
///
/// let style = Style::new().fill(Color::BLUE.tint(15)).stroke(&Stroke::new(2.0), Color::BLUE);
/// let mut figure = Figure::new();
/// figure.shape(&NormPath::from_svg("M0 0H8V5H0Z")?, &style);
/// assert_eq!(figure.bbox()?, Some(Rect::new(-1.0, -1.0, 9.0, 6.0)));
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Style {
    pub(in crate::figure) fill: Option<Paint>,
    pub(in crate::figure) rule: FillRule,
    pub(in crate::figure) outline: Option<Outline>,
    pub(in crate::figure) text: Paint,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::figure) struct Outline {
    pub pen: Stroke,
    pub paint: Paint,
}

impl Default for Style {
    fn default() -> Self {
        Self { fill: None, rule: FillRule::NonZero, outline: None, text: Color::BLACK.into() }
    }
}

impl Style {
    /// The style that draws only a node's text.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fills the shape with `paint`.
    pub fn fill(self, paint: impl Into<Paint>) -> Self {
        Self { fill: Some(paint.into()), ..self }
    }

    /// The rule of the fill, which is nonzero by default.
    pub fn rule(self, rule: FillRule) -> Self {
        Self { rule, ..self }
    }

    /// Outlines the shape with `pen`, over its fill.
    pub fn stroke(self, pen: &Stroke, paint: impl Into<Paint>) -> Self {
        Self { outline: Some(Outline { pen: pen.clone(), paint: paint.into() }), ..self }
    }

    /// Paints a node's label with `paint`.
    pub fn text(self, paint: impl Into<Paint>) -> Self {
        Self { text: paint.into(), ..self }
    }
}
