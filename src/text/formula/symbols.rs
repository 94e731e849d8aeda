//! From the symbols and spaces of the parse tree to items of a list.

use harfrust::Script;
use ratex_font::{Group, SymbolFont};
use ratex_parser::Mode;

use super::accents;
use super::atoms::{Atom, Class, Item, pack};
use super::boxes::{FRAME_RULE, MathBox};
use super::context::{Alphabet, Context, Family, POINT, TextFace};
use super::glyphs::{Glyph, borrowed};
use super::source::Source;
use super::typed::{self, StyledLetter};
use crate::prelude::*;
use crate::text::face::{Face, own_script};
use crate::text::font::lack;

/// The scripts whose letters can be set one by one from left to right, as a formula sets them.
const SIMPLE_SCRIPTS: [Script; 7] = [
    Script::LATIN,
    Script::GREEK,
    Script::CYRILLIC,
    Script::HAN,
    Script::HIRAGANA,
    Script::KATAKANA,
    Script::HANGUL,
];

pub(super) struct Symbols<'a> {
    pub source: &'a Source<'a>,
    /// They give the characters that TeX's fonts lack.
    pub faces: &'a [Face],
}

impl Symbols<'_> {
    /// Appends a command such as `\alpha`, or typed characters. Primes and combining marks go on
    /// the atom before them.
    pub fn add(
        &self,
        name: &str,
        mode: Mode,
        context: Context,
        list: &mut Vec<Item>,
    ) -> Result<()> {
        if let Some(letter) = name.parse().ok().and_then(StyledLetter::of) {
            return self.add_styled_letter(name, letter, context, list);
        }
        if mode == Mode::Math {
            if let Some(count) = typed::primes(name) {
                add_primes(count, context, list);
                return Ok(());
            }
            if let Some(atom) = math_symbol(typed::command(name), context) {
                list.push(atom.into());
                return Ok(());
            }
        }
        let named =
            ratex_font::get_text_symbol(name).filter(|symbol| symbol.group != Group::AccentToken);
        match named
            .and_then(|symbol| symbol.codepoint)
            .filter(|_| !name.starts_with(char::is_whitespace))
        {
            Some(code) => self.add_character(code, mode, context, list),
            None if name.chars().nth(1).is_some() => {
                name.chars().try_for_each(|code| self.add(&String::from(code), mode, context, list))
            }
            None => name.chars().try_for_each(|code| self.add_character(code, mode, context, list)),
        }
    }

    /// One that TeX's fonts lack, such as 𝟙, must come from the label's font.
    fn add_styled_letter(
        &self,
        typed: &str,
        letter: StyledLetter,
        context: Context,
        list: &mut Vec<Item>,
    ) -> Result<()> {
        let StyledLetter { code, alphabet, is_bold } = letter;
        if code.is_ascii() && Glyph::of_alphabet(code, alphabet, is_bold).is_none() {
            return typed
                .chars()
                .try_for_each(|code| self.add_character(code, Mode::Math, context, list));
        }
        let styled = Context { is_bold: is_bold || context.is_bold, ..context };
        self.add(&String::from(code), Mode::Math, styled.with_alphabet(alphabet), list)
    }

    fn add_character(
        &self,
        code: char,
        mode: Mode,
        context: Context,
        list: &mut Vec<Item>,
    ) -> Result<()> {
        let item = if let Some(ems) = typed::space(code) {
            Item::Space(ems * context.size)
        } else if code.is_whitespace() {
            word_space(false, context)
        } else if let Some(accent) = accents::command_of(code) {
            let base = take_last_atom(list, context);
            accents::accented(accent, base, mode == Mode::Text, context).into()
        } else {
            self.text_character(code, mode, context)?.into()
        };
        list.push(item);
        Ok(())
    }

    fn text_character(&self, code: char, mode: Mode, context: Context) -> Result<Atom> {
        let face = match (mode, context.alphabet) {
            (Mode::Text, _) => context.face,
            (_, Some(Alphabet::Text(face))) => face,
            _ => TextFace { is_bold: context.is_bold, ..TextFace::default() },
        };
        if code == '_' && face.family != Family::Typewriter {
            return Ok(Atom::ordinary(underscore(context), context));
        }
        if code == '…' {
            let dot =
                self.text_character('.', mode, context)?.nucleus.padded(0.0, context.em() / 6.0);
            return Ok(Atom::ordinary(MathBox::row(vec![dot; 3]), context));
        }
        if let Some(glyph) = Glyph::text(code, face).or_else(|| Glyph::ams(code)) {
            let atom = Atom::ordinary(glyph.boxed(context), context);
            return Ok(Atom { character: Some(glyph.character(context)), ..atom });
        }
        let text = String::from(code);
        if own_script(code).is_some_and(|script| !SIMPLE_SCRIPTS.contains(&script)) {
            let message = format!("{code:?} needs shaping; set it as text, outside the formula");
            return Err(self.source.blame(&text, Error::new(ErrorKind::Unsupported, message)));
        }
        if let Some(letter) = self.faces.iter().find_map(|face| face.letter(code).transpose()) {
            return Ok(Atom::ordinary(borrowed(letter?, face, context), context));
        }
        // A sign or a Greek letter within words.
        math_symbol(typed::command(&text), context)
            .filter(|_| StyledLetter::of(code).is_none())
            .map(|atom| Atom { class: Class::Ordinary, ..atom })
            .ok_or_else(|| self.source.blame(&text, lack(self.faces, &text).0))
    }
}

