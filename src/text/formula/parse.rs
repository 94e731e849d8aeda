//! RaTeX's parser, with corrections where it reads a formula otherwise than LaTeX does.

use ratex_lexer::token::Token;
use ratex_parser::macro_expander::{MacroDefinition, MacroExpander};
use ratex_parser::{Mode, ParseError, ParseNode, ParseResult, Parser};

use super::source::Source;
use crate::prelude::*;

/// Starts the model of a colour that is really its whole description.
pub(super) const WHOLE_COLOR: &str = "whole:";

/// Macros that replace RaTeX's own.
const MACROS: [(&str, &str); 17] = [
    // These are from the italic of mathematics, and not that of text.
    (r"\varGamma", r"\mathnormal\Gamma"),
    (r"\varDelta", r"\mathnormal\Delta"),
    (r"\varTheta", r"\mathnormal\Theta"),
    (r"\varLambda", r"\mathnormal\Lambda"),
    (r"\varXi", r"\mathnormal\Xi"),
    (r"\varPi", r"\mathnormal\Pi"),
    (r"\varSigma", r"\mathnormal\Sigma"),
    (r"\varUpsilon", r"\mathnormal\Upsilon"),
    (r"\varPhi", r"\mathnormal\Phi"),
    (r"\varPsi", r"\mathnormal\Psi"),
    (r"\varOmega", r"\mathnormal\Omega"),
    // Unlike `\boldsymbol`, it makes no box, so scripts and accents sit as on a letter.
    (r"\bm", r"\htmlStyle{font-weight:bold}{#1}"),
    // KaTeX gives these other spaces, heights or depths.
    (r"\And", r"\;\mathrel\&\;"),
    (r"\notin", r"\mathrel{{\in}\mathllap{\smash[b]{/}\mkern1mu}}"),
    (
        r"\varinjlim",
        r"\operatorname*{\smash[b]{\underrightarrow{\rm lim}}\rule[-4.17pt]{0pt}{0pt}}",
    ),
    (
        r"\varprojlim",
        r"\operatorname*{\smash[b]{\underleftarrow{\rm lim}}\rule[-4.17pt]{0pt}{0pt}}",
    ),
    (r"\vdots", r"\varvdots"),
];

/// Commands that are only for text, and that RaTeX lacks.
const TEXT_MACROS: [(&str, &str); 3] = [
    (r"\mbox", r"\hbox{#1}"),
    (r"\textsuperscript", r"${}^{\text{#1}}$"),
    (r"\textsubscript", r"${}_{\text{#1}}$"),
];

pub(super) fn parse(source: &Source<'_>, mode: Mode) -> Result<Vec<ParseNode>> {
    let formula = source.formula();
    let nodes = run(formula, mode).map_err(|cause| refusal(&cause, source))?;
    let mended: String = formula.split_inclusive('&').enumerate().map(mend_cell).collect();
    Ok(if mended == formula { nodes } else { run(&mended, mode).unwrap_or(nodes) })
}

/// The part of a formula after its ampersand of this `number`, with the next ampersand.
fn mend_cell((number, part): (usize, &str)) -> String {
    // RaTeX drops the last row of a table if its last cell is empty.
    let filler = if number > 0 && part.trim_start().starts_with(r"\end{") { "{}" } else { "" };
    // amsmath puts a thin space after dots that end a formula or a cell.
    let (cell, end) = part.split_at(part.strip_suffix('&').unwrap_or(part).len());
    let ends_in_dots = [r"\dots", r"\cdots"].iter().any(|dots| cell.trim_end().ends_with(dots));
    [filler, cell, if ends_in_dots { r"\," } else { "" }, end].concat()
}

fn run(source: &str, mode: Mode) -> ParseResult<Vec<ParseNode>> {
    let mut parser = Parser::new(source);
    parser.switch_mode(mode);
    let text_macros = TEXT_MACROS.iter().filter(|_| mode == Mode::Text);
    for (name, meaning) in MACROS.iter().chain(text_macros) {
        parser.gullet.set_text_macro(name, meaning);
    }
    let gullet = &mut parser.gullet;
    let color = MacroDefinition::Function(|gullet| with_whole_color(r"\color", gullet));
    gullet.set_macro(r"\color".into(), color);
    let text_color = MacroDefinition::Function(|gullet| with_whole_color(r"\textcolor", gullet));
    gullet.set_macro(r"\textcolor".into(), text_color);
    parser.parse()
}

/// RaTeX refuses a mix such as `blue!30` as a colour, but lets any model through. So the colour is
/// passed as its model.
fn with_whole_color(command: &str, gullet: &mut MacroExpander<'_>) -> ParseResult<Vec<Token>> {
    gullet.consume_spaces();
    let start = gullet.future().loc.start;
    let token = |text: &str| Token::new(text, start, start);
    let mut tokens = vec![Token { noexpand: true, ..token(command) }];
    let mut description = String::from(WHOLE_COLOR);
    let mut read =
        |tokens: Vec<Token>| description.extend(tokens.iter().rev().map(|t| t.text.as_str()));
    if gullet.future().text == "[" {
        read(gullet.consume_arg(Some(&["]"]))?.tokens);
        read(vec![token("]")]);
    }
    read(gullet.consume_arg(None)?.tokens);
    if command == r"\color" {
        gullet.consume_spaces();
    }
    tokens.extend(["[", &description, "]", "{", "black", "}"].map(token));
    tokens.reverse();
    Ok(tokens)
}

fn refusal(cause: &ParseError, source: &Source<'_>) -> Error {
    let is_runaway =
        ["limit exceeded", "Too many expansions"].iter().any(|words| cause.message.contains(words));
    let kind = if is_runaway { ErrorKind::LimitExceeded } else { ErrorKind::Syntax };
    let offset =
        cause.loc.as_ref().map_or_else(|| culprit(cause, source.formula()), |place| place.start);
    Error::new(kind, format!("the formula cannot be set: {}", cause.message))
        .at(source.place(offset))
}

/// Where `source` has the command that a message with no place names last, if only once.
fn culprit(cause: &ParseError, source: &str) -> usize {
    let named = cause.message.rfind('\\').map(|start| &cause.message[start..]);
    let command = named.and_then(|rest| rest.split([' ', '\'']).next());
    let once = |command| source.find(command).filter(|&first| source.rfind(command) == Some(first));
    command.and_then(once).unwrap_or(0)
}
