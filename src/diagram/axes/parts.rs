//! The lines, ticks and labels of axes.

use core::f64::consts::FRAC_PI_2;

use super::axis::Axis;
use super::ticks::Division;
use super::window::Axes;
use crate::bounds::Anchor;
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::text::{Label, TextStyle};

// All of these lengths are in em.
const TICK: f64 = 0.35;
const MINOR_TICK: f64 = 0.2;
/// Between a label and its axis, and between a title and the labels.
const GAP: f64 = 0.45;
/// How far a crossed axis runs on past the window, to carry its head.
const OVERRUN: f64 = 1.2;
/// The least room between two labels of an axis.
const LABEL_ROOM: f64 = 0.8;
/// The least step between ticks that is tried.
const LEAST_STEP: f64 = 2.2;

/// More steps than this are no easier to read, however long the axis is.
const MOST_STEPS: f64 = 16.0;

/// What [`Axes`] look like, in the page's coordinates.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AxesParts {
    /// The box. It is empty for crossed axes.
    pub frame: NormPath,
    /// The x axis and the y axis, each running the way that its values rise, to be drawn as arrows.
    /// There are none for a box.
    pub arrows: Vec<NormPath>,
    /// The ticks of both axes.
    pub ticks: NormPath,
    /// The lines of the grid, if it was asked for.
    pub grid: NormPath,
    /// The labels of the x axis, and those of the y axis. Round ticks come in the order of their values.
    pub tick_labels: [Vec<Label>; 2],
    /// The titles that the axes have.
    pub titles: Vec<Label>,
    /// The size of the text, which the heads of the arrows should suit.
    pub(crate) em: f64,
}

/// One axis as it lies on the page.
struct Ruler<'a> {
    axis: &'a Axis,
    /// From the start of its range to the end.
    line: Line,
    /// The unit vector from the line towards its labels.
    outwards: Vec2,
    /// The point of a label that faces the line.
    anchor: Anchor,
    text: &'a TextStyle,
    em: f64,
}

/// The ticks of one axis, with their places on its line.
struct Graduation {
    major: Vec<Point>,
    minor: Vec<Point>,
    labels: Vec<Label>,
}

impl Axes {
    /// The lines, ticks and labels, in sizes that suit `text` (feature `math`).
    ///
    /// Ticks are at multiples of 1, 2 or 5 times a power of ten, or at powers of ten on a long
    /// logarithmic axis. They are as close as their labels allow. Where axes cross, a label that
    /// would run into the other axis or into its labels is left out.
    ///
    /// # Errors
    /// As [`TextStyle::tex`], for a title or the name of a tick.
    ///
    /// ```
    /// use osculate::diagram::{Axes, Axis};
    /// use osculate::{Rect, text::TextStyle};
    ///
    /// let window = Rect::new(0.0, 0.0, 150.0, 60.0);
    /// let axes = Axes::new(window, Axis::linear(-1.0..=1.0), Axis::linear(0.0..=20.0))?;
    /// let [across, up] = axes.parts(&TextStyle::new(10.0))?.tick_labels;
    /// assert_eq!((across.len(), up.len()), (5, 3));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn parts(&self, text: &TextStyle) -> Result<AxesParts> {
        let em = text.label("")?.size();
        let window = self.window();
        let Rect { x0, y0, x1, y1 } = window;
        let (x, y) = match self.is_crossed {
            true => (self.page_x(0.0).clamp(x0, x1), self.page_y(0.0).clamp(y0, y1)),
            false => (x0, y0),
        };
        let ruler = |axis, line, outwards, anchor| Ruler { axis, line, outwards, anchor, text, em };
        let rulers = [
            ruler(&self.x, Line::new((x0, y), (x1, y)), Vec2::new(0.0, -1.0), Anchor::North),
            ruler(&self.y, Line::new((x, y0), (x, y1)), Vec2::new(-1.0, 0.0), Anchor::East),
        ];
        let mut graduations = [rulers[0].graduation()?, rulers[1].graduation()?];
        let mut arrows = Vec::new();
        if self.is_crossed {
            let lines = rulers.each_ref().map(Ruler::arrow);
            arrows =
                lines.iter().map(|line| NormPath::line(line.p0, line.p1)).collect::<Result<_>>()?;
            let mut taken = vec![Rect::from_points(lines[1].p0, lines[1].p1)];
            graduations[0].leave_out(&taken, em);
            taken = graduations[0].labels.iter().map(extent).collect();
            taken.push(Rect::from_points(lines[0].p0, lines[0].p1));
            graduations[1].leave_out(&taken, em);
        }

