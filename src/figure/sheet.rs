//! A figure with its transforms carried out, which is what every format starts from.

use core::mem;

use kurbo::Stroke;

use super::Figure;
use super::canvas::{Command, Group};
use super::paint::{Source, Tiling};
use crate::limits::MAX_COORDINATE;
use crate::normpath::NormPath;
use crate::numeric::{max_abs, norm};
use crate::query::FillRule;
use crate::{check, prelude::*};

/// How far the outline of a stroke may stray, in points or pixels. It is a twentieth of the
/// thinnest line whose ink eight bits can tell.
pub(super) const OUTLINE_TOLERANCE: f64 = 0.002;

/// The finest tolerance asked of an outline, as a share of its coordinates: ten times the limit.
const FINEST_TOLERANCE: f64 = 1e-12;

/// Where a figure goes on a sheet, whose unit is the point or the pixel.
#[derive(Clone, Copy)]
pub(super) struct SheetPlacement {
    /// The figure is moved by this first, so that no digits are lost far from the origin.
    pub shift: Vec2,
    /// Then it is mapped by this.
    pub map: Affine,
    pub reach: SheetLimit,
}

/// How far from the sheet's corner anything may lie.
#[derive(Clone, Copy)]
pub(super) struct SheetLimit {
    pub limit: f64,
    pub unit: &'static str,
}

pub(super) enum Mark {
    Fill {
        region: Region,
        source: Source,
    },
    Stroke(Stroked),
    /// Only a group with ink is kept, and `bounds` holds that ink.
    Group {
        effect: Effect,
        marks: Vec<Mark>,
        bounds: Rect,
    },
}

/// What a path fills.
pub(super) struct Region {
    pub path: NormPath,
    pub rule: FillRule,
}

pub(super) enum Effect {
    Clip(Region),
    /// An opacity below 1.
    Fade(f64),
}

/// A stroke in the figure's own units, in which its pen is round, and moved close to the origin.
pub(super) struct Stroked {
    pub path: NormPath,
    pub style: Stroke,
    /// On the sheet.
    pub source: Source,
    /// From the path to the sheet.
    pub map: Affine,
}

impl Figure {
    /// What the figure puts on a sheet, from the bottom up.
    pub(super) fn marks(&self, placement: SheetPlacement) -> Result<Vec<Mark>> {
        let mut marks = Vec::new();
        let mut enclosing = Vec::new();
        self.walk(Affine::translate(placement.shift), |command, inner| {
            match command {
                Command::Fill { path, rule, source } => {
                    let region = placement.region(path, *rule, inner)?;
                    let source = placement.source(source, inner)?;
                    marks.extend(source.map(|source| Mark::Fill { region, source }));
                }
                Command::Stroke { path, style, source } => {
                    marks.extend(placement.stroke(path, style, source, inner)?.map(Mark::Stroke));
                }
                #[cfg(feature = "text")]
                Command::Words(_) => {}
                Command::Begin(group) => {
                    let effect = placement.effect(group, inner)?;
                    enclosing.push(effect.map(|effect| (effect, mem::take(&mut marks))));
                }
                Command::End => {
                    if let Some((effect, outer)) = enclosing.pop().flatten() {
                        let members = mem::replace(&mut marks, outer);
                        marks.extend(Mark::group(effect, members)?);
                    }
                }
            }
            Ok(())
        })?;
        Ok(marks)
    }
}

impl SheetPlacement {
    /// Puts the cell of a tile's figure on `target`.
    pub fn of_cell(tiling: &Tiling, target: Rect, reach: SheetLimit) -> Self {
        let cell = tiling.motif.cell;
        let [x, y] = [target.width() / cell.width(), target.height() / cell.height()];
        let map = Affine::scale_non_uniform(x, y).then_translate(target.origin().to_vec2());
        Self { shift: -cell.origin().to_vec2(), map, reach }
    }

    /// `None` if it paints nothing.
    fn source(&self, source: &Source, inner: Affine) -> Result<Option<Source>> {
        let Some(own) = source.map() else { return Ok(Some(source.clone())) };
        let map = self.map * (inner * own);
        let placed = source.on_sheet(map)?;
        // A tile's far corner does no harm, since any other cell can stand for that one.
        let count = if let Source::Tiling(_) = source { 4 } else { 6 };
        for coefficient in &map.as_coeffs()[..count] {
            self.reach.check(coefficient.abs())?;
        }
        Ok(placed)
    }

