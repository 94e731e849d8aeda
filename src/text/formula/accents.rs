//! What goes over or under something: rules 9, 10 and 12 of Appendix G, and LaTeX's macros.

use kurbo::BezPath;

use super::arrows::arrow;
use super::atoms::{Atom, Class};
use super::boxes::{Form, MathBox};
use super::context::{Alphabet, Context, POINT, TextFace};
use super::glyphs::Glyph;
use super::typeface::Typeface::{Size1, Size2, Size3, Size4};
use crate::prelude::*;

/// The thickness of a horizontal brace or bracket, in em.
const BRACE_RULE: f64 = 0.12;

/// How far above its baseline a wide accent starts, in em.
const WIDE_ACCENT_RISE: f64 = 0.58;

/// The x-height of Computer Modern's bold, in em.
const BOLD_X_HEIGHT: f64 = 0.444;

/// An accent that has one width.
struct Accent {
    in_math: &'static str,
    in_text: &'static str,
    glyph: char,
    combining: char,
}

const ACCENTS: [Accent; 13] = {
    const fn accent(names: [&'static str; 2], glyph: char, combining: char) -> Accent {
        Accent { in_math: names[0], in_text: names[1], glyph, combining }
    }
    [
        accent([r"\grave", r"\`"], 'ˋ', '\u{300}'),
        accent([r"\acute", r"\'"], 'ˊ', '\u{301}'),
        accent([r"\hat", r"\^"], 'ˆ', '\u{302}'),
        accent([r"\tilde", r"\~"], '˜', '\u{303}'),
        accent([r"\bar", r"\="], 'ˉ', '\u{304}'),
        accent([r"\breve", r"\u"], '˘', '\u{306}'),
        accent([r"\dot", r"\."], '˙', '\u{307}'),
        accent([r"\ddot", "\\\""], '¨', '\u{308}'),
        accent([r"\mathring", r"\r"], '˚', '\u{30a}'),
        accent([r"\H", r"\H"], '˝', '\u{30b}'),
        accent([r"\check", r"\v"], 'ˇ', '\u{30c}'),
        accent([r"\c", r"\c"], '¸', '\u{327}'),
        accent([r"\vec", r"\vec"], '\u{20d7}', '\u{20d7}'),
    ]
};

/// The command that a combining character stands for.
pub(super) fn command_of(mark: char) -> Option<&'static str> {
    match mark {
        '\u{305}' => Some(r"\overline"),
        '\u{332}' => Some(r"\underline"),
        '\u{20d6}' => Some(r"\overleftarrow"),
        '\u{20db}' => Some(r"\dddot"),
        '\u{20dc}' => Some(r"\ddddot"),
        '\u{20e1}' => Some(r"\overleftrightarrow"),
        _ => ACCENTS.iter().find(|accent| accent.combining == mark).map(|accent| accent.in_math),
    }
}

/// The combining character that an accent `command` of text stands for.
pub(in crate::text) fn combining_mark(command: &str) -> Option<char> {
    ACCENTS.iter().find(|accent| accent.in_text == command).map(|accent| accent.combining)
}

/// The context of what the accent `name` applies to.
pub(super) fn context_under(name: &str, context: Context) -> Context {
    match name {
        r"\underline" | r"\dddot" | r"\ddddot" => context,
        _ if name.ends_with("arrow") => context.afresh(),
        _ => context.cramped(),
    }
}

/// `base` with the accent `name`, which may also be a line or an arrow.
pub(super) fn accented(name: &str, base: Atom, is_text: bool, context: Context) -> Atom {
    let fixed = ACCENTS.iter().find(|accent| [accent.in_math, accent.in_text].contains(&name));
    let width = base.nucleus.width;
    match (fixed.map(|accent| accent.glyph), name) {
        (Some(code), _) if is_text || code == '¸' => text_accent(code, base, context),
        (Some(code), _) => math_accent(fixed_accent(code, context), base, context),
        (_, r"\widehat") => math_accent(wide_accent('ˆ', width, context), base, context),
        (_, r"\widetilde") => math_accent(wide_accent('˜', width, context), base, context),
        (_, r"\widecheck") => {
            let hat = wide_accent('ˆ', width, context);
            let flip = Affine::FLIP_Y
                .then_translate((0.0, hat.height + WIDE_ACCENT_RISE * context.em()).into());
            math_accent(hat.mapped(flip), base, context)
        }
        _ => Atom::ordinary(decorated(name, base.into_box(), context), context),
    }
}

