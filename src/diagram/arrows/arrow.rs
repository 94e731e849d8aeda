//! A shaft with heads.

use kurbo::Stroke;

use super::head::Head;
use super::shaft::Shaft;
use crate::diagram::Arrowhead;
use crate::measure::Position;
use crate::normpath::{NormPath, Side, Subpath};
use crate::stroke::check_stroke;
use crate::{check, prelude::*};

/// The share of a short path that shrunken heads take, so that some of the shaft still shows.
const HEADS_SHARE: f64 = 0.8;

/// A style of arrow: a pen, and heads at the ends or along the way.
///
/// The ink of a head at an end reaches exactly to that end, and the shaft stops inside the head. On
/// a path that is too short there is no shaft, unless the heads [shrink](Self::shrink_to_fit). A
/// subpath with no length has no direction, and gets no head. The ends are those of the whole path,
/// not of each subpath. Dashes are stretched a little, so that a whole one meets each head.
///
/// Draw it with [`Figure::arrow`](crate::Figure::arrow), or take its [parts](Self::along).
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Arrow {
    stroke: Stroke,
    start: Option<Arrowhead>,
    end: Option<Arrowhead>,
    inner: Vec<(Position, Arrowhead)>,
    separation: Option<f64>,
    shrinks: bool,
}

/// What an [`Arrow`] draws along one path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArrowParts {
    /// The shortened path, to be stroked with `shaft_stroke`.
    pub shaft: NormPath,
    /// The arrow's pen, with its dashes fitted. A double shaft comes cut into its dashes, with a
    /// solid pen.
    pub shaft_stroke: Stroke,
    /// All heads, to be stroked with `head_stroke`.
    pub heads: NormPath,
    /// A solid pen with sharp corners. It is as wide as the shaft's, unless the heads have shrunk.
    pub head_stroke: Stroke,
    /// The heads that are closed and not hollow, to be filled too.
    pub filled: NormPath,
}

impl Arrow {
    /// An arrow that is drawn with `stroke`, and has no heads yet.
    pub fn new(stroke: Stroke) -> Self {
        Self { stroke, start: None, end: None, inner: Vec::new(), separation: None, shrinks: false }
    }

    /// Sets the one head at the start, pointing back.
    pub fn start(self, head: Arrowhead) -> Self {
        Self { start: Some(head), ..self }
    }

    /// Sets the one head at the end.
    pub fn end(self, head: Arrowhead) -> Self {
        Self { end: Some(head), ..self }
    }

    /// Adds a head that is centred on `position` and points along the path. A bare number is a
    /// length; for a share of the way, use [`Position::Fraction`].
    pub fn at(mut self, position: impl Into<Position>, head: Arrowhead) -> Self {
        self.inner.push((position.into(), head));
        self
    }

    /// Draws the shaft as two lines whose middles are `separation` apart, as in ⇒. Each runs on
    /// until it meets the head.
    pub fn double_shaft(self, separation: f64) -> Self {
        Self { separation: Some(separation), ..self }
    }

    /// Scales the heads down, with their pen, where they would take more than four fifths of the
    /// path's length.
    ///
    /// ```
    /// use osculate::diagram::{Arrow, Arrowhead};
    /// use osculate::{NormPath, Stroke};
    ///
    /// let head = Arrowhead::triangle(5.0);
    /// let arrow = Arrow::new(Stroke::new(0.4)).start(head.clone()).end(head).shrink_to_fit();
    /// let heads = arrow.along(&NormPath::line((0.0, 0.0), (3.0, 0.0))?)?.heads;
    /// assert!(heads.subpath(0).unwrap().bbox().x1 < heads.subpath(1).unwrap().bbox().x0);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn shrink_to_fit(self) -> Self {
        Self { shrinks: true, ..self }
    }

    /// From one side of the shaft's ink to the other.
    #[cfg(feature = "text")]
    pub(in crate::diagram) fn shaft_width(&self) -> f64 {
        self.stroke.width + self.separation.unwrap_or(0.0)
    }

    /// The share of their size that the heads have on `path`.
    fn head_scale(&self, path: &NormPath) -> Result<f64> {
        if !self.shrinks {
            return Ok(1.0);
        }
        let mut wanted = 0.0;
        for head in
            self.start.iter().chain(&self.end).chain(self.inner.iter().map(|(_, head)| head))
        {
            wanted += head.template(self.stroke.width)?.ink_length(self.stroke.width)?;
        }
        let room = HEADS_SHARE * path.arclen();
        Ok(if room < wanted { room / wanted } else { 1.0 })
    }

    /// The arrow along `path`.
    ///
    /// # Errors
    /// If the pen or an option of a head is not valid, or a position is not on the path.
    pub fn along(&self, path: &NormPath) -> Result<ArrowParts> {
        check_stroke(&self.stroke)?;
        let width = self.stroke.width;
        let scale = self.head_scale(path)?;
        let template = |style: &Arrowhead| style.template(width)?.shrunk(scale, width);
        let at_end = |style: &Option<Arrowhead>, track: NormPath| match style {
            Some(style) => Head::at_end(style, &template(style)?, &track),
            None => Ok(None),
        };
        let start = at_end(&self.start, opened(path.subpaths().next()).reversed())?;
        let end = at_end(&self.end, opened(path.subpaths().next_back()))?;
        let shaft = Shaft { path, pen: &self.stroke, start: start.as_ref(), end: end.as_ref() };
        let (shaft, shaft_stroke) = match self.separation {
            Some(separation) => shaft.double(check::positive("the separation", separation)?)?,
            None => shaft.single()?,
        };

        let mut heads: Vec<Head> = start.into_iter().chain(end).collect();
        let measure = path.measure();
        for (position, style) in &self.inner {
            let template = template(style)?;
            let param = measure.require(*position, Side::After)?;
            let tip = measure.length_at(param).unwrap_or(0.0) + 0.5 * template.length();
            let tip = tip.min(measure.lengths_of(param.subpath).end);
            let from = measure.param_on(param.subpath, tip - 2.0 * template.length(), Side::After);
            let to = measure.param_on(param.subpath, tip, Side::Before).max(from);
            heads.extend(Head::at_end(style, &template, &path.part(from, to)?)?);
        }
        let filled = heads.iter().filter(|head| head.is_filled);
        let filled =
            filled.flat_map(|head| head.outline.subpaths()).filter(|part| part.is_closed());
        Ok(ArrowParts {
            shaft,
            shaft_stroke,
            filled: filled.map(Subpath::to_path).collect(),
            heads: heads.iter().map(|head| &head.outline).collect(),
            head_stroke: Arrowhead::pen(scale * width),
        })
    }
}

/// The subpath as an open path.
fn opened(subpath: Option<Subpath<'_>>) -> NormPath {
    let mut path = crate::normpath::Assembler::new();
    path.extend(subpath.into_iter().flat_map(Subpath::segments));
    path.finish_clamped()
}
