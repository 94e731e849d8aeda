//! Arrows of any length, as amsmath and mathtools build them.

use super::atoms::{Atom, Class};
use super::boxes::MathBox;
use super::context::{Context, POINT};
use super::delimiters;
use super::glyphs::Glyph;
use crate::prelude::*;

/// The least length of a horizontal arrow in a commutative diagram.
const DIAGRAM_ARROW: f64 = 30.0 * POINT;

/// The arrow `code`, with its shaft made as long as `least` needs.
pub(super) fn arrow(code: char, least: f64, context: Context) -> MathBox {
    let glyph = Glyph::ams(code).filter(|_| "↞↠".contains(code));
    let glyph = glyph.unwrap_or_else(|| Glyph::symbol(code, context));
    let cut = match code {
        '↞' | '⇐' => 0.7,
        '↠' | '⇒' => 0.3,
        _ => 0.5,
    };
    // amsmath overlaps two ends by 14 mu, and an end with no head is a minus sign.
    let shortest = match code {
        '↔' | '⇔' => 2.0 * Glyph::symbol('→', context).boxed(context).width,
        _ => glyph.boxed(context).width + Glyph::symbol('−', context).boxed(context).width,
    } - 14.0 * context.mu();
    let by = least.max(shortest) - glyph.boxed(context).width;
    MathBox::row([glyph.lengthened(cut, Vec2::new(by, 0.0), context)])
}

/// The room at the left and the right of an arrow's labels, in mu.
#[derive(Clone, Copy)]
struct Margins {
    /// What the arrow is made longer by.
    total: f64,
    /// How much more of it is at the left than at the right.
    lean: f64,
}

/// An arrow such as `\xrightarrow`, as long as its labels.
pub(super) fn labelled(name: &str, above: MathBox, below: MathBox, context: Context) -> Atom {
    let margins = |lean| Margins { total: 14.0, lean };
    let (upper, lower, margins) = match name {
        r"\xleftarrow" => ('←', None, margins(3.0)),
        r"\xleftrightarrow" => ('↔', None, margins(3.0)),
        r"\xLeftarrow" => ('⇐', None, Margins { total: 17.3, lean: 7.3 }),
        r"\xRightarrow" => ('⇒', None, Margins { total: 17.3, lean: -7.3 }),
        r"\xLeftrightarrow" => ('⇔', None, Margins { total: 24.6, lean: 0.0 }),
        r"\xhookleftarrow" => ('↩', None, margins(3.0)),
        r"\xhookrightarrow" => ('↪', None, margins(3.0)),
        r"\xmapsto" => ('↦', None, margins(-3.0)),
        r"\xleftharpoonup" => ('↼', None, margins(3.0)),
        r"\xleftharpoondown" => ('↽', None, margins(3.0)),
        r"\xrightharpoonup" => ('⇀', None, margins(-3.0)),
        r"\xrightharpoondown" => ('⇁', None, margins(-3.0)),
        r"\xtwoheadleftarrow" => ('↞', None, margins(3.0)),
        r"\xtwoheadrightarrow" => ('↠', None, margins(-3.0)),
        r"\xlongequal" => ('=', None, margins(0.0)),
        r"\xleftrightharpoons" => ('↼', Some('⇁'), margins(0.0)),
        r"\xrightleftharpoons" | r"\xrightequilibrium" | r"\xleftequilibrium" => {
            ('⇀', Some('↽'), margins(0.0))
        }
        r"\xtofrom" | r"\xrightleftarrows" => ('→', Some('←'), margins(0.0)),
        _ => ('→', None, margins(-3.0)),
    };
    let text = context.in_box();
    // amsmath measures the labels in script style, even where they are set smaller.
    let labels = above.width.max(below.width) / context.superscript().mu();
    let length = (labels + margins.total) * text.superscript().mu();
    let shaft = match lower {
        None => arrow(upper, length, text),
        Some(lower) => {
            // One half of an equilibrium is shorter, and full heads need more room than harpoons.
            let length =
                length.max(if name.ends_with("equilibrium") { 2.0 * text.size } else { 0.0 });
            let half = |code, short_in| {
                arrow(code, if name == short_in { length - text.size } else { length }, text)
            };
            let apart = text.x_height() * if upper == '→' { 0.4 } else { 0.22 };
            let mut pair = half(upper, r"\xleftequilibrium").widened(length).raised(apart);
            pair.place_centered(half(lower, r"\xrightequilibrium"), -apart);
            pair
        }
    };
    let mut atom = between_labels(shaft, [above, below], margins.lean, context);
    // mathtools keeps room under these for a label, even if there is none.
    if "⇐⇒⇔".contains(upper) || name.ends_with("harpoons") {
        let room = context.parameter(|font| font.big_op_spacing4 + font.big_op_spacing5);
        let rise = if lower.is_some() { 0.22 * text.x_height() } else { 0.0 };
        atom.nucleus.depth = atom.nucleus.depth.max(room - rise);
    }
    atom
}

fn between_labels(shaft: MathBox, labels: [MathBox; 2], lean: f64, context: Context) -> Atom {
    let lean = lean * context.superscript().mu();
    let [superscript, subscript] = labels.map(|label| {
        (label.width != 0.0 || !label.marks.is_empty())
            .then(|| label.padded(lean.max(0.0), (-lean).max(0.0)))
    });
    let atom = Atom { superscript, subscript, has_limits: true, ..Atom::ordinary(shaft, context) };
    Atom::new(Class::Relation, atom.into_box(), context)
}

/// An arrow of the `CD` environment. The first label is above it or at its left.
pub(super) fn in_diagram(direction: &str, labels: [MathBox; 2], context: Context) -> MathBox {
    let horizontal = |code, labels: [MathBox; 2]| {
        let room = 15.0 * context.superscript().mu();
        let length = (labels[0].width.max(labels[1].width) + room).max(DIAGRAM_ARROW);
        let arrow = between_labels(arrow(code, length, context), labels, 0.0, context);
        arrow.into_box().padded(0.5 * context.size, 0.5 * context.size)
    };
    let vertical = |code, labels: [MathBox; 2]| {
        let [left, right] = labels.map(|label| label.on_axis(context));
        let mut arrow = delimiters::big(code, 2, context);
        let before = -left.width;
        arrow.place(left, before, 0.0);
        arrow.place(right, arrow.width, 0.0);
        arrow
    };
    match direction {
        "right" => horizontal('→', labels),
        "left" => horizontal('←', labels),
        "horiz_eq" => horizontal('=', labels),
        "up" => vertical('↑', labels),
        "down" => vertical('↓', labels),
        "vert_eq" => vertical('∥', labels),
        _ => MathBox::default(),
    }
}
