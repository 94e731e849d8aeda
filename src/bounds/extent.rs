//! How far a path reaches in one direction, overall or within a band.

use core::ops::RangeInclusive;

use crate::normpath::{NormPath, Param, Segment};
use crate::{check, prelude::*};

/// A point at which a path reaches furthest.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extreme {
    /// Where on the path it lies.
    pub param: Param,
    /// The point.
    pub point: Point,
    /// How far the point lies from the origin, along the direction.
    pub distance: f64,
}

/// The two ends of a path's shadow on a line.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// The point furthest against the direction.
    pub min: Extreme,
    /// The point furthest along the direction.
    pub max: Extreme,
}

impl Extent {
    /// The length of the shadow.
    #[must_use]
    pub fn width(&self) -> f64 {
        self.max.distance - self.min.distance
    }
}

/// The extent of the places seen so far.
struct Shadow<'a> {
    path: &'a NormPath,
    direction: Vec2,
    extent: Option<Extent>,
}

impl Shadow<'_> {
    fn covers(&self, segment: &Segment) -> bool {
        self.extent.is_some_and(|Extent { min, max }| {
            let covered = min.distance..=max.distance;
            segment
                .points
                .iter()
                .all(|point| covered.contains(&self.direction.dot(point.to_vec2())))
        })
    }

    fn add(&mut self, slot: usize, t: f64, point: Point) {
        let distance = self.direction.dot(point.to_vec2());
        let extreme = || Extreme { param: self.path.param_in_slot(slot, t), point, distance };
        match &mut self.extent {
            None => self.extent = Some(Extent { min: extreme(), max: extreme() }),
            Some(extent) if distance < extent.min.distance => extent.min = extreme(),
            Some(extent) if distance > extent.max.distance => extent.max = extreme(),
            Some(_) => {}
        }
    }
}

impl NormPath {
    /// How far the path reaches along `direction` and against it, and where; `None` if it is empty.
    ///
    /// # Errors
    /// If `direction` is zero or not finite.
    ///
    /// ```
    /// use osculate::{NormPath, Point};
    ///
    /// let triangle = NormPath::from_svg("M0 0 H4 L3 3 Z")?;
    /// assert_eq!(triangle.extent((1.0, 1.0))?.unwrap().max.point, Point::new(3.0, 3.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn extent(&self, direction: impl Into<Vec2>) -> Result<Option<Extent>> {
        let direction = check::direction("the direction", direction)?;
        Ok(self.extent_in_band(direction, f64::NEG_INFINITY..=f64::INFINITY))
    }

    /// The horizontal extent of what the path has within a band of y, such as a line of text;
    /// `None` if it has nothing there. For the ink of a stroke, ask its
    /// [`stroke_outline`](Self::stroke_outline); for a fill, close the path first.
    ///
    /// # Errors
    /// If a bound is NaN, or the band ends before it starts. It may be infinite.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let triangle = NormPath::from_svg("M0 0 H8 L4 4 Z")?;
    /// let line = triangle.x_extent_in(1.0..=2.0)?.unwrap();
    /// assert_eq!((line.min.point.x, line.max.point.x), (1.0, 7.0));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn x_extent_in(&self, y: RangeInclusive<f64>) -> Result<Option<Extent>> {
        Ok(self.extent_in_band(Vec2::new(1.0, 0.0), check_band(y)?))
    }

    /// The vertical extent of what the path has within a band of x. See
    /// [`x_extent_in`](Self::x_extent_in).
    ///
    /// # Errors
    /// If a bound is NaN, or the band ends before it starts.
    pub fn y_extent_in(&self, x: RangeInclusive<f64>) -> Result<Option<Extent>> {
        let x = check_band(x)?;
        Ok(self.extent_in_band(Vec2::new(0.0, 1.0), -x.end()..=-x.start()))
    }

    /// The extent along a unit `direction`, within a band of distances to its left.
    fn extent_in_band(&self, direction: Vec2, band: RangeInclusive<f64>) -> Option<Extent> {
        let mut shadow = Shadow { path: self, direction, extent: None };
        let across = direction.turn_90();
        let height = |point: Point| across.dot(point.to_vec2());
        for slot in 0..self.slot_count() {
            let Some(segment) = self.slot(slot).filter(|segment| !shadow.covers(segment)) else {
                continue;
            };
            let turns = segment.monotone_breaks(across);
            for &t in segment.monotone_breaks(direction).iter().chain(&turns) {
                if band.contains(&height(segment.eval(t))) {
                    shadow.add(slot, t, segment.eval(t));
                }
            }
            for pair in turns.windows(2) {
                let rises = height(segment.eval(pair[0])) < height(segment.eval(pair[1]));
                let (below, above) = if rises { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
                for &edge in [band.start(), band.end()] {
                    if height(segment.eval(below)) < edge && edge < height(segment.eval(above)) {
                        let t = segment.reaching(across, edge, below, above);
                        shadow.add(slot, t, segment.eval(t));
                    }
                }
            }
        }
        shadow.extent
    }
}

fn check_band(band: RangeInclusive<f64>) -> Result<RangeInclusive<f64>> {
    if band.is_empty() {
        return Err(Error::invalid(format!("the band must run from low to high, but is {band:?}")));
    }
    Ok(band)
}
