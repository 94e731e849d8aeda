//! Elliptical arcs as cubics.
//!
//! kurbo's arcs are placed by their centre, which loses the digits of a short arc of large radius.
//! These are placed by their start.

use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, TAU};

use super::Segment;
use crate::limits::MAX_ARC_TURNS;
use crate::numeric::{max_abs, norm, unit};
use crate::{check, prelude::*};

/// An arc that is this share of a piece beyond a whole number of them gets no further one.
const WHOLE_COUNT: f64 = 1e-6;

/// The unit vector at `angle`, exact at multiples of a quarter turn.
pub(super) fn bearing(angle: f64) -> Vec2 {
    if angle == 0.0 {
        return Vec2::new(1.0, 0.0);
    }
    // `round` would be a call.
    let quarters = (angle / FRAC_PI_2 + 0.5_f64.next_down().copysign(angle)) as i32;
    if quarters.unsigned_abs() > 64 {
        return Vec2::from_angle(angle);
    }
    let rest = Vec2::from_angle(angle - f64::from(quarters) * FRAC_PI_2);
    [rest, rest.turn_90(), -rest, -rest.turn_90()][quarters.rem_euclid(4) as usize]
}

/// The points `start + (cos θ − 1) radial + sin θ along`, for θ from 0 to `sweep`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub start: Point,
    /// From the centre to the start.
    pub radial: Vec2,
    /// From the centre to the point a quarter turn on.
    pub along: Vec2,
    pub sweep: f64,
}

impl Arc {
    /// The circular arc from `start`, which lies at `radial` from the centre. A positive `sweep`
    /// runs counter-clockwise.
    pub fn circular(start: Point, radial: Vec2, sweep: f64) -> Self {
        Self { start, radial, along: radial.turn_90(), sweep }
    }

    /// The circular arc that leaves `start` along the unit vector `tangent` and reaches `end`, or
    /// `None` if that is a line.
    pub fn leaving(start: Point, tangent: Vec2, end: Point) -> Result<Option<Self>> {
        let chord = end - start;
        let forward = unit(chord).ok_or_else(|| Error::invalid("the arc ends where it starts"))?;
        let (sin, cos) = (tangent.cross(forward), tangent.dot(forward));
        if sin.abs() > 4.0 * f64::EPSILON {
            let radial = tangent.turn_90() * (-0.5 * norm(chord) / sin);
            return Ok(Some(Self::circular(start, radial, 2.0 * sin.atan2(cos))));
        }
        if cos < 0.0 {
            let message = "no arc reaches the end: it would be a line that leaves the other way";
            return Err(Error::new(ErrorKind::NoSolution, message));
        }
        Ok(None)
    }

    /// The circular arc from `start` by `via` to `end`, or `None` if that is a line.
    pub fn through(start: Point, via: Point, end: Point) -> Result<Option<Self>> {
        let (Some(first), Some(second), Some(forward)) =
            (unit(via - start), unit(end - via), unit(end - start))
        else {
            return Err(Error::invalid("the three points of an arc must differ"));
        };
        // The tangent leaves the chord by the angle that the way by `via` turns.
        let tangent = forward * first.dot(second) - forward.turn_90() * first.cross(second);
        Self::leaving(start, tangent, end)
    }

    /// The point at the angle of this [`bearing`].
    fn point(&self, Vec2 { x: cos, y: sin }: Vec2) -> Point {
        let fall = if cos > 0.5 { sin * sin / (1.0 + cos) } else { 1.0 - cos };
        self.start + (self.along * sin - self.radial * fall)
    }

    pub fn end(&self) -> Point {
        self.point(bearing(self.sweep))
    }

    /// Cubics of at most 45° that stay within `tolerance`, the last of which stops at `end`: the
    /// caller's exact value of [`Self::end`].
    #[inline]
    pub fn segments(
        self,
        end: Point,
        tolerance: Option<f64>,
    ) -> Result<impl Iterator<Item = Segment>> {
        if check::number("the arc's angle", self.sweep)?.abs() > TAU * MAX_ARC_TURNS as f64 {
            let message = format!("the arc makes more than the limit of {MAX_ARC_TURNS} turns");
            return Err(Error::new(ErrorKind::LimitExceeded, message));
        }
        let mut widest = FRAC_PI_4;
        if let Some(tolerance) = tolerance {
            let radius = norm(Vec2::new(norm(self.radial), norm(self.along)));
            check::tolerance(
                tolerance,
                max_abs(self.start.to_vec2()).max(radius * self.sweep.abs().min(1.0)),
            )?;
            // A piece of angle θ strays by (2/27)(θ/4)⁶ of the radius.
            widest = widest.min(4.0 * (13.0 * tolerance / radius).powf(1.0 / 6.0));
        }
        let count = check::pieces("segments", self.sweep.abs() / widest - WHOLE_COUNT)?.max(1);
        let step = self.sweep / count as f64;
        let reach = 4.0 / 3.0 * (step / 4.0).tan();
        let handle =
            move |Vec2 { x: cos, y: sin }: Vec2| (self.along * cos - self.radial * sin) * reach;
        let mut from = self.start;
        let mut leaving = handle(bearing(0.0));
        Ok((1..=count).map(move |index| {
            let turned = bearing(step * index as f64);
            let to = if index == count { end } else { self.point(turned) };
            let arriving = handle(turned);
            let leaving = core::mem::replace(&mut leaving, arriving);
            let from = core::mem::replace(&mut from, to);
            Segment::raw_cubic([from, from + leaving, to - arriving, to])
        }))
    }
}

