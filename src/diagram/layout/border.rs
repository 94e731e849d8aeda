//! Shapes fitted round labels and groups.

use core::f64::consts::SQRT_2;

use kurbo::Size;

use crate::diagram::Node;
use crate::normpath::NormPath;
use crate::{check, prelude::*};

/// The width of a diamond over its height. A square one would be very tall round a line of text.
const DIAMOND_ASPECT: f64 = 2.0;

/// The shape that `Node::new` fits round a label, and [`Node::around`] round a group.
///
/// It keeps its padding from the label's `body`, so text sits in the optical middle, and nodes in a
/// row have one height and one baseline. Descenders, accents and scripts may reach into the padding
/// by 0.3 em, or three quarters of it if that is less; taller ink pushes it out.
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
    /// `axis`, so arrows between symbols are level, as in a line of mathematics.
    pub const NONE: Self = Self::of(BorderForm::Bare);

    const fn of(form: BorderForm) -> Self {
        Self { form, padding: None, least: Size::ZERO }
    }

    /// A rectangle with circular corners. A `radius` of half its height or more gives round ends.
    pub const fn rounded(radius: f64) -> Self {
        Self::of(BorderForm::Rectangle { radius })
    }

    /// The least room between the border and what is in it. Round text, the default is half an em.
    pub const fn padding(self, padding: f64) -> Self {
        Self { padding: Some(padding), ..self }
    }

    /// Makes the border at least this large, so that nodes can match.
    pub const fn at_least(self, width: f64, height: f64) -> Self {
        Self { least: Size::new(width, height), ..self }
    }

    pub(super) fn padding_or(&self, default: f64) -> Result<f64> {
        check::non_negative("the padding", self.padding.unwrap_or(default))
    }

    pub(super) fn is_drawn(&self) -> bool {
        self.form != BorderForm::Bare
    }

    /// The node whose border is `padding` from `core`.
    pub(super) fn node(&self, core: Rect, padding: f64, center: Point) -> Result<Node> {
        let mut node = Node::from_shape(self.around(core, padding)?, center)?;
        node.has_border = self.is_drawn();
        Ok(node)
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
