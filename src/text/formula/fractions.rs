//! Fractions, roots and large operators: rules 11, 13 and 15 of Appendix G.

use kurbo::{Ellipse, Shape};

use super::atoms::{Atom, Class};
use super::boxes::{Form, MathBox};
use super::context::Context;
use super::delimiters;
use super::glyphs::Glyph;
use super::typeface::Typeface;
use crate::prelude::*;

pub(super) struct Fraction {
    pub numerator: MathBox,
    pub denominator: MathBox,
    /// 0 if it has no bar.
    pub thickness: f64,
    pub left: char,
    pub right: char,
}

impl Fraction {
    pub fn set(self, context: Context) -> MathBox {
        let Self { numerator, denominator, thickness, left, right } = self;
        let is_display = context.style.is_display();
        let mut up = context.parameter(match (is_display, thickness > 0.0) {
            (true, _) => |font| font.num1,
            (false, true) => |font| font.num2,
            (false, false) => |font| font.num3,
        });
        let mut down =
            context.parameter(if is_display { |font| font.denom1 } else { |font| font.denom2 });
        if context.is_bold {
            // The bold symbol font asks for this much more.
            let more = context.em() * if is_display { 0.07 } else { 0.03 };
            (up, down) = (up + more, down + more);
        }
        let mut stack = MathBox::kern(numerator.width.max(denominator.width));
        let bar = context.axis() - 0.5 * thickness;
        if thickness > 0.0 {
            let clearance = thickness * if is_display { 3.0 } else { 1.0 };
            up = up.max(bar + thickness + clearance + numerator.depth);
            down = down.max(denominator.height + clearance - bar);
        } else {
            let clearance = context.rule_thickness() * if is_display { 7.0 } else { 3.0 };
            let gap = (up - numerator.depth) - (denominator.height - down);
            let spread = (0.5 * (clearance - gap)).max(0.0);
            (up, down) = (up + spread, down + spread);
        }
        stack.place_centered(numerator, up);
        stack.place(MathBox::rule(stack.width, thickness, context), 0.0, bar);
        stack.place_centered(denominator, -down);
        let size =
            context.parameter(if is_display { |font| font.delim1 } else { |font| font.delim2 });
        let [left, right] = [left, right].map(|code| delimiters::centered(code, size, context));
        MathBox::row([left, stack, right])
    }
}

pub(super) fn root(radicand: MathBox, index: Option<MathBox>, context: Context) -> MathBox {
    let thickness = context.rule_thickness();
    let extra = if context.style.is_display() { context.x_height() } else { thickness };
    let needed = radicand.height + radicand.depth + 2.0 * thickness + 0.25 * extra;
    let sign = delimiters::at_least('√', needed, context);
    // A sign that is taller than needed reaches as far past the top as past the bottom.
    let spare = (sign.height + sign.depth - needed).max(0.0);
    let top = needed - radicand.depth + 0.5 * spare;
    let rise = top - sign.height;

    let mut root = MathBox::row([sign.raised(rise)]);
    root.place(MathBox::rule(radicand.width, thickness, context), root.width, top - thickness);
    root.push(radicand);
    root.height += thickness;
    let Some(index) = index else { return root };
    let index = index.raised(0.6 * (root.height - root.depth));
    MathBox::row([index.padded(5.0 * context.mu(), -10.0 * context.mu()), root])
}

/// The sum, product or integral sign that the parser calls `name`.
pub(super) fn large_operator(name: &str, context: Context) -> Atom {
    let is_display = context.style.is_display();
    let named = ratex_font::get_math_symbol(name).and_then(|symbol| symbol.codepoint);
    let (code, count) = match named.unwrap_or('∑') {
        '∬' | '∯' => ('∫', 2),
        '∭' | '∰' => ('∫', 3),
        code => (code, 1),
    };
    let glyph = match name {
        r"\smallint" => Glyph::symbol(code, context),
        _ => Glyph::large(if is_display { Typeface::Size2 } else { Typeface::Size1 }, code),
    };
    let single = Atom::of_glyph(Class::Operator, glyph, context);
    let sign = single.nucleus.on_axis(context);
    let mut signs = sign.clone();
    for _ in 1..count {
        signs.width -= context.mu() * if is_display { 6.0 } else { 3.0 };
        signs.push(sign.clone());
    }
    if matches!(named, Some('∯' | '∰')) {
        let half_height = 0.14 * (signs.height + signs.depth);
        let radii = Vec2::new(0.5 * (signs.width - sign.width) + 1.3 * half_height, half_height);
        let ring = Ellipse::new((0.5 * signs.width, context.axis()), radii, 0.0);
        signs.draw(Form::Stroke(ring.to_path(1e-3 * half_height)), context);
    }
    Atom { italic: single.italic, ..Atom::new(Class::Operator, signs, context) }
}