        let (mut ticks, mut grid, mut titles) = (Vec::new(), Vec::new(), Vec::new());
        for (ruler, graduation) in rulers.iter().zip(&graduations) {
            let inwards = -ruler.outwards;
            let depth = inwards.dot(window.size().to_vec2());
            for (places, length) in
                [(&graduation.major, TICK * em), (&graduation.minor, MINOR_TICK * em)]
            {
                let spans = match self.is_crossed {
                    true => vec![[-0.5 * length, 0.5 * length]],
                    false => vec![[0.0, length], [depth, depth - length]],
                };
                for (&place, [from, to]) in
                    places.iter().flat_map(|at| spans.iter().map(move |span| (at, span)))
                {
                    ticks.push(NormPath::line(place + inwards * *from, place + inwards * *to)?);
                }
            }
            for &place in graduation.major.iter().filter(|_| self.has_grid) {
                let start = place - inwards * inwards.dot(place - window.origin());
                grid.push(NormPath::line(start, start + inwards * depth)?);
            }
            if let Some(title) = &ruler.axis.title {
                let title = set(text, "the title", title)?;
                titles.push(match self.is_crossed {
                    true => ruler.title_at_tip(&title)?,
                    false => ruler.title_beyond(&title, &graduation.labels)?,
                });
            }
        }
        Ok(AxesParts {
            frame: if self.is_crossed { NormPath::new() } else { NormPath::rect(window)? },
            arrows,
            ticks: NormPath::concat(ticks),
            grid: NormPath::concat(grid),
            tick_labels: graduations.map(|graduation| graduation.labels),
            titles,
            em,
        })
    }
}

/// An error quotes the `source`, since a plot has many texts.
fn set(text: &TextStyle, role: &str, source: &str) -> Result<Label> {
    text.tex(source).map_err(|error| error.within(&format!("{role} `{source}`")))
}

/// The box of a label's body and ink.
fn extent(label: &Label) -> Rect {
    label.bbox().map_or(label.body(), |ink| ink.union(label.body()))
}

impl Graduation {
    /// Drops the labels that come near to what is `taken`.
    fn leave_out(&mut self, taken: &[Rect], em: f64) {
        let room = |label: &Label| extent(label).inset(0.5 * GAP * em);
        self.labels.retain(|label| taken.iter().all(|&rect| !rect.overlaps(room(label))));
    }
}

impl Ruler<'_> {
    fn place(&self, value: f64) -> Point {
        self.line.p0 + (self.line.p1 - self.line.p0) * self.axis.share(value).clamp(0.0, 1.0)
    }

    /// The ticks that were asked for, or else the finest round ones whose labels have room.
    fn graduation(&self) -> Result<Graduation> {
        if let Some(ticks) = &self.axis.ticks {
            let ticks = ticks.iter().filter(|tick| self.axis.shows(tick.value)).cloned().collect();
            return self.graduated(&Division { ticks, minor: Vec::new() });
        }
        let length = crate::numeric::distance(self.line.p0, self.line.p1);
        let room = |label: &Label| extent(label).inset(0.5 * LABEL_ROOM * self.em);
        for division in self.axis.divisions((length / (LEAST_STEP * self.em)).min(MOST_STEPS)) {
            let graduation = self.graduated(&division)?;
            if graduation.labels.windows(2).all(|pair| !room(&pair[0]).overlaps(room(&pair[1]))) {
                return Ok(graduation);
            }
        }
        Err(Error::new(ErrorKind::Numerical, "no round number lies on the axis"))
    }

    fn graduated(&self, division: &Division) -> Result<Graduation> {
        let major: Vec<Point> = division.ticks.iter().map(|tick| self.place(tick.value)).collect();
        let mut labels = Vec::new();
        for (tick, &place) in division.ticks.iter().zip(&major) {
            labels.push(set(self.text, "the tick", &tick.name)?.at(self.anchor, place)?);
        }
        // All move out alike, so that they keep one baseline.
        let shift = self.outwards * (GAP * self.em + self.reach(&labels, -self.outwards));
        Ok(Graduation {
            labels: labels.iter().map(|label| label.translated(shift)).collect::<Result<_>>()?,
            minor: division.minor.iter().map(|&value| self.place(value)).collect(),
            major,
        })
    }

    /// How far `labels` reach from the line in a `direction` across it, and at least 0.
    fn reach(&self, labels: &[Label], direction: Vec2) -> f64 {
        let corners = labels
            .iter()
            .map(extent)
            .flat_map(|rect| [rect.origin(), Point::new(rect.x1, rect.y1)]);
        corners.map(|corner| direction.dot(corner - self.line.p0)).fold(0.0, f64::max)
    }

    /// The line as an arrow towards greater values.
    fn arrow(&self) -> Line {
        let line = if self.axis.start < self.axis.end { self.line } else { self.line.reversed() };
        let along = crate::numeric::unit(line.p1 - line.p0).unwrap_or_default();
        Line::new(line.p0, line.p1 + along * (OVERRUN * self.em))
    }

    fn title_at_tip(&self, title: &Label) -> Result<Label> {
        let Line { p0, p1 } = self.arrow();
        title.placed(&NormPath::line(p0, p1)?, crate::diagram::Placement::AFTER)
    }

    /// The title along the middle of the axis, outside its `labels`.
    fn title_beyond(&self, title: &Label, labels: &[Label]) -> Result<Label> {
        let title =
            if self.anchor == Anchor::East { title.rotated(FRAC_PI_2)? } else { title.clone() };
        let title = title.at(self.anchor, self.line.midpoint())?;
        let own = self.reach(core::slice::from_ref(&title), -self.outwards);
        title.translated(self.outwards * (self.reach(labels, self.outwards) + GAP * self.em + own))
    }
}
