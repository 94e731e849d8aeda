//! The shapes of arrowheads.

use core::f64::consts::{FRAC_PI_4, PI};

use kurbo::{Cap, Join, Stroke};

use crate::measure::Position;
use crate::normpath::NormPath;
use crate::numeric::unit;
use crate::{check, prelude::*};

/// The head of an [`Arrow`](super::Arrow).
///
/// Its `size` is its length. It is stroked with the arrow's pen, and filled too if it is closed, so
/// its ink is longer by the miter of its tip.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Arrowhead {
    kind: Kind,
    size: f64,
    angle: f64,
    constriction: f64,
}

#[derive(Clone, Debug, PartialEq)]
enum Kind {
    Bent,
    Barbed,
    Open,
    Swept,
    Diamond,
    Dot,
    Bar,
    Custom { shape: NormPath, shaft_end: f64 },
}

/// A head in place.
pub(super) struct Head {
    pub outline: NormPath,
    /// How much of the path's end the shaft leaves out.
    pub inset: f64,
}

impl Arrowhead {
    fn new(kind: Kind, size: f64) -> Self {
        Self { kind, size, angle: FRAC_PI_4, constriction: 0.8 }
    }

    /// A barbed head whose sides bend with the path, as PyX draws it.
    pub fn bent(size: f64) -> Self {
        Self::new(Kind::Bent, size)
    }

    /// A barbed head with straight sides.
    pub fn barbed(size: f64) -> Self {
        Self::new(Kind::Barbed, size).constriction(0.7)
    }

    /// A triangle.
    pub fn triangle(size: f64) -> Self {
        Self::barbed(size).constriction(1.0)
    }

    /// Two straight strokes.
    pub fn open(size: f64) -> Self {
        Self::new(Kind::Open, size).angle(1.0)
    }

    /// Two strokes that curve outwards, as on the arrows of mathematical type.
    pub fn swept(size: f64) -> Self {
        Self::new(Kind::Swept, size).angle(1.6)
    }

    /// A diamond.
    pub fn diamond(size: f64) -> Self {
        Self::new(Kind::Diamond, size).angle(1.1)
    }

    /// A disc, `size` across.
    pub fn dot(size: f64) -> Self {
        Self::new(Kind::Dot, size)
    }

    /// A stroke across the path, `size` long.
    pub fn bar(size: f64) -> Self {
        Self::new(Kind::Bar, size)
    }

    /// Your own `shape`, drawn pointing right along the x axis. The shaft stops at x = `shaft_end`.
    pub fn custom(shape: NormPath, shaft_end: f64) -> Self {
        let size = shape.bbox().map_or(0.0, |bounds| bounds.width());
        Self::new(Kind::Custom { shape, shaft_end }, size)
    }

    /// The whole angle at the tip, in radians, from 0.01 to 3. It is π/4 for the barbed heads.
    pub fn angle(self, angle: f64) -> Self {
        Self { angle, ..self }
    }

    /// How far back from the tip a barbed head's notch lies, as a share of its size, from 0 to 2. At
    /// 1 there is no notch. It is 0.8 for a bent head, 0.7 for a barbed one and 1 for a triangle.
    pub fn constriction(self, constriction: f64) -> Self {
        Self { constriction, ..self }
    }

    /// The pen for the heads of an arrow whose shaft is `width` wide.
    pub(super) fn pen(width: f64) -> Stroke {
        Stroke::new(width).with_join(Join::Miter).with_miter_limit(1000.0).with_caps(Cap::Round)
    }

    /// About how long the head is with its stroke, if its options are valid.
    pub(super) fn length(&self, width: f64) -> Result<f64> {
        if !(0.01..=3.0).contains(&self.angle) || !(0.0..=2.0).contains(&self.constriction) {
            return Err(Error::invalid(
                "an arrowhead's angle must be from 0.01 to 3, and its constriction from 0 to 2",
            ));
        }
        Ok(check::non_negative("the arrowhead's size", self.size)? + self.overshoot(width))
    }

