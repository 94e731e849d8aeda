//! Drawing the axes and the key of a plot.

use kurbo::Stroke;

use super::{Color, Figure};
use crate::diagram::Key;
#[cfg(feature = "math")]
use crate::diagram::{Arrow, Arrowhead, Axes};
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

impl Figure {
    /// Draws `axes` with `pen`, and their labels in the style `text`, all in `ink` (feature `math`).
    /// A grid is thinner and paler. For other looks, draw their [parts](Axes::parts) yourself.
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
            drawn.stroke(&crate::NormPath::concat([parts.frame, parts.ticks]), pen, ink);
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

    /// Draws the labels of `key` in `ink`, and its samples with the `pens` and colours of their
    /// curves, one for each row (feature `text`). A wide pen with butt caps stands for an area.
    pub fn key<'a>(
        &mut self,
        key: &Key,
        pens: impl IntoIterator<Item = (&'a Stroke, Color)>,
        ink: Color,
    ) -> &mut Self {
        let rows = key.labels().len();
        let pens: Vec<(&Stroke, Color)> = pens.into_iter().take(rows + 1).collect();
        if pens.len() != rows {
            let message = format!("the key has {rows} rows, and needs a pen for each");
            return self.step(Err(Error::invalid(message)));
        }
        let mut drawn = Self::new();
        for ((sample, label), (pen, color)) in key.samples().iter().zip(key.labels()).zip(pens) {
            drawn.stroke(sample, pen, color).label(label, ink);
        }
        self.draw(drawn)
    }
}
