//! Labels written in LaTeX's notation for text.

use ratex_font::Group;

use super::family::{Emphasis, SMALL_CAPITALS};
use super::formula::{self, Notation, Source};
use super::styled::{Look, StyledText};
use super::{Font, Label, TextStyle};
use crate::color::Color;
use crate::{Place, prelude::*};

/// What TeX's fonts make of some characters, the longest first.
const REPLACEMENTS: [(&str, &str); 7] =
    [("---", "—"), ("--", "–"), ("``", "“"), ("''", "”"), ("`", "‘"), ("'", "’"), ("~", "\u{a0}")];

/// Commands that stand for a character, besides those that formulas know.
const CHARACTERS: [(&str, &str); 24] = [
    (r"\,", "\u{202f}"),
    (r"\:", "\u{205f}"),
    (r"\;", "\u{2005}"),
    (r"\enspace", "\u{2002}"),
    (r"\quad", "\u{2003}"),
    (r"\qquad", "\u{2003}\u{2003}"),
    (r"\-", "\u{ad}"),
    (r"\/", "\u{200c}"),
    (r"\@", ""),
    (r"\aa", "å"),
    (r"\AA", "Å"),
    (r"\l", "ł"),
    (r"\L", "Ł"),
    (r"\dots", "…"),
    (r"\copyright", "©"),
    (r"\textcopyright", "©"),
    (r"\textregistered", "®"),
    (r"\texttrademark", "™"),
    (r"\textbullet", "•"),
    (r"\texteuro", "€"),
    (r"\textmu", "µ"),
    (r"\textperthousand", "‰"),
    (r"\textpm", "±"),
    (r"\texttimes", "×"),
];

impl TextStyle {
    /// `text` as it is written in a LaTeX document (feature `math`): with formulas, font commands,
    /// sizes, colours, accents, dashes and quotes. Spaces and single line breaks count as one space,
    /// and `\\` or an empty line starts a new line.
    ///
    /// | for | write |
    /// | --- | --- |
    /// | faces | `\textbf{…}`, `\textit{…}`, `\emph{…}`, `\textsc{…}`, `{\bfseries …}`, `\boldmath` |
    /// | sizes | `{\small …}`, from `\tiny` to `\Huge`, with this style's size as 10 pt |
    /// | colours | `\textcolor{red}{…}`, `{\color{blue!60!black} …}`, `\textcolor[HTML]{0072B2}{…}` |
    /// | formulas | `$…$`, `\(…\)`, and in display style `$$…$$`, `\[…\]` |
    ///
    /// Any other command that a formula allows within `\text`, such as `\texttt` or `\underline`, is
    /// set as it is there: in Computer Modern, and on one line.
    ///
    /// # Errors
    /// As [`math`](Self::math). `%`, `&`, `#`, `_` and `^` need a backslash: a bare `%` is refused,
    /// and not taken for a comment that would hide the rest of the line.
    ///
    /// ```
    /// use osculate::text::TextStyle;
    ///
    /// let label = TextStyle::new(10.0).tex(r"a \textbf{bold} $x$, \textcolor{red}{5\,\% off}")?;
    /// assert_eq!(label.text(), "a bold $x$, 5\u{202f}% off");
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn tex(&self, text: &str) -> Result<Label> {
        self.check(text)?;
        let font = self.font.clone().completed();
        let styled = StyledText::new(text);
        let mut reader = Reader {
            style: self,
            font: &font,
            styled,
            rest: text,
            look: self.look,
            groups: Vec::new(),
        };
        reader.read()?;
        self.set(&reader.styled, &font)
    }
}

struct Reader<'a> {
    style: &'a TextStyle,
    font: &'a Font,
    styled: StyledText<'a>,
    rest: &'a str,
    look: Look,
    /// Those that are open.
    groups: Vec<OpenGroup>,
}

struct OpenGroup {
    /// The byte of its brace.
    opening: usize,
    outer: Look,
}

impl<'a> Reader<'a> {
    fn offset(&self) -> usize {
        self.styled.source.len() - self.rest.len()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn take_while(&mut self, holds: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.len() - self.rest.trim_start_matches(holds).len())
    }

