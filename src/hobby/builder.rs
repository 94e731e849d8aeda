//! The notation.

use super::solve::{Link, Shape, solve};
use crate::normpath::NormPath;
use crate::{Place, check, prelude::*};

/// How a curve leaves or reaches a point. A vector converts to a `Direction`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Heading {
    /// In this direction, which may have any length but 0.
    Direction(Vec2),
    /// As at an end of the path, bending this many times as much as at the next point.
    Curl(f64),
}

/// MetaPost's `{curl c}`. At a free end the curl is 1, which gives a nearly circular arc.
#[must_use]
pub fn curl(amount: f64) -> Heading {
    Heading::Curl(amount)
}

impl From<Vec2> for Heading {
    fn from(direction: Vec2) -> Self {
        Self::Direction(direction)
    }
}

impl From<(f64, f64)> for Heading {
    fn from(direction: (f64, f64)) -> Self {
        Self::Direction(direction.into())
    }
}

/// How tightly a curve is pulled: 1 by default, and at least ¾. A number converts to `Exactly`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tension {
    /// This tension.
    Exactly(f64),
    /// This, or more if that keeps the curve in the triangle of its two tangents.
    AtLeast(f64),
}

/// MetaPost's `tension atleast t`.
#[must_use]
pub fn at_least(tension: f64) -> Tension {
    Tension::AtLeast(tension)
}

impl From<f64> for Tension {
    fn from(tension: f64) -> Self {
        Self::Exactly(tension)
    }
}

impl Tension {
    pub(super) fn value(self) -> f64 {
        let (Self::Exactly(value) | Self::AtLeast(value)) = self;
        value
    }
}

/// Starts a path at `point`.
pub fn start(point: impl Into<Point>) -> HobbyBuilder {
    let point = point.into();
    let path = HobbyBuilder { links: Vec::new(), next: Link::at(point), steps: 0, error: None };
    path.step(|_| check::point(point).map(drop))
}

/// A path in MetaPost's notation; see the [module](super).
///
/// Each option describes the link that the next [`to`](Self::to) or [`cycle`](Self::cycle) draws.
/// The first bad step is reported at the end, with its number.
#[derive(Clone, Debug)]
#[must_use = "call `build` or `cycle` to get the path"]
pub struct HobbyBuilder {
    links: Vec<Link>,
    next: Link,
    steps: usize,
    error: Option<Error>,
}

impl HobbyBuilder {
    /// Draws a curve to `point`.
    pub fn to(self, point: impl Into<Point>) -> Self {
        self.step(|this| {
            let end = check::point(point)?;
            this.links.push(Link { end, ..core::mem::replace(&mut this.next, Link::at(end)) });
            Ok(())
        })
    }

    /// Draws a line to `point`: [`straight`](Self::straight), then [`to`](Self::to).
    pub fn line_to(mut self, point: impl Into<Point>) -> Self {
        self.next.shape = Shape::Straight;
        self.to(point)
    }

    /// Makes the link a line. The curves beside it end there with a curl of 1.
    pub fn straight(self) -> Self {
        self.shaped(Ok(Shape::Straight))
    }

    /// Gives the link these control points. The curves beside it continue its directions.
    pub fn controls(self, first: impl Into<Point>, second: impl Into<Point>) -> Self {
        self.shaped(
            check::point(first)
                .and_then(|first| Ok(Shape::Explicit([first, check::point(second)?]))),
        )
    }

    /// Sets the tension at both ends of the link.
    pub fn tension(self, tension: impl Into<Tension>) -> Self {
        let tension = tension.into();
        self.tensions(tension, tension)
    }

    /// Sets the tension at the start of the link and at its end.
    pub fn tensions(self, start: impl Into<Tension>, end: impl Into<Tension>) -> Self {
        let tensions = [start.into(), end.into()];
        let checked = tensions.iter().try_for_each(|tension| {
            match check::number("the tension", tension.value())? {
                0.75.. => Ok(()),
                slack => Err(Error::invalid(format!(
                    "the tension must be at least 0.75, but is {slack:?}"
                ))),
            }
        });
        self.shaped(checked.map(|()| Shape::Tense(tensions)))
    }

    /// Sets how the path leaves the last point. It arrives there the same way, unless that is set too.
    pub fn leaving(self, heading: impl Into<Heading>) -> Self {
        self.headed(0, heading.into())
    }

    /// Sets how the path reaches the next point. It leaves it the same way, unless that is set too.
    pub fn arriving(self, heading: impl Into<Heading>) -> Self {
        self.headed(1, heading.into())
    }

    /// The open path.
    ///
    /// # Errors
    /// That of the first bad step; or if the chain ends with an option for a link that it never draws.
    pub fn build(mut self) -> Result<NormPath> {
        self.error.map_or(Ok(()), Err)?;
        let Link { start, shape, headings: [leaving, arriving], .. } = self.next;
        if shape != Link::at(start).shape || arriving.is_some() {
            return Err(Error::invalid("the last option has no link to apply to")
                .at(Place::Step(self.steps)));
        }
        let Some(last) = self.links.last_mut() else { return NormPath::polyline([start]) };
        last.headings[1] = last.headings[1].or(leaving);
        solve(self.links, false).finish()
    }

    /// The closed path, with a last link back to the start.
    ///
    /// # Errors
    /// That of the first bad step.
    pub fn cycle(self) -> Result<NormPath> {
        let first = self.links.first().unwrap_or(&self.next).start;
        let path = self.to(first);
        path.error.map_or(Ok(()), Err)?;
        solve(path.links, true).finish()
    }

    fn shaped(self, shape: Result<Shape>) -> Self {
        self.step(|this| shape.map(|shape| this.next.shape = shape))
    }

    fn headed(self, side: usize, heading: Heading) -> Self {
        self.step(|this| {
            this.next.headings[side] = Some(match heading {
                Heading::Direction(direction) => {
                    Heading::Direction(check::direction("the direction", direction)?)
                }
                Heading::Curl(amount) => Heading::Curl(check::non_negative("the curl", amount)?),
            });
            Ok(())
        })
    }

    fn step(mut self, apply: impl FnOnce(&mut Self) -> Result<()>) -> Self {
        self.steps += 1;
        if self.error.is_none() {
            self.error = apply(&mut self).err().map(|error| error.at(Place::Step(self.steps)));
        }
        self
    }
}
