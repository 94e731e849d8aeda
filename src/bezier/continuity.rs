//! Continuing a curve, and judging how two curves meet.

use super::cubic::leg_noise;
use super::curve::{check_degree, starting_bend};
use super::side::Side;
use super::{Bend, Bezier, Hodograph};
use crate::numeric::{distance, magnitude, norm};
use crate::{check, prelude::*};

/// The default tolerance of a joint, as a share of the largest coordinate.
pub(crate) const JOINT_TOLERANCE: f64 = 1e-11;

/// How smoothly two curves meet. G is for the shape alone, C for the parametrisation too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Continuity {
    /// They do not meet.
    Gap,
    /// They meet, but the direction jumps: C⁰ only.
    Corner,
    /// The direction is continuous.
    G1,
    /// The direction and the first derivative are.
    C1,
    /// The direction and the curvature are.
    G2,
    /// The direction, the curvature and two derivatives are.
    C2,
    /// The direction, the curvature and three derivatives are.
    C3,
}

/// All that holds where one curve ends and the next starts.
///
/// A joint can be both C¹ and G², neither of which implies the other, so ask [`is`](Self::is).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Smoothness {
    /// How many of position, direction and curvature agree.
    geometric: u8,
    /// How many of the first three derivatives agree.
    parametric: u8,
}

impl Smoothness {
    /// Whether `continuity` holds. A smooth joint is neither a `Gap` nor a `Corner`.
    #[must_use]
    pub fn is(self, continuity: Continuity) -> bool {
        match continuity {
            Continuity::Gap => self.geometric == 0,
            Continuity::Corner => self.geometric == 1,
            Continuity::G1 => self.geometric >= 2,
            Continuity::C1 => self.geometric >= 2 && self.parametric >= 1,
            Continuity::G2 => self.geometric == 3,
            Continuity::C2 => self.geometric == 3 && self.parametric >= 2,
            Continuity::C3 => self.geometric == 3 && self.parametric == 3,
        }
    }

    /// The last that holds, in the order in which [`Continuity`] lists them.
    #[must_use]
    pub fn best(self) -> Continuity {
        use Continuity::{C1, C2, C3, Corner, G1, G2, Gap};
        [C3, C2, G2, C1, G1, Corner].into_iter().find(|&each| self.is(each)).unwrap_or(Gap)
    }

    /// Judges two curves by their control points, each listed from the joint outwards.
    pub(crate) fn between(backwards: &[Point], onwards: &[Point], tolerance: f64) -> Self {
        let mut smoothness = Self { geometric: 0, parametric: 0 };
        if distance(backwards[0], onwards[0]) > tolerance {
            return smoothness;
        }
        smoothness.geometric = 1;
        if let (Some(back), Some(on)) =
            (Leaving::of(backwards, tolerance), Leaving::of(onwards, tolerance))
            && back.bend.tangent.dot(on.bend.tangent) < 0.0
            && back.bend.tangent.cross(on.bend.tangent).abs() <= back.turn_slack + on.turn_slack
        {
            let before = -back.bend.curvature;
            let after = on.bend.curvature;
            let jump = (before - after).abs();
            let is_g2 =
                before == after || jump.is_finite() && jump <= back.bend_slack + on.bend_slack;
            smoothness.geometric = if is_g2 { 3 } else { 2 };
        }
        let degree = backwards.len().max(onwards.len()) as f64;
        let agrees = |&order: &usize| {
            let sign = if order % 2 == 1 { -1.0 } else { 1.0 };
            let jump = first_derivative(backwards, order) * sign - first_derivative(onwards, order);
            norm(jump) <= tolerance * degree.powi(order as i32)
        };
        smoothness.parametric = (1..=3).take_while(agrees).count() as u8;
        smoothness
    }
}

/// How a curve leaves a joint, and how much of that moving a control point could change.
struct Leaving {
    bend: Bend,
    turn_slack: f64,
    bend_slack: f64,
}

