//! A curve of any degree: evaluation, splitting, elevation and derivatives.

use super::Bend;
use super::cubic::leg_noise;
use crate::limits::MAX_DEGREE;
use crate::numeric::{Local, lerp, magnitude, max_abs, norm, unit};
use crate::{check, prelude::*};

/// The Bernstein polynomials of `degree` at `t`: the weight of each control point.
///
/// # Errors
/// If `t` is not from 0 to 1, or the degree is above [`MAX_DEGREE`].
///
/// ```
/// assert_eq!(osculate::bezier::bernstein(3, 0.5)?, [0.125, 0.375, 0.375, 0.125]);
/// # Ok::<(), osculate::Error>(())
/// ```
pub fn bernstein(degree: usize, t: f64) -> Result<Vec<f64>> {
    check::fraction("t", t)?;
    let mut weights = vec![0.0; check_degree(degree)? + 1];
    weights[0] = 1.0;
    for row in 1..=degree {
        for i in (1..=row).rev() {
            weights[i] = weights[i] * (1.0 - t) + weights[i - 1] * t;
        }
        weights[0] *= 1.0 - t;
    }
    Ok(weights)
}

pub(super) fn check_degree(degree: usize) -> Result<usize> {
    if degree > MAX_DEGREE {
        let message = format!("the degree would be above the limit of {MAX_DEGREE}");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(degree)
}

/// A Bézier curve of any degree from 0 to [`MAX_DEGREE`], for `t` from 0 to 1.
///
/// Methods that take a `t` give `None` outside that range. See the [module](super) for an example.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    pub(super) points: Vec<Point>,
}

impl Bezier {
    /// The curve with these control points.
    ///
    /// # Errors
    /// If there are none or too many, or one is not finite or too large.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        let points: Vec<Point> = points.into_iter().take(MAX_DEGREE + 2).map(Into::into).collect();
        let empty = || Error::invalid("a Bézier curve needs a control point");
        check_degree(points.len().checked_sub(1).ok_or_else(empty)?)?;
        check::points(&points)?;
        Ok(Self { points })
    }

    pub(crate) fn of_valid(points: &[Point]) -> Self {
        Self { points: points.to_vec() }
    }

    /// The control points.
    #[must_use]
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// One less than the number of control points.
    #[must_use]
    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The point at `t`.
    ///
    /// ```
    /// use osculate::{Point, bezier::Bezier};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert_eq!(parabola.point_at(0.5), Some(Point::new(2.0, 2.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn point_at(&self, t: f64) -> Option<Point> {
        self.split(t).map(|[_, after]| after.points[0])
    }

    /// De Casteljau's triangle at `t`: the control points first, then rows that are each one
    /// shorter, down to the point on the curve.
    ///
    /// ```
    /// use osculate::{Point, bezier::Bezier};
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert_eq!(parabola.triangle(0.5).unwrap()[1], [Point::new(1.0, 2.0), Point::new(3.0, 2.0)]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn triangle(&self, t: f64) -> Option<Vec<Vec<Point>>> {
        let next_row = |row: &Vec<Point>| {
            (row.len() > 1).then(|| row.windows(2).map(|pair| lerp(pair[0], pair[1], t)).collect())
        };
        let rows = core::iter::successors(Some(self.points.clone()), next_row);
        (0.0..=1.0).contains(&t).then(|| rows.collect())
    }

    /// The curve before `t` and the curve after it.
    ///
    /// ```
    /// use osculate::bezier::Bezier;
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// let [left, _] = parabola.split(0.5).unwrap();
    /// assert_eq!(left, Bezier::new([(0.0, 0.0), (1.0, 2.0), (2.0, 2.0)])?);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn split(&self, t: f64) -> Option<[Self; 2]> {
        (0.0..=1.0).contains(&t).then(|| self.split_within(t))
    }

    pub(crate) fn split_within(&self, t: f64) -> [Self; 2] {
        let (mut before, mut after) = (self.clone(), self.clone());
        for row in 1..=self.degree() {
            for i in 0..=self.degree() - row {
                after.points[i] = lerp(after.points[i], after.points[i + 1], t);
            }
            before.points[row] = after.points[0];
        }
        [before, after]
    }

    /// The same curve, run the other way.
    #[must_use]
    pub fn reversed(&self) -> Self {
        Self { points: self.points.iter().rev().copied().collect() }
    }

    /// The same curve, written with a higher `degree`.
    ///
    /// # Errors
    /// If `degree` is below the curve's own or above [`MAX_DEGREE`].
    ///
    /// ```
    /// use osculate::bezier::Bezier;
    ///
    /// let line = Bezier::new([(0.0, 0.0), (4.0, 2.0)])?;
    /// assert_eq!(line.elevated(2)?, Bezier::new([(0.0, 0.0), (2.0, 1.0), (4.0, 2.0)])?);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn elevated(&self, degree: usize) -> Result<Self> {
        if check_degree(degree)? < self.degree() {
            return Err(Error::invalid(format!(
                "degree {} cannot be raised to {degree}",
                self.degree()
            )));
        }
        Ok(Self { points: elevate(self.points.clone(), degree) })
    }

    /// The curve whose points are the derivatives of this `order`. Above the degree, it is the
    /// origin.
    ///
    /// # Errors
    /// If its coordinates pass the limit; they grow as the factorial of the order.
    ///
    /// ```
    /// use osculate::bezier::Bezier;
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert_eq!(parabola.derivative(1)?, Bezier::new([(4.0, 8.0), (4.0, -8.0)])?);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn derivative(&self, order: usize) -> Result<Self> {
        if order > self.degree() {
            return Ok(Self { points: vec![Point::ZERO] });
        }
        (0..order).try_fold(self.clone(), |curve, _| {
            let degree = curve.degree() as f64;
            Self::new(curve.points.windows(2).map(|pair| ((pair[1] - pair[0]) * degree).to_point()))
        })
    }

    /// The curvature at `t`, positive in a left bend, and infinite where the curve bends as it comes
    /// to rest. `None` too if the curve is a point.
    ///
    /// ```
    /// use osculate::bezier::Bezier;
    ///
    /// let parabola = Bezier::new([(0.0, 0.0), (2.0, 4.0), (4.0, 0.0)])?;
    /// assert!((parabola.curvature_at(0.5).unwrap() + 1.0).abs() < 1e-12);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    #[must_use]
    pub fn curvature_at(&self, t: f64) -> Option<f64> {
        // To split the legs keeps digits that rounded points would lose where the curve is slow. The
        // longer side keeps more.
        let legs = self.points.windows(2).map(|pair| (pair[1] - pair[0]).to_point());
        let legs = (self.degree() > 0).then(|| Self { points: legs.collect() })?;
        let [before, after] = legs.split(t)?;
        let (side, share) = if t <= 0.5 { (after, 1.0 - t) } else { (before.reversed(), -t) };
        let mut points = vec![Point::ZERO];
        for (i, leg) in side.points.iter().enumerate() {
            points.push(points[i] + leg.to_vec2() * share);
        }
        let bend = starting_bend(&points, magnitude(&self.points))?;
        Some(bend.curvature * share.signum() + 0.0)
    }
}

