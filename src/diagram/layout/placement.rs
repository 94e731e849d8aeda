//! Where a label goes on a path.

use super::place::step_aside;
use crate::diagram::clearance::resolvable;
use crate::measure::Position;
use crate::normpath::{Frame, NormPath, Param, Side};
use crate::text::{Align, Label};
use crate::{check, prelude::*};

/// The gap, in em, unless one is given.
const GAP: f64 = 0.4;

/// A direction this near to vertical counts as vertical, so that rounding cannot flip a label.
const VERTICAL: f64 = 1e-9;

/// How far the track of curved text may stray, in em.
const TRACK_TOLERANCE: f64 = 1e-3;

/// Where [`Label::placed`] puts a label. Each constant sets it level and 0.4 em from the path.
///
/// The gap is measured from the label's [`body`](Label::body), so labels beside a row of arrows
/// share a baseline. Ink may reach into it as into the padding of a [`Border`](crate::diagram::Border).
///
/// ```
/// use osculate::{NormPath, diagram::Placement, text::TextStyle};
///
/// let line = NormPath::line((50.0, 0.0), (0.0, 0.0))?;
/// let label = TextStyle::new(10.0).label("gap")?.placed(&line, Placement::ABOVE.sloped())?;
/// assert!((label.baseline().midpoint() - kurbo::Point::new(25.0, 4.0)).hypot() < 1e-6);
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Placement {
    bearing: Bearing,
    position: Position,
    gap: Option<f64>,
    course: Course,
    align: Align,
    is_upright: bool,
}

/// Where the label lies, seen from the path.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Bearing {
    Left,
    Right,
    Above,
    Below,
    On,
    Behind,
    Ahead,
}

/// How the baseline runs.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Course {
    Level,
    Sloped,
    Curved,
}

impl Placement {
    /// To the left, as the path runs.
    pub const LEFT: Self = Self::new(Bearing::Left, Position::MIDDLE);
    /// To the right, as the path runs.
    pub const RIGHT: Self = Self::new(Bearing::Right, Position::MIDDLE);
    /// On the upper side, whichever way the path runs; to the west where it is vertical.
    pub const ABOVE: Self = Self::new(Bearing::Above, Position::MIDDLE);
    /// On the lower side, whichever way the path runs; to the east where it is vertical.
    pub const BELOW: Self = Self::new(Bearing::Below, Position::MIDDLE);
    /// With its axis on the path. An [`Edge`](crate::diagram::Edge) leaves a gap for it.
    pub const ON: Self = Self::new(Bearing::On, Position::MIDDLE);
    /// Before the start, in line with the path.
    pub const BEFORE: Self = Self::new(Bearing::Behind, Position::START);
    /// After the end, in line with the path.
    pub const AFTER: Self = Self::new(Bearing::Ahead, Position::END);

    const fn new(bearing: Bearing, position: Position) -> Self {
        Self {
            bearing,
            position,
            gap: None,
            course: Course::Level,
            align: Align::Center,
            is_upright: true,
        }
    }

    /// Where along the path. The default is the middle, or for `BEFORE` and `AFTER` their end. A bare
    /// number is a length; for a share of the way, use [`Position::Fraction`].
    pub fn at(self, position: impl Into<Position>) -> Self {
        Self { position: position.into(), ..self }
    }

    /// The distance from the path, which must be positive.
    pub const fn gap(self, gap: f64) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Turns the label to the path's tangent, or against it if it would stand on its head.
    pub const fn sloped(self) -> Self {
        Self { course: Course::Sloped, ..self }
    }

    /// Turns each letter to follow the path, against its direction if the middle of the text would
    /// stand on its head. A formula is turned as a whole. The label's lines and boxes are then those
    /// of straight text that touches the curve at its middle.
    ///
    /// Text that is too long goes round a closed path, and straight on from an open one. `BEFORE` and
    /// `AFTER` are only sloped.
    pub const fn curved(self) -> Self {
        Self { course: Course::Curved, ..self }
    }

    /// Lets sloped or curved text run the way of the path, even if it then stands on its head.
    pub const fn allow_upside_down(self) -> Self {
        Self { is_upright: false, ..self }
    }

    /// With `Start` the label begins at the position and lies along the path from there, and with
    /// `End` it lies before the position, whichever way it reads. The default is `Center`. `BEFORE` and
    /// `AFTER` have no such choice.
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    fn gap_for(&self, label: &Label) -> Result<f64> {
        check::positive("the gap", self.gap.unwrap_or(GAP * label.size()))
    }

    fn is_past_end(&self) -> bool {
        matches!(self.bearing, Bearing::Behind | Bearing::Ahead)
    }

    /// The unit vector from the path to the label, or zero.
    fn outwards(&self, frame: Frame) -> Vec2 {
        match self.bearing {
            Bearing::Left => frame.normal(),
            Bearing::Right => -frame.normal(),
            Bearing::Above => readable(frame.tangent).turn_90(),
            Bearing::Below => -readable(frame.tangent).turn_90(),
            Bearing::On => Vec2::ZERO,
            Bearing::Behind => -frame.tangent,
            Bearing::Ahead => frame.tangent,
        }
    }

