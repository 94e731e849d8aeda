//! The box of a stroke, without building its outline.
//!
//! The edge of the area that the normal sweeps runs parallel to the path. So it is furthest along
//! an axis only at a segment's ends, where the path's tangent is across that axis, or at a cusp of
//! the edge, where the radius of curvature equals half the width. Joins and caps add the rest.

mod fours;

use kurbo::{Cap, Join, Stroke};

use super::dashes::Dash;
use super::pen::{Pen, check_stroke};
use crate::bezier::Hodograph;
use crate::bounds::{Mapped, NOTHING, Support, Upright, View, check_rect};
use crate::normpath::{NormPath, ROUNDING, Segment, Side, Subpath};
use crate::numeric::{max_abs, unit};
use crate::{check, prelude::*};

/// The share by which rounding can make a straight cubic that pauses seem to turn back.
const PAUSE_SLACK: f64 = 1e-6;

impl NormPath {
    /// The smallest box around the ink of a stroke, or `None` if there is no ink.
    ///
    /// The ink is the area swept by the normal, with the joins and caps. A cusp inside a segment is
    /// a round join. A point is painted only by round or square caps, and faces right; a dash of no
    /// length faces along the path. A solid stroke does not allocate.
    ///
    /// # Errors
    /// If the width or the miter limit is negative or not finite, the dash pattern is one that
    /// [`dashed`](Self::dashed) refuses, or the box passes the limit on coordinates.
    ///
    /// ```
    /// use osculate::{Cap, Join, NormPath, Rect, Stroke};
    ///
    /// let corner = NormPath::from_svg("M0 0 H4 V4")?;
    /// let pen = Stroke::new(2.0).with_join(Join::Miter).with_caps(Cap::Butt);
    /// assert_eq!(corner.stroke_bbox(&pen)?, Some(Rect::new(0.0, -1.0, 5.0, 4.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
    pub fn stroke_bbox(&self, style: &Stroke) -> Result<Option<Rect>> {
        let mut ink = Ink::new(check_stroke(style)?, Upright);
        if ink.pen.dashing.is_none() {
            ink.add_solid_in_fours(self);
        } else {
            ink.add(self)?;
        }
        ink.finish()
    }

    /// The box that the ink of a stroke would have under `map`, which makes the pen an ellipse.
    ///
    /// # Errors
    /// As [`stroke_bbox`](Self::stroke_bbox), and if `map` is not finite.
    pub fn transformed_stroke_bbox(&self, style: &Stroke, map: Affine) -> Result<Option<Rect>> {
        let mut ink = Ink::new(check_stroke(style)?, Mapped::new(check::affine(map)?));
        ink.add(self)?;
        ink.finish()
    }
}

struct Ink<'a, V> {
    pen: Pen<'a>,
    support: Support<V>,
}

/// How often a cubic is halved to show that its tight bends do not matter, which is much quicker than
/// finding them.
const BEND_HALVINGS: usize = 3;

impl<'a, V: View> Ink<'a, V> {
    #[inline]
    fn new(pen: Pen<'a>, view: V) -> Self {
        Self { pen, support: Support { view, bounds: NOTHING } }
    }

    #[inline]
    fn finish(&self) -> Result<Option<Rect>> {
        (self.support.bounds != NOTHING).then(|| check_rect(self.support.bounds)).transpose()
    }

    fn add(&mut self, path: &NormPath) -> Result<()> {
        match self.pen.dashing {
            None => self.add_solid(path),
            Some(dashing) => {
                let dashes = dashing.dashes(&path.measure())?;
                dashes.into_iter().for_each(|dash| self.add_dash(path, dash));
            }
        }
        Ok(())
    }

    fn add_solid(&mut self, path: &NormPath) {
        // Every joint is ink. With them all in the box, most segments need no further look.
        for subpath in path.subpaths().filter(|subpath| !subpath.is_point()) {
            subpath.points.iter().step_by(3).for_each(|&joint| self.support.add(joint));
        }
        path.subpaths().for_each(|subpath| self.add_subpath(subpath));
    }

    fn add_subpath(&mut self, subpath: Subpath<'_>) {
        let first = subpath.nth(0);
        let last = subpath.nth(subpath.segment_count() - 1);
        if subpath.is_point() {
            return self.add_dot(subpath.start(), Vec2::new(1.0, 0.0));
        }
        let mut previous = subpath.is_closed().then_some(last);
        for segment in subpath.segments() {
            self.add_segment(previous.as_ref(), &segment);
            previous = Some(segment);
        }
        if !subpath.is_closed() {
            self.add_caps(&first, &last);
        }
    }

    fn add_dash(&mut self, path: &NormPath, dash: Dash) {
        let from = match dash {
            Dash::Whole(index) => return self.add_subpath(path.nth(index)),
            Dash::Part { from, .. } => from,
        };
        // As a path of the dash would absorb them.
        let magnitude = dash.segments(path).map(|segment| segment.magnitude()).fold(0.0, f64::max);
        let mut segments =
            dash.segments(path).filter(|segment| segment.size() > ROUNDING * magnitude);
        let Some(first) = segments.next() else {
            let tangent = path
                .frame_on_side(from, Side::After)
                .map_or(Vec2::new(1.0, 0.0), |frame| frame.tangent);
            return path.point_at(from).into_iter().for_each(|point| self.add_dot(point, tangent));
        };
        self.add_segment(None, &first);
        let last = segments.fold(first, |previous, segment| {
            self.add_segment(Some(&previous), &segment);
            segment
        });
        self.add_caps(&first, &last);
    }

