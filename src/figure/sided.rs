//! Strokes inside or outside a closed path.

use kurbo::Stroke;

use super::{Figure, Paint};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;
use crate::stroke::StrokeSide;

impl Figure {
    /// Strokes one `side` of a closed path (feature `boolean`). The figure's box has the ink's own,
    /// which is [`sided_stroke_bbox`](NormPath::sided_stroke_bbox).
    ///
    /// ```
    /// use osculate::{Color, Figure, NormPath, Stroke, stroke::StrokeSide};
    ///
    /// let button = NormPath::from_svg("M0 0 H40 V10 H0 Z")?;
    /// let mut figure = Figure::new();
    /// figure.sided_stroke(&button, &Stroke::new(2.0), StrokeSide::Inside, Color::BLACK);
    /// assert_eq!(figure.bbox()?, button.bbox());
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn sided_stroke(
        &mut self,
        path: &NormPath,
        style: &Stroke,
        side: StrokeSide,
        paint: impl Into<Paint>,
    ) -> &mut Self {
        self.step(sided_stroke(path, style, side, paint.into()))
    }
}

fn sided_stroke(path: &NormPath, style: &Stroke, side: StrokeSide, paint: Paint) -> Result<Figure> {
    let mut figure = Figure::new();
    if !style.dash_pattern.is_empty() {
        // What a clip cuts off the dashes would still count in the figure's box.
        figure.fill_paint(&path.fine_sided_outline(style, side)?, paint);
        return Ok(figure);
    }
    let wide = path.two_sided(style)?;
    let window = match side {
        StrokeSide::Inside => path.fine_fill()?,
        StrokeSide::Outside => {
            let ink = path.stroke_bbox(&wide)?.unwrap_or_default();
            let margin = ink.size().max_side();
            NormPath::rect(ink.inflate(margin, margin))?.difference(path)?
        }
    };
    figure.stroke_paint(path, &wide, paint);
    Ok(figure.clipped(&window, FillRule::NonZero))
}
