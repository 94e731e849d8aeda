//! How far a path reaches in one direction, overall or within a band.

use core::ops::{Range, RangeInclusive};

use crate::normpath::{NormPath, Param, Segment};
use crate::numeric::{greater, lesser};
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
        Ok(self.extent_in(&Band { direction, heights: f64::NEG_INFINITY..=f64::INFINITY }))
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
        Ok(self.extent_in(&Band::horizontal(y)?))
    }

    /// The vertical extent of what the path has within a band of x. See
    /// [`x_extent_in`](Self::x_extent_in).
    ///
    /// # Errors
    /// If a bound is NaN, or the band ends before it starts.
    ///
    /// ```
    /// use osculate::NormPath;
    ///
    /// let slope = NormPath::from_svg("M0 0 L4 8")?;
    /// let extent = slope.y_extent_in(1.0..=2.0)?.unwrap();
    /// assert_eq!([extent.min.distance, extent.max.distance, extent.width()], [2.0, 4.0, 2.0]);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn y_extent_in(&self, x: RangeInclusive<f64>) -> Result<Option<Extent>> {
        Ok(self.extent_in(&Band::vertical(x)?))
    }

    fn extent_in(&self, band: &Band) -> Option<Extent> {
        band.extent(self, 0..self.slot_count())
    }
}

/// The points at some heights to the left of a line through the origin.
pub(crate) struct Band {
    /// A unit vector along the line.
    direction: Vec2,
    heights: RangeInclusive<f64>,
}

impl Band {
    pub fn horizontal(y: RangeInclusive<f64>) -> Result<Self> {
        Ok(Self { direction: Vec2::new(1.0, 0.0), heights: check_band(y)? })
    }

    pub fn vertical(x: RangeInclusive<f64>) -> Result<Self> {
        let x = check_band(x)?;
        Ok(Self { direction: Vec2::new(0.0, 1.0), heights: -x.end()..=-x.start() })
    }

    /// The least and the greatest distance along the band of anything in `bounds`, unless that lies
    /// outside the band.
    pub fn shadow_of(&self, bounds: &Rect) -> Option<[f64; 2]> {
        let along = |Vec2 { x, y }: Vec2| {
            let (left, right) = (x * bounds.x0, x * bounds.x1);
            let (bottom, top) = (y * bounds.y0, y * bounds.y1);
            [lesser(left, right) + lesser(bottom, top), greater(left, right) + greater(bottom, top)]
        };
        let [low, high] = along(self.direction.turn_90());
        (low <= *self.heights.end() && high >= *self.heights.start()).then(|| along(self.direction))
    }

    /// The extent along the band of what the `slots` of `path` have within it.
    pub fn extent(&self, path: &NormPath, slots: Range<usize>) -> Option<Extent> {
        let Self { direction, heights: ref band } = *self;
        let mut shadow = Shadow { path, direction, extent: None };
        let across = direction.turn_90();
        let height = |point: Point| across.dot(point.to_vec2());
        for slot in slots {
            let is_wanted = |segment: &Segment| {
                self.shadow_of(&segment.control_box()).is_some() && !shadow.covers(segment)
            };
            let Some(segment) = path.slot(slot).filter(is_wanted) else { continue };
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