    pub fn region(&self, path: &NormPath, rule: FillRule, inner: Affine) -> Result<Region> {
        let path = path.mapped(|point| self.map * (inner * point))?;
        self.reach.check(path.magnitude())?;
        Ok(Region { path, rule })
    }

    fn effect(&self, group: &Group, inner: Affine) -> Result<Option<Effect>> {
        Ok(match *group {
            Group::Clip { ref path, rule } => Some(Effect::Clip(self.region(path, rule, inner)?)),
            Group::Opacity(opacity) if opacity < 1.0 => Some(Effect::Fade(opacity)),
            Group::Opacity(_) | Group::Transform(_) => None,
        })
    }

    /// `None` if the stroke has no path, no width or no paint.
    fn stroke(
        &self,
        path: &NormPath,
        style: &Stroke,
        source: &Source,
        inner: Affine,
    ) -> Result<Option<Stroked>> {
        let Some(Rect { x0, y0, x1, y1 }) = path.control_box() else { return Ok(None) };
        let Some(source) = self.source(source, inner)? else { return Ok(None) };
        // Taking off the box's nearest point to the origin makes no coordinate larger.
        let origin = Point::new(0_f64.clamp(x0, x1), 0_f64.clamp(y0, y1));
        let corner = self.map * (inner * origin);
        let map = check::affine((self.map * inner).with_translation(corner.to_vec2()))?;
        let path = path.translated(-origin.to_vec2())?;
        let stroked = Stroked { path, style: style.clone(), source, map };
        let width = self.reach.check(style.width * stroked.scale())?;
        let mapped = stroked.path.points().iter().map(|&point| max_abs((map * point).to_vec2()));
        self.reach.check(mapped.fold(0.0, f64::max))?;
        Ok((width > 0.0).then_some(stroked))
    }
}

impl SheetLimit {
    pub fn check(self, distance: f64) -> Result<f64> {
        let Self { limit, unit } = self;
        if distance <= limit {
            return Ok(distance);
        }
        let message = format!("the figure reaches {distance:.1e} {unit}; the limit is {limit:e}");
        Err(Error::new(ErrorKind::LimitExceeded, message))
    }
}

impl Mark {
    /// `None` if nothing of the group shows.
    pub fn group(effect: Effect, marks: Vec<Self>) -> Result<Option<Self>> {
        let boxes = marks.iter().map(Self::bounds).collect::<Result<Vec<_>>>()?;
        let ink = boxes.into_iter().flatten().reduce(|a, b| a.union(b));
        let bounds = match &effect {
            Effect::Clip(clip) => ink
                .zip(clip.path.bbox())
                .filter(|(a, b)| a.overlaps(*b))
                .map(|(a, b)| a.intersect(b)),
            Effect::Fade(_) => ink,
        };
        Ok(bounds.map(|bounds| Self::Group { effect, marks, bounds }))
    }

    pub fn bounds(&self) -> Result<Option<Rect>> {
        match self {
            Self::Fill { region, .. } => Ok(region.path.bbox()),
            Self::Stroke(stroked) => stroked.bounds(),
            Self::Group { bounds, .. } => Ok(Some(*bounds)),
        }
    }
}

impl Stroked {
    /// The longer of the images of the two unit vectors.
    pub fn scale(&self) -> f64 {
        let [a, b, c, d, ..] = self.map.as_coeffs();
        norm(Vec2::new(a, b)).max(norm(Vec2::new(c, d)))
    }

    pub fn bounds(&self) -> Result<Option<Rect>> {
        self.path.transformed_stroke_bbox(&self.style, self.map)
    }

    /// The ink, on the sheet.
    pub fn outline(&self) -> Result<Region> {
        let tolerance = (OUTLINE_TOLERANCE / self.scale())
            .max(FINEST_TOLERANCE * (self.path.magnitude() + self.style.width))
            .min(MAX_COORDINATE);
        let path = self.path.stroke_outline(&self.style, tolerance)?.transformed(self.map)?;
        Ok(Region { path, rule: FillRule::NonZero })
    }
}
