//! Gradients, as they are given.

use super::shading::{Shading, ShadingShape, Spread, Stop};
use crate::color::Color;
use crate::numeric::norm;
use crate::{check, prelude::*};

/// How far a focus may lie from the centre, as a share of the radius. On the circle itself, half the
/// plane would have no colour, and viewers differ on what to show there.
const FURTHEST_FOCUS: f64 = 0.99;

/// Colours that run into each other, along a line or outwards in circles.
///
/// Each stop gives the colour at an offset, from 0 at the start to 1 at the end. Between stops, the
/// sRGB values and the alpha change evenly. A gradient of no length or no radius has its last colour
/// all over, as in SVG.
///
/// A mistake is reported by the figure that it is drawn in: no stops, an offset outside 0 to 1, a
/// number that is not finite, a negative radius, or a focus on a linear gradient.
///
/// ```
/// use osculate::figure::Gradient;
/// use osculate::{Color, Figure, NormPath, Page};
///
/// // From the bottom of the shape's box to its top.
/// let sky = Gradient::linear((0.0, 0.0), (0.0, 1.0)).colors([Color::WHITE, Color::BLUE]).in_box();
/// let mut figure = Figure::new();
/// figure.fill_paint(&NormPath::from_svg("M0 0H80V50H0Z")?, sky);
/// figure.fill_paint(&NormPath::circle((60.0, 30.0), 9.0)?, Gradient::ball(Color::ORANGE));
/// assert!(figure.to_svg(&Page::new())?.contains("<radialGradient"));
/// # Ok::<(), osculate::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Gradient {
    geometry: Geometry,
    focus: Option<Point>,
    stops: Vec<Stop>,
    spread: Spread,
    map: Affine,
    is_in_box: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Geometry {
    Linear { start: Point, end: Point },
    Radial { center: Point, radius: f64 },
}

impl Gradient {
    /// A gradient that runs from `start` to `end`, and is the same across that line.
    pub fn linear(start: impl Into<Point>, end: impl Into<Point>) -> Self {
        Self::new(Geometry::Linear { start: start.into(), end: end.into() })
    }

    /// A gradient that runs from `center`, or from its [focus](Self::focus), out to a circle.
    pub fn radial(center: impl Into<Point>, radius: f64) -> Self {
        Self::new(Geometry::Radial { center: center.into(), radius })
    }

    /// Shades any disc as a ball of this colour that is lit from the upper left.
    pub fn ball(color: Color) -> Self {
        Self::radial((0.5, 0.5), 0.5)
            .focus((0.33, 0.69))
            .stop(0.0, color.tint(10))
            .stop(0.25, color.tint(60))
            .stop(0.6, color)
            .stop(1.0, color.shade(50))
            .in_box()
    }

    fn new(geometry: Geometry) -> Self {
        Self {
            geometry,
            focus: None,
            stops: Vec::new(),
            spread: Spread::Pad,
            map: Affine::IDENTITY,
            is_in_box: false,
        }
    }

    /// Adds a stop. Stops may come in any order. Two at one offset make a sharp edge, from the colour
    /// that was given first to the other.
    pub fn stop(mut self, offset: f64, color: Color) -> Self {
        self.stops.push(Stop { offset, color });
        self
    }

    /// Adds stops that are evenly spaced from 0 to 1.
    pub fn colors(self, colors: impl IntoIterator<Item = Color>) -> Self {
        let colors: Vec<Color> = colors.into_iter().collect();
        let gaps = colors.len().saturating_sub(1).max(1) as f64;
        let stops = colors.into_iter().enumerate();
        stops.fold(self, |gradient, (index, color)| gradient.stop(index as f64 / gaps, color))
    }

    /// The point where a radial gradient starts. One that is further from the centre than 99% of
    /// the radius is moved in to there.
    pub fn focus(self, focus: impl Into<Point>) -> Self {
        Self { focus: Some(focus.into()), ..self }
    }

    /// What lies before the start and past the end. The default is [`Spread::Pad`].
    pub fn spread(self, spread: Spread) -> Self {
        Self { spread, ..self }
    }

    /// The gradient under `map`, which can make its circles ellipses.
    pub fn transformed(self, map: Affine) -> Self {
        Self { map: map * self.map, ..self }
    }

    /// Takes all its coordinates relative to the box of what it paints: (0, 0) is the lower left
    /// corner and (1, 1) the upper right. The box of a stroke is that of its ink.
    pub fn in_box(self) -> Self {
        Self { is_in_box: true, ..self }
    }

    pub(super) fn shading(&self, bounds: impl FnOnce() -> Result<Option<Rect>>) -> Result<Shading> {
        let (shape, origin, axis) = match (self.geometry, self.focus) {
            (Geometry::Linear { .. }, Some(_)) => {
                return Err(Error::invalid("only a radial gradient has a focus"));
            }
            (Geometry::Linear { start, end }, None) => {
                (ShadingShape::Axial, start, check::point(end)? - check::point(start)?)
            }
            (Geometry::Radial { center, radius }, focus) => {
                let radius = check::non_negative("the gradient's radius", radius)?;
                let offset = check::point(focus.unwrap_or(center))? - check::point(center)?;
                let unit = radius.max(norm(offset) / FURTHEST_FOCUS).max(f64::MIN_POSITIVE);
                let focus = Vec2::new(offset.x / unit, offset.y / unit);
                (ShadingShape::Radial { focus }, center, Vec2::new(radius, 0.0))
            }
        };
        let frame = Affine::new([axis.x, axis.y, -axis.y, axis.x, origin.x, origin.y]);
        let mut map = check::affine(self.map)? * frame;
        if self.is_in_box {
            map = Affine::map_unit_square(bounds()?.unwrap_or_default()) * map;
        }
        let stops = self.sorted_stops()?;
        Ok(Shading { shape, stops, spread: self.spread, map: check::affine(map)? })
    }

    /// In order, from one at 0 to one at 1.
    fn sorted_stops(&self) -> Result<Vec<Stop>> {
        // Adding 0 takes the sign off a negative zero, which would be sorted first.
        let checked = |&Stop { offset, color }: &Stop| {
            let offset = check::fraction("the offset of a stop", offset)? + 0.0;
            Ok(Stop { offset, color: color.checked()? })
        };
        let mut stops = self.stops.iter().map(checked).collect::<Result<Vec<_>>>()?;
        stops.compact_sort_by(|a, b| a.offset.total_cmp(&b.offset));
        let Some((&first, &last)) = stops.first().zip(stops.last()) else {
            return Err(Error::invalid("a gradient needs at least one stop"));
        };
        if first.offset > 0.0 {
            stops.insert(0, Stop { offset: 0.0, ..first });
        }
        if last.offset < 1.0 {
            stops.push(Stop { offset: 1.0, ..last });
        }
        Ok(stops)
    }
}
