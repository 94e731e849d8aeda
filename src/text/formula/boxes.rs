//! TeX's boxes, with the ink that they hold. y is up from the baseline.

use kurbo::{BezPath, Cap, Stroke};

use super::context::{Context, POINT};
use super::typeface::Typeface;
use crate::color::Color;
use crate::normpath::NormPath;
use crate::prelude::*;

/// The thickness of LaTeX's frames, and of the rules of its tables.
pub(super) const FRAME_RULE: f64 = 0.4 * POINT;

/// The length of a dash, and of the gap after it.
const DASH: f64 = 4.0 * FRAME_RULE;

/// How far the outline of a stroke may stray, in em.
const STROKE_TOLERANCE: f64 = 1e-4;

#[derive(Clone, Default)]
pub(super) struct MathBox {
    pub width: f64,
    pub height: f64,
    pub depth: f64,
    /// From the bottom up.
    pub marks: Vec<Mark>,
}

/// Nothing is drawn until the layout is done, so no step of that can fail.
#[derive(Clone)]
pub(super) struct Mark {
    pub form: Form,
    pub map: Affine,
    pub color: Option<Color>,
}

#[derive(Clone)]
pub(super) enum Form {
    Glyph(Typeface, char),
    /// A glyph that is cut through a point, and whose part to the right of it or above it is moved
    /// on. So the shaft of an arrow or a bar gets longer, and its ends keep their shape.
    Lengthened {
        typeface: Typeface,
        code: char,
        cut: Point,
        by: Vec2,
    },
    Outline(NormPath),
    Rule(Rect),
    Stroke(BezPath),
    Dashes(Line),
}

impl Mark {
    pub fn outline(&self) -> Result<NormPath> {
        let pen = Stroke::new(FRAME_RULE);
        let outline = match &self.form {
            &Form::Glyph(typeface, code) => typeface.outline(code)?,
            &Form::Lengthened { typeface, code, cut, by } => {
                let past = |place, cut, by| if place > cut { place + by } else { place };
                let moved =
                    |at: Point| Point::new(past(at.x, cut.x, by.x), past(at.y, cut.y, by.y));
                typeface.outline(code)?.mapped(moved)?
            }
            Form::Outline(outline) => outline.clone(),
            // As in TeX, a rule with no width or no height is a strut.
            Form::Rule(rect) if rect.size().min_side() <= 0.0 => NormPath::new(),
            Form::Rule(rect) => NormPath::rect(*rect)?,
            Form::Stroke(path) => {
                NormPath::from_elements(path.iter())?.stroke_outline(&pen, STROKE_TOLERANCE)?
            }
            Form::Dashes(line) => NormPath::line(line.p0, line.p1)?.stroke_outline(
                &pen.with_caps(Cap::Butt).with_dashes(0.0, [DASH]),
                STROKE_TOLERANCE,
            )?,
        };
        outline.transformed(self.map)
    }
}

impl MathBox {
    pub fn kern(width: f64) -> Self {
        Self { width, ..Self::default() }
    }

    pub fn strut(height: f64, depth: f64) -> Self {
        Self { height, depth, ..Self::default() }
    }

    /// A rule that stands on the baseline.
    pub fn rule(width: f64, height: f64, context: Context) -> Self {
        let mut rule = Self { width, height, ..Self::default() };
        rule.draw(Form::Rule(Rect::new(0.0, 0.0, width, height)), context);
        rule
    }

    pub fn row(boxes: impl IntoIterator<Item = Self>) -> Self {
        let mut row = Self::default();
        boxes.into_iter().for_each(|next| row.push(next));
        row
    }

    pub fn bounds(&self) -> Rect {
        Rect::new(0.0, -self.depth, self.width, self.height)
    }

    /// Adds ink, and changes no measure.
    pub fn draw(&mut self, form: Form, context: Context) {
        self.marks.push(Mark { form, map: Affine::IDENTITY, color: context.color });
    }

    /// Adds the ink of `other` with its origin at (`x`, `y`), and changes no measure.
    pub fn overlay(&mut self, other: Self, x: f64, y: f64) {
        self.marks.extend(other.mapped(Affine::translate((x, y))).marks);
    }

    /// The same, but the height and the depth grow to hold it.
    pub fn place(&mut self, other: Self, x: f64, y: f64) {
        self.height = self.height.max(other.height + y);
        self.depth = self.depth.max(other.depth - y);
        self.overlay(other, x, y);
    }

    pub fn place_centered(&mut self, other: Self, y: f64) {
        let x = 0.5 * (self.width - other.width);
        self.place(other, x, y);
    }

    /// Centres `other` with its bottom a `gap` above this box's top.
    pub fn stack_above(&mut self, other: Self, gap: f64) {
        let y = self.height + gap + other.depth;
        self.place_centered(other, y);
    }

    /// Centres `other` with its top a `gap` below this box's bottom.
    pub fn stack_below(&mut self, other: Self, gap: f64) {
        let y = -self.depth - gap - other.height;
        self.place_centered(other, y);
    }

    /// Appends `other` at the right.
    pub fn push(&mut self, other: Self) {
        let x = self.width;
        self.width += other.width;
        self.place(other, x, 0.0);
    }

    /// Its ink under `map`, with the same measures.
    pub fn mapped(mut self, map: Affine) -> Self {
        self.marks.iter_mut().for_each(|mark| mark.map = map * mark.map);
        self
    }

    pub fn raised(self, rise: f64) -> Self {
        let (height, depth) = (self.height + rise, self.depth - rise);
        Self { height, depth, ..self.mapped(Affine::translate((0.0, rise))) }
    }

    pub fn padded(self, left: f64, right: f64) -> Self {
        Self { width: left + self.width + right, ..self.mapped(Affine::translate((left, 0.0))) }
    }

    /// Centred in a box of at least this `width`.
    pub fn widened(self, width: f64) -> Self {
        let side = (0.5 * (width - self.width)).max(0.0);
        self.padded(side, side)
    }

    /// With its middle at the height of fraction bars.
    pub fn on_axis(self, context: Context) -> Self {
        let middle = 0.5 * (self.height - self.depth);
        self.raised(context.axis() - middle)
    }

    pub fn phantom(&self) -> Self {
        Self { marks: Vec::new(), ..*self }
    }
}
