//! What a part of a formula inherits from the parts round it.

use ratex_font::MathConstants;
use ratex_parser::parse_node::Measurement;
use ratex_types::math_style::MathStyle;

use super::tex_font::BOLD_WIDTH;
use crate::color::Color;

/// One of TeX's points. A formula is laid out as at 10 pt, with the label's em as its unit.
pub(super) const POINT: f64 = 0.1;

/// LaTeX's sizes from `\tiny` to `\Huge`, with KaTeX's `\sixptsize` second, each with the sizes of
/// its scripts and of theirs.
const SIZES: [[f64; 3]; 11] = [
    [0.5, 0.5, 0.5],
    [0.6, 0.5, 0.5],
    [0.7, 0.5, 0.5],
    [0.8, 0.6, 0.5],
    [0.9, 0.6, 0.5],
    [1.0, 0.7, 0.5],
    [1.2, 0.8, 0.6],
    [1.44, 1.0, 0.7],
    [1.728, 1.2, 1.0],
    [2.074, 1.44, 1.2],
    [2.488, 2.074, 1.728],
];

/// The size that a command such as `\large` chooses, as a share of the normal one.
pub(in crate::text) fn size_of(command: &str) -> Option<f64> {
    let names = r"\tiny \sixptsize \scriptsize \footnotesize \small \normalsize \large \Large \LARGE \huge \Huge";
    names.split(' ').zip(SIZES).find(|&(name, _)| name == command).map(|(_, [size, ..])| size)
}