/// The last atom of `list`, as a base for an accent or a script; an empty one if there is none.
pub(super) fn take_last_atom(list: &mut Vec<Item>, context: Context) -> Atom {
    match list.pop() {
        Some(Item::Atom(atom)) => *atom,
        other => {
            list.extend(other);
            Atom::ordinary(MathBox::default(), context)
        }
    }
}

fn math_symbol(name: &str, context: Context) -> Option<Atom> {
    let symbol = ratex_font::get_math_symbol(name)?;
    let code = symbol.codepoint?;
    let class = match symbol.group {
        Group::Bin => Class::Binary,
        Group::Rel => Class::Relation,
        Group::Open => Class::Open,
        Group::Close => Class::Close,
        Group::Punct => Class::Punctuation,
        Group::Inner => Class::Inner,
        Group::OpToken => Class::Operator,
        Group::MathOrd | Group::TextOrd => Class::Ordinary,
        Group::AccentToken | Group::Spacing => return None,
    };
    if context.alphabet == Some(Alphabet::OperatorName) && ["-", "*", "/", "."].contains(&name) {
        let glyph =
            Glyph::of_alphabet(name.chars().next()?, Alphabet::OperatorName, context.is_bold);
        return Some(Atom::of_glyph(Class::Ordinary, glyph?, context));
    }
    if let Some(built) = built(code, context) {
        return Some(Atom::new(class, built, context));
    }
    let glyph = match symbol.font {
        // amssymb replaces LaTeX's own.
        SymbolFont::Main if code == '⇌' => {
            Glyph::ams(code).or_else(|| Glyph::math(code, context))
        }
        SymbolFont::Main => Glyph::math(code, context),
        SymbolFont::Ams => Glyph::ams(code),
    };
    Some(Atom::of_glyph(class, glyph?, context))
}

/// The symbols that LaTeX builds from dots and rules.
fn built(code: char, context: Context) -> Option<MathBox> {
    let punctuation =
        |code| Atom::of_glyph(Class::Punctuation, Glyph::symbol(code, context), context);
    let text = context.in_box();
    let stop = || Glyph::symbol('.', text).boxed(text);
    match code {
        '…' => Some(pack(['.'; 3].map(|dot| punctuation(dot).into()).into())),
        '⋯' => Some(pack(['⋅'; 3].map(|dot| punctuation(dot).into()).into())),
        '_' => Some(underscore(context.in_text())),
        '⋮' => {
            let mut column = stop();
            [4.0, 8.0].into_iter().for_each(|rise| column.place(stop(), 0.0, rise * POINT));
            column.height += 6.0 * POINT;
            Some(column)
        }
        '⋱' => {
            let step = |rise: f64| stop().raised(rise * POINT).padded(context.mu(), context.mu());
            let mut diagonal = MathBox::row([7.0, 4.0, 1.0].map(step));
            diagonal.height += 7.0 * POINT;
            Some(diagonal)
        }
        _ => None,
    }
}

fn underscore(context: Context) -> MathBox {
    let em = 18.0 * context.mu();
    MathBox::rule(0.3 * em, FRAME_RULE, context).padded(0.06 * em, 0.0)
}

/// A typed prime is raised as an apostrophe is, unless it is the start of a script already.
fn add_primes(count: usize, context: Context, list: &mut Vec<Item>) {
    let primes = |context| MathBox::row(vec![Glyph::symbol('′', context).boxed(context); count]);
    if list.is_empty() && context.style.is_tight() {
        return list.push(Atom::ordinary(primes(context), context).into());
    }
    let mut base = take_last_atom(list, context);
    base.superscript.get_or_insert_default().push(primes(context.superscript()));
    list.push(base.into());
}

/// The space between words, which does not shrink in scripts.
pub(super) fn word_space(ends_sentence: bool, context: Context) -> Item {
    let font = context.face.font();
    let extra = if ends_sentence { font.sentence_space } else { 0.0 };
    Item::Space(context.size * font.widening(context.size).of(font.space + extra))
}

/// Whether TeX takes the words of `list` for a whole sentence. A full stop after a capital is
/// that of an initial.
pub(super) fn ends_sentence(list: &[Item]) -> bool {
    let code = |item: &Item| match item {
        Item::Atom(atom) => atom.character.map(|character| character.code),
        _ => None,
    };
    let is_closing = |code: &Option<char>| matches!(code, Some(')' | ']' | '’' | '”'));
    let mut codes = list.iter().rev().map(code).filter(|code| !is_closing(code));
    matches!(codes.next().flatten(), Some('.' | '?' | '!' | ':'))
        && !codes.next().flatten().is_some_and(char::is_uppercase)
}
