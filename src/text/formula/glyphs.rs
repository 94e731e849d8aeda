//! Which glyph a character gets, and its box.

use core::ptr;

use ratex_font::CharMetrics;

use super::boxes::{Form, Mark, MathBox};
use super::context::{Alphabet, Context, Family, Shape, TextFace};
use super::tex_font::{TexFont, Widening};
use super::tex_fonts::*;
use super::typeface::{Typeface, ink_metrics};
use crate::prelude::*;
use crate::text::face::Letter;

/// How far TeX's italics lean, and its slanted type.
const ITALIC_SLANT: f64 = 0.25;
const SLANT: f64 = 1.0 / 6.0;

/// From Computer Modern's capitals to the large and the small ones of its small-capitals font.
const LARGE_CAPITAL: Widening = Widening { factor: 1.049, room: 0.028 };
const SMALL_CAPITAL: Widening = Widening { factor: 0.8, room: 0.013 };
const SMALL_CAPITAL_HEIGHT: f64 = 0.752;

/// Where `\pmb` prints its three copies, in em.
const OVERPRINTS: [Vec2; 3] = [Vec2::new(-0.044, 0.0), Vec2::new(-0.022, 0.028), Vec2::ZERO];

/// A character of one of TeX's fonts.
#[derive(Clone, Copy)]
pub(super) struct Glyph {
    typeface: Typeface,
    code: char,
    font: &'static TexFont,
    /// KaTeX has no slanted type and no small capitals, so they are made from the upright.
    imitated: Shape,
}

/// A glyph at its size, as far as its neighbours, scripts and accents need to know it.
#[derive(Clone, Copy)]
pub(super) struct Character {
    pub code: char,
    pub font: &'static TexFont,
    pub em: f64,
    /// How far its top leans past its width.
    pub italic: f64,
    /// How far right of its middle an accent goes.
    pub skew: f64,
}

impl Character {
    /// The kern before `next`, or `None` if that is of another font.
    pub fn kern_before(self, next: Self) -> Option<f64> {
        let scale = self.em * self.font.widening(self.em).factor;
        (ptr::eq(self.font, next.font) && self.em == next.em)
            .then(|| scale * self.font.kern(self.code, next.code))
    }
}

impl TextFace {
    pub(super) fn font(self) -> &'static TexFont {
        match (self.family, self.is_bold, self.shape) {
            (Family::Typewriter, ..) => &TYPEWRITER,
            (Family::Sans, ..) => &SANS,
            (_, true, Shape::Italic) => &BOLD_ITALIC,
            (_, true, _) => &BOLD,
            (_, _, Shape::Italic) => &ITALIC,
            (_, _, Shape::SmallCapitals) => &SMALL_CAPITALS,
            _ => &ROMAN,
        }
    }

    pub(super) fn slant(self) -> f64 {
        match self.shape {
            Shape::Italic => ITALIC_SLANT,
            Shape::Slanted => SLANT,
            _ => 0.0,
        }
    }
}

impl Glyph {
    fn new(typeface: Typeface, code: char, font: &'static TexFont) -> Self {
        Self { typeface, code, font, imitated: Shape::Upright }
    }

    fn if_present(self) -> Option<Self> {
        self.typeface.has(self.code).then_some(self)
    }

    /// A large operator or delimiter, or a piece of one.
    pub fn large(typeface: Typeface, code: char) -> Self {
        Self::new(typeface, code, &EXTENSION)
    }

    pub fn ams(code: char) -> Option<Self> {
        Self::new(Typeface::Ams, code, &AMS).if_present()
    }

    /// A character of a word.
    pub fn text(code: char, face: TextFace) -> Option<Self> {
        let (typeface, is_true_to_shape) = match (face.family, face.is_bold, face.shape) {
            (Family::Typewriter, ..) => (Typeface::Typewriter, false),
            (Family::Sans, true, _) => (Typeface::SansBold, false),
            (Family::Sans, ..) if face.leans() => (Typeface::SansItalic, true),
            (Family::Sans, ..) => (Typeface::Sans, false),
            (_, true, Shape::Italic) => (Typeface::MainBoldItalic, true),
            (_, true, _) => (Typeface::MainBold, false),
            (_, _, Shape::Italic) => (Typeface::MainItalic, true),
            _ => (Typeface::Main, false),
        };
        let imitated = if is_true_to_shape { Shape::Upright } else { face.shape };
        let main = if face.is_bold { Typeface::MainBold } else { Typeface::Main };
        let glyph = Self { typeface, code, font: face.font(), imitated };
        let substitute = |typeface| Self { typeface, imitated: face.shape, ..glyph }.if_present();
        glyph.if_present().or_else(|| substitute(main)).or_else(|| substitute(Typeface::Main))
    }

    /// A character of mathematics that no alphabet changes, such as a sign or a bracket.
    pub fn symbol(code: char, context: Context) -> Self {
        let is_bold = context.is_bold && Typeface::MainBold.has(code);
        let [regular, bold] = match code {
            ',' | '.' | '/' | '<' | '>' | '∂' | 'ℓ' | '℘' | '⋆' | '\u{20d7}' => {
                [&MATH_ITALIC, &MATH_BOLD_ITALIC]
            }
            '{' | '}' | '\\' | '¬' | '±' | '×' | '÷' | '†'.. => [&SYMBOLS, &BOLD_SYMBOLS],
            _ => [&ROMAN, &BOLD],
        };
        match is_bold {
            true => Self::new(Typeface::MainBold, code, bold),
            false => Self::new(Typeface::Main, code, regular),
        }
    }

