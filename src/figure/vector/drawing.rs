//! A figure as the operations that every vector format has.

use core::mem;

use kurbo::Size;

use super::pen::{NativePen, NativeStroke};
use super::retraced::without_retraced;
use crate::figure::page::PageLayout;
use crate::figure::paint::{Shading, Source, Tiling};
use crate::figure::sheet::{Effect, Mark, Region, SheetLimit, SheetPlacement, Stroked};
use crate::figure::{Color, Figure};
use crate::normpath::NormPath;
use crate::prelude::*;
use crate::query::FillRule;

/// How far a background and a group's box reach past what they hold, in points. A viewer rounds
/// them to whole pixels.
pub(super) const BLEED: f64 = 1.0;

/// How many of the latest patterns are searched for one that can be used again.
const REMEMBERED_PATTERNS: usize = 64;

pub(super) struct Drawing {
    pub size: Size,
    pub operations: Vec<DrawingStep>,
    /// What [`DrawingStep::Copies`] refers to, each with its first point at the origin.
    pub glyphs: Vec<Region>,
    /// What [`NativePaint::Pattern`] refers to. A tile's steps refer only to those before it.
    pub patterns: Vec<NativePattern>,
    reach: SheetLimit,
}

#[derive(Clone, Copy)]
pub(super) enum NativePaint {
    Color(Color),
    Pattern(usize),
}

pub(super) enum NativePattern {
    /// `bounds` holds all that it paints.
    Gradient {
        shading: Shading,
        bounds: Rect,
    },
    Tile(NativeTile),
}

pub(super) struct NativeTile {
    /// What it was made from.
    tiling: Tiling,
    /// That of the cell, whose corner is the origin, and whose sides are about as long as on the page.
    pub size: Size,
    pub operations: Vec<DrawingStep>,
    /// From the cell to what it paints.
    pub map: Affine,
}

/// No path in it is empty.
pub(super) enum DrawingStep {
    Fill {
        region: Region,
        paint: NativePaint,
    },
    /// Glyphs that do not touch each other.
    Copies {
        copies: Vec<GlyphCopy>,
        color: Color,
    },
    Stroke {
        path: NormPath,
        pen: NativePen,
        paint: NativePaint,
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
        let mut drawing = Self {
            size: layout.size,
            operations: Vec::new(),
            glyphs: Vec::new(),
            patterns: Vec::new(),
            reach: layout.placement.reach,
        };
        if let Some(color) = background {
            let path = NormPath::rect(layout.size.to_rect().inflate(BLEED, BLEED))?;
            drawing.fill(Region { path, rule: FillRule::NonZero }, NativePaint::Color(color));
        }
        drawing.add(figure.marks(layout.placement)?)?;
        Ok(drawing)
    }

    fn add(&mut self, marks: Vec<Mark>) -> Result<()> {
        for mark in marks {
            match mark {
                Mark::Fill { region, source } => {
                    if let Some(paint) = self.paint(&source, || Ok(region.path.bbox()))? {
                        self.fill(region, paint);
                    }
                }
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

    fn fill(&mut self, region: Region, paint: NativePaint) {
        let region = without_retraced(region);
        self.operations.extend(region.map(|region| DrawingStep::Fill { region, paint }));
    }

    fn stroke(&mut self, stroked: &Stroked) -> Result<()> {
        let Some(paint) = self.paint(&stroked.source, || stroked.bounds())? else { return Ok(()) };
        let native = NativeStroke::new(stroked)?;
        let has_parts = native.part_count() > 1;
        let has_own_map = native.strokes.iter().any(|(_, pen)| pen.map.is_some());
        match paint {
            NativePaint::Color(color) if has_parts && !color.is_opaque() => {
                let Some(bounds) = stroked.bounds()? else { return Ok(()) };
                // Faded as one, so that the parts do not show through each other.
                self.operations.push(DrawingStep::Fade { opacity: color.opacity(), bounds });
                self.add_parts(native, NativePaint::Color(color.with_alpha(u8::MAX)));
                self.operations.push(DrawingStep::EndFade);
            }
            // A pattern has no one opacity to fade by, and in SVG the pen's map would apply to it.
            NativePaint::Pattern(_) if has_parts || has_own_map => {
                self.add_parts(NativeStroke::outlined(stroked)?, paint)
            }
            _ => self.add_parts(native, paint),
        }
        Ok(())
    }

    fn add_parts(&mut self, native: NativeStroke, paint: NativePaint) {
        let strokes = native.strokes.into_iter();
        self.operations.extend(strokes.map(|(path, pen)| DrawingStep::Stroke { path, pen, paint }));
        self.fill(native.outline, paint);
    }

    /// The paint of a shape whose box `ink` gives, or `None` if nothing would show.
    fn paint(
        &mut self,
        source: &Source,
        ink: impl FnOnce() -> Result<Option<Rect>>,
    ) -> Result<Option<NativePaint>> {
        let index = match source {
            Source::Color(color) => return Ok(Some(NativePaint::Color(*color))),
            Source::Shading(shading) => ink()?.map(|ink| self.add_gradient(shading, ink)),
            Source::Tiling(tiling) => self.add_tile(tiling)?,
        };
        Ok(index.map(NativePaint::Pattern))
    }

    fn add_gradient(&mut self, new: &Shading, ink: Rect) -> usize {
        let ink = ink.intersect(self.size.to_rect()).inflate(BLEED, BLEED);
        for (index, pattern) in self.patterns.iter_mut().enumerate().rev().take(REMEMBERED_PATTERNS)
        {
            if let NativePattern::Gradient { shading, bounds } = pattern
                && shading == new
            {
                *bounds = bounds.union(ink);
                return index;
            }
        }
        self.patterns.push(NativePattern::Gradient { shading: new.clone(), bounds: ink });
        self.patterns.len() - 1
    }

    /// `None` if the tile is empty.
    fn add_tile(&mut self, tiling: &Tiling) -> Result<Option<usize>> {
        let mut latest = self.patterns.iter().enumerate().rev().take(REMEMBERED_PATTERNS);
        let is_same = |pattern: &NativePattern| matches!(pattern, NativePattern::Tile(tile) if tile.tiling.is_same(tiling));
        if let Some((index, _)) = latest.find(|(_, pattern)| is_same(pattern)) {
            return Ok(Some(index));
        }
        // Whole points are written exactly, so no error adds up from cell to cell.
        let size = tiling.cell_size().expand();
        let placement = SheetPlacement::of_cell(tiling, size.to_rect(), self.reach);
        let outer_size = mem::replace(&mut self.size, size);
        let outer_operations = mem::take(&mut self.operations);
        self.add(tiling.motif.figure.marks(placement)?)?;
        self.size = outer_size;
        let operations = mem::replace(&mut self.operations, outer_operations);
        if operations.is_empty() {
            return Ok(None);
        }
        let map = tiling.map_from_cell(size, Point::ZERO);
        let tile = NativeTile { tiling: tiling.clone(), size, operations, map };
        self.patterns.push(NativePattern::Tile(tile));
        Ok(Some(self.patterns.len() - 1))
    }
}
