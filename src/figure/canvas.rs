//! The list of what is drawn.

use alloc::collections::VecDeque;

use kurbo::Stroke;

use super::paint::{Color, Paint, Source, Tiling};
use crate::diagram::{Arrow, ArrowParts};
use crate::limits::MAX_GROUP_DEPTH;
use crate::normpath::NormPath;
use crate::query::FillRule;
use crate::stroke::check_stroke;
#[cfg(feature = "text")]
use crate::text::{Ink, Label, transcript::Transcript};
use crate::{Place, check, prelude::*};

/// Paths with their paint, in the order in which they cover each other. y is up.
///
/// Drawing never fails, so calls chain. The first mistake is reported when the figure is measured
/// or written, with the [`Place::Step`] of its call. See the [module](super) for an example.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// Flat, with groups in brackets, so that no depth of them can overflow the stack.
    commands: VecDeque<Command>,
    /// How many calls have drawn into it or grouped it.
    steps: usize,
    error: Option<Error>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Command {
    Fill {
        path: NormPath,
        rule: FillRule,
        source: Source,
    },
    Stroke {
        path: NormPath,
        style: Stroke,
        source: Source,
    },
    /// Those of a label, which have no ink of their own.
    #[cfg(feature = "text")]
    Words(Transcript),
    Begin(Group),
    End,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Group {
    Transform(Affine),
    Clip { path: NormPath, rule: FillRule },
    Opacity(f64),
}

impl Figure {
    /// A figure with nothing in it.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Fills `path` by the nonzero rule.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Rect};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::from_svg("M0 0 C0 4 4 4 4 0")?, Color::TEAL);
    /// assert_eq!(figure.bbox()?, Some(Rect::new(0.0, 0.0, 4.0, 3.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn fill(&mut self, path: &NormPath, color: Color) -> &mut Self {
        self.fill_with(path, FillRule::NonZero, color)
    }

    /// Fills `path` by `rule`.
    ///
    /// ```
    /// use osculate::{Color, Figure, FillRule, NormPath, Page};
    ///
    /// let frame = NormPath::from_svg("M0 0 H6 V6 H0 Z M2 2 H4 V4 H2 Z")?;
    /// let mut figure = Figure::new();
    /// figure.fill_with(&frame, FillRule::EvenOdd, Color::BLACK);
    /// assert!(figure.to_svg(&Page::new())?.contains("evenodd"));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn fill_with(&mut self, path: &NormPath, rule: FillRule, color: Color) -> &mut Self {
        self.add_fill(path, rule, &color.into())
    }

    /// Fills `path` by the nonzero rule with any paint. For another rule, see [`shape`](Self::shape).
    pub fn fill_paint(&mut self, path: &NormPath, paint: impl Into<Paint>) -> &mut Self {
        self.add_fill(path, FillRule::NonZero, &paint.into())
    }

    pub(super) fn add_fill(&mut self, path: &NormPath, rule: FillRule, paint: &Paint) -> &mut Self {
        let fill = |source| Command::Fill { path: path.clone(), rule, source };
        self.step(paint.source(|| Ok(path.bbox())).map(fill).map(Self::of))
    }

    /// `paint` is for the parts of `label` that have no colour of their own, and is fitted to all of it.
    #[cfg(feature = "text")]
    pub(super) fn add_label(&mut self, label: &Label, paint: &Paint) -> &mut Self {
        let drawn = paint.source(|| Ok(label.bbox())).map(|shared| {
            let fill = |Ink { outline, color }| {
                let source = color.map_or_else(|| shared.clone(), Source::Color);
                Command::Fill { path: outline, rule: FillRule::NonZero, source }
            };
            let words = Command::Words(label.transcript.transformed(label.placement()));
            Self {
                commands: label.inks().into_iter().map(fill).chain([words]).collect(),
                ..Self::new()
            }
        });
        self.step(drawn)
    }

    /// Strokes `path`. A width of 0 draws nothing. `Stroke::new` gives round caps and joins.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Rect, Stroke};
    ///
    /// let mut figure = Figure::new();
    /// figure.stroke(&NormPath::from_svg("M0 0 H8")?, &Stroke::new(2.0), Color::BLACK);
    /// assert_eq!(figure.bbox()?, Some(Rect::new(-1.0, -1.0, 9.0, 1.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn stroke(&mut self, path: &NormPath, style: &Stroke, color: Color) -> &mut Self {
        self.add_stroke(path, style, &color.into())
    }

    /// Strokes `path` with any paint, which lies in the plane and does not follow the path.
    pub fn stroke_paint(
        &mut self,
        path: &NormPath,
        style: &Stroke,
        paint: impl Into<Paint>,
    ) -> &mut Self {
        self.add_stroke(path, style, &paint.into())
    }

    pub(super) fn add_stroke(
        &mut self,
        path: &NormPath,
        style: &Stroke,
        paint: &Paint,
    ) -> &mut Self {
        let stroke = |source| Command::Stroke { path: path.clone(), style: style.clone(), source };
        let source = check_stroke(style).and_then(|_| paint.source(|| path.stroke_bbox(style)));
        self.step(source.map(stroke).map(Self::of))
    }

    /// Draws `arrow` along `path`.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Stroke, diagram::Arrow, diagram::Arrowhead};
    ///
    /// let arrow = Arrow::new(Stroke::new(0.5)).end(Arrowhead::triangle(6.0));
    /// let mut figure = Figure::new();
    /// figure.arrow(&NormPath::from_svg("M0 0 H40")?, &arrow, Color::BLACK);
    /// assert!((figure.bbox()?.unwrap().x1 - 40.0).abs() < 1e-6); // The ink ends at the end of the path.
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn arrow(&mut self, path: &NormPath, arrow: &Arrow, color: Color) -> &mut Self {
        self.arrow_parts(arrow.along(path), color)
    }

    pub(super) fn arrow_parts(&mut self, parts: Result<ArrowParts>, color: Color) -> &mut Self {
        let drawn = color.checked().and(parts).map(|parts| {
            let mut drawn = Self::new();
            let opaque = color.with_alpha(255);
            drawn.stroke(&parts.shaft, &parts.shaft_stroke, opaque);
            drawn.fill(&parts.filled, opaque).stroke(&parts.heads, &parts.head_stroke, opaque);
            // Faded as one, so that the parts do not show through each other.
            if color == opaque { drawn } else { drawn.faded(color.opacity()) }
        });
        self.step(drawn)
    }

    /// Draws another figure on top of this one.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Rect};
    ///
    /// let mut tile = Figure::new();
    /// tile.fill(&NormPath::from_svg("M0 0 H2 V1 H0 Z")?, Color::BLACK);
    /// let mut row = tile.clone();
    /// row.draw(tile.translated((3.0, 0.0)));
    /// assert_eq!(row.bbox()?, Some(Rect::new(0.0, 0.0, 5.0, 1.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn draw(&mut self, other: Self) -> &mut Self {
        self.step(Ok(other))
    }

    fn of(command: Command) -> Self {
        Self { commands: [command].into(), ..Self::new() }
    }

    /// Adds what one call has drawn, or keeps its mistake.
    pub(super) fn step(&mut self, drawn: Result<Self>) -> &mut Self {
        self.steps += 1;
        match drawn.and_then(|drawn| drawn.error.map_or(Ok(drawn.commands), Err)) {
            Ok(mut commands) => self.commands.append(&mut commands),
            Err(error) => _ = self.error.get_or_insert(error.at(Place::Step(self.steps))),
        }
        self
    }

    /// The figure as a group under `map`, which applies to its pens too.
    ///
    /// ```
    /// use osculate::{Affine, Color, Figure, NormPath, Rect, Stroke};
    ///
    /// let mut figure = Figure::new();
    /// figure.stroke(&NormPath::from_svg("M0 0 H8")?, &Stroke::new(2.0), Color::BLACK);
    /// assert_eq!(figure.transformed(Affine::scale(2.0)).bbox()?, Some(Rect::new(-2.0, -2.0, 18.0, 2.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn transformed(self, map: Affine) -> Self {
        self.grouped(check::affine(map).map(Group::Transform))
    }

    /// The figure as a group that is moved by `offset`.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Rect};
    ///
    /// let mut tile = Figure::new();
    /// tile.fill(&NormPath::from_svg("M0 0H2V1H0Z")?, Color::BLACK);
    /// assert_eq!(tile.translated((3.0, 4.0)).bbox()?, Some(Rect::new(3.0, 4.0, 5.0, 5.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn translated(self, offset: impl Into<Vec2>) -> Self {
        self.transformed(Affine::translate(offset))
    }

    /// The figure as a group that shows only where `rule` fills `path`.
    ///
    /// ```
    /// use osculate::{Color, Figure, FillRule, NormPath, Rect};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::circle((0.0, 0.0), 2.0)?, Color::BLACK);
    /// let quarter = figure.clipped(&NormPath::from_svg("M0 0 H9 V9 H0 Z")?, FillRule::NonZero);
    /// assert_eq!(quarter.bbox()?, Some(Rect::new(0.0, 0.0, 2.0, 2.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn clipped(self, path: &NormPath, rule: FillRule) -> Self {
        self.grouped(Ok(Group::Clip { path: path.clone(), rule }))
    }

    /// The figure as a group that is painted first and then laid on with an `opacity` from 0 to 1.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Page};
    ///
    /// let mut figure = Figure::new();
    /// figure.fill(&NormPath::circle((0.0, 0.0), 2.0)?, Color::BLACK);
    /// assert!(figure.faded(0.5).to_svg(&Page::new())?.contains(r#"opacity="0.5""#));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn faded(self, opacity: f64) -> Self {
        self.grouped(check::fraction("the opacity", opacity).map(Group::Opacity))
    }

    fn grouped(mut self, group: Result<Group>) -> Self {
        if let Ok(group) = &group {
            self.commands.push_front(Command::Begin(group.clone()));
        }
        self.step(group.map(|_| Self::of(Command::End)));
        self
    }

    pub(super) fn command_count(&self) -> usize {
        self.commands.len()
    }

    /// The tile of each fill and stroke that has one.
    pub(super) fn tilings(&self) -> impl Iterator<Item = &Tiling> {
        self.commands.iter().filter_map(|command| match command {
            Command::Fill { source: Source::Tiling(tiling), .. }
            | Command::Stroke { source: Source::Tiling(tiling), .. } => Some(&**tiling),
            _ => None,
        })
    }

    /// Visits each command with the map that applies to it.
    pub(super) fn walk(
        &self,
        outer: Affine,
        mut visit: impl FnMut(&Command, Affine) -> Result<()>,
    ) -> Result<()> {
        self.error.clone().map_or(Ok(()), Err)?;
        let mut map = outer;
        let mut enclosing = Vec::new();
        for command in &self.commands {
            visit(command, map)?;
            match command {
                Command::Begin(_) if enclosing.len() == MAX_GROUP_DEPTH => {
                    let message =
                        format!("groups are nested deeper than the limit of {MAX_GROUP_DEPTH}");
                    return Err(Error::new(ErrorKind::LimitExceeded, message));
                }
                Command::Begin(group) => {
                    enclosing.push(map);
                    map = if let Group::Transform(inner) = group {
                        check::affine(map * *inner)?
                    } else {
                        map
                    };
                }
                Command::End => map = enclosing.pop().unwrap_or(outer),
                _ => {}
            }
        }
        Ok(())
    }

    /// The exact box of the ink, or `None` if there is none. What is clipped counts as far as it
    /// lies in the box of its clip.
    ///
    /// # Errors
    /// The first mistake in drawing: a pen, paint, arrow, transform or opacity that is not valid.
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Stroke};
    ///
    /// let mut figure = Figure::new();
    /// assert_eq!(figure.bbox()?, None);
    /// figure.stroke(&NormPath::from_svg("M0 0 H8")?, &Stroke::new(-1.0), Color::BLACK);
    /// assert!(figure.bbox().is_err());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn bbox(&self) -> Result<Option<Rect>> {
        let everything = Rect::new(f64::MIN, f64::MIN, f64::MAX, f64::MAX);
        let mut all = None::<Rect>;
        let mut windows = vec![Some(everything)];
        self.walk(Affine::IDENTITY, |command, map| {
            let window = windows.last().copied().flatten();
            let within = |bounds: Option<Rect>| {
                bounds.zip(window).filter(|(a, b)| a.overlaps(*b)).map(|(a, b)| a.intersect(b))
            };
            let mut add = |ink: Option<Rect>| {
                all = all.into_iter().chain(within(ink)).reduce(|a, b| a.union(b))
            };
            match command {
                Command::Fill { path, .. } => add(path.transformed_bbox(map)?),
                Command::Stroke { path, style, .. } => {
                    add(path.transformed_stroke_bbox(style, map)?.filter(|_| style.width > 0.0))
                }
                Command::Begin(Group::Clip { path, .. }) => {
                    windows.push(within(path.transformed_bbox(map)?))
                }
                Command::Begin(_) => windows.push(window),
                Command::End => drop(windows.pop()),
                #[cfg(feature = "text")]
                Command::Words(_) => {}
            }
            Ok(())
        })?;
        Ok(all)
    }
}
