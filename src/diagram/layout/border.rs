//! Shapes fitted round labels.

use core::f64::consts::SQRT_2;

use kurbo::Size;

use crate::bounds::Anchor;
use crate::diagram::Node;
use crate::normpath::NormPath;
use crate::text::Label;
use crate::{check, prelude::*};

/// The padding, in em, unless one is given.
const PADDING: f64 = 0.5;

/// The width of a diamond over its height. A square one would be very tall round a line of text.
const DIAMOND_ASPECT: f64 = 2.0;

/// The shape that [`Node::new`] fits round a label.
///
/// It keeps its padding from the label's [`body`](Label::body), so text sits in the optical middle,
/// and nodes in a row have one height and one baseline. Descenders, accents and scripts may reach
/// into the padding by 0.3 em, or three quarters of it if that is less; taller ink pushes it out.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Border {
    form: BorderForm,
    padding: Option<f64>,
    least: Size,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum BorderForm {
    Rectangle { radius: f64 },
    Circle,
    Ellipse,
    Diamond,
    Bare,
}

impl Border {
    /// A rectangle.
    pub const RECTANGLE: Self = Self::rounded(0.0);
    /// A circle.
    pub const CIRCLE: Self = Self::of(BorderForm::Circle);
    /// An ellipse.
    pub const ELLIPSE: Self = Self::of(BorderForm::Ellipse);
    /// A diamond, twice as wide as it is high.
    pub const DIAMOND: Self = Self::of(BorderForm::Diamond);
    /// Nothing drawn; connectors stop at the padding. The node's centre is on the label's
    /// [`axis`](Label::axis), so arrows between symbols are level, as in a line of mathematics.
    pub const NONE: Self = Self::of(BorderForm::Bare);

    const fn of(form: BorderForm) -> Self {
        Self { form, padding: None, least: Size::ZERO }
    }

    /// A rectangle with circular corners. A `radius` of half its height or more gives round ends.
    pub const fn rounded(radius: f64) -> Self {
        Self::of(BorderForm::Rectangle { radius })
    }

    /// The least room between the text and the border. The default is half an em.
    pub const fn padding(self, padding: f64) -> Self {
        Self { padding: Some(padding), ..self }
    }

    /// Makes the border at least this large, so that nodes can match.
    pub const fn at_least(self, width: f64, height: f64) -> Self {
        Self { least: Size::new(width, height), ..self }
    }

    fn around(&self, core: Rect, padding: f64) -> Result<NormPath> {
        let least = Size::new(
            check::non_negative("the least width", self.least.width)?,
            check::non_negative("the least height", self.least.height)?,
        );
        let center = core.center();
        let padded = core.inset(padding).size();
        let rounded = |size: Size, radius| {
            NormPath::rounded_rect(Rect::from_center_size(center, size.max(least)), radius)
        };
        match self.form {
            BorderForm::Bare => rounded(padded, padding),
            BorderForm::Rectangle { radius } => {
                let height = padded.height.max(least.height);
                let radius = check::non_negative("the radius", radius)?.min(0.5 * height);
                // The text stays between the straight sides, where no corner can cut into it.
                rounded(Size::new(core.width() + 2.0 * radius.max(padding), height), radius)
            }
            BorderForm::Circle => {
                let radius = 0.5 * core.width().hypot(core.height()) + padding;
                NormPath::circle(center, radius.max(0.5 * least.max_side()))
            }
            BorderForm::Ellipse => {
                NormPath::ellipse(center, (padded * SQRT_2).max(least).to_vec2() / 2.0, 0.0)
            }
            BorderForm::Diamond => {
                let slant = 2.0 * padding * DIAMOND_ASPECT.recip().hypot(1.0);
                let height = core.width() / DIAMOND_ASPECT + core.height() + slant;
                let half = Size::new(DIAMOND_ASPECT * height, height).max(least).to_vec2() / 2.0;
                let corners = [(half.x, 0.0), (0.0, half.y), (-half.x, 0.0), (0.0, -half.y)];
                NormPath::polygon(corners.map(|corner| center + Vec2::from(corner)))
            }
        }
    }
}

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
        let padding = border.padding.unwrap_or(PADDING * label.size());
        let core = label.core(check::non_negative("the padding", padding)?);
        let core = label.placement().transform_rect_bbox(core);
        let has_border = border.form != BorderForm::Bare;
        let offset = center - if has_border { core.center() } else { label.axis().midpoint() };
        let mut node = Self::from_shape(border.around(core + offset, padding)?, center)?;
        node.has_border = has_border;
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