    /// A character of mathematics. Where its alphabet has no such letter, it is as without one.
    pub fn math(code: char, context: Context) -> Option<Self> {
        let is_greek_capital = ('Γ'..='Ω').contains(&code);
        let is_variable = code.is_ascii_alphanumeric() || is_greek_capital;
        let alphabet = context.alphabet.filter(|_| is_variable);
        let is_italic = !is_greek_capital && !code.is_ascii_digit();
        (alphabet.and_then(|alphabet| Self::of_alphabet(code, alphabet, context.is_bold)))
            .or_else(|| {
                Self::of_alphabet(code, Alphabet::Normal, context.is_bold).filter(|_| is_italic)
            })
            .or_else(|| Self::symbol(code, context).if_present())
    }

    pub fn of_alphabet(code: char, alphabet: Alphabet, is_bold: bool) -> Option<Self> {
        let (typeface, font) = match (alphabet, is_bold) {
            (Alphabet::Text(face), _) => {
                return Self::text(code, TextFace { is_bold: is_bold || face.is_bold, ..face });
            }
            (Alphabet::OperatorName, false) => (Typeface::Main, &ROMAN),
            (Alphabet::OperatorName, true) => (Typeface::MainBold, &BOLD),
            (Alphabet::Normal, false) => (Typeface::MathItalic, &MATH_ITALIC),
            (Alphabet::Normal, true) => (Typeface::MathBoldItalic, &MATH_BOLD_ITALIC),
            (Alphabet::Calligraphic, false) => (Typeface::Calligraphic, &SYMBOLS),
            (Alphabet::Calligraphic, true) => (Typeface::CalligraphicBold, &BOLD_SYMBOLS),
            (Alphabet::Fraktur, false) => (Typeface::Fraktur, &FRAKTUR),
            (Alphabet::Fraktur, true) => (Typeface::FrakturBold, &FRAKTUR),
            (Alphabet::Script, _) => (Typeface::Script, &SCRIPT),
            (Alphabet::Blackboard, _) => (Typeface::Ams, &BLACKBOARD),
        };
        Self::new(typeface, code, font).if_present()
    }

    /// The character that is drawn, its measures in em, and the map that gives it that shape.
    fn design(self, em: f64) -> (char, CharMetrics, Affine) {
        let capital = self.code.to_uppercase().next().filter(|&capital| self.typeface.has(capital));
        let (code, imitation, tallness) = match (self.imitated, capital) {
            (Shape::SmallCapitals, Some(capital)) if self.code.is_lowercase() => {
                (capital, SMALL_CAPITAL, SMALL_CAPITAL_HEIGHT)
            }
            (Shape::SmallCapitals, _) => (self.code, LARGE_CAPITAL, 1.0),
            _ => (self.code, Widening::NONE, 1.0),
        };
        let own = self.typeface.metrics(code);
        let widening = self.font.widening(em);
        let factor = widening.factor * imitation.factor;
        let room = if own.width > 0.0 { widening.of(imitation.room) } else { 0.0 };
        let slant = TextFace { shape: self.imitated, ..TextFace::default() }.slant();
        let skew = if self.typeface == Typeface::MathBoldItalic {
            self.font.kern(code, '⁀')
        } else {
            own.skew
        };
        let metrics = CharMetrics {
            width: factor * own.width + room,
            height: tallness * own.height,
            depth: tallness * own.depth,
            italic: own.italic + 0.5 * slant * own.height,
            skew: factor * skew,
        };
        (code, metrics, Affine::new([factor, 0.0, slant * tallness, tallness, 0.5 * room, 0.0]))
    }

    pub fn character(self, context: Context) -> Character {
        let em = context.em();
        let (_, CharMetrics { italic, skew, .. }, _) = self.design(em);
        Character { code: self.code, font: self.font, em, italic: em * italic, skew: em * skew }
    }

    /// Without its italic correction.
    pub fn boxed(self, context: Context) -> MathBox {
        let (code, metrics, map) = self.design(context.em());
        boxed(Form::Glyph(self.typeface, code), metrics, map, context)
    }

    /// Cut through the point that is at a `share` of its box, and made longer there `by` so much.
    pub fn lengthened(self, share: f64, by: Vec2, context: Context) -> MathBox {
        let em = context.em();
        let (code, metrics, map) = self.design(em);
        let own = self.typeface.metrics(code);
        let cut = Point::new(share * own.width, share * (own.height + own.depth) - own.depth);
        let unmapped = Vec2::new(by.x / map.as_coeffs()[0], by.y) / em;
        let form = Form::Lengthened { typeface: self.typeface, code, cut, by: unmapped };
        let short = boxed(form, metrics, map, context);
        MathBox { width: short.width + by.x, height: short.height + by.y, ..short }
    }
}

/// The box of a letter from the label's own font, which is slanted and thickened to suit `face`.
pub(super) fn borrowed(letter: Letter, face: TextFace, context: Context) -> MathBox {
    let metrics = ink_metrics(&letter.outline, letter.advance);
    let context = Context { is_overprinted: context.is_overprinted || face.is_bold, ..context };
    boxed(Form::Outline(letter.outline), metrics, Affine::skew(face.slant(), 0.0), context)
}

fn boxed(form: Form, metrics: CharMetrics, map: Affine, context: Context) -> MathBox {
    let em = context.em();
    let copies: &[Vec2] = if context.is_overprinted { &OVERPRINTS } else { &[Vec2::ZERO] };
    let mark = |&shift| {
        let map = map.then_translate(shift).then_scale(em);
        Mark { form: form.clone(), map, color: context.color }
    };
    let [width, height, depth] = [metrics.width, metrics.height, metrics.depth].map(|own| em * own);
    MathBox { width, height, depth, marks: copies.iter().map(mark).collect() }
}
