//! A figure as the operations that every vector format has.

use kurbo::Size;

use super::pen::{NativePen, NativeStroke};
use super::retraced::without_retraced;
use crate::figure::page::PageLayout;
use crate::figure::sheet::{Effect, Mark, Region, Stroked};
use crate::figure::{Color, Figure};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// How far a background and a group's box reach past what they hold, in points. A viewer rounds
/// them to whole pixels.
pub(super) const BLEED: f64 = 1.0;

pub(super) struct Drawing {
    pub size: Size,
    pub operations: Vec<DrawingStep>,
    /// What [`DrawingStep::Copies`] refers to, each with its first point at the origin.
    pub glyphs: Vec<Region>,
}

/// No path in it is empty.
pub(super) enum DrawingStep {
    Fill {
        region: Region,
        color: Color,
    },
    /// Glyphs that do not touch each other.
    Copies {
        copies: Vec<GlyphCopy>,
        color: Color,
    },
    Stroke {
        path: NormPath,
        pen: NativePen,
        color: Color,
    },
    /// Until the matching `EndClip`.
    Clip(Region),
    EndClip,
    /// Until the matching `EndFade`.
    Fade {
        opacity: f64,
        #[cfg_attr(not(feature = "pdf"), expect(dead_code))]
        bounds: Rect,
    },
    EndFade,
}

pub(super) struct GlyphCopy {
    pub glyph: usize,
    pub origin: Point,
}

impl Drawing {
    pub fn new(figure: &Figure, layout: PageLayout, background: Option<Color>) -> Result<Self> {
        let mut drawing = Self { size: layout.size, operations: Vec::new(), glyphs: Vec::new() };
        if let Some(color) = background {
            let path = NormPath::rect(layout.size.to_rect().inflate(BLEED, BLEED))?;
            drawing.fill(Region { path, rule: FillRule::NonZero }, color);
        }
        drawing.add(figure.marks(layout.placement)?)?;
        Ok(drawing)
    }

    fn add(&mut self, marks: Vec<Mark>) -> Result<()> {
        for mark in marks {
            match mark {
                Mark::Fill { region, color } => self.fill(region, color),
                Mark::Stroke(stroked) => self.stroke(&stroked)?,
                Mark::Group { effect: Effect::Clip(region), marks, .. } => {
                    let Some(region) = without_retraced(region) else { continue };
                    self.operations.push(DrawingStep::Clip(region));
                    self.add(marks)?;
                    self.operations.push(DrawingStep::EndClip);
                }
                Mark::Group { effect: Effect::Fade(opacity), marks, bounds } => {
                    self.operations.push(DrawingStep::Fade { opacity, bounds });
                    self.add(marks)?;
                    self.operations.push(DrawingStep::EndFade);
                }
            }
        }
        Ok(())
    }

    fn fill(&mut self, region: Region, color: Color) {
        let region = without_retraced(region);
        self.operations.extend(region.map(|region| DrawingStep::Fill { region, color }));
    }

    fn stroke(&mut self, stroked: &Stroked) -> Result<()> {
        let native = NativeStroke::new(stroked)?;
        let color = stroked.color;
        let opaque = color.with_alpha(u8::MAX);
        if color == opaque || native.part_count() <= 1 {
            self.add_parts(native, color);
        } else if let Some(bounds) = stroked.bounds()? {
            // Faded as one, so that the parts do not show through each other.
            self.operations.push(DrawingStep::Fade { opacity: color.opacity(), bounds });
            self.add_parts(native, opaque);
            self.operations.push(DrawingStep::EndFade);
        }
        Ok(())
    }

    fn add_parts(&mut self, native: NativeStroke, color: Color) {
        let strokes = native.strokes.into_iter();
        self.operations.extend(strokes.map(|(path, pen)| DrawingStep::Stroke { path, pen, color }));
        self.fill(native.outline, color);
    }
}
