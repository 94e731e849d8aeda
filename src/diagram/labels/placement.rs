//! Where a label goes on a path.

use crate::measure::Position;
use crate::normpath::{Frame, NormPath};
use crate::text::{Align, Label};
use crate::{check, prelude::*};

/// The gap, in em, unless one is given.
const GAP: f64 = 0.4;

/// A direction this near to vertical counts as vertical, so that rounding cannot flip a label.
const VERTICAL: f64 = 1e-9;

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
    pub(super) bearing: Bearing,
    pub(super) position: Position,
    gap: Option<f64>,
    pen_width: f64,
    pub(super) course: Course,
    pub(super) align: Align,
    is_upright: bool,
}

/// Where the label lies, seen from the path.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Bearing {
    Left,
    Right,
    Above,
    Below,
    On,
    Behind,
    Ahead,
    /// By its unit vector.
    Compass(Vec2),
}

/// How the baseline runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Course {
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
    /// Due north of the place, however the path runs there.
    pub const NORTH: Self = Self::compass(0.0, 1.0);
    /// Due east of the place, with its axis at that height, however the path runs there.
    pub const EAST: Self = Self::compass(1.0, 0.0);
    /// Due south of the place, however the path runs there.
    pub const SOUTH: Self = Self::compass(0.0, -1.0);
    /// Due west of the place, with its axis at that height, however the path runs there.
    pub const WEST: Self = Self::compass(-1.0, 0.0);

    const fn compass(x: f64, y: f64) -> Self {
        Self::new(Bearing::Compass(Vec2::new(x, y)), Position::MIDDLE)
    }

    const fn new(bearing: Bearing, position: Position) -> Self {
        Self {
            bearing,
            position,
            gap: None,
            pen_width: 0.0,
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

    /// Measures the gap from the side of a pen of this `width`. By a point, that is from a dot of
    /// this diameter. An [`Edge`](crate::diagram::Edge) needs none, since it asks its arrow.
    pub const fn pen_width(self, width: f64) -> Self {
        Self { pen_width: width, ..self }
    }

    /// Turns the label to the path's tangent, or against it if it would stand on its head.
    pub const fn sloped(self) -> Self {
        Self { course: Course::Sloped, ..self }
    }

    /// Turns each letter to follow the path, against its direction if the middle of the text would
    /// stand on its head. A formula is turned as a whole. The label's lines and boxes are then those
    /// of straight text that touches the curve at its middle.
    ///
    /// Text that is too long goes round a closed path, and straight on from an open one. It
    /// follows on into a subpath that starts where the last one ends. Past an end and by the compass,
    /// it is only sloped.
    pub const fn curved(self) -> Self {
        Self { course: Course::Curved, ..self }
    }

    /// Lets sloped or curved text run the way of the path, even if it then stands on its head.
    pub const fn allow_upside_down(self) -> Self {
        Self { is_upright: false, ..self }
    }

    /// With `Start` the label begins at the position and lies along the path from there, and with
    /// `End` it lies before the position, whichever way it reads. The default is `Center`. Labels past
    /// an end and by the compass have no such choice.
    pub const fn align(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub(in crate::diagram) fn at_least_as_wide_as(self, width: f64) -> Self {
        self.pen_width(self.pen_width.max(width))
    }

    pub(super) fn gap_for(&self, label: &Label) -> Result<f64> {
        check::non_negative("the pen's width", self.pen_width)?;
        check::positive("the gap", self.gap.unwrap_or(GAP * label.size()))
    }

    /// The distance from the middle of the pen.
    pub(super) fn distance_for(&self, label: &Label) -> Result<f64> {
        Ok(self.gap_for(label)? + 0.5 * self.pen_width)
    }

    /// Whether the label is to one side of the path, and free to move there.
    pub(super) fn is_beside(&self) -> bool {
        matches!(self.bearing, Bearing::Left | Bearing::Right | Bearing::Above | Bearing::Below)
    }

    pub(in crate::diagram) fn is_on_path(&self) -> bool {
        self.bearing == Bearing::On
    }

    /// The unit vector from the path to the label, or zero.
    pub(super) fn outwards(&self, frame: Frame) -> Vec2 {
        match self.bearing {
            Bearing::Left => frame.normal(),
            Bearing::Right => -frame.normal(),
            Bearing::Above => readable(frame.tangent).turn_90(),
            Bearing::Below => -readable(frame.tangent).turn_90(),
            Bearing::On => Vec2::ZERO,
            Bearing::Behind => -frame.tangent,
            Bearing::Ahead => frame.tangent,
            Bearing::Compass(direction) => direction,
        }
    }

    /// The direction of text that follows `tangent`.
    pub(super) fn reading(&self, tangent: Vec2) -> Vec2 {
        if self.is_upright { readable(tangent) } else { tangent }
    }

    /// What a `label` that lies on its path hides of it.
    pub(in crate::diagram) fn cover(&self, label: &Label) -> Result<NormPath> {
        let gap = self.gap_for(label)?;
        NormPath::rounded_rect(label.core(gap).inset(gap), gap)?.transformed(label.placement())
    }
}

/// Whichever of `direction` and its opposite goes right, or else up.
fn readable(direction: Vec2) -> Vec2 {
    let lean = if direction.x.abs() > VERTICAL { direction.x } else { direction.y };
    if lean < 0.0 { -direction } else { direction }
}
