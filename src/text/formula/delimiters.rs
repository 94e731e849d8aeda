//! Brackets, bars and root signs of any height: rule 19 of Appendix G.

use ratex_types::math_style::MathStyle;

use super::atoms::{Atom, Class, Item, pack};
use super::boxes::MathBox;
use super::context::{Context, POINT};
use super::glyphs::Glyph;
use super::typeface::Typeface::{self, Size1, Size2, Size3, Size4};
use crate::prelude::*;

/// What stands for a missing delimiter.
pub(super) const NONE: char = '.';

/// TeX's `\nulldelimiterspace`, the width of that.
pub(super) const NULL_SPACE: f64 = 1.2 * POINT;

/// A delimiter covers this share of what it encloses, and leaves no more than this uncovered.
const COVERAGE: f64 = 0.901;
const SHORTFALL: f64 = 5.0 * POINT;

/// A part of a tall delimiter, with the heights between which it lies in its font, in em.
#[derive(Clone, Copy)]
struct Piece {
    code: char,
    bottom: f64,
    top: f64,
}

/// How a delimiter is built that is taller than any one glyph.
struct Recipe {
    typeface: Typeface,
    top: Option<Piece>,
    middle: Option<Piece>,
    bottom: Option<Piece>,
    /// TeX repeats it. Here one copy is made as long as all of those.
    filler: Piece,
}

impl Recipe {
    fn of(code: char) -> Option<Self> {
        let piece = |bottom, top| move |code| Some(Piece { code, bottom, top });
        let (end, short) = (piece(-0.645, 1.155), piece(0.0, 0.6));
        let (upper, middle, lower) = (piece(0.0, 0.9), piece(-0.65, 1.15), piece(-0.9, 0.0));
        let brace = piece(0.0, 0.3)('⎪');
        let (typeface, [top, middle, bottom, filler]) = match code {
            '(' => (Size4, [end('⎛'), None, end('⎝'), short('⎜')]),
            ')' => (Size4, [end('⎞'), None, end('⎠'), short('⎟')]),
            '[' => (Size4, [end('⎡'), None, end('⎣'), short('⎢')]),
            ']' => (Size4, [end('⎤'), None, end('⎦'), short('⎥')]),
            '⌈' => (Size4, [end('⎡'), None, None, short('⎢')]),
            '⌉' => (Size4, [end('⎤'), None, None, short('⎥')]),
            '⌊' => (Size4, [None, None, end('⎣'), short('⎢')]),
            '⌋' => (Size4, [None, None, end('⎦'), short('⎥')]),
            '{' => (Size4, [upper('⎧'), middle('⎨'), lower('⎩'), brace]),
            '}' => (Size4, [upper('⎫'), middle('⎬'), lower('⎭'), brace]),
            '⟮' => (Size4, [upper('⎧'), None, lower('⎩'), brace]),
            '⟯' => (Size4, [upper('⎫'), None, lower('⎭'), brace]),
            '⎰' => (Size4, [upper('⎧'), None, lower('⎭'), brace]),
            '⎱' => (Size4, [upper('⎫'), None, lower('⎩'), brace]),
            '√' => {
                let (corner, hook) = (piece(0.005, 0.605)('\u{e001}'), piece(-0.885, 0.915)('⎷'));
                (Size4, [corner, None, hook, short('\u{e000}')])
            }
            '∣' | '∥' => (Size1, [None, None, None, piece(0.006, 0.606)(code)]),
            '↑' => (Size1, [short('↑'), None, None, short('⏐')]),
            '↓' => (Size1, [None, None, short('↓'), short('⏐')]),
            '↕' => (Size1, [short('↑'), None, short('↓'), short('⏐')]),
            '⇑' => (Size1, [short('⇑'), None, None, short('‖')]),
            '⇓' => (Size1, [None, None, short('⇓'), short('‖')]),
            '⇕' => (Size1, [short('⇑'), None, short('⇓'), short('‖')]),
            _ => return None,
        };
        Some(Self { typeface, top, middle, bottom, filler: filler? })
    }

