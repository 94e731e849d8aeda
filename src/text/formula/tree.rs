//! The walk over the parse tree, which hands each construct to the rule that sets it.

use core::slice;

use ratex_parser::{Mode, ParseNode};
use ratex_types::math_style::MathStyle;

use super::atoms::{Atom, Class, Item, pack};
use super::boxes::MathBox;
use super::context::{Alphabet, Context, TextFace};
use super::css::Css;
use super::fractions::{self, Fraction};
use super::nodes::{binary_or_relation, class, is_bold_symbol, math_style, members, read_in};
use super::parse::WHOLE_COLOR;
use super::symbols::{self, Symbols};
use super::{accents, arrows, colors, delimiters, frames, tables};
use crate::color::Color;
use crate::prelude::*;

/// Sets nodes that were read in one `mode`. The parser's own record of that is wrong for typed
/// characters.
#[derive(Clone, Copy)]
pub(super) struct Walker<'a> {
    pub symbols: &'a Symbols<'a>,
    pub mode: Mode,
}

impl Walker<'_> {
    fn in_mode(self, mode: Mode) -> Self {
        Self { mode, ..self }
    }

    pub fn row(self, nodes: &[ParseNode], context: Context) -> Result<MathBox> {
        self.list(nodes, context).map(pack)
    }

    pub fn boxed(self, node: &ParseNode, context: Context) -> Result<MathBox> {
        self.row(slice::from_ref(node), context)
    }

    fn optional(self, node: Option<&ParseNode>, context: Context) -> Result<Option<MathBox>> {
        node.map(|node| self.boxed(node, context)).transpose()
    }

    fn group(self, nodes: &[ParseNode], context: Context) -> Result<Atom> {
        Ok(Atom::group(self.list(nodes, context)?, context))
    }

    fn list(self, nodes: &[ParseNode], context: Context) -> Result<Vec<Item>> {
        let mut list = Vec::new();
        self.extend(nodes, context, &mut list)?;
        Ok(list)
    }

    fn extend(self, nodes: &[ParseNode], context: Context, list: &mut Vec<Item>) -> Result<()> {
        for (index, node) in nodes.iter().enumerate() {
            self.add(node, context, list)?;
            // Upright words keep clear of those of a font command, but a comma or a stop need not.
            let next = nodes.get(index + 1).and_then(ParseNode::symbol_text);
            if let (Mode::Text, ParseNode::Text { font, .. }) = (self.mode, node)
                && font.as_deref() != Some(r"\text")
                && !context.face.leans()
                && !matches!(next, Some("," | "."))
                && let Some(Item::Atom(last)) = list.last_mut()
            {
                last.nucleus.width += last.character.take().map_or(0.0, |last| last.italic);
            }
        }
        Ok(())
    }

    /// Appends the items of `node`. What only changes the context leaves its atoms in the list,
    /// so that they are spaced against their neighbours.
    fn add(self, node: &ParseNode, context: Context, list: &mut Vec<Item>) -> Result<()> {
        use ParseNode::*;
        let item = match node {
            SpacingNode { text, .. } => match text.as_str() {
                r"\nobreak" | r"\allowbreak" | r"\hfill" => return Ok(()),
                text => symbols::word_space(text == " " && symbols::ends_sentence(list), context),
            },
            Atom { text, .. }
            | MathOrd { text, .. }
            | TextOrd { text, .. }
            | OpToken { text, .. }
            | AccentToken { text, .. } => return self.symbols.add(text, self.mode, context, list),
            Kern { dimension, .. } => Item::Space(context.length(dimension)),
            Cr { size, .. } => Item::Break(size.as_ref().map_or(0.0, |gap| context.length(gap))),
            Middle { delim, .. } => Item::Middle(self.delimiter(delim)?, context),
            SupSub { base, sup, sub, .. } => {
                let above = self.optional(sup.as_deref(), context.superscript())?;
                let below = self.optional(sub.as_deref(), context.subscript())?;
                self.with_scripts(base.as_deref(), [above, below], context, list)?.into()
            }
            OrdGroup { body, semisimple, .. }
                if self.mode == Mode::Text || *semisimple == Some(true) =>
            {
                return self.extend(body, context, list);
            }
            Text { body, font, .. } if self.mode == Mode::Text => {
                let face = context.face.under(font.as_deref().unwrap_or_default());
                return self.extend(body, Context { face, ..context }, list);
            }
            // A declaration such as `\bf`, whose scope the parser has put in a group of its own.
            Font { font, body, .. } if matches!(**body, OrdGroup { loc: None, .. }) => {
                return self.extend(members(body), self.declared(font, context), list);
            }
            Styling { mode: Mode::Math, style, body, .. }
                if !matches!(body[..], [GenFrac { .. }]) =>
            {
                return self.extend(body, context.styled(math_style(*style)), list);
            }
            Sizing { size, body, .. } => return self.extend(body, context.sized(*size), list),
            Color { color, body, .. } => {
                return self.extend(
                    body,
                    Context { color: Some(self.color(color)?), ..context },
                    list,
                );
            }
            MathChoice { display, text, script, scriptscript, .. } => {
                let sizes = [text, script, scriptscript];
                let chosen = if context.style.is_display() {
                    display
                } else {
                    sizes[context.style.size_index()]
                };
                return self.extend(chosen, context, list);
            }
            HtmlMathMl { html: body, .. } | Href { body, .. } => {
                return self.extend(body, context, list);
            }
            Html { attributes, body, .. } => {
                let css = attributes.get("style").map_or("", String::as_str);
                return self.add_styled(css, body, context, list);
            }
            NoNumber { .. } | Internal { .. } => return Ok(()),
            _ => self.atom(node, context)?.into(),
        };
        list.push(item);
        Ok(())
    }

    /// Scripts go on the last atom of `base`, which is taken off the list.
    fn with_scripts(
        self,
        base: Option<&ParseNode>,
        [above, below]: [Option<MathBox>; 2],
        context: Context,
        list: &mut Vec<Item>,
    ) -> Result<Atom> {
        let Some(base) = base else {
            let empty = Atom::ordinary(MathBox::default(), context);
            return Ok(Atom { superscript: above, subscript: below, ..empty });
        };
        self.add(base, context, list)?;
        let mut atom = symbols::take_last_atom(list, context);
        // A typed prime is the start of a superscript.
        if !base.is_symbol_node() {
            atom.absorb_scripts();
        }
        for (script, more) in [(&mut atom.superscript, above), (&mut atom.subscript, below)] {
            more.into_iter().for_each(|more| script.get_or_insert_default().push(more));
        }
        Ok(Atom { context, ..atom })
    }

    /// A node that is one atom.
    fn atom(self, node: &ParseNode, context: Context) -> Result<Atom> {
        use ParseNode as Node;
        let accented = |name: &str, base: &ParseNode, is_text| {
            let base = self.group(members(base), accents::context_under(name, context))?;
            Ok(accents::accented(name, base, is_text, context))
        };
        match node {
            Node::OrdGroup { body, .. } => self.group(body, context),
            Node::Font { font, body, .. } if font == "boldsymbol" => {
                let list =
                    self.list(members(body), Context { is_bold: true, ..context.afresh() })?;
                Ok(Atom::new(binary_or_relation(&list), pack(list), context))
            }
            Node::Font { font, body, .. } => {
                let atom =
                    self.group(members(body), context.with_alphabet(Alphabet::named(font)))?;
                Ok(Atom { context, ..atom })
            }
            Node::Pmb { body, .. } => {
                let list = self.list(body, Context { is_overprinted: true, ..context.afresh() })?;
                Ok(Atom::new(binary_or_relation(&list), pack(list), context))
            }
            Node::MClass { body, .. } if is_bold_symbol(body) => self.atom(&body[0], context),
            Node::MClass { mclass, body, .. } => {
                Ok(Atom { class: class(mclass), ..self.group(body, context)? })
            }
            Node::Op { .. } | Node::OperatorName { .. } => self.operator(node, context),
            Node::Accent { label, base, mode, .. } => accented(label, base, *mode == Mode::Text),
            Node::AccentUnder { label, base, .. } => accented(label, base, false),
            Node::Overline { body, .. } => accented(r"\overline", body, false),
            Node::Underline { body, .. } => accented(r"\underline", body, false),
            Node::HorizBrace { label, base, .. } => {
                let body = self.boxed(base, context.afresh().styled(MathStyle::Display))?;
                Ok(accents::braced(label, body, context))
            }
            Node::XArrow { label, body, below, .. } => {
                // mathtools puts a pair of harpoons into boxes.
                let inner = if label.ends_with("harpoons") { context.in_box() } else { context };
                let above = self.boxed(body, inner.superscript())?;
                let below = self.optional(below.as_deref(), inner.subscript())?.unwrap_or_default();
                Ok(Atom { context, ..arrows::labelled(label, above, below, inner) })
            }
            Node::DelimSizing { size, mclass, delim, .. } => {
                let delimiter = delimiters::big(self.delimiter(delim)?, *size, context);
                Ok(Atom::new(class(mclass), delimiter, context))
            }
            Node::LeftRight { body, left, right, .. } => {
                let (left, right) = (self.delimiter(left)?, self.delimiter(right)?);
                let fenced = delimiters::fenced(left, self.list(body, context)?, right, context);
                Ok(Atom::new(Class::Inner, fenced, context))
            }
            Node::Enclose { label, body, .. } if label == r"\centernot" => {
                let body = frames::marked(label, self.boxed(body, context)?, context);
                Ok(Atom::new(Class::Relation, body, context))
            }
            _ => Ok(Atom::ordinary(self.ordinary(node, context)?, context)),
        }
    }

    /// A node that is an ordinary box.
    fn ordinary(self, node: &ParseNode, context: Context) -> Result<MathBox> {
        use ParseNode::*;
        let words = self.in_mode(Mode::Text);
        Ok(match node {
            GenFrac { .. } => self.fraction(node, context)?,
            Sqrt { body, index, .. } => {
                let smallest = context.afresh().styled(MathStyle::ScriptScript);
                let index = self.optional(index.as_deref(), smallest)?;
                let context = if index.is_some() { context.afresh() } else { context };
                fractions::root(self.boxed(body, context.cramped())?, index, context)
            }
            Array { .. } => self.table(node, context)?,
            // A fraction of a fixed style, a formula within words, or the words of a box.
            Styling { mode, style, body, .. } => {
                let inner = self.in_mode(body.first().map_or(Mode::Math, read_in));
                let outer = if *mode == Mode::Text { context.afresh() } else { context };
                inner.row(body, outer.styled(math_style(*style)))?
            }
            Text { body, font, .. } => {
                let face = context.face.under(font.as_deref().unwrap_or_default());
                words.row(body, Context { face, ..context.in_text() })?
            }
            HBox { body, .. } => words.row(body, context.in_box())?,
            Verb { body, star, .. } => self.verbatim(body, *star, context)?,
            Rule { shift, width, height, .. } => {
                let rise = shift.as_ref().map_or(0.0, |shift| context.length(shift));
                MathBox::rule(context.length(width), context.length(height), context).raised(rise)
            }
            Phantom { body, .. } => self.row(body, context.afresh())?.phantom(),
            VPhantom { body, .. } => {
                MathBox { width: 0.0, ..self.boxed(body, context.afresh())?.phantom() }
            }
            Smash { body, smash_height, smash_depth, .. } => {
                let body = self.boxed(body, context.afresh())?;
                let unless = |is_smashed: bool, length| if is_smashed { 0.0 } else { length };
                let (height, depth) =
                    (unless(*smash_height, body.height), unless(*smash_depth, body.depth));
                MathBox { height, depth, ..body }
            }
            Lap { alignment, body, .. } => {
                let body = self.boxed(body, context.afresh())?;
                let share = match alignment.as_str() {
                    "llap" => 1.0,
                    "clap" => 0.5,
                    _ => 0.0,
                };
                let width = body.width;
                body.padded(-share * width, (share - 1.0) * width)
            }
            RaiseBox { dy, body, .. } => self.boxed(body, context)?.raised(context.length(dy)),
            VCenter { body, .. } => self.boxed(body, context)?.on_axis(context),
            Enclose { .. } => self.enclosed(node, context)?,
            Tag { tag, .. } => self.tag(tag, context)?.padded(context.size, 0.0),
            CdArrow { direction, label_above, label_below, .. } => {
                let above = self.optional(label_above.as_deref(), context.superscript())?;
                let below = self.optional(label_below.as_deref(), context.subscript())?;
                arrows::in_diagram(
                    direction,
                    [above, below].map(Option::unwrap_or_default),
                    context,
                )
            }
            ProofTree { tree, .. } => self.proof(tree, context)?.whole,
            LeftRightRight { .. } | Infix { .. } | Environment { .. } => {
                let message = "the formula cannot be set: a command is out of its place";
                return Err(Error::new(ErrorKind::Syntax, message));
            }
            _ => {
                let message = format!("a formula cannot hold {}", node.type_name());
                return Err(Error::new(ErrorKind::Unsupported, message));
            }
        })
    }

    fn operator(self, node: &ParseNode, context: Context) -> Result<Atom> {
        let is_display = context.style.is_display();
        let upright = context.with_alphabet(Alphabet::OperatorName);
        let (atom, has_limits) = match node {
            ParseNode::OperatorName { body, always_handle_sup_sub: is_starred, limits, .. } => (
                Atom::ordinary(self.row(body, upright)?, context),
                *limits || *is_starred && is_display,
            ),
            ParseNode::Op {
                name: Some(name),
                symbol,
                limits,
                always_handle_sup_sub: chosen,
                ..
            } => {
                let atom = if *symbol {
                    fractions::large_operator(name, context)
                } else {
                    let mut letters = Vec::new();
                    for letter in name.split_inclusive(|_| true).skip(1) {
                        self.symbols.add(letter, Mode::Math, upright, &mut letters)?;
                    }
                    Atom::ordinary(pack(letters), context)
                };
                (atom, chosen.unwrap_or(*limits && is_display))
            }
            ParseNode::Op { body, suppress_base_shift, always_handle_sup_sub: chosen, .. } => {
                let body = body.as_deref().unwrap_or_default();
                let mut atom = self.group(body, context)?;
                if *suppress_base_shift == Some(true) || atom.is_accented {
                    atom = Atom::ordinary(atom.into_box(), context);
                } else if atom.character.take().is_some() {
                    atom.nucleus = MathBox::row([atom.nucleus.on_axis(context)]);
                }
                (atom, chosen.unwrap_or(is_display))
            }
            _ => return self.group(slice::from_ref(node), context),
        };
        Ok(Atom { class: Class::Operator, has_limits, ..atom })
    }

    fn fraction(self, node: &ParseNode, context: Context) -> Result<MathBox> {
        let ParseNode::GenFrac {
            continued,
            numer,
            denom,
            has_bar_line,
            left_delim,
            right_delim,
            bar_size,
            ..
        } = node
        else {
            return self.boxed(node, context);
        };
        let fence = |name: &Option<String>| {
            name.as_ref().map_or(Ok(delimiters::NONE), |name| self.delimiter(name))
        };
        let thickness =
            bar_size.as_ref().map_or(context.rule_thickness(), |size| context.length(size));
        let mut fraction = Fraction {
            numerator: self.boxed(numer, context.styled(context.style.numerator()))?,
            denominator: self.boxed(denom, context.styled(context.style.denominator()))?,
            thickness: if *has_bar_line { thickness } else { 0.0 },
            left: fence(left_delim)?,
            right: fence(right_delim)?,
        };
        if !*continued {
            return Ok(fraction.set(context));
        }
        fraction.numerator.push(tables::strut(1.0, context));
        Ok(fraction.set(context).padded(0.0, -delimiters::NULL_SPACE))
    }

    fn enclosed(self, node: &ParseNode, context: Context) -> Result<MathBox> {
        let ParseNode::Enclose { label, background_color, border_color, body, .. } = node else {
            return self.boxed(node, context);
        };
        if !label.ends_with("box") {
            return Ok(frames::marked(label, self.boxed(body, context.afresh())?, context));
        }
        let words = self.in_mode(Mode::Text).boxed(body, context.in_box())?;
        let mut body = frames::grown(words, frames::FRAME_GAP);
        if let Some(color) = background_color {
            body = frames::on_background(body, self.color(color)?, context);
        }
        Ok(match border_color {
            Some(color) => {
                frames::framed(body, Context { color: Some(self.color(color)?), ..context })
            }
            None if background_color.is_none() => frames::framed(body, context),
            None => body,
        })
    }

    fn verbatim(self, text: &str, shows_spaces: bool, context: Context) -> Result<MathBox> {
        let context = Context { face: TextFace::default().under(r"\texttt"), ..context.in_box() };
        let mut list = Vec::new();
        for character in text.split_inclusive(|_| true) {
            let shown = if character == " " && shows_spaces { "␣" } else { character };
            self.symbols.add(shown, Mode::Text, context, &mut list)?;
        }
        Ok(pack(list))
    }

    /// `body` under the `css` of `\htmlStyle`.
    fn add_styled(
        self,
        css: &str,
        body: &[ParseNode],
        outer: Context,
        list: &mut Vec<Item>,
    ) -> Result<()> {
        let Css { context, background, is_underlined } = Css::read(css, self.mode, outer)?;
        if background.is_none() && !is_underlined {
            return self.extend(body, context, list);
        }
        let mut atom = self.group(body, context)?;
        if is_underlined {
            atom = accents::accented(r"\underline", atom, false, context);
        }
        if let Some(color) = background {
            atom.nucleus = frames::on_background(atom.nucleus, color, context);
        }
        list.push(atom.into());
        Ok(())
    }

    /// The context after a declaration such as `\bf`, which the parser calls `mathbf`.
    fn declared(self, name: &str, context: Context) -> Context {
        match (self.mode, Alphabet::named(name)) {
            (Mode::Text, Alphabet::Text(face)) => Context { face, ..context },
            (_, alphabet) => context.with_alphabet(alphabet),
        }
    }

    fn delimiter(self, name: &str) -> Result<char> {
        delimiters::named(name).ok_or_else(|| {
            let message = format!("the formula cannot be set: {name} is not a delimiter");
            self.symbols.source.blame(name, Error::new(ErrorKind::Syntax, message))
        })
    }

    fn color(self, parsed: &str) -> Result<Color> {
        let whole = parsed.strip_prefix('[').and_then(|rest| rest.strip_prefix(WHOLE_COLOR));
        let description = whole.and_then(|rest| rest.strip_suffix("]black")).unwrap_or(parsed);
        colors::color(description).map_err(|error| self.symbols.source.blame(description, error))
    }
}