fn fixed_accent(code: char, context: Context) -> MathBox {
    let in_alphabet = match context.alphabet {
        Some(alphabet @ Alphabet::Text(_)) if code != '\u{20d7}' => {
            Glyph::of_alphabet(code, alphabet, context.is_bold)
        }
        _ => None,
    };
    let glyph = in_alphabet.unwrap_or_else(|| Glyph::symbol(code, context));
    let accent = Atom::of_glyph(Class::Ordinary, glyph, context).nucleus;
    // KaTeX's arrow is a combining character, which lies to the left of its origin.
    let shift = if code == '\u{20d7}' { accent.width } else { 0.0 };
    accent.padded(shift, -shift)
}

/// The widest form that is no wider than `width`. Past 2 em, amsfonts has two more.
fn wide_accent(code: char, width: f64, context: Context) -> MathBox {
    let [narrowest, wider @ .., widest] =
        [Size1, Size2, Size3, Size4].map(|size| Glyph::large(size, code).boxed(context));
    if width <= 2.0 * context.em() {
        return wider.into_iter().rfind(|form| form.width <= width).unwrap_or(narrowest);
    }
    // They are from a font with a greater x-height, and so they sit lower.
    let widest = widest.raised(-0.032 * context.em());
    // KaTeX lacks the last, which is this much wider and taller than the one before.
    let (wider, taller) = (21.0 / 17.0, if code == '˜' { 0.075 * context.em() } else { 0.0 });
    if width < wider * widest.width {
        return widest;
    }
    let (width, height) = (wider * widest.width, widest.height + taller);
    MathBox {
        width,
        height,
        ..widest.mapped(Affine::new([wider, 0.0, 0.0, 1.0, 0.0, 0.6 * taller]))
    }
}

/// Scripts go on a character as if it had no accent.
fn math_accent(accent: MathBox, mut base: Atom, context: Context) -> Atom {
    let is_bold =
        context.is_bold || matches!(context.alphabet, Some(Alphabet::Text(face)) if face.is_bold);
    let x_height = if is_bold { BOLD_X_HEIGHT * context.em() } else { context.x_height() };
    let skew = base.character.map_or(0.0, |character| character.skew);
    let rise = (base.nucleus.height - x_height).max(0.0);
    base.nucleus.place_centered(accent.padded(skew, -skew), rise);
    Atom { is_accented: true, context, ..base }
}

/// TeX's `\accent`, which follows the slant of the font.
fn text_accent(code: char, mut base: Atom, context: Context) -> Atom {
    let face = context.face;
    let accent = Glyph::text(code, face).map(|glyph| glyph.boxed(context)).unwrap_or_default();
    let x_height = Glyph::text('x', face).map_or(0.0, |glyph| glyph.boxed(context).height);
    let rise = if code == '¸' { 0.0 } else { base.nucleus.height - x_height };
    let lean = face.slant() * rise;
    base.nucleus.place_centered(accent.padded(lean, -lean), rise);
    Atom { is_accented: true, context, ..base }
}

/// `body` with a line, an arrow or the like that spans it.
fn decorated(name: &str, mut body: MathBox, context: Context) -> MathBox {
    let (em, thickness) = (context.em(), context.rule_thickness());
    let is_under = name.starts_with(r"\u");
    let (mark, gap, margin) = match name.trim_start_matches(r"\over").trim_start_matches(r"\under")
    {
        "line" => (MathBox::rule(body.width, thickness, context), 3.0 * thickness, thickness),
        "group" => (tie(body.width, 0.3 * em, is_under, context), 0.1 * em, 0.0),
        "linesegment" => (segment(body.width, context), 0.1 * em, 0.0),
        r"\utilde" => (wide_accent('˜', body.width, context), 0.1 * em, 0.0),
        r"\dddot" => return dotted(body, 3, context),
        r"\ddddot" => return dotted(body, 4, context),
        r"\textcircled" => {
            let ring = Glyph::symbol('◯', context).boxed(context);
            let mut circled = ring.widened(body.width);
            circled.place_centered(body, 0.07 * context.x_height());
            return circled;
        }
        arrow_name => {
            let code = match arrow_name {
                "leftarrow" => '←',
                "leftrightarrow" => '↔',
                "leftharpoon" => '↼',
                "rightharpoon" => '⇀',
                r"\Overrightarrow" => '⇒',
                _ => '→',
            };
            // A double arrow's head reaches under its baseline.
            let gap = if is_under || code == '⇒' { 1.3 * POINT } else { 0.0 };
            (arrow(code, body.width, context), gap, 0.0)
        }
    };
    // A tilde floats above its baseline.
    let mark = if name == r"\utilde" { mark.raised(-WIDE_ACCENT_RISE * em) } else { mark };
    body = body.widened(mark.width);
    if is_under {
        body.stack_below(MathBox { depth: 0.0, ..mark }, gap);
        body.depth += margin;
    } else {
        body.stack_above(mark, gap);
        body.height += margin;
    }
    body
}