    /// The direction of text that follows `tangent`.
    fn reading(&self, tangent: Vec2) -> Vec2 {
        if self.is_upright { readable(tangent) } else { tangent }
    }

    /// What a `label` that lies on its path hides of it.
    pub(crate) fn cover(&self, label: &Label) -> Result<Option<NormPath>> {
        if self.bearing != Bearing::On {
            return Ok(None);
        }
        let gap = self.gap_for(label)?;
        let cover = NormPath::rounded_rect(label.core(gap).inset(gap), gap)?;
        cover.transformed(label.placement()).map(Some)
    }

    fn straight(&self, label: &Label, path: &NormPath) -> Result<Label> {
        let gap = self.gap_for(label)?;
        let frame = frame_at(path, self.position)?;
        let label = if self.course == Course::Level {
            label.clone()
        } else {
            let upright = Frame { tangent: self.reading(frame.tangent), ..frame };
            label.moved(upright.to_affine() * label.placement().inverse())?
        };
        let core = NormPath::rect(label.core(gap))?.transformed(label.placement())?;
        let length = core.extent(frame.tangent)?.map_or(0.0, |extent| extent.width());
        let lead = frame.tangent * (self.align.lead() * length);
        let mut shift = frame.point + lead - label.axis().midpoint();
        if self.bearing != Bearing::On {
            let core = core.translated(shift)?;
            let foot = if self.is_past_end() { frame.point } else { frame.point + lead };
            shift += step_aside(&core, path, foot, self.outwards(frame), gap)?;
        }
        label.translated(shift)
    }

    fn along_curve(&self, label: &Label, path: &NormPath) -> Result<Label> {
        let gap = self.gap_for(label)?;
        let param = path.measure().require(self.position, Side::After)?;
        let frame = frame_at(path, self.position)?;
        let middle = label.middle_frame(path, self.position, self.align)?;
        let reading = self.reading(middle.tangent);
        let outwards = self.outwards(middle);

        // Letters are spaced along their axis, so that a bend neither crowds nor spreads them.
        let core = label.core(gap);
        let axis = label.axis_height();
        let is_over_path = outwards.dot(reading.turn_90()) > 0.0;
        let clearance = gap + if is_over_path { axis - core.y0 } else { core.y1 - axis };
        let offset = clearance * outwards.dot(middle.normal());
        let (mut track, mut start) = subpath_at(path, param);
        if self.bearing != Bearing::On {
            let tolerance = resolvable(TRACK_TOLERANCE * label.size(), &track);
            let parallel = track.parallel(offset, tolerance)?;
            let foot =
                parallel.nearest(frame.point + frame.normal() * offset).ok_or_else(|| {
                    Error::new(ErrorKind::NoSolution, "there is no room for text on that side")
                })?;
            (track, start) = subpath_at(&parallel, foot.param);
        }
        if reading == middle.tangent {
            return label.curved(&track, Position::Length(start), self.align, axis);
        }
        let align = match self.align {
            Align::Start => Align::End,
            Align::Center => Align::Center,
            Align::End => Align::Start,
        };
        label.curved(&track.reversed(), Position::FromEnd(start), align, axis)
    }
}

/// The subpath that holds `param`, and the length along it to there.
fn subpath_at(path: &NormPath, param: Param) -> (NormPath, f64) {
    let subpath = path.nth(param.subpath).to_path();
    let length = subpath.measure().length_at(Param::clamped(0, param.segment, param.t()));
    (subpath, length.unwrap_or(0.0))
}

/// Whichever of `direction` and its opposite goes right, or else up.
fn readable(direction: Vec2) -> Vec2 {
    let lean = if direction.x.abs() > VERTICAL { direction.x } else { direction.y };
    if lean < 0.0 { -direction } else { direction }
}

/// A point faces right.
fn frame_at(path: &NormPath, position: Position) -> Result<Frame> {
    let param = path.measure().require(position, Side::After)?;
    let point = path.nth(param.subpath).start();
    Ok(path.frame_at(param).unwrap_or(Frame {
        point,
        tangent: Vec2::new(1.0, 0.0),
        curvature: 0.0,
    }))
}

impl Label {
    /// The label moved to `placement` on `path`. Unless it is curved or on the path, it goes out
    /// until it is clear of all of the path. A path that is only a point faces right, so `BEFORE` and
    /// `AFTER` are to its west and east.
    ///
    /// # Errors
    /// If the gap is not positive, the position is not on the path, or curved text has only a point;
    /// [`ErrorKind::NoSolution`] if a bend leaves no room for curved text.
    pub fn placed(&self, path: &NormPath, placement: Placement) -> Result<Self> {
        // Past its ends, a path goes straight on.
        if placement.course == Course::Curved && !placement.is_past_end() {
            placement.along_curve(self, path)
        } else {
            placement.straight(self, path)
        }
    }
}