    /// Adds the sweep of `segment`, and its join with the one before.
    #[inline(always)]
    fn add_segment(&mut self, previous: Option<&Segment>, segment: &Segment) {
        if !self.support.holds_around(segment, self.pen.radius) {
            self.add_sweep(segment);
        }
        if let Some(previous) = previous {
            self.add_join(previous, segment);
        }
    }

    #[inline(always)]
    fn add_join(&mut self, previous: &Segment, next: &Segment) {
        let corner = next.start();
        let radius = self.pen.radius;
        let reach = match self.pen.style.join {
            Join::Bevel => return,
            Join::Round => radius,
            Join::Miter => radius * self.pen.style.miter_limit,
        };
        if self.support.holds(corner, reach) {
            return;
        }
        let (Some(arriving), Some(leaving)) = (previous.end_tangent(), next.start_tangent()) else {
            return;
        };
        if self.pen.style.join == Join::Round {
            self.support.add_sector(corner, radius, arriving, leaving);
        } else if let Some(miter) = self.pen.miter(arriving, leaving) {
            self.support.add(corner + miter);
        }
    }

    #[inline]
    fn add_caps(&mut self, first: &Segment, last: &Segment) {
        if self.pen.style.start_cap != Cap::Butt
            && let Some(tangent) = first.start_tangent()
        {
            self.add_cap(self.pen.style.start_cap, first.start(), -tangent);
        }
        if self.pen.style.end_cap != Cap::Butt
            && let Some(tangent) = last.end_tangent()
        {
            self.add_cap(self.pen.style.end_cap, last.end(), tangent);
        }
    }

    fn add_dot(&mut self, point: Point, tangent: Vec2) {
        self.add_cap(self.pen.style.start_cap, point, -tangent);
        self.add_cap(self.pen.style.end_cap, point, tangent);
    }

    fn add_cap(&mut self, cap: Cap, end: Point, outwards: Vec2) {
        let radius = self.pen.radius;
        let aside = outwards.turn_90() * self.pen.radius;
        match cap {
            Cap::Butt => return,
            Cap::Square => self.support.add_bar(end + outwards * radius, aside),
            Cap::Round => self.support.add_sector(end, radius, outwards, -outwards),
        }
        self.support.add_bar(end, aside);
    }

    #[inline(always)]
    fn add_normal(&mut self, point: Point, direction: Vec2) {
        if let Some(tangent) = unit(direction) {
            self.support.add_bar(point, tangent.turn_90() * self.pen.radius);
        }
    }

    fn add_sweep(&mut self, segment: &Segment) {
        let radius = self.pen.radius;
        if segment.is_line() {
            let Some(tangent) = segment.start_tangent() else { return };
            self.support.add_bar(segment.start(), tangent.turn_90() * radius);
            return self.support.add_bar(segment.end(), tangent.turn_90() * radius);
        }
        let shape = segment.hodograph();
        let moving = || shape.legs.into_iter().filter(|&leg| max_abs(leg) > 0.0);
        self.add_normal(segment.start(), moving().next().unwrap_or_default());
        self.add_normal(segment.end(), moving().next_back().unwrap_or_default());
        // A straight cubic can stop without turning back, and its normal does not swing there.
        let [first, middle, last] = shape.legs;
        let pauses = first.dot(middle) < 0.0
            && middle.hypot2() <= first.dot(last) * (1.0 + PAUSE_SLACK)
            && shape.is_straight()
            && shape.cusps().is_empty();
        for axis in self.support.view.axes().into_iter().filter(|_| !pauses) {
            for t in shape.turning_along(axis) {
                // At a cusp too, where the normal swings through every direction.
                self.support.add_bar(segment.eval(t), axis * radius);
            }
        }
        if !shape.is_gentler_than(radius) {
            self.add_tight_bends(segment, &shape);
        }
    }

    /// Whether a part of a cubic may be both tighter than the pen and near a side of the box.
    fn may_bend_out(&self, part: &Segment, halvings: usize) -> bool {
        let radius = self.pen.radius;
        if self.support.holds_around(part, radius) || part.hodograph().is_gentler_than(radius) {
            return false;
        }
        let half = |from: f64| self.may_bend_out(&part.between(from, from + 0.5), halvings - 1);
        halvings == 0 || half(0.0) || half(0.5)
    }

    /// Adds what the pen reaches where it is wider than the bend.
    fn add_tight_bends(&mut self, segment: &Segment, shape: &Hodograph) {
        let radius = self.pen.radius;
        let exact = segment.map(|point| self.support.view.point(point)).bbox();
        let margin = self.support.view.stretch() * radius;
        if self.support.bounds.contains_rect(exact.inflate(margin.x, margin.y))
            || !self.may_bend_out(segment, BEND_HALVINGS)
        {
            return;
        }
        for t in shape.cusps() {
            if let Some(tangent) = shape.tangent(t, true) {
                self.add_cap(Cap::Round, segment.eval(t), tangent);
            }
        }
        for t in shape.radius_crossings(radius) {
            self.add_normal(segment.eval(t), shape.velocity(t));
        }
    }
}
