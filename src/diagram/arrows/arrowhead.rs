//! The shapes of arrowheads.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI};

use kurbo::{Cap, Join, Stroke};

use crate::normpath::{NormPath, ROUNDING};
use crate::{check, prelude::*};

/// The head of an [`Arrow`](crate::diagram::Arrow).
///
/// Its `size` is its length. It is stroked with the arrow's pen, and filled too if it is closed, so
/// its ink is longer by the miter of its tip.
///
/// ```
/// use osculate::diagram::{Arrow, Arrowhead};
/// use osculate::Stroke;
///
/// let arrow = Arrow::new(Stroke::new(0.4)).end(Arrowhead::swept(2.4));
/// let injection = arrow.clone().start(Arrowhead::hook(2.8));
/// let surjection = arrow.clone().end(Arrowhead::swept(2.4).doubled());
/// let inheritance = arrow.end(Arrowhead::triangle(6.0).hollow());
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Arrowhead {
    kind: HeadKind,
    size: f64,
    angle: f64,
    constriction: f64,
    is_hollow: bool,
    is_reversed: bool,
    is_mirrored: bool,
    is_doubled: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum HeadKind {
    Bent,
    Barbed,
    Open,
    Swept,
    Diamond,
    Dot,
    Bar,
    Hook,
    Custom { shape: NormPath, shaft_end: f64 },
}

/// A head that points right along the x axis, and whose ink ends at the origin.
pub(super) struct Template {
    pub outline: NormPath,
    /// How far before the origin the outline itself ends.
    pub overshoot: f64,
    /// How far before the origin the shaft stops.
    pub inset: f64,
    /// How far before the origin the axis should cross the path; 0 to follow its tangent.
    pub chord: f64,
    pub bends: bool,
}

/// The share of a head's length over which its direction is taken, so that the shaft enters in the
/// middle even where it runs on to the tip.
const CHORD_SHARE: f64 = 0.7;

/// The sides of a wide bent head are no longer than its size over this.
const LEAST_COSINE: f64 = 0.6;

impl Arrowhead {
    fn new(kind: HeadKind, size: f64) -> Self {
        Self {
            kind,
            size,
            angle: FRAC_PI_4,
            constriction: 0.8,
            is_hollow: false,
            is_reversed: false,
            is_mirrored: false,
            is_doubled: false,
        }
    }

    /// A barbed head whose sides bend with the path, as PyX draws it. Where the path turns
    /// sharply within the head, it bends less than the path, and keeps its shape.
    pub fn bent(size: f64) -> Self {
        Self::new(HeadKind::Bent, size)
    }

    /// A barbed head with straight sides.
    pub fn barbed(size: f64) -> Self {
        Self::new(HeadKind::Barbed, size).constriction(0.7)
    }

    /// A triangle.
    pub fn triangle(size: f64) -> Self {
        Self::barbed(size).constriction(1.0)
    }

    /// Two straight strokes.
    pub fn open(size: f64) -> Self {
        Self::new(HeadKind::Open, size).angle(1.0)
    }

    /// Two strokes that curve outwards, as on the arrows of mathematical type.
    pub fn swept(size: f64) -> Self {
        Self::new(HeadKind::Swept, size).angle(1.6)
    }

    /// A diamond.
    pub fn diamond(size: f64) -> Self {
        Self::new(HeadKind::Diamond, size).angle(1.1)
    }

    /// A disc, `size` across.
    pub fn dot(size: f64) -> Self {
        Self::new(HeadKind::Dot, size)
    }

    /// A stroke across the path, `size` long.
    pub fn bar(size: f64) -> Self {
        Self::new(HeadKind::Bar, size)
    }

    /// A half circle, `size` across, that curls back to the right of the way that it points. At the
    /// start of an arrow it makes ↪.
    pub fn hook(size: f64) -> Self {
        Self::new(HeadKind::Hook, size)
    }

    /// Your own `shape`, drawn pointing right along the x axis. The shaft stops at x = `shaft_end`.
    pub fn custom(shape: NormPath, shaft_end: f64) -> Self {
        let size = shape.bbox().map_or(0.0, |bounds| bounds.width());
        Self::new(HeadKind::Custom { shape, shaft_end }, size)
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

    /// Leaves a closed head unfilled. The shaft then stops at its back.
    pub fn hollow(self) -> Self {
        Self { is_hollow: true, ..self }
    }

    /// Turns the head round, to point at the shaft. At the start of an arrow it makes ↣.
    pub fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }

    /// Mirrors the head in the shaft, which puts a hook on the other side.
    pub fn mirrored(self) -> Self {
        Self { is_mirrored: !self.is_mirrored, ..self }
    }

    /// Draws a second head close behind the first, as in ↠.
    pub fn doubled(self) -> Self {
        Self { is_doubled: true, ..self }
    }

    pub(super) fn is_filled(&self) -> bool {
        !self.is_hollow
    }

    /// The pen for the heads of an arrow whose shaft is `width` wide.
    pub(super) fn pen(width: f64) -> Stroke {
        Stroke::new(width).with_join(Join::Miter).with_miter_limit(1000.0).with_caps(Cap::Round)
    }

    /// The head for a pen of `width`, if its options are valid.
    pub(super) fn template(&self, width: f64) -> Result<Template> {
        if !(0.01..=3.0).contains(&self.angle) || !(0.0..=2.0).contains(&self.constriction) {
            return Err(Error::invalid(
                "an arrowhead's angle must be from 0.01 to 3, and its constriction from 0 to 2",
            ));
        }
        check::non_negative("the arrowhead's size", self.size)?;
        let (mut outline, mut shaft_end) = self.shape()?;
        let on_axis = outline.x_extent_in(-ROUNDING * self.size..=ROUNDING * self.size)?;
        let mut back = on_axis.map_or(shaft_end, |extent| extent.min.point.x);
        let front = on_axis.map_or(shaft_end, |extent| extent.max.point.x);
        let depth = front - back;
        let sign = |is_flipped| if is_flipped { -1.0 } else { 1.0 };
        outline = outline.transformed(Affine::scale_non_uniform(
            sign(self.is_reversed),
            sign(self.is_mirrored),
        ))?;
        if self.is_reversed {
            back = -front;
            shaft_end = back;
        }

        let tip = outline.bbox().map_or(0.0, |bounds| bounds.x1);
        let reach = outline.stroke_bbox(&Self::pen(width))?.map_or(0.0, |ink| ink.x1);
        let mut step = 0.0;
        if self.is_doubled {
            // Closed heads touch, and open ones leave room between their strokes.
            step = if outline.is_closed() { depth } else { 0.5 * self.size + width };
            outline = NormPath::concat([&outline, &outline.translated((-step, 0.0))?]);
        }
        if self.is_hollow && outline.subpaths().any(|subpath| subpath.is_closed()) {
            shaft_end = back - step;
        } else if self.is_reversed {
            shaft_end -= if outline.is_closed() { step } else { 0.0 };
        }
        let inset = (reach - shaft_end).max(0.0);
        let chord = match self.kind {
            _ if self.size == 0.0 => 0.0,
            HeadKind::Bar => 0.0,
            HeadKind::Hook | HeadKind::Dot => inset,
            _ => inset.max(CHORD_SHARE * self.size + step),
        };
        Ok(Template {
            outline: outline.translated((-reach, 0.0))?,
            overshoot: reach - tip,
            inset,
            chord,
            bends: self.kind == HeadKind::Bent,
        })
    }

    /// The shape before any variation, pointing right, and the x at which the shaft stops if the shape is filled.
    fn shape(&self) -> Result<(NormPath, f64)> {
        let size = self.size;
        let (sine, cosine) = (0.5 * self.angle).sin_cos();
        let side =
            size / if self.kind == HeadKind::Bent { cosine.max(LEAST_COSINE) } else { cosine };
        let half = side * sine;
        let barbs = [(-side * cosine, half), (0.0, 0.0), (-side * cosine, -half)];
        Ok(match &self.kind {
            HeadKind::Bent | HeadKind::Barbed => {
                let notch = -size * self.constriction;
                (NormPath::polygon(barbs.into_iter().chain([(notch, 0.0)]))?, notch)
            }
            HeadKind::Open => (NormPath::polyline(barbs)?, 0.0),
            HeadKind::Swept => {
                let barb = |y: f64| {
                    NormPath::builder()
                        .move_to((-size, y))
                        .curve_to((-0.82 * size, 0.4 * y), (-0.4 * size, 0.1 * y), (0.0, 0.0))
                        .build()
                };
                (NormPath::concat([barb(half)?, barb(-half)?]), 0.0)
            }
            HeadKind::Diamond => (
                NormPath::polygon([
                    (0.0, 0.0),
                    (-0.5 * size, 0.5 * half),
                    (-size, 0.0),
                    (-0.5 * size, -0.5 * half),
                ])?,
                -0.5 * size,
            ),
            HeadKind::Dot => (NormPath::ellipse((0.0, 0.0), (0.5 * size, 0.5 * size), PI)?, 0.0),
            HeadKind::Bar => (NormPath::line((0.0, -0.5 * size), (0.0, 0.5 * size))?, 0.0),
            HeadKind::Hook => {
                let radius = 0.5 * size;
                let curl = NormPath::builder().arc((0.0, -radius), radius, -FRAC_PI_2, FRAC_PI_2);
                (curl.build()?, 0.0)
            }
            HeadKind::Custom { shape, shaft_end } => {
                (shape.clone(), check::number("the shaft's end", *shaft_end)?)
            }
        })
    }
}
