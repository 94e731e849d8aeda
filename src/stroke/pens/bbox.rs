//! The box of a stroke, without building its outline.
//!
//! The edge of the area that the normal sweeps runs parallel to the path. So it is furthest along
//! an axis only at a segment's ends, where the path's tangent is across that axis, or at a cusp of
//! the edge, where the radius of curvature equals half the width. Joins and caps add the rest.

mod fours;

use kurbo::{Cap, Join, Stroke};

use super::dashes::Dash;
use super::pen::{Pen, check_stroke};
use crate::bounds::{Mapped, NOTHING, Support, Upright, View, check_rect};
use crate::normpath::{NormPath, Segment, SegmentPart, Side, Subpath};
use crate::stroke::offsetter::track::{Radius, Station, Track};
use crate::{check, prelude::*};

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
    ///
    /// ```
    /// use osculate::{Affine, NormPath, Rect, Stroke};
    ///
    /// let (line, stretch) = (NormPath::from_svg("M0 0 H4")?, Affine::scale_non_uniform(1.0, 3.0));
    /// let ink = line.transformed_stroke_bbox(&Stroke::new(2.0), stretch)?;
    /// assert_eq!(ink, Some(Rect::new(-1.0, -3.0, 5.0, 3.0)));
    /// # Ok::<(), osculate::Error>(())
    /// ```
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
        (0..path.subpaths().len()).for_each(|index| self.add_dash(path, Dash::Whole(index)));
    }

    fn add_dash(&mut self, path: &NormPath, dash: Dash) {
        if let Dash::Whole(index) = dash
            && !path.nth(index).is_point()
        {
            return self.add_subpath(path.nth(index));
        }
        let radius = Radius::Constant(self.pen.radius);
        let mut tracks = dash.parts(path).filter_map(|part| Track::of_part(part, radius));
        let Some(first) = tracks.next() else { return self.add_dot(path, dash) };
        self.add_sweep(&first);
        let last = tracks.fold(first, |previous, track| {
            self.add_join(&previous.segment, &track.segment);
            self.add_sweep(&track);
            track
        });
        self.add_cap(self.pen.style.start_cap, first.ends[0], -first.tangents[0]);
        self.add_cap(self.pen.style.end_cap, last.ends[1], last.tangents[1]);
    }

    fn add_subpath(&mut self, subpath: Subpath<'_>) {
        let last = subpath.nth(subpath.segment_count() - 1);
        let mut previous = subpath.is_closed().then_some(last);
        for segment in subpath.segments() {
            self.add_segment(&segment);
            previous.replace(segment).inspect(|previous| self.add_join(previous, &segment));
        }
        if !subpath.is_closed() {
            self.add_caps(&subpath.nth(0), &last);
        }
    }

    fn add_segment(&mut self, segment: &Segment) {
        if !self.support.holds_around(segment, self.pen.radius)
            && let Some(track) = Track::new(*segment, Radius::Constant(self.pen.radius))
        {
            self.add_sweep(&track);
        }
    }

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

    fn add_dot(&mut self, path: &NormPath, dash: Dash) {
        let Station { center: point, tangent, .. } = dash.dot(path, self.pen.radius);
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

    fn add_sweep(&mut self, track: &Track) {
        let (radius, shape) = (self.pen.radius, &track.shape);
        self.support.add_bar(track.ends[0], track.tangents[0].turn_90() * radius);
        self.support.add_bar(track.ends[1], track.tangents[1].turn_90() * radius);
        if track.segment.is_line() {
            return;
        }
        // At a cusp, the normal swings through every direction.
        let cusps = shape.cusps();
        for axis in self.support.view.axes() {
            for &t in shape.tangent_across(axis).iter().chain(&cusps).filter(|&&t| track.holds(t)) {
                self.support.add_bar(track.segment.eval(t), axis * radius);
            }
        }
        if !shape.is_gentler_than(radius, track.range) {
            self.add_tight_bends(track);
        }
    }

    /// Whether a range of a cubic may be both tighter than the pen and near a side of the box.
    fn may_bend_out(&self, track: &Track, range @ [from, to]: [f64; 2], halvings: usize) -> bool {
        let radius = self.pen.radius;
        let part = track.segment.between(from, to);
        // The edge has its cusps inside a bend. Towards the outside, the path itself reaches further.
        let is_held = match track.shape.inward_normals(range) {
            Some(normals) => self.support.holds_towards(&part, radius, normals),
            None => self.support.holds_around(&part, radius),
        };
        if is_held || track.shape.is_gentler_than(radius, range) {
            return false;
        }
        let half = |range| self.may_bend_out(track, range, halvings - 1);
        halvings == 0 || half([from, from.midpoint(to)]) || half([from.midpoint(to), to])
    }

    /// Adds what the pen reaches where it is wider than the bend.
    fn add_tight_bends(&mut self, track: &Track) {
        let radius = self.pen.radius;
        let part = SegmentPart { segment: track.segment, range: track.range }.cut_out();
        let exact = part.map(|point| self.support.view.point(point)).bbox();
        let margin = self.support.view.stretch() * radius;
        if self.support.bounds.contains_rect(exact.inflate(margin.x, margin.y))
            || !self.may_bend_out(track, track.range, BEND_HALVINGS)
        {
            return;
        }
        for t in track.shape.radius_crossings(radius).into_iter().filter(|&t| track.holds(t)) {
            if let Some(tangent) = track.shape.tangent(t, Side::After) {
                self.support.add_bar(track.segment.eval(t), tangent.turn_90() * radius);
            }
        }
    }
}