/// The shape of an elliptical arc as SVG gives it, for
/// [`PathBuilder::svg_arc_to`](super::PathBuilder::svg_arc_to).
///
/// Four arcs of an ellipse join two points. This is the small counter-clockwise one, unless
/// [`large`](Self::large) or [`clockwise`](Self::clockwise) chooses another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct SvgArc {
    radii: Vec2,
    rotation: f64,
    large: bool,
    clockwise: bool,
}

impl SvgArc {
    /// An arc with these radii along x and y. As in SVG, their signs are ignored, they grow if they are too small
    /// to span the ends, and a zero radius makes a line.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::{NormPath, normpath::SvgArc};
    ///
    /// let half = NormPath::builder().move_to((1.0, 0.0)).svg_arc_to(SvgArc::new((1.0, 1.0)), (-1.0, 0.0));
    /// assert!((half.build()?.arclen() - PI).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn new(radii: impl Into<Vec2>) -> Self {
        Self { radii: radii.into(), rotation: 0.0, large: false, clockwise: false }
    }

    /// Turns the ellipse's axes counter-clockwise by `angle`, in radians.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::{NormPath, normpath::SvgArc};
    ///
    /// let upright = SvgArc::new((2.0, 1.0)).rotated(PI / 2.0);
    /// let half = NormPath::builder().move_to((1.0, 0.0)).svg_arc_to(upright, (-1.0, 0.0)).build()?;
    /// assert!((half.bbox().unwrap().y1 - 2.0).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn rotated(self, angle: f64) -> Self {
        Self { rotation: angle, ..self }
    }

    /// Takes the arc of more than half a turn: SVG's large-arc flag 1.
    ///
    /// ```
    /// use std::f64::consts::PI;
    /// use osculate::{NormPath, normpath::SvgArc};
    ///
    /// let arc = SvgArc::new((1.0, 1.0)).large();
    /// let path = NormPath::builder().move_to((1.0, 0.0)).svg_arc_to(arc, (0.0, 1.0)).build()?;
    /// assert!((path.arclen() - 1.5 * PI).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn large(self) -> Self {
        Self { large: true, ..self }
    }

    /// Runs towards falling angles, clockwise with y up: SVG's sweep flag 0.
    ///
    /// ```
    /// use osculate::{NormPath, normpath::SvgArc};
    ///
    /// let arc = SvgArc::new((1.0, 1.0)).clockwise();
    /// let below = NormPath::builder().move_to((1.0, 0.0)).svg_arc_to(arc, (-1.0, 0.0)).build()?;
    /// assert!((below.bbox().unwrap().y0 + 1.0).abs() < 1e-4);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn clockwise(self) -> Self {
        Self { clockwise: true, ..self }
    }

    /// The arc between two distinct points, or `None` if it is a line.
    #[inline]
    pub(super) fn between(self, start: Point, end: Point) -> Result<Option<Arc>> {
        let rx = check::number("the arc's radius", self.radii.x)?.abs();
        let ry = check::number("the arc's radius", self.radii.y)?.abs();
        let axis = bearing(check::number("the arc's rotation", self.rotation)?);
        if rx == 0.0 || ry == 0.0 {
            return Ok(None);
        }
        // Work where the ellipse is a circle, with the longer radius.
        let longer = rx.max(ry);
        let squeeze = Vec2::new(rx / longer, ry / longer);
        let chord = end - start;
        let chord = Vec2::new(axis.dot(chord) / squeeze.x, axis.cross(chord) / squeeze.y);
        let forward =
            unit(chord).ok_or_else(|| Error::invalid("the arc's radii differ too much"))?;
        let half = 0.5 * norm(chord);
        // Near a half turn the centre is the root of a rounding error; let it lie on the chord.
        let radius = if longer * (1.0 - 4.0 * f64::EPSILON) <= half { half } else { longer };
        let sin = half / radius;
        let cos = ((1.0 - sin) * (1.0 + sin)).sqrt();
        if !self.large && sin < f64::EPSILON {
            return Ok(None);
        }
        let (half_sweep, cos) =
            if self.large { (PI - sin.atan2(cos), -cos) } else { (sin.atan2(cos), cos) };
        let turn = if self.clockwise { -1.0 } else { 1.0 };
        let radial = (forward * sin + forward.turn_90() * (turn * cos)) * -radius;
        let restore = |v: Vec2| axis * (v.x * squeeze.x) + axis.turn_90() * (v.y * squeeze.y);
        let (radial, along) = (restore(radial), restore(radial.turn_90()));
        Ok(Some(Arc { start, radial, along, sweep: 2.0 * turn * half_sweep }))
    }
}
