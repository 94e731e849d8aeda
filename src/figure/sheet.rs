//! A figure reduced to what every format can draw, in the coordinates of its page.

use kurbo::{Cap, Join, Size, Stroke};

use super::canvas::{Command, Group};
use super::{Color, Figure, Page};
use crate::limits::MAX_PAGE_COORDINATE;
use crate::normpath::NormPath;
use crate::numeric::norm;
use crate::prelude::*;
use crate::query::FillRule;
use crate::svg::Number;

/// How far an outline may stray, in points.
const TOLERANCE: f64 = 0.002;

pub(super) struct Sheet {
    pub size: Size,
    pub marks: Vec<Mark>,
}

pub(super) enum Mark {
    /// The path is not empty.
    Fill {
        path: NormPath,
        rule: FillRule,
        color: Color,
    },
    /// The path is not empty, and has no points.
    Stroke {
        path: NormPath,
        pen: SolidPen,
        color: Color,
    },
    /// Until the matching `EndClip`. The path is not empty.
    Clip {
        path: NormPath,
        rule: FillRule,
    },
    EndClip,
    /// Until the matching `EndFade`.
    Fade(f64),
    EndFade,
}

#[derive(Clone, Copy)]
pub(super) struct SolidPen {
    pub width: f64,
    pub cap: Cap,
    pub join: Join,
    /// At least 1.
    pub miter_limit: f64,
}

/// A number to a ten-thousandth, with no exponent, as every format allows it.
pub(super) fn number(value: f64) -> Number {
    Number { value, decimals: Some(4) }
}

impl Sheet {
    pub fn new(figure: &Figure, page: &Page) -> Result<Self> {
        let layout = page.layout(figure.bbox()?)?;
        let mut sheet = Self { size: layout.size, marks: Vec::new() };
        check_reach(layout.size.max_side())?;
        if let Some(color) = page.background {
            // Past the edge, since an image rounds its size up.
            sheet.fill(
                NormPath::rect(layout.size.to_rect().inset(1.0))?,
                FillRule::NonZero,
                color.checked()?,
            )?;
        }
        let mut endings: Vec<Option<Mark>> = Vec::new();
        figure.walk(Affine::translate(layout.shift), |command, map| {
            let placed = |path: &NormPath| path.transformed(map)?.transformed(layout.map);
            match command {
                Command::Fill { path, rule, color } => sheet.fill(placed(path)?, *rule, *color)?,
                Command::Stroke { path, style, color } => {
                    sheet.stroke(path, style, *color, [map, layout.map])?
                }
                Command::Begin(Group::Transform(_)) => endings.push(None),
                Command::Begin(Group::Clip { path, rule }) => {
                    let path = if path.is_empty() {
                        NormPath::line((0.0, 0.0), (1.0, 0.0))?
                    } else {
                        placed(path)?
                    };
                    check_reach(path.magnitude())?;
                    sheet.marks.push(Mark::Clip { path, rule: *rule });
                    endings.push(Some(Mark::EndClip));
                }
                &Command::Begin(Group::Opacity(opacity)) => {
                    sheet.marks.extend((opacity < 1.0).then_some(Mark::Fade(opacity)));
                    endings.push((opacity < 1.0).then_some(Mark::EndFade));
                }
                Command::End => sheet.marks.extend(endings.pop().flatten()),
            }
            Ok(())
        })?;
        Ok(sheet)
    }

    fn fill(&mut self, path: NormPath, rule: FillRule, color: Color) -> Result<()> {
        check_reach(path.magnitude())?;
        self.marks.extend((!path.is_empty()).then_some(Mark::Fill { path, rule, color }));
        Ok(())
    }

    /// Adds a stroke of a path that is yet to pass through both `maps`.
    fn stroke(
        &mut self,
        path: &NormPath,
        style: &Stroke,
        color: Color,
        maps: [Affine; 2],
    ) -> Result<()> {
        let placed = |path: &NormPath| path.transformed(maps[0])?.transformed(maps[1]);
        let [a, b, c, d, ..] = (maps[1] * maps[0]).as_coeffs();
        let (x_axis, y_axis) = (Vec2::new(a, b), Vec2::new(c, d));
        let scale = norm(x_axis).max(norm(y_axis));
        let width = check_reach(style.width * scale)?;
        let dashes = placed(&path.dashed(style.dash_offset, &style.dash_pattern)?)?;
        check_reach(dashes.magnitude())?;
        if width == 0.0 || dashes.is_empty() {
            return Ok(());
        }
        let is_round =
            norm(x_axis.turn_90() - y_axis).min(norm(x_axis.turn_90() + y_axis)) <= 1e-9 * scale;
        // Written to a ten-thousandth, anything shorter loses its direction, and anything thinner its width.
        let is_speck = |subpath: crate::Subpath<'_>| subpath.bbox().size().max_side() < 0.01;
        if !is_round
            || style.start_cap != style.end_cap
            || width < 0.01
            || dashes.subpaths().any(is_speck)
        {
            let tolerance = (TOLERANCE / scale)
                .max(1e-12 * (path.magnitude() + style.width))
                .min(crate::limits::MAX_COORDINATE);
            return self.fill(
                placed(&path.stroke_outline(style, tolerance)?)?,
                FillRule::NonZero,
                color,
            );
        }
        let pen = SolidPen {
            width,
            cap: style.start_cap,
            join: style.join,
            miter_limit: style.miter_limit.clamp(1.0, 1e6),
        };
        self.marks.push(Mark::Stroke { path: dashes, pen, color });
        Ok(())
    }
}

fn check_reach(points: f64) -> Result<f64> {
    if points <= MAX_PAGE_COORDINATE {
        return Ok(points);
    }
    let message =
        format!("the figure reaches {points:.1e} points; the limit is {MAX_PAGE_COORDINATE:e}");
    Err(Error::new(ErrorKind::LimitExceeded, message))
}
