//! How much of a stroke a viewer can be left to draw. The rest becomes an outline.

use kurbo::{Cap, Join, Stroke};

use super::dashes::{DashedStretch, Division, NativeDashes, Pattern};
use super::number::SPECK;
use crate::figure::sheet::{OUTLINE_TOLERANCE, Region, Stroked};
use crate::normpath::{NormPath, Subpath};
use crate::numeric::norm;
use crate::prelude::*;
use crate::query::FillRule;

/// How far from round a pen may be, as a share of its width, and count as round.
const ROUNDNESS: f64 = 1e-9;

/// The least area of an elliptical pen, as a share of the round one's. Viewers invert its map, in
/// single precision.
const FLATTEST_PEN: f64 = 0.01;

/// Viewers refuse a miter limit below 1, and no written corner is sharp enough for one above this.
const MAX_MITER_LIMIT: f64 = 1e6;

/// A pen as the formats have it.
#[derive(Clone)]
pub(super) struct NativePen {
    pub width: f64,
    pub cap: Cap,
    pub join: Join,
    pub miter_limit: f64,
    pub dashes: Option<NativeDashes>,
    /// From the path's coordinates to the page, if the pen is an ellipse there.
    pub map: Option<Affine>,
}

/// A stroke in parts, whose ink together is its own.
pub(super) struct NativeStroke {
    /// No path is empty.
    pub strokes: Vec<(NormPath, NativePen)>,
    pub outline: Region,
}

impl NativeStroke {
    pub fn new(stroked: &Stroked) -> Result<Self> {
        let outlined = || Self::outlined(stroked);
        let Some(pen) = NativePen::solid(stroked) else { return outlined() };
        let scale = stroked.scale();
        let to_pen = if pen.map.is_some() { Affine::scale(scale) } else { stroked.map };
        let path = stroked.path.transformed(to_pen)?;
        if !path.subpaths().all(|subpath| pen.can_draw(subpath)) {
            return outlined();
        }
        let mut parts = Parts::new(pen);
        if stroked.style.dash_pattern.is_empty() {
            parts.solid.push(path);
        } else {
            let Some(pattern) = Pattern::new(&stroked.style, scale) else { return outlined() };
            let Stroke { dash_offset, dash_pattern, .. } = &stroked.style;
            for (source, subpath) in stroked.path.subpaths().zip(path.subpaths()) {
                // Cut from the very numbers that an image's are, so that rounding decides alike.
                let cut =
                    || source.to_path().dashed(*dash_offset, dash_pattern)?.transformed(to_pen);
                let subpath = subpath.to_path();
                let division = pattern.divide(&subpath, &parts.pen, cut)?;
                parts.add_dashed(&subpath, division)?;
            }
            parts.dashes = pattern.native(&path, &parts.pen);
        }
        Ok(parts.finish())
    }

    pub fn outlined(stroked: &Stroked) -> Result<Self> {
        Ok(Self { strokes: Vec::new(), outline: stroked.outline()? })
    }

    pub fn part_count(&self) -> usize {
        self.strokes.len() + usize::from(!self.outline.path.is_empty())
    }
}

impl NativePen {
    /// The stroke's pen without its dashes, if the formats have such a pen.
    fn solid(stroked: &Stroked) -> Option<Self> {
        let Stroked { style, map, .. } = stroked;
        let scale = stroked.scale();
        let [a, b, c, d, ..] = map.as_coeffs();
        let [x_axis, y_axis] = [Vec2::new(a / scale, b / scale), Vec2::new(c / scale, d / scale)];
        let distortion = norm(x_axis.turn_90() - y_axis).min(norm(x_axis.turn_90() + y_axis));
        let shape = Affine::new([x_axis.x, x_axis.y, y_axis.x, y_axis.y, 0.0, 0.0]);
        let width = style.width * scale;
        let is_native = style.start_cap == style.end_cap
            && width >= SPECK
            && x_axis.cross(y_axis).abs() >= FLATTEST_PEN;
        is_native.then(|| Self {
            width,
            cap: style.start_cap,
            join: style.join,
            miter_limit: style.miter_limit.clamp(1.0, MAX_MITER_LIMIT),
            dashes: None,
            map: (distortion > ROUNDNESS).then(|| shape.with_translation(map.translation())),
        })
    }

    /// Whether `subpath` keeps its direction when it is written, or needs none.
    fn can_draw(&self, subpath: Subpath<'_>) -> bool {
        let has_only_round_joins = self.join == Join::Round || subpath.is_point();
        self.cap == Cap::Round && has_only_round_joins || subpath.bbox().size().max_side() >= SPECK
    }

    fn outline(&self, path: &NormPath) -> Result<NormPath> {
        let style = Stroke::new(self.width)
            .with_caps(self.cap)
            .with_join(self.join)
            .with_miter_limit(self.miter_limit);
        path.stroke_outline(&style, OUTLINE_TOLERANCE)?.transformed(self.map.unwrap_or_default())
    }
}

/// The subpaths of a stroke, sorted by how they are drawn.
struct Parts {
    pen: NativePen,
    /// The pattern at the stroke's own offset.
    dashes: Option<NativeDashes>,
    /// Dashed from that offset.
    from_offset: Vec<NormPath>,
    /// Dashed from the start of the pattern.
    from_zero: Vec<NormPath>,
    solid: Vec<NormPath>,
    outlines: Vec<NormPath>,
}

impl Parts {
    fn new(pen: NativePen) -> Self {
        let [from_offset, from_zero, solid, outlines] = Default::default();
        Self { pen, dashes: None, from_offset, from_zero, solid, outlines }
    }

    fn add_dashed(&mut self, path: &NormPath, division: Division) -> Result<()> {
        match division.run {
            Some(DashedStretch::FromOffset(run)) => self.from_offset.push(run),
            Some(DashedStretch::FromZero(run)) => self.from_zero.push(run),
            None => {}
        }
        for piece in division.pieces {
            if self.pen.can_draw(piece.nth(0)) {
                self.solid.push(piece);
            } else {
                self.outlines.push(self.speck_outline(&piece, path)?);
            }
        }
        Ok(())
    }

    /// The outline of a very short `dash` of `path`. One of no length faces along the path.
    fn speck_outline(&self, dash: &NormPath, path: &NormPath) -> Result<NormPath> {
        let dash_start = dash.nth(0).start();
        let foot = dash.nth(0).is_point().then(|| path.nearest(dash_start)).flatten();
        let Some(frame) = foot.and_then(|foot| path.frame_at(foot.param)) else {
            return self.pen.outline(dash);
        };
        let map = self.pen.map.unwrap_or_default() * frame.to_affine();
        let dot = NormPath::line(Point::ZERO, Point::ZERO)?;
        NativePen { map: Some(map), ..self.pen.clone() }.outline(&dot)
    }

    fn finish(self) -> NativeStroke {
        let restarted = self.dashes.clone().map(|dashes| NativeDashes { offset: 0.0, ..dashes });
        let strokes =
            [(self.from_offset, self.dashes), (self.from_zero, restarted), (self.solid, None)]
                .into_iter()
                .filter(|(paths, _)| !paths.is_empty())
                .map(|(paths, dashes)| {
                    (NormPath::concat(paths), NativePen { dashes, ..self.pen.clone() })
                });
        let outline = Region { path: NormPath::concat(self.outlines), rule: FillRule::NonZero };
        NativeStroke { strokes: strokes.collect(), outline }
    }
}
