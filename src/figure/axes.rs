//! Drawing the axes and the key of a plot.

use kurbo::Stroke;

use super::{Color, Figure, Style};
use crate::diagram::Key;
#[cfg(feature = "math")]
use crate::diagram::{Arrow, Arrowhead, Axes};
use crate::normpath::NormPath;
use crate::prelude::*;

/// The length of an axis's head, in em.
#[cfg(feature = "math")]
const HEAD: f64 = 0.5;

/// The width of the grid's lines, as a share of the pen's.
#[cfg(feature = "math")]
const GRID_WIDTH: f64 = 0.5;

/// How much of the ink's colour the grid has, in percent.
#[cfg(feature = "math")]
const GRID_TINT: u8 = 25;

/// Half the height of the sample of an area, in em.
const SWATCH: f64 = 0.35;

/// What a row of a [`Key`] shows before its label (feature `text`).
///
/// | convert from | to show |
/// | --- | --- |
/// | `(&Stroke, Color)` | a short line, for a curve |
/// | [`Style`] | a small rectangle, for an area |
/// | [`Figure`] | that figure, with its origin in the middle, for the marks of data points |
#[derive(Clone, Debug, PartialEq)]
pub struct KeySample(Sample);

#[derive(Clone, Debug, PartialEq)]
enum Sample {
    Line(Stroke, Color),
    Area(Box<Style>),
    Mark(Figure),
}

impl From<(&Stroke, Color)> for KeySample {
    fn from((pen, color): (&Stroke, Color)) -> Self {
        Self(Sample::Line(pen.clone(), color))
    }
}

impl From<Style> for KeySample {
    fn from(style: Style) -> Self {
        Self(Sample::Area(Box::new(style)))
    }
}

impl From<Figure> for KeySample {
    fn from(mark: Figure) -> Self {
        Self(Sample::Mark(mark))
    }
}

impl Figure {
    /// Draws `axes` with `pen`, and their labels in the style `text`, all in `ink` (feature `math`).
    /// A grid is thinner and paler. For other looks, draw their [parts](Axes::parts) yourself.
    ///
    /// ```
    /// use osculate::diagram::{Axes, Axis};
    /// use osculate::{Color, Figure, Rect, Stroke, text::TextStyle};
    ///
    /// let (x, y) = (Axis::linear(0.0..=6.0).title("$t$"), Axis::linear(-1.0..=1.0));
    /// let axes = Axes::new(Rect::new(0.0, 0.0, 200.0, 100.0), x, y)?;
    /// let (pen, mut figure) = (Stroke::new(0.5), Figure::new());
    /// figure.axes(&axes, &TextStyle::new(9.0), &pen, Color::BLACK);
    /// figure.stroke(&axes.graph(f64::sin)?, &pen, Color::BLUE);
    /// assert!(figure.bbox()?.unwrap().contains_rect(axes.window()));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[cfg(feature = "math")]
    pub fn axes(
        &mut self,
        axes: &Axes,
        text: &crate::text::TextStyle,
        pen: &Stroke,
        ink: Color,
    ) -> &mut Self {
        let drawn = axes.parts(text).map(|parts| {
            let mut drawn = Self::new();
            if !parts.grid.is_empty() {
                let thin = Stroke { width: GRID_WIDTH * pen.width, ..pen.clone() };
                drawn.stroke(&parts.grid, &thin, ink.tint(GRID_TINT));
            }
            drawn.stroke(&NormPath::concat([parts.frame, parts.ticks]), pen, ink);
            let arrow = Arrow::new(pen.clone()).end(Arrowhead::barbed(HEAD * parts.em));
            for line in &parts.arrows {
                drawn.arrow(line, &arrow, ink);
            }
            for label in parts.tick_labels.iter().flatten().chain(&parts.titles) {
                drawn.label(label, ink);
            }
            drawn
        });
        self.step(drawn)
    }

    /// Draws the labels of `key` in `ink`, and before them the `samples`, one for each row (feature
    /// `text`). To hide what lies behind it, draw its [frame](Key::frame) first.
    ///
    /// ```
    /// use osculate::figure::{KeySample, Style};
    /// use osculate::{Color, Figure, NormPath, Stroke, diagram::Key, text::TextStyle};
    ///
    /// let text = TextStyle::new(10.0);
    /// let key = Key::new([text.label("measured")?, text.label("model")?, text.label("doubt")?])?;
    /// let mut dot = Figure::new();
    /// dot.fill(&NormPath::circle((0.0, 0.0), 1.5)?, Color::BLACK);
    /// let band = Style::new().fill(Color::BLUE.tint(20));
    /// let samples: [KeySample; 3] = [dot.into(), (&Stroke::new(1.0), Color::BLUE).into(), band.into()];
    ///
    /// let ink = Figure::new().key(&key, samples, Color::BLACK).bbox()?.unwrap();
    /// assert!((ink.x0 - 4.5).abs() < 1e-9); // The round cap of the line.
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn key(
        &mut self,
        key: &Key,
        samples: impl IntoIterator<Item = impl Into<KeySample>>,
        ink: Color,
    ) -> &mut Self {
        let samples = samples.into_iter().take(key.labels().len() + 1).map(Into::into);
        self.step(drawn_key(key, samples.collect(), ink))
    }
}

fn drawn_key(key: &Key, samples: Vec<KeySample>, ink: Color) -> Result<Figure> {
    let rows = key.labels().len();
    if samples.len() != rows {
        return Err(Error::invalid(format!(
            "the key has {rows} rows, and needs a sample for each"
        )));
    }
    let mut drawn = Figure::new();
    for ((line, label), KeySample(sample)) in key.samples().iter().zip(key.labels()).zip(samples) {
        let place = line.bbox().unwrap_or_default();
        match sample {
            Sample::Line(pen, color) => drawn.stroke(line, &pen, color),
            Sample::Area(style) => {
                drawn.shape(&NormPath::rect(place.inflate(0.0, SWATCH * label.size()))?, &style)
            }
            Sample::Mark(mark) => drawn.draw(mark.translated(place.center().to_vec2())),
        }
        .label(label, ink);
    }
    Ok(drawn)
}
