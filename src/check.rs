//! Checks of arguments, so that the same fault reads the same everywhere.
//!
//! `what` is the argument as a user would name it, such as "the radius".

use crate::limits::{MAX_COORDINATE, MAX_PIECES, MAX_SEARCH_STEPS, MIN_RELATIVE_TOLERANCE};
use crate::prelude::*;

/// Accepts a finite number of at most [`MAX_COORDINATE`] in magnitude.
#[inline]
pub(crate) fn number(what: &str, value: f64) -> Result<f64> {
    if value.abs() <= MAX_COORDINATE { Ok(value) } else { Err(out_of_range(what, value)) }
}

#[cold]
fn out_of_range(what: &str, value: f64) -> Error {
    if value.is_finite() {
        let message = format!("{what} is {value:e}, beyond the limit of {MAX_COORDINATE:e}");
        Error::new(ErrorKind::LimitExceeded, message)
    } else {
        Error::invalid(format!("{what} must be finite, but is {value}"))
    }
}

pub(crate) fn non_negative(what: &str, value: f64) -> Result<f64> {
    if number(what, value)? < 0.0 {
        return Err(Error::invalid(format!("{what} must not be negative, but is {value:?}")));
    }
    Ok(value)
}

pub(crate) fn positive(what: &str, value: f64) -> Result<f64> {
    if number(what, value)? <= 0.0 {
        return Err(Error::invalid(format!("{what} must be positive, but is {value:?}")));
    }
    Ok(value)
}

/// Accepts a number from 0 to 1.
pub(crate) fn fraction(what: &str, value: f64) -> Result<f64> {
    if !(0.0..=1.0).contains(&value) {
        return Err(Error::invalid(format!("{what} must be from 0 to 1, but is {value:?}")));
    }
    Ok(value)
}

#[inline]
pub(crate) fn is_valid_point(point: Point) -> bool {
    point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE
}

#[inline]
pub(crate) fn point(point: impl Into<Point>) -> Result<Point> {
    let point = point.into();
    number("a coordinate", point.x)?;
    number("a coordinate", point.y)?;
    Ok(point)
}

/// Checks each point, and names the index of a bad one.
pub(crate) fn points(points: &[Point]) -> Result<()> {
    points.iter().enumerate().try_for_each(|(index, &each)| {
        point(each).map(drop).map_err(|error| error.at(crate::Place::Index(index)))
    })
}

/// The unit vector along a finite `vector` of any length but 0.
pub(crate) fn direction(what: &str, vector: impl Into<Vec2>) -> Result<Vec2> {
    let vector = vector.into();
    crate::numeric::unit(vector).ok_or_else(|| {
        let Vec2 { x, y } = vector;
        Error::invalid(format!("{what} must be finite and not zero, but is ({x:?}, {y:?})"))
    })
}

pub(crate) fn affine(map: Affine) -> Result<Affine> {
    // So bounded, the image of a valid point cannot overflow.
    if !map.as_coeffs().iter().all(|c| c.abs() <= MAX_COORDINATE * MAX_COORDINATE) {
        return Err(Error::invalid("the transform's coefficients must be finite, at most 1e200"));
    }
    Ok(map)
}

/// Accepts a tolerance that coordinates as large as `magnitude` can resolve.
pub(crate) fn tolerance(tolerance: f64, magnitude: f64) -> Result<f64> {
    let least = MIN_RELATIVE_TOLERANCE * magnitude;
    if positive("the tolerance", tolerance)? < least {
        let message = format!(
            "the tolerance {tolerance:e} is below {least:.1e}, the least that these coordinates resolve"
        );
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    Ok(tolerance)
}

/// Rounds a count of `what` (a plural, such as "dashes") up, if it is within [`MAX_PIECES`].
#[inline]
pub(crate) fn pieces(what: &str, count: f64) -> Result<usize> {
    if count <= MAX_PIECES as f64 {
        return Ok(count.ceil() as usize);
    }
    Err(too_many(what, count))
}

#[cold]
fn too_many(what: &str, count: f64) -> Error {
    /// A larger count is an estimate, and its digits would say nothing.
    const MOST_SPELLED_OUT: f64 = 1e12;
    let count =
        if count < MOST_SPELLED_OUT { format!("{}", count.ceil()) } else { format!("{count:.1e}") };
    let message = format!("this would make {count} {what}; the limit is {MAX_PIECES}");
    Error::new(ErrorKind::LimitExceeded, message)
}

/// What is left of the steps that one search may take.
#[derive(Debug)]
pub(crate) struct Budget(usize);

impl Budget {
    pub fn new() -> Self {
        Self(MAX_SEARCH_STEPS)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        let message =
            || format!("the search needs more than the limit of {MAX_SEARCH_STEPS} steps");
        self.0 = self
            .0
            .checked_sub(steps)
            .ok_or_else(|| Error::new(ErrorKind::LimitExceeded, message()))?;
        Ok(())
    }
}