    /// It stands on the baseline, and grows by whole fillers until it is as tall as `least`.
    fn build(&self, least: f64, context: Context) -> MathBox {
        /// How far a filler reaches under its neighbours, so that no seam shows, in em.
        const OVERLAP: f64 = 0.01;
        let em = context.em();
        let length = |piece: &Piece| em * (piece.top - piece.bottom);
        let fixed: f64 = [self.top, self.middle, self.bottom].iter().flatten().map(length).sum();
        let stretches = if self.middle.is_some() { 2.0 } else { 1.0 };
        let repeats = ((least - fixed) / (stretches * length(&self.filler))).ceil();
        let filling = repeats.max(0.0) * length(&self.filler);

        let glyph = |piece: Piece| Glyph::large(self.typeface, piece.code);
        let mut stack = MathBox::kern(glyph(self.filler).boxed(context).width);
        let mut add = |piece: Option<Piece>, then_fill: bool| {
            if let Some(piece) = piece {
                stack.overlay(glyph(piece).boxed(context), 0.0, stack.height - em * piece.bottom);
                stack.height += length(&piece);
            }
            if then_fill && filling > 0.0 {
                let by = Vec2::new(0.0, filling - length(&self.filler) + em * OVERLAP);
                let y = stack.height - em * (self.filler.bottom + 0.5 * OVERLAP);
                stack.overlay(glyph(self.filler).lengthened(0.5, by, context), 0.0, y);
                stack.height += filling;
            }
        };
        add(self.bottom, true);
        add(self.middle, self.middle.is_some());
        add(self.top, false);
        stack
    }
}

/// The character of the delimiter that the parser calls `name`, if it is one.
pub(super) fn named(name: &str) -> Option<char> {
    let symbol = ratex_font::get_math_symbol(name)?;
    Some(match symbol.codepoint? {
        '<' => '⟨',
        '>' => '⟩',
        code => code,
    })
    .filter(|&code| "./\\⟨⟩┌┐└┘".contains(code) || Recipe::of(code).is_some())
}

/// The first form of a delimiter that is as tall as `least`, or else its tallest. Those of the
/// larger styles are tried too.
pub(super) fn at_least(code: char, least: f64, context: Context) -> MathBox {
    if let Some(corner) = Glyph::ams(code).filter(|_| !Typeface::Main.has(code)) {
        return corner.boxed(context);
    }
    let styles = [MathStyle::Text, MathStyle::Script, MathStyle::ScriptScript];
    let contexts =
        styles[..=context.style.size_index()].iter().rev().map(|&style| context.styled(style));
    let recipe = Recipe::of(code);
    let has_small_form = !"⟮⟯⎰⎱".contains(code);
    let small = (contexts.clone().filter(|_| has_small_form))
        .map(|context| Glyph::symbol(code, context).boxed(context));
    // The fonts keep the pieces of bars and arrows under the names of the whole.
    let sizes = [Size1, Size2, Size3, Size4].into_iter().filter(|_| Size2.has(code));
    let large = (contexts.take(if recipe.is_some() { 1 } else { styles.len() }))
        .flat_map(|context| sizes.clone().map(move |size| Glyph::large(size, code).boxed(context)));
    let mut tallest = MathBox::default();
    for form in small.chain(large) {
        if form.height + form.depth >= least {
            return form;
        }
        tallest = form;
    }
    recipe.map_or(tallest, |recipe| recipe.build(least, context))
}

/// As [`at_least`], but centred on the axis.
pub(super) fn centered(code: char, least: f64, context: Context) -> MathBox {
    match code {
        NONE => MathBox::kern(NULL_SPACE),
        _ => at_least(code, least, context).on_axis(context),
    }
}

/// The delimiter for something that reaches so far above or below the axis.
fn enclosing(code: char, reach: f64, context: Context) -> MathBox {
    centered(code, (2.0 * reach * COVERAGE).max(2.0 * reach - SHORTFALL), context)
}

/// `\big` and its kin, by their `number` from 1 to 4. They do not shrink in scripts.
pub(super) fn big(code: char, number: u8, context: Context) -> MathBox {
    let context = context.in_box();
    let reach = 0.3 * f64::from(number + 1) * context.size;
    let strut = MathBox::strut(reach, reach).on_axis(context);
    if code == NONE { strut } else { MathBox::row([enclosing(code, reach, context), strut]) }
}

/// `items` between `\left` and `\right`.
pub(super) fn fenced(left: char, mut items: Vec<Item>, right: char, context: Context) -> MathBox {
    let axis = context.axis();
    let mut reach = axis;
    let has_lines = items.iter().any(|item| matches!(item, Item::Break(_)));
    if has_lines {
        items = vec![Atom::ordinary(pack(items).on_axis(context), context).into()];
    }
    for item in &items {
        if let Item::Atom(atom) = item {
            let extent = atom.extent();
            reach = reach.max(extent.height - axis).max(extent.depth + axis);
        }
    }
    let fence = |class, code, own: Context| {
        let context = Context { color: own.color, ..context };
        Item::from(Atom::new(class, enclosing(code, reach, context), context))
    };
    let mut all = vec![fence(Class::Open, left, context)];
    for item in items {
        match item {
            // It closes what is before it, and opens what follows.
            Item::Middle(code, own) => all.extend([
                fence(Class::Close, code, own),
                Atom::new(Class::Open, MathBox::default(), context).into(),
            ]),
            item => all.push(item),
        }
    }
    all.push(fence(Class::Close, right, context));
    pack(all)
}