/// amsmath sets so many full stops of the text as a limit.
fn dotted(body: MathBox, count: usize, context: Context) -> MathBox {
    let text = context.in_box();
    let dot = Glyph::text('.', TextFace::default()).map(|dot| dot.boxed(text)).unwrap_or_default();
    let dots = MathBox::row(vec![dot; count]).padded(3.0 * text.mu(), 0.0);
    // Their box has a negative height, unless TeX packs it again to widen it.
    let height = if dots.width >= body.width { -1.4 * POINT } else { 0.0 };
    let superscript = Some(MathBox { height, depth: 0.0, ..dots.raised(-0.45 * POINT) });
    Atom { superscript, has_limits: true, ..Atom::ordinary(body, context) }.into_box()
}

/// A line whose ends curl towards what it spans.
fn tie(width: f64, height: f64, is_under: bool, context: Context) -> MathBox {
    let (ends, middle) = if is_under { (height, 0.0) } else { (0.0, height) };
    let curl = (1.5 * height).min(0.5 * width);
    let mut path = BezPath::new();
    path.move_to((0.0, ends));
    path.quad_to((0.0, middle), (curl, middle));
    path.line_to((width - curl, middle));
    path.quad_to((width, middle), (width, ends));
    let mut tie = MathBox { width, height, ..MathBox::default() };
    tie.draw(Form::Stroke(path), context);
    tie
}

/// A line with a tick at each end.
fn segment(width: f64, context: Context) -> MathBox {
    let (height, thickness) = (0.35 * context.em(), context.rule_thickness());
    let tick = MathBox::rule(thickness, height, context);
    let line = MathBox::rule(width - 2.0 * thickness, thickness, context);
    MathBox::row([tick.clone(), line.raised(0.5 * (height - thickness)), tick])
}

/// `\overbrace`, `\underbracket` and the like, whose scripts are limits.
pub(super) fn braced(name: &str, body: MathBox, context: Context) -> Atom {
    let text = context.in_box();
    let is_over = name.starts_with(r"\over");
    let (mark, gap, margin) = match name.ends_with("bracket") {
        true => (bracket(body.width, is_over, text), 0.2 * text.x_height(), 0.0),
        false => (brace(body.width, is_over, text), 3.0 * POINT, 3.0 * POINT),
    };
    let mut body = body.widened(mark.width);
    if is_over {
        body.stack_above(mark, gap);
        body.height += margin;
    } else {
        body.stack_below(mark, gap);
        body.depth += margin;
    }
    Atom { has_limits: true, ..Atom::new(Class::Operator, body, context) }
}

fn brace(width: f64, is_over: bool, context: Context) -> MathBox {
    let tips = ['\u{e150}', '\u{e151}', '\u{e152}', '\u{e153}'];
    let [left_down, right_down, left_up, right_up] =
        tips.map(|code| Glyph::large(Size4, code).boxed(context));
    let thickness = BRACE_RULE * context.em();
    let rule = MathBox::rule((0.5 * width - 2.0 * left_up.width).max(0.0), thickness, context);
    let parts = match is_over {
        true => [left_down, rule.clone(), right_up, left_up, rule, right_down],
        false => [left_up, rule.clone(), right_down, left_down, rule, right_up],
    };
    MathBox { height: thickness, depth: 0.0, ..MathBox::row(parts) }
}

fn bracket(width: f64, is_over: bool, context: Context) -> MathBox {
    let (thickness, reach) = (BRACE_RULE * context.em(), 0.7 * context.x_height());
    let end = MathBox::rule(thickness, thickness + reach, context);
    let rule = MathBox::rule((width - 2.0 * thickness).max(0.0), thickness, context);
    MathBox::row([end.clone(), rule.raised(if is_over { reach } else { 0.0 }), end])
}
