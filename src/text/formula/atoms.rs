//! Atoms with their scripts and limits, and the spaces between them: rules 5, 6, 13, 14, 17, 18
//! and 20 of Appendix G.

use super::boxes::MathBox;
use super::context::{Context, POINT};
use super::glyphs::{Character, Glyph};
use crate::prelude::*;

/// TeX's `\scriptspace`, which follows each script.
const SCRIPT_SPACE: f64 = 0.5 * POINT;

/// What decides the space round an atom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Ordinary,
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
    Inner,
}

pub(super) enum Item {
    Atom(Box<Atom>),
    Space(f64),
    /// A delimiter that grows with those of the enclosing `\left` and `\right`.
    Middle(char, Context),
    /// The end of a line, with the extra space under it.
    Break(f64),
}

pub(super) struct Atom {
    pub class: Class,
    /// With its italic correction.
    pub nucleus: MathBox,
    /// The part of the nucleus's width that a subscript tucks under.
    pub italic: f64,
    /// If the nucleus is one, with accents or without. Its scripts do not depend on its height.
    pub character: Option<Character>,
    pub is_accented: bool,
    /// Whether its scripts go above and below it.
    pub has_limits: bool,
    pub superscript: Option<MathBox>,
    pub subscript: Option<MathBox>,
    pub context: Context,
}

impl From<Atom> for Item {
    fn from(atom: Atom) -> Self {
        Self::Atom(Box::new(atom))
    }
}

impl Atom {
    pub fn new(class: Class, nucleus: MathBox, context: Context) -> Self {
        Self {
            class,
            nucleus,
            italic: 0.0,
            character: None,
            is_accented: false,
            has_limits: false,
            superscript: None,
            subscript: None,
            context,
        }
    }

    pub fn ordinary(nucleus: MathBox, context: Context) -> Self {
        Self::new(Class::Ordinary, nucleus, context)
    }

    pub fn of_glyph(class: Class, glyph: Glyph, context: Context) -> Self {
        let character = glyph.character(context);
        let nucleus = glyph.boxed(context).padded(0.0, character.italic);
        let italic = character.italic;
        Self { italic, character: Some(character), ..Self::new(class, nucleus, context) }
    }

    /// `items` in braces, which mean nothing round a single ordinary atom.
    pub fn group(mut items: Vec<Item>, context: Context) -> Self {
        let is_plain = |atom: &Self| {
            atom.class == Class::Ordinary
                && !atom.has_scripts()
                && atom.context.em() == context.em()
        };
        if matches!(&items[..], [Item::Atom(atom)] if is_plain(atom))
            && let Some(Item::Atom(atom)) = items.pop()
        {
            return Self { context, ..*atom };
        }
        Self::ordinary(pack(items), context)
    }

    pub fn has_scripts(&self) -> bool {
        self.superscript.is_some() || self.subscript.is_some()
    }

    /// Makes the scripts a part of the nucleus.
    pub fn absorb_scripts(&mut self) {
        if !self.has_scripts() {
            return;
        }
        if self.has_limits {
            self.attach_limits()
        } else {
            self.attach_scripts()
        }
        (self.italic, self.character) = (0.0, None);
    }

    /// Its box with the scripts, but no ink.
    pub fn extent(&self) -> MathBox {
        let superscript = self.superscript.as_ref().map(MathBox::phantom);
        let subscript = self.subscript.as_ref().map(MathBox::phantom);
        Self { nucleus: self.nucleus.phantom(), superscript, subscript, ..*self }.into_box()
    }

    pub fn into_box(mut self) -> MathBox {
        self.absorb_scripts();
        MathBox::row([self.nucleus])
    }

    fn attach_scripts(&mut self) {
        let context = self.context;
        let (mut up, mut down) = (0.0, 0.0);
        if self.character.is_none() {
            up = self.nucleus.height - context.superscript().parameter(|font| font.sup_drop);
            down = self.nucleus.depth + context.subscript().parameter(|font| font.sub_drop);
        }
        let x_height = context.x_height();
        if let Some(above) = &self.superscript {
            let least = context.parameter(match context.style {
                style if style.is_cramped() => |font| font.sup3,
                style if style.is_display() => |font| font.sup1,
                _ => |font| font.sup2,
            });
            up = up.max(least).max(above.depth + 0.25 * x_height);
        }
        match (&self.superscript, &self.subscript) {
            (Some(above), Some(below)) => {
                let clear = 4.0 * context.rule_thickness() + below.height - (up - above.depth);
                down = down.max(context.parameter(|font| font.sub2));
                if clear > down {
                    let lift = (0.8 * x_height - (up - above.depth)).max(0.0);
                    (up, down) = (up + lift, clear - lift);
                }
            }
            (None, Some(below)) => {
                let least = context.parameter(|font| font.sub1);
                down = down.max(least).max(below.height - 0.8 * x_height);
            }
            (_, None) => {}
        }
        let end = self.nucleus.width;
        let scripts =
            [(self.superscript.take(), end, up), (self.subscript.take(), end - self.italic, -down)];
        self.nucleus.width = f64::MIN;
        for (script, x, y) in scripts {
            let Some(script) = script else { continue };
            self.nucleus.width = self.nucleus.width.max(x + script.width + SCRIPT_SPACE);
            self.nucleus.place(script, x, y);
        }
    }