#[derive(Clone, Copy)]
pub(super) struct Context {
    pub style: MathStyle,
    /// The em of text, from which those of scripts follow.
    pub size: f64,
    /// The font of letters, digits and Greek capitals, if a command has chosen one.
    pub alphabet: Option<Alphabet>,
    /// Whether all mathematics is bold, as under `\boldsymbol`.
    pub is_bold: bool,
    /// Whether glyphs are thickened by printing them three times, as under `\pmb`.
    pub is_overprinted: bool,
    pub face: TextFace,
    pub color: Option<Color>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Alphabet {
    Text(TextFace),
    /// Roman, with a hyphen in place of a minus sign.
    OperatorName,
    Normal,
    Calligraphic,
    Script,
    Fraktur,
    Blackboard,
}

/// A font for words, by LaTeX's three independent choices.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct TextFace {
    pub family: Family,
    pub is_bold: bool,
    pub shape: Shape,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Family {
    #[default]
    Roman,
    Sans,
    Typewriter,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Shape {
    #[default]
    Upright,
    Italic,
    Slanted,
    SmallCapitals,
}

impl TextFace {
    pub fn leans(self) -> bool {
        matches!(self.shape, Shape::Italic | Shape::Slanted)
    }

    /// The face within a `command` such as `\textbf`.
    pub fn under(self, command: &str) -> Self {
        let shaped = |shape| Self { shape, ..self };
        match command {
            r"\textnormal" => Self::default(),
            r"\textrm" => Self { family: Family::Roman, ..self },
            r"\textsf" => Self { family: Family::Sans, ..self },
            r"\texttt" => Self { family: Family::Typewriter, ..self },
            r"\textbf" => Self { is_bold: true, ..self },
            r"\textmd" => Self { is_bold: false, ..self },
            r"\textup" => shaped(Shape::Upright),
            r"\emph" if self.leans() => shaped(Shape::Upright),
            r"\textit" | r"\emph" => shaped(Shape::Italic),
            r"\textsl" => shaped(Shape::Slanted),
            r"\textsc" => shaped(Shape::SmallCapitals),
            _ => self,
        }
    }
}

impl Alphabet {
    /// That of a command such as `mathbf`.
    pub fn named(name: &str) -> Self {
        let roman = TextFace::default();
        match name {
            "mathrm" => Self::Text(roman),
            "mathbf" => Self::Text(roman.under(r"\textbf")),
            "mathit" => Self::Text(roman.under(r"\textit")),
            "mathsf" => Self::Text(roman.under(r"\textsf")),
            "mathsfit" => Self::Text(roman.under(r"\textsf").under(r"\textit")),
            "mathtt" => Self::Text(roman.under(r"\texttt")),
            "mathcal" => Self::Calligraphic,
            "mathscr" => Self::Script,
            "mathfrak" => Self::Fraktur,
            "mathbb" => Self::Blackboard,
            _ => Self::Normal,
        }
    }
}

impl Context {
    pub fn styled(self, style: MathStyle) -> Self {
        Self { style, ..self }
    }

    pub fn cramped(self) -> Self {
        self.styled(self.style.cramped())
    }

    pub fn superscript(self) -> Self {
        self.styled(self.style.superscript())
    }

    pub fn subscript(self) -> Self {
        self.styled(self.style.subscript())
    }

    pub fn with_alphabet(self, alphabet: Alphabet) -> Self {
        Self { alphabet: Some(alphabet), ..self }
    }

    /// Under the size command of this `number`, counted from 1.
    pub fn sized(self, number: u8) -> Self {
        SIZES.get(usize::from(number) - 1).map_or(self, |&[size, ..]| Self { size, ..self })
    }

    /// Within a box that a LaTeX macro fills with a formula of its own, of the same size. That is
    /// not cramped, and has forgotten its alphabet.
    pub fn afresh(self) -> Self {
        let style = match self.style {
            MathStyle::DisplayCramped => MathStyle::Display,
            MathStyle::TextCramped => MathStyle::Text,
            MathStyle::ScriptCramped => MathStyle::Script,
            MathStyle::ScriptScriptCramped => MathStyle::ScriptScript,
            style => style,
        };
        Self { style, alphabet: None, ..self }
    }

    /// Within `\hbox`, whose text does not shrink in scripts.
    pub fn in_box(self) -> Self {
        self.afresh().styled(MathStyle::Text)
    }

    /// Within `\text`, which does.
    pub fn in_text(self) -> Self {
        Self { size: self.em(), ..self.in_box() }
    }

    /// The em of the glyphs in this style.
    pub fn em(self) -> f64 {
        let [.., largest] = SIZES;
        let sizes = SIZES.into_iter().find(|sizes| sizes[0] >= self.size).unwrap_or(largest);
        sizes[self.style.size_index()] * (self.size / sizes[0])
    }

    /// One of the parameters of TeX's symbol fonts, at this size.
    pub fn parameter(self, choose: fn(&MathConstants) -> f64) -> f64 {
        let em = self.em();
        em * choose(ratex_font::get_global_metrics(usize::from(em < 0.85) + usize::from(em < 0.65)))
    }

    pub fn axis(self) -> f64 {
        self.parameter(|font| font.axis_height)
    }

    pub fn rule_thickness(self) -> f64 {
        self.parameter(|font| font.default_rule_thickness)
    }

    pub fn x_height(self) -> f64 {
        self.parameter(|font| font.x_height)
    }

    /// TeX's unit of space in mathematics.
    pub fn mu(self) -> f64 {
        self.parameter(|font| font.quad) / 18.0 * if self.is_bold { BOLD_WIDTH } else { 1.0 }
    }

    pub fn length(self, length: &Measurement) -> f64 {
        const INCH: f64 = 72.27 * POINT;
        const DIDOT: f64 = 1238.0 / 1157.0 * POINT;
        const NEW_DIDOT: f64 = 685.0 / 642.0 * POINT;
        let text = self.in_box();
        let unit = match length.unit.as_str() {
            "mu" => self.mu(),
            "em" => text.parameter(|font| font.quad),
            "ex" => text.x_height(),
            "in" => INCH,
            "cm" => INCH / 2.54,
            "mm" => INCH / 25.4,
            "bp" | "px" => INCH / 72.0,
            "pc" => 12.0 * POINT,
            "dd" => DIDOT,
            "cc" => 12.0 * DIDOT,
            "nd" => NEW_DIDOT,
            "nc" => 12.0 * NEW_DIDOT,
            "sp" => POINT / 65536.0,
            _ => POINT,
        };
        length.number * unit
    }
}