impl Leaving {
    fn of(points: &[Point], tolerance: f64) -> Option<Self> {
        let magnitude = magnitude(points);
        let bend = match *points {
            [p0, p1, p2, p3] => {
                Hodograph::new([p1 - p0, p2 - p1, p3 - p2], magnitude).bend(0.0, Side::After)?
            }
            _ => starting_bend(points, magnitude)?,
        };
        let reaches = points.iter().map(|&point| distance(points[0], point));
        let noise = leg_noise(magnitude, reaches.clone().fold(0.0, f64::max));
        let mut reaches = reaches.filter(|&reach| reach > noise);
        let handle = reaches.next()?;
        let beyond = reaches.next().unwrap_or(0.0);
        let turn_slack = (tolerance / handle).min(0.1);
        Some(Self { bend, turn_slack, bend_slack: turn_slack * (1.0 + beyond / handle) / handle })
    }
}

/// The forward differences of each order, from 0 up, at the first of `points`.
fn differences(points: &[Point]) -> Vec<Vec2> {
    let mut table: Vec<Vec2> = points.iter().map(|point| point.to_vec2()).collect();
    for order in 1..table.len() {
        for i in (order..table.len()).rev() {
            table[i] = table[i] - table[i - 1];
        }
    }
    table
}

/// The derivative of `order` at the start.
fn first_derivative(points: &[Point], order: usize) -> Vec2 {
    let factor = || (1..=order).map(|i| (points.len() - i) as f64).product::<f64>();
    points.get(..=order).map_or(Vec2::ZERO, |first| differences(first)[order] * factor())
}

impl Bezier {
    /// The curve that starts where this one ends and shares `order` derivatives with it there.
    ///
    /// That fixes its first `order + 1` control points; `free` gives the rest, and so its degree.
    ///
    /// # Errors
    /// If the degree or a coordinate passes its limit, or a point is not finite.
    ///
    /// ```
    /// use osculate::{Point, bezier::Bezier};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// let next = parabola.continuation(1, [(8.0, 0.0)])?;
    /// assert_eq!(next.points()[1], Point::new(6.0, -4.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn continuation(
        &self,
        order: usize,
        free: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<Self> {
        check_degree(order)?;
        let fixed = core::iter::repeat_n(Point::ZERO, order + 1);
        let mut next = Self::new(fixed.chain(free.into_iter().map(Into::into)))?;
        let mut table = differences(&self.reversed().points);
        table.resize(order + 1, Vec2::ZERO);
        let mut factor = 1.0;
        for (k, difference) in table.iter_mut().enumerate().skip(1) {
            factor *=
                -((self.degree() + 1).saturating_sub(k) as f64) / (next.degree() + 1 - k) as f64;
            *difference *= factor;
        }
        for point in &mut next.points[..=order] {
            *point = table[0].to_point();
            (0..order).for_each(|k| table[k] = table[k] + table[k + 1]);
        }
        check::points(&next.points)?;
        Ok(next)
    }

    /// How this curve's end meets the start of `next`, allowing for rounding.
    ///
    /// ```
    /// use osculate::{bezier::Bezier, bezier::Continuity};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// let tangent = Bezier::new([(4.0, 0.0), (5.0, -2.0)])?;
    /// assert_eq!(parabola.smoothness(&tangent).best(), Continuity::G1);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn smoothness(&self, next: &Self) -> Smoothness {
        let tolerance = JOINT_TOLERANCE * magnitude(&self.points).max(magnitude(&next.points));
        Smoothness::between(&self.reversed().points, &next.points, tolerance)
    }

    /// How this curve's end meets the start of `next`, if control points may be off by `tolerance`.
    ///
    /// # Errors
    /// If the tolerance is not positive and finite.
    ///
    /// ```
    /// use osculate::{bezier::Bezier, bezier::Continuity};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// let apart = Bezier::new([(4.001, 0.0), (5.0, -2.0)])?;
    /// assert_eq!(parabola.smoothness(&apart).best(), Continuity::Gap);
    /// assert_eq!(parabola.smoothness_within(&apart, 0.01)?.best(), Continuity::G1);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn smoothness_within(&self, next: &Self, tolerance: f64) -> Result<Smoothness> {
        Ok(Smoothness::between(
            &self.reversed().points,
            &next.points,
            check::tolerance(tolerance, 0.0)?,
        ))
    }
}