/// The control points of the same curve in a higher degree.
pub(crate) fn elevate(mut points: Vec<Point>, degree: usize) -> Vec<Point> {
    for raised in points.len()..=degree {
        points.push(points[raised - 1]);
        for i in (1..raised).rev() {
            points[i] = lerp(points[i], points[i - 1], i as f64 / raised as f64);
        }
    }
    points
}

/// How the curve with these control points leaves its start. They come from coordinates of this
/// `magnitude`.
pub(super) fn starting_bend(points: &[Point], magnitude: f64) -> Option<Bend> {
    let local = Local::around(points);
    let noise = leg_noise(magnitude * local.scale, 1.0);
    let offsets = || points.iter().map(|&point| local.to_local(point).to_vec2());
    // The curve leaves as t^lead along the tangent, and turns from it as t^turn.
    let (lead, handle) = offsets().enumerate().find(|&(_, offset)| max_abs(offset) > noise)?;
    let tangent = unit(handle)?;
    let length = norm(handle);
    let is_aside =
        |offset: Vec2| tangent.cross(offset).abs() > noise * (1.0 + norm(offset) / length);
    let turn = if lead == 1 { Some(2) } else { offsets().position(is_aside) };
    let aside =
        turn.and_then(|turn| offsets().nth(turn)).map_or(0.0, |offset| tangent.cross(offset));
    let binomial =
        |k: usize| (0..k).map(|i| (points.len() - 1 - i) as f64 / (i + 1) as f64).product::<f64>();
    let curvature = match turn {
        Some(turn) if aside != 0.0 && turn < 2 * lead => f64::INFINITY.copysign(aside),
        Some(turn) if aside != 0.0 && turn == 2 * lead => {
            2.0 * aside * binomial(turn) / (length * binomial(lead)).powi(2) * local.scale
        }
        _ => 0.0,
    };
    Some(Bend { tangent, curvature })
}
