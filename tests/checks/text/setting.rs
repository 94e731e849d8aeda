//! Paragraphs keep their ink and their width, and formulas are set or refused with a place.

use osculate::text::{Align, Font, TextStyle};
use osculate::{Affine, Place};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

/// No line can be broken within one of these.
const WORDS: &[&str] = &[
    "a",
    "office",
    "jump",
    "Émile",
    "e\u{301}",
    "12",
    "(שלב)",
    "αж",
    "$x_i^2$",
    r"$$\frac{a^2}{b}$$",
    r"$\tilde f$",
    r"\$5",
];

const TOKENS: &str = r"a 1 f é ж 漢 ש + = , ' ( ) [ ] { { } } ^ _ & \\ $ % # ~ \ \, \! \alpha \sum \int
    \lim \limits \frac \dfrac \binom \over \sqrt \sqrt[ \hat \vec \widetilde \overbrace \underline
    \overrightarrow \xrightarrow \left( \right| \middle| \Big \mathbb \mathcal \text \boxed \cancel
    \not \phantom \smash \mathllap \displaystyle \scriptstyle \Huge \color{red} \kern \rule
    \raisebox {9em} {-3em} {99999999em} \char \verb \def\a \a \ce \begin{pmatrix} \end{pmatrix}
    \begin{array}{c:c} \end{array} \hdashline \begin{cases} \end{cases} \begin{CD} \end{CD} @>>> \tag
    \mathbf \boldsymbol \pmb \textbf \textit \textsc \emph \textcolor{blue!30} \colorbox{red} \bf \^ \( \) ′ 𝛼 --
    \oiint \dddot \left\{ \right\uparrow \xrightleftharpoons \begin{aligned} \end{aligned} \substack \dots";

#[derive(Serialize, Deserialize)]
pub struct Paragraphs {
    text: String,
    size: f64,
    width: f64,
    leading: f64,
    alignment: usize,
    has_fallback: bool,
}

impl Check for Paragraphs {
    fn generate(input: &mut Input<'_>) -> Self {
        let word = |input: &mut Input<'_>| [input.pick(WORDS), input.pick(&[" ", " ", "  ", "\n"])];
        Self {
            text: (0..input.below(7)).flat_map(|_| word(input)).collect(),
            size: input.maybe_length(10.0),
            width: input.maybe_length(60.0),
            leading: input.maybe_length(2.0),
            alignment: input.below(3),
            has_fallback: input.any(),
        }
    }

    fn check(&self) {
        let &Self { ref text, size, width, leading, .. } = self;
        let given = Given::size(10.0).length(size).length(width).length(leading);
        // The first font has no Hebrew.
        let font = if self.has_fallback {
            super::FONT.clone().with_fallback(Font::default())
        } else {
            Font::default()
        };
        let plain = TextStyle::from_font(font, size);
        let align = [Align::Start, Align::Center, Align::End][self.alignment];
        let style = plain.clone().wrapped(width).leading(leading).align(align);
        let Some(label) = given.answer(style.mixed(text)) else { return };
        assert_valid(label.outline());
        if !given.is_ordinary() {
            return;
        }
        let words: Vec<_> = WORDS.iter().map(|word| plain.mixed(word).unwrap()).collect();
        let widest = words.iter().map(|word| word.advance()).fold(width, f64::max);
        assert!(label.advance() <= widest * (1.0 + 1e-12) + 0.1 * size);
        let unbroken = plain.mixed(text).unwrap().outline().arclen();
        assert_close(label.outline().arclen(), unbroken, 1e-7 * unbroken);
        // Lines that are set closer than their height may reach past each other.
        if let Some(ink) = label.bbox().filter(|_| leading >= 1.0) {
            assert_contains(label.line_box(), ink, 0.3 * size);
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Formula {
    source: String,
    size: f64,
}

impl Check for Formula {
    fn generate(input: &mut Input<'_>) -> Self {
        let tokens: Vec<&str> = TOKENS.split_whitespace().collect();
        let token = |input: &mut Input<'_>| match input.below(24) {
            0 => input.any::<char>().to_string(),
            1..8 => "{x}".to_owned(),
            _ => input.pick(&tokens).to_owned() + " ",
        };
        Self {
            source: (0..input.below(9)).map(|_| token(input)).collect(),
            size: input.maybe_length(10.0),
        }
    }

    fn check(&self) {
        let &Self { ref source, size } = self;
        let as_text = TextStyle::new(1.0).mixed(source);
        let unit = TextStyle::new(1.0).math(source);
        let as_markup = TextStyle::new(1.0).tex(source);
        for outcome in [&as_text, &as_markup, &unit] {
            match outcome {
                Ok(label) => assert_valid(label.outline()),
                Err(error) => match error.place() {
                    Some(Place::Text { offset, .. }) => assert!(source.is_char_boundary(offset)),
                    _ => panic!("{error} has no place"),
                },
            }
        }
        let Ok(unit) = unit else { return };
        let given = Given::size(10.0).length(size);
        let scaled = given.answer(TextStyle::new(size).math(source));
        let Some(label) = scaled.filter(|_| given.is_ordinary()) else { return };
        let expected = unit.outline().transformed_bbox(Affine::scale(size)).unwrap();
        assert_same_box(label.bbox(), expected, Scale::of(label.outline()).slack(1e-9));
        assert_eq!(label.advance(), unit.advance() * size);
    }
}