    fn attach_limits(&mut self) {
        let context = self.context;
        let (above, below) = (self.superscript.take(), self.subscript.take());
        let width = above.iter().chain(&below).map(|limit| limit.width).fold(0.0, f64::max);
        let mut stack = core::mem::take(&mut self.nucleus).widened(width);
        let lean = 0.5 * self.italic;
        let margin = context.parameter(|font| font.big_op_spacing5);
        if let Some(limit) = above {
            let gap = (context.parameter(|font| font.big_op_spacing3) - limit.depth)
                .max(context.parameter(|font| font.big_op_spacing1));
            stack.stack_above(limit.padded(lean, -lean), gap);
            stack.height += margin;
        }
        if let Some(limit) = below {
            let gap = (context.parameter(|font| font.big_op_spacing4) - limit.height)
                .max(context.parameter(|font| font.big_op_spacing2));
            stack.stack_below(limit.padded(-lean, lean), gap);
            stack.depth += margin;
        }
        self.nucleus = stack;
    }

    /// What two characters of one font have between them. Within a word, the first loses its
    /// italic correction.
    fn kern_before(&self, next: &Self) -> Option<f64> {
        let is_bare = self.class == Class::Ordinary && !self.has_scripts();
        let applies = is_bare && !self.is_accented && !next.is_accented;
        let own = self.character.filter(|_| applies && next.class != Class::Inner)?;
        let correction = if own.font.space > 0.0 { self.italic } else { 0.0 };
        Some(own.kern_before(next.character?)? - correction)
    }
}

/// The box of a list. If it has several lines, the last gives the baseline.
pub(super) fn pack(mut items: Vec<Item>) -> MathBox {
    const BASELINE_SKIP: f64 = 12.0 * POINT;
    demote_binary_signs(&mut items);
    let (mut above, mut line) = (None::<MathBox>, MathBox::default());
    let under = |above: Option<MathBox>, mut line: MathBox| {
        if let Some(above) = above {
            line.width = line.width.max(above.width);
            let distance = BASELINE_SKIP.max(above.depth + POINT + line.height);
            line.place(above, 0.0, distance);
        }
        line
    };
    let mut last_class = None;
    let mut items = items.into_iter().peekable();
    while let Some(item) = items.next() {
        match item {
            Item::Atom(atom) => {
                let kern = match items.peek() {
                    Some(Item::Atom(next)) => atom.kern_before(next),
                    _ => None,
                };
                let left = last_class.replace(atom.class);
                line.width += left.map_or(0.0, |left| space(left, atom.class, atom.context));
                line.push(atom.into_box());
                line.width += kern.unwrap_or(0.0);
            }
            Item::Space(width) => line.width += width,
            // One that is not directly within `\left` and `\right` has nothing to match.
            Item::Middle(code, context) => line.push(Glyph::symbol(code, context).boxed(context)),
            Item::Break(gap) => {
                above = Some(under(above, core::mem::take(&mut line)).raised(gap));
                last_class = None;
            }
        }
    }
    under(above, line)
}

/// Makes ordinary each sign that lacks an operand on one side, such as the minus of `-1`.
fn demote_binary_signs(items: &mut [Item]) {
    use Class::*;
    for line in items.split_mut(|item| matches!(item, Item::Break(_))) {
        let mut left: Option<&mut Class> = None;
        for item in line {
            let Item::Atom(atom) = item else { continue };
            match (left, atom.class) {
                (None | Some(Binary | Operator | Relation | Open | Punctuation), Binary) => {
                    atom.class = Ordinary;
                }
                (Some(left), Relation | Close | Punctuation) if *left == Binary => *left = Ordinary,
                _ => {}
            }
            left = Some(&mut atom.class);
        }
        if let Some(last) = left.filter(|last| **last == Binary) {
            *last = Ordinary;
        }
    }
}

fn space(left: Class, right: Class, context: Context) -> f64 {
    use Class::*;
    let mu = match (left, right) {
        (Ordinary | Operator | Close | Inner, Operator) | (Operator, Ordinary) => 3.0,
        _ if context.style.is_tight() => 0.0,
        (Punctuation, _) | (Inner, Punctuation) => 3.0,
        (Open, _) | (_, Close | Punctuation) | (Relation, Relation) => 0.0,
        (Relation, _) | (_, Relation) => 5.0,
        (Binary, _) | (_, Binary) => 4.0,
        (Inner, _) | (_, Inner) => 3.0,
        _ => 0.0,
    };
    mu * context.mu()
}