    /// How far the miter of the tip reaches.
    fn overshoot(&self, width: f64) -> f64 {
        0.5 * width / (0.5 * self.angle).sin()
    }

    /// The head whose ink ends at the end of `track`, an open subpath with a length.
    pub(super) fn at_end(&self, track: &NormPath, width: f64) -> Result<Head> {
        // A track that is too short is led in by a line.
        let track = track.extended((2.0 * self.length(width)? - track.arclen()).max(0.0), 0.0)?;
        let end = track.open_end(track.end_param().unwrap_or_default())?;
        let measure = track.measure().beyond(crate::measure::Beyond::Clamp);
        let back = |length: f64| measure.point_at(Position::FromEnd(length)).unwrap_or(end.point);
        let Some((shape, shaft_end)) = self.straight_shape()? else {
            let (overshoot, half) = (self.overshoot(width), 0.5 * self.angle);
            let spine = measure.part(
                Position::FromEnd(overshoot + self.size / half.cos().max(0.6)),
                Position::FromEnd(overshoot),
            )?;
            let Ok(tip) = spine.open_end(spine.end_param().unwrap_or_default()) else {
                return Ok(Head { outline: NormPath::new(), inset: 0.0 });
            };
            let side = |angle: f64| spine.transformed(Affine::rotate_about(angle, tip.point));
            let inset = overshoot + self.constriction * self.size;
            let outline = side(-half)?
                .joined(&side(half)?.reversed())
                .joined(&NormPath::polyline([back(inset)])?)
                .closed();
            // On a curve the miter runs off the path by a little.
            return Ok(Head {
                outline: outline.translated(end.point - (tip.point + tip.tangent * overshoot))?,
                inset,
            });
        };
        let reach = shape.stroke_bbox(&Self::pen(width))?.map_or(0.0, |ink| ink.x1);
        let inset = (reach - shaft_end).max(0.0);
        // Along the chord, so that the shaft enters in the middle.
        let chord = unit(end.point - back(inset.max(0.7 * self.size)))
            .filter(|_| self.kind != Kind::Bar && self.size > 0.0);
        let frame = crate::Frame { tangent: chord.unwrap_or(end.tangent), ..end };
        Ok(Head {
            outline: shape.transformed(frame.to_affine() * Affine::translate((-reach, 0.0)))?,
            inset,
        })
    }

    /// The shape pointing right, and the x at which the shaft stops; `None` for a bent head.
    fn straight_shape(&self) -> Result<Option<(NormPath, f64)>> {
        let (size, half) = (self.size, self.size * (0.5 * self.angle).tan());
        let barbs = [(-size, half), (0.0, 0.0), (-size, -half)];
        Ok(Some(match &self.kind {
            Kind::Bent => return Ok(None),
            Kind::Barbed => {
                let notch = -size * self.constriction;
                (NormPath::polygon(barbs.into_iter().chain([(notch, 0.0)]))?, notch)
            }
            Kind::Open => (NormPath::polyline(barbs)?, 0.0),
            Kind::Swept => {
                let barb = |y: f64| {
                    NormPath::builder()
                        .move_to((-size, y))
                        .curve_to((-0.82 * size, 0.4 * y), (-0.4 * size, 0.1 * y), (0.0, 0.0))
                        .build()
                };
                (NormPath::concat([barb(half)?, barb(-half)?]), 0.0)
            }
            Kind::Diamond => (
                NormPath::polygon([
                    (0.0, 0.0),
                    (-0.5 * size, 0.5 * half),
                    (-size, 0.0),
                    (-0.5 * size, -0.5 * half),
                ])?,
                -0.5 * size,
            ),
            Kind::Dot => (NormPath::ellipse((0.0, 0.0), (0.5 * size, 0.5 * size), PI)?, 0.0),
            Kind::Bar => (NormPath::line((0.0, -0.5 * size), (0.0, 0.5 * size))?, 0.0),
            Kind::Custom { shape, shaft_end } => {
                (shape.clone(), check::number("the shaft's end", *shaft_end)?)
            }
        }))
    }
}
