//! Spans keep their ink, colours and words, however they are written, wrapped and placed.

use osculate::text::{Label, Span, TextStyle};
use osculate::{Color, Figure, Page};
use serde::{Deserialize, Serialize};

use super::super::case::Check;
use super::super::given::Given;
use super::super::input::Input;
use super::super::oracle::*;

const WORDS: &[&str] = &["a", "office", "Émile", "שלב", "αж", "x<y", "12"];
const COLORS: [Option<Color>; 3] = [None, Some(Color::RED), Some(Color::BLUE)];
const COLOR_COMMANDS: [&str; 3] = ["", r"\color{red}", r"\color{blue}"];

#[derive(Serialize, Deserialize)]
struct Word {
    text: String,
    is_bold: bool,
    is_italic: bool,
    is_large: bool,
    color: usize,
}

impl Word {
    fn span(&self, size: f64) -> Span {
        let span = Span::new(&self.text).size(if self.is_large { 1.2 * size } else { size });
        let span = if self.is_bold { span.bold() } else { span };
        let span = if self.is_italic { span.italic() } else { span };
        COLORS[self.color].into_iter().fold(span, Span::color)
    }

    fn markup(&self) -> String {
        let commands = [
            (self.is_bold, r"\bfseries "),
            (self.is_italic, r"\itshape "),
            (self.is_large, r"\large "),
        ];
        let chosen: String =
            commands.into_iter().filter_map(|(is_on, name)| is_on.then_some(name)).collect();
        format!("{{{chosen}{}{}}}", COLOR_COMMANDS[self.color], self.text)
    }
}

#[derive(Serialize, Deserialize)]
pub struct Spans {
    words: Vec<Word>,
    size: f64,
    width: f64,
    angle: f64,
}

fn area_in(label: &Label, color: Option<Color>) -> f64 {
    label.inks().iter().filter(|ink| ink.color == color).map(|ink| ink.outline.signed_area()).sum()
}

impl Check for Spans {
    fn generate(input: &mut Input<'_>) -> Self {
        let word = |input: &mut Input<'_>| Word {
            text: input.pick(WORDS).into(),
            is_bold: input.any(),
            is_italic: input.any(),
            is_large: input.any(),
            color: input.below(COLORS.len()),
        };
        Self {
            words: (0..=input.below(4)).map(|_| word(input)).collect(),
            size: input.maybe_length(10.0),
            width: input.maybe_length(60.0),
            angle: 6.0 * input.share(),
        }
    }

    fn check(&self) {
        let &Self { ref words, size, width, angle } = self;
        let given = Given::size(10.0).length(size).length(width);
        let style = TextStyle::new(size).wrapped(width);
        let spans = words.iter().flat_map(|word| [" ".into(), word.span(size)]).skip(1);
        let Some(label) = given.answer(style.spans(spans)) else { return };
        assert_valid(label.outline());
        if !given.is_ordinary() {
            return;
        }
        let markup: Vec<_> = words.iter().map(Word::markup).collect();
        assert_eq!(style.tex(&markup.join(" ")).unwrap(), label);

        let turned = label.rotated(angle).unwrap();
        for (index, color) in COLORS.into_iter().enumerate() {
            let alone =
                |word: &Word| style.spans([word.span(size)]).unwrap().outline().signed_area();
            let expected: f64 = words.iter().filter(|word| word.color == index).map(alone).sum();
            assert_close(area_in(&turned, color), expected, 1e-9 * size * size);
        }

        let mut figure = Figure::new();
        let svg = figure
            .label(&turned, Color::BLACK)
            .to_svg(&Page::new().scale(10.0 / size).margin(5.0))
            .unwrap();
        let lines = svg.lines().filter_map(|line| line.strip_suffix("</text>")?.split_once('>'));
        let found: Vec<_> = lines.map(|(_, text)| text.replace("&#60;", "<")).collect();
        let expected: Vec<_> = words.iter().map(|word| word.text.as_str()).collect();
        assert_eq!(found.join(" "), expected.join(" "));
    }
}
