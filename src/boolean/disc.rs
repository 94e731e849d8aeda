//! The largest disc in a region.
//!
//! It is a branch and bound search over squares, as in Mapbox's polylabel. The distance to a point or to
//! a line is convex, so on a square it is greatest at a corner, and so is the mean of two such
//! distances. That mean bounds the clearance closely along a ridge between two sides, where the distance
//! from the square's centre alone would have the whole ridge cut down to the tolerance.

use alloc::collections::BinaryHeap;
use core::cmp::Ordering;
use core::f64::consts::SQRT_2;

use kurbo::Circle;

use crate::check::{self, Budget};
use crate::normpath::{NormPath, Segment};
use crate::numeric::unit;
use crate::prelude::*;
use crate::query::{FillRule, Index};

/// What one square costs, in the steps of a [`Budget`].
const STEPS_PER_SQUARE: usize = 64;

const CORNERS: [Vec2; 4] =
    [Vec2::new(-1.0, -1.0), Vec2::new(1.0, -1.0), Vec2::new(1.0, 1.0), Vec2::new(-1.0, 1.0)];

impl NormPath {
    /// The largest disc within what `rule` fills, whose centre is the best place for a label (feature
    /// `boolean`). `None` if nothing is filled.
    ///
    /// The disc lies in the region, and no other there has a radius that is more than `tolerance`
    /// larger. Where the centroid is as good as any place, as in a rectangle, it is the centre.
    ///
    /// # Errors
    /// If the tolerance is not positive, or it or the search passes a [limit](crate::limits).
    ///
    /// ```
    /// use osculate::{FillRule, NormPath, Point};
    ///
    /// let triangle = NormPath::from_svg("M0 0 H4 L0 3 Z")?;
    /// let disc = triangle.largest_disc(FillRule::NonZero, 1e-6)?.unwrap();
    /// assert!((disc.radius - 1.0).abs() <= 1e-6 && disc.center.distance(Point::new(1.0, 1.0)) < 1e-5);
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn largest_disc(&self, rule: FillRule, tolerance: f64) -> Result<Option<Circle>> {
        // Half goes to the search, and half to the preference for the centroid.
        let slack = 0.5 * check::tolerance(tolerance, self.magnitude())?;
        let region = self.without_overlaps(rule)?;
        let Some(bounds) = region.bbox() else { return Ok(None) };
        let index = region.index();
        let disc_at = |center: Point| Circle { center, radius: clearance(&index, center).radius };
        let mut best = disc_at(inner_point(&region)?.unwrap_or(bounds.center()));
        let mut budget = Budget::new();
        let mut waiting = BinaryHeap::new();
        waiting.push(Square::new(&index, bounds.center(), 0.5 * bounds.size().max_side()));
        while let Some(square) = waiting.pop().filter(|square| square.bound > best.radius + slack) {
            for corner in CORNERS {
                budget.spend(STEPS_PER_SQUARE)?;
                let half = 0.5 * square.half_side;
                let quarter = Square::new(&index, square.disc.center + corner * half, half);
                best = if quarter.disc.radius > best.radius { quarter.disc } else { best };
                waiting.extend((quarter.bound > best.radius + slack).then_some(quarter));
            }
        }
        let is_as_good =
            |disc: &Circle| disc.radius >= (best.radius - slack).max(0.5 * best.radius);
        let best = region.centroid().map(disc_at).filter(is_as_good).unwrap_or(best);
        Ok(Some(Circle { radius: best.radius.max(0.0), ..best }))
    }
}

/// A point inside, however thin the region is: half way across it from its longest segment.
fn inner_point(region: &NormPath) -> Result<Option<Point>> {
    let longest = region.segments().max_by(|a, b| a.size().total_cmp(&b.size()));
    let Some(frame) = longest.and_then(|segment| segment.frame_at(0.5)) else { return Ok(None) };
    let hits = region.line_intersections(frame.point, frame.normal())?.points;
    let mut depths: Vec<f64> = hits.iter().map(|hit| hit.other_param).collect();
    depths.compact_sort_by(f64::total_cmp);
    let own = (0..depths.len()).min_by(|&a, &b| depths[a].abs().total_cmp(&depths[b].abs()));
    let across = own.and_then(|own| depths.get(own + 1));
    Ok(across.map(|depth| frame.point + frame.normal() * (0.5 * depth)))
}

/// How much room a point has.
struct Clearance {
    /// The distance to the outline; negative outside.
    radius: f64,
    foot: Point,
}

fn clearance(index: &Index<'_>, point: Point) -> Clearance {
    let (distance, foot) = index.nearest(point).map_or((0.0, point), |at| (at.distance, at.point));
    let is_inside = index.contains(point, FillRule::NonZero);
    Clearance { radius: if is_inside { distance } else { -distance }, foot }
}

/// A convex part of the outline that is nearest to `point`: a whole line, or one point of a curve.
fn obstacle(index: &Index<'_>, point: Point) -> Option<Segment> {
    let nearest = index.nearest(point)?;
    let line = index.path().segment_at(nearest.param).filter(Segment::is_line);
    Some(line.unwrap_or(Segment::raw_line(nearest.point, nearest.point)))
}

struct Square {
    /// The largest one about its centre.
    disc: Circle,
    half_side: f64,
    /// No disc with its centre in the square has a larger radius.
    bound: f64,
}

impl Square {
    fn new(index: &Index<'_>, center: Point, half_side: f64) -> Self {
        let Clearance { radius, foot } = clearance(index, center);
        let reach = SQRT_2 * half_side;
        let between_sides = || {
            // If a ridge passes through the square, this probe lies beyond it.
            let probe = center + unit(center - foot)? * (2.0 * reach).min(radius);
            let [near, far] = [obstacle(index, center)?, obstacle(index, probe)?];
            let mean = |corner: Vec2| {
                let corner = center + corner * half_side;
                near.distance_to(corner).midpoint(far.distance_to(corner))
            };
            Some(CORNERS.map(mean).into_iter().fold(0.0, f64::max))
        };
        let closer = (radius > 0.0).then(between_sides).flatten().unwrap_or(f64::INFINITY);
        Self { disc: Circle { center, radius }, half_side, bound: closer.min(radius + reach) }
    }
}

impl PartialEq for Square {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Square {}

impl PartialOrd for Square {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Square {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bound.total_cmp(&other.bound)
    }
}