    fn take_spaces(&mut self) -> &'a str {
        self.take_while(|next| next.is_ascii_whitespace())
    }

    fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at(Place::in_text(self.styled.source, offset))
    }

    fn read(&mut self) -> Result<()> {
        self.take_while(|next| next.is_ascii_whitespace() || next == '\u{feff}');
        while let Some(next) = self.rest.chars().next() {
            let start = self.offset();
            match next {
                _ if ["$", r"\(", r"\["].iter().any(|opening| self.rest.starts_with(opening)) => {
                    let end = self.style.push_formula(&mut self.styled, start, self.look)?;
                    self.take(end - start);
                }
                '\\' => self.command()?,
                '{' => self.open(self.look),
                '}' => {
                    let group = self
                        .groups
                        .pop()
                        .ok_or_else(|| self.error(start, "this } closes nothing"))?;
                    self.look = group.outer;
                    self.take(1);
                }
                '%' | '&' | '#' | '_' => {
                    return Err(self.error(start, format!(r"write {next} as \{next} in text")));
                }
                '^' => return Err(self.error(start, "a superscript belongs between dollar signs")),
                _ if next.is_ascii_whitespace() => self.spaces(),
                _ => {
                    let own = &self.rest[..next.len_utf8()];
                    let replaced =
                        REPLACEMENTS.into_iter().find(|(typed, _)| self.rest.starts_with(typed));
                    let (typed, text) = replaced.unwrap_or((own, own));
                    self.take(typed.len());
                    self.styled.push(text, start, self.look);
                }
            }
        }
        self.groups
            .pop()
            .map_or(Ok(()), |group| Err(self.error(group.opening, "this { lacks a closing }")))
    }

    /// An empty line ends a paragraph.
    fn spaces(&mut self) {
        let start = self.offset();
        let spaces = self.take_spaces();
        let line_ends = spaces.matches('\n').count().max(spaces.matches('\r').count());
        if !self.rest.is_empty() && !self.styled.text.ends_with('\n') {
            self.styled.push(if line_ends > 1 { "\n" } else { " " }, start, self.look);
        }
    }

    /// Takes a brace, within which text has this `look`.
    fn open(&mut self, look: Look) {
        self.groups.push(OpenGroup { opening: self.offset(), outer: self.look });
        self.look = look;
        self.take(1);
    }

    /// The spaces after a name of letters are no part of the text.
    fn command_name(&mut self) -> &'a str {
        let letters = self.rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        let symbol = self.rest[1..].chars().next().map_or(0, char::len_utf8);
        let name = self.take(1 + letters.max(symbol));
        if letters > 0 {
            self.take_spaces();
        }
        name
    }

    fn command(&mut self) -> Result<()> {
        let start = self.offset();
        let name = self.command_name();
        if let Some(look) = self.declared(name)? {
            self.look = look;
            self.take_spaces();
        } else if let Some(look) = self.for_argument(name)? {
            self.take_spaces();
            if !self.rest.starts_with('{') {
                return Err(self.error(start, format!("{name} needs its text in braces")));
            }
            self.open(look);
        } else if matches!(name, r"\\" | r"\newline" | r"\par") {
            if self.rest.starts_with(['[', '*']) {
                return Err(self
                    .error(start, r"\\ takes no options in a label; for a bracket, write \\{[}"));
            }
            self.styled.push("\n", start, self.look);
        } else if let Some(text) = character(name).or_else(|| self.accented(name)) {
            self.styled.push(&text, start, self.look);
        } else {
            self.set_as_formula(start)?;
        }
        Ok(())
    }

    /// The look after a command that holds to the end of its group.
    fn declared(&mut self, name: &str) -> Result<Option<Look>> {
        let (look, plain) = (self.look, Emphasis::default());
        let own = look.emphasis;
        let emphasis = match name {
            r"\color" => return Ok(Some(Look { color: Some(self.color()?), ..look })),
            r"\boldmath" => return Ok(Some(Look { has_bold_math: true, ..look })),
            r"\unboldmath" => return Ok(Some(Look { has_bold_math: false, ..look })),
            r"\bfseries" => Emphasis { is_bold: true, ..own },
            r"\mdseries" => Emphasis { is_bold: false, ..own },
            r"\itshape" => Emphasis { is_italic: true, ..own },
            r"\upshape" => Emphasis { is_bold: own.is_bold, ..plain },
            r"\em" => Emphasis { is_italic: !own.is_italic, ..own },
            r"\scshape" if self.has_small_capitals()? => {
                Emphasis { has_small_capitals: true, ..own }
            }
            r"\rmfamily" => own,
            r"\normalfont" | r"\rm" => plain,
            r"\bf" => Emphasis { is_bold: true, ..plain },
            r"\it" => Emphasis { is_italic: true, ..plain },
            _ => {
                let sized = |share| Look { size: share * self.style.look.size, ..look };
                return Ok(formula::size_of(name).map(sized));
            }
        };
        Ok(Some(Look { emphasis, ..look }))
    }

    /// The look of the argument of a command.
    fn for_argument(&mut self, name: &str) -> Result<Option<Look>> {
        self.declared(match name {
            r"\textcolor" => r"\color",
            r"\textbf" => r"\bfseries",
            r"\textmd" => r"\mdseries",
            r"\textit" => r"\itshape",
            r"\textup" => r"\upshape",
            r"\emph" => r"\em",
            r"\textsc" => r"\scshape",
            r"\textrm" | r"\text" => r"\rmfamily",
            r"\textnormal" => r"\normalfont",
            _ => return Ok(None),
        })
    }

    fn has_small_capitals(&self) -> Result<bool> {
        let faces = self.font.faces(self.look.emphasis);
        faces.map_or(Ok(false), |faces| faces[0].may_have_feature(SMALL_CAPITALS))
    }

    /// Takes `{red}` or `[rgb]{1,0,0}`.
    fn color(&mut self) -> Result<Color> {
        let start = self.offset();
        let end = self.rest.find('}').filter(|_| self.rest.starts_with(['{', '[']));
        let argument =
            self.take(1 + end.ok_or_else(|| self.error(start, "expected a colour in braces"))?);
        let color = formula::color(&argument.replace(['{', '}'], ""));
        color.map_err(|error| error.at(Place::in_text(self.styled.source, start)))
    }

    /// Takes the letter after an accent such as `\"`, and gives it with that accent.
    fn accented(&mut self, name: &str) -> Option<String> {
        let mark = formula::combining_mark(name)?;
        let (inner, closing) =
            self.rest.strip_prefix('{').map_or((self.rest, ""), |inner| (inner, "}"));
        // A font drops the dot of an i under an accent by itself.
        let dotless = inner.strip_prefix('\\').filter(|after| after.starts_with(['i', 'j']));
        let mut characters = dotless.unwrap_or(inner).chars();
        let letter = characters.next().filter(|letter| letter.is_alphabetic())?;
        let after = characters.as_str();
        self.rest = if dotless.is_some() { after.trim_start_matches(' ') } else { after }
            .strip_prefix(closing)?;
        Some([letter, mark].iter().collect())
    }

    /// Sets the command at `start`, with the arguments that follow, as a formula would in `\text`.
    fn set_as_formula(&mut self, start: usize) -> Result<()> {
        let text = self.styled.source;
        if matches!(text[start..self.offset()].trim_end(), r"\tt" | r"\sf") {
            return Err(self.error(start, r"write \texttt{…} or \textsf{…} in a label"));
        }
        let mut depth = 0_usize;
        while let Some(next) =
            self.rest.chars().next().filter(|&next| depth > 0 || matches!(next, '{' | '*'))
        {
            match next {
                '\\' => _ = self.command_name(),
                _ => _ = self.take(next.len_utf8()),
            }
            depth = depth + usize::from(next == '{') - usize::from(next == '}');
        }
        let bytes = start..self.offset();
        let source = Source { text, bytes: bytes.clone() };
        let formula = formula::set(&source, Notation::Words, self.font, self.look)?;
        self.styled.push_formula(formula, bytes, self.look)
    }
}

/// What a command such as `\%` or `\ss` stands for.
fn character(name: &str) -> Option<String> {
    if name[1..].starts_with(char::is_whitespace) {
        return Some(" ".into());
    }
    let own =
        CHARACTERS.iter().find(|&&(command, _)| command == name).map(|&(_, text)| text.into());
    let symbol = ratex_font::get_text_symbol(name)
        .filter(|symbol| symbol.group != Group::AccentToken && name.len() > 1);
    own.or_else(|| Some(symbol?.codepoint?.into()))
}
